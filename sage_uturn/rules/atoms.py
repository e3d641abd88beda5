"""The patterns of an atom and of a Demazure crystal, found without the rest of the crystal"""

from collections.abc import Iterator
from itertools import product
from math import prod

from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.walk import leaves
from .crystal import epsilon, lowered
from .keys import through_delta, through_gamma
from .patterns import Rows, a_ranges, b_ranges, extremal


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
        self._colors = tuple(range(1, shape.cartan.rank + 1))
        self._exits = shape.cartan.act(word, (-c for c in self._colors))
        self._counts: dict[tuple[Vector, Vector], int] = {((), ()): 1}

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
        return self._count(self._shape.doubled, self._colors)

    def __iter__(self) -> Iterator[Rows]:
        def children(_: int, node: tuple[Rows, Vector]) -> Iterator[tuple[Rows, Vector]]:
            rows, colors = node
            for b, below, rest in self._steps(rows[-1], colors):
                if self._count(below, rest):
                    yield (*rows, b, below), rest

        root: tuple[Rows, Vector] = (self._shape.doubled,), self._colors
        return (rows[:-1] for rows, _ in leaves(root, children, len(self._colors)))


def demazure_patterns(shape: Shape, word: Word) -> Iterator[Rows]:
    r"""
    Yield the patterns of a ``shape`` in the Demazure crystal of a reduced ``word``.

    Each letter i, from the last, closes the set under f_i. A Demazure crystal holds the head of every
    i-string that it meets, so following the strings from their heads alone gives each pattern once.

    EXAMPLES::

        sage: from sage_uturn.rules.atoms import demazure_patterns
        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: shape = Shape(TypeC(2), (4, 2))
        sage: list(demazure_patterns(shape, (1,)))
        [((4, 2), (2, 0), (2,), (0,)), ((4, 2), (4, 0), (4,), (0,))]
    """
    cartan = shape.cartan

    def string_from_head(level: int, head: Rows) -> Iterator[Rows]:
        i = word[-1 - level]
        rows = None if epsilon(cartan, head, i) else head
        while rows:
            yield rows
            rows = lowered(cartan, rows, i)

    return leaves(extremal(shape.doubled), string_from_head, len(word))
