"""
The transfer matrices of a grid, as a layered graph whose paths are its states.

Each pair of rows is three steps: the rightward row, the U-turn and the leftward row. Some weights force
the colours from the top down and others from the bottom up, while the other direction branches at every
meeting of two paths. So the graph grows from both ends, always at the cheaper one.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, count
from random import Random
from typing import NamedTuple, TypeVar

import numpy as np

from ...support.aliases import Vector
from ...support.limits import limits, require_within
from ...support.progress import with_progress
from ...support.ranked import collector_paused
from .._layers import Step
from ._corners import with_corners, with_parity
from ._layer_sizes import Layer, following_layer
from ._scan import LOWER_STEP, TURN_STEP, U_TURN, UPPER_STEP, Cut, RowScan, Scan, TurnScan, Windows, part_of
from ._weights import PathWeights

_Item = TypeVar("_Item")
Route = tuple[tuple[Cut, ...], Vector]  # A state: its 3n + 1 cuts, and its marked U-turns, from 1.

TurnTest = Callable[[int, int, int, int], bool]  # May U-turn i, from 1, have this top, bottom and mark?

_SAMPLE = 16
_WIDEST_COUNTED = 10**5
_CUT_COST = 8  # A cut takes about this many times the time and room of a transition.
_FIRST_FORECAST = 400_000  # Transitions. Fewer are built in the time of a forecast.
_DRAWS = 2000
_MARGIN = 1.25  # A forecast refuses only what is so many times over the limit. It errs low, or a tenth high.


@dataclass(frozen=True)
class Lattice:
    """
    A grid with its ``weights``, the cut at its ``top``, and the colours that leave each pair of rows on the left.

    Without these ``exits``, any colours may leave. If a ``parity`` is given, it is that of the number of U-turns that
    are empty or marked.
    """

    weights: PathWeights
    top: Cut
    exits: Vector | None
    parity: int | None = None

    @property
    def width(self) -> int:
        """The number of columns; the first path enters in the leftmost."""
        return self.top[0][0] + 1

    def windows(self) -> list[Windows]:
        """Where each path of each cut can lie, if it is to be reached from the top."""
        if not self.weights.interlacing:
            return [None] * (3 * len(self.top) + 1)
        level = [range(column, column + 1) for column, _ in self.top]
        windows: list[Windows] = [level]
        while level:
            lows = [window.start for window in level[1:]] + [U_TURN]
            middle = [range(low, window.stop - 1) for low, window in zip(lows, level, strict=True)]
            level = [range(low + 1, window.stop) for low, window in zip(lows[1:], middle, strict=False)]
            windows += [middle, middle, level]
        return windows


class Graph(NamedTuple):
    """
    The ``layers`` of cuts and the ``steps`` between them. Every cut lies on a route, so an empty model has none.

    With corners or a parity, a cut may stand in its layer several times.
    """

    layers: list[list[Cut]]
    steps: list[Step]


def _numbering(*first: _Item) -> dict[_Item, int]:
    return defaultdict(count(len(first)).__next__, {item: k for k, item in enumerate(first)})


def _scan_of(lattice: Lattice, windows: list[Windows], turns: TurnTest, step: int, upward: bool) -> Scan:
    """What fills the row or U-turn of one step, from above or from below."""
    level, part = divmod(step, 3)
    if part == TURN_STEP:
        return TurnScan(lattice.weights, upward, partial(turns, level + 1))
    is_leftward = part == LOWER_STEP
    left = 0 if not is_leftward else lattice.exits[level] if lattice.exits else None
    moves = lattice.weights.moves[is_leftward, upward]
    return RowScan(moves, lattice.width, is_leftward == upward, left, windows[step if upward else step + 1])


def _cost(scan: Scan, layer: Layer) -> int:
    sample = layer.some(_SAMPLE)
    return layer.size * _CUT_COST + layer.size * sum(map(scan.count, sample)) // (len(sample) or 1)


def _cheaper_ends(
    steps: Sequence[int], layer: Callable[[int], Layer], scan_of: Callable[[int, bool], Scan], has_bottom: bool
) -> Iterator[tuple[int, bool, Scan, int]]:
    """Yield each step with its direction, scan and estimated cost. The caller fills the next layer."""

    def offer(step: int, upward: bool) -> tuple[int, Scan]:
        scan = scan_of(step, upward)
        return _cost(scan, layer(step + 1 if upward else step)), scan

    first, last = steps[0], steps[-1]
    from_above = from_below = None
    while first <= last:
        from_above = from_above or offer(first, False)
        if has_bottom:
            from_below = from_below or offer(last, True)
        if from_below and from_below[0] < from_above[0]:
            yield last, True, from_below[1], from_below[0]
            last, from_below = last - 1, None
        else:
            yield first, False, from_above[1], from_above[0]
            first, from_above = first + 1, None


def _forecast(
    lattice: Lattice,
    steps: list[int],
    built: list[dict[Cut, int]],
    scan_of: Callable[[int, bool], Scan],
    spent: int,
    effort: int,
) -> None:
    """
    Rehearse the remaining ``steps`` on samples of the cuts, and refuse them now if they are far over the limit.

    It takes a fraction of the time in which ``effort`` transitions are built.
    """
    layers = {k: Layer(built[k], len(built[k])) for k in (steps[0], steps[-1] + 1)}
    # A draw looks at every path in every step, and may look at every column.
    rng, draws = Random(0), min(_DRAWS, 2 * effort // (len(lattice.top) * len(steps) + lattice.width) + _SAMPLE)
    for k, upward, scan, cost in _cheaper_ends(steps, layers.__getitem__, scan_of, bool(lattice.exits)):
        if spent + cost > _MARGIN * limits.transitions:
            require_room(spent + cost)
        known, found = (k + 1, k) if upward else (k, k + 1)
        transitions = cost - _CUT_COST * layers[known].size
        layers[found] = following_layer(layers[known], scan, draws, rng)
        spent += transitions + _CUT_COST * layers[found].size


def _expand(scan: Scan, known: dict[Cut, int], found: dict[Cut, int], spent: int) -> Step:
    """The transitions from the ``known`` cuts. The cuts that they reach are numbered in ``found``."""
    sizes, reached, labels = [], array("q"), array("q")
    tallies: dict[int, int] = _numbering()
    for cut in known:
        fillings = scan.fillings(cut)
        sizes.append(len(fillings))
        if fillings:
            cuts, products = zip(*fillings, strict=True)
            reached.extend(map(found.__getitem__, cuts))
            labels.extend(map(tallies.__getitem__, products))
            require_room(spent + len(reached) + _CUT_COST * len(found))
    origin = np.repeat(np.arange(len(sizes)), sizes)
    return Step(origin, np.array(reached, dtype=np.int64), np.array(labels, dtype=np.int64), list(tallies))


def require_room(size: int) -> None:
    """Refuse transfer matrices of this ``size``, if it is over the limit."""
    require_within("transitions", size, "the transfer matrices take the room of about {} transitions")


def all_transitions(lattice: Lattice) -> int:
    """
    Count, without building them, the transitions of the rightward rows of a ``lattice`` if all interlacings
    occur.
    """
    windows = [cut or () for cut in lattice.windows()]
    if (widest := max(len(window) for cut in windows for window in cut)) > _WIDEST_COUNTED:
        return widest
    total = 0
    for above, below in zip(windows[::3], windows[1::3], strict=False):
        # Along a row the paths alternate: one from above, then strictly to its right one going down.
        ways = {lattice.width: 1}
        for k, window in enumerate(chain.from_iterable(zip(above, below, strict=True))):
            running = sum(times for column, times in ways.items() if column >= window.stop + k % 2)
            ways = {column: (running := running + ways.get(column + k % 2, 0)) for column in reversed(window)}
        total += sum(ways.values())
    return total


@collector_paused()
def build_graph(
    lattice: Lattice, progress: bool = False, windows: list[Windows] | None = None, turns: TurnTest = lambda *_: True
) -> Graph:
    """
    Return the graph of the states of a ``lattice``, with a bar if ``progress``.

    It has only those inside the ``windows``, if these are given, whose U-turns pass the test ``turns``.
    """
    size = 3 * len(lattice.top)
    layers: list[dict[Cut, int]] = [_numbering(lattice.top), *(_numbering() for _ in range(size - 1)), _numbering(())]
    steps: dict[int, Step] = {}
    spent, next_forecast = 0, _FIRST_FORECAST
    scan_of = partial(_scan_of, lattice, windows or lattice.windows(), turns)
    order = _cheaper_ends(range(size), lambda k: Layer(layers[k], len(layers[k])), scan_of, bool(lattice.exits))
    for k, upward, scan, cost in with_progress(order, progress, "transfer matrices", total=size):
        require_room(spent + cost)
        if next_forecast < spent + cost and limits.transitions < float("inf"):
            _forecast(lattice, [j for j in range(size) if j not in steps], layers, scan_of, spent, spent + cost)
            next_forecast = 4 * (spent + cost)
        known, found = (layers[k + 1], layers[k]) if upward else (layers[k], layers[k + 1])
        step = _expand(scan, known, found, spent)
        steps[k] = step._replace(source=step.target, target=step.source) if upward else step
        spent += len(step.source) + _CUT_COST * len(found)
    graph = _pruned([list(layer) for layer in layers], [steps[k] for k in range(size)])
    if graph.layers[0] and lattice.weights.corners:
        graph = _pruned(*with_corners(*graph, lattice.weights))
    if graph.layers[0] and lattice.parity is not None:
        graph = _pruned(*with_parity(*graph, lattice.parity))
    return graph


def _pruned(layers: list[list[Cut]], steps: list[Step]) -> Graph:
    """Drop the dead ends, and sort the rest so that the order of states does not depend on the search."""
    reached, finishing = ([np.zeros(len(layer), dtype=bool) for layer in layers] for _ in range(2))
    reached[0][0] = finishing[-1][0] = True
    for k, step in enumerate(steps):
        reached[k + 1][step.target[reached[k][step.source]]] = True
    for k, step in reversed(list(enumerate(steps))):
        finishing[k][step.source[finishing[k + 1][step.target]]] = True
    kept, numbers = [], []
    for k, layer in enumerate(layers):
        order = sorted(
            np.flatnonzero(reached[k] & finishing[k]).tolist(), key=layer.__getitem__, reverse=part_of(k) == UPPER_STEP
        )
        number = np.full(len(layer), -1)
        number[order] = np.arange(len(order))
        kept.append([layer[old] for old in order])
        numbers.append(number)
    for k, step in enumerate(steps):
        source, target = numbers[k][step.source], numbers[k + 1][step.target]
        alive = np.flatnonzero((source >= 0) & (target >= 0))
        alive = alive[np.argsort(source[alive] * len(kept[k + 1]) + target[alive], kind="stable")]
        steps[k] = Step(source[alive], target[alive], step.label[alive], step.moves)
    return Graph(kept, steps)
