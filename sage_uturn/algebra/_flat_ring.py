"""The ring of a result: one flat ring, or Laurent polynomials over a ring of parameters."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from math import prod
from operator import methodcaller

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from ..support.aliases import Key, Laurent, Poly, RationalFunction, Ring, RingElement, Vector
from ..support.identity import Identity, OnceForEach, distinct
from ..support.polynomials import check_product, require_polynomial, terms_of, without_overflow
from .fields import Names, cleared, monic, substitute


class FlatRing:
    """
    The least ``ring`` that holds some ``weights``, which lie in a ``field`` with the variables ``names``.

    It is of numbers if there is no variable, of Laurent polynomials if every denominator is a monomial, and
    else the field itself. Its coefficients are integers if they can be.
    """

    def __init__(self, field: Ring, names: Names, weights: Iterable[RationalFunction]) -> None:
        self.field, self.names = field, names
        weights = distinct(weights)
        self.is_laurent = all(weight.denominator().number_of_terms() == 1 for weight in weights)
        base = field.base_ring()
        if base is QQ and all(c in ZZ for weight in weights for c in weight.numerator().coefficients()):
            base = ZZ
        self.ring = base if not names else LaurentPolynomialRing(base, len(names), names) if self.is_laurent else field

    def quotient(self, numerator: Poly, denominator: Poly) -> RingElement:
        """Return the element of the ring with this ``numerator`` and ``denominator``."""
        for part in (numerator, denominator):
            check_product([[part]])
        if not self.names:
            return self.ring(numerator.constant_coefficient() / denominator.constant_coefficient())
        if not self.is_laurent:
            return monic(self.field(numerator, denominator))
        ((shift, c),) = terms_of(denominator).items()
        polynomial = numerator if c == 1 else numerator * ~c
        if polynomial.base_ring() is not self.ring.base_ring():
            polynomial = polynomial.change_ring(self.ring.base_ring())  # Calling the ring would take quadratic time.
        return self.ring(polynomial) * self.ring.monomial(*(-e for e in shift))

    def quotients(self, numerators: Mapping[Key, Poly], denominator: Poly) -> dict[Key, RingElement]:
        """Return many ``numerators`` over one ``denominator``. Equal ones, which a matrix is full of, are done once."""
        if self.is_laurent and denominator.number_of_terms() > 1:
            quotient = cache(lambda numerator: self(self.field(numerator, denominator)))
        else:
            quotient = cache(lambda numerator: self.quotient(numerator, denominator))
        once = OnceForEach(quotient)  # A polynomial is slow to hash.
        return {key: once(numerator) for key, numerator in numerators.items()}

    def __call__(self, value: RationalFunction) -> RingElement:
        return self.quotient(value.numerator(), value.denominator())

    def holds(self, value: RationalFunction) -> bool:
        """Return whether a ``value`` with a monic denominator lies in the ring."""
        if self.ring is self.field:
            return True
        base = self.ring.base_ring() if self.names else self.ring
        return value.denominator().number_of_terms() == 1 and all(c in base for c in value.numerator().coefficients())

    def product(self, weights: Sequence[RationalFunction]) -> RingElement:
        """Return the product of some ``weights``, in the ring."""
        # A large state has each weight many times, and a power is far quicker than so many products.
        times = Counter(map(Identity, weights))
        parts = [
            [(part(weight.thing), k) for weight, k in times.items()]
            for part in map(methodcaller, ("numerator", "denominator"))
        ]
        for part in parts:
            check_product([f] for f, k in part for _ in range(k))
        with without_overflow():
            return self.quotient(*(prod(f**k for f, k in part) for part in parts))

    def _parts(self, f: Laurent) -> tuple[Poly, Poly]:
        """The numerator and the denominator of a Laurent polynomial whose base ring has the other variables."""
        terms, base, own = terms_of(f), f.base_ring(), f.parent().variable_names()
        others = [name for name in self.names if name not in own] and base.variable_names()
        common = base.one()
        if others and base.is_field():
            terms, common = cleared(terms) if terms else (terms, base.ring().one())
        lowest = [min(powers) for powers in zip(*terms, [0] * len(own), strict=True)]

        def polynomial(coefficients: Mapping[Vector, RingElement]) -> Poly:
            flat = {}
            for exponents, c in coefficients.items():
                powers = {name: e - low for name, e, low in zip(own, exponents, lowest, strict=True)}
                for more, number in terms_of(c).items() if others else [((), c)]:
                    powers.update(zip(others, more, strict=True))
                    flat[tuple(powers.get(name, 0) for name in self.names)] = number
            return self.field.ring()(flat)

        return polynomial(terms), polynomial({(0,) * len(own): common})

    def flattened(self, f: Laurent) -> RingElement:
        """Return a Laurent polynomial ``f``, whose base ring has the other variables, as an element of the ring."""
        return self.quotient(*self._parts(f))

    def in_field(self, f: Laurent) -> RationalFunction:
        """Return such a Laurent polynomial ``f``, or any element of the ring, as a fraction."""
        return self.field(*self._parts(f)) if isinstance(f, LaurentPolynomial) else self.field(f)


def common_one(base: Ring, values: Iterable[RingElement]) -> RingElement:
    """Return the 1 of a ring that holds some ``values``, and the coefficients in ``base``."""
    rings = [value.parent() for value in values] + [base] * (base is not QQ)
    try:
        return get_coercion_model().common_parent(*rings, ZZ).one()
    except TypeError:
        raise TypeError(f"the values must lie in one ring, not in {' and '.join(map(str, set(rings)))}") from None


def coefficient_ring(field: Ring, values: list[RationalFunction], count: int) -> Ring:
    """
    Return the least ring that has the coefficients of some ``values`` in the first ``count`` variables of a ``field``.
    """
    names, base = field.variable_names()[count:], field.base_ring()
    integral = base is QQ and all(c in ZZ for value in values for c in value.numerator().coefficients())
    if not names:
        return ZZ if integral else base
    if len(names) == 1:  # Sage keeps every coefficient of a polynomial in one variable, zero or not.
        degrees = (f.degrees()[count] for value in values for f in (value.numerator(), value.denominator()))
        require_polynomial(int(max(degrees, default=0)) + 1, 0)
    if any(any(exponents[count:]) for value in values for exponents in terms_of(value.denominator())):
        return PolynomialRing(base, names).fraction_field()
    return PolynomialRing(ZZ if integral else base, names)


def split_terms(value: RationalFunction, count: int, base: Ring) -> dict[Vector, RingElement]:
    """Return the terms of a ``value`` as a Laurent polynomial over ``base`` in the first ``count`` variables."""
    field, wide = value.parent(), base.fraction_field()
    names = field.variable_names()
    poles = {exponents[:count] for exponents in terms_of(value.denominator())}
    if len(poles) > 1:
        spectral = ", ".join(names[:count])
        raise ValueError(
            f"the weight {value} is not a Laurent polynomial in {spectral}; a VertexModel makes no such demand"
        )
    pole = poles.pop()
    images = {name: wide.one() if k < count else wide(name) for k, name in enumerate(names)}
    parts: dict[Vector, RingElement] = defaultdict(int)
    for c, monomial in value.numerator():
        degrees = monomial.degrees()
        parts[tuple(int(degrees[k]) - pole[k] for k in range(count))] += c * monomial
    return {e: base(substitute(field(part) / value.denominator(), images, wide.one())) for e, part in parts.items()}
