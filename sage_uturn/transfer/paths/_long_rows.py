"""
The partition function of a wide grid of few paths, without its transfer matrices.

The paths are moved one at a time, from the top. A term is the columns of the paths and the exponents so far, as the
digits of one number, and the terms are kept apart by the list of the colours of the paths. A path that runs along a row
may turn down in any empty column before the next path. Each further column multiplies the weight by the same monomial,
so these choices are one run, in the sense of :mod:`._runs`, and cost no more than the terms that they give.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ...support.aliases import Array, Vector
from ...support.arrays import digit
from ...support.limits import limits, require_within
from ...support.polynomials import INT64_BOUND
from ...support.progress import with_progress
from ._graph import Lattice
from ._runs import Runs, TooManyTermsError, collected
from ._scan import U_TURN
from ._weights import Moves, PathWeights

_LEAST_GAP = 5  # With fewer columns to a path, the transfer matrices are as fast.
_MOST_PATHS = 4  # With more, there are too many lists of colours.


class _Row(NamedTuple):
    """The ``moves`` of a row, the ``direction`` of its paths, and the exponents of two of its vertices."""

    moves: Moves
    direction: int
    empty: int
    straight: int

    def ways(self, carried: int, above: int) -> dict[tuple[int, int], int]:
        """The tallies of a vertex, by the spin that is carried on and the one below."""
        return self.moves.get((carried, above), {})


def _row(weights: PathWeights, is_leftward: bool) -> _Row | None:
    """A row, if an empty vertex weighs a monomial, and all that a path runs straight through weigh another."""
    moves = weights.moves[is_leftward, False]
    tallies = [moves.get((spin, 0), {}).get((spin, 0)) for spin in range(weights.colors + 1)]
    if tallies[0] is None or tallies[1] is None or len(set(tallies[1:])) > 1:
        return None
    empty, straight = weights.terms(tallies[0]), weights.terms(tallies[1])
    if [*empty.values(), *straight.values()] != [1, 1]:
        return None
    return _Row(moves, 1 if is_leftward else -1, *empty, *straight)


class _Option(NamedTuple):
    """One way on: the new ``colors``, the ``tally`` of the vertices that have a choice, and the ``change`` of terms."""

    colors: Vector
    tally: int
    change: Callable[[Runs], Runs]


class _Stage(NamedTuple):
    """
    The ``options`` by the colours, in the pair of rows ``level``, and the ``step`` of the runs after it.

    If it ``begins_runs``, it needs single terms.
    """

    level: int
    options: Callable[[Vector], Iterator[_Option]]
    step: int
    begins_runs: bool


class _Plan:
    """The stages of a lattice. Slot k holds the column of path k. The paths before slot ``level`` have left."""

    def __init__(self, lattice: Lattice, gamma: _Row, delta: _Row) -> None:
        self._lattice, self._gamma, self._delta = lattice, gamma, delta
        self._width, self.rank = lattice.width, len(lattice.top)
        largest = max((abs(e) for terms in lattice.weights.factors for e in terms), default=0)
        self._reach = (2 * self._width + 1) * largest
        self._column_base, self._exponent_base = self._width + 1, 2 * self._reach + 1
        self._slots = [self._column_base**k for k in range(self.rank)]
        self.powers = [self._column_base**self.rank * self._exponent_base**level for level in range(self.rank + 1)]

    def first_term(self) -> int:
        columns = sum(
            (column - U_TURN) * slot for (column, _), slot in zip(self._lattice.top, self._slots, strict=True)
        )
        return columns + self._reach * sum(self.powers[:-1])

    def exponents(self, terms: Array) -> Array:
        return np.stack([digit(terms, power, self._exponent_base) - self._reach for power in self.powers[:-1]]).T

    def _column(self, runs: Runs, k: int) -> Array:
        return digit(runs.starts, self._slots[k], self._column_base) + U_TURN

    def _entering(self, level: int, colors: Vector) -> Iterator[_Option]:
        """The Γ row is empty up to the first path, which turns into it."""

        def change(runs: Runs) -> Runs:
            return runs.moved((self._width - 1 - self._column(runs, level)) * self._gamma.empty * self.powers[level])

        for tally in self._gamma.ways(0, colors[level]).values():
            yield _Option(colors, tally, change)

    def _moving(self, level: int, row: _Row, k: int, colors: Vector) -> Iterator[_Option]:
        """Path k turns down before the next path, which then turns into the row; or it runs on until they meet."""
        after, z, onward = k - row.direction, self.powers[level], row.direction * self._slots[k]
        is_last = after == self.rank

        def gaps(runs: Runs) -> Array:
            return abs((U_TURN if is_last else self._column(runs, after)) - self._column(runs, k)) - 1

        def turning(runs: Runs) -> Runs:
            gap = gaps(runs)
            return Runs(runs.starts + onward + (gap - 1) * row.empty * z, gap, runs.values).where(gap > 0)

        def meeting(runs: Runs) -> Runs:
            gap = gaps(runs)
            return runs.moved((gap + 1) * onward + gap * row.straight * z)

        if (down := row.ways(colors[k], 0).get((0, colors[k]))) is not None:
            for tally in [0] if is_last else row.ways(0, colors[after]).values():
                yield _Option(colors, down + tally, turning)
        if is_last:
            yield _Option(colors, 0, meeting)
            return
        for (carried, below), tally in row.ways(colors[k], colors[after]).items():
            changed = {k: below, after: carried}
            yield _Option(tuple(changed.get(slot, color) for slot, color in enumerate(colors)), tally, meeting)

    def _turning_round(self, level: int, colors: Vector) -> Iterator[_Option]:
        """The last path takes the U-turn. Or that is empty, and so is the Δ row until the path turns into it."""
        last = self.rank - 1

        def taken(runs: Runs) -> Runs:
            return runs.where(self._column(runs, last) == U_TURN)

        def left_empty(runs: Runs) -> Runs:
            column = self._column(runs, last)
            return runs.moved(column * self._delta.empty * self.powers[level]).where(column != U_TURN)

        for (top, bottom, _), tally in self._lattice.weights.turns.items():
            if top == colors[last]:
                yield _Option((*colors[:last], bottom), tally, taken)
            for more in () if top else self._delta.ways(0, colors[last]).values():
                yield _Option(colors, tally + more, left_empty)

    def _leaving(self, level: int, colors: Vector) -> Iterator[_Option]:
        """The first path runs to the left end of the Δ row. Its slot is cleared."""

        def change(runs: Runs) -> Runs:
            column = self._column(runs, level)
            weight = (self._width - 1 - column) * self._delta.straight * self.powers[level]
            return runs.moved(weight - (column - U_TURN) * self._slots[level])

        if self._lattice.exits and colors[level] == self._lattice.exits[level]:
            yield _Option(colors, 0, change)

    def stages(self) -> Iterator[_Stage]:
        """For each pair of rows: a path enters, the paths move in Γ, turn round, move in Δ, and one leaves."""
        gamma, delta, last, step = self._gamma, self._delta, self.rank - 1, 0
        for level, z in enumerate(self.powers[:-1]):
            # The runs of the pair above move the path that is now the first, to the left.
            step -= gamma.empty * z if level else 0
            yield _Stage(level, partial(self._entering, level), step, False)
            for k in range(level, self.rank):
                step = (gamma.straight - gamma.empty) * z - self._slots[k]
                yield _Stage(level, partial(self._moving, level, gamma, k), step, True)
            step -= delta.empty * z
            yield _Stage(level, partial(self._turning_round, level), step, False)
            for k in range(last, level, -1):
                step = (delta.straight - delta.empty) * z + self._slots[k]
                yield _Stage(level, partial(self._moving, level, delta, k), step, True)
            # If only one path is left, the runs are those of its column, which is now forgotten.
            step += delta.straight * z + self._slots[last] if level == last else 0
            yield _Stage(level, partial(self._leaving, level), step, False)


def _summed(plan: _Plan, lattice: Lattice, progress: bool) -> tuple[Array, Array]:
    """The packed terms and the coefficients of the sum, kept after each stage as runs for each list of colours."""
    stages, room = list(plan.stages()), limits.transitions / 2

    @cache
    def options(number: int, colors: Vector) -> list[_Option]:
        """Those from which the colours can still leave in the right order."""
        is_final = number + 1 == len(stages)
        return [option for option in stages[number].options(colors) if is_final or options(number + 1, option.colors)]

    one = np.ones(1, dtype=np.int64)
    state, step = {tuple(color for _, color in lattice.top): [Runs(plan.first_term() * one, one, one)]}, 0
    for number, stage in enumerate(with_progress(stages, progress, "partition function")):
        following: dict[Vector, list[Runs]] = defaultdict(list)
        spent = 0
        for colors, parts in state.items():
            if stage.begins_runs:
                terms, values = collected(parts, step, room - spent)
                parts, spent = [Runs(terms, np.ones_like(terms), values)], spent + len(terms)
            for option in options(number, colors):
                for runs in filter(lambda runs: len(runs.starts), map(option.change, parts)):
                    weight = lattice.weights.terms(option.tally).items()
                    following[option.colors] += [runs.moved(e * plan.powers[stage.level]).times(c) for e, c in weight]
        state, step = {colors: parts for colors, parts in following.items() if parts}, stage.step
    parts = [runs for found in state.values() for runs in found]
    return collected(parts, step, room) if parts else (one[:0], one[:0])


def sum_long_rows(lattice: Lattice, progress: bool = False) -> tuple[Array, Array] | None:
    """
    Return the exponents and the coefficients of the partition function of a ``lattice``, with a bar if ``progress``.

    It is ``None`` unless the grid is wide, its paths interlace, and its weights have integer coefficients.
    """
    weights, rank = lattice.weights, len(lattice.top)
    is_local = weights.interlacing and not weights.corners and lattice.parity is None and lattice.exits is not None
    is_integral = all(type(c) is int for terms in weights.factors for c in terms.values())
    if not (is_local and is_integral and rank <= _MOST_PATHS and lattice.width >= _LEAST_GAP * rank):
        return None
    gamma, delta = _row(weights, False), _row(weights, True)
    if gamma is None or delta is None or 4 * (plan := _Plan(lattice, gamma, delta)).powers[-1] >= INT64_BOUND:
        return None
    try:
        terms, values = _summed(plan, lattice, progress)
    except TooManyTermsError:
        return None
    require_within("terms", len(terms), "the partition function has {} terms")
    return plan.exponents(terms), values
