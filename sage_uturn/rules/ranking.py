"""
The place of a pattern among all those of its shape, in polynomial time

Choose the parts from the top, and skip at each the patterns that begin with an earlier value. By Weyl's formula the
number of patterns under a row a is proportional to the determinant of the odd powers of the coordinates of a + ρ.
Summing over the row that follows shows that for a row b it is the determinant of the even powers of its parts,
shifted in the same way. In type D the rows a have the even powers, and b the odd.

Each part has one line of the determinant, and ranges over an interval that does not depend on the others. A
determinant is linear in each line. So put in each line the sum over its interval; then the cofactors of a line give
the shares of the values of its part. Choose it, fix its line, and go on.

For example, under the row 1 0 of type C2 the row b is 0 0 or 1 0. Shifted, these are 3/2, 1/2 and
5/2, 1/2. Their determinants are 2 and 6 up to sign, and indeed 1 and 3 patterns begin with them.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate
from math import gcd
from operator import mul
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.limits import require_within
from . import even_patterns
from .patterns import Rows, a_ranges, b_ranges

# From the row and the place of a part, its values, and how many patterns come before each, to the index of a value.
_Choice = Callable[[int, int, Sequence[int], list[int]], int]


class _NextRow(NamedTuple):
    """The ``values`` of each part. The determinant has the powers ``lowest_power`` + 2j of the shifted parts."""

    values: Sequence[Sequence[int]]
    last_shift: int
    lowest_power: int


class PatternRanking:
    r"""
    Ranks the patterns of a ``shape`` of type B or C, in the order of their iteration. There are ``total`` of them.

    With ``marks_last``, a half-integer part of type B comes after its rounding up, as a marked state does.

    EXAMPLES::

        sage: from sage_uturn.rules.ranking import PatternRanking
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: ranking = PatternRanking(Shape(TypeC(2), (2, 0)))
        sage: ranking.total, ranking.unrank(2), ranking.rank(((2, 0), (2, 0), (2,), (2,)))
        (4, ((2, 0), (2, 0), (2,), (2,)), 2)
    """

    def __init__(self, shape: Shape, marks_last: bool = False) -> None:
        self._shape, self.total = shape, shape.dimension()
        self._marks_last = marks_last and shape.cartan.has_marks and not shape.spin
        self._height = 2 * shape.cartan.rank

    def _under(self, row: Vector, is_a: bool) -> _NextRow:
        last_of_rho = self._shape.cartan.last_of_rho
        if not is_a:
            return _NextRow(a_ranges(row), last_of_rho, 1)
        values: list[Sequence[int]] = list(b_ranges(self._shape, row))
        if self._marks_last:
            values[-1] = sorted(values[-1], key=lambda part: (part + part % 2, part % 2))
        return _NextRow(values, last_of_rho - 1, 0)

    def _line(self, row: _NextRow, k: int, part: int) -> list[int]:
        # A last part that is half a step off bounds the next row as its rounding up does.
        rounded = part + (part - self._shape.doubled[0]) % 2
        shifted = rounded + 2 * (len(row.values) - 1 - k) + row.last_shift
        return [shifted ** (row.lowest_power + 2 * j) for j in range(len(row.values))]

    def _walk(self, choose: _Choice) -> tuple[Rows, int]:
        """The pattern of some choices, and the number of patterns before it."""
        rows, remaining, skipped = [self._shape.doubled], self.total, 0
        for r in range(1, self._height):
            row, parts = self._under(rows[-1], is_a=r % 2 == 1), []
            size = 20 * len(row.values) * sum(map(len, row.values))
            require_within("transitions", size, "counting under one row takes the room of {} transitions")
            options = [[self._line(row, k, part) for part in values] for k, values in enumerate(row.values)]
            lines = [[sum(column) for column in zip(*choices, strict=True)] for choices in options]
            cofactors = _Cofactors(lines, [k for k, choices in enumerate(options) if len(choices) > 1])
            for k, choices in enumerate(options):
                shares = cofactors.shares(k, choices, remaining)
                before = [skipped + count for count in accumulate(shares, initial=0)]
                chosen = choose(r, k, row.values[k], before)
                skipped, remaining = before[chosen], before[chosen + 1] - before[chosen]
                cofactors.fix(k, choices[chosen])
                parts.append(row.values[k][chosen])
            rows.append(tuple(parts))
        return tuple(rows), skipped

    def unrank(self, rank: int) -> Rows:
        """Return the pattern with this ``rank``, from 0."""
        return self._walk(lambda r, k, values, before: bisect_right(before, rank) - 1)[0]

    def rank(self, rows: Rows) -> int:
        """Return the number of patterns before the one with these ``rows``."""
        return self._walk(lambda r, k, values, before: values.index(rows[r][k]))[1]


def _dot(line: list[int], column: list[int]) -> int:
    return sum(map(mul, line, column))


def _primitive(column: list[int]) -> list[int]:
    divisor = gcd(*column)
    return [c // divisor for c in column]


class _Cofactors:
    """The cofactors of the ``free`` ones among the ``lines`` of a determinant, each line's up to a factor."""

    def __init__(self, lines: list[list[int]], free: list[int]) -> None:
        self._columns: dict[int, list[int]] = {}
        if free:
            # A column of the inverse holds the cofactors of a line, over the determinant.
            inverse = ~matrix(ZZ, lines)
            columns = (inverse * inverse.denominator()).columns()
            self._columns = {k: _primitive(list(map(int, columns[k]))) for k in free}

    def shares(self, k: int, choices: list[list[int]], total: int) -> list[int]:
        """Split a total in the proportions of the determinants that have each of the choices as their line k."""
        odds = [_dot(line, self._columns[k]) for line in choices] if k in self._columns else [1]
        whole = sum(odds)
        return [total * share // whole for share in odds]

    def fix(self, k: int, line: list[int]) -> None:
        """Put in a line for good. The cofactors of a line are what is orthogonal to all the other lines."""
        if own := self._columns.pop(k, None):
            a = _dot(line, own)
            for j, column in self._columns.items():
                b = _dot(line, column)
                divisor = gcd(a, b)
                x, y = a // divisor, b // divisor
                self._columns[j] = _primitive([x * c - y * d for c, d in zip(column, own, strict=True)])


class EvenPatternRanking(PatternRanking):
    r"""
    The same for a ``shape`` of type D, where ``marks_last`` changes nothing.

    EXAMPLES::

        sage: from sage_uturn.rules.ranking import EvenPatternRanking
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: EvenPatternRanking(Shape(TypeD(2), (2, -2))).unrank(2)
        ((2, -2), (2,), (2,))
    """

    def __init__(self, shape: Shape, marks_last: bool = False) -> None:
        super().__init__(shape)
        self._height -= 1

    def _under(self, row: Vector, is_a: bool) -> _NextRow:
        # The row b is a highest weight of type B, and a one of type D. Each is shifted by its ρ.
        if is_a:
            return _NextRow(even_patterns.b_ranges(row), 1, 1)
        return _NextRow(even_patterns.a_ranges(row, -1 if self._shape.doubled[-1] < 0 else 1), 0, 0)
