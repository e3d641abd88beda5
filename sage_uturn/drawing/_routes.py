"""
The way of a wire from one leg to another, round the nodes of a diagram.

Legs that face each other are joined directly, and legs at a right angle by a corner. Legs that point the same way are
joined by an arc, which goes outside the shorter arcs. Any other wire is a *seam*, and is drawn only at its two ends.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import ceil, dist, floor
from typing import NamedTuple

from ._items import Point, between

Direction = tuple[int, int]
Line = list[Point]


class Port(NamedTuple):
    """The ``point`` at which a leg ends, and its ``direction``."""

    point: Point
    direction: Direction

    def ahead(self, distance: float) -> Point:
        """Return the point at this ``distance`` in front of the leg."""
        return self.point[0] + distance * self.direction[0], self.point[1] + distance * self.direction[1]

    def reach(self, point: Point) -> float:
        """Return the coordinate of a ``point`` in the direction of the leg."""
        return point[0] * self.direction[0] + point[1] * self.direction[1]

    def out_to(self, reach: float) -> Point:
        """Return the point in line with the leg that has this ``reach``."""
        return self.ahead(reach - self.reach(self.point))

    def across(self) -> float:
        """Return the other coordinate of the leg."""
        return self.point[1 if self.direction[0] else 0]


class Obstacles:
    """The squares of side 2 that some nodes take up."""

    def __init__(self) -> None:
        self._cells: set[tuple[int, int]] = set()
        self._furthest: dict[Direction, float] = {}

    @staticmethod
    def _cells_of(centre: Point) -> Iterator[tuple[int, int]]:
        return product(*((round(x) - 1, round(x)) for x in centre))  # type: ignore[return-value]

    def add(self, centre: Point) -> None:
        """Add the node with this ``centre``."""
        self._cells.update(self._cells_of(centre))
        for direction in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            reach = Port(centre, direction).reach(centre) + 1
            self._furthest[direction] = max(reach, self._furthest.get(direction, reach))

    def overlap(self, centre: Point) -> bool:
        """Return whether a node with this ``centre`` would overlap one of them."""
        return not self._cells.isdisjoint(self._cells_of(centre))

    def furthest(self, direction: Direction) -> float:
        """Return how far they reach in a ``direction``."""
        return self._furthest[direction]

    def block(self, line: Sequence[Point]) -> bool:
        """Return whether a ``line`` passes through a node, and not only along its edge."""
        for start, stop in pairwise(line):
            steps = min(ceil(dist(start, stop)), len(self._cells) + 100)  # Far apart, a sample is enough.
            for point in (between(start, stop, (k + 0.5) / steps) for k in range(steps)):
                if self._cells.issuperset(product(*({floor(x), ceil(x) - 1} for x in point))):
                    return True
        return False


class Router:
    """Finds the ways round some ``obstacles``. The shorter wires must be asked for first."""

    def __init__(self, obstacles: Obstacles) -> None:
        self._obstacles = obstacles
        self._arcs: dict[Direction, list[tuple[float, float, float]]] = defaultdict(list)  # From, to, and reach.

    def way(self, start: Port, stop: Port) -> Line | None:
        """Return a line from the leg ``start`` to the leg ``stop``, or ``None`` for a seam."""
        ahead = start.reach(stop.point) - start.reach(start.point)
        if start.direction == stop.direction:
            return self._arc(start, stop)
        if start.reach(stop.direction):
            middle = start.ahead(ahead / 2), stop.ahead(ahead / 2)
            line = [start.point, *(middle if start.across() != stop.across() else ()), stop.point]
            return line if ahead >= 0 and not self._obstacles.block(line) else None
        corner = [start.point, start.ahead(ahead), stop.point]
        if ahead >= 0 and stop.reach(corner[1]) >= stop.reach(stop.point) and not self._obstacles.block(corner):
            return corner
        return self._round_the_outside(start, stop)

    def _beyond_the_arcs(self, port: Port, low: float, high: float, reach: float) -> float:
        """The reach of an arc that spans from low to high, outside the earlier ones."""
        return max([reach, *(known + 1 for a, b, known in self._arcs[port.direction] if a <= high and low <= b)])

    def _arc(self, start: Port, stop: Port) -> Line | None:
        low, high = sorted((start.across(), stop.across()))
        for least in (
            max(start.reach(start.point), start.reach(stop.point)),
            self._obstacles.furthest(start.direction),
        ):
            reach = self._beyond_the_arcs(start, low, high, least + 1)
            line = [start.point, start.out_to(reach), stop.out_to(reach), stop.point]
            if low < high and not self._obstacles.block(line):
                self._arcs[start.direction].append((low, high, reach))
                return line
        return None

    def _round_the_outside(self, start: Port, stop: Port) -> Line | None:
        """Out from both legs, past all the nodes, and round the corner between them."""
        spans, reaches = [], []
        for port, other in ((start, stop), (stop, start)):
            far = sum(other.direction) * (self._obstacles.furthest(other.direction) + 1)
            spans.append((min(port.across(), far), max(port.across(), far)))
            reaches.append(self._beyond_the_arcs(port, *spans[-1], self._obstacles.furthest(port.direction) + 1))
        first, last = start.out_to(reaches[0]), stop.out_to(reaches[1])
        line = [start.point, first, Port(first, stop.direction).out_to(reaches[1]), last, stop.point]
        if self._obstacles.block(line):
            return None
        for port, span, reach in zip((start, stop), spans, reaches, strict=True):
            self._arcs[port.direction].append((*span, reach))
        return line


def cut_line(line: Line, parts: int) -> list[Line]:
    """Return a ``line`` in so many ``parts`` of equal length. A corner is cut into two where it turns."""
    if parts == 2 and len(line) == 3:
        return [line[:2], line[1:]]
    step = sum(dist(*pair) for pair in pairwise(line)) / parts
    pieces, left = [[line[0]]], step
    for point in line[1:]:
        while len(pieces) < parts and left <= (length := dist(pieces[-1][-1], point)):
            cut = between(pieces[-1][-1], point, left / length if length else 0)
            pieces[-1].append(cut)
            pieces.append([cut])
            left = step
        left -= dist(pieces[-1][-1], point)
        pieces[-1].append(point)
    return pieces
