from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import HALF

from sage_uturn.all import (
    QQ,
    ZZ,
    KMatrix,
    LaurentPolynomialRing,
    LMatrix,
    TestSuite,
    UncoloredUTurnModel,
    UTurnModel,
    WeylGroup,
    dumps,
    loads,
    partition_functions,
)

SIX_VERTEX = LMatrix({"0000": 1, "1111": "z", "0101": "t", "1010": "z", "1001": "(1+t)*z", "0110": 1}, parameters="t")


def brute_force(model, point, colored):
    """The count and the sum, trying every spin on every edge. It shares no code with the engine."""
    gamma, delta, K = model.weight_tables()
    n, boundary = len(point), model.boundary_conditions()
    order = [0, *range(-1, -n - 1, -1), *range(n, 0, -1)] if colored else [0, 1]
    spins = range(len(order))

    def rows(table, z, top, left):
        weights = {key: value(z) for key, value in table.entries(len(order) - 1).items()}
        partial = [(left, (), 1)]
        for above in top:
            partial = [
                (right, (*below, bottom), w * weights[edge, above, right, bottom])
                for edge, below, w in partial
                for right, bottom in product(spins, spins)
                if (edge, above, right, bottom) in weights
            ]
        return partial

    states = [(tuple(map(order.index, boundary["top"])), 1)]
    for z, leaving in zip(point, boundary["left"][1::2], strict=True):
        states = [
            (below, w * u * v * K(order[top], order[bottom], z))
            for above, w in states
            for top, middle, u in rows(gamma, z, above, 0)
            for bottom, below, v in rows(delta, 1 / z, middle, order.index(leaving))
            if K[order[top], order[bottom]]
        ]
    weights = [w for below, w in states if not any(below)]
    return len(weights), sum(weights)


WEIGHTS = st.sampled_from([0, 1, -1, "z", "2/z", "z - 1", "z^2/3 + 5", "10^30*z"])


def tables(keys):
    return st.fixed_dictionaries(dict.fromkeys(keys, WEIGHTS.filter(bool) | WEIGHTS))


GAMMA = tables(["0000", "dddd", "d0d0", "0d0d", "0dd0", "d00d", "lHHl", "HllH", "HlHl", "lHlH"]).map(LMatrix)
DELTA = tables(["0000", "dddd", "d0d0", "0d0d", "dd00", "00dd", "llHH", "HHll", "HlHl", "lHlH"]).map(LMatrix)


def agrees_with_brute_force(M, colored):
    point = [QQ(2), QQ(5) / 3]
    count, value = brute_force(M, point, colored)
    assert (M.cardinality(), len(set(M)), M.partition_function_at(point)) == (count, count, value)
    Z = M.partition_function()
    assert M.partition_function("states") == Z
    assert sum(c * point[0] ** e[0] * point[1] ** e[1] for e, c in Z.dict().items()) == value
    for state in M[:3]:
        assert M(state.spins()) == state


@given(GAMMA, DELTA, tables(["0 0", "u u", "0 u", "u 0"]).map(KMatrix), st.sampled_from([[], [1], [2, 1]]))
def test_any_uncolored_weights(gamma, delta, K, shape):
    agrees_with_brute_force(UncoloredUTurnModel("C2", shape, gamma=gamma, delta=delta, u_turn=K), False)


@given(GAMMA, DELTA, tables(["0 0", "u u", "u -u", "-u u", "-u -u"]).map(KMatrix), st.sampled_from([[], [1, 2], "w0"]))
def test_any_colored_weights(gamma, delta, K, w):
    agrees_with_brute_force(UTurnModel("C2", [1], w, gamma=gamma, delta=delta, u_turn=K), True)


def test_parameters_go_to_the_base_ring():
    M = UncoloredUTurnModel("C2", [2, 1], gamma=SIX_VERTEX)
    Z = M.partition_function()
    assert Z.base_ring() is ZZ["t"]
    assert M.partition_function("states") == Z
    at_two = UncoloredUTurnModel("C2", [2, 1], gamma=SIX_VERTEX.replace({"0101": 2, "1001": "3*z"}))
    assert {e: c(2) for e, c in Z.dict().items()} == at_two.partition_function().dict()
    assert M.partition_function_at([2, 3])(2) == brute_force(at_two, [QQ(2), QQ(3)], False)[1]
    TestSuite(M).run(raise_on_failure=True)
    with pytest.raises(ValueError, match="Proctor pattern"):
        [state.to_pattern() for state in M]


def test_fractions_of_parameters():
    K = KMatrix.u_turn("C").replace({"0 0": "q/((1 - t)*z)"}, parameters="q, t")
    Z = UTurnModel("C1", [1], [1], u_turn=K).partition_function()
    q, t = Z.base_ring().gens()
    assert Z.parent()(q / (1 - t)) == Z


def test_weights_cancel():
    K = KMatrix.u_turn("C").replace({"0 0": "z^-2 - z^-4"})
    z = LaurentPolynomialRing(ZZ, 1, "z1").gen()
    assert UTurnModel("C1", [3], [1], u_turn=K).partition_function() == z - z**-5


def test_the_papers_tables_give_the_papers_model():
    def gamma(left, top, right, bottom, z):
        return LMatrix.gamma()(left, top, right, bottom, z)

    assert UTurnModel("C1", [2], [1], gamma=LMatrix(gamma), u_turn=KMatrix.u_turn("C")) is UTurnModel("C1", [2], [1])


def test_function_weights_are_saved_with_the_model():
    def gamma(left, top, right, bottom, z):
        return z**left + top if sorted((left, top)) == sorted((right, bottom)) else 0

    M = UTurnModel("C2", [1], [1, 2], gamma=LMatrix(gamma))
    assert loads(dumps(M)) is M
    assert loads(dumps(M[1])) == M[1]
    assert partition_functions("C2", [1], gamma=LMatrix(gamma))[M.w()] == M.partition_function()


def test_own_marks():
    K = KMatrix({"0 0": "z^-2 + 3/z", "u u": 1}, marked={"0 0": "3/z"})
    plain, marked = (UncoloredUTurnModel("C2", [2, 1], flag, u_turn=K) for flag in (False, True))
    assert (plain.cardinality(), marked.cardinality()) == (16, 35)
    assert plain.partition_function() == marked.partition_function()


@pytest.mark.parametrize(
    ("weights", "error", "message"),
    [
        ({"gamma": LMatrix.delta()}, ValueError, "does not conserve"),
        ({"delta": SIX_VERTEX}, ValueError, "does not conserve"),
        ({"gamma": LMatrix.gamma().replace({"0000": "1/(1+z)"})}, ValueError, "not a Laurent polynomial"),
        ({"gamma": LMatrix.gamma().restrict(1)}, ValueError, "4 are needed"),
        ({"gamma": LMatrix.gamma().replace({"0000": "z1"}, "z1")}, ValueError, "z1 is taken"),
        ({"gamma": KMatrix.u_turn("C")}, TypeError, "expected LMatrix"),
        ({"u_turn": KMatrix.u_turn("B", spin=True)}, ValueError, "spin=True"),
    ],
)
def test_weights_that_the_engine_cannot_handle(weights, error, message):
    with pytest.raises(error, match=message):
        UTurnModel("C2", [1], [], **weights)


def test_spin_and_colors_must_match():
    with pytest.raises(ValueError, match="spin=True"):
        UTurnModel("B1", [HALF], [], u_turn=KMatrix.u_turn("B"))
    with pytest.raises(ValueError, match="barred"):
        UncoloredUTurnModel("C1", [1], u_turn=KMatrix.u_turn("C"))


@pytest.mark.parametrize("kind", ["atom", "character"])
@pytest.mark.parametrize("changes", [{}, {(1, 2): 5}, {(2, -1): 5, (1, 2): 7}], ids=str)
def test_all_boundaries_leave_out_those_with_a_color_twice(kind, changes):
    K = KMatrix.u_turn("C", kind).restrict(2).replace(changes)
    found = partition_functions("C2", [2, 1], kind, u_turn=K)
    for w in WeylGroup("C2", prefix="s"):
        assert found.get(w, 0) == UTurnModel("C2", [2, 1], w, kind, u_turn=K).partition_function()
