"""
Colour patterns: spins up to a relabelling that keeps their order.

A pattern is a tuple of ints whose absolute values are 0 or fill 1, ..., k. A sign is a bar, which
only U-turns see.
"""

import re
from collections.abc import Iterator
from itertools import combinations

from ..support.aliases import Key, Unchecked
from ..support.arguments import integer, sequence
from .spins import SIGNS

_COLOR_LETTERS = {1: "d", 2: "lH", 3: "lmH", 4: "lmnH"}  # By the number of colours in a pattern.
_U_TURN_LETTERS = {1: "u", 2: "uv"}


def pattern_of(spins: Key) -> Key:
    """The pattern of some spins: (0, 5, 5, 2) has the pattern (0, 2, 2, 1)."""
    used = sorted({abs(s) for s in spins} | {0})
    return tuple(used.index(s) if s >= 0 else -used.index(-s) for s in spins)


def size_of(spins: Key) -> int:
    """The greatest colour among some spins."""
    return max(map(abs, spins))


def instances(pattern: Key, colors: int) -> Iterator[Key]:
    """All the spins on so many colours that have this pattern."""
    for chosen in combinations(range(1, colors + 1), size_of(pattern)):
        yield tuple(s and (chosen[s - 1] if s > 0 else -chosen[-s - 1]) for s in pattern)


def letters_of(pattern: Key, signed: bool) -> list[str]:
    """The pattern as it is printed, such as 0 H H l."""
    alphabet = "0" + (_U_TURN_LETTERS if signed else _COLOR_LETTERS).get(size_of(pattern), "")
    return [f"-{alphabet[-s]}" if s < 0 else alphabet[s] for s in pattern]


def is_in_signs(key: Unchecked, legs: int) -> bool:
    """Whether each spin of a key is written as + or -."""
    if not isinstance(key, (str, list, tuple)) or not all(isinstance(part, str) for part in key):
        return False
    signs = [part for part in key if part not in "()[], "]
    return len(signs) == legs and all(sign in SIGNS for sign in signs)


def read_key(key: Unchecked, legs: int, signed: bool) -> tuple[Key, bool]:
    """Read spins such as ``'l H H l'``, ``'0110'``, ``'+--+'`` or a tuple; tell if they are letters."""
    if is_in_signs(key, legs):
        return tuple(SIGNS[sign] for sign in key if sign in SIGNS), False
    if isinstance(key, str):
        text = key.replace("ū", "-u").replace("−", "-").strip("()[] ")
        separated = re.search(r"[\s,]", text)
        tokens = re.split(r"[\s,]+", text) if separated else re.findall("-?.", text)
    else:
        tokens = [s if isinstance(s, str) else str(integer(s, "a spin")) for s in sequence(key, "a key")]
    if len(tokens) != legs:
        raise ValueError(f"{key!r} must give {legs} spins")
    if not signed and any(token.startswith("-") for token in tokens):
        raise ValueError(f"the spins of {key!r} must be 0, 1, 2, ..., a larger number being a greater colour")
    if all(re.fullmatch(r"-?\d+", token) for token in tokens):
        return tuple(map(int, tokens)), False
    alphabet = "0uv" if signed else "0lmnH" if "d" not in tokens else "0d"
    if any(len(token.lstrip("-")) != 1 or token[-1] not in alphabet for token in tokens):
        hint = "0, u and -u" if signed else "0 and either d (any colour) or l < m < n < H"
        raise ValueError(f"cannot read the pattern {key!r}: use numbers, or {hint}")
    return pattern_of(tuple(alphabet.index(t[-1]) * (-1 if t[0] == "-" else 1) for t in tokens)), True
