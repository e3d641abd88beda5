"""Refusing a product or a power of polynomials before it fills the memory."""

from math import comb, prod

from sage.rings.rational_field import QQ

from ..support.aliases import Poly
from ..support.polynomials import check_exponent, require_polynomial


def _bits(f: Poly) -> int:
    """About the logarithm of the sum of the coefficients, which bounds the growth of those of a product."""
    if f.base_ring().characteristic():
        return 0
    heights = (c.height() if f.base_ring() is QQ else 2 for c in f.coefficients())
    return int(sum(heights) - 1).bit_length()


def require_product(f: Poly, g: Poly) -> None:
    """Refuse ``f * g`` if it may be too large."""
    counts = f.number_of_terms(), g.number_of_terms()
    if min(counts) > 1:
        box = prod(int(d + e) + 1 for d, e in zip(f.degrees(), g.degrees(), strict=True))
        require_polynomial(min(prod(counts), box), _bits(f) + _bits(g))
    check_exponent(int(f.degree()) + int(g.degree()))


def require_power(f: Poly, exponent: int) -> None:
    """Refuse ``f ^ exponent`` if it may be too large. Its terms are multisets of terms of ``f``, in a box."""
    if f and exponent > 1:
        count = f.number_of_terms()
        box = prod(exponent * int(d) + 1 for d in f.degrees())
        require_polynomial(min(comb(exponent + count - 1, count - 1), box), exponent * _bits(f))
    # On Sage 9.5 a larger exponent silently wraps round.
    check_exponent(exponent * max(1, int(f.degree())))
