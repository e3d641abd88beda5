r"""
Local equations

Each check sums two diagrams for every boundary and returns a :class:`.CheckResult`. In equations
without a U-turn a spin is 0, 1, ..., ``colors``, a larger number being a greater colour. With
U-turns it is 0, `i` or `-i`, in the order `1 \succ 2 \succ \cdots \succ -2 \succ -1`.

If ``colors`` is left out it is 3, or less if a table is defined for fewer. A check says nothing
about more colours than it used.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..drawing._items import Text, formula
from ..drawing._layout import caption, captioned, in_line
from ..drawing.picture import Picture
from ..roots._numbers import at_least, flag, integer
from ..roots.limits import limits
from ._diagram import Diagram, Edge, Spins, Strand
from ._patterns import Key
from ._weights import monic, move, names_in_strings
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .r_matrix import RMatrix
from .result import CheckResult
from .table import WeightTable


def _require(cls: type, *tables: Any) -> None:
    for table in tables:
        if not isinstance(table, cls):
            raise TypeError(f"expected {cls.__name__}, not {type(table).__name__}")


def _spins(colors: Any, tables: Sequence[WeightTable]) -> Spins:
    if colors is None:
        colors = min(3, *(table._colors or 3 for table in tables))
    colors = at_least(1, colors, "colors")
    limits._require("unknowns", (colors + 1) ** 4, f"an R-matrix on {colors} colours has {{}} entries")
    return Spins(colors)


class _Side(NamedTuple):
    """A diagram with its boundary edges in order; an edge listed twice makes two spins equal."""

    diagram: Diagram
    boundary: Sequence[Edge]
    scalar: Any = 1

    def values(self) -> dict[Key, Any]:
        diagram, edges = self.diagram, list(dict.fromkeys(self.boundary))
        if diagram._nodes:
            values = diagram.values(edges, {})
        else:
            spins = range(diagram.spins.colors + 1)
            values = {(a, b): diagram.field.one() for a in spins for b in spins}
        places = [edges.index(edge) for edge in self.boundary]
        return {tuple(diagram.spins.name(key[k]) for k in places): v * self.scalar for key, v in values.items()}

    def picture(self, boundary: Key, value: Any) -> Picture:
        fixed = dict(zip(self.boundary, map(self.diagram.spins.rank, boundary), strict=True))
        plus = caption(Text("+", "+"))
        terms = [part for picture in self.diagram.pictures(fixed) for part in (plus, picture)][1:]
        return captioned(in_line(terms), formula(value))


def _compare(
    equation: str, left: _Side, right: _Side, scaled: bool = False, only: Callable[[Key], bool] = lambda _: True
) -> CheckResult:
    """Check left = right or, if ``scaled``, left = factor * right for one non-zero factor."""
    field = left.diagram.field
    sides = left.values(), right.values()
    boundaries = sorted(filter(only, {*sides[0], *sides[1]}), key=lambda key: (sum(map(abs, key)), key))
    pairs = {key: (sides[0].get(key, field.zero()), sides[1].get(key, field.zero())) for key in boundaries}
    # The commonest ratio, so that the blame falls on the entry that is wrong.
    ratios = Counter(monic(a / b) for a, b in pairs.values() if a and b and scaled)
    factor = max(ratios, key=ratios.__getitem__, default=field.one())
    failures = {key: (a, b) for key, (a, b) in pairs.items() if a != factor * b}
    shown = next(iter(failures or pairs), (0,) * len(left.boundary))
    result = CheckResult(equation, factor, failures, shown, *pairs.get(shown, (field.zero(),) * 2))

    def draw(boundary: Key) -> Picture:
        boundary = tuple(integer(spin, "a spin") for spin in boundary)
        if len(boundary) != len(shown) or not only(boundary):
            raise ValueError(f"{boundary} is not a boundary of this equation, as {shown} is")
        a, b = pairs.get(boundary, (0, 0))
        sign = Text(r"\neq", "≠") if boundary in failures else Text("=", "=")
        parts = [left.picture(boundary, a), caption(sign), right.picture(boundary, b)]
        if factor != 1:
            parts.insert(2, caption(Text(formula(factor).latex + r"\ \times", f"{factor} x")))
        return in_line(parts)

    result._draw = draw
    return result


def _yang_baxter_diagram(tables: Mapping[str, WeightTable], spins: Spins) -> Diagram:
    """Two bare strands: the first type A below, the second type B above."""
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    return Diagram([Strand("B", z_j), Strand("A", z_i)], tables, spins)


def _clockwise(diagram: Diagram) -> _Side:
    return _Side(diagram, [*diagram.left[::-1], *diagram.top, *diagram.right, *diagram.bottom])


def check_yang_baxter(R: RMatrix, first: LMatrix, second: LMatrix, colors: Any = None) -> CheckResult:
    r"""
    Check the Yang--Baxter equation `RLL = LLR`.

    With `A` the ``first`` L-matrix at `z_i` and `B` the ``second`` at `z_j`, it says that for each
    boundary `(a, b, c, d, e, f)`

    .. MATH::

        \sum R(a,b,x,y) A(x,c,d,m) B(y,m,e,f) = \sum B(b,c,x,m) A(a,m,y,f) R(y,x,d,e).

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, check_yang_baxter
        sage: check_yang_baxter(RMatrix.delta_gamma(), LMatrix.delta(), LMatrix.gamma())
        Yang-Baxter equation holds
        sage: check_yang_baxter(RMatrix.gamma_delta(), LMatrix.gamma(), LMatrix.delta())
        Yang-Baxter equation fails at the boundary (0, 1, 1, 0, 0, 0)
          left:  0
          right: 2*z_i
    """
    _require(RMatrix, R)
    _require(LMatrix, first, second)
    tables = {"A": first, "B": second, "AB": R}
    spins = _spins(colors, [R, first, second])
    left, right = _yang_baxter_diagram(tables, spins), _yang_baxter_diagram(tables, spins)
    return _compare("Yang-Baxter equation", _clockwise(left.cross(0).columns()), _clockwise(right.columns().cross(0)))


def check_yang_baxter_rrr(
    R: RMatrix, R_ik: RMatrix | None = None, R_jk: RMatrix | None = None, colors: Any = None
) -> CheckResult:
    r"""
    Check the Yang--Baxter equation `RRR = RRR`.

    Three strands enter with `z_i`, `z_j`, `z_k` from the bottom. ``R`` crosses the first two, and
    also the other pairs unless ``R_ik`` and ``R_jk`` are given. Boundaries are read clockwise from
    the lower left.

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_yang_baxter_rrr
        sage: check_yang_baxter_rrr(RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
        sage: check_yang_baxter_rrr(RMatrix.delta_gamma(), RMatrix.delta_gamma(), RMatrix.gamma_gamma())
        Yang-Baxter equation RRR holds
    """
    if (R_ik is None) != (R_jk is None):
        raise TypeError("give one R-matrix or three")
    tables = {"AB": R, "AC": R_ik or R, "BC": R_jk or R}
    _require(RMatrix, *tables.values())
    spins = _spins(colors, list(tables.values()))
    parameters = spins.field(("z_i", "z_j", "z_k"), tables.values()).gens()
    strands = [Strand(kind, z) for kind, z in zip("ABC", parameters, strict=False)][::-1]
    left, right = (_clockwise(Diagram(strands, tables, spins).cross(*word)) for word in ((1, 0, 1), (0, 1, 0)))
    return _compare("Yang-Baxter equation RRR", left, right)


def _uncrossing(strands: list[Strand], tables: Mapping[str, WeightTable], spins: Spins) -> tuple[_Side, _Side]:
    crossed, straight = Diagram(strands, tables, spins).cross(0, 0), Diagram(strands, tables, spins).straight()
    return _Side(crossed, crossed.left + crossed.right), _Side(straight, straight.left * 2)


def check_unitarity(R: RMatrix, second: RMatrix | None = None, colors: Any = None) -> CheckResult:
    r"""
    Check that `\sum R(b,a,x,y; z_i,z_j) R(y,x,c,d; z_j,z_i)` is `\beta` times the identity.

    The result's ``factor`` is `\beta`. The second crossing is ``second``, if given.

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_unitarity
        sage: check_unitarity(RMatrix.gamma_gamma())
        Unitarity holds, with the factor z_i*z_j
    """
    tables = {"AB": R, "BA": second or R}
    _require(RMatrix, *tables.values())
    spins = _spins(colors, list(tables.values()))
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    return _compare("Unitarity", *_uncrossing([Strand("B", z_j), Strand("A", z_i)], tables, spins), scaled=True)


def check_weak_unitarity(gamma_delta: RMatrix, delta_gamma: RMatrix, colors: Any = None) -> CheckResult:
    r"""
    Check unitarity of `R^\Gamma_\Delta(z_i, 1/z_j)` then `R^\Delta_\Gamma(1/z_j, z_i)`, where the
    upper left spin is a colour and the lower left one is empty.

    The result's ``factor`` is `\gamma`.

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_weak_unitarity
        sage: check_weak_unitarity(RMatrix.gamma_delta(), RMatrix.delta_gamma())
        Weak unitarity holds, with the factor z_i^2
    """
    tables = {"ΓΔ": gamma_delta, "ΔΓ": delta_gamma}
    _require(RMatrix, *tables.values())
    spins = _spins(colors, list(tables.values()))
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    sides = _uncrossing([Strand("Δ", 1 / z_j), Strand("Γ", z_i)], tables, spins)
    return _compare("Weak unitarity", *sides, scaled=True, only=lambda key: bool(key[0]) and not key[1])


def _r_matrices(kind: str, **given: RMatrix | None) -> dict[str, RMatrix]:
    """The four R-matrices by their types: the given ones, or else the paper's."""
    types = {"gamma_gamma": "ΓΓ", "delta_delta": "ΔΔ", "delta_gamma": "ΔΓ", "gamma_delta": "ΓΔ"}
    if unknown := set(given) - set(types):
        raise TypeError(f"unknown R-matrix {min(unknown)!r}; the names are {', '.join(types)}")
    tables = {pair: given.get(name) or getattr(RMatrix, name)(kind) for name, pair in types.items()}
    _require(RMatrix, *tables.values())
    return tables


def _kind_of(K: KMatrix) -> str:
    """The model whose R-matrices suit ``K``: only in the character model can a path stay unbarred."""
    return "character" if K[1, 1] != K.marked_part()[1, 1] and K[1, -1] else "atom"


def check_reflection(
    K: KMatrix, kind: str | None = None, rank: Any = 2, colored: bool | None = None, **r_matrices: RMatrix
) -> CheckResult:
    r"""
    Check the reflection equation. The result's ``factor`` is `\alpha` in

    .. MATH::

        \sum R^\Delta_\Delta(d,c,x,y; z_i^{-1},z_j^{-1}) R^\Delta_\Gamma(x,b,u,v; z_i^{-1},z_j)
        K(a,u; z_i) K(v,y; z_j) \\
        = \alpha \sum R^\Gamma_\Gamma(b,a,x,y; z_j,z_i) R^\Delta_\Gamma(c,y,u,v; z_j^{-1},z_i)
        K(x,u; z_j) K(v,d; z_i).

    INPUT:

    - ``kind`` -- which of the paper's R-matrices to use; by default ``'character'`` if a path can
      pass an unmarked U-turn and stay unbarred, and otherwise ``'atom'``
    - ``rank`` -- the number of unbarred colours
    - ``colored`` -- whether there are colours; by default, whether ``K`` has a barred spin
    - ``gamma_gamma``, ``delta_delta``, ``delta_gamma`` -- your own R-matrices, which must be
      defined on ``2 * rank`` colours

    EXAMPLES::

        sage: from sage_uturn import KMatrix, check_reflection
        sage: check_reflection(KMatrix.u_turn('B', 'character'))
        Reflection equation holds, with the factor 1/z_i^2
        sage: check_reflection(KMatrix.flipped())
        Reflection equation fails at the boundary (-1, 0, -1, 0)
          left:  (-z_i*z_j^2 - z_i + z_j)/(z_i^2*z_j)
          right: -z_i^2
          expected left/right: 1/z_i^2
    """
    _require(KMatrix, K)
    rank = at_least(1, rank, "the rank")
    tables = {**_r_matrices(_kind_of(K) if kind is None else kind, **r_matrices), "K": K}
    if colored is None:
        colored = any(min(key) < 0 for key in K._entries(1))
    spins = Spins(_spins(2 * rank, []).colors, rank) if flag(colored, "colored") else Spins(1)
    z_i, z_j = spins.field(("z_i", "z_j"), tables.values()).gens()[:2]
    strands = [Strand("Γ", z_i), Strand("Γ", z_j), Strand("Δ", 1 / z_j), Strand("Δ", 1 / z_i)]
    left, right = (Diagram(strands, tables, spins).cross(row, 1).u_turns() for row in (2, 0))
    return _compare("Reflection equation", _Side(left, left.left), _Side(right, right.left), scaled=True)


def check_fish_relation(K: Any, gamma_gamma: RMatrix | None = None) -> CheckResult:
    r"""
    Check the fish relation `k_1(z) z^2 + z^2 - 1 = k_1(1/z)` on the weight of the empty U-turn.

    The left side is summed from the fish: `R^\Gamma_\Gamma(z, 1/z)` closed by the U-turn between
    two `\Gamma` rows, over the weight of the empty crossing. ``K`` is a K-matrix or just the weight
    `k_1`. For spin weights the relation has the weight of a path through the U-turn in place of 1.

    EXAMPLES::

        sage: from sage_uturn import KMatrix, check_fish_relation
        sage: check_fish_relation(KMatrix.u_turn('B'))
        Fish relation holds
        sage: check_fish_relation('1/z')
        Fish relation fails at the boundary (0, 1)
          left:  z^2 + z - 1
          right: z
    """
    if not isinstance(K, KMatrix):
        K = KMatrix({"0 0": K}, names_in_strings({0: K}))
    through = KMatrix.uncolored("B", K._spin)[1, 1]
    tables = {"ΓΓ": _r_matrices("atom", gamma_gamma=gamma_gamma)["ΓΓ"], "K": KMatrix({"0 u": K[0, 0], "u 0": through})}
    spins = Spins(1)
    field = spins.field(("z",), tables.values())
    z = field.gen()
    strands = [Strand("Γ", 1 / z), Strand("Γ", z)]
    fish, turn = Diagram(strands, tables, spins).cross(0).u_turns(), Diagram(strands, tables, spins).u_turns()
    empty = move(tables["ΓΓ"][0, 0, 0, 0], field, z_i=z, z_j=1 / z)
    if not empty:
        raise ValueError("the fish relation needs an R-matrix whose all-empty entry is not zero")
    # The factors z^(1/2) and z^(-1/2) of a spin U-turn differ by z.
    return _compare("Fish relation", _Side(fish, fish.left, z**K._spin / empty), _Side(turn, turn.left))
