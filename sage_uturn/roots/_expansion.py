"""Between monomials and atoms or characters. A polynomial is a dictionary from exponents to coefficients."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from ..support.aliases import RingElement, Vector
from ..support.limits import require_within
from ._strings import PackedTerms
from .cartan import Cartan, Word
from .shapes import Shape

Terms = dict[Vector, RingElement]


def _packed(terms: Mapping[Vector, RingElement], reach: int, size: int) -> PackedTerms:
    """Sage's integers are made Python's, so that they go into machine words."""
    return PackedTerms.of({mu: int(c) if parent(c) is ZZ else c for mu, c in terms.items()}, [reach] * size)


def _reach(terms: Iterable[Vector]) -> int:
    return max((abs(x) for mu in terms for x in mu), default=0)


def _sum_of_basis(
    cartan: Cartan, coefficients: Mapping[Vector, RingElement], atom: bool, spin: bool, reach: int
) -> PackedTerms:
    """Those of the basis elements that have one word share its operators."""
    by_word: dict[Word, Terms] = defaultdict(dict)
    for mu, c in coefficients.items():
        dominant, word = cartan.straighten(mu)
        if not atom and word not in by_word:
            shape = Shape(cartan, dominant if spin else tuple(2 * x for x in dominant))
            require_within("terms", shape.fewest_terms(word), "the character has at least {} terms")
        by_word[word][dominant] = c
    total = _packed({}, reach, cartan.dimension)
    for word, highest in by_word.items():
        f = _packed(highest, reach, cartan.dimension)
        for i in reversed(word):
            f = f.demazure(cartan, i, atom, spin)
        total = total.plus(f) if len(total.values) else f
    return total


def _as_terms(f: PackedTerms) -> Terms:
    exponents, values = f.arrays()
    coefficients = (ZZ(c) if isinstance(c, int) else c for c in values)
    return dict(zip(map(tuple, exponents.tolist()), coefficients, strict=True))


def sum_of_basis(cartan: Cartan, coefficients: Mapping[Vector, RingElement], atom: bool, spin: bool) -> Terms:
    """The sum of the atoms or characters with these coefficients. It undoes :func:`expand_terms`."""
    return _as_terms(_sum_of_basis(cartan, coefficients, atom, spin, _reach(coefficients)))


def _outermost(cartan: Cartan, f: PackedTerms) -> Terms:
    """The terms whose orbits reach furthest in the direction of ρ."""
    exponents = f.exponents()
    if not cartan.signed_parts:
        exponents = abs(exponents)
    # In type D the last coordinate of ρ is 0, so the sign of the last part does not matter.
    heights = np.sort(exponents, axis=1) @ (np.arange(cartan.dimension) + (0 if cartan.signed_last_part else 1))
    is_outermost = heights == heights.max()
    return _as_terms(PackedTerms(f.packing, f.keys[:, is_outermost], f.values[is_outermost]))


def expand_terms(cartan: Cartan, terms: Mapping[Vector, RingElement], atom: bool, spin: bool) -> Terms:
    """
    Expand in atoms or characters, which are triangular in the monomials.

    The basis element of μ is z^μ plus terms whose orbits reach less far. A character has terms in the orbit of μ too,
    with shorter words. So the terms that are left, reach furthest and then have the longest words give the next
    coefficients, and those multiples of their basis elements are taken away. The result has the longest weights first,
    and of those the least dominant.
    """
    reach, expansion = _reach(terms), {}
    rest = _packed({mu: c for mu, c in terms.items() if c}, reach, cartan.dimension)
    while len(rest.values):
        leading = _outermost(cartan, rest)
        if not atom:
            lengths = {mu: len(cartan.straighten(mu)[1]) for mu in leading}
            longest = max(lengths.values())
            leading = {mu: c for mu, c in leading.items() if lengths[mu] == longest}
        expansion.update(leading)
        rest = rest.plus(_sum_of_basis(cartan, {mu: -c for mu, c in leading.items()}, atom, spin, reach))

    def place(mu: Vector) -> tuple[int, int, Vector]:
        return -sum(x * x for x in mu), sum(x * r for x, r in zip(mu, cartan.regular, strict=True)), mu

    return {mu: expansion[mu] for mu in sorted(expansion, key=place)}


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
