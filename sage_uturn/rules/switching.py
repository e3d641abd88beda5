"""Switching and relabelling."""

from collections import defaultdict
from collections.abc import Sequence

from .fillings import Filling


def relabel(rows: Sequence[Sequence[int]], n: int, keep_sign: bool = False) -> Filling:
    r"""
    Return the ``rows`` with i exchanged for -(``n`` + 1 - i), or for n + 1 - i if ``keep_sign``. The letter ∞ stays.

    EXAMPLES::

        sage: from sage_uturn.rules.switching import relabel
        sage: relabel(((-2, 2, 1), (-1,)), 2)
        ((1, -1, -2), (2,))
    """
    sign = 1 if keep_sign else -1

    def image(letter: int) -> int:
        if letter > 0:
            return sign * (n + 1 - letter)
        return -sign * (n + 1 + letter) if letter else 0

    return tuple(tuple(map(image, row)) for row in rows)


def _is_paired(rows: Filling, r: int, c: int) -> bool:
    """Whether the cell above or below holds the opposite letter."""
    opposite = (-rows[r][c],)
    return (r > 0 and rows[r - 1][c : c + 1] == opposite) or (r + 1 < len(rows) and rows[r + 1][c : c + 1] == opposite)


def switch_letters(rows: Filling) -> Filling:
    r"""
    Return the ``rows`` with the strips of i and -i switched for every i, whichever of the two comes first.

    An i and a -i in one column change places. The other letters ±i of a row lie side by side, and are
    written in the opposite order. So each letter keeps its multiplicity, and switching twice changes nothing.

    EXAMPLES::

        sage: from sage_uturn.rules.switching import switch_letters
        sage: switch_letters(((-2, 2, 1), (-1,))), switch_letters(((-1, 1), (1,)))
        (((2, -2, 1), (-1,)), ((1, 1), (-1,)))
    """
    switched = []
    for r, row in enumerate(rows):
        new = list(row)
        free = defaultdict(list)
        for c, letter in enumerate(row):
            if _is_paired(rows, r, c):
                new[c] = -letter
            else:
                free[abs(letter)].append(c)
        for block in free.values():
            for c, mirror in zip(block, reversed(block), strict=True):
                new[c] = row[mirror]
        switched.append(tuple(new))
    return tuple(switched)
