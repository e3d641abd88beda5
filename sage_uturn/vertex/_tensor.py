"""A table where it stands: on the spins of a model or an equation, and then at the values of its row and column."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import product

from ..algebra import variable
from ..algebra.fields import ROOT, bare, move, names_in
from ..support.aliases import Entries, Key, Label, RationalFunction, Ring, RingElement
from ..support.identity import OnceForEach, distinct
from ..transfer import Tensor
from ._colors import Colors, renamed
from ._labelled import ByTop
from ._rules import Rule
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .spins import SpinSet
from .table import WeightTable


def _with_its_root(table: WeightTable) -> Rule:
    """The weights of a table, with the factor that the entries of a spin U-turn leave out."""
    if not isinstance(table, KMatrix) or not table.is_spin():
        return table.rule()
    return table.rule().mapped("spin", lambda _, weight: weight * variable(ROOT + "z"))


def _in_surroundings(K: KMatrix, sets: Sequence[SpinSet]) -> Entries:
    """The entries of a corner by (top, bottom, foot), and also by T if there is a fourth set."""
    if not sets[2].is_finite():
        raise ValueError(f"a corner needs finitely many spins at its foot, not the {str(sets[2]).lower()}")
    on_spins = cache(lambda *surroundings: TableOnSpins(K.at(*surroundings), sets[:2]).listed)
    return {
        (*key, foot, *tight): value
        for foot, *tight in product(*sets[2:])
        for key, value in on_spins(foot == sets[2].empty, *tight).items()
    }


class TableOnSpins:
    """
    A ``table`` read on these ``sets`` of spins, one for each leg. What a corner sees counts as further legs.

    ``listed`` are its entries, or those on few paths if it has infinitely many, and ``names`` its variables.
    """

    def __init__(self, table: WeightTable, sets: Sequence[SpinSet]) -> None:
        rule, self.sets = table.rule(), tuple(sets)
        self.leading = 1 if isinstance(table, LMatrix) else None
        if isinstance(table, KMatrix) and len(sets) > 2:
            rule, entries = table.at().rule(), _in_surroundings(table, sets)
        elif isinstance(sets[0], Colors) or not rule.sets:
            entries = renamed(table, _with_its_root(table), sets)
        elif rule.sets == self.sets:
            entries = _with_its_root(table).sample(1)
        else:
            own, other = next(pair for pair in zip(rule.sets, sets, strict=True) if pair[0] != pair[1])
            raise ValueError(f"the spins of an edge differ: '{own}' in one table, and '{other}' beside it")
        self._by_function = rule if isinstance(rule, ByTop) else None
        self._take(entries, rule.field(1))
        if self._by_function:
            self.names |= {name for name in rule.field(1).variable_names() if bare(name) != "z"}

    def _take(self, entries: Entries, field: Ring) -> None:
        """Keep the entries. If there are none, the table lies in this field."""
        self._positions = [cache(spins.position) for spins in self.sets]
        self.listed = entries
        self.names: set[str] = set().union(*map(names_in, distinct(entries.values())))
        self.one = next(iter(entries.values()), field.one()).parent().one()
        self._by_top: dict[Label, Entries] = defaultdict(dict)
        for key, value in entries.items():
            self._by_top[key[1] if self.leading else None][key] = value

    def is_listed(self) -> bool:
        """Return whether ``listed`` is the whole table."""
        return self._by_function is None

    def with_top(self, top: Label) -> Entries:
        """Return the vertices with this ``top`` spin, in the order of their spins. Other tables take ``None``."""
        entries = self._by_function.with_top(top) if self._by_function else self._by_top[top]
        keys = sorted(entries, key=lambda key: [place(spin) for place, spin in zip(self._positions, key, strict=True)])
        return {key: entries[key] for key in keys}


class EndOnSpins(TableOnSpins):
    """A table on one leg with these ``spins``. Some of them weigh a variable each, which has one of the ``names``."""

    def __init__(self, spins: SpinSet, names: Mapping[Label, str]) -> None:
        self.sets, self.leading, self._by_function = (spins,), None, None
        self._take({(spin,): variable(name).value for spin, name in names.items()}, variable("z").value.parent())


def _at_images(field: Ring, images: Mapping[str, RationalFunction], value: RationalFunction) -> RationalFunction:
    if "z" not in images and ROOT + "z" not in images and "z" in names_in(value):
        raise ValueError("the table has z only at vertices with many paths; give it a value in each row")
    return move(value, field, **images)


def directions_of(sets: Sequence[SpinSet], keys: Iterable[Key]) -> set[int]:
    """
    Return the ways in which the vertices with these ``keys``, on these ``sets`` of spins, conserve the paths.

    The paths run down, and 1 stands for those that run to the right, as in a Γ row, and -1 for those to the left.
    """
    counts = {tuple(len(S.paths(spin)) for S, spin in zip(sets, key, strict=True)) for key in keys}
    return {sign for sign in (1, -1) if all(sign * (left - right) == low - top for left, top, right, low in counts)}


class MappedTable(Tensor):
    """A ``table`` on some spins, with the ``image`` in some ``field`` of each of its weights."""

    def __init__(self, table: TableOnSpins, field: Ring, image: Callable[[RationalFunction], RingElement]) -> None:
        super().__init__(field, table.sets, table.leading)
        self.table, self.image = table, OnceForEach(image)
        self._by_top: dict[Label, Entries] = {}

    def _at_values(self, entries: Entries) -> Entries:
        return {key: moved for key, value in entries.items() if (moved := self.image(value))}

    def then(self, field: Ring, function: Callable[[RingElement], RingElement]) -> "MappedTable":
        """Return the table whose weights are a ``function`` of these, in another ``field``."""
        return MappedTable(self.table, field, lambda weight: function(self.image(weight)))

    def with_leading(self, spin: Label) -> Entries:
        """Return the non-zero weights of the vertices with this ``spin`` on top, or for ``None`` of any other table."""
        if spin not in self._by_top:
            self._by_top[spin] = self._at_values(self.table.with_top(spin))
        return self._by_top[spin]

    def listed(self) -> Entries:
        """Return the non-zero weights, or those on few paths if there are infinitely many."""
        return self._at_values(self.table.listed)

    def keys(self) -> tuple[Sequence[SpinSet], Iterable[Key]]:
        """Return the spins of the legs, and the keys of the table's listed entries at any values."""
        return self.table.sets, self.table.listed


class TableTensor(MappedTable):
    """A ``table`` on some spins, whose variables have these ``images`` in one ``field``, or else keep their names."""

    def __init__(self, table: TableOnSpins, field: Ring, images: Mapping[str, RationalFunction]) -> None:
        super().__init__(table, field, partial(_at_images, field, images))
