"""
Operators as a weighted automaton that reads their columns from the left.

A state is a stack with the spins on a vertical cut through it, and a place in the form of the top and of the bottom.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache
from typing import NamedTuple

from ...algebra import END, Move
from ...algebra.fields import Names
from ...support.aliases import Entries, Key, Label, RationalFunction, Unchecked
from ...transfer import Tensor
from ...vertex import read_spin
from ...vertex.spins import SpinSet
from ._stacks import Stack, Stacks

Place = frozenset[int]  # The numbers of items that may have been read.
_ITEM = r"\s*(\[[^\]]*\]|[^\s\[\]*]+)(\*?)\s*"


class Form(NamedTuple):
    """
    The boundaries that match some ``items`` in turn. Each has its spins, or ``None`` for any, and whether it repeats.

    ``text`` says so in words, and is empty if they are all. ``plain`` gives the same form again, and can be saved.
    """

    items: tuple[tuple[tuple[Label, ...] | None, bool], ...]
    text: str
    plain: Unchecked = None

    def _skipping(self, read: set[int]) -> Place:
        for k, (_, repeats) in enumerate(self.items):
            if repeats and k in read:
                read.add(k + 1)
        return frozenset(read)

    def start(self) -> Place:
        """Return the place before the first column."""
        return self._skipping({0})

    def after(self, place: Place, spin: Label) -> Place:
        """Return the place after one more ``spin``, from some ``place``. It is empty if no boundary begins so."""
        items = [(k, *self.items[k]) for k in place if k < len(self.items)]
        return self._skipping(
            {k if repeats else k + 1 for k, spins, repeats in items if spins is None or spin in spins}
        )

    def spins(self, vertical: SpinSet) -> list[Label] | None:
        """Return those of the ``vertical`` spins that can occur, or ``None`` if they are infinitely many."""
        if any(spins is None for spins, _ in self.items):
            return list(vertical) if vertical.is_finite() else None
        return sorted({spin for spins, _ in self.items for spin in spins or ()}, key=vertical.position)


def read_form(given: Unchecked, vertical: SpinSet, side: str) -> Form:
    """Return the form that a user has ``given`` to one ``side``, on these ``vertical`` spins."""
    if given is None:
        return Form(((None, True),), "")
    if isinstance(given, list):
        raise TypeError(f"{side} must be a spin, a set of spins or a text such as '0* 1 0*', not the list {given}")
    if not isinstance(given, str) or given in vertical:
        spins = sorted(set(map(vertical, given if isinstance(given, (Set, range)) else [given])), key=vertical.position)
        words = "empty" if spins == [vertical.empty] else f"made of the spins {', '.join(map(str, spins))}"
        return Form(((tuple(spins), True),), words, frozenset(spins))
    if not re.fullmatch(r"\s*", re.sub(_ITEM, "", given)) or not given.strip():
        raise ValueError(
            f"cannot read the {side} {given!r}; write spins, . for any, [0 1] for a choice and * to repeat"
        )
    items = []
    for text, star in re.findall(_ITEM, given):
        tokens = text.strip("[]").replace(",", " ").split()
        items.append((None if text == "." else tuple(read_spin(token, vertical) for token in tokens), bool(star)))
    return Form(tuple(items), f"of the form {given.strip()}", str(given))


def down_a_column(vertices: Sequence[Tensor], left: Key, top: Label) -> dict[tuple[Key, Key], RationalFunction]:
    """
    Return the weights of a column of ``vertices`` with these ``left`` and ``top`` spins.

    They are listed by the spins on its right, and those on its vertical edges from the top.
    """
    found: dict[tuple[Key, Key], RationalFunction] = {((), (top,)): 1}
    for vertex, spin in zip(vertices, left, strict=True):
        found = {
            ((*right, key[2]), (*down, key[3])): weight * more
            for (right, down), weight in found.items()
            for key, more in vertex.entries((0, 1), (spin, down[-1])).items()
        }
    return found


class ReadColumn(NamedTuple):
    """A letter of the automaton: the ``top`` and ``bottom`` of a column, its ``place``, and whether it ``is_last``."""

    top: Label
    bottom: Label
    place: tuple[Place, Place]
    is_last: bool


class ColumnReader:
    """
    The reader of some weighed ``operators`` on a ``top`` and a ``bottom`` of these forms.

    The parameters that are ``varying`` have another value in each column. Each operator is one of the ``claims``.
    """

    def __init__(self, operators: Stacks, top: Form, bottom: Form, varying: Names = ()) -> None:
        self._operators, self._forms, self._tops = operators, (top, bottom), top.spins(operators.vertical) or []
        self._stacks: list[Stack] = []
        self._column = cache(self._column_of)
        self.field, self.varying = operators.field, varying
        self.claims: Sequence[Mapping[Unchecked, RationalFunction]] = [self._claim(s) for s in operators.stacks]

    def _claim(self, stacks: Sequence[Stack]) -> Entries:
        claim: Entries = defaultdict(int)
        for stack in stacks:
            if (shared := stack._replace(left={})) not in self._stacks:
                self._stacks.append(shared)
            for left, c in stack.left.items():
                claim[self._stacks.index(shared), left, self._forms[0].start(), self._forms[1].start()] += c
        return claim

    def _column_of(self, rows: tuple[int, ...], left: Key, top: Label) -> dict[tuple[Key, Key], RationalFunction]:
        return down_a_column(list(map(self._operators.vertex, rows)), left, top)

    def _after(self, place: tuple[Place, Place], top: Label, bottom: Label) -> tuple[Place, Place]:
        return self._forms[0].after(place[0], top), self._forms[1].after(place[1], bottom)

    def is_idle(self, letter: ReadColumn) -> bool:
        """Return whether a ``letter`` is an empty column that keeps its place."""
        top, bottom, place, is_last = letter
        return not is_last and top == bottom == self._operators.vertical.empty and self._after(place, top, top) == place

    def moves(self, state: tuple[int, Key, Place, Place]) -> Iterator[Move]:
        """Yield each column that can follow a ``state``, with the next state and its weight."""
        number, left, place = state[0], state[1], state[2:]
        stack, field = self._stacks[number], self._operators.field
        for top in self._tops:
            for (right, down), weight in self._column(stack.rows, left, top).items():
                if all(after := self._after(place, top, down[-1])):
                    yield ReadColumn(top, down[-1], place, False), (number, right, *after), field(weight)
                    if right in stack.right and all(len(f.items) in p for f, p in zip(self._forms, after, strict=True)):
                        yield ReadColumn(top, down[-1], place, True), END, weight * stack.right[right]
