"""
Partition functions, by multiplying transfer matrices from the bottom up.

The three steps of a pair of rows share one variable, so they are multiplied first, into a small
matrix of polynomials in that variable. Only monomials that occur are ever stored.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...support.aliases import Array, RingElement
from ...support.limits import require_within
from ...support.polynomials import check_exponent, object_array
from ...support.progress import with_progress
from .._sparse import Entries, identity, shifted_product, spans, value_array
from ._graph import Graph
from ._scan import LOWER_STEP, part_of
from ._weights import COUNTER, PathWeights


class Monomials(NamedTuple):
    """One line for each term: its exponents, the colours that leave on the left, and its coefficient."""

    exponents: Array
    exits: Array
    coefficients: list[RingElement]


def _level(graph: Graph, weights: PathWeights, level: int) -> tuple[Entries, Array, Array]:
    """The matrix of a pair of rows, with one entry for each term, and their exponents and leaving colours."""
    size, tags = len(graph.layers[3 * level + 3]), weights.colors + 1
    product, lowest = identity(size), 0
    for k in reversed(range(3 * level, 3 * level + 3)):
        step = graph.steps[k]
        terms = [weights.terms(tally) for tally in step.moves]
        powers = [e for polynomial in terms for e in polynomial]
        check_exponent(max(map(abs, powers)))
        counts = np.array([len(polynomial) for polynomial in terms])
        is_leftward = part_of(k) == LOWER_STEP  # Only there is the tag a colour; in the U-turn it is the mark.
        exits = np.repeat([tally % COUNTER if is_leftward else 0 for tally in step.moves], counts)
        shifts = ((np.array(powers) - min(powers)) * tags + exits) * size
        lowest += min(powers)
        repeats = counts[step.label]
        picked = spans((np.cumsum(counts) - counts)[step.label], repeats)
        values = value_array([c for polynomial in terms for c in polynomial.values()])[picked]
        matrix = Entries(np.repeat(step.source, repeats), np.repeat(step.target, repeats), values)
        product = shifted_product(matrix, shifts[picked], product)
    labels, columns = np.divmod(product.column, size)
    return product._replace(column=columns), labels // tags + lowest, labels % tags


def monomials(
    graph: Graph, weights: PathWeights, only: Sequence[int] | None = None, progress: bool = False
) -> Monomials:
    """
    Return the sum of the ``weights`` over a ``graph``, or ``only`` its terms with given exponents.

    ``progress`` shows a bar.
    """
    rank, tags = len(graph.steps) // 3, weights.colors + 1
    nothing = Monomials(np.zeros((0, rank), dtype=np.int64), np.zeros((0, rank), dtype=np.int64), [])
    if not graph.layers[0]:
        return nothing
    sums, table = identity(1), np.zeros((1, 0), dtype=np.int64)
    for level in with_progress(range(rank - 1, -1, -1), progress, "partition function"):
        matrix, exponents, exits = _level(graph, weights, level)
        if only is not None:
            kept = exponents == only[level]
            matrix, exponents, exits = Entries(*(part[kept] for part in matrix)), exponents[kept], exits[kept]
        labels, numbers = np.unique(exponents * tags + exits, return_inverse=True)
        sums = shifted_product(matrix, numbers * len(table), sums)
        if not len(sums.row):
            return nothing
        used, columns = np.unique(sums.column, return_inverse=True)
        require_within("terms", len(used), "the partition function has at least {} terms")
        sums = sums._replace(column=columns)
        table = np.column_stack([labels[used // len(table)], table[used % len(table)]])
    return Monomials(table // tags, table % tags, sums.value.tolist())


def value_at(graph: Graph, weights: PathWeights, point: Sequence[RingElement], zero: RingElement) -> RingElement:
    """Return the sum of the ``weights`` over a ``graph`` at a ``point`` of units, in the ring of this ``zero``."""
    sums = identity(len(graph.layers[-1]))
    for k, step in reversed(list(enumerate(graph.steps))):
        values = [sum((c * point[k // 3] ** e for e, c in weights.terms(t).items()), zero) for t in step.moves]
        matrix = Entries(step.source, step.target, object_array(values)[step.label])
        sums = shifted_product(matrix, np.zeros_like(step.source), sums)
    return sum(sums.value.tolist(), zero)
