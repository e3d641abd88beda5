"""Classical root systems acting on tuples of ints."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import Any, NamedTuple

from sage.combinat.root_system.cartan_type import CartanType, CartanType_abstract

from ..support.aliases import Vector
from ..support.arguments import at_least, integer
from ..support.limits import require_within

Word = tuple[int, ...]


def shortest_first(words: Iterable[Word]) -> list[Word]:
    return sorted(words, key=lambda word: (len(word), word))


class Cartan(NamedTuple):
    """A Cartan type A, B, C or D, with weights in Sage's ambient coordinates."""

    letter: str
    rank: int

    def __str__(self) -> str:
        return f"{self.letter}{self.rank}"

    @property
    def dimension(self) -> int:
        return self.rank + (self.letter == "A")

    @property
    def regular(self) -> Vector:
        """A dominant weight that only the identity fixes."""
        return tuple(range(self.dimension, 0, -1))

    def to_sage(self) -> Any:
        return CartanType([self.letter, self.rank])

    def node(self, i: Any) -> int:
        """Validate the index of a simple root."""
        index = integer(i, "the index of a simple reflection")
        if not 1 <= index <= self.rank:
            raise ValueError(f"letter {index} is out of range: {self} has the indices 1 to {self.rank}")
        return index

    def root(self, i: int) -> dict[int, int]:
        """The non-zero coordinates of the simple root ``i``."""
        if i < self.dimension:
            return {i - 1: 1, i: -1}
        return {"B": {i - 1: 1}, "C": {i - 1: 2}, "D": {i - 2: 1, i - 1: 1}}[self.letter]

    def coroot(self, i: int) -> dict[int, int]:
        return Cartan({"B": "C", "C": "B"}.get(self.letter, self.letter), self.rank).root(i)

    def pairing(self, i: int, weight: Sequence[int]) -> int:
        if i < self.dimension:
            return weight[i - 1] - weight[i]
        return sum(c * weight[k] for k, c in self.coroot(i).items())

    def act(self, word: Sequence[int], weight: Iterable[int]) -> Vector:
        """Apply a word to a weight, last letter first."""
        image = list(weight)
        for i in reversed(word):
            self._reflect(i, image)
        return tuple(image)

    def _reflect(self, i: int, weight: list[int]) -> None:
        if i < self.dimension:
            weight[i - 1], weight[i] = weight[i], weight[i - 1]
        elif self.letter == "D":
            weight[-2], weight[-1] = -weight[-1], -weight[-2]
        else:
            weight[-1] = -weight[-1]

    def straighten(self, weight: Iterable[int]) -> tuple[Vector, Word]:
        """Return the dominant weight and the shortest word that takes it to ``weight``."""
        current, word, i = list(weight), [], 1
        while i <= self.rank:
            if self.pairing(i, current) < 0:
                self._reflect(i, current)
                word.append(i)
                if len(word) % 2**16 == 0:
                    require_within(
                        "transitions", 10 * len(word), "a reduced word takes the room of over {} transitions"
                    )
                i = max(1, i - 2)
            else:
                i += 1
        return tuple(current), tuple(word)

    def reduce(self, word: Sequence[int]) -> Word:
        """Return the lexicographically first reduced word of a product of reflections."""
        return self.straighten(self.act(word, self.regular))[1]

    def long_word(self) -> Word:
        lowest = [-x for x in self.regular]
        if self.letter == "A":
            lowest = list(reversed(self.regular))
        return self.straighten(lowest)[1]

    def orbit_size(self, weight: Sequence[int], nodes: set[int]) -> int:
        """A lower bound, exact outside type D, for an orbit of a parabolic subgroup."""
        size, start = 1, 0
        for end in range(1, self.dimension + 1):
            if end in nodes and end < self.dimension:
                continue
            block = list(weight[start:end])
            if end in nodes and self.letter != "D":
                block = [abs(x) for x in block]
                size <<= sum(map(bool, block))
            size *= factorial(len(block)) // prod(map(factorial, Counter(block).values()))
            start = end
        return size


def parse_cartan(cartan_type: Any, letters: str = "BC") -> Cartan:
    """Read ``'C2'``, ``['C', 2]`` or a Sage Cartan type whose letter is among ``letters``."""
    given = cartan_type
    if isinstance(given, CartanType_abstract):
        given = str(given).replace("'", "").strip("[]").replace(", ", "", 1)
    if isinstance(given, str):
        match = re.fullmatch(r"\s*([A-Za-z])[ _]?(\d+)\s*", given)
        given = (match[1], int(match[2])) if match else ()
    if not isinstance(given, (list, tuple)):
        raise TypeError(f"a Cartan type is written 'C2' or ['C', 2], not {cartan_type!r}")
    if len(given) != 2 or str(given[0]).upper() not in tuple(letters):
        raise ValueError(
            f"Cartan type {cartan_type!r} is not supported here: use a finite type "
            f"{' or '.join(letters)} with its rank, such as 'C2'"
        )
    letter = given[0].upper()
    return cartan_of_rank(letter, given[1], "the rank")


def cartan_of_rank(letter: str, rank: Any, what: str) -> Cartan:
    """Validate a rank; ``what`` names it in the error."""
    rank = at_least(2 if letter == "D" else 1, rank, what)
    # Patterns, words and packed exponents all grow as the square of the rank.
    require_within("transitions", rank**2 // 4, f"an object of rank {rank} takes the room of {{}} transitions")
    return Cartan(letter, rank)
