r"""
Reverse King and reverse Sundaram tableaux

These are the tableaux on which the paper defines its key. They have the weights of their patterns.
"""

from collections.abc import Iterator

from sage.categories.classical_crystals import ClassicalCrystals

from ..roots.cartan import TypeB, TypeC
from ..roots.shapes import Shape
from ..rules.fillings import Filling, check_reverse
from ..rules.patterns import Rows
from ..rules.sundaram import slide_out
from ..rules.theta import pattern_of_reverse, reverse_filling, reverse_fillings
from ..support.aliases import SageTableau
from .crystal import CrystalElement, PatternCrystal
from .tableau import BarredTableau, TableauFamily, _entry, _plain


class ReverseTableau(CrystalElement, BarredTableau):
    r"""
    A reverse King or reverse Sundaram tableau.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: T = ReverseKingTableaux(3, [4, 2, 1])([[-3, 3, 2, 1], [-2, -1], [1]])
        sage: T.f(1), T.right_key_weight()
        ([[-3, 3, 2, 1], [-1, -1], [1]], (-2, 1, -4))
    """

    def _pattern(self) -> Rows:
        return pattern_of_reverse(self, self._highest().cartan.rank)


class ReverseSundaramTableau(ReverseTableau):
    r"""
    A reverse Sundaram tableau.

    EXAMPLES::

        sage: from sage_uturn import ReverseSundaramTableaux
        sage: ReverseSundaramTableaux(2, [2, 1])([[infinity, 1], [1]]).right_key()
        s2
    """

    def to_sundaram_form(self) -> SageTableau:
        r"""
        Return the plain tableau in which each `\infty` has slid to the rim.

        It is a reverse King tableau with a vertical strip of `\infty`, and has the same weight.
        :meth:`~.PatternElement.to_sundaram_tableau` is its relabelling, and has a way back.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(2, [1, 1])([[infinity], [1]]).to_sundaram_form()
            [[1], [+Infinity]]
        """
        return _plain(slide_out(self._filling()))


class _ReverseFamily(PatternCrystal, TableauFamily):
    """Tableaux that decrease, and are the images of their patterns under Θ."""

    def __init__(self, shape: Shape) -> None:
        super().__init__(shape, ClassicalCrystals())

    def __iter__(self) -> Iterator[BarredTableau]:
        make = self.element_class
        return (make(self, rows) for rows in reverse_fillings(self._shape, _entry))

    def _check(self, rows: Filling) -> None:
        check_reverse(rows, self._shape.cartan.rank)

    def _filling_of(self, pattern: Rows) -> Filling:
        return reverse_filling(pattern)


class ReverseKingTableaux(_ReverseFamily):
    r"""
    ``ReverseKingTableaux(n, shape)``

    The type `C_n` crystal of reverse King tableaux of a given shape.

    In the order `1 < -1 < \cdots < n < -n`, rows weakly decrease and columns strictly decrease, and
    the letters of row `r` have absolute value at most `n + 1 - r`.

    INPUT:

    - ``n`` -- the rank, or the Cartan type
    - ``shape`` -- a partition with at most ``n`` parts

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: B = ReverseKingTableaux(2, [1, 1])
        sage: B.list()
        [[[2], [1]], [[-2], [1]], [[-1], [1]], [[2], [-1]], [[-2], [-1]]]
        sage: B([[-2], [2]])
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 2, column 1 holds 2, but row 2 needs absolute values of at most 1
    """

    Element = ReverseTableau
    _type, _name = TypeC, "Reverse King tableaux"


class ReverseSundaramTableaux(_ReverseFamily):
    r"""
    ``ReverseSundaramTableaux(n, shape)``

    The type `B_n` crystal of the paper's reverse Sundaram tableaux of a given shape.

    They are reverse King tableaux in which any rows `r` that begin with `-(n + 1 - r)` may have that
    letter replaced by ``infinity``. They are not Sundaram's tableaux in the reverse order.

    INPUT:

    - ``n`` -- the rank, or the Cartan type
    - ``shape`` -- a partition with at most ``n`` parts

    EXAMPLES::

        sage: from sage_uturn import ReverseSundaramTableaux
        sage: B = ReverseSundaramTableaux(2, [1, 1])
        sage: [[infinity], [1]] in B, [[2], [infinity]] in B, B.cardinality()
        (True, True, 10)
    """

    Element = ReverseSundaramTableau
    _type, _name = TypeB, "Reverse Sundaram tableaux"
