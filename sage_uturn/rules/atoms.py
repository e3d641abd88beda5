"""The patterns with one key."""

from collections.abc import Iterator
from itertools import product
from math import prod

from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.walk import leaves
from .keys import _homeward, _outward
from .patterns import Rows, a_ranges, b_ranges


class KeyFibre:
    """The patterns with one key, found by running the network while the pattern is built."""

    def __init__(self, shape: Shape, word: Word) -> None:
        self._shape = shape
        self._colors = tuple(range(1, shape.cartan.rank + 1))
        self._exits = shape.cartan.act(word, (-c for c in self._colors))
        self._counts: dict[tuple[Vector, Vector], int] = {((), ()): 1}

    def _steps(self, a: Vector, colors: Vector) -> Iterator[tuple[Vector, Vector, Vector]]:
        leaving, ranges = self._exits[-len(a)], b_ranges(self._shape, a)
        require_within("transitions", prod(map(len, ranges)) * len(a), "one row of the atom takes {} transitions")
        for b in product(*ranges):
            turned = _outward(colors, a, b)
            if leaving not in turned:
                continue
            # To get to the front, the leaving colour must meet each one before it.
            place, choices = turned.index(leaving), a_ranges(b)
            for below in product(*(r[:1] for r in choices[:place]), *choices[place:]):
                first, *rest = _homeward(turned, b, below)
                if first == leaving:
                    yield b, below, tuple(rest)

    def _count(self, a: Vector, colors: Vector) -> int:
        if (a, colors) not in self._counts:
            self._counts[a, colors] = sum(self._count(below, rest) for _, below, rest in self._steps(a, colors))
        return self._counts[a, colors]

    def cardinality(self) -> int:
        return self._count(self._shape.doubled, self._colors)

    def __iter__(self) -> Iterator[Rows]:
        def children(_: int, node: tuple[Rows, Vector]) -> Iterator[tuple[Rows, Vector]]:
            rows, colors = node
            for b, below, rest in self._steps(rows[-1], colors):
                if self._count(below, rest):
                    yield (*rows, b, below), rest

        root: tuple[Rows, Vector] = (self._shape.doubled,), self._colors
        return (rows[:-1] for rows, _ in leaves(root, children, len(self._colors)))
