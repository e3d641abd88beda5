"""The fields that coefficients lie in: the rationals, number fields, finite fields and the algebraic numbers."""

from collections.abc import Callable, Sequence
from functools import cache, reduce

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.rings.abc import AlgebraicField_common, NumberField_cyclotomic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.rational_field import QQ
from sage.structure.element import Element, get_coercion_model

from .aliases import Poly, Ring, RingElement, Unchecked
from .polynomials import terms_of

_LARGEST_CHARACTERISTIC = 2**29  # Singular finds common factors only below it.


def as_coefficient(value: Unchecked) -> RingElement:
    r"""
    Return ``value`` as an element of one of these fields, or ``None`` if it is none.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import as_coefficient
        sage: as_coefficient(Zmod(7)(3)).parent(), as_coefficient(0.5)
        (Finite Field of size 7, None)
    """
    if not isinstance(value, Element):
        return None
    ring = value.parent()
    if isinstance(value, IntegerMod_abstract):
        return GF(ring.order())(value) if ring.is_field() else None
    if hasattr(value, "to_cyclotomic_field"):
        return value.to_cyclotomic_field()
    if hasattr(ring, "is_maximal") and hasattr(ring, "number_field"):  # An order, such as the Gaussian integers.
        return ring.number_field()(value)
    return value if isinstance(ring, (NumberField, FiniteField, AlgebraicField_common)) else None


@cache
def common_coefficients(first: Ring, second: Ring) -> Ring:
    r"""
    Return a field that holds the fields ``first`` and ``second``. The rationals go with any.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import common_coefficients
        sage: common_coefficients(CyclotomicField(3), CyclotomicField(4))
        Cyclotomic Field of order 12 and degree 4
    """
    if first is second or QQ in (first, second):
        return second if first is QQ else first
    if isinstance(first, NumberField_cyclotomic) and isinstance(second, NumberField_cyclotomic):
        from sage.rings.number_field.number_field import CyclotomicField

        return CyclotomicField(lcm(*(field.gen().multiplicative_order() for field in (first, second))))
    try:
        common = get_coercion_model().common_parent(first, second)
    except TypeError:
        common = None
    if not isinstance(common, (NumberField, FiniteField, AlgebraicField_common)):
        raise TypeError(f"no field holds the coefficients of both {first} and {second}; convert them to one first")
    return common


def has_common_factors(ring: Ring) -> bool:
    r"""
    Return whether Sage can find the common factors of polynomials in this ``ring``.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import has_common_factors
        sage: has_common_factors(GF(2^61 - 1)['x, y'])
        False
    """
    return not isinstance(ring, MPolynomialRing_base) or ring.characteristic() < _LARGEST_CHARACTERISTIC


class _PartlyReduced(FractionFieldElement):
    """A fraction in which a common monomial is cancelled, and no other factor."""

    def reduce(self) -> None:
        numerator, denominator = self.numerator(), self.denominator()
        common = [min(powers) for powers in zip(*numerator.exponents(), *denominator.exponents(), strict=True)]
        monomial = numerator.parent().monomial(*common)
        parts = (_quotient(f, monomial) for f in (numerator, denominator if numerator else monomial))
        FractionFieldElement.__init__(self, self.parent(), *parts, coerce=False, reduce=False)


def _quotient(f: Poly, monomial: Poly) -> Poly:
    (shift,) = monomial.exponents()
    return f.parent()({exponents.esub(shift): c for exponents, c in zip(f.exponents(), f.coefficients(), strict=True)})


def is_relative(ring: Ring) -> bool:
    r"""
    Return whether a polynomial ``ring`` is over a relative number field. Sage can neither divide nor find ideals there.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import is_relative
        sage: is_relative(QQ['x, y'])
        False
    """
    base = ring.base_ring()
    return isinstance(ring, MPolynomialRing_base) and isinstance(base, NumberField) and not base.is_absolute()


@cache
def over_absolute_field(ring: Ring) -> tuple[Ring, Callable[[Poly], Poly], Callable[[Poly], Poly]]:
    r"""
    Return a polynomial ``ring`` over a relative number field as one over an absolute field, with the maps each way.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import over_absolute_field
        sage: R = QuadraticField(2).extension(polygen(QQ)^2 - 3, 'b')['x, y']
        sage: S, there, back = over_absolute_field(R)
        sage: S.base_ring().absolute_degree(), back(there(R.base_ring().gen() * R.gen()))
        (4, b*x)
    """
    field = ring.base_ring().absolute_field("primitive_element")
    absolute, (from_absolute, to_absolute) = ring.change_ring(field), field.structure()

    def there(f: Poly) -> Poly:
        return absolute({exponents: to_absolute(c) for exponents, c in terms_of(f).items()})

    def back(f: Poly) -> Poly:
        return ring({exponents: from_absolute(c) for exponents, c in terms_of(f).items()})

    return absolute, there, back


def exact_quotient(f: Poly, g: Poly) -> Poly:
    r"""
    Return the polynomial ``f`` over its factor ``g``.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import exact_quotient
        sage: x, y = QQ['x, y'].gens()
        sage: exact_quotient(x^2 - y^2, x + y)
        x - y
    """
    if not isinstance(f, MPolynomial_polydict) or not is_relative(f.parent()):
        return f // g
    _, there, back = over_absolute_field(f.parent())
    return back(there(f) // there(f.parent()(g)))


def common_factor(polynomials: Sequence[Poly]) -> Poly:
    r"""
    Return the greatest common factor of some ``polynomials``.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import common_factor
        sage: x, y = QQ['x, y'].gens()
        sage: common_factor([x^2 - y^2, x^2 + x*y])
        x + y
    """
    if not polynomials or not is_relative(polynomials[0].parent()):
        return gcd(polynomials)
    _, there, back = over_absolute_field(polynomials[0].parent())
    return back(gcd(list(map(there, polynomials))))


class _OverRelativeField(FractionFieldElement):
    """A fraction whose common factors are found over the absolute field."""

    def reduce(self) -> None:
        parts = self.numerator(), self.denominator()
        common = common_factor(parts)
        reduced = (exact_quotient(f, common) for f in parts)
        FractionFieldElement.__init__(self, self.parent(), *reduced, coerce=False, reduce=False)


@cache
def _own_fractions(ring: Ring, element_class: type) -> Ring:
    return FractionField_generic(ring, element_class)


def fraction_field(ring: Ring) -> Ring:
    r"""
    Return the fractions of a polynomial ``ring``. Over a very large prime field only monomials are cancelled.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import fraction_field
        sage: x, y = GF(2^61 - 1)['x, y'].gens()
        sage: fraction_field(x.parent())(x^2 + x, x*y)
        (x + 1)/y
    """
    if is_relative(ring):
        return _own_fractions(ring, _OverRelativeField)
    return ring.fraction_field() if has_common_factors(ring) else _own_fractions(ring, _PartlyReduced)


def common_multiple(polynomials: Sequence[Poly]) -> Poly:
    r"""
    Return a common multiple of some ``polynomials``: the least, wherever Sage can find it.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import common_multiple
        sage: x, y = GF(2^61 - 1)['x, y'].gens()
        sage: common_multiple([x*y, x^2, x + 1])
        x^3*y + x^2*y
    """
    if not polynomials:
        return QQ.one()
    ring = polynomials[0].parent()
    if has_common_factors(ring) and not isinstance(polynomials[0], MPolynomial_polydict):
        return lcm(polynomials)
    return reduce(lambda f, g: f * fraction_field(ring)(g, f).numerator(), dict.fromkeys(polynomials))


def exact_name(field: Ring) -> str:
    r"""
    Return a text that only this ``field`` of coefficients has.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import exact_name
        sage: exact_name(GF(9, 'a', modulus=[1, 0, 1]))
        'Finite Field in a of size 3^2 modulo x^2 + 1'
    """
    if isinstance(field, FiniteField):
        return f"{field} modulo {field.modulus()}"
    is_relative = isinstance(field, NumberField) and not field.is_absolute()
    return f"{field}, the {exact_name(field.base_field())}" if is_relative else str(field)


def exact_digits(c: RingElement) -> str:
    r"""
    Return a text that only the coefficient ``c`` has in its field. Algebraic numbers that differ can print alike.

    EXAMPLES::

        sage: from sage_uturn.support.coefficients import exact_digits
        sage: exact_digits(AA(2).sqrt()), exact_digits(2/3)
        ('root of x^2 - 2 near (67, 0)/48', '2/3')
    """
    if not isinstance(c.parent(), AlgebraicField_common):
        return str(c)
    polynomial = c.minpoly() * c.minpoly().denominator()
    degree, length = polynomial.degree(), sum(map(abs, polynomial.coefficients()))
    # By Mahler's bound, two roots are further apart than the diagonal of a square of the side 1/scale.
    scale = 2 * degree ** (degree + 1) * length ** (degree - 1)
    return f"root of {polynomial} near ({(c.real() * scale).floor()}, {(c.imag() * scale).floor()})/{scale}"
