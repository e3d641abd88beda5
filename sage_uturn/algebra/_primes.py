"""Saturations and prime ideals, as Singular finds them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..support.aliases import Poly, Ring, SageIdeal, Unchecked
from ..support.apart import announce, run_apart
from ..support.coefficients import has_common_factors, is_relative
from ..support.messages import counted
from .fields import Names

_T = TypeVar("_T")


@cache
def singular() -> Unchecked:
    """Singular's functions, with the library of primary decomposition. They are slow to load."""
    from sage.libs.singular.function import lib
    from sage.libs.singular.function_factory import ff

    lib("primdec.lib")
    return ff


def with_ideals(work: Callable[[], _T], title: str, progress: bool | None) -> _T:
    """
    Return the result of some ``work`` with ideals, which is bounded in time, and shows its ``title`` and ``progress``.
    """
    singular()
    return run_apart(work, title, progress)


def ring_with_primes(base: Ring, names: Names) -> Ring:
    """Return the polynomials over ``base`` with these ``names``, if Sage can find prime ideals there."""
    ring = PolynomialRing(base, len(names), names)
    if not has_common_factors(ring):
        raise ValueError(f"Sage has no ideals over the {base}; use a smaller field")
    if is_relative(ring):
        raise ValueError("Sage finds no prime ideals over a relative number field; use its absolute_field")
    if not isinstance(ring, MPolynomialRing_libsingular):
        raise ValueError(f"Sage finds no prime ideals over the {base}; use a number field")
    return ring


def saturated(ideal: SageIdeal, excluded: Sequence[Sequence[Poly]]) -> SageIdeal:
    """Return the ideal of the zeros of an ``ideal``, less the common zeros of each list that is ``excluded``."""
    ring = ideal.ring()
    if not all(map(any, excluded)):
        return ring.ideal(1)
    for k, polynomials in enumerate(excluded, 1):
        if 1 not in polynomials:
            announce(f"saturation {k} of {len(excluded)}, with {counted(ideal.ngens(), 'equation')}")
            ideal = ideal.saturation(ring.ideal(polynomials))[0]
    return ideal


def primes_of(ideal: SageIdeal) -> Iterator[SageIdeal]:
    """
    Yield primes whose zeros together are those of an ``ideal``; some may lie in others.

    On these ideals ``minimal_associated_primes`` can take minutes where this takes a second. It splits the ideal by
    a factorizing Gröbner basis first, and then asks Singular for the algorithm of Gianni, Trager and Zacharias.
    """
    ff, ring = singular(), ideal.ring()
    if ideal.is_zero():
        yield ideal
        return
    announce(f"a Gröbner basis of {counted(ideal.ngens(), 'equation')}")
    if 1 in (basis := list(ideal.groebner_basis())):
        return
    pieces = ff.facstd(ring.ideal(basis))
    for k, piece in enumerate(pieces, 1):
        announce(f"the components of piece {k} of {len(pieces)}")
        for prime in ff.primdec__lib.minAssGTZ(ring.ideal(list(piece)), "GTZ", "noFacstd"):
            yield ring.ideal(list(prime))


def greatest(primes: Iterable[SageIdeal]) -> list[SageIdeal]:
    """Return those ``primes`` whose zeros lie among those of no other."""
    kept: list[SageIdeal] = []
    for prime in sorted(primes, key=lambda prime: -prime.dimension()):
        if not any(all(g in prime for g in other.gens()) for other in kept):
            kept.append(prime)
    return kept
