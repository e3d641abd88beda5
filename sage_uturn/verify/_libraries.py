"""Which code is a library's, which counts by its version, and which is the user's, which must be read."""

import sys
import sysconfig
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import FunctionType, ModuleType

from sage.version import version as sage_version

from ..support.aliases import Unchecked
from ..support.version import VERSION

PYTHON, SAGE, OURS = "Python", "Sage", __name__.partition(".")[0]
SCRIPTS = "sage.all"  # Sage 10.9 runs a user's script inside this module.
_HEAP_TYPE = 1 << 9  # The flag of a class that was made at run time.

# Python's modules that read nothing from outside the program. A check may use the clock and random numbers.
_SELF_CONTAINED = frozenset({
    "abc", "array", "bisect", "builtins", "cmath", "collections", "contextlib", "copy", "copyreg", "dataclasses",
    "decimal", "enum", "fractions", "functools", "graphlib", "hashlib", "heapq", "itertools", "json", "logging", "math",
    "numbers", "operator", "pprint", "random", "re", "reprlib", "statistics", "string", "struct", "textwrap", "time",
    "types", "typing", "warnings",
})  # fmt: skip
# Functions of any library that read a file, or run a text in the user's namespace.
READERS = frozenset({
    "__import__", "attach", "eval", "exec", "fromfile", "genfromtxt", "globals", "input", "load", "load_session",
    "loadmat", "loadtxt", "memmap", "open", "read_bytes", "read_csv", "read_excel", "read_json", "read_pickle",
    "read_table", "read_text", "sage_eval", "sage_globals", "Read", "__globals__", "f_globals",
})  # fmt: skip


def _source_digest(path: Path) -> str:
    digest = sha256()
    for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:8]


@cache
def code_version() -> str:
    """The version with a digest of the source, which also tells apart two states of one checkout."""
    return f"{VERSION}+{_source_digest(Path(__file__).parents[1])}"


def _location(package: str) -> Path | None:
    """The folder of a package, or the file of a module, that has been imported."""
    module = sys.modules.get(package)
    found = next(iter(getattr(module, "__path__", ())), None) or getattr(module, "__file__", None)
    return Path(found) if found else None


def library_of(module: str | None) -> str | None:
    """The library that has the module of this name, or ``None`` if it is the user's."""
    package = (module or "").partition(".")[0]
    if package in ("sage", OURS):
        return SAGE if package == "sage" else OURS
    if package == "__main__" or package not in sys.modules:
        return None
    location = _location(package)
    if package in sys.stdlib_module_names and (not location or location.is_relative_to(sysconfig.get_path("stdlib"))):
        return PYTHON
    return package if location and _holds_libraries(location.parent) else None


@cache
def _holds_libraries(folder: Path) -> bool:
    return folder.name in ("site-packages", "dist-packages") or any(folder.glob("*.dist-info"))


@cache
def version_of(library: str) -> str:
    """What changes when a library does."""
    if library in (PYTHON, SAGE, OURS):
        return {PYTHON: ".".join(map(str, sys.version_info[:2])), SAGE: sage_version, OURS: code_version()}[library]
    location = _location(library)
    return f"{getattr(sys.modules[library], '__version__', '')}+{_source_digest(location) if location else ''}"


def reads_outside(module: str) -> bool:
    """Whether this is one of Python's modules that reach files, other programs or the environment."""
    return library_of(module) == PYTHON and module.lstrip("_").partition(".")[0] not in _SELF_CONTAINED


def home_of(function: FunctionType) -> str | None:
    """The module in whose namespace a function runs. Its ``__module__`` may have been copied from another."""
    name = function.__globals__.get("__name__")
    module = sys.modules.get(name or "")
    return name if isinstance(module, ModuleType) and vars(module) is function.__globals__ else None


def is_users(function: FunctionType) -> bool:
    home = home_of(function)
    return home == SCRIPTS or not library_of(home)


def name_in_library(thing: Unchecked) -> tuple[str, str] | None:
    """The module and the name under which a library offers this very function or class, if one does."""
    module, name = getattr(thing, "__module__", None), getattr(thing, "__qualname__", getattr(thing, "__name__", None))
    if not isinstance(module, str) or not isinstance(name, str) or module == SCRIPTS or not library_of(module):
        return None
    if isinstance(thing, FunctionType) and is_users(thing):
        return None
    found = sys.modules.get(module)
    for part in name.split("."):
        found = getattr(found, part, None)
    is_compiled = isinstance(thing, type) and not thing.__flags__ & _HEAP_TYPE
    if found is thing or is_compiled:
        return module, name
    # A decorator may have given it the name of something else.
    others = vars(sys.modules[module]).items() if module in sys.modules else ()
    return next(((module, other) for other, value in others if value is thing), None)
