"""No verdict and no sum depends on the calls that came before it."""

import gc
import random
import weakref

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    LMatrix,
    Occupations,
    RMatrix,
    Row,
    UTurnModel,
    VertexModel,
    check_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    train_argument,
)
from sage_uturn.support.identity import Identity, OnceForEach

L = tokuyama()
M = VertexModel([Row(L, z="z1"), Row(L, z="z2")], [1, 0, 1], right=[1, 1])
# The free-fermionic R-matrix of L.
WEIGHTS = {
    "0000": "t*z_i + z_j",
    "0101": "t*(z_j - z_i)",
    "0110": "(1 + t)*z_j",
    "1001": "(1 + t)*z_i",
    "1010": "z_i - z_j",
    "1111": "t*z_j + z_i",
}


def crossing(is_right, **options):
    return RMatrix(WEIGHTS | ({} if is_right else {"0000": "z_i + 2*z_j"}), "t", **options)


def papers_crossing(is_right):
    return RMatrix.gamma_gamma().replace({} if is_right else {"0000": "2*z_j"})


def straight_sum(is_right):
    table = LMatrix(lambda a, b, c, d, z: (1 if is_right else 2) * z**b * ((a, b) == (c, d)), vertical=Occupations())
    return str(VertexModel([Row(table, z="z1")], [3], [3]).partition_function()) == "z1^3"


# Each makes temporary tables, and is true just if it is asked for the right ones.
QUESTIONS = {
    "train": lambda is_right: train_argument(M, 1, gamma_gamma=crossing(is_right)),
    "train on labels": lambda is_right: train_argument(M, 1, gamma_gamma=crossing(is_right, spins=[0, 1])),
    "train of the paper": lambda is_right: train_argument(
        UTurnModel("C2", [1], []), 1, gamma_gamma=papers_crossing(is_right)
    ),
    "RLL": lambda is_right: check_yang_baxter(crossing(is_right, spins=[0, 1]), L, L),
    "RRR": lambda is_right: check_yang_baxter_rrr(crossing(is_right), colors=1),
    "unitarity": lambda is_right: check_unitarity(crossing(is_right, spins=[0, 1])),
    "sum": straight_sum,
}


def test_verdicts_on_temporary_tables_that_are_right_and_wrong_in_turn():
    verdicts = []
    for k in range(60):
        verdicts.append(bool(QUESTIONS["train"](k % 2 == 0)))
        gc.collect(1)
    assert verdicts == [True, False] * 30


@pytest.mark.parametrize("seed", range(3))
def test_verdicts_in_any_order(seed):
    rng = random.Random(seed)
    for step in range(50):
        name, is_right = rng.choice(list(QUESTIONS)), rng.random() < 0.5
        assert bool(QUESTIONS[name](is_right)) == is_right, (step, name)
        if rng.random() < 0.5:
            gc.collect(1)


def test_a_model_keeps_nothing_of_the_tables_that_were_tried_on_it():
    R = crossing(True)
    kept, before = weakref.ref(R), len(M.weighed()._tables)
    assert train_argument(M, 1, gamma_gamma=R)
    del R
    gc.collect()
    assert kept() is None and len(M.weighed()._tables) == before


def test_a_key_by_identity_holds_its_object():
    total = OnceForEach(sum)
    assert [total([k]) for k in range(50)] == list(range(50))
    assert len({Identity([k]) for k in range(50)}) == 50
