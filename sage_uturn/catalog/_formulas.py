"""What the closed formulas share: sums over the Weyl group, determinants and operators."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import permutations, product
from math import factorial

from ..algebra.values import numbered_names
from ..lattice.named import Point
from ..support.aliases import RationalFunction, Vector
from ..support.limits import require_within

Variables = Sequence[RationalFunction]
Function = Callable[[Variables], RationalFunction]  # Of z_1, ..., z_n.


def family(point: Point, stem: str) -> list[RationalFunction]:
    """The values of t1, t2, ..., or of t0, t1, ..."""
    return [point[name] for name in numbered_names(stem, point)]


def sigma(x: RationalFunction) -> RationalFunction:
    return x - 1 / x


def determinant(rows: Sequence[Variables]) -> RationalFunction:
    """By elimination. Sage would look for the characteristic polynomial, which is slow on fractions."""
    rows, value = [list(row) for row in rows], rows[0][0].parent().one()
    while rows:
        k = next((k for k, row in enumerate(rows) if row[0]), None)
        if k is None:
            return 0 * value
        pivot = rows.pop(k)
        value *= (-1) ** k * pivot[0]
        rows = [[a - row[0] / pivot[0] * b for a, b in zip(row[1:], pivot[1:], strict=True)] for row in rows]
    return value


def weyl_sum(
    term: Function, z: Variables, opposite: Callable[[RationalFunction], RationalFunction]
) -> RationalFunction:
    """The sum of a term over all orders of the variables, each of which may be replaced by its opposite."""
    require_within("unknowns", 2 ** len(z) * factorial(len(z)), "the formula is a sum of {} terms")
    return sum(sum(map(term, product(*((x, opposite(x)) for x in order)))) for order in permutations(z))


def swapped(z: Sequence[RationalFunction], i: int) -> tuple[RationalFunction, ...]:
    """Exchange the places i and i + 1, counted from 0."""
    return (*z[:i], z[i + 1], z[i], *z[i + 2 :])


def by_operators(
    ends: Vector, ground: Function, operator: Callable[..., RationalFunction], z: Variables
) -> RationalFunction:
    """
    f_e(z), where f_(1, ..., n) is ``ground`` and f_(s_i e) = T_i f_e whenever e_i < e_(i+1).

    The ``operator`` gives T_i f from f, s_i f and z_i/z_(i+1).
    """

    @cache
    def f(e: Vector, z: tuple[RationalFunction, ...]) -> RationalFunction:
        i = next((i for i in range(len(e) - 1) if e[i] > e[i + 1]), None)
        if i is None:
            return ground(z)
        return operator(f(swapped(e, i), z), f(swapped(e, i), swapped(z, i)), z[i] / z[i + 1])

    require_within("unknowns", factorial(len(z)), "the formula needs up to {} values")
    return f(ends, tuple(z))
