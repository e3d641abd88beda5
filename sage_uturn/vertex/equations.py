r"""
Local equations

Each check sums two diagrams for every boundary and returns a :class:`.CheckResult`. In equations
without a U-turn a spin is 0, 1, ..., ``colors``, a larger number being a greater colour. With
U-turns it is 0, `i` or `-i`, in the order `1 \succ 2 \succ \cdots \succ -2 \succ -1`.

If ``colors`` is left out, a check uses all the colours that its tables share. That is the least of
their own numbers or, if they serve any number, 3; it is 4 if a pattern has four. The result says how
many it used, and which tables it took from the paper. It says nothing about more colours.
"""

from collections.abc import Mapping

from ..support.aliases import BoltzmannLike, IntegerLike
from ..support.arguments import require_instance
from ._comparison import Side, compare
from ._defaults import for_kind, numbered_spins, u_turn_spins
from ._patterns import Key
from ._reading import Weight, free_parameters, read_weight
from ._sources import ByColor, ByPattern, as_patterns
from .diagram import Diagram, Spins, Strand
from .fields import move
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from .result import CheckResult, Coverage
from .table import WeightTable


def _yang_baxter_diagram(tables: Mapping[str, WeightTable], spins: Spins) -> Diagram:
    """Two bare strands: the first type A below, the second type B above."""
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    return Diagram([Strand("B", z_j), Strand("A", z_i)], tables, spins)


def _clockwise(diagram: Diagram) -> Side:
    return Side(diagram, [*diagram.left[::-1], *diagram.top, *diagram.right, *diagram.bottom])


def check_yang_baxter(R: RMatrix, first: LMatrix, second: LMatrix, colors: IntegerLike = None) -> CheckResult:
    r"""
    Check the Yang--Baxter equation `RLL = LLR`.

    With `A` the ``first`` L-matrix at `z_i` and `B` the ``second`` at `z_j`, it says that for each
    boundary `(a, b, c, d, e, f)`

    .. MATH::

        \sum R(a,b,x,y) A(x,c,d,m) B(y,m,e,f) = \sum B(b,c,x,m) A(a,m,y,f) R(y,x,d,e).

    INPUT:

    - ``R`` -- an R-matrix
    - ``first``, ``second`` -- the L-matrices `A` and `B`
    - ``colors`` -- the number of colours; by default all that the tables share

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, check_yang_baxter
        sage: check_yang_baxter(RMatrix.delta_gamma(), LMatrix.delta(), LMatrix.gamma())
        Yang-Baxter equation holds
          on 3 colours
        sage: check_yang_baxter(RMatrix.gamma_delta(), LMatrix.gamma(), LMatrix.delta())
        Yang-Baxter equation fails at the boundary (0, 1, 1, 0, 0, 0)
          left:  0
          right: 2*z_i
          on 3 colours
    """
    require_instance(RMatrix, R)
    require_instance(LMatrix, first, second)
    tables = {"A": first, "B": second, "AB": R}
    spins = numbered_spins(colors, [R, first, second])
    left, right = _yang_baxter_diagram(tables, spins), _yang_baxter_diagram(tables, spins)
    sides = _clockwise(left.cross(0).columns()), _clockwise(right.columns().cross(0))
    return compare("Yang-Baxter equation", *sides, Coverage(spins.colors))


def check_yang_baxter_rrr(
    R: RMatrix, R_ik: RMatrix | None = None, R_jk: RMatrix | None = None, colors: IntegerLike = None
) -> CheckResult:
    r"""
    Check the Yang--Baxter equation `RRR = RRR`.

    Three strands enter with `z_i`, `z_j`, `z_k` from the bottom. Boundaries are read clockwise from
    the lower left.

    INPUT:

    - ``R`` -- the R-matrix that crosses the first two strands
    - ``R_ik``, ``R_jk`` -- those of the other two pairs; by default ``R`` again
    - ``colors`` -- the number of colours; by default all that the tables share

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_yang_baxter_rrr
        sage: check_yang_baxter_rrr(RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
          on 3 colours
        sage: check_yang_baxter_rrr(RMatrix.delta_gamma(), RMatrix.delta_gamma(), RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
          on 3 colours
    """
    if (R_ik is None) != (R_jk is None):
        raise TypeError("give one R-matrix or three")
    tables = {"AB": R, "AC": R if R_ik is None else R_ik, "BC": R if R_jk is None else R_jk}
    require_instance(RMatrix, *tables.values())
    spins = numbered_spins(colors, list(tables.values()))
    parameters = spins.field(("z_i", "z_j", "z_k"), tables.values()).gens()
    strands = [Strand(kind, z) for kind, z in zip("ABC", parameters, strict=False)][::-1]
    left, right = (_clockwise(Diagram(strands, tables, spins).cross(*word)) for word in ((1, 0, 1), (0, 1, 0)))
    return compare("Yang-Baxter equation RRR", left, right, Coverage(spins.colors))


def _uncrossing(strands: list[Strand], tables: Mapping[str, WeightTable], spins: Spins) -> tuple[Side, Side]:
    crossed, straight = Diagram(strands, tables, spins).cross(0, 0), Diagram(strands, tables, spins).straight()
    return Side(crossed, crossed.left + crossed.right), Side(straight, straight.left * 2)


def check_unitarity(R: RMatrix, second: RMatrix | None = None, colors: IntegerLike = None) -> CheckResult:
    r"""
    Check that `\sum R(b,a,x,y; z_i,z_j) R(y,x,c,d; z_j,z_i)` is `\beta` times the identity.

    The result's ``factor`` is `\beta`.

    INPUT:

    - ``R`` -- an R-matrix
    - ``second`` -- the R-matrix of the second crossing; by default ``R`` again
    - ``colors`` -- the number of colours; by default all that the tables share

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_unitarity
        sage: check_unitarity(RMatrix.gamma_gamma())
        Unitarity holds, with the factor z_i*z_j
          on 3 colours
    """
    tables = {"AB": R, "BA": R if second is None else second}
    require_instance(RMatrix, *tables.values())
    spins = numbered_spins(colors, list(tables.values()))
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    sides = _uncrossing([Strand("B", z_j), Strand("A", z_i)], tables, spins)
    return compare("Unitarity", *sides, Coverage(spins.colors), scaled=True)


def check_weak_unitarity(gamma_delta: RMatrix, delta_gamma: RMatrix, colors: IntegerLike = None) -> CheckResult:
    r"""
    Check unitarity of `R^\Gamma_\Delta(z_i, 1/z_j)` then `R^\Delta_\Gamma(1/z_j, z_i)`, where the
    upper left spin is a colour and the lower left one is empty.

    The result's ``factor`` is `\gamma`.

    INPUT:

    - ``gamma_delta``, ``delta_gamma`` -- the two R-matrices
    - ``colors`` -- the number of colours; by default all that the tables share

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_weak_unitarity
        sage: check_weak_unitarity(RMatrix.gamma_delta(), RMatrix.delta_gamma())
        Weak unitarity holds, with the factor z_i^2
          on 3 colours
    """
    tables = {"ΓΔ": gamma_delta, "ΔΓ": delta_gamma}
    require_instance(RMatrix, *tables.values())
    spins = numbered_spins(colors, list(tables.values()))
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    sides = _uncrossing([Strand("Δ", 1 / z_j), Strand("Γ", z_i)], tables, spins)
    return compare("Weak unitarity", *sides, Coverage(spins.colors), scaled=True, only=lambda s: s[0] > 0 and s[1] == 0)


def check_reflection(
    K: KMatrix, kind: str | None = None, rank: IntegerLike = None, colored: bool | None = None, **r_matrices: RMatrix
) -> CheckResult:
    r"""
    Check the reflection equation. The result's ``factor`` is `\alpha` in

    .. MATH::

        \sum R^\Delta_\Delta(d,c,x,y; z_i^{-1},z_j^{-1}) R^\Delta_\Gamma(x,b,u,v; z_i^{-1},z_j)
        K(a,u; z_i) K(v,y; z_j) \\
        = \alpha \sum R^\Gamma_\Gamma(b,a,x,y; z_j,z_i) R^\Delta_\Gamma(c,y,u,v; z_j^{-1},z_i)
        K(x,u; z_j) K(v,d; z_i).

    INPUT:

    - ``K`` -- a K-matrix
    - ``kind`` -- ``'atom'`` or ``'character'``: which of the paper's R-matrices to use. By default
      both are tried. The result is then true if either serves, and says which.
    - ``rank`` -- the number of unbarred colours. By default it is the number that ``K`` was given on;
      or else 1 for an uncoloured table, and enough to use every pattern for another.
    - ``colored`` -- ``True`` to check barred colours too, and ``False`` for one colour only; by
      default there are bars if ``K`` has any
    - ``r_matrices`` -- your own ``gamma_gamma``, ``delta_delta`` and ``delta_gamma``, which must be
      defined on all these colours and their bars

    EXAMPLES::

        sage: from sage_uturn import KMatrix, check_reflection
        sage: check_reflection(KMatrix.u_turn('B', 'character'))
        Reflection equation holds, with the factor 1/z_i^2
          on 2 colours and their bars, with the paper's gamma_gamma, delta_delta and delta_gamma,
          for the character model, but not for the atom model
        sage: check_reflection(KMatrix.flipped(), 'atom')
        Reflection equation fails at the boundary (-1, 0, -1, 0)
          left:  (-z_i*z_j^2 - z_i + z_j)/(z_i^2*z_j)
          right: -z_i^2
          expected left/right: 1/z_i^2
          on 2 colours and their bars, with the paper's gamma_gamma, delta_delta and delta_gamma,
          for the atom model
    """
    require_instance(KMatrix, K)
    used = ("gamma_gamma", "delta_delta", "delta_gamma")
    defaults = tuple(name for name in used if r_matrices.get(name) is None)

    def tables_of(kind: str) -> dict[str, WeightTable]:
        R = own_or_papers(kind, **r_matrices)
        return {R_MATRIX_TYPES[name]: R[R_MATRIX_TYPES[name]] for name in used}

    spins = u_turn_spins(K, tables_of("atom").values(), rank, colored)
    coverage = Coverage(spins.unbarred, spins.barred > 0, defaults)

    def check(kind: str) -> CheckResult:
        tables = {**tables_of(kind), "K": K}
        z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
        strands = [Strand("Γ", z_i), Strand("Γ", z_j), Strand("Δ", 1 / z_j), Strand("Δ", 1 / z_i)]
        left, right = (Diagram(strands, tables, spins).cross(row, 1).u_turns() for row in (2, 0))
        return compare("Reflection equation", Side(left, left.left), Side(right, right.left), coverage, scaled=True)

    # On one colour the two kinds have the same R-matrices.
    return for_kind(kind, bool(defaults) and spins.colors > 1, check)


def _between_gamma_rows(K: KMatrix, spins: Spins, kind: str) -> KMatrix:
    """The U-turn of the fish: the lower row has exchanged its colour with the empty spin."""
    colors = [spins.name(rank) for rank in range(1, spins.colors + 1)]
    weights: dict[Key, Weight] = {(0, color): Weight(K[0, 0]) for color in colors}
    for (top, bottom), value in K.entries(spins.unbarred).items():
        if top and bottom:
            key = (top if kind == "atom" else bottom), 0
            weights[key] = weights.get(key, read_weight(0)) + Weight(value)
    return KMatrix(ByColor(K._layout, weights, spins.unbarred))


def _for_any_colors(R: RMatrix) -> RMatrix:
    """The patterns of a table, if they say all of it. A fish has one colour, so then any number is enough."""
    colors = R._source.colors
    patterns = colors and as_patterns(R.entries(), colors)
    return RMatrix(ByPattern(R._layout, {key: Weight(value) for key, value in patterns.items()})) if patterns else R


def check_fish_relation(
    K: KMatrix | BoltzmannLike, gamma_gamma: RMatrix | None = None, kind: str | None = None
) -> CheckResult:
    r"""
    Check the fish relation `z^2 k_1(z) + (z^2 - 1) k(z) = k_1(1/z)`, with `k(z) = k(1/z)`.

    Here `k_1` is the weight of the empty U-turn, and `k` that of a path through it, which is 1 in
    the paper. The left side is summed from the fish: `R^\Gamma_\Gamma(z, 1/z)` closed by the U-turn
    between two `\Gamma` rows, over the weight of the empty crossing. For spin weights both `k_1` and `k`
    include the factor `z^{1/2}`.

    INPUT:

    - ``K`` -- a K-matrix; or just the weight `k_1`, to go with the paper's `k = 1`
    - ``gamma_gamma`` -- your own R-matrix
    - ``kind`` -- how to find `k` for each colour `d`. It is `\sum_e K(d, e)` for ``'atom'`` and
      `\sum_e K(e, d)` for ``'character'``. By default both are tried, and the result says which serves.

    EXAMPLES::

        sage: from sage_uturn import KMatrix, check_fish_relation
        sage: check_fish_relation(KMatrix.u_turn('B'))
        Fish relation holds
          on 2 colours and their bars, with the paper's gamma_gamma, for the atom model, but not for
          the character model
        sage: check_fish_relation('1/z')
        Fish relation fails at the boundary (0, 1)
          left:  z^2 + z - 1
          right: z
          on 1 colour, with the paper's gamma_gamma and weight 1 of a path through the U-turn
    """
    defaults = ["gamma_gamma"] if gamma_gamma is None else []
    if not isinstance(K, KMatrix):
        K = KMatrix({"0 0": K, "u u": 1}, free_parameters([K]))
        defaults.append("weight 1 of a path through the U-turn")
    R = _for_any_colors(own_or_papers("atom", gamma_gamma=gamma_gamma)["ΓΓ"])
    if not R[0, 0, 0, 0]:
        raise ValueError("the fish relation needs an R-matrix whose all-empty entry is not zero")
    spins = u_turn_spins(K, [R], None, None)
    coverage = Coverage(spins.unbarred, spins.barred > 0, tuple(defaults))
    broken = [key for key in K.entries(spins.unbarred) if key.count(0) == 1]

    def check(kind: str) -> CheckResult:
        """Compare the fish with the bare U-turn, for one kind of model."""
        tables = {"ΓΓ": R, "K": _between_gamma_rows(K, spins, kind)}
        z = spins.field(("z",), tables.values()).gen()
        strands = [Strand("Γ", 1 / z), Strand("Γ", z)]
        fish, turn = Diagram(strands, tables, spins).cross(0).u_turns(), Diagram(strands, tables, spins).u_turns()
        # The factors z^(1/2) and z^(-1/2) of a spin U-turn differ by z.
        scalar = (z if K._spin else 1) / move(R[0, 0, 0, 0], z.parent(), z_i=z, z_j=1 / z)
        result = compare("Fish relation", Side(fish, fish.left, scalar), Side(turn, turn.left), coverage)
        if broken:
            result.problem = f"it does not take in the U-turn {broken[0]}, where a path begins or ends"
        return result

    return for_kind(kind, spins.colors > 1, check)
