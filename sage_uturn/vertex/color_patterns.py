"""
Colour patterns: spins up to a relabelling that keeps their order.

A pattern is a tuple of ints whose absolute values are 0 or fill 1, ..., k. A sign is a bar, which
only U-turns see.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from ..support.arguments import integer, sequence

Key = tuple[int, ...]
_LETTERS = {False: {1: "d", 2: "lH", 3: "lmH", 4: "lmnH"}, True: {1: "u", 2: "uv"}}


def pattern_of(spins: Key) -> Key:
    used = sorted({abs(s) for s in spins} | {0})
    return tuple(used.index(s) if s >= 0 else -used.index(-s) for s in spins)


def size_of(spins: Key) -> int:
    return max(map(abs, spins))


def instances(pattern: Key, colors: int) -> Iterator[Key]:
    for chosen in combinations(range(1, colors + 1), size_of(pattern)):
        yield tuple(s and (chosen[s - 1] if s > 0 else -chosen[-s - 1]) for s in pattern)


def letters_of(pattern: Key, signed: bool) -> list[str]:
    alphabet = "0" + _LETTERS[signed].get(size_of(pattern), "")
    return ["-" * (s < 0) + alphabet[abs(s)] for s in pattern]


def read_key(key: Any, legs: int, signed: bool) -> tuple[Key, bool]:
    """Read spins such as ``'l H H l'``, ``'0110'`` or a tuple; tell if they are letters."""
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
