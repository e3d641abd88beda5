r"""
The crystal operators on patterns of type D

First *shear* the pattern: add min(0, x_j + x_(j+1)) to the last part of every b_j. Make one move, and then undo
the shear with the new x_j.

**For i < n**, call the rows from a_i on p, q, r, s, t, and let p have m parts. The moves, in this order, are

    ==========================  =================================  ===================================
    ..                          move                               step
    ==========================  =================================  ===================================
    first                       add 1 to q[0] and r[0]             p[0] - q[0]
    for k from 0 to m - 3       add 1 to q[k+1] and r[k]           p[k+1] - r[k]
    ..                          add 1 to q[k+1] and r[k+1]         s[k] - q[k+1]
    for k from m - 3 down to 0  subtract 1 from s[k] and r[k+1]    r[k+1] - t[k]; for k = m - 3,
                                                                   p[m-1] - t[k]
    ..                          subtract 1 from s[k] and r[k]      s[k] - q[k+1]
    ==========================  =================================  ===================================

**For i = n**, call the last three rows p, q, r. The only move subtracts 1 from r[0], and its step is
p[0] + p[1] - q[0] + r[0].

The *score* of a move is the sum of the steps up to and including its own. Then φ_i is the greatest score, and
ε_i = φ_i - ⟨wt, α_i⟩. The operator f_i makes the first move of the greatest score, and e_i undoes the last. That
this is the crystal B(λ) is checked by computation, by :func:`.verify_conjecture`.

EXAMPLES:

In 3 2 -1 | 2 1 | 2 1 | 1 | 0 the scores for i = 1 are 1, 1, 1, 0, 0. So f_1 makes the first move, and e_1 undoes
the third::

    sage: from sage_uturn.roots.cartan import TypeD
    sage: from sage_uturn.rules.even_crystal import lowered
    sage: lowered(TypeD(3), ((6, 4, -2), (4, 2), (4, 2), (2,), (0,)), 1)
    ((6, 4, -2), (6, 2), (6, 2), (2,), (0,))
"""

from itertools import accumulate
from typing import NamedTuple

from ..roots.cartan import Cartan
from .even_patterns import weight_of
from .patterns import Rows

_Q, _R, _S = 1, 2, 3  # The places of the rows q, r and s.


class _Move(NamedTuple):
    """It adds ``change`` to some ``parts``, each given by its row and its place. All numbers are doubled."""

    change: int
    parts: list[tuple[int, int]]
    step: int


def _first_row(cartan: Cartan, i: int) -> int:
    """The place of the row p in the pattern."""
    return 2 * (min(i, cartan.rank - 1) - 1)


def _sheared(rows: Rows, direction: int) -> Rows:
    """Shear some rows that begin and end with an a_j, or with ``direction`` -1 undo that."""
    result = list(rows)
    for j in range(1, len(rows), 2):
        shear = min(0, rows[j - 1][-1] + rows[j + 1][-1])
        result[j] = (*rows[j][:-1], rows[j][-1] + direction * shear)
    return tuple(result)


def _moves(cartan: Cartan, rows: Rows, i: int) -> list[_Move]:
    """The table above."""
    first = _first_row(cartan, i)
    p, q, r, s, t, *_ = *_sheared(rows[first : first + 5], 1), (), ()
    if i == cartan.rank:
        return [_Move(-2, [(_R, 0)], p[0] + p[1] - q[0] + r[0])]
    m = len(p)
    moves = [_Move(2, [(_Q, 0), (_R, 0)], p[0] - q[0])]
    for k in range(m - 2):
        moves.append(_Move(2, [(_Q, k + 1), (_R, k)], p[k + 1] - r[k]))
        moves.append(_Move(2, [(_Q, k + 1), (_R, k + 1)], s[k] - q[k + 1]))
    for k in reversed(range(m - 2)):
        moves.append(_Move(-2, [(_S, k), (_R, k + 1)], (p[m - 1] if k == m - 3 else r[k + 1]) - t[k]))
        moves.append(_Move(-2, [(_S, k), (_R, k)], s[k] - q[k + 1]))
    return moves


def _scores(moves: list[_Move]) -> list[int]:
    return list(accumulate(move.step for move in moves))


def _moved(cartan: Cartan, rows: Rows, i: int, move: _Move, direction: int) -> Rows:
    """Make a move, or with ``direction`` -1 undo it."""
    first = _first_row(cartan, i)
    changed = [list(row) for row in _sheared(rows[first : first + 5], 1)]
    for row, k in move.parts:
        changed[row][k] += direction * move.change
    return (*rows[:first], *_sheared(tuple(map(tuple, changed)), -1), *rows[first + 5 :])


def _pairing(cartan: Cartan, rows: Rows, i: int) -> int:
    """⟨wt, α_i⟩, doubled. The rows from p to t fix the two coordinates that it needs."""
    first = _first_row(cartan, i)
    left, right, *_ = weight_of(rows[first : first + 5])
    return left + right if i == cartan.rank else left - right


def phi(cartan: Cartan, rows: Rows, i: int) -> int:
    r"""
    Return how often f_i can be applied, for the index ``i``, to the pattern of type ``cartan`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: from sage_uturn.rules.even_crystal import phi
        sage: phi(TypeD(2), ((4, 2), (2,), (2,)), 2)
        3
    """
    return max(_scores(_moves(cartan, rows, i))) // 2


def epsilon(cartan: Cartan, rows: Rows, i: int) -> int:
    r"""
    Return how often e_i can be applied, for the index ``i``, to the pattern of type ``cartan`` with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: from sage_uturn.rules.even_crystal import epsilon
        sage: epsilon(TypeD(3), ((6, 4, -2), (4, 2), (4, 2), (2,), (0,)), 1)
        1
    """
    return phi(cartan, rows, i) - _pairing(cartan, rows, i) // 2


def lowered(cartan: Cartan, rows: Rows, i: int) -> Rows | None:
    r"""
    Return f_i, for the index ``i``, of the pattern of type ``cartan`` with these ``rows``; or ``None``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: from sage_uturn.rules.even_crystal import lowered
        sage: lowered(TypeD(2), ((4, 2), (2,), (2,)), 2)
        ((4, 2), (2,), (0,))
    """
    moves = _moves(cartan, rows, i)
    scores = _scores(moves)
    if max(scores) == 0:
        return None
    return _moved(cartan, rows, i, moves[scores.index(max(scores))], 1)


def raised(cartan: Cartan, rows: Rows, i: int) -> Rows | None:
    r"""
    Return e_i, for the index ``i``, of the pattern of type ``cartan`` with these ``rows``; or ``None``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: from sage_uturn.rules.even_crystal import raised
        sage: raised(TypeD(3), ((6, 4, -2), (4, 2), (4, 2), (2,), (0,)), 1)
        ((6, 4, -2), (4, 2), (4, 0), (2,), (0,))
    """
    moves = _moves(cartan, rows, i)
    scores = _scores(moves)
    if max(scores) == _pairing(cartan, rows, i):
        return None
    last = len(scores) - 1 - scores[::-1].index(max(scores))
    return _moved(cartan, rows, i, moves[last], -1)
