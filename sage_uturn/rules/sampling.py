"""
Exactly uniform random patterns, in polynomial time.

The number of patterns under a row is proportional to a determinant with one line for each part
(Weyl's formula and its sum over one more row). The parts range over independent intervals, so by
multilinearity each can be drawn in turn from one linear solve.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

from sage.matrix.constructor import matrix
from sage.misc.prandom import randrange
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from ..roots.shapes import Shape
from ..support.aliases import Vector
from .patterns import Rows, a_ranges, b_ranges


def _draw_row(ranges: list[range], position: Callable[[int, int], int], parity: int) -> Vector:
    """Draw parts x_k with probability proportional to det(position(k, x_k)^(2j + parity))."""
    m = len(ranges)

    def powers(k: int, part: int) -> list[int]:
        return [position(k, part) ** (2 * j + parity) for j in range(m)]

    options = [[powers(k, part) for part in parts] for k, parts in enumerate(ranges)]
    lines = [[sum(column) for column in zip(*choices, strict=True)] for choices in options]
    row = []
    for k, choices in enumerate(options):
        chosen = 0
        if len(choices) > 1:
            cofactors = matrix(ZZ, lines).solve_right(vector(ZZ, [j == k for j in range(m)]), check=False)
            scaled = [int(c) for c in cofactors * cofactors.denominator()]
            totals = list(accumulate(sum(c * p for c, p in zip(scaled, line, strict=True)) for line in choices))
            chosen = bisect_right(totals, randrange(totals[-1]))
        lines[k] = choices[chosen]
        row.append(ranges[k][chosen])
    return tuple(row)


def random_pattern(shape: Shape) -> Rows:
    shift = int(shape.cartan.letter == "C")
    rows = [shape.doubled]

    def b_position(k: int, part: int) -> int:
        # A free last part bounds the next row as its rounding up does.
        return part + (part + shape.spin) % 2 + 2 * (len(rows[-1]) - 1 - k) + shift

    def a_position(k: int, part: int) -> int:
        return part + 2 * (len(rows[-1]) - 2 - k) + 1 + shift

    for _ in range(shape.cartan.rank):
        rows.append(_draw_row(b_ranges(shape, rows[-1]), b_position, 0))
        rows.append(_draw_row(a_ranges(rows[-1]), a_position, 1))
    return tuple(rows[:-1])
