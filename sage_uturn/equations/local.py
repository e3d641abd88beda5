r"""
Local equations

Each check sums two diagrams for every boundary and returns a :class:`.CheckResult`. In equations
without a U-turn a spin is 0, 1, ..., ``colors``, a larger number being a greater colour. With
U-turns it is 0, `i` or `-i`, in the order `1 \succ 2 \succ \cdots \succ -2 \succ -1`.

If ``colors`` is left out, a check uses all the colours that its tables share. That is the least of
their own numbers or, if they serve any number, 3; it is 4 if a pattern has four. If no entry of any table has two
colours, and all colours have the same weights, the tables are uncoloured and it is 1. The result says how many it
used, and which tables it took from the paper. It says nothing about more colours.

With ``colors='all'`` a check returns a :class:`.Proof` for every number of colours; see :doc:`/proofs`.

Tables with their own spins are checked on those. If a vertical edge can have any number of paths, only the outer
edges are bounded, by ``paths``.

A strand carries all its parameters through a crossing. If an R-matrix has ``t_i`` or ``t_j``, then each strand has
its own ``t``, which is also the ``t`` of its L- and K-matrix.

The checks of R-matrices alone also take L-matrices, and solve for the R-matrices. Then ``carried`` names the
parameters that differ between the strands.
"""

from collections.abc import Mapping
from functools import cache

from ..algebra import Weight, free_parameters, read_weight
from ..algebra.fields import bare, move
from ..diagrams import Diagram, EdgeSpins, Strand
from ..support.aliases import BoltzmannLike, IntegerLike, Key, Unchecked
from ..support.arguments import require_instance
from ..vertex import Colors, as_patterns, has_one_color
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix, own_or_papers
from ..vertex.slots.r_matrix import SlotRMatrix
from ..vertex.table import WeightTable
from ._comparison import Side, compare
from ._defaults import for_kind, plain_spins, rank_or_colors, u_turn_spins
from ._reflection import Reflection, TextbookReflection, require_alone
from ._strands import SOLVED, Strands, carried_by, clockwise, read_carried, reordered, yang_baxter_sides
from .every._local import for_all, is_all, provable
from .every.proof import Proof
from .result import CheckResult, Coverage
from .solver import _solved

Crossing = RMatrix | LMatrix  # An R-matrix, or an L-matrix to solve for one.
# A matrix in the braid form is the flip P times one of ours, on either side.
_BRAID_FORMS = (
    ((0, 1, 3, 2), "exchange the last two spins of each entry, which multiplies the matrix by the flip on the right"),
    ((1, 0, 2, 3), "exchange the first two spins of each entry, which multiplies the matrix by the flip on the left"),
)


def _crossings(
    given: Mapping[str, Crossing], kinds: str, colors: IntegerLike, carried: Unchecked, ends: str = "ij"
) -> tuple[dict[str, Crossing], Strands]:
    """
    The R-matrices by the kinds that they cross, and the strands with their spins.

    If the ``given`` tables are L-matrices, they are those of the ``kinds`` in turn, and the R-matrices are solved.
    """
    tables = list(given.values())
    if not isinstance(tables[0], LMatrix):
        require_instance(RMatrix, *tables)
        return dict(given), Strands(plain_spins(colors, tables), tables, carried_by(tables, carried), ends)
    require_instance(LMatrix, *tables)
    if colors is None and not any(table.spin_sets() for table in tables) and has_one_color(tables):
        colors = 1
    spins, names = plain_spins(colors, tables), read_carried(carried, tables)
    rows: dict[str, Unchecked] = dict(zip(kinds, tables, strict=True))
    solve = cache(lambda first, second: _solved(first, second, spins, names))
    solved = {pair: solve(rows[pair[0]], rows[pair[1]]) for pair in given}
    return solved, Strands(spins, solved.values(), names, ends, SOLVED)


@provable
def check_yang_baxter(
    R: RMatrix,
    first: LMatrix,
    second: LMatrix,
    colors: IntegerLike = None,
    paths: IntegerLike = None,
    right: RMatrix | None = None,
) -> CheckResult | Proof:
    r"""
    Check the Yang--Baxter equation `RLL = LLR`.

    With `A` the ``first`` L-matrix at `z_i` and `B` the ``second`` at `z_j`, it says that for each
    boundary `(a, b, c, d, e, f)`

    .. MATH::

        \sum R(a,b,x,y) A(x,c,d,m) B(y,m,e,f) = \sum B(b,c,x,m) A(a,m,y,f) R(y,x,d,e).

    INPUT:

    - ``R`` -- an R-matrix
    - ``first``, ``second`` -- the L-matrices `A` and `B`. With ``colors='all'`` each may be a
      :class:`.SlotLMatrix`, if ``R`` is a :class:`.SlotRMatrix`.
    - ``colors`` -- the number of colours; by default all that the tables share
    - ``paths`` -- the most paths on an outer vertical edge, where these can have several; 3 by default if they
      have no bound of their own. With ``'all'``, tables written in `m` get a :class:`.Proof` for every number.
    - ``right`` -- the R-matrix of the right side, if the column changes it, as a half column does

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
    if is_all(colors) or is_all(paths):
        if not is_all(colors) and colors is not None:
            raise ValueError("with paths='all' the tables have their own spins, so leave the number of colours out")
        return for_all(check_yang_baxter, R=R, first=first, second=second, paths=paths, right=right)
    if isinstance(R, SlotRMatrix):
        raise TypeError("tables of slots are for all colours, so pass colors='all'; or use their column() and on()")
    crossings = [R, R if right is None else right]
    require_instance(RMatrix, *crossings)
    require_instance(LMatrix, first, second)
    spins = plain_spins(colors, [*crossings, first, second], paths)
    # If R has t itself, then so do both rows.
    in_rows = set(map(bare, first.parameters() + second.parameters()))
    in_rows -= {bare(name) for table in crossings for name in table.parameters()}
    carried = tuple(name for name in carried_by(crossings) if name in in_rows)
    strand = Strands(spins, [first, second, *crossings], carried)
    return compare("Yang-Baxter equation", *yang_baxter_sides(R, crossings[1], first, second, strand), strand.coverage)


@provable
def check_yang_baxter_rrr(
    R: Crossing,
    R_ik: Crossing | None = None,
    R_jk: Crossing | None = None,
    colors: IntegerLike = None,
    carried: Unchecked = (),
) -> CheckResult | Proof:
    r"""
    Check the Yang--Baxter equation `RRR = RRR`.

    Three strands enter with `z_i`, `z_j`, `z_k` from the bottom. Boundaries are read clockwise from
    the lower left. As matrices, this is `R_{12} R_{13} R_{23} = R_{23} R_{13} R_{12}`. If it fails but the
    *braid form* `\check R_{12} \check R_{23} \check R_{12} = \check R_{23} \check R_{12} \check R_{23}` holds,
    the result says so.

    INPUT:

    - ``R`` -- the R-matrix that crosses the first two strands
    - ``R_ik``, ``R_jk`` -- those of the other two pairs; by default ``R`` again
    - ``colors`` -- the number of colours; by default all that the tables share
    - ``carried`` -- if the L-matrices of the strands are given instead, the parameters that differ between them

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_yang_baxter_rrr
        sage: check_yang_baxter_rrr(RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
          on 3 colours
        sage: check_yang_baxter_rrr(RMatrix.delta_gamma(), RMatrix.delta_gamma(), RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
          on 3 colours
    """
    if is_all(colors):
        return for_all(check_yang_baxter_rrr, R=R, R_ik=R_ik, R_jk=R_jk, carried=carried)
    if (R_ik is None) != (R_jk is None):
        raise TypeError("give one R-matrix or three")
    given = {"AB": R, "AC": R if R_ik is None else R_ik, "BC": R if R_jk is None else R_jk}
    tables, strand = _crossings(given, "ABC", colors, carried, "ijk")
    strands = [strand("C", "k"), strand("B", "j"), strand("A", "i")]

    def check(crossings: Mapping[str, WeightTable]) -> CheckResult:
        diagrams = (Diagram(strands, crossings, strand.spins).cross(*word) for word in ((1, 0, 1), (0, 1, 0)))
        left, right = map(clockwise, diagrams)
        return compare("Yang-Baxter equation RRR", left, right, strand.coverage)

    result = check(tables)
    for legs, advice in _BRAID_FORMS if result.failures and isinstance(R, RMatrix) else ():
        if check({pair: reordered(table, legs, strand.spins) for pair, table in tables.items()}):
            result.coverage = result.coverage.noting(f"but it holds in the braid form: {advice}")
            break
    return result


def _uncrossing(strands: list[Strand], tables: Mapping[str, WeightTable], spins: EdgeSpins) -> tuple[Side, Side]:
    crossed, straight = Diagram(strands, tables, spins).cross(0, 0), Diagram(strands, tables, spins).straight()
    return Side(crossed, crossed.left + crossed.right), Side(straight, straight.left * 2)


@provable
def check_unitarity(
    R: Crossing, second: Crossing | None = None, colors: IntegerLike = None, carried: Unchecked = ()
) -> CheckResult | Proof:
    r"""
    Check that `\sum R(b,a,x,y; z_i,z_j) R(y,x,c,d; z_j,z_i)` is `\beta` times the identity.

    The result's ``factor`` is `\beta`.

    INPUT:

    - ``R`` -- an R-matrix
    - ``second`` -- the R-matrix of the second crossing; by default ``R`` again
    - ``colors`` -- the number of colours; by default all that the tables share
    - ``carried`` -- if the L-matrices of the strands are given instead, the parameters that differ between them

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, check_unitarity
        sage: check_unitarity(RMatrix.gamma_gamma())
        Unitarity holds, with the factor z_i*z_j
          on 3 colours
        sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
        sage: check_unitarity(L, carried='t')
        Unitarity holds, with the factor z_i*z_j*t_i*t_j + z_j^2*t_i + z_i^2*t_j + z_i*z_j
          on 1 colour, with R-matrices solved from the L-matrices, where each strand has its own t
    """
    if is_all(colors):
        return for_all(check_unitarity, R=R, second=second, carried=carried)
    tables, strand = _crossings({"AB": R, "BA": R if second is None else second}, "AB", colors, carried)
    sides = _uncrossing([strand("B", "j"), strand("A", "i")], tables, strand.spins)
    return compare("Unitarity", *sides, strand.coverage, scaled=True)


@provable
def check_weak_unitarity(
    gamma_delta: Crossing, delta_gamma: Crossing, colors: IntegerLike = None, carried: Unchecked = ()
) -> CheckResult | Proof:
    r"""
    Check unitarity of `R^\Gamma_\Delta(z_i, 1/z_j)` then `R^\Delta_\Gamma(1/z_j, z_i)`, where the
    upper left spin is a colour and the lower left one is empty.

    The result's ``factor`` is `\gamma`.

    INPUT:

    - ``gamma_delta``, ``delta_gamma`` -- the two R-matrices
    - ``colors`` -- the number of colours; by default all that the tables share
    - ``carried`` -- if the L-matrices `\Gamma` and `\Delta` are given instead, the parameters that differ between them

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_weak_unitarity
        sage: check_weak_unitarity(RMatrix.gamma_delta(), RMatrix.delta_gamma())
        Weak unitarity holds, with the factor z_i^2
          on 3 colours
    """
    if is_all(colors):
        return for_all(check_weak_unitarity, gamma_delta=gamma_delta, delta_gamma=delta_gamma, carried=carried)
    tables, strand = _crossings({"ΓΔ": gamma_delta, "ΔΓ": delta_gamma}, "ΓΔ", colors, carried)
    sides = _uncrossing([strand("Δ", "j", inverse=True), strand("Γ", "i")], tables, strand.spins)
    empty = strand.spins.horizontal.empty
    return compare("Weak unitarity", *sides, strand.coverage, scaled=True, only=lambda s: s[0] != empty == s[1])


@provable
def check_reflection(
    K: KMatrix,
    kind: str | None = None,
    rank: IntegerLike = None,
    colored: bool | None = None,
    gamma: LMatrix | None = None,
    delta: LMatrix | None = None,
    carried: Unchecked = (),
    R: RMatrix | None = None,
    colors: Unchecked = None,
    **r_matrices: RMatrix,
) -> CheckResult | Proof:
    r"""
    Check the reflection equation. The result's ``factor`` is `\alpha` in

    .. MATH::

        \sum R^\Delta_\Delta(d,c,x,y; z_i^{-1},z_j^{-1}) R^\Delta_\Gamma(x,b,u,v; z_i^{-1},z_j)
        K(a,u; z_i) K(v,y; z_j) \\
        = \alpha \sum R^\Gamma_\Gamma(b,a,x,y; z_j,z_i) R^\Delta_\Gamma(c,y,u,v; z_j^{-1},z_i)
        K(x,u; z_j) K(v,d; z_i).

    With ``R``, it checks the equation as the textbooks write it, at `x = z_i` and `y = z_j`, and with no factor:

    .. MATH::

        R_{12}(x/y) K_1(x) R_{21}(xy) K_2(y) = K_2(y) R_{12}(xy) K_1(x) R_{21}(x/y).

    Its boundaries are the row and then the column of these matrices on `V \otimes V`.

    INPUT:

    - ``K`` -- a K-matrix; one that sees its foot needs :func:`.check_corner_reflection`
    - ``kind`` -- ``'atom'`` or ``'character'``: which of the paper's R-matrices to use. By default
      both are tried. The result is then true if either serves, and says which.
    - ``rank`` -- the number of unbarred colours. By default it is the number that ``K`` was given on;
      or else 1 for an uncoloured table, and enough to use every pattern for another.
    - ``colored`` -- ``True`` to check barred colours too, and ``False`` for one colour only; by
      default there are bars if ``K`` has any
    - ``gamma``, ``delta`` -- the L-matrices of the two kinds of rows. The R-matrices that are not given are then
      solved from them, and none is the paper's.
    - ``carried`` -- with L-matrices, the parameters that differ from one pair of rows to the next
    - ``R`` -- one R-matrix that depends only on `z_i/z_j`, up to a common factor. Then ``K`` has the same spins,
      without bars, and of the other arguments only ``rank`` may be given.
    - ``colors`` -- ``'all'`` for a proof on every number of colours; a number is the ``rank``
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

    Symplectic ice has a parameter `t` for each pair of rows::

        sage: from sage_uturn import lattice_models
        sage: gamma, delta, K = lattice_models.SymplecticIce.tables()
        sage: check_reflection(K, gamma=gamma, delta=delta, carried='t')
        Reflection equation holds, with the factor 1/z_i^2
          on 1 colour, with R-matrices solved from the L-matrices, where each strand has its own t

    The six-vertex R-matrix, and a diagonal solution::

        sage: from sage_uturn import RMatrix
        sage: a, b, c = 'q*z - 1/(q*z)', 'z - 1/z', 'q - 1/q'
        sage: R = RMatrix({'0000': a, '1111': a, '0101': b, '1010': b, '0110': c, '1001': c}, 'q')
        sage: check_reflection(KMatrix({'0 0': 'k*z - 1/z', '1 1': 'k/z - z'}, 'k'), R=R)
        Reflection equation holds
          on 1 colour, as R12(x/y) K1(x) R21(xy) K2(y) = K2(y) R12(xy) K1(x) R21(x/y) at x = z_i and y = z_j
    """
    rank = rank_or_colors(rank, colors)
    if is_all(rank):
        given = {"kind": kind, "colored": colored, "gamma": gamma, "delta": delta, "carried": carried, "R": R}
        return for_all(check_reflection, K=K, **given, **r_matrices)
    if R is not None:
        require_alone(kind=kind, colored=colored, gamma=gamma, delta=delta, carried=carried or None, **r_matrices)
        require_instance(KMatrix, K)
        return compare("Reflection equation", *TextbookReflection(R, rank, K).sides(K))
    equation = Reflection(K, rank, colored, gamma, delta, carried, r_matrices)

    def check(kind: str) -> CheckResult:
        """Compare the two sides for one kind of model."""
        left, right, coverage = equation.diagrams(K, kind)
        return compare("Reflection equation", Side(left, left.left), Side(right, right.left), coverage, scaled=True)

    return for_kind(kind, equation.depends_on_kind(), check)


def _between_gamma_rows(K: KMatrix, spins: Colors, kind: str) -> KMatrix:
    """The U-turn of the fish: the lower row has exchanged its colour with the empty spin."""
    colors = list(spins)[1:]
    weights: dict[Key, Weight] = {(0, color): Weight(K[0, 0]) for color in colors}
    for (top, bottom), value in K.entries(spins.unbarred).items():
        if top and bottom:
            key = (top if kind == "atom" else bottom), 0
            weights[key] = weights.get(key, read_weight(0)) + Weight(value)
    return KMatrix(weights, K.parameters(), spins.unbarred)


def _for_any_colors(R: RMatrix) -> RMatrix:
    """The patterns of a table, if they say all of it. A fish has one colour, so then any number is enough."""
    colors = R.rule().colors
    patterns = colors and as_patterns(R.entries(), colors)
    return RMatrix(patterns, R.parameters()) if patterns else R


@provable
def check_fish_relation(
    K: KMatrix | BoltzmannLike, gamma_gamma: RMatrix | None = None, kind: str | None = None, colors: Unchecked = None
) -> CheckResult | Proof:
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
    - ``colors`` -- ``'all'`` for a proof on every number of colours, or the number of unbarred ones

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
    if is_all(colors):
        return for_all(check_fish_relation, K=K, gamma_gamma=gamma_gamma, kind=kind)
    defaults = ["gamma_gamma"] if gamma_gamma is None else []
    if not isinstance(K, KMatrix):
        K = KMatrix({"0 0": K, "u u": 1}, free_parameters([K]))
        defaults.append("weight 1 of a path through the U-turn")
    if K.sees():
        raise ValueError("the fish relation is for a plain K-matrix; the last U-turn of a model is K.at(E=1)")
    R = own_or_papers("atom", gamma_gamma=gamma_gamma)["ΓΓ"]
    if K.spin_sets() or R.spin_sets():
        raise ValueError("the fish relation is for tables on the paper's spins, not on their own")
    R = _for_any_colors(R)
    if not R[0, 0, 0, 0]:
        raise ValueError("the fish relation needs an R-matrix whose all-empty entry is not zero")
    colors = u_turn_spins(K, [R], colors, None)
    spins, coverage = EdgeSpins(colors), Coverage(colors.unbarred, colors.barred > 0, tuple(defaults))
    broken = [key for key in K.entries(colors.unbarred) if key.count(0) == 1]

    def check(kind: str) -> CheckResult:
        """Compare the fish with the bare U-turn, for one kind of model."""
        tables = {"ΓΓ": R, "K": _between_gamma_rows(K, colors, kind)}
        strand = Strands(spins, tables.values(), carried_by([R]), [""])
        strands = [strand("Γ", "", inverse=True), strand("Γ", "")]
        z, images = strands[1].parameter, dict(strands[1].images("_i") + strands[0].images("_j"))
        fish, turn = Diagram(strands, tables, spins).cross(0).u_turns(), Diagram(strands, tables, spins).u_turns()
        # The factors z^(1/2) and z^(-1/2) of a spin U-turn differ by z.
        scalar = (z if K.is_spin() else 1) / move(R[0, 0, 0, 0], z.parent(), **images)
        result = compare("Fish relation", Side(fish, fish.left, scalar), Side(turn, turn.left), coverage)
        if broken:
            result.problem = f"it does not take in the U-turn {broken[0]}, where a path begins or ends"
        return result

    return for_kind(kind, colors.colors > 1, check)
