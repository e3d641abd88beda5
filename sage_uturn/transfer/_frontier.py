"""
The frontiers between the vertices that are filled in and those that are not.

A frontier cuts one vertical edge in each column, and the horizontal edge that is *carried* along the row.
Its vertical spins are two stacks: those *ahead* in the row, and those *behind*. Equal stacks share a number,
so a frontier is three numbers however wide the grid is.
"""

import numpy as np

from ..support.aliases import Array


def numbered(codes: Array) -> tuple[Array, Array]:
    """Return the distinct ``codes``, which are natural numbers, and the place of each code among them."""
    size = int(codes.max(initial=0)) + 1
    if size > 8 * len(codes):
        return np.unique(codes, return_inverse=True)
    occurs = np.zeros(size, dtype=bool)
    occurs[codes] = True
    return np.flatnonzero(occurs), (np.cumsum(occurs) - 1)[codes]


def numbered_pairs(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """Return the two halves of the distinct pairs, and the place of each pair among them."""
    base = int(second.max(initial=0)) + 1
    codes, places = numbered(first * base + second)
    return codes // base, codes % base, places


class Stacks:
    """One stack of numbered spins for each frontier. ``numbers`` are equal where the stacks are."""

    def __init__(self, count: int) -> None:
        self.numbers = np.zeros(count, dtype=np.int64)
        self._levels: list[tuple[Array, Array]] = []  # By the number of a stack: the rest of it, and its top.

    def push(self, spins: Array) -> None:
        rests, tops, self.numbers = numbered_pairs(self.numbers, spins)
        self._levels.append((rests, tops))

    def pop(self) -> Array:
        rests, tops = self._levels.pop()
        spins, self.numbers = tops[self.numbers], rests[self.numbers]
        return spins

    def reversed(self) -> "Stacks":
        """Empty these stacks into new ones."""
        others = Stacks(len(self.numbers))
        while self._levels:
            others.push(self.pop())
        return others


class Frontiers:
    """All the frontiers at one place of a grid of this ``width``. At first there is one, with the spins 0."""

    def __init__(self, width: int) -> None:
        self.carried = np.zeros(1, dtype=np.int64)
        self.ahead, self.behind = Stacks(1), Stacks(1)
        for _ in range(width):
            self.behind.push(self.carried)

    def begin_row(self, turning: bool) -> None:
        """Start a row where the last one ended if ``turning``, and else at its other end."""
        self.ahead = self.behind if turning else self.behind.reversed()
        self.behind = Stacks(len(self.carried))

    def _keep(self, chosen: Array) -> None:
        self.ahead.numbers, self.behind.numbers = self.ahead.numbers[chosen], self.behind.numbers[chosen]

    def advance(self, source: Array, carried: Array, below: Array | None) -> Array:
        """Make transitions from these frontiers, each with its new spins, and return the frontier that each reaches."""
        self._keep(source)
        if below is not None:
            self.behind.push(below)
        _, ahead, target = numbered_pairs(numbered_pairs(self.behind.numbers, carried)[2], self.ahead.numbers)
        one_each = np.empty(len(ahead), dtype=np.int64)
        one_each[target] = np.arange(len(target))
        self._keep(one_each)
        self.carried = carried[one_each]
        return target
