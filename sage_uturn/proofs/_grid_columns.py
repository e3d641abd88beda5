"""The columns of the U-turn grid, one at a time, as the proofs for all shapes read them."""

from collections.abc import Iterator, Sequence

from ..algebra import END, Weight
from ..algebra.fields import move
from ..algebra.values import Values
from ..diagrams import WeighedTables, down_a_column
from ..support.aliases import Key, Label, RationalFunction
from ..vertex import listed_on
from ..vertex.spins import OrderedSpins
from ._setting import Setting, colors_of


class GridColumns(WeighedTables):
    """Some ``stacks`` of pairs of rows of a ``setting`` on ``n`` letters. A stack is the parameters of its pairs."""

    def __init__(self, setting: Setting, n: int, stacks: Sequence[Sequence[Weight]]) -> None:
        super().__init__(Values({}))
        self.setting, across = setting, OrderedSpins([0, *colors_of(n)])
        self.empty: Label = () if setting.has_slots else 0
        self._rows = {}
        for half in (False, True) if setting.extended else (False,):
            rows = setting.rows(n, half)
            sets = rows[0].spin_sets() or (across,) * 4
            gamma, delta = (self._on_spins(listed_on(table, sets), *sets) for table in rows)
            for k, stack in enumerate(stacks):
                pairs = [((gamma, z), (delta, ~z)) for z in stack]
                self._rows[k, half] = [self._note(table, Values({"z": z})) for pair in pairs for table, z in pair]
        legs = (across,) * (3 if setting.u_turn.sees() else 2)
        turn = self._on_spins(listed_on(setting.u_turn, legs[:2]), *legs)
        self._turns = [[self._note(turn, Values({"z": z})) for z in stack] for stack in stacks]
        constants = [weight.substituted({"z": stacks[0][0]}) for weight in map(setting.constant, setting.constants)]
        self._settle_field([weight.value for weight in constants])

    def in_field(self, weight: Weight) -> RationalFunction:
        """Return a ``weight`` in the field of the columns."""
        return move(weight.value, self.field)

    def spin_of(self, colors: Sequence[int]) -> Label:
        """Return the vertical spin with some ``colors``."""
        if not self.setting.has_slots:
            return colors[0] if colors else 0
        return tuple(sorted(colors, key=lambda c: (c > 0, -c)))

    def moves(
        self, stack: int, left: Key, colors: Sequence[int], is_last: bool
    ) -> Iterator[tuple[Key, RationalFunction]]:
        """
        Yield the spins on the right of a column of a ``stack``, with their weight, or the end if it ``is_last``.

        It has these spins on the ``left``, these ``colors`` on top, and an empty bottom.
        """
        vertices = list(map(self._tensor, self._rows[stack, is_last and self.setting.extended]))
        for (right, down), weight in down_a_column(vertices, left, self.spin_of(colors)).items():
            if down[-1] != self.empty:
                continue
            for k, turn in enumerate(map(self._tensor, self._turns[stack]) if is_last else ()):
                weight *= turn.weight((*right[2 * k : 2 * k + 2], down[2 * k + 2])[: len(turn.legs)])
            yield END if is_last else right, weight
