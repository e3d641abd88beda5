"""The rules for the patterns of each Cartan type, and what follows from them in the same way in every type"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ..roots.cartan import Cartan, TypeB, TypeC, TypeD, Word
from ..roots.shapes import Shape
from ..support.aliases import RowsLike, Vector
from ..support.walk import leaves
from . import atoms, crystal, even_crystal, even_keys, even_patterns, keys, patterns
from .patterns import Rows
from .ranking import EvenPatternRanking, PatternRanking


class PatternRules(NamedTuple):
    r"""
    The functions that differ between the patterns of types B and C and those of type D.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.rules.by_type import rules_of
        sage: rules_of(TypeC(2)).key_weight(((6, 2), (4, 2), (4,), (2,)))
        (-2, -6)
    """

    patterns: Callable[[Shape, Vector | None], Iterator[Rows]]
    read_pattern: Callable[[Shape, RowsLike], Rows]
    steps_of_weight: Callable[[Shape, Vector, Vector], Iterator[tuple[Vector, Vector]]]
    ranking: type[PatternRanking]
    weight_of: Callable[[Rows], Vector]
    extremal: Callable[[Vector], Rows]
    switch: Callable[[Rows], Rows]
    key_inverse: Callable[[Rows], Vector]
    key_inverses: Callable[[Shape], Iterable[Vector]]
    key_fibre: type[atoms.KeyFibre]
    epsilon: Callable[[Cartan, Rows, int], int]
    phi: Callable[[Cartan, Rows, int], int]
    raised: Callable[[Cartan, Rows, int], Rows | None]
    lowered: Callable[[Cartan, Rows, int], Rows | None]

    def exponents_of(self, shape: Shape, rows: Rows) -> Vector:
        """Return the exponents of z^wt, in the ring of the ``shape``, for the pattern with these ``rows``."""
        return self.weight_of(rows) if shape.spin else tuple(x // 2 for x in self.weight_of(rows))

    def multiplicity(self, shape: Shape, weight: Vector) -> int:
        """Return the number of patterns of a ``shape`` and a doubled ``weight``. Those under a row are counted once."""
        ways: Mapping[Vector, int] = {shape.doubled: 1} if next(self.patterns(shape, weight), None) else {}
        for _ in range(shape.cartan.rank - 1 if shape.cartan.signed_last_part else shape.cartan.rank):
            onward: Counter[Vector] = Counter()
            for a, count in ways.items():
                for _, below in self.steps_of_weight(shape, a, weight):
                    onward[below] += count
            ways = onward
        return sum(ways.values())

    def key_weight(self, rows: Rows) -> Vector:
        """Return wλ, doubled, for the right key w of the pattern with these ``rows``."""
        return tuple(rows[0][v - 1] if v > 0 else -rows[0][-v - 1] for v in self.key_inverse(rows))

    def left_key_weight(self, cartan: Cartan, rows: Rows) -> Vector:
        """
        Return wλ, doubled, for the left key w of the pattern of type ``cartan`` with these ``rows``.

        The Lusztig involution reverses a Lakshmibai-Seshadri path and applies the longest element to its
        directions, so it exchanges the two keys.
        """
        return cartan.opposite(self.key_weight(self.switch(rows)))

    def demazure_patterns(self, shape: Shape, word: Word, backwards: bool = False) -> Iterator[Rows]:
        """
        Yield the patterns of a ``shape`` in the Demazure crystal of a reduced ``word``, perhaps ``backwards``.

        Each letter i, from the last, closes the set under f_i. A Demazure crystal holds the head of every
        i-string that it meets, so following the strings from their heads alone gives each pattern once.
        """
        cartan, epsilon, lowered = shape.cartan, self.epsilon, self.lowered

        def string_from_head(level: int, head: Rows) -> Iterator[Rows]:
            i = word[-1 - level]
            rows = None if epsilon(cartan, head, i) else head
            while rows:
                yield rows
                rows = lowered(cartan, rows, i)

        def string_to_head(level: int, head: Rows) -> Iterator[Rows]:
            return reversed(list(string_from_head(level, head)))

        return leaves(self.extremal(shape.doubled), string_to_head if backwards else string_from_head, len(word))


_PROCTORS = PatternRules(
    patterns.patterns,
    patterns.read_pattern,
    patterns.steps_of_weight,
    PatternRanking,
    patterns.weight_of,
    patterns.extremal,
    patterns.switch,
    keys.key_inverse,
    keys.key_inverses,
    atoms.KeyFibre,
    crystal.epsilon,
    crystal.phi,
    crystal.raised,
    crystal.lowered,
)
_EVEN = PatternRules(
    even_patterns.patterns,
    even_patterns.read_pattern,
    even_patterns.steps_of_weight,
    EvenPatternRanking,
    even_patterns.weight_of,
    even_patterns.extremal,
    even_patterns.switch,
    even_keys.key_inverse,
    lambda shape: map(even_keys.key_inverse, even_patterns.patterns(shape, None)),
    atoms.EvenKeyFibre,
    even_crystal.epsilon,
    even_crystal.phi,
    even_crystal.raised,
    even_crystal.lowered,
)
_RULES: dict[type[Cartan], PatternRules] = {TypeB: _PROCTORS, TypeC: _PROCTORS, TypeD: _EVEN}


def rules_of(cartan: Cartan) -> PatternRules:
    r"""
    Return the rules for the patterns of the type ``cartan``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: from sage_uturn.rules.by_type import rules_of
        sage: rules_of(TypeD(2)).extremal((-2, -4))
        ((4, 2), (4,), (-4,))
    """
    return _RULES[type(cartan)]
