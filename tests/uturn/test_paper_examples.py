import pytest
from oracles import group

from sage_uturn.all import ZZ, LaurentPolynomialRing, UTurnModel

z1, z2 = LaurentPolynomialRing(ZZ, 2, "z1, z2").gens()
ATOMS = {
    (): (1, z1**3 * z2),
    (1,): (1, z1**2 * z2**2),
    (2,): (1, z1**3 * z2**-1),
    (1, 2): (3, z1**2 + z1 * z2 + z2**2),
    (2, 1): (2, z1**2 + z1**2 * z2**-2),
    (1, 2, 1): (4, 1 + z1 * z2 + z1 * z2**-1 + z1**-1 * z2),
    (2, 1, 2): (3, 1 + z2**-2 + z1 * z2**-1),
    (1, 2, 1, 2): (1, z1**-1 * z2**-1),
}


def test_ground_state():
    (state,) = UTurnModel("C2", [3, 1], [])
    vertical, horizontal, marks = state.spins()
    assert vertical == [[1, 0, 0, 2, 0], [0, 0, 0, 2, 0], [0, 0, 0, 2, 0], [0] * 5, [0] * 5]
    assert horizontal == [[0, 1, 1, 1, 1, 1], [-1] * 6, [0, 0, 0, 0, 2, 2], [-2] * 6]
    assert marks == []
    assert state.boltzmann_weight() == z1**4 * z2
    assert state.vertices()[0] == ["c1", "b2", "b2", "a2†", "b2"]
    assert state.u_turns() == ["k2", "k2"]
    assert state.crossings() == [(1, -1), (1, 1), (2, 1), (3, -1)]
    assert state.paths()[2] == [(1, 1), (2, 1), (3, 1), (3, 0), (3, -1), *((4, column) for column in range(5))]


@pytest.mark.parametrize("word", ATOMS)
def test_atoms_of_shape_21(word):
    M = UTurnModel("C2", [2, 1], word)
    assert (len(list(M)), M.partition_function()) == ATOMS[word]


@pytest.mark.parametrize(("word", "count"), [((2, 1, 2), 11), ((1, 2), 6)])
def test_character_examples(word, count):
    M, W = UTurnModel("C2", [2, 1], word, "character"), group("C2")
    assert len(list(M)) == count
    below = [Z for y, (_, Z) in ATOMS.items() if W.from_reduced_word(y).bruhat_le(W.from_reduced_word(word))]
    assert M.partition_function() == sum(below)


def test_left_boundaries():
    expected = {(): [-1, -2], (1,): [-2, -1], (2,): [-1, 2], (1, 2): [2, -1], (2, 1): [-2, 1], "w0": [1, 2]}
    for w, colors in expected.items():
        assert UTurnModel("C2", [2, 1], w).boundary_conditions()["left"][1::2] == colors
