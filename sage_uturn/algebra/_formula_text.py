"""The names in the text of a formula, and what to tell a user whose formula is no rational function."""

import re
from collections.abc import Collection
from itertools import accumulate
from typing import NoReturn

from ..support.aliases import Unchecked
from .fields import Names, bare

_NAME = r"(?<![\w.])[^\W\d]\w*"
VARIABLE = _NAME + r"\b(?!\s*\()"
# Sage's names of numbers that are not rational. In a string they are variables only if declared.
CONSTANTS = frozenset({
    "I", "Infinity", "NaN", "catalan", "e", "euler_gamma", "glaisher", "golden_ratio", "inf", "infinity",
    "khinchin", "log2", "mertens", "nan", "oo", "pi", "twinprime",
})  # fmt: skip
NUMBER_FIELD = (
    "give an algebraic number as an element of a number field, such as QuadraticField(2).gen() for sqrt(2) "
    "or CyclotomicField(6).gen() for exp(I*pi/3)"
)
_MULTIPLICATIVE = (
    "write it in multiplicative variables: with z = exp(u), sinh(u) is (z - 1/z)/2, and with z = exp(I*u), "
    "sin(u) is a constant times z - 1/z"
)
_EXPONENTIALS = frozenset({
    "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "sh", "ch",
})  # fmt: skip


def for_function(name: str, has_variables: bool) -> str:
    """The end of the message about a function of this name, which may be taken at variables or at numbers alone."""
    if name.lower() not in _EXPONENTIALS:
        return ""
    return f"; {_MULTIPLICATIVE if has_variables else NUMBER_FIELD}"


def for_missing_star(text: str, functions: Collection[str]) -> str:
    """The end of the message about a formula in which two factors stand side by side, as in ``2z`` or ``z(1 + t)``."""
    tokens = re.findall(r"\d+|[^\W\d]\w*|\S", text)
    for first, second in zip(tokens, tokens[1:], strict=False):
        ends_factor = first == ")" or (re.match(r"\w", first) and first not in functions)
        if ends_factor and re.match(r"[\w(]", second):
            return f"; a * is missing between {first} and {second}"
    return ""


def refuse_function(formula: Unchecked, function: str, has_variables: bool) -> NoReturn:
    raise ValueError(f"the weight {formula} is not a rational function{for_function(function, has_variables)}")


def check_names(text: str, names: Names, declared: Names | None, variables: set[str]) -> None:
    """Refuse a formula with a function, a constant of Sage, or a name that had to be declared."""
    for function, rest in re.findall(f"({_NAME})" + r"\s*(?=(\(.*))", text):
        if function == "sqrt":
            continue
        if function in variables or function in names or re.fullmatch(r"[^\W\d](_\w+|\d*)", function):
            raise ValueError(f"cannot read the weight {text!r}; a * is missing between {function} and (")
        inside = set(re.findall(VARIABLE, _bracketed(rest)))
        refuse_function(repr(text), function, bool(inside - (CONSTANTS - variables) - {"i"}))
    for name in names:
        if name in CONSTANTS and name not in variables:
            error = TypeError if declared is None else ValueError
            is_exponential = re.search(r"\be\s*(\^|\*\*)\s*[-(]*(?!I\b|pi\b)[^\W\d]", text)
            advice = for_function("exp", bool(is_exponential))
            raise error(f"a string must have rational coefficients, but {text!r} uses the constant {name}{advice}")
        if declared is not None and bare(name) not in map(bare, declared):
            raise ValueError(
                f"the weight {text!r} uses {name}, which is not one of {', '.join(declared)}; "
                "declare it with parameters="
            )


def _bracketed(text: str) -> str:
    """The beginning of a text, up to the bracket that closes its first."""
    depths = accumulate((letter == "(") - (letter == ")") for letter in text)
    return text[: next((k for k, depth in enumerate(depths) if not depth), len(text))]
