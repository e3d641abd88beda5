import pytest
from oracles import HALF

from sage_uturn.all import HallLittlewoodModel, KMatrix, WhittakerModel, dumps, loads, sweep, verify_theorems
from sage_uturn.roots.hecke import HeckeOperators, UTurnOperators

FAMILIES = {"whittaker": WhittakerModel, "hall_littlewood": HallLittlewoodModel}
families = pytest.mark.parametrize("family", FAMILIES)


def verdicts(report):
    return [bool(claim) for claim in report.claims]


@families
def test_a_sweep(family):
    result = sweep(["B1", "C1", "B2", "C2"], 1, family, spin=True, progress=False)
    assert result and len(result) == 12 and [claim.checked for claim in result[-1].claims] == [8, 1, 8, 8, 8]
    assert result[-1] == verify_theorems("C2", [1], family=family) == loads(dumps(result[-1]))


def test_rank_three():
    assert verify_theorems("B3", [HALF] * 3, family="hall_littlewood")


@families
@pytest.mark.parametrize(("kind", "holds"), [("atom", [False, False, True]), ("character", [True, True, False])])
@pytest.mark.parametrize("name", ["gamma", "delta", "u_turn", "half_gamma", "half_delta"])
def test_it_fails_on_a_wrong_weight(name, kind, holds, family):
    M = FAMILIES[family]("C2", [2, 1], [], kind, t="t")
    names = "gamma", "delta", "u_turn", "half_gamma", "half_delta"
    table = dict(zip(names, M.weight_tables() + M.half_column(), strict=True))[name]
    key = "u -u" if name == "u_turn" else (1, (), 1, ())
    report = verify_theorems("C2", [2, 1], family=family, **{kind: {name: table.replace({key: 2 * table[key]})}})
    assert verdicts(report) == holds and f"your own {kind} {name}" in repr(report)
    assert verify_theorems("C2", [2, 1], family=family, **{kind: {name: table}})


def test_it_fails_on_zero_and_on_other_variables():
    for K in (KMatrix({}), KMatrix({"0 0": "a/z", "u -u": 1}, "a")):
        report = verify_theorems("C1", [1], family="whittaker", atom={"u_turn": K}, character={"u_turn": K})
        assert verdicts(report) == [False] * 3


def test_the_general_claims_can_fail_alone(monkeypatch):
    right = UTurnOperators._step
    monkeypatch.setattr(UTurnOperators, "_step", lambda self, i, f, atom: right(self, i, f, not atom))
    assert verdicts(verify_theorems("C1", [1], family="whittaker")) == [True, True, True, False, False]


def test_the_spherical_claim_can_fail_alone(monkeypatch):
    right = HeckeOperators.spherical
    monkeypatch.setattr(HeckeOperators, "spherical", lambda self, weight, roots: right(self, weight, roots[:1]))
    assert verdicts(verify_theorems("C2", [1], family="hall_littlewood")) == [True, False, True, True, True]


def test_one_results_file_keeps_the_checks_apart(tmp_path):
    path = tmp_path / "results"
    first = [sweep("C1", 1, check, results=path, progress=False) for check in ("theorems", *FAMILIES)]
    assert not any(result.reused for result in first)
    path.write_bytes(path.read_bytes()[:-20])
    again = sweep("C1", 1, "hall_littlewood", results=path, progress=False)
    assert again == first[-1] and sum(again.reused.values()) == 1


def test_bad_input(tmp_path):
    with pytest.raises(ValueError, match="type B or C"):
        sweep(["B2", "D2"], 1, "whittaker", results=tmp_path / "results")
    assert not (tmp_path / "results").exists()
    with pytest.raises(ValueError, match="family"):
        verify_theorems("C2", [1], family="macdonald")
