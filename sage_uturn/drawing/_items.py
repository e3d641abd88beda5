"""
The items a picture is made of. One unit is half the distance between two lattice lines.

Pickles of release 0.1.0 name this module and its classes.
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np
from sage.misc.latex import latex, latex_variable_name

from ..support.aliases import Array, Plain, RingElement, Unchecked

Point = tuple[float, float]
Bounds = tuple[float, float, float, float]

BLACK, GREY, WHITE = "000000", "999999", "FFFFFF"
FONT = 0.46  # The height of ordinary text, in units.
THICKNESS = {"grid": 0.025, "frame": 0.03, "arrow": 0.06, "path": 0.13, "bold": 0.45}
# In a formula a space would vanish, and a hyphen would be set as a minus sign.
_SPELT = {" ": r"\ ", "\n": r"\ ", "-": r"\ ", "\\": r"{\backslash}", "^": r"{\wedge}", "~": r"{\sim}"}


class Text(NamedTuple):
    """One formula, in ``latex`` for typesetting and ``plain`` for a terminal."""

    latex: str
    plain: str

    def width(self) -> float:
        """Return an estimate of the typeset width, in units."""
        stacked = self.latex.startswith(r"\frac") and self.plain.count("/") == 1
        lines = self.plain.split("/") if stacked else [self.plain]
        return 0.62 * FONT * max(len(re.sub(r"[_^*]", "", line)) for line in lines)


def formula(value: RingElement) -> Text:
    """Return the text of a number or polynomial ``value``."""
    return Text(str(latex(value)), str(value))


def _in_formula(character: str) -> str:
    """One character of a caption, in the TeX that LaTeX and matplotlib share."""
    if character in "%&#$_{}":
        return "\\" + character
    if character in _SPELT:
        return _SPELT[character]
    if "Α" <= character <= "ω":
        letter = unicodedata.name(character, "").split(" ")[-1].lower().replace("lamda", "lambda")
        return f"{{{latex_variable_name(letter if character.islower() else letter.capitalize())}}}"
    return character


def words(text: str) -> Text:
    """Return a ``text`` as a caption, in which no character has a meaning for TeX."""
    return Text(r"\mathrm{" + "".join(map(_in_formula, text)) + "}", text)


def sentence(text: str) -> str:
    """Return a line of ``text`` for MathJax, which reads escapes only in formulas."""
    parts = re.split(r"([%&#$_{}\\^~])", text)
    return "".join(_in_formula(part) if k % 2 else rf"\text{{{part}}}" for k, part in enumerate(parts) if part)


def flush_left(lines: list[str], gap: str = "") -> str:
    """Return ``lines`` of formulas one below another, for MathJax, with a further ``gap`` between them."""
    return r"\begin{array}{l}" + (r"\\" + gap).join(lines) + r"\end{array}"


class Stroke(NamedTuple):
    """A polyline whose corners are rounded over the length ``bend``."""

    points: tuple[Point, ...]
    style: str = "grid"
    color: str = BLACK
    bend: float = 0.0

    def bounds(self) -> Bounds:
        xs, ys = zip(*self.points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def moved(self, dx: float, dy: float) -> "Stroke":
        return self._replace(points=tuple((x + dx, y + dy) for x, y in self.points))

    def pieces(self) -> list[tuple[Point, ...]]:
        """Straight pieces (two points) and Bézier arcs (four points), end to end."""
        if not self.bend:
            return list(pairwise(self.points))
        pieces: list[tuple[Point, ...]] = []
        here = self.points[0]
        for before, corner, after in zip(self.points, self.points[1:], self.points[2:], strict=False):
            enter, leave = (between(corner, p, min(1, self.bend / dist(corner, p))) for p in (before, after))
            pieces += [(here, enter), (enter, between(enter, corner, 0.55), between(leave, corner, 0.55), leave)]
            here = leave
        return [piece for piece in [*pieces, (here, self.points[-1])] if piece[0] != piece[-1]]


class Patch(NamedTuple):
    """A filled disc or square; text art shows its ``glyph``."""

    center: Point
    radius: float
    edge: str = BLACK
    fill: str = WHITE
    style: str = "grid"
    square: bool = False
    glyph: str = ""

    def bounds(self) -> Bounds:
        (x, y), r = self.center, self.radius
        return x - r, y - r, x + r, y + r

    def moved(self, dx: float, dy: float) -> "Patch":
        return self._replace(center=(self.center[0] + dx, self.center[1] + dy))


class Label(NamedTuple):
    """Centred text."""

    center: Point
    text: Text
    color: str = BLACK
    size: float = 1.0

    def bounds(self) -> Bounds:
        (x, y), half = self.center, self.size * self.text.width() / 2
        return x - half, y - 0.4, x + half, y + 0.4

    def moved(self, dx: float, dy: float) -> "Label":
        return self._replace(center=(self.center[0] + dx, self.center[1] + dy))


class Segments(NamedTuple):
    """Many straight lines of one colour and ``width``. Each row of ``ends`` is x0, y0, x1, y1."""

    ends: Array
    color: str
    width: float

    def bounds(self) -> Bounds:
        points = self.ends.reshape(-1, 2)
        return *points.min(axis=0).tolist(), *points.max(axis=0).tolist()  # type: ignore[return-value]

    def moved(self, dx: float, dy: float) -> "Segments":
        return self._replace(ends=self.ends + np.array([dx, dy, dx, dy]))


class Cells(NamedTuple):
    """Squares with this ``side``, from a top left ``corner``. The ``codes`` count the ``colors`` from 1; 0 is a gap."""

    codes: Array
    colors: tuple[str, ...]
    corner: Point
    side: float

    def bounds(self) -> Bounds:
        (x, y), (rows, columns) = self.corner, self.codes.shape
        return x, y - rows * self.side, x + columns * self.side, y

    def moved(self, dx: float, dy: float) -> "Cells":
        return self._replace(corner=(self.corner[0] + dx, self.corner[1] + dy))


def runs(codes: Array) -> tuple[Array, Array, Array, Array]:
    """Return the runs of one code along the rows of some ``codes``, but for 0: their rows, starts, stops and codes."""
    changes = np.diff(codes, axis=1, prepend=0, append=0) != 0
    rows, starts = np.nonzero(changes[:, :-1] & (codes != 0))
    return rows, starts, np.nonzero(changes[:, 1:] & (codes != 0))[1] + 1, codes[rows, starts]


Item = Stroke | Patch | Label | Segments | Cells


def plain_of_item(item: Item) -> Plain:
    """The kind of an item and its fields, as they are saved."""
    fields = item._replace(text=tuple(item.text)) if isinstance(item, Label) else item  # type: ignore[arg-type]
    return type(item).__name__.lower(), *(x.tolist() if isinstance(x, np.ndarray) else x for x in fields)


def item_of_plain(saved: Sequence[Unchecked]) -> Item:
    """Undo :func:`plain_of_item`."""
    kind, *fields = saved
    if kind == "label":
        return Label(fields[0], Text(*fields[1]), *fields[2:])
    if kind in ("segments", "cells"):
        return (Segments if kind == "segments" else Cells)(np.array(fields[0]), *fields[1:])
    return Stroke(*fields) if kind == "stroke" else Patch(*fields)


def between(start: Point, end: Point, t: float) -> Point:
    return start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])


def bounds_of(items: list[Item]) -> Bounds:
    """Return the left, bottom, right and top of some ``items``."""
    left, bottom, right, top = zip(*[item.bounds() for item in items] or [(0, 0, 0, 0)], strict=True)
    return min(left), min(bottom), max(right), max(top)


def in_layers(items: list[Item]) -> list[Item]:
    """Order items from back to front: squares, thin lines, paths, discs, marks, text."""

    def layer(item: Item) -> int:
        if isinstance(item, Stroke):
            return 2 if item.style == "path" else 1
        if isinstance(item, Patch):
            return 0 if item.square and not item.glyph else 3
        return 0 if isinstance(item, Cells) else 2 if isinstance(item, Segments) else 4

    return sorted(items, key=layer)
