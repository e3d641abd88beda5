r"""
Dictionaries on a Weyl group
"""

from collections.abc import Iterable

from ..support.aliases import CartanTypeLike, Reduced, RingElement, Unchecked, WeylElement, WeylLike
from ..support.saving import plain
from .cartan import ALL_TYPES, parse_cartan
from .words import element_of_word, parse_word


class ByWeylElement(dict[WeylElement, RingElement]):
    r"""
    A dictionary whose keys lie in ``WeylGroup(cartan_type, prefix='s')``, and may be looked up in any spelling.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``items`` -- pairs of an element, or its reduced word, and a value

    EXAMPLES::

        sage: from sage_uturn import partition_functions
        sage: Z = partition_functions('C2', [1, 1])
        sage: Z['s1*s2'], Z[1, 2], Z[WeylGroup('C2').from_reduced_word([1, 2])], 's1' in Z
        (z1 + z2, z1 + z2, z1 + z2, False)
    """

    def __init__(self, cartan_type: CartanTypeLike, items: Iterable[tuple[WeylLike, RingElement]] = ()) -> None:
        self._cartan = parse_cartan(cartan_type, ALL_TYPES)
        super().__init__((self._key(w), value) for w, value in items)

    def _key(self, w: WeylLike) -> WeylElement:
        return element_of_word(self._cartan, parse_word(self._cartan, w))

    def __getitem__(self, w: WeylLike) -> RingElement:
        try:
            key = self._key(w)
        except (TypeError, ValueError) as error:
            raise KeyError(str(error)) from None
        return super().__getitem__(key)

    def __setitem__(self, w: WeylLike, value: RingElement) -> None:
        super().__setitem__(self._key(w), value)

    def __delitem__(self, w: WeylLike) -> None:
        super().__delitem__(self._key(w))

    def __contains__(self, w: Unchecked) -> bool:
        try:
            return super().__contains__(self._key(w))
        except (TypeError, ValueError):
            return False

    def get(self, w: WeylLike, default: RingElement = None) -> RingElement:
        r"""
        Return the value of ``w``, or the ``default`` if it has none. What names no element is an error.

        EXAMPLES::

            sage: from sage_uturn import partition_functions
            sage: partition_functions('C2', [1, 1]).get('s1', 0)
            0
        """
        return super().get(self._key(w), default)

    def pop(self, w: WeylLike, *default: RingElement) -> RingElement:
        r"""
        Remove ``w`` and return its value, or else the ``default``.

        EXAMPLES::

            sage: from sage_uturn import partition_functions
            sage: partition_functions('C2', [1, 1]).pop([])
            z1^2*z2
        """
        return super().pop(self._key(w), *default)

    def __reduce__(self) -> Reduced:
        items = [(parse_word(self._cartan, w), value) for w, value in self.items()]
        return ByWeylElement, (str(self._cartan), plain(items))
