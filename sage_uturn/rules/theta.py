"""The bijection Θ."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain, repeat
from operator import add
from typing import Any

from sage.rings.infinity import infinity

from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.walk import leaves
from .fillings import Filling
from .patterns import Rows, levels, steps

_WIDEST_STORED = 10  # Wider tableaux have too many cores to keep.


def _add_strips(rows: Sequence[Any], a: Vector, b: Vector, below: Vector, letters: Sequence[Any]) -> list[Any]:
    """Put the strips of one level in front of ``rows``; ``letters`` are (i,), (-i,) and (∞,)."""
    plain, barred, infinite = letters
    grown = [
        infinite * (y & 1) + barred * ((y - z) >> 1) + plain * ((x - y) >> 1) + row
        for row, x, y, z in zip(rows, a, b, (*below, 0), strict=False)
    ]
    return [*grown, *rows[len(a) :]]


def reverse_filling(pattern: Rows) -> Filling:
    """Θ: the reverse King or reverse Sundaram tableau of a pattern."""
    rows: list[Vector] = [() for part in pattern[0] if part]
    for i, (a, b, below) in enumerate(levels(pattern), 1):
        rows = _add_strips(rows, a, b, below, ((i,), (-i,), (0,)))
    return tuple(rows)


def reverse_fillings(shape: Shape, entry: Callable[[int], Any]) -> Iterator[list[Any]]:
    """Θ of every pattern, in their order. Tableaux share the work on their outer and innermost strips."""
    n = shape.cartan.rank
    letters = [[(entry(x),) for x in (i, -i, 0)] for i in range(1, n + 1)]
    blank = [() for part in shape.doubled if part]

    def children(_: int, node: tuple[Vector, list[Any]]) -> Iterator[tuple[Vector, list[Any]]]:
        a, rows = node
        for b, below in steps(shape, a):
            yield below, _add_strips(rows, a, b, below, letters[n - len(a)])

    @cache
    def cores(a: Vector) -> list[list[Any]]:
        return [rows for _, rows in leaves((a, blank), children, len(a))]

    stored_levels = min(n, 2) if shape.floor[0] <= _WIDEST_STORED else 0
    for a, rows in leaves((shape.doubled, blank), children, n - stored_levels):
        for core in cores(a):
            yield list(map(add, core, rows))


@lru_cache(maxsize=4096)
def _diagonal(row: tuple[Any, ...], largest: int) -> Vector:
    """The parts of the pattern that one row of the tableau gives: its length as letters are taken off."""
    letters = [0 if x is infinity else int(x) for x in row]
    taken = [0, *(2 * letters.count(x) for i in range(1, largest + 1) for x in (i, -i))][:-1]
    parts = [2 * len(row) - total for total in accumulate(taken)]
    return (*parts[:-1], parts[-1] - (0 in letters))


def pattern_of_reverse(rows: Iterable[tuple[Any, ...]], n: int) -> Rows:
    """The inverse of Θ. The letters may also be those of a Sage tableau."""
    padded = zip(chain(rows, repeat(())), range(n), strict=False)
    diagonals = [_diagonal(row, n - r) + (0, 0) * r for row, r in padded]
    return tuple([parts[: n - r // 2] for r, parts in enumerate(zip(*diagonals, strict=True))])
