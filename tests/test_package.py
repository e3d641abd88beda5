"""The layout of the package, and what its docstrings must say. See doc/contributing.rst."""

import ast
import re
import subprocess
import sys
from collections import Counter
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest

import sage_uturn
from sage_uturn import _environment, _released

ROOT = Path(sage_uturn.__file__).parent
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("*/**/*.py"))
}
# As in the table of doc/contributing.rst. Each imports only from those before it.
LAYERS = [
    "support", "algebra", "drawing", "roots", "transfer", "rules", "tableaux", "vertex", "diagrams", "equations",
    "lattice", "uturn", "proofs", "catalog", "verify",
]  # fmt: skip
MAY_IMPORT = {name: set(LAYERS[:k]) for k, name in enumerate(LAYERS)}
THE_WAY_BACK = ("tableaux/element.py", "uturn")
MANUAL = Path(__file__).parents[1] / "doc"
REFERENCE = "".join(path.read_text() for path in (MANUAL / "reference").glob("*.rst"))


def is_private(name):
    # Sage's protocols, such as _repr_, also end in an underscore.
    return name.startswith("_") and not name.endswith("_")


def private_attributes(source):
    """Those that a module defines, on its classes or on their instances."""
    nodes = list(ast.walk(ast.parse(source)))
    names = {node.attr for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)}
    for statement in (statement for node in nodes if isinstance(node, ast.ClassDef) for statement in node.body):
        if isinstance(statement, ast.FunctionDef):
            names.add(statement.name)
        else:
            names |= {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
    return set(filter(is_private, names))


@cache
def attributes_of(subpackage):
    return set().union(*(private_attributes(text) for name, text in SOURCES.items() if name.startswith(subpackage)))


def is_inherited(attribute):
    return ast.unparse(attribute.value) in ("self", "cls", "super()")


def layering_faults(name, source):
    here = name.split("/")[0]
    foreign = set().union(*map(attributes_of, MAY_IMPORT)) - attributes_of(here)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            names = [alias.name for alias in node.names]
            path = (getattr(node, "module", None) or names[0]).split(".")
            if path[0] in ("sage_uturn", "importlib"):
                yield "an import that this test cannot follow"
            elif getattr(node, "level", 0) == name.count("/") + 1 and (name, node.module) != THE_WAY_BACK:
                if path[0] not in MAY_IMPORT[here]:
                    yield f"imports {path[0]}"
                if any(map(is_private, path[1:] + names)):
                    yield "borrows a private name"
        # A subclass may use what it inherits.
        elif isinstance(node, ast.Attribute) and node.attr in foreign and not is_inherited(node):
            yield f"borrows {node.attr}"
        elif isinstance(node, ast.Compare) and re.search(r"\.letter (==|!=|in|not in) [(\['\"]", ast.unparse(node)):
            yield "tests the letter of a type"
        elif isinstance(node, ast.Name) and node.id == "id" and name != "support/identity.py":
            yield "uses an id, which may outlive its object"


def definitions(body):
    return [node for node in body if isinstance(node, (ast.FunctionDef, ast.ClassDef))]


def arguments_of(node):
    if isinstance(node, ast.ClassDef):
        methods = {method.name: method for method in definitions(node.body)}
        constructor = methods.get("__classcall__") or methods.get("__classcall_private__") or methods.get("__init__")
        return arguments_of(constructor) if constructor else []
    found = [*node.args.args, *node.args.kwonlyargs, node.args.vararg, node.args.kwarg]
    return [argument.arg for argument in found if argument and argument.arg not in ("self", "cls")]


def docstring_faults(name, source):
    """Each name that users or other subpackages see explains its arguments; users also get examples."""
    subpackage, *_, module = name.removesuffix(".py").split("/")
    exported = getattr(import_module(f"sage_uturn.{subpackage}"), "__all__", ())
    in_reference = f"sage_uturn.{name.removesuffix('.py').replace('/', '.')}\n" in REFERENCE
    tree = ast.parse(source)
    for node in definitions(tree.body):
        if node.name.startswith("_") or (module.startswith("_") and node.name not in exported):
            continue
        methods = definitions(node.body) if isinstance(node, ast.ClassDef) else []
        for item in [node, *(method for method in methods if not method.name.startswith("_"))]:
            text = ast.get_docstring(item) or ""
            needs_example = in_reference or (item is node and not module.startswith("_"))
            if not text or (needs_example and "sage: " not in text):
                yield f"{item.name} has no {'example' if text else 'docstring'}"
            yield from (f"{item.name} does not explain {a}" for a in arguments_of(item) if f"``{a}``" not in text)
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id == "Any" and name != "support/aliases.py":
            yield "Any needs a name from support/aliases.py"


@pytest.mark.parametrize("name", SOURCES)
def test_layers_and_docstrings(name):
    assert [*layering_faults(name, SOURCES[name]), *docstring_faults(name, SOURCES[name])] == []


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("from ..lattice.model import LatticeModel", "imports lattice"),
        ("def f():\n    from ..uturn.coloring import state_of_pattern", "imports uturn"),
        ("from .. import vertex", "imports vertex"),
        ("from ..roots._strings import apply_operators", "borrows a private name"),
        ("from ..roots.cartan import _arrangements", "borrows a private name"),
        ("table._rule", "borrows _rule"),
        ("from importlib import import_module", "an import that this test cannot follow"),
        ("import sage_uturn.lattice", "an import that this test cannot follow"),
        ("cartan.letter == 'C'", "tests the letter of a type"),
        ("key = tuple(map(id, tables))", "uses an id, which may outlive its object"),
    ],
)
def test_the_layering_test_can_fail(source, fault):
    assert list(layering_faults("tableaux/king.py", source)) == [fault]


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("def f(): pass", "f has no docstring"),
        ("def f(): 'Nothing.'", "f has no example"),
        ("def f(x): 'sage: f(1)'", "f does not explain x"),
        ("_x: Any", "Any needs a name from support/aliases.py"),
    ],
)
def test_the_docstring_test_can_fail(source, fault):
    assert list(docstring_faults("tableaux/king.py", source)) == [fault]


def test_the_layers_are_those_of_the_manual_and_none_is_crowded():
    table = (MANUAL / "contributing.rst").read_text().split("Layout\n------")[1].split("\n\n")[1:3]
    assert re.findall(r"^``(\w+)``", "\n".join(table), re.MULTILINE) == LAYERS
    assert {name.split("/")[0] for name in SOURCES} == set(LAYERS)
    assert max(Counter(name.rpartition("/")[0] for name in SOURCES).values()) <= 20


def test_no_released_path_hides_a_module():
    assert not {f"{path.replace('.', '/')}.py" for path in (*_released.MOVED, *_released.GATHERED)} & set(SOURCES)


def test_the_way_back_is_taken_once():
    name, module = THE_WAY_BACK
    assert SOURCES[name].count(f"from ..{module} import") == 1 == SOURCES[name].count("import coloring\n")


def test_star_import_shadows_no_name_of_sage():
    assert "Partition" in vars(_environment)
    assert not set(sage_uturn.__all__) & set(vars(_environment))


def test_all_lists_every_export():
    exported = {name for name, value in vars(sage_uturn).items() if name[0] != "_" and type(value) is not type(sys)}
    assert exported | {"lattice_models"} == set(sage_uturn.__all__)


def test_import_leaves_the_slow_libraries_alone():
    slow = "{'tqdm', 'matplotlib.pyplot', 'distributed', 'loky', 'cloudpickle'}"
    code = f"import sys, sage_uturn; assert not {slow} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT.parent).returncode == 0


@pytest.mark.parametrize(
    ("preparation", "message"),
    [
        ("import sys; sys.modules['sage'] = None", "needs SageMath, and this Python has none"),
        ("import numpy; numpy.__version__ = '1.22.4'", "needs NumPy 1.23.0 or later, but this Sage has 1.22.4"),
        ("import numpy; numpy.__version__ = '1.23.0'", ""),
    ],
)
def test_the_import_says_what_is_missing(preparation, message):
    code = f"{preparation}; import sage_uturn"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT.parent, capture_output=True, text=True)
    assert message in run.stderr and bool(run.returncode) == bool(message)


UNTOUCHED = """
import sys, runpy
runpy.run_path("sage_uturn/_environment.py")
import IPython.core.oinspect, sage.combinat.crystals.tensor_product, sage.misc.sageinspect

def functions():
    modules = [module for name, module in sys.modules.items() if name.startswith(("sage.", "IPython."))]
    classes = [thing for module in modules for thing in list(vars(module).values()) if issubclass(type(thing), type)]
    members = ((id(owner), name, f) for owner in modules + classes for name, f in list(vars(owner).items()))
    return {(owner, name): f for owner, name, f in members if type(f) is type(functions)}

before = functions()
import sage_uturn
changed = [key[1] for key, f in functions().items() if before.get(key, f) is not f or "uturn" in f.__code__.co_filename]
B = sage_uturn.ReverseKingTableaux(2, [2, 1])
product = sage.combinat.crystals.tensor_product.TensorProductOfCrystals(B, B)
product(B[0], B[0])
x = B.atom([1, 2])[0]
print(changed, [factor.parent() is B for factor in product(x, x)])
"""


def test_the_import_changes_nothing_and_the_first_atom_reaches_older_tensor_products():
    output = subprocess.check_output([sys.executable, "-c", UNTOUCHED], cwd=ROOT.parent, text=True)
    assert output.strip() == "[] [True, True]"


def test_each_citation_is_in_the_bibliography_and_each_entry_is_cited():
    pages = {path.name: path.read_text(encoding="utf-8") for path in MANUAL.glob("*.rst")}
    entries = set(re.findall(r"^\.\. \[(\w+)\]", pages["bibliography.rst"], re.MULTILINE))
    assert set(re.findall(r"\[([A-Z]\w+)\]_", "".join([*SOURCES.values(), *pages.values()]))) == entries
