r"""
Row operators

A row with given spins `l` and `r` on its ends is an operator `T_{lr}`: for each width, the matrix from the spins on its
top to those on its bottom. With two horizontal spins these are `A, B, C, D = T_{00}, T_{01}, T_{10}, T_{11}`. In a
product `XY`, `X` lies above `Y`.
"""

from collections.abc import Sequence
from numbers import Integral

from sage.categories.algebras import Algebras
from sage.matrix.constructor import matrix
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.misc.latex import LatexExpr
from sage.misc.unknown import Unknown
from sage.structure.element import AlgebraElement, Element
from sage.structure.element import parent as parent_of
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from ...algebra import WEIGHTS, AlgebraOverWeights, Automaton, read_weight, spanning_vectors, value_on
from ...algebra.values import Values
from ...drawing import Text
from ...drawing.picture import Drawable, Picture
from ...support.aliases import BoltzmannLike, IntegerLike, Key, Reduced, RingElement, SageMatrix, SageParent, Unchecked
from ...support.arguments import is_sympy
from ...support.saving import plain
from ...support.signatures import ClasscallSignature
from ...vertex.l_matrix import LMatrix
from ...vertex.spins import SpinSet
from .._ends import WeightedEnd, entries_of, read_end
from ..parts import Row
from . import _words as words
from ._boundaries import are_partitions, columns_of, listed_boundaries, of_partitions, of_spins, sides_of
from ._columns import ColumnReader, read_form
from ._pictures import picture_of
from ._spins import assumed_spins, is_numbered, keeps_colors, own_spins, read_spins
from ._stacks import Stacks
from ._sums import all_entries, one_entry
from ._words import Notation, Terms

_PATHS_COMPARED = 2  # Where there are infinitely many spins, == looks for a difference on so many paths.


def _weights_of(end: Unchecked, spins: SpinSet, where: str) -> dict[Unchecked, BoltzmannLike]:
    """The spins of an end with their weights."""
    read = read_end(end, spins, where)
    return read.as_dict() if isinstance(read, WeightedEnd) else dict.fromkeys(spins if read is None else [read], 1)


class RowOperator(AlgebraOverWeights, Drawable, AlgebraElement, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    ``RowOperator(row, left, right, spins=None)``

    A row with its two ends, of no fixed width; and any sum of products of such.

    INPUT:

    - ``row`` -- a :class:`.Row` with one table, or an :class:`.LMatrix`
    - ``left``, ``right`` -- the spins of its ends. ``None`` is summed over, and a dictionary from spins to weights is
      a weighted sum.
    - ``spins`` -- for a table without spins of its own, their labels from the least, or a number of colours. By default
      they are those of the table. If that serves any number of colours, so does the operator.

    A scalar is anything that a weight may be, a string too. Operators print as they were written, and each table after
    the first gets one more prime.

    ``X == Y`` asks whether the matrices agree at every width, when each parameter has one value in all columns. It is
    decided as by :func:`.prove_identity`. With infinitely many spins, or any number of colours, it may be ``Unknown``,
    which is neither true nor false.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row, RowOperator
        sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
        sage: B1, B2 = (RowOperator(Row(L, z=z), 0, 1) for z in ('z1', 'z2'))
        sage: X = '(z2 + t*z1)' * B1 * B2; X
        (t*z1 + z2)*B(z1)*B(z2)
        sage: B1 * B2 == B2 * B1, X == '(z1 + t*z2)' * B2 * B1
        (False, True)
        sage: X.parent()
        Algebra of row operators on the spins 0 < 1
    """

    __signature__ = ClasscallSignature()

    @staticmethod
    def __classcall_private__(
        cls: type, row: Unchecked, left: Unchecked, right: Unchecked, spins: Unchecked = None
    ) -> "RowOperator":
        row = words.read_row(row)
        vertical = own_spins([row], spins, [left, right])
        if vertical is None and not (isinstance(left, Integral) and isinstance(right, Integral)):
            vertical = assumed_spins([left, right], left is None or right is None)
        if vertical is None:
            return RowOperatorAlgebra()([(1, [(row, left, right)])])
        across = words.horizontal_spins(row, vertical)
        lefts, rights = _weights_of(left, across, "the left end"), _weights_of(right, across, "the right end")
        terms = [(read_weight(lefts[a]) * rights[b], [(row, a, b)]) for a in lefts for b in rights]
        return RowOperatorAlgebra(vertical)(terms)

    def __init__(self, parent: "RowOperatorAlgebra", terms: Terms) -> None:
        AlgebraElement.__init__(self, parent)
        self._terms = terms

    def _with(self, terms: Terms) -> "RowOperator":
        return type(self)(self.parent(), terms)

    def terms(self) -> list[tuple[RingElement, list[tuple[Row, Unchecked, Unchecked]]]]:
        r"""
        Return each coefficient with its factors from the top, as ``(row, left, right)``. The parent takes them back.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row, RowOperator
            sage: (3 * RowOperator(Row(LMatrix.gamma(), z='x'), 0, 2)).terms()
            [(3, [(Row(z=x), 0, 2)])]
        """
        return [(c.in_sage(), [(row, left, right) for row, left, right in word]) for word, c in self._terms.items()]

    def words(self) -> Terms:
        r"""
        Return the coefficients by their words. It serves the package's other parts, and may change.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RowOperator
            sage: list(RowOperator(LMatrix.gamma(), 0, 2).words().values())
            [1]
        """
        return dict(self._terms)

    def __reduce__(self) -> Reduced:
        return self.parent(), (plain(self.terms()),)

    def _text(self) -> Text:
        return Notation([self._terms], self.parent().spins()).sum(self._terms)

    def _repr_(self) -> str:
        return self._text().plain

    def _latex_(self) -> str:
        return LatexExpr(self._text().latex)

    def equation_with(self, other: "RowOperator") -> Text:
        r"""
        Return the equation with an ``other`` operator, in LaTeX and as plain text, with the same primes on both sides.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RowOperator
            sage: RowOperator(LMatrix.gamma(), 0, 2).equation_with(RowOperator(LMatrix.delta(), 0, 2)).plain
            "T[0,2](z) = T'[0,2](z)"
        """
        sides = [self._terms, self.parent()(other)._terms]
        left, right = map(Notation(sides, self.parent().spins()).sum, sides)
        return Text(f"{left.latex} = {right.latex}", f"{left.plain} = {right.plain}")

    def _is_shown(self) -> bool:
        return False

    def _add_(self, other: "RowOperator") -> "RowOperator":
        return self._with(words.collected([*self._terms.items(), *other._terms.items()]))

    def _neg_(self) -> "RowOperator":
        return self._with({word: -c for word, c in self._terms.items()})

    def _mul_(self, other: "RowOperator") -> "RowOperator":
        return self._with(words.multiplied(self._terms, other._terms))

    def _operand(self, other: Unchecked) -> Unchecked:
        """A scalar as an operator. Sage's coercion knows no strings, and would make polynomials over this algebra."""
        is_scalar = isinstance(other, str) or is_sympy(other) or WEIGHTS.has_coerce_map_from(parent_of(other))
        return self.parent()(other) if is_scalar else other

    def __add__(self, other: Unchecked) -> "RowOperator":
        return Element.__add__(self, self._operand(other))

    def __radd__(self, other: Unchecked) -> "RowOperator":
        return Element.__add__(self.parent()(other), self)

    def __sub__(self, other: Unchecked) -> "RowOperator":
        return self + -self._operand(other)

    def __rsub__(self, other: Unchecked) -> "RowOperator":
        return self.parent()(other) + -self

    def __mul__(self, other: Unchecked) -> "RowOperator":
        return Element.__mul__(self, self._operand(other))

    def __rmul__(self, other: Unchecked) -> "RowOperator":
        return Element.__mul__(self.parent()(other), self)

    def __truediv__(self, scalar: BoltzmannLike) -> "RowOperator":
        if isinstance(scalar, RowOperator):
            raise TypeError("an operator can be divided only by a scalar")
        return self * ~read_weight(scalar)

    def __invert__(self) -> "RowOperator":
        raise ValueError("an operator has no inverse here; invert its matrix, or use a row of L.crossed('inverse')")

    def _is_zero(self) -> Unchecked:
        """``True``, ``False`` or ``Unknown``."""
        if not self._terms or list(self._terms) == [()]:
            return not self._terms
        own = self.parent().spins()
        vertical = own or assumed_spins([2, *self._ends()], False)
        tops = None if vertical.is_finite() else set(vertical.up_to(_PATHS_COMPARED))
        reader = ColumnReader(
            Stacks([self._terms], vertical), read_form(tops, vertical, "top"), read_form(None, vertical, "")
        )
        automaton = Automaton(reader)
        if any(value_on(automaton.rows[0], vector) for vector in spanning_vectors(automaton)):
            return False
        return True if own and own.is_finite() else Unknown

    def _richcmp_(self, other: "RowOperator", op: int) -> Unchecked:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        same = (self - other)._is_zero()
        return same if same is Unknown else same == (op == op_EQ)

    def __bool__(self) -> bool:
        return not self._is_zero()

    def __hash__(self) -> int:
        return 0  # Equal operators can be written in any way.

    def subs(self, values: Unchecked = None, /, **named: BoltzmannLike) -> "RowOperator":
        r"""
        Return the operator at some ``values`` of its variables, or ``named`` ones, as for a table.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row, RowOperator
            sage: ('x' * RowOperator(Row(LMatrix.gamma(), z='x*y'), 0, 2)).subs(x='1/x')
            1/x*T[0,2](y/x)
        """
        names = words.variables_in(self._terms)
        given = Values.read(values, named, names)
        given.require_among(names, "the operator")
        return self._with(words.substituted(self._terms, given))

    substitute = subs

    def _ends(self) -> list[Unchecked]:
        return [end for word in self._terms for letter in word for end in letter[1:]]

    def with_spins(self, spins: Unchecked = None) -> "RowOperator":
        r"""
        Return the operator on some ``spins``, or on so many colours, if it serves any number.

        By default it takes as many as its ends need, with a warning.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RowOperator
            sage: RowOperator(LMatrix.gamma(), 0, 1).with_spins(2).parent()
            Algebra of row operators on the spins 0 < 1 < 2
        """
        own, given = self.parent().spins(), read_spins(spins)
        if own and given not in (None, own):
            raise ValueError(f"this operator has the {str(own).lower()} already")
        return self if own else RowOperatorAlgebra(given or assumed_spins(self._ends()))(self.terms())

    def _weighed(self, width: Unchecked) -> Stacks:
        return Stacks([self._terms], self.parent().spins(), columns_of(width, words.rows_of([self._terms])))

    def boundaries(
        self, width: Unchecked, block: Unchecked = None, paths: IntegerLike = None, spins: Unchecked = None
    ) -> tuple[list[Key], list[Key]]:
        r"""
        Return the tops and the bottoms that index :meth:`matrix`, for the same ``width``, ``block``, ``paths`` and
        ``spins``.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RowOperator
            sage: RowOperator(LMatrix.gamma(), 0, 1, spins=1).boundaries(3, block=2)
            ([(0, 1, 1), (1, 0, 1), (1, 1, 0)], [(0, 0, 1), (0, 1, 0), (1, 0, 0)])
        """
        stacks = self.with_spins(spins)._weighed(width)
        top, bottom = sides_of(stacks.vertical, len(stacks.columns), block, paths, stacks.shift)
        return listed_boundaries(stacks.vertical, top), listed_boundaries(stacks.vertical, bottom)

    def matrix(
        self, width: Unchecked, block: Unchecked = None, paths: IntegerLike = None, spins: Unchecked = None
    ) -> SageMatrix:
        r"""
        Return the sparse matrix of the operator, over one flat ring with all its variables.

        The rows are the tops and the columns the bottoms, each in lexicographic order; see :meth:`boundaries`.

        INPUT:

        - ``width`` -- the number of columns, or a :class:`.Column` for each
        - ``block`` -- the number of paths on top, for that block alone. The bottom has the number that the operator
          makes of it. A pair gives both numbers.
        - ``paths`` -- the most paths on an edge of the top or the bottom. No inner edge is cut. With infinitely many
          spins and no block it is by default 3, and a warning says so.
        - ``spins`` -- as for :meth:`with_spins`

        EXAMPLES::

            sage: from sage_uturn import Column, LMatrix, Row, row_operators
            sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
            sage: A, B, C, D = row_operators(L)
            sage: B.matrix(2)
            [0 0 0 0]
            [1 0 0 0]
            [z 0 0 0]
            [0 z t 0]
            sage: A.matrix([Column(t='t1'), Column(t='t2')], block=1)
            [      t2        0]
            [z*t2 + z       t1]
        """
        stacks = self.with_spins(spins)._weighed(width)
        sides = sides_of(stacks.vertical, len(stacks.columns), block, paths, stacks.shift)
        tops, bottoms = (listed_boundaries(stacks.vertical, side) for side in sides)
        flat, cells = all_entries(stacks, sides, tops, bottoms)
        return matrix(flat.ring, len(tops), len(bottoms), cells, sparse=True)

    def _between(
        self, top: Unchecked, bottom: Unchecked, width: Unchecked, parts: Unchecked
    ) -> tuple[Stacks, Sequence[Key]]:
        """The operator on the columns of a top and a bottom, and their spins."""
        rows, is_shape = words.rows_of([self._terms]), are_partitions(top, bottom, parts)
        named = [] if is_shape else [*entries_of(top, "top"), *entries_of(bottom, "bottom")]
        vertical = self.parent().spins() or assumed_spins([*named, *self._ends()], not all(map(keeps_colors, rows)))
        columns = None if width is None else columns_of(width, rows)
        if is_shape:
            shift = Stacks([self._terms], vertical).shift
            sides = list(of_partitions(vertical, (top, bottom), parts, len(columns) if columns else None, shift))
        else:
            sides = list(of_spins(vertical, top, bottom))
        if columns and len(columns) != len(sides[0]):
            raise ValueError(f"the width is {len(columns)}, but the top has {len(sides[0])} spins")
        return Stacks([self._terms], vertical, columns or columns_of(len(sides[0]), rows)), sides

    def element(
        self, top: Unchecked, bottom: Unchecked, width: Unchecked = None, parts: Unchecked = None
    ) -> RingElement:
        r"""
        Return the entry `\langle \text{top} | X | \text{bottom} \rangle`. No matrix is built.

        INPUT:

        - ``top``, ``bottom`` -- the spins from the left, as lists or strings. If one is a ``Partition``, or ``parts``
          is given, both are partitions. Then `\lambda` with `n` parts has its paths in the columns `\lambda_i + n - i`,
          counted from 0 at the right; on :class:`.Occupations` they are in the columns `\lambda_i`.
        - ``width`` -- a :class:`.Column` for each column, or their number; for partitions by default the least
        - ``parts`` -- the number `n` of the top, zeros included; by default the least. The bottom has the number that
          the operator makes of it. A pair gives both numbers.

        EXAMPLES:

        Tokuyama's formula::

            sage: from sage_uturn import LMatrix, Row, RowOperator
            sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
            sage: B1, B2 = (RowOperator(Row(L, z=z), 0, 1) for z in ('z1', 'z2'))
            sage: (B1 * B2).element('101', '000').factor()
            (z1 + z2) * (z2*t + z1)
            sage: (B1 * B2).element(Partition([1]), []) == _.value()
            True
        """
        stacks, sides = self._between(top, bottom, width, parts)
        return one_entry(stacks, *sides)

    def picture(
        self, width: Unchecked = None, top: Unchecked = None, bottom: Unchecked = None, parts: Unchecked = None
    ) -> Picture:
        r"""
        Return the terms side by side, each as a stack of rows over its name.

        INPUT:

        - ``width`` -- the number of columns, by default 3, or a :class:`.Column` for each
        - ``top``, ``bottom``, ``parts`` -- as for :meth:`element`. Each term then shows its states, if they are few.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, row_operators
            sage: A, B, C, D = row_operators(LMatrix.gamma(), spins=1)
            sage: ascii_art((A * B).picture(top='10', bottom='00'))
               1     :
            ...+==1==+...
               :     1
            ...+.....+==1
               :     :
              A(z)*B(z)
        """
        notation = Notation([self._terms], self.parent().spins())
        if top is None and bottom is None:
            columns = columns_of(3 if width is None else width, words.rows_of([self._terms]))
            return picture_of(
                self._terms, notation, self.parent().spins() or assumed_spins(self._ends(), False), columns, ()
            )
        stacks, sides = self._between(top, bottom, width, parts)
        return picture_of(self._terms, notation, stacks.vertical, stacks.columns, sides)


class RowOperatorAlgebra(UniqueRepresentation, Parent):
    r"""
    ``RowOperatorAlgebra(spins=None)``

    The algebra that the row operators with the same vertical ``spins`` generate, over all Boltzmann weights.

    ``spins`` is a :class:`.SpinSet`, a list of labels or a number of colours. The algebra without any has the tables
    that serve any number of colours, and coerces into that of each number.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RowOperator, RowOperatorAlgebra
        sage: algebra = RowOperatorAlgebra(2)
        sage: algebra('t') + RowOperator(LMatrix.gamma(), 0, 2)
        t + T[0,2](z)
        sage: algebra.one().matrix(1)
        [1 0 0]
        [0 1 0]
        [0 0 1]
    """

    Element = RowOperator
    __signature__ = ClasscallSignature()

    @staticmethod
    def __classcall__(cls: type, spins: Unchecked = None) -> "RowOperatorAlgebra":
        return UniqueRepresentation.__classcall__(cls, read_spins(spins))

    def __init__(self, spins: SpinSet | None = None) -> None:
        self._spins = spins
        Parent.__init__(self, base=WEIGHTS, category=Algebras(WEIGHTS))

    def __reduce__(self) -> Reduced:
        return RowOperatorAlgebra, (self._spins,)

    def _repr_(self) -> str:
        spins = f"the {str(self._spins)[0].lower()}{str(self._spins)[1:]}" if self._spins else "any number of colours"
        return f"Algebra of row operators on {spins}"

    def spins(self) -> Unchecked:
        r"""
        Return the spins of the vertical edges, or ``None`` for any number of colours.

        EXAMPLES::

            sage: from sage_uturn import RowOperatorAlgebra
            sage: RowOperatorAlgebra(1).spins()
            Spins 0 < 1
        """
        return self._spins

    def from_base_ring(self, scalar: BoltzmannLike) -> RowOperator:
        r"""
        Return a ``scalar`` times the identity.

        EXAMPLES::

            sage: from sage_uturn import RowOperatorAlgebra
            sage: RowOperatorAlgebra().from_base_ring('1 + t')
            t + 1
        """
        return self.element_class(self, words.collected([((), read_weight(scalar))]))

    def _element_constructor_(self, given: Unchecked = 0) -> RowOperator:
        """An operator of another algebra, a list as ``terms`` gives it, or a scalar."""
        if isinstance(given, RowOperator):
            given = given.with_spins(self._spins).terms()
        if not isinstance(given, list):
            return self.from_base_ring(given)
        terms = (
            (tuple(words.read_letter(row, a, b, self._spins) for row, a, b in word), read_weight(c))
            for c, word in given
        )
        return self.element_class(self, words.collected(terms))

    def _coerce_map_from_(self, other: SageParent) -> bool:
        if isinstance(other, RowOperatorAlgebra):
            return other.spins() is None and self._spins is not None and is_numbered(self._spins)
        return WEIGHTS.has_coerce_map_from(other)

    def _an_element_(self) -> RowOperator:
        if self._spins and not is_numbered(self._spins):
            return self("z")
        return self([(1, [(LMatrix.gamma(), 0, 1)]), (2, [])])
