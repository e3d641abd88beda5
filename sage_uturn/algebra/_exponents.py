"""
Formulas in whole numbers, such as 1 - q^m, read for all values of those numbers at once.

The number m becomes a variable, and each power q^m another. An identity in these independent variables holds for every
m, provided that no denominator can vanish there.
"""

import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partialmethod
from itertools import count

from sage.misc.parser import Parser
from sage.rings.integer_ring import ZZ

from ..support.aliases import BoltzmannLike
from ..support.polynomials import terms_of
from ._formula_text import VARIABLE
from ._weight import Weight, read_weight, variable
from .fields import bare, names_in
from .values import Values


class NotUniformError(ValueError):
    """A formula cannot be read for all values of its whole numbers at once."""


class _Operand:
    """A weight inside a formula, whose powers are taken by some ``integers``."""

    def __init__(self, weight: Weight, integers: "GenericIntegers") -> None:
        self.weight, self._integers = weight, integers

    def _with(self, operation: Callable[[Weight, Weight], Weight], other: "_Operand") -> "_Operand":
        return _Operand(operation(self.weight, other.weight), self._integers)

    __add__, __sub__, __mul__, __truediv__ = map(
        partialmethod, [_with] * 4, (operator.add, operator.sub, operator.mul, operator.truediv)
    )

    def __neg__(self) -> "_Operand":
        return _Operand(-self.weight, self._integers)

    def __pow__(self, exponent: "_Operand") -> "_Operand":
        return self._with(self._integers.power, exponent)


class GenericIntegers:
    """
    Makes variables for whole numbers and for their powers. Their ``names`` are not among some that are ``taken``.

    A base must be the same throughout an equation, so it may have none of the ``moving`` variables.
    """

    def __init__(self, taken: Iterable[str], moving: Iterable[str]) -> None:
        taken, self._moving = set(map(bare, taken)), set(moving)
        self._stem = next("Q" * k for k in count(1) if not any(name.startswith("Q" * k) for name in taken))
        self._variables: dict[tuple[str, str], str] = {}  # By a number, and the text of a base or nothing.

    @property
    def names(self) -> list[str]:
        """Those of all the variables that were made."""
        return list(self._variables.values())

    def _variable(self, number: str, base: str = "") -> Weight:
        return variable(self._variables.setdefault((number, base), f"{self._stem}{len(self._variables)}"))

    def number(self, name: str) -> Weight:
        """Return the variable of the whole number with this ``name``."""
        return self._variable(name)

    def power(self, base: Weight, exponent: Weight) -> Weight:
        """Return a ``base`` to an ``exponent`` that is linear in the whole numbers."""
        numbers = {name: number for (number, text), name in self._variables.items() if not text}
        if not (used := names_in(exponent.value)):
            return base**exponent
        if not base or (stray := set(map(bare, names_in(base.value))) & {*self._moving, *self.names}):
            raise NotUniformError(
                f"the base of a power is {'zero' if not base else 'no constant, as it has ' + min(stray)}"
            )
        rest = exponent.substituted(dict.fromkeys(used, read_weight(0)))
        slopes = {
            name: (exponent - rest).substituted({other: read_weight(int(other == name)) for other in used})
            for name in used
        }
        is_linear = used <= set(numbers) and exponent == sum(
            (variable(name) * slope for name, slope in slopes.items()), rest
        )
        if not is_linear or any(c.number() not in ZZ for c in (rest, *slopes.values())):
            raise NotUniformError("an exponent is not linear, with integer coefficients")
        factors = base.value.factor()
        pieces = [(read_weight(f), e) for f, e in [(factors.unit(), 1), *factors] if f != 1]
        result = base**rest
        for name, slope in slopes.items():
            for piece, e in pieces:
                result *= self._variable(numbers[name], piece.text()) ** (e * slope)
        return result

    def read(self, formula: BoltzmannLike, numbers: Mapping[str, Weight], values: Sequence[Values] = ()) -> Weight:
        """
        Return a ``formula`` in which some names are these ``numbers``, with some ``values`` put in, one after another.
        """

        def at_values(weight: Weight) -> Weight:
            for given in values:
                weight = given.put_in(weight)
            return weight

        if not isinstance(formula, str):
            return at_values(read_weight(formula))
        names = sorted(set(re.findall(VARIABLE, formula)))
        leaves = (numbers[name] if name in numbers else at_values(variable(name)) for name in names)
        parser = Parser(
            make_int=lambda digits: _Operand(read_weight(ZZ(digits, 10)), self),
            make_var={f"v{k}": _Operand(leaf, self) for k, leaf in enumerate(leaves)},
            make_function={"sqrt": lambda operand: _Operand(operand.weight.sqrt(), self)},
            implicit_multiplication=False,
        )
        try:
            weight = parser.parse_expression(
                re.sub(VARIABLE, lambda m: f"v{names.index(m[0])}", formula.replace("−", "-"))
            ).weight
        except ZeroDivisionError:
            raise NotUniformError(f"the formula {formula} divides by zero at these values") from None
        # Only a power of a base can never vanish.
        below, powers = weight.value.denominator(), {name for (_, text), name in self._variables.items() if text}
        for k, name in enumerate(below.parent().variable_names()):
            degrees = {exponents[k] for exponents in terms_of(below)}
            if name in self.names and degrees != {0} and (len(degrees) > 1 or name not in powers):
                raise NotUniformError(f"the formula {formula} has a denominator that may vanish")
        return weight


def at_numbers(formula: BoltzmannLike, numbers: Mapping[str, int], declared: Sequence[str]) -> Weight:
    """Return a ``formula`` at some whole ``numbers``. Its other names must be ``declared``."""
    if isinstance(formula, str):
        formula = re.sub(VARIABLE, lambda match: f"({numbers[match[0]]})" if match[0] in numbers else match[0], formula)
    return read_weight(formula, tuple(declared))
