"""Tableaux as tuples of rows of ints, with 0 for ∞: their rules, and the bijections Θ."""

from collections.abc import Callable
from typing import Any

from sage.rings.infinity import infinity

from ..support.aliases import Vector
from ..support.arguments import integer, sequence

Filling = tuple[Vector, ...]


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
