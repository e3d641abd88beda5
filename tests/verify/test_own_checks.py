import json

import pytest

from sage_uturn.all import UncoloredUTurnModel, dumps, loads, sweep, verify_theorems


def is_small(cartan_type, shape, bound=10):
    return UncoloredUTurnModel(cartan_type, shape).cardinality() < bound


def failing(result):
    return [report.shape for report in result.failures()]


def test_verdicts_and_cases():
    assert failing(sweep("C2", 3, is_small, progress=False)) == [[2, 0], [3, 0], [2, 1]]
    result = sweep("A2", 3, lambda _, shape: {k: part < 2 for k, part in enumerate(shape)}, progress=False)
    assert len(result) == 7 and failing(result) == [[2, 0, 0], [3, 0, 0], [2, 1, 0]]
    assert result[2].claims == [("<lambda>", 3, 1, "the first is 0")]
    assert loads(dumps(result)) == result
    ours, theirs = (sweep("B2", 1, check, spin=True, progress=False) for check in (verify_theorems, "theorems"))
    assert [report.claims for report in ours] == [report.claims for report in theirs]


@pytest.mark.parametrize("outcome", [None, 1, [False], iter([False]), "no", {"case": [False]}])
def test_what_python_finds_true_is_no_verdict(outcome):
    with pytest.raises(TypeError, match="a check returns True, False"):
        sweep("C1", 0, lambda *_: outcome, progress=False)


def test_no_case_is_no_verdict():
    with pytest.raises(ValueError, match="no case"):
        sweep("C1", 0, lambda *_: {}, progress=False)


def test_resuming_after_a_torn_line(tmp_path):
    path = tmp_path / "results"
    whole = sweep("C2", 2, is_small, results=path, progress=False)
    path.write_bytes(path.read_bytes()[:-100])
    again = sweep("C2", 2, is_small, results=path, progress=False)
    assert again == whole and sum(again.reused.values()) == 3
    assert {json.loads(line)["format"] for line in path.read_text().splitlines()} == {1}
