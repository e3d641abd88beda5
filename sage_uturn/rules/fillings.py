"""Reading a tableau, and the rules of King, Sundaram and reverse tableaux"""

from collections.abc import Callable

from sage.rings.infinity import infinity

from ..support.aliases import RowsLike, Unchecked, Vector
from ..support.arguments import integer, sequence

Filling = tuple[Vector, ...]


def cell_name(r: int, c: int) -> str:
    r"""
    Return the words for the cell in row ``r`` and column ``c``, which count from 0.

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import cell_name
        sage: cell_name(0, 1)
        'the cell in row 1, column 2'
    """
    return f"the cell in row {r + 1}, column {c + 1}"


def _shown(letter: int) -> str:
    return str(letter or "infinity")


def read_filling(given: RowsLike, n: int, with_infinity: bool = False) -> Filling:
    r"""
    Return the ``given`` rows as a filling of a Young diagram with letters up to ``n``, and ∞ if ``with_infinity``.

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import read_filling
        sage: read_filling([[1, infinity], [-2]], 2, True)
        ((1, 0), (-2,))
    """

    def read(entry: Unchecked, r: int, c: int) -> int:
        """The letter of one entry."""
        if entry is infinity or (isinstance(entry, (str, float)) and entry in ("oo", "∞", float("inf"))):
            letter, valid = 0, with_infinity
        else:
            letter = integer(entry, f"the letter in {cell_name(r, c)}")
            valid = 0 < abs(letter) <= n
        if not valid:
            alphabet = f"1 to {n} and -1 to -{n}" + (" and infinity" if with_infinity else "")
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
    r"""
    Return the place of a ``letter`` in 1 < -1 < 2 < -2 < ... < ∞.

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import king_order
        sage: [king_order(x) for x in (1, -1, 2, -2)]
        [1, 2, 3, 4]
    """
    if not letter:
        return float("inf")
    return 2 * letter - 1 if letter > 0 else -2 * letter


def check_monotone(rows: Filling, place: Callable[[int], float], rule: str) -> None:
    r"""
    Check that the ``place`` of the letters rises weakly along the ``rows`` and strictly down the columns.

    The letter ∞ may repeat in a column but not in a row. The error calls the order ``rule``.

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import check_monotone
        sage: check_monotone(((2, 1),), abs, 'increase')
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 1, column 2 holds 1 after 2, but rows must weakly increase
    """
    for r, row in enumerate(rows):
        for c, letter in enumerate(row):
            problem = None
            if c and place(row[c - 1]) > place(letter):
                problem = f"after {_shown(row[c - 1])}, but rows must weakly {rule}"
            elif c and not row[c - 1]:
                problem = "after infinity, but a row holds infinity at most once"
            elif r and letter and place(rows[r - 1][c]) >= place(letter):
                problem = f"below {_shown(rows[r - 1][c])}, but columns must strictly {rule}"
            if problem:
                raise ValueError(f"{cell_name(r, c)} holds {_shown(letter)} {problem}")


def check_king(rows: Filling, sign: int = 1) -> None:
    r"""
    Check the ``rows`` of a King or Sundaram tableau; with ``sign`` -1, in Sheats' order -1 < 1 < -2 < ...

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import check_king
        sage: check_king(((1,), (-1,)))
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 2, column 1 holds -1, but row 2 needs absolute values of at least 2
    """
    order = ", ".join(str(sign * x) for x in (1, -1, 2, -2)).replace(",", " <")
    check_monotone(rows, lambda x: king_order(sign * x), f"increase in the order {order} < ...")
    for r, row in enumerate(rows):
        if 0 < abs(row[0]) <= r:
            raise ValueError(
                f"{cell_name(r, 0)} holds {row[0]}, but row {r + 1} needs absolute values of at least {r + 1}"
            )


def _without_infinity(rows: Filling, n: int) -> Filling:
    """Put back the letter -(n - r) for an ∞ that begins row r, counted from 0."""
    return tuple((row[0] or r - n, *row[1:]) for r, row in enumerate(rows))


def check_reverse(rows: Filling, n: int) -> None:
    r"""
    Check the ``rows`` of a reverse King or reverse Sundaram tableau of rank ``n``.

    EXAMPLES::

        sage: from sage_uturn.rules.fillings import check_reverse
        sage: check_reverse(((-2, 2, 1), (-1,)), 2)
        sage: check_reverse(((1, 0),), 2)
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 1, column 2 holds infinity, which may only begin a row
    """
    for r, row in enumerate(rows):
        if 0 in row[1:]:
            raise ValueError(f"{cell_name(r, row.index(0, 1))} holds infinity, which may only begin a row")
        if abs(row[0]) > n - r:
            raise ValueError(
                f"{cell_name(r, 0)} holds {row[0]}, but row {r + 1} needs absolute values of at most {n - r}"
            )
    check_monotone(_without_infinity(rows, n), lambda x: -king_order(x), "decrease in the order 1 < -1 < 2 < -2 < ...")
