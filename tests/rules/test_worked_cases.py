"""Worked cases computed independently of the package, and the paper's examples with four misprints corrected."""

import json
from pathlib import Path

import pytest
from oracles import group

from sage_uturn.all import (
    QQ,
    KingTableaux,
    ProctorPatterns,
    ReverseKingTableaux,
    de_concini_to_kn,
    infinity,
    kn_to_de_concini,
    relabel_tableau,
    santos_key,
    sheats_bijection,
    sheats_inverse,
    switch_tableau,
)

TEXT = Path(__file__).with_name("worked_cases.json").read_text()
CASES = json.loads(
    TEXT.replace('"oo"', "Infinity"), parse_float=lambda x: QQ(float(x)), parse_constant=lambda _: infinity
)


def rows(x):
    return x if x is None else [list(row) for row in x]


def kn_rows(b):
    return [[int(str(x)) for x in row] for row in b.to_tableau()]


@pytest.mark.parametrize("case", CASES["switching"])
def test_switching(case):
    T = ReverseKingTableaux(case["n"], case["pattern"][0])(case["reverse_king"])
    assert rows(T.to_pattern()) == case["pattern"]
    assert rows(switch_tableau(T, case["n"])) == case["switched"]
    assert rows(switch_tableau(case["switched"], case["n"])) == case["reverse_king"]
    assert rows(T.lusztig_involution().to_pattern()) == case["sw_pattern"]


@pytest.mark.parametrize("case", CASES["sheats"])
def test_sheats(case):
    n = case["n"]
    assert rows(sheats_bijection(case["king_sheats_order"], n)) == case["de_concini"]
    assert rows(sheats_inverse(case["de_concini"], n)) == case["king_sheats_order"]
    assert kn_rows(de_concini_to_kn(case["de_concini"], n)) == case["kn"]
    assert rows(kn_to_de_concini(case["kn"], n)) == case["de_concini"]
    assert kn_rows(santos_key(case["kn"], n)) == case["kn_right_key"]


@pytest.mark.parametrize("case", CASES["lee"])
def test_lee(case):
    T = KingTableaux(case["n"], [len(row) for row in case["king"]])(case["king"])
    assert rows(T.oscillating_tableau(case["g"])) == case["ssot"]
    assert [rows(T.lee_f(j)) for j in range(case["n"])] == case["F"]
    assert [rows(T.lee_e(j)) for j in range(case["n"])] == case["E"]


@pytest.mark.parametrize(("letter", "case"), [(letter, case) for letter in "BC" for case in CASES[f"crystal_{letter}"]])
def test_crystal(letter, case):
    cartan_type, nodes = f"{letter}{case['n']}", range(1, case["n"] + 1)
    P = ProctorPatterns(cartan_type, case["pattern"][0])(case["pattern"])
    T = P.to_tableau()
    assert rows(T) == case["tableau"] and T.parent()(case["tableau"]).to_pattern() == P
    assert P.right_key() == T.right_key() == group(cartan_type).from_reduced_word(case["key_word"])
    for name, method in (
        ("weight", T.weight),
        ("key_weight", T.right_key_weight),
        ("left_key_weight", T.left_key_weight),
    ):
        assert list(method().to_vector()) == case[name]
    for name in ("phi", "epsilon"):
        assert [getattr(P, name)(i) for i in nodes] == case[name]
    for name in "ef":
        assert [rows(getattr(P, name)(i)) for i in nodes] == case[name]
        assert [rows(getattr(T, name)(i)) for i in nodes] == case[f"{name}_tableau"]
    if letter == "C":
        assert kn_rows(T.to_kn_tableau()) == case["kn"]
    else:
        assert rows(T.to_sundaram_form()) == case["sundaram_form"]


@pytest.mark.parametrize("case", CASES["evidence_example_corrected"])
def test_the_papers_evidence(case):
    T = ProctorPatterns("C2", [2, 1])(case["pattern"]).to_tableau()
    switched = switch_tableau(T, 2)
    relabelled = relabel_tableau(switched, 2)
    kn = de_concini_to_kn(sheats_bijection(relabelled, 2), 2)
    assert T.right_key() == group("C2").from_reduced_word(case["key_word"])
    assert [*map(rows, (T, switched, relabelled)), kn_rows(kn)] == [
        case[k] for k in ("reverse_king", "switched", "relabelled", "kn")
    ]


@pytest.mark.parametrize("case", CASES["atom_sizes"])
def test_atom_sizes(case):
    B = ProctorPatterns([case["type"], len(case["shape"])], case["shape"])
    for word, size in case["sizes"]:
        assert B.atom(word).cardinality() == len(list(B.atom(word))) == size
