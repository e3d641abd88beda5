"""Each way of summing without the usual transfer matrices agrees with the plain sum over the states."""

import random
from itertools import product
from math import factorial, prod

import numpy as np
import pytest
from oracles import HALF, group

from sage_uturn.all import (
    GF,
    KMatrix,
    LMatrix,
    Row,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurnModel,
    VertexModel,
    WhittakerModel,
    demazure_atom,
    demazure_character,
    dumps,
    lattice_models,
    limits,
    loads,
)
from sage_uturn.support.polynomials import from_arrays
from sage_uturn.transfer import _terms, sum_long_rows
from sage_uturn.transfer._dense import DenseCount
from sage_uturn.transfer.paths import _long_rows
from sage_uturn.transfer.paths._runs import Runs, collected


@pytest.mark.parametrize("step", [-7, -1, 0, 1, 3, 40])
@pytest.mark.parametrize("scale", [1, 2**61])
def test_runs(step, scale):
    rng, expected = random.Random(step), {}
    runs = [(rng.randrange(100, 150), rng.randrange(1, 9), scale * rng.choice([-1, 1])) for _ in range(60)]
    for start, length, value in runs:
        for k in range(length):
            expected[start + k * step] = expected.get(start + k * step, 0) + value
    terms, values = collected([Runs(*map(np.array, zip(*runs, strict=True)))], step, 10**6)
    assert sorted(zip(terms.tolist(), values.tolist(), strict=True)) == sorted(x for x in expected.items() if x[1])


@pytest.fixture
def any_width(monkeypatch):
    monkeypatch.setattr(_long_rows, "_LEAST_GAP", 0)


def count_densely(M):
    return DenseCount(M.weighed().planner.network).run()


def by_long_rows(M):
    exponents, values = sum_long_rows(M._lattice)
    return from_arrays(M.polynomial_ring(), exponents, values.tolist())


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [("C1", [4]), ("B1", []), ("C2", [3, 1]), ("B2", [2, 2]), ("B2", [5 * HALF, HALF]), ("C3", [2, 1]), ("B3", [1, 1])],
    ids=str,
)
def test_long_rows_with_the_papers_weights(cartan_type, shape, any_width):
    models = [UTurnModel(cartan_type, shape, w, kind) for w in group(cartan_type) for kind in ("atom", "character")]
    for M in [*models, UncoloredUTurnModel(cartan_type, shape)]:
        assert by_long_rows(M) == M.partition_function("states")


@pytest.mark.parametrize("seed", range(12))
def test_long_rows_with_any_weights(seed, any_width):
    rng = random.Random(seed)

    def power():
        return f"z^({rng.randrange(-2, 3)})"

    def weight():
        return f"{rng.choice([0, 1, -1, 2**40])}*{power()} + {rng.randrange(2)}*{power()}"

    def row(turns):
        straight = power()
        entries = {(0, 0, 0, 0): power(), **{(c, 0, c, 0): straight for c in range(1, 5)}}
        entries |= {key: weight() for c in range(1, 5) for key in turns(c, 0)}
        meetings = [key for c, d in product(range(1, 5), repeat=2) for key in ((c, d, c, d), turns(c, d)[0])]
        return LMatrix(entries | {key: weight() for key in meetings}, colors=4)

    gamma = row(lambda c, d: [(c, d, d, c), (d, c, c, d)])
    delta = row(lambda c, d: [(c, c, d, d), (d, d, c, c)])
    u_turn = KMatrix({key: weight() for key in [(0, 0), *product((1, 2, -1, -2), repeat=2)]}, colors=2)
    M = UTurnModel("C2", [3, 1], rng.choice(group("C2").list()), gamma=gamma, delta=delta, u_turn=u_turn)
    assert by_long_rows(M) == M.partition_function("states")


def test_long_rows_are_taken_only_where_they_serve():
    M = UTurnModel("C2", [200, 100], [1, 2, 1], "character")
    z1 = M.polynomial_ring().gen()
    assert by_long_rows(M) == M.partition_function() == z1 * demazure_character("C2", [200, 100], [1, 2, 1])
    heavier = LMatrix.gamma().replace({"0 0 0 0": 2})
    others = UTurnModel("D2", [20, 1], []), UTurnModel("C2", [2, 1], []), UTurnModel("C2", [20, 1], [], gamma=heavier)
    assert [sum_long_rows(other._lattice) for other in others] == [None] * 3
    with limits(terms=1000), pytest.raises(SizeLimitError):
        UTurnModel("C2", [200, 100], [1, 2, 1]).partition_function()


def grids():
    m = lattice_models
    free = VertexModel(
        [Row(m.SymplecticIce.tables()[0], z=f"z{i}/3", t=-1) for i in (1, 2, 3)], [None] * 3, right=[None] * 3
    )
    return [
        m.DomainWall(3),
        m.UTurnASM(2),
        m.SymplecticIce([2, 1], t="t", beta=2**70),
        m.TBosons([2, 1]),
        free,
        free.with_boundary(right=[1, 1, 1], top=[0, 0, 0]),
        WhittakerModel("B2", [1], None),
        UTurnModel("D2", [2, 1], [1, 2], "character", signed=True).to_vertex_model(),
    ]


@pytest.mark.parametrize("M", grids(), ids=lambda M: str(M)[:20])
def test_any_grid(M, monkeypatch):
    states = M.partition_function("states")
    assert count_densely(M) == len(list(iter(M)))
    for gain, kept in product((0, 10**9), (0, 5, 10**9)):  # The two sides never meet in a box, or do so at once.
        monkeypatch.setattr(_terms, "_DENSE_GAIN", gain)
        monkeypatch.setattr(_terms, "_MOST_KEPT", kept)
        assert M.partition_function() == states == M.partition_function(arrays=True).polynomial()


def test_a_dense_count_of_many_digits():
    n = 18
    expected = prod(factorial(3 * k + 1) for k in range(n)) // prod(factorial(n + k) for k in range(n))
    assert count_densely(lattice_models.DomainWall(n)) == expected > 2**120
    one_path = VertexModel([Row(lattice_models.SymplecticIce.tables()[0])] * 3, [1] + [0] * 27, right=[0, 0, 1])
    assert count_densely(one_path) is None and one_path.cardinality() == 28 * 29 // 2


@pytest.mark.parametrize("parameters", [{}, {"beta": HALF}, {"beta": 0}, {"t": GF(5)(2), "beta": 1}])
@pytest.mark.parametrize("flat", [False, True])
def test_parameters_on_the_route_of_paths(parameters, flat):
    tables = dict(zip(("gamma", "delta", "u_turn"), lattice_models.SymplecticIce.tables(), strict=True))
    M = UncoloredUTurnModel("C2", [2, 1], **tables).subs(parameters)
    Z, states = (M.partition_function(algorithm, flat=flat) for algorithm in ("transfer", "states"))
    assert Z == states == M.partition_function(flat=flat, arrays=True).polynomial() and Z.parent() is states.parent()


def test_arrays():
    for make in (demazure_atom, demazure_character, lambda *a, **k: UTurnModel(*a).partition_function(**k)):
        for case in (("C2", [2, 1], [1, 2]), ("B2", [HALF, HALF], [1]), ("C1", [30], [1])):
            f, terms = make(*case), make(*case, arrays=True)
            assert terms.ring is f.parent() and terms.exponents.shape == (len(f.dict()), terms.ring.ngens())
            found = dict(zip(map(tuple, terms.exponents.tolist()), terms.coefficients * 2**70, strict=True))
            assert found == {tuple(e): c * 2**70 for e, c in f.dict().items()}
            assert loads(dumps(terms)) == terms
    with pytest.raises(ValueError, match="only a Laurent polynomial"):
        lattice_models.DomainWall(2, z=1, y=1, a=2).partition_function(arrays=True)


def test_a_coefficient_with_parameters_counts_as_one_term():
    gamma, delta, u_turn = lattice_models.SymplecticIce.tables()
    M = UncoloredUTurnModel("C2", [3, 1], gamma=gamma, delta=delta, u_turn=u_turn)
    expected = M.partition_function("states", flat=False)
    assert M.partition_function(flat=True).number_of_terms() > expected.number_of_terms()
    with limits(terms=expected.number_of_terms()):
        assert M.partition_function(flat=False) == expected
