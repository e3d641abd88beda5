"""The equation of s_n: the last pair of rows, on one letter, with any top and an empty bottom."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ..algebra import END, Automaton, Move, read_weight, relations_of, variable
from ..drawing import Text
from ..equations import said
from ..support.aliases import Key, RationalFunction, Unchecked
from ._closure import ByClosure
from ._grid_columns import GridColumns
from ._setting import Operator, Setting, Z, slots_of
from .counterexample import Counterexample

_Z1 = variable("z1")


class _PairReader:
    """The pair with the exit u, with the exit ū, and with that exit at 1/z. Each is divided by κ, and is one claim."""

    def __init__(self, setting: Setting) -> None:
        self.columns = GridColumns(setting, 1, [[_Z1], [~_Z1]])
        self.field, self.varying = self.columns.field, tuple[str, ...]()
        terms = ((0, 1, _Z1), (0, -1, _Z1), (1, -1, ~_Z1))
        self.claims: Sequence[Mapping[Unchecked, RationalFunction]] = [
            {(stack, (0, leaving)): self.columns.in_field(~setting.kappa(z))} for stack, leaving, z in terms
        ]

    def moves(self, state: tuple[int, Key]) -> Iterator[Move]:
        setting = self.columns.setting
        for is_last in (False, True):
            for top in [(), *((c,) for c in slots_of(1, setting.kind)[: 1 if is_last and setting.extended else 2])]:
                for right, weight in self.columns.moves(*state, top, is_last):
                    yield (top, is_last), END if is_last else (state[0], right), weight

    def is_idle(self, letter: tuple[Key, bool]) -> bool:
        return letter == ((), False)


def realised_operator(setting: Setting) -> Operator | None:
    """The one operator T_n whose equation the last pair satisfies, if there is one."""
    relations = relations_of(Automaton(_PairReader(setting)))
    if len(relations) != 1 or 0 not in relations[0]:
        return None
    A, B = (-read_weight(relations[0].get(k, 0)) / relations[0][0] for k in (1, 2))
    return A.substituted({"z1": Z}), B.substituted({"z1": Z})


class LastPair(ByClosure):
    """The equation of the last operator of a ``setting``, which is given by its fields."""

    method = "last pair"

    def __init__(self, setting: Mapping[str, Unchecked]) -> None:
        super().__init__(dict(setting))
        self._setting = Setting(**setting)

    def statement(self) -> Text:
        """Return what is asserted."""
        return said("The last pair of rows satisfies the equation of `T_n`.")

    def reader(self) -> _PairReader:
        """Return the reader whose one claim is the difference of the two sides."""
        reader = _PairReader(self._setting)
        factors = [read_weight(1), *(-part.substituted({"z": _Z1}) for part in self._setting.last_operator())]
        terms = zip(map(reader.columns.in_field, factors), reader.claims, strict=True)
        reader.claims = [{state: factor * c for factor, claim in terms for state, c in claim.items()}]
        return reader

    def counterexample(self, word: Sequence[Unchecked], claim: int) -> Counterexample:
        """Return the top of a ``word`` on which the one ``claim`` fails."""
        reader = self.reader()
        values = dict(reader.claims[claim])
        for letter in word:
            before, values = values, defaultdict(int)
            for state, c in before.items():
                for own, target, weight in reader.moves(state):
                    if own == letter:
                        values[target] += c * weight
        return Counterexample(None, [top[0] if top else 0 for top, _ in word], [0] * len(word), values[END])
