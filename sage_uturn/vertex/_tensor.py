"""
A table where it stands: on the spins of a model or an equation, and at the values of its row and column.

A table without spins of its own sees the empty spin as 0, and the others as 1, 2, ... in their order. A
K-matrix sees the labels themselves, if they are integers, since their signs are its bars.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import product
from typing import TypeVar

from ..algebra import variable
from ..algebra.fields import ROOT, bare, move, names_in
from ..support.aliases import Key, Label, RationalFunction, Ring
from ..support.identity import OnceForEach, distinct
from ..support.limits import require_within
from ..support.messages import warn
from ._labelled import ByRule
from ._sources import ByFunction, Entries, Source
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .spins import ColorMultisets, OrderedSpins, SpinSet
from .table import WeightTable

_Table = TypeVar("_Table", bound=WeightTable)


def warn_if_cut_off(table: WeightTable, colors: int) -> None:
    r"""
    Warn if a ``table`` from a function leads from its first ``colors`` to the next, as occupation numbers do.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: from sage_uturn.vertex._tensor import warn_if_cut_off
        sage: warn_if_cut_off(LMatrix.gamma(), 2)
    """
    source = table._source
    if not isinstance(table, LMatrix) or not isinstance(source, ByFunction) or colors == source.saved_colors:
        return
    for left, top, right in product(range(colors + 1), repeat=3):
        try:
            leads_on = bool(source.at((left, top, right, colors + 1)))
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

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: from sage_uturn.vertex._tensor import numbered_spins_of
        sage: numbered_spins_of([LMatrix.gamma().restrict(2)], 1)
        Spins 0 < 1 < 2
    """
    own = [table._source.colors for table in tables if table._source.colors]
    return OrderedSpins(range(max(own or [1, greatest]) + 1))


def _numbers(table: WeightTable, spins: SpinSet) -> dict[int, Label]:
    """The spin that each number of a table stands for."""
    if isinstance(spins, ColorMultisets) or not spins.is_finite():
        raise ValueError(
            f"a table on numbered spins cannot stand beside one on {str(spins).lower()}; give it those too"
        )
    require_within("unknowns", spins._size(), "there are {} spins")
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

    EXAMPLES::

        sage: from sage_uturn import KMatrix, OrderedSpins
        sage: from sage_uturn.vertex._tensor import listed_on
        sage: listed_on(KMatrix(lambda top, bottom, z: int(top == bottom >= 0)), [OrderedSpins([0, 1])] * 2).entries()
        {(0, 0): 1, (1, 1): 1}
    """
    if table._source.sets:
        return table
    colors = _colors_needed(table, sets)
    table._source.require_colors(colors)
    warn_if_cut_off(table, colors)
    if not isinstance(table._source, ByFunction):
        return table
    listed = table.restrict(colors)
    listed._declared = table.parameters(unused=True)  # One that needs more colours may still be given a value.
    return listed


def _with_its_root(table: WeightTable) -> Source:
    """The weights of a table, with the factor that the entries of a spin U-turn leave out."""
    if not isinstance(table, KMatrix) or not table.is_spin():
        return table._source
    return table._source.mapped("spin", lambda _, weight: weight * variable(ROOT + "z"))


def _renamed(table: WeightTable, sets: Sequence[SpinSet]) -> Entries:
    """The entries of a table on numbered spins, by the spins that the numbers stand for."""
    legs = [_numbers(table, spins) for spins in sets]
    entries = _with_its_root(table).on(_colors_needed(table, sets))
    if not isinstance(table._source, ByFunction) and min(legs[0]) >= 0 and any(min(key) < 0 for key in entries):
        raise ValueError(
            "this K-matrix has barred colours, which are negative spins; give the model spins=, such as "
            "[0, -1, -2, 2, 1]"
        )
    return {
        tuple(leg[number] for leg, number in zip(legs, key, strict=True)): value
        for key, value in entries.items()
        if all(number in leg for leg, number in zip(legs, key, strict=True))
    }


def _in_surroundings(K: KMatrix, sets: Sequence[SpinSet]) -> Entries:
    """The entries of a corner by (top, bottom, foot), and also by T if there is a fourth set."""
    if not sets[2].is_finite():
        raise ValueError(f"a corner needs finitely many spins at its foot, not the {str(sets[2]).lower()}")
    on_spins = cache(lambda *surroundings: TableOnSpins(K.at(*surroundings), sets[:2]).listed)
    return {
        (*key, foot, *tight): value
        for foot, *tight in product(*sets[2:])
        for key, value in on_spins(foot == sets[2].empty, *tight).items()
    }


class TableOnSpins:
    r"""
    A ``table`` read on these ``sets`` of spins, one for each leg. What a corner sees counts as further legs.

    ``listed`` are its entries, or those on few paths if it has infinitely many, and ``names`` its variables.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, OrderedSpins
        sage: from sage_uturn.vertex._tensor import TableOnSpins
        sage: TableOnSpins(LMatrix.gamma(), [OrderedSpins([0, 'red'])] * 4).with_top(0)['red', 0, 0, 'red']
        z
    """

    def __init__(self, table: WeightTable, sets: Sequence[SpinSet]) -> None:
        source = table._source
        if isinstance(table, KMatrix) and len(sets) > 2:
            self._take(_in_surroundings(table, sets), sets, table.at()._source)
            return
        if source.sets and source.sets != tuple(sets):
            own, other = next(pair for pair in zip(source.sets, sets, strict=True) if pair[0] != pair[1])
            raise ValueError(f"the spins of an edge differ: '{own}' in one table, and '{other}' beside it")
        self._take(_with_its_root(table).sample(1) if source.sets else _renamed(table, sets), sets, source)

    def _take(self, listed: Entries, sets: Sequence[SpinSet], source: Source) -> None:
        """Keep the listed entries, index them by their top spin, and collect the names of their variables."""
        self.listed, self._sets, self._rule = listed, sets, source if isinstance(source, ByRule) else None
        self.names: set[str] = set().union(*map(names_in, distinct(self.listed.values())))
        self.one = next(iter(self.listed.values()), source.field(1).one()).parent().one()
        self._by_top: dict[Label, Entries] = defaultdict(dict)
        for key, value in self._in_order(self.listed).items():
            self._by_top[key[1]][key] = value
        if self._rule:
            self.names |= {name for name in source.field(1).variable_names() if bare(name) != "z"}

    def _in_order(self, entries: Entries) -> Entries:
        positions = [cache(S._position) for S in self._sets]
        keys = sorted(entries, key=lambda key: [place(spin) for place, spin in zip(positions, key, strict=True)])
        return {key: entries[key] for key in keys}

    def is_listed(self) -> bool:
        """Return whether ``listed`` is the whole table."""
        return self._rule is None

    def with_top(self, top: Label) -> Entries:
        """Return the entries whose second spin is ``top``, in the order of their spins."""
        return self._in_order(self._rule.with_top(top)) if self._rule else self._by_top[top]


def _at_images(field: Ring, images: Mapping[str, RationalFunction], value: RationalFunction) -> RationalFunction:
    if missing := names_in(value).difference(images):  # Only z can be, and only in a table with a rule.
        raise ValueError(f"the table has {min(missing)} only at vertices with many paths; give it a value in each row")
    return move(value, field, **images)


class Site:
    r"""
    A ``table`` on some spins, whose variables have these ``images`` in one ``field``.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, OrderedSpins
        sage: from sage_uturn.algebra.fields import field
        sage: from sage_uturn.vertex._tensor import Site, TableOnSpins
        sage: F = field(('u',))
        sage: Site(TableOnSpins(LMatrix.gamma(), [OrderedSpins([0, 1])] * 4), F, {'z': 1/F.gen()}).with_top(1)
        {(0, 1, 1, 0): 1, (1, 1, 1, 1): 1/u}
    """

    def __init__(self, table: TableOnSpins, field: Ring, images: Mapping[str, RationalFunction]) -> None:
        self.table, self._field = table, field
        self._moved = OnceForEach(partial(_at_images, field, images))
        self._by_top: dict[Label, Entries] = {}

    def _at_values(self, entries: Entries) -> Entries:
        return {key: moved for key, value in entries.items() if (moved := self._moved(value))}

    def with_top(self, top: Label) -> Entries:
        """Return the non-zero weights whose second spin is ``top``."""
        if top not in self._by_top:
            self._by_top[top] = self._at_values(self.table.with_top(top))
        return self._by_top[top]

    def listed(self) -> Entries:
        """Return the non-zero weights, or those on few paths if there are infinitely many."""
        return self._at_values(self.table.listed)

    def weight(self, spins: Key) -> RationalFunction:
        """Return the weight of these ``spins``."""
        return self.with_top(spins[1]).get(spins, self._field.zero())
