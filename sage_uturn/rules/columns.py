"""
Symplectic columns, and De Concini and Kashiwara-Nakashima (KN) tableaux

A De Concini column is a set of letters in the order -n < ... < -1 < 1 < ... < n. The map Φ moves each of
its pairs ±x, the largest first, to the nearest smaller value that does not occur with either sign and
has not been taken. The column is *admissible* if there is room for that. It then *splits* into two
columns without pairs: the left one takes the positive letters from Φ and the right one the negative.

In a De Concini tableau all columns are admissible, and splitting them all leaves the rows weakly
increasing. Applying Φ to each column, and relabelling, gives the KN tableau.

For example, Φ takes the column -3, 2, 3 to -1, 1, 2. Its halves are -3, 1, 2 and -1, 2, 3.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count, zip_longest
from typing import NamedTuple

from ..support.aliases import Vector
from .fillings import Filling, cell_name, check_monotone
from .switching import relabel

Column = list[int]


def transpose(rows: Sequence[Sequence[int]]) -> list[Column]:
    r"""
    Return the columns of the tableau with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import transpose
        sage: transpose(((1, 2), (3,)))
        [[1, 3], [2]]
    """
    return [[row[c] for row in rows if c < len(row)] for c in range(len(rows[0]) if rows else 0)]


def rows_of_columns(columns: Sequence[Sequence[int]]) -> Filling:
    r"""
    Return the filling with these ``columns``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import rows_of_columns
        sage: rows_of_columns([[1, 3], [2]])
        ((1, 2), (3,))
    """
    return tuple([tuple(filter(None, row)) for row in zip_longest(*columns)])  # No letter is 0.


@lru_cache(maxsize=2**12)  # Few columns differ.
def _move_pairs(column: Vector, step: int) -> Column:
    """Move each pair ±x to the nearest free value in the direction of ``step``, the hindmost pair first."""
    letters = set(column)
    used = {abs(x) for x in letters}
    for x in sorted((x for x in letters if x > 0 and -x in letters), reverse=step < 0):
        y = next(y for y in count(x, step) if y not in used)
        if y == 0:
            raise ValueError("the column is not admissible")
        used.add(y)
        letters = letters - {x, -x} | {y, -y}
    return sorted(letters)


def pairs_down(column: Iterable[int]) -> Column:
    r"""
    Return Φ of a ``column``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import pairs_down
        sage: pairs_down([-3, 2, 3])
        [-1, 1, 2]
    """
    return list(_move_pairs(tuple(column), -1))


def pairs_up(column: Iterable[int]) -> Column:
    r"""
    Return the inverse of Φ on a ``column``: its pairs move up, the smallest first.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import pairs_up
        sage: pairs_up([-1, 1, 2])
        [-3, 2, 3]
    """
    return list(_move_pairs(tuple(column), 1))


class Halves(NamedTuple):
    r"""
    The ``left`` and the ``right`` half of a split column.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import Halves
        sage: Halves([-2, 1], [-1, 2]).left
        [-2, 1]
    """

    left: Column
    right: Column


def split(column: Column) -> Halves:
    r"""
    Return the two halves of an admissible ``column``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import split
        sage: split([-3, 2, 3])
        Halves(left=[-3, 1, 2], right=[-1, 2, 3])
    """
    moved = pairs_down(column)
    left = [x for x in column if x < 0] + [x for x in moved if x > 0]
    right = [x for x in moved if x < 0] + [x for x in column if x > 0]
    return Halves(left, right)


def _inadmissible(c: int) -> ValueError:
    return ValueError(
        f"column {c + 1} is not admissible: for some x it has more than x letters of absolute value at most x"
    )


def check_de_concini(rows: Filling) -> None:
    r"""
    Check the ``rows`` of a De Concini tableau.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import check_de_concini
        sage: check_de_concini(((-2, -2), (2, 2)))
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 1, column 2 breaks the rule that the split tableau has weakly increasing rows
    """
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
            raise _inadmissible(c) from None
        for r, (x, y) in enumerate(zip(previous, left, strict=False)):
            if x > y:
                raise ValueError(f"{cell_name(r, c)} breaks the rule that the split tableau has weakly increasing rows")
        previous = right


def kn_of_de_concini(rows: Filling, n: int) -> Filling:
    r"""
    Return the KN tableau of the De Concini tableau of rank ``n`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import kn_of_de_concini
        sage: kn_of_de_concini(((-2,), (2,)), 2)
        ((2,), (-2,))
    """
    return relabel(rows_of_columns([pairs_down(column) for column in transpose(rows)]), n)


def de_concini_of_kn(rows: Filling, n: int) -> Filling:
    r"""
    Return the De Concini tableau of the KN tableau of rank ``n`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import de_concini_of_kn
        sage: de_concini_of_kn(((2,), (-2,)), 2)
        ((-2,), (2,))
    """
    return rows_of_columns([pairs_up(column) for column in transpose(relabel(rows, n))])


def check_kn(rows: Filling, n: int) -> None:
    r"""
    Check the ``rows`` of a KN tableau of rank ``n``.

    EXAMPLES::

        sage: from sage_uturn.rules.columns import check_kn
        sage: check_kn(((1,), (-1,)), 2)
        Traceback (most recent call last):
        ...
        ValueError: column 1 is not admissible: for some x it has more than x letters of absolute value at most x
    """
    check_monotone(rows, lambda x: x % (2 * n + 1), f"increase in the order 1 < ... < {n} < -{n} < ... < -1")
    de_concini = de_concini_of_kn(rows, n)
    for c, column in enumerate(transpose(de_concini)):
        if column[-1] > n:
            raise _inadmissible(c)
    check_de_concini(de_concini)
