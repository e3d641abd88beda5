"""
Making Sage's constructions use a crystal's own elements.

An element of an atom equals the element of the whole crystal that it wraps, but its operators stop at
the edge of the atom. Sage's constructions take elements as they come and remember them by equality, so
either could stand in for the other. Each way in therefore converts them first.
"""

from collections.abc import Mapping, Sequence

from sage.categories.crystals import Crystals
from sage.categories.regular_crystals import RegularCrystals
from sage.combinat.crystals.tensor_product import TensorProductOfCrystals
from sage.structure.element import parent

from ..support.aliases import SageElement, SageMap, SageParent, Unchecked


def _own(crystal: SageParent, x: SageElement) -> SageElement:
    """The element of one of our crystals that equals ``x``; anything else is left to Sage."""
    if isinstance(crystal, UsesOwnElements) and parent(x) is not crystal and x in crystal:  # type: ignore[operator]
        return crystal(x)  # type: ignore[operator]
    return x


class UsesOwnElements:
    """The methods of Sage's crystals that take elements."""

    def subcrystal(
        self, index_set: Unchecked = None, generators: Unchecked = None, *args: Unchecked, **options: Unchecked
    ) -> SageParent:
        r"""
        Return Sage's subcrystal for the operators in ``index_set``, spanned by the ``generators``.

        The other arguments are Sage's too. An element of an atom or a Demazure crystal counts as the
        element of this crystal that it equals.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: B.subcrystal(generators=[B.atom([1])[0]]).cardinality()
            16
        """
        generators = None if generators is None else [_own(self, x) for x in generators]
        return Crystals.ParentMethods.subcrystal(self, index_set, generators, *args, **options)

    def crystal_morphism(
        self,
        on_gens: Unchecked,
        codomain: SageParent = None,
        cartan_type: Unchecked = None,
        index_set: Unchecked = None,
        generators: Unchecked = None,
        *args: Unchecked,
        **options: Unchecked,
    ) -> SageMap:
        r"""
        Return Sage's morphism to ``codomain`` that takes the ``generators`` to their images ``on_gens``.

        ``cartan_type``, ``index_set`` and the other arguments are Sage's too. Elements are converted as
        in :meth:`subcrystal`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: B.crystal_morphism([B.atom([])[0]], codomain=B)(B([[2, 2], [1]]))
            [[2, 2], [1]]
        """
        if isinstance(on_gens, Mapping):
            on_gens = {_own(self, x): _own(codomain, y) for x, y in on_gens.items()}
        elif isinstance(on_gens, Sequence):
            on_gens = [_own(codomain, y) for y in on_gens]
        generators = None if generators is None else [_own(self, x) for x in generators]
        sages = Crystals.ParentMethods.crystal_morphism
        return sages(self, on_gens, codomain, cartan_type, index_set, generators, *args, **options)


def demazure_subcrystal(
    crystal: SageParent, element: SageElement, *args: Unchecked, **options: Unchecked
) -> SageParent:
    """Sage's Demazure subcrystal, on the crystal's own ``element``."""
    return RegularCrystals.ParentMethods.demazure_subcrystal(crystal, _own(crystal, element), *args, **options)


_sages_tensor = TensorProductOfCrystals._element_constructor_


def _tensor_of_own_elements(product: SageParent, *factors: SageElement) -> SageElement:
    tensor = _sages_tensor(product, *factors)
    crystals = getattr(product, "crystals", ())
    if len(crystals) != len(tensor) or not any(isinstance(crystal, UsesOwnElements) for crystal in crystals):
        return tensor
    return product.element_class(product, list(map(_own, crystals, tensor)))


# A tensor product asks its factors nothing when it makes an element, so this is the only place to convert.
# Products that have none of our crystals as a factor behave as before.
TensorProductOfCrystals._element_constructor_ = _tensor_of_own_elements
