"""Vertices, crossings and U-turns, and the states made of them."""

from collections.abc import Collection, Mapping, Sequence
from itertools import groupby, pairwise, product
from math import dist

from ..support.signatures import with_keywords
from ._bundles import bundle_strokes
from ._items import BLACK, Item, Label, Patch, Point, Stroke, Text
from ._palette import UNKNOWN, Spin
from ._paths import bare_paths
from ._routes import Line, Port
from .picture import Picture

Spins = Sequence[Spin | None]
OUTWARD = {"left": (-1, 0), "top": (0, 1), "right": (1, 0), "bottom": (0, -1)}
_SLASH = (-0.1, 0.3), (0.1, -0.3)
_MOST_VERTICES_LABELLED = 300  # In a larger state the labels would be too small to read.


class Canvas:
    """Collects the cells of a diagram. Each is placed by the point (x, y) of its upper left leg."""

    def __init__(self) -> None:
        self._items: list[Item] = []
        self._spins: dict[Point, Spin | None] = {}
        self._text_scale = 3, 1
        # Text art has no room for parallel paths, and needs more for a formula.
        self._drawn_only: list[Item] = []
        self._typed_only: list[Item] = []

    def _join(self, points: Sequence[Point], spin: Spin | None, bend: float = 0) -> None:
        style, color = ("path", spin.color) if spin else ("grid", BLACK)
        self._items.append(Stroke(tuple(points), style, color, bend))

    def _junction(self, center: Point, legs: Sequence[Point], spins: Spins) -> None:
        """Draw four legs, given in cyclic order, and join those of one colour."""
        self._spins.update(zip(legs, spins, strict=True))
        self._join([legs[0], legs[2]], None)
        self._join([legs[1], legs[3]], None)
        free = {k for k in range(4) if spins[k]}
        # At a bend the name of a path may change, but not its colour.
        bends = (0, 1), (2, 3), (1, 2), (0, 3)
        colors = [spin and spin.color for spin in spins]
        for looks, (a, b) in (*product([spins], ((0, 2), (1, 3), *bends)), *product([colors], bends)):
            if {a, b} <= free and looks[a] == looks[b]:
                opposite = b - a == 2
                self._join([legs[a], legs[b]] if opposite else [legs[a], center, legs[b]], spins[a], 0.7)
                free -= {a, b}
        for k in sorted(free):
            self._join([legs[k], center], spins[k])

    def vertex(self, x: float, y: float, spins: Spins) -> None:
        """Draw a vertex at ``x``, ``y`` with the ``spins`` left, top, right, bottom."""
        center, legs = (x + 1, y), [(x, y), (x + 1, y + 1), (x + 2, y), (x + 1, y - 1)]
        if not any(spin and spin.paths for spin in spins):
            self._junction(center, legs, spins)
            return
        self._junction(center, legs, [None] * 4)
        self._spins.update(zip(legs, spins, strict=True))
        self._drawn_only += bundle_strokes(center, spins)
        self._typed_only += [Stroke((leg, center), "path") for leg, spin in zip(legs, spins, strict=True) if spin]

    def crossing(self, x: float, y: float, spins: Spins) -> None:
        """Draw a crossing at ``x``, ``y`` with the ``spins`` SW, NW, NE, SE."""
        self._text_scale = 4, 2  # Diagonals need more room.
        self._junction((x + 1, y - 1), [(x, y - 2), (x, y), (x + 2, y), (x + 2, y - 2)], spins)

    def u_turn(self, x: float, y: float, spins: Spins, marked: bool = False, side: str = "right") -> None:
        """Draw a U-turn on a ``side`` at ``x``, ``y`` with its two ``spins``, and a square if it is ``marked``."""
        (dx, dy), second = OUTWARD[side], (x, y - 2) if side in ("left", "right") else (x + 2, y)
        middle = (x + second[0]) / 2 + dx, (y + second[1]) / 2 + dy
        for end, spin in zip(((x, y), second), spins, strict=True):
            self._spins[end] = spin
            self._join([end, (end[0] + dx, end[1] + dy), middle], spin, 1)
        if marked:
            self._items.append(Patch(middle, 0.22, BLACK, BLACK, square=True, glyph="*"))

    def wire(self, x: float, y: float, spin: Spin | None) -> None:
        """Draw a straight piece of a row at ``x``, ``y`` with one ``spin``."""
        self._spins.update({(x, y): spin, (x + 2, y): spin})
        self._join([(x, y), (x + 2, y)], spin)

    def line(self, points: Line, spin: Spin | None) -> None:
        """Draw an edge with one ``spin`` through some ``points``, and round its corners."""
        kept = [point for point, _ in groupby(points)]
        if len(kept) > 1:
            self._join(kept, spin, min(1, *(dist(p, q) / (1 if len(kept) < 4 else 2) for p, q in pairwise(kept))))

    def dot(self, point: Point) -> None:
        """Draw a node with two legs at a ``point``."""
        self._items.append(Patch(point, 0.16, BLACK, BLACK, glyph="o"))

    def end(self, tip: Port, spin: Spin | None, name: Text | None) -> None:
        """Draw the ``tip`` of an end with its ``spin``, and beyond it its ``name`` if it has one."""
        self._spins[tip.point] = spin
        if name:
            self._beyond(tip, name, 0.8)

    def seam(self, tip: Port, number: int) -> None:
        """Mark the ``tip`` of a wire that goes on at the other mark with this ``number``."""
        (x, y), (dx, dy) = tip.point, tip.direction
        for back in (0.1, 0.3):
            slash = [(x - (back + lean) * dx + side * dy, y - (back + lean) * dy + side * dx) for lean, side in _SLASH]
            self._drawn_only.append(Stroke(tuple(slash), "arrow"))
        self._beyond(tip, Text(f"({number})", f"({number})"), 0.7)

    def _beyond(self, tip: Port, text: Text, size: float) -> None:
        across = abs(tip.direction[0])
        self._drawn_only.append(Label(tip.ahead(0.5 + size * text.width() / 2 if across else 0.7), text, size=size))
        self._typed_only.append(
            Label(tip.ahead((len(text.plain) + 3) / (2 * self._text_scale[0]) if across else 1), text)
        )

    def note(self, x: float, y: float, text: Text, side: int = 0, size: float = 1) -> None:
        """
        Write a ``text`` of some ``size`` centred on ``x``, ``y``, or on the ``side`` left (-1) or right (1)
        of it.
        """
        self._items.append(Label((x + side * size * text.width() / 2, y), text, size=size))

    def margin(self, x: float, y: float, text: Text) -> None:
        """Write a ``text`` to the left of a row that begins at ``x``, ``y``. It is wider in text art than typeset."""
        self._drawn_only.append(Label((x - 0.8 - text.width() / 2, y), text))
        self._typed_only.append(Label((x - 1 - len(text.plain) / (2 * self._text_scale[0]), y), text))

    def picture(self, spins: bool = True, zeros: bool = False) -> Picture:
        """Return all that was drawn, with the names of the ``spins``, and of the empty ones too if ``zeros``."""
        items, drawn, typed = list(self._items), list(self._drawn_only), list(self._typed_only)
        for point, spin in self._spins.items():
            if spin is UNKNOWN:
                continue
            if spin and spin.paths:
                # A disc would hide the paths, so the name stands beside them.
                beside = point[0] + 0.48 + 0.35 * spin.text.width(), point[1] + (0 if point[1] % 2 else 0.6)
                drawn += [Label(beside, spin.text, size=0.7)] if spins else []
                typed.append(Label(point, spin.text))
                continue
            radius = 0.42 if spins and (spin is not None or zeros) else 0.2
            items.append(Patch(point, radius, spin.color, style="arrow") if spin else Patch(point, radius))
            if spin is not None:
                # Text art has no colour, so it always names the spin.
                items.append(Label(point, spin.text if spins else Text("", spin.text.plain), size=0.9))
            elif zeros:
                items.append(Label(point, Text("0", "0"), size=0.9))
        return Picture(items + drawn, self._text_scale, items + typed if typed else None)

    def state(self, vertices: int, spins: bool | None, bare: bool | None, framed: bool = True) -> Picture:
        """
        Return all that was drawn, as a state with so many ``vertices``.

        By default the ``spins`` are named unless each is 1, and a large state is ``bare`` unless they are wanted. It
        may then be ``framed``.
        """
        is_uncolored = all(spin.text.latex == "1" for spin in self._spins.values() if spin not in (None, UNKNOWN))
        full = self.picture(not is_uncolored if spins is None else spins)
        if bare or (bare is None and vertices > _MOST_VERTICES_LABELLED and not spins):
            return Picture(bare_paths(self._items + self._drawn_only, framed), full.text_scale, full.text_items)
        return full


def cell_picture(kind: str, spins: Spins) -> Picture:
    """Return one cell of a weight table with its ``spins``; its ``kind`` is 'vertex', 'crossing' or 'u_turn'."""
    canvas = Canvas()
    getattr(canvas, kind)(0, 0, spins)
    return canvas.picture(zeros=True)


def grid_picture(
    vertical: Sequence[Spins],
    horizontal: Sequence[Spins],
    turns: Mapping[str, Collection[int]],
    rows: Sequence[Text],
    columns: Sequence[Text],
    spins: bool | None,
    bare: bool | None,
) -> Picture:
    """
    Return any grid, from its ``vertical`` and ``horizontal`` spins.

    ``turns`` has for each side the first row or column of each U-turn, from 0. ``rows`` and ``columns`` are the labels
    on the left and on top, if there are any, and ``spins`` and ``bare`` are as for :meth:`Canvas.state`.
    """
    canvas, width = Canvas(), len(vertical[0])
    for r, edges in enumerate(horizontal):
        for k in range(width):
            canvas.vertex(2 * k, -2 * r, [edges[k], vertical[r][k], edges[k + 1], vertical[r + 1][k]])
        for side, x, end in (("right", 2 * width, -1), ("left", 0, 0)):
            if r in turns[side]:
                canvas.u_turn(x, -2 * r, [edges[end], horizontal[r + 1][end]], side=side)
    for side, y, edges in (("top", 1, vertical[0]), ("bottom", 1 - 2 * len(horizontal), vertical[-1])):
        for k in turns[side]:
            canvas.u_turn(2 * k + 1, y, edges[k : k + 2], side=side)
    for r, text in enumerate(rows):
        canvas.margin(-1 if turns["left"] else 0, -2 * r, text)
    for k, text in enumerate(columns):
        canvas.note(2 * k + 1, 3 if turns["top"] else 2, text, size=0.85)
    return canvas.state(width * len(horizontal), spins, bare)


@with_keywords
def state_picture(
    vertical: Sequence[Spins],
    horizontal: Sequence[Spins],
    marks: Collection[int],
    *,
    rows: bool = True,
    columns: bool = True,
    spins: bool | None = None,
    parameters: bool = False,
    bare: bool | None = None,
) -> Picture:
    """
    Return the grid of a state, from its ``vertical`` and ``horizontal`` spins and the ``marks`` of its U-turns.

    ``rows``, ``columns``, ``spins`` and ``parameters`` say which labels it has, unless it is ``bare``.
    """
    canvas, width = Canvas(), len(vertical[0])
    for r, edges in enumerate(horizontal):
        y, i = -2 * r, r // 2 + 1
        variable = Text(rf"\overline{{z}}_{{{i}}}", f"1/z{i}") if r % 2 else Text(f"z_{{{i}}}", f"z{i}")
        for k in range(width):
            canvas.vertex(2 * k, y, [edges[k], vertical[r][k], edges[k + 1], vertical[r + 1][k]])
            if parameters:
                canvas.note(2 * k + 1.72, y + 0.74, Text(variable.latex, ""), size=0.8)
        if rows:
            canvas.note(-1.3, y, Text(rf"\Delta_{{{i}}}", f"Δ{i}") if r % 2 else Text(rf"\Gamma_{{{i}}}", f"Γ{i}"))
        if r % 2 == 0:
            canvas.u_turn(2 * width, y, [edges[-1], horizontal[r + 1][-1]], i in marks)
            if parameters:
                canvas.note(2 * width + 1.5, y - 1, variable, side=1)
    if columns:
        for k in range(width):
            canvas.note(2 * k + 1, 2, Text(str(width - 1 - k), str(width - 1 - k)), size=0.85)
    return canvas.state(width * len(horizontal), spins, False if parameters and bare is None else bare)
