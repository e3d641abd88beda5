"""Boltzmann weights as users write them: numbers, strings, Sage elements and the results of functions."""

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from numbers import Integral, Number
from typing import NoReturn

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.misc.parser import Parser
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression, FieldElement, parent
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from ..support.aliases import BoltzmannLike, Laurent, RationalFunction, Reduced, RingElement, SageParent, Unchecked
from ..support.arguments import integer, is_sympy
from ..support.coefficients import as_coefficient, common_coefficients
from ..support.limits import limits
from ..support.polynomials import check_exponent, terms_of
from ..support.saving import plain
from ._formula_text import (
    CONSTANTS,
    NUMBER_FIELD,
    VARIABLE,
    check_names,
    for_function,
    for_missing_star,
    refuse_function,
)
from ._growth import require_power, require_product
from .fields import (
    ROOT,
    SPECTRAL,
    Names,
    bare,
    common_field,
    exact_text,
    field,
    generator,
    monic,
    move,
    names_in,
    sort_names,
    square_root,
    without_even_roots,
)


def _in_one_field(first: "Weight", second: BoltzmannLike) -> tuple[RationalFunction, RationalFunction]:
    x, y = first.value, read_weight(second).value
    if x.parent() is y.parent():
        return x, y
    base = common_coefficients(x.parent().base_ring(), y.parent().base_ring())
    common = field(sort_names(x.parent().variable_names() + y.parent().variable_names()), base)
    return move(x, common), move(y, common)


def _computed(operation: Callable[..., RationalFunction], *operands: RationalFunction) -> "Weight":
    try:
        return Weight(operation(*operands))
    except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
        raise ValueError("an exponent in a weight is too large for Sage's polynomials") from None


class AlgebraOverWeights:
    """The mark of an element that takes weights as its scalars, and is none itself."""


class Weight(FieldElement):
    """
    A weight with this ``value``, whose field grows to hold whatever it meets.

    A user's function gets its ``z`` in this form, so that it can multiply it by a parameter of any
    ring, where Sage would find no common parent. It is an element of ``WEIGHTS``, so Sage's own
    functions, such as ``q_binomial``, take it. Arithmetic that would not fit in memory is refused.
    """

    def __init__(self, value: RationalFunction) -> None:
        FieldElement.__init__(self, WEIGHTS)
        self.value = value

    def __add__(self, other: BoltzmannLike) -> "Weight":
        if isinstance(other, AlgebraOverWeights):
            return NotImplemented
        x, y = _in_one_field(self, other)
        if x.denominator() != y.denominator():
            require_product(x.numerator(), y.denominator())
            require_product(x.denominator(), y.numerator())
            require_product(x.denominator(), y.denominator())
        return _computed(operator.add, x, y)

    def __mul__(self, other: BoltzmannLike) -> "Weight":
        if isinstance(other, AlgebraOverWeights):
            return NotImplemented
        x, y = _in_one_field(self, other)
        require_product(x.numerator(), y.numerator())
        require_product(x.denominator(), y.denominator())
        return _computed(operator.mul, x, y)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: BoltzmannLike) -> "Weight":
        return NotImplemented if isinstance(other, AlgebraOverWeights) else self + -read_weight(other)

    def __rsub__(self, other: BoltzmannLike) -> "Weight":
        return -self + other

    def __truediv__(self, other: BoltzmannLike) -> "Weight":
        return self * ~read_weight(other)

    def __rtruediv__(self, other: BoltzmannLike) -> "Weight":
        return ~self * other

    # Sage calls these once it has coerced the other operand.
    _add_, _sub_, _mul_, _div_ = __add__, __sub__, __mul__, __truediv__

    def __pos__(self) -> "Weight":
        return self

    def __neg__(self) -> "Weight":
        return Weight(-self.value)

    def __invert__(self) -> "Weight":
        return Weight(~self.value)

    def __pow__(self, exponent: BoltzmannLike) -> "Weight":
        exponent = read_weight(exponent) if is_sympy(exponent) else exponent
        if isinstance(exponent, Weight):
            if names_in(exponent.value) or parent(exponent.number()) is not QQ:
                advice = for_function("exp", True) if names_in(exponent.value) else ""
                raise ValueError(f"({self})^({exponent}) is not a rational function{advice}")
            exponent = exponent.number()
        if isinstance(exponent, Fraction) or parent(exponent) is QQ:
            twice = 2 * QQ(exponent)
            if twice not in ZZ:
                advice = "powers are integers or halves" if names_in(self.value) else NUMBER_FIELD
                raise ValueError(f"({self})^({exponent}) is not a rational function: {advice}")
            return self.sqrt() ** ZZ(twice) if ZZ(twice) % 2 else self ** ZZ(twice / 2)
        power = integer(exponent, "an exponent in a weight")
        require_power(self.value.numerator(), abs(power))
        require_power(self.value.denominator(), abs(power))
        return _computed(operator.pow, self.value, power)

    def sqrt(self) -> "Weight":
        """Return the square root of a monomial, in the roots of its variables."""
        roots = [ROOT + bare(name) for name in names_in(self.value)]
        try:
            root = square_root(move(self.value, common_field([self.value], roots)))
        except ValueError:
            if not roots:
                raise ValueError(
                    f"the square root of {self} is not rational; {NUMBER_FIELD}. "
                    "If it is the root of z, give it to sqrt_z"
                ) from None
            raise ValueError(
                f"the square root of {self} is not a rational function of the roots of its variables; "
                "if it is the value of z, give one to sqrt_z instead"
            ) from None
        return Weight(without_even_roots(root))

    def substituted(self, values: Mapping[str, "Weight"]) -> "Weight":
        """Return the weight with all these ``values`` put in at once."""
        images = {}
        for name in names_in(self.value):
            if name in values:
                images[name] = values[name].value
            elif bare(name) in values:
                images[name] = values[bare(name)].sqrt().value
            elif ROOT + name in values:
                images[name] = (values[ROOT + name] ** 2).value
        if not images:
            return self
        # The constant keeps the field of the coefficients.
        common = common_field([self.value.parent().one(), *images.values()], names_in(self.value) - set(images))
        images = {name: move(image, common) for name, image in images.items()}
        return Weight(without_even_roots(move(self.value, common, **images)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Number, Element)) and not is_sympy(other):
            return NotImplemented
        x, y = _in_one_field(self, other)
        return bool(x == y)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _richcmp_(self, other: "Weight", op: int) -> bool:
        return self == other if op == op_EQ else self != other if op == op_NE else NotImplemented

    def __reduce__(self) -> Reduced:
        return read_weight, (plain(self.value),)

    def __hash__(self) -> int:
        # Equal weights may lie in different fields, but they have the same variables.
        names = set(map(bare, names_in(self.value)))
        return hash(frozenset(names) if names else self.number())

    def __bool__(self) -> bool:
        return bool(self.value)

    def is_zero(self) -> bool:
        """Return whether the weight is zero as a rational function."""
        return not self

    def number(self) -> RationalFunction:
        """Return a weight that has no variable as a number."""
        return self.value.numerator().constant_coefficient() / self.value.denominator().constant_coefficient()

    def in_sage(self) -> RationalFunction:
        """Return the weight in the field of the variables that occur in it, or as a number if there are none."""
        value = without_even_roots(self.value)
        return move(value, common_field([value])) if names_in(value) else self.number()

    def text(self) -> str:
        """Return a text that tells the weight from every other."""
        value = without_even_roots(self.value)
        is_in_order = value.parent().base_ring() is QQ and value.parent().ngens() == 1
        return exact_text(value if is_in_order else move(value, common_field([value])))

    def _repr_(self) -> str:
        return repr(monic(self.value))


class _AllWeights(UniqueRepresentation, Parent):
    """The rational functions in any variables, into which every ring of Sage that has such elements coerces."""

    def __init__(self) -> None:
        Parent.__init__(self, base=ZZ, category=Fields())

    def _repr_(self) -> str:
        return "Field of Boltzmann weights"

    def _element_constructor_(self, value: BoltzmannLike = 0) -> Weight:
        return read_weight(value)

    def _coerce_map_from_(self, other: SageParent) -> bool:
        """An inexact ring coerces too, so that reading its element gives the reason of the refusal."""
        if not isinstance(other, Parent):
            return other in (int, bool, float, Fraction)
        return other in CommutativeRings() and not _is_over_weights(other)

    def _an_element_(self) -> Weight:
        return variable("z")

    def characteristic(self) -> RingElement:
        """That of the rationals. A weight takes another only from the coefficients that it meets."""
        return ZZ.zero()


WEIGHTS = _AllWeights()


def _is_over_weights(ring: SageParent) -> bool:
    base = ring.base_ring()
    return base is WEIGHTS or (base is not None and base is not ring and _is_over_weights(base))


def variable(name: str) -> Weight:
    """Return the variable of this ``name``."""
    return Weight(field((name,)).gen())


def _refuse(value: object) -> NoReturn:
    raise TypeError(
        "a weight must be an exact rational function over the rationals, a number field or a finite field, "
        f"not the {type(value).__name__} {value!r}"
    )


def read_weight(value: BoltzmannLike, declared: Names | None = None, known: Iterable[str] = ()) -> Weight:
    """
    Read a ``value``: a number, a string, or an element of Sage or SymPy.

    If names are ``declared``, a string may use no others. These and the ``known`` ones are variables in a string
    even where Sage has a constant of that name, such as e.
    """
    if isinstance(value, Weight):
        return value
    if isinstance(value, Fraction):
        value = QQ((value.numerator, value.denominator))
    if isinstance(value, Integral) or parent(value) in (ZZ, QQ):
        return Weight(field(("z",))(value if parent(value) is QQ else int(value)))
    if isinstance(value, str):
        return _read_string(value, declared, {*(declared or ()), *map(bare, known)})
    if is_sympy(value):
        return _read_sympy(value)
    if isinstance(value, Expression):
        return _read_expression(value)
    if isinstance(parent(value), FractionField_generic):
        ring = value.parent().ring()
        if ring.base_ring() is QQ and value.parent() is field(sort_names(ring.variable_names())):
            return Weight(value)
        return read_weight(value.numerator()) / value.denominator()
    if isinstance(value, (Polynomial, MPolynomial, LaurentPolynomial)):
        return _read_polynomial(value)
    if (number := as_coefficient(value)) is None:
        _refuse(value)
    return Weight(field(("z",), number.parent())(number))


def _read_polynomial(f: Laurent) -> Weight:
    """A polynomial or Laurent polynomial of Sage as a weight, with its variables known by their names."""
    terms, names = terms_of(f), f.parent().variable_names()
    used = sort_names(name for k, name in enumerate(names) if any(exponents[k] for exponents in terms))
    if used and f.base_ring() in (ZZ, QQ) and used == field(used).variable_names():
        # In one step, since a sum of many fractions takes quadratic time.
        places, ring = [names.index(name) for name in used], field(used).ring()
        lowest = {k: min(0, *(exponents[k] for exponents in terms)) for k in places}
        shifted = {tuple(exponents[k] - lowest[k] for k in places): c for exponents, c in terms.items()}
        check_exponent(max(*map(max, shifted), -min(lowest.values())))
        return _computed(lambda: field(used)(ring(shifted), ring({tuple(-lowest[k] for k in places): 1})))
    variables = list(map(variable, names))
    monomials = (
        reduce(operator.mul, (v**e for v, e in zip(variables, exponents, strict=True) if e), read_weight(c))
        for exponents, c in terms.items()
    )
    return reduce(operator.add, monomials, read_weight(0))


def _read_expression(expression: Expression) -> Weight:
    """Read a symbolic expression from its tree: its text cannot tell the variable e from the number."""
    if expression.is_symbol():
        return variable(str(expression))
    if expression.is_numeric():
        return read_weight(expression.pyobject())
    if (function := expression.operator()) is None:
        raise TypeError(f"{expression} is not a rational number; {NUMBER_FIELD}")
    operation = getattr(function, "__name__", str(function))
    operations = {"add_vararg": operator.add, "mul_vararg": operator.mul, "pow": operator.pow}
    if operation not in operations:
        refuse_function(expression, operation, bool(expression.variables()))
    return reduce(operations[operation], map(_read_expression, expression.operands()))


def _read_sympy(expression: Unchecked) -> Weight:
    """Read an expression of SymPy from its tree."""
    if expression.is_Symbol:
        if not expression.name.isidentifier() or expression.is_Dummy or not expression.is_commutative:
            raise ValueError(f"the symbol {expression} of SymPy must commute, and have a plain name such as t_1")
        return variable(expression.name)
    if expression.is_Rational:
        return read_weight(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Float:
        _refuse(expression)
    if expression.is_Atom:
        raise TypeError(f"{expression} is not a rational number; {NUMBER_FIELD}")
    if hasattr(expression, "as_poly") and expression.is_Poly:
        return _read_sympy(expression.as_expr())
    operations = {"Add": operator.add, "Mul": operator.mul, "Pow": operator.pow}
    if (operation := type(expression).__name__) not in operations:
        refuse_function(expression, operation, bool(expression.free_symbols))
    return reduce(operations[operation], map(_read_sympy, expression.args))


def _read_string(text: str, declared: Names | None, variables: set[str]) -> Weight:
    """Read a formula such as ``'(1 + t)*z^-2'``, in which the names of these ``variables`` are no constants."""
    names = sort_names(re.findall(VARIABLE, text))
    check_names(text, names, declared, variables)
    return _parsed(text, names, limits.terms)


@lru_cache(maxsize=1024)
def _parsed(text: str, names: Names, most_terms: int) -> Weight:
    """The weight of a formula with these variables. Whether it is refused depends on the limit on terms."""
    common = field(names or ("z",))
    # The variables are numbered, because Sage's parser reserves a name and may not know all letters.
    numbered = re.sub(VARIABLE, lambda match: f"v{names.index(match[0])}", text.replace("−", "-"))
    parser = Parser(
        make_int=lambda digits: Weight(common(ZZ(digits, 10))),
        make_float=lambda digits: _refuse(float(digits)),
        make_var={f"v{k}": Weight(generator(common, name)) for k, name in enumerate(names)},
        make_function={"sqrt": Weight.sqrt},
        implicit_multiplication=False,
    )
    try:
        if re.fullmatch(r"[\w\s+*/^().-]*", numbered, re.ASCII):
            return parser.parse_expression(numbered)
    except (SyntaxError, ZeroDivisionError):
        pass
    advice = for_missing_star(text, ["sqrt"]) or "; write it like '(1 + t)*z^-2'"
    raise ValueError(f"cannot read the weight {text!r}{advice}")


def free_parameters(weights: Iterable[BoltzmannLike]) -> Names:
    """
    Return the parameters in ``weights`` that are free entries of a table, where a user need not declare them.

    A string ``'e'`` is a letter like ``'d'`` here, while Sage's other constants are left to be refused.
    """
    names = set()
    for weight in weights:
        if isinstance(weight, str):
            names |= set(re.findall(VARIABLE, weight)) - (CONSTANTS - {"e"})
        elif isinstance(weight, Element) or is_sympy(weight):
            names |= names_in(read_weight(weight).value)
    return sort_names(name for name in names if bare(name) not in SPECTRAL)
