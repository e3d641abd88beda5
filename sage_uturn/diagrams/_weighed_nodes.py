"""Any nodes with their weights, as a network in the order that the engine chooses."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property

from ..algebra.fields import Names, variable_order
from ..algebra.values import Values
from ..drawing import UNKNOWN, Canvas, Spin
from ..drawing.picture import Picture
from ..support.aliases import Entries, Key, Label, RationalFunction
from ..support.identity import Identity
from ..transfer import Edge, Network, Planner, Walks, narrow_order, sums_by_dictionary
from ..transfer import Node as TensorNode
from ..vertex import listed_on
from ..vertex.spins import SpinSet
from ._ends import WeightedEnd, allowed_spins
from ._sketch import Sketch
from ._weighed import Shared, WeighedDiagram, variables_of
from .node import Node

Bounds = Mapping[Edge, Collection[Label]]  # The spins that some edges may have.
_MOST_TERMS_DRAWN = 6


def with_listed_tables(nodes: Sequence[Node], sets: Mapping[Edge, SpinSet]) -> list[Node]:
    """The nodes with its entries in place of each function, which could be neither compared nor saved."""
    found, known = [], {}
    for number, node in enumerate(nodes, 1):
        legs = tuple(sets[edge] for edge in node.edges[: len(node.table().rule().layout.legs)])
        if (key := (Identity(node.table()), legs)) not in known:
            try:
                known[key] = listed_on(node.table(), legs)
            except ValueError as error:
                raise type(error)(f"node {number}, on the edges {node.edges}: {error}") from None
        found.append(node if known[key] is node.table() else Node(known[key], node.edges, node.at, **node.given))
    return found


class WeighedNodes(WeighedDiagram):
    """
    Some ``nodes`` whose edges have these ``sets`` of spins, in a field that holds some ``more`` values too.

    The ``ends`` that are listed are fixed or weighted, and the ``values`` are put in last. A filling is the tuple of
    the spins of all edges, in the order of the sets.
    """

    def __init__(
        self,
        nodes: Sequence[Node],
        sets: Mapping[Edge, SpinSet],
        ends: Mapping[Edge, Label | WeightedEnd],
        values: Values,
        more: Sequence[RationalFunction] = (),
    ) -> None:
        super().__init__(values)
        self.sets, self.bounds = sets, {edge: allowed_spins(end) for edge, end in ends.items()}
        self._keys: list[tuple[Shared, tuple[Edge, ...]]] = []
        for node in nodes:
            table = self._on_spins(node.table(), *(sets[edge] for edge in node.edges))
            self._keys.append((self._note(table, node.given), node.edges))
        spectral = {key: node.table().rule().layout.spectral for (key, _), node in zip(self._keys, nodes, strict=True)}
        self._in_z = {variables_of(self._found[key][1], [name]) for key, names in spectral.items() for name in names}
        for edge, end in ends.items():
            if isinstance(end, WeightedEnd):
                self._keys.append((self._note(end.on_spins(sets[edge]), end.given), (edge,)))
        self._settle_field(more)

    @cached_property
    def nodes(self) -> list[TensorNode]:
        """The tensors with their edges: of the nodes in their given order, and then of the weighted ends."""
        return [TensorNode(self._tensor(key), edges) for key, edges in self._keys]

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
        certain, doubtful = self._spectral_among(self._in_z | other._in_z, others=[other])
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
