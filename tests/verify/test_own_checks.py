import json
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import pytest

from sage_uturn.all import HallLittlewoodModel, LMatrix, UncoloredUTurnModel, dumps, loads, sweep, verify_theorems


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


def test_in_other_processes():
    with ProcessPoolExecutor(2, get_context("fork")) as executor:
        result = sweep("C2", 3, partial(is_small, bound=11), executor=executor, progress=False)
    assert failing(result) == [[3, 0], [2, 1]]


def test_resuming_after_a_torn_line(tmp_path):
    path = tmp_path / "results"
    whole = sweep("C2", 2, is_small, results=path, progress=False)
    path.write_bytes(path.read_bytes()[:-100])
    again = sweep("C2", 2, is_small, results=path, progress=False)
    assert again == whole and sum(again.reused.values()) == 3
    assert {json.loads(line)["format"] for line in path.read_text().splitlines()} == {1}


def defined(source, **names):
    exec(source, names)
    return names["check"]


def enclosing(bound):
    return lambda _, shape: shape[0] < bound


HELPER = "def small(x): return x < {}\ndef check(_, shape): return all(small(x) for x in shape)"
TABLES = LMatrix.gamma(), LMatrix.gamma().replace({"0 0 0 0": 2})
MODELS = [HallLittlewoodModel("C1", [1], []).to_vertex_model().subs(q=q) for q in (1, 2)]


@pytest.mark.parametrize(
    "make",
    [
        lambda k: defined(f"def check(_, shape): return shape[0] < {k}"),
        lambda k: defined("def check(_, shape): return shape[0] < bound", bound=k),
        lambda k: defined(f"def check(_, shape, bound={k}): return shape[0] < bound"),
        lambda k: defined(HELPER.format(k)),
        lambda k: defined("def check(_, shape): return bool(table.entries(1))", table=TABLES[k]),
        lambda k: defined("def check(_, shape): return model.is_empty()", model=MODELS[k]),
        lambda k: partial(is_small, bound=k),
        enclosing,
    ],
)
def test_a_changed_function_never_takes_the_old_verdicts(make, tmp_path):
    runs = [sweep("C1", 1, make(k), results=tmp_path / "results", progress=False) for k in (0, 1, 0)]
    assert [sum(run.reused.values()) for run in runs] == [0, 0, 2]


def test_resuming_in_another_session(tmp_path):
    program = f"""
from sage_uturn.all import *
K, names = DemazureRing('C1').characters(), {{'a', 'b', 'c'}}
def check(cartan_type, shape):
    return len(names) == 3 and (K[shape] * K[-1]).is_atom_positive() and WeylGroup(cartan_type).is_finite()
print(sum(sweep('C1', 2, check, results={str(tmp_path / "results")!r}, progress=False).reused.values()))
"""
    assert [subprocess.check_output([sys.executable, "-c", program]).strip() for _ in range(2)] == [b"0", b"3"]
