"""
The patterns of type D

These are the Gelfand-Tsetlin patterns of SO(2n). The rows are a_1 = λ, b_1, a_2, ..., b_(n-1), a_n, all doubled.
The row a_i has n + 1 - i parts, and b_i has one fewer. All parts have the parity of those of λ. Only the last part
of a row a_i may be negative; call it x_i. With |x_i| in its place, each row interlaces the one above.

The examples follow one pattern of type D3::

    3   2  -1        doubled    ((6, 4, -2), (4, 2), (4, 2), (2,), (0,))
      2   1
        2   1
          1
            0
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise, product

from ..roots.shapes import Shape
from ..support.aliases import RowsLike, Vector
from ..support.arguments import halve
from ..support.walk import leaves
from .patterns import Rows, check_part, read_rows, toggle


def unsigned(a: Vector) -> Vector:
    r"""
    Return the row ``a`` without the sign of its last part.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import unsigned
        sage: unsigned((6, 4, -2))
        (6, 4, 2)
    """
    return tuple(map(abs, a))


def b_ranges(a: Vector) -> list[range]:
    r"""
    Return the values that each part of the row under ``a`` can take.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import b_ranges
        sage: [list(values) for values in b_ranges((6, 4, -2))]
        [[4, 6], [2, 4]]
    """
    return [range(low, high + 1, 2) for high, low in pairwise(unsigned(a))]


def a_ranges(b: Vector, sign: int = 1) -> list[range]:
    r"""
    Return the values that each part of the row under ``b`` can take, from the greatest.

    The last part begins with this ``sign``.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import a_ranges
        sage: [list(values) for values in a_ranges((4, 2))]
        [[4, 2], [2, 0, -2]]
    """
    last = range(b[-1], -b[-1] - 1, -2)[::sign]
    return [*(range(high, low - 1, -2) for high, low in pairwise(b)), last]


def _dominant(weight: Vector) -> Vector:
    """The dominant weight in the orbit. Signs change in pairs, so one may be left, on the last part."""
    *first, last = sorted(map(abs, weight), reverse=True)
    negatives = len([x for x in weight if x < 0])
    return (*first, -last if negatives % 2 else last)


def _is_weight_of(weight: Vector, top: Vector) -> bool:
    """Whether ``top`` less the dominant form of ``weight`` is a sum of simple roots."""
    gaps = [x - y for x, y in zip(top, _dominant(weight), strict=True)]
    if len(gaps) == 1:
        return gaps == [0]
    *sums, before_last, total = accumulate(gaps)
    # These are twice the coefficients of the simple roots, and for the last two roots four times.
    is_integral = not any(gap % 2 for gap in gaps) and total % 4 == 0
    return is_integral and min(*sums, before_last - gaps[-1], total) >= 0


def _coordinate(a: Vector, b: Vector, below: Vector) -> int:
    return sum(a[:-1]) - 2 * sum(b) + sum(below[:-1]) + abs(a[-1] + below[-1])


def weight_of(rows: Rows) -> Vector:
    r"""
    Return the doubled weight of the pattern with these ``rows``.

    The last coordinate is x_n. For coordinate i, add up the parts of a_i and a_(i+1) but the last of each, take away
    twice those of b_i, and add the absolute value of x_i + x_(i+1).

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import weight_of
        sage: weight_of(((6, 4, -2), (4, 2), (4, 2), (2,), (0,)))
        (2, 2, 0)
    """
    return (*map(_coordinate, rows[::2], rows[1::2], rows[2::2]), rows[-1][-1])


def _steps(shape: Shape, a: Vector) -> Iterator[tuple[Vector, Vector]]:
    sign = -1 if shape.doubled[-1] < 0 else 1
    return ((b, below) for b in product(*b_ranges(a)) for below in product(*a_ranges(b, sign)))


def steps_of_weight(shape: Shape, a: Vector, weight: Vector) -> Iterator[tuple[Vector, Vector]]:
    r"""
    Yield the next two rows under ``a`` that lie in a pattern of a ``shape`` and a doubled ``weight``.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import steps_of_weight
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: list(steps_of_weight(Shape(TypeD(2), (2, -2)), (2, -2), (0, 0)))
        [((2,), (0,))]
    """
    coordinate, *later = weight[-len(a) :]
    for b, below in _steps(shape, a):
        if _coordinate(a, b, below) == coordinate and _is_weight_of(tuple(later), below):
            yield b, below


def patterns(shape: Shape, weight: Vector | None = None) -> Iterator[Rows]:
    r"""
    Yield all patterns of a ``shape``, from the highest, or only those of one doubled ``weight``.

    Two more rows are kept only if the rest of the weight occurs under them, so the search meets no dead end.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import patterns
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: list(patterns(Shape(TypeD(2), (2, -2))))
        [((2, -2), (2,), (-2,)), ((2, -2), (2,), (0,)), ((2, -2), (2,), (2,))]
    """

    def children(level: int, rows: Rows) -> Iterator[Rows]:
        found = _steps(shape, rows[-1]) if weight is None else steps_of_weight(shape, rows[-1], weight)
        return ((*rows, b, below) for b, below in found)

    if weight is None or _is_weight_of(weight, shape.doubled):
        root: Rows = (shape.doubled,)
        yield from leaves(root, children, shape.cartan.rank - 1)


def read_pattern(shape: Shape, given: RowsLike) -> Rows:
    r"""
    Return the doubled pattern of a ``shape`` whose rows a user has ``given``, or say which rule they break.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import read_pattern
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: read_pattern(Shape(TypeD(2), (4, 2)), [[2, 1], [1], [-2]])
        Traceback (most recent call last):
        ...
        ValueError: part 1 of row 3 (a_2) is -2, but interlacing puts it between -1 and 1
    """
    n = shape.cartan.rank
    rows, names = read_rows(shape, given, [n - (r + 1) // 2 for r in range(2 * n - 1)])
    for r in range(1, len(rows)):
        ranges = b_ranges(rows[r - 1]) if r % 2 else [values[::-1] for values in a_ranges(rows[r - 1])]
        for k, (part, values) in enumerate(zip(rows[r], ranges, strict=True), 1):
            check_part(shape, f"part {k} of {names[r]} is {halve(part)}", part, values[0], values[-1])
    return rows


def switch(rows: Rows) -> Rows:
    r"""
    Return the Lusztig involution of the pattern with these ``rows``: toggle each b_i, and negate x_2, x_4, ...

    This negates the weight, except for its last coordinate if the rank is odd.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import switch
        sage: switch(((6, 4, -2), (4, 2), (4, 2), (2,), (0,)))
        ((6, 4, -2), (6, 4), (4, -2), (4,), (0,))
    """
    switched = [rows[0]]
    for i, (a, b, below) in enumerate(zip(rows[::2], rows[1::2], rows[2::2], strict=False), 2):
        switched += [toggle(unsigned(a), b, unsigned(below), len(b)), (*below[:-1], below[-1] if i % 2 else -below[-1])]
    return tuple(switched)


def extremal(weight: Vector) -> Rows:
    r"""
    Return the only pattern of a doubled extremal ``weight``.

    Its row a_i is the dominant form of the coordinates from i on. The row b_i is as great as it can be if
    coordinate i is negative, and as small if not.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import extremal
        sage: extremal((-2, 6, 4))
        ((6, 4, -2), (6, 4), (6, 4), (4,), (4,))
    """
    a = [_dominant(weight[i:]) for i in range(len(weight))]
    rows = [a[0]]
    for i, coordinate in enumerate(weight[:-1]):
        rows += [a[i][:-1] if coordinate < 0 else unsigned(a[i + 1]), a[i + 1]]
    return tuple(rows)


def flips(rows: Rows) -> list[bool]:
    r"""
    Return for each U-turn of the state of these ``rows`` whether a path takes it and changes its bar.

    Carry a sign σ, at first that of x_1, where 0 counts as positive. U-turn i is a *flip* unless x_(i+1) has the
    opposite sign, and then σ is negated. For the last U-turn, x_(n+1) is 1.

    EXAMPLES::

        sage: from sage_uturn.rules.even_patterns import flips
        sage: flips(((6, 4, -2), (4, 2), (4, 2), (2,), (0,)))
        [False, True, True]
    """
    sign, found = -1 if rows[0][-1] < 0 else 1, []
    for following in [*(a[-1] for a in rows[2::2]), 1]:
        found.append(sign * following >= 0)
        sign = sign if found[-1] else -sign
    return found
