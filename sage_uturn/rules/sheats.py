"""
Sheats' bijection between De Concini and King tableaux

It takes the letters ±m out of a De Concini tableau for m = n, ..., 1, and records in a King tableau, in the
order -1 < 1 < ... < -n < n, the cells that this frees. The letters m are on the rim already. The letters
-m begin the first row, and each leaves a hole that symplectic jeu de taquin slides to the rim.

In a slide the hole compares the right half of its own column with the left half of the next, and moves
towards the smaller letter, downwards if they are equal. Moving down changes no column. Moving right
brings a letter across: a positive one is taken out of Φ of the right column, and a negative one is put
into Φ of the left column. That can create a new pair ±m, which is taken out in its turn.

For example, take the column -2, 2 with n = 2. The 2 is recorded where it stands. The hole of the -2 has
nowhere to go, so the King tableau is the same column. In the column -2, 1 the hole moves down past the
1, and the King tableau is 1, -2.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest

from ..roots.shapes import Shape
from ..support.aliases import Vector
from .columns import Column, Halves, pairs_down, pairs_up, rows_of_columns, split, transpose
from .fillings import Filling
from .patterns import Rows, levels, patterns, toggle

_Cell = tuple[int, int]
_KEPT = 2**14


def _cross_left(letter: int, left: Column, right: Column) -> tuple[Column, Column]:
    """The two columns after a letter has gone from the right one to the left."""
    if letter > 0:
        return sorted([*left, letter]), pairs_up(set(pairs_down(right)) - {letter})
    return pairs_up([*pairs_down(left), letter]), [x for x in right if x != letter]


@lru_cache(maxsize=_KEPT)
def _cross_right(letter: int, left: Vector, right: Vector) -> tuple[Vector, Vector]:
    """The inverse of :func:`_cross_left`."""
    if letter > 0:
        return tuple(x for x in left if x != letter), tuple(pairs_up([*pairs_down(right), letter]))
    return tuple(pairs_up(set(pairs_down(left)) - {letter})), tuple(sorted([*right, letter]))


@lru_cache(maxsize=_KEPT)
def _halves(column: Vector) -> Halves:
    return split(list(column))


def _slide(columns: list[Column], c: int) -> tuple[int, int]:
    """Slide the hole at the top of column ``c`` to the rim, and return where it ends."""
    r = 0
    while True:
        below = split(columns[c]).right[r : r + 1]
        beside = split(columns[c + 1]).left[r : r + 1] if c + 1 < len(columns) else []
        if not below and not beside:
            return r, c
        if not beside or (below and below <= beside):
            r += 1
        else:
            columns[c], columns[c + 1] = _cross_left(beside[0], columns[c], columns[c + 1])
            c += 1


def _slide_back(columns: list[Vector], r: int, c: int, stop: int) -> None:
    """Slide a hole from row ``r`` of column ``c`` back to the column ``stop``."""
    while c > stop:
        beside = _halves(columns[c - 1]).right[r]
        if r and _halves(columns[c]).left[r - 1] >= beside:
            r -= 1
        else:
            columns[c - 1], columns[c] = _cross_right(beside, columns[c - 1], columns[c])
            c -= 1


def _put_back(before: Sequence[Vector], m: int, negative: Sequence[_Cell], positive: Iterable[int]) -> list[Vector]:
    """Undo one round. The King tableau has -m in the ``negative`` cells, from the left, and m in some columns."""
    columns, waiting, holes = list(before), set(positive), 0
    for r, c in negative:
        if holes - 1 in waiting:
            # The last hole and the m of its column came from a new pair.
            holes -= 1
            waiting.remove(holes)
            columns[holes] = (-m, *columns[holes], m)
        _slide_back(columns, r, c, holes)
        holes += 1
    for c in range(holes):
        columns[c] = (-m, *columns[c])
    for c in waiting:
        columns[c] += (m,)
    return columns


def de_concini_to_king(rows: Filling, n: int) -> Filling:
    r"""
    Return the King tableau, in Sheats' order, of the De Concini tableau of rank ``n`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.sheats import de_concini_to_king
        sage: de_concini_to_king(((-2,), (1,)), 2)
        ((1,), (-2,))
    """
    columns, king = transpose(rows), [list(row) for row in rows]
    for m in range(n, 0, -1):
        for c, column in enumerate(columns):
            if m in column:
                column.pop()
                king[len(column)][c] = m
        holes = len([column for column in columns if -m in column])
        for column in columns[:holes]:
            del column[0]
        while holes:
            start = holes - 1
            r, c = _slide(columns, start)
            king[r][c] = -m
            if -m in columns[start]:
                # A new pair: its m is recorded, and its -m leaves another hole.
                king[len(columns[start]) - 1][start] = m
                columns[start] = columns[start][1:-1]
            else:
                holes -= 1
    return tuple(map(tuple, king))


def king_to_de_concini(rows: Filling, n: int) -> Filling:
    r"""
    Undo :func:`de_concini_to_king`, step by step, on the ``rows`` of a King tableau of rank ``n``.

    EXAMPLES::

        sage: from sage_uturn.rules.sheats import king_to_de_concini
        sage: king_to_de_concini(((1,), (-2,)), 2)
        ((-2,), (1,))
    """
    king = transpose(rows)
    columns: list[Vector] = [() for _ in king]
    for m in range(1, n + 1):
        negative = [(column.index(-m), c) for c, column in enumerate(king) if -m in column]
        columns = _put_back(columns, m, negative, [c for c, column in enumerate(king) if m in column])
    return rows_of_columns(columns)


def _strip(outer: Vector, inner: Vector) -> list[_Cell]:
    """The cells between two doubled rows of a pattern, from the left."""
    parts = list(enumerate(zip_longest(outer, inner, fillvalue=0)))
    return [(r, c) for r, (end, start) in reversed(parts) for c in range(start // 2, end // 2)]


@lru_cache(maxsize=_KEPT)
def _switched_strips(a: Vector, b: Vector, below: Vector) -> tuple[list[_Cell], list[int]]:
    """The cells of -m and the columns of m, for one level of a pattern. Switching toggles its middle row."""
    middle = toggle(a, b, below, len(b))
    return _strip(middle, below), [c for _, c in _strip(a, middle)]


def de_concini_fillings(shape: Shape) -> Iterator[Filling]:
    r"""
    Yield, for each pattern of a ``shape``, the De Concini tableau of its switched King tableau.

    The letters before the last come from the pattern without its first two rows. That is shared by many patterns.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.rules.sheats import de_concini_fillings
        sage: list(de_concini_fillings(Shape(TypeC(1), (2,))))
        [((-1,),), ((1,),)]
    """

    @lru_cache(maxsize=_KEPT)
    def columns_of(rows: Rows) -> list[Vector]:
        columns: list[Vector] = [()] * shape.floor[0]
        for m, level in enumerate(reversed(list(levels(rows)) if rows else []), 1):
            columns = _put_back(columns, m, *_switched_strips(*level))
        return columns

    for rows in patterns(shape):
        strips = _switched_strips(rows[0], rows[1], rows[2] if len(rows) > 2 else ())
        yield rows_of_columns(_put_back(columns_of(rows[2:]), shape.cartan.rank, *strips))
