"""A diagram with the weights at every node, all in one field. This is what a model, a matrix or an equation sums."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Protocol

from ..algebra import FlatRing
from ..algebra.fields import SPECTRAL, Names, bare, common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..support.aliases import Key, RationalFunction, Unchecked
from ..support.identity import Identity
from ..transfer import Network, Planner
from ..vertex import Looks, TableOnSpins, TableTensor
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable

Shared = tuple[Identity, ...]  # A table on its spins, and the values that it is given.


class ModelDescription(Protocol):
    """What determines a model: equal descriptions give the same Parent."""

    @property
    def values(self) -> Values:
        """The values that are put in last."""

    def at(self, values: Values) -> "ModelDescription":
        """Return the same description with these ``values`` in their place."""

    def arguments(self) -> tuple[Unchecked, ...]:
        """Return the arguments of the model's constructor."""


def variables_of(values: Values, names: Iterable[str]) -> frozenset[str]:
    """The variables in what these names become."""
    return frozenset(bare(name) for image in values.images(names).values() for name in names_in(image))


def _names_at(table: TableOnSpins, values: Values) -> set[str]:
    """The variables of a table. An infinite one may have z only at vertices that are not listed."""
    is_hidden = not table.is_listed() and "z" in map(bare, values) and "z" not in map(bare, table.names)
    return table.names | {"z"} if is_hidden else table.names


class WeighedTables:
    """
    The tensors of a diagram, into which some ``values`` are put last. Nodes with the same table and values share one.

    A subclass notes the table of each node, and then settles the field. That gives ``names``, the variables that are
    left, and their ``field``.
    """

    def __init__(self, values: Values) -> None:
        self._values = values
        self._tables: dict[tuple[Identity, tuple[SpinSet, ...]], TableOnSpins] = {}
        self._found: dict[Shared, tuple[TableOnSpins, Values]] = {}
        self._tensors: dict[Shared, TableTensor] = {}

    def _on_spins(self, table: WeightTable, *sets: SpinSet) -> TableOnSpins:
        key = Identity(table), sets
        if key not in self._tables:
            self._tables[key] = TableOnSpins(table, sets)
        return self._tables[key]

    def _note(self, table: TableOnSpins, first: Values, second: Values | None = None) -> Shared:
        """Note a table that is given some values, and perhaps then others. Return the key of its tensor."""
        key = Identity(table), Identity(first), Identity(second or None)
        if key not in self._found:
            values = first.then(second, table.names) if second else first
            self._found[key] = table, values.with_roots(table.names).then(self._values)
        return key

    def _settle_field(self, more: Sequence[RationalFunction] = ()) -> None:
        """Find the variables of the tables that were noted, and of some more values."""
        images = {key: values.images(_names_at(table, values)) for key, (table, values) in self._found.items()}
        # A variable that a table is given stays in the ring, even if no weight has it.
        given = [weight.value for _, values in self._found.values() for weight in values.values()] + list(more)
        used = [image for found in images.values() for image in found.values()]
        ones = [table.one for table, _ in self._found.values()]
        common = common_field([*given, *used, *ones])
        occurring = {bare(name) for value in (*given, *used) for name in names_in(value)}
        self.names = tuple(
            sorted((name for name in common.variable_names() if bare(name) in occurring), key=variable_order)
        )
        self.field = field(self.names or ("z",), common.base_ring())
        self._images = images

    def _tensor(self, key: Shared) -> TableTensor:
        if key not in self._tensors:
            images = {name: move(image, self.field) for name, image in self._images[key].items()}
            self._tensors[key] = TableTensor(self._found[key][0], self.field, images)
        return self._tensors[key]

    def _spectral_among(
        self, in_z: set[frozenset[str]], not_spectral: Iterable[str] = (), others: Iterable["WeighedTables"] = ()
    ) -> tuple[Names, Names]:
        """
        The variables that are spectral, and those for which this is in doubt, from the variables in each z.

        A variable is spectral if some z has no other, apart from the tables' own parameters, those that are known
        not to be, and then those in the values of other parameters. A z that is still left with several, none of
        them spectral, is in doubt. There the names z1, z2, ... are taken as spectral.
        """
        own = set(not_spectral)
        elsewhere: set[str] = set()
        for table, values in (pair for diagram in (self, *others) for pair in diagram._found.values()):
            parameters = {bare(name) for name in table.names} - set(SPECTRAL)
            own |= parameters - set(map(bare, values))
            elsewhere |= variables_of(values, parameters)
        candidates = [names - own if len(names - own) == 1 else names - own - elsewhere for names in in_z]
        spectral = set().union(*(names for names in candidates if len(names) == 1))
        doubtful = set().union(*(names for names in candidates if not names & spectral))
        spectral |= {name for name in doubtful if re.fullmatch(r"z\d*", name)}
        return tuple(sorted(spectral, key=variable_order)), tuple(sorted(doubtful, key=variable_order))

    def are_listed(self) -> bool:
        """Return whether all the tables are finite."""
        return all(table.is_listed() for table in self._tables.values())

    def listed_weights(self) -> list[RationalFunction]:
        """Return the weights of all the tables. An infinite one gives those with few paths."""
        return [weight for key in self._found for weight in self._tensor(key).listed().values()]

    @cached_property
    def look(self) -> Looks:
        """How a spin of a set is drawn."""
        return Looks((table.sets, table.listed) for table in self._tables.values() if table.leading)


class WeighedDiagram(WeighedTables, ABC):
    """The tensors of a diagram with its boundary, and the engine for them."""

    @abstractmethod
    def network(self) -> Network:
        """Return the diagram with its boundary, as the engine sees it."""

    @abstractmethod
    def filling(self, moves: Iterable[Key]) -> Hashable:
        """Return the spins of all edges, from the ``moves`` of a state: the spins of each node of the network."""

    @abstractmethod
    def moves(self, filling: Unchecked) -> list[Key]:
        """Return the spins that a ``filling`` gives to each node of the network."""

    @cached_property
    def planner(self) -> Planner:
        """The engine for the network."""
        return Planner(self.network())

    @cached_property
    def flat_ring(self) -> FlatRing:
        """The ring of the partition function. Of an infinite table it holds the weights that occur in the states."""
        met = [] if self.are_listed() else [weight for step in self.planner.weights() for weight in step]
        return FlatRing(self.field, self.names, [*self.listed_weights(), *met])

    def weights(self, filling: Hashable) -> list[RationalFunction]:
        """Return the weight of each node of the network in a ``filling``."""
        nodes = self.planner.network.nodes
        return [node.tensor.weight(spins) for node, spins in zip(nodes, self.moves(filling), strict=True)]
