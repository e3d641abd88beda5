r"""
Keys in Sage's own crystals

These functions take an element of a highest weight crystal `B(\lambda)` of any finite type: of ``crystals.Tableaux``,
of a tensor product, of a virtual crystal, or one of the package's patterns, tableaux and states. In types B, C and D
the key comes from the pattern in the element's place, and in the others from the definition. `B(\infty)`,
elementary crystals and affine types are refused.
"""

from collections.abc import Callable

from ..roots.cartan import parse_cartan
from ..roots.words import element_in_any_type
from ..support.aliases import SageElement, SageParent, Vector, WeylElement
from ..support.arguments import unwrapped
from ._any_type import highest_element, left_extremal, right_extremal, word_of_extremal
from ._foreign import foreign_of_pattern, pattern_of_foreign, require_highest_weight
from .element import PatternElement
from .patterns import ProctorPatterns


def _as_pattern(b: SageElement) -> PatternElement | None:
    """The element itself if it is one of ours, or else the pattern in its place, or ``None`` if its type has none."""
    if isinstance(b, PatternElement):
        return b
    require_highest_weight(b)
    try:
        parse_cartan(b.parent().cartan_type())
    except ValueError:
        return None
    shape, rows = pattern_of_foreign(b)
    return ProctorPatterns._of_shape(shape)._from_pattern(rows)


def right_key(b: SageElement, group: SageParent = None) -> WeylElement:
    r"""
    Return the shortest `w` such that ``b`` lies in the Demazure crystal `B_w(\lambda)`.

    It lies in ``WeylGroup(cartan_type, prefix='s')``, or in your own ``group`` if you give one.

    EXAMPLES::

        sage: from sage_uturn import right_key
        sage: right_key(crystals.Tableaux(['B', 2], shape=[2, 1])(rows=[[1, 0], [2]]))
        s2*s1
        sage: top = crystals.Tableaux(['G', 2], shape=[1]).highest_weight_vector()
        sage: right_key(top.f_string([1, 2, 1]), WeylGroup('G2')).reduced_word()
        [1, 2, 1]
    """
    b = unwrapped(b)
    if (pattern := _as_pattern(b)) is not None:
        return pattern.right_key(group)
    return element_in_any_type(b.parent().cartan_type(), word_of_extremal(right_extremal(b)), group)


def left_key(b: SageElement, group: SageParent = None) -> WeylElement:
    r"""
    Return the left key of ``b``, as an element of the Weyl group or of your own copy ``group`` of it.

    EXAMPLES::

        sage: from sage_uturn import left_key
        sage: left_key(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        s2
    """
    b = unwrapped(b)
    if (pattern := _as_pattern(b)) is not None:
        return pattern.left_key(group)
    return element_in_any_type(b.parent().cartan_type(), word_of_extremal(left_extremal(b)), group)


def _extremal_beside(
    b: SageElement,
    weight_of_key: Callable[[PatternElement], Vector],
    by_definition: Callable[[SageElement], SageElement],
) -> SageElement:
    """The element of the crystal of ``b``, one of Sage's, that has the weight of a key of ``b``."""
    if (pattern := _as_pattern(b)) is None:
        return by_definition(b)
    rows = pattern._rules().extremal(weight_of_key(pattern))
    return foreign_of_pattern(highest_element(b), pattern._highest(), rows)


def right_key_tableau(b: SageElement) -> SageElement:
    r"""
    Return the extremal element of the crystal of ``b`` whose weight is `w\lambda`, for its right key `w`.

    EXAMPLES::

        sage: from sage_uturn import right_key_tableau
        sage: right_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[2, 2], [-1]]
    """
    b = unwrapped(b)
    if isinstance(b, PatternElement):
        return b.right_key_tableau()
    return _extremal_beside(b, PatternElement._right_weight, right_extremal)


def left_key_tableau(b: SageElement) -> SageElement:
    r"""
    Return the extremal element of the crystal of ``b`` that belongs to its left key.

    EXAMPLES::

        sage: from sage_uturn import left_key_tableau
        sage: left_key_tableau(crystals.Tableaux(['C', 2], shape=[2, 1])(rows=[[2, 2], [-2]]))
        [[1, 1], [-2]]
    """
    b = unwrapped(b)
    if isinstance(b, PatternElement):
        return b.left_key_tableau()
    return _extremal_beside(b, PatternElement._left_weight, left_extremal)
