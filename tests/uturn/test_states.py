from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import HALF, cases, elements, group, is_spin, polynomial, rank_of, typed_shapes, z_rho

from sage_uturn.all import (
    ProctorPatterns,
    ReverseKingTableaux,
    TestSuite,
    UncoloredUTurnModel,
    UTurnModel,
    dumps,
    loads,
    set_random_seed,
)

MODELS = [
    ("C2", [2, 1], [1, 2, 1]),
    ("B2", [2, 1], [2, 1, 2], "character"),
    ("B2", [1, 1], [1, 2], "atom", True),
    ("B2", [3 * HALF, HALF], [2, 1], "character", True),
    ("C1", [], []),
    ("C2", [1, 1], [1]),
    ("D3", [2, 1, -1], [2, 1, 3], "character"),
    ("D2", [3 * HALF, HALF], [1, 2], "character", True, None, None, None, False, True),
]


@pytest.mark.parametrize("arguments", MODELS)
def test_sage_test_suite(arguments):
    TestSuite(UTurnModel(*arguments)).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "arguments", [("C2", [2, 1]), ("B2", [1, 1]), ("B2", [1, 1], True), ("B2", [HALF, HALF], True), ("D2", [2, -1])]
)
def test_sage_test_suite_uncolored(arguments):
    TestSuite(UncoloredUTurnModel(*arguments)).run(raise_on_failure=True)


@given(typed_shapes(3, 2, "BCD"), st.sampled_from(["atom", "character"]), st.booleans(), st.data())
def test_ranks_spins_and_pickles(case, kind, marked, data):
    M = UTurnModel(*case, data.draw(elements(case[0])), kind, marked)
    states = list(M)
    assert len(set(states)) == len(states) == M.cardinality()
    for k in range(0, len(states), len(states) // 7 + 1):
        state = states[k]
        assert (M.unrank(k), M.rank(state), M[k - len(states)]) == (state, k, state)
        assert M(state.spins()) == M(*state.spins()) == loads(dumps(state)) == state
        assert state in M and state.spins() in M
        assert sum(m.boltzmann_weight() for m in state.markings()) == state.boltzmann_weight()


def test_a_huge_model_is_never_listed():
    M = UTurnModel("C6", [6, 5, 4, 3, 2, 1], "w0", "character")
    assert M.cardinality() == 2**36
    assert M.rank(M.unrank(2**35 + 1)) == 2**35 + 1
    assert next(iter(M)) == M[0] and M.random_element() in M and M.last() == M[-1]


def test_random_states_are_uniform_and_obey_the_seed():
    M = UTurnModel("C2", [2, 1], [2, 1, 2], "character")
    set_random_seed(1)
    sample = [M.random_element() for _ in range(2200)]
    # The 0.999 quantile of chi-squared with 10 degrees of freedom.
    assert sum((Counter(sample)[state] - 200) ** 2 for state in M) < 29.6 * 200
    set_random_seed(1)
    assert [M.random_element() for _ in range(20)] == sample[:20]


@pytest.mark.parametrize(
    ("cartan_type", "shape"), [("C2", [3, 1]), ("B2", [2, 2]), ("B2", [5 * HALF, HALF]), ("C3", [3, 2, 1])]
)
def test_crossings_and_paths(cartan_type, shape):
    W = group(cartan_type)
    for w in W:
        M = UTurnModel(cartan_type, shape, w, marked=True)
        exits = M.boundary_conditions()["left"]
        for state in M:
            assert len(state.crossings()) == (W.long_element() * w).length()
            for color, path in state.paths().items():
                assert abs(exits[path[-1][0] - 1]) == color


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [*cases(B2=2, C2=3, D2=3), ("C3", [2, 1]), ("D3", [2, 1, -1]), ("D3", [3 * HALF, HALF, HALF])],
)
def test_character_states_are_the_atom_states_below(cartan_type, shape):
    W = group(cartan_type)
    for marked in {True, is_spin(shape)}:
        for w in list(W)[:: len(W) // 8 or 1]:
            below = {s for y in W.bruhat_interval(1, w) for s in UTurnModel(cartan_type, shape, y, marked=marked)}
            images = {s.to_atom_state(): s for s in UTurnModel(cartan_type, shape, w, "character", marked)}
            assert set(images) == below
            for atom, character in images.items():
                assert atom.to_character_state(w) == character
                assert atom.boltzmann_weight() == character.boltzmann_weight()


@pytest.mark.parametrize(("cartan_type", "shape"), cases(B1=2, B2=3, C2=3, B3=2, C3=3, D2=4, D3=3, D4=2))
def test_colouring_a_pattern_gives_its_key_and_weight(cartan_type, shape):
    n, spin = rank_of(cartan_type), is_spin(shape)
    patterns = ProctorPatterns(cartan_type, shape)
    assert {s.to_pattern() for s in UncoloredUTurnModel(cartan_type, shape, marked=True)} == set(patterns)
    for P in patterns:
        state = P.to_state()
        state.check()
        assert state.parent() is UTurnModel(cartan_type, shape, P.right_key(), marked=True)
        assert state.to_pattern() == P == P.to_uncolored_state().to_pattern()
        assert state.boltzmann_weight() == z_rho(n, spin) * polynomial([P.weight()], n, spin)


def test_bad_spins_name_the_first_bad_place():
    M = UTurnModel("C2", [3, 1], [])
    vertical, horizontal, _ = M[0].spins()
    horizontal[1][2] = 2
    with pytest.raises(ValueError, match=r"row 2 \(Delta 1\), column 3 is not admissible.*\(-1, 0, 2, 0\)"):
        M(vertical, horizontal)
    with pytest.raises(ValueError, match="U-turn 1 is not admissible with a mark"):
        M(*M[0].spins()[:2], [1])
    with pytest.raises(ValueError, match="left boundary must be"):
        M(UTurnModel("C2", [3, 1], [1])[0].spins())
    with pytest.raises(ValueError, match="5 rows of 5"):
        M(vertical[1:], horizontal)
    vertical[0][0] = 3
    with pytest.raises(ValueError, match="the spins are -2 to 2"):
        M(vertical, horizontal)
    assert all(x not in M for x in (None, 3, "state", [], [[1]], UTurnModel("C2", [3, 1], [1])[0]))


def test_conversions_that_do_not_exist_are_refused():
    with pytest.raises(ValueError, match="no state has"):
        UTurnModel("C2", [2, 1], [2, 1])(ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]))
    with pytest.raises(ValueError, match="marked=True"):
        UTurnModel("B1", [1], [1])(ProctorPatterns("B1", [1])([[1], [HALF]]))
    with pytest.raises(ValueError, match="several weights"):
        UTurnModel("B1", [1], [1])[0].weight()
    with pytest.raises(ValueError, match="crystal only"):
        UncoloredUTurnModel("B1", [1])[0].f(1)
    with pytest.raises(ValueError, match="out of range"):
        UTurnModel("C1", [1], [1]).unrank(1)
