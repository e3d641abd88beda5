"""Pictures as TikZ."""

from ..support.limits import SizeLimitError, limits
from ._items import FONT, THICKNESS, Cells, Item, Patch, Point, Segments, Stroke, bounds_of, in_layers, runs

_UNIT, _TEXT_WIDTH, _TEXT_HEIGHT = 0.6, 11.8, 18.0  # cm; the text block of the article class
_POINTS_PER_CM = 28.45
_PIECES_PER_PICTURE = 100  # By default there may be 20,000 lines and cells, which TeX's usual memory holds.
_PIECES_PER_PATH = 50


def _point(point: Point) -> str:
    return f"({round(point[0], 3) + 0:g},{round(point[1], 3) + 0:g})"


def _pieces(item: Cells | Segments) -> int:
    return len(item.ends if isinstance(item, Segments) else runs(item.codes)[0])


def _require_room(items: list[Item]) -> None:
    """A picture from arrays is refused if it is too large. It is never thinned."""
    pieces = sum(_pieces(item) for item in items if isinstance(item, (Cells, Segments)))
    if pieces > _PIECES_PER_PICTURE * limits.pictures:
        raise SizeLimitError(
            f"TikZ is refused for this picture: it has {pieces:,} lines and cells, and TeX holds about "
            f"{_PIECES_PER_PICTURE * limits.pictures:,}. Use plot().save('picture.pdf') and \\includegraphics, "
            "or raise sage_uturn.limits.pictures to go on"
        )


def _in_paths(command: str, pieces: list[str]) -> list[str]:
    starts = range(0, len(pieces), _PIECES_PER_PATH)
    return [f"{command} {' '.join(pieces[k : k + _PIECES_PER_PATH])};" for k in starts]


def _rectangles(cells: Cells) -> dict[str, list[str]]:
    """A rectangle for each run of cells along a row, by its colour."""
    (x, y), side, found = cells.corner, cells.side, dict[str, list[str]]()
    for row, start, stop, code in zip(*(part.tolist() for part in runs(cells.codes)), strict=True):
        corners = (x + side * start, y - side * row), (x + side * stop, y - side * (row + 1))
        found.setdefault(cells.colors[code - 1], []).append(" rectangle ".join(map(_point, corners)))
    return found


def tikz(items: list[Item]) -> str:
    """Return a TikZ picture of the items, scaled down if it would not fit the page."""
    _require_room(items)
    left, bottom, right, top = bounds_of(items)
    unit = min(_UNIT, _TEXT_WIDTH / (right - left + 0.2), _TEXT_HEIGHT / (top - bottom + 0.2))
    names: dict[str, str] = {}

    def color(code: str) -> str:
        return names.setdefault(code, f"uturn{len(names)}")

    def pen(code: str, style: str) -> str:
        return f"draw={color(code)}, line width={THICKNESS[style] * unit * _POINTS_PER_CM:.2f}pt"

    body = []
    for item in in_layers(items):
        if isinstance(item, Stroke):
            path = _point(item.points[0])
            for piece in item.pieces():
                controls = " and ".join(map(_point, piece[1:-1]))
                path += (f" .. controls {controls} .. " if controls else " -- ") + _point(piece[-1])
            body.append(rf"\draw[{pen(item.color, item.style)}] {path};")
        elif isinstance(item, Patch):
            x0, y0, x1, y1 = item.bounds()
            outline = f"{_point(item.center)} circle[radius={item.radius:g}]"
            if item.square:
                outline = f"{_point((x0, y0))} rectangle {_point((x1, y1))}"
            body.append(rf"\draw[{pen(item.edge, item.style)}, fill={color(item.fill)}] {outline};")
        elif isinstance(item, Segments):
            lines = [f"{_point((x0, y0))} -- {_point((x1, y1))}" for x0, y0, x1, y1 in item.ends.tolist()]
            width = item.width * unit * _POINTS_PER_CM
            body += _in_paths(rf"\draw[draw={color(item.color)}, line width={width:.2f}pt]", lines)
        elif isinstance(item, Cells):
            for code, rectangles in _rectangles(item).items():
                body += _in_paths(rf"\fill[{color(code)}]", rectangles)
        elif item.text.latex:
            scale = item.size * FONT * unit * _POINTS_PER_CM / 10
            options = f"text={color(item.color)}, scale={scale:.2f}"
            body.append(rf"\node[{options}] at {_point(item.center)} {{${item.text.latex}$}};")
    options = f"x={unit:.3f}cm, y={unit:.3f}cm, inner sep=0pt, line cap=round, baseline=(current bounding box.center)"
    colors = [rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in names.items()]
    return "\n".join([rf"\begin{{tikzpicture}}[{options}]", *colors, *body, r"\end{tikzpicture}"])
