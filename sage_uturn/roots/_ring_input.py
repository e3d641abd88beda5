"""Reading polynomials, and Sage's characters, as sums of monomials. All exponents are doubled."""

import re
from collections.abc import Sequence

from sage.combinat.root_system.weyl_characters import WeightRing, WeylCharacterRing
from sage.misc.misc_c import prod
from sage.rings.polynomial.infinite_polynomial_element import InfinitePolynomial_dense, InfinitePolynomial_sparse
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import parent

from ..support.aliases import Laurent, Ring, RingElement, SageParent, Unchecked
from ..support.polynomials import laurent_ring, terms_of
from ._expansion import Terms
from .cartan import Cartan, TypeA
from .demazure import read_spin
from .shapes import parse_lattice_weight

_INFINITE = (InfinitePolynomial_dense, InfinitePolynomial_sparse)
POLYNOMIALS = (LaurentPolynomial, MPolynomial, Polynomial, *_INFINITE)


def names_of(ring: Ring) -> set[str]:
    """The variables of a ring and of the rings under it."""
    return set() if ring.base_ring() is ring else {*ring.variable_names(), *names_of(ring.base_ring())}


def scalar(base: Ring, c: Unchecked) -> RingElement:
    """A coefficient in the base ring. A float is refused even where Sage would round it."""
    ring = parent(c)
    if ring in (float, complex, str, bool) or not getattr(ring, "is_exact", lambda: True)():
        raise TypeError(f"a coefficient must be exact, not {c!r}")
    try:
        if base.characteristic() == 0 and getattr(ring, "characteristic", int)():
            raise TypeError
        return base(c)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        raise TypeError(f"the coefficient {c} is not in {base}; give DemazureRing a base_ring that holds it") from None


def _places(cartan: Cartan, names: Sequence[str]) -> list[int]:
    """The coordinate of each variable: by their numbers if they are one letter numbered, and otherwise in order."""
    if all(re.fullmatch(r"z_\d+", name) for name in names) and "z_0" in names:
        # Sage's key polynomials have as many variables as happened to be used.
        return [int(name[2:]) for name in names]
    if len(names) != cartan.dimension:
        raise ValueError(f"{cartan} acts on {cartan.dimension} variables, but the polynomial has {list(names)}")
    matches = [match for name in names if (match := re.fullmatch(r"(\D+)(\d+)", name))]
    if len(matches) != len(names) or len({match[1] for match in matches}) != 1:
        return list(range(len(names)))
    numbers = [int(match[2]) for match in matches]
    return [sorted(numbers).index(number) for number in numbers]


def terms_of_polynomial(cartan: Cartan, base: Ring, f: Laurent, spin: bool | None) -> Terms:
    """Variables that the base ring has too go into the coefficients."""
    if not isinstance(f, POLYNOMIALS):
        raise TypeError(f"a polynomial or a Laurent polynomial is needed, not an element of {parent(f)}")
    f = f.polynomial() if isinstance(f, _INFINITE) else f
    all_names, constants = f.parent().variable_names(), names_of(base)
    names = [name for name in all_names if name not in constants]
    places = dict(zip(names, _places(cartan, names), strict=True))
    terms: Terms = {}
    for exponents, c in terms_of(f).items():
        powers = {name: e for name, e in zip(all_names, exponents, strict=True) if e}
        if beyond := [name for name in powers if places.get(name, 0) >= cartan.dimension]:
            raise ValueError(f"{cartan} acts on {cartan.dimension} variables, but the polynomial has {beyond[0]}")
        by_place = {places[name]: e for name, e in powers.items() if name in places}
        mu = tuple(by_place.get(k, 0) for k in range(cartan.dimension))
        factor = prod(base(name) ** e for name, e in powers.items() if name not in places)
        terms[mu] = terms.get(mu, 0) + scalar(base, c) * scalar(base, factor)
    scale = 1 if read_spin(cartan, tuple(sorted(names, key=places.__getitem__)), terms, spin) else 2
    return {tuple(scale * x for x in mu): c for mu, c in terms.items()}


def is_our_laurent_ring(cartan: Cartan, ring: SageParent) -> bool:
    """Whether the package's functions give their polynomials of this type in such a ring."""
    spins = (False, True) if cartan.has_spin_weights else (False,)
    is_laurent = isinstance(ring, LaurentPolynomialRing_generic)
    return is_laurent and any(
        ring.variable_names() == laurent_ring(cartan.dimension, s).variable_names() for s in spins
    )


def is_character_ring(ring: SageParent) -> bool:
    """A fusion ring is of the same class, but has another product."""
    return isinstance(ring, WeylCharacterRing) and ring._k is None


def is_ring_of_weights(ring: SageParent) -> bool:
    return isinstance(ring, WeightRing) or is_character_ring(ring)


def is_sages_key_ring(ring: SageParent) -> bool:
    """Older Sages have no key polynomials to import."""
    return type(ring).__module__ == "sage.combinat.key_polynomial"


def by_weight(cartan: Cartan, base: Ring, x: RingElement) -> Terms:
    """The coefficients of an element of a ``WeightRing`` or a ``WeylCharacterRing``."""
    if (theirs := x.parent().cartan_type()) != cartan.to_sage():
        raise ValueError(f"the element is of type {theirs}, not {cartan}")
    if isinstance(cartan, TypeA) and getattr(x.parent(), "_style", None) == "coroots":
        raise ValueError("in type A the weights here are those of GL(n + 1), which style='coroots' does not keep")
    return {parse_lattice_weight(cartan, mu): scalar(base, c) for mu, c in x.monomial_coefficients().items()}
