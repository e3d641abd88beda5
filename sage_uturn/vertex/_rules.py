"""
The three kinds of rule by which a table has its weights: listed entries, the order of the colours, or a function.

A function on very many vertical spins is asked for one top spin at a time; that is in the module ``_labelled``.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import product
from math import comb
from typing import NamedTuple
from uuid import uuid4
from weakref import WeakKeyDictionary

from sage.rings.rational_field import QQ

from ..algebra import Weight, read_weight
from ..algebra.fields import SPECTRAL, Names, bare, common_field, field, move, without_even_roots
from ..support.aliases import Entries, Key, Label, RationalFunction, Reduced, Ring, Unchecked
from ..support.limits import require_within
from ..support.messages import counted
from ..support.saving import plain
from ._keys import one_key, read_key
from ._patterns import instances, pattern_of, size_of
from .spins import SpinSet

USUAL_COLORS = 3  # A table for any number of colours is shown and checked on this many.
_SAVED_COLORS = 12
_ENTRY_COST = 10  # An entry takes about the room of this many transitions.


class Layout(NamedTuple):
    """What the tables of one class share: the names of the edges and spectral parameters, and whether bars count."""

    legs: tuple[str, ...]
    spectral: Names
    signed: bool = False

    def spins(self, colors: int) -> range:
        return range(-colors if self.signed else 0, colors + 1)

    def in_one_field(self, weights: Mapping[Key, Weight]) -> Entries:
        values = {key: without_even_roots(weight.value) for key, weight in weights.items() if weight}
        common = common_field(values.values(), self.spectral)
        if foreign := set(map(bare, common.variable_names())) & set(SPECTRAL) - set(self.spectral):
            raise ValueError(f"the spectral parameters here are {', '.join(self.spectral)}, not {min(foreign)}")
        moved = {key: move(value, common) for key, value in values.items()}
        return {key: value for key, value in moved.items() if value}  # A rational number can vanish modulo p.


class Given(NamedTuple):
    """A weight that a user gave, for the spins ``key`` alone or for all spins with that pattern."""

    key: Key
    is_pattern: bool
    weight: Weight

    def spins(self, colors: int) -> list[Key]:
        """The entries that it stands for on this many colours."""
        return list(expanded({self.key: None}, colors)) if self.is_pattern else [self.key]


def expanded(patterns: Mapping[Key, RationalFunction], colors: int) -> Entries:
    """Give the weight of each pattern to all its instances on this many colours."""
    count = sum(comb(colors, size_of(pattern)) for pattern in patterns)
    what = f"a weight table on {counted(colors, 'colour')} takes the room of {{}} transitions"
    require_within("transitions", _ENTRY_COST * count, what)
    return {key: value for pattern, value in patterns.items() for key in instances(pattern, colors)}


def as_patterns(entries: Entries, colors: int) -> Entries | None:
    """Return the patterns that give these ``entries`` on so many ``colors``, or ``None`` if there are none."""
    patterns = {pattern_of(key): value for key, value in entries.items()}
    return patterns if expanded(patterns, colors) == entries else None


def written(entries: Entries) -> dict[Key, object]:
    """The entries as they are saved. A string can hold rational coefficients only."""
    return {key: str(value) if value.parent().base_ring() is QQ else plain(value) for key, value in entries.items()}


def text_of(weights: Mapping[Key, Weight | str]) -> str:
    """A text that tells some weights, or formulas for them, from all others."""
    return str(sorted((str(key), w if isinstance(w, str) else w.text()) for key, w in weights.items()))


def _weights(entries: Entries) -> dict[Key, Weight]:
    return {key: Weight(value) for key, value in entries.items()}


class Origin(str):
    """The name by which tables from functions are compared. It differs between runs; no weight depends on it."""


class Rule(ABC):
    """
    The weights of a table.

    ``colors`` is their own number of colours, or ``None`` if they serve any. ``sets`` are the spins of each leg of
    the ``layout``, unless these are the numbers 0, 1, ... Only a function has an ``origin``.
    """

    colors: int | None = None
    origin: str | None = None

    def __init__(self, layout: Layout, sets: tuple[SpinSet, ...] = ()) -> None:
        self.layout, self.sets = layout, sets
        self._last: tuple[int, Entries] = 0, {}

    def __getstate__(self) -> dict[str, Unchecked]:
        return vars(self) | {"_last": (0, {})}

    def on(self, colors: int) -> Entries:
        """The entries on this many colours. They are shared: callers must not change them."""
        self.require_colors(colors)
        if self._last[0] != colors:
            self._last = colors, self._list(colors)
        return self._last[1]

    def require_colors(self, colors: int) -> None:
        if self.colors and colors > self.colors:
            raise ValueError(f"this table is defined for {self.colors} colour(s) only, but {colors} are needed")

    def usual_colors(self) -> int:
        """Enough colours to use every weight, where that can be known."""
        return self.colors or USUAL_COLORS

    def field(self, colors: int) -> Ring:
        """The field of the entries on this many colours."""
        return next((value.parent() for value in self.sample(colors).values()), None) or field(self.layout.spectral)

    def sides(self, colors: int) -> list[Sequence[Label]]:
        """The spins of each leg in the entries on this many colours, or with so many paths on an infinite set."""
        if self.sets:
            require_within(
                "unknowns", max(S.cardinality() for S in self.sets if S.is_finite()), "the table has {} spins"
            )
            return [list(S) if S.is_finite() else S.up_to(colors) for S in self.sets]
        spins = self.layout.spins(colors)
        require_within("terms", spins.stop - spins.start, "the table has {} spins")
        return [spins] * len(self.layout.legs)

    def in_order(self, entries: Entries) -> Entries:
        """The entries in the order of their spins."""
        if not self.sets:
            return dict(sorted(entries.items()))
        places = [cache(S.position) for S in self.sets]
        keys = sorted(entries, key=lambda key: [place(spin) for place, spin in zip(places, key, strict=True)])
        return {key: entries[key] for key in keys}

    def read_key(self, spins: Unchecked) -> Key:
        """The key of one entry, as a user wrote it."""
        return one_key(spins, self.sets) if self.sets else read_key(spins, len(self.layout.legs), self.layout.signed)[0]

    @abstractmethod
    def sample(self, colors: int) -> Entries:
        """The stored weights or, for a function, its entries on this many colours."""

    @abstractmethod
    def _list(self, colors: int) -> Entries: ...

    @abstractmethod
    def at(self, key: Key) -> Weight:
        """The weight of these spins."""

    @abstractmethod
    def replaced(self, changes: Sequence[Given]) -> "Rule":
        """The same weights but for the ``changes``."""

    @abstractmethod
    def mapped(self, name: str, change: Callable[[Key, Weight], Weight]) -> "Rule":
        """Apply a ``change``, which sees only the order of the spins, to each non-zero weight."""


class ByPattern(Rule):
    """Weights that depend only on the order of the spins."""

    def __init__(self, layout: Layout, patterns: Mapping[Key, Weight]) -> None:
        super().__init__(layout)
        self._patterns = layout.in_one_field(patterns)

    def usual_colors(self) -> int:
        return max([USUAL_COLORS, *map(size_of, self._patterns)])

    def sample(self, colors: int) -> Entries:
        return self._patterns

    def _list(self, colors: int) -> Entries:
        return expanded(self._patterns, colors)

    def at(self, key: Key) -> Weight:
        return read_weight(self._patterns.get(pattern_of(key), 0))

    def replaced(self, changes: Sequence[Given]) -> Rule:
        if not all(change.is_pattern for change in changes):
            return ByFunction(self.layout, self.at, text_of(_weights(self._patterns))).replaced(changes)
        return ByPattern(self.layout, _weights(self._patterns) | {change.key: change.weight for change in changes})

    def mapped(self, name: str, change: Callable[[Key, Weight], Weight]) -> Rule:
        return ByPattern(self.layout, {key: change(key, Weight(value)) for key, value in self._patterns.items()})


def is_by_pattern(table: Unchecked) -> bool:
    """Return whether a ``table`` was given by the order of its colours, and so serves any number of them."""
    return isinstance(table.rule(), ByPattern)


class Listed(Rule):
    """Weights given one by one: on a fixed number of colours, or on a table's own sets of spins."""

    def __init__(
        self, layout: Layout, entries: Mapping[Key, Weight], colors: int | None = None, sets: tuple[SpinSet, ...] = ()
    ) -> None:
        super().__init__(layout, sets)
        self.colors, self._entries = colors, layout.in_one_field(entries)

    def sides(self, colors: int) -> list[Sequence[Label]]:
        if self.sets and not self.sets[1].is_finite():
            colors = max((len(self.sets[1].paths(spin)) for key in self._entries for spin in key[1::2]), default=0)
        return super().sides(colors)

    def sample(self, colors: int) -> Entries:
        return self._entries

    def _list(self, colors: int) -> Entries:
        return {key: value for key, value in self._entries.items() if self.sets or size_of(key) <= colors}

    def at(self, key: Key) -> Weight:
        if not self.sets:
            self.require_colors(size_of(key))
        return read_weight(self._entries.get(key, 0))

    def replaced(self, changes: Sequence[Given]) -> Rule:
        changed = {key: change.weight for change in changes for key in change.spins(self.usual_colors())}
        return Listed(self.layout, _weights(self._entries) | changed, self.colors, self.sets)

    def mapped(self, name: str, change: Callable[[Key, Weight], Weight]) -> Rule:
        weights = {key: change(key, Weight(value)) for key, value in self._entries.items()}
        return Listed(self.layout, weights, self.colors, self.sets)


class ByFunction(Rule):
    """
    Weights that a function gives on demand, on any number of colours.

    Nothing can decide whether two functions agree on all colours, so they are compared by ``origin``,
    which names the user's function and what was done to it. A function cannot be saved as plain data.
    The copy that is loaded knows its entries on ``saved_colors`` colours, and refuses more.
    """

    origin: str

    def __init__(
        self, layout: Layout, function: Callable[[Key], Weight], origin: str, saved_colors: int | None = None
    ) -> None:
        super().__init__(layout)
        self.function, self.origin, self.saved_colors = function, origin, saved_colors
        self._most_used = 0
        self._field_on: dict[int, Ring] = {}

    def require_colors(self, colors: int) -> None:
        if self.saved_colors and colors > self.saved_colors:
            raise ValueError(
                f"this table was saved from a function as its entries on {self.saved_colors} colours, "
                f"but {colors} are needed; save table.restrict({colors}) instead"
            )

    def __reduce__(self) -> Reduced:
        return ByFunction, (self.layout, self.function, Origin(self.origin), self.saved_colors)

    def colors_to_save(self) -> int:
        return self.saved_colors or max(_SAVED_COLORS, self._most_used)

    def field(self, colors: int) -> Ring:
        if colors not in self._field_on:
            self._field_on[colors] = super().field(colors)
        return self._field_on[colors]

    def sample(self, colors: int) -> Entries:
        return self.on(colors)

    def _list(self, colors: int) -> Entries:
        """Call the function on every cell."""
        spins, legs = self.layout.spins(colors), len(self.layout.legs)
        require_within("unknowns", (spins.stop - spins.start) ** legs, "the table has {} cells")
        entries = self.layout.in_one_field({key: w for key in product(spins, repeat=legs) if (w := self.function(key))})
        self._most_used = max(self._most_used, colors)
        return entries

    def at(self, key: Key) -> Weight:
        self.require_colors(size_of(key))
        return self.function(key)

    def replaced(self, changes: Sequence[Given]) -> Rule:
        """A function that looks among the changes first."""
        patterns = {change.key: change.weight for change in changes if change.is_pattern}
        entries = {change.key: change.weight for change in changes if not change.is_pattern}

        def function(key: Key) -> Weight:
            if key in entries:
                return entries[key]
            return patterns[pattern] if (pattern := pattern_of(key)) in patterns else self.function(key)

        made = text_of({(change.key, change.is_pattern): change.weight for change in changes})
        return ByFunction(self.layout, function, f"{self.origin}, {made}", self.saved_colors)

    def mapped(self, name: str, change: Callable[[Key, Weight], Weight]) -> Rule:
        def function(key: Key) -> Weight:
            weight = self.function(key)
            return weight and change(key, weight)

        return ByFunction(self.layout, function, f"{self.origin}, {name}", self.saved_colors)


_ORIGINS: WeakKeyDictionary[Callable[..., object], str] = WeakKeyDictionary()


def origin_of(function: Callable[..., object]) -> str:
    """A name that this function alone has, in this session and in any other."""
    fresh = uuid4().hex
    with suppress(TypeError):  # Not every callable has weak references.
        return _ORIGINS.setdefault(function, fresh)
    return fresh
