"""
Pictures of a grid of any size, from arrays: its paths, its vertices as cells, and its heights.

The vertex in row r and column c lies at (2c + 1, -2r), and the face at its top left at (2c, 1 - 2r).
"""

from collections.abc import Sequence
from math import ceil, sqrt

import numpy as np

from ..support.aliases import Array
from ._items import BLACK, GREY, Cells, Item, Label, Segments, Stroke, Text, bounds_of, runs, words
from ._palette import hue, ramp, tint
from .picture import Picture

_PATH_WIDTH, _WIDEST_PATH = 0.7, 2.0
_SHADES = 64
_TEXTS_ACROSS = 17  # A label is as large as in a picture that is so many units wide.
# By the legs (left, top, right, bottom): the four frozen vertices are pale, and those where a path turns are dark.
_VERTEX_COLORS = {
    "0000": tint(hue(4)),
    "1111": hue(6),
    "0101": tint(hue(3)),
    "1010": hue(5),
    "0110": hue(2, True),
    "1001": hue(1),
}


def _lines(vertical: Array, horizontal: Array) -> tuple[Array, Array]:
    """The straight lines through the links that have a code, each as far as the cells beside it, and their codes."""
    c, top, bottom, down = runs(vertical.T)
    r, left, right, across = runs(horizontal)
    ends = [np.column_stack([2 * c + 1, 2 - 2 * top, 2 * c + 1, 2 - 2 * bottom])]
    ends.append(np.column_stack([2 * left - 1, -2 * r, 2 * right - 1, -2 * r]))
    return np.concatenate(ends), np.append(down, across)


def _picture(items: list[Item], name: str, shape: Sequence[int]) -> Picture:
    return Picture(
        items, text_items=[Label((0, 0), words(f"The {name} of a {shape[0]} x {shape[1]} grid; see its plot()"))]
    )


def _u_turns(edges: Sequence[Array], turns: Sequence[Sequence[int]]) -> list[list[tuple[int, int, int]]]:
    """For each pair of ends that lie side by side: whether their links are horizontal, and their rows and columns."""
    wanted, link = [edge for pair in turns for edge in pair], dict[int, tuple[int, int, int]]()
    for kind, array in enumerate(edges):
        link |= {int(array[r, c]): (kind, r, c) for r, c in np.argwhere(np.isin(array, wanted)).tolist()}
    pairs = (sorted(link[edge] for edge in pair) for pair in turns if all(edge in link for edge in pair))
    return [[(k, r, c), second] for (k, r, c), second in pairs if second == (k, r + k, c + 1 - k)]


def paths_picture(
    vertical: Array,
    horizontal: Array,
    pens: Sequence[tuple[str, int]],
    edges: Sequence[Array],
    turns: Sequence[Sequence[int]],
) -> Picture:
    """
    Return the paths in the ``vertical`` and the ``horizontal`` links of a grid.

    A code counts from 1 among the ``pens``, each a colour and a number of paths. ``edges`` has the numbers of the edges
    in those links, and ``turns`` the pairs of them that have a node between them.
    """
    ends, codes = _lines(vertical, horizontal)
    halves = []
    for pair in _u_turns(edges, turns):
        kind, r, c = pair[0]
        tips = [
            (2 * j + (1 if c else -1), -2 * i) if kind else (2 * j + 1, -2 * i + (0 if r else 2)) for _, i, j in pair
        ]
        middle = np.mean(tips, axis=0).astype(int).tolist()
        halves += [
            (*tip, *middle, (vertical, horizontal)[kind][i, j]) for tip, (_, i, j) in zip(tips, pair, strict=True)
        ]
    if halves:
        ends, codes = np.concatenate([ends, np.array(halves)[:, :4]]), np.append(codes, np.array(halves)[:, 4])
    right, bottom = 2 * vertical.shape[1] + 1, -2 * len(horizontal)
    items: list[Item] = [Stroke(((-1, 2), (right, 2), (right, bottom), (-1, bottom), (-1, 2)), "bold", GREY)]
    for code, (color, paths) in enumerate(pens, 1):
        if np.any(codes == code):
            items.append(Segments(ends[codes == code], color, min(_WIDEST_PATH, _PATH_WIDTH * sqrt(paths))))
    return _picture(items, "paths", (len(horizontal), vertical.shape[1]))


def _legend(picture: Cells, entries: Sequence[tuple[str, str]]) -> list[Item]:
    """Colours with their names, down the right side of a picture."""
    left, bottom, right, top = bounds_of([picture])
    size = max(right - left, top - bottom) / _TEXTS_ACROSS
    items: list[Item] = []
    for k, (color, name) in enumerate(entries):
        text, y = Text(name, name), top - k * size
        items.append(Cells(np.ones((1, 1), dtype=np.uint8), (color,), (right + 0.4 * size, y), 0.7 * size))
        items.append(Label((right + (1.3 + text.width() / 2) * size, y - 0.4 * size), text, size=size))
    return items


def vertices_picture(kinds: Array) -> Picture:
    """Return a cell for each vertex. The bits of its number among the ``kinds``, a masked array, are its four legs."""
    names = [f"{kind:04b}" for kind in range(16)]
    others = [name for name in names if name not in _VERTEX_COLORS]
    colors = _VERTEX_COLORS | {name: hue(7 + k) for k, name in enumerate(others)}
    cells = Cells(np.ma.filled(kinds + 1, 0).astype(np.uint8), tuple(map(colors.__getitem__, names)), (0, 1), 2)
    occurring = {names[kind] for kind in np.unique(np.ma.compressed(kinds))}
    legend = _legend(cells, [(color, name) for name, color in colors.items() if name in occurring])
    return _picture([cells, *legend], "vertices", kinds.shape)


def heights_picture(heights: Array, levels: int) -> Picture:
    """Return the ``heights`` of the faces, a masked array, as shades, with at most so many ``levels`` as lines."""
    low, span = heights.min(), max(heights.max() - heights.min(), 1)
    shades = np.ma.filled(1 + np.round((heights - low) / span * (_SHADES - 1)), 0).astype(np.uint8)
    cells = Cells(shades, ramp(_SHADES), (-1, 2), 2)
    extremes = [(cells.colors[shades.max() - 1], heights.max()), (cells.colors[0], low)]
    items = [cells, *_legend(cells, [(color, f"{round(float(height), 1):g}") for color, height in extremes])]
    if levels:
        # A line runs along each edge whose two faces lie in different bands.
        bands = (heights - low + 1e-9) // ceil((span + 1) / (levels + 1))
        vertical, horizontal = (np.ma.filled(np.diff(bands, axis=axis) != 0, False).astype(np.int8) for axis in (1, 0))
        if len(ends := _lines(vertical, horizontal)[0]):
            items.append(Segments(ends, BLACK, max(heights.shape) / 300))
    return _picture(items, "heights", [side - 1 for side in heights.shape])
