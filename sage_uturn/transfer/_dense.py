"""
Counting the fillings of a narrow grid in one array, with a cell for every frontier whether it occurs or not.

That builds no graph, and a vertex is a few additions of whole blocks. The axes of the array are the digits of the
counts, the horizontal spin, and a queue of the vertical spins: a vertex takes its top from the front, and adds its
bottom at the back.
"""

from collections import deque

import numpy as np

from ..support.aliases import Label
from ..support.limits import limits
from ..support.polynomials import INT64_BOUND
from ..support.progress import with_progress
from ._vertices import Place, VertexGrid, moves_at

_DIGIT = 48  # Bits. The rest of a machine word is room for sums, until the next carry.
_CELLS_PER_TRANSITION = 100  # They take the same time.
_MOST_WASTED = 2 * 10**8  # Cells, beyond those that a graph would be worth: about a third of a second.
_MOST_AXES = 30  # NumPy allows 32.


class _Counts:
    """How many ways lead to each frontier. ``None`` stands for a boundary."""

    def __init__(self, width: int) -> None:
        self.array = np.ones((1, 1, 1), dtype=np.int64)
        self._bound = 1  # On each entry.
        self._carried: list[Label] = [None]
        self._queue: deque[list[Label]] = deque([None] for _ in range(width))

    def _carry(self) -> None:
        """Bring each digit back to its size, and add one if the last is full."""
        if self.array[-1].max(initial=0) >> _DIGIT - 1:
            self.array = np.concatenate([self.array, np.zeros_like(self.array[:1])])
        for digit, following in zip(self.array, self.array[1:], strict=False):
            following += digit >> _DIGIT
            digit &= 2**_DIGIT - 1
        self._bound = int(self.array.max(initial=0))

    def turn_round(self) -> None:
        """Reverse the queue."""
        sizes = [len(spins) for spins in self._queue if len(spins) != 1]
        shaped = self.array.reshape(*self.array.shape[:2], *sizes)
        self.array = shaped.transpose(0, 1, *range(shaped.ndim - 1, 1, -1)).reshape(self.array.shape)
        self._queue.reverse()

    def fill(self, grid: VertexGrid, place: Place, rightward: bool, room: int) -> bool:
        """Fill one place in every way, unless the array would get more cells than there is ``room`` for."""
        tops = [None] if place.column is None else self._queue.popleft()
        carried: dict[Label, int] = {}
        bottoms: dict[Label, int] = {}
        sources: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for h, v in np.ndindex(len(self._carried), len(tops)):
            for move in moves_at(grid, place, rightward, self._carried[h], tops[v]):
                target = carried.setdefault(move.carried, len(carried)), bottoms.setdefault(move.below, len(bottoms))
                sources.setdefault(target, []).append((h, v))
        most = max(map(len, sources.values()), default=1)
        if most * self._bound >= INT64_BOUND:
            self._carry()
        digits, rest = len(self.array), self.array.shape[2] // len(tops)
        if digits * len(carried) * rest * len(bottoms) > room or most * self._bound >= INT64_BOUND:
            return False
        old = self.array.reshape(digits, len(self._carried), len(tops), rest)
        new = np.empty((digits, len(carried), rest, len(bottoms)), dtype=np.int64)
        for h, v in np.ndindex(len(carried), len(bottoms)):
            blocks, block = [old[:, x, y] for x, y in sources.get((h, v), ())], new[:, h, :, v]
            if len(blocks) < 2:
                block[:] = blocks[0] if blocks else 0
            else:
                np.add(sum(blocks[2:], blocks[0]), blocks[1], out=block)
        self.array, self._bound = new.reshape(digits, len(carried), rest * len(bottoms)), most * self._bound
        self._carried = list(carried)
        self._queue.extend([] if place.column is None else [list(bottoms)])
        return True

    def total(self) -> int:
        return sum(int(digit.sum()) << _DIGIT * k for k, digit in enumerate(self.array))


def count_densely(grid: VertexGrid, progress: bool = False) -> int | None:
    """
    Return the number of fillings of a ``grid``, with a bar if ``progress``.

    It is ``None`` if the array would be too large, or is so empty that a graph is faster.
    """
    height, width = len(grid.left), len(grid.top)
    # Within the limit of time that a graph has, and in less room.
    room = min(limits.transitions, limits.transitions * 2 * _CELLS_PER_TRANSITION / (height * width))
    if room < _CELLS_PER_TRANSITION**2 or width > _MOST_AXES:
        return None
    counts, was_rightward, wasted = _Counts(width), True, 0
    for row in with_progress(range(height), progress, "states"):
        if (rightward := row - 1 not in grid.turns) != was_rightward:
            counts.turn_round()
        places = [Place(row, column) for column in range(width)[:: 1 if rightward else -1]]
        for place in places + [Place(row, None)] * (row in grid.turns):
            if not counts.fill(grid, place, rightward, room):
                return None
            if not counts.array.size:
                return 0
            wasted += counts.array[0].size
        wasted -= 2 * _CELLS_PER_TRANSITION * width * int(np.count_nonzero(counts.array[0]))
        if wasted > _MOST_WASTED:
            return None
        was_rightward = rightward
    return counts.total()
