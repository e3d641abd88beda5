"""The keys of a table that has its own spins: labels, the letters a < b < c, and occupation numbers m."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb

from ..support.aliases import Key, Label, Unchecked
from ..support.arguments import sequence
from ..support.limits import require_within
from .spins import Occupations, OrderedSpins, SpinSet

_LETTERS = "a", "b", "c"


def tokens_of(key: Unchecked, legs: int) -> list[Unchecked]:
    """The spins of a key, one for each leg, not yet validated."""
    if isinstance(key, str):
        text = re.sub(r"m\s*([+-])\s*(?=\d)", r"m\1", key.replace("−", "-").strip("()[] "))
        tokens = re.split(r"[\s,]+", text) if re.search(r"[\s,]", text) else re.findall(r"-?\d|.", text)
    else:
        tokens = sequence(key, "a key")
    if len(tokens) != legs:
        raise ValueError(f"{key!r} must give {legs} spins")
    return tokens


def _spin(token: Unchecked, spins: SpinSet) -> Label:
    is_number = isinstance(token, str) and token not in spins and re.fullmatch(r"-?\d+", token)
    return spins(int(token) if is_number else token)


def one_key(key: Unchecked, sets: Sequence[SpinSet]) -> Key:
    """Read the spins of one entry."""
    return tuple(map(_spin, tokens_of(key, len(sets)), sets))


def shift_of(token: Unchecked, spins: SpinSet) -> int | None:
    """The number k if a vertical spin is written m + k."""
    found = isinstance(spins, Occupations) and isinstance(token, str) and re.fullmatch(r"m\s*([+-]\s*\d+)?", token)
    return int((found[1] or "0").replace(" ", "")) if found else None


def keys_with_top(tokens: Sequence[Unchecked], sets: Sequence[SpinSet], top: Label) -> Iterator[tuple[Key, int | None]]:
    """The entries with this top spin that a key of an L-matrix stands for, each with its m if it has one."""
    above, below = (shift_of(tokens[k], sets[k]) for k in (1, 3))
    if above is None and below is None:
        yield from ((key, None) for key in keys_of(tokens, sets) if key[1] == top)
        return
    if above is None or below is None:
        raise ValueError(f"in the key {list(tokens)}, m must stand on both the top and the bottom")
    left, right = (_spin(tokens[k], sets[k]) for k in (0, 2))
    if top - above >= 0 and top - above + below in sets[3]:
        yield (left, top, right, top - above + below), top - above


def keys_of(tokens: Sequence[Unchecked], sets: Sequence[SpinSet]) -> Iterator[Key]:
    """The entries that a key stands for. Its letters run over the spins that it does not name."""
    is_letter = [token in _LETTERS and token not in S for token, S in zip(tokens, sets, strict=True)]
    named: list[Label] = [
        None if letter else _spin(token, S) for letter, token, S in zip(is_letter, tokens, sets, strict=True)
    ]
    letters = sorted({token for letter, token in zip(is_letter, tokens, strict=True) if letter})
    if not letters:
        yield tuple(named)
        return
    if len(set(sets)) > 1 or not isinstance(sets[0], OrderedSpins):
        raise ValueError(f"the letters in the key {list(tokens)} need the same ordered spins on all edges")
    free = [spin for spin in sets[0] if spin not in named]
    require_within("unknowns", comb(len(free), len(letters)), "a key stands for {} entries")
    for chosen in combinations(free, len(letters)):
        spins = dict(zip(letters, chosen, strict=True))
        yield tuple(spins[token] if spin is None else spin for token, spin in zip(tokens, named, strict=True))
