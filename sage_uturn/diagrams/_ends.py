"""What a model says of one end of its diagram: a spin, ``None`` for the sum over all, or spins with weights."""

import re
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import NamedTuple

from ..algebra.values import Values
from ..support.aliases import BoltzmannLike, Label, Unchecked
from ..support.arguments import sequence
from ..vertex import EndOnSpins
from ..vertex.spins import SpinSet

SIDES = ("top", "bottom", "left", "right")


class WeightedEnd(NamedTuple):
    """An end that is summed over some ``spins``. It is a table on one leg, whose entries are ``given`` as values."""

    spins: tuple[Label, ...]
    given: Values

    def on_spins(self, spins: SpinSet) -> EndOnSpins:
        """Return the table on a set of ``spins``, with a variable for each weight."""
        return EndOnSpins(spins, dict(zip(self.spins, self.given, strict=True)))

    def as_dict(self, saved: bool = False) -> dict[Label, BoltzmannLike]:
        """Return the weights by their spins, as plain data if they are to be ``saved``."""
        weights = self.given.saved() if saved else self.given.in_sage()
        return dict(zip(self.spins, weights.values(), strict=True))


def as_given(end: Unchecked, saved: bool = False) -> Unchecked:
    """An end as a user writes it."""
    return end.as_dict(saved) if isinstance(end, WeightedEnd) else end


def allowed_spins(end: Label | WeightedEnd) -> tuple[Label, ...]:
    """The spins of an end that is not summed over all."""
    return end.spins if isinstance(end, WeightedEnd) else (end,)


def entries_of(side: Unchecked, name: str) -> list[Unchecked]:
    """The entries of a side, which may be a string such as '+-+-' or '0 1 0 1'."""
    if not isinstance(side, str):
        return sequence(side, f"the {name} boundary")
    words = re.split(r"[\s,]+", side.strip()) if re.search(r"[\s,]", side.strip()) else list(side.strip())
    return [int(word) if re.fullmatch(r"-?\d+", word) else word for word in words]


def greatest_spin(entries: Iterable[Unchecked]) -> int:
    """The greatest number among the spins that a user gave, or 1."""
    spins = (spin for entry in entries for spin in (entry if isinstance(entry, Mapping) else [entry]))
    return max((int(spin) for spin in spins if isinstance(spin, Integral)), default=1)


def read_end(entry: Unchecked, spins: SpinSet, where: str) -> Label | WeightedEnd:
    """Read what a user gave for an end with these spins. An error says ``where`` it is."""

    def known(spin: Unchecked) -> Label:
        try:
            return spins(spin)
        except ValueError as error:
            raise ValueError(f"{where} is an unknown spin: {error}") from None

    if not isinstance(entry, Mapping):
        return None if entry is None else known(entry)
    weights = {known(spin): weight for spin, weight in entry.items()}
    if len(weights) < len(entry):
        raise ValueError(f"{where} gives one spin two weights")
    ordered = tuple(sorted(weights, key=spins.position))
    return WeightedEnd(ordered, Values.read({f"weight{k}": weights[spin] for k, spin in enumerate(ordered)}, {}))
