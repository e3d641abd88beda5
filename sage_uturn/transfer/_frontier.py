"""
The frontier kernel: the layered graph of any network without open edges, with one step for each node.

A *frontier* is the spins on the edges between the nodes that are filled in and those that are not. Those that are
stacked lie in two stacks, one on each side of the node at hand. Equal stacks share a number, so they take two numbers
however wide the network is. The few others are pinned beside them: the edge that is carried along a row, the foot of a
U-turn, the seam of a cylinder.
"""

from collections.abc import Iterable, Sequence
from math import inf

import numpy as np

from ..support.aliases import Array, Label
from ..support.limits import limits, require_within
from ..support.progress import with_progress
from ._layers import Step
from ._narrowing import narrowed
from ._network import Edge, Network, Stage
from ._sparse import spans

_STEP_COST = 100  # A step takes about the time and room of this many transitions, however few it has.
_TRANSITION_COST = 2  # Nearly every transition here makes a frontier too.
_NARROWING_COST = 2000  # For each node.


def numbered(codes: Array) -> tuple[Array, Array]:
    """Return the distinct ``codes``, which are natural numbers, and the place of each code among them."""
    size = int(codes.max()) + 1 if len(codes) else 1
    if size > 32 * len(codes) + 1000:
        return np.unique(codes, return_inverse=True)
    occurs, places = np.zeros(size, dtype=bool), np.empty(size, dtype=np.int64)
    occurs[codes] = True
    distinct = occurs.nonzero()[0]
    places[distinct] = np.arange(len(distinct))
    return distinct, places.take(codes)


def numbered_pairs(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """Return the two halves of the distinct pairs, and the place of each pair among them."""
    base = int(second.max(initial=0)) + 1
    codes, places = numbered(first * base + second)
    firsts = codes // base
    return firsts, codes - firsts * base, places


def numbered_rows(columns: Sequence[Array], length: int) -> tuple[Array, Array]:
    """Return one of each distinct row of some ``columns`` of this ``length``, and the place of each row among them."""
    places, *others = columns or [np.zeros(length, dtype=np.int64)]
    bound = int(places.max(initial=0)) + 1
    for column in others:
        base = int(column.max(initial=0)) + 1
        if bound * base > 32 * length:  # The numbers are made small again, so that a table can number them.
            distinct, places = numbered(places)
            bound = len(distinct)
        places, bound = places * base + column, bound * base
    distinct, places = numbered(places)
    one_each = np.empty(len(distinct), dtype=np.int64)
    one_each[places] = np.arange(length)
    return one_each, places


class Stacks:
    """One stack of numbered spins for each frontier, on the same ``edges``. ``numbers`` are equal where they are."""

    def __init__(self) -> None:
        self.numbers = np.zeros(1, dtype=np.int64)
        self.edges: dict[Edge, tuple[Array, Array]] = {}  # By the number of a stack up to there: its rest, and its top.

    def push(self, edge: Edge, spins: Array) -> None:
        rests, tops, self.numbers = numbered_pairs(self.numbers, spins)
        self.edges[edge] = rests, tops

    def pop(self) -> tuple[Edge, Array]:
        edge, (rests, tops) = self.edges.popitem()
        spins, self.numbers = tops[self.numbers], rests[self.numbers]
        return edge, spins


class Frontiers:
    """All the frontiers before one node. At first there is one, without edges."""

    def __init__(self) -> None:
        self.count = 1
        self._pinned: dict[Edge, Array] = {}
        self._behind, self._ahead = Stacks(), Stacks()

    def take(self, edge: Edge) -> Array:
        """Remove an edge, and return its spin in each frontier. The stacks are turned over as far as it lies."""
        if edge in self._pinned:
            return self._pinned.pop(edge)
        if edge in self._behind.edges:
            self._behind, self._ahead = self._ahead, self._behind
        is_far = next(reversed(self._ahead.edges)) != edge
        while (found := self._ahead.pop())[0] != edge:
            self._behind.push(*found)
        if is_far:  # The nodes that follow will come back over the edges that were passed.
            self._behind, self._ahead = self._ahead, self._behind
        return found[1]

    def _keep(self, chosen: Array) -> None:
        self._behind.numbers, self._ahead.numbers = self._behind.numbers[chosen], self._ahead.numbers[chosen]
        self._pinned, self.count = {edge: spins[chosen] for edge, spins in self._pinned.items()}, len(chosen)

    def advance(self, source: Array, spins: dict[Edge, Array], stacked: Edge) -> Array:
        """Make transitions from these frontiers, each with its new spins, and return the frontier that each reaches."""
        self._keep(source)
        self._pinned.update(spins)
        if stacked is not None:
            self._behind.push(stacked, self._pinned.pop(stacked))
        behind, ahead = ([stacks.numbers] if stacks.edges else [] for stacks in (self._behind, self._ahead))
        one_each, target = numbered_rows([*behind, *self._pinned.values(), *ahead], len(source))
        self._keep(one_each)
        return target


class _Builder:
    """Makes the steps of a network, one after the other. It numbers the spins as it meets them."""

    def __init__(self) -> None:
        self._frontiers, self.spent = Frontiers(), 0
        self._numbers: dict[Label, int] = {}
        self._spins: list[Label] = []

    def _numbered(self, spins: Iterable[Label]) -> Array:
        numbers = [self._numbers.setdefault(spin, len(self._numbers)) for spin in spins]
        if len(self._spins) < len(self._numbers):
            self._spins = list(self._numbers)
        return np.array(numbers, dtype=np.int64)

    def step(self, stage: Stage) -> Step:
        """Fill one node in every way, at every frontier."""
        frontiers, edges = self._frontiers, stage.edges
        taken = {edge: frontiers.take(edge) for edge in dict.fromkeys(edges[leg] for leg in stage.incoming)}
        one_each, case = numbered_rows(list(taken.values()), frontiers.count)
        arriving = [[self._spins[k] for k in taken[edges[leg]][one_each].tolist()] for leg in stage.incoming]
        options = list(map(stage.fillings, zip(*arriving, strict=True) if arriving else [()]))
        moves, sizes = [move for ways in options for move in ways], np.array(list(map(len, options)), dtype=np.int64)
        self.spent += _STEP_COST + _TRANSITION_COST * int(sizes[case].sum())
        require_within("transitions", self.spent, "the transfer matrices take the room of at least {} transitions")
        source = np.repeat(np.arange(len(case)), sizes[case])
        label = spans((np.cumsum(sizes) - sizes)[case], sizes[case])
        leaving = {edges[leg]: self._numbered(move[leg] for move in moves)[label] for leg in stage.outgoing}
        target = frontiers.advance(source, leaving, None if stage.stacked is None else edges[stage.stacked])
        return Step(source, target, label, moves)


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


def require_steps(nodes: int) -> None:
    """Refuse a network of so many ``nodes`` if even one state of it would be too large."""
    require_within("transitions", _STEP_COST * nodes, "the grid takes the room of {} transitions")


def steps_by_frontiers(network: Network, progress: bool = False) -> list[Step]:
    """Return the graph of the states of a ``network``, with a bar if ``progress``. A move is the spins of a node."""
    require_steps(len(network.nodes))
    builder, stages, steps = _Builder(), network.stages(), []
    worth: float = _STEP_COST * len(stages) + min(_NARROWING_COST * len(stages), limits.transitions / 4)
    for k in with_progress(range(len(stages)), progress, "transfer matrices"):
        if builder.spent > worth:  # The graph has now cost more than it does to narrow the rest.
            stages, worth = narrowed(network).stages(), inf
        steps.append(builder.step(stages[k]))
    _drop_dead_ends(steps)
    return steps
