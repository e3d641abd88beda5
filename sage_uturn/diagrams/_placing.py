"""
Where the vertices and crossings of a diagram lie in its picture, in the units of :mod:`sage_uturn.drawing`.

One without a place of its own is put beside a node that it is joined to, so that their legs meet: to the right of
one if it can, and else below, to the left or above. So nodes that are listed row by row come out as a grid.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence

from ..drawing import OUTWARD, Obstacles, Point, Port
from ..vertex.l_matrix import LMatrix
from ._wiring import Leg, Wire, Wiring, has_four_legs

_VERTEX_LEGS = (-1, 0), (0, 1), (1, 0), (0, -1)
_CROSSING_LEGS = (-1, -1), (-1, 1), (1, 1), (1, -1)
_PREFERRED = "left", "top", "right", "bottom"
_APART = 8  # Between the centres of parts that are not joined.


class Placing:
    """The ``centres`` of the nodes with four legs, and the ``obstacles`` that these are to a wire."""

    def __init__(self, wiring: Wiring, wires: Sequence[Wire]) -> None:
        self._wiring = wiring
        self.centres: dict[int, Point] = {}
        self.obstacles = Obstacles()
        self._facing: dict[int, list[tuple[Leg, Leg, int]]] = defaultdict(list)
        for start, _, between, stop in wires:
            if start and stop and OUTWARD[wiring.side_of(start)] == tuple(-x for x in OUTWARD[wiring.side_of(stop)]):
                self._facing[start.node].append((start, stop, 2 * len(between)))
                self._facing[stop.node].append((stop, start, 2 * len(between)))
        self._waiting: list[int] = []
        drawn = [k for k, node in enumerate(wiring.nodes) if has_four_legs(node)]
        for k in drawn:
            if at := wiring.nodes[k].at:
                self._put(k, (2 * at[0], 2 * at[1]))
        for k in drawn:
            self._put_neighbours()
            if k not in self.centres:
                self._put(k, (self.next_part(), 0 if self._offsets(k) is _VERTEX_LEGS else -1))
        self._put_neighbours()

    def next_part(self) -> float:
        """Where a further part can begin, to the right of all the others."""
        return self.obstacles.furthest((1, 0)) - 1 + _APART if self.centres else 0

    def _offsets(self, k: int) -> tuple[tuple[int, int], ...]:
        return _VERTEX_LEGS if isinstance(self._wiring.nodes[k].table(), LMatrix) else _CROSSING_LEGS

    def port(self, leg: Leg) -> Port:
        """Where a leg ends, and the way that it points."""
        (x, y), (dx, dy) = self.centres[leg.node], self._offsets(leg.node)[leg.leg]
        return Port((x + dx, y + dy), OUTWARD[self._wiring.side_of(leg)])

    def _put(self, k: int, centre: Point) -> None:
        self.centres[k] = centre
        self.obstacles.add(centre)
        for _, other, _ in self._facing[k]:
            heapq.heappush(self._waiting, other.node)

    def _put_neighbours(self) -> None:
        while self._waiting:
            if (k := heapq.heappop(self._waiting)) not in self.centres:
                self._put(k, self._beside_a_neighbour(k))

    def _beside_a_neighbour(self, k: int) -> Point:
        """Of two neighbours on one side, the nearer decides. A place that is taken is passed over."""
        options = []
        for own, other, gap in self._facing[k]:
            if other.node in self.centres:
                (x, y), (dx, dy) = self.port(other).ahead(gap), self._offsets(k)[own.leg]
                onward = Port((x - dx, y - dy), self.port(other).direction)
                options.append((_PREFERRED.index(self._wiring.side_of(own)), -onward.reach(onward.point), onward))
        onward = min(options)[2]
        while self.obstacles.overlap(onward.point):
            onward = onward._replace(point=onward.ahead(2))
        return onward.point
