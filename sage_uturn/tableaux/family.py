r"""
Sets of patterns and tableaux of one shape
"""

from collections.abc import Iterator
from operator import methodcaller
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.sets.set_from_iterator import EnumeratedSetFromIterator
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..roots.shapes import Shape, parse_weight
from ..rules.patterns import Rows, patterns
from ..rules.sampling import random_pattern
from ..support.aliases import Vector
from ..support.arguments import halve, plain_half, unwrapped
from .element import PatternElement


class ShapeParent(UniqueRepresentation, Parent):
    r"""
    A finite set with a Cartan type and a shape. Calling it validates an element, or converts a
    pattern, tableau or state of the same type and shape.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux, ProctorPatterns
        sage: ProctorPatterns('C2', [2, 1])(KingTableaux(2, [2, 1])([[1, 1], [2]]))
        [[2, 1], [2, 1], [2], [2]]
    """

    _shape: Shape

    def _arguments(self) -> tuple[Any, ...]:
        """The arguments of the public constructor, as plain data."""
        raise NotImplementedError

    def _constructor(self) -> Any:
        # The category puts each parent in a subclass of the class that was called.
        return type(self).__base__

    def __reduce__(self) -> tuple[Any, ...]:
        return self._constructor(), self._arguments()

    def _from_pattern(self, rows: Rows) -> Any:
        raise NotImplementedError

    def _read(self, *data: Any, **options: Any) -> Any:
        """Validate what a user typed."""
        raise NotImplementedError

    def _convert(self, x: PatternElement) -> Any:
        return self._from_pattern(x._pattern())

    def _twist(self, weight: Vector) -> Vector:
        """The involution between the weight of an element and that of its pattern."""
        return weight

    def _element_constructor_(self, x: Any, *more: Any, **options: Any) -> Any:
        x = unwrapped(x)
        if not isinstance(x, PatternElement) or more or options:
            return self._read(x, *more, **options)
        theirs = x._highest()
        if theirs != self._shape:
            raise ValueError(
                f"the element has type {theirs.cartan} and shape {theirs}, "
                f"not type {self._shape.cartan} and shape {self._shape}"
            )
        return x if x.parent() is self else self._convert(x)

    def __contains__(self, x: Any) -> bool:
        x = unwrapped(x)
        if isinstance(x, PatternElement):
            return x.parent() is self
        try:
            self._read(x)
        except (TypeError, ValueError):
            return False
        return True

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_uturn import SundaramTableaux
            sage: SundaramTableaux(3, [2]).cartan_type()
            ['B', 3]
        """
        return self._shape.cartan.to_sage()

    def shape(self) -> Any:
        r"""
        Return the shape: a partition, or a tuple of half-integers.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C3', (2, 1, 0), []).shape()
            [2, 1]
        """
        return self._shape.to_sage()


class PatternFamily(ShapeParent):
    r"""
    A set in bijection with all Proctor patterns of one shape. It is iterated lazily.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: next(iter(ReverseKingTableaux(30, [40] * 25))).size()
        1000
    """

    def __init__(self, shape: Shape, category: Any = None) -> None:
        self._shape = shape
        Parent.__init__(self, category=category or FiniteEnumeratedSets())

    def __iter__(self) -> Iterator[Any]:
        return map(self._from_pattern, patterns(self._shape))

    def _an_element_(self) -> Any:
        return next(iter(self))

    def _element_constructor_(self, x: Any = 0, *more: Any, **options: Any) -> Any:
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

    def random_element(self) -> Any:
        r"""
        Return an exactly uniform random element, without listing the set.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: B = ReverseSundaramTableaux(8, [9, 7, 7, 3, 1])
            sage: B.random_element().shape()
            [9, 7, 7, 3, 1]
        """
        return self._from_pattern(random_pattern(self._shape))

    def _with_weight(self, weight: Vector) -> Iterator[Any]:
        # Pickles of release 0.1.0 name this method.
        return map(self._from_pattern, patterns(self._shape, self._twist(weight)))

    def elements_of_weight(self, weight: Any) -> Any:
        r"""
        Return the lazy enumerated set of the elements of one weight.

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

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("elements_of_weight", list(map(plain_half, self._doubled))), (self._family,)
