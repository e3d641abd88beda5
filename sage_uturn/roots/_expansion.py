"""Between monomials and atoms or characters. A polynomial is a dictionary from exponents to coefficients."""

import heapq
from collections.abc import Mapping
from typing import NamedTuple

from ..support.aliases import RingElement, Vector
from ..support.limits import require_within
from ._strings import apply_operators
from .cartan import Cartan
from .shapes import Shape

Terms = dict[Vector, RingElement]


def basis_terms(cartan: Cartan, mu: Vector, atom: bool, spin: bool) -> Terms:
    """The atom or the character of the extremal weight μ. If ``spin``, all exponents are doubled."""
    dominant, word = cartan.straighten(mu)
    if not atom:
        shape = Shape(cartan, dominant if spin else tuple(2 * x for x in dominant))
        require_within("terms", shape.fewest_terms(word), "the character has at least {} terms")
    exponents, multiplicities = apply_operators(cartan, {dominant: 1}, word, atom, spin)
    return dict(zip(map(tuple, exponents.tolist()), multiplicities, strict=True))


def sum_of_basis(cartan: Cartan, coefficients: Mapping[Vector, RingElement], atom: bool, spin: bool) -> Terms:
    """The sum of the atoms or characters with these coefficients. It undoes :func:`expand_terms`."""
    total: Terms = {}
    for leading, coefficient in coefficients.items():
        for mu, multiplicity in basis_terms(cartan, leading, atom, spin).items():
            total[mu] = total.get(mu, 0) + multiplicity * coefficient
        require_within("terms", len(total), "the sum has at least {} terms")
    return {mu: c for mu, c in total.items() if c}


def expand_terms(cartan: Cartan, terms: Mapping[Vector, RingElement], atom: bool, spin: bool) -> Terms:
    """
    Expand in atoms or characters, which are triangular in the monomials.

    The basis element of μ is z^μ plus terms that come later in the order ``priority``. So the first
    monomial that is left gives the next coefficient, and that multiple of its basis element is taken away.
    """

    def priority(mu: Vector) -> tuple[int, int, Vector]:
        # The other terms of a basis element are shorter, or as long and more dominant.
        return -sum(x * x for x in mu), sum(x * r for x, r in zip(mu, cartan.regular, strict=True)), mu

    rest, queue = dict(terms), sorted(map(priority, terms))
    expansion = {}
    while queue:
        leading = heapq.heappop(queue)[2]
        if not (coefficient := rest[leading]):
            continue
        expansion[leading] = coefficient
        for mu, multiplicity in basis_terms(cartan, leading, atom, spin).items():
            if mu not in rest:
                heapq.heappush(queue, priority(mu))
            rest[mu] = rest.get(mu, 0) - multiplicity * coefficient
    return expansion


class BasisRule(NamedTuple):
    """The monomials, the atoms or the characters, by their ``kind``, of one type. All exponents are doubled."""

    cartan: Cartan
    kind: str

    def summed(self, coefficients: Terms) -> Terms:
        """The terms of the sum with these coefficients."""
        if self.kind == "monomial":
            return coefficients
        return sum_of_basis(self.cartan, coefficients, self.kind == "atom", spin=True)

    def expanded(self, terms: Terms) -> Terms:
        """The coefficients of these terms."""
        return terms if self.kind == "monomial" else expand_terms(self.cartan, terms, self.kind == "atom", spin=True)
