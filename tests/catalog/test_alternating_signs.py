"""The six-vertex models, against Sage's alternating sign matrices and the published determinants."""

from itertools import combinations, combinations_with_replacement, product
from math import factorial, prod

import pytest
from oracles import agrees, random_point, signed_orders, variables

from sage_uturn.all import (
    QQ,
    AlternatingSignMatrices,
    KMatrix,
    LMatrix,
    Row,
    UTurn,
    VertexModel,
    check_reflection,
    identity_matrix,
    lattice_models,
    matrix,
)

DomainWall, UTurnASM = lattice_models.DomainWall, lattice_models.UTurnASM
Symmetric = lattice_models.VerticallySymmetricASM
U_TURN_COUNTS, SYMMETRIC_COUNTS = [2, 12, 208, 10336, 1468320], [1, 3, 26, 646, 45885]


def sigma(x):
    return x - 1 / x


def tops(n, width):
    return [top for top in product([0, 1], repeat=width) if sum(top) == n]


@pytest.mark.parametrize("n", range(1, 6))
def test_counts(n):
    gamma = LMatrix(dict.fromkeys(["0000", "1111", "0101", "1010", "0110", "1001"], 1))
    delta = LMatrix(dict.fromkeys(["0000", "1111", "0101", "1010", "1100", "0011"], 1))
    for empty, path, counts in ((1, 1, U_TURN_COUNTS), (1, 0, SYMMETRIC_COUNTS), (0, 1, SYMMETRIC_COUNTS)):
        turns = [UTurn(KMatrix({"0 0": empty, "1 1": path}))] * n
        M = VertexModel([Row(gamma), Row(delta)] * n, [1] * n, left=[0, 1] * n, right=turns)
        assert M.partition_function() == M.cardinality() == counts[n - 1]
    assert UTurnASM(n).cardinality() == U_TURN_COUNTS[n - 1]
    assert Symmetric(n).cardinality() == SYMMETRIC_COUNTS[n - 1]


@pytest.mark.parametrize("n", [1, 2, 3, 7, 12])
def test_domain_walls_count_alternating_sign_matrices(n):
    assert DomainWall(n).cardinality() == prod(QQ(factorial(3 * k + 1)) / factorial(n + k) for k in range(n))


@pytest.mark.parametrize("n", range(1, 6))
def test_states_are_sages_alternating_sign_matrices(n):
    M = DomainWall(n)
    assert {state.to_alternating_sign_matrix() for state in M} == set(AlternatingSignMatrices(n))
    assert all(M(A).to_alternating_sign_matrix() == A for A in AlternatingSignMatrices(n))


@pytest.mark.parametrize("n", [1, 2])
def test_symmetric_states_are_the_symmetric_matrices(n):
    symmetric = {A for A in AlternatingSignMatrices(2 * n + 1) if A.to_matrix() == A.to_matrix()[:, ::-1]}
    assert {state.to_alternating_sign_matrix() for state in Symmetric(n)} == symmetric


@pytest.mark.parametrize("signs", [[[1, 1], [0, 0]], [[2, -1], [-1, 2]], [[0, 0], [0, 0]]])
def test_other_matrices_are_refused(signs):
    assert matrix(signs) not in DomainWall(2)
    with pytest.raises(ValueError, match="spin|boundary|admissible"):
        DomainWall(2)(matrix(signs))
    with pytest.raises(ValueError, match="2 rows and 2 columns"):
        DomainWall(2)(identity_matrix(3))


@pytest.mark.parametrize("M", [DomainWall(1), DomainWall(2), DomainWall(3), UTurnASM(1), UTurnASM(2)], ids=str)
def test_determinants_as_polynomials(M):
    assert M.partition_function() == M.formula() != 0


@pytest.mark.parametrize("M", [DomainWall(4), DomainWall(6), *map(Symmetric, (1, 2, 3, 4))], ids=str)
def test_formulas_at_points(M):
    for seed in range(3):
        point = random_point(M.variables(), seed)
        assert M.partition_function_at(point) == M.subs(point).formula() != 0


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("n", [3, 4])
def test_tsuchiyas_determinant(n, seed):
    point = random_point(UTurnASM(n).variables(), seed)
    a, b, z, y = point["a"], point["b"], [point[f"z{i + 1}"] for i in range(n)], [point[f"y{c}"] for c in range(n)]

    def A(x):
        return sigma(a * x) * sigma(a / x)

    value = prod(sigma(a**2) * sigma(a**2 * z[i] ** 2) * sigma(b / y[i]) for i in range(n))
    value *= prod(A(u / v) * A(u * v) for u in z for v in y)
    value *= matrix([[1 / A(u / v) - 1 / A(u * v) for v in y] for u in z]).det()
    value /= prod(sigma(z[j] / z[i]) * sigma(y[i] / y[j]) for i, j in combinations(range(n), 2))
    value /= prod(sigma(1 / (z[i] * z[j])) * sigma(y[i] * y[j]) for i, j in combinations_with_replacement(range(n), 2))
    assert UTurnASM(n).partition_function_at(point) == value == UTurnASM(n).subs(point).formula()


@pytest.mark.parametrize("top", tops(1, 3) + tops(2, 3), ids=str)
def test_wave_functions_as_polynomials(top):
    M = UTurnASM(sum(top), top)
    assert M.partition_function() == M.formula() != 0


@pytest.mark.parametrize("top", tops(2, 5) + tops(3, 5), ids=str)
def test_wave_functions_at_points(top):
    n, M = sum(top), UTurnASM(sum(top), top)
    columns = [4 - k for k in range(5) if top[k]]
    for seed in range(3):
        point = random_point(M.variables(), seed)
        a, b, z, y = point["a"], point["b"], [point[f"z{i + 1}"] for i in range(n)], [point[f"y{c}"] for c in range(5)]
        total = 0
        for image in signed_orders(z):
            term = prod(sigma(a**2 * x) / sigma(x) for u, v in combinations(image, 2) for x in (u / v, u * v))
            for column, x in zip(columns, image, strict=True):
                term *= sigma(a * b * x) / sigma(x**-2) * prod(sigma(a * v / x) for v in y)
                term *= prod(sigma(a / (x * v)) for v in y[:column]) * prod(sigma(a * x * v) for v in y[column + 1 :])
            total += term
        assert M.partition_function_at(point) == prod(sigma(a**2) * sigma(a**2 * x**2) for x in z) * total
    assert M.subs(point).formula() == M.partition_function_at(point)


def test_value():
    z, y, a, b = variables("z1 y0 a b")
    assert agrees(UTurnASM(1).partition_function(), sigma(a**2) * sigma(a**2 * z**2) * sigma(b / y))


def test_kuperbergs_u_turn_reflects():
    gamma, delta, K = UTurnASM.tables()
    assert check_reflection(K, gamma=gamma, delta=delta)
    assert not check_reflection(K.replace({"1 1": "b/z - z/b"}), gamma=gamma, delta=delta)
