"""The bijection Ψ between marked states and Proctor patterns."""

from collections.abc import Iterator

from ..roots.shapes import Shape
from ..rules.patterns import Rows
from ..support.aliases import Vector
from ..transfer._graph import Lattice, Route, build_graph
from ..transfer._ranking import Ranking
from ..transfer._scan import Windows


def pattern_of_route(shape: Shape, route: Route) -> Rows:
    cuts, marks = route
    rows = []
    for i in range(1, shape.cartan.rank + 1):
        a, b = (
            [2 * (column + lift - k) + shape.spin for k, (column, _) in enumerate(reversed(cut))]
            for lift, cut in enumerate(cuts[3 * i - 3 : 3 * i - 1])
        )
        b[0] -= (i in marks) != shape.spin
        rows += [tuple(reversed(a)), tuple(reversed(b))]
    return tuple(rows)


def _columns_and_marks(shape: Shape, rows: Rows) -> tuple[list[Vector], Vector]:
    columns: list[Vector] = []
    for r, row in enumerate(rows):
        cut = tuple((part - shape.spin + 1) // 2 + len(row) - 1 - k - r % 2 for k, part in enumerate(row))
        columns += [cut] * (1 + r % 2)
    return [*columns, ()], tuple(i for i, b in enumerate(rows[1::2], 1) if b[-1] % 2)


def uncolored_route(shape: Shape, rows: Rows) -> Route:
    columns, marks = _columns_and_marks(shape, rows)
    return tuple(tuple((column, 1) for column in cut) for cut in columns), marks


def colorings(lattice: Lattice, shape: Shape, rows: Rows) -> Iterator[Route]:
    """The marked states of a lattice whose paths lie where the pattern says."""
    columns, marks = _columns_and_marks(shape, rows)
    windows: list[Windows] = [[range(column, column + 1) for column in cut] for cut in columns]
    return iter(Ranking(build_graph(lattice, windows=windows, marks=marks)))
