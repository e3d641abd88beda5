"""The items a picture is made of. One unit is half the distance between two lattice lines."""

from itertools import pairwise
from math import dist
from typing import Any, NamedTuple

from sage.misc.latex import latex

Point = tuple[float, float]
Bounds = tuple[float, float, float, float]

BLACK, GREY, WHITE = "000000", "999999", "FFFFFF"
FONT = 0.46  # The height of ordinary text, in units.
THICKNESS = {"grid": 0.025, "frame": 0.03, "arrow": 0.06, "path": 0.13}


class Text(NamedTuple):
    """One formula, written for typesetting and for a terminal."""

    latex: str
    plain: str

    def width(self) -> float:
        stacked = self.latex.startswith(r"\frac") and self.plain.count("/") == 1
        lines = self.plain.split("/") if stacked else [self.plain]
        return 0.62 * FONT * max(sum(c not in "_^*" for c in line) for line in lines)


def formula(value: Any) -> Text:
    return Text(str(latex(value)), str(value))


def words(text: str) -> Text:
    # In a formula a hyphen would be set as a minus sign.
    return Text(r"\mathrm{" + text.replace("-", " ").replace(" ", r"\ ") + "}", text)


def flush_left(lines: list[str], gap: str = "") -> str:
    """Formulas one below another, for MathJax."""
    return r"\begin{array}{l}" + (r"\\" + gap).join(lines) + r"\end{array}"


class Stroke(NamedTuple):
    """A polyline whose corners are rounded over the length ``bend``."""

    points: tuple[Point, ...]
    style: str = "grid"
    color: str = BLACK
    bend: float = 0.0

    def bounds(self) -> Bounds:
        xs, ys = zip(*self.points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def moved(self, dx: float, dy: float) -> "Stroke":
        return self._replace(points=tuple((x + dx, y + dy) for x, y in self.points))

    def pieces(self) -> list[tuple[Point, ...]]:
        """Straight pieces (two points) and Bézier arcs (four points), end to end."""
        if not self.bend:
            return list(pairwise(self.points))
        pieces: list[tuple[Point, ...]] = []
        here = self.points[0]
        for before, corner, after in zip(self.points, self.points[1:], self.points[2:], strict=False):
            enter, leave = (between(corner, p, min(1, self.bend / dist(corner, p))) for p in (before, after))
            pieces += [(here, enter), (enter, between(enter, corner, 0.55), between(leave, corner, 0.55), leave)]
            here = leave
        return [piece for piece in [*pieces, (here, self.points[-1])] if piece[0] != piece[-1]]


class Patch(NamedTuple):
    """A filled disc or square; text art shows its ``glyph``."""

    center: Point
    radius: float
    edge: str = BLACK
    fill: str = WHITE
    style: str = "grid"
    square: bool = False
    glyph: str = ""

    def bounds(self) -> Bounds:
        (x, y), r = self.center, self.radius
        return x - r, y - r, x + r, y + r

    def moved(self, dx: float, dy: float) -> "Patch":
        return self._replace(center=(self.center[0] + dx, self.center[1] + dy))


class Label(NamedTuple):
    """Centred text."""

    center: Point
    text: Text
    color: str = BLACK
    size: float = 1.0

    def bounds(self) -> Bounds:
        (x, y), half = self.center, self.size * self.text.width() / 2
        return x - half, y - 0.4, x + half, y + 0.4

    def moved(self, dx: float, dy: float) -> "Label":
        return self._replace(center=(self.center[0] + dx, self.center[1] + dy))


Item = Stroke | Patch | Label


def between(start: Point, end: Point, t: float) -> Point:
    return start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])


def bounds_of(items: list[Item]) -> Bounds:
    left, bottom, right, top = zip(*[item.bounds() for item in items] or [(0, 0, 0, 0)], strict=True)
    return min(left), min(bottom), max(right), max(top)


def in_layers(items: list[Item]) -> list[Item]:
    """Order items from back to front: squares, thin lines, paths, discs, marks, text."""

    def layer(item: Item) -> int:
        if isinstance(item, Stroke):
            return 1 + (item.style == "path")
        if isinstance(item, Patch):
            return 0 if item.square and not item.glyph else 3
        return 4

    return sorted(items, key=layer)
