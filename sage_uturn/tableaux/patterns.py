r"""
Proctor patterns

A pattern has the rows `a_1 = \lambda, b_1, \ldots, a_n, b_n`, where `a_i` and `b_i` have `n - i + 1`
parts and each row interlaces the one above. In type C all parts are integers. In type B the last
part of each `b_i` may be any multiple of `1/2`, and the others are all integers or, for a spin weight,
all half-integers. Coordinate `i` of the weight is `|a_i| - 2|b_i| + |a_{i+1}|`.

In type D they are the Gelfand--Tsetlin patterns of `SO(2n)`. Each `b_i` has one part fewer, so the last row is `a_n`,
and the last part of each `a_i` may be negative; see :doc:`/type_d`.
"""

from collections.abc import Iterator

from sage.categories.classical_crystals import ClassicalCrystals
from sage.structure.unique_representation import UniqueRepresentation

from ..drawing import WHITE, Text, array, pattern_picture
from ..drawing.picture import Picture
from ..roots.cartan import parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..rules.patterns import Rows
from ..support.aliases import CartanTypeLike, ExactNumber, Reduced, RowsLike, SagePartition, ShapeLike, Unchecked
from ..support.arguments import halve, plain_half
from .crystal import CrystalElement, PatternCrystal
from .element import ValueElement
from .family import PatternFamily


class ProctorPattern(CrystalElement, ValueElement):
    r"""
    A Proctor pattern [Pro1994]_. It behaves as the sequence of its rows.

    EXAMPLES::

        sage: from sage_uturn import ProctorPatterns
        sage: P = ProctorPatterns('B2', [2, 1])([[2, 1], [1, 0], [1], [1/2]])
        sage: P[3], P.weight(), P.right_key()
        ([1/2], (2, 0), s2)
    """

    def _pattern(self) -> Rows:
        return self._value

    def __reduce__(self) -> Reduced:
        return self.parent(), ([list(map(plain_half, row)) for row in self._value],)

    def to_list(self) -> list[list[ExactNumber]]:
        r"""
        Return the rows as lists.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [2, 1])[0].to_list()
            [[2, 1], [1, 0], [1], [0]]
        """
        return [[halve(x) for x in row] for row in self._value]

    def __iter__(self) -> Iterator[list[ExactNumber]]:
        return iter(self.to_list())

    def __getitem__(self, index: Unchecked) -> Unchecked:
        return self.to_list()[index]

    def __len__(self) -> int:
        return len(self._value)

    def _repr_(self) -> str:
        return repr(self.to_list())

    def shape(self) -> SagePartition:
        r"""
        Return the top row.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C3', [2, 1])[0].shape()
            [2, 1]
        """
        return self.parent().shape()

    def check(self) -> None:
        r"""
        Raise an error if the pattern breaks a rule.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [2, 1])[0].check()
        """
        self._rules().read_pattern(self._highest(), self.to_list())

    def pp(self) -> None:
        r"""
        Print the pattern with its rows staggered.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [2, 1])[0].pp()
            2     1
               1     0
                  1
                     0
        """
        print(self._ascii_art_())

    def _texts(self) -> list[list[Text]]:
        return [[Text(str(part), str(part)) for part in row] for row in self]

    def _filled_picture(self, fill: str) -> Picture:
        return pattern_picture(self._texts(), fill)

    def picture(self) -> Picture:
        r"""
        Return the picture of the pattern. Its ``latex`` is TikZ, while that of the pattern is an array.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: P = ProctorPatterns('C1', [2])[0]
            sage: P.picture()
            Picture of 2 lines, shapes and labels
            sage: latex(P)
            \begin{array}{cc}2\\&0\end{array}
        """
        return self._filled_picture(WHITE)

    def _latex_(self) -> str:
        return array(self._texts(), staggered=True)


class ProctorPatterns(PatternCrystal, PatternFamily):
    r"""
    ``ProctorPatterns(cartan_type, shape)``

    The crystal of symplectic (type C) or orthogonal (types B and D) patterns with a given top row.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'``
    - ``shape`` -- the top row: a partition or, in types B and D, `n` half-integers; in type D part `n` may be
      negative

    EXAMPLES::

        sage: from sage_uturn import ProctorPatterns
        sage: B = ProctorPatterns('B2', [1/2, 1/2]); B
        Proctor patterns of type B2 with top row [1/2, 1/2]
        sage: B.list()
        [[[1/2, 1/2], [1/2, 0], [1/2], [0]],
         [[1/2, 1/2], [1/2, 0], [1/2], [1/2]],
         [[1/2, 1/2], [1/2, 1/2], [1/2], [0]],
         [[1/2, 1/2], [1/2, 1/2], [1/2], [1/2]]]
        sage: ProctorPatterns('C2', [2, 1])([[2, 1], [1, 0], [2], [0]])
        Traceback (most recent call last):
        ...
        ValueError: part 1 of row 3 (a_2) is 2, but interlacing puts it between 0 and 1
        sage: P = ProctorPatterns('D3', [3, 2, -1])([[3, 2, -1], [2, 1], [2, 1], [1], [0]])
        sage: P.weight(), P.right_key(), P.f(1)
        ((1, 1, 0), s3*s1*s2, [[3, 2, -1], [3, 1], [3, 1], [1], [0]])
    """

    Element = ProctorPattern

    @staticmethod
    def __classcall__(cls: "type[ProctorPatterns]", cartan_type: CartanTypeLike, shape: ShapeLike) -> "ProctorPatterns":
        return cls._of_shape(parse_shape(parse_cartan(cartan_type), shape))

    @classmethod
    def _of_shape(cls, shape: Shape) -> "ProctorPatterns":
        return UniqueRepresentation.__classcall__(cls, shape)

    def __init__(self, shape: Shape) -> None:
        super().__init__(shape, ClassicalCrystals())

    def _arguments(self) -> tuple[object, ...]:
        return str(self._shape.cartan), self._shape.plain()

    def _repr_(self) -> str:
        return f"Proctor patterns of type {self._shape.cartan} with top row {self._shape}"

    def _from_pattern(self, rows: Rows) -> ProctorPattern:
        return self.element_class(self, rows)

    def _read(self, rows: RowsLike) -> ProctorPattern:
        return self._from_pattern(self._rules.read_pattern(self._shape, rows))
