"""The key of a pattern, by the sorting network that colouring its state comes down to."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import prod

from ..roots.cartan import Cartan, Vector, Word
from ..roots.shapes import Shape
from ..support.limits import limits
from ..support.walk import leaves
from .patterns import Rows, a_ranges, b_ranges, levels


def _sort(colors: list[int], k: int) -> None:
    """Put the greater colour second, in the order 1 ≻ ... ≻ n ≻ -n ≻ ... ≻ -1."""
    x, y = colors[k], colors[k + 1]
    if x < y if x * y > 0 else x > 0:
        colors[k], colors[k + 1] = y, x


def _outward(colors: Vector, a: Vector, b: Vector) -> Vector:
    result = list(colors)
    for k in range(len(a) - 1):
        if b[k] == a[k + 1]:
            _sort(result, k)
    if not b[-1]:
        result[-1] = -abs(result[-1])
    return tuple(result)


def _homeward(colors: Vector, b: Vector, below: Vector) -> Vector:
    result = list(colors)
    for k in reversed(range(len(below))):
        if b[k] == below[k]:
            _sort(result, k)
    return tuple(result)


@lru_cache(maxsize=4096)
def _level(colors: Vector, a: Vector, b: Vector, below: Vector) -> Vector:
    return _homeward(_outward(colors, a, b), b, below)


def key_inverse(rows: Rows) -> Vector:
    """Return w^-1(1), ..., w^-1(n) for the right key w."""
    colors, exits = tuple(range(1, len(rows[0]) + 1)), []
    for a, b, below in levels(rows):
        colors = _level(colors, a, b, below)
        exits.append(-colors[0])
        colors = colors[1:]
    return tuple(exits)


def key_weight(rows: Rows) -> Vector:
    return tuple(rows[0][v - 1] if v > 0 else -rows[0][-v - 1] for v in key_inverse(rows))


def is_below(cartan: Cartan, weight: Vector, word: Word) -> bool:
    """Whether the shortest element with this extremal weight is at most w in Bruhat order."""
    for i in word:
        if cartan.pairing(i, weight) < 0:
            weight = cartan.act([i], weight)
    return not cartan.straighten(weight)[1]


class KeyFibre:
    """The patterns with one key, found by running the network while the pattern is built."""

    def __init__(self, shape: Shape, word: Word) -> None:
        self._shape = shape
        self._colors = tuple(range(1, shape.cartan.rank + 1))
        self._exits = shape.cartan.act(word, (-c for c in self._colors))
        self._counts: dict[tuple[Vector, Vector], int] = {((), ()): 1}

    def _steps(self, a: Vector, colors: Vector) -> Iterator[tuple[Vector, Vector, Vector]]:
        leaving, ranges = self._exits[-len(a)], b_ranges(self._shape, a)
        limits._require("transitions", prod(map(len, ranges)) * len(a), "one row of the atom takes {} transitions")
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
