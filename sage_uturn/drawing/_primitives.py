"""Sage's graphics primitives for the items that hold arrays. One of Sage's own for each line would take minutes."""

import numpy as np
from sage.plot.primitive import GraphicPrimitive

from ..support.aliases import Unchecked
from ._items import Cells, Segments
from ._palette import channels

_SEGMENTS_AT_A_TIME = 5000  # Matplotlib refuses a path that is too complex.


class ArrayPrimitive(GraphicPrimitive):
    """An ``item`` at this ``depth``, in a figure with so many ``points`` to a unit."""

    def __init__(self, item: Cells | Segments, depth: int, points: float) -> None:
        super().__init__({})
        self._item, self._depth, self._points = item, depth, points

    def get_minmax_data(self) -> dict[str, float]:
        return dict(zip(("xmin", "ymin", "xmax", "ymax"), self._item.bounds(), strict=True))

    def _repr_(self) -> str:
        return type(self._item).__name__

    def _render_on_subplot(self, subplot: Unchecked) -> None:
        """Draw cells as one image, and segments as a few broken lines."""
        item = self._item
        if isinstance(item, Cells):
            left, bottom, right, top = item.bounds()
            colors = np.array([(1, 1, 1, 0), *((*channels(color), 1) for color in item.colors)], dtype=np.float32)
            subplot.imshow(colors[item.codes], extent=(left, right, bottom, top), origin="upper", zorder=self._depth)
            return
        pen = {"color": "#" + item.color, "linewidth": self._points * item.width, "solid_capstyle": "round"}
        for start in range(0, len(item.ends), _SEGMENTS_AT_A_TIME):
            ends = item.ends[start : start + _SEGMENTS_AT_A_TIME]
            points = np.column_stack([ends, np.full((len(ends), 2), np.nan)]).reshape(-1, 2)  # A gap follows each.
            subplot.plot(*points.T, zorder=self._depth, snap=False, **pen)
