import ast
import subprocess
import sys
from pathlib import Path

import pytest

import sage_uturn
from sage_uturn import _environment

ROOT = Path(sage_uturn.__file__).parent
SOURCES = sorted(ROOT.glob("*/*.py"))
MAY_IMPORT = {
    "support": {"roots"},
    "roots": set(),
    "drawing": {"support"},
    "vertex": {"support", "roots", "drawing"},
    "tableaux": {"support", "roots", "drawing"},
    "lattice": {"support", "roots", "drawing", "vertex", "tableaux"},
    "verify": {"_version", "support", "roots", "drawing", "vertex", "tableaux", "lattice"},
}


def test_star_import_shadows_no_name_of_sage():
    assert "Partition" in vars(_environment)
    assert not set(sage_uturn.__all__) & set(vars(_environment))


def test_all_lists_every_export():
    exported = {name for name, value in vars(sage_uturn).items() if name[0] != "_" and type(value) is not type(sys)}
    assert exported == set(sage_uturn.__all__)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_layers_and_examples(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.level == 2)
    assert {node.module.split(".")[0] for node in imports} <= MAY_IMPORT[path.parent.name]
    pending = [] if path.name[0] == "_" or path.stem == "messages" else list(tree.body)
    for node in pending:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and node.name[0] != "_":
            assert "sage: " in (ast.get_docstring(node) or ""), f"{node.name} has no example"
            pending += node.body * isinstance(node, ast.ClassDef)


def test_import_leaves_the_slow_libraries_alone():
    slow = "{'tqdm', 'matplotlib.pyplot', 'distributed'}"
    code = f"import sys, sage_uturn; assert not {slow} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT.parent).returncode == 0
