"""Pictures made of pictures. Formulas are wider as text than typeset, so text art is laid out apart."""

from collections.abc import Sequence
from math import ceil, floor

from ._items import Bounds, Item, Label, Stroke, Text, bounds_of
from .picture import Picture


def caption(text: Text) -> Picture:
    """Return the picture of a ``text`` alone."""
    return Picture([Label((0, 0), text)])


def _captioned(items: list[Item], below: Text | None, above: Text | None) -> list[Item]:
    left, bottom, right, top = bounds_of(items)
    middle = round(left + right) / 2
    places = (round(bottom) - 1.2, below), (round(top) + 1.2, above)
    return items + [Label((middle, y), text) for y, text in places if text]


def captioned(picture: Picture, below: Text | None = None, above: Text | None = None) -> Picture:
    """Return a ``picture`` with a text ``below`` it, ``above`` it, or both."""
    drawn, typed = (_captioned(items, below, above) for items in (picture.items, picture.text_items))
    return Picture(drawn, picture.text_scale, typed)


def with_lines_below(picture: Picture, lines: Sequence[Text]) -> Picture:
    """Return a ``picture`` over a caption of several ``lines``."""

    def below(items: list[Item]) -> list[Item]:
        return items + [_captioned(items, text, None)[-1].moved(0, -k) for k, text in enumerate(lines)]

    return Picture(below(picture.items), picture.text_scale, below(picture.text_items))


def _room(items: list[Item], columns: int) -> Bounds:
    """The bounds, widened for labels in text art with ``columns`` characters to the unit, if any."""
    left, bottom, right, top = bounds_of(items)
    for item in items:
        if columns and isinstance(item, Label):
            half = len(item.text.plain) / (2 * columns)
            left, right = min(left, item.center[0] - half), max(right, item.center[0] + half)
    return left, bottom, right, top


def _in_rows(cells: list[list[Item]], columns: int, per_row: int) -> list[Item]:
    left, bottom, right, top = _room([item for cell in cells for item in cell], columns)
    # Whole offsets keep text art on its character grid.
    width, height = ceil(right - left + 0.6), ceil(top - bottom + 0.8)
    return [item.moved(k % per_row * width, -(k // per_row) * height) for k, cell in enumerate(cells) for item in cell]


def _in_line(cells: list[list[Item]], columns: int) -> list[Item]:
    """Move the cells side by side, with the middles of their lines on one level."""
    items: list[Item] = []
    x = 0
    for cell in cells:
        left, _, right, _ = _room(cell, columns)
        _, bottom, _, top = bounds_of([item for item in cell if isinstance(item, Stroke)])
        items += [item.moved(x - floor(left), -round((bottom + top) / 2)) for item in cell]
        x += ceil(right) - floor(left)
    return items


def _text_scale(pictures: Sequence[Picture]) -> tuple[int, int]:
    return max((picture.text_scale for picture in pictures), default=(3, 1))


def arranged(pictures: Sequence[Picture], per_row: int) -> Picture:
    """Return the ``pictures`` in equal cells, ``per_row`` to a row, each by its own origin."""
    scale = _text_scale(pictures)
    typed = _in_rows([picture.text_items for picture in pictures], scale[0], per_row)
    return Picture(_in_rows([picture.items for picture in pictures], 0, per_row), scale, typed)


def in_line(pictures: Sequence[Picture]) -> Picture:
    """Return the ``pictures`` side by side, like the terms of an equation."""
    scale = _text_scale(pictures)
    typed = _in_line([picture.text_items for picture in pictures], scale[0])
    return Picture(_in_line([picture.items for picture in pictures], 0), scale, typed)
