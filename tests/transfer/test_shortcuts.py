"""What spares work must change no answer: narrowing, sums in words, packed sorting, and early refusals."""

from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pytest

from sage_uturn import (
    DemazureRing,
    DiagramModel,
    LMatrix,
    SizeLimitError,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    WhittakerModel,
    atom_expansion,
    demazure_character,
    lattice_models,
    limits,
)
from sage_uturn.all import QQ
from sage_uturn.roots.cartan import ALL_TYPES, parse_cartan
from sage_uturn.roots.shapes import parse_shape
from sage_uturn.support.arrays import sums_by_key
from sage_uturn.transfer import Planner, Walks, _narrowing, _words, sums_by_dictionary

KEYS = ("0000", "1111", "0101", "1010", "0110", "1001")
L = LMatrix(dict.fromkeys(KEYS, 1))
NARROWED = {
    "pipe dreams": lambda: lattice_models.BumplessPipeDreams([2, 4, 1, 3]),
    "free top": lambda: VertexModel([L] * 3, [None, {1: 2, 0: 3}, None], right=[1, 1, 0]),
    "occupation numbers": lambda: lattice_models.TBosons([2, 1]),
    "sets of colours": lambda: WhittakerModel("C2", [1], "s1*s2"),
    "a diagram": lambda: DiagramModel(VertexDiagram.grid([L] * 2, 4), top=[None] * 4, right=[1, 1]),
    "no state": lambda: VertexModel([L] * 2, [0, 1], [1, 0]),
}


@pytest.mark.parametrize("name", NARROWED)
def test_narrowing_keeps_the_states_and_their_order(name):
    network = NARROWED[name]().weighed().network()
    narrow = _narrowing.narrowed(network)
    assert list(Walks(Planner(narrow).steps()).all_moves()) == list(Walks(Planner(network).steps()).all_moves())
    assert len(narrow.allowed) > len(network.allowed)


@pytest.mark.parametrize("w", [range(1, 17), range(16, 0, -1)])
def test_a_large_grid_with_one_state(w):
    assert lattice_models.BumplessPipeDreams(list(w)).cardinality() == 1


@pytest.mark.parametrize(
    "weights", [(2, 3, 5, 7, 11, 13), (1, -1, -3, 1, 2, -2), (2**15,) * 6, (-(2**15), 1, 2**15, -1, 3, 1)]
)
def test_sums_in_words(weights, monkeypatch):
    monkeypatch.setattr(_words, "_FEW_TRANSITIONS", 0)
    planner = (
        VertexModel([LMatrix(dict(zip(KEYS, weights, strict=True)))] * 7, [1] * 7, right=[1] * 7).weighed().planner
    )
    integers = [[int(str(weight)) for weight in step] for step in planner.weights()]
    assert _words.sum_in_words(planner.steps(), integers, False) == sums_by_dictionary(planner.network).get((), 0)
    integers[3][0] = 2**15 + 1
    assert _words.sum_in_words(planner.steps(), integers, False) is None


@pytest.mark.parametrize(("keys", "values"), list(product([9, 40, 51, 62], [1, 10, 21, 58])))
def test_sums_by_key_on_both_sides_of_a_machine_word(keys, values):
    rng, expected = Random(keys + values), Counter()
    pairs = [(key, rng.randint(-(2**values), 2**values)) for key in [rng.randrange(2**keys) for _ in range(400)] * 2]
    for key, value in pairs:
        expected[key] += value
    found = sums_by_key(*np.array(pairs).T)
    assert list(zip(*(part.tolist() for part in found), strict=True)) == sorted(p for p in expected.items() if p[1])


@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("A3", [5, 2, 0, -1]),
        ("B3", ["7/2", "3/2", "1/2"]),
        ("B2", [4, 1]),
        ("C3", [4, 2]),
        ("D3", [4, 2, -1]),
        ("D2", [5, 3]),
    ],
)
def test_the_early_bound_on_the_terms_is_never_too_high(name, shape):
    cartan = parse_cartan(name, ALL_TYPES)
    shape = [QQ(part) for part in shape]
    for word in cartan.all_words():
        terms = len(demazure_character(name, shape, word, arrays=True).coefficients)
        with limits(terms=terms):
            assert parse_shape(cartan, shape).fewest_terms(word) <= terms


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: demazure_character("C30", [3, 2, 1], "w0"), "at least"),
        (lambda: UTurnModel("C30", [3, 2, 1], "w0", "character").partition_function(), "has at least"),
        (lambda: UTurnModel("C7", range(7, 0, -1), "w0", "character").partition_function(), "has at least"),
        (lambda: UTurnModel("D2", [10**6] * 2, "w0", "character").partition_function(), "about"),
        (lambda: DemazureRing("C2").characters()[-200, -100] ** 2, "takes the time"),
    ],
)
def test_refusals_before_the_work(call, reason):
    with pytest.raises(SizeLimitError, match=reason):
        call()


def test_the_work_of_a_product_is_bounded():
    f = DemazureRing("C2").characters()[-8, -4]
    work = f.expand().number_of_terms() ** 2 // 100
    with limits(transitions=work):
        assert (f * f).expand() == f.expand() ** 2
    with limits(transitions=work - 1), pytest.raises(SizeLimitError):
        f * f


def test_an_expansion_keeps_its_released_order():
    f = demazure_character("C2", [3], "s2*s1") + demazure_character("C2", [2, 1], "s1*s2")
    assert list(atom_expansion("C2", f)) == [(0, -3), (0, 3), (3, 0), (-1, 2), (2, -1), (1, 2), (2, 1)]
