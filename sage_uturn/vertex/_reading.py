"""Boltzmann weights as users write them: numbers, strings, Sage elements and the results of functions."""

import operator
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from math import prod
from numbers import Integral, Number
from typing import NoReturn

from sage.misc.parser import Parser
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression, parent

from ..support.aliases import BoltzmannLike, RationalFunction
from ..support.arguments import integer
from ..support.polynomials import terms_of
from ._growth import require_power, require_product
from .fields import SPECTRAL, Names, field, monic, move, names_in, sort_names

_NAME = r"(?<![\w.])[^\W\d]\w*"
# Sage's names of numbers that are not rational. In a string they are variables only if declared.
_CONSTANTS = frozenset({
    "I", "Infinity", "NaN", "catalan", "e", "euler_gamma", "glaisher", "golden_ratio", "inf", "infinity",
    "khinchin", "log2", "mertens", "nan", "oo", "pi", "twinprime",
})  # fmt: skip


def _in_one_field(first: "Weight", second: BoltzmannLike) -> tuple[RationalFunction, RationalFunction]:
    x, y = first.value, read_weight(second).value
    if x.parent() is y.parent():
        return x, y
    common = field(sort_names(x.parent().variable_names() + y.parent().variable_names()))
    return move(x, common), move(y, common)


def _computed(operation: Callable[..., RationalFunction], *operands: RationalFunction) -> "Weight":
    try:
        return Weight(operation(*operands))
    except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
        raise ValueError("an exponent in a weight is too large for Sage's polynomials") from None


class Weight:
    """
    A weight whose field grows to hold whatever it meets.

    A user's function gets its ``z`` in this form, so that it can multiply it by a parameter of any
    ring, where Sage would find no common parent. Arithmetic that would not fit in memory is refused.
    """

    def __init__(self, value: RationalFunction) -> None:
        self.value = value

    def __add__(self, other: BoltzmannLike) -> "Weight":
        x, y = _in_one_field(self, other)
        if x.denominator() != y.denominator():
            require_product(x.numerator(), y.denominator())
            require_product(x.denominator(), y.numerator())
            require_product(x.denominator(), y.denominator())
        return _computed(operator.add, x, y)

    def __mul__(self, other: BoltzmannLike) -> "Weight":
        x, y = _in_one_field(self, other)
        require_product(x.numerator(), y.numerator())
        require_product(x.denominator(), y.denominator())
        return _computed(operator.mul, x, y)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: BoltzmannLike) -> "Weight":
        return self + -read_weight(other)

    def __rsub__(self, other: BoltzmannLike) -> "Weight":
        return -self + other

    def __truediv__(self, other: BoltzmannLike) -> "Weight":
        return self * ~read_weight(other)

    def __rtruediv__(self, other: BoltzmannLike) -> "Weight":
        return ~self * other

    def __pos__(self) -> "Weight":
        return self

    def __neg__(self) -> "Weight":
        return Weight(-self.value)

    def __invert__(self) -> "Weight":
        return Weight(~self.value)

    def __pow__(self, exponent: BoltzmannLike) -> "Weight":
        if isinstance(exponent, Weight):
            if names_in(exponent.value) or exponent.number() not in ZZ:
                raise ValueError(f"({self})^({exponent}) is not a rational function")
            exponent = ZZ(exponent.number())
        power = integer(exponent, "an exponent in a weight")
        require_power(self.value.numerator(), abs(power))
        require_power(self.value.denominator(), abs(power))
        return _computed(operator.pow, self.value, power)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Weight, Number, Element)):
            return NotImplemented
        x, y = _in_one_field(self, other)
        return bool(x == y)

    def __hash__(self) -> int:
        # Equal weights may lie in different fields, but they have the same variables.
        names = names_in(self.value)
        return hash(frozenset(names) if names else self.number())

    def __bool__(self) -> bool:
        return bool(self.value)

    def is_zero(self) -> bool:
        """Return whether the weight is zero as a rational function."""
        return not self

    def number(self) -> RationalFunction:
        """Return a weight that has no variable as a rational number."""
        return self.value.numerator().constant_coefficient() / self.value.denominator().constant_coefficient()

    def __repr__(self) -> str:
        return repr(monic(self.value))

    def parent(self) -> type:
        # Sage's arithmetic asks any object that has this method; a type makes it defer to us.
        return Weight


def variable(name: str) -> Weight:
    """Return the variable of this name."""
    return Weight(field((name,)).gen())


def _refuse(value: object) -> NoReturn:
    raise TypeError(
        "a weight must be an exact rational function with rational coefficients, "
        f"not the {type(value).__name__} {value!r}"
    )


def read_weight(value: BoltzmannLike, declared: Names | None = None) -> Weight:
    """Read a number, a string or a Sage element. If names are ``declared``, a string may use no others."""
    if isinstance(value, Weight):
        return value
    if isinstance(value, Fraction):
        value = QQ((value.numerator, value.denominator))
    if isinstance(value, Integral) or parent(value) in (ZZ, QQ):
        return Weight(field(("z",))(value if parent(value) is QQ else int(value)))
    if isinstance(value, str):
        return _read_string(value, declared)
    if isinstance(value, Expression):
        return _read_expression(value)
    if isinstance(value, FractionFieldElement):
        ring = value.parent().ring()
        if ring.base_ring() is QQ and value.parent() is field(sort_names(ring.variable_names())):
            return Weight(value)
        return read_weight(value.numerator()) / value.denominator()
    if isinstance(value, (Polynomial, MPolynomial, LaurentPolynomial)):
        variables = [variable(name) for name in value.parent().variable_names()]
        terms = (
            prod((v**e for v, e in zip(variables, exponents, strict=True) if e), start=read_weight(c))
            for exponents, c in terms_of(value).items()
        )
        return sum(terms, read_weight(0))
    _refuse(value)


def _read_expression(expression: Expression) -> Weight:
    """Read a symbolic expression from its tree: its text cannot tell the variable e from the number."""
    if expression.is_symbol():
        return variable(str(expression))
    if expression.is_numeric():
        return read_weight(expression.pyobject())
    operation = getattr(expression.operator(), "__name__", None)
    if operation is None:
        raise TypeError(f"a weight must have rational coefficients, but {expression} is not a rational number")
    operations = {"add_vararg": operator.add, "mul_vararg": operator.mul, "pow": operator.pow}
    if operation not in operations:
        raise ValueError(f"the weight {expression} is not a rational function")
    return reduce(operations[operation], map(_read_expression, expression.operands()))


def _read_string(text: str, declared: Names | None) -> Weight:
    """Read a formula such as ``'(1 + t)*z^-2'``."""
    if re.search(_NAME + r"\s*\(", text):
        raise ValueError(f"the weight {text!r} is not a rational function")
    names = sort_names(re.findall(_NAME, text))
    for name in names:
        if name in _CONSTANTS and name not in (declared or ()):
            error = TypeError if declared is None else ValueError
            raise error(f"a weight must have rational coefficients, but {text!r} uses the constant {name}")
        if declared is not None and name not in declared:
            raise ValueError(
                f"the weight {text!r} uses {name}, which is not one of {', '.join(declared)}; "
                "declare it with parameters="
            )
    common = field(names or ("z",))
    # The variables are numbered, because Sage's parser reserves a name and may not know all letters.
    numbered = re.sub(_NAME, lambda match: f"v{names.index(match[0])}", text.replace("−", "-"))
    parser = Parser(
        make_int=lambda digits: Weight(common(ZZ(digits, 10))),
        make_float=lambda digits: _refuse(float(digits)),
        make_var={f"v{k}": Weight(common.gen(k)) for k in range(len(names))},
        implicit_multiplication=False,
    )
    try:
        if re.fullmatch(r"[\w\s+*/^().-]*", numbered, re.ASCII):
            return parser.parse_expression(numbered)
    except (SyntaxError, ZeroDivisionError):
        pass
    raise ValueError(f"cannot read the weight {text!r}; write it like '(1 + t)*z^-2'")


def free_parameters(weights: Iterable[BoltzmannLike]) -> Names:
    """
    The parameters in weights that are free entries of a table, where a user need not declare them.

    A string ``'e'`` is a letter like ``'d'`` here, while Sage's other constants are left to be refused.
    """
    names = set()
    for weight in weights:
        if isinstance(weight, str):
            names |= set(re.findall(_NAME, weight)) - (_CONSTANTS - {"e"})
        elif isinstance(weight, Element):
            names |= names_in(read_weight(weight).value)
    return sort_names(names - set(SPECTRAL))
