"""
Checking arguments

Each function takes a ``value`` as a user typed it, and returns it in the form that the package works
with or raises an error. In that error the argument is called ``what``.
"""

import operator
import re
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction

from sage.combinat.crystals.subcrystal import Subcrystal
from sage.combinat.crystals.virtual_crystal import VirtualCrystal
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.integer import Integer
from sage.rings.rational import Rational

from .aliases import ExactNumber, Unchecked


def integer(value: Unchecked, what: str) -> int:
    r"""
    Return ``value`` as a Python int; ``what`` names it in the error.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import integer
        sage: integer(3, 'the rank')
        3
        sage: integer(3.0, 'the rank')
        Traceback (most recent call last):
        ...
        TypeError: the rank must be an integer, not 3.00000000000000
    """
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"{what} must be an integer, not {value!r}")


def at_least(minimum: int, value: Unchecked, what: str) -> int:
    r"""
    Return ``value`` as a Python int that is at least ``minimum``; ``what`` names it in the error.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import at_least
        sage: at_least(1, 0, 'the rank')
        Traceback (most recent call last):
        ...
        ValueError: the rank must be at least 1, not 0
    """
    number = integer(value, what)
    if number < minimum:
        raise ValueError(f"{what} must be at least {minimum}, not {number}")
    return number


def flag(value: Unchecked, what: str) -> bool:
    r"""
    Return ``value`` as a bool, refusing strings and other accidents; ``what`` names it in the error.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import flag
        sage: flag(1, 'marked')
        True
    """
    if value not in (True, False):
        raise TypeError(f"{what} must be True or False, not {value!r}")
    return bool(value)


def double(value: Unchecked, what: str) -> int:
    r"""
    Return twice an integer or half-integer ``value``; ``what`` names it in the error.

    Shapes, weights and patterns are kept doubled, so that all arithmetic on them is on ints.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import double
        sage: double(3/2, 'a part')
        3
    """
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


def halve(twice: int) -> ExactNumber:
    r"""
    Return half of the int ``twice``, as a Sage Integer or Rational.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import halve
        sage: halve(3), halve(4)
        (3/2, 2)
    """
    return Integer(twice) / 2 if twice % 2 else Integer(twice // 2)


def plain_half(twice: int) -> int | Fraction:
    r"""
    Return half of the int ``twice``, as a Python number for a pickle.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import plain_half
        sage: plain_half(3r)
        Fraction(3, 2)
    """
    return Fraction(twice, 2) if twice % 2 else twice // 2


def sequence(value: Unchecked, what: str) -> list[Unchecked]:
    r"""
    Return the items of ``value``, which must be ordered and no string; ``what`` names it in the error.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import sequence
        sage: sequence(vector([2, 1]), 'the shape')
        [2, 1]
    """
    ordered = isinstance(value, (Iterable, FreeModuleElement))
    if isinstance(value, (str, bytes, Mapping, Set)) or not ordered:
        raise TypeError(f"{what} must be a list or tuple, not {value!r}")
    return list(value)


def one_of(options: tuple[str, ...], value: Unchecked, what: str) -> str:
    r"""
    Return the one of the ``options`` that ``value`` spells, with any capitals; ``what`` names it in the error.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import one_of
        sage: one_of(('atom', 'character'), 'atoms', 'kind')
        Traceback (most recent call last):
        ...
        ValueError: unknown kind 'atoms': use 'atom' or 'character'
    """
    option = re.sub(r"[\s–-]+", "_", value.strip().lower()) if isinstance(value, str) else None
    if option not in options:
        raise ValueError(f"unknown {what} {value!r}: use {' or '.join(map(repr, options))}")
    return str(option)


def require_instance(expected: type, *values: Unchecked) -> None:
    r"""
    Raise a ``TypeError`` unless all the ``values`` are of the class ``expected``.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import require_instance
        sage: require_instance(str, 'a', [])
        Traceback (most recent call last):
        ...
        TypeError: expected str, not list
    """
    for value in values:
        if not isinstance(value, expected):
            raise TypeError(f"expected {expected.__name__}, not {type(value).__name__}")


def unwrapped(x: Unchecked) -> Unchecked:
    r"""
    Return the element of the whole crystal if ``x`` lies in a subcrystal, and otherwise ``x``.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import unwrapped
        sage: B = crystals.Letters('C2')
        sage: unwrapped(B.subcrystal(max_depth=1)[0]).parent() is B
        True
    """
    # A virtual crystal is a subcrystal too, but it has its own type and operators.
    while isinstance(x, Subcrystal.Element) and not isinstance(x, VirtualCrystal.Element):
        if x.parent().cartan_type() != x.value.parent().cartan_type():
            break
        x = x.value
    return x


def is_sympy(value: Unchecked) -> bool:
    r"""
    Return whether ``value`` is an expression of SymPy, which need not be installed.

    EXAMPLES::

        sage: from sage_uturn.support.arguments import is_sympy
        sage: is_sympy(polygen(QQ))
        False
    """
    return type(value).__module__.startswith("sympy.") and hasattr(value, "is_Symbol")
