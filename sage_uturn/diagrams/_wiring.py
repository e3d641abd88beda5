"""How the legs of some nodes are joined, and which spins their edges have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..support.aliases import Unchecked
from ..support.identity import distinct
from ..transfer import Edge
from ..vertex import numbered_spins_of
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import ColorMultisets, SpinSet
from ._ends import greatest_spin
from .node import Node

_FOOT = 2  # The leg of a corner that only looks at its edge.


class Leg(NamedTuple):
    """The number of a ``node``, and that of one ``leg`` of it."""

    node: int
    leg: int


class Wire(NamedTuple):
    """
    Some ``edges`` in a line, with a K-matrix at each of the nodes ``between`` them.

    It runs from the leg ``start`` of a vertex or a crossing to the leg ``stop`` of one. Either may be ``None``, where
    it is an end of the diagram. In a closed loop both are, and the first edge is the last.
    """

    start: Leg | None
    edges: list[Edge]
    between: list[int]
    stop: Leg | None


def has_four_legs(node: Node) -> bool:
    return len(node.edges) == 4


class Wiring:
    """
    The ``legs`` on each edge of some ``nodes``. An edge has two, or else it is one of the ``ends``.

    ``own_spins`` has the spins of those edges for which a table with spins of its own decides them.
    """

    def __init__(self, nodes: Sequence[Node]) -> None:
        self.nodes = nodes
        self.legs: dict[Edge, list[Leg]] = {}
        for k, node in enumerate(nodes):
            for leg, edge in enumerate(node.edges if has_four_legs(node) else node.edges[:_FOOT]):
                self.legs.setdefault(edge, []).append(Leg(k, leg))
        for edge, legs in self.legs.items():
            if len(legs) > 2:
                numbers = ", ".join(str(leg.node + 1) for leg in legs)
                raise ValueError(
                    f"the edge {edge!r} is named {len(legs)} times, in the nodes {numbers}; it has two ends"
                )
        for node in nodes:
            if node.edges[-1] not in self.legs:
                raise ValueError(f"the foot {node.edges[-1]!r} of a corner is no edge of another node")
        self.ends = [edge for edge, legs in self.legs.items() if len(legs) == 1]
        self.own_spins = self._spread_own_spins()

    def _alike(self, leg: Leg) -> Sequence[Edge]:
        """The edges of a node that must have the same spins as one leg."""
        node = self.nodes[leg.node]
        if isinstance(node.table(), LMatrix):
            return node.edges[leg.leg % 2 :: 2]
        return node.edges if has_four_legs(node) else node.edges[:_FOOT]

    def _spread_own_spins(self) -> dict[Edge, SpinSet]:
        """A table on numbered spins takes those of its neighbours, and hands them on."""
        waiting = [pair for node in self.nodes for pair in zip(node.edges, node.table().spin_sets(), strict=False)]
        found: dict[Edge, SpinSet] = {}
        for edge, spins in waiting:  # The list grows as we go.
            if edge not in found:
                found[edge] = spins
                numbered = [leg for leg in self.legs[edge] if not self.nodes[leg.node].table().spin_sets()]
                if numbered and (isinstance(spins, ColorMultisets) or not spins.is_finite()):
                    raise ValueError(f"the legs on the edge {edge!r} differ: one has numbered spins, and one '{spins}'")
                waiting += [(other, spins) for leg in numbered for other in self._alike(leg)]
            elif found[edge] != spins:
                raise ValueError(f"the spins of the legs on the edge {edge!r} differ: '{found[edge]}' and '{spins}'")
        return found

    def usual_spins(self, entries: Iterable[Unchecked]) -> SpinSet:
        """
        Those of the other edges: a table's own, or the numbers up to the greatest in the ``entries`` of a boundary.
        """
        tables = distinct(node.table() for node in self.nodes)
        own = [table.spin_sets()[0] for table in tables if table.spin_sets()]
        return own[0] if own else numbered_spins_of(tables, greatest_spin(entries))

    def spin_sets(self, usual: SpinSet) -> dict[Edge, SpinSet]:
        """The spins of each edge, which are the ``usual`` ones where no table decides them."""
        return {edge: self.own_spins.get(edge, usual) for edge in self.legs}

    def _other_leg(self, edge: Edge, leg: Leg | None) -> Leg | None:
        return next((other for other in self.legs[edge] if other != leg), None)

    def _follow(self, edge: Edge, behind: Leg | None) -> tuple[list[Edge], list[int], Leg | None]:
        """Go along an edge, away from a leg, and on through K-matrices."""
        edges, between = [edge], list[int]()
        while (ahead := self._other_leg(edges[-1], behind)) and not has_four_legs(self.nodes[ahead.node]):
            if between and ahead.node == between[0]:
                return edges, between, None
            behind = Leg(ahead.node, 1 - ahead.leg)
            between.append(ahead.node)
            edges.append(self.nodes[ahead.node].edges[behind.leg])
        return edges, between, ahead

    def wires(self) -> Iterator[Wire]:
        """The wires, of which each edge lies in one."""
        starts: list[tuple[Edge, Leg | None]] = [
            (edge, leg) for edge, legs in self.legs.items() for leg in legs if has_four_legs(self.nodes[leg.node])
        ]
        starts += [(edge, None) for edge in (*self.ends, *self.legs)]
        seen: set[Edge] = set()
        for edge, start in starts:
            if edge not in seen:
                wire = Wire(start, *self._follow(edge, start))
                seen.update(wire.edges)
                yield wire

    def side_of(self, leg: Leg) -> str:
        """Where the leg of a vertex or a crossing points."""
        is_vertex = isinstance(self.nodes[leg.node].table(), LMatrix)
        return (("left", "top", "right", "bottom") if is_vertex else ("left", "left", "right", "right"))[leg.leg]

    def facing(self, sides: Mapping[str, Sequence[Edge]]) -> dict[Edge, str]:
        """
        The side of each end: the one of the ``sides`` that lists it, or else that of its leg.

        A K-matrix is read as a corner (top, right), unless it is joined the other way round. Then it goes straight on.
        """
        found = {end: side for side, ends in sides.items() for end in ends}
        if len(found) == len(self.ends):
            return found
        behind: dict[Edge, str | None] = defaultdict(lambda: None)
        behind.update({wire.edges[-1]: self.side_of(wire.start) for wire in self.wires() if wire.start})
        for end in self.ends:
            (leg,) = self.legs[end]
            corner, usual = ("top", ("left", None)) if leg.leg == 0 else ("right", ("bottom", None))
            is_corner = not has_four_legs(self.nodes[leg.node]) and behind[end] in usual
            found.setdefault(end, corner if is_corner else str(behind[end]))
        return found
