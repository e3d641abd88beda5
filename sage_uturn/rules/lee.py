"""
Lee's crystal on King tableaux

It has its own rule, which shares nothing with that of the patterns, so the conjecture can compare them.

Fix a width g. Take the shapes that the letters up to 1, -1, 2, -2, ... fill, and their complements in a
rectangle of width g, which has j rows at the letters ±j. These form a *semistandard oscillating tableau*:
step j adds a horizontal strip A_j and then removes one, R_j. A strip is the multiset of its row numbers.

- F_0 puts one more cell into both A_1 and R_1, if A_1 has fewer than g. That turns a 1 into -1.
- F_j, for j > 0, acts on the steps j and j + 1.

  1. Commute R_j with A_(j+1): the cells that they have in common move down one row in both.
  2. Write each step as one multiset, with the removed rows negative.
  3. From the greatest down, match each number of the first step with the least greater number of the
     second that is still free.
  4. F_j moves the least unmatched number of the first step to the second. E_j moves the greatest
     unmatched number of the second step to the first.
  5. Commute back.

For example, the tableau with the one letter 2, for n = 2 and g = 1, has the shapes (1), (1), (1, 0), (1, 0).
So A_1 = {1} and the other strips are empty. F_1 moves that 1 to A_2, which gives the shapes (0), (0), (1, 0),
(1, 0) of the tableau with the one letter 1.
"""

from collections import Counter
from collections.abc import Iterable

from ..support.aliases import Vector
from .fillings import Filling, king_order

Strip = Counter[int]  # The row numbers of the cells of a horizontal strip.


def oscillating(rows: Filling, n: int, width: int) -> list[Vector]:
    r"""
    Return the 2 ``n`` + 1 shapes of the oscillating tableau of this ``width``, for the King tableau with
    these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.lee import oscillating
        sage: oscillating(((2,),), 2, 1)
        [(), (1,), (1,), (1, 0), (1, 0)]
    """
    shapes: list[Vector] = [()]
    for place in range(1, 2 * n + 1):
        filled = [len([x for x in row if king_order(x) <= place]) for row in rows] + [0] * n
        shapes.append(tuple(width - part for part in reversed(filled[: (place + 1) // 2])))
    return shapes


def _strips(shapes: list[Vector]) -> list[Strip]:
    """The strips A_1, R_1, A_2, ... that are added and removed in turn."""
    return [
        +Counter({r: abs(x - y) for r, (x, y) in enumerate(zip(after, (*before, 0), strict=False), 1)})
        for before, after in zip(shapes, shapes[1:], strict=False)
    ]


def _filling(strips: list[Strip], width: int) -> Filling:
    """The King tableau of the strips A_1, R_1, A_2, ..."""
    shape: Strip = Counter()
    rows: list[list[int]] = [[] for _ in strips[::2]]
    for place, strip in enumerate(strips):
        j = place // 2 + 1
        shape = shape - strip if place % 2 else shape + strip
        for r, row in enumerate(rows[:j]):
            row += [-j if place % 2 else j] * (width - shape[j - r] - len(row))
    return tuple(tuple(row) for row in rows if row)


def _shift(strip: Strip, other: Strip, by: int) -> Strip:
    """The strip with the cells that it shares with the ``other`` moved down ``by`` rows."""
    common = strip & other
    return strip - common + Counter({x + by: times for x, times in common.items()})


def _signed(positive: Strip, negative: Strip) -> list[int]:
    return sorted([*positive.elements(), *(-x for x in negative.elements())])


def _part(numbers: Iterable[int], sign: int) -> Strip:
    """The strip of the positive numbers or, with the ``sign`` -1, of the negative ones."""
    return Counter(sign * x for x in numbers if sign * x > 0)


def _unmatched(first: list[int], second: list[int]) -> tuple[list[int], list[int]]:
    """Step 3: what is left of two increasing lists."""
    left_in_first, left_in_second = [], list(second)
    for x in reversed(first):
        partner = next((y for y in left_in_second if y > x), None)
        if partner is None:
            left_in_first.append(x)
        else:
            left_in_second.remove(partner)
    return left_in_first, left_in_second


def _on_two_steps(strips: list[Strip], lowering: bool) -> list[Strip] | None:
    """F_j or E_j on the strips A_j, R_j, A_(j+1) and R_(j+1)."""
    added, removed, next_added, next_removed = strips
    first = _signed(added, _shift(removed, next_added, 1))
    second = _signed(_shift(next_added, removed, 1), next_removed)
    left_in_first, left_in_second = _unmatched(first, second)
    if lowering and left_in_first:
        first.remove(min(left_in_first))
        second.append(min(left_in_first))
    elif not lowering and left_in_second:
        second.remove(max(left_in_second))
        first.append(max(left_in_second))
    else:
        return None
    removed, next_added = _part(first, -1), _part(second, 1)
    return [_part(first, 1), _shift(removed, next_added, -1), _shift(next_added, removed, -1), _part(second, -1)]


def _on_first_step(strips: list[Strip], lowering: bool, width: int) -> list[Strip] | None:
    """F_0 or E_0 on the strips A_1 and R_1."""
    added, removed = strips
    cell = Counter([1])
    if lowering:
        return [added + cell, removed + cell] if added.total() < width else None
    return [added - cell, removed - cell] if removed else None


def lee_operator(rows: Filling, n: int, j: int, lowering: bool) -> Filling | None:
    r"""
    Return F_j if ``lowering``, and else E_j, for the index ``j``, of the King tableau of rank ``n`` with
    these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.lee import lee_operator
        sage: lee_operator(((2,),), 2, 1, True), lee_operator(((2,),), 2, 1, False)
        (((1,),), None)
    """
    width = len(rows[0]) if rows else 0
    strips = _strips(oscillating(rows, n, width))
    touched = slice(max(0, 2 * j - 2), 2 * j + 2)
    image = _on_two_steps(strips[touched], lowering) if j else _on_first_step(strips[touched], lowering, width)
    if image is None:
        return None
    strips[touched] = image
    return _filling(strips, width)
