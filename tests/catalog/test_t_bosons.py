"""The t-bosons, whose vertical edges have any number of paths."""

from itertools import combinations
from math import prod

import pytest
from oracles import agrees, partitions, random_point, signed_orders, variables

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    Occupations,
    RMatrix,
    Row,
    UTurn,
    VertexModel,
    check_reflection,
    check_yang_baxter,
    lattice_models,
    solve_r_matrix,
    yang_baxter_kernel,
)

TBosons = lattice_models.TBosons
SHAPES = partitions(1, 4) + partitions(2, 3) + partitions(3, 2)
GAMMA, DELTA, U_TURN = TBosons.tables()
R_WEIGHTS = {
    "0000": "z_i - t*z_j",
    "1111": "z_i - t*z_j",
    "0101": "t*(z_i - z_j)",
    "1010": "z_i - z_j",
    "0110": "(1 - t)*z_j",
    "1001": "(1 - t)*z_i",
}


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_hall_littlewood_polynomials(shape):
    M = TBosons(shape)
    assert M.partition_function() == M.formula() != 0
    point = random_point(M.variables(), 0)
    z, t, gamma, delta = [point[f"z{i + 1}"] for i in range(len(shape))], point["t"], point["gamma"], point["delta"]
    S = sum(
        prod(x**k * (1 - gamma / x) * (1 - delta / x) / (1 - x**-2) for x, k in zip(w, shape, strict=True))
        * prod((1 - t * v / u) * (1 - t / (u * v)) / ((1 - v / u) * (1 - 1 / (u * v))) for u, v in combinations(w, 2))
        for w in signed_orders(z)
    )
    below = prod(1 - gamma * delta * t**k for k in range(shape.count(0)))
    assert M.partition_function_at(point) == prod((1 - t) * (x**-2 - t) for x in z) * S / below


def test_values():
    z1, z2, t, gamma, delta = variables("z1 z2 t gamma delta")
    one, two = (1 - t) * (z1**-2 - t), (1 - t) * (z2**-2 - t)
    assert agrees(TBosons([1]).partition_function(), one * (z1 + 1 / z1 - gamma - delta))
    assert agrees(TBosons([0, 0]).partition_function(), one * two * (1 + t))
    expected = z1 + 1 / z1 + z2 + 1 / z2 - (1 + t) * (gamma + delta)
    assert agrees(TBosons([1, 0]).partition_function(), one * two * expected)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_one_parameter_can_move_to_the_u_turn(shape):
    n, K = len(shape), KMatrix({"0 0": "(1 - gamma*z)/z^2", "1 1": "gamma/z - t"}, "gamma, t")
    gamma, delta = (table.subs(gamma=0, delta=0) for table in (GAMMA, DELTA))
    rows = [row for i in range(1, n + 1) for row in (Row(gamma, z=f"z{i}"), Row(delta, z=f"1/z{i}"))]
    top = [shape.count(column) for column in range(shape[0], -1, -1)]
    M = VertexModel(rows, top, left=[0, 1] * n, right=[UTurn(K, z=f"z{i}") for i in range(1, n + 1)])
    assert M.partition_function() == TBosons(shape, delta=0).partition_function()


def test_the_r_matrix_passes_any_number_of_paths():
    R = RMatrix(R_WEIGHTS, "t", colors=1)
    result = check_yang_baxter(R, GAMMA, GAMMA, paths=5)
    assert result and "5 paths" in repr(result)
    solved = solve_r_matrix(GAMMA, GAMMA)
    assert any(all(solved[key] == sign * R[key] for key in R_WEIGHTS) for sign in (1, -1))


def test_a_weight_that_is_wrong_only_on_many_paths_is_seen_only_there():
    R, wrong = RMatrix(R_WEIGHTS, "t", colors=1), GAMMA.replace({(0, 6, 1, 5): 1})
    assert check_yang_baxter(R, wrong, wrong, paths=4)
    assert not check_yang_baxter(R, wrong, wrong, paths=5)


def test_a_bound_on_the_inner_edge_loses_the_r_matrix():
    weights = {"0 m 0 m": 1, "1 m 1 m": "z", "0 m 1 m-1": "1 - t^m", "1 m 0 m+1": "z"}
    bounded, free = (LMatrix(weights, "t", vertical=Occupations(most)) for most in (2, None))
    assert yang_baxter_kernel(bounded, bounded) == []
    assert len(yang_baxter_kernel(free, free, paths=2)) == 1


def test_the_u_turn_reflects():
    assert check_reflection(U_TURN, gamma=GAMMA, delta=DELTA)
    assert not check_reflection(U_TURN.replace({"0 0": "1/z^3"}), gamma=GAMMA, delta=DELTA)
