r"""
Sets of patterns and tableaux of one shape
"""

from collections.abc import Iterator
from operator import methodcaller

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.sets.set_from_iterator import EnumeratedSetFromIterator
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..roots.shapes import Shape, parse_weight
from ..rules.by_type import rules_of
from ..rules.patterns import Rows
from ..rules.ranking import PatternRanking
from ..support.aliases import (
    Reduced,
    SageCartanType,
    SageCategory,
    SageParent,
    SagePartition,
    Unchecked,
    Vector,
    WeightLike,
    WeylElement,
)
from ..support.arguments import halve, plain_half, unwrapped
from ..support.ranked import Ranked, collector_paused
from ..support.signatures import ClasscallSignature
from ._foreign import is_in_a_crystal, pattern_of_foreign
from .element import PatternElement


class ShapeParent(UniqueRepresentation, Parent):
    r"""
    A finite set with a Cartan type and a ``shape``, in a ``category``.

    Calling it validates an element, or converts a pattern, tableau or state of the same type and shape. It also
    converts an element of one of Sage's crystals, such as ``crystals.Tableaux``, by the isomorphism of crystals.

    A subclass reads the user's arguments in ``__classcall__``, and gives ``_arguments``, ``_from_pattern``
    and ``_read``.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux, ProctorPatterns
        sage: ProctorPatterns('C2', [2, 1])(KingTableaux(2, [2, 1])([[1, 1], [2]]))
        [[2, 1], [2, 1], [2], [2]]
    """

    __signature__ = ClasscallSignature()

    def __init__(self, shape: Shape, category: SageCategory = None) -> None:
        self._shape, self._rules = shape, rules_of(shape.cartan)
        Parent.__init__(self, category=category or FiniteEnumeratedSets())

    def _arguments(self) -> tuple[object, ...]:
        """The arguments of the public constructor, as plain data."""
        raise NotImplementedError

    def _constructor(self) -> type:
        """The class that the user called. The category puts each parent in a subclass of it."""
        return type(self).__mro__[1]

    def __reduce__(self) -> Reduced:
        return self._constructor(), self._arguments()

    def _from_pattern(self, rows: Rows) -> PatternElement:
        """The element with these doubled rows, which are known to be a pattern of this shape."""
        raise NotImplementedError

    def _read(self, *data: Unchecked, **options: Unchecked) -> PatternElement:
        """Validate what a user typed."""
        raise NotImplementedError

    def _twist(self, weight: Vector) -> Vector:
        """The involution between the weight of an element and that of its pattern."""
        return weight

    def _element_constructor_(self, x: Unchecked, *more: Unchecked, **options: Unchecked) -> PatternElement:
        """Convert an element of any family of this shape, or read what a user typed."""
        x = unwrapped(x)
        is_ours = isinstance(x, PatternElement)
        if more or options or not (is_ours or is_in_a_crystal(x)):
            return self._read(x, *more, **options)
        theirs, rows = (x._highest(), None) if is_ours else pattern_of_foreign(x)
        if theirs != self._shape:
            raise ValueError(
                f"the element has type {theirs.cartan} and shape {theirs}, "
                f"not type {self._shape.cartan} and shape {self._shape}"
            )
        return x if x.parent() is self else self._from_pattern(rows or x._pattern())

    def __contains__(self, x: Unchecked) -> bool:
        x = unwrapped(x)
        if isinstance(x, PatternElement):
            return x.parent() is self
        try:
            self._read(x)
        except (TypeError, ValueError):
            return False
        return True

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_uturn import SundaramTableaux
            sage: SundaramTableaux(3, [2]).cartan_type()
            ['B', 3]
        """
        return self._shape.cartan.to_sage()

    def shape(self) -> SagePartition:
        r"""
        Return the shape: a partition, or a tuple if the parts are half-integers or the last is negative.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C3', (2, 1, 0), []).shape()
            [2, 1]
        """
        return self._shape.to_sage()


class PatternFamily(Ranked, ShapeParent):
    r"""
    A set in bijection with all Proctor patterns of one shape. It is iterated lazily.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: next(iter(ReverseKingTableaux(30, [40] * 25))).size()
        1000
    """

    def __iter__(self) -> Iterator[PatternElement]:
        return map(self._from_pattern, self._rules.patterns(self._shape, None))

    def _an_element_(self) -> PatternElement:
        return next(iter(self))

    def _element_constructor_(self, x: Unchecked = 0, *more: Unchecked, **options: Unchecked) -> PatternElement:
        # Sage's crystals of tableaux are called with rows=, and Sage then passes 0 for x.
        if list(options) == ["rows"] and type(x) is int and x == 0:
            x = options.pop("rows")
        if more or options:
            raise TypeError("give one list of all the rows, such as [[2, 1], [1]]")
        return super()._element_constructor_(x)

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, by Weyl's dimension formula.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(6, [6, 5, 4, 3, 2, 1]).cardinality().factor()
            2^36
        """
        return Integer(self._shape.dimension())

    @lazy_attribute
    def _ranking(self) -> PatternRanking:
        return self._rules.ranking(self._shape)

    def _unrank(self, rank: int) -> PatternElement:
        return self._from_pattern(self._ranking.unrank(rank))

    def rank(self, x: Unchecked) -> Integer:
        r"""
        Return the place of the element ``x`` in the iteration, counted from 0, without listing the set.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: K = KingTableaux(6, [6, 5, 4, 3, 2, 1])
            sage: K.rank(K[10^10])
            10000000000
        """
        return Integer(self._ranking.rank(self(x)._pattern()))

    def right_keys(self, group: SageParent = None) -> dict[PatternElement, WeylElement]:
        r"""
        Return the dictionary from all elements to their right keys, which lie in your own ``group`` if you give one.

        The elements share their work, so this is several times faster than asking each.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: sorted(ReverseKingTableaux(2, [1]).right_keys().items(), key=lambda item: item[1].length())
            [([[1]], 1), ([[2]], s1), ([[-2]], s2*s1), ([[-1]], s1*s2*s1)]
        """
        with collector_paused():
            elements, inverses = self.list(), list(self._rules.key_inverses(self._shape))
            one_each = dict(zip(inverses, elements, strict=True))
            keys = {inverse: x.right_key(group) for inverse, x in one_each.items()}
            return dict(zip(elements, map(keys.__getitem__, inverses), strict=True))

    def _with_weight(self, weight: Vector) -> Iterator[PatternElement]:
        # Pickles of release 0.1.0 name this method.
        return map(self._from_pattern, self._rules.patterns(self._shape, self._twist(weight)))

    def elements_of_weight(self, weight: WeightLike) -> SageParent:
        r"""
        Return the lazy enumerated set of the elements of one ``weight``, given by its coordinates.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [2, 1]).elements_of_weight([1, 0]).list()
            [[[1, -2], [2]], [[1, 2], [-2]]]
        """
        return _ElementsOfWeight(self, parse_weight(self._shape.cartan, weight))


class _ElementsOfWeight(EnumeratedSetFromIterator):
    """The lazy set of the elements of one doubled weight. It is saved as the call that made it."""

    def __init__(self, family: PatternFamily, doubled: Vector) -> None:
        self._family, self._doubled = family, doubled
        name = f"Elements of weight {[halve(x) for x in doubled]} in {family}"
        super().__init__(family._with_weight, (doubled,), name=name, category=FiniteEnumeratedSets())

    def cardinality(self) -> Integer:
        """Return the multiplicity of the weight, without listing its elements."""
        family = self._family
        return Integer(family._rules.multiplicity(family._shape, family._twist(self._doubled)))

    def facade_for(self) -> tuple[ShapeParent]:
        """Return the set of all weights, in which the elements lie."""
        return (self._family,)

    def __contains__(self, x: Unchecked) -> bool:
        family = self._family
        return x in family and family._twist(family._rules.weight_of(family(x)._pattern())) == self._doubled

    def __reduce__(self) -> Reduced:
        return methodcaller("elements_of_weight", list(map(plain_half, self._doubled))), (self._family,)
