"""Sheats' bijection."""

from .columns import Column, phi, rows_of_columns, split, transpose
from .fillings import Filling


def _transfer(x: int, source: Column, target: Column, moved_source: bool) -> tuple[Column, Column]:
    """Move ``x`` between two columns; one of them is changed through Φ."""
    if moved_source:
        return phi(set(phi(source)) - {x}, 1), sorted([*target, x])
    return [y for y in source if y != x], phi([*phi(target), x], 1)


def _slide(columns: list[Column], c: int) -> tuple[int, int]:
    """Slide the hole at the top of column ``c`` to the rim, and return where it ends."""
    r = 0
    while True:
        below = split(columns[c])[1][r : r + 1]
        beside = split(columns[c + 1])[0][r : r + 1] if c + 1 < len(columns) else []
        if not below and not beside:
            return r, c
        if not beside or (below and below <= beside):
            r += 1
        else:
            columns[c + 1], columns[c] = _transfer(beside[0], columns[c + 1], columns[c], beside[0] > 0)
            c += 1


def _slide_back(columns: list[Column], r: int, c: int, stop: int) -> None:
    while c > stop:
        x = split(columns[c - 1])[1][r]
        if r and split(columns[c])[0][r - 1] >= x:
            r -= 1
        else:
            columns[c - 1], columns[c] = _transfer(x, columns[c - 1], columns[c], x < 0)
            c -= 1


def de_concini_to_king(rows: Filling, n: int) -> Filling:
    """Sheats' bijection onto King tableaux in the order -1 < 1 < ... < -n < n."""
    columns, output = transpose(rows), [list(row) for row in rows]
    for m in range(n, 0, -1):
        for c, column in enumerate(columns):
            if m in column:
                column.pop()
                output[len(column)][c] = m
        k = sum(-m in column for column in columns)
        for column in columns[:k]:
            del column[0]
        while k:
            r, c = _slide(columns, k - 1)
            output[r][c] = -m
            column = columns[k - 1]
            if -m in column:
                output[len(column) - 1][k - 1] = m
                columns[k - 1] = column[1:-1]
            else:
                k -= 1
    return tuple(map(tuple, output))


def king_to_de_concini(rows: Filling, n: int) -> Filling:
    given = transpose(rows)
    columns: list[Column] = [[] for _ in given]
    for m in range(1, n + 1):
        waiting, k = {c for c, column in enumerate(given) if m in column}, 0
        for r, c in [(column.index(-m), c) for c, column in enumerate(given) if -m in column]:
            if k - 1 in waiting:
                k -= 1
                waiting.remove(k)
                columns[k] = [-m, *columns[k], m]
            _slide_back(columns, r, c, k)
            k += 1
        columns = [[-m] * (c < k) + column + [m] * (c in waiting) for c, column in enumerate(columns)]
    return rows_of_columns(columns)
