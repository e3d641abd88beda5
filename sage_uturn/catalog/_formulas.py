"""What the closed formulas share: sums over the Weyl group, determinants and operators."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, permutations, product, starmap
from math import factorial, prod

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


def sigma_pair(a: RationalFunction, x: RationalFunction) -> RationalFunction:
    """A(x) = σ(ax) σ(a/x)."""
    return sigma(a * x) * sigma(a / x)


def sigma_vandermonde(z: Variables, y: Variables) -> RationalFunction:
    """The product of σ(z_j/z_i) σ(y_i/y_j) over i < j."""
    return prod(sigma(z[j] / z[i]) * sigma(y[i] / y[j]) for i, j in combinations(range(len(z)), 2))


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


def pfaffian(rows: Sequence[Variables]) -> RationalFunction:
    """That of an antisymmetric matrix of even size, by eliminating the first index together with another."""
    A, value = [list(row) for row in rows], 1
    while A:
        k = next((k for k, entry in enumerate(A[0]) if entry), None)
        if k is None:
            return 0 * value
        value *= (-1) ** (k - 1) * A[0][k]
        rest = [i for i in range(1, len(A)) if i != k]
        A = [[A[i][j] + (A[k][i] * A[0][j] - A[0][i] * A[k][j]) / A[0][k] for j in rest] for i in rest]
    return value


def pfaffian_quotient(
    g: Callable[..., RationalFunction],
    one: Callable[..., RationalFunction],
    two: Callable[..., RationalFunction],
    z: Variables,
) -> RationalFunction:
    """
    Pf(g(z_i, z_j) two(z_i, z_j)) over the product of the g(z_i, z_j), for i < j.

    For an odd number of variables the Pfaffian has a further first index, with the entries one(z_j).
    """
    odd, size = len(z) % 2, len(z) + len(z) % 2
    upper = {(i, j): g(x, y) * two(x, y) for (i, x), (j, y) in combinations(enumerate(z, odd), 2)}
    upper |= {(0, j): one(x) for j, x in enumerate(z, 1) if odd}
    rows = [[upper.get((i, j), 0 * z[0]) - upper.get((j, i), 0) for j in range(size)] for i in range(size)]
    return pfaffian(rows) / prod(starmap(g, combinations(z, 2)), start=z[0] ** 0)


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
