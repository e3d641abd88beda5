"""Symplectic ice and its factorial form, against Sage's characters and determinants."""

from itertools import combinations
from math import prod

import pytest
from oracles import agrees, evaluated, partitions, random_point, sage_demazure, variables

from sage_uturn.all import (
    QQ,
    RMatrix,
    check_reflection,
    check_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    lattice_models,
    matrix,
    solve_r_matrix,
)

Ice, Factorial = lattice_models.SymplecticIce, lattice_models.FactorialSymplecticIce
SHAPES = partitions(1, 4) + partitions(2, 3) + partitions(3, 2)
R_WEIGHTS = {
    "0000": "z_j + t_j*z_i",
    "1111": "z_i + t_i*z_j",
    "0101": "t_i*z_j - t_j*z_i",
    "1010": "z_i - z_j",
    "0110": "(1 + t_j)*z_j",
    "1001": "(1 + t_i)*z_i",
}


def denominator(z, t):
    pairs = ((z[i] + t[i] * z[j]) * (1 + t[i] / (z[i] * z[j])) for i, j in combinations(range(len(z)), 2))
    return prod(1 + t_i / z_i**2 for z_i, t_i in zip(z, t, strict=True)) * prod(pairs)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_lattice_gives_the_formula(shape):
    M = Ice(shape, beta="beta")
    assert M.partition_function() == M.formula() != 0


@pytest.mark.parametrize(("beta", "letter"), [(0, "C"), (1, "B")])
@pytest.mark.parametrize("shape", [s for s in SHAPES if len(s) > 1], ids=str)
def test_tokuyamas_formula_with_sages_characters(shape, beta, letter):
    n, M = len(shape), Ice(shape, beta=beta)
    point = random_point(M.variables(), sum(shape))
    z, t = ([point[f"{stem}{i + 1}"] for i in range(n)] for stem in "zt")
    character = evaluated(sage_demazure(f"{letter}{n}", shape, list(range(1, n + 1)) * n), **point)
    assert M.partition_function_at(point) == denominator(z, t) * character


def test_values():
    z, t, beta = variables("z1 t1 beta")
    assert agrees(Ice([1], beta="beta").partition_function(), (1 + t / z**2) * (z + beta + 1 / z))
    for shape, beta, value in (([0, 0], 0, "374/3"), ([1, 0], 0, "6545/9"), ([1, 0], 1, "7667/9")):
        assert Ice(shape, beta=beta, z=[2, 3], t=[5, 7]).partition_function() == QQ(value)


def test_the_r_matrix_carries_t():
    gamma, R = Ice.tables()[0], RMatrix(R_WEIGHTS, "t_i, t_j", colors=1)
    assert check_yang_baxter(R, gamma, gamma) and check_yang_baxter_rrr(R)
    z_i, z_j, t_i, t_j = variables("z_i z_j t_i t_j")
    unitarity = check_unitarity(R)
    assert unitarity and agrees(unitarity.factor, (z_j + t_j * z_i) * (z_i + t_i * z_j))
    assert "each strand has its own t" in repr(unitarity)
    solved = solve_r_matrix(gamma, gamma, 1, carried="t")
    assert {solved[key] / R[key] for key in R_WEIGHTS} in ({1}, {-1})


@pytest.mark.parametrize("key", R_WEIGHTS)
def test_each_check_sees_a_parameter_on_the_wrong_strand(key):
    gamma = Ice.tables()[0]
    wrong = RMatrix(R_WEIGHTS | {key: f"({R_WEIGHTS[key]})*t_i/t_j"}, "t_i, t_j", colors=1)
    assert not check_yang_baxter(wrong, gamma, gamma)
    assert not (check_yang_baxter_rrr(wrong) and check_unitarity(wrong))


def test_the_reflection_equation_fixes_the_u_turn():
    gamma, delta, K = Ice.tables()
    assert check_reflection(K, gamma=gamma, delta=delta, carried="t")
    wrong = K.replace({"1 1": "1 + beta*t/z"})
    result = check_reflection(wrong, gamma=gamma, delta=delta, carried="t")
    assert not result and list(map(str, result.conditions(identically="t_i, t_j").radical().gens())) == ["beta"]


@pytest.mark.parametrize("extra", [0, 1])
@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_factorial_formula(shape, extra):
    n, N = len(shape), shape[0] + len(shape) + extra
    M = Factorial(shape, width=N, beta="beta")
    if n * N <= 6:
        assert M.partition_function() == M.formula() != 0
    for seed in range(3):
        point = random_point(M.variables(), seed)
        z, t = ([point[f"{stem}{i + 1}"] for i in range(n)] for stem in "zt")
        alpha, gamma = ([point[f"{stem}{c}"] for c in range(N)] for stem in ("alpha", "gamma"))

        def g(column, x, alpha=alpha, gamma=gamma, beta=point["beta"]):
            value = (x + beta) * prod((1 - alpha[c] * gamma[c]) * x + alpha[c] for c in range(column))
            return value * prod(1 - y * x for y in gamma[column + 1 :]) * prod(1 - y / x for y in gamma)

        above = matrix([[g(part + n - i, x) - g(part + n - i, 1 / x) for x in z] for i, part in enumerate(shape, 1)])
        below = matrix([[x**k - x**-k for x in z] for k in range(n, 0, -1)])
        assert M.partition_function_at(point) == denominator(z, t) * above.det() / below.det()
    assert M.subs(point).formula() == M.partition_function_at(point)


def test_factorial_values():
    z, t, beta, a0, a1, g0, _ = variables("z1 t1 beta alpha0 alpha1 gamma0 alpha2")
    D = 1 + t / z**2
    assert agrees(Factorial([0], beta="beta").partition_function(), D * (1 + beta * g0))
    assert agrees(Factorial([1], beta="beta", gamma=0).partition_function(), D * (z + 1 / z + beta + a0))
    expected = z**2 + 1 + z**-2 + (a0 + a1) * (z + 1 / z) + a0 * a1
    assert agrees(Factorial([2], gamma=0).partition_function(), D * expected)


def test_without_its_columns_the_factorial_model_is_the_plain_one():
    assert Factorial([2, 1], alpha=0, gamma=0).partition_function() == Ice([2, 1]).partition_function()
