import pytest
from oracles import HALF, group, is_spin, polynomial, rank_of

from sage_uturn.all import (
    Argument,
    KMatrix,
    LMatrix,
    RMatrix,
    UncoloredUTurnModel,
    UTurnModel,
    check_functional_equation,
    dumps,
    fish_argument,
    loads,
    train_argument,
)

CASES = [("C2", [3, 1]), ("B2", [2, 1]), ("B2", [3 * HALF, HALF]), ("C3", [1, 1])]
KINDS = ["atom", "character"]


def ascents(cartan_type):
    W = group(cartan_type)
    return [(w, i) for w in list(W)[:: len(W) // 8] for i in W.index_set() if not w.has_left_descent(i)]


@pytest.mark.parametrize(("cartan_type", "shape"), CASES)
@pytest.mark.parametrize("kind", KINDS)
def test_functional_equations(cartan_type, shape, kind):
    for w, i in ascents(cartan_type):
        assert check_functional_equation(UTurnModel(cartan_type, shape, w, kind), i)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("i", [1, 2])
def test_functional_equations_fail_on_a_wrong_weight(kind, i):
    K = KMatrix.u_turn("C", kind).replace({"0 0": "2/z^2"})
    result = check_functional_equation(UTurnModel("C2", [3, 1], [3 - i], kind, u_turn=K), i)
    assert not result and result.left != result.right


def test_the_character_model_fails_the_printed_type_a_equation():
    assert not check_functional_equation(UTurnModel("C2", [2, 1], [], "character"), 1, "atom")


def test_the_flipped_u_turn():
    for w, i in ascents("C2"):
        if i == 2:
            assert check_functional_equation(UTurnModel("C2", [3, 1], w, u_turn=KMatrix.flipped()), 2, "flipped")
    assert not check_functional_equation(UTurnModel("C2", [3, 1], [2], u_turn=KMatrix.flipped()), 1)
    assert not check_functional_equation(UTurnModel("C2", [3, 1], []), 2, "flipped")


@pytest.mark.parametrize(("cartan_type", "shape"), CASES)
@pytest.mark.parametrize("kind", KINDS)
def test_train_argument(cartan_type, shape, kind):
    n, spin = rank_of(cartan_type), is_spin(shape)
    for w, i in ascents(cartan_type):
        if i == n:
            continue
        M = UTurnModel(cartan_type, shape, w, kind)
        proof, Z = train_argument(M, i), M.partition_function()
        z_i, z_j = (x ** (1 + spin) for x in M.polynomial_ring().gens()[i - 1 : i + 1])
        assert proof and proof.factors == [1, z_i**-2, z_i * z_j, 1, z_i**2]
        swapped = {
            (*e[: i - 1], e[i], e[i - 1], *e[i + 1 :]): c for e, c in ((tuple(e), c) for e, c in Z.dict().items())
        }
        assert proof.partition_functions[5] == polynomial(
            {tuple(x * HALF**spin for x in e): c for e, c in swapped.items()}, n, spin
        )
        longer = UTurnModel(cartan_type, shape, [i, *w.reduced_word()], kind).partition_function()
        kept = z_j**2 if kind == "atom" else z_i * z_j
        assert proof.partition_functions[0] == z_j * (z_j - z_i) * longer + kept * Z


def test_train_argument_blames_the_step_that_fails():
    assert train_argument(UTurnModel("C2", [3, 1], [2], u_turn=KMatrix.flipped()), 1).failures == [3]
    wrong = LMatrix.gamma().replace({"d00d": "2*z"})
    assert 2 in train_argument(UTurnModel("C2", [3, 1], [2], gamma=wrong), 1).failures


@pytest.mark.parametrize(("cartan_type", "shape"), [*CASES, ("B1", [2])])
@pytest.mark.parametrize("kind", KINDS)
def test_fish_argument(cartan_type, shape, kind):
    W = group(cartan_type)
    for w in list(W)[:: len(W) // 8 or 1]:
        M = UTurnModel(cartan_type, shape, w, kind)
        proof = fish_argument(M)
        assert proof and proof.partition_functions[0] == M.partition_function()
        assert proof.factors == [1, M.polynomial_ring().gens()[-1] ** (1 + is_spin(shape)), 1]
        assert sum(fish.contribution for fish in proof.fish) == proof.partition_functions[3]


def test_fish_argument_fails_on_a_wrong_weight():
    M = UTurnModel("C2", [3, 1], [1])
    assert fish_argument(M, RMatrix.gamma_gamma().replace({"d0d0": "z_i"})).failures == [4]
    wrong = LMatrix.delta().replace({"d0d0": 2})
    assert fish_argument(UTurnModel("C2", [3, 1], [1], delta=wrong)).failures == [2]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("w", [[], [1], [2], [2, 1]])
@pytest.mark.parametrize("change", [{"0 0": "17*z^5"}, {"0 0": "2/z^2"}, {"u -u": 3}])
def test_the_fish_argument_needs_its_conclusion(change, w, kind):
    M = UTurnModel("C2", [3, 1], w, kind, u_turn=KMatrix.u_turn("C", kind).replace(change))
    for proof in (fish_argument(M), loads(dumps(fish_argument(M)))):
        assert not proof and proof.failures == [5] and "Functional equation of s2" in repr(proof)
        assert "u_turn" not in proof.conclusion.defaults and "gamma_gamma" in proof.conclusion.defaults


def test_the_fish_argument_concludes_the_equation_that_is_asked_for():
    M = UTurnModel("C2", [3, 1], [1], u_turn=KMatrix.flipped())
    assert not fish_argument(M) and fish_argument(M, equation="flipped")


def test_the_train_argument_needs_its_conclusion():
    M = UTurnModel("C2", [3, 1], [2])
    doubled = RMatrix({key: 2 * value for key, value in RMatrix.gamma_gamma().entries(4).items()}, colors=4)
    proof = train_argument(M, 1, gamma_gamma=doubled)
    assert proof and "Z(s1 w)" in proof.conclusion.equation and "gamma_gamma" not in proof.conclusion.defaults
    for name in ("gamma_gamma", "delta_delta", "delta_gamma", "gamma_delta"):
        assert not train_argument(M, 1, **{name: RMatrix({})})


@pytest.mark.parametrize("table", [{"gamma": LMatrix({})}, {"delta": LMatrix({})}, {"u_turn": KMatrix({})}])
def test_nothing_is_proved_of_weights_that_are_zero(table):
    M = UTurnModel("C2", [2, 1], [], **table)
    assert not any([train_argument(M, 1), fish_argument(M), *(check_functional_equation(M, i) for i in (1, 2))])


def test_an_equation_between_zero_atoms_says_so():
    result = check_functional_equation(UTurnModel("C2", [1, 1], [1]), 2)
    assert result and "both partition functions are zero" in repr(result)
    assert "zero" not in repr(check_functional_equation(UTurnModel("C2", [1, 1], []), 1))


def test_arguments_are_saved():
    proof = fish_argument(UTurnModel("B2", [2, 1], [1]))
    copy = loads(dumps(proof))
    assert (repr(copy), copy.fish) == (repr(proof), proof.fish)


def test_bad_indices():
    M = UTurnModel("C2", [2, 1], [1])
    with pytest.raises(ValueError, match="longer"):
        check_functional_equation(M, 1)
    with pytest.raises(ValueError, match="fish_argument"):
        train_argument(M, 2)


def test_only_a_colored_model_has_these_proofs():
    for proof in (fish_argument, lambda M: check_functional_equation(M, 1)):
        with pytest.raises(TypeError, match="expected UTurnModel"):
            proof(UncoloredUTurnModel("C2", [1]))


def test_the_conclusion_from_own_r_matrices_can_fail():
    M = UTurnModel("C2", [3, 1], [2])
    assert train_argument(M, 1, gamma_gamma=RMatrix.gamma_gamma()).conclusion.equation.endswith("of s1 (atom)")
    assert train_argument(M, 1, gamma_gamma=RMatrix.gamma_gamma().replace({"0000": "z_i"})).conclusion.failures


def test_the_conclusion_must_determine_the_longer_boundary():
    # Strands that only bounce leave the boundary as it is.
    bounce = RMatrix(lambda sw, nw, ne, se, z_i, z_j: int((sw, nw) == (se, ne)))
    tables = dict.fromkeys(["gamma_gamma", "delta_delta", "delta_gamma", "gamma_delta"], bounce)
    shorter, longer = (train_argument(UTurnModel("C2", [1], w), 1, **tables).conclusion for w in ([], [1]))
    assert "does not occur" in shorter.problem and longer.problem is None


def test_an_argument_prints_each_step_against_the_last():
    proof = train_argument(UTurnModel("C2", [3, 1], [2], u_turn=KMatrix.flipped()), 1)
    signs = [line.split()[1] for line in repr(proof).splitlines() if line.startswith("   Z")]
    assert signs == ["=", "!=", "=", "=", "="] and "not reached, as step 3 fails" in repr(proof)
    assert Argument(["only"], [1], [], [])
