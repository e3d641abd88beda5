r"""
Weyl group elements

Wherever the package asks for ``w`` it takes an element of a Sage Weyl or Coxeter group of that
rank, a signed permutation (read by its reduced word), a string such as ``'s1*s2'``, ``'1'`` or
``'w0'``, or a list, tuple, array or ``Word``. Such a list is always a reduced word, and its last letter
acts first.
"""

from ..support.aliases import CartanTypeLike, SageParent, Unchecked, WeylElement, WeylLike
from ..support.arguments import integer, sequence
from .cartan import ALL_TYPES, parse_cartan
from .words import element_of_word, element_with_inverse, parse_word


def weyl_element(
    cartan_type: CartanTypeLike, word: WeylLike = None, one_line: Unchecked = None, group: SageParent = None
) -> WeylElement:
    r"""
    Return an element of ``WeylGroup(cartan_type, prefix='s')``.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``word`` -- a reduced word, a string or a group element
    - ``one_line`` -- instead, the signed permutation `[w(1), \ldots, w(n)]`, where `w` sends
      `\epsilon_i` to `\epsilon_{w(i)}` and products compose as functions. Sage's
      ``SignedPermutations`` prints the inverse of this list.
    - ``group`` -- another of Sage's groups with this Coxeter matrix, in which to give the element

    EXAMPLES::

        sage: from sage_uturn import weyl_element
        sage: weyl_element('C2', [1, 2])
        s1*s2
        sage: weyl_element('C2', one_line=[2, -1])
        s1*s2
        sage: weyl_element('B2', 'w0')
        s2*s1*s2*s1
        sage: weyl_element('C2', [1, 2, 2])
        Traceback (most recent call last):
        ...
        ValueError: the word [1, 2, 2] is not reduced: it reduces to [1] = s1
    """
    cartan = parse_cartan(cartan_type, ALL_TYPES)
    if (word is None) == (one_line is None):
        raise TypeError("give exactly one of word and one_line")
    if one_line is None:
        return element_of_word(cartan, parse_word(cartan, word), group)
    images = [integer(x, "each entry of one_line") for x in sequence(one_line, "one_line")]
    if sorted(map(abs, images)) != list(range(1, cartan.dimension + 1)):
        raise ValueError(f"{images} is not a signed permutation of 1, ..., {cartan.dimension}")
    signs = len([x for x in images if x < 0])
    if not cartan.can_negate(signs):
        raise ValueError(f"no element of the Weyl group of {cartan} changes exactly {signs} of the signs")
    inverse = {abs(x): i if x > 0 else -i for i, x in enumerate(images, 1)}
    w = element_with_inverse(cartan, tuple(inverse[j] for j in sorted(inverse)))
    return w if group is None else element_of_word(cartan, parse_word(cartan, w), group)
