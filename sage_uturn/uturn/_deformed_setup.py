"""What determines a deformed model, and the grid that it has."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..diagrams import Description, require_grid
from ..roots.cartan import Cartan, TypeB, TypeC, Word
from ..roots.hecke import HeckeOperators, UTurnOperators
from ..roots.shapes import Shape
from ..support.aliases import ShapeLike, Vector
from ..support.arguments import integer, sequence
from ..support.polynomials import laurent_ring
from ..vertex.deformed import deformed_k_matrix, deformed_l_matrix
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._builder import describe_u_turn_grid


class Case(NamedTuple):
    """Whether the grid is ``extended``, the U-turn ``p``, and 2σ, where the shape is λ + (σ, ..., σ)."""

    extended: bool
    p: tuple[str, str, str]
    twice_sigma: int


# By (fermionic, type, spin).
_NAMED_CASES: dict[tuple[bool, type[Cartan], bool], Case] = {
    (True, TypeB, False): Case(False, ("1", "1 - t", "-t"), 0),
    (True, TypeC, False): Case(True, ("1", "0", "-t"), 0),
    (True, TypeB, True): Case(True, ("1", "1 - t", "-t"), 1),
    (False, TypeB, False): Case(True, ("-t", "1 - t", "1"), 2),
    (False, TypeC, False): Case(True, ("-t", "0", "1"), 2),
    (False, TypeB, True): Case(False, ("-t", "1 - t", "1"), 1),
}
_GENERAL = "p0", "p1", "p2"


class DeformedTables(NamedTuple):
    gamma: LMatrix
    delta: LMatrix
    u_turn: KMatrix
    half_gamma: LMatrix
    half_delta: LMatrix


@lru_cache(maxsize=32)
def _u_turn(fermionic: bool, kind: str, case: Case, spin: bool) -> KMatrix:
    K = deformed_k_matrix(fermionic, kind, case.extended)
    if case.p == _GENERAL:
        return K
    named = K.subs(dict(zip(_GENERAL, case.p, strict=True)))
    return KMatrix(named.entries(1), "q, t", spin=spin)


def read_parts(n: int, shape: ShapeLike, extended: bool) -> Vector:
    """The λ of a model with the general U-turn."""
    parts = [integer(part, "a part of the shape") for part in sequence(shape, "the shape")]
    if any(parts[n:]):
        raise ValueError(f"the shape {parts} has too many parts: the rank is {n}")
    parts = [*parts[:n], *[0] * (n - len(parts))]
    if any(a < b for a, b in pairwise(parts)):
        raise ValueError(f"the {n} parts of the shape must be weakly decreasing, but they are {parts}")
    if parts[-1] < (-1 if extended else 0):
        raise ValueError(f"the shape {parts} has a negative part; only the extended grid allows one, and it is -1")
    return tuple(parts)


class DeformedSetup(NamedTuple):
    """
    A family, a case, the ``shape`` on which the operators act, and a ``word``, or ``None`` for the sum over all w.

    With the general U-turn the shape is λ itself, and its type stands only for the Weyl group.
    """

    fermionic: bool
    case: Case
    shape: Shape
    word: Word | None
    kind: str

    @staticmethod
    def named(fermionic: bool, shape: Shape, word: Word | None, kind: str) -> "DeformedSetup":
        return DeformedSetup(fermionic, _NAMED_CASES[fermionic, type(shape.cartan), shape.spin], shape, word, kind)

    @staticmethod
    def general(fermionic: bool, parts: Vector, word: Word | None, kind: str, extended: bool) -> "DeformedSetup":
        shape = Shape(TypeC(len(parts)), tuple(2 * part for part in parts))
        return DeformedSetup(fermionic, Case(extended, _GENERAL, 0), shape, word, kind)

    @property
    def is_general(self) -> bool:
        return self.case.p == _GENERAL

    @property
    def rank(self) -> int:
        return self.shape.cartan.rank

    @property
    def parts(self) -> Vector:
        """λ."""
        return tuple((x - self.case.twice_sigma) // 2 for x in self.shape.doubled)

    @property
    def delta(self) -> Vector:
        return tuple(range(self.rank - 1, -1, -1)) if self.fermionic else (0,) * self.rank

    @property
    def starts(self) -> list[int]:
        """The column in which each colour enters. The half column is -1."""
        return [part + shift for part, shift in zip(self.parts, self.delta, strict=True)]

    @property
    def columns(self) -> range:
        """Their numbers, from the left."""
        return range(self.starts[0], -2 if self.case.extended else -1, -1)

    @property
    def spectral(self) -> tuple[str, ...]:
        return laurent_ring(self.rank, self.shape.spin).variable_names()

    def operators(self, equal_parameters: bool, spin: bool = False, constants: int = 0) -> HeckeOperators:
        is_atom = self.kind == "atom"
        if self.is_general:
            return UTurnOperators(self.rank, self.fermionic, is_atom, self.case.extended, constants)
        names = ("q", "q" if equal_parameters else "t")
        return HeckeOperators(self.shape.cartan, self.fermionic, is_atom, names, spin, constants)

    def tables(self) -> DeformedTables:
        def row(name: str, half: bool) -> LMatrix:
            return deformed_l_matrix(name, self.rank, self.fermionic, self.kind, half)

        K = _u_turn(self.fermionic, self.kind, self.case, self.shape.spin)
        return DeformedTables(row("gamma", False), row("delta", False), K, row("gamma", True), row("delta", True))

    def _top(self) -> list[list[int]]:
        """The half column of the atom model has only barred colours."""
        colors: dict[int, list[int]] = {column: [] for column in self.columns}
        for i, column in enumerate(self.starts, 1):
            colors[column].append(-i if column == -1 and self.kind == "atom" else i)
        return list(colors.values())

    def description(self, tables: DeformedTables) -> Description:
        """The grid with these tables: for each z_i a Γ row at z_i and a Δ row at 1/z_i, joined by a U-turn."""
        n, width = self.rank, self.columns.start - self.columns.stop
        require_grid(2 * n, width)
        gamma = [tables.half_gamma if column == -1 else tables.gamma for column in self.columns]
        delta = [tables.half_delta if column == -1 else tables.delta for column in self.columns]
        ends = [None] * n if self.word is None else self.shape.cartan.act(self.word, range(-1, -n - 1, -1))
        return describe_u_turn_grid((gamma, delta, tables.u_turn), self._top(), ends, self.shape.spin)
