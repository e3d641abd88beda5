"""
The bijection Θ from patterns to reverse tableaux

The rows of a pattern are nested partitions, and interlacing says that each differs from the next by a
horizontal strip. Fill a_i / b_i with i and b_i / a_(i+1) with -i. If the last part of b_i is a
half-integer, it is rounded up, and the first -i of that row becomes ∞.

For example, in 3 1 | 2 1 | 2 | 1 the first parts 3, 2, 2, 1 cut the first row into -2, 2, 1, with no -1.
The second parts 1, 1 leave the second row a single -1.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain, repeat
from operator import add

from sage.rings.infinity import infinity

from ..roots.shapes import Shape
from ..support.aliases import IntegerLike, Vector
from ..support.walk import leaves
from .fillings import Filling
from .patterns import Rows, levels, steps

Letters = tuple[IntegerLike, ...]  # Part of a row, in ints or in the entries of a Sage tableau.

_WIDEST_STORED = 10  # Wider tableaux have too many cores to keep.


def _add_strips(
    rows: Sequence[Letters], a: Vector, b: Vector, below: Vector, letters: Sequence[Letters]
) -> list[Letters]:
    """Put the strips of one level in front of ``rows``; ``letters`` are (i,), (-i,) and (∞,)."""
    unbarred, barred, infinite = letters
    grown = [
        infinite * (middle % 2) + barred * ((middle - inner) // 2) + unbarred * ((outer - middle) // 2) + row
        for row, outer, middle, inner in zip(rows, a, b, (*below, 0), strict=False)
    ]
    return [*grown, *rows[len(a) :]]


def reverse_filling(pattern: Rows) -> Filling:
    r"""
    Return Θ of a ``pattern``.

    EXAMPLES::

        sage: from sage_uturn.rules.theta import reverse_filling
        sage: reverse_filling(((6, 2), (4, 2), (4,), (2,)))
        ((-2, 2, 1), (-1,))
        sage: reverse_filling(((2,), (1,)))
        ((0,),)
    """
    rows: list[Vector] = [() for part in pattern[0] if part]
    for i, (a, b, below) in enumerate(levels(pattern), 1):
        rows = _add_strips(rows, a, b, below, ((i,), (-i,), (0,)))
    return tuple(rows)


def reverse_fillings(shape: Shape, entry: Callable[[int], IntegerLike]) -> Iterator[list[Letters]]:
    r"""
    Yield Θ of every pattern of a ``shape``, in their order, with ``entry`` applied to each letter.

    Tableaux share their work. The outer strips are added once for all that lies inside them, and the
    *cores*, which hold the last two letters and their bars, are listed once for each shape.

    EXAMPLES::

        sage: from sage_uturn.rules.theta import reverse_fillings
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (2, 0))
        sage: list(reverse_fillings(shape, int))
        [[(1,)], [(2,)], [(-2,)], [(-1,)]]
    """
    n = shape.cartan.rank
    letters = [[(entry(x),) for x in (i, -i, 0)] for i in range(1, n + 1)]
    blank = [() for part in shape.doubled if part]

    def children(_: int, node: tuple[Vector, list[Letters]]) -> Iterator[tuple[Vector, list[Letters]]]:
        a, rows = node
        for b, below in steps(shape, a):
            yield below, _add_strips(rows, a, b, below, letters[n - len(a)])

    @cache
    def cores(a: Vector) -> list[list[Letters]]:
        return [rows for _, rows in leaves((a, blank), children, len(a))]

    stored_levels = min(n, 2) if shape.floor[0] <= _WIDEST_STORED else 0
    for a, rows in leaves((shape.doubled, blank), children, n - stored_levels):
        for core in cores(a):
            yield list(map(add, core, rows))


@lru_cache(maxsize=4096)
def _diagonal(row: Letters, largest: int) -> Vector:
    """The parts of the pattern that one row of the tableau gives: its length as letters are taken off."""
    letters = [0 if x is infinity else int(x) for x in row]
    taken = [0, *(2 * letters.count(x) for i in range(1, largest + 1) for x in (i, -i))][:-1]
    parts = [2 * len(row) - total for total in accumulate(taken)]
    if 0 in letters:
        parts[-1] -= 1
    return tuple(parts)


def pattern_of_reverse(rows: Iterable[Letters], n: int) -> Rows:
    r"""
    Return the pattern of the reverse tableau of rank ``n`` with these ``rows``, which may be those of a Sage tableau.

    EXAMPLES::

        sage: from sage_uturn.rules.theta import pattern_of_reverse
        sage: pattern_of_reverse(((-2, 2, 1), (-1,)), 2)
        ((6, 2), (4, 2), (4,), (2,))
    """
    padded = zip(chain(rows, repeat(())), range(n), strict=False)
    diagonals = [_diagonal(row, n - r) + (0, 0) * r for row, r in padded]
    return tuple([parts[: n - r // 2] for r, parts in enumerate(zip(*diagonals, strict=True))])
