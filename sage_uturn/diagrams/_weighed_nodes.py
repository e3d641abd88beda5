"""Any nodes with their weights, as a network in the order that the engine chooses."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from ..algebra.fields import Names, bare, variable_order
from ..algebra.values import ProductOfValues, Values
from ..drawing import UNKNOWN, Canvas, Spin
from ..drawing.picture import Picture
from ..support.aliases import Array, Entries, Key, Label, RationalFunction
from ..support.identity import Identity, OnceForEach
from ..transfer import Edge, Network, Planner, Walks, narrow_order, sums_by_dictionary
from ..transfer import Node as TensorNode
from ..vertex import TableOnSpins, listed_on
from ..vertex.r_matrix import RMatrix
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable
from ._ends import WeightedEnd, allowed_spins
from ._placing import Placing
from ._sketch import Sketch
from ._tables import variables_of
from ._weighed import Source, WeighedDiagram
from ._wiring import Wiring
from .arrays._links import Links, OffGridError, links_of
from .arrays._numbering import ABSENT, NodeArrays, SpinArray, classes_of
from .node import Node

Bounds = Mapping[Edge, Collection[Label]]  # The spins that some edges may have.
_MOST_TERMS_DRAWN = 6


class NodesOnSpins:
    """
    Some ``nodes`` whose edges have these ``sets`` of spins.

    A table from a function, which could be neither compared nor saved, is replaced by its entries. Nodes with the same
    table on the same spins have the same number in ``forms``, and ``firsts`` has one node of each form.
    """

    def __init__(self, nodes: Sequence[Node], sets: Mapping[Edge, SpinSet]) -> None:
        numbers: dict[SpinSet, int] = {}
        number = OnceForEach[SpinSet, int](
            lambda spins: numbers.setdefault(spins, len(numbers))
        )  # Sets are slow to compare.
        forms, self.firsts = classes_of(
            (Identity(node.table()), *[number(sets[edge]) for edge in node.edges]) for node in nodes
        )
        self.sets, self.forms = sets, forms.tolist()
        tables = [self._listed(nodes[k], k + 1) for k in self.firsts]
        self.nodes = [
            node if tables[form] is node.table() else Node(tables[form], node.edges, node.at, **node.given)
            for node, form in zip(nodes, self.forms, strict=True)
        ]

    def _listed(self, node: Node, number: int) -> WeightTable:
        legs = tuple(self.sets[edge] for edge in node.edges[: len(node.table().rule().layout.legs)])
        try:
            return listed_on(node.table(), legs)
        except ValueError as error:
            raise type(error)(f"node {number}, on the edges {node.edges}: {error}") from None


class WeighedNodes(WeighedDiagram):
    """
    The nodes of a ``diagram``, joined by a ``wiring``, in a field that holds some ``more`` values too.

    The ``ends`` that are listed are fixed or weighted, and the ``values`` are put in last. ``facing`` gives the side of
    each end. A filling is the tuple of the spins of all edges, in the order of their ``sets``.
    """

    def __init__(
        self,
        diagram: NodesOnSpins,
        wiring: Wiring,
        facing: Callable[[], Mapping[Edge, str]],
        ends: Mapping[Edge, Label | WeightedEnd],
        values: Values,
        more: Sequence[RationalFunction] = (),
    ) -> None:
        super().__init__(values)
        self._diagram, self._wiring, self._facing, nodes = diagram, wiring, facing, diagram.nodes
        self.sets, self.bounds = diagram.sets, {edge: allowed_spins(end) for edge, end in ends.items()}
        tables = [self._on_spins(nodes[k].table(), *map(self.sets.get, nodes[k].edges)) for k in diagram.firsts]  # type: ignore[arg-type]
        self._sources = [(tables[form], node.given) for node, form in zip(nodes, diagram.forms, strict=True)]
        self._edges = [node.edges for node in nodes]
        for edge, end in ends.items():
            if isinstance(end, WeightedEnd):
                self._sources.append((end.on_spins(self.sets[edge]), end.given))
                self._edges.append((edge,))
        self._fixed = {edge: end for edge, end in ends.items() if not isinstance(end, WeightedEnd)}
        self.size = len(self._sources)
        for source in self._telling_sources():
            self._note(*source)
        self._settle_field(more)

    def _telling_sources(self) -> list[tuple[TableOnSpins, Values]]:
        """Those of enough nodes to have all the variables. A product adds none to its factors, unless it has a root."""
        plain = {Identity(given) for _, given in self._sources if not isinstance(given, ProductOfValues)}
        is_plain = OnceForEach[Values, bool](lambda given: Identity(given) in plain)
        has_root = OnceForEach[TableOnSpins, bool](lambda table: any(name != bare(name) for name in table.names))
        firsts = set(self._diagram.firsts)
        return [
            (table, given)
            for k, (table, given) in enumerate(self._sources)
            if not isinstance(given, ProductOfValues)
            or k in firsts
            or has_root(table)
            or not all(map(is_plain, given.factors))
        ]

    def _note_all(self) -> None:
        for source in self._sources:
            self._note(*source)

    def _source(self, node: int) -> Source:
        return self._sources[node]

    def _kinds(self, class_of: Callable[[Values], Hashable]) -> tuple[Array, list[int]]:
        return classes_of((table, class_of(given)) for table, given in self._sources)

    def name_of(self, node: int) -> str:
        """Return what a message calls the ``node`` with this number."""
        edges = self._edges[node]
        return f"node {node + 1}" if len(edges) > 1 else f"the weighted end {edges[0]!r}"

    @cached_property
    def _numbers(self) -> dict[Edge, int]:
        return {edge: k for k, edge in enumerate(self.sets)}

    @cached_property
    def arrays(self) -> NodeArrays:
        """The nodes in their given order, and then the weighted ends."""
        number, (kinds, nodes) = self._numbers, self._kinds(lambda _: None)
        legs = np.array([[*map(number.get, edges), ABSENT, ABSENT, ABSENT][:4] for edges in self._edges], np.int32)
        fixed = {number[edge]: spin for edge, spin in self._fixed.items()}
        return NodeArrays(legs, [self._sources[node][0] for node in nodes], kinds, fixed)

    @cached_property
    def links(self) -> Links:
        """The vertices lie where the picture has them."""
        nodes = self._diagram.nodes
        if any(isinstance(nodes[k].table(), RMatrix) for k in self._diagram.firsts):
            raise OffGridError("it has a crossing")
        places = {k: node.at for k, node in enumerate(nodes) if len(node.edges) == 4}
        if None in places.values():
            centres = Placing(self._wiring, list(self._wiring.wires())).centres
            places = {k: (x / 2, y / 2) for k, (x, y) in centres.items()}
        return links_of(self.arrays, places, {self._numbers[end]: side for end, side in self._facing().items()})  # type: ignore[arg-type]

    def spin_array(self, filling: Key) -> SpinArray:
        """Return a ``filling`` as an array."""
        return SpinArray.of_spins(filling)

    def filling_of(self, spins: SpinArray) -> Key:
        """Return the filling that has these ``spins``."""
        return tuple(spins.spins().tolist())

    def node(self, number: int) -> TensorNode:
        """Return the tensor and the edges of the node with this ``number``."""
        return TensorNode(self._tensor_of(number), self._edges[number])

    @cached_property
    def nodes(self) -> list[TensorNode]:
        """The tensors with their edges: of the nodes in their given order, and then of the weighted ends."""
        return list(map(self.node, range(self.size)))

    def _in_z(self) -> set[frozenset[str]]:
        """The variables in each spectral parameter of each node."""
        pairs = zip(self._sources, self._diagram.nodes, strict=False)
        spectral = {self._note(*source): node.table().rule().layout.spectral for source, node in pairs}
        return {variables_of(self._found[key][1], [name]) for key, names in spectral.items() for name in names}

    def network(self, kept: Sequence[Edge] = (), bounds: Bounds | None = None) -> Network:
        """Return the network with the boundary, and with further ``bounds``. The ``kept`` edges are open."""
        allowed = {edge: dict.fromkeys(spins) for edge, spins in {**self.bounds, **(bounds or {})}.items()}
        network = Network(self.nodes, allowed, kept)
        return network._replace(nodes=[self.nodes[k] for k in narrow_order(network)])

    def sums(self, kept: Sequence[Edge], bounds: Bounds) -> Entries:
        """Return the non-zero sums by the spins on the ``kept`` edges, within some further ``bounds``."""
        return sums_by_dictionary(self.network(kept, bounds))

    def _spins_of(self, network: Network, moves: Iterable[Key]) -> dict[Edge, Label]:
        pairs = (zip(node.edges, spins, strict=True) for node, spins in zip(network.nodes, moves, strict=True))
        return {edge: spin for of_node in pairs for edge, spin in of_node}

    def filling(self, moves: Iterable[Key]) -> Key:
        """Return the spins of all edges, from the ``moves`` of a state."""
        return tuple(map(self._spins_of(self.planner.network, moves).__getitem__, self.sets))

    def moves(self, filling: Key) -> list[Key]:
        """Return the spins that a ``filling`` gives to each node of the network."""
        spins = dict(zip(self.sets, filling, strict=True))
        return [tuple(map(spins.__getitem__, node.edges)) for node in self.planner.network.nodes]

    def spectral_parameters(self, other: "WeighedNodes") -> tuple[Names, Names]:
        """
        Return the variables that are spectral here and in an ``other`` diagram, and those of them that are in doubt.
        """
        certain, doubtful = self._spectral_among(self._in_z() | other._in_z(), others=[other])
        return tuple(sorted({*certain, *doubtful}, key=variable_order)), doubtful

    def canvas(
        self, sketch: Sketch, spins: Mapping[Edge, Label], names: bool = False, parameters: bool = False
    ) -> Canvas:
        """Return a ``sketch`` with the ``spins`` of some edges, the ``names`` of the ends and the ``parameters``."""

        def look(edge: Edge) -> Spin | None:
            return self.look(self.sets[edge], spins[edge]) if edge in spins else UNKNOWN

        return sketch.canvas(look, names, parameters)

    def terms(self, sketch: Sketch, fixed: Mapping[Edge, Label]) -> list[Picture]:
        """Return a ``sketch`` of each state with the ``fixed`` spins or, if there are none or many, of these alone."""
        network = self.network((), {edge: [spin] for edge, spin in fixed.items()})
        walks = Walks(Planner(network).steps())
        states = (
            [self._spins_of(network, moves) for moves in walks.all_moves()] if walks.total <= _MOST_TERMS_DRAWN else []
        )
        return [self.canvas(sketch, spins).picture() for spins in states or [dict(fixed)]]
