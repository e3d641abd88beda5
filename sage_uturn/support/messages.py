"""Warnings, and the wording that messages share."""

import inspect
import warnings
from collections.abc import Sequence


def warn(message: str) -> None:
    r"""
    Issue a ``UserWarning`` with this ``message`` at the user's own line, however deep in the package it arises.

    EXAMPLES::

        sage: from sage_uturn.support.messages import warn
        sage: import warnings
        sage: with warnings.catch_warnings(record=True) as caught: warn('take care')
        sage: print(caught[0].message)
        take care
    """
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("sage_uturn."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def counted(number: int, noun: str) -> str:
    r"""
    Return a ``number`` with its ``noun``.

    EXAMPLES::

        sage: from sage_uturn.support.messages import counted
        sage: counted(1, 'colour'), counted(3, 'colour')
        ('1 colour', '3 colours')
    """
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listed(names: Sequence[str]) -> str:
    r"""
    Return the ``names`` as a list in words.

    EXAMPLES::

        sage: from sage_uturn.support.messages import listed
        sage: listed(['a', 'b', 'c'])
        'a, b and c'
    """
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
