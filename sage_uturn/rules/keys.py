"""The key of a pattern, by the sorting network that colouring its state comes down to."""

from functools import lru_cache

from ..roots.cartan import Cartan, Word
from ..support.aliases import Vector
from .patterns import Rows, levels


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
