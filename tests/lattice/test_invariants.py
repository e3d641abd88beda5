"""Sage's TestSuite checks the invariants of models and tables, and all models share some names."""

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    RMatrix,
    Row,
    TestSuite,
    UncoloredUTurnModel,
    UTurnModel,
    VertexModel,
    WhittakerModel,
    lattice_models,
)

MODELS = [
    VertexModel([Row(tokuyama(), z="z1"), Row(tokuyama(), z="z2")], "-+-", right="--"),
    UTurnModel("B2", [2, 1], [1, 2]),
    UncoloredUTurnModel("C2", [1]),
    WhittakerModel("C1", [1], [1]),
    lattice_models.SymplecticIce([1]),
]
TABLES = [tokuyama(), LMatrix.gamma(), KMatrix.u_turn("D"), RMatrix.gamma_gamma(), lattice_models.TBosons.tables()[0]]


@pytest.mark.parametrize("thing", MODELS + TABLES, ids=lambda thing: type(thing).__name__)
def test_the_suite_passes(thing):
    TestSuite(thing).run(raise_on_failure=True)


@pytest.mark.parametrize(
    ("thing", "method", "wrong", "test"),
    [
        (
            MODELS[0],
            "partition_function",
            lambda M, algorithm="": M.polynomial_ring()(len(algorithm)),
            "partition_function",
        ),
        (MODELS[0], "polynomial_ring", lambda M: M.weighed().field, "partition_function"),
        (MODELS[0], "boltzmann_weight", lambda state: 0, "states"),
        (MODELS[4], "formula", lambda M: 1, "formula"),
        (TABLES[0], "__getitem__", lambda L, spins: 1, "entries"),
    ],
)
def test_the_suite_can_fail(thing, method, wrong, test, monkeypatch):
    monkeypatch.setattr(type(thing[0]) if test == "states" else type(thing), method, wrong)
    with pytest.raises(AssertionError):
        getattr(thing, f"_test_{test}")()


@pytest.mark.parametrize("M", MODELS[1:], ids=lambda M: type(M).__name__)
def test_the_names_that_mean_the_same_on_every_model(M):
    plain = M.to_vertex_model()
    assert M.sides() == plain.boundary_conditions()
    for state in M:
        twin = plain(state.spins())
        assert (state.vertex_spins(), state.u_turn_spins()) == (twin.vertices(), twin.u_turns())


def test_a_subclass_of_a_table_keeps_its_title():
    class MyL(LMatrix):
        pass

    assert repr(MyL({"0000": 1})).startswith("L-matrix")
