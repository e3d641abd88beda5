r"""
Weight tables

L-, K- and R-matrices are all tables of Boltzmann weights. A table is given in one of three ways.

- **Patterns.** A dictionary whose keys stand for all spins in the same relative order: ``'0 d d 0'``
  or ``'0110'`` for any one colour, ``'l H H l'`` or ``(1, 2, 2, 1)`` for a lower and a higher one.
- **Entries.** With ``colors=k``, the numbers in a key are the colours themselves, up to ``k``.
- **A function** of the spins and then the spectral parameters, and then any ``parameters``.

A weight is a rational function over the rationals: a number, a Sage polynomial, fraction or symbolic
expression, a string such as ``'(1 + t)*z'``, or a function of the spectral parameters. Variables
are known by name. Names used in strings are declared with ``parameters``.

Tables from different functions are never equal, since nothing can compare them on all colours;
compare their ``restrict``. A function cannot be saved either. Its table is saved, with a warning, as
its entries on 12 colours or on the most that it was used on, and the copy refuses more.
"""

from collections.abc import Mapping
from itertools import product
from typing import ClassVar, TypeVar

from sage.matrix.constructor import matrix
from sage.structure.sage_object import SageObject

from ..drawing import Text, arranged, captioned, cell_picture, formula, pattern_spin
from ..drawing.picture import Drawable, Picture
from ..support.aliases import BoltzmannLike, IntegerLike, Plain, RationalFunction, Reduced, Ring, SageMatrix, Unchecked
from ..support.arguments import at_least
from ..support.limits import require_within
from ..support.messages import counted, warn
from ._given import check_entries, parameter_names, read_dictionary, read_source, restricted, warn_if_constant
from ._patterns import Key, letters_of, pattern_of, read_key, size_of
from ._reading import Weight, read_weight, variable
from ._sources import USUAL_COLORS, ByFunction, ByPattern, Entries, Given, Layout, Source, as_patterns
from .fields import Names, field, move, names_in, sort_names, substitute

Table = TypeVar("Table", bound="WeightTable")


class WeightTable(Drawable, SageObject):
    r"""
    The behaviour common to :class:`.LMatrix`, :class:`.KMatrix` and :class:`.RMatrix`.

    INPUT:

    - ``weights`` -- a dictionary or a function; entries left out are zero
    - ``parameters`` -- names of further variables, such as ``'q, t'``
    - ``colors`` -- the number of colours, if the table is not for any number

    Index a table by spins to get a weight; call it with spins and spectral parameters to evaluate.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: L = LMatrix({'0000': 1, '0 d d 0': 't*z'}, parameters='t')
        sage: L[0, 5, 5, 0], L(0, 5, 5, 0, 3), L[5, 0, 0, 5]
        (z*t, 3*t, 0)
    """

    _layout: ClassVar[Layout]
    _cell: ClassVar[str]

    def __init__(self, weights: Unchecked, parameters: Unchecked = (), colors: IntegerLike = None) -> None:
        if not isinstance(weights, Source):
            colors = None if colors is None else at_least(1, colors, "colors")
            weights = read_source(weights, self._layout, parameter_names(parameters), colors)
        self._source: Source = weights

    def _with_source(self: Table, source: Source) -> Table:
        """A table of the same class and options with other weights."""
        return type(self)(source)

    def _colors_or_usual(self, colors: IntegerLike) -> int:
        return (self._source.colors or USUAL_COLORS) if colors is None else at_least(1, colors, "colors")

    def _parameters(self, colors: int = USUAL_COLORS) -> Names:
        return tuple(name for name in self._source.names(colors) if name not in self._layout.spectral)

    def entries(self, colors: IntegerLike = None) -> Entries:
        r"""
        Return the non-zero weights on ``colors`` colours: by default the table's own number, or 3.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().entries(1)
            {(0, 0, 0, 0): 1,
             (0, 1, 1, 0): 1,
             (1, 0, 0, 1): z,
             (1, 0, 1, 0): z,
             (1, 1, 1, 1): z}
        """
        return dict(sorted(self._source.on(self._colors_or_usual(colors)).items()))

    def base_ring(self) -> Ring:
        r"""
        Return the field of the weights.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.gamma_gamma().base_ring()
            Fraction Field of Multivariate Polynomial Ring in z_i, z_j over Rational Field
        """
        return field(self._source.names(USUAL_COLORS))

    def __getitem__(self, spins: Unchecked) -> RationalFunction:
        key, _ = read_key(spins, len(self._layout.legs), self._layout.signed)
        value = self._source.at(key).value
        return move(value, field(sort_names([*self._source.names(USUAL_COLORS), *names_in(value)])))

    def __call__(self, *arguments: BoltzmannLike) -> RationalFunction:
        """The weight of some spins at given spectral parameters."""
        legs, spectral, _ = self._layout
        if len(arguments) != len(legs) + len(spectral):
            raise TypeError(f"expected the arguments ({', '.join(legs + spectral)})")
        weight = self[arguments[: len(legs)]]
        images = {name: variable(name) for name in names_in(weight)}
        images.update(zip(spectral, map(read_weight, arguments[len(legs) :]), strict=True))
        value = substitute(weight, images, read_weight(1))
        if isinstance(arguments[-1], Weight):
            return value
        names = sort_names(names_in(value.value))
        return move(value.value, field(names)) if names else value.number()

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
        return self._with_source(restricted(self._source, at_least(1, colors, "colors")))

    def _read_changes(self, changes: Unchecked, parameters: Unchecked) -> tuple[list[Given], Source]:
        """The arguments of :meth:`replace` as entries, and the weights that they lead to."""
        layout, source, given = self._layout, self._source, parameter_names(parameters)
        known = sort_names(given + self._parameters())
        declared = given if set(given) == set(known) else known
        numbers_are_patterns = isinstance(source, ByPattern)
        if isinstance(source, ByFunction) and isinstance(changes, Mapping):
            keys = (read_key(key, len(layout.legs), layout.signed)[0] for key in changes)
            numbers_are_patterns = all(key == pattern_of(key) for key in keys)
        entries = read_dictionary(changes, layout, declared, numbers_are_patterns)
        check_entries(entries, source.colors)
        changed = source.replaced(entries)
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
        return self._with_source(self._read_changes(changes, parameters)[1])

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
        spins = self._layout.spins(colors)
        require_within("terms", (spins.stop - spins.start) ** (2 * half), "the matrix has {} entries")
        index = {side: k for k, side in enumerate(product(spins, repeat=half))}
        cells = {(index[key[:half]], index[key[half:]]): value for key, value in self._source.on(colors).items()}
        return matrix(field(self._source.names(colors)), len(index), len(index), cells, sparse=False)

    def _matrix_(self, ring: Ring = None) -> SageMatrix:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _options(self) -> tuple[Plain, ...]:
        """The constructor's arguments after ``colors``."""
        return ()

    def _state(self) -> dict[str, Plain]:
        """What is saved beside the constructor's arguments."""
        return {"function": self._source.origin} if isinstance(self._source, ByFunction) else {}

    def _written(self, colors: int) -> dict[Key, str]:
        return {key: str(value) for key, value in sorted(self._source.sample(colors).items())}

    def __reduce__(self) -> Reduced:
        source, colors = self._source, self._source.colors
        if isinstance(source, ByFunction):
            colors = source.colors_to_save()
            if not source.saved_colors:
                warn(
                    f"a table from a function is saved as its entries on {colors} colours, and the copy will "
                    "refuse more; save table.restrict(colors) to choose the number"
                )
        arguments = self._written(colors or 1), self._parameters(colors or 1), colors, *self._options()
        return type(self), arguments, self._state() or None

    def __setstate__(self, state: dict[str, Plain]) -> None:
        if "function" in state:
            self._source = ByFunction(self._layout, self._source.at, state["function"], self._source.colors)

    def __copy__(self: Table) -> Table:
        # A table never changes, and a copy through its pickle would lose a function.
        return self

    def __deepcopy__(self: Table, memo: Plain) -> Table:
        return self

    def _identity(self) -> tuple[Plain, ...]:
        # The entries of a function count too, as it may read a variable that has changed since.
        return self._written(1), self._source.colors, self._options(), self._state()

    def __eq__(self, other: object) -> bool:
        return self is other or (type(other) is type(self) and self._identity() == other._identity())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(key for key in self._source.sample(1) if size_of(key) < 2))

    def vertex_name(self, spins: Unchecked) -> str:
        r"""
        Return the paper's name of the entry with these ``spins``, or an empty string if it has none.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, LMatrix
            sage: LMatrix.gamma().vertex_name((0, 3, 3, 0)), KMatrix.u_turn('C').vertex_name('u -u')
            ('c1', 'k2')
        """
        return self._vertex_name(pattern_of(read_key(spins, len(self._layout.legs), self._layout.signed)[0]))

    def _vertex_name(self, pattern: Key) -> str:
        return ""

    def _lines(self) -> list[tuple[str, list[str], RationalFunction]]:
        """Name, spins and weight of each line: as patterns if the weights only see the order."""
        colors = self._colors_or_usual(None)
        table, lettered = self._source.sample(colors), isinstance(self._source, ByPattern)
        if not lettered and colors > 1 and (patterns := as_patterns(table, colors)) is not None:
            table, lettered = patterns, True
        return [
            (
                self._vertex_name(pattern_of(key)),
                letters_of(key, self._layout.signed) if lettered else list(map(str, key)),
                table[key],
            )
            for key in sorted(table, key=lambda key: (size_of(key), sum(map(bool, key)), key))
        ]

    def _title(self) -> str:
        title = f"{type(self).__name__[0]}-matrix ({', '.join(self._layout.legs)})"
        if isinstance(self._source, ByFunction):
            saved = f" saved on {self._source.saved_colors} colours" if self._source.saved_colors else ""
            return f"{title} from a function{saved}, shown on {USUAL_COLORS} colours"
        return f"{title} on {counted(self._source.colors, 'colour')}" if self._source.colors else title

    def _repr_(self) -> str:
        lines = self._lines()
        named = max((len(name) + 1 for name, _, _ in lines if name), default=0)
        gap = " " if self._layout.signed else ""
        body = [
            f"  {name:<{named}}{''.join(s.rjust(2) + gap for s in spins)}   {weight}" for name, spins, weight in lines
        ]
        return "\n".join([self._title(), *body])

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
        lines = self._lines()
        require_within("pictures", len(lines), "the table has {} entries to draw")
        cells = []
        for name, spins, weight in lines:
            cell = cell_picture(self._cell, [pattern_spin(spin) for spin in spins])
            marks = name[2:].replace("†", r"\dagger").replace("°", r"\circ").replace("′", r"\prime")
            heading = Text(rf"\mathtt{{{name[:1]}}}_{{{name[1:2]}}}" + (f"^{{{marks}}}" if marks else ""), name)
            cells.append(captioned(cell, self._weight_text(weight), heading if name else None))
        return arranged(cells, at_least(1, per_row or (7 if self._cell == "vertex" else 4), "per_row"))
