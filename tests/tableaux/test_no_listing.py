"""Ranks, ends and samples are those of the list, and are found where there can be no list."""

from collections import Counter
from importlib.util import find_spec

import pytest
from oracles import HALF, group, kn_crystal, sage_demazure

from sage_uturn.all import (
    DeConciniTableaux,
    KingTableaux,
    ProctorPatterns,
    ReverseKingTableaux,
    ReverseSundaramTableaux,
    SizeLimitError,
    SundaramTableaux,
    Tableaux,
    UncoloredUTurnModel,
    WeightRing,
    WeylCharacterRing,
    ascii_art,
    latex,
    set_random_seed,
)
from sage_uturn.lattice import uncolored
from sage_uturn.tableaux import subcrystals

SHAPES = [("C1", [3]), ("C3", [2, 1]), ("B2", [2, 1]), ("B2", [3 * HALF, HALF]), ("D3", [1, 1, -1]), ("D2", [2])]
TABLEAUX = [KingTableaux, SundaramTableaux, DeConciniTableaux, ReverseKingTableaux, ReverseSundaramTableaux]


def assert_ranked(S, elements):
    assert S.list() == list(S.tuple()) == elements and S.unrank.__self__ is S and "unrank" not in vars(S)
    assert [S[k] for k in range(S.cardinality())] == elements
    assert [S.rank(x) for x in elements] == list(range(len(elements)))
    if elements:
        assert (S.last(), S[-1], S[1:4]) == (elements[-1], elements[-1], elements[1:4])
        assert [S.next(x) for x in elements] == [*elements[1:], None]
    with pytest.raises(IndexError):
        S[len(elements)]


@pytest.mark.parametrize(("cartan_type", "shape"), SHAPES, ids=str)
def test_patterns_atoms_and_demazure_crystals(cartan_type, shape):
    B = ProctorPatterns(cartan_type, shape)
    for S in [B, *(make(w) for w in group(cartan_type).list()[::3] for make in (B.atom, B.demazure_crystal))]:
        assert_ranked(S, list(iter(S)))
    for weight, count in Counter(x.weight() for x in B).items():
        S = B.elements_of_weight(weight)
        assert S.cardinality() == count == sum(x in S for x in B)


@pytest.mark.parametrize("family", TABLEAUX)
def test_tableaux(family):
    S = family(2, [3, 1])
    assert_ranked(S, list(iter(S)))
    ring = WeylCharacterRing(S.cartan_type())
    assert WeightRing(ring)(S.character()) == sum(WeightRing(ring)(T.weight()) for T in S)


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize(("cartan_type", "shape"), SHAPES, ids=str)
def test_a_large_uncolored_model_has_the_order_of_the_engine(cartan_type, shape, marked, monkeypatch):
    M = UncoloredUTurnModel(cartan_type, shape, marked=marked and cartan_type[0] == "B")
    by_engine = list(M._walks())
    monkeypatch.setattr(uncolored, "_MOST_TRANSITIONS_BUILT", 0)
    by_patterns = M._walks()
    assert isinstance(by_patterns, uncolored._RoutesOfPatterns)
    if cartan_type[0] == "D":  # It has an order of its own.
        assert sorted(by_patterns) == sorted(by_engine)
        by_engine = list(by_patterns)
    assert list(by_patterns) == by_engine == [by_patterns.unrank(k) for k in range(by_patterns.total)]
    assert list(map(by_patterns.rank, by_engine)) == list(range(len(by_engine)))


@pytest.mark.parametrize(("cartan_type", "shape"), SHAPES[1:], ids=str)
def test_the_character_model_samples_a_demazure_crystal_evenly(cartan_type, shape, monkeypatch):
    monkeypatch.setattr(subcrystals, "_FEW_TO_WALK", 0)
    set_random_seed(0)
    D = ProctorPatterns(cartan_type, shape).demazure_crystal(
        [1] if cartan_type == "D2" else [1, 2, 3][-1 - (cartan_type[0] == "B") :: -1]
    )
    counts = Counter(D.random_element() for _ in range(60 * D.cardinality()))
    assert set(counts) == set(D) and 30 < min(counts.values()) <= max(counts.values()) < 95


def test_sets_that_are_too_large_to_list():
    B = ReverseKingTableaux(8, range(8, 0, -1))
    assert B.rank(B.unrank(2**63)) == 2**63 and B.lowest_weight_vectors() == (B.last(),) and B.last().is_lowest_weight()
    assert B.demazure_crystal("w0").random_element() in B
    D = ReverseKingTableaux(5, [5, 4, 3, 2, 1]).demazure_crystal(group("C5").long_element().reduced_word()[:18])
    assert D.random_element() in D and D.rank(D.last()) == D.cardinality() - 1
    with pytest.raises(SizeLimitError, match="walking"):
        D[D.cardinality() // 2]
    M = UncoloredUTurnModel("C20", range(20, 0, -1))
    state = M.random_element()
    state.check()
    assert M.cardinality() == 2**400 and M[M.rank(state)] == state


@pytest.mark.parametrize(("cartan_type", "shape"), SHAPES, ids=str)
def test_inherited_sums(cartan_type, shape):
    B, sages = ProctorPatterns(cartan_type, shape), kn_crystal(cartan_type, shape)
    q = sages.q_dimension().parent().gen()
    assert (B.q_dimension(), B.q_dimension(q**2), B.q_dimension(prec=3)) == (
        sages.q_dimension(), sages.q_dimension(q**2), sages.q_dimension(prec=3)
    )  # fmt: skip
    last = B.index_set()[-1]
    word, reduced = [1, 1, last, last], [1, last][: len({1, last})]
    expected = (
        sages.demazure_character(word)
        if find_spec("sage.symbolic.ring")
        else sage_demazure(cartan_type, shape, reduced)
    )
    assert B.demazure_character(word) - expected == 0


def test_morphisms_and_their_images():
    B = ReverseKingTableaux(2, [2, 1])
    f, A = B.kn_morphism(), B.atom([2, 1, 2])
    assert f.image() is f.codomain() and (~f * f).is_identity() and not f.is_identity()
    assert {b.value for b in (f * A.inclusion()).image()} == {T.to_kn_tableau() for T in A} == set(f.image(A))
    assert A.inclusion().image() is A and not A.inclusion().is_surjective()
    for C in (B, ProctorPatterns("D3", [1, 1]), ProctorPatterns("B2", [HALF, HALF])):
        keys = [x.right_key() for x in C]
        assert set(C.key_map().image()) == set(keys)
        assert C.key_map().is_injective() == (len(set(keys)) == len(keys))
        assert C.key_map().is_surjective() == (len(set(keys)) == len(C.key_map().codomain()))


def test_the_elements_and_components_of_subcrystals():
    B = ReverseKingTableaux(3, [2, 2, 1])
    for T in B.demazure_crystal([2, 3, 1, 2]):
        top, way = T.to_highest_weight()
        assert [top, way] == T.value.to_highest_weight() and top.parent() is T.parent()
        assert (len(T), T[0], bool(T)) == (3, T.value[0], True) and "right_key" in dir(T)
    counts = set()
    for w in B.key_map().image():
        A = B.atom(w)
        sizes = sorted(len(list(component)) for component in A.connected_components())
        assert sizes == sorted(A.digraph().connected_components_sizes())
        counts.add(A.number_of_connected_components())
    assert max(counts) > 1


def test_the_french_convention(capsys):
    T = KingTableaux(2, [2, 1])([[1, -1], [2]])
    english = str(ascii_art(T)).splitlines()
    Tableaux.options.convention = "French"
    try:
        T.pp()
        french, typeset = str(ascii_art(T)).splitlines(), latex(T)
    finally:
        Tableaux.options._reset()
    assert capsys.readouterr().out == "  2\n  1 -1\n" and french == english[::-1]
    assert typeset.index("}2}") < typeset.index("}1}") and typeset.count(r"\cline{1-2}") == 2
