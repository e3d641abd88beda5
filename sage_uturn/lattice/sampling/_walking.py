"""Sampling along the transfer matrices, whose walks are counted with integer weights."""

from collections.abc import Callable, Hashable, Sequence

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.rational_field import QQ

from ...support.aliases import RingElement
from ...transfer import Step, Walks, as_integers
from .._ranks import Ranks
from ._chance import Chance
from ._numbers import as_real, unit_of

_FINENESS = 2**20  # An irrational weight is first made at least so large.


class ByRank:
    """Draws one of some ``ranks``, each with the same chance. If there are none, the error is this ``complaint``."""

    def __init__(self, ranks: Ranks, complaint: str) -> None:
        if not ranks.total:
            raise EmptySetError(complaint)
        self._ranks = ranks

    def draw(self, progress: bool) -> Hashable:
        return self._ranks.unrank(randrange(self._ranks.total))


class ByWeight:
    """
    Draws the walks along some ``steps`` whose moves have these ``weights``. ``ranks`` counts them with integer weights.

    An irrational weight is rounded up, and a walk is then accepted with the chance that undoes this exactly.
    """

    def __init__(
        self,
        steps: Sequence[Step],
        weights: Sequence[Sequence[RingElement]],
        ranks: Callable[[list[list[int]]], Ranks],
        complaint: str,
    ) -> None:
        integers, self._steps = [], steps
        self._kept: dict[int, list[RingElement]] = {}
        for k, step in enumerate(weights):
            unit = unit_of(step)
            reals = [as_real(weight, unit) for weight in step]
            if all(x.parent() is QQ for x in reals):
                integers.append(as_integers(reals)[0])
                continue
            scale = _FINENESS * (1 / min(filter(None, reals))).ceil()
            integers.append([int((x * scale).ceil()) for x in reals])
            self._kept[k] = [x * scale / max(rounded, 1) for x, rounded in zip(reals, integers[-1], strict=True)]
        self._ranks = ranks(integers)
        if not self._ranks.total:
            raise EmptySetError(complaint)
        self._walks = Walks(steps, integers) if self._kept else None

    def _is_accepted(self, rank: int) -> bool:
        if self._walks is None:
            return True
        walk, chance = self._walks.walk(rank), Chance()
        numbers = chance.numbers(0, len(walk))
        chances = ((k, kept[self._steps[k].label[walk[k]]]) for k, kept in self._kept.items())
        return all(chance.whole(numbers[k], k, ()).is_below(kept) for k, kept in chances)

    def draw(self, progress: bool) -> Hashable:
        while not self._is_accepted(rank := randrange(self._ranks.total)):
            pass
        return self._ranks.unrank(rank)
