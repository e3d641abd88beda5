"""
Boltzmann weights as rational functions over QQ in named variables.

All variables live in one flat field, because products in a tower of fraction fields can come out
wrong on Sage 9.5.
"""

import ast
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import prod
from numbers import Integral
from typing import Any

from sage.arith.functions import lcm
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, parent

from ..roots._numbers import integer
from ..roots._rings import terms_of

Names = tuple[str, ...]
SPECTRAL = ("z", "z_i", "z_j", "z_k")
_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def sort_names(names: Iterable[str]) -> Names:
    """Spectral parameters first, then the others alphabetically."""
    return tuple(sorted(set(names), key=lambda name: (name not in SPECTRAL, name)))


@lru_cache(maxsize=64)
def field(names: Names) -> Any:
    return PolynomialRing(QQ, len(names), names).fraction_field()


def names_in(value: Any) -> set[str]:
    """The variables that occur in an element of a flat field."""
    return {str(v) for part in (value.numerator(), value.denominator()) for v in part.variables()}


def monic(value: Any) -> Any:
    """Make the denominator monic: Sage does not, and equal fractions can then hash differently."""
    numerator, denominator = value.numerator(), value.denominator()
    return value.parent()(numerator / denominator.lc(), denominator / denominator.lc())


def cleared(fractions: Mapping[Any, Any]) -> tuple[dict[Any, Any], Any]:
    """The numerators over the least common denominator, and that denominator."""
    common = lcm([value.denominator() for value in fractions.values()])
    return {key: value.numerator() * (common // value.denominator()) for key, value in fractions.items()}, common


def substitute(value: Any, images: Mapping[str, Any], one: Any) -> Any:
    """Evaluate an element of a flat field, by arithmetic alone, in the ring of ``one``."""
    names = value.parent().variable_names()

    def image(polynomial: Any) -> Any:
        terms = (
            prod((images[name] ** e for name, e in zip(names, exponents, strict=True) if e), start=one * c)
            for exponents, c in terms_of(polynomial).items()
        )
        return sum(terms, one * 0)

    numerator, denominator = value.numerator(), value.denominator()
    return image(numerator) if denominator == 1 else image(numerator) / image(denominator)


def move(value: Any, target: Any, **images: Any) -> Any:
    """Carry a weight to the field ``target``, by name unless ``images`` says otherwise."""
    if value.parent() is target and not images:
        return monic(value)
    return monic(substitute(value, {**target.gens_dict(), **images}, target.one()))


def _binary(operation: Callable[[Any, Any], Any], reflected: bool = False) -> Callable[["Weight", Any], Any]:
    def method(self: "Weight", other: Any) -> Any:
        pair = [self.value, Weight.read(other).value]
        if pair[0].parent() is not pair[1].parent():
            common = field(sort_names(name for value in pair for name in value.parent().variable_names()))
            pair = [move(value, common) for value in pair]
        return Weight(operation(*(pair[::-1] if reflected else pair)))

    return method


class Weight:
    """
    A weight whose field grows to hold whatever it meets.

    A user's function gets its ``z`` in this form, so that it can multiply it by a parameter of any
    ring, where Sage would find no common parent.
    """

    def __init__(self, value: Any) -> None:
        self.value = value

    __add__ = __radd__ = _binary(operator.add)
    __mul__ = __rmul__ = _binary(operator.mul)
    __sub__, __rsub__ = _binary(operator.sub), _binary(operator.sub, True)
    __truediv__, __rtruediv__ = _binary(operator.truediv), _binary(operator.truediv, True)

    def __neg__(self) -> "Weight":
        return Weight(-self.value)

    def __invert__(self) -> "Weight":
        return Weight(~self.value)

    def __pow__(self, exponent: Any) -> "Weight":
        return Weight(self.value ** integer(exponent, "an exponent in a weight"))

    def __repr__(self) -> str:
        return repr(self.value)

    def parent(self) -> Any:
        # Sage's arithmetic asks any object that has this method; a type makes it defer to us.
        return Weight

    @staticmethod
    def variable(name: str) -> "Weight":
        return Weight(field((name,)).gen())

    @staticmethod
    def read(value: Any, allowed: Names | None = None) -> "Weight":
        """Read a number, a string or a Sage element; a string may only use ``allowed`` names."""
        if isinstance(value, Weight):
            return value
        if isinstance(value, Fraction):
            value = QQ((value.numerator, value.denominator))
        if isinstance(value, Integral) or parent(value) in (ZZ, QQ):
            return Weight(field(("z",))(value if parent(value) is QQ else int(value)))
        if isinstance(value, (str, Expression)):
            return _parse(str(value), allowed if isinstance(value, str) else None)
        if isinstance(value, FractionFieldElement):
            ring = value.parent().ring()
            if ring.base_ring() is QQ and value.parent() is field(sort_names(ring.variable_names())):
                return Weight(value)
            return Weight.read(value.numerator()) / value.denominator()
        if isinstance(value, (Polynomial, MPolynomial, LaurentPolynomial)):
            variables = [Weight.variable(name) for name in value.parent().variable_names()]
            terms = (
                prod((v**e for v, e in zip(variables, exponents, strict=True) if e), start=Weight.read(c))
                for exponents, c in terms_of(value).items()
            )
            return sum(terms, Weight.read(0))
        raise TypeError(
            "a weight must be an exact rational function with rational coefficients, "
            f"not the {type(value).__name__} {value!r}"
        )


def _parse(text: str, allowed: Names | None) -> Weight:
    def walk(node: ast.AST) -> Weight:
        if isinstance(node, ast.Constant) and not isinstance(node.value, str):
            return Weight.read(node.value)
        if isinstance(node, ast.Name):
            if allowed is not None and node.id not in allowed:
                raise ValueError(
                    f"the weight {text!r} uses {node.id}, which is not one of {', '.join(allowed)}; "
                    "declare it with parameters="
                )
            if allowed is None and node.id in ("I", "pi", "e"):
                raise TypeError(f"a weight must have rational coefficients, but {text} uses {node.id}")
            return Weight.variable(node.id)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, (ast.USub, ast.UAdd)):
            return -walk(node.operand) if isinstance(node.op, ast.USub) else walk(node.operand)
        if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
            return _OPERATORS[type(node.op)](walk(node.left), walk(node.right))
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
            exponent = monic(walk(node.right).value)
            if not names_in(exponent) and (power := exponent.numerator().constant_coefficient()) in ZZ:
                return walk(node.left) ** int(power)
        raise ValueError(f"the weight {text!r} is not a rational function")

    try:
        return walk(ast.parse(text.strip().replace("^", "**").replace("−", "-"), mode="eval").body)
    except (SyntaxError, ZeroDivisionError):
        raise ValueError(f"cannot read the weight {text!r}; write it like '(1 + t)*z^-2'") from None


def names_in_strings(weights: Mapping[Any, Any]) -> Names:
    """The parameters in those weights that are strings, where a user need not declare them."""
    found = (name for w in weights.values() if isinstance(w, str) for name in re.findall(r"[A-Za-z]\w*", w))
    return sort_names(name for name in found if name not in SPECTRAL)
