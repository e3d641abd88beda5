import pytest
from oracles import HALF

from sage_uturn.all import KMatrix, LMatrix, dumps, loads, sweep, verify_conjecture, verify_theorems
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


def test_the_first_claim_fails_on_a_wrong_key(monkeypatch):
    right = conjecture.key_weight
    monkeypatch.setattr(conjecture, "key_weight", lambda rows: right(rows)[::-1])
    assert "but the atom" in verify_conjecture("B2", [2, 1]).claims[0].counterexample


def test_the_first_claim_fails_on_a_wrong_crystal(monkeypatch):
    right = conjecture.apply
    monkeypatch.setattr(conjecture, "apply", lambda cartan, rows, i, way: right(cartan, rows, 3 - i, way))
    assert not any(verify_conjecture("C2", [2, 1]).claims)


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
