"""
Exactly uniform random patterns, in polynomial time

Draw the rows from the top, each with a probability proportional to the number of patterns under it.
By Weyl's formula that number, for a row a, is proportional to the determinant of the odd powers of the
coordinates of a + ρ. Summing over the row that follows shows that for a row b it is the determinant of
the even powers of its parts, shifted in the same way. In type D the rows a have the even powers, and b the odd.

Each part has one line of the determinant, and ranges over an interval that does not depend on the
others. A determinant is linear in each line. So put in each line the sum over its interval; then the
cofactors of a line give the odds of the values of its part. Draw it, fix its line, and go on.

For example, under the row 1 0 of type C2 the row b is 0 0 or 1 0. Shifted, these are 3/2, 1/2 and
5/2, 1/2. Their determinants are 2 and 6 up to sign, and indeed 1 and 3 patterns begin with them.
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
from . import even_patterns
from .patterns import Rows, a_ranges, b_ranges


def _draw_row(ranges: list[range], shifted: Callable[[int, int], int], lowest_power: int) -> Vector:
    """Draw the parts x_k from their ranges, with odds det(shifted(k, x_k)^(lowest_power + 2j))."""
    size = len(ranges)

    def line_of(k: int, part: int) -> list[int]:
        return [shifted(k, part) ** (lowest_power + 2 * j) for j in range(size)]

    options = [[line_of(k, part) for part in parts] for k, parts in enumerate(ranges)]
    lines = [[sum(column) for column in zip(*choices, strict=True)] for choices in options]
    row = []
    for k, choices in enumerate(options):
        chosen = 0
        if len(choices) > 1:
            # A column of the inverse holds the cofactors of a line, over the determinant.
            unit = vector(ZZ, size, {k: 1}, sparse=False)
            column = matrix(ZZ, lines).solve_right(unit, check=False)
            cofactors = [int(c) for c in column * column.denominator()]
            odds = [sum(c * x for c, x in zip(cofactors, line, strict=True)) for line in choices]
            totals = list(accumulate(odds))
            chosen = bisect_right(totals, randrange(totals[-1]))
        lines[k] = choices[chosen]
        row.append(ranges[k][chosen])
    return tuple(row)


def random_pattern(shape: Shape) -> Rows:
    r"""
    Return a uniformly random pattern of a ``shape``.

    EXAMPLES::

        sage: from sage_uturn.rules.ranking import random_pattern
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (2, 0))
        sage: len({random_pattern(shape) for _ in range(300)})
        4
    """
    last_of_rho = shape.cartan.last_of_rho
    rows = [shape.doubled]

    def shifted_b(k: int, part: int) -> int:
        # A last part that is half a step off bounds the next row as its rounding up does.
        rounded = part + (part - shape.doubled[0]) % 2
        return rounded + 2 * (len(rows[-1]) - 1 - k) + last_of_rho - 1

    def shifted_a(k: int, part: int) -> int:
        return part + 2 * (len(rows[-1]) - 2 - k) + last_of_rho

    for _ in range(shape.cartan.rank):
        rows.append(_draw_row(b_ranges(shape, rows[-1]), shifted_b, 0))
        rows.append(_draw_row(a_ranges(rows[-1]), shifted_a, 1))
    return tuple(rows[:-1])


def random_even_pattern(shape: Shape) -> Rows:
    r"""
    Return a uniformly random pattern of a ``shape`` of type D.

    EXAMPLES::

        sage: from sage_uturn.rules.ranking import random_even_pattern
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: len({random_even_pattern(Shape(TypeD(2), (2, 0))) for _ in range(300)})
        4
    """
    rows = [shape.doubled]

    # The row b is a highest weight of type B, and a one of type D. Each is shifted by its ρ.
    def shifted_b(k: int, part: int) -> int:
        return part + 2 * (len(rows[-1]) - 2 - k) + 1

    def shifted_a(k: int, part: int) -> int:
        return part + 2 * (len(rows[-1]) - 1 - k)

    for _ in range(shape.cartan.rank - 1):
        rows.append(_draw_row(even_patterns.b_ranges(rows[-1]), shifted_b, 1))
        rows.append(_draw_row(even_patterns.a_ranges(rows[-1]), shifted_a, 0))
    return tuple(rows)
