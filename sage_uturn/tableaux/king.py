r"""
King and Sundaram tableaux

They correspond to the reverse tableaux by exchanging `i` with `-(n + 1 - i)`. So the weight of one is
that of its pattern reversed and negated, while its keys are those of its pattern: the tableaux with
key `w` sum to the atom `A_w(z_n^{-1}, \ldots, z_1^{-1})`.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import starmap

from sage.combinat.partition import Partition
from sage.combinat.root_system.weyl_characters import WeylCharacterRing

from ..roots.cartan import TypeB, TypeC
from ..rules.fillings import Filling, check_king
from ..rules.lee import lee_operator, oscillating
from ..rules.patterns import Rows
from ..rules.sundaram import letter_at_place, place_of, slide_in, slide_out, slide_places_out
from ..rules.switching import relabel
from ..rules.theta import Letters, pattern_of_reverse, reverse_filling, reverse_fillings
from ..support.aliases import IntegerLike, RingElement, SageParent, SagePartition, Unchecked, Vector
from ..support.arguments import at_least
from .element import PatternElement
from .lee import LeeCrystal, LeeElement
from .tableau import ROWS_KEPT, BarredTableau, TableauFamily, _entry


class KingTableau(BarredTableau):
    r"""
    A King tableau, with the operators of Lee's crystal [Lee2019]_.

    They have the indices `0, \ldots, n - 1`, with 0 for the long root, and are computed on
    oscillating tableaux, independently of the crystal of patterns.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: T = KingTableaux(3, [4, 2, 1])([[1, -1, 2, 3], [-2, -3], [3]])
        sage: T.lee_f(1).lee_e(1) == T
        True
    """

    def oscillating_tableau(self, width: IntegerLike = None) -> list[SagePartition]:
        r"""
        Return the semistandard oscillating tableau, as its `2n + 1` partitions.

        They are complements in rectangles of the given ``width``, by default that of the tableau.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(3, [4, 2, 1])([[1, -1, 2, 3], [-2, -3], [3]]).oscillating_tableau()
            [[], [3], [2], [4, 1], [3, 1], [3, 3], [3, 2]]
        """
        shape = self._highest()
        width = at_least(shape.floor[0], shape.floor[0] if width is None else width, "the width")
        return [Partition(parts) for parts in oscillating(self._filling(), shape.cartan.rank, width)]

    def _lee(self, j: IntegerLike, lowering: bool) -> PatternElement | None:
        n = self._highest().cartan.rank
        if at_least(0, j, "the index") >= n:
            raise ValueError(f"the index {j} is out of range: Lee's operators have the indices 0 to {n - 1}")
        rows = lee_operator(self._filling(), n, int(j), lowering)
        return None if rows is None else self.parent()._read(rows)

    def lee_f(self, j: IntegerLike) -> PatternElement | None:
        r"""
        Return the image under Lee's `F_j`, or ``None``; the index ``j`` runs from 0 to `n - 1`.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(3, [4, 2, 1])([[1, -1, 2, 3], [-2, -3], [3]]).lee_f(1)
            [[1, 1, -1, 3], [-2, -3], [3]]
        """
        return self._lee(j, True)

    def lee_e(self, j: IntegerLike) -> PatternElement | None:
        r"""
        Return the image under Lee's `E_j`, or ``None``; the index ``j`` runs from 0 to `n - 1`.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [2])([[1, -1]]).lee_e(0)
            [[1, 1]]
        """
        return self._lee(j, False)


class _ForwardFamily(TableauFamily):
    """Tableaux that increase, and so exchange the letters i and -(n + 1 - i) of their patterns."""

    def _twist(self, weight: Vector) -> Vector:
        return tuple(-x for x in reversed(weight))

    def _relabelled(self, letter: int) -> IntegerLike:
        """The entry that stands for a letter of the reverse tableau."""
        return _entry(relabel([[letter]], self._shape.cartan.rank)[0][0])

    def character(self, R: SageParent = None) -> RingElement:
        r"""
        Return the sum of the weights of the tableaux, in a ``WeylCharacterRing``: in ``R`` if you give one.

        It is the irreducible character of the shape, and is found without listing.

        EXAMPLES::

            sage: from sage_uturn import SundaramTableaux
            sage: SundaramTableaux(2, [2, 1]).character()
            B2(2,1)
        """
        ring = WeylCharacterRing(self.cartan_type()) if R is None else R
        if not isinstance(ring, WeylCharacterRing) or ring.cartan_type() != self.cartan_type():
            raise ValueError(f"R must be a WeylCharacterRing of type {self._shape.cartan}, not {ring}")
        return ring.monomial(self._from_pattern(self._rules.extremal(self._shape.doubled)).to_pattern().weight())

    def _check(self, rows: Filling) -> None:
        check_king(rows)

    def _filling_of(self, pattern: Rows) -> Filling:
        return relabel(slide_out(reverse_filling(pattern)), self._shape.cartan.rank)

    def _pattern_of(self, rows: Filling) -> Rows:
        n = self._shape.cartan.rank
        return pattern_of_reverse(slide_in(relabel(rows, n), n), n)


class KingTableaux(_ForwardFamily):
    r"""
    ``KingTableaux(n, shape)``

    The King tableaux of rank ``n`` and a given shape [Kin1976]_.

    In the order `1 < -1 < \cdots < n < -n`, rows weakly increase and columns strictly increase, and
    the letters of row `r` have absolute value at least `r`.

    INPUT:

    - ``n`` -- the rank, or the Cartan type
    - ``shape`` -- a partition with at most ``n`` parts

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: KingTableaux(2, [1, 1]).list()
        [[[-1], [-2]], [[1], [-2]], [[2], [-2]], [[-1], [2]], [[1], [2]]]
        sage: KingTableaux(2, [1, 1])([[1], [-1]])
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 2, column 1 holds -1, but row 2 needs absolute values of at least 2
    """

    Element = KingTableau
    _type, _name = TypeC, "King tableaux"

    def __iter__(self) -> Iterator[BarredTableau]:
        return (self.element_class(self, rows) for rows in reverse_fillings(self._shape, self._relabelled))

    def _element_constructor_(self, x: Unchecked = 0, *more: Unchecked, **options: Unchecked) -> PatternElement:
        return super()._element_constructor_(x.value if isinstance(x, LeeElement) else x, *more, **options)

    def lee_crystal(self) -> LeeCrystal:
        r"""
        Return these tableaux as one of Sage's crystals, with Lee's operators.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1, 1]).lee_crystal().digraph().num_edges()
            4
        """
        return LeeCrystal(self)


class SundaramTableaux(_ForwardFamily):
    r"""
    ``SundaramTableaux(n, shape)``

    The Sundaram tableaux of rank ``n`` and a given shape [Sun1990]_.

    They are King tableaux with a further, greatest letter ``infinity``, which may repeat in a column
    but not in a row.

    INPUT:

    - ``n`` -- the rank, or the Cartan type
    - ``shape`` -- a partition with at most ``n`` parts

    EXAMPLES::

        sage: from sage_uturn import SundaramTableaux
        sage: SundaramTableaux(1, [2]).list()
        [[[-1, -1]], [[-1, +Infinity]], [[1, -1]], [[1, +Infinity]], [[1, 1]]]
    """

    _type, _name = TypeB, "Sundaram tableaux"

    def __iter__(self) -> Iterator[BarredTableau]:
        @lru_cache(maxsize=ROWS_KEPT)
        def entries(*places: int) -> Letters:
            return tuple(self._relabelled(letter_at_place(place)) for place in places)

        for rows in reverse_fillings(self._shape, place_of):
            yield self.element_class(self, list(starmap(entries, slide_places_out(rows))))
