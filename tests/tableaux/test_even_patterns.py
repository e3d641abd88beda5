"""The patterns of type D. Their crystal and keys are compared with Sage's in test_crystals.py."""

from collections import Counter
from itertools import product

import pytest
from oracles import HALF, cases, character_ring, labels, padded, rank_of

from sage_uturn.all import (
    KingTableaux,
    ProctorPatterns,
    ReverseKingTableaux,
    crystals,
    kn_to_de_concini,
    latex,
    left_key,
    right_key,
    santos_key,
    set_random_seed,
    weyl_element,
)

WORKED = [[3, 2, -1], [2, 1], [2, 1], [1], [0]]


def test_the_worked_pattern():
    P = ProctorPatterns("D3", [3, 2, -1])(WORKED)
    assert list(P.weight().to_vector()) == [1, 1, 0] and P.right_key() == weyl_element("D3", [3, 1, 2])
    assert P.to_state().parent().boundary_conditions()["left"][1::2] == [-3, 2, 1]
    assert P.f(1).to_list() == [[3, 2, -1], [3, 1], [3, 1], [1], [0]]
    assert P.e(1).to_list() == [[3, 2, -1], [2, 1], [2, 0], [1], [0]]
    assert (P.phi(1), P.epsilon(1), P.shape()) == (1, 1, (3, 2, -1))


@pytest.mark.parametrize(("cartan_type", "shape"), [*cases(D2=4, D3=4, D4=3), ("D4", [2, 1, 1, -1])])
def test_counts_and_weights_against_sages_characters(cartan_type, shape):
    B, n = ProctorPatterns(cartan_type, shape), rank_of(cartan_type)
    character = character_ring(cartan_type)(labels(cartan_type, shape))
    expected = {tuple(weight.to_vector()): c for weight, c in character.weight_multiplicities().items()}
    assert B.cardinality() == character.degree() == len(set(B)) and B[0] == B.highest_weight_vector()
    assert Counter(tuple(P.weight().to_vector()) for P in B) == expected
    top = padded(shape, n)[0]
    for weight in list(product([top, top - 1, HALF - top, -top], repeat=n)):
        found = B.elements_of_weight(weight).list()
        assert len(found) == expected.get(weight, 0) and all(tuple(P.weight().to_vector()) == weight for P in found)


@pytest.mark.parametrize("shape", [[2, 1, -1], [3 * HALF, HALF, HALF]])
def test_exactly_the_patterns_are_accepted(shape):
    B = ProctorPatterns("D3", shape)
    parts = [shape[0] - k for k in range(5)]
    tried = ([shape, [p, q], [r, s], [t], [u]] for p, q, r, s, t, u in product(parts[:3], parts[:3], *[parts] * 4))
    assert sorted(rows for rows in tried if rows in B) == sorted(P.to_list() for P in B)


@pytest.mark.parametrize(
    ("cartan_type", "shape", "quantile"),
    [("D2", [2, -1], 24.4), ("D3", [3 * HALF, HALF, -HALF], 43.9), ("D4", [1, 1], 55.5)],
)
def test_random_patterns_are_uniform(cartan_type, shape, quantile):
    """The quantile is that of chi-squared at 0.999."""
    set_random_seed(3)
    B = ProctorPatterns(cartan_type, shape)
    counts = Counter(B.random_element() for _ in range(60 * B.cardinality()))
    assert set(counts) == set(B) and sum((count - 60) ** 2 for count in counts.values()) < 60 * quantile


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [("D4", [3, 2, 1, -1]), ("D5", [5 * HALF, 3 * HALF, 3 * HALF, HALF, -HALF]), ("D6", [3, 2, 2, 1]), ("D7", [2] * 7)],
)
def test_a_random_walk_beside_sages_paths(cartan_type, shape):
    B, n = ProctorPatterns(cartan_type, shape), rank_of(cartan_type)
    set_random_seed(n)
    P = B.random_element()
    path = B.key_morphism()(P)
    for step in range(120):
        i, operator = 1 + step * step // 3 % n, "ef"[step // 7 % 2]
        assert (P.phi(i), P.epsilon(i)) == (path.phi(i), path.epsilon(i))
        if (following := getattr(P, operator)(i)) is not None:
            P, path = following, getattr(path, operator)(i)
        for key, direction in ((P.right_key_weight(), path.value[0]), (P.left_key_weight(), path.value[-1])):
            ours, theirs = key.to_vector(), direction.to_ambient().to_vector()
            assert ours / ours.norm(1) == theirs / theirs.norm(1)
    assert (right_key(path), left_key(path)) == (P.right_key(), P.left_key())


def test_a_high_rank_lists_nothing():
    set_random_seed(0)
    B = ProctorPatterns("D20", [*range(20, 1, -1), -1])
    P = B.random_element()
    assert B(P.to_list()) == P == P.to_uncolored_state().to_pattern() == P.to_state().to_pattern()
    assert len(list(B.demazure_crystal([1, 19]))) == 8
    assert ProctorPatterns("D20", range(19, -1, -1)).cardinality() == 2**380


def test_key_tableaux_are_sages():
    P = ProctorPatterns("D3", [3, 2, -1])(WORKED)
    for tableau, weight in ((P.right_key_tableau(), P.right_key_weight()), (P.left_key_tableau(), P.left_key_weight())):
        assert tableau.parent() is crystals.Tableaux("D3", shape=[3, 2, -1]) and tableau.weight() == weight


def test_pictures():
    B = ProctorPatterns("D2", [2, -1])
    assert latex(B[0]) == r"\begin{array}{ccc}2&&-1\\&1\\&&-1\end{array}"
    for thing in (B, B.weight_diagram(), B.atom([1]), B[0].picture(), B[3].to_state(), B[3].to_uncolored_state()):
        assert len(thing.plot()) > 3 and "tikzpicture" in latex(thing)


def test_what_has_no_meaning_is_refused_by_name():
    B = ProctorPatterns("D3", [2, 1])
    for call, message in (
        (B[0].to_tableau, "type D has no reverse King or Sundaram tableaux"),
        (B.tableau_morphism, "type D has no reverse King or Sundaram tableaux"),
        (B[0].to_king_tableau, "King tableaux are of type C, not D3"),
        (B[0].to_sundaram_tableau, "Sundaram tableaux are of type B, not D3"),
        (B[0].to_de_concini_tableau, "De Concini tableaux are of type C, not D3"),
        (lambda: KingTableaux(3, [2, 1])(B[0]), "has type D3"),
        (lambda: B(ReverseKingTableaux(3, [2, 1])[0]), "has type C3"),
        (lambda: santos_key(B[0].to_kn_tableau(), 3), "type C, not D"),
        (lambda: kn_to_de_concini(ProctorPatterns("B3", [2, 1])[0].to_kn_tableau(), 3), "type C, not B"),
        (lambda: B(ProctorPatterns("C3", [2, 1])[0].to_list()), "type D3 has 5 rows, not 6"),
        (lambda: B([[2, 1, 0], [1, 0], [1, 0], [1], [HALF]]), "must be an integer"),
        (lambda: B([[2, 1, 0], [1, -1], [1, 0], [1], [0]]), r"part 2 of row 2 \(b_1\) is -1"),
        (lambda: B.atom(weight=[2, 1, HALF]), "mixes"),
        (lambda: ProctorPatterns("D2", [2, 1]).atom(weight=[2, -1]), "not in the orbit"),
    ):
        with pytest.raises(ValueError, match=message):
            call()
