"""A verdict is reused only if all that its function reaches is known to be unchanged."""

import json
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from checks_as_typed import SOURCES, defined, source_of, verdicts

from sage_uturn.all import dumps, loads, sweep

pytestmark = pytest.mark.filterwarnings("ignore:checked again")


@pytest.fixture
def run(tmp_path):
    return lambda check, **options: sweep("C1", 1, check, results=tmp_path / "results", progress=False, **options)


def reused(result):
    return sum(result.reused.values())


@pytest.mark.parametrize("name", SOURCES)
def test_an_edit_is_seen_and_the_same_source_resumes(name, run):
    results = [run(defined(source_of(name, k))) for k in (1, 0, 1)]
    assert list(map(verdicts, results)) == [[True, True], [True, False], [True, True]]
    assert list(map(reused, results)) == [0, 0, 2]
    assert [" changed" in result.note for result in results] == [False, True, False]


# Sage changes how it holds an algebraic number as it compares it.
@pytest.mark.parametrize("name", [name for name in SOURCES if name != "numbers that print alike"])
def test_running_a_check_does_not_change_it(name, run):
    check = defined(source_of(name, 1))
    assert [reused(run(check)) for _ in range(2)] == [0, 2]


def test_a_class_from_a_namespace_without_a_name(run):
    def check_of(k):
        names = {}
        exec(f"class A: bound = {k}\ndef check(_, shape): return shape[0] <= A.bound", names)
        return names["check"]

    assert [verdicts(run(check_of(k))) for k in (1, 0)] == [[True, True], [True, False]]


def test_the_note_names_what_changed_and_the_user_may_vouch(run):
    first = run(defined(source_of("functools.cache", 1)))
    edited, digest = defined(source_of("functools.cache", 0)), first[0].check.split()[-1]
    for vouch in (True, digest, [digest]):
        result = run(edited, vouch=vouch)
        assert result and result.vouched == loads(dumps(result)).vouched == 2 and "vouched for 2 shapes" in repr(result)
    with pytest.raises(ValueError, match="no line of the function check with the digest 'abc'"):
        run(edited, vouch="abc")
    with pytest.warns(UserWarning, match=f"2 shapes of the function check.*as f changed.*vouch='{digest}'") as caught:
        result = run(edited)
    assert not result and str(caught[0].message) in repr(result)
    # What is known comes before what is vouched for.
    assert not run(edited, vouch=digest) and not run(edited, vouch=True).vouched


def test_one_vouches_only_for_a_function_of_the_same_name(run):
    run(defined(source_of("constant", 1)))
    assert not run(lambda _, shape: shape[0] == 0, vouch=True)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("def check(_, shape): return bool(open(FILE).read())", "whatever open reads"),
        ("from pathlib import Path\np = Path(FILE)\ndef check(_, shape): return p.exists()", "Path reads"),
        ("import os\ndef check(_, shape): return 'NONE' not in os.environ", "whatever os reads"),
        ("def check(_, shape):\n import os\n return 'NONE' not in os.environ", "whatever os reads"),
        ("from sage_uturn.all import load as f\ndef check(_, shape): return callable(f)", "whatever load reads"),
        ("import numpy\ndef check(_, shape): return callable(numpy.loadtxt)", "whatever loadtxt reads"),
        ("a = 1\ndef check(_, shape): return eval('a') == 1", "whatever eval reads"),
        ("a = 1\ndef check(_, shape): return globals()['a'] == 1", "whatever globals reads"),
        ("g = (k for k in 'ab')\ndef check(_, shape): return g is not None", "an object of the class generator"),
        ("a = []\nfor _ in range(5000): a = [a]\ndef check(_, shape): return bool(a)", "a, which is too deeply nested"),
    ],
)
def test_what_cannot_be_known_is_checked_again_unless_vouched_for(source, reason, run):
    check = defined(source.replace("FILE", repr(__file__)))
    first, second = run(check), run(check)
    assert first and not reused(second) and "cannot be told" in second.note and reason in second.note
    assert run(check, vouch=True).vouched == 2


@pytest.fixture
def helpers(tmp_path, monkeypatch):
    (tmp_path / "own_helpers.py").write_text("BOUND, OTHER = 1, 1\ndef bound(): return BOUND\n")
    monkeypatch.syspath_prepend(tmp_path)
    yield import_module("own_helpers")
    del sys.modules["own_helpers"]


@pytest.mark.parametrize("options", [{}, {"processes": 1}], ids=["here", "in a worker"])
@pytest.mark.parametrize(
    "source",
    [
        "import own_helpers\ndef check(_, shape): return shape[0] <= own_helpers.bound()",
        "from own_helpers import bound\ndef check(_, shape): return shape[0] <= bound()",
        "def check(_, shape):\n from own_helpers import BOUND\n return shape[0] <= BOUND",
    ],
)
def test_a_users_module_counts_as_it_stands_in_memory(source, options, helpers, run):
    check = defined(source)
    assert run(check)
    helpers.OTHER = 0
    assert reused(run(check)) == 2
    helpers.BOUND = 0
    result = run(check, **options)
    assert verdicts(result) == [True, False] and "BOUND changed" in result.note


def test_a_module_that_is_read_by_any_name_is_unknown(helpers, run):
    check = defined("import own_helpers\ndef check(_, shape): return getattr(own_helpers, 'bound'.upper()) == 1")
    assert run(check) and "any name in the module own_helpers" in run(check).note


@pytest.mark.parametrize("field", ["version", "Sage"])
def test_another_version_of_the_package_or_of_sage_is_a_change(field, run, tmp_path):
    check, path = defined(source_of("constant", 1)), tmp_path / "results"
    run(check)
    lines = [json.loads(line) for line in path.read_text().splitlines()]
    for line in lines:
        if field == "version":
            line["version"] = "0.2.5"
        else:
            line["uses"]["Sage"], line["check"] = "1.0", "function check 0123456789ab"
    path.write_text("".join(json.dumps(line) + "\n" for line in lines))
    assert f"{'sage_uturn' if field == 'version' else field} changed" in run(check).note


SCRIPT = """
import warnings
warnings.simplefilter('ignore')
from functools import cache
from sage_uturn.all import *
ring, names = DemazureRing('C1').characters(), {{'a', 'b', 'c'}}
table = LMatrix(lambda a, b, c, d, z: z)
class Options:
    slack = 0
@cache
def bound():
    return {k} + Options.slack
def check(cartan_type, shape):
    is_sound = len(names) == 3 and (ring[shape] * ring[-1]).is_atom_positive() and WeylGroup(cartan_type).is_finite()
    return is_sound and bool(table.entries(1)) and shape[0] <= bound()
result = sweep('C1', 1, check, results='results', progress=False, processes={processes})
print(bool(result), sum(result.reused.values()))
"""
# This is how Sage 10.9 runs a script. The wheels have no such module, so there the script makes one.
IN_SAGE_ALL = """
import sys, types, sage_uturn.all
module = sys.modules.setdefault('sage.all', types.ModuleType('sage.all'))
exec(compile(open('script.py').read(), 'script.py', 'exec'), vars(module))
"""


@pytest.mark.parametrize("runner", [["script.py"], ["-c", IN_SAGE_ALL]], ids=["python", "sage.all"])
def test_a_script_that_is_run_again_and_then_edited(runner, tmp_path):
    paths = os.pathsep.join([str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")])

    def output(k, processes):
        (tmp_path / "script.py").write_text(SCRIPT.format(k=k, processes=processes))
        command, env = [sys.executable, *runner], os.environ | {"PYTHONPATH": paths}
        return subprocess.check_output(command, cwd=tmp_path, env=env, text=True).strip()

    assert [output(1, None), output(1, None), output(0, 1)] == ["True 0", "True 2", "False 0"]
