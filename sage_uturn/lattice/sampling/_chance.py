"""
Exact random choices

A uniform number in [0, 1) is known by its first ``BITS`` bits. Nearly always these tell whether it is below a
probability. If they do not, more are read, so no probability is ever rounded.
"""

from random import Random

import numpy as np
from sage.misc.prandom import randrange

from ...support.aliases import Array, RingElement, Vector

BITS = 32


class NotCoveredError(ValueError):
    """A condition of a sampler fails. The message is that condition, as the end of a sentence."""


def first_bits(probability: RingElement) -> int:
    """The first bits of a probability, as an integer. Those of 1 are all ones."""
    return min(int((probability * 2**BITS).floor()), 2**BITS - 1)


class Uniform:
    """A uniform number that has these ``first`` bits. The others are a function of a ``seed``."""

    def __init__(self, first: int, seed: str) -> None:
        self._known, self._bits, self._more = first, BITS, Random(seed)

    def is_below(self, probability: RingElement) -> bool:
        while True:
            scaled = probability * 2**self._bits
            if self._known >= scaled:
                return False
            if self._known + 1 <= scaled:
                return True
            self._known, self._bits = self._known << BITS | self._more.getrandbits(BITS), self._bits + BITS


class Chance:
    """
    All the random numbers of one sample. They come in numbered blocks, and a block is the same each time it is read.

    The seed is Sage's next random number, so they obey ``set_random_seed``.
    """

    def __init__(self) -> None:
        self._seed = int(randrange(2**128))

    def _words(self, block: int, count: int) -> Array:
        return np.random.PCG64([self._seed, block]).random_raw(count)

    def coins(self, block: int, count: int) -> Array:
        """Return so many fair bits."""
        return np.unpackbits(self._words(block, count // 64 + 1).view(np.uint8), count=count)

    def numbers(self, block: int, count: int) -> Array:
        """Return the first bits of so many uniform numbers."""
        return self._words(block, count // 2 + 1).view(np.uint32)[:count] >> np.uint32(32 - BITS)

    def whole(self, first: int, place: int, name: Vector) -> Uniform:
        """Return the number with these ``first`` bits. One ``place`` and ``name`` always give the same others."""
        return Uniform(int(first), f"{self._seed} {place} {name}")
