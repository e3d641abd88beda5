"""The Laurent polynomial rings, and fast ways in and out of them."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing, LaurentPolynomialRing_univariate
from sage.rings.polynomial.polydict import ETuple

from .aliases import Vector
from .limits import require_within

INT64_BOUND = 2**62
_EXPONENT_BOUND = 2**30  # Sage keeps exponents in C ints.


@lru_cache(maxsize=128)
def laurent_ring(size: int, spin: bool = False, base: Any = ZZ) -> Any:
    """The ring in z1, z2, ..., or for spin weights in their square roots x1, x2, ..."""
    return LaurentPolynomialRing(base, size, [f"{'x' if spin else 'z'}{i + 1}" for i in range(size)])


def object_array(values: list[Any]) -> Any:
    """An array of arbitrary ring elements, which ``np.array`` would try to unpack."""
    return np.fromiter(values, dtype=object, count=len(values))


def check_exponent(largest: int) -> None:
    if largest >= _EXPONENT_BOUND:
        raise ValueError(f"an exponent of {largest.bit_length()} bits is too large for Sage's polynomials")


def require_polynomial(terms: int, bits: int) -> None:
    """Refuse a polynomial of this many terms and bits in a coefficient; 64 bits count as one more term."""
    require_within("terms", terms * (1 + bits // 64), "a weight may take the room of {} terms")


def from_arrays(ring: Any, exponents: Any, coefficients: list[Any]) -> Any:
    """Build a Laurent polynomial from distinct rows of exponents and non-zero coefficients."""
    if not coefficients:
        return ring.zero()
    check_exponent(int(abs(exponents).max()))
    if isinstance(ring, LaurentPolynomialRing_univariate):
        return ring(dict(zip(exponents[:, 0].tolist(), coefficients, strict=True)))
    # Shifting here spares Sage two slow passes over the terms.
    lowest = exponents.min(axis=0)
    shifted = zip(*(exponents - lowest).T.tolist(), strict=True)
    try:
        polynomial = ring.polynomial_ring()(dict(zip(shifted, coefficients, strict=True)))
    except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
        raise ValueError(f"the exponents are too large for Sage's polynomials in {ring.ngens()} variables") from None
    return ring.element_class(ring, polynomial, ETuple(lowest.tolist()), reduce=False)


def from_terms(ring: Any, terms: Mapping[Vector, Any]) -> Any:
    terms = {exponent: c for exponent, c in terms.items() if c}
    return from_arrays(ring, np.array(list(terms)), [ring.base_ring()(c) for c in terms.values()])


def terms_of(f: Any) -> dict[Vector, Any]:
    """The terms of a polynomial or Laurent polynomial in any number of variables."""
    terms = f.monomial_coefficients() if hasattr(f, "monomial_coefficients") else f.dict()
    return {tuple(map(int, e)) if isinstance(e, ETuple) else (int(e),): c for e, c in terms.items()}
