"""The patterns of an atom, found without the rest of the crystal"""

from collections.abc import Iterator
from itertools import product
from math import prod

from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.walk import leaves
from . import even_keys, even_patterns
from .keys import through_delta, through_gamma
from .patterns import Rows, a_ranges, b_ranges


class KeyFibre:
    r"""
    The patterns of a ``shape`` whose key is the element with this reduced ``word``.

    The key says which colour must leave at each level of :mod:`sage_uturn.rules.keys`, so a pattern is
    built two rows at a time and dropped as soon as another colour leaves. What can follow depends only on
    the last row and the list of colours. The completions of each such pair are counted once, which gives
    the cardinality and lets the iteration avoid dead ends.

    EXAMPLES::

        sage: from sage_uturn.rules.atoms import KeyFibre
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (4, 2))
        sage: fibre = KeyFibre(shape, (2, 1))
        sage: fibre.cardinality(), list(fibre)
        (2, [((4, 2), (4, 0), (4,), (2,)), ((4, 2), (4, 0), (4,), (4,))])
    """

    def __init__(self, shape: Shape, word: Word) -> None:
        self._shape = shape
        self._exits = shape.cartan.act(word, range(-1, -shape.cartan.rank - 1, -1))
        self._counts: dict[tuple[Vector, Vector], int] = {((), ()): 1}

    def _top_colors(self) -> Vector:
        return tuple(range(1, self._shape.cartan.rank + 1))

    def _steps(self, a: Vector, colors: Vector) -> Iterator[tuple[Vector, Vector, Vector]]:
        """The next two rows under ``a`` at which the right colour leaves, and the colours that remain."""
        leaving, ranges = self._exits[-len(a)], b_ranges(self._shape, a)
        require_within("transitions", prod(map(len, ranges)) * len(a), "one row of the atom takes {} transitions")
        for b in product(*ranges):
            turned = through_gamma(colors, a, b)
            if leaving not in turned:
                continue
            # To get to the front, the leaving colour must meet each one before it.
            place, choices = turned.index(leaving), a_ranges(b)
            for below in product(*(r[:1] for r in choices[:place]), *choices[place:]):
                first, *rest = through_delta(turned, b, below)
                if first == leaving:
                    yield b, below, tuple(rest)

    def _count(self, a: Vector, colors: Vector) -> int:
        if (a, colors) not in self._counts:
            self._counts[a, colors] = sum(self._count(below, rest) for _, below, rest in self._steps(a, colors))
        return self._counts[a, colors]

    def cardinality(self) -> int:
        """Return the number of patterns."""
        return self._count(self._shape.doubled, self._top_colors())

    def unrank(self, rank: int) -> Rows:
        """Return the pattern in place ``rank`` of the iteration, from 0."""
        rows, colors = [self._shape.doubled], self._top_colors()
        while rows[-1]:
            for b, below, rest in self._steps(rows[-1], colors):
                if rank < (count := self._count(below, rest)):
                    rows, colors = [*rows, b, below], rest
                    break
                rank -= count
        return tuple(filter(None, rows))

    def rank(self, rows: Rows) -> int:
        """Return the number of patterns before the one with these ``rows``, which must be among them."""
        padded, colors, skipped = (*rows, (), ()), self._top_colors(), 0
        for r in range(0, len(rows), 2):
            for b, below, rest in self._steps(rows[r], colors):
                if (b, below) == padded[r + 1 : r + 3]:
                    colors = rest
                    break
                skipped += self._count(below, rest)
        return skipped

    def __iter__(self) -> Iterator[Rows]:
        def children(_: int, node: tuple[Rows, Vector]) -> Iterator[tuple[Rows, Vector]]:
            rows, colors = node
            for b, below, rest in self._steps(rows[-1], colors):
                if self._count(below, rest):
                    yield (*rows, b, below), rest

        root: tuple[Rows, Vector] = (self._shape.doubled,), self._top_colors()
        return (tuple(filter(None, rows)) for rows, _ in leaves(root, children, self._shape.cartan.rank))


class EvenKeyFibre(KeyFibre):
    r"""
    The same in type D, for a ``shape`` and a ``word``. The sign σ of :func:`.flips` goes before the list of colours.

    EXAMPLES::

        sage: from sage_uturn.rules.atoms import EvenKeyFibre
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeD
        sage: list(EvenKeyFibre(Shape(TypeD(2), (4, 2)), (2,)))
        [((4, 2), (2,), (0,)), ((4, 2), (2,), (-2,)), ((4, 2), (4,), (-4,))]
    """

    def _top_colors(self) -> Vector:
        top = self._shape.doubled
        return (-1 if top[-1] < 0 else 1, *even_keys.top_colors(top))

    def _steps(self, a: Vector, colors: Vector) -> Iterator[tuple[Vector, Vector, Vector]]:
        """The same, for a U-turn that is a flip and for one that is not. The last row has none under it."""
        leaving, sign, colors = self._exits[-len(a)], colors[0], colors[1:]
        if len(a) == 1:
            if even_keys.through_gamma(colors, a, (), sign > 0) == (leaving,):
                yield (), (), ()
            return
        ranges = even_patterns.b_ranges(a)
        require_within("transitions", prod(map(len, ranges)) * len(a), "one row of the atom takes {} transitions")
        for b, flip in product(product(*ranges), (True, False)):
            turned = even_keys.through_gamma(colors, a, b, flip)
            if leaving not in turned:
                continue
            # The next x has the sign σ after a flip, where it may be zero, and the opposite sign otherwise.
            onward = sign if flip else -sign
            *choices, last = even_patterns.a_ranges(b, onward)
            choices.append(last[: b[-1] // 2 + 1 if flip else (b[-1] + 1) // 2])
            place = turned.index(leaving)
            for below in product(*(r[:1] for r in choices[:place]), *choices[place:]):
                first, *rest = through_delta(turned, b, even_patterns.unsigned(below))
                if first == leaving:
                    yield b, below, (onward, *rest)
