"""What the tables of slots share: formulas by their keys, with values that are put in after they are read."""

from collections.abc import Mapping
from copy import copy
from functools import reduce
from operator import methodcaller
from typing import ClassVar, TypeVar

from sage.structure.sage_object import SageObject

from ...algebra import GenericIntegers, Weight, at_numbers, read_weight
from ...algebra.fields import SPECTRAL, Names, bare, names_in, sort_names
from ...algebra.values import Values, parameter_names
from ...support.aliases import BoltzmannLike, Reduced, Unchecked
from ...support.saving import plain, saved_call

_Self = TypeVar("_Self", bound="SlotFormulas")


def as_formula(value: BoltzmannLike) -> BoltzmannLike:
    """A text, or else a weight as Sage has it."""
    return value.strip() if isinstance(value, str) else read_weight(value).in_sage()


class SlotFormulas(SageObject):
    """Some ``weights`` that may have ``parameters``, the spectral ones of the class, and its whole numbers."""

    _spectral: ClassVar[Names]
    _numbers: ClassVar[Names]

    def __init__(self, weights: Unchecked, parameters: Unchecked) -> None:
        if not isinstance(weights, Mapping):
            raise TypeError(f"the weights of slots must be a dictionary, not {weights!r}")
        self._declared = parameter_names(parameters)
        self._formulas: dict[str, Unchecked] = {}
        self._put: tuple[Values, ...] = ()
        if taken := set(self._declared) & set(self._numbers):
            raise ValueError(f"{min(taken)} is a whole number in this table, so it cannot be a parameter too")

    def _at(self, formula: BoltzmannLike, **numbers: int) -> Weight:
        weight = at_numbers(formula, numbers, self._spectral + self._declared)
        if foreign := set(map(bare, names_in(weight.value))) & set(SPECTRAL) - set(self._spectral):
            raise ValueError(f"the spectral parameters here are {', '.join(self._spectral)}, not {min(foreign)}")
        return reduce(lambda weight, values: values.put_in(weight), self._put, weight)

    def _generic(self, formula: BoltzmannLike, integers: GenericIntegers, **numbers: Weight) -> Weight:
        return integers.read(formula, numbers, self._put)

    def _options(self) -> tuple[object, ...]:
        return ()

    def parameters(self) -> Names:
        r"""
        Return the names of the variables, other than the spectral parameters.

        EXAMPLES::

            sage: from sage_uturn import SlotLMatrix
            sage: SlotLMatrix({'0 m 0 m': 'q^m'}, 'q').subs(q='s*t').parameters()
            ('s', 't')
        """
        given = [
            f
            for value in (*self._formulas.values(), *self._options()[1:])
            for f in (value if isinstance(value, tuple) else [value])
        ]
        names = {
            *self._declared,
            *(name for f in given if not isinstance(f, str) for name in names_in(read_weight(f).value)),
        }
        for values in self._put:
            names = {name for name in names if bare(name) not in map(bare, values)} | values.variables()
        return sort_names(name for name in names if bare(name) not in SPECTRAL)

    def subs(self: _Self, values: Unchecked = None, /, **named: BoltzmannLike) -> _Self:
        r"""
        Return the table at some ``values`` of its variables, or ``named`` ones.

        EXAMPLES::

            sage: from sage_uturn import SlotLMatrix
            sage: SlotLMatrix({'0 m 0 m': 'q^m'}, 'q').subs(q=2).column([1])[0, (1, 1, 1), 0, (1, 1, 1)]
            8
        """
        given, table = Values.read(values, named, known=self.parameters()), copy(self)
        given.require_among(self._spectral + self.parameters(), "the table")
        table._put = (*self._put, given) if given else self._put
        return table

    def __copy__(self: _Self) -> _Self:
        table = type(self).__new__(type(self))
        table.__dict__.update(vars(self))
        return table

    def __reduce__(self) -> Reduced:
        call: Reduced = type(self), plain((self._formulas, self._declared, *self._options()))
        for values in self._put:
            call = methodcaller("subs", values.saved()), (saved_call(call[0], *call[1]),)
        return call

    def _identity(self) -> str:
        def text(f: Unchecked) -> Unchecked:
            return tuple(map(text, f)) if isinstance(f, tuple) else f if isinstance(f, str) else read_weight(f).text()

        formulas = sorted((key, text(f)) for key, f in self._formulas.items())
        return str((formulas, text(self._options()), [values.text() for values in self._put]))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(self._formulas))

    def _lines(self, title: str) -> str:
        at = f", at {', and then '.join(map(str, self._put))}" if self._put else ""
        width = max(map(len, self._formulas), default=0)
        return "\n".join([title + at, *(f"  {key:<{width}}   {formula}" for key, formula in self._formulas.items())])
