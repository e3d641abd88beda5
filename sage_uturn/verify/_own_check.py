"""A user's function as the check of a sweep."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from ..equations.result import CheckResult
from ..support.aliases import ExactNumber, Unchecked
from ._reach import Reach
from .report import OWN_CHECK, Claim, Report

Check = Callable[[str, list[ExactNumber]], Unchecked]


def _name(function: Check) -> str:
    return (
        _name(function.func)
        if isinstance(function, partial)
        else getattr(function, "__name__", type(function).__name__)
    )


def identity_of(function: Check, reach: Reach) -> str:
    """What the results file calls a function. It changes with all that the function reaches."""
    return f"{OWN_CHECK}{_name(function)} {reach.digest()}"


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
