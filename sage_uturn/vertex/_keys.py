"""
The one reader of keys.

On numbered spins a key has numbers, the signs + and -, or the letters of a pattern. On a table's own spins it has
labels, the letters a < b < c, and occupation numbers m.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb

from ..support.aliases import Key, Label, Unchecked
from ..support.arguments import integer, sequence
from ..support.limits import require_within
from ._patterns import pattern_of
from .spins import SIGNS, Occupations, OrderedSpins, SpinSet

_LETTERS = "a", "b", "c"


def tokens_of(key: Unchecked, legs: int, barred: str = r"\d") -> list[Unchecked]:
    """The spins of a key, one for each leg, not yet validated. A minus belongs to a ``barred`` character after it."""
    if isinstance(key, str):
        text = re.sub(r"m\s*([+-])\s*(?=\d)", r"m\1", key.replace("−", "-").strip("()[] "))
        tokens = re.split(r"[\s,]+", text) if re.search(r"[\s,]", text) else re.findall(f"-?{barred}|.", text)
    else:
        tokens = sequence(key, "a key")
    if len(tokens) != legs:
        raise ValueError(f"{key!r} must give {legs} spins")
    return tokens


def read_spin(token: Unchecked, spins: SpinSet) -> Label:
    """Return one of some ``spins`` from its ``token``, which may be the text of a number."""
    is_number = isinstance(token, str) and token not in spins and re.fullmatch(r"-?\d+", token)
    return spins(int(token) if is_number else token)


def one_key(key: Unchecked, sets: Sequence[SpinSet]) -> Key:
    """Read the spins of one entry."""
    return tuple(map(read_spin, tokens_of(key, len(sets)), sets))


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
    left, right = (read_spin(tokens[k], sets[k]) for k in (0, 2))
    if top - above >= 0 and top - above + below in sets[3]:
        yield (left, top, right, top - above + below), top - above


def keys_of(tokens: Sequence[Unchecked], sets: Sequence[SpinSet]) -> Iterator[Key]:
    """The entries that a key stands for. Its letters run over the spins that it does not name."""
    is_letter = [token in _LETTERS and token not in S for token, S in zip(tokens, sets, strict=True)]
    named: list[Label] = [
        None if letter else read_spin(token, S) for letter, token, S in zip(is_letter, tokens, sets, strict=True)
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


def is_in_signs(key: Unchecked, legs: int) -> bool:
    """Whether each spin of a key is written as + or -."""
    if not isinstance(key, (str, list, tuple)) or not all(isinstance(part, str) for part in key):
        return False
    signs = [part for part in key if part not in "()[], "]
    return len(signs) == legs and all(sign in SIGNS for sign in signs)


def read_key(key: Unchecked, legs: int, signed: bool) -> tuple[Key, bool]:
    """
    Read a ``key`` such as ``'l H H l'``, ``'0110'``, ``'+--+'`` or a tuple, and tell if it has letters.

    It has so many ``legs``, and its spins may have bars if they are ``signed``.
    """
    if is_in_signs(key, legs):
        return tuple(SIGNS[sign] for sign in key if sign in SIGNS), False
    given = tokens_of(key.replace("ū", "-u") if isinstance(key, str) else key, legs, barred=".")
    tokens = [token if isinstance(token, str) else str(integer(token, "a spin")) for token in given]
    if not signed and any(token.startswith("-") for token in tokens):
        raise ValueError(f"the spins of {key!r} must be 0, 1, 2, ..., a larger number being a greater colour")
    if all(re.fullmatch(r"-?\d+", token) for token in tokens):
        return tuple(map(int, tokens)), False
    alphabet = "0uv" if signed else "0lmnH" if "d" not in tokens else "0d"
    if any(len(token.lstrip("-")) != 1 or token[-1] not in alphabet for token in tokens):
        hint = "0, u and -u" if signed else "0 and either d (any colour) or l < m < n < H"
        raise ValueError(f"cannot read the pattern {key!r}: use numbers, or {hint}")
    return pattern_of(tuple(alphabet.index(t[-1]) * (-1 if t[0] == "-" else 1) for t in tokens)), True
