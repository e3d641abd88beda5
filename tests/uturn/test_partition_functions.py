from fractions import Fraction
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import (
    HALF,
    cases,
    character_ring,
    elements,
    group,
    is_spin,
    labels,
    rank_of,
    sage_characters_and_atoms,
    sage_demazure,
    typed_shapes,
    z_rho,
)

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurnModel,
    demazure_atom,
    demazure_character,
    limits,
    partition_functions,
)
from sage_uturn.transfer import _sparse
from sage_uturn.transfer.paths import _graph


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [
        *cases(B1=3, C1=3, B2=5, C2=5, B3=3, C3=4),
        ("B3", [3, 2, 1]),
        ("C3", [4, 2, 1]),
        ("B3", [5 * HALF, 3 * HALF, HALF]),
    ],
)
def test_main_theorems_for_every_w(cartan_type, shape):
    shift = z_rho(rank_of(cartan_type), is_spin(shape))
    for kind, expected in zip(("character", "atom"), sage_characters_and_atoms(cartan_type, shape), strict=True):
        for w, f in expected.items():
            assert UTurnModel(cartan_type, shape, w, kind).partition_function() == shift * f
        assert partition_functions(cartan_type, shape, kind) == {w: shift * f for w, f in expected.items() if f}


@pytest.mark.parametrize(
    ("cartan_type", "shape"), [("C4", [3, 2, 1]), ("B4", [2, 2, 1, 1]), ("B4", [3 * HALF] * 2 + [HALF] * 2)]
)
@pytest.mark.parametrize("word", [[1, 2, 3, 4], [4, 3, 2], [2, 3, 4, 1, 3], [4, 3, 4, 1, 2, 3, 4, 2, 1]])
def test_main_theorems_at_rank_four(cartan_type, shape, word):
    w, shift = group(cartan_type).from_reduced_word(word), z_rho(4, is_spin(shape))
    assert w != ~w
    assert UTurnModel(cartan_type, shape, w, "character").partition_function() == shift * sage_demazure(
        cartan_type, shape, w.reduced_word()
    )
    if len(word) < 7:
        below = w.parent().bruhat_interval(1, w)
        atom = sum(
            (-1) ** (w.length() - y.length()) * sage_demazure(cartan_type, shape, y.reduced_word()) for y in below
        )
        assert UTurnModel(cartan_type, shape, w).partition_function() == shift * atom


@given(typed_shapes(5, 3), st.data())
def test_lattice_against_the_operators(case, data):
    w, shift = data.draw(elements(case[0])), z_rho(rank_of(case[0]), is_spin(case[1]))
    assert UTurnModel(*case, w).partition_function() == shift * demazure_atom(*case, w)
    assert UTurnModel(*case, w, "character").partition_function() == shift * demazure_character(*case, w)


@pytest.mark.parametrize(("cartan_type", "shape"), cases(B1=2, B2=3, C2=3, B3=2, C3=3))
@pytest.mark.parametrize("marked", [False, True])
def test_uncolored_model_gives_the_weyl_character(cartan_type, shape, marked):
    M = UncoloredUTurnModel(cartan_type, shape, marked)
    expected = sage_demazure(cartan_type, shape, group(cartan_type).long_element().reduced_word())
    assert (
        M.partition_function()
        == M.partition_function("states")
        == z_rho(rank_of(cartan_type), is_spin(shape)) * expected
    )


@given(typed_shapes(3, 2), st.sampled_from(["atom", "character"]), st.booleans(), st.data())
def test_all_ways_to_sum_agree(case, kind, marked, data):
    M = UTurnModel(*case, data.draw(elements(case[0])), kind, marked)
    Z, ring = M.partition_function("states"), M.polynomial_ring()
    assert M.partition_function() == Z
    assert Z.parent() is ring
    for monomial in Z.monomials()[:3]:
        assert M.coefficient(monomial) == Z.monomial_coefficient(monomial)
    assert M.coefficient([99] * ring.ngens()) == 0
    point = [QQ(k + 2) / 7 for k in range(ring.ngens())]
    assert M.partition_function_at(point) == sum(
        c * QQ.prod(x**k for x, k in zip(point, e, strict=True)) for e, c in Z.dict().items()
    )


def test_values_are_exact():
    M = UTurnModel("C2", [2, 1], "w0")
    assert M.partition_function_at([2, 3]) == QQ(1) / 6
    assert M.partition_function_at([1, -1]).parent() is QQ
    assert M.partition_function_at([Fraction(1, 2), ZZ(3)]) == QQ(2) / 3
    assert M.partition_function_at([GF(7)(2), 3]) == GF(7)(6)
    q = ZZ["q"].gen()
    assert M.partition_function_at([q, 2]) == 1 / (2 * q)
    for point, error, message in (
        ([2.0, 1], TypeError, "exact"),
        ([0, 1], ValueError, "zero"),
        ([1], ValueError, "2 values"),
        ([GF(7)(2), 7], ValueError, "zero"),
    ):
        with pytest.raises(error, match=message):
            M.partition_function_at(point)


def test_counts_are_exact_past_64_bits():
    M = UncoloredUTurnModel("C24", [20])
    # The representation is a symmetric power of the standard one.
    assert M.cardinality() == M.partition_function_at([1] * 24) == comb(48 + 19, 20)
    M = UncoloredUTurnModel("C24", [40])
    assert M.cardinality() == comb(48 + 39, 40) > 2**80
    assert M.coefficient(range(23, -1, -1)) == comb(24 + 19, 20)
    assert M.rank(M.unrank(2**80)) == 2**80


def test_high_rank_and_long_rows():
    for cartan_type, shape in (("C12", [2, 1]), ("C2", [40, 20])):
        Z = UTurnModel(cartan_type, shape, "w0", "character").partition_function()
        assert sum(Z.coefficients()) == character_ring(cartan_type)(*labels(cartan_type, shape)).degree()
        assert z_rho(rank_of(cartan_type)) * demazure_character(cartan_type, shape, "w0") == Z


def test_products_do_not_depend_on_the_chunk_size(monkeypatch):
    monkeypatch.setattr(_sparse, "_CHUNK", 3)
    word = [1, 2, 3, 2, 1, 2]
    assert UTurnModel("B3", [3, 1], word, "character").partition_function() == z_rho(3) * sage_demazure(
        "B3", [3, 1], word
    )


@pytest.mark.parametrize(
    "request_",
    [
        lambda: UTurnModel("C12", range(12, 0, -1), "w0", "character").partition_function(),
        lambda: UncoloredUTurnModel("B12", range(12, 0, -1)).partition_function(),
        lambda: UTurnModel("C1", [10**8], [1]).cardinality(),
        lambda: UncoloredUTurnModel("C5", [5, 4, 3, 2, 1]).partition_function("states"),
        lambda: UncoloredUTurnModel("C5", [5, 4, 3, 2, 1]).plot(),
        lambda: partition_functions("C12", [1], "character"),
    ],
)
def test_what_cannot_fit_is_refused(request_):
    with pytest.raises(SizeLimitError, match="over the limit of"):
        request_()


def test_an_interrupted_call_leaves_the_model_right(monkeypatch):
    M, expand, calls = UTurnModel("C3", [5, 1], [3, 2, 1], "character"), _graph._expand, []

    def interrupted(*arguments):
        calls.append(1)
        if len(calls) == 4:
            raise KeyboardInterrupt
        return expand(*arguments)

    monkeypatch.setattr(_graph, "_expand", interrupted)
    with pytest.raises(KeyboardInterrupt):
        M.partition_function()
    with limits(transitions=20), pytest.raises(SizeLimitError):
        M.cardinality()
    assert M.partition_function() == z_rho(3) * sage_demazure("C3", [5, 1], [3, 2, 1])


def test_progress_is_shown(capsys):
    UTurnModel("C2", [7, 1], [1, 2]).partition_function(progress=True)
    assert "partition function" in capsys.readouterr().err


@pytest.mark.parametrize(("cartan_type", "shape"), [("C3", [5, 2]), ("B4", [3, 3, 1])])
def test_the_estimates_never_refuse_what_fits(cartan_type, shape):
    M = UncoloredUTurnModel(cartan_type, shape)
    assert _graph.all_transitions(M._lattice) == sum(len(step.source) for step in M._graph().steps[::3])
    for w in list(group(cartan_type))[::7]:
        M = UTurnModel(cartan_type, shape, w, "character")
        assert M._fewest_states() <= M.cardinality()
        assert M._shape.fewest_terms(M._word) <= len(M.partition_function().dict())


def test_a_coefficient_and_a_value_show_progress(capsys):
    assert UTurnModel("C1", [41], [1]).coefficient([-41], progress=True) == 1
    assert "transfer matrices" in capsys.readouterr().err
    assert UTurnModel("C1", [43], [1]).partition_function_at([1], progress=True) == 43
    assert "transfer matrices" in capsys.readouterr().err
