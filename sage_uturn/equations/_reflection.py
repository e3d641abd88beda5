"""The two diagrams of the reflection equation, from what a user has given."""

from collections.abc import Mapping
from typing import NamedTuple

from ..algebra import read_weight
from ..algebra.fields import Names
from ..diagrams import Diagram, EdgeSpins
from ..support.aliases import IntegerLike, Unchecked
from ..support.arguments import require_instance
from ..support.messages import counted
from ..vertex import Colors
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ..vertex.spins import OrderedSpins
from ..vertex.table import WeightTable
from ._comparison import Side
from ._defaults import coverage_of, own_spins, plain_spins, u_turn_spins
from ._strands import SOLVED, Strands, carried_by, reordered
from .result import Coverage
from .solver import _solved

_USED = ("gamma_gamma", "delta_delta", "delta_gamma")
_TEXTBOOK = "as R12(x/y) K1(x) R21(xy) K2(y) = K2(y) R12(xy) K1(x) R21(x/y) at x = z_i and y = z_j"


class Diagrams(NamedTuple):
    left: Diagram
    right: Diagram
    coverage: Coverage


class Reflection:
    """The ``spins`` and the R-matrices of the equation, for K-matrices with the entries of ``K``."""

    def __init__(
        self,
        K: KMatrix,
        rank: IntegerLike,
        colored: bool | None,
        gamma: LMatrix | None,
        delta: LMatrix | None,
        carried: Unchecked,
        r_matrices: Mapping[str, RMatrix],
    ) -> None:
        require_instance(KMatrix, K)
        own_or_papers("atom", **r_matrices)  # It validates them.
        self._own = {R_MATRIX_TYPES[name]: r_matrices[name] for name in _USED if r_matrices.get(name) is not None}
        self._missing = tuple(name for name in _USED if R_MATRIX_TYPES[name] not in self._own)
        self._rows: dict[str, Unchecked] = {} if gamma is None and delta is None else {"Γ": gamma, "Δ": delta}
        if None in self._rows.values():
            raise TypeError("give both L-matrices, gamma and delta, or neither")
        require_instance(LMatrix, *self._rows.values())
        self.given: list[Unchecked] = [*self._rows.values(), *self._own.values()]
        own = own_spins([K, *self.given], None, None)
        self.spins = own or EdgeSpins(u_turn_spins(K, self.given, rank, colored))
        if own and (rank is not None or colored is not None):
            raise ValueError("these tables have their own spins, so leave rank and colored out")
        self.carried = carried_by(self._own.values(), carried, [K, *self.given])

    def depends_on_kind(self) -> bool:
        """Whether one of the paper's R-matrices is used. On one colour the two kinds have the same."""
        return bool(self._missing) and not self._rows and self.spins.colors() > 1

    def diagrams(self, K: KMatrix, kind: str, also_carried: Names = (), with_column: bool = False) -> Diagrams:
        """
        The two sides, with the paper's tables of this kind in place of those that are neither given nor solved.

        The parameters ``also_carried`` differ between the two U-turns. A column may stand just before these.
        """
        tables: dict[str, Unchecked] = {**self._own, "K": K}
        rows, papers = self._rows, own_or_papers(kind)
        for pair in (R_MATRIX_TYPES[name] for name in self._missing):
            tables[pair] = _solved(rows[pair[0]], rows[pair[1]], self.spins, self.carried) if rows else papers[pair]
        defaults = () if rows else self._missing
        if with_column:
            tables |= rows or {"Γ": LMatrix.gamma(kind), "Δ": LMatrix.delta(kind)}
            defaults = () if rows else ("gamma", "delta", *defaults)
        note = SOLVED if rows and self._missing else ""
        coverage = Strands(self.spins, tables.values(), self.carried, note=note).coverage._replace(defaults=defaults)
        strand = Strands(self.spins, tables.values(), self.carried + also_carried)
        strands = [strand("Γ", "i"), strand("Γ", "j"), strand("Δ", "j", inverse=True), strand("Δ", "i", inverse=True)]
        crossed = (Diagram(strands, tables, self.spins).cross(row, 1) for row in (2, 0))
        left, right = (diagram.columns(1 if with_column else 0).u_turns() for diagram in crossed)
        return Diagrams(left, right, coverage)


def require_alone(**others: Unchecked) -> None:
    """Refuse the arguments of the paper's equation, where that of the textbooks is asked for."""
    if given := [name for name, value in others.items() if value is not None]:
        raise TypeError(f"R= gives all the crossings of the equation, so leave out {given[0]}")


def _at_ratio(R: RMatrix, spins: EdgeSpins) -> RMatrix:
    """The table R(z_i/z_j, 1), which must be a multiple of R."""
    if carried := carried_by([R]):
        raise ValueError(
            f"R must depend on the strands only through z_i/z_j, but it has {carried[0]}_i or {carried[0]}_j"
        )
    table = reordered(R, (0, 1, 2, 3), spins)
    at_ratio = table.subs(z_i="z_i/z_j", z_j=1)
    factors = [read_weight(at_ratio[key]) / value for key, value in table.rule().sample(1).items()]
    if not all(factor and factor == factors[0] for factor in factors):
        raise ValueError("R must depend only on the ratio z_i/z_j, up to a factor that is common to all its entries")
    return at_ratio


class TextbookReflection:
    """
    The equation R12(x/y) K1(x) R21(xy) K2(y) = K2(y) R12(xy) K1(x) R21(x/y) of one ``R``, on ``colors`` or those of
    ``K``.

    It is the paper's diagram. A strand runs to the right in a Γ row, turns, and runs back in a Δ row, so each crossing
    with a Δ row is R with its legs in another order.
    """

    def __init__(self, R: RMatrix, colors: IntegerLike, K: KMatrix | None = None) -> None:
        require_instance(RMatrix, R)
        if K is not None and not K.spin_sets():
            if any(min(key) < 0 for key in K.rule().sample(2)):
                raise ValueError(
                    "with R= the spins of K are those of R, without bars; a matrix of odd size 2k + 1 is read as "
                    "having bars, unless KMatrix is given colors=2k"
                )
            own = {table.rule().colors for table in (R, K)} - {None}
            if len(own) > 1:
                raise ValueError(f"R has {counted(R.rule().usual_colors(), 'colour')}, but K has {K.rule().colors}")
            colors = own.pop() if own and colors is None and not R.spin_sets() else colors
        labels = plain_spins(colors, [R] if K is None or not K.spin_sets() else [R, K]).horizontal
        self.spins = EdgeSpins(OrderedSpins(labels) if isinstance(labels, Colors) else labels)
        forward = _at_ratio(R, self.spins)
        across = reordered(forward, (3, 0, 1, 2), self.spins).subs(z_i="z_j", z_j="z_i")
        self._tables = {"ΓΓ": forward, "ΔΓ": across, "ΔΔ": reordered(forward, (2, 3, 0, 1), self.spins)}

    def sides(self, K: KMatrix, also_carried: Names = ()) -> tuple[Side, Side, Coverage]:
        """The two sides, where the parameters ``also_carried`` differ between the U-turns, and what they cover."""
        tables: dict[str, WeightTable] = {**self._tables, "K": K}
        strand = Strands(self.spins, tables.values(), also_carried)
        strands = [strand("Γ", "j"), strand("Γ", "i"), strand("Δ", "i", inverse=True), strand("Δ", "j", inverse=True)]
        diagrams = [Diagram(strands, tables, self.spins).cross(row, 1).u_turns() for row in (0, 2)]
        left, right = (Side(diagram, [diagram.left[row] for row in (1, 0, 2, 3)]) for diagram in diagrams)
        return left, right, coverage_of(self.spins).noting(_TEXTBOOK)
