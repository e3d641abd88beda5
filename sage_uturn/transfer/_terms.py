"""
Sums of Laurent polynomials with integer coefficients over any graph, on arrays of their terms.

The exponents of a term are the digits of one number, so multiplying terms is adding numbers. The partial sums grow from
both ends of the graph, always at the smaller one. Where they meet, the sum over all walks is the sum over the nodes of
the product of the two sides. If that has too many pairs of terms, the lower side goes on upwards until it has few.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise, repeat
from math import prod
from operator import mul
from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, Vector
from ..support.arrays import digit
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND
from ..support.progress import with_progress
from ._layers import Step
from ._sparse import Entries, identity, largest, shifted_product, spans, value_array

IntegerTerms = Mapping[Vector, int]

_LARGEST_BOX = 2**26  # So many coefficients may be kept in one dense array.
_DENSE_GAIN = 8  # A product is added into such an array so many times faster than a step is made for one term.
_MOST_KEPT = 2**22  # Terms of the upper side that are kept for a later meeting.


class _Digits(NamedTuple):
    """Writes exponents from 0 as one number, with these ``bases``."""

    bases: list[int]

    def numbers(self, exponents: Array) -> Array:
        return exponents @ np.array(list(accumulate(self.bases[:-1], mul, initial=1)), dtype=np.int64)

    def exponents(self, numbers: Array) -> Array:
        places = accumulate(self.bases[:-1], mul, initial=1)
        return np.stack(list(map(digit, repeat(numbers), places, self.bases))).T


class _Weighted(NamedTuple):
    """A ``step`` with the terms of its moves: how many each has, their ``exponents`` from 0, and their ``values``."""

    step: Step
    counts: Array
    exponents: Array
    values: Array

    def times(self, sums: Entries, digits: _Digits, downward: bool) -> Entries:
        """The partial sums at one end of the step, from those at the other."""
        step = self.step
        order = np.argsort(step.target, kind="stable") if downward else slice(None)
        ends = (step.target, step.source) if downward else (step.source, step.target)
        repeats = self.counts[step.label[order]]
        picked = spans((np.cumsum(self.counts) - self.counts)[step.label[order]], repeats)
        matrix = Entries(np.repeat(ends[0][order], repeats), np.repeat(ends[1][order], repeats), self.values[picked])
        return shifted_product(matrix, digits.numbers(self.exponents)[picked], sums, room=2)


def _sizes(sums: Entries, nodes: int) -> Array:
    return np.bincount(sums.row, minlength=nodes)


class _Meeting:
    """The two sides at one layer. Their exponents are written anew, in the least box that holds their products."""

    def __init__(self, above: Entries, below: Entries) -> None:
        self._sides = above, below
        nodes = int(max(above.row[-1], below.row[-1])) + 1
        self._sizes = _sizes(above, nodes), _sizes(below, nodes)
        self.pairs = int(self._sizes[0] @ self._sizes[1])

    def _by_node(self, numbers: Sequence[Array], values: Sequence[Array]) -> Iterator[list[tuple[Array, Array]]]:
        """For each node the numbers and values of its two sides, the shorter first."""
        bounds = [pairwise(accumulate(sizes.tolist(), initial=0)) for sizes in self._sizes]
        for ranges in zip(*bounds, strict=True):
            parts = [(x[a:b], v[a:b]) for x, v, (a, b) in zip(numbers, values, ranges, strict=True)]
            yield sorted(parts, key=lambda part: len(part[0]))

    def dense_product(self, digits: _Digits) -> tuple[Array, Array] | None:
        """The exponents and coefficients of the sum, unless they would overflow or be thinly spread in their box."""
        exponents = [digits.exponents(side.column) for side in self._sides]
        lowest = [rows.min(axis=0) for rows in exponents]
        spreads = [rows.max(axis=0) - low for rows, low in zip(exponents, lowest, strict=True)]
        box = _Digits((spreads[0] + spreads[1] + 1).tolist())
        values = [side.value for side in self._sides]
        most = prod(map(largest, values)) * len(values[0])
        if prod(box.bases) > min(_LARGEST_BOX, 8 * self.pairs) or most >= INT64_BOUND:
            return None
        numbers = [box.numbers(rows - low) for rows, low in zip(exponents, lowest, strict=True)]
        total = np.zeros(prod(box.bases), dtype=np.int64)
        for few, (places, coefficients) in self._by_node(numbers, [side.astype(np.int64) for side in values]):
            for shift, factor in zip(*(part.tolist() for part in few), strict=True):
                total[shift:][places] += factor * coefficients
        kept = np.flatnonzero(total.astype(bool))
        require_within("terms", len(kept), "the partition function has {} terms")
        return box.exponents(kept) + sum(lowest), total[kept]

    def sparse_product(self, digits: _Digits) -> tuple[Array, Array]:
        above, below = self._sides
        total = shifted_product(Entries(np.zeros_like(above.row), above.row, above.value), above.column, below)
        require_within("terms", len(total.row), "the partition function has {} terms")
        return digits.exponents(total.column), total.value


def sum_of_terms(
    steps: Sequence[Step], weights: Sequence[Sequence[IntegerTerms]], size: int, progress: bool
) -> tuple[Array, Array] | None:
    """
    Return the exponents and coefficients of the sum over all walks along the ``steps``, with a bar if ``progress``.

    The ``weights`` of the moves have ``size`` variables. It is ``None`` if a term does not fit in one machine word.
    """
    nothing = np.zeros((0, size), dtype=np.int64), np.zeros(0, dtype=np.int64)
    weighted, lowest, degrees = [], nothing[0].sum(axis=0), nothing[0].sum(axis=0)
    for step, moves in zip(steps, weights, strict=True):
        exponents = np.array([e for terms in moves for e in terms], dtype=np.int64).reshape(-1, size)
        if not len(exponents):
            return nothing
        low, values = exponents.min(axis=0), value_array([c for terms in moves for c in terms.values()])
        weighted.append(_Weighted(step, np.array(list(map(len, moves))), exponents - low, values))
        lowest, degrees = lowest + low, degrees + exponents.max(axis=0) - low
    digits = _Digits((degrees + 1).tolist())
    if 2 * prod(digits.bases) * max(len(step.source) for step in steps) >= INT64_BOUND:
        return None

    above, below, upper, layer = {0: identity(1)}, identity(1), 0, len(steps)
    for _ in with_progress(steps, progress, "partition function"):
        if len(above[upper].row) < len(below.row):
            above[upper + 1] = weighted[upper].times(above[upper], digits, downward=True)
            if upper and sum(len(above[k].row) for k in above if k <= upper) > _MOST_KEPT:
                del above[upper]
            upper += 1
        else:
            layer -= 1
            below = weighted[layer].times(below, digits, downward=False)
    if not len(above[upper].row):
        return nothing
    while len(below.row):
        if layer in above:
            meeting, going_on = _Meeting(above.pop(layer), below), max(layer, 1) * len(below.row)
            found = meeting.dense_product(digits) if layer and meeting.pairs <= _DENSE_GAIN * going_on else None
            if found or meeting.pairs <= going_on:
                exponents, values = found or meeting.sparse_product(digits)
                return exponents + lowest, values
        layer -= 1
        below = weighted[layer].times(below, digits, downward=False)
    return nothing
