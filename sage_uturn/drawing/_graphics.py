"""Pictures as Sage graphics."""

from ..support.aliases import SageGraphics, Unchecked
from ._items import FONT, THICKNESS, Cells, Item, Patch, Point, Segments, Stroke, between, bounds_of, in_layers
from ._palette import channels

_UNIT, _LARGEST, _MARGIN = 0.3, 16.0, 0.3  # inches, inches, units
_BORDER = 0.33  # The inches that matplotlib's tight layout takes away.


def _along(piece: tuple[Point, ...], t: float) -> Point:
    while len(piece) > 1:
        piece = tuple(between(p, q, t) for p, q in zip(piece, piece[1:], strict=False))
    return piece[0]


def _sampled(stroke: Stroke) -> list[Point]:
    points = [stroke.points[0]]
    for piece in stroke.pieces():
        steps = 1 if len(piece) == 2 else 10
        points += [_along(piece, (k + 1) / steps) for k in range(steps)]
    return points


def _inches_per_unit(width: float, height: float, figsize: Unchecked) -> float:
    """Lines and text are sized in inches, so they must be scaled with the figure."""
    if figsize is None:
        return min(_UNIT, _LARGEST / max(width, height))
    sides = [float(x) - _BORDER for x in (figsize if isinstance(figsize, (list, tuple)) else [figsize])]
    if len(sides) not in (1, 2) or min(sides) <= 0:
        raise ValueError(f"figsize must be a width, or a width and a height, of over {_BORDER} inches, not {figsize}")
    return min(side / extent for side, extent in zip(sides, (width, height), strict=False))


def graphics(items: list[Item], figsize: Unchecked = None, **shown: Unchecked) -> SageGraphics:
    """Return the items as Sage graphics, with Sage's options for how they are ``shown``."""
    # Sage loads its plotting code on first use, and so do we.
    from sage.plot.all import Graphics, circle, line, polygon, text

    from ._primitives import ArrayPrimitive

    left, bottom, right, top = bounds_of(items)
    width, height = right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN
    unit = _inches_per_unit(width, height, figsize)
    points = 72 * unit
    result = Graphics()
    for depth, item in enumerate(in_layers(items)):
        if isinstance(item, Stroke):
            thickness = points * THICKNESS[item.style]
            part = line(_sampled(item), rgbcolor=channels(item.color), thickness=thickness, zorder=depth)
        elif isinstance(item, Patch):
            x0, y0, x1, y1 = item.bounds()
            common = {"edgecolor": "#" + item.edge, "thickness": points * THICKNESS[item.style], "zorder": depth}
            if item.square:
                part = polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], rgbcolor=channels(item.fill), **common)
            else:
                part = circle(item.center, item.radius, fill=True, facecolor="#" + item.fill, **common)
        elif isinstance(item, (Cells, Segments)):
            part = [ArrayPrimitive(item, depth, points)]
        elif item.text.latex:
            size = max(1, round(points * FONT * item.size))
            formula = item.text.latex.replace(r"\&", "&")  # Matplotlib knows this sign only unescaped.
            part = text(f"${formula}$", item.center, rgbcolor=channels(item.color), fontsize=size, zorder=depth)
        else:
            continue
        result.add_primitive(part[0])
    result.set_axes_range(left - _MARGIN, right + _MARGIN, bottom - _MARGIN, top + _MARGIN)
    result.set_aspect_ratio(1)
    size_in_inches = [width * unit + _BORDER, height * unit + _BORDER]
    result._set_extra_kwds({"axes": False, "axes_pad": 0, "figsize": size_in_inches, **shown})
    return result
