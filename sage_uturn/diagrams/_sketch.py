"""The picture of any diagram: its vertices and crossings in their places, and its wires with their K-matrices."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from math import dist

from ..drawing import OUTWARD, Canvas, Line, Point, Port, Router, Spin, Text, cut_line, formula, words
from ..transfer import Edge
from ..vertex.l_matrix import LMatrix
from ._placing import Placing
from ._wiring import Wire, Wiring


def _name_text(name: Edge, side: str) -> Text:
    """Text art has little room, so there a name such as ('top', 2) leaves out the side on which it stands."""
    parts = list(map(str, name if isinstance(name, tuple) else [name]))
    return Text(words(" ".join(parts)).latex, ",".join(parts[1:] if parts[1:] and parts[0] == side else parts))


class Sketch:
    """
    The lines of the diagram with some ``wiring``, whose ends are ``facing`` their sides.

    ``tips`` has where each end lies, and the way that it points.
    """

    def __init__(self, wiring: Wiring, facing: Mapping[Edge, str]) -> None:
        wires = list(wiring.wires())
        self._wiring, self._facing, self._placing = wiring, facing, Placing(wiring, wires)
        self._lines: list[tuple[Edge, Line]] = []
        self._dots: dict[int, Point] = {}  # The K-matrices.
        self._seams: list[tuple[Port, Port]] = []
        self.tips: dict[Edge, Port] = {}
        self._router, self._free = Router(self._placing.obstacles), self._placing.next_part()
        for wire in sorted(wires, key=self._length):
            self._lay(wire)

    def _length(self, wire: Wire) -> float:
        points = [self._placing.port(leg).point for leg in (wire.start, wire.stop) if leg]
        return dist(points[0], points[1]) if len(points) == 2 else 0

    def _lay(self, wire: Wire) -> None:
        """Find the line of each edge of a wire."""
        start, stop = (leg and self._placing.port(leg) for leg in (wire.start, wire.stop))
        places = [(2 * at[0], 2 * at[1]) for k in wire.between if (at := self._wiring.nodes[k].at)]
        if not wire.between and start and not stop:
            self.tips[wire.edges[0]] = start
        elif places and len(places) == len(wire.between):
            self._through(wire, start, places, stop)
        elif not start:
            self._through(wire, None, [(self._free + 2 * k, 0) for k in range(len(wire.between))], None)
            self._free += 2 * len(wire.between) + 6
        elif stop and (line := self._router.way(start, stop)):
            self._add(wire, cut_line(line, len(wire.edges)))
        else:
            self._outwards(wire, start, stop)

    def _add(self, wire: Wire, lines: list[Line]) -> None:
        self._lines += zip(wire.edges, lines, strict=True)
        self._dots.update((k, line[-1]) for k, line in zip(wire.between, lines, strict=False))

    def _outwards(self, wire: Wire, start: Port, stop: Port | None) -> None:
        """The K-matrices lie in front of the first leg. Then the wire ends, or is a seam."""
        places = [start.ahead(2 * k + 1) for k in range(len(wire.between))]
        if stop is None:
            self._through(wire, start, places, None)
            return
        cut = start._replace(point=start.ahead(max(2 * len(places), 1))), stop._replace(point=stop.ahead(1))
        self._add(wire, [list(pair) for pair in pairwise([start.point, *places, cut[0].point])])
        self._lines.append((wire.edges[-1], [stop.point, cut[1].point]))
        self._seams.append(cut)

    def _through(self, wire: Wire, start: Port | None, places: list[Point], stop: Port | None) -> None:
        """The K-matrices lie in these places."""
        tips = []

        def joined(place: Point, port: Port | None, edge: Edge, usual: str) -> Line:
            """From a K-matrix to a leg, which it meets head on, or else to an end."""
            if port:
                return [place, port.out_to(max(port.reach(place), port.reach(port.point))), port.point]
            tip = Port(place, OUTWARD[self._facing.get(edge, usual)])
            tips.append(tip._replace(point=tip.ahead(1)))
            self.tips[edge] = tips[-1]
            return [place, tip.ahead(1)]

        first, last = joined(places[0], start, wire.edges[0], "left"), joined(places[-1], stop, wire.edges[-1], "right")
        self._add(wire, [first[::-1], *map(list, pairwise(places)), last])
        if wire.edges[0] == wire.edges[-1]:  # A closed loop has no ends.
            del self.tips[wire.edges[0]]
            self._seams.append((tips[0], tips[1]))

    def canvas(self, look: Callable[[Edge], Spin | None], names: bool = False, parameters: bool = False) -> Canvas:
        """Return all of it with the ``look`` of each edge, the ``names`` of the ends, and the nodes' ``parameters``."""
        canvas, nodes = Canvas(), self._wiring.nodes
        for k, (x, y) in self._placing.centres.items():
            if isinstance(nodes[k].table(), LMatrix):
                canvas.vertex(x - 1, y, list(map(look, nodes[k].edges)))
            else:
                canvas.crossing(x - 1, y + 1, list(map(look, nodes[k].edges)))
        for edge, line in self._lines:
            canvas.line(line, look(edge))
        for point in self._dots.values():
            canvas.dot(point)
        for number, cut in enumerate(sorted(self._seams, key=lambda cut: abs(cut[0].direction[1])), 1):
            for port in cut:
                canvas.seam(port, number)
        for edge, tip in self.tips.items():
            canvas.end(tip, look(edge), _name_text(edge, self._facing[edge]) if names else None)
        for k, (x, y) in (self._placing.centres | self._dots).items() if parameters else ():
            values = [formula(value) for name, value in nodes[k].values().items() if name in ("z", "z_i", "z_j")]
            text = Text(", ".join(value.latex for value in values), "")
            canvas.note(x + 0.55, y + 0.45, text, size=0.6)
        return canvas
