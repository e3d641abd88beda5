"""
Proctor patterns of types B and C

A pattern has the rows a_1 = λ, b_1, a_2, ..., a_n, b_n, all doubled. The rows a_i and b_i have n + 1 - i
parts. Each row *interlaces* the one above: its part k lies between the parts k and k + 1 of that row,
where a missing part is 0. All parts have the parity of those of λ, except that the last part of a row
b_i runs from 0 in steps of the type's ``pattern_step``.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product

from ..roots.shapes import Shape
from ..support.aliases import RowsLike, Vector
from ..support.arguments import double, halve, sequence
from ..support.walk import leaves

Rows = tuple[Vector, ...]


def b_ranges(shape: Shape, a: Vector) -> list[range]:
    r"""
    Return the values that each part of the row under ``a`` can take, in the patterns of a ``shape``.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import b_ranges
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (6, 2))
        sage: [list(values) for values in b_ranges(shape, (6, 2))]
        [[2, 4, 6], [0, 2]]
    """
    last = range(0, a[-1] + 1, shape.cartan.pattern_step)
    return [*(range(low, high + 1, 2) for high, low in zip(a, a[1:], strict=False)), last]


def a_ranges(b: Vector) -> list[range]:
    r"""
    Return the values that each part of the row under ``b`` can take, from the greatest.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import a_ranges
        sage: [list(values) for values in a_ranges((4, 2))]
        [[4, 2]]
    """
    return [range(high, low - 1, -2) for high, low in zip(b, b[1:], strict=False)]


def steps(shape: Shape, a: Vector) -> Iterator[tuple[Vector, Vector]]:
    r"""
    Yield the possible next two rows under ``a``, in the patterns of a ``shape``.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import steps
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (2, 0))
        sage: list(steps(shape, (2, 0)))
        [((0, 0), (0,)), ((2, 0), (2,)), ((2, 0), (0,))]
    """
    for b in product(*b_ranges(shape, a)):
        for below in product(*a_ranges(b)):
            yield b, below


def _is_weight_of(shape: Shape, weight: Vector, top: Vector) -> bool:
    """Whether ``weight`` differs from ``top`` by roots, and ``top`` dominates its whole orbit."""
    dominant = sorted(map(abs, weight), reverse=True)
    if (sum(top) - sum(dominant)) % (2 * shape.cartan.pattern_step):
        return False
    return all(x <= y for x, y in zip(accumulate(dominant), accumulate(top), strict=True))


def steps_of_weight(shape: Shape, a: Vector, weight: Vector) -> Iterator[tuple[Vector, Vector]]:
    r"""
    Yield those :func:`steps` under ``a`` that lie in a pattern of a ``shape`` and a doubled ``weight``.

    They fix one coordinate of the weight, and the later ones must be a weight of the representation that is left.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import steps_of_weight
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: list(steps_of_weight(Shape(TypeC(2), (2, 0)), (2, 0), (0, 2)))
        [((2, 0), (2,))]
    """
    coordinate, *later = weight[-len(a) :]
    for b, below in steps(shape, a):
        if sum(a) - 2 * sum(b) + sum(below) == coordinate and _is_weight_of(shape, tuple(later), below):
            yield b, below


def patterns(shape: Shape, weight: Vector | None = None) -> Iterator[Rows]:
    r"""
    Yield all patterns of a ``shape``, from the highest, or only those of one doubled ``weight``.

    The search meets no dead end.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import patterns
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (2, 0))
        sage: len(list(patterns(shape))), list(patterns(shape, (0, 2)))
        (4, [((2, 0), (2, 0), (2,), (0,))])
    """

    def children(level: int, rows: Rows) -> Iterator[Rows]:
        found = steps(shape, rows[-1]) if weight is None else steps_of_weight(shape, rows[-1], weight)
        return ((*rows, b, below) for b, below in found)

    if weight is None or _is_weight_of(shape, weight, shape.doubled):
        root: Rows = (shape.doubled,)
        yield from (rows[:-1] for rows in leaves(root, children, shape.cartan.rank))


def check_part(shape: Shape, cell: str, part: int, low: int, high: int, any_parity: bool = False) -> None:
    r"""
    Check that a ``part`` lies from ``low`` to ``high``, and has the parity of the ``shape`` unless ``any_parity``.

    The error begins with ``cell``.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import check_part
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: check_part(Shape(TypeC(1), (2,)), 'the part is 1/2', 1, 0, 2)
        Traceback (most recent call last):
        ...
        ValueError: the part is 1/2, but it must be an integer
    """
    if not low <= part <= high:
        raise ValueError(f"{cell}, but interlacing puts it between {halve(low)} and {halve(high)}")
    if (part - shape.doubled[0]) % 2 and not any_parity:
        raise ValueError(f"{cell}, but it must be {'a half-integer' if shape.spin else 'an integer'}")


def read_rows(shape: Shape, given: RowsLike, lengths: Sequence[int]) -> tuple[Rows, list[str]]:
    r"""
    Return the ``given`` rows, doubled, and their names. They must have these ``lengths``, and begin with the ``shape``.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import read_rows
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: read_rows(Shape(TypeC(1), (2,)), [[1], [0]], [1, 1])
        (((2,), (0,)), ['row 1 (a_1)', 'row 2 (b_1)'])
    """
    rows = tuple(
        tuple(double(x, f"part {k} of row {r}") for k, x in enumerate(sequence(row, f"row {r}"), 1))
        for r, row in enumerate(sequence(given, "a pattern"), 1)
    )
    if len(rows) != len(lengths):
        raise ValueError(f"a pattern of type {shape.cartan} has {len(lengths)} rows, not {len(rows)}")
    names = [f"row {r + 1} ({'ab'[r % 2]}_{r // 2 + 1})" for r in range(len(rows))]
    for name, row, length in zip(names, rows, lengths, strict=True):
        if len(row) != length:
            raise ValueError(f"{name} must have {length} parts, not {len(row)}")
    if rows[0] != shape.doubled:
        raise ValueError(f"{names[0]} must be the shape {shape}, not {[halve(x) for x in rows[0]]}")
    return rows, names


def read_pattern(shape: Shape, given: RowsLike) -> Rows:
    r"""
    Return the doubled pattern of a ``shape`` whose rows a user has ``given``, or say which rule they break.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import read_pattern
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (6, 2))
        sage: read_pattern(shape, [[3, 1], [2, 1], [2], [1]])
        ((6, 2), (4, 2), (4,), (2,))
    """
    n = shape.cartan.rank
    rows, names = read_rows(shape, given, [n - r // 2 for r in range(2 * n)])
    for r in range(1, len(rows)):
        above = (*rows[r - 1], 0)
        for k, part in enumerate(rows[r]):
            any_parity = shape.cartan.has_marks and r % 2 == 1 and k == len(rows[r]) - 1
            check_part(shape, f"part {k + 1} of {names[r]} is {halve(part)}", part, above[k + 1], above[k], any_parity)
    return rows


def levels(rows: Rows) -> Iterator[tuple[Vector, Vector, Vector]]:
    r"""
    Yield a_i, b_i and a_(i+1) for each i, from the ``rows`` of a pattern.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import levels
        sage: list(levels(((6, 2), (4, 2), (4,), (2,))))
        [((6, 2), (4, 2), (4,)), ((4,), (2,), ())]
    """
    return zip(rows[::2], rows[1::2], (*rows[2::2], ()), strict=True)


def weight_of(rows: Rows) -> Vector:
    r"""
    Return the doubled weight of the pattern with these ``rows``. Coordinate i is |a_i| - 2|b_i| + |a_(i+1)|.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import weight_of
        sage: weight_of(((6, 2), (4, 2), (4,), (2,)))
        (0, 0)
    """
    sizes = [*map(sum, rows), 0]
    return tuple(sizes[r] - 2 * sizes[r + 1] + sizes[r + 2] for r in range(0, len(rows), 2))


def toggle(above: Sequence[int], row: Sequence[int], below: Sequence[int], length: int) -> Vector:
    r"""
    Return the first ``length`` parts of ``row``, each reflected in its interval between ``above`` and ``below``.

    Interlacing confines each part to an interval that does not depend on the other parts of its row, so
    the result interlaces too. In a tableau this is the Bender-Knuth move: the two strips that ``row``
    separates change places, and each keeps its size.

    Here the first part lies in [4, 6], and the second in [0, 2].

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import toggle
        sage: toggle((6, 2), (4, 2), (4,), 2)
        (6, 0)
    """
    above, row, below = (*above, 0, 0), (*row, 0, 0), (*below, 0, 0)
    toggled = []
    for k in range(length):
        high = min(above[k], below[k - 1]) if k else above[0]
        low = max(above[k + 1], below[k])
        toggled.append(high + low - row[k])
    return tuple(toggled)


def switch(rows: Rows) -> Rows:
    r"""
    Return the pattern whose ``rows`` b_i are all toggled. This negates the weight; it is the Lusztig involution.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import switch
        sage: switch(((6, 2), (4, 2), (4,), (2,)))
        ((6, 2), (6, 0), (4,), (2,))
    """
    padded = (*rows, ())
    return tuple(toggle(padded[r - 1], row, padded[r + 1], len(row)) if r % 2 else row for r, row in enumerate(rows))


def extremal(weight: Vector) -> Rows:
    r"""
    Return the only pattern of a doubled extremal ``weight``.

    Its row a_i holds the absolute values of the coordinates from i on. The strip between a_i and a_(i+1) is
    filled with -i alone if coordinate i is negative, and with i alone if not.

    EXAMPLES::

        sage: from sage_uturn.rules.patterns import extremal
        sage: extremal((-2, 6))
        ((6, 2), (6, 2), (6,), (0,))
    """
    a = [tuple(sorted(map(abs, weight[i:]), reverse=True)) for i in range(len(weight) + 1)]
    rows: list[Vector] = []
    for i, coordinate in enumerate(weight):
        rows += [a[i], a[i] if coordinate < 0 else (*a[i + 1], 0)]
    return tuple(rows)
