"""
Colour patterns: spins up to a relabelling that keeps their order.

A pattern is a tuple of ints whose absolute values are 0 or fill 1, ..., k. A sign is a bar, which
only U-turns see.
"""

from collections.abc import Iterator
from itertools import combinations

from ..support.aliases import Key

_COLOR_LETTERS = {1: "d", 2: "lH", 3: "lmH", 4: "lmnH"}  # By the number of colours in a pattern.
_U_TURN_LETTERS = {1: "u", 2: "uv"}


def pattern_of(spins: Key) -> Key:
    """The pattern of some spins: (0, 5, 5, 2) has the pattern (0, 2, 2, 1)."""
    used = sorted({abs(s) for s in spins} | {0})
    return tuple(used.index(s) if s >= 0 else -used.index(-s) for s in spins)


def size_of(spins: Key) -> int:
    """Return the greatest colour among some ``spins``."""
    return max(map(abs, spins))


def instances(pattern: Key, colors: int) -> Iterator[Key]:
    """All the spins on so many colours that have this pattern."""
    for chosen in combinations(range(1, colors + 1), size_of(pattern)):
        yield tuple(s and (chosen[s - 1] if s > 0 else -chosen[-s - 1]) for s in pattern)


def letters_of(pattern: Key, signed: bool) -> list[str]:
    """The pattern as it is printed, such as 0 H H l."""
    alphabet = "0" + (_U_TURN_LETTERS if signed else _COLOR_LETTERS).get(size_of(pattern), "")
    return [f"-{alphabet[-s]}" if s < 0 else alphabet[s] for s in pattern]
