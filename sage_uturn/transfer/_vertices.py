"""
The general route: any grid, filled in one vertex at a time.

The rows are taken from the top, to and fro, so that each begins where the last one ended. The upper row of
a U-turn always runs to the right. Each vertex and each U-turn is one step of the graph, whose moves are its
admissible spins. Nothing is assumed of them.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, Label
from ..support.limits import require_within
from ..support.progress import with_progress
from ._frontier import Frontiers, numbered, numbered_pairs
from ._layers import Step, Walks
from ._sparse import spans

Spins = tuple[Label, ...]
Filling = tuple[tuple[Spins, ...], tuple[Spins, ...]]  # The rows of vertical edges, and those of horizontal ones.
Allowed = Collection[Label] | None  # The spins that an edge of the boundary may have; None is any.

_STEP_COST = 100  # A step takes about the time and room of this many transitions, however few it has.
_TRANSITION_COST = 2  # Nearly every transition here makes a frontier too.


class VertexGrid(NamedTuple):
    """
    A grid and its boundary, from the top left.

    ``vertices`` gives for a row, a column and a top spin the admissible (left, top, right, bottom), and
    ``turns`` has the admissible (top, bottom) of each U-turn by its upper row, or (top, bottom, foot) if it sees its
    foot. ``top``, ``bottom``, ``left`` and ``right`` have the allowed spins of each outer edge; those on top must
    be listed.
    """

    vertices: Callable[[int, int, Label], Iterable[Spins]]
    turns: Mapping[int, Sequence[Spins]]
    top: Sequence[Collection[Label]]
    bottom: Sequence[Allowed]
    left: Sequence[Allowed]
    right: Sequence[Allowed]


class Place(NamedTuple):
    """The ``row`` and ``column`` of a vertex, from 0. A U-turn has its upper row, and the column ``None``."""

    row: int
    column: int | None


class VertexGraph(NamedTuple):
    """The ``steps`` of a grid with so many ``rows`` and ``columns``, and the ``places`` that they fill."""

    steps: list[Step]
    places: list[Place]
    rows: int
    columns: int


class _Move(NamedTuple):
    """Admissible spins, and those of them that a later step must see; ``None`` stands for a boundary."""

    spins: Spins
    carried: Label
    below: Label


@dataclass(frozen=True)
class _OutOfCorner:
    """The ``spin`` that leaves a U-turn, with the one that it has foretold for its ``foot``."""

    spin: Label
    foot: Label


def _is_allowed(spin: Label, allowed: Allowed) -> bool:
    return allowed is None or spin in allowed


def _vertex_moves(grid: VertexGrid, place: Place, rightward: bool, carried: Label, above: Label) -> Iterator[_Move]:
    """The ways to fill a vertex, given the spin that enters along the row and the one above."""
    row, column = place.row, place.column or 0
    at_left, at_right, at_bottom = column == 0, column == len(grid.top) - 1, row == len(grid.left) - 1
    for top in grid.top[column] if above is None else [above]:
        for spins in grid.vertices(row, column, top):
            left, _, right, bottom = spins
            if carried is not None and carried != (left if rightward else right):
                continue
            if (
                (not at_left or _is_allowed(left, grid.left[row]))
                and (not at_right or _is_allowed(right, grid.right[row]))
                and (not at_bottom or _is_allowed(bottom, grid.bottom[column]))
            ):
                ends = at_right and row not in grid.turns if rightward else at_left
                yield _Move(spins, None if ends else right if rightward else left, None if at_bottom else bottom)


def moves_at(grid: VertexGrid, place: Place, rightward: bool, carried: Label, above: Label) -> list[_Move]:
    """The ways to fill a vertex or a U-turn."""
    if place.column is None:
        turns = (spins for spins in grid.turns[place.row] if spins[0] == carried)
        return [_Move(spins, spins[1] if len(spins) == 2 else _OutOfCorner(*spins[1:]), None) for spins in turns]
    if isinstance(carried, _OutOfCorner):
        return [move for move in moves_at(grid, place, rightward, carried.spin, above) if move.spins[3] == carried.foot]
    return list(_vertex_moves(grid, place, rightward, carried, above))


def _order(grid: VertexGrid) -> Iterator[tuple[Place, bool]]:
    """The places in the order in which they are filled, each with whether its row runs to the right."""
    rightward = False
    for row in range(len(grid.left)):
        rightward = not rightward or row in grid.turns
        yield from ((Place(row, column), rightward) for column in range(len(grid.top))[:: 1 if rightward else -1])
        if row in grid.turns:
            yield Place(row, None), rightward


class _Builder:
    """Makes the steps of a grid, one after the other. It numbers the spins as it meets them; 0 is a boundary."""

    def __init__(self, grid: VertexGrid) -> None:
        self._grid, self._frontiers = grid, Frontiers(len(grid.top))
        self._spins: list[Label] = [None]
        self._numbers: dict[Label, int] = {None: 0}
        self._row, self._rightward, self._spent = -1, False, 0

    def _numbered(self, spins: Iterable[Label]) -> Array:
        spins = list(spins)
        for spin in spins:
            if spin not in self._numbers:
                self._numbers[spin] = len(self._spins)
                self._spins.append(spin)
        return np.array([self._numbers[spin] for spin in spins], dtype=np.int64)

    def step(self, place: Place, rightward: bool) -> Step:
        """Fill one place in every way, at every frontier."""
        frontiers, is_vertex = self._frontiers, place.column is not None
        if place.row != self._row:
            frontiers.begin_row(turning=rightward != self._rightward)
            self._row, self._rightward = place.row, rightward
        above = frontiers.ahead.pop() if is_vertex else np.zeros_like(frontiers.carried)
        *entering, case = numbered_pairs(frontiers.carried, above)
        pairs = ((self._spins[h], self._spins[v]) for h, v in zip(*entering, strict=True))
        options = [moves_at(self._grid, place, rightward, *pair) for pair in pairs]
        moves, sizes = [move for ways in options for move in ways], np.array(list(map(len, options)), dtype=np.int64)
        self._spent += _STEP_COST + _TRANSITION_COST * int(sizes[case].sum())
        require_within("transitions", self._spent, "the transfer matrices take the room of at least {} transitions")
        source = np.repeat(np.arange(len(case)), sizes[case])
        label = spans((np.cumsum(sizes) - sizes)[case], sizes[case])
        carried, below = self._numbered(move.carried for move in moves), self._numbered(move.below for move in moves)
        target = frontiers.advance(source, carried[label], below[label] if is_vertex else None)
        return Step(source, target, label, [move.spins for move in moves])


def _drop_dead_ends(steps: list[Step]) -> None:
    """Keep only the transitions from which the last layer can be reached, and the moves that they make."""
    number = np.zeros(1, dtype=np.int64)  # Of each frontier of the layer below, or -1 if it is dropped.
    for k in reversed(range(len(steps))):
        step = steps[k]
        alive = np.flatnonzero(number[step.target] >= 0)
        (kept, source), (used, label) = numbered(step.source[alive]), numbered(step.label[alive])
        steps[k] = Step(source, number[step.target[alive]], label, [step.moves[move] for move in used])
        number = np.full(int(steps[k - 1].target.max(initial=0)) + 1 if k else 1, -1)
        number[kept] = np.arange(len(kept))


def build_vertex_graph(grid: VertexGrid, progress: bool = False) -> VertexGraph:
    """Return the graph of the states of a ``grid``, with a bar if ``progress``."""
    rows, columns = len(grid.left), len(grid.top)
    require_within("transitions", _STEP_COST * rows * columns, "the grid takes the room of {} transitions")
    order, builder = list(_order(grid)), _Builder(grid)
    steps = [builder.step(*place) for place in with_progress(order, progress, "transfer matrices")]
    _drop_dead_ends(steps)
    return VertexGraph(steps, [place for place, _ in order], rows, columns)


def spins_at(filling: Filling, place: Place, legs: int = 2) -> Spins:
    """Return the spins that a ``filling`` has around one ``place``. A U-turn with 3 ``legs`` has its foot too."""
    (vertical, horizontal), (r, c) = filling, place
    if c is None:
        return (horizontal[r][-1], horizontal[r + 1][-1], vertical[r + 2][-1])[:legs]
    return horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c]


class VertexRanking(Walks):
    """Counts, lists and ranks the fillings of a ``graph``, each as often as the ``weights`` of its moves say."""

    def __init__(self, graph: VertexGraph, weights: Sequence[Sequence[int]] | None = None) -> None:
        super().__init__(graph.steps, weights)
        self._graph = graph

    def _filling(self, moves: Iterable[Spins]) -> Filling:
        rows, columns = self._graph.rows, self._graph.columns
        vertical: list[list[Label]] = [[None] * columns for _ in range(rows + 1)]
        horizontal: list[list[Label]] = [[None] * (columns + 1) for _ in range(rows)]
        for (r, c), spins in zip(self._graph.places, moves, strict=True):
            if c is not None:
                horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c] = spins
        return tuple(map(tuple, vertical)), tuple(map(tuple, horizontal))

    def _choices(self, k: int, node: int) -> Iterator[tuple[int, Spins]]:
        step, leaving = self._steps[k], self._leaving(k, node)
        targets, labels = (part[leaving.start : leaving.stop].tolist() for part in (step.target, step.label))
        return zip(targets, map(step.moves.__getitem__, labels), strict=True)

    def __iter__(self) -> Iterator[Filling]:
        """Search depth first, with one list of moves that grows and shrinks."""
        moves: list[Spins] = []
        choices = [self._choices(0, 0)] if self.total else []
        while choices:
            if (choice := next(choices[-1], None)) is None:
                choices.pop()
                continue
            moves[len(choices) - 1 :] = [choice[1]]
            if len(moves) == len(self._steps):
                yield self._filling(moves)
            else:
                choices.append(self._choices(len(moves), choice[0]))

    def unrank(self, rank: int) -> Filling:
        """Return the filling with this ``rank``."""
        return self._filling(step.moves[step.label[t]] for step, t in zip(self._steps, self.walk(rank), strict=True))

    def rank(self, filling: Filling) -> int:
        """Return the number of fillings before this ``filling``."""

        def is_taken(k: int, t: int) -> bool:
            move = self._steps[k].moves[self._steps[k].label[t]]
            return move == spins_at(filling, self._graph.places[k], len(move))

        return self.place(is_taken)
