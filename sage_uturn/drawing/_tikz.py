"""Pictures as TikZ."""

from ._items import FONT, THICKNESS, Item, Patch, Point, Stroke, bounds_of, in_layers

_UNIT, _TEXT_WIDTH, _TEXT_HEIGHT = 0.6, 11.8, 18.0  # cm; the text block of the article class
_POINTS_PER_CM = 28.45


def _point(point: Point) -> str:
    return f"({round(point[0], 3) + 0:g},{round(point[1], 3) + 0:g})"


def tikz(items: list[Item]) -> str:
    """Return a TikZ picture of the items, scaled down if it would not fit the page."""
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
        elif item.text.latex:
            scale = item.size * FONT * unit * _POINTS_PER_CM / 10
            options = f"text={color(item.color)}, scale={scale:.2f}"
            body.append(rf"\node[{options}] at {_point(item.center)} {{${item.text.latex}$}};")
    options = f"x={unit:.3f}cm, y={unit:.3f}cm, inner sep=0pt, line cap=round, baseline=(current bounding box.center)"
    colors = [rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in names.items()]
    return "\n".join([rf"\begin{{tikzpicture}}[{options}]", *colors, *body, r"\end{tikzpicture}"])
