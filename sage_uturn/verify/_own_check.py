"""A user's function as the check of a sweep."""

import pickle
from collections.abc import Callable, Iterator, Mapping, Set
from functools import partial
from hashlib import sha256
from types import CodeType, FunctionType, MethodType, ModuleType

import numpy as np
from sage.misc.lazy_import import LazyImport

from ..support.aliases import ExactNumber, Unchecked
from ..support.identity import Identity
from ..vertex.result import CheckResult
from .report import OWN_CHECK, Claim, Report

Check = Callable[[str, list[ExactNumber]], Unchecked]


def _names_in(code: CodeType) -> list[str]:
    return [*code.co_names, *(name for c in code.co_consts if isinstance(c, CodeType) for name in _names_in(c))]


def _parts_of_function(function: FunctionType) -> list[Unchecked]:
    """Its code, and the values that it is given by other ways than a call."""
    used = [function.__globals__.get(name) for name in _names_in(function.__code__)]
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, enclosed, used]


def _traces(value: Unchecked, seen: set[Identity]) -> Iterator[bytes]:
    """Bytes that change with the value. Sage, this package and whole modules count by their names alone."""
    value = value._get_object() if type(value) is LazyImport else value
    home = str(getattr(value, "__module__", "")).split(".")[0]
    is_users = home not in ("sage", __name__.split(".")[0])
    parts: list[Unchecked]
    if isinstance(value, (list, dict, FunctionType, type)) and Identity(value) in seen:
        parts = []
    elif isinstance(value, CodeType):
        parts = [value.co_code, value.co_names, value.co_consts]
    elif isinstance(value, FunctionType) and is_users:
        parts = _parts_of_function(value)
    elif isinstance(value, partial):
        parts = [value.func, value.args, value.keywords]
    elif isinstance(value, MethodType):
        parts = [value.__func__, value.__self__]
    elif isinstance(value, type) and is_users:
        parts = [value.__name__, value.__bases__, *(f for f in vars(value).values() if isinstance(f, FunctionType))]
    elif isinstance(value, (ModuleType, FunctionType, type)):
        parts = [value.__name__]
    elif isinstance(getattr(value, "f", None), FunctionType):  # Sage's cached_function.
        parts = [value.f]
    elif isinstance(value, (list, tuple, Mapping, Set)):
        parts = sorted(value, key=repr) if isinstance(value, Set) else list(value)
        parts += value.values() if isinstance(value, Mapping) else []
    else:
        yield _saved(value)
        parts = [type(value)] if callable(value) else []
    seen.add(Identity(value))
    yield b"(%d)" % len(parts)
    for part in parts:
        yield from _traces(part, seen)


def _saved(value: Unchecked) -> bytes:
    """Two tables of weights may print alike, so printing is the last resort."""
    try:
        return pickle.dumps(value, protocol=4)
    except Exception:  # Pickling runs the object's own code.
        return repr(value).encode()


def _name(function: Check) -> str:
    return (
        _name(function.func)
        if isinstance(function, partial)
        else getattr(function, "__name__", type(function).__name__)
    )


def identity_of(function: Check) -> str:
    """What the results file calls a function. It changes with the code, functions and values that it uses."""
    return f"{OWN_CHECK}{_name(function)} {sha256(b''.join(_traces(function, set()))).hexdigest()[:12]}"


def _holds(outcome: Unchecked, source: str) -> bool:
    """Most things are true to Python, such as a generator or a list of False. None of them is a verdict."""
    if not isinstance(outcome, (bool, np.bool_, CheckResult, Claim, Report)):
        raise TypeError(
            f"{source} gave {outcome!r}; a check returns True, False, the result of one of the package's checks, "
            "or a dictionary of these with one entry for each case"
        )
    return bool(outcome)


def own_report(function: Check, identity: str, cartan_type: str, shape: list[ExactNumber]) -> Report:
    """Call the function on one shape."""
    name, outcome = _name(function), function(cartan_type, list(shape))
    source = f"on {cartan_type} and {shape}, {name}"
    if isinstance(outcome, Report):
        return Report(identity, cartan_type, shape, outcome.claims)
    if not isinstance(outcome, Mapping):
        failures = [] if _holds(outcome, source) else [f"it gave {outcome}"]
    elif outcome:
        failures = [f"the first is {case}" for case, verdict in outcome.items() if not _holds(verdict, source)]
    else:
        raise ValueError(f"{source} gave no case; return True for a shape that is to pass")
    cases = len(outcome) if isinstance(outcome, Mapping) else 1
    return Report(identity, cartan_type, shape, [(name, cases, len(failures), failures[0] if failures else None)])
