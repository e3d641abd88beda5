"""Symplectic columns: De Concini and KN tableaux, Sheats' jeu de taquin and Santos' key."""

from collections.abc import Iterable, Sequence
from itertools import count

from .fillings import Filling, cell_name, relabel

Column = list[int]


def transpose(rows: Sequence[Sequence[int]]) -> list[Column]:
    return [[row[c] for row in rows if c < len(row)] for c in range(len(rows[0]) if rows else 0)]


def _as_rows(columns: Sequence[Column]) -> Filling:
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


def _split(column: Column) -> tuple[Column, Column]:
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
            left, right = _split(column)
        except ValueError:
            raise inadmissible(c) from None
        for r, (x, y) in enumerate(zip(previous, left, strict=False)):
            if x > y:
                raise ValueError(f"{cell_name(r, c)} breaks the rule that the split tableau has weakly increasing rows")
        previous = right


def de_concini_to_kn(rows: Filling, n: int) -> Filling:
    return relabel(_as_rows([phi(column) for column in transpose(rows)]), n)


def kn_to_de_concini(rows: Filling, n: int) -> Filling:
    return _as_rows([phi(column, 1) for column in transpose(relabel(rows, n))])


def _transfer(x: int, source: Column, target: Column, moved_source: bool) -> tuple[Column, Column]:
    """Move ``x`` between two columns; one of them is changed through Φ."""
    if moved_source:
        return phi(set(phi(source)) - {x}, 1), sorted([*target, x])
    return [y for y in source if y != x], phi([*phi(target), x], 1)


def _slide(columns: list[Column], c: int) -> tuple[int, int]:
    """Slide the hole at the top of column ``c`` to the rim, and return where it ends."""
    r = 0
    while True:
        below = _split(columns[c])[1][r : r + 1]
        beside = _split(columns[c + 1])[0][r : r + 1] if c + 1 < len(columns) else []
        if not below and not beside:
            return r, c
        if not beside or (below and below <= beside):
            r += 1
        else:
            columns[c + 1], columns[c] = _transfer(beside[0], columns[c + 1], columns[c], beside[0] > 0)
            c += 1


def _slide_back(columns: list[Column], r: int, c: int, stop: int) -> None:
    while c > stop:
        x = _split(columns[c - 1])[1][r]
        if r and _split(columns[c])[0][r - 1] >= x:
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
    return _as_rows(columns)


def kn_right_key(rows: Filling, n: int) -> Filling:
    """Santos' direct rule. It runs on places 1, ..., 2n in the order 1 < ... < n < -n < ... < -1."""
    top = 2 * n + 1
    splits = [[sorted(x % top for x in half) for half in _split(sorted(column))] for column in transpose(rows)]
    key = []
    for j, (_, current) in enumerate(splits):
        for left, right in splits[j + 1 :]:
            rest, current = list(current), list(right)
            for x in reversed(left):
                rest.remove(max(y for y in rest if y <= x))
            for x in sorted(rest):
                current.append(next(y for y in count(x) if y not in current and top - y not in current))
        key.append([x if x <= n else x - top for x in sorted(current)])
    return _as_rows(key)
