"""Between the elements of a basis of the Demazure ring and their coefficients by doubled weights."""

from collections.abc import Iterable

from ..support.aliases import RingElement, SageParent, Vector
from ..support.arguments import double, halve
from ._expansion import Terms


def doubled(f: RingElement) -> Terms:
    """The coefficients of an element in its own basis."""
    return {tuple(double(x, "a weight") for x in mu): c for mu, c in f.monomial_coefficients(copy=False).items()}


def from_doubled(basis: SageParent, terms: Iterable[tuple[Vector, RingElement]]) -> RingElement:
    """The element with these coefficients in a basis. A weight may come twice."""
    total: Terms = {}
    for mu, c in terms:
        total[mu] = total.get(mu, 0) + basis.base_ring()(c)
    return basis._from_dict({tuple(map(halve, mu)): c for mu, c in total.items()})


def from_monomials(basis: SageParent, terms: Terms) -> RingElement:
    """A sum of monomials, expanded in a basis."""
    return from_doubled(basis, basis.rule().expanded(terms).items())
