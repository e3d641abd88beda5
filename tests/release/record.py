"""
Record what a release offers and what it saves, for the tests of all later releases.

Run ``sage -python record.py FOLDER`` with the release on ``PYTHONPATH``, once on each Sage.
"""

import base64
import inspect
import json
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from specimens import SPECIMENS, observed

import sage_uturn
from sage_uturn.all import dumps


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


def interface():
    """Each documented name as ``module:name``, with its arguments."""
    found = {f"sage_uturn:{name}": arguments(getattr(sage_uturn, name)) for name in sage_uturn.__all__}
    for info in pkgutil.walk_packages(sage_uturn.__path__, "sage_uturn."):
        if "._" in info.name or info.name == "sage_uturn.all":
            continue
        for name, member in vars(import_module(info.name)).items():
            if name[0] == "_" or getattr(member, "__module__", None) != info.name:
                continue
            called_by_users = name in sage_uturn.__all__
            found[f"{info.name}:{name}"] = arguments(member) if called_by_users else []
            for method in public_members(member) if inspect.isclass(member) else ():
                found[f"{info.name}:{name}.{method}"] = arguments(getattr(member, method))
    return found


def pickles():
    saved = {}
    for name, make in SPECIMENS.items():
        specimen = make()
        saved[name] = {"pickle": base64.b64encode(dumps(specimen)).decode(), "observed": observed(specimen)}
    return saved


def write(path, data):
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in data.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    write(folder / "interface.json", interface())
    write(folder / f"pickles-{sage_name()}.json", pickles())
    for check in ("conjecture", "theorems"):
        results = folder / f"results-{sage_name()}.jsonl"
        sage_uturn.sweep(["B2", "C2"], 2, check, spin=True, results=results, progress=False)
