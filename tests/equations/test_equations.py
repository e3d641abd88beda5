import pytest

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    RMatrix,
    check_fish_relation,
    check_reflection,
    check_unitarity,
    check_weak_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    dumps,
    loads,
    quantum_r_matrix,
    quantum_steps,
)

KINDS = ["atom", "character"]
U_TURNS = [("C", False), ("B", False), ("B", True)]


def doubled(table, colors=2):
    """Each copy of a table with one pattern's weight doubled."""
    for key, value in table.entries(colors).items():
        if max(map(abs, key)) == len({abs(s) for s in key} - {0}):
            yield table.replace({key: 2 * value})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["gamma_gamma", "delta_delta", "delta_gamma"])
def test_yang_baxter_holds_and_every_weight_matters(name, kind):
    R, (first, second) = getattr(RMatrix, name)(kind), (getattr(LMatrix, part)(kind) for part in name.split("_"))
    assert check_yang_baxter(R, first, second, colors=4)
    for wrong in doubled(R):
        result = check_yang_baxter(wrong, first, second)
        assert not result and result.left != result.right and result.boundary in result.failures


def test_gamma_delta_holds_on_one_color_only():
    tables = RMatrix.gamma_delta(), LMatrix.gamma(), LMatrix.delta()
    assert [bool(check_yang_baxter(*tables, colors)) for colors in (1, 2)] == [True, False]


def test_the_character_model_needs_its_own_delta_gamma():
    tables = RMatrix.delta_gamma("atom"), LMatrix.delta("character"), LMatrix.gamma("character")
    assert [bool(check_yang_baxter(*tables, colors)) for colors in (1, 2)] == [True, False]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["gamma_gamma", "delta_delta"])
def test_rrr_and_unitarity(name, kind):
    R = getattr(RMatrix, name)(kind)
    assert check_yang_baxter_rrr(R)
    assert (result := check_unitarity(R)) and str(result.factor) == "z_i*z_j"
    wrong = R.replace({"dddd": "2*z_i"})
    assert not check_yang_baxter_rrr(wrong) and not check_unitarity(wrong)


@pytest.mark.parametrize("kind", KINDS)
def test_weak_unitarity(kind):
    first, second = RMatrix.gamma_delta(crossing="a", bounce="b"), RMatrix.delta_gamma(kind)
    assert (result := check_weak_unitarity(first, second)) and str(result.factor) == "z_i^2"
    assert not check_unitarity(first, second)
    assert not check_weak_unitarity(first.replace({"0dd0": 1}), second)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("letter", "spin"), U_TURNS)
def test_reflection_and_fish(letter, spin, kind):
    K = KMatrix.u_turn(letter, kind, spin)
    for table in (K, KMatrix.uncolored(letter, spin)):
        assert (result := check_reflection(table)) and str(result.factor) == "1/z_i^2"
    assert check_fish_relation(K)
    wrong = K.replace({"0 0": 2 * K[0, 0]})
    assert not check_reflection(wrong, kind) and not check_fish_relation(wrong)


def test_the_flipped_u_turn_solves_the_fish_but_not_the_reflection():
    assert check_fish_relation(KMatrix.flipped())
    assert (0, 1, 0, -1) in check_reflection(KMatrix.flipped()).failures


def test_a_result_is_saved():
    result = check_reflection(KMatrix.flipped())
    copy = loads(dumps(result))
    assert not copy and copy.failures == result.failures


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("rank", [1, 2, None])
def test_quantum_steps(rank, dual):
    steps, colors = quantum_steps(rank, dual), 2 * (rank or 2)
    expected = RMatrix.delta_delta() if dual else RMatrix.gamma_gamma()
    assert steps.graded == quantum_r_matrix(rank, dual)
    assert steps.limit.entries(colors) == expected.entries(colors)
    assert [bool(check_yang_baxter_rrr(R)) for R in steps] == [False, True, True, True, True]
