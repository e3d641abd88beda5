"""The two diagrams of the reflection equation, from what a user has given."""

from collections.abc import Mapping
from typing import NamedTuple

from ..algebra.fields import Names
from ..diagrams import Diagram, EdgeSpins
from ..support.aliases import IntegerLike, Unchecked
from ..support.arguments import require_instance
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ._defaults import own_spins, u_turn_spins
from ._strands import SOLVED, Strands, carried_by
from .result import Coverage
from .solver import _solved

_USED = ("gamma_gamma", "delta_delta", "delta_gamma")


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
