"""The local crystal operators on doubled patterns. Each changes at most three rows."""

from ..roots.cartan import Cartan
from .patterns import Rows, toggle


def _slots(rows: Rows, i: int) -> tuple[tuple[int, ...], list[int], int]:
    """Switch -i with i + 1; return the toggled row, the running sums σ, and the total."""
    p, q, r, s, t = (*rows[2 * i - 2 : 2 * i + 3], ())[:5]
    m = len(p)
    middle = toggle(q, r, s, m)
    s, t = (*s, 0), (*t, 0, 0)
    pairs = [(p[k] - q[k], q[k] - middle[k]) for k in range(m)]
    pairs += [(s[k] - t[k], middle[k] - s[k]) for k in reversed(range(m))]
    sums, total = [], 0
    for up, down in pairs:
        sums.append(total + up)
        total += up - down
    return middle, sums, total


def string_lengths(cartan: Cartan, rows: Rows, i: int) -> tuple[int, int]:
    """Return ε_i and φ_i."""
    if i == cartan.rank:
        unit = 2 if cartan.letter == "C" else 1
        return rows[-1][0] // unit, (rows[-2][0] - rows[-1][0]) // unit
    _, sums, total = _slots(rows, i)
    return (max(sums) - total) // 2, max(sums) // 2


def _step(rows: Rows, i: int, change: int) -> Rows | None:
    middle, sums, total = _slots(rows, i)
    best, m = max(sums), len(middle)
    if best == (0 if change > 0 else total):
        return None
    slot = sums.index(best) if change > 0 else 2 * m - 1 - sums[::-1].index(best)
    q, s = list(rows[2 * i - 1]), list(rows[2 * i + 1])
    if slot < m:
        q[slot] += change
    else:
        s[2 * m - 1 - slot] -= change
    return (*rows[: 2 * i - 1], tuple(q), toggle(q, middle, s, m - 1), tuple(s), *rows[2 * i + 2 :])


def apply(cartan: Cartan, rows: Rows, i: int, direction: int) -> Rows | None:
    """Apply f_i if ``direction`` is 1 and e_i if it is -1."""
    change = direction * (2 if cartan.letter == "C" else 1)
    if i == cartan.rank:
        last = rows[-1][0] + change
        return (*rows[:-1], (last,)) if 0 <= last <= rows[-2][0] else None
    image = _step(rows, i, change)
    # Type B is type C on the doubled pattern, with each long root used twice.
    return _step(image, i, change) if image and cartan.letter == "B" else image
