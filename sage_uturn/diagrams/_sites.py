"""The weights at every place of a grid, in one field."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from ..algebra.fields import Names, bare, common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..support.aliases import Label, Plain, RationalFunction
from ..support.identity import Identity
from ..transfer import Filling, Place, VertexGraph, VertexGrid, spins_at
from ..vertex import Site, TableOnSpins
from ..vertex.spins import OrderedSpins, SpinSet
from ..vertex.table import WeightTable
from ._description import Description
from .parts import UTurn


def _variables(values: Values, names: Iterable[str]) -> frozenset[str]:
    """The variables in what these names become."""
    return frozenset(bare(name) for image in values.images(names).values() for name in names_in(image))


def _names_at(table: TableOnSpins, values: Values) -> set[str]:
    """The variables of a table. One with a rule may have z only at vertices that are not listed."""
    is_hidden = not table.is_listed() and "z" in map(bare, values) and "z" not in map(bare, table.names)
    return table.names | {"z"} if is_hidden else table.names


class Sites:
    """
    The ``Site`` of each place of a description. Places with the same table and values share one.

    ``names`` are the variables of the model, which lie in ``field``.
    """

    def __init__(self, description: Description) -> None:
        self.description = description
        self._tables: dict[Plain, TableOnSpins] = {}
        self._found: dict[Plain, tuple[TableOnSpins, Values]] = {}
        self._keys = {place: self._find(place) for place in self.places()}
        images = {key: values.images(_names_at(table, values)) for key, (table, values) in self._found.items()}
        # A variable that a row is given stays in the ring, even if no weight has it.
        given = [weight.value for _, values in self._found.values() for weight in values.values()]
        used = [image for found in images.values() for image in found.values()]
        ones = [table.one for table in self._tables.values()]
        common = common_field([*given, *used, *ones])
        occurring = {bare(name) for value in (*given, *used) for name in names_in(value)}
        self.names = tuple(
            sorted((name for name in common.variable_names() if bare(name) in occurring), key=variable_order)
        )
        self.field = field(self.names or ("z",), common.base_ring())
        self._images = images
        self._sites: dict[Plain, Site] = {}

    def places(self) -> Iterator[Place]:
        d = self.description
        yield from (Place(row, column) for row in range(len(d.rows)) for column in range(len(d.top)))
        yield from (Place(row, None) for row in self.turns)

    @cached_property
    def turns(self) -> dict[int, UTurn]:
        return self.description.turns()

    def _on_spins(self, table: WeightTable, *sets: SpinSet) -> TableOnSpins:
        key = Identity(table), sets
        if key not in self._tables:
            self._tables[key] = TableOnSpins(table, sets)
        return self._tables[key]

    def _find(self, place: Place) -> Plain:
        """Note the table and the values of a place, and return the key under which they are kept."""
        d, (row, column) = self.description, place
        if column is None:
            K = self.turns[row].table()
            seen = [d.vertical[-1]] * bool(K.sees()) + [OrderedSpins([0, 1])] * ("T" in K.sees())
            table = self._on_spins(K, d.horizontal, d.horizontal, *seen)
            parts: list[Plain] = [self.turns[row]]
        else:
            table = self._on_spins(d.table(row, column), *(d.horizontal, d.vertical[column]) * 2)
            parts = [d.rows[row], *filter(lambda part: part._values, [d.columns[column]])]
        key = Identity(table), *map(Identity, parts)
        if key not in self._found:
            values = parts[0]._values.then(parts[1]._values, table.names) if len(parts) > 1 else parts[0]._values
            self._found[key] = table, values.with_roots(table.names).then(d.values)
        return key

    def _site(self, key: Plain) -> Site:
        if key not in self._sites:
            images = {name: move(image, self.field) for name, image in self._images[key].items()}
            self._sites[key] = Site(self._found[key][0], self.field, images)
        return self._sites[key]

    def __getitem__(self, place: Place) -> Site:
        return self._site(self._keys[place])

    def spins_at(self, filling: Filling, place: Place) -> tuple[Label, ...]:
        """The spins on which the weight of a place depends."""
        sees_foot = place.column is None and self.turns[place.row].table().sees()
        return spins_at(filling, place, 3 if sees_foot else 2)

    def values_at(self, place: Place) -> Values:
        """The values that the parameters of the table at a place finally have."""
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
        own: set[str] = set().union(*(_variables(d.values, column._values.variables()) for column in d.columns))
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

    def listed_weights(self) -> Iterator[RationalFunction]:
        return (weight for key in self._found for weight in self._site(key).listed().values())

    def weights_of(self, graph: VertexGraph) -> list[list[RationalFunction]]:
        """The weight of each move of each step."""
        return [
            list(map(self[place].weight, step.moves)) for step, place in zip(graph.steps, graph.places, strict=True)
        ]

    def grid(self) -> VertexGrid:
        """What the engine sees."""
        d = self.description

        def allowed(side: Iterable[Label | UTurn]) -> list[list[Label] | None]:
            return [None if end is None or isinstance(end, UTurn) else [end] for end in side]

        turns = {}
        for row in self.turns:
            site = self[Place(row, None)]
            turns[row] = [spins for bottom in d.horizontal for spins in site.with_top(bottom)]
        return VertexGrid(
            lambda row, column, top: self[Place(row, column)].with_top(top),
            turns,
            [list(spins) if top is None else [top] for top, spins in zip(d.top, d.vertical, strict=True)],
            allowed(d.bottom),
            allowed(d.left),
            allowed(d.right_ends()),
        )
