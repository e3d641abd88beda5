r"""
Saving

A pickle of this package holds Python's numbers, strings and containers, and the public calls that
rebuild the object from them. So it loads on any version of Sage. Sage's own pickles name classes
that move between versions, so polynomials are taken apart here.
"""

from collections.abc import Callable, Sequence

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField as NumberFieldBase
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .aliases import Plain, Reduced, Ring, RingElement, Unchecked
from .coefficients import fraction_field
from .polynomials import from_terms, terms_of

_NUMBER_FIELDS = ("cyclotomic", "quadratic", "number field")


class _Call:
    """Stands in a pickle for ``function(*arguments)``, which is called on loading."""

    def __init__(self, function: Callable[..., Unchecked], *arguments: Unchecked) -> None:
        self._reduced = function, arguments

    def __reduce__(self) -> Reduced:
        return self._reduced


def saved_call(function: Callable[..., Unchecked], *arguments: Unchecked) -> Unchecked:
    r"""
    Return an object that is loaded by calling ``function`` on the ``arguments``.

    EXAMPLES::

        sage: from sage_uturn.support.saving import saved_call
        sage: loads(dumps([saved_call(sorted, 'ba')]))
        [['a', 'b']]
    """
    return _Call(function, *arguments)


def _number_field(kind: str, data: Unchecked, name: str) -> Ring:
    """The field of this order, of this square root, or with this defining polynomial."""
    # Sage loads its number fields on first use, and so do we.
    from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField

    if kind == "cyclotomic":
        return CyclotomicField(data, name)
    return QuadraticField(QQ(data), name) if kind == "quadratic" else NumberField(QQ["x"](list(map(QQ, data))), name)


def _describe_number_field(ring: Ring) -> tuple[Plain, ...] | None:
    """Each of Sage's constructors chooses its own embedding, so we look for the one that gives this field."""
    if not ring.is_absolute():
        return None
    coefficients = [str(c) for c in ring.polynomial().list()]
    candidates: list[tuple[str, Plain]] = [("number field", coefficients)]
    if coefficients[1:] == ["0", "1"]:
        candidates.append(("quadratic", str(-ring.polynomial()[0])))
    if order := ring.polynomial().is_cyclotomic(certificate=True):
        candidates += [("cyclotomic", int(order))]
    descriptions = [(*candidate, ring.variable_name()) for candidate in candidates]
    return next((description for description in descriptions if _number_field(*description) is ring), None)


def _describe(ring: Ring) -> tuple[Plain, ...] | None:
    """The description that :func:`load_element` reads, or ``None`` for a ring that has none."""
    if ring is ZZ or ring is QQ:
        return ("ZZ",) if ring is ZZ else ("QQ",)
    if isinstance(ring, FiniteField):
        return "finite", int(ring.characteristic()), [int(c) for c in ring.modulus().list()], ring.variable_name()
    if isinstance(ring, NumberFieldBase):
        return _describe_number_field(ring)
    if isinstance(ring, FractionField_generic):
        below = _describe(ring.ring())
        return below and ("fractions", below)
    for name, cls in (("laurent", LaurentPolynomial), ("multivariate", MPolynomial), ("univariate", Polynomial)):
        if isinstance(ring.one(), cls):
            below = _describe(ring.base_ring())
            return below and (name, below, ring.variable_names())
    return None


def _ring(description: Sequence[Unchecked]) -> Ring:
    """Undo :func:`_describe`."""
    kind, *details = description
    if kind in ("ZZ", "QQ"):
        return ZZ if kind == "ZZ" else QQ
    if kind == "fractions":
        return fraction_field(_ring(details[0]))
    if kind == "finite":
        p, modulus, name = details
        return GF(p) if len(modulus) == 2 else GF(p ** (len(modulus) - 1), name, modulus=GF(p)["x"](modulus))
    if kind in _NUMBER_FIELDS:
        return _number_field(kind, *details)
    base, names = _ring(details[0]), details[1]
    if kind == "univariate":
        return PolynomialRing(base, names[0])
    return (LaurentPolynomialRing if kind == "laurent" else PolynomialRing)(base, len(names), names)


def _taken_apart(value: RingElement) -> Plain:
    """An exact value as plain data: a fraction is a pair, an algebraic number a list, a polynomial a dictionary."""
    if parent(value) is ZZ:
        return int(value)
    if parent(value) is QQ or isinstance(value, FractionFieldElement):
        return _taken_apart(value.numerator()), _taken_apart(value.denominator())
    if isinstance(parent(value), FiniteField):
        return [int(c) for c in value.polynomial().list()]
    if isinstance(parent(value), NumberFieldBase):
        return [str(c) for c in value.list()]
    return {exponents: _taken_apart(c) for exponents, c in terms_of(value).items()}


def load_element(ring: Sequence[Unchecked], value: Unchecked) -> RingElement:
    r"""
    Return a number, a polynomial or a fraction from the plain data under which it is saved.

    INPUT:

    - ``ring`` -- ``('ZZ',)``, ``('QQ',)``, ``('fractions', ring)``, or ``(kind, ring, names)`` where
      ``kind`` is ``'univariate'``, ``'multivariate'`` or ``'laurent'``; or one of the fields
      ``('finite', p, modulus, name)``, ``('cyclotomic', order, name)``, ``('quadratic', square, name)`` and
      ``('number field', polynomial, name)``
    - ``value`` -- an integer, a numerator with its denominator, a dictionary from exponents to
      coefficients, or the coefficients of the powers of a field's generator

    EXAMPLES::

        sage: from sage_uturn.support.saving import load_element
        sage: load_element(('laurent', ('QQ',), ('z1', 'z2')), {(1, -1): (2, 3)})
        2/3*z1*z2^-1
    """
    kind, built = ring[0], _ring(ring)
    if kind == "ZZ":
        return ZZ(value)
    if kind == "finite" or kind in _NUMBER_FIELDS:
        return sum((built(QQ(c)) * built.gen() ** k for k, c in enumerate(value)), built.zero())
    if kind in ("QQ", "fractions"):
        below = ("ZZ",) if kind == "QQ" else ring[1]
        numerator, denominator = (load_element(below, part) for part in value)
        return QQ((numerator, denominator)) if kind == "QQ" else built(numerator, denominator)
    terms = {exponents: load_element(ring[1], c) for exponents, c in value.items()}
    if kind == "laurent":
        return from_terms(built, terms)
    return built({exponents[0]: c for exponents, c in terms.items()} if kind == "univariate" else terms)


def plain(value: Unchecked) -> Unchecked:
    r"""
    Return ``value`` in the form in which it is saved.

    Numbers, polynomials and fractions over the rationals, number fields and finite fields are taken apart, inside
    tuples, lists and the values of dictionaries too. Anything else is left to its own pickling.

    EXAMPLES::

        sage: from sage_uturn.support.saving import plain
        sage: t = polygen(ZZ, 't')
        sage: loads(dumps(plain({'a': [1/(1 + t), 2/3]})))
        {'a': [1/(t + 1), 2/3]}
    """
    if type(value) in (tuple, list):
        return type(value)(map(plain, value))
    if type(value) is dict:
        return {key: plain(item) for key, item in value.items()}
    ring = parent(value)
    is_number = ring is ZZ or isinstance(ring, (NumberFieldBase, FiniteField))
    if is_number or isinstance(value, (Polynomial, MPolynomial, LaurentPolynomial, FractionFieldElement)):
        description = _describe(ring)
        if description and _ring(description) is ring:
            return saved_call(load_element, description, _taken_apart(value))
    return value
