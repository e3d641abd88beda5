r"""
Lee's crystal on King tableaux
"""

from collections.abc import Iterator
from operator import methodcaller
from typing import TYPE_CHECKING

from sage.categories.classical_crystals import ClassicalCrystals
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element_wrapper import ElementWrapper
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..support.aliases import IntegerLike, Reduced, SageWeight, Unchecked
from ..support.ranked import Ranked
from ..support.signatures import ClasscallSignature
from .inherited import KnownCrystal, WalksToEnds

if TYPE_CHECKING:
    from .king import KingTableaux


class LeeElement(WalksToEnds, ElementWrapper):
    r"""
    An element of a :class:`LeeCrystal`. Its King tableau is its ``value``.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: b = KingTableaux(2, [2, 1]).lee_crystal().highest_weight_vector()
        sage: b.value, b.value.weight(), b.weight()
        ([[1, 2], [2]], (1, 2), (2, 1))
    """

    def __reduce__(self) -> Reduced:
        return self.parent(), (self.value,)

    def __bool__(self) -> bool:
        return True

    def _image(self, i: IntegerLike, lowering: bool) -> "LeeElement | None":
        cartan = self.parent()._shape.cartan
        image = self.value._lee(cartan.rank - cartan.node(i), lowering)
        return None if image is None else self.parent().element_class(self.parent(), image)

    def e(self, i: IntegerLike) -> "LeeElement | None":
        r"""
        Return the image under Lee's `E_{n-i}`, or ``None``; the index ``i`` runs from 1 to `n`.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).lee_crystal()([[-1]]).e(2)
            [[1]]
        """
        return self._image(i, lowering=False)

    def f(self, i: IntegerLike) -> "LeeElement | None":
        r"""
        Return the image under Lee's `F_{n-i}`, or ``None``; the index ``i`` runs from 1 to `n`.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).lee_crystal()([[2]]).f(1)
            [[1]]
        """
        return self._image(i, lowering=True)

    def weight(self) -> SageWeight:
        r"""
        Return the weight of the King tableau, with its coordinates reversed.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).lee_crystal()([[-1]]).weight()
            (0, -1)
        """
        weight = self.value.weight()
        return weight.parent().from_vector(vector(list(weight.to_vector())[::-1]))


class LeeCrystal(Ranked, UniqueRepresentation, Parent):
    r"""
    A set of King ``tableaux`` as a crystal of type `C_n`, with Lee's operators [Lee2019]_.

    Sage numbers the long root `n`, so `f_i` is Lee's `F_{n-i}`, and the letter `i` has the weight
    `\epsilon_{n+1-i}`. The keys of this crystal are not those of the King tableaux, which are their patterns'.

    EXAMPLES::

        sage: from sage_uturn import CanonicalMorphism, KingTableaux
        sage: L = KingTableaux(2, [2, 1]).lee_crystal(); L
        Lee's crystal on King tableaux of rank 2 and shape [2, 1]
        sage: CanonicalMorphism(L, crystals.Tableaux('C2', shape=[2, 1])).is_isomorphism()
        True
    """

    Element = LeeElement
    __signature__ = ClasscallSignature()
    demazure_character = KnownCrystal.demazure_character
    q_dimension = KnownCrystal.q_dimension

    def __init__(self, tableaux: "KingTableaux") -> None:
        self._tableaux, self._shape, self._cartan_type = tableaux, tableaux._shape, tableaux.cartan_type()
        Parent.__init__(self, category=ClassicalCrystals())

    def _repr_(self) -> str:
        return f"Lee's crystal on {self._tableaux}"

    def __reduce__(self) -> Reduced:
        return methodcaller("lee_crystal"), (self._tableaux,)

    def _element_constructor_(self, x: Unchecked) -> LeeElement:
        if hasattr(x, "parent") and x not in self._tableaux:
            raise TypeError(f"{x} is not in {self._tableaux}; CanonicalMorphism converts from another crystal")
        return self.element_class(self, self._tableaux(x))

    def __contains__(self, x: Unchecked) -> bool:
        return isinstance(x, LeeElement) and x.parent() is self

    def __iter__(self) -> Iterator[LeeElement]:
        return (self.element_class(self, T) for T in self._tableaux)

    def _unrank(self, rank: int) -> LeeElement:
        return self.element_class(self, self._tableaux[rank])

    def rank(self, x: Unchecked) -> Integer:
        r"""
        Return the place of ``x`` in the iteration, which is that of its King tableau.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: L = KingTableaux(3, [3, 2, 1]).lee_crystal()
            sage: L.rank(L[100])
            100
        """
        return self._tableaux.rank(self(x).value)

    def _of_extremal_weight(self, sign: int) -> tuple[LeeElement]:
        weight = [sign * part for part in reversed(self._shape.floor)]
        return (self.element_class(self, self._tableaux.elements_of_weight(weight).first()),)

    @lazy_attribute
    def module_generators(self) -> tuple[LeeElement]:
        r"""
        The highest weight element, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).lee_crystal().module_generators
            ([[2]],)
        """
        return self._of_extremal_weight(1)

    def lowest_weight_vectors(self) -> tuple[LeeElement]:
        r"""
        Return the lowest weight element, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).lee_crystal().lowest_weight_vectors()
            ([[-2]],)
        """
        return self._of_extremal_weight(-1)
