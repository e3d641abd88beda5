r"""
The key of a pattern

The paper finds the key by colouring the state of a pattern with the atom weights, and reading the left
boundary. Those weights leave no choice. Where two paths meet, the greater colour in the order
1 ≻ ... ≻ n ≻ -n ≻ ... ≻ -1 goes on to the right, and a path that takes a U-turn comes out barred. Paths
meet exactly where a part equals its neighbour in the row above, so the grid need not be drawn.

Keep the colours of the paths in a list, from the left; at first it is 1, ..., n. To *sort at k* is to put
the greater of the entries k and k + 1 second. For each i:

1. Along the Γ row, from the left, sort at each k with b_i[k] = a_i[k + 1].
2. If the last part of b_i is 0, the last path takes the U-turn. Bar its colour, unless it is barred.
3. Along the Δ row, from the right, sort at each k with b_i[k] = a_(i+1)[k].
4. The first path leaves the grid. Take its colour off the list; it is -w^-1(i), where w is the key.

EXAMPLES:

In 3 1 | 2 1 | 2 | 1 the only meeting is b_1[0] = a_2[0]. It makes the list 2, 1. So the colour 2 leaves
first and then 1, and w^-1 is -2, -1::

    sage: from sage_uturn.rules.keys import key_inverse
    sage: key_inverse(((6, 2), (4, 2), (4,), (2,)))
    (-2, -1)
"""

from functools import cache, lru_cache
from itertools import product

from ..roots.cartan import Cartan, Word
from ..roots.shapes import Shape
from ..support.aliases import Vector
from .patterns import Rows, a_ranges, b_ranges, levels


def _sort_at(colors: list[int], k: int) -> None:
    """Put the greater of two neighbouring colours second."""
    first, second = colors[k], colors[k + 1]
    same_sign = first * second > 0
    first_is_greater = first < second if same_sign else first > 0
    if first_is_greater:
        colors[k], colors[k + 1] = second, first


def along_gamma(colors: Vector, a: Vector, b: Vector) -> list[int]:
    r"""
    Return the ``colors`` after step 1, between the rows ``a`` and ``b``.

    EXAMPLES::

        sage: from sage_uturn.rules.keys import along_gamma
        sage: along_gamma((1, 2), (6, 2), (2, 0))
        [2, 1]
    """
    result = list(colors)
    for k in range(len(a) - 1):
        if b[k] == a[k + 1]:
            _sort_at(result, k)
    return result


def through_gamma(colors: Vector, a: Vector, b: Vector) -> Vector:
    r"""
    Return the ``colors`` after steps 1 and 2, between the rows ``a`` and ``b``.

    EXAMPLES::

        sage: from sage_uturn.rules.keys import through_gamma
        sage: through_gamma((1, 2), (6, 2), (2, 0))
        (2, -1)
    """
    result = along_gamma(colors, a, b)
    if not b[-1]:
        result[-1] = -abs(result[-1])
    return tuple(result)


def through_delta(colors: Vector, b: Vector, below: Vector) -> Vector:
    r"""
    Return the ``colors`` after step 3, between the rows ``b`` and ``below``.

    EXAMPLES::

        sage: from sage_uturn.rules.keys import through_delta
        sage: through_delta((1, 2), (4, 2), (4,))
        (2, 1)
    """
    result = list(colors)
    for k in reversed(range(len(below))):
        if b[k] == below[k]:
            _sort_at(result, k)
    return tuple(result)


@lru_cache(maxsize=4096)
def _level(colors: Vector, a: Vector, b: Vector, below: Vector) -> Vector:
    return through_delta(through_gamma(colors, a, b), b, below)


def key_inverse(rows: Rows) -> Vector:
    r"""
    Return w^-1(1), ..., w^-1(n) for the right key w of the pattern with these ``rows``.

    EXAMPLES::

        sage: from sage_uturn.rules.keys import key_inverse
        sage: key_inverse(((6, 2), (2, 0), (2,), (0,)))
        (1, 2)
    """
    colors, exits = tuple(range(1, len(rows[0]) + 1)), []
    for a, b, below in levels(rows):
        colors = _level(colors, a, b, below)
        exits.append(-colors[0])
        colors = colors[1:]
    return tuple(exits)


def key_inverses(shape: Shape) -> list[Vector]:
    r"""
    Return :func:`key_inverse` of each pattern of a ``shape``, in their order.

    The colours that leave under a row a depend only on that row and on the list of colours there.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.rules.keys import key_inverses
        sage: key_inverses(Shape(TypeC(1), (4,)))
        [(1,), (-1,), (-1,)]
    """

    @cache
    def under(a: Vector, colors: Vector) -> list[Vector]:
        """For each way to end a pattern from the row a with these colours, those that leave, with signs changed."""
        if not a:
            return [()]
        found = []
        for b in product(*b_ranges(shape, a)):
            turned = through_gamma(colors, a, b)
            for below in product(*a_ranges(b)):
                first, *rest = through_delta(turned, b, below)
                found += [(-first, *later) for later in under(below, tuple(rest))]
        return found

    try:
        return under(shape.doubled, tuple(range(1, shape.cartan.rank + 1)))
    finally:
        under.cache_clear()


def is_below(cartan: Cartan, weight: Vector, word: Word) -> bool:
    r"""
    Return whether the shortest y with this extremal ``weight`` is at most a reduced ``word``, in the type ``cartan``.

    If the word begins with s, then y ≤ s w' in Bruhat order exactly when the shorter of y and s y is at most
    w'. So each letter shortens y if it can, and y must end as the identity.

    EXAMPLES::

        sage: from sage_uturn.rules.keys import is_below
        sage: from sage_uturn.roots.cartan import TypeC
        sage: is_below(TypeC(2), (-1, 3), (2, 1, 2)), is_below(TypeC(2), (-1, 3), (2, 1))
        (True, False)
    """
    for i in word:
        if cartan.pairing(i, weight) < 0:
            weight = cartan.act([i], weight)
    return not cartan.straighten(weight)[1]
