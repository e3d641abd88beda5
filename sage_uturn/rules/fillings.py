"""Tableaux as tuples of rows of ints, with 0 for ∞: their rules, and the bijections Θ."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain, repeat
from operator import add
from typing import Any

from sage.rings.infinity import infinity

from ..roots.cartan import Vector
from ..roots.shapes import Shape
from ..support.arguments import integer, sequence
from ..support.walk import leaves
from .patterns import Rows, levels, steps

Filling = tuple[Vector, ...]

_WIDEST_STORED = 10  # Wider tableaux have too many cores to keep.


def cell_name(r: int, c: int) -> str:
    return f"the cell in row {r + 1}, column {c + 1}"


def shown(letter: int) -> str:
    return str(letter or "infinity")


def read_filling(given: Any, n: int, with_infinity: bool = False) -> Filling:
    """Read rows of letters that form a Young diagram."""

    def read(entry: Any, r: int, c: int) -> int:
        if entry is infinity or (isinstance(entry, (str, float)) and entry in ("oo", "∞", float("inf"))):
            letter, valid = 0, with_infinity
        else:
            letter = integer(entry, f"the letter in {cell_name(r, c)}")
            valid = 0 < abs(letter) <= n
        if not valid:
            alphabet = f"1 to {n} and -1 to -{n}" + " and infinity" * with_infinity
            raise ValueError(f"{cell_name(r, c)} holds {entry}, but the letters are {alphabet}")
        return letter

    rows = [
        tuple(read(entry, r, c) for c, entry in enumerate(sequence(row, f"row {r + 1} of a tableau")))
        for r, row in enumerate(sequence(given, "a tableau"))
    ]
    while rows and not rows[-1]:
        rows.pop()
    for r in range(1, len(rows)):
        if len(rows[r]) > len(rows[r - 1]):
            raise ValueError(f"row {r + 1} is longer than row {r}, so the shape is not a partition")
    if len(rows) > n:
        raise ValueError(f"a tableau of rank {n} has at most {n} rows, not {len(rows)}")
    return tuple(rows)


def king_order(letter: int) -> float:
    """The place in 1 < -1 < 2 < -2 < ... < ∞."""
    return 2 * abs(letter) - (letter > 0) if letter else float("inf")


def check_monotone(rows: Filling, place: Callable[[int], float], rule: str) -> None:
    """Check for weak rows and strict columns; ∞ is the other way round."""
    for r, row in enumerate(rows):
        for c, letter in enumerate(row):
            problem = None
            if c and place(row[c - 1]) > place(letter):
                problem = f"after {shown(row[c - 1])}, but rows must weakly {rule}"
            elif c and not row[c - 1]:
                problem = "after infinity, but a row holds infinity at most once"
            elif r and letter and place(rows[r - 1][c]) >= place(letter):
                problem = f"below {shown(rows[r - 1][c])}, but columns must strictly {rule}"
            if problem:
                raise ValueError(f"{cell_name(r, c)} holds {shown(letter)} {problem}")


def check_king(rows: Filling, sign: int = 1) -> None:
    """Check a King or Sundaram tableau; ``sign=-1`` takes Sheats' order -1 < 1 < -2 < ..."""
    order = ", ".join(str(sign * x) for x in (1, -1, 2, -2)).replace(",", " <")
    check_monotone(rows, lambda x: king_order(sign * x), f"increase in the order {order} < ...")
    for r, row in enumerate(rows):
        if 0 < abs(row[0]) <= r:
            raise ValueError(
                f"{cell_name(r, 0)} holds {row[0]}, but row {r + 1} needs absolute values of at least {r + 1}"
            )


def without_infinity(rows: Filling, n: int) -> Filling:
    return tuple((row[0] or r - n, *row[1:]) for r, row in enumerate(rows))


def check_reverse(rows: Filling, n: int) -> None:
    for r, row in enumerate(rows):
        if 0 in row[1:]:
            raise ValueError(f"{cell_name(r, row.index(0, 1))} holds infinity, which may only begin a row")
        if abs(row[0]) > n - r:
            raise ValueError(
                f"{cell_name(r, 0)} holds {row[0]}, but row {r + 1} needs absolute values of at most {n - r}"
            )
    check_monotone(without_infinity(rows, n), lambda x: -king_order(x), "decrease in the order 1 < -1 < 2 < -2 < ...")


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


def relabel(rows: Sequence[Sequence[int]], n: int, keep_sign: bool = False) -> Filling:
    """Exchange i with -(n + 1 - i), or with n + 1 - i; ∞ stays."""
    sign = 1 if keep_sign else -1
    return tuple(tuple(x and sign * ((n + 1 if x > 0 else -n - 1) - x) for x in row) for row in rows)


def _letter_at(grid: list[list[int]], r: int, c: int) -> float:
    """The place of a letter in King's order, or 0 for ∞ and outside the diagram."""
    inside = 0 <= r < len(grid) and 0 <= c < len(grid[r])
    return king_order(grid[r][c]) if inside and grid[r][c] else 0


def slide_out(rows: Filling) -> Filling:
    """Slide each ∞ of a reverse Sundaram tableau to the rim, the lowest first."""
    grid = [list(row) for row in rows]
    for r in [r for r in reversed(range(len(rows))) if not rows[r][0]]:
        c = 0
        while any(places := (_letter_at(grid, r + 1, c), _letter_at(grid, r, c + 1))):
            to_r, to_c = (r + 1, c) if places[0] >= places[1] else (r, c + 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))


def slide_in(rows: Filling, n: int) -> Filling:
    """The inverse of :func:`slide_out`."""
    grid = [list(row) for row in rows]
    for r, c in [(r, len(row) - 1) for r, row in enumerate(rows) if not row[-1]]:
        while c or (_letter_at(grid, r - 1, 0) and abs(grid[r - 1][0]) != n + 1 - r):
            above, left = _letter_at(grid, r - 1, c), _letter_at(grid, r, c - 1)
            to_r, to_c = (r - 1, c) if above and (not left or above <= left) else (r, c - 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))


def switch_letters(rows: Filling) -> Filling:
    """Switch the strips of i and -i for every i, whichever comes first: Bender-Knuth moves."""
    switched = []
    for r, row in enumerate(rows):
        new = list(row)
        for i in {abs(x) for x in row}:
            block = [c for c, x in enumerate(row) if abs(x) == i]
            paired = {
                c for c in block for s in (r - 1, r + 1) if 0 <= s < len(rows) and rows[s][c : c + 1] == (-row[c],)
            }
            free = [c for c in block if c not in paired]
            for c in paired:
                new[c] = -row[c]
            for c, mirror in zip(free, reversed(free), strict=True):
                new[c] = row[mirror]
        switched.append(tuple(new))
    return tuple(switched)
