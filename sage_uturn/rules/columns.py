"""Symplectic columns: De Concini and KN tableaux, Sheats' jeu de taquin and Santos' key."""

from collections.abc import Iterable, Sequence
from itertools import count

from .fillings import Filling, cell_name
from .switching import relabel

Column = list[int]


def transpose(rows: Sequence[Sequence[int]]) -> list[Column]:
    return [[row[c] for row in rows if c < len(row)] for c in range(len(rows[0]) if rows else 0)]


def rows_of_columns(columns: Sequence[Column]) -> Filling:
    return tuple(map(tuple, transpose(columns)))


def phi(column: Iterable[int], direction: int = -1) -> Column:
    """Move each pair ±x down to the nearest free value; ``direction=1`` is the inverse."""
    letters = set(column)
    used = {abs(x) for x in letters}
    for x in sorted((x for x in letters if x > 0 and -x in letters), reverse=direction < 0):
        y = next(y for y in count(x, direction) if y not in used)
        if y == 0:
            raise ValueError("the column is not admissible")
        used.add(y)
        letters = letters - {x, -x} | {y, -y}
    return sorted(letters)


def split(column: Column) -> tuple[Column, Column]:
    moved = phi(column)
    left = [x for x in column if x < 0] + [x for x in moved if x > 0]
    right = [x for x in moved if x < 0] + [x for x in column if x > 0]
    return left, right


def inadmissible(c: int) -> ValueError:
    return ValueError(
        f"column {c + 1} is not admissible: for some x it has more than x letters of absolute value at most x"
    )


def check_de_concini(rows: Filling) -> None:
    previous: Column = []
    for c, column in enumerate(transpose(rows)):
        for r in range(1, len(column)):
            if column[r - 1] >= column[r]:
                raise ValueError(
                    f"{cell_name(r, c)} holds {column[r]} below {column[r - 1]}, but columns must strictly increase"
                )
        try:
            left, right = split(column)
        except ValueError:
            raise inadmissible(c) from None
        for r, (x, y) in enumerate(zip(previous, left, strict=False)):
            if x > y:
                raise ValueError(f"{cell_name(r, c)} breaks the rule that the split tableau has weakly increasing rows")
        previous = right


def kn_of_de_concini(rows: Filling, n: int) -> Filling:
    return relabel(rows_of_columns([phi(column) for column in transpose(rows)]), n)


def de_concini_of_kn(rows: Filling, n: int) -> Filling:
    return rows_of_columns([phi(column, 1) for column in transpose(relabel(rows, n))])
