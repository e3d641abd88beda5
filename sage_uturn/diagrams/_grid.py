"""
A rectangular grid as a network, with the weights at every place in one field.

The rows are taken from the top, to and fro, so that each begins where the last one ended. The upper row of a U-turn
always runs to the right. That order of the nodes gives the order of the states.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..algebra.fields import Names
from ..algebra.values import Values
from ..support.aliases import Key, Label, RationalFunction
from ..transfer import Edge, Network, Node
from ..vertex import TableTensor
from ..vertex.spins import OrderedSpins
from ._description import Description
from ._weighed import Shared, WeighedDiagram, variables_of
from .parts import UTurn

Filling = tuple[tuple[Key, ...], tuple[Key, ...]]  # The rows of vertical edges, and those of horizontal ones.
_VERTICAL, _HORIZONTAL = range(2)  # An edge is one of these, its row in a filling, and its place in that row.


class Place(NamedTuple):
    """The ``row`` and ``column`` of a vertex, from 0. A U-turn has its upper row, and the column ``None``."""

    row: int
    column: int | None


class Grid(WeighedDiagram):
    """The tensor at each place of a ``description``, in a field that holds some ``more`` values too."""

    def __init__(self, description: Description, more: Sequence[RationalFunction] = ()) -> None:
        super().__init__(description.values)
        self.description = description
        self._keys = {place: self._find(place) for place in self.places()}
        self._settle_field(more)

    def places(self) -> Iterator[Place]:
        """Yield the vertices from the top left, and then the U-turns."""
        d = self.description
        yield from (Place(row, column) for row in range(len(d.rows)) for column in range(len(d.top)))
        yield from (Place(row, None) for row in self.turns)

    @cached_property
    def turns(self) -> dict[int, UTurn]:
        """The U-turns by their upper rows."""
        return self.description.turns()

    def _find(self, place: Place) -> Shared:
        """Note the table and the values of a place."""
        d, (row, column) = self.description, place
        if column is not None:
            table = self._on_spins(d.table(row, column), *(d.horizontal, d.vertical[column]) * 2)
            return self._note(table, d.rows[row].given, d.columns[column].given)
        K = self.turns[row].table()
        seen = [d.vertical[-1]] if K.sees() else []
        if "T" in K.sees():
            seen.append(OrderedSpins([0, 1]))
        return self._note(self._on_spins(K, d.horizontal, d.horizontal, *seen), self.turns[row].given)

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
        """Return the variables that are spectral, and those in doubt. What the columns bring in is not spectral."""
        d = self.description
        in_z = {variables_of(self.values_at(Place(row, 0)), ["z"]) for row in range(len(d.rows))}
        of_columns = (variables_of(d.values, column.given.variables()) for column in d.columns)
        return self._spectral_among(in_z, frozenset().union(*of_columns))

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

    def network(self) -> Network:
        """Return the grid with its boundary, as the engine sees it."""
        d = self.description
        ends: list[tuple[Edge, Label]] = []
        for r, side in ((0, d.top), (len(d.rows), d.bottom)):
            ends += [((_VERTICAL, r, k), spin) for k, spin in enumerate(side)]
        for k, side in ((0, d.left), (len(d.top), tuple(d.right_ends()))):
            ends += [((_HORIZONTAL, r, k), spin) for r, spin in enumerate(side)]
        fixed = {edge: (spin,) for edge, spin in ends if spin is not None and not isinstance(spin, UTurn)}
        return Network([Node(self[place], self._edges(place)) for place in self.order], fixed)

    def moves(self, filling: Filling) -> list[Key]:
        """Return the spins that a ``filling`` gives to each place, in the order of the nodes."""
        return [self.spins_at(filling, place) for place in self.order]

    def filling(self, moves: Iterable[Key]) -> Filling:
        """Return the spins of all edges, from the ``moves`` of a state in the order of the nodes."""
        rows, columns = len(self.description.rows), len(self.description.top)
        vertical: list[list[Label]] = [[None] * columns for _ in range(rows + 1)]
        horizontal: list[list[Label]] = [[None] * (columns + 1) for _ in range(rows)]
        for (r, c), spins in zip(self.order, moves, strict=True):
            if c is not None:
                horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c] = spins
        return tuple(map(tuple, vertical)), tuple(map(tuple, horizontal))
