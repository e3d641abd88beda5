"""Tableaux, patterns, crystal graphs and weight diagrams."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import ceil, copysign, dist

from ._items import GREY, WHITE, Item, Label, Patch, Point, Stroke, Text, between, bounds_of
from ._layout import arranged, captioned
from ._palette import hue, key_hue, tint
from .picture import Picture

Rows = Sequence[Sequence[Text]]
_EMPTY = Text(r"\emptyset", "∅")


def tableau_picture(rows: Rows, fill: str = WHITE) -> Picture:
    """Return the ``rows`` of a tableau in boxes of the colour ``fill``."""
    items: list[Item] = []
    for r, row in enumerate(rows):
        for c, entry in enumerate(row):
            frame = ((c, -r), (c + 1, -r), (c + 1, -r - 1), (c, -r - 1), (c, -r))
            center = c + 0.5, -r - 0.5
            items += [Stroke(frame, "frame"), Label(center, entry, size=1.15)]
            if fill != WHITE:
                items.append(Patch(center, 0.5, fill, fill, square=True))
    return Picture(items or [Label((0, 0), _EMPTY)], (6, 2))


def pattern_picture(rows: Rows, fill: str = WHITE) -> Picture:
    """Return the ``rows`` of a pattern, staggered, on the colour ``fill``."""
    # In thirds, which are whole characters of text art.
    step = max(1, ceil(3 * 1.15 * max(entry.width() for row in rows for entry in row) + 1) / 3)
    items: list[Item] = []
    for r, row in enumerate(rows):
        for k, entry in enumerate(row):
            center = step * (r + 2 * k) / 2, -r
            items.append(Label(center, entry, size=1.15))
            if fill != WHITE:
                shifts = {(1 - step) / 2, 0, (step - 1) / 2}
                items += [Patch(center, 0.5, fill, fill, square=True).moved(dx, 0) for dx in sorted(shifts)]
    return Picture(items, (6, 1))


def array(rows: Rows, staggered: bool) -> str:
    """Return the ``rows``, ``staggered`` or not, as mathematics that MathJax can set."""
    if staggered:
        lines = ["&" * r + "&&".join(entry.latex for entry in row) for r, row in enumerate(rows)]
    else:
        lines = ["&".join(entry.latex for entry in row) for row in rows]
    width = max((line.count("&") + 1 for line in lines), default=0)
    return rf"\begin{{array}}{{{'c' * width}}}" + r"\\".join(lines) + r"\end{array}" if rows else _EMPTY.latex


def key_fill(index: int) -> str:
    """Return the background colour of the key with this ``index``."""
    return tint(key_hue(index))


def _arrow(start: Point, end: Point, index: int) -> list[Item]:
    """An arrow of the crystal graph, in the colour of its index and labelled with it."""
    color = hue(index, dark=True)
    x, y = between(end, start, 0.3 / dist(start, end))
    dx, dy = (end[1] - y) / 2, (x - end[0]) / 2
    middle = between(start, end, 0.3)
    return [
        Stroke((start, end), "arrow", color),
        Stroke(((x + dx, y + dy), end, (x - dx, y - dy)), "arrow", color),
        Patch(middle, 0.24, WHITE),
        Label(middle, Text(str(index), str(index)), color, 0.8),
    ]


def crystal_picture(nodes: Sequence[tuple[Picture, Text]], arrows: Sequence[tuple[int, int, int]]) -> Picture:
    """
    Return a crystal graph, drawn from the top.

    The ``nodes`` are pictures with their keys, sources before targets. The ``arrows`` are (source, target, index).
    """
    depth, parents = [0] * len(nodes), defaultdict(list)
    for source, target, index in sorted(arrows):
        depth[target] = depth[source] + 1
        parents[target].append((source, index))
    left, bottom, right, top = bounds_of([item for picture, _ in nodes for item in picture.items])
    key_width = 0.8 * max(key.width() for _, key in nodes)
    width, height = right - left + key_width + 1.2, top - bottom
    place: dict[int, Point] = {}
    items: list[Item] = []
    for level in range(max(depth) + 1):
        # Each node goes near the mean of its parents, which avoids most crossings.
        row = sorted(
            (k for k in range(len(nodes)) if depth[k] == level),
            key=lambda k: sum(place[p][0] + i / 100 for p, i in parents[k]) / (len(parents[k]) or 1),
        )
        for position, k in enumerate(row):
            x, y = place[k] = (position - (len(row) - 1) / 2) * width, -level * round(height + 2.4)
            picture, key = nodes[k]
            items += [item.moved(x - (left + right) / 2, y - top) for item in picture.items]
            items.append(Label((x + (right - left + 0.8 * key.width()) / 2 + 0.2, y - height / 2), key, size=0.8))
    for source, target, index in arrows:
        (x0, y0), (x1, y1) = place[source], place[target]
        lean = 0 if x1 == x0 else copysign(0.3, x1 - x0)
        items += _arrow((x0 + lean, y0 - height - 0.15), (x1 - lean, y1 + 0.15), index)
    return Picture(items, (6, 2))


def weight_diagram(atoms: Sequence[tuple[Text, Counter[Point]]]) -> Picture:
    """Return one panel for each of the named ``atoms`` of a rank 2 module, over all the weights of the module."""
    weights = sorted({weight for _, atom in atoms for weight in atom})
    reach = max(x for x, _ in weights) + 0.6
    panels = []
    for number, (name, atom) in enumerate(atoms):
        items: list[Item] = [
            Stroke(((-reach, 0), (reach, 0)), color=GREY),
            Stroke(((0, -reach), (0, reach)), color=GREY),
        ]
        for weight in weights:
            if count := atom[weight]:
                items.append(Patch(weight, 0.38, key_hue(number), key_fill(number), "arrow"))
                items.append(Label(weight, Text(str(count), str(count)), size=0.9))
            else:
                items.append(Patch(weight, 0.1, GREY, GREY, glyph="o"))
        panels.append(captioned(Picture(items, (4, 1)), name))
    return arranged(panels, 4)


def tableau_latex(rows: Rows) -> str:
    """Return the ``rows`` in boxes, in plain LaTeX that needs no package."""
    lines = [
        "&".join(
            rf"\multicolumn{{1}}{{{'c|' if c else '|c|'}}}{{\rule{{0pt}}{{2.4ex}}{entry.latex}}}"
            for c, entry in enumerate(row)
        )
        + rf"\\\cline{{1-{max(len(row), len(below))}}}"
        for row, below in pairwise([*rows, []])
    ]
    if not lines:
        return _EMPTY.latex
    return "\n".join(
        [rf"\begin{{array}}{{*{{{max(map(len, rows))}}}c}}\cline{{1-{len(rows[0])}}}", *lines, r"\end{array}"]
    )
