r"""
Methods that Sage's crystals have, answered without listing

Sage's own versions list the crystal, recurse once for each step, or need the symbolic ring. These give the same values.
"""

from collections.abc import Callable, Iterable

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.highest_weight_crystals import HighestWeightCrystals
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..roots.cartan import Cartan, Word
from ..roots.demazure import demazure_character
from ..roots.words import parse_word
from ..support.aliases import IntegerLike, RingElement, Unchecked, WeylLike
from ..support.arguments import halve
from ..support.limits import require_within
from ..support.polynomials import terms_of
from .element import PatternElement
from .family import ShapeParent


def _demazure_product(cartan: Cartan, w: WeylLike) -> Word:
    """As in Sage, a list need not be reduced: each π_i is idempotent."""
    if not isinstance(w, (list, tuple)):
        return parse_word(cartan, w)
    image = cartan.regular
    for i in map(cartan.node, reversed(w)):
        image = cartan.act([i], image) if cartan.pairing(i, image) > 0 else image
    return cartan.straighten(image)[1]


class KnownCrystal(ShapeParent):
    r"""
    A crystal that is known to be `B(\lambda)`, for its type and shape.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: ReverseKingTableaux(6, [6, 5, 4, 3, 2, 1]).q_dimension()(1) == 2^36
        True
    """

    def lowest_weight_vectors(self) -> tuple[PatternElement]:
        r"""
        Return the lowest weight element, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(3, [3, 2, 1]).lowest_weight_vectors()
            ([[-3, -2, -1], [-2, -1], [-1]],)
        """
        return (self._from_pattern(self._rules.extremal(self._shape.cartan.opposite(self._shape.doubled))),)

    def q_dimension(self, q: RingElement = None, prec: IntegerLike = None, use_product: bool = False) -> RingElement:
        r"""
        Return the sum over the elements of ``q`` to the number of arrows from the top.

        With ``prec`` it is a power series to that precision. Otherwise it comes from Weyl's product formula, as with
        Sage's ``use_product``.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [1, 1]).q_dimension()
            q^4 + q^3 + q^2 + q + 1
        """
        by_sage = HighestWeightCrystals.ParentMethods.q_dimension.f
        if prec is not None:
            return by_sage(self, q, prec, use_product)
        require_within("terms", self._shape.doubled[0] * self._shape.cartan.rank**2, "the product may have {} terms")
        polynomial = by_sage(self, None, None, True)
        return polynomial if q is None else q.parent()(polynomial(q))

    def demazure_character(self, w: WeylLike, f: Callable[[PatternElement], RingElement] | None = None) -> RingElement:
        r"""
        Return the Demazure character of an element or a word ``w``, or the sum of ``f`` over its Demazure crystal.

        Like Sage's, it is a symbolic expression in which ``x1, x2, ...`` stand for the `z_i`. Where Sage has no
        symbolic ring, it is the Laurent polynomial of :func:`.demazure_character`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: len(B.demazure_character([1, 2]).variables())
            2
            sage: B.demazure_character([1, 2], f=lambda T: T.weight()[0])
            5
        """
        shape, word = self._shape, _demazure_product(self._shape.cartan, w)
        if f is not None:
            return ClassicalCrystals.ParentMethods.demazure_character(self, list(word), f)
        character = demazure_character(str(shape.cartan), shape.parts(), word)
        try:
            from sage.symbolic.ring import SR
        except ImportError:
            return character
        x = [SR.var(f"x{k + 1}") for k in range(shape.cartan.rank)]
        return SR.sum(
            ZZ(c) * prod(xk ** halve(2 * e // shape.scale) for xk, e in zip(x, exponents, strict=True))
            for exponents, c in terms_of(character).items()
        )


class WalksToEnds:
    r"""
    An element of a crystal, however far it is from the highest weight.

    EXAMPLES::

        sage: from sage_uturn import ProctorPatterns
        sage: len(ProctorPatterns('C1', [5000]).last().to_highest_weight()[1])
        5000
    """

    parent: Callable[[], Unchecked]

    def _walk(self, operator: str, index_set: Iterable[IntegerLike] | None) -> list[Unchecked]:
        indices = list(self.parent().cartan_type().index_set() if index_set is None else index_set)
        element, steps = self, []
        while step := next(((i, x) for i in indices if (x := getattr(element, operator)(i)) is not None), None):
            element = step[1]
            steps.append(step[0])
        return [element, steps]

    def to_highest_weight(self, index_set: Iterable[IntegerLike] | None = None) -> list[Unchecked]:
        r"""
        Return the element that the `e_i` of ``index_set``, by default all, lead to, and their indices in turn.

        In an atom or a Demazure crystal the way ends at its edge.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).demazure_crystal([2, 1]).last().to_highest_weight()
            [[[2, 1], [1]], [2, 2, 1]]
        """
        return self._walk("e", index_set)

    def to_lowest_weight(self, index_set: Iterable[IntegerLike] | None = None) -> list[Unchecked]:
        r"""
        Return the same as :meth:`to_highest_weight`, for the `f_i` of ``index_set``.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [1]).highest_weight_vector().to_lowest_weight()
            [[[-1]], [1, 2, 1]]
        """
        return self._walk("f", index_set)
