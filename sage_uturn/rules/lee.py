"""
Lee's crystal on King tableaux

It has its own rule [Lee2019]_, which shares nothing with that of the patterns, so the conjecture can compare them.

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

from bisect import bisect_right
from functools import lru_cache
from itertools import pairwise
from operator import add, sub

from ..support.aliases import Vector
from .fillings import Filling, king_order

Strip = list[int]  # How many cells of a horizontal strip lie in each row. Row r is at place r.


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
    places = [list(map(king_order, row)) for row in rows] + [[]] * n
    for place in range(1, 2 * n + 1):
        shapes.append(tuple([width - bisect_right(row, place) for row in reversed(places[: (place + 1) // 2])]))
    return shapes


def _strips(shapes: list[Vector]) -> list[Strip]:
    """The strips A_1, R_1, A_2, ... that are added and removed in turn. Each has room for one row more."""
    size = len(shapes[-1]) + 1
    padded = [(0, *shape) + (0,) * (size - len(shape)) for shape in shapes]
    return [list(map(abs, map(sub, after, before))) for before, after in pairwise(padded)]


def _filling(strips: list[Strip], width: int) -> Filling:
    """The King tableau of the strips A_1, R_1, A_2, ..."""
    shape = [0] * len(strips[0])
    rows: list[list[int]] = [[] for _ in strips[::2]]
    for place, strip in enumerate(strips):
        j = place // 2 + 1
        shape = list(map(sub if place % 2 else add, shape, strip))
        for r, row in enumerate(rows[:j]):
            row += [-j if place % 2 else j] * (width - shape[j - r] - len(row))
    return tuple(tuple(row) for row in rows if row)


def _commuted(first: Strip, second: Strip, by: int) -> tuple[Strip, Strip]:
    """Two strips, with the cells that they share moved down ``by`` rows in both."""
    common = list(map(min, first, second))
    change = list(map(sub, common[-by:] + common[:-by], common))
    return list(map(add, first, change)), list(map(add, second, change))


def _signed(positive: Strip, negative: Strip) -> list[int]:
    """The row numbers of the cells of two strips, those of the second with a minus, in increasing order."""
    numbers = []
    for r in reversed(range(len(negative))):
        numbers += [-r] * negative[r]
    for r, cells in enumerate(positive):
        numbers += [r] * cells
    return numbers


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
    removed, next_added = _commuted(removed, next_added, 1)
    left_in_first, left_in_second = _unmatched(_signed(added, removed), _signed(next_added, next_removed))
    if not (left_in_first if lowering else left_in_second):
        return None
    number, cells = (min(left_in_first), 1) if lowering else (max(left_in_second), -1)
    added, next_removed = list(added), list(next_removed)
    first, second = (added, next_added) if number > 0 else (removed, next_removed)
    first[abs(number)] -= cells
    second[abs(number)] += cells
    return [added, *_commuted(removed, next_added, -1), next_removed]


def _on_first_step(strips: list[Strip], lowering: bool, width: int) -> list[Strip] | None:
    """F_0 or E_0 on the strips A_1 and R_1."""
    added, removed = strips
    if (added[1] == width) if lowering else not removed[1]:
        return None
    return [[0, strip[1] + (1 if lowering else -1), *strip[2:]] for strip in strips]


@lru_cache(maxsize=1)  # The operators of one tableau are asked for in turn.
def _strips_of(rows: Filling, n: int, width: int) -> list[Strip]:
    return _strips(oscillating(rows, n, width))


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
    strips = list(_strips_of(tuple(map(tuple, rows)), n, width))
    touched = slice(max(0, 2 * j - 2), 2 * j + 2)
    image = _on_two_steps(strips[touched], lowering) if j else _on_first_step(strips[touched], lowering, width)
    if image is None:
        return None
    strips[touched] = image
    return _filling(strips, width)
