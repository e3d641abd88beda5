r"""
The crystal operators on patterns

From the outside in, the rows a_i, b_i, a_(i+1), b_(i+1), a_(i+2) cut a reverse tableau into strips of
the letters i, -i, i + 1 and -(i + 1). In type C the operators are these.

**For i = n**, f_n turns one n into -n. So it adds 1 to the only part of b_n, unless that equals a_n.

**For i < n**, f_i turns one i into i + 1, or one -(i + 1) into -i. A bracket rule says which.

1. Toggle a_(i+1), allowing it one more part. The strips are now those of i, i + 1, -i and -(i + 1), so
   the letters that f_i exchanges are neighbours.
2. Go down the rows of the tableau, and write ``)`` for each i and then ``(`` for each i + 1. Come back
   up, and write ``)`` for each -(i + 1) and then ``(`` for each -i.
3. Match the brackets. Then φ_i is the number of unmatched ``)``, and ε_i that of unmatched ``(``.
4. f_i changes the letter of the last unmatched ``)``, and e_i that of the first unmatched ``(``. This
   moves one part of b_i or of b_(i+1) by 1.
5. Toggle the middle row back. Its extra part comes out as 0.

**In type B** the doubled pattern is one of type C. On it f_n is applied once, and any other f_i twice.

Steps 2 to 4 are the signature rule of type A, on the tensor product of the unbarred and the barred pair
of strips, and the toggle is an involution. So e_i and f_i undo each other and move the weight by α_i.
That they make the crystal B(λ) is checked by computation, by :func:`.verify_conjecture`.

EXAMPLES:

Take the pattern 3 1 | 2 1 | 2 | 1 and i = 1. The middle row toggles to 1 1. The first row of the tableau
then holds -2, 2, 1 and the second -1, so the brackets are ``)(`` on the way down and ``()`` on the way
up. The first two are unmatched. So f_1 turns the 1 into a 2, which makes b_1 = 3 1, and the middle row
toggles back to 3::

    sage: from sage_uturn.roots.cartan import TypeC
    sage: from sage_uturn.rules.crystal import lowered
    sage: lowered(TypeC(2), ((6, 2), (4, 2), (4,), (2,)), 1)
    ((6, 2), (6, 2), (6,), (2,))
"""

from typing import NamedTuple

from ..roots.cartan import Cartan
from ..support.aliases import Vector
from .patterns import Rows, toggle


class _Brackets(NamedTuple):
    """
    The brackets of f_i, in one block ``)...)(...(`` for each row on the way down and one on the way up.

    A block's ``excess`` is the number of ``)`` less that of ``(``, from the start to the block's last ``)``.
    The greatest excess counts the unmatched ``)``. The last of these is in the first block that reaches
    it, and the first unmatched ``(`` is in the last such block. ``total`` is the excess at the very end.
    """

    middle: Vector
    excess: list[int]
    total: int


def _brackets(rows: Rows, i: int) -> _Brackets:
    """Steps 1 and 2."""
    a, b, next_a, next_b = rows[2 * i - 2 : 2 * i + 2]
    size = len(a)
    middle = toggle(b, next_a, next_b, size)
    next_b, inner = (*next_b, 0), (*rows[2 * i + 2], 0, 0) if size > 2 else (0, 0)
    down = [(a[k] - b[k], b[k] - middle[k]) for k in range(size)]
    up = [(next_b[k] - inner[k], middle[k] - next_b[k]) for k in reversed(range(size))]
    excess, total = [], 0
    for closing, opening in down + up:
        excess.append(total + closing)
        total += closing - opening
    return _Brackets(middle, excess, total)


def _changed(rows: Rows, i: int, middle: Vector, block: int, change: int) -> Rows:
    """Steps 4 and 5: turn ``change`` letters of one block from ``)`` into ``(``, or back if it is negative."""
    b, next_b, size = list(rows[2 * i - 1]), list(rows[2 * i + 1]), len(middle)
    if block < size:
        b[block] += change
    else:
        next_b[2 * size - 1 - block] -= change
    return (*rows[: 2 * i - 1], tuple(b), toggle(b, middle, next_b, size - 1), tuple(next_b), *rows[2 * i + 2 :])


def epsilon(cartan: Cartan, rows: Rows, i: int) -> int:
    r"""
    Return how often e_i can be applied, for the index ``i``, to the pattern of type ``cartan`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.crystal import epsilon
        sage: from sage_uturn.roots.cartan import TypeC
        sage: epsilon(TypeC(2), ((6, 2), (4, 2), (4,), (2,)), 1)
        1
    """
    if i == cartan.rank:
        return rows[-1][0] // cartan.pattern_step
    brackets = _brackets(rows, i)
    return (max(brackets.excess) - brackets.total) // 2


def phi(cartan: Cartan, rows: Rows, i: int) -> int:
    r"""
    Return how often f_i can be applied, for the index ``i``, to the pattern of type ``cartan`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.crystal import phi
        sage: from sage_uturn.roots.cartan import TypeC
        sage: phi(TypeC(2), ((6, 2), (4, 2), (4,), (2,)), 1)
        1
    """
    if i == cartan.rank:
        return (rows[-2][0] - rows[-1][0]) // cartan.pattern_step
    return max(_brackets(rows, i).excess) // 2


def lowered(cartan: Cartan, rows: Rows, i: int) -> Rows | None:
    r"""
    Return f_i, for the index ``i``, of the pattern of type ``cartan`` with these ``rows``; or ``None``.

    EXAMPLES::

        sage: from sage_uturn.rules.crystal import lowered
        sage: from sage_uturn.roots.cartan import TypeC
        sage: lowered(TypeC(2), ((6, 2), (4, 2), (4,), (2,)), 2)
        ((6, 2), (4, 2), (4,), (4,))
    """
    step = cartan.pattern_step
    if i == cartan.rank:
        return (*rows[:-1], (rows[-1][0] + step,)) if rows[-1] != rows[-2] else None
    # One letter is 2 in a doubled pattern. Type B moves its two halves in turn.
    for _half in range(2 // step):
        middle, excess, _ = _brackets(rows, i)
        if max(excess) == 0:
            return None
        rows = _changed(rows, i, middle, excess.index(max(excess)), step)
    return rows


def raised(cartan: Cartan, rows: Rows, i: int) -> Rows | None:
    r"""
    Return e_i, for the index ``i``, of the pattern of type ``cartan`` with these ``rows``; or ``None``.

    EXAMPLES::

        sage: from sage_uturn.rules.crystal import raised
        sage: from sage_uturn.roots.cartan import TypeC
        sage: raised(TypeC(2), ((6, 2), (4, 2), (4,), (2,)), 1)
        ((6, 2), (2, 2), (2,), (2,))
    """
    step = cartan.pattern_step
    if i == cartan.rank:
        return (*rows[:-1], (rows[-1][0] - step,)) if rows[-1][0] else None
    for _half in range(2 // step):
        middle, excess, total = _brackets(rows, i)
        if max(excess) == total:
            return None
        last_block = len(excess) - 1 - excess[::-1].index(max(excess))
        rows = _changed(rows, i, middle, last_block, -step)
    return rows
