r"""
Weight tables

L-, K- and R-matrices are all tables of Boltzmann weights. A table is given in one of four ways.

- **Patterns.** A dictionary whose keys stand for all spins in the same relative order: ``'0 d d 0'``
  or ``'0110'`` for any one colour, ``'l H H l'`` or ``(1, 2, 2, 1)`` for a lower and a higher one.
  ``'+--+'`` is ``'0110'``: a plus is empty, and a minus is a path.
- **Entries.** With ``colors=k``, the numbers in a key are the colours themselves, up to ``k``.
- **A matrix** of Sage, SymPy or NumPy, or a list of rows, laid out as by :meth:`~WeightTable.matrix`.
- **A function** of the spins and then the spectral parameters, and then any ``parameters``.

With its own ``spins``, a table's keys are their labels; see :mod:`sage_uturn.vertex.spins`. Then the letters
``a``, ``b``, ``c`` in a key stand for any spins `a < b < c` that it does not name, and on occupation numbers a key such
as ``'0 m 1 m-1'`` stands for every `m`, which its weight may use. If there is no bound on `m`, the table prints as
these formulas.

A weight is a rational function over the rationals, a number field or a finite field: a number, a Sage
polynomial, fraction or symbolic expression, one of SymPy, a string such as ``'(1 + t)*z'``, or a function of the
spectral parameters. Variables are known by name. Names used in strings are declared with ``parameters``. A variable
may have half-integer powers, as in ``'z^(1/2)'``; its root is then the variable ``sqrt_z``.

Tables from different functions are never equal, since nothing can compare them on all colours;
compare their ``restrict``. A function cannot be saved either. Its table is saved, with a warning, as
its entries on 12 colours or on the most that it was used on, and the copy refuses more.
"""

from collections.abc import Mapping
from itertools import product
from math import prod
from typing import ClassVar, TypeVar

from sage.matrix.constructor import matrix
from sage.structure.sage_object import SageObject

from ..algebra import Weight, read_weight
from ..algebra.fields import Names, bare, common_field, exact_text, move, sort_names, without_even_roots
from ..algebra.values import Values, parameter_names
from ..drawing import Text, formula
from ..drawing.picture import Drawable, Picture
from ..support.aliases import (
    BoltzmannLike,
    Entries,
    IntegerLike,
    Key,
    RationalFunction,
    Reduced,
    Ring,
    SageMatrix,
    Unchecked,
)
from ..support.arguments import at_least, flag
from ..support.limits import require_within
from ..support.messages import warn
from ._display import as_picture, as_text, extent_of, lines_of
from ._given import check_entries, read_dictionary, read_rule, restricted, warn_if_constant
from ._keys import read_key
from ._labelled import (
    ByTop,
    numbered,
    read_labelled,
    reduce_by_top,
    replace_labelled,
    saved_by_top,
    substitute_labelled,
)
from ._patterns import pattern_of, size_of
from ._rules import USUAL_COLORS, ByFunction, ByPattern, Given, Layout, Rule, written
from .spins import SpinSet, spin_set

Table = TypeVar("Table", bound="WeightTable")


class WeightTable(Drawable, SageObject):
    r"""
    The behaviour common to :class:`.LMatrix`, :class:`.KMatrix` and :class:`.RMatrix`.

    INPUT:

    - ``weights`` -- a dictionary, a matrix or a function; entries left out are zero
    - ``parameters`` -- names of further variables, such as ``'q, t'``
    - ``colors`` -- the number of colours, if the table is not for any number
    - ``spins`` -- a :class:`.SpinSet` or a list of labels from the least, if the spins are not 0, 1, ...

    Index a table by spins to get a weight; call it with spins and spectral parameters to evaluate.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: L = LMatrix({'0000': 1, '0 d d 0': 't*z'}, parameters='t')
        sage: L[0, 5, 5, 0], L(0, 5, 5, 0, 3), L[5, 0, 0, 5]
        (z*t, 3*t, 0)
    """

    _layout: ClassVar[Layout]
    _name: ClassVar[str]
    _cell: ClassVar[str]
    _declared: Names = ()  # A row may give these a value, even if no weight has them.

    def __init__(
        self, weights: Unchecked, parameters: Unchecked = (), colors: IntegerLike = None, spins: Unchecked = None
    ) -> None:
        self._take(weights, parameters, colors, () if spins is None else (spin_set(spins),) * len(self._layout.legs))

    def _take(self, weights: Unchecked, parameters: Unchecked, colors: IntegerLike, sets: tuple[SpinSet, ...]) -> None:
        """Read the weights, on these sets of spins for the legs or else on numbered ones."""
        self._declared = parameter_names(parameters)
        if isinstance(weights, Rule):
            self._rule = weights
        elif not sets:
            colors = None if colors is None else at_least(1, colors, "colors")
            self._rule = read_rule(weights, self._layout, self._declared, colors)
        elif colors is None:
            self._rule = read_labelled(weights, self._layout, self._declared, sets)
        else:
            raise ValueError("give colors or spins, not both")

    def _with_rule(self: Table, rule: Rule) -> Table:
        """A table of the same class and options with other weights."""
        return type(self)(rule, self._declared)

    def _colors_or_usual(self, colors: IntegerLike) -> int:
        return (self._rule.colors or USUAL_COLORS) if colors is None else at_least(1, colors, "colors")

    def _parameters(self, colors: int = USUAL_COLORS) -> Names:
        names = self._rule.field(colors).variable_names()
        return tuple(name for name in names if bare(name) not in self._layout.spectral)

    def _with_unused(self, names: Names) -> Names:
        taken = {*self._layout.spectral, *map(bare, names)}
        return names + tuple(name for name in dict.fromkeys(self._declared) if bare(name) not in taken)

    def parameters(self, unused: bool = False) -> Names:
        r"""
        Return the names of the variables in the weights, other than the spectral parameters.

        With ``unused``, those follow that were declared but are in no weight.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: L = LMatrix({'0000': 'q + t*z'}, 'p, q, t')
            sage: L.parameters(), L.parameters(unused=True)
            (('q', 't'), ('q', 't', 'p'))
        """
        try:
            names = self._parameters()
        except (LookupError, ValueError):  # A function may know only one colour.
            names = self._parameters(1)
        return self._with_unused(names) if flag(unused, "unused") else names

    def rule(self) -> Rule:
        r"""
        Return what gives the weights: listed entries, entries by the order of the colours, or a function.

        It serves the package's other parts, and its methods may change.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: type(LMatrix.gamma().rule()).__name__
            'ByPattern'
        """
        return self._rule

    def declaring(self: Table, parameters: Unchecked) -> Table:
        r"""
        Return the same table with these ``parameters`` declared, so that a row may give them values.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().declaring('t').parameters(unused=True)
            ('t',)
        """
        table = self._with_rule(self._rule)
        table._declared = parameter_names(parameters)
        return table

    def spin_sets(self) -> tuple[SpinSet, ...]:
        r"""
        Return the table's own set of spins for each leg, or nothing if its spins are 0, 1, ...

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix({(1, -1): 1}, spins=[-1, 0, 1]).spin_sets()
            (Spins -1 < 0 < 1, Spins -1 < 0 < 1)
        """
        return self._rule.sets

    def entries(self, colors: IntegerLike = None) -> Entries:
        r"""
        Return the non-zero weights on ``colors`` colours: by default the table's own number, or 3.

        A table with its own spins gives all its weights. If there are infinitely many, it gives those with
        at most ``colors`` paths on a vertical edge.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().entries(1)
            {(0, 0, 0, 0): 1,
             (0, 1, 1, 0): 1,
             (1, 0, 0, 1): z,
             (1, 0, 1, 0): z,
             (1, 1, 1, 1): z}
        """
        return self._rule.in_order(self._rule.on(self._colors_or_usual(colors)))

    def base_ring(self) -> Ring:
        r"""
        Return the field of the weights.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.gamma_gamma().base_ring()
            Fraction Field of Multivariate Polynomial Ring in z_i, z_j over Rational Field
        """
        return self._rule.field(USUAL_COLORS)

    def __getitem__(self, spins: Unchecked) -> RationalFunction:
        value, own = without_even_roots(self._rule.at(self._rule.read_key(spins)).value), self.base_ring()
        return move(value, common_field([value, own.one()], own.variable_names()))

    def __call__(self, *arguments: BoltzmannLike) -> RationalFunction:
        """The weight of some spins at given spectral parameters."""
        legs, spectral, _ = self._layout
        if len(arguments) != len(legs) + len(spectral):
            raise TypeError(f"expected the arguments ({', '.join(legs + spectral)})")
        values = dict(
            zip(spectral, (read_weight(x, known=self._declared) for x in arguments[len(legs) :]), strict=True)
        )
        weight = Weight(self[arguments[: len(legs)]]).substituted(values)
        return weight if isinstance(arguments[-1], Weight) else weight.in_sage()

    def restrict(self: Table, colors: IntegerLike) -> Table:
        r"""
        Return the table on the first ``colors`` colours only.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().restrict(1)
            L-matrix (left, top, right, bottom) on 1 colour
              a1   0 0 0 0   1
              c1   0 1 1 0   1
              c2   1 0 0 1   z
              b2   1 0 1 0   z
              a2°  1 1 1 1   z
        """
        return self._with_rule(restricted(self._rule, at_least(1, colors, "colors")))

    def numbered(self: Table) -> Table:
        r"""
        Return an L- or R-matrix that has its own spins as one on the spins 0, 1, ..., like the paper's.

        The horizontal spins are numbered from the least. A vertex with several paths on one edge is left out.

        EXAMPLES::

            sage: from sage_uturn import ColorSets, LMatrix
            sage: weights = {(0, 'x', 'x', 0): 'z', (0, ('x', 'y'), 'x', 'y'): 1}
            sage: LMatrix(weights, vertical=ColorSets(['y', 'x'])).numbered()
            L-matrix (left, top, right, bottom) on 2 colours
              c1  0 2 2 0   z
        """
        if self._layout.signed:
            raise TypeError("the spins of a K-matrix have bars, so they cannot be numbered")
        return self._with_rule(numbered(self._rule)) if self._rule.sets else self

    def _read_changes(self, changes: Unchecked, parameters: Unchecked) -> tuple[list[Given], Rule]:
        """The arguments of :meth:`replace` as entries, and the weights that they lead to."""
        layout, rule, given = self._layout, self._rule, parameter_names(parameters)
        known = sort_names(given + self._parameters())
        declared = given if set(given) == set(known) else known
        if rule.sets:
            return [], replace_labelled(rule, changes, declared)
        numbers_are_patterns = isinstance(rule, ByPattern)
        if isinstance(rule, ByFunction) and isinstance(changes, Mapping):
            keys = (read_key(key, len(layout.legs), layout.signed)[0] for key in changes)
            numbers_are_patterns = all(key == pattern_of(key) for key in keys)
        entries = read_dictionary(changes, layout, declared, numbers_are_patterns)
        check_entries(entries, rule.colors)
        changed = rule.replaced(entries)
        warn_if_constant(changed, declared)
        return entries, changed

    def replace(self: Table, changes: Unchecked, parameters: Unchecked = ()) -> Table:
        r"""
        Return a copy with some entries changed.

        INPUT:

        - ``changes`` -- a dictionary of the new weights
        - ``parameters`` -- names of variables that the table does not have yet

        A key in letters is a pattern. A key in numbers is one too, unless the table has its own number
        of ``colors``; then it is that entry alone. On a table from a function, a key such as ``'0220'``
        that is no pattern makes all the keys in numbers single entries.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().replace({'0 d 0 d': 't'}, parameters='t')[0, 2, 0, 2]
            t
            sage: LMatrix.gamma().restrict(2).replace({'0101': 't'}, parameters='t')[0, 2, 0, 2]
            0
        """
        return self._with_rule(self._read_changes(changes, parameters)[1])

    def _substituted(self: Table, values: Values) -> Table:
        """The table at these values, some of which it may not need."""
        if self._rule.sets:
            table = self._with_rule(substitute_labelled(self._rule, values))
        else:
            table = self._with_rule(self._rule.mapped(values.text(), lambda _, weight: values.put_in(weight)))
        known = self.parameters(unused=True)
        table._declared = tuple(name for name in known if bare(name) not in map(bare, values))
        return table

    def subs(self: Table, values: Unchecked = None, /, **named: BoltzmannLike) -> Table:
        r"""
        Return the table with values in place of some variables.

        INPUT:

        - ``values`` -- a dictionary from variables, or their names, to their values
        - ``named`` -- the same as keywords

        A value is a string or an element of an exact ring, and may bring in variables of its own.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: L = LMatrix({'0000': 1, '0 d 0 d': 't', 'd 0 0 d': '(1 + t)*z'}, 't')
            sage: L.subs(t=0)
            L-matrix (left, top, right, bottom)
              a1  0 0 0 0   1
              c2  d 0 0 d   z
            sage: L.subs(t=CyclotomicField(3).gen(), z='z*y')[1, 0, 0, 1]
            (zeta3 + 1)*z*y
            sage: L.subs(q=0)
            Traceback (most recent call last):
            ...
            ValueError: the table has no parameter q; it has z and t
        """
        given = Values.read(values, named, known=self.parameters(unused=True))
        given.require_among(self._layout.spectral + self.parameters(unused=True), "the table")
        return self._substituted(given) if given else self

    def matrix(self, colors: IntegerLike = None) -> SageMatrix:
        r"""
        Return the Sage matrix from the first half of the spins (rows) to the second (columns).

        Rows and columns are in lexicographic order, so for an L-matrix the entry in row
        ``(colors + 1)*left + top`` and column ``(colors + 1)*right + bottom`` is that weight.
        By default ``colors`` is the table's own number, or 3.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RMatrix
            sage: LMatrix.gamma().matrix(1)
            [1 0 0 0]
            [0 0 1 0]
            [0 z z 0]
            [0 0 0 z]
            sage: matrix(RMatrix.gamma_gamma()).dimensions()
            (16, 16)
        """
        colors, half = self._colors_or_usual(colors), len(self._layout.legs) // 2
        sides = self._rule.sides(colors)
        require_within("terms", prod(map(len, sides)), "the matrix has {} entries")
        index = {side: k for k, side in enumerate(product(*sides[:half]))}
        cells = {(index[key[:half]], index[key[half:]]): value for key, value in self._rule.on(colors).items()}
        return matrix(self._rule.field(colors), len(index), len(index), cells, sparse=False)

    def _matrix_(self, ring: Ring = None) -> SageMatrix:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _options(self) -> tuple[object, ...]:
        """The constructor's arguments after ``colors``."""
        return self._rule.sets[:1]

    def _state(self) -> dict[str, object]:
        """What is saved beside the constructor's arguments."""
        return {"function": self._rule.origin} if self._rule.origin else {}

    def __reduce__(self) -> Reduced:
        rule, colors = self._rule, self._rule.colors
        if isinstance(rule, ByTop):
            return reduce_by_top(type(self), rule, self._options())
        if isinstance(rule, ByFunction):
            colors = rule.colors_to_save()
            if not rule.saved_colors:
                warn(
                    f"a table from a function is saved as its entries on {colors} colours, and the copy will "
                    "refuse more; save table.restrict(colors) to choose the number"
                )
        weights = written(rule.in_order(rule.sample(colors or 1)))
        names = self._with_unused(self._parameters(colors or 1))
        return type(self), (weights, names, colors, *self._options()), self._state() or None

    def __setstate__(self, state: dict[str, Unchecked]) -> None:
        if "tops" in state:
            self._rule = saved_by_top(self._rule, state["function"], state["tops"])
        elif "function" in state:
            self._rule = ByFunction(self._layout, self._rule.at, state["function"], self._rule.colors)

    def __copy__(self: Table) -> Table:
        # A table never changes, and a copy through its pickle would lose a function.
        return self

    def __deepcopy__(self: Table, memo: object) -> Table:
        return self

    def _identity(self) -> tuple[object, ...]:
        # The entries of a function count too, as it may read a variable that has changed since.
        rule = self._rule
        texts = {key: exact_text(value) for key, value in rule.sample(1).items()}
        return texts, rule.field(1).base_ring(), rule.colors, self._options(), self._state()

    def __eq__(self, other: object) -> bool:
        return self is other or (type(other) is type(self) and self._identity() == other._identity())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(key for key in self._rule.sample(1) if self._rule.sets or size_of(key) < 2))

    def _test_entries(self, **options: Unchecked) -> None:
        """The listed weights are those that the spins give, none is zero, and they make the same table again."""
        tester, colors = self._tester(**options), min(2, self._rule.colors or 2)
        entries = self.entries(colors)
        for spins, weight in entries.items():
            tester.assertTrue(weight and read_weight(weight) == self[spins])
        if not self.spin_sets():
            tester.assertEqual(self.restrict(colors).entries(), entries)

    def vertex_name(self, spins: Unchecked) -> str:
        r"""
        Return the paper's name of the entry with these ``spins``, or an empty string if it has none.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, LMatrix
            sage: LMatrix.gamma().vertex_name((0, 3, 3, 0)), KMatrix.u_turn('C').vertex_name('u -u')
            ('c1', 'k2')
        """
        key = self._rule.read_key(spins)
        return "" if self._rule.sets else self._vertex_name(pattern_of(key))

    def _vertex_name(self, pattern: Key) -> str:
        return ""

    def _title(self) -> str:
        return f"{self._name} ({', '.join(self._layout.legs)}){extent_of(self._rule)}"

    def _repr_(self) -> str:
        return "\n".join([self._title(), *as_text(lines_of(self._rule, self._vertex_name), self._layout.signed)])

    def _weight_text(self, weight: RationalFunction) -> Text:
        return formula(weight)

    def picture(self, per_row: int = 0) -> Picture:
        r"""
        Return the table in the style of the paper's figures, ``per_row`` entries to a row.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: ascii_art(KMatrix.u_turn('B').picture())
                k1       k3       k2
               0..+    -u==+     u==+
                  :        |        |
               0..+    -u==+    -u==+
            (z + 1)/z^2   1        1
        """
        per_row = at_least(1, per_row or (7 if self._cell == "vertex" else 4), "per_row")
        return as_picture(lines_of(self._rule, self._vertex_name, drawn=True), self._cell, self._weight_text, per_row)
