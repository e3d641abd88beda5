"""Switching and relabelling."""

from collections.abc import Sequence

from .fillings import Filling


def relabel(rows: Sequence[Sequence[int]], n: int, keep_sign: bool = False) -> Filling:
    """Exchange i with -(n + 1 - i), or with n + 1 - i; ∞ stays."""
    sign = 1 if keep_sign else -1
    return tuple(tuple(x and sign * ((n + 1 if x > 0 else -n - 1) - x) for x in row) for row in rows)


def switch_letters(rows: Filling) -> Filling:
    """Switch the strips of i and -i for every i, whichever comes first: Bender-Knuth moves."""
    switched = []
    for r, row in enumerate(rows):
        new = list(row)
        for i in {abs(x) for x in row}:
            block = [c for c, x in enumerate(row) if abs(x) == i]
            paired = {
                c for c in block for s in (r - 1, r + 1) if 0 <= s < len(rows) and rows[s][c : c + 1] == (-row[c],)
            }
            free = [c for c in block if c not in paired]
            for c in paired:
                new[c] = -row[c]
            for c, mirror in zip(free, reversed(free), strict=True):
                new[c] = row[mirror]
        switched.append(tuple(new))
    return tuple(switched)
