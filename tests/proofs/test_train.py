"""The train argument on uncoloured models, and on any other grid."""

import pytest
from oracles import agrees, tokuyama, variables

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    NoRMatrixError,
    RMatrix,
    Row,
    UncoloredUTurnModel,
    UTurn,
    VertexModel,
    lattice_models,
    solve_r_matrix,
    train_argument,
)

GAMMA, DELTA, U_TURN = lattice_models.SymplecticIce.tables()


def two_rows(first=GAMMA, second=GAMMA, right=(1, 1)):
    return VertexModel([Row(first, z="z1", t="t1"), Row(second, z="z2", t="t2")], [1, 0, 1], right=right)


@pytest.mark.parametrize(
    ("M", "i"),
    [
        (UncoloredUTurnModel("C2", [2, 1]), 1),
        (UncoloredUTurnModel("B3", [1]), 2),
        (UncoloredUTurnModel("B2", [1, 1], marked=True), 1),
        (lattice_models.SymplecticIce([1, 0], beta="beta"), 1),
        (lattice_models.FactorialSymplecticIce([0, 0], gamma=0), 1),
        (lattice_models.TBosons([1, 0], delta=0), 1),
        (lattice_models.StochasticIce([1, 1]), 1),
        (lattice_models.DomainWall(3), 2),
        (lattice_models.DemazureTypeA([2, 1, 0], [1, 3, 2]), 1),
        (lattice_models.IwahoriWhittaker([1, 0], [1, 2]), 1),
    ],
    ids=str,
)
def test_it_proves_an_equation(M, i):
    proof = train_argument(M, i)
    assert proof and proof.conclusion and all(proof.partition_functions)
    assert len(proof.steps) == (6 if M.to_vertex_model()[0].u_turns() else 2)


def test_the_factor_is_that_of_tokuyamas_formula():
    z1, z2, t1, t2 = variables("z1 z2 t1 t2")
    conclusion = train_argument(two_rows(), 1).conclusion
    # Z is (z1 + t1 z2)(z1 + z2), so both sides are that times its image under s1, over the Schur polynomial.
    assert any(agrees(conclusion.left, sign * (z1 + t1 * z2) * (z2 + t2 * z1) * (z1 + z2)) for sign in (1, -1))
    assert "Z(s1)" in conclusion.equation


def test_a_u_turn_that_does_not_reflect_fails_at_its_step():
    K = KMatrix({"0 0": "z^-2 + z", "u u": 1})
    proof = train_argument(UncoloredUTurnModel("C2", [1], u_turn=K), 1)
    assert not proof and proof.failures == [3] and not proof.conclusion


def test_a_wrong_r_matrix_does_not_pass():
    R = solve_r_matrix(GAMMA, GAMMA, 1, carried="t")
    assert train_argument(two_rows(), 1, gamma_gamma=R)
    assert train_argument(two_rows(), 1, gamma_gamma=R.replace({"1111": R["0000"]})).failures == [2]
    assert not train_argument(two_rows(), 1, gamma_gamma=RMatrix({}))


def test_a_model_without_states_shows_nothing():
    proof = train_argument(two_rows(right=(0, 0)), 1)
    assert not proof and proof.conclusion.problem == "both sides are zero"


def test_rows_without_an_r_matrix():
    with pytest.raises(NoRMatrixError, match="rows . and . have no single R-matrix"):
        train_argument(two_rows(second=GAMMA.replace({"0110": 2})), 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: train_argument(two_rows(), 2), "i must be from 1 to 1"),
        (lambda: train_argument(two_rows(right=(None, 1)), 1), "not in sums"),
        (lambda: train_argument(two_rows(), 1, gamma_gamma=LMatrix.gamma()), "RMatrix"),
        (lambda: train_argument(two_rows(), 1, gamma_gamma=RMatrix({"0000": "q*z_i"}, "q")), "no parameter q"),
        (lambda: train_argument(VertexModel([GAMMA, DELTA, GAMMA], [1], right=[UTurn(U_TURN), 1]), 1), "single row"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({"++++": 1, "----": "z", "+-+-": 1, "-+-+": "z"}, "kernel has dimension [2-9]"),
        ({"++++": 1, "----": "1 + z", "+-+-": "z^2", "-+-+": "z", "+--+": 1, "-++-": 1}, "kernel has dimension 0"),
    ],
)
def test_an_r_matrix_is_solved_only_if_it_is_unique(weights, message):
    def model(table):
        return VertexModel([Row(table, z="z1"), Row(table, z="z2")], [1, 0], [1, 0], [1, 0], [1, 0])

    with pytest.raises(NoRMatrixError, match=message):
        train_argument(model(LMatrix(weights)), 1)
    assert train_argument(model(tokuyama()), 1)
