"""
The dense kernel: it counts the states of a narrow network in one array, with a cell for every frontier.

That builds no graph, and a node is a few additions of whole blocks. The axes of the array are the digits of the
counts, the pinned spins, and a queue of the stacked ones: a node takes its leading edge from the front, and adds
another at the back.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..support.aliases import Key, Label
from ..support.limits import limits
from ..support.polynomials import INT64_BOUND
from ..support.progress import with_progress
from ._network import Edge, Network, Node, Stage

_DIGIT = 48  # Bits. The rest of a machine word is room for sums, until the next carry.
_CELLS_PER_TRANSITION = 100  # They take the same time.
_MOST_WASTED = 2 * 10**8  # Cells, beyond those that a graph would be worth: about a third of a second.
_MOST_PINNED = 512  # Each choice of the pinned spins takes a turn of a loop in Python.
_MOST_AXES = 30  # NumPy allows 32.


def _chains(nodes: Sequence[Node]) -> Iterator[list[Node]]:
    """The runs of nodes, such as rows, in which each is joined to the one before by an edge that does not lead it."""
    chain: list[Node] = []
    for node in nodes:
        if chain and not set(chain[-1].edges).intersection(node.edges) - {node.leading_edge()}:
            yield chain
            chain = []
        chain.append(node)
    yield chain


def _first_in_first_out(network: Network) -> Network:
    """The network with some of its chains reversed, so that edges are taken in the order in which they were made."""
    nodes: list[Node] = []
    made_at: dict[Edge, int] = {}
    for chain in _chains(network.nodes):
        ages = [made_at.get(node.leading_edge(), -1) for node in chain]
        for node in chain[::-1] if min(ages) >= 0 and ages[-1] < ages[0] else chain:
            made_at.update(dict.fromkeys(node.edges, len(nodes)))
            nodes.append(node)
    return network._replace(nodes=nodes)


class _Queued(NamedTuple):
    """An ``edge`` with the ``spins`` that it can have, and the node at which it is taken."""

    taken_at: int
    edge: Edge
    spins: list[Label]


class _Counts:
    """How many ways lead to each frontier."""

    def __init__(self) -> None:
        self.array = np.ones((1, 1, 1), dtype=np.int64)
        self._bound = 1  # On each entry.
        self._pinned_edges: list[Edge] = []
        self._pinned: list[Key] = [()]
        self._queue: deque[_Queued] = deque()

    def _carry(self) -> None:
        """Bring each digit back to its size, and add one if the last is full."""
        if self.array[-1].max(initial=0) >> _DIGIT - 1:
            self.array = np.concatenate([self.array, np.zeros_like(self.array[:1])])
        for digit, following in zip(self.array, self.array[1:], strict=False):
            following += digit >> _DIGIT
            digit &= 2**_DIGIT - 1
        self._bound = int(self.array.max(initial=0))

    def _take(self, edge: Edge) -> list[Label]:
        """The spins of an edge, which leaves the queue. If it is not in front, the queue is sorted first."""
        if edge in self._pinned_edges or all(queued.edge != edge for queued in self._queue):
            return [None]
        if self._queue[0].edge != edge:
            axes = [queued for queued in self._queue if len(queued.spins) != 1]
            shaped = self.array.reshape(*self.array.shape[:2], *(len(queued.spins) for queued in axes))
            order = sorted(range(len(axes)), key=lambda k: axes[k].taken_at)
            self.array = shaped.transpose(0, 1, *(2 + k for k in order)).reshape(self.array.shape)
            self._queue = deque(sorted(self._queue, key=lambda queued: queued.taken_at))
        return self._queue.popleft().spins

    def fill(self, stage: Stage, room: float) -> bool:
        """Fill one node in every way, unless the array would get more cells than there is ``room`` for."""
        if len(self._pinned) > _MOST_PINNED:
            return False
        edges, stacked = stage.edges, stage.stacked
        leading = None if stage.tensor.leading is None else edges[stage.tensor.leading]
        tops, legs = self._take(leading), [leg for leg in stage.outgoing if leg != stacked]
        staying = [edge for edge in self._pinned_edges if edge not in edges]
        pinned: dict[Key, int] = {}
        bottoms: dict[Label, int] = {}
        sources: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for h, before in enumerate(self._pinned):
            spins = dict(zip(self._pinned_edges, before, strict=True))
            kept = tuple(spins[edge] for edge in staying)
            for v, top in enumerate(tops):
                for move in stage.fillings(tuple(spins.get(edges[leg], top) for leg in stage.incoming)):
                    after, below = (*kept, *(move[leg] for leg in legs)), None if stacked is None else move[stacked]
                    target = pinned.setdefault(after, len(pinned)), bottoms.setdefault(below, len(bottoms))
                    sources.setdefault(target, []).append((h, v))
        if not self._add(sources, len(tops), (len(pinned), len(bottoms)), room):
            return False
        self._pinned_edges, self._pinned = staying + [edges[leg] for leg in legs], list(pinned)
        if stacked is not None:
            self._queue.append(_Queued(stage.taken_at, edges[stacked], list(bottoms)))
        return True

    def _add(
        self, sources: dict[tuple[int, int], list[tuple[int, int]]], tops: int, shape: tuple[int, int], room: float
    ) -> bool:
        """Make each block of the new array, by its pinned and its last spins, the sum of its sources in the old one."""
        most = max(map(len, sources.values()), default=1)
        if most * self._bound >= INT64_BOUND:
            self._carry()
        digits, rest = len(self.array), self.array.shape[2] // tops
        if digits * shape[0] * rest * shape[1] > room or most * self._bound >= INT64_BOUND:
            return False
        old = self.array.reshape(digits, len(self._pinned), tops, rest)
        new = np.empty((digits, shape[0], rest, shape[1]), dtype=np.int64)
        for h, v in np.ndindex(*shape):
            blocks, block = [old[:, x, y] for x, y in sources.get((h, v), ())], new[:, h, :, v]
            if len(blocks) < 2:
                block[:] = blocks[0] if blocks else 0
            else:
                np.add(sum(blocks[2:], blocks[0]), blocks[1], out=block)
        self.array, self._bound = new.reshape(digits, shape[0], rest * shape[1]), most * self._bound
        return True

    def total(self) -> int:
        return sum(int(digit.sum()) << _DIGIT * k for k, digit in enumerate(self.array))


class DenseCount:
    """The count of the states of a ``network`` in one array."""

    def __init__(self, network: Network) -> None:
        self._stages = [] if network.open else _first_in_first_out(network).stages()
        taken = {stage.taken_at for stage in self._stages if stage.stacked is not None}
        changes = (int(stage.stacked is not None) - int(k in taken) for k, stage in enumerate(self._stages))
        self._width = max(1, *accumulate(changes, initial=0))
        # Within the limit of time that a graph has, and in less room.
        self._room = limits.transitions * min(1, 2 * _CELLS_PER_TRANSITION / len(network.nodes))

    def accepts(self) -> bool:
        """Return whether the network is narrow and short enough for a try."""
        return bool(self._stages) and self._room >= _CELLS_PER_TRANSITION**2 and self._width <= _MOST_AXES

    def run(self, progress: bool = False) -> int | None:
        """
        Return the number of states, with a bar if ``progress``.

        It is ``None`` if the array grows too large, or is so empty that a graph is faster.
        """
        counts, wasted = _Counts(), 0
        for k, stage in enumerate(with_progress(self._stages, progress, "states"), 1):
            if not counts.fill(stage, self._room):
                return None
            if not counts.array.size:
                return 0
            wasted += counts.array[0].size
            if k % self._width == 0:
                wasted -= 2 * _CELLS_PER_TRANSITION * self._width * int(np.count_nonzero(counts.array[0]))
                if wasted > _MOST_WASTED:
                    return None
        return counts.total()
