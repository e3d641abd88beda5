r"""
The classical Cartan types

A weight is a tuple of ints in Sage's ambient coordinates, and a word is a tuple of indices whose last
letter acts first. In every type the simple roots `\alpha_i` that fit are `\epsilon_i - \epsilon_{i+1}`.
Whatever else differs between types is an attribute or a method of :class:`TypeA`, :class:`TypeB`,
:class:`TypeC` or :class:`TypeD`; no other module asks for the letter.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import permutations, product
from math import factorial, prod
from typing import ClassVar

from sage.combinat.root_system.cartan_type import CartanType, CartanType_abstract
from sage.structure.unique_representation import UniqueRepresentation

from ..support.aliases import CartanTypeLike, IntegerLike, SageCartanType, Vector
from ..support.arguments import at_least, integer
from ..support.limits import require_within

Word = tuple[int, ...]
Root = dict[int, int]  # The non-zero coordinates, by their places from 0.


def shortest_first(words: Iterable[Word]) -> list[Word]:
    r"""
    Return the ``words`` by length, and in lexicographic order within a length.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import shortest_first
        sage: shortest_first([(1, 2), (2,), (1,)])
        [(1,), (2,), (1, 2)]
    """
    return sorted(words, key=lambda word: (len(word), word))


def _arrangements(parts: Sequence[int]) -> int:
    return factorial(len(parts)) // prod(map(factorial, Counter(parts).values()))


class Cartan(UniqueRepresentation):
    r"""
    A root system of the given ``rank``, with its Weyl group acting on tuples.

    Each type sets:

    - ``letter``, and the ``least_rank``
    - ``has_spin_weights`` -- whether a weight may have half-integer coordinates
    - ``signed_last_part`` -- whether the last coordinate of a dominant weight may be negative
    - ``signed_parts`` -- whether all of them may

    The types with U-turn models set these too. The others lack them, so no rule for patterns can
    silently serve a type that it was not written for.

    - ``last_of_rho`` -- twice the last coordinate of the half sum of the positive roots
    - ``pattern_step`` -- twice the least change in the last part of a row `b_i` of a pattern; type D has no such part
    - ``has_marks`` -- whether that part can be half a step off. Then the U-turn has a marked term, and
      the tableaux have the letter `\infty`.
    - ``has_reverse_tableaux`` -- whether its patterns stand for the paper's tableaux
    - ``has_king_tableaux`` -- whether its tableaux are King's, to which Lee's and Sheats' maps apply
    - ``is_in_paper`` -- whether the paper has its U-turn
    - ``inverts_last_variable`` -- whether `s_n` only inverts `z_n`, as the fish argument does
    - ``has_corners`` -- whether its U-turn sees its surroundings, and may flip the bar of a path. Then it has a
      positive and a signed model, and the flips give the signs in a pattern.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: C2 = TypeC(2)
        sage: C2.act([1, 2], (2, 1)), C2.pairing(1, (-1, 2)), C2.straighten((-1, 2))
        ((-1, 2), -3, ((2, 1), (1, 2)))
    """

    letter: ClassVar[str]
    least_rank: ClassVar[int] = 1
    has_spin_weights: ClassVar[bool] = False
    signed_last_part: ClassVar[bool] = False
    signed_parts: ClassVar[bool] = False

    last_of_rho: ClassVar[int]
    pattern_step: ClassVar[int]
    has_marks: ClassVar[bool]
    has_reverse_tableaux: ClassVar[bool]
    has_king_tableaux: ClassVar[bool]
    is_in_paper: ClassVar[bool]
    inverts_last_variable: ClassVar[bool]
    has_corners: ClassVar[bool]

    def __init__(self, rank: int) -> None:
        self.rank = self.dimension = int(rank)

    def __repr__(self) -> str:
        return f"{self.letter}{self.rank}"

    def _last_root(self) -> Root:
        raise NotImplementedError

    def _last_coroot(self) -> Root:
        raise NotImplementedError

    def _reflect_in_last_root(self, weight: list[int]) -> None:
        weight[-1] = -weight[-1]

    def can_negate(self, count: int) -> bool:
        """Return whether an element of the Weyl group changes the signs of exactly ``count`` coordinates."""
        return True

    def _last_orbit_size(self, block: Sequence[int]) -> int:
        """The size of the orbit of the last coordinates under all their simple reflections."""
        return _arrangements([abs(x) for x in block]) * 2 ** (len(block) - block.count(0))

    def opposite(self, weight: Sequence[int]) -> Vector:
        """Return the image of a ``weight`` under the longest element."""
        return tuple(-x for x in weight)

    @property
    def regular(self) -> Vector:
        """A dominant weight that only the identity fixes."""
        return tuple(range(self.dimension, 0, -1))

    def to_sage(self) -> SageCartanType:
        """Return Sage's Cartan type."""
        return CartanType([self.letter, self.rank])

    def node(self, i: IntegerLike) -> int:
        """Return ``i`` as an int, if it is the index of a simple root."""
        index = integer(i, "the index of a simple reflection")
        if not 1 <= index <= self.rank:
            raise ValueError(f"letter {index} is out of range: {self} has the indices 1 to {self.rank}")
        return index

    def root(self, i: int) -> Root:
        """Return the simple root ``i``."""
        return {i - 1: 1, i: -1} if i < self.dimension else self._last_root()

    def coroot(self, i: int) -> Root:
        """Return the simple coroot ``i``."""
        return {i - 1: 1, i: -1} if i < self.dimension else self._last_coroot()

    def pairing(self, i: int, weight: Sequence[int]) -> int:
        """Return the value of the simple coroot ``i`` on a ``weight``."""
        if i < self.dimension:
            return weight[i - 1] - weight[i]
        return sum(c * weight[k] for k, c in self._last_coroot().items())

    def _reflect(self, i: int, weight: list[int]) -> None:
        if i < self.dimension:
            weight[i - 1], weight[i] = weight[i], weight[i - 1]
        else:
            self._reflect_in_last_root(weight)

    def act(self, word: Sequence[int], weight: Iterable[int]) -> Vector:
        """Return the image of a ``weight`` under a ``word``."""
        image = list(weight)
        for i in reversed(word):
            self._reflect(i, image)
        return tuple(image)

    def straighten(self, weight: Iterable[int]) -> tuple[Vector, Word]:
        """
        Return the dominant weight in the orbit of ``weight``, and the shortest word that takes it there.

        A coroot that is negative on w(λ) is a left descent of the shortest w. Always reflecting in the
        first such coroot therefore spells the lexicographically first reduced word of w.
        """
        current, word, i = list(weight), [], 1
        while i <= self.rank:
            if self.pairing(i, current) < 0:
                self._reflect(i, current)
                word.append(i)
                if len(word) % 2**16 == 0:
                    what = "a reduced word takes the room of over {} transitions"
                    require_within("transitions", 10 * len(word), what)
                # Only the neighbours of i have changed, and in type D one of them is i - 2.
                i = max(1, i - 2)
            else:
                i += 1
        return tuple(current), tuple(word)

    def reduce(self, word: Sequence[int]) -> Word:
        """Return the lexicographically first reduced word of the product of any ``word``."""
        return self.straighten(self.act(word, self.regular))[1]

    def group_order(self) -> int:
        """Return the number of elements of the Weyl group."""
        return self.orbit_size(self.regular, set(range(1, self.rank + 1)))

    def long_word(self) -> Word:
        """Return the first reduced word of the longest element."""
        return self.straighten(self.opposite(self.regular))[1]

    def all_words(self) -> list[Word]:
        """Return the first reduced word of every element of the Weyl group, the shortest first."""
        require_within("unknowns", self.group_order(), f"the Weyl group of {self} has {{}} elements")
        signs = [ss for ss in product((1, -1), repeat=self.dimension) if self.can_negate(ss.count(-1))]
        images = ([s * x for s, x in zip(ss, xs, strict=True)] for xs in permutations(self.regular) for ss in signs)
        return shortest_first(self.straighten(image)[1] for image in images)

    def positive_roots(self) -> list[Vector]:
        """Return the positive roots: each letter of the longest word, under the letters before it."""
        word = self.long_word()
        simple = {i: [self.root(i).get(k, 0) for k in range(self.dimension)] for i in set(word)}
        return [self.act(word[:place], simple[i]) for place, i in enumerate(word)]

    def orbit_size(self, weight: Sequence[int], nodes: set[int]) -> int:
        """
        Return the size of the orbit of ``weight`` under the reflections in ``nodes``.

        Consecutive nodes permute a block of coordinates, and the last node also changes their signs. In type D the
        last node without the one before it is left out, which gives a lower bound.
        """
        size, start = 1, 0
        for end in range(1, self.dimension + 1):
            if end in nodes and end < self.dimension:
                continue
            block = weight[start:end]
            size *= self._last_orbit_size(block) if end in nodes else _arrangements(block)
            start = end
        return size


class TypeA(Cartan):
    r"""
    The type of `GL(n + 1)`, for `n` the ``rank``. Its weights have `n + 1` coordinates.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeA
        sage: TypeA(2).long_word()
        (1, 2, 1)
    """

    letter = "A"
    signed_parts = True

    def __init__(self, rank: int) -> None:
        super().__init__(rank)
        self.dimension = self.rank + 1

    def can_negate(self, count: int) -> bool:
        """Return whether ``count`` is zero: the Weyl group only permutes."""
        return count == 0

    def opposite(self, weight: Sequence[int]) -> Vector:
        """Return the ``weight`` reversed."""
        return tuple(weight[::-1])


class TypeB(Cartan):
    r"""
    The type of `SO(2n + 1)`, with `\alpha_n = \epsilon_n`.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeB
        sage: TypeB(2).pairing(2, (3, 1))
        2
    """

    letter = "B"
    has_spin_weights = True
    last_of_rho = pattern_step = 1
    has_marks = True
    has_reverse_tableaux = True
    has_king_tableaux = False
    is_in_paper = True
    inverts_last_variable = True
    has_corners = False

    def _last_root(self) -> Root:
        return {self.rank - 1: 1}

    def _last_coroot(self) -> Root:
        return {self.rank - 1: 2}


class TypeC(Cartan):
    r"""
    The type of `Sp(2n)`, with `\alpha_n = 2 \epsilon_n`.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: TypeC(2).pairing(2, (3, 1))
        1
    """

    letter = "C"
    last_of_rho = pattern_step = 2
    has_marks = False
    has_reverse_tableaux = True
    has_king_tableaux = True
    is_in_paper = True
    inverts_last_variable = True
    has_corners = False

    def _last_root(self) -> Root:
        return {self.rank - 1: 2}

    def _last_coroot(self) -> Root:
        return {self.rank - 1: 1}


class TypeD(Cartan):
    r"""
    The type of `SO(2n)`, with `\alpha_n = \epsilon_{n-1} + \epsilon_n`.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeD
        sage: TypeD(3).act([3], (3, 2, 1))
        (3, -1, -2)
    """

    letter = "D"
    least_rank = 2
    has_spin_weights = True
    signed_last_part = True
    last_of_rho = 0
    has_marks = False
    has_reverse_tableaux = False
    has_king_tableaux = False
    is_in_paper = False
    inverts_last_variable = False
    has_corners = True

    def _last_root(self) -> Root:
        return {self.rank - 2: 1, self.rank - 1: 1}

    _last_coroot = _last_root

    def _reflect_in_last_root(self, weight: list[int]) -> None:
        weight[-2], weight[-1] = -weight[-1], -weight[-2]

    def can_negate(self, count: int) -> bool:
        """Return whether ``count`` is even."""
        return count % 2 == 0

    def opposite(self, weight: Sequence[int]) -> Vector:
        """Return the ``weight`` negated, but for its last coordinate if the rank is odd."""
        return (*(-x for x in weight[:-1]), weight[-1] if self.rank % 2 else -weight[-1])

    def _last_orbit_size(self, block: Sequence[int]) -> int:
        return super()._last_orbit_size(block) // (1 if 0 in block else 2)


ALL_TYPES = (TypeA, TypeB, TypeC, TypeD)
MODEL_TYPES = (TypeB, TypeC, TypeD)  # Those with U-turn models, patterns and keys.
DEFORMED_TYPES = (TypeB, TypeC)


def _letter_and_rank(name: str) -> tuple[str, int] | tuple[()]:
    """Read 'C2', or the name of a classical group by the size of its matrices."""
    match = re.fullmatch(r"\s*([A-Z]|GL|SL|SO|SPIN|SP)[ _]?(?:(\d+)|\(\s*(\d+)\s*\)|\{(\d+)\})\s*", name.upper())
    if not match or (len(match[1]) == 1 and match[3]):  # U(3) and O(5) are groups, but not these.
        return ()
    stem, size = match[1], int(match[2] or match[3] or match[4])
    if stem == "SP" and size % 2:
        raise ValueError(f"{name!r} is no group: the type Cn is Sp(2n), by the size of its matrices")
    orthogonal = "B" if size % 2 else "D", size // 2
    groups = {
        "GL": ("A", size - 1),
        "SL": ("A", size - 1),
        "SP": ("C", size // 2),
        "SO": orthogonal,
        "SPIN": orthogonal,
    }
    return groups.get(stem, (stem, size))


def parse_cartan(cartan_type: CartanTypeLike, allowed: Sequence[type[Cartan]] = MODEL_TYPES) -> Cartan:
    r"""
    Read a ``cartan_type`` such as ``'C2'``, ``['C', 2]``, ``'Sp(4)'`` or Sage's.
    Its class must be among the ``allowed``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import parse_cartan
        sage: parse_cartan(['B', 3])
        B3
    """
    given = cartan_type
    if isinstance(given, CartanType_abstract):
        given = str(given).replace("'", "").strip("[]").replace(", ", "", 1)
    if isinstance(given, str):
        given = _letter_and_rank(given)
    if not isinstance(given, (list, tuple)):
        raise TypeError(f"a Cartan type is written 'C2' or ['C', 2], not {cartan_type!r}")
    by_letter = {family.letter: family for family in allowed}
    if len(given) != 2 or str(given[0]).upper() not in by_letter:
        raise ValueError(
            f"Cartan type {cartan_type!r} is not supported here: use a finite type "
            f"{' or '.join(by_letter)} with its rank, such as 'C2'"
        )
    return cartan_of_rank(by_letter[given[0].upper()], given[1], "the rank")


def cartan_of_rank(family: type[Cartan], rank: IntegerLike, what: str) -> Cartan:
    r"""
    Return the type of one ``family`` and a ``rank``, which ``what`` names in the error.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC, cartan_of_rank
        sage: cartan_of_rank(TypeC, 3, 'the rank n')
        C3
    """
    rank = at_least(family.least_rank, rank, what)
    # Patterns, words and packed exponents all grow as the square of the rank.
    require_within("transitions", rank**2 // 4, f"an object of rank {rank} takes the room of {{}} transitions")
    return family(rank)
