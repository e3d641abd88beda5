"""
A rectangular grid as a network, with the weights at every place in one field.

The rows are taken from the top, to and fro, so that each begins where the last one ended. The upper row of a U-turn
on the right always runs to the right. A U-turn or a weighted end follows the first vertex that it touches. That order
of the nodes gives the order of the states.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache, reduce
from itertools import starmap
from operator import iadd, itemgetter
from typing import NamedTuple

import numpy as np

from ..algebra.fields import Names
from ..algebra.values import Values
from ..support.aliases import Array, Key, Label, RationalFunction
from ..support.identity import Identity
from ..transfer import Edge, Network, Node, require_steps
from ..vertex import TableTensor
from ..vertex.spins import OrderedSpins
from ._description import Description
from ._ends import SIDES, WeightedEnd, allowed_spins
from ._tables import Shared, variables_of
from ._weighed import Source, WeighedDiagram
from .arrays._lines import Lines
from .arrays._links import Links
from .arrays._numbering import ABSENT, NodeArrays, SpinArray, classes_of
from .parts import UTurn

Filling = tuple[tuple[Key, ...], tuple[Key, ...]]  # The rows of vertical edges, and those of horizontal ones.
_GridEdge = tuple[int, int, int]
_VERTICAL, _HORIZONTAL = range(2)  # An edge is one of these, its row in a filling, and its place in that row.


class Place(NamedTuple):
    """
    The ``row`` and ``column`` of a vertex, from 0.

    A U-turn or a weighted end has the column ``None``. It lies on a ``side``, and ``row`` is its first place along it.
    """

    row: int
    column: int | None
    side: str = "right"


@lru_cache(maxsize=2**12)
def _shared(row: Key) -> Key:
    """One object for equal rows of spins. The states of a long list have few different ones."""
    return row


class Grid(WeighedDiagram):
    """The tensor at each place of a ``description``, in a field that holds some ``more`` values too."""

    def __init__(self, description: Description, more: Sequence[RationalFunction] = ()) -> None:
        super().__init__(description.values)
        self.description = description
        self._vertices = len(description.rows) * description.width
        self.size = self._vertices + len(self.outer)
        self._lines = Lines(description)
        self._outer_places, self._end_tables = list(self.outer), cache(WeightedEnd.on_spins)
        self._keys: dict[Place, Shared] = {}
        for place in (*starmap(Place, self._lines.telling_places()), *self.outer):
            self._key(place)
        self._settle_field(more)

    def _key(self, place: Place) -> Shared:
        if place.column is not None:
            place = Place(*self._lines.first_like(place.row, place.column))
        if place not in self._keys:
            self._keys[place] = self._note(*self._source_at(place))
        return self._keys[place]

    def _note_all(self) -> None:
        for place in self._lines.distinct_places():
            self._key(Place(*place))

    @cached_property
    def turns(self) -> dict[int, UTurn]:
        """The U-turns on the right, by their upper rows."""
        return self.description.turns()

    @cached_property
    def outer(self) -> dict[Place, UTurn | WeightedEnd]:
        """The nodes on the boundary: those on the right, the left, the bottom and the top."""
        d, outer = self.description, dict[Place, UTurn | WeightedEnd]()
        for side in reversed(SIDES):
            weighted = {k: end for k, end in enumerate(d.ends(side)) if isinstance(end, WeightedEnd)}
            outer |= {Place(k, None, side): end for k, end in (d.turns(side) | weighted).items()}
        return outer

    def place(self, node: int) -> Place:
        """Return the place of a ``node``. The vertices are numbered from the top left, and then the :attr:`outer`."""
        if node < self._vertices:
            return Place(*divmod(node, self.description.width))
        return self._outer_places[node - self._vertices]

    def _source(self, node: int) -> Source:
        return self._source_at(self.place(node))

    def _source_at(self, place: Place) -> Source:
        """The table at a ``place`` on its spins, and the values that its lines or its node give."""
        d, (row, column, side) = self.description, place
        if column is not None:
            table = self._on_spins(d.table(row, column), *(d.horizontal, d.vertical[column]) * 2)
            row, column = self._lines.first_like(row, column)
            return table, d.rows[row].given, d.columns[column].given
        node, spins = self.outer[place], d.horizontal if side in ("left", "right") else d.vertical[row]
        if isinstance(node, WeightedEnd):
            return self._end_tables(node, spins), node.given
        K = node.table()
        seen = [d.vertical[-1]] if K.sees() else []
        if "T" in K.sees():
            seen.append(OrderedSpins([0, 1]))
        return self._on_spins(K, spins, spins, *seen), node.given

    def __getitem__(self, place: Place) -> TableTensor:
        return self._tensor(self._key(place))

    def _end(self, side: str, k: int) -> _GridEdge:
        """The edge in place k of a side."""
        d = self.description
        if side in ("left", "right"):
            return _HORIZONTAL, k, 0 if side == "left" else d.width
        return _VERTICAL, 0 if side == "top" else len(d.rows), k

    def _edges(self, place: Place) -> tuple[_GridEdge, ...]:
        """The (left, top, right, bottom) of a vertex, one end, or the two ends of a U-turn and perhaps its foot."""
        r, c, side = place
        if c is not None:
            return (_HORIZONTAL, r, c), (_VERTICAL, r, c), (_HORIZONTAL, r, c + 1), (_VERTICAL, r + 1, c)
        if isinstance(node := self.outer[place], WeightedEnd):
            return (self._end(side, r),)
        edges = self._end(side, r), self._end(side, r + 1), (_VERTICAL, r + 2, self.description.width - 1)
        return edges if node.table().sees() else edges[:2]

    def spins_at(self, filling: Filling, place: Place) -> Key:
        """Return the spins of a ``filling`` on which the weight of a ``place`` depends."""
        return tuple(filling[kind][r][k] for kind, r, k in self._edges(place))

    def values_at(self, place: Place) -> Values:
        """Return the values that the parameters of the table at a ``place`` finally have."""
        return self._found[self._key(place)][1]

    def spectral_parameters(self) -> tuple[Names, Names]:
        """Return the variables that are spectral, and those in doubt. What the columns bring in is not spectral."""
        d = self.description
        in_z = {variables_of(self.values_at(Place(row, 0)), ["z"]) for row in range(len(d.rows))}
        of_columns = (variables_of(d.values, column.given.variables()) for column in d.columns)
        return self._spectral_among(in_z, frozenset().union(*of_columns))

    @cached_property
    def order(self) -> list[Place]:
        """The places in the order of the nodes."""
        height, width = len(self.description.rows), self.description.width
        order, rightward = [], False
        for row in range(height):
            rightward = not rightward or row in self.turns
            order += [Place(row, column) for column in range(width)[:: 1 if rightward else -1]]
        if not self.outer:
            return order
        waiting = {edge: place for place in self.outer for edge in self._edges(place)[:2]}
        touched = ([place, *filter(None, map(waiting.get, self._edges(place)))] for place in order)
        return list(dict.fromkeys(place for places in touched for place in places))

    def boundary(self) -> Iterator[tuple[str, int, _GridEdge, tuple[Label, ...]]]:
        """Yield each end that is fixed or weighted: its side, its place there, its edge, and the spins it may have."""
        for side in SIDES:
            for k, end in enumerate(self.description.ends(side)):
                if end is not None and not isinstance(end, UTurn):
                    yield side, k, self._end(side, k), allowed_spins(end)

    def network(self) -> Network:
        """Return the grid with its boundary, as the engine sees it."""
        require_steps(self.size)
        allowed: dict[Edge, tuple[Label, ...]] = {edge: spins for _, _, edge, spins in self.boundary()}
        return Network([Node(self[place], self._edges(place)) for place in self.order], allowed)

    def moves(self, filling: Filling) -> list[Key]:
        """Return the spins that a ``filling`` gives to each place, in the order of the nodes."""
        return [self.spins_at(filling, place) for place in self.order]

    def filling(self, moves: Iterable[Key]) -> Filling:
        """Return the spins of all edges, from the ``moves`` of a state in the order of the nodes."""
        spins, (vertical, horizontal) = reduce(iadd, moves, list[Label]()), self._row_readers
        down, across = [read(spins) for read in vertical], [read(spins) for read in horizontal]
        return tuple(map(_shared, down)), tuple(map(_shared, across))

    @cached_property
    def _row_readers(self) -> list[list[Callable[[Sequence[Label]], Key]]]:
        """For each row of a filling, what picks it from the spins of all moves in one list."""
        places = {edge: k for k, edge in enumerate(edge for place in self.order for edge in self._edges(place))}

        def reader(kind: int, row: int, length: int) -> Callable[[Sequence[Label]], Key]:
            pick = itemgetter(*(places[kind, row, k] for k in range(length)))
            return pick if length > 1 else lambda spins: (pick(spins),)

        shapes = enumerate(edges.shape for edges in self.links[:2])
        return [[reader(kind, row, length) for row in range(rows)] for kind, (rows, length) in shapes]

    def _kinds(self, class_of: Callable[[Values], Hashable]) -> tuple[Array, list[int]]:
        kinds, nodes = self._lines.kinds(class_of)
        sources = map(self._source_at, self.outer)
        outer, firsts = classes_of((Identity(source[0]), class_of(source[1])) for source in sources)
        return np.append(kinds, outer + len(nodes)), nodes + [self._vertices + first for first in firsts]

    def name_of(self, node: int) -> str:
        """Return what a message calls the ``node`` with this number."""
        row, column, side = place = self.place(node)
        if column is not None:
            return f"the vertex in row {row + 1}, column {column + 1}"
        return f"the {'U-turn' if isinstance(self.outer[place], UTurn) else 'weighted end'} at {side} {row + 1}"

    @cached_property
    def links(self) -> Links:
        """The vertical edges are numbered first, and each kind row by row."""
        rows, columns = len(self.description.rows), self.description.width
        vertical = np.arange((rows + 1) * columns, dtype=np.int32).reshape(-1, columns)
        horizontal = vertical.size + np.arange(rows * (columns + 1), dtype=np.int32).reshape(rows, -1)
        return Links(vertical, horizontal, np.arange(rows * columns, dtype=np.int32).reshape(rows, columns))

    @cached_property
    def arrays(self) -> NodeArrays:
        """The nodes numbered as for :meth:`place`."""
        links, legs = self.links, np.full((self.size, 4), ABSENT, dtype=np.int32)
        for k, leg in enumerate(("left", "top", "right", "bottom")):
            legs[: self._vertices, k] = links.beside(leg).ravel()
        for row, place in zip(legs[self._vertices :], self.outer, strict=True):
            edges = [links[kind][r, k] for kind, r, k in self._edges(place)]
            row[: len(edges)] = edges
        kinds, nodes = self._kinds(lambda _: None)
        fixed = {
            int(links[kind][r, c]): spins[0]
            for side, k, (kind, r, c), spins in self.boundary()
            if Place(k, None, side) not in self.outer
        }
        return NodeArrays(legs, [self._source(node)[0] for node in nodes], kinds, fixed)

    def spin_array(self, filling: Filling) -> SpinArray:
        """Return a ``filling`` as an array."""
        return SpinArray.of_spins(spin for rows in filling for row in rows for spin in row)

    def filling_of(self, spins: SpinArray) -> Filling:
        """Return the filling that has these ``spins``."""
        by_edge = spins.spins()
        vertical, horizontal = (tuple(map(tuple, by_edge[edges].tolist())) for edges in self.links[:2])
        return vertical, horizontal
