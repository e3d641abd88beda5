"""A large state as its paths alone: one line for each, in place of thousands of pieces and labels."""

from collections import defaultdict

from ._items import GREY, Item, Label, Patch, Point, Stroke, bounds_of


def _corners(points: list[Point]) -> tuple[Point, ...]:
    """The ends of a line, and the points at which it turns."""
    turns = [
        q
        for p, q, r in zip(points, points[1:], points[2:], strict=False)
        if (q[0] - p[0]) * (r[1] - q[1]) != (q[1] - p[1]) * (r[0] - q[0])
    ]
    return points[0], *turns, points[-1]


def _joined(pieces: list[Stroke]) -> list[Stroke]:
    """Join the pieces of one colour that end at the same point."""
    waiting = dict(enumerate(pieces))
    ending_at: dict[tuple[str, Point], list[int]] = defaultdict(list)
    for k, piece in waiting.items():
        ending_at[piece.color, piece.points[0]].append(k)
        ending_at[piece.color, piece.points[-1]].append(k)
    lines = []
    while waiting:
        first = waiting.popitem()[1]
        points = list(first.points)
        for _end in range(2):
            while onward := [k for k in ending_at[first.color, points[-1]] if k in waiting]:
                more = waiting.pop(onward[0]).points
                points += more[1:] if more[0] == points[-1] else more[-2::-1]
            points.reverse()
        lines.append(Stroke(_corners(points), "bold", first.color, 0.5))
    return lines


def bare_paths(items: list[Item], framed: bool) -> list[Item]:
    """The paths and the marks among the items: in a frame, or else with the marks of their seams."""
    strokes = [item for item in items if isinstance(item, Stroke)]
    left, bottom, right, top = bounds_of(list(strokes))
    frame = Stroke(((left, top), (right, top), (right, bottom), (left, bottom), (left, top)), "frame", GREY)
    marks = [item._replace(radius=0.5) for item in items if isinstance(item, Patch) and item.glyph]
    paths = _joined([stroke for stroke in strokes if stroke.style == "path"])
    if framed:
        return [frame, *paths, *marks]
    seams = [item for item in items if isinstance(item, Label) or (isinstance(item, Stroke) and item.style == "arrow")]
    return [*paths, *marks, *seams]
