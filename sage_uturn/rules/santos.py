"""
The right key of a KN tableau, by Santos' direct rule

Split every column. To find a column of the key, carry the right half of that column through all the
later ones. At each, the letters of its left half, from the greatest, strike out the greatest carried
letter that is not above them. The carried letters that survive join its right half, from the least, each
raised until neither it nor its bar is there. That half is carried on.

For example, take the columns 1, 2 and 2. The 2 strikes out the carried 2, and the 1 joins it, so the first
column of the key is 1, 2 again. With the columns 1, 2 and -1 instead, the 1 that survives cannot join its
bar, and is raised to 2.
"""

from functools import lru_cache
from itertools import count

from ..support.aliases import Vector
from .columns import rows_of_columns, split, transpose
from .fillings import Filling


@lru_cache(maxsize=2**12)  # Few columns differ.
def _carried_through(carried: Vector, left: Vector, right: Vector, bar: int) -> Vector:
    """One step of the rule, on places in the alphabet; the bar of the place x is ``bar - x``."""
    survivors, joined = list(carried), list(right)
    for x in reversed(left):
        survivors.remove(max(y for y in survivors if y <= x))
    for x in sorted(survivors):
        joined.append(next(y for y in count(x) if y not in joined and bar - y not in joined))
    return tuple(sorted(joined))


@lru_cache(maxsize=2**10)
def _halves(column: Vector, bar: int) -> list[Vector]:
    return [tuple(sorted(x % bar for x in half)) for half in split(sorted(column))]


def kn_right_key(rows: Filling, n: int) -> Filling:
    r"""
    Return the right key tableau of the KN tableau of rank ``n`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.santos import kn_right_key
        sage: kn_right_key(((1, -1), (2,)), 2)
        ((2, -1), (-1,))
    """
    bar = 2 * n + 1  # Modulo this, the order 1 < ... < n < -n < ... < -1 is that of the integers.
    halves = [_halves(tuple(column), bar) for column in transpose(rows)]
    key = []
    for c, (_, carried) in enumerate(halves):
        for left, right in halves[c + 1 :]:
            carried = _carried_through(carried, left, right, bar)
        key.append([x if x <= n else x - bar for x in carried])
    return rows_of_columns(key)
