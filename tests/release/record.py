"""
Record what a release offers and what it saves, for the tests of all later releases.

Run ``record.py FOLDER`` with the Python of each Sage, and with a checkout of the release on ``PYTHONPATH``. The
interface and the order of the states must come out the same on all of them.
"""

import base64
import inspect
import json
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import TypeVar

from orders import MODELS, order_of
from specimens import SPECIMENS, observed

import sage_uturn
from sage_uturn.all import dumps

# The manual names these outside the reference.
ALSO_DOCUMENTED = {
    "sage_uturn": sage_uturn.__all__,
    "sage_uturn.all": sage_uturn.__all__,
    "sage_uturn.catalog.lattice_models": sage_uturn.lattice_models.__all__,
    "sage_uturn.lattice.sums": ["StateSums"],
    "sage_uturn.roots.limits": ["SizeLimitError", "limits"],
}
SWEEPS = {"conjecture": 2, "theorems": 2, "whittaker": 1, "hall_littlewood": 1}  # With their sizes.


def sage_name():
    from sage.version import version

    return "sage-" + ".".join(version.split(".")[:2])


def arguments(function):
    """The arguments in order. A star marks one that needs its keyword, and an equals sign one with a default."""
    for hook in ("__classcall_private__", "__classcall__"):
        if inspect.isclass(function) and inspect.isfunction(call := getattr(function, hook, None)):
            return arguments(call)[1:]
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return ["*" * (p.kind == p.KEYWORD_ONLY) + p.name + "=" * (p.default is not p.empty) for p in named]


def public_members(cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("sage_uturn")]
    names = {name for base in ours for name, member in vars(base).items() if "EXAMPLES" in str(member.__doc__)}
    return sorted(name for name in names if name[0] != "_" and name != "Element")


def documented_modules():
    """The modules that have a page in the reference of the checkout that was imported."""
    pages = (Path(sage_uturn.__file__).parents[1] / "doc/reference").glob("*.rst")
    return sorted(name for page in pages for name in re.findall(r"automodule:: (\S+)", page.read_text()))


def interface():
    """Each documented name as ``module:name``, with its arguments."""
    found = {
        f"{module}:{name}": arguments(getattr(import_module(module), name))
        for module, names in ALSO_DOCUMENTED.items()
        for name in names
    }
    for module in documented_modules():
        for name, member in vars(import_module(module)).items():
            if name[0] == "_" or getattr(member, "__module__", None) != module or isinstance(member, TypeVar):
                continue
            # Users do not call the base classes and the classes of elements.
            is_called = inspect.isfunction(member) or any(name in names for names in ALSO_DOCUMENTED.values())
            found[f"{module}:{name}"] = arguments(member) if is_called else []
            for method in public_members(member) if inspect.isclass(member) else ():
                found[f"{module}:{name}.{method}"] = arguments(getattr(member, method))
    return found


def pickles():
    saved = {}
    for name, make in SPECIMENS.items():
        specimen = make()
        saved[name] = {"pickle": base64.b64encode(dumps(specimen)).decode(), "observed": observed(specimen)}
    return saved


def is_short(cartan_type, shape):
    """A user's own check, for the results file."""
    return shape[0] < 2


def write(path, data):
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in data.items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    if path.exists() and json.loads(path.read_text()) != json.loads(text):
        sys.exit(f"{path} is there already, with other data")
    path.write_text(text)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    write(folder / "interface.json", interface())
    write(folder / "orders.json", {name: order_of(make()) for name, make in MODELS.items()})
    write(folder / f"pickles-{sage_name()}.json", pickles())
    for check, size in (*SWEEPS.items(), (is_short, 2)):
        results = folder / f"results-{sage_name()}.jsonl"
        sage_uturn.sweep(["B2", "C2"], size, check, spin=True, results=results, progress=False)
