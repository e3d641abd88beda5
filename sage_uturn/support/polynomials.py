"""The Laurent polynomial rings, and fast ways in and out of them."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache

import numpy as np
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing, LaurentPolynomialRing_univariate
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular, MPolynomialRing_libsingular
from sage.rings.polynomial.polydict import ETuple

from .aliases import Array, Laurent, Poly, Ring, RingElement, Vector
from .limits import require_within

INT64_BOUND = 2**62  # Two numbers below this can be added in NumPy's int64.
_EXPONENT_BOUND = 2**30  # Sage keeps exponents in C ints.


@lru_cache(maxsize=128)
def laurent_ring(size: int, spin: bool = False, base: Ring = ZZ) -> Ring:
    r"""
    Return the ring over ``base`` in ``size`` variables z1, z2, ... or, if ``spin``, in their square roots.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import laurent_ring
        sage: laurent_ring(2, spin=True)
        Multivariate Laurent Polynomial Ring in x1, x2 over Integer Ring
    """
    return LaurentPolynomialRing(base, size, [f"{'x' if spin else 'z'}{i + 1}" for i in range(size)])


def object_array(values: list[RingElement]) -> Array:
    r"""
    Return an array of the ``values``, which may be ring elements that ``np.array`` would try to unpack.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import object_array
        sage: object_array([polygen(ZZ) + 1]).shape
        (1,)
    """
    return np.fromiter(values, dtype=object, count=len(values))


def check_exponent(largest: int) -> None:
    r"""
    Refuse a polynomial whose ``largest`` exponent would silently wrap round in Sage.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import check_exponent
        sage: check_exponent(2^40)
        Traceback (most recent call last):
        ...
        ValueError: an exponent of 41 bits is too large for Sage's polynomials
    """
    if largest >= _EXPONENT_BOUND:
        raise ValueError(f"an exponent of {int(largest).bit_length()} bits is too large for Sage's polynomials")


@contextmanager
def without_overflow() -> Iterator[None]:
    r"""
    Turn an overflow in a block into a ``ValueError``. The more variables a ring has, the fewer bits for each exponent.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import without_overflow
        sage: with without_overflow(): QQ['a, b, c, d'].gen()^70000
        Traceback (most recent call last):
        ...
        ValueError: the exponents are too large for Sage's polynomials
    """
    try:
        yield
    except OverflowError:
        raise ValueError("the exponents are too large for Sage's polynomials") from None


def check_product(factors: Iterable[Iterable[Poly]]) -> None:
    r"""
    Refuse a product whose exponents may wrap round. Each of the ``factors`` is one of some polynomials in one ring.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import check_product
        sage: x, y = QQ['x, y'].gens()
        sage: check_product([[x^(2^29), y], [y^(2^29)]])
        sage: check_product([[x^(2^29), y], [x^(2^29)]])
        Traceback (most recent call last):
        ...
        ValueError: an exponent of 31 bits is too large for Sage's polynomials
    """
    choices = [list(factor) for factor in factors]
    if sum(int(max((f.degree() for f in factor), default=0)) for factor in choices) >= _EXPONENT_BOUND:
        choices = list(filter(None, choices))
        for x in choices[0][0].parent().gens():
            check_exponent(sum(int(max(f.degree(x) for f in factor)) for factor in choices))


def require_polynomial(terms: int, bits: int) -> None:
    r"""
    Refuse a weight of too many ``terms``, with so many ``bits`` in a coefficient; 64 bits count as one more term.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import require_polynomial
        sage: require_polynomial(1000, 1000)
    """
    require_within("terms", terms * (1 + bits // 64), "a weight may take the room of {} terms")


class _Streamed(dict[Vector, RingElement]):
    """Terms that pass for a dictionary. Sage reads its items once, so a true one would only cost time and room."""

    def __init__(self, terms: Iterator[tuple[Vector, RingElement]], count: int) -> None:
        self._terms, self._count = terms, count

    def __len__(self) -> int:
        return self._count

    def items(self) -> Iterator[tuple[Vector, RingElement]]:  # type: ignore[override]
        return self._terms

    iteritems = items


def _polynomial(ring: Ring, exponents: Array, coefficients: list[RingElement]) -> Poly:
    """The polynomial with these terms, whose exponents are distinct. Singular's rings need no dictionary."""

    def terms() -> Iterator[tuple[Vector, RingElement]]:
        # Sage is slow to convert Python's integers, and few of them differ.
        values = map(cache(Integer), coefficients) if ring.base_ring() is ZZ else coefficients
        return zip(zip(*exponents.T.tolist(), strict=True), values, strict=True)

    if isinstance(ring, MPolynomialRing_libsingular):
        polynomial = ring(_Streamed(terms(), len(coefficients)))
        if polynomial.number_of_terms() == len(coefficients):  # Another Sage may not take the terms that way.
            return polynomial
    return ring(dict(terms()))


def from_arrays(ring: Ring, exponents: Array, coefficients: list[RingElement]) -> Laurent:
    r"""
    Return the Laurent polynomial in ``ring`` with these distinct rows of ``exponents`` and non-zero ``coefficients``.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import from_arrays, laurent_ring
        sage: import numpy
        sage: from_arrays(laurent_ring(2), numpy.array([[1r, -1r]]), [5])
        5*z1*z2^-1
    """
    if not coefficients:
        return ring.zero()
    if ring.characteristic():  # A coefficient may still be an integer, and vanish here.
        return ring.sum(
            ring.base_ring()(c) * ring.monomial(*e) for e, c in zip(exponents.tolist(), coefficients, strict=True)
        )
    check_exponent(int(abs(exponents).max()))
    if isinstance(ring, LaurentPolynomialRing_univariate):
        return ring(dict(zip(exponents[:, 0].tolist(), coefficients, strict=True)))
    # Shifting here spares Sage two slow passes over the terms.
    lowest = exponents.min(axis=0)
    try:
        polynomial = _polynomial(ring.polynomial_ring(), exponents - lowest, coefficients)
    except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
        raise ValueError(f"the exponents are too large for Sage's polynomials in {ring.ngens()} variables") from None
    return ring.element_class(ring, polynomial, ETuple(lowest.tolist()), reduce=False)


def from_terms(ring: Ring, terms: Mapping[Vector, RingElement]) -> Laurent:
    r"""
    Return the Laurent polynomial in ``ring`` whose ``terms`` map exponents to coefficients.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import from_terms, laurent_ring
        sage: from_terms(laurent_ring(2), {(1, -1): 5})
        5*z1*z2^-1
    """
    terms = {exponent: c for exponent, c in terms.items() if c}
    return from_arrays(ring, np.array(list(terms)), [ring.base_ring()(c) for c in terms.values()])


def terms_of(f: Laurent) -> dict[Vector, RingElement]:
    r"""
    Return the coefficients of a polynomial or Laurent polynomial ``f``, by their tuples of exponents.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import terms_of
        sage: terms_of(5 * polygen(ZZ)^2)
        {(2,): 5}
    """
    if isinstance(f, MPolynomial_libsingular) and f.degree() >= 2 * _EXPONENT_BOUND:
        check_exponent(max(map(f.degree, f.parent().gens())) // 2)  # Singular holds more than Sage can hand over.
    terms = f.monomial_coefficients() if hasattr(f, "monomial_coefficients") else f.dict()
    return {tuple(map(int, e)) if isinstance(e, ETuple) else (int(e),): c for e, c in terms.items()}


def is_zero(f: RingElement) -> bool:
    r"""
    Return whether ``f`` is zero. Sage would list the terms of a Laurent polynomial to tell.

    EXAMPLES::

        sage: from sage_uturn.support.polynomials import is_zero, laurent_ring
        sage: is_zero(laurent_ring(2).gen(0)), is_zero(0)
        (False, True)
    """
    return not (f.number_of_terms() if isinstance(f, LaurentPolynomial) else f)
