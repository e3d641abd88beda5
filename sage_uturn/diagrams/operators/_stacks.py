"""Operators with their weights in one field: as stacks of rows, on any columns."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ...algebra import FlatRing
from ...algebra.fields import monic, move
from ...algebra.values import Values
from ...support.aliases import Entries, Key, Poly, RationalFunction, RingElement
from ...support.coefficients import common_multiple, exact_quotient
from ...support.identity import distinct
from ...transfer import Tensor
from ...vertex import directions_of, listed_on
from ...vertex.spins import SpinSet
from .._tables import WeighedTables
from ..parts import Column
from ._words import Terms, horizontal_spins, rows_of


class Stack(NamedTuple):
    """
    Some ``rows`` from the top, by their numbers, and the weights of the spins on their ``left`` and ``right`` ends.
    """

    rows: tuple[int, ...]
    left: Entries
    right: Entries


def _normalized(weights: Entries) -> tuple[RationalFunction, tuple[tuple[Key, RationalFunction], ...]]:
    """One of the weights, and all of them over that one."""
    keys = sorted(weights, key=str)
    return weights[keys[0]], tuple((key, monic(weights[key] / weights[keys[0]])) for key in keys)


class Stacks(WeighedTables):
    """
    Some ``operators`` on these ``vertical`` spins and ``columns``. Each is the sum of its list in ``stacks``.

    Words with the same rows share a stack where they can, so the many terms of a double row are summed as one.
    """

    def __init__(self, operators: Sequence[Terms], vertical: SpinSet, columns: Sequence[Column] = (Column(),)) -> None:
        super().__init__(Values({}))
        self.vertical, self.rows, self.columns = vertical, rows_of(operators), columns
        self.across = [horizontal_spins(row, vertical) for row in self.rows]
        listed = cache(listed_on)
        self._keys = []
        for row, across in zip(self.rows, self.across, strict=True):
            sets = (across, vertical) * 2
            table = self._on_spins(listed(row.table(), sets), *sets)
            self._keys.append([self._note(table, row.given, column.given) for column in columns])
        coefficients = [c.value for terms in operators for c in terms.values()]
        self._settle_field(coefficients)
        self._coefficients = [move(c, self.field) for c in coefficients]
        self.stacks = list(map(self._stacks_of, operators))

    def _stacks_of(self, terms: Terms) -> list[Stack]:
        """The words as stacks. Right ends whose left ends have proportional weights share one."""
        number = {row: k for k, row in enumerate(self.rows)}
        lefts: dict[tuple[tuple[int, ...], Key], Entries] = defaultdict(dict)
        for word, c in terms.items():
            rows, left, right = zip(*word, strict=True) if word else ((), (), ())
            if weight := move(c.value, self.field):
                lefts[tuple(map(number.__getitem__, rows)), right][left] = weight
        rights: dict[tuple[tuple[int, ...], tuple[tuple[Key, RationalFunction], ...]], Entries] = defaultdict(dict)
        for (rows, right), weights in lefts.items():
            scale, shape = _normalized(weights)
            rights[rows, shape][right] = scale
        normal = ((rows, left, *_normalized(right)) for (rows, left), right in rights.items())
        return [Stack(rows, {key: scale * c for key, c in left}, dict(right)) for rows, left, scale, right in normal]

    def vertex(self, row: int, column: int = 0) -> Tensor:
        """Return the weights of a ``row``, by its number, in a ``column``."""
        return self._tensor(self._keys[row][column])

    def in_ring(self, parts: Sequence[tuple[dict[Key, Poly], Poly]]) -> tuple[FlatRing, dict[Key, RingElement]]:
        """Return the ring of the operators, and the sum of some ``parts``, each of numerators over one denominator."""
        common = self.field.ring()(common_multiple([denominator for _, denominator in parts]))
        total: dict[Key, Poly] = parts[0][0] if len(parts) == 1 and parts[0][1] == common else {}
        for sums, denominator in () if total else parts:
            scale = exact_quotient(common, denominator)
            for key, value in sums.items():
                total[key] = total[key] + scale * value if key in total else scale * value
        weights = [*self.listed_weights(), *self._coefficients]
        if not self.are_listed():
            weights += [monic(self.field(value, common)) for value in distinct(total.values())]
        flat = FlatRing(self.field, self.names, weights)
        return flat, flat.quotients({key: value for key, value in total.items() if value}, common)

    def shift(self) -> int | None:
        """
        Return the number of paths that the first operator adds from its top to its bottom, if that is always the same.
        """
        directions = list(map(self._direction, range(len(self.rows))))
        if None in directions:
            return None

        def entering(rows: Sequence[int], spins: Key) -> int:
            return sum(
                (directions[k] or 0) * len(self.across[k].paths(spin)) for k, spin in zip(rows, spins, strict=True)
            )

        shifts = {
            entering(rows, a) - entering(rows, b) for rows, left, right in self.stacks[0] for a in left for b in right
        }
        return None if len(shifts) > 1 else max(shifts, default=0)

    def _direction(self, row: int) -> int | None:
        """1 if the vertices of a row conserve paths that run to the right, -1 if to the left, and else ``None``."""
        return max(directions_of(*self._tensor(self._keys[row][0]).keys()), default=None)
