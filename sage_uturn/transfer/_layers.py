"""Layered graphs whose walks from the first layer to the last are the states of a model."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, Key, Move, RingElement
from ..support.limits import require_within
from ..support.polynomials import object_array
from ..support.progress import with_progress

_NUMBERS_AT_A_TIME, _POLYNOMIALS_AT_A_TIME = 2**14, 2**5  # Ctrl-C is heard, and the size checked, after so many.
_LONGEST_STRETCH, _STRETCHES_KEPT = 12, 2**12


class Step(NamedTuple):
    """
    The transitions from one layer to the next, sorted by ``source``. Each lies on a walk.

    A transition leads to its ``target``, and its ``label`` says which of the ``moves`` it makes.
    """

    source: Array
    target: Array
    label: Array
    moves: list[Move]

    def starts(self) -> Array:
        """Return where the transitions of each source begin, and then where the last end."""
        is_start = np.ones(len(self.source) + 1, dtype=bool)
        is_start[1:-1] = self.source[1:] != self.source[:-1]
        return is_start.nonzero()[0]


def _sums_above(step: Step, starts: Array, weights: Array | None, below: Array, size: int) -> Iterator[Array]:
    """For ``size`` sources at a time: the sum over their transitions of the weight times the value below."""
    for first in range(0, len(starts) - 1, size):
        bounds = starts[first : first + size + 1]
        terms = below[step.target[bounds[0] : bounds[-1]]]
        if weights is not None:
            terms = terms * weights[step.label[bounds[0] : bounds[-1]]]
        yield np.add.reduceat(terms, bounds[:-1] - bounds[0])


def _as_array(weights: Sequence[RingElement]) -> Array | None:
    return None if all(weight == 1 for weight in weights) else object_array(list(weights))


def sum_of_numbers(steps: Sequence[Step], weights: Sequence[Sequence[RingElement]], progress: bool) -> RingElement:
    """
    Return the sum over all walks along the ``steps`` of the product of the ``weights`` of their moves.

    There must be a walk. ``progress`` shows a bar.
    """
    values = np.ones(1, dtype=object)
    for k in with_progress(range(len(steps) - 1, -1, -1), progress, "partition function"):
        parts = _sums_above(steps[k], steps[k].starts(), _as_array(weights[k]), values, _NUMBERS_AT_A_TIME)
        values = np.concatenate(list(parts))
    return values[0]


def sum_of_polynomials(
    steps: Sequence[Step],
    weights: Sequence[Sequence[RingElement]],
    progress: bool,
    wanted: Sequence[dict[RingElement, int]] | None = None,
) -> RingElement:
    """
    Return the same sum along the ``steps`` for ``weights`` in one ring of polynomials, with a bar if ``progress``.

    ``wanted`` has for each step the powers of the variables that no earlier step has. Only their coefficient
    is then kept.
    """
    values = object_array([weights[0][0].parent().one()])
    for k in with_progress(range(len(steps) - 1, -1, -1), progress, "partition function"):
        sums, terms = [], 0
        for part in _sums_above(steps[k], steps[k].starts(), _as_array(weights[k]), values, _POLYNOMIALS_AT_A_TIME):
            polynomials = [f.coefficient(wanted[k]) for f in part] if wanted and wanted[k] else list(part)
            sizes = [f.number_of_terms() for f in polynomials]
            sums += polynomials
            terms += sum(sizes)
            require_within("terms", max(sizes), "a partial sum has {} terms")
            require_within("transitions", 2 * terms, "the partial sums take the room of at least {} transitions")
        values = object_array(sums)
    return values[0]


class Walks:
    """
    Knows how many walks along the ``steps`` go on from each node, and so finds any one without listing the others.

    A walk is the list of the numbers of its transitions. If the moves have ``weights``, which are natural
    numbers, a walk counts as often as the product of its weights says.
    """

    def __init__(self, steps: Sequence[Step], weights: Sequence[Sequence[int]] | None = None) -> None:
        self._steps, self._weights = steps, weights
        self._starts = [step.starts() for step in steps]
        self._counts: list[Array] = [np.ones(1, dtype=object)]
        for k in reversed(range(len(steps))):
            factors = _as_array(weights[k]) if weights else None
            parts = _sums_above(steps[k], self._starts[k], factors, self._counts[-1], _NUMBERS_AT_A_TIME)
            self._counts.append(np.concatenate([self._counts[-1][:0], *parts]))
        self._counts.reverse()
        self.total: int = sum(self._counts[0])

    def _leaving(self, k: int, node: int) -> range:
        return range(*self._starts[k][node : node + 2].tolist())

    def walk(self, rank: int) -> list[int]:
        """Return the walk with this ``rank``, by skipping whole branches."""
        node, walk = 0, []
        for k, step in enumerate(self._steps):
            for transition in self._leaving(k, node):
                node = int(step.target[transition])
                onward = self._counts[k + 1][node]
                size = onward * self._weights[k][step.label[transition]] if self._weights else onward
                if rank < size:
                    rank %= onward
                    break
                rank -= size
            walk.append(transition)
        return walk

    def place(self, is_taken: Callable[[int, int], bool]) -> int:
        """Return the rank of the walk for which ``is_taken`` holds of each step and its transition there."""
        node = rank = 0
        for k, step in enumerate(self._steps):
            for transition in self._leaving(k, node):
                node = int(step.target[transition])
                if is_taken(k, transition):
                    break
                rank += self._counts[k + 1][node]
        return rank

    def _choices(self, k: int, node: int) -> list[tuple[int, Key]]:
        step, leaving = self._steps[k], self._leaving(k, node)
        targets, labels = (part[leaving.start : leaving.stop].tolist() for part in (step.target, step.label))
        return list(zip(targets, map(step.moves.__getitem__, labels), strict=True))

    def all_moves(self) -> Iterator[tuple[Key, ...]]:
        """Yield the moves of each walk in turn."""
        size = len(self._steps)

        @lru_cache(maxsize=_STRETCHES_KEPT)
        def stretches(first: int, node: int) -> list[tuple[int, tuple[Key, ...]]]:
            """The ways through the next few steps, each with the node that it reaches. Many walks share them."""
            ways: list[tuple[int, tuple[Key, ...]]] = [(node, ())]
            for k in range(first, size):
                if k >= first + _LONGEST_STRETCH or len(ways) > _LONGEST_STRETCH:
                    break
                ways = [(target, (*moves, move)) for at, moves in ways for target, move in choices(k, at)]
            return ways

        choices = lru_cache(maxsize=_STRETCHES_KEPT)(self._choices)
        waiting: list[tuple[int, tuple[Key, ...], tuple[Key, ...]]] = [(0, (), ())] if self.total else []
        while waiting:
            node, earlier, last = waiting.pop()
            if len(moves := earlier + last) == size:
                yield moves
            else:
                waiting += [(target, moves, more) for target, more in reversed(stretches(len(moves), node))]

    def moves(self, rank: int) -> list[Key]:
        """Return the moves of the walk with this ``rank``."""
        return [step.moves[step.label[t]] for step, t in zip(self._steps, self.walk(rank), strict=True)]

    def rank_of_moves(self, moves: Sequence[Key]) -> int:
        """Return the rank of the walk that makes these ``moves``."""
        return self.place(lambda k, t: self._steps[k].moves[self._steps[k].label[t]] == moves[k])
