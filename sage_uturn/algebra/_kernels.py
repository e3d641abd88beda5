"""Kernels of sparse linear systems over a field of rational functions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.sets.disjoint_set import DisjointSet

from ..support.aliases import Poly, Ring
from ..support.coefficients import common_factor, exact_quotient
from ..support.limits import require_within
from ..support.progress import with_progress
from .fields import cleared, monic

SparseRow = dict[int, Poly]  # The non-zero polynomial coefficients, by the number of their unknown.


def _right_kernel(field: Ring, rows: Sequence[SparseRow], unknowns: Sequence[int]) -> list[SparseRow]:
    """The echelon basis of the kernel of one Sage matrix, cleared of denominators."""
    column = {unknown: k for k, unknown in enumerate(unknowns)}
    cells = {(r, column[unknown]): field(c) for r, row in enumerate(rows) for unknown, c in row.items()}
    kernel = matrix(field, len(rows), len(unknowns), cells, sparse=False).right_kernel_matrix(
        algorithm="generic", basis="echelon"
    )
    return [_primitive({u: c for u, c in zip(unknowns, vector, strict=True) if c}) for vector in kernel.rows()]


def _primitive(vector: SparseRow) -> SparseRow:
    """Scale to coprime polynomials over ZZ, the last with a positive leading coefficient; over other fields, monic."""
    numerators, _ = cleared({unknown: monic(c) for unknown, c in vector.items()})
    common = common_factor(list(numerators.values()))
    coprime = {unknown: exact_quotient(c, common) for unknown, c in numerators.items()}
    leading = coprime[max(coprime)].lc()
    scale = ~leading
    if leading.parent() is QQ:
        scale = leading.sign() / abs(gcd([a for c in coprime.values() for a in c.coefficients()]))
    return {unknown: c * scale for unknown, c in coprime.items()}


def dense_kernel(field: Ring, rows: Sequence[SparseRow], size: int) -> list[SparseRow]:
    """Return the echelon basis of the kernel of some ``rows`` in ``size`` unknowns over a ``field``."""
    require_within("terms", len(rows) * size, "the dense system has {} entries")
    return _right_kernel(field, rows, range(size))


def _strike_zeros(rows: Iterable[SparseRow]) -> tuple[list[SparseRow], set[int]]:
    """An equation of one term makes its unknown zero, which shortens others."""
    zeros: set[int] = set()
    remaining = list(rows)
    while found := {unknown for row in remaining if len(row) == 1 for unknown in row}:
        zeros |= found
        shortened = ({u: c for u, c in row.items() if u not in found} for row in remaining if len(row) > 1)
        remaining = [row for row in shortened if row]
    return remaining, zeros


def block_of(rows: Iterable[SparseRow], unknown: int) -> tuple[list[SparseRow], list[int]]:
    """The rows that are linked to one unknown, and their unknowns. No coefficient is taken to be non-zero."""
    rows, linked = list(rows), {unknown}
    while more := {u for row in rows if not linked.isdisjoint(row) for u in row} - linked:
        linked |= more
    return [row for row in rows if not linked.isdisjoint(row)], sorted(linked)


class _Block(NamedTuple):
    """Unknowns that occur only in these ``rows``. The ``spanning`` rows are enough to link them all."""

    spanning: list[SparseRow]
    rows: list[SparseRow]
    unknowns: list[int]


def _block_kernel(
    field: Ring, spanning: list[SparseRow], rows: list[SparseRow], unknowns: list[int]
) -> list[SparseRow]:
    """Solve a few equations, then add only those that the solutions still violate."""
    chosen = list(spanning)
    while True:
        basis = _right_kernel(field, chosen, unknowns)
        violated = [
            next((row for row in rows if sum(c * vector[u] for u, c in row.items() if u in vector)), None)
            for vector in basis
        ]
        if not any(violated):
            return basis
        chosen += filter(None, violated)


def block_kernel(field: Ring, rows: Sequence[SparseRow], size: int, progress: bool) -> list[SparseRow]:
    """
    Return the same basis for these ``rows``, ``size`` and ``field`` from independent blocks; ``progress`` shows a bar.
    """
    remaining, zeros = _strike_zeros(rows)
    remaining.sort(key=len)
    linked, spanning = DisjointSet(size), []
    for row in remaining:
        first, *others = row
        if any(linked.find(u) != linked.find(first) for u in others):
            spanning.append(row)
            for u in others:
                linked.union(first, u)
    blocks: dict[int, _Block] = defaultdict(lambda: _Block([], [], []))
    for row in spanning:
        blocks[linked.find(min(row))].spanning.append(row)
    for row in remaining:
        blocks[linked.find(min(row))].rows.append(row)
    for unknown in range(size):
        if unknown not in zeros:
            blocks[linked.find(unknown)].unknowns.append(unknown)
    basis = [v for block in with_progress(blocks.values(), progress, "blocks") for v in _block_kernel(field, *block)]
    return sorted(basis, key=min)
