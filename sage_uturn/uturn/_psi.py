"""
The bijection Ψ between marked states and Proctor patterns.

The paths above Γ row i give the row a_i of the pattern, and those below it give b_i. Take their columns
from the left, and subtract the staircase ..., 2, 1, 0. For b_i also add 1, since the U-turn counts as
column -1. A spin weight adds 1/2 to every part. Last, the final part of b_i is lowered by 1/2 if that
is needed to make it a half-integer exactly when U-turn i is marked.

For example, paths in the columns 4, 1 | 2, 0 | 2 | 0 give the pattern 3 1 | 2 1 | 2 | 1. Type D goes on from
here, in the module ``_even_psi``.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..roots.shapes import Shape
from ..rules.patterns import Rows, levels
from ..support.aliases import Vector
from ..transfer import U_TURN, Cut, Ranking, Route, Windows, build_graph, split_turn
from ._even_psi import flipped_turns, flips_of_route, signed_rows, unsigned_rows
from ._tables import ModelLattice


def _parts(shape: Shape, cut: Cut, lift: int) -> Vector:
    """The doubled parts of the paths of one cut."""
    half = shape.doubled[0] % 2
    return tuple(2 * (column + lift - (len(cut) - 1 - k)) + half for k, (column, _) in enumerate(cut))


def _columns(shape: Shape, row: Vector, lift: int) -> Vector:
    """Undo :func:`_parts`, rounding up a part that was lowered."""
    half = shape.doubled[0] % 2
    return tuple((part - half + 1) // 2 - lift + len(row) - 1 - k for k, part in enumerate(row))


def pattern_of_route(shape: Shape, route: Route, colored: bool) -> Rows:
    """Ψ of a state."""
    cuts, marks = route
    rows: list[Vector] = []
    for above, between in zip(cuts[::3], cuts[1::3], strict=False):
        rows += [_parts(shape, above, 0), _parts(shape, between, 1)]
    if shape.cartan.has_corners:
        return signed_rows(shape, tuple(rows), flips_of_route(route, colored))
    for i in range(1, shape.cartan.rank + 1):
        if (i in marks) != shape.spin:
            *others, last = rows[2 * i - 1]
            rows[2 * i - 1] = (*others, last - 1)
    return tuple(rows)


class _Paths(NamedTuple):
    """The ``columns`` of the paths in each cut of a pattern's state, its ``marks``, and in type D its ``flips``."""

    columns: list[Vector]
    marks: Vector
    flips: Vector | None

    def allows(self, i: int, top: int, bottom: int, mark: int) -> bool:
        """Whether U-turn i can be this one."""
        keeps_to_flips = self.flips is None or (top != bottom) == (i in self.flips)
        return bool(top) == bool(bottom) and bool(mark) == (i in self.marks) and keeps_to_flips


def _paths(shape: Shape, rows: Rows, colored: bool) -> _Paths:
    """Where the paths of the state of a pattern run, and which of its U-turns are marked or flipped."""
    flips = flipped_turns(rows) if shape.cartan.has_corners else None
    columns, marks = [], []
    for i, (a, b, _) in enumerate(levels(rows if flips is None else unsigned_rows(shape, rows)), 1):
        # The U-turn moves no path, so the cuts before and after it are the same.
        between = _columns(shape, b, 1)
        columns += [_columns(shape, a, 0), between, between]
        if b[-1] % 2 if flips is None else not colored and between[-1] == U_TURN and i not in flips:
            marks.append(i)
    return _Paths([*columns, ()], tuple(marks), flips if colored else None)


def lies_on(shape: Shape, route: Route, rows: Rows, colored: bool) -> bool:
    """Whether a state has the paths, the marks and the flips of a pattern."""
    (cuts, marks), paths = route, _paths(shape, rows, colored)
    ends = zip(cuts[1::3], cuts[2::3], strict=True)
    turns = [(i, split_turn(top)[1], split_turn(bottom)[1], i in marks) for i, (top, bottom) in enumerate(ends, 1)]
    columns = [tuple(column for column, _ in cut) for cut in cuts]
    return columns == paths.columns and all(paths.allows(*turn) for turn in turns)


def uncolored_route(shape: Shape, rows: Rows) -> Route:
    """The inverse of Ψ."""
    paths = _paths(shape, rows, colored=False)
    return tuple(tuple((column, 1) for column in cut) for cut in paths.columns), paths.marks


def colorings(lattice: ModelLattice, shape: Shape, rows: Rows) -> Iterator[Route]:
    """The marked states of a lattice whose paths lie where the pattern says."""
    paths = _paths(shape, rows, colored=lattice.weights.spins.barred > 0)
    windows: list[Windows] = [[range(column, column + 1) for column in cut] for cut in paths.columns]
    return iter(Ranking(build_graph(lattice, windows=windows, turns=paths.allows)))
