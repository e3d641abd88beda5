"""Triangles, nested arcs and U-turns on top: their counts, their formulas, and Sage's alternating sign matrices."""

from itertools import product
from math import prod

import pytest
from oracles import HALF, agrees, random_point, variables

from sage_uturn.all import QQ, AlternatingSignMatrices, matrix
from sage_uturn.all import lattice_models as models
from sage_uturn.catalog._formulas import pfaffian


def at_a_point(M, seed=0):
    return M.subs(random_point(M.variables(), seed))


def sigma(x):
    return x - 1 / x


@pytest.mark.parametrize(
    ("family", "counts"),
    [
        (models.DiagonallySymmetricASM, [1, 2, 5, 16, 67, 368, 2630, 24376]),
        (models.OffDiagonallySymmetricASM, [0, 1, 0, 3, 0, 26, 0, 646]),
        (models.HalfTurnSymmetricASM, [2, 10, 140, 5544]),
        (models.UUTurnASM, [5, 198, 63206, 163170556]),
    ],
)
def test_counts(family, counts):
    assert [family(n).cardinality() for n in range(1, len(counts) + 1)] == counts


def test_the_triangle_of_order_14():
    M = models.DiagonallySymmetricASM(14)
    assert M.cardinality() == M._ranking().total > 10**12 and M.rank(M[10**12]) == 10**12
    A = M.random_element().to_alternating_sign_matrix().to_matrix()
    assert A.is_symmetric() and A.nrows() == 14


@pytest.mark.parametrize("n", range(1, 7))
def test_the_states_are_sages_symmetric_matrices(n):
    everything = [(A, A.to_matrix()) for A in AlternatingSignMatrices(n)]
    classes = [
        (models.DiagonallySymmetricASM(n), [A for A, a in everything if a.is_symmetric()]),
        (models.OffDiagonallySymmetricASM(n), [A for A, a in everything if a.is_symmetric() and not any(a.diagonal())]),
    ]
    if n % 2 == 0:
        classes.append((models.HalfTurnSymmetricASM(n // 2), [A for A, a in everything if a.list() == a.list()[::-1]]))
    for M, expected in classes:
        assert sorted(str(state.to_alternating_sign_matrix()) for state in M) == sorted(map(str, expected))


SYMBOLIC = [
    *(family(n) for family in (models.DiagonallySymmetricASM, models.OffDiagonallySymmetricASM) for n in (1, 2, 3)),
    *(models.StochasticHalfSpace(n) for n in (1, 2, 3)),
    *(models.HalfTurnSymmetricASM(1, sign) for sign in (1, -1)),
    models.UUTurnASM(1),
]
AT_POINTS = [
    *(family(n) for family in (models.DiagonallySymmetricASM, models.OffDiagonallySymmetricASM) for n in (4, 5, 6, 7)),
    *(models.StochasticHalfSpace(n) for n in (4, 5, 6)),
    *(models.HalfTurnSymmetricASM(n, sign) for n in (2, 3, 4) for sign in (1, -1)),
    *(models.UUTurnASM(n) for n in (2, 3, 4)),
]


@pytest.mark.parametrize("M", SYMBOLIC, ids=str)
def test_formulas(M):
    assert M.partition_function() == M.formula()


@pytest.mark.parametrize("M", AT_POINTS, ids=str)
def test_formulas_at_points(M):
    assert at_a_point(M).partition_function() == at_a_point(M).formula()
    assert bool(at_a_point(M).formula()) == bool(M.cardinality())


@pytest.mark.parametrize("size", [0, 2, 4, 6])
def test_the_pfaffian_is_sages(size):
    for shift in range(4):
        A = matrix(QQ, size, size, [(i * i + 3 * j + shift) % 4 * (i < j) for i in range(size) for j in range(size)])
        assert pfaffian((A - A.T).rows()) == (A - A.T).pfaffian()


def test_the_small_values():
    x, y, a = variables("z1 y1 a")
    for sign in (1, -1):
        expected = sigma(a**2) * (sigma(a * x / y) + sign * sigma(a * y / x))
        assert agrees(models.HalfTurnSymmetricASM(1, sign).partition_function(), expected)
    assert models.UUTurnASM(1, z=3, y=1, a=2, b=1, c=1).partition_function() == QQ(5665625) / 1536
    values = {"z": [HALF, QQ(1) / 3], "q": HALF, "b": 2, "c": -1}
    sides = product((0, 1), repeat=2)
    assert [33 * models.StochasticHalfSpace(2, side, **values).partition_function() for side in sides] == [3, 10, 4, 16]


@pytest.mark.parametrize("n", range(1, 7))
def test_the_half_space_is_stochastic_and_symmetric(n):
    M = models.StochasticHalfSpace(n, [None] * n)
    M = M if n <= 3 else at_a_point(M)
    assert M.partition_function() == 1 == M.formula()
    point = random_point(M.generic().variables(), n)
    z = [point.pop(f"z{i + 1}") for i in range(n)]
    orders = z, [*z[1:], z[0]], [*z[1::-1], *z[2:]]
    sums = {
        M.generic().with_boundary(right=[{0: 1, 1: "u"}] * n).subs(point, z=order).partition_function()
        for order in orders
    }
    (by_paths,) = sums
    assert by_paths.number_of_terms() == n + 1 and prod(by_paths.coefficients())
