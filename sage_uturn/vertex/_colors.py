"""
Numbered colours, with or without bars, and how a table without spins of its own reads any set of spins.

Such a table sees the empty spin as 0, and the others as 1, 2, ... in their order. A K-matrix sees the labels
themselves, if they are integers, since their signs are its bars.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import TypeVar

from ..support.aliases import Entries, Label
from ..support.limits import require_within
from ..support.messages import warn
from ._rules import ByFunction, Rule
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .spins import ColorMultisets, OrderedSpins, SpinSet
from .table import WeightTable

_Table = TypeVar("_Table", bound=WeightTable)


class Colors(OrderedSpins):
    """
    The empty spin 0 and so many ``colors``, as the paper names them. The place of a spin is its *rank*.

    Without U-turns, ``unbarred`` is 0 and the spins are 0 < 1 < 2 < ... Otherwise that many are n < ... < 1, and the
    ``barred`` ones below them are -1 < ... < -n. As in the paper, a spin U-turn is read without its factor z^(1/2).
    """

    def __init__(self, colors: int, unbarred: int = 0) -> None:
        self.colors, self.unbarred, self.barred = colors, unbarred, colors - unbarred if unbarred else 0
        super().__init__([*range(0, -self.barred - 1, -1), *range(unbarred, 0, -1)] if unbarred else range(colors + 1))
        self.name, self.rank = self._labels.__getitem__, self._positions.__getitem__

    def _arguments(self) -> tuple[int, int]:
        return self.colors, self.unbarred

    def for_table(self, table: WeightTable) -> int:
        """Return the number of colours that a ``table`` needs. A K-matrix does not count the barred ones."""
        return self.unbarred if isinstance(table, KMatrix) else self.colors

    def entries(self, table: WeightTable) -> Entries:
        """Return the non-zero weights of a ``table``, by the ranks of their spins."""
        if table.spin_sets():
            raise ValueError("this table has its own spins, not numbered colours; use it in a VertexModel")
        entries = table.rule().on(self.for_table(table))
        if not isinstance(table, KMatrix):
            return entries
        if not self.barred and any(min(key) < 0 for key in entries):
            raise ValueError("this K-matrix has barred colours; an uncoloured one has the entries '0 0' and 'u u'")
        return {tuple(map(self.rank, key)): value for key, value in entries.items()}


def warn_if_cut_off(table: WeightTable, colors: int) -> None:
    r"""
    Warn if a ``table`` from a function leads from its first ``colors`` to the next, as occupation numbers do.
    """
    rule = table.rule()
    if not isinstance(table, LMatrix) or not isinstance(rule, ByFunction) or colors == rule.saved_colors:
        return
    for left, top, right in product(range(colors + 1), repeat=3):
        try:
            leads_on = bool(rule.at((left, top, right, colors + 1)))
        except (LookupError, ValueError):  # The function knows no more spins.
            return
        if leads_on:
            warn(
                f"the vertex {left, top, right, colors + 1} is left out, since the spins end at {colors}; if they "
                "count paths give the table vertical=Occupations(), and otherwise give it colors="
            )
            return


def numbered_spins_of(tables: Iterable[WeightTable], greatest: int) -> OrderedSpins:
    r"""
    Return the spins 0, 1, ... up to ``greatest``, or up to the ``tables``' own number of colours if that is more.
    """
    own = [colors for table in tables if (colors := table.rule().colors)]
    return OrderedSpins(range(max(own or [1, greatest]) + 1))


def _numbers(table: WeightTable, spins: SpinSet) -> dict[int, Label]:
    """The spin that each number of a table stands for."""
    if isinstance(spins, ColorMultisets) or not spins.is_finite():
        raise ValueError(
            f"a table on numbered spins cannot stand beside one on {str(spins).lower()}; give it those too"
        )
    require_within("unknowns", spins.cardinality(), "there are {} spins")
    labels = list(spins)
    if isinstance(table, KMatrix) and spins.empty == 0 and all(isinstance(label, int) for label in labels):
        return {label: label for label in labels}
    if labels[0] != spins.empty:
        raise ValueError(
            f"a table on the spins 0, 1, ... has the empty one least, unlike the {str(spins).lower()}; "
            "give the table these as spins="
        )
    return dict(enumerate(labels))


def _colors_needed(table: WeightTable, sets: Sequence[SpinSet]) -> int:
    return max(1, *(abs(number) for spins in set(sets) for number in _numbers(table, spins)))


def listed_on(table: _Table, sets: Sequence[SpinSet]) -> _Table:
    r"""
    Return a ``table`` that can be compared and saved, and is the same on these ``sets`` of spins of its legs.
    """
    if table.rule().sets:
        return table
    colors = _colors_needed(table, sets)
    table.rule().require_colors(colors)
    warn_if_cut_off(table, colors)
    if not isinstance(table.rule(), ByFunction):
        return table
    return table.restrict(colors).declaring(table.parameters(unused=True))  # Some may occur only on more colours.


def renamed(table: WeightTable, rule: Rule, sets: Sequence[SpinSet]) -> Entries:
    """The entries that a rule gives to a table on numbered spins, by the spins that the numbers stand for."""
    if isinstance(colors := sets[0], Colors):
        return {tuple(map(colors.name, key)): value for key, value in colors.entries(table).items()}
    legs = [_numbers(table, spins) for spins in sets]
    entries = rule.on(_colors_needed(table, sets))
    if not isinstance(table.rule(), ByFunction) and min(legs[0]) >= 0 and any(min(key) < 0 for key in entries):
        raise ValueError(
            "this K-matrix has barred colours, which are negative spins; give the model spins=, such as "
            "[0, -1, -2, 2, 1]"
        )
    return {
        tuple(leg[number] for leg, number in zip(legs, key, strict=True)): value
        for key, value in entries.items()
        if all(number in leg for leg, number in zip(legs, key, strict=True))
    }


def has_one_color(tables: Iterable[WeightTable]) -> bool:
    """Return whether no entry of these ``tables`` on numbered spins has two colours."""
    samples = (table.rule().on(min(2, table.rule().colors or 2)) for table in tables)
    return all(len(set(key) - {0}) < 2 for entries in samples for key in entries)
