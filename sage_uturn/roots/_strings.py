"""
Demazure operators on arrays of terms.

The operator π divides f - z^(-α) s(f) by 1 - z^(-α). Write the terms on one α-string from the top down:
then that division is a running sum. So one sort and one cumulative sum apply it to all terms at once.

For example, take f = z1^2 and α = (1, -1). On the string z1^2, z1 z2, z2^2, z2^3/z1 the numerator has the
coefficients 1, 0, 0, -1. Their running sums are 1, 1, 1, 0, so π f = z1^2 + z1 z2 + z2^2. For the atom
operator π - 1 the term of f is first moved one step down: 0, 1, 0, -1 has the running sums 0, 1, 1, 0.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, RingElement, Vector
from ..support.arrays import digit, sorted_pairs, sums_by_key
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND, check_exponent, object_array
from ..support.progress import with_progress
from .cartan import Cartan, Word


class Packing:
    """
    Writes the exponents of a term as the digits of its *key*, which is a column of as few machine words as hold them.

    Exponent k stays between -reaches[k] and reaches[k]. With the reaches (2, 2), the digits are in base 9 and 4
    stands for 0, so z1^2/z2 has the key 6 + 3 * 9. The margin holds the middle point of each string.
    """

    def __init__(self, reaches: Sequence[int]) -> None:
        check_exponent(max(reaches))
        self.offsets = [reach + 2 for reach in reaches]
        self.bases = [2 * offset + 1 for offset in self.offsets]
        self.span = 2 * max(self.bases)  # No string has as many steps. The first word keeps room for them.
        self.places: list[tuple[int, int]] = []  # The word of each digit, and its value there.
        word, place = 0, 1
        for base in self.bases:
            if place * base * (1 if word else self.span) >= INT64_BOUND:
                word, place = word + 1, 1
            self.places.append((word, place))
            place *= base
        self.words = word + 1

    def steps(self, monomials: Sequence[Sequence[int]]) -> Array:
        """A column for each monomial: what a key gains when its term is multiplied by it."""
        exponents = np.array(monomials, dtype=np.int64).reshape(len(monomials), -1 if monomials else 0)
        gains = np.zeros((self.words, len(monomials)), dtype=np.int64)
        for (word, place), powers in zip(self.places, exponents.T, strict=False):
            gains[word] += place * powers
        return gains

    def exponent(self, keys: Array, k: int) -> Array:
        word, place = self.places[k]
        return digit(keys[word], place, self.bases[k]) - self.offsets[k]


class PackedTerms(NamedTuple):
    """A Laurent polynomial as distinct ``keys`` and their non-zero ``values``, which are int64 while that is safe."""

    packing: Packing
    keys: Array
    values: Array

    @staticmethod
    def of(terms: Mapping[Vector, RingElement], reaches: Sequence[int]) -> "PackedTerms":
        packing = Packing(reaches)
        keys = packing.steps([packing.offsets]) + packing.steps(list(terms))
        values = object_array(list(terms.values()))
        if all(type(c) is int and abs(c) < INT64_BOUND for c in values):
            values = values.astype(np.int64)
        return PackedTerms(packing, keys, values)

    def exponents(self) -> Array:
        return np.stack([self.packing.exponent(self.keys, k) for k in range(len(self.packing.bases))]).T

    def arrays(self) -> tuple[Array, list[RingElement]]:
        """A row of exponents for each term, and the coefficients."""
        return self.exponents(), self.values.tolist()

    def _values_to_add(self, count: int) -> Array:
        """The values in a form in which a sum of so many cannot overflow."""
        is_safe = self.values.dtype == object or count * int(abs(self.values).max(initial=0)) < INT64_BOUND
        return self.values if is_safe else self.values.astype(object)

    def _collected(self, keys: Sequence[Array], values: Sequence[Array]) -> "PackedTerms":
        """The sum of these blocks of terms, sorted, with equal exponents added up and zeros dropped."""
        all_keys = np.concatenate([self.keys[:, :0], *keys], axis=1)
        if not all_keys.size:
            return PackedTerms(self.packing, all_keys, self.values[:0])
        if len(all_keys) == 1:
            distinct, sums = sums_by_key(all_keys[0], np.concatenate(values))
            require_within("terms", len(sums), "a polynomial has {} terms")
            return PackedTerms(self.packing, distinct[None], sums)
        order = np.lexsort(all_keys)
        all_keys = all_keys.take(order, axis=1)
        starts = np.flatnonzero(np.append(True, (all_keys[:, 1:] != all_keys[:, :-1]).any(axis=0)))
        sums = np.add.reduceat(np.concatenate(values)[order], starts)
        kept = sums.astype(bool)
        require_within("terms", int(kept.sum()), "a polynomial has {} terms")
        return PackedTerms(self.packing, all_keys.take(starts[kept], axis=1), sums[kept])

    def plus(self, other: "PackedTerms") -> "PackedTerms":
        return self._collected([self.keys, other.keys], [self._values_to_add(2), other._values_to_add(2)])

    def times(self, factor: Mapping[Vector, int]) -> "PackedTerms":
        """The product with a polynomial of a few terms. It must stay within the reaches."""
        values = self._values_to_add(sum(map(abs, factor.values())))
        keys = [self.keys + self.packing.steps([exponents]) for exponents in factor]
        return self._collected(keys, [values * c for c in factor.values()])

    def demazure(self, cartan: Cartan, i: int, atom: bool, spin: bool) -> "PackedTerms":
        """Apply π_i, or π_i - 1 if ``atom``. Exponents beyond those of ``cartan`` belong to constants."""
        if not len(self.values):
            return self
        packing, scale = self.packing, 2 if spin else 1
        heights = reduce(add, (c * packing.exponent(self.keys, k) for k, c in cartan.coroot(i).items())) // scale
        root = cartan.root(i)
        step = scale * packing.steps([[root.get(k, 0) for k in range(cartan.dimension)]])
        values = self._values_to_add(2 * len(self.values))
        return PackedTerms(packing, *_divide(self.keys, values, heights, step, packing.span, atom))


def apply_operators(
    cartan: Cartan, terms: Mapping[Vector, RingElement], word: Word, atom: bool, spin: bool, progress: bool = False
) -> tuple[Array, list[RingElement]]:
    """Return the exponents and coefficients of π_w, or of its atom version, on ``terms``."""
    reach = max((abs(x) for exponent in terms for x in exponent), default=0)
    f = PackedTerms.of(terms, [reach] * cartan.dimension)
    for i in with_progress(word[::-1], progress, "Demazure operators"):
        f = f.demazure(cartan, i, atom, spin)
    return f.arrays()


def _divide(keys: Array, values: Array, heights: Array, step: Array, span: int, atom: bool) -> tuple[Array, Array]:
    """
    Apply one operator to packed exponents and their coefficients.

    A term's height is the value h of the coroot on it. It lies h // 2 steps above the middle of its
    string, and a step of α adds ``step`` to its key. No string has as many as ``span`` steps.
    """
    levels, top = heights >> 1, span // 2
    middles = keys - levels * step
    # The numerator: each term, less its reflection moved one step down. Its places run down each string in turn.
    own = middles[0] * span + top - levels
    places, values = np.concatenate([own + 1 if atom else own, own + heights + 1]), np.concatenate([values, -values])
    if len(keys) == 1:
        (places, values), others = sorted_pairs(places, values), middles[1:]
    else:
        others = np.tile(middles[1:], 2)
        order = np.lexsort([places, *others])
        places, values, others = places[order], values[order], others.take(order, axis=1)
    # Every string sums to zero, so the running sum vanishes between strings.
    sums, lengths = np.cumsum(values)[:-1], np.diff(places)
    kept = np.flatnonzero(sums.astype(bool) & lengths.astype(bool))
    places, lengths = places[kept], lengths[kept]
    total = int(lengths.sum())
    require_within("terms", total, "a Demazure operator gives {} terms")
    # Each running sum is the coefficient of all the terms down to the next one of the numerator.
    strings = places // span
    middles = strings[None] if len(keys) == 1 else np.vstack([strings, others.take(kept, axis=1)])
    firsts = middles + (strings * span + top - places + np.cumsum(lengths) - lengths) * step
    return np.repeat(firsts, lengths, axis=1) - np.arange(total) * step, np.repeat(sums[kept], lengths)
