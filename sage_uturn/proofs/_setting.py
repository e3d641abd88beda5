"""
What a theorem about a U-turn model asserts: its tables, its grid, and the operators and the factor of its formula.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..algebra import Weight, read_weight, variable
from ..algebra.fields import bare, names_in
from ..equations import Undecided, said
from ..support.aliases import Unchecked
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.slots.l_matrix import SlotLMatrix

Operator = tuple[Weight, Weight]  # A and B in T f = A f + B s f.
Z, Z_I, Z_J = map(variable, ("z", "z_i", "z_j"))
_LAST_ROOTS = {"B": 1, "C": 2}  # The power of z_n in the last simple root.


def colors_of(n: int) -> list[int]:
    """The colours on n letters, from the least."""
    return [*range(-1, -n - 1, -1), *range(n, 0, -1)]


def slots_of(n: int, kind: str) -> list[int]:
    """The colours of the slots of a whole column, from the left."""
    return colors_of(n) if kind == "atom" else colors_of(n)[::-1]


class Setting(NamedTuple):
    """
    The ``kind`` of a model and its tables. The ``u_turn`` has no marks, and no factor z^(1/2).

    The ``family`` of the last operator is a Cartan letter, ``'abc'``, ``'general'`` or ``'own'``, and has some
    ``constants``. The operators act on z^(λ + σ), where ``twice_sigma`` is 2σ. A grid of slots may be ``fermionic``, be
    ``extended``, and let a colour start ``in_half`` column. The tables with the names in ``own`` are the user's.
    """

    kind: str
    gamma: Unchecked
    delta: Unchecked
    u_turn: KMatrix
    family: str
    constants: Mapping[str, Unchecked]
    twice_sigma: int = 0
    fermionic: bool = True
    extended: bool = False
    in_half: bool = False
    own: tuple[str, ...] = ()

    @property
    def has_slots(self) -> bool:
        return isinstance(self.gamma, SlotLMatrix)

    @property
    def is_even(self) -> bool:
        """Whether the Weyl group is that of type D."""
        return self.family == "D"

    def constant(self, name: str) -> Weight:
        """The undeformed models are the fermionic ones at q = t = 0."""
        return read_weight(self.constants.get(name, 0))

    def kappa(self, z: Weight = Z) -> Weight:
        return -self.constant("q") / z**2 + 1 if self.fermionic else z**-2 - self.constant("q")

    def shifts(self, n: int) -> list[int]:
        """δ."""
        return list(range(n - 1, -1, -1)) if self.fermionic else [0] * n

    def _hecke(self, y: Weight, c: Weight) -> Operator:
        """The operator of the root α with y = z^(-α), and of the parameter c."""
        atom = (-c * y + 1) / (-y + 1) - 1
        return atom if self.kind == "atom" else atom + 1 - c, y * (c * (y if self.fermionic else ~y) - 1) / (-y + 1)

    def inner_operator(self) -> Operator:
        """T_i for i < n, in z_i and z_j."""
        return self._hecke(Z_J / Z_I, self.constant("q"))

    def last_operator(self) -> Operator:
        """T_n in z = z_n, as it acts on z^λ."""
        x, is_atom, c = ~Z, self.kind == "atom", self.constant
        if self.family == "own":
            return c("A"), c("B")
        if self.family == "abc":
            t, k1 = -(c("ab") + c("a+b") * c("c")), (x**2 - c("a+b") * x + c("ab")) * (1 - c("c") * x)
            return k1 / (1 - x**2) - c("ab") - c("c") * x + (0 if is_atom else 1 - t), -k1 / (1 - x**2)
        if self.family == "general":
            outer, middle = c("p0") + c("p2"), c("p1")
            first, second = (middle, outer) if self.extended else (outer, middle)
            B = -(x ** (2 if self.extended else 1)) * (c("p0") + middle * x + c("p2") * x**2) / (1 - x**2)
            return (first * x + second * x**2) / (1 - x**2) + (0 if is_atom else second), B
        A, B = (read_weight(0), read_weight(1)) if self.is_even else self._hecke(x ** _LAST_ROOTS[self.family], c("t"))
        return A, B * x**self.twice_sigma

    def rows(self, n: int, half: bool = False) -> tuple[LMatrix, LMatrix]:
        """Γ and Δ on n letters, for a whole column or the half column."""
        if not self.has_slots:
            return self.gamma, self.delta
        slots = slots_of(n, self.kind)[: n if half else None]
        return self.gamma.column(slots, colors_of(n)), self.delta.column(slots, colors_of(n))

    def require_local(self, others: Unchecked = ()) -> None:
        """Check that the U-turn is a weight, and that no constant, here or in other tables, is a spectral parameter."""
        if "T" in self.u_turn.sees():
            raise Undecided(said("Tightness is no weight of a vertex. The model with signed=True has none."))
        if self.has_slots and self.u_turn.sees():
            raise Undecided(said("A U-turn that sees its foot does not go with slots."))
        names = {name for table in (self.gamma, self.delta, self.u_turn, *others) for name in table.parameters()}
        for name in self.constants:
            names |= names_in(self.constant(name).value) - ({"z"} if name in ("A", "B") else set())
        if moving := [name for name in names if re.fullmatch(r"z|[zx]\d+|z_k|\w+_[ij]", bare(name))]:
            raise Undecided(said("The parameters must be constants, but {} belongs to a row.", min(moving)))
        if any("sqrt_z" in table.base_ring().variable_names() for table in (self.u_turn, *self.rows(1))):
            raise Undecided(said("A weight has a half power of `z`; give the U-turn spin=True instead."))
