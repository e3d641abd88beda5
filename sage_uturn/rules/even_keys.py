r"""
The key of a pattern of type D

The rule is that of :mod:`sage_uturn.rules.keys`, with another U-turn. The list of colours begins as 1, ..., n, with
-n last if λ_n is negative. The rows a_i count without their signs. For each i:

1. Along the Γ row, from the left, sort at each k with b_i[k] = a_i[k + 1].
2. If U-turn i is one of the :func:`~.even_patterns.flips`, negate the last colour.
3. Along the Δ row, from the right, sort at each k with b_i[k] = a_(i+1)[k].
4. Take the first colour off the list; it is -w^-1(i), where w is the key.

EXAMPLES:

In 3 2 -1 | 2 1 | 2 1 | 1 | 0 the list 1, 2, -3 becomes 2, -3, 1 along the first Γ row, and -3, 2, 1 along the first
Δ row. Then 2, 1 is flipped to 2, -1, and -1 to 1. So the colours leave in the order -3, 2, 1::

    sage: from sage_uturn.rules.even_keys import key_inverse
    sage: key_inverse(((6, 4, -2), (4, 2), (4, 2), (2,), (0,)))
    (3, -2, -1)
"""

from ..support.aliases import Vector
from .even_patterns import flips, unsigned
from .keys import along_gamma, through_delta
from .patterns import Rows


def top_colors(top: Vector) -> Vector:
    r"""
    Return the colours of the paths that enter at the ``top`` row, from the left.

    EXAMPLES::

        sage: from sage_uturn.rules.even_keys import top_colors
        sage: top_colors((6, 4, -2))
        (1, 2, -3)
    """
    return tuple(-i if part < 0 else i for i, part in enumerate(top, 1))


def through_gamma(colors: Vector, a: Vector, b: Vector, flip: bool) -> Vector:
    r"""
    Return the ``colors`` after steps 1 and 2, between the rows ``a`` and ``b``, with a ``flip`` or without.

    EXAMPLES::

        sage: from sage_uturn.rules.even_keys import through_gamma
        sage: through_gamma((1, 2, -3), (6, 4, -2), (4, 2), False)
        (2, -3, 1)
    """
    *others, last = along_gamma(colors, unsigned(a), b)
    return (*others, -last if flip else last)


def key_inverse(rows: Rows) -> Vector:
    r"""
    Return w^-1(1), ..., w^-1(n) for the right key w of the pattern with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.even_keys import key_inverse
        sage: key_inverse(((4, 2), (2,), (2,)))
        (1, 2)
    """
    colors, exits, padded = top_colors(rows[0]), [], (*rows, (), ())
    for i, flip in enumerate(flips(rows)):
        a, b, below = padded[2 * i : 2 * i + 3]
        colors = through_delta(through_gamma(colors, a, b, flip), b, unsigned(below))
        exits.append(-colors[0])
        colors = colors[1:]
    return tuple(exits)
