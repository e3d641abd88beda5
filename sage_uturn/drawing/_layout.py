"""Pictures made of pictures."""

from collections.abc import Sequence
from math import ceil, floor

from ._items import Item, Label, Text, bounds_of
from .picture import Picture


def caption(text: Text) -> Picture:
    return Picture([Label((0, 0), text)])


def captioned(picture: Picture, below: Text | None = None, above: Text | None = None) -> Picture:
    left, bottom, right, top = bounds_of(picture._items)
    middle = round(left + right) / 2
    labels: list[Item] = [
        Label((middle, y), text) for y, text in ((round(bottom) - 1.3, below), (round(top) + 1.2, above)) if text
    ]
    return Picture(picture._items + labels, picture._text_scale)


def arranged(pictures: Sequence[Picture], per_row: int, aligned: bool = True) -> Picture:
    """Set pictures in rows: in equal columns by their own origins, or packed and centred."""
    boxes = [bounds_of(picture._items) for picture in pictures]
    if aligned:
        common = bounds_of([item for picture in pictures for item in picture._items])
        boxes = [common] * len(boxes)
    items: list[Item] = []
    y = 0
    for start in range(0, len(pictures), per_row):
        row = list(zip(pictures[start : start + per_row], boxes[start : start + per_row], strict=True))
        height = max(ceil(top - bottom) for _, (_, bottom, _, top) in row)
        x = 0
        for picture, (left, bottom, right, top) in row:
            # Whole offsets keep text art on its character grid.
            dy = y - round((height + bottom + top) / 2)
            items += [item.moved(x - floor(left), dy) for item in picture._items]
            x += ceil(right) - floor(left) + (not aligned)
        y -= height + 1
    scales = [picture._text_scale for picture in pictures]
    return Picture(items, max(scales, default=(3, 1)))
