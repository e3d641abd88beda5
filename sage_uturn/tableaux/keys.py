r"""
Keys in Sage's own crystals

These functions take an element of ``crystals.Tableaux``, or of any other highest weight crystal of
type B or C, as well as the package's patterns, tableaux and states.
"""

from typing import Any

from sage.categories.crystals import Crystals
from sage.structure.element import parent

from ..rules.patterns import extremal
from ..support.arguments import unwrapped
from .element import PatternElement
from .morphisms import _foreign_of_pattern, _pattern_of_foreign
from .patterns import ProctorPatterns


def _as_pattern(b: Any) -> Any:
    b = unwrapped(b)
    if isinstance(b, PatternElement):
        return b
    if parent(b) not in Crystals():
        raise TypeError(f"a key needs an element of a crystal of type B or C, not {b!r}")
    shape, rows = _pattern_of_foreign(b)
    return ProctorPatterns._of_shape(shape)._from_pattern(rows)


def right_key(b: Any) -> Any:
    r"""
    Return the shortest `w` such that ``b`` lies in the Demazure crystal `B_w(\lambda)`.

    EXAMPLES::

        sage: from sage_uturn import right_key
        sage: right_key(crystals.Tableaux(['B', 2], shape=[2, 1])(rows=[[1, 0], [2]]))
        s2*s1
    """
    return _as_pattern(b).right_key()


def left_key(b: Any) -> Any:
    r"""
    Return the left key of ``b``, as a Weyl group element.

    EXAMPLES::

        sage: from sage_uturn import left_key
        sage: left_key(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        s2
    """
    return _as_pattern(b).left_key()


def _key_tableau(b: Any, side: str) -> Any:
    b, pattern = unwrapped(b), _as_pattern(b)
    if pattern is b:
        return getattr(b, f"{side}_key_tableau")()
    weight = tuple(int(2 * x) for x in getattr(pattern, f"{side}_key_weight")().to_vector())
    return _foreign_of_pattern(b.to_highest_weight()[0], pattern._highest(), extremal(weight))


def right_key_tableau(b: Any) -> Any:
    r"""
    Return the extremal element of the crystal of ``b`` whose weight is `w\lambda`, for its right key `w`.

    EXAMPLES::

        sage: from sage_uturn import right_key_tableau
        sage: right_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[2, 2], [-1]]
    """
    return _key_tableau(b, "right")


def left_key_tableau(b: Any) -> Any:
    r"""
    Return the extremal element of the crystal of ``b`` that belongs to its left key.

    EXAMPLES::

        sage: from sage_uturn import left_key_tableau
        sage: left_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[1, 1], [-2]]
    """
    return _key_tableau(b, "left")
