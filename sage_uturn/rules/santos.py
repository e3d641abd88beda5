"""Santos' key."""

from itertools import count

from .columns import rows_of_columns, split, transpose
from .fillings import Filling


def kn_right_key(rows: Filling, n: int) -> Filling:
    """Santos' direct rule. It runs on places 1, ..., 2n in the order 1 < ... < n < -n < ... < -1."""
    top = 2 * n + 1
    splits = [[sorted(x % top for x in half) for half in split(sorted(column))] for column in transpose(rows)]
    key = []
    for j, (_, current) in enumerate(splits):
        for left, right in splits[j + 1 :]:
            rest, current = list(current), list(right)
            for x in reversed(left):
                rest.remove(max(y for y in rest if y <= x))
            for x in sorted(rest):
                current.append(next(y for y in count(x) if y not in current and top - y not in current))
        key.append([x if x <= n else x - top for x in sorted(current)])
    return rows_of_columns(key)
