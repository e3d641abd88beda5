"""
A rectangular grid as a network, with the weights at every place in one field.

The rows are taken from the top, to and fro, so that each begins where the last one ended. The upper row of a U-turn
always runs to the right. That order of the nodes gives the order of the states.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..algebra import FlatRing
from ..algebra.fields import Names, bare, common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..support.aliases import Key, Label, RationalFunction
from ..support.identity import Identity
from ..transfer import Edge, Network, Node, Planner
from ..vertex import TableOnSpins, TableTensor
from ..vertex.spins import OrderedSpins, SpinSet
from ..vertex.table import WeightTable
from ._description import Description
from .parts import Column, Row, UTurn

Filling = tuple[tuple[Key, ...], tuple[Key, ...]]  # The rows of vertical edges, and those of horizontal ones.
_Shared = tuple[Identity, ...]  # A table on its spins, and the parts that give it values.
_VERTICAL, _HORIZONTAL = range(2)  # An edge is one of these, its row in a filling, and its place in that row.


class Place(NamedTuple):
    """The ``row`` and ``column`` of a vertex, from 0. A U-turn has its upper row, and the column ``None``."""

    row: int
    column: int | None


def _variables(values: Values, names: Iterable[str]) -> frozenset[str]:
    """The variables in what these names become."""
    return frozenset(bare(name) for image in values.images(names).values() for name in names_in(image))


def _names_at(table: TableOnSpins, values: Values) -> set[str]:
    """The variables of a table. An infinite one may have z only at vertices that are not listed."""
    is_hidden = not table.is_listed() and "z" in map(bare, values) and "z" not in map(bare, table.names)
    return table.names | {"z"} if is_hidden else table.names


class Grid:
    """
    The tensor at each place of a ``description``. Places with the same table and values share one.

    ``names`` are the variables of the model, which lie in ``field``. That holds some ``more`` values too.
    """

    def __init__(self, description: Description, more: Sequence[RationalFunction] = ()) -> None:
        self.description = description
        self._tables: dict[tuple[Identity, tuple[SpinSet, ...]], TableOnSpins] = {}
        self._found: dict[_Shared, tuple[TableOnSpins, Values]] = {}
        self._keys = {place: self._find(place) for place in self.places()}
        images = {key: values.images(_names_at(table, values)) for key, (table, values) in self._found.items()}
        # A variable that a row is given stays in the ring, even if no weight has it.
        given = [weight.value for _, values in self._found.values() for weight in values.values()] + list(more)
        used = [image for found in images.values() for image in found.values()]
        ones = [table.one for table in self._tables.values()]
        common = common_field([*given, *used, *ones])
        occurring = {bare(name) for value in (*given, *used) for name in names_in(value)}
        self.names = tuple(
            sorted((name for name in common.variable_names() if bare(name) in occurring), key=variable_order)
        )
        self.field = field(self.names or ("z",), common.base_ring())
        self._images = images
        self._tensors: dict[_Shared, TableTensor] = {}

    def places(self) -> Iterator[Place]:
        """Yield the vertices from the top left, and then the U-turns."""
        d = self.description
        yield from (Place(row, column) for row in range(len(d.rows)) for column in range(len(d.top)))
        yield from (Place(row, None) for row in self.turns)

    @cached_property
    def turns(self) -> dict[int, UTurn]:
        """The U-turns by their upper rows."""
        return self.description.turns()

    def _on_spins(self, table: WeightTable, *sets: SpinSet) -> TableOnSpins:
        key = Identity(table), sets
        if key not in self._tables:
            self._tables[key] = TableOnSpins(table, sets)
        return self._tables[key]

    def _find(self, place: Place) -> _Shared:
        """Note the table and the values of a place, and return the key under which they are kept."""
        d, (row, column) = self.description, place
        if column is None:
            K = self.turns[row].table()
            seen = [d.vertical[-1]] if K.sees() else []
            if "T" in K.sees():
                seen.append(OrderedSpins([0, 1]))
            table = self._on_spins(K, d.horizontal, d.horizontal, *seen)
            parts: list[Row | Column | UTurn] = [self.turns[row]]
        else:
            table = self._on_spins(d.table(row, column), *(d.horizontal, d.vertical[column]) * 2)
            parts = [d.rows[row], *filter(lambda part: part.given, [d.columns[column]])]
        key = Identity(table), *map(Identity, parts)
        if key not in self._found:
            values = parts[0].given.then(parts[1].given, table.names) if len(parts) > 1 else parts[0].given
            self._found[key] = table, values.with_roots(table.names).then(d.values)
        return key

    def _tensor(self, key: _Shared) -> TableTensor:
        if key not in self._tensors:
            images = {name: move(image, self.field) for name, image in self._images[key].items()}
            self._tensors[key] = TableTensor(self._found[key][0], self.field, images)
        return self._tensors[key]

    def __getitem__(self, place: Place) -> TableTensor:
        return self._tensor(self._keys[place])

    def _edges(self, place: Place) -> tuple[tuple[int, int, int], ...]:
        """The (left, top, right, bottom) of a vertex, or the (top, bottom) of a U-turn and perhaps its foot."""
        (r, c), width = place, len(self.description.top)
        if c is not None:
            return (_HORIZONTAL, r, c), (_VERTICAL, r, c), (_HORIZONTAL, r, c + 1), (_VERTICAL, r + 1, c)
        edges = (_HORIZONTAL, r, width), (_HORIZONTAL, r + 1, width), (_VERTICAL, r + 2, width - 1)
        return edges if self.turns[r].table().sees() else edges[:2]

    def spins_at(self, filling: Filling, place: Place) -> Key:
        """Return the spins of a ``filling`` on which the weight of a ``place`` depends."""
        return tuple(filling[kind][r][k] for kind, r, k in self._edges(place))

    def values_at(self, place: Place) -> Values:
        """Return the values that the parameters of the table at a ``place`` finally have."""
        return self._found[self._keys[place]][1]

    def spectral_parameters(self) -> tuple[Names, Names]:
        """
        The variables that are spectral, and those for which this is in doubt.

        A variable is spectral if the z of some row has no other, apart from the tables' own parameters, those that
        the columns bring in, and then those in the values of other parameters. A row that is still left with
        several, none of them spectral, is in doubt. There the names z1, z2, ... are taken as spectral.
        """
        d = self.description
        in_z = {_variables(self.values_at(Place(row, 0)), ["z"]) for row in range(len(d.rows))}
        own: set[str] = set().union(*(_variables(d.values, column.given.variables()) for column in d.columns))
        elsewhere: set[str] = set()
        for table, values in self._found.values():
            parameters = {bare(name) for name in table.names} - {"z"}
            own |= parameters - set(map(bare, values))
            elsewhere |= _variables(values, parameters)
        candidates = [names - own if len(names - own) == 1 else names - own - elsewhere for names in in_z]
        spectral = set().union(*(names for names in candidates if len(names) == 1))
        doubtful = set().union(*(names for names in candidates if not names & spectral))
        spectral |= {name for name in doubtful if re.fullmatch(r"z\d*", name)}
        return tuple(sorted(spectral, key=variable_order)), tuple(sorted(doubtful, key=variable_order))

    def are_listed(self) -> bool:
        """Whether all the tables are finite."""
        return all(table.is_listed() for table in self._tables.values())

    @cached_property
    def order(self) -> list[Place]:
        """The places in the order of the nodes."""
        order, rightward, width = [], False, len(self.description.top)
        for row in range(len(self.description.rows)):
            rightward = not rightward or row in self.turns
            order += [Place(row, column) for column in range(width)[:: 1 if rightward else -1]]
            if row in self.turns:
                order.append(Place(row, None))
        return order

    @cached_property
    def planner(self) -> Planner:
        """The engine for this grid and its boundary."""
        d = self.description
        ends: list[tuple[Edge, Label]] = []
        for r, side in ((0, d.top), (len(d.rows), d.bottom)):
            ends += [((_VERTICAL, r, k), spin) for k, spin in enumerate(side)]
        for k, side in ((0, d.left), (len(d.top), tuple(d.right_ends()))):
            ends += [((_HORIZONTAL, r, k), spin) for r, spin in enumerate(side)]
        fixed = {edge: (spin,) for edge, spin in ends if spin is not None and not isinstance(spin, UTurn)}
        return Planner(Network([Node(self[place], self._edges(place)) for place in self.order], fixed))

    @cached_property
    def flat_ring(self) -> FlatRing:
        """The ring of the partition function. Of an infinite table it holds the weights that occur in the states."""
        listed = (weight for key in self._found for weight in self._tensor(key).listed().values())
        met = [] if self.are_listed() else [weight for step in self.planner.weights() for weight in step]
        return FlatRing(self.field, self.names, [*listed, *met])

    def filling(self, moves: Iterable[Key]) -> Filling:
        """Return the spins of all edges, from the ``moves`` of a state in the order of the nodes."""
        rows, columns = len(self.description.rows), len(self.description.top)
        vertical: list[list[Label]] = [[None] * columns for _ in range(rows + 1)]
        horizontal: list[list[Label]] = [[None] * (columns + 1) for _ in range(rows)]
        for (r, c), spins in zip(self.order, moves, strict=True):
            if c is not None:
                horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c] = spins
        return tuple(map(tuple, vertical)), tuple(map(tuple, horizontal))
