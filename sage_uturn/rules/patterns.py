"""
Proctor patterns as tuples of rows a_1, b_1, ..., a_n, b_n.

Every part is doubled, so types C, B and spin are all patterns of ints.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from typing import Any

from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.arguments import double, halve, sequence
from ..support.walk import leaves

Rows = tuple[Vector, ...]


def b_ranges(shape: Shape, a: Vector) -> list[range]:
    last = range(0, a[-1] + 1, 1 if shape.cartan.letter == "B" else 2)
    return [*(range(low, high + 1, 2) for high, low in zip(a, a[1:], strict=False)), last]


def a_ranges(b: Vector) -> list[range]:
    return [range(high, low - 1, -2) for high, low in zip(b, b[1:], strict=False)]


def steps(shape: Shape, a: Vector) -> Iterator[tuple[Vector, Vector]]:
    """The possible next two rows under ``a``."""
    for b in product(*b_ranges(shape, a)):
        for below in product(*a_ranges(b)):
            yield b, below


def _is_weight_of(shape: Shape, weight: Vector, top: Vector) -> bool:
    dominant = sorted(map(abs, weight), reverse=True)
    if shape.cartan.letter == "C" and (sum(top) - sum(dominant)) % 4:
        return False
    return all(x <= y for x, y in zip(accumulate(dominant), accumulate(top), strict=True))


def patterns(shape: Shape, weight: Vector | None = None) -> Iterator[Rows]:
    """All patterns from the highest, or those of one doubled weight."""

    def children(level: int, rows: Rows) -> Iterator[Rows]:
        for b, below in steps(shape, rows[-1]):
            if weight is None or (
                sum(rows[-1]) - 2 * sum(b) + sum(below) == weight[level]
                and _is_weight_of(shape, weight[level + 1 :], below)
            ):
                yield (*rows, b, below)

    if weight is None or _is_weight_of(shape, weight, shape.doubled):
        root: Rows = (shape.doubled,)
        yield from (rows[:-1] for rows in leaves(root, children, shape.cartan.rank))


def read_pattern(shape: Shape, given: Any) -> Rows:
    """Validate the rows that a user typed."""
    rows = tuple(
        tuple(double(x, f"part {k} of row {r}") for k, x in enumerate(sequence(row, f"row {r}"), 1))
        for r, row in enumerate(sequence(given, "a pattern"), 1)
    )
    n = shape.cartan.rank
    if len(rows) != 2 * n:
        raise ValueError(f"a pattern of rank {n} has {2 * n} rows, not {len(rows)}")
    for r, row in enumerate(rows):
        name = f"row {r + 1} ({'ab'[r % 2]}_{r // 2 + 1})"
        if len(row) != n - r // 2:
            raise ValueError(f"{name} must have {n - r // 2} parts, not {len(row)}")
        if r == 0:
            if row != shape.doubled:
                raise ValueError(f"{name} must be the shape {shape}, not {[halve(x) for x in row]}")
            continue
        for k, part in enumerate(row):
            cell, high, low = f"part {k + 1} of {name} is {halve(part)}", rows[r - 1][k], (*rows[r - 1], 0)[k + 1]
            if not low <= part <= high:
                raise ValueError(f"{cell}, but interlacing puts it between {halve(low)} and {halve(high)}")
            free = shape.cartan.letter == "B" and r % 2 and k == len(row) - 1
            if part % 2 != shape.spin and not free:
                raise ValueError(f"{cell}, but it must be {'a half-integer' if shape.spin else 'an integer'}")
    return rows


def levels(rows: Rows) -> Iterator[tuple[Vector, Vector, Vector]]:
    """The rows a_i, b_i and a_(i+1) for each i."""
    return zip(rows[::2], rows[1::2], (*rows[2::2], ()), strict=True)


def weight_of(rows: Rows) -> Vector:
    sizes = [*map(sum, rows), 0]
    return tuple(sizes[r] - 2 * sizes[r + 1] + sizes[r + 2] for r in range(0, len(rows), 2))


def exponents_of(shape: Shape, rows: Rows) -> Vector:
    """The exponents of z^wt in the ring of the shape."""
    return tuple(x if shape.spin else x // 2 for x in weight_of(rows))


def toggle(above: Sequence[int], row: Sequence[int], below: Sequence[int], length: int) -> Vector:
    """Reflect each part of ``row`` in the interval that its neighbours leave free."""
    x, y, z = ((*parts, 0, 0) for parts in (above, row, below))
    return tuple((min(x[k], z[k - 1]) if k else x[0]) + max(x[k + 1], z[k]) - y[k] for k in range(length))


def switch(rows: Rows) -> Rows:
    padded = (*rows, ())
    return tuple(toggle(padded[r - 1], row, padded[r + 1], len(row)) if r % 2 else row for r, row in enumerate(rows))


def extremal(weight: Vector) -> Rows:
    """The only pattern of an extremal weight."""
    tops = [tuple(sorted(map(abs, weight[i:]), reverse=True)) for i in range(len(weight) + 1)]
    return tuple(row for i, x in enumerate(weight) for row in (tops[i], tops[i] if x < 0 else (*tops[i + 1], 0)))
