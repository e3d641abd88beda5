"""A diagram with the weights at every node, all in one field. This is what a model, a matrix or an equation sums."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple, Protocol

import numpy as np
from sage.rings.rational_field import QQ

from ..algebra import FlatRing
from ..algebra.fields import bare
from ..algebra.values import Values
from ..support.aliases import Array, Key, RationalFunction, RingElement, Unchecked
from ..transfer import Network, Planner, numbered_rows
from ..vertex import MappedTable, TableOnSpins, TableTensor
from ._tables import WeighedTables
from .arrays._at_point import AtPoint
from .arrays._links import Links
from .arrays._numbering import NodeArrays, SpinArray, classes_of

Source = tuple[TableOnSpins, Values] | tuple[TableOnSpins, Values, Values]
MOST_NODES_AS_OBJECTS = 2500


class Tensors(NamedTuple):
    """The ``kinds`` of all nodes, and for each kind one of its ``nodes`` and its weights, among the ``tensors``."""

    kinds: Array
    nodes: list[int]
    tensors: list[MappedTable]


class ModelDescription(Protocol):
    """What determines a model: equal descriptions give the same Parent."""

    @property
    def values(self) -> Values:
        """The values that are put in last."""

    def at(self, values: Values) -> "ModelDescription":
        """Return the same description with these ``values`` in their place."""

    def arguments(self) -> tuple[Unchecked, ...]:
        """Return the arguments of the model's constructor."""


class WeighedDiagram(WeighedTables, ABC):
    """The tensors of a diagram with its boundary, and the engine for them. Its ``size`` is the number of its nodes."""

    size: int

    @abstractmethod
    def network(self) -> Network:
        """Return the diagram with its boundary, as the engine sees it."""

    @abstractmethod
    def filling(self, moves: Iterable[Key]) -> Hashable:
        """Return the spins of all edges, from the ``moves`` of a state: the spins of each node of the network."""

    @abstractmethod
    def moves(self, filling: Unchecked) -> list[Key]:
        """Return the spins that a ``filling`` gives to each node of the network."""

    @property
    @abstractmethod
    def arrays(self) -> NodeArrays:
        """The nodes by their numbers."""

    @property
    @abstractmethod
    def links(self) -> Links:
        """Where the edges lie. If that is on no grid, it is an error."""

    @abstractmethod
    def spin_array(self, filling: Unchecked) -> SpinArray:
        """Return a ``filling`` as an array."""

    @abstractmethod
    def filling_of(self, spins: SpinArray) -> Hashable:
        """Return the filling that has these ``spins``."""

    @abstractmethod
    def name_of(self, node: int) -> str:
        """Return what a message calls the ``node`` with this number."""

    @abstractmethod
    def _source(self, node: int) -> Source:
        """The table of a node, and the values that it is given, one set after the other."""

    @abstractmethod
    def _kinds(self, class_of: Callable[[Values], Hashable]) -> tuple[Array, list[int]]:
        """A number for each node, the same only for one table with values of one class, and a node of each kind."""

    def _tensor_of(self, node: int) -> TableTensor:
        return self._tensor(self._note(*self._source(node)))

    def _has_roots(self) -> bool:
        names = [name for table, values in self._found.values() for name in (*table.names, *values)]
        return any(name != bare(name) for name in (*names, *self.names, *self._values))

    def tensors_at(self, point: Mapping[str, RingElement], one: RingElement) -> Tensors:
        """Return the weights of the nodes at a ``point`` in the ring of ``one``."""
        numbers = AtPoint(self._values, point, one, self._has_roots())
        kinds, nodes = self._kinds(numbers.class_of)

        def tensor(node: int) -> MappedTable:
            table, *chain = self._source(node)
            return numbers.tensor(table, chain[::-1], partial(self._tensor_of, node))

        return Tensors(kinds, nodes, list(map(tensor, nodes)))

    @cached_property
    def support(self) -> Tensors:
        """The nodes with the weight 1 in place of each that is not zero."""
        if self._loses_no_entry():
            kinds, nodes = classes_of(self.arrays.table_of.tolist())
            tables = (self.arrays.tables[self.arrays.table_of[node]] for node in nodes)
            return Tensors(kinds, nodes, [MappedTable(table, QQ, lambda _: QQ.one()) for table in tables])
        kinds, nodes = self._kinds(lambda values: values)
        return Tensors(kinds, nodes, [self._tensor_of(node).then(QQ, lambda w: QQ(bool(w))) for node in nodes])

    def _loses_no_entry(self) -> bool:
        """Whether one point shows that the values make no weight vanish. Any point would do."""
        if not self.are_listed():
            return False
        one = self.field.base_ring().one()
        point = {name: one * (1009 + 30 * k**2) for k, name in enumerate(self.names)}
        try:
            return all(len(T.listed()) == len(T.table.listed) for T in self.tensors_at(point, one).tensors)
        except ValueError:
            return False

    def suspects(self, filling: Unchecked) -> Sequence[int]:
        """Return some nodes, among which is the first that weighs zero in a ``filling``, if there is one."""
        if not self.is_large():
            return range(self.size)
        (labels, codes), (kinds, _, tensors) = self.spin_array(filling), self.support
        spins = np.append(codes, 0)[self.arrays.legs].astype(np.int64)
        case = numbered_rows([kinds, *spins.T], len(kinds))[1]

        def is_zero(node: int) -> bool:
            tensor = tensors[kinds[node]]
            return not tensor.weight(tuple(labels[code] for code in spins[node, : len(tensor.legs)]))

        return sorted(filter(is_zero, np.unique(case, return_index=True)[1].tolist()))

    def is_large(self) -> bool:
        """Return whether the states are kept, checked and drawn as arrays."""
        return self.size > MOST_NODES_AS_OBJECTS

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
