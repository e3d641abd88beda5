import pytest
from oracles import HALF

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    ProctorPatterns,
    SweepResult,
    dumps,
    loads,
    sweep,
    verify_conjecture,
    verify_theorems,
    weyl_element,
)
from sage_uturn.roots.cartan import parse_cartan
from sage_uturn.rules.by_type import rules_of
from sage_uturn.verify import conjecture


def test_the_conjecture_on_a_range():
    result = sweep(["C1", "C2", "C3", "B1", "B2"], 4, spin=True, progress=False)
    assert result and len(result) == 5 + 9 + 11 + 10 + 18
    assert [claim.checked for claim in verify_conjecture("C4", [2, 1]).claims] == [160] * 3
    assert [claim.checked for claim in verify_conjecture("B3", [HALF] * 3).claims] == [8]


def test_the_theorems_on_a_range():
    assert sweep(["B3", "C3"], 2, "theorems", spin=True, progress=False)
    assert verify_theorems("C4", [1, 1])


def test_the_conjecture_fails_without_switching():
    report = verify_conjecture("C2", [2, 1], switching=False)
    assert [bool(claim) for claim in report.claims] == [True, False, False]
    assert report.claims[2].failed == 16 and "key" in report.claims[2].counterexample
    assert not report and loads(dumps(report)) == report


def change_rules(monkeypatch, cartan_type, **changes):
    wrong = rules_of(parse_cartan(cartan_type))._replace(**changes)
    monkeypatch.setattr(conjecture, "rules_of", lambda cartan: wrong)


@pytest.mark.parametrize("cartan_type", ["B2", "D2"])
def test_the_first_claim_fails_on_a_wrong_key(cartan_type, monkeypatch):
    right = rules_of(parse_cartan(cartan_type)).key_inverse
    change_rules(monkeypatch, cartan_type, key_inverse=lambda rows: right(rows)[::-1])
    assert "but the atom" in verify_conjecture(cartan_type, [2, 1]).claims[0].counterexample


@pytest.mark.parametrize("cartan_type", ["C2", "D2"])
def test_the_first_claim_fails_on_a_wrong_crystal(cartan_type, monkeypatch):
    right = rules_of(parse_cartan(cartan_type)).lowered
    change_rules(monkeypatch, cartan_type, lowered=lambda cartan, rows, i: right(cartan, rows, 3 - i))
    assert not any(verify_conjecture(cartan_type, [2, 1]).claims)


def test_the_first_claim_compares_sages_arrows(monkeypatch):
    """Two patterns of one weight and key trade their arrows in, which leaves every atom as it was."""
    B, right = ProctorPatterns("C2", [3, 1]), rules_of(parse_cartan("C2")).lowered
    twins = [P._pattern() for P in B.elements_of_weight([0, 0]) if P.right_key() == weyl_element("C2", [1, 2, 1])]
    traded = {twins[0]: twins[1], twins[1]: twins[0]}

    def wrong(cartan, rows, i):
        if i == 2:
            return right(cartan, rows, i)
        image = right(cartan, traded.get(rows, rows), i)
        return traded.get(image, image)

    change_rules(monkeypatch, "C2", lowered=wrong)
    claim = verify_conjecture("C2", [3, 1]).claims[0]
    assert not claim and "other arrows than in Sage's crystal" in claim.counterexample


@pytest.mark.parametrize("j", [0, 1, 2])
def test_the_second_claim_compares_every_operator(j, monkeypatch):
    right = conjecture.lee_operator
    monkeypatch.setattr(conjecture, "lee_operator", lambda rows, n, k, way: None if k == j else right(rows, n, k, way))
    first, second, third = verify_conjecture("C3", [1, 1]).claims
    assert first and third and not second
    assert second.counterexample.startswith(f"f_{3 - j} of") and f"F_{j} gives None" in second.counterexample


def test_the_third_claim_compares_the_keys(monkeypatch):
    monkeypatch.setattr(conjecture, "kn_right_key", lambda rows, n: rows)
    first, second, third = verify_conjecture("C2", [2, 1]).claims
    # Only the eight extremal tableaux are their own keys.
    assert first and second and (third.checked, third.failed) == (16, 8)


def test_the_third_claim_compares_the_tableaux(monkeypatch):
    right = conjecture.kn_of_de_concini
    monkeypatch.setattr(conjecture, "kn_of_de_concini", lambda rows, n: conjecture.kn_right_key(right(rows, n), n))
    assert verify_conjecture("C2", [2, 1]).claims[2].failed == 8


def test_the_theorems_say_whose_weights_they_used_and_refuse_zero():
    assert verify_theorems("C1", [1]).note == ""
    zero = {"gamma": LMatrix({})}
    report = verify_theorems("C2", [1], atom=zero, character=zero)
    assert not any(report.claims) and "your own atom gamma and character gamma" in repr(loads(dumps(report)))


@pytest.mark.parametrize(
    ("weights", "holds"),
    [
        ({"atom": {"u_turn": KMatrix.flipped()}}, [False, True, False, False]),
        ({"character": {"gamma": LMatrix.gamma("atom")}}, [True, False, False, True]),
    ],
)
def test_the_theorems_fail_on_a_wrong_weight(weights, holds):
    assert [bool(claim) for claim in verify_theorems("C2", [2, 1], **weights).claims] == holds


@pytest.mark.parametrize(("check", "done"), [(verify_conjecture, "16/16"), (verify_theorems, "8/8")])
def test_progress_bars(check, done, capsys):
    quiet = check("C2", [2, 1])
    assert not capsys.readouterr().err
    assert check("C2", [2, 1], progress=True) == quiet and done in capsys.readouterr().err


def test_the_first_claim_compares_where_the_arrows_end(monkeypatch):
    """The last arrow is bent back to the top, so that only its end is wrong."""
    shape = ProctorPatterns("C2", [1, 1])._shape
    arrows = {P._pattern(): [P.f(i) and P.f(i)._pattern() for i in (1, 2)] for P in ProctorPatterns("C2", [1, 1])}
    assert conjecture._beside_sage(shape, arrows, False)[1] == set()
    top, *_, bottom = arrows
    (last,) = [rows for rows in arrows if bottom in arrows[rows]]
    arrows[last] = [None, top]
    assert conjecture._beside_sage(shape, arrows, False)[1] == {last, bottom}


def test_reports_are_compared_and_printed_by_their_claims():
    good, bad = verify_conjecture("C1", [1]), verify_conjecture("C1", [1], switching=False)
    assert good == verify_conjecture("C1", [1]) != bad and good != "a report"
    assert repr(good).splitlines()[:2] == [
        "The conjecture for C1, shape [1]",
        "  1. the atoms are the fibres of the key: holds in all 2 cases",
    ]
    assert repr(bad).startswith("The conjecture for C1, shape [1], without switching") and "FAILS" in repr(bad)
    assert "counterexamples on 1 of them" in repr(SweepResult([good, bad]))
