"""The weights of a table with its own spins: all listed or, if too many, found for one top spin at a time."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import product
from math import prod
from operator import methodcaller
from typing import NamedTuple

from ..algebra import Weight, read_weight
from ..algebra.fields import Names, bare, common_field, move
from ..algebra.values import Values
from ..support.aliases import BoltzmannLike, Entries, Key, Label, RationalFunction, Reduced, Ring, Unchecked
from ..support.identity import OnceForEach, distinct
from ..support.limits import require_within
from ..support.messages import warn
from ..support.saving import plain, saved_call
from ._asking import AskedByTop
from ._given import as_rows, cells_of, read_entry, read_function, warn_if_constant
from ._keys import keys_of, keys_with_top, read_spin, shift_of, tokens_of
from ._rules import Given, Layout, Listed, Origin, Rule, text_of, written
from .spins import Occupations, OrderedSpins, SpinSet

SAMPLE_PATHS = 2  # An infinite table is shown, and its variables are found, on this many paths.
_SAVED_PATHS = 4

WeightsByKey = dict[Key, Weight]
Below = Callable[[Label], WeightsByKey]  # The weights of the vertices with one top spin, zero or not.


class History(NamedTuple):
    """
    How an infinite table was made: from a dictionary, by a public function with its arguments, or else from
    another table by some methods. The table is ``shown`` as some formulas, into which some values are then ``put``.
    """

    formulas: dict[Key, BoltzmannLike] | None
    declared: Names
    first: "ByTop | None" = None
    calls: tuple[methodcaller, ...] = ()
    made_by: Reduced = ()
    shown: dict[Key, BoltzmannLike] | None = None
    put: tuple[Values, ...] = ()


def _in_field(layout: Layout, field: Ring, weight: Weight) -> RationalFunction:
    """A weight as an element of the field of an infinite table. One outside it is a ValueError."""
    value = layout.in_one_field({(): weight}).get((), field.zero())
    if common_field([value, field.one()], field.variable_names()) is not field:
        raise ValueError(
            f"the weight {value} is not in the {field}, as those with fewer paths are; "
            "declare its variables with parameters="
        )
    return move(value, field)


class ByTop(Rule):
    """
    The weights of an L-matrix with very many or infinitely many vertical spins, which ``below`` gives on demand.

    As with a function of numbered spins, two such tables are compared by their ``origin``. The variables are
    those of the vertices with few paths, and the ``declared`` ones.
    """

    origin: str

    def __init__(self, layout: Layout, sets: tuple[SpinSet, ...], below: Below, origin: str, history: History) -> None:
        super().__init__(layout, sets)
        self._below, self.origin, self.history = below, origin, history
        self.is_loaded = False
        first = {top: below(top) for top in sets[1].up_to(SAMPLE_PATHS)}
        met = distinct(weight for weights in first.values() for weight in weights.values())
        values = layout.in_one_field({(k,): weight for k, weight in enumerate(met)})
        self._field = common_field(values.values(), layout.spectral + history.declared)
        self._moved = OnceForEach(partial(_in_field, layout, self._field))  # A function may reuse its weights.
        self._found = {top: self._entries(weights) for top, weights in first.items()}

    def __reduce__(self) -> Reduced:
        arguments = self.layout, self.sets, self._below, Origin(self.origin), self.history
        return ByTop, arguments, {"is_loaded": self.is_loaded}

    def _entries(self, weights: WeightsByKey) -> Entries:
        return {key: moved for key, weight in weights.items() if (moved := self._moved(weight))}

    def with_top(self, top: Label) -> Entries:
        if top not in self._found:
            self._found[top] = self._entries(self._below(top))
        return self._found[top]

    def at(self, key: Key) -> Weight:
        return read_weight(self.with_top(key[1]).get(key, 0))

    def field(self, colors: int) -> Ring:
        return self._field

    def _between(self, spins: Iterable[Label]) -> Entries:
        kept = set(spins)
        return {key: value for top in kept for key, value in self.with_top(top).items() if key[3] in kept}

    def _list(self, colors: int) -> Entries:
        return self._between(self.sides(colors)[1])

    @cached_property
    def _sample(self) -> Entries:
        return self._between(self.sets[1].up_to(SAMPLE_PATHS))

    def sample(self, colors: int) -> Entries:
        return self._sample

    def weights_with_top(self, top: Label) -> WeightsByKey:
        return {key: Weight(value) for key, value in self.with_top(top).items()}

    def derived(
        self, below: Below, name: str, declared: Iterable[str], call: methodcaller, **shown: Unchecked
    ) -> "ByTop":
        """
        A table that the public ``call`` makes of this one, with the fields of its history by which it is ``shown``.
        """
        history = History(None, tuple(declared), self.history.first or self, (*self.history.calls, call), **shown)
        return ByTop(self.layout, self.sets, below, f"{self.origin}, {name}", history)

    def replaced(self, changes: Sequence[Given]) -> Rule:
        raise NotImplementedError  # The changes may have occupation numbers: see replace_labelled.

    def mapped(self, name: str, change: Callable[[Key, Weight], Weight]) -> Rule:
        raise NotImplementedError  # The change could not be saved: see substitute_labelled.


def _once_each(entries: Iterable[tuple[Key, Weight]]) -> WeightsByKey:
    weights: WeightsByKey = {}
    for key, weight in entries:
        if key in weights:
            raise ValueError(f"the entry {key} is given twice")
        weights[key] = weight
    return weights


def _has_m(weights: Mapping[Unchecked, Unchecked], sets: Sequence[SpinSet]) -> bool:
    pairs = (pair for key in weights for pair in zip(tokens_of(key, len(sets)), sets, strict=True))
    return len(sets) == 4 and any(shift_of(token, S) is not None for token, S in pairs)


def _listed(weights: Unchecked, layout: Layout, declared: Names, sets: Sequence[SpinSet]) -> WeightsByKey:
    """The entries of a dictionary without m."""
    given = ((tokens_of(key, len(sets)), read_entry(value, layout, declared)) for key, value in weights.items())
    return _once_each((key, weight) for tokens, weight in given for key in keys_of(tokens, sets))


def _from_formulas(weights: Unchecked, layout: Layout, declared: Names, sets: Sequence[SpinSet]) -> Below:
    """The entries of a dictionary whose keys, and the strings of whose weights, may have the occupation number m."""
    if "m" in declared:
        raise ValueError("m is the occupation number in this table, so it cannot be a parameter too")
    given = [
        (tokens_of(key, 4), value if isinstance(value, str) else read_entry(value, layout, declared))
        for key, value in weights.items()
    ]

    def weight(value: Unchecked, m: int | None) -> Weight:
        has_m = m is not None and isinstance(value, str)
        return read_weight(re.sub(r"\bm\b", f"({m})", value) if has_m else value, layout.spectral + declared)

    def below(top: Label) -> WeightsByKey:
        return _once_each((key, weight(v, m)) for tokens, v in given for key, m in keys_with_top(tokens, sets, top))

    return below


def _all_tops(below: Below, sets: Sequence[SpinSet]) -> WeightsByKey:
    require_within("unknowns", sets[0].cardinality() ** 2 * sets[1].cardinality(), "the table has at least {} cells")
    return {key: weight for top in sets[1] for key, weight in below(top).items()}


def _formulas(weights: Mapping[Unchecked, Unchecked], layout: Layout, declared: Names) -> dict[Key, BoltzmannLike]:
    """A dictionary with m in the form in which it is compared and saved."""
    return {
        tuple(map(str, tokens_of(key, 4))): v if isinstance(v, str) else read_entry(v, layout, declared).in_sage()
        for key, v in weights.items()
    }


def _text(formulas: Mapping[Key, BoltzmannLike]) -> str:
    return text_of({key: value if isinstance(value, str) else read_weight(value) for key, value in formulas.items()})


def read_labelled(weights: Unchecked, layout: Layout, declared: Names, sets: tuple[SpinSet, ...]) -> Rule:
    """Read the weights of a new table with its own spins."""
    if not sets[0].is_finite():
        raise ValueError("a horizontal edge must have finitely many spins; give the infinite set as vertical=")
    if (rows := as_rows(weights)) is not None:
        if not sets[1].is_finite():
            raise ValueError("a matrix needs finitely many spins")
        weights = cells_of(rows, Listed(layout, {}, sets=sets).sides(1))
    rule: Rule
    if isinstance(weights, Mapping) and not _has_m(weights, sets):
        rule = Listed(layout, _listed(weights, layout, declared, sets), sets=sets)
    elif isinstance(weights, Mapping):
        below, formulas = _from_formulas(weights, layout, declared, sets), _formulas(weights, layout, declared)
        rule = _finite_or_not(layout, sets, below, _text(formulas), History(formulas, declared, shown=formulas))
    elif callable(weights):
        rule = _labelled_function(weights, layout, declared, sets)
    else:
        raise TypeError(f"the weights must be a matrix, a dictionary or a function, not {weights!r}")
    warn_if_constant(rule, declared)
    return rule


class Formula(NamedTuple):
    """
    An entry with its ``left`` and ``right`` spins, its ``top`` and ``bottom``, and its ``weight`` before some
    ``values``.

    If it ``has_m``, its top and its bottom are m plus these numbers.
    """

    left: Label
    top: int
    right: Label
    bottom: int
    has_m: bool
    weight: BoltzmannLike
    values: tuple[Values, ...]


def formulas_in_m(table: Unchecked) -> list[Formula] | None:
    """
    Return the entries of a ``table`` on occupation numbers as they were written, or ``None`` if they are not known.
    """
    rule = table.rule()
    if not isinstance(rule, ByTop):
        if not rule.sets or not isinstance(rule.sets[1], Occupations):
            return None
        return [Formula(a, b, c, d, False, weight, ()) for (a, b, c, d), weight in rule.sample(1).items()]
    if rule.history.shown is None:
        return None
    formulas = []
    for key, weight in rule.history.shown.items():
        shifts = [shift_of(token, spins) for token, spins in zip(key, rule.sets, strict=True)]
        a, b, c, d = (read_spin(t, S) if k is None else k for t, S, k in zip(key, rule.sets, shifts, strict=True))
        formulas.append(Formula(a, b, c, d, shifts[1] is not None, weight, rule.history.put))
    return formulas


def _finite_or_not(layout: Layout, sets: tuple[SpinSet, ...], below: Below, origin: str, history: History) -> Rule:
    if sets[1].is_finite():
        return Listed(layout, _all_tops(below, sets), sets=sets)
    return ByTop(layout, sets, below, origin, history)


def _labelled_function(function: Unchecked, layout: Layout, declared: Names, sets: tuple[SpinSet, ...]) -> Rule:
    """The rule of a function: listed if the spins are finitely many, and else asked by the top spin."""
    given = read_function(function, layout, declared)
    if layout.legs[1] == "top" and not isinstance(sets[1], OrderedSpins):
        require_within(
            "unknowns", sets[0].cardinality() ** 2 * len(sets[1].up_to(2)), "the table has at least {} cells"
        )
        below = AskedByTop(given.function, *sets[:2]).with_top
        return _finite_or_not(layout, sets, below, given.origin, History(None, declared))
    require_within("unknowns", prod(S.cardinality() for S in sets), "the table has {} cells")
    return Listed(layout, {key: weight for key in product(*sets) if (weight := given.function(key))}, sets=sets)


def numbered(rule: Rule) -> Rule:
    """The entries with at most one path on each edge, by the places of their colours among the horizontal spins."""
    horizontal = rule.sets[0]
    places = {horizontal.paths(spin): place for place, spin in enumerate(horizontal)}
    if len(places) < horizontal.cardinality():
        raise ValueError("some horizontal spins of this table are charges, so they are no colours")
    if places[()] != 0:
        raise ValueError(f"numbered spins have the empty one least, unlike the {str(horizontal).lower()}")
    if any(len(paths) > 1 for paths in places):
        raise ValueError("a horizontal edge of this table can have several paths, so its spins are no colours")
    weights = {}
    for key, value in rule.sample(1).items():
        paths = [spins.paths(spin) for spins, spin in zip(rule.sets, key, strict=True)]
        if strangers := [colors for colors in paths if len(colors) == 1 and colors not in places]:
            raise ValueError(f"the vertical colour {strangers[0][0]} is not among the horizontal spins")
        if all(colors in places for colors in paths):
            weights[tuple(places[colors] for colors in paths)] = Weight(value)
    return Listed(rule.layout, weights, len(places) - 1)


def _with_formulas(history: History, changes: dict[Key, BoltzmannLike]) -> dict[Key, BoltzmannLike] | None:
    """The formulas with some of them replaced, or ``None`` if a new one might overlap an old one in part."""
    if history.shown is None or history.put or not set(changes) <= set(history.shown):
        return None
    return history.shown | changes


def replace_labelled(rule: Rule, changes: Unchecked, declared: Names) -> Rule:
    """The same weights but for a dictionary of ``changes``."""
    layout, sets = rule.layout, rule.sets
    if not isinstance(changes, Mapping):
        raise TypeError(f"the weights must be a dictionary, not {changes!r}")
    has_m = _has_m(changes, sets)
    listed = {} if has_m else _listed(changes, layout, declared, sets)
    changed = (
        _from_formulas(changes, layout, declared, sets)
        if has_m
        else lambda top: {key: weight for key, weight in listed.items() if key[1] == top}
    )
    if isinstance(rule, ByTop):
        saved = _formulas(changes, layout, declared) if has_m else {key: w.in_sage() for key, w in listed.items()}
        call = methodcaller("replace", plain(saved), declared)
        shown = _with_formulas(rule.history, saved) if has_m else None
        return rule.derived(
            lambda top: rule.weights_with_top(top) | changed(top), _text(saved), declared, call, shown=shown
        )
    if has_m and not sets[1].is_finite():
        raise ValueError("this table has finitely many entries, so a key with m cannot be put in it")
    before = {key: Weight(value) for key, value in rule.sample(1).items()}
    return Listed(layout, before | (_all_tops(changed, sets) if has_m else listed), sets=sets)


def substitute_labelled(rule: Rule, values: Values) -> Rule:
    """The same weights at these ``values``."""
    if not isinstance(rule, ByTop):
        return rule.mapped("subs", lambda _, weight: values.put_in(weight))

    def below(top: Label) -> WeightsByKey:
        return {key: values.put_in(weight) for key, weight in rule.weights_with_top(top).items()}

    kept = [name for name in rule.history.declared if bare(name) not in map(bare, values)]
    call, shown = (
        methodcaller("subs", values.saved()),
        {"shown": rule.history.shown, "put": (*rule.history.put, values)},
    )
    return rule.derived(below, values.text(), [*kept, *values.variables()], call, **shown)


def reduce_by_top(cls: type, rule: ByTop, sets: tuple[object, ...]) -> Reduced:
    """How an infinite table is saved: by its history or, if that begins with a function, as far as it was used."""
    history = rule.history
    if history.first:
        table = cls(history.first)
        for call in history.calls[:-1]:
            table = saved_call(call, table)
        return history.calls[-1], (table,)
    if history.made_by:
        return history.made_by
    if history.formulas:
        return cls, (plain(history.formulas), history.declared, None, *sets)
    if not rule.is_loaded:
        rule.on(_SAVED_PATHS)
        warn(
            f"a table from a function is saved as its entries on {_SAVED_PATHS} paths and those that were used, "
            "and the copy will refuse more"
        )
    entries = {key: value for found in rule._found.values() for key, value in found.items()}
    names = tuple(name for name in rule.field(1).variable_names() if bare(name) not in rule.layout.spectral)
    return cls, (written(entries), names, None, *sets), {"function": rule.origin, "tops": list(rule._found)}


def saved_by_top(listed: Rule, origin: str, tops: Sequence[Label]) -> ByTop:
    """The copy of a table from a function, which knows the ``listed`` entries with these top spins."""

    def below(top: Label) -> WeightsByKey:
        if top not in tops:
            raise ValueError(f"this table was saved from a function without its entries for the top spin {top}")
        return {key: Weight(value) for key, value in listed.sample(1).items() if key[1] == top}

    rule = ByTop(listed.layout, listed.sets, below, origin, History(None, listed.field(1).variable_names()))
    rule.is_loaded = True
    for top in tops:
        rule.with_top(top)
    return rule
