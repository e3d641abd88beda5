r"""
Keys in Sage's own crystals

These functions take an element of ``crystals.Tableaux``, or of any other highest weight crystal of
type B, C or D, as well as the package's patterns, tableaux and states.
"""

from collections.abc import Callable

from sage.categories.crystals import Crystals
from sage.structure.element import parent

from ..support.aliases import Member, SageElement, Vector, WeylElement
from ..support.arguments import unwrapped
from .element import PatternElement
from .morphisms import _foreign_of_pattern, _pattern_of_foreign
from .patterns import ProctorPatterns


def _checked(b: SageElement) -> SageElement:
    if parent(b) not in Crystals():
        raise TypeError(f"a key needs an element of a crystal of type B, C or D, not {b!r}")
    return b


def _as_pattern(b: SageElement) -> Member:
    """The element itself if it is one of ours, and otherwise the pattern in its place."""
    b = unwrapped(b)
    if isinstance(b, PatternElement):
        return b
    shape, rows = _pattern_of_foreign(_checked(b))
    return ProctorPatterns._of_shape(shape)._from_pattern(rows)


def right_key(b: SageElement) -> WeylElement:
    r"""
    Return the shortest `w` such that ``b`` lies in the Demazure crystal `B_w(\lambda)`.

    EXAMPLES::

        sage: from sage_uturn import right_key
        sage: right_key(crystals.Tableaux(['B', 2], shape=[2, 1])(rows=[[1, 0], [2]]))
        s2*s1
    """
    return _as_pattern(b).right_key()


def left_key(b: SageElement) -> WeylElement:
    r"""
    Return the left key of ``b``, as a Weyl group element.

    EXAMPLES::

        sage: from sage_uturn import left_key
        sage: left_key(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        s2
    """
    return _as_pattern(b).left_key()


def _extremal_beside(b: SageElement, weight_of_key: Callable[[PatternElement], Vector]) -> SageElement:
    """The element of the crystal of ``b``, one of Sage's, that has the weight of a key of ``b``."""
    pattern = _as_pattern(b)
    rows = pattern._rules().extremal(weight_of_key(pattern))
    return _foreign_of_pattern(b.to_highest_weight()[0], pattern._highest(), rows)


def right_key_tableau(b: SageElement) -> SageElement:
    r"""
    Return the extremal element of the crystal of ``b`` whose weight is `w\lambda`, for its right key `w`.

    EXAMPLES::

        sage: from sage_uturn import right_key_tableau
        sage: right_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[2, 2], [-1]]
    """
    b = unwrapped(b)
    return b.right_key_tableau() if isinstance(b, PatternElement) else _extremal_beside(b, PatternElement._right_weight)


def left_key_tableau(b: SageElement) -> SageElement:
    r"""
    Return the extremal element of the crystal of ``b`` that belongs to its left key.

    EXAMPLES::

        sage: from sage_uturn import left_key_tableau
        sage: left_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[1, 1], [-2]]
    """
    b = unwrapped(b)
    return b.left_key_tableau() if isinstance(b, PatternElement) else _extremal_beside(b, PatternElement._left_weight)
