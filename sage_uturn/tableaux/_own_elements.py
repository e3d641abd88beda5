"""
Making Sage's constructions use a crystal's own elements.

An element of an atom equals the element of the whole crystal that it wraps, but its operators stop at
the edge of the atom. Sage's constructions take elements as they come and remember them by equality, so
either could stand in for the other. Each way in therefore converts them first. The functions
here are methods of both :class:`.PatternCrystal` and :class:`.KeySubcrystal`.
"""

from collections.abc import Mapping, Sequence
from functools import cache

from sage.categories.crystals import Crystals
from sage.categories.regular_crystals import RegularCrystals
from sage.combinat.crystals.tensor_product import TensorProductOfCrystals
from sage.structure.element import parent

from ..support.aliases import SageElement, SageMap, SageParent, Unchecked


def _is_ours(crystal: SageParent) -> bool:
    return getattr(type(crystal), "subcrystal", None) is subcrystal


def _own(crystal: SageParent, x: SageElement) -> SageElement:
    """The element of one of our crystals that equals ``x``; anything else is left to Sage."""
    return crystal(x) if _is_ours(crystal) and parent(x) is not crystal and x in crystal else x


def subcrystal(
    self: SageParent, index_set: Unchecked = None, generators: Unchecked = None, *args: Unchecked, **options: Unchecked
) -> SageParent:
    r"""
    Return Sage's subcrystal for the operators in ``index_set``, spanned by the ``generators``.

    The further ``args`` and ``options`` are Sage's too. An element of an atom or a Demazure crystal counts
    as the element of this crystal that it equals.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: B = ReverseKingTableaux(2, [2, 1])
        sage: B.subcrystal(generators=[B.atom([1])[0]]).cardinality()
        16
    """
    generators = None if generators is None else [_own(self, x) for x in generators]
    return Crystals.ParentMethods.subcrystal(self, index_set, generators, *args, **options)


def crystal_morphism(
    self: SageParent,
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

    ``cartan_type``, ``index_set`` and the further ``args`` and ``options`` are Sage's too. Elements are
    converted as in :meth:`subcrystal`.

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
    self: SageParent, element: SageElement, reduced_word: Unchecked, only_support: bool = True
) -> SageParent:
    r"""
    Return Sage's Demazure subcrystal of ``element`` and ``reduced_word``; see also :meth:`demazure_crystal`.

    With ``only_support`` it has only the operators that occur in the word.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: B = ReverseKingTableaux(2, [2, 1])
        sage: B.demazure_subcrystal(B.highest_weight_vector(), [2, 1]).cardinality()
        5
    """
    return RegularCrystals.ParentMethods.demazure_subcrystal(self, _own(self, element), reduced_word, only_support)


@cache
def convert_in_tensor_products() -> None:
    """
    Make Sage's tensor products convert their factors, from now on. The first atom or Demazure crystal calls this.

    A product asks its factors nothing when it makes an element, so there is no other place. Products that have none of
    our crystals as a factor behave as before.
    """
    sages = TensorProductOfCrystals.__call__

    def of_own_elements(product: SageParent, *factors: SageElement, **options: Unchecked) -> SageElement:
        tensor, crystals = sages(product, *factors, **options), getattr(product, "crystals", ())
        if len(crystals) != len(tensor) or not any(map(_is_ours, crystals)):
            return tensor
        return product.element_class(product, list(map(_own, crystals, tensor)))

    # Not its element constructor, which the products that exist already have bound.
    TensorProductOfCrystals.__call__ = of_own_elements
