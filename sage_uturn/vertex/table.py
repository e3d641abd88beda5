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
"""

import inspect
from collections.abc import Callable, Mapping
from itertools import product
from typing import Any, ClassVar

from sage.matrix.constructor import matrix
from sage.structure.element import Element
from sage.structure.sage_object import SageObject

from ..drawing._items import Text, formula
from ..drawing._lattice import cell_picture
from ..drawing._layout import arranged, captioned
from ..drawing._palette import pattern_spin
from ..drawing.picture import Drawable, Picture
from ..roots._numbers import at_least, sequence
from ..roots.limits import limits
from ._patterns import Key, instances, letters_of, pattern_of, read_key, size_of
from ._weights import SPECTRAL, Names, Weight, field, move, names_in, sort_names, substitute

_SAVED_COLORS = 12  # A function cannot be pickled, so its table on this many colours is.
_SHOWN_COLORS = 3


def _parameter_names(parameters: Any) -> Names:
    if isinstance(parameters, str):
        parameters = parameters.replace(",", " ").split()
    elif isinstance(parameters, Element):
        parameters = [parameters]
    names = tuple(map(str, sequence(parameters, "parameters")))
    for name in names:
        if not (name.isidentifier() and name.isascii() and name[0] != "_"):
            raise ValueError(f"{name!r} is not a name for a parameter")
    return names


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

    _legs: ClassVar[tuple[str, ...]]
    _spectral: ClassVar[Names] = ("z",)
    _cell: ClassVar[str]
    _signed: ClassVar[bool] = False

    def __init__(self, weights: Any, parameters: Any = (), colors: Any = None) -> None:
        self._colors = None if colors is None else at_least(1, colors, "colors")
        self._declared = _parameter_names(parameters)
        self._function: Callable[..., Any] | None = None
        self._table: dict[Key, Any] = {}
        self._last: tuple[int, dict[Key, Any]] = 0, {}
        if isinstance(weights, Mapping):
            self._table = self._flatten(self._read(weights))
        elif callable(weights):
            self._function = weights
            self._check_signature(weights)
            self._entries(1)
            if self._colors:
                self._table, self._function = self._entries(self._colors), None
        else:
            raise TypeError(f"the weights must be a dictionary or a function, not {weights!r}")

    def _check_signature(self, function: Callable[..., Any]) -> None:
        arguments = self._legs + self._spectral + self._declared
        try:
            inspect.signature(function).bind(*arguments)
        except TypeError:
            raise TypeError(f"the function must take the arguments ({', '.join(arguments)})") from None

    def _variables(self) -> list[Weight]:
        return [Weight.variable(name) for name in self._spectral + self._declared]

    def _read(self, weights: Mapping[Any, Any]) -> dict[Key, Weight]:
        table = {}
        for given, value in weights.items():
            key, lettered = read_key(given, len(self._legs), self._signed)
            if self._colors is None and key != pattern_of(key):
                raise ValueError(f"{given!r} is not a pattern; pass colors= to give entries colour by colour")
            if self._colors and not lettered and size_of(key) > self._colors:
                raise ValueError(f"{given!r} uses more than {self._colors} colours")
            if callable(value) and not isinstance(value, Element):
                value = value(*self._variables())
            for spins in instances(key, self._colors) if self._colors and lettered else [key]:
                if spins in table:
                    raise ValueError(f"the entry {given!r} is given twice")
                table[spins] = Weight.read(value, self._spectral + self._declared)
        return table

    def _flatten(self, table: Mapping[Key, Weight]) -> dict[Key, Any]:
        names = {name for weight in table.values() for name in names_in(weight.value)}
        if foreign := names & set(SPECTRAL) - set(self._spectral):
            raise ValueError(f"the spectral parameters here are {', '.join(self._spectral)}, not {min(foreign)}")
        common = field(sort_names(names.union(self._spectral)))
        return {key: move(weight.value, common) for key, weight in table.items() if weight.value}

    def _spins(self, colors: int) -> range:
        return range(-colors * self._signed, colors + 1)

    def _check_colors(self, colors: int) -> None:
        if self._colors and colors > self._colors:
            raise ValueError(f"this table is defined for {self._colors} colour(s) only, but {colors} are needed")

    def _entries(self, colors: int) -> dict[Key, Any]:
        """The non-zero entries, shared: callers must not change them."""
        self._check_colors(colors)
        if self._last[0] != colors:
            if self._function:
                limits._require("unknowns", len(self._spins(colors)) ** len(self._legs), "the table has {} cells")
                variables = self._variables()
                values = (
                    (key, self._function(*key, *variables))
                    for key in product(self._spins(colors), repeat=len(self._legs))
                )
                table = self._flatten(
                    {key: self._result(key, v) for key, v in values if not (type(v) is int and v == 0)}
                )
            elif self._colors:
                table = {key: value for key, value in self._table.items() if size_of(key) <= colors}
            else:
                table = {key: value for pattern, value in self._table.items() for key in instances(pattern, colors)}
            self._last = colors, table
        return self._last[1]

    def _result(self, key: Key, value: Any) -> Weight:
        if value is None:
            raise TypeError(f"the function returned None at the spins {key}; return 0 for a vertex that is not allowed")
        return Weight.read(value, self._spectral + self._declared)

    def _names(self, colors: int) -> Names:
        values = self._entries(colors) if self._function else self._table
        return next((value.parent().variable_names() for value in values.values()), self._spectral)

    def _default_colors(self, colors: Any) -> int:
        return (self._colors or _SHOWN_COLORS) if colors is None else at_least(1, colors, "colors")

    def entries(self, colors: Any = None) -> dict[Key, Any]:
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
        return dict(sorted(self._entries(self._default_colors(colors)).items()))

    def base_ring(self) -> Any:
        r"""
        Return the field of the weights.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.gamma_gamma().base_ring()
            Fraction Field of Multivariate Polynomial Ring in z_i, z_j over Rational Field
        """
        return field(self._names(self._default_colors(None)))

    def __getitem__(self, spins: Any) -> Any:
        key, _ = read_key(spins, len(self._legs), self._signed)
        self._check_colors(size_of(key))
        if self._function:
            colors = max(size_of(key), self._last[0], _SHOWN_COLORS)
            return self._entries(colors).get(key) or field(self._names(colors)).zero()
        return self._table.get(key if self._colors else pattern_of(key)) or self.base_ring().zero()

    def __call__(self, *arguments: Any) -> Any:
        legs = len(self._legs)
        if len(arguments) != legs + len(self._spectral):
            raise TypeError(f"expected the arguments ({', '.join(self._legs + self._spectral)})")
        weight = self[arguments[:legs]]
        images = {name: Weight.variable(name) for name in names_in(weight)}
        images.update(zip(self._spectral, map(Weight.read, arguments[legs:]), strict=True))
        value = substitute(weight, images, Weight.read(1))
        if isinstance(arguments[-1], Weight):
            return value
        if names := sort_names(names_in(value.value)):
            return move(value.value, field(names))
        return value.value.numerator().constant_coefficient() / value.value.denominator().constant_coefficient()

    def _like(self, table: Mapping[Key, Any], colors: int | None) -> Any:
        """A table of the same class and options with other weights."""
        return type(self)(table, colors=colors)

    def _data(self) -> tuple[dict[Key, Any], int | None]:
        return (self._entries(_SAVED_COLORS), _SAVED_COLORS) if self._function else (self._table, self._colors)

    def restrict(self, colors: Any) -> Any:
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
        colors = at_least(1, colors, "colors")
        return self._like(self._entries(colors), colors)

    def replace(self, changes: Mapping[Any, Any], parameters: Any = ()) -> Any:
        r"""
        Return a copy with some entries changed; ``changes`` is read like the table itself.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().replace({'0 d 0 d': 't'}, parameters='t')[0, 2, 0, 2]
            t
        """
        table, colors = self._data()
        names = tuple(name for name in self.base_ring().variable_names() if name not in self._spectral)
        reader = type(self)({}, parameters=sort_names(_parameter_names(parameters) + names), colors=colors)
        return self._like({**table, **reader._read(changes)}, colors)

    def matrix(self, colors: Any = None) -> Any:
        r"""
        Return the Sage matrix from the first half of the spins (rows) to the second (columns).

        Rows and columns are in lexicographic order, so for an L-matrix the entry in row
        ``(colors + 1)*left + top`` and column ``(colors + 1)*right + bottom`` is that weight.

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
        colors, half = self._default_colors(colors), len(self._legs) // 2
        limits._require("terms", len(self._spins(colors)) ** len(self._legs), "the matrix has {} entries")
        index = {spins: k for k, spins in enumerate(product(self._spins(colors), repeat=half))}
        cells = {(index[key[:half]], index[key[half:]]): value for key, value in self._entries(colors).items()}
        return matrix(field(self._names(colors)), len(index), len(index), cells, sparse=False)

    def _matrix_(self, ring: Any = None) -> Any:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _options(self) -> tuple[Any, ...]:
        """Constructor arguments after ``colors``, as plain data."""
        return ()

    def _arguments(self) -> tuple[Any, ...]:
        table, colors = self._data()
        names = sort_names(name for value in table.values() for name in names_in(value) if name not in self._spectral)
        return {key: str(value) for key, value in sorted(table.items())}, names, colors, *self._options()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()

    def __eq__(self, other: object) -> bool:
        return self is other or (type(other) is type(self) and self._arguments() == other._arguments())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(key for key in (self._entries(1) if self._function else self._table) if size_of(key) < 2))

    def _vertex_name(self, pattern: Key) -> str:
        return ""

    def _lines(self) -> list[tuple[str, list[str], Any]]:
        """Name, spins and weight of each line: as patterns if the weights only see the order."""
        colors = self._default_colors(None)
        table = self._entries(colors) if self._function else self._table
        lettered = not (self._function or self._colors)
        if not lettered and colors > 1:
            patterns = {pattern_of(key): value for key, value in table.items()}
            if lettered := table == {key: v for p, v in patterns.items() for key in instances(p, colors)}:
                table = patterns
        return [
            (
                self._vertex_name(pattern_of(key)),
                letters_of(key, self._signed) if lettered else list(map(str, key)),
                table[key],
            )
            for key in sorted(table, key=lambda key: (size_of(key), sum(map(bool, key)), key))
        ]

    def _title(self) -> str:
        title = f"{type(self).__name__[0]}-matrix ({', '.join(self._legs)})"
        if self._function:
            return f"{title} from a function, shown on {_SHOWN_COLORS} colours"
        return title + (f" on {self._colors} colour{'s' * (self._colors > 1)}" if self._colors else "")

    def _repr_(self) -> str:
        lines = self._lines()
        named = max((len(name) + 1 for name, _, _ in lines if name), default=0)
        body = [
            f"  {name:<{named}}{''.join(s.rjust(2) + ' ' * self._signed for s in spins)}   {weight}"
            for name, spins, weight in lines
        ]
        return "\n".join([self._title(), *body])

    def _weight_text(self, weight: Any) -> Text:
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
        limits._require("pictures", len(lines), "the table has {} entries to draw")
        cells = []
        for name, spins, weight in lines:
            cell = cell_picture(self._cell, [pattern_spin(spin) for spin in spins])
            marks = name[2:].replace("†", r"\dagger").replace("°", r"\circ").replace("′", r"\prime")
            heading = Text(rf"\mathtt{{{name[:1]}}}_{{{name[1:2]}}}" + (f"^{{{marks}}}" if marks else ""), name)
            cells.append(captioned(cell, self._weight_text(weight), heading if name else None))
        return arranged(cells, at_least(1, per_row or (7 if self._cell == "vertex" else 4), "per_row"))
