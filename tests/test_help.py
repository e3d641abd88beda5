"""What ``name?`` shows."""

import ast
import inspect
import json
import re
import subprocess
import sys
import textwrap

import pytest

import sage_uturn

PROGRAM = """
import json, sys
import sage_uturn
from sage.repl.interpreter import get_test_shell
shell = get_test_shell()
shell.run_cell("from sage_uturn.all import *")
shown = {name: shell.object_inspect(name) for name in json.load(sys.stdin)}
fields = ("definition", "init_definition", "docstring")
print(json.dumps({name: [info.get(field) for field in fields] for name, info in shown.items()}))
"""


def own_source(thing):
    is_ours = inspect.isfunction(thing) and thing.__code__.co_filename.startswith(sage_uturn.__path__[0])
    return thing if is_ours else None


def constructor(cls):
    call = getattr(cls, "__classcall_private__" if "__classcall_private__" in vars(cls) else "__classcall__", None)
    return own_source(call) or own_source(cls.__init__)


def public_calls():
    """Each name that a user can call, with the function in our source that takes its arguments."""
    catalog = {
        f"lattice_models.{name}": getattr(sage_uturn.lattice_models, name) for name in dir(sage_uturn.lattice_models)
    }
    things = {name: getattr(sage_uturn, name) for name in sage_uturn.__all__} | catalog
    for name, thing in things.items():
        if "._" not in name:
            yield name, constructor(thing) if inspect.isclass(thing) else own_source(thing)
        if inspect.isclass(thing) and "." not in name:
            members = {key: getattr(thing, key, None) for key in vars(thing) if not key.startswith("_")}
            yield from ((f"{name}.{key}", own_source(getattr(f, "__func__", f))) for key, f in members.items())


CALLS = {name: function for name, function in public_calls() if function}


def arguments(node):
    """The names, each with its default if that is a constant, and with whether it is for keywords only."""

    def default(value):
        return value and (repr(value.value) if isinstance(value, ast.Constant) else "some")

    placed = node.posonlyargs + node.args
    given = [None] * (len(placed) - len(node.defaults)) + node.defaults
    found = [(a.arg, default(value), False) for a, value in zip(placed, given, strict=True)]
    found += [(a.arg, default(value), True) for a, value in zip(node.kwonlyargs, node.kw_defaults, strict=True)]
    found += [(a.arg, stars, False) for a, stars in ((node.vararg, "*"), (node.kwarg, "**")) if a]
    return [argument for argument in found if argument[0] not in ("self", "cls")]


def is_true(shown, function):
    """Compare what the shell shows with the text of the source."""
    text = re.sub(r"=(Integer Ring|<.*?>)", "=some", shown[shown.index("(") :])
    ours = arguments(ast.parse(textwrap.dedent(inspect.getsource(function))).body[0].args)
    theirs = arguments(ast.parse(f"def f{text}: pass").body[0].args)
    if len(ours) != len(theirs):
        return False
    return all(a == b or (a[1] == "some" and b[1] and a[::2] == b[::2]) for a, b in zip(ours, theirs, strict=True))


@pytest.fixture(scope="module")
def shown():
    output = subprocess.check_output([sys.executable, "-c", PROGRAM], input=json.dumps(list(CALLS)), text=True)
    return json.loads(output.splitlines()[-1])


def call_in(name, definition, init_definition, docstring):
    """The call at the head of a docstring, or else the one that the shell has found."""
    head = re.match(r'\s*["`]*(\w+\(.*?\))["`]*\n\s*\n', docstring, re.DOTALL)
    return head[1] if head and head[1].startswith(name.rpartition(".")[2]) else definition or init_definition


def test_the_shell_shows_the_true_arguments(shown):
    assert {"UTurnModel", "solve_r_matrix", "LMatrix.gamma", "lattice_models.DomainWall"} <= set(CALLS)
    calls = {name: call_in(name, *shown[name]) for name in CALLS}
    assert {name: calls[name] for name, f in CALLS.items() if not (calls[name] and is_true(calls[name], f))} == {}


@pytest.mark.parametrize("text", ["f(setup, category)", "f(a, b='x', *, c=3)", "f(a, b=3, c='x')", "f(a, b=3)"])
def test_the_comparison_can_fail(text):
    def f(a, b=3, *, c="x"):
        pass

    assert is_true("f(a, b=3, *, c='x')", f) and not is_true(text, f)
