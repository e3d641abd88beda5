"""Exact numbers and sequences, as users type them."""

import operator
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from sage.combinat.crystals.subcrystal import Subcrystal
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.integer import Integer
from sage.rings.rational import Rational


def integer(value: Any, what: str) -> int:
    """Return ``value`` as a Python int; ``what`` names it in the error."""
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"{what} must be an integer, not {value!r}")


def at_least(minimum: int, value: Any, what: str) -> int:
    """Return ``value`` as a Python int that is at least ``minimum``."""
    number = integer(value, what)
    if number < minimum:
        raise ValueError(f"{what} must be at least {minimum}, not {number}")
    return number


def flag(value: Any, what: str) -> bool:
    """Return ``value`` as a bool, refusing strings and other accidents."""
    if value not in (True, False):
        raise TypeError(f"{what} must be True or False, not {value!r}")
    return bool(value)


def double(value: Any, what: str) -> int:
    """Return twice an integer or half-integer, so that all later arithmetic is on ints."""
    if isinstance(value, (Rational, Fraction)):
        twice = 2 * value
        if twice != int(twice):
            raise ValueError(f"{what} must be an integer or a half-integer, not {value}")
        return int(twice)
    try:
        return 2 * integer(value, what)
    except TypeError:
        raise TypeError(
            f"{what} must be an exact integer or half-integer, such as 2 or QQ(3)/2, "
            f"not the {type(value).__name__} {value!r}"
        ) from None


def halve(twice: int) -> Any:
    """Undo :func:`double`, giving a Sage Integer or Rational."""
    return Integer(twice) / 2 if twice % 2 else Integer(twice // 2)


def plain_half(twice: int) -> int | Fraction:
    """Undo :func:`double`, giving a Python number, as in a pickle."""
    return Fraction(twice, 2) if twice % 2 else twice // 2


def sequence(value: Any, what: str) -> list[Any]:
    """Return the items of an ordered collection."""
    ordered = isinstance(value, (Iterable, FreeModuleElement))
    if isinstance(value, (str, bytes, Mapping, Set)) or not ordered:
        raise TypeError(f"{what} must be a list or tuple, not {value!r}")
    return list(value)


def one_of(options: tuple[str, ...], value: Any, what: str) -> str:
    """Return ``value`` if it is one of the ``options``."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"unknown {what} {value!r}: use {' or '.join(map(repr, options))}")
    return value


def require_instance(cls: type, *tables: Any) -> None:
    for table in tables:
        if not isinstance(table, cls):
            raise TypeError(f"expected {cls.__name__}, not {type(table).__name__}")


def unwrapped(x: Any) -> Any:
    while isinstance(x, Subcrystal.Element):
        x = x.value
    return x
