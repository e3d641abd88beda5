"""
The bijection Ψ between marked states and Proctor patterns.

The paths above Γ row i give the row a_i of the pattern, and those below it give b_i. Take their columns
from the left, and subtract the staircase ..., 2, 1, 0. For b_i also add 1, since the U-turn counts as
column -1. A spin weight adds 1/2 to every part. Last, the final part of b_i is lowered by 1/2 if that
is needed to make it a half-integer exactly when U-turn i is marked.

For example, paths in the columns 4, 1 | 2, 0 | 2 | 0 give the pattern 3 1 | 2 1 | 2 | 1.
"""

from collections.abc import Iterator

from ..roots.shapes import Shape
from ..rules.patterns import Rows, levels
from ..support.aliases import Vector
from ..transfer import Cut, Lattice, Ranking, Route, Windows, build_graph


def _parts(shape: Shape, cut: Cut, lift: int) -> list[int]:
    """The doubled parts of the paths of one cut."""
    half = shape.doubled[0] % 2
    return [2 * (column + lift - (len(cut) - 1 - k)) + half for k, (column, _) in enumerate(cut)]


def _columns(shape: Shape, row: Vector, lift: int) -> Vector:
    """Undo :func:`_parts`, rounding up a part that was lowered."""
    half = shape.doubled[0] % 2
    return tuple((part - half + 1) // 2 - lift + len(row) - 1 - k for k, part in enumerate(row))


def pattern_of_route(shape: Shape, route: Route) -> Rows:
    """Ψ of a state."""
    cuts, marks = route
    rows = []
    for i in range(1, shape.cartan.rank + 1):
        a, b = _parts(shape, cuts[3 * i - 3], 0), _parts(shape, cuts[3 * i - 2], 1)
        if (i in marks) != shape.spin:
            b[-1] -= 1
        rows += [tuple(a), tuple(b)]
    return tuple(rows)


def _columns_and_marks(shape: Shape, rows: Rows) -> tuple[list[Vector], Vector]:
    """The columns of the paths in each cut of a pattern's state, and its marked U-turns."""
    columns, marks = [], []
    for i, (a, b, _) in enumerate(levels(rows), 1):
        # The U-turn moves no path, so the cuts before and after it are the same.
        between = _columns(shape, b, 1)
        columns += [_columns(shape, a, 0), between, between]
        if b[-1] % 2:
            marks.append(i)
    return [*columns, ()], tuple(marks)


def uncolored_route(shape: Shape, rows: Rows) -> Route:
    """The inverse of Ψ."""
    columns, marks = _columns_and_marks(shape, rows)
    return tuple(tuple((column, 1) for column in cut) for cut in columns), marks


def colorings(lattice: Lattice, shape: Shape, rows: Rows) -> Iterator[Route]:
    """The marked states of a lattice whose paths lie where the pattern says."""
    columns, marks = _columns_and_marks(shape, rows)
    windows: list[Windows] = [[range(column, column + 1) for column in cut] for cut in columns]
    return iter(Ranking(build_graph(lattice, windows=windows, marks=marks)))
