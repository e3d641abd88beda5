r"""
Atoms and Demazure crystals
"""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from operator import methodcaller
from typing import TYPE_CHECKING

from sage.categories.finite_crystals import FiniteCrystals
from sage.combinat.crystals.subcrystal import Subcrystal
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.sets.disjoint_set import DisjointSet
from sage.structure.parent import Parent

from ..drawing import arranged
from ..drawing.picture import DrawableSet, Picture
from ..roots.cartan import Word
from ..roots.demazure import demazure_character
from ..roots.words import format_word
from ..rules.keys import is_below
from ..rules.patterns import Rows
from ..support.aliases import Laurent, Reduced, SageMap, Unchecked
from ..support.arguments import at_least, unwrapped
from ..support.limits import require_within
from ..support.polynomials import from_terms, laurent_ring
from ..support.ranked import Ranked
from ..support.signatures import ClasscallSignature
from ._own_elements import convert_in_tensor_products, crystal_morphism, subcrystal
from .element import _models
from .inherited import WalksToEnds

if TYPE_CHECKING:
    from .crystal import PatternCrystal

_FEW_TO_WALK = 2000  # So many elements are walked through in less time than a lattice model is built.
_WALK = "walking to that place in a Demazure crystal takes the time of {} terms; its atoms need no walk"


class KeySubcrystal(Ranked, DrawableSet, Subcrystal):
    r"""
    An atom or a Demazure crystal, as returned by ``atom`` and ``demazure_crystal``.

    It is enumerated without listing the whole crystal. An element equals the one it wraps, ``value``,
    and has its methods, but `e_i` and `f_i` give ``None`` where they would leave the subcrystal.
    Subcrystals, morphisms and tensor products convert between the two as needed.

    It is the ``atom`` of a reduced ``word`` in the ``ambient`` crystal, or else its Demazure crystal.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: A = ReverseKingTableaux(2, [2, 1]).atom([1, 2]); A
        Atom of s1*s2 in Reverse King tableaux of rank 2 and shape [2, 1]
        sage: T = A([[2, 1], [-1]])
        sage: T.right_key(), T.f(2), T.value.f(2)
        (s1*s2, None, [[-2, 1], [-1]])
    """

    __signature__ = ClasscallSignature()
    subcrystal = subcrystal
    crystal_morphism = crystal_morphism

    def __init__(self, ambient: "PatternCrystal", word: Word, atom: bool) -> None:
        convert_in_tensor_products()
        self._ambient, self._word, self._atom = ambient, word, atom
        self._shape, self._rules = ambient._shape, ambient._rules
        self._cartan_type = ambient.cartan_type()
        self._index_set = tuple(self._cartan_type.index_set())
        self._fibre = self._rules.key_fibre(self._shape, word)
        Parent.__init__(self, category=FiniteCrystals())

    def __reduce__(self) -> Reduced:
        return methodcaller("atom" if self._atom else "demazure_crystal", self._word), (self._ambient,)

    def _repr_(self) -> str:
        return f"{'Atom' if self._atom else 'Demazure crystal'} of {format_word(self._word)} in {self._ambient}"

    def _containing(self, x: "KeySubcrystal.Element") -> bool:
        cartan = self._shape.cartan
        if self._atom:
            return self._rules.key_inverse(x._pattern()) == cartan.act(self._word, range(1, cartan.rank + 1))
        return is_below(cartan, self._rules.key_weight(x._pattern()), self._word)

    def __contains__(self, x: Unchecked) -> bool:
        return x in self._ambient and self._containing(self._ambient(x))

    def _element_constructor_(self, x: Unchecked) -> "KeySubcrystal.Element":
        element = self._ambient(x)
        if not self._containing(element):
            raise ValueError(f"the element has the right key {element.right_key()}, so it is not in {self}")
        return self.element_class(self, element)

    def _patterns(self) -> Iterator[Rows]:
        return iter(self._fibre) if self._atom else self._rules.demazure_patterns(self._shape, self._word)

    def __iter__(self) -> "Iterator[KeySubcrystal.Element]":
        return map(self._from_pattern, self._patterns())

    def _from_pattern(self, rows: Rows) -> "KeySubcrystal.Element":
        return self.element_class(self, self._ambient._from_pattern(rows))

    def _is_whole(self) -> bool:
        cartan, doubled = self._shape
        return not self._atom and cartan.act(self._word, doubled) == cartan.opposite(doubled)

    def _unrank(self, rank: int) -> "KeySubcrystal.Element":
        if self._atom:
            return self._from_pattern(self._fibre.unrank(rank))
        # The order of a Demazure crystal has no formula, so it is walked from its nearer end.
        from_end = int(self.cardinality()) - 1 - rank
        require_within("terms", 10 * min(rank, from_end), _WALK)
        patterns = self._rules.demazure_patterns(self._shape, self._word, backwards=from_end < rank)
        return self._from_pattern(next(islice(patterns, min(rank, from_end), None)))

    def rank(self, x: Unchecked) -> Integer:
        r"""
        Return the place of the element ``x`` in the iteration, counted from 0.

        An atom counts it. A Demazure crystal has to walk there from one end, and so has ``unrank``.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: A = ProctorPatterns('C4', [8, 6, 4, 2]).atom('w0')
            sage: A.rank(A[12345])
            12345
        """
        rows = self(x).value._pattern()
        if self._atom:
            return Integer(self._fibre.rank(rows))
        ends = zip(
            self._patterns(), self._rules.demazure_patterns(self._shape, self._word, backwards=True), strict=True
        )
        for steps, (forwards, backwards) in enumerate(ends):
            require_within("terms", 10 * steps, _WALK)
            if rows in (forwards, backwards):
                break
        return Integer(steps if rows == forwards else self.cardinality() - 1 - steps)

    def random_element(self) -> "KeySubcrystal.Element":
        r"""
        Return an exactly uniform random element. A large Demazure crystal takes it from its character model.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: D = ReverseKingTableaux(4, [4, 3, 2, 1]).demazure_crystal([1, 2, 3, 4, 3, 2, 1, 4, 3, 2, 4])
            sage: D.random_element() in D
            True
        """
        if self._is_whole():
            return self.element_class(self, self._ambient.random_element())
        if self._atom or (self._shape.fewest_terms(self._word) < _FEW_TO_WALK and self.cardinality() < _FEW_TO_WALK):
            return super().random_element()
        return self(self._ambient._from_pattern(_models().random_demazure_pattern(self._shape, self._word)))

    def highest_weight_vectors(self) -> "tuple[KeySubcrystal.Element, ...]":
        r"""
        Return the :attr:`module_generators`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).demazure_crystal([1, 2]).highest_weight_vectors()
            ([[2, 1], [1]],)
        """
        return self.module_generators

    def connected_components_generators(self) -> "tuple[KeySubcrystal.Element, ...]":
        r"""
        Return one of the :attr:`module_generators` in each connected component. An atom may have several.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).atom([1, 2]).connected_components_generators()
            ([[-1, 1], [1]],)
        """
        if not self._atom:
            return self.module_generators
        parts = DisjointSet(list(self))
        for x in self:
            for y in filter(None, map(x.f, self._index_set)):
                parts.union(x, y)
        return tuple({parts.find(x): x for x in self.module_generators}.values())

    def _an_element_(self) -> "KeySubcrystal.Element":
        return self._an_element_from_iterator()

    @lazy_attribute
    def module_generators(self) -> "tuple[KeySubcrystal.Element, ...]":
        r"""
        The elements that no `e_i` takes to another element.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).atom([1, 2]).module_generators
            ([[-1, 1], [1]],)
        """
        return tuple(x for x in self if x.is_highest_weight()) if self._atom else (next(iter(self)),)

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C4', [4, 3, 2, 1]).demazure_crystal([1, 2, 3, 4, 3, 2]).cardinality()
            431
        """
        return self._size

    @lazy_attribute
    def _size(self) -> Integer:
        if self._atom:
            return Integer(self._fibre.cardinality())
        if self._is_whole():
            return Integer(self._shape.dimension())
        return sum(demazure_character(str(self._shape.cartan), self._shape.parts(), self._word).coefficients())

    def character(self) -> Laurent:
        r"""
        Return the sum of `z^{\operatorname{wt}}` over the elements.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).atom([1, 2]).character()
            z1 + z2 + z1^-1*z2^2
        """
        terms = Counter(self._rules.exponents_of(self._shape, rows) for rows in self._patterns())
        return from_terms(laurent_ring(self._shape.cartan.rank, self._shape.spin), terms)

    def inclusion(self) -> SageMap:
        r"""
        Return the inclusion in the whole crystal, as a crystal morphism.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: A = ReverseKingTableaux(2, [2, 1]).atom([1, 2])
            sage: A.inclusion()(A[0]).parent()
            Reverse King tableaux of rank 2 and shape [2, 1]
        """
        from .morphisms import CanonicalMorphism  # It is built on this module.

        return CanonicalMorphism(self, self._ambient)

    def picture(self, per_row: int = 6) -> Picture:
        r"""
        Return a gallery of the elements, ``per_row`` to a row.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ascii_art(ReverseKingTableaux(2, [2, 1]).atom([1, 2]).picture())
            +-----+-----+     +-----+-----+     +-----+-----+
            | -1  |  1  |     |  2  |  1  |     |  2  |  2  |
            +-----+-----+     +-----+-----+     +-----+-----+
            |  1  |           | -1  |           | -1  |
            +-----+           +-----+           +-----+
        """
        require_within("pictures", self.cardinality(), "the subcrystal has {} elements to draw")
        return arranged([x.value.picture() for x in self], at_least(1, per_row, "per_row"))

    class Element(WalksToEnds, Subcrystal.Element):
        r"""
        An element of an atom or a Demazure crystal.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: B.atom([1])[0] == B([[2, 2], [1]])
            True
        """

        def __eq__(self, other: object) -> bool:
            return bool(self.value == unwrapped(other))

        def __ne__(self, other: object) -> bool:
            return not self == other

        def __hash__(self) -> int:
            return hash(self.value)

        def __reduce__(self) -> Reduced:
            return self.parent(), (self.value,)

        def __iter__(self) -> Iterator[Unchecked]:
            return iter(self.value)

        def __len__(self) -> int:
            return len(self.value)

        def __getitem__(self, index: Unchecked) -> Unchecked:
            return self.value[index]

        def __bool__(self) -> bool:
            return True

        def __dir__(self) -> list[str]:
            return sorted({*super().__dir__(), *(name for name in dir(self.value) if not name.startswith("_"))})

        def _repr_latex_(self) -> None:
            """As for the element itself, leave a Python kernel to show the picture."""

        def __getattr__(self, name: str) -> Unchecked:
            if name.startswith("_") and name not in ("_rich_repr_", "_repr_png_"):
                return super().__getattr__(name)
            return getattr(self.value, name)
