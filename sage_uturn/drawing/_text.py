"""Pictures as ASCII or Unicode art."""

from itertools import pairwise
from math import floor

from ._items import Item, Label, Patch, Point, Stroke, in_layers

Cell = tuple[int, int]

# Indexed by the directions in which lines leave a cell: left 1, right 2, up 4, down 8.
_UNICODE = {"light": " ───│┘└┴│┐┌┬│┤├┼", "path": " ━━━┃┛┗┻┃┓┏┳┃┫┣╋"}
_ASCII = {"grid": " ...:+++:+++:+++", "light": " ---|+++|+++|+++", "path": " ===|+++|+++|+++"}
_ASCII_NAMES = {"Γ": "G", "Δ": "D", "∞": "oo", "≠": "!=", "†": "+", "′": "'", "°": "o", "∅": "-"}


def text_art(items: list[Item], scale: tuple[int, int], unicode: bool) -> list[str]:
    """Draw on a grid of characters, ``scale`` columns and lines to the unit."""
    glyphs: dict[Cell, str] = {}
    lines: dict[tuple[Cell, str], int] = {}

    def cell(point: Point) -> Cell:
        return floor(-point[1] * scale[1] + 0.5), floor(point[0] * scale[0] + 0.5)

    def draw(start: Cell, end: Cell, style: str) -> None:
        """Draw a straight line, merging it with the lines of its style that it meets."""
        (r0, c0), (r1, c1) = sorted([start, end])
        if r0 != r1 and c0 != c1:
            slash = "\\" if c1 > c0 else "/"
            for r in range(r0 + 1, r1):
                at = r, c0 + round((c1 - c0) * (r - r0) / (r1 - r0))
                glyphs[at] = slash if glyphs.get(at, slash) == slash else "X"
            return
        cells = [(r, c) for r in range(r0, r1 + 1) for c in range(c0, c1 + 1)]
        for pair in pairwise(cells):
            for at, direction in zip(pair, (2, 1) if r0 == r1 else (8, 4), strict=True):
                lines[at, style] = lines.get((at, style), 0) | direction
                alphabet = _UNICODE if unicode else _ASCII
                glyphs[at] = alphabet.get(style, alphabet["light"])[lines[at, style]]

    for item in in_layers(items):
        if isinstance(item, Stroke):
            for start, end in pairwise(item.points):
                draw(cell(start), cell(end), item.style)
        elif isinstance(item, Patch) and item.glyph:
            glyphs[cell(item.center)] = item.glyph
        elif isinstance(item, Label):
            text = item.text.plain if unicode else item.text.plain.translate(str.maketrans(_ASCII_NAMES))
            row, column = cell(item.center)
            glyphs.update({(row, column - len(text) // 2 + k): c for k, c in enumerate(text)})
    if not glyphs:
        return []
    rows, columns = (range(min(axis), max(axis) + 1) for axis in zip(*glyphs, strict=True))
    return ["".join(glyphs.get((r, c), " ") for c in columns).rstrip() for r in rows]
