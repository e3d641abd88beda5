"""Warnings, and the wording that messages share."""

import inspect
import warnings
from collections.abc import Sequence


def warn(message: str) -> None:
    """Issue a ``UserWarning`` that points at the user's own line, however deep in the package it arises."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("sage_uturn."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def counted(number: int, noun: str) -> str:
    """Return ``'1 colour'`` or ``'3 colours'``."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listed(names: Sequence[str]) -> str:
    """Return ``'a'``, ``'a and b'`` or ``'a, b and c'``."""
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
