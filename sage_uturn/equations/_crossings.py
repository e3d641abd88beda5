"""The Yang--Baxter equation as a linear system for the weights of a crossing."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from ..algebra import SparseRow, block_kernel, dense_kernel
from ..diagrams import Diagram, EdgeSpins, Strand
from ..support.aliases import Entries, Key, Poly, Unchecked
from ..support.coefficients import has_common_factors
from ..transfer import numerators_by_dictionary

TwoVertices = tuple[Mapping[str, Unchecked], EdgeSpins]  # The L-matrices by the kinds of the strands, and the spins.


def _linear_system(first: Strand, second: Strand, column: TwoVertices, number: dict[Key, int]) -> list[SparseRow]:
    """Sum the two L-matrices on each side, leaving open the edges that the R-matrix would join."""
    pairs = list(product(column[1].horizontal, repeat=2))
    rows: dict[Key, SparseRow] = defaultdict(dict)

    def summed(*strands: Strand) -> tuple[dict[Key, Poly], Poly]:
        diagram = Diagram(strands, *column).columns()
        return numerators_by_dictionary(
            diagram.network(diagram.left + diagram.top + diagram.right + diagram.bottom, {})
        )

    (after, below_after), (before, below_before) = summed(first, second), summed(second, first)
    if below_after != below_before:
        after = {key: value * below_before for key, value in after.items()}
        before = {key: value * below_after for key, value in before.items()}
    for (x, y, *rest), value in after.items():
        for a, b in pairs:
            rows[(a, b, *rest)][number[a, b, x, y]] = value
    for (b, a, c, x, y, f), value in before.items():
        for d, e in pairs:
            row, unknown = rows[a, b, c, d, e, f], number[y, x, d, e]
            row[unknown] = row.get(unknown, 0) - value
            if not row[unknown]:
                del row[unknown]
    return [row for row in rows.values() if row]


def crossing_system(first: Strand, second: Strand, columns: Sequence[TwoVertices]) -> tuple[list[SparseRow], list[Key]]:
    """The equations for a crossing that passes through all these columns, and the spins of its unknown entries."""
    unknowns = list(product(columns[0][1].horizontal, repeat=4))
    number = {key: k for k, key in enumerate(unknowns)}
    return [row for column in columns for row in _linear_system(first, second, column, number)], unknowns


def crossing_poles(first: Strand, second: Strand, column: TwoVertices) -> list[Poly]:
    """The denominators of the weights of the two vertices."""
    tables, spins = column
    tensors = (spins.tensor(tables[s.kind], 0, s.parameter.parent(), s.images()) for s in (first, second))
    vertical = spins.of_column(0)
    tops = vertical.up_to(spins.paths + 1) if spins.paths else list(vertical)
    return sorted({w.denominator() for tensor in tensors for top in tops for w in tensor.with_leading(top).values()})


def crossing_kernel(
    first: Strand, second: Strand, columns: Iterable[TwoVertices], algorithm: str = "blocks", progress: bool = False
) -> list[Entries]:
    r"""
    Return a basis of the crossings of the ``first`` strand and the ``second`` that pass through all these ``columns``.

    A column is the tables of the two strands with their spins. ``algorithm`` and ``progress`` are as for
    :func:`.yang_baxter_kernel`.
    """
    field, columns = first.parameter.parent(), list(columns)
    if not has_common_factors(field.ring()):
        raise ValueError(f"Sage cannot reduce fractions over the {field.base_ring()}; solve over a smaller field")
    rows, unknowns = crossing_system(first, second, columns)
    if algorithm == "dense":
        basis = dense_kernel(field, rows, len(unknowns))
    else:
        basis = block_kernel(field, rows, len(unknowns), progress)
    return [{unknowns[k]: field(c) for k, c in vector.items()} for vector in basis]
