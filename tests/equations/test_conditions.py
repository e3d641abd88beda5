"""The ideal of a check has as its zeros the values at which the check holds."""

from itertools import product

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    GF,
    KMatrix,
    LMatrix,
    RMatrix,
    Row,
    UTurnModel,
    VertexModel,
    check_fish_relation,
    check_functional_equation,
    check_reflection,
    check_unitarity,
    check_weak_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    dumps,
    loads,
    solve_r_matrix,
    train_argument,
)

NAMES = {"a1": "0000", "a2": "1111", "b1": "0101", "b2": "1010", "c1": "0110", "c2": "1001"}
G = LMatrix.gamma()


def generic(end):
    return LMatrix({key: name + end for name, key in NAMES.items()}, [name + end for name in NAMES], colors=1)


def free_fermion_r_matrix():
    weights = {
        "0000": "b1_j*b2_i + a1_i*a2_j",
        "1111": "b1_i*b2_j + a1_j*a2_i",
        "0101": "b1_i*a2_j - b1_j*a2_i",
        "1010": "a1_j*b2_i - a1_i*b2_j",
        "0110": "c1_i*c2_j",
        "1001": "c2_i*c1_j",
    }
    return RMatrix(weights, [name + end for name in NAMES for end in ("_i", "_j")], colors=1)


def test_the_free_fermion_condition():
    result = check_yang_baxter(free_fermion_r_matrix(), generic(""), generic(""))
    ideal = result.conditions(nonzero=True)
    x = ideal.ring().gens_dict()
    expected = [x["a1" + e] * x["a2" + e] + x["b1" + e] * x["b2" + e] - x["c1" + e] * x["c2" + e] for e in ("_i", "_j")]
    assert not result and ideal == ideal.ring().ideal(expected)
    assert result.conditions() <= ideal and ideal in result.conditions().minimal_associated_primes()


CHECKS = {
    "RLL": lambda L: check_yang_baxter(RMatrix.gamma_gamma(), L, L, 2),
    "RRR": lambda R: check_yang_baxter_rrr(R, colors=2),
    "unitarity": lambda R: check_unitarity(R, colors=2),
    "weak unitarity": lambda R: check_weak_unitarity(RMatrix.gamma_delta(), R, 2),
    "reflection": lambda K: check_reflection(K, "atom", 2),
    "fish": lambda K: check_fish_relation(K, kind="atom"),
    "functional": lambda K: check_functional_equation(UTurnModel("C2", [2, 1], [], u_turn=K), 2),
}
U_TURN = KMatrix.u_turn("C").replace({"0 0": "z^-2 + p*(p - 1)/z^3", "u -u": "1 + p*r"}, "p, r")
CROSSING = RMatrix.gamma_gamma().replace({"dddd": "p*z_i + r*z_j"}, "p, r")
TABLES = {
    "RLL": G.replace({"0d0d": "p*r", "dddd": "p^2*z"}, "p, r"),
    "RRR": CROSSING,
    "unitarity": CROSSING,
    "weak unitarity": RMatrix.delta_gamma().replace({"d0d0": "p*z_j + r*z_i", "00dd": "r*z_i + p*z_i"}, "p, r"),
    "reflection": U_TURN,
    "fish": U_TURN,
    "functional": U_TURN,
}


@pytest.mark.parametrize("name", CHECKS)
def test_the_zeros_are_where_the_check_holds(name):
    result = CHECKS[name](TABLES[name])
    ideal, verdicts = result.conditions(), set()
    for p, r in product([-1, 0, 1, 2], repeat=2):
        point = [{"p": p, "r": r}[x] for x in ideal.ring().variable_names()]
        there = CHECKS[name](TABLES[name].subs(p=p, r=r))
        verdicts.add(bool(there))
        # The zeros are a closure, so they may take in values at which a side vanishes.
        if there or (there.left and there.right):
            assert bool(there) == all(f(*point) == 0 for f in ideal.gens()), (p, r)
    assert verdicts == {True, False} and loads(dumps(result)).conditions() == ideal


def test_ideals_without_parameters():
    assert check_yang_baxter(RMatrix.gamma_gamma(), G, G).conditions().is_zero()
    assert 1 in check_yang_baxter(RMatrix.delta_gamma(), G, G).conditions()
    assert 1 in check_yang_baxter(RMatrix({}), G, G).conditions()


def test_values_at_which_everything_vanishes_do_not_count():
    R = RMatrix({key: f"t*({weight})" for key, weight in RMatrix.delta_gamma().entries(1).items()}, "t")
    assert 1 in check_yang_baxter(R, G, G, 1).conditions()


def test_over_a_finite_field():
    L = G.replace({"0d0d": GF(3)["t"]("t^3 - 1")}, "t")
    assert list(map(str, check_yang_baxter(RMatrix.gamma_gamma(), L, L).conditions().radical().gens())) == ["t - 1"]


def test_a_misspelt_name():
    result = CHECKS["RLL"](TABLES["RLL"])
    for option in ("nonzero", "identically"):
        with pytest.raises(ValueError, match="no parameter s"):
            result.conditions(**{option: "s"})


def tokuyama_train(*values, table=None, **options):
    """The conclusion of a train argument with the R-matrix of t = 1."""
    L = tokuyama()
    R = solve_r_matrix(L, L, colors=1).subs(t=1)
    model = VertexModel([Row(table or L, **row) for row in values], [1, 0, 1], right=[1, 1], **options)
    return model, lambda M: train_argument(M, 1, gamma_gamma=R).conclusion


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "values",
    [("t*z1", "z2"), ("t*z1", "t*z2"), ("z1", "z2/t"), ("t*x", "y"), ("2*x^2", "t^2*y"), ("x", "t*x")],
)
def test_a_parameter_of_the_table_is_not_spectral_for_being_in_z(values):
    model, conclusion = tokuyama_train(*({"z": z} for z in values))
    assert conclusion(model.subs(t=1)) and not conclusion(model.subs(t=2))
    ideal = conclusion(model).conditions()
    assert ideal.ring().variable_names() == ("t",)
    assert [all(f(t) == 0 for f in ideal.gens()) for t in (1, 2)] == [True, False]


@pytest.mark.filterwarnings("error")
def test_a_value_keeps_the_role_of_its_parameter():
    model, conclusion = tokuyama_train({"z": "t*z1"}, {"z": "z2"})
    by_rows, _ = tokuyama_train({"z": "z9*z1", "t": "z9"}, {"z": "z2", "t": "z9"})
    for M, name in ((model.subs(t="q"), "q"), (by_rows, "z9")):
        ideal = conclusion(M).conditions()
        assert ideal.ring().variable_names() == (name,) and all(f(1) == 0 for f in ideal.gens()) and not ideal.is_zero()


def test_a_doubt_about_the_spectral_parameters_is_told_and_can_be_settled():
    model, conclusion = tokuyama_train({"z": "a*z1"}, {"z": "z2"})
    with pytest.warns(UserWarning, match="which of z1 and a are spectral.*all values of z1 and z2"):
        assert conclusion(model).conditions().ring().variable_names() == ("a", "t")
    assert conclusion(model).conditions(spectral="a, z2").ring().variable_names() == ("t", "z1")
    assert loads(dumps(conclusion(model))).conditions(spectral="a, z1, z2").ring().variable_names() == ("t",)
    with pytest.raises(ValueError, match="no parameter u"):
        conclusion(model).conditions(spectral="u")


@pytest.mark.parametrize("name", ["z1", "z7", "x1"])
def test_a_parameter_is_not_spectral_for_its_name(name):
    L = tokuyama()
    R, named = solve_r_matrix(L, L, colors=1).subs(t=1), L.subs(t=name)
    assert list(map(str, check_yang_baxter(R, named, named).conditions().gens())) == [f"{name} - 1"]


@pytest.mark.parametrize("flat", [False, True])
def test_the_parameters_of_a_flat_model_are_not_spectral(flat):
    K = KMatrix.u_turn("C").replace({"0 0": "t/z^2"}, "t")
    result = check_functional_equation(UTurnModel("C1", [2], [], u_turn=K, flat=flat), 1)
    assert list(map(str, result.conditions().gens())) == ["t - 1"]


@pytest.mark.parametrize(("second", "expected"), [("1 + b/a", ["1"]), ("1 + b/(a + 1)", ["a", "b"])])
def test_a_pole_is_no_solution(second, expected):
    # Both rows need t = 1. So a = b = 0, unless a weight has its pole there.
    L = tokuyama()
    R = solve_r_matrix(L, L, colors=1).subs(t=1)
    result = check_yang_baxter(R, L.subs(t="1 + a"), L.subs(t=second))
    assert list(map(str, result.conditions().radical().gens()))[::-1] in (expected, expected[::-1])
