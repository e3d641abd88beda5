"""The paths through a vertex that has several on one edge."""

from collections.abc import Sequence

from ._items import Point, Stroke
from ._palette import Spin

_LEFT, _TOP, _RIGHT, _BOTTOM = range(4)
_OUTWARD = (-1, 0), (0, 1), (1, 0), (0, -1)
_GAP, _WIDEST = 0.2, 0.7  # Between two paths of an edge, and between its outermost ones.
_MOST_DRAWN = 12  # The label of an edge still counts them all.

_End = tuple[str, Point]  # The colour of a path, and where it meets the border of the vertex.


def _ends(center: Point, leg: int, spin: Spin | None) -> list[_End]:
    """The paths of one edge, side by side from the left or from below."""
    colors = (spin.paths[:_MOST_DRAWN] or (spin.color,)) if spin else ()
    gap, (dx, dy) = min(_GAP, _WIDEST / max(len(colors) - 1, 1)), _OUTWARD[leg]
    shifts = [gap * (k - (len(colors) - 1) / 2) for k in range(len(colors))]
    x, y = center[0] + dx, center[1] + dy
    return [(color, (x + shift * abs(dy), y + shift * abs(dx))) for color, shift in zip(colors, shifts, strict=True)]


def _take(ends: list[_End], color: str, last: bool = False) -> Point:
    """Remove the first or last path of a colour from an edge."""
    places = [k for k, end in enumerate(ends) if end[0] == color]
    return ends.pop(places[-1 if last else 0])[1]


def bundle_strokes(center: Point, spins: Sequence[Spin | None]) -> list[Stroke]:
    """
    Join the paths on the left, top, right and bottom of a vertex, each to one of its colour.

    A horizontal path goes straight on if it can, and else turns into the vertical edge that has more of its
    colour. The vertical paths that remain go straight on. Any other path ends in the centre.
    """
    ends = [_ends(center, leg, spin) for leg, spin in enumerate(spins)]
    strokes = []

    def count(leg: int, color: str) -> int:
        return sum(end[0] == color for end in ends[leg])

    def go_straight(first: int, second: int) -> None:
        for color, _ in list(ends[first]):
            if count(second, color):
                (x0, y0), (x1, y1) = _take(ends[first], color), _take(ends[second], color)
                dx, dy = (0.6 * step for step in _OUTWARD[second])
                points = (x0, y0), (x0 + dx, y0 + dy), (x1 - dx, y1 - dy), (x1, y1)
                strokes.append(Stroke(points, "path", color, 0.3))

    go_straight(_LEFT, _RIGHT)
    for side in (_LEFT, _RIGHT):
        for color, _ in list(ends[side]):
            fuller = _TOP if count(_TOP, color) > count(_BOTTOM, color) else _BOTTOM
            if count(_TOP, color) != count(_BOTTOM, color):
                start, end = _take(ends[side], color), _take(ends[fuller], color, last=side == _RIGHT)
                strokes.append(Stroke((start, (end[0], start[1]), end), "path", color, 0.5))
    go_straight(_TOP, _BOTTOM)
    return strokes + [Stroke((point, center), "path", color) for leg in ends for color, point in leg]
