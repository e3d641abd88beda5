"""
Coupling from the past, after Propp and Wilson [PW1996]_

A move draws the height of one face anew, by its law given all others: the higher of its two values if a uniform number
is below the chance of that. With attractive weights, two surfaces that get the same number keep their order. So if the
highest and the lowest surface, started at some time in the past, have met by time 0, then so has every other, and the
result has exactly the law of the model. Otherwise the start is put twice as far back, and the later moves keep their
numbers.

Half of each height is stored, rounded down. If the neighbours of a face have the sum S, its new value is then
(S + 3 + coin) // 4 on an even face and (S - 1 + coin) // 4 on an odd one, whether it can move or not.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count, product

import numpy as np
from sage.rings.rational_field import QQ

from ...diagrams import ABSENT, SpinArray
from ...support.aliases import Array, RingElement
from ...support.progress import with_progress
from ...transfer import numbered_rows
from ._chance import Chance, Uniform, first_bits
from ._surface import Factor, Surface

_NUMBERS_AT_A_TIME = 2**19
_AROUND = (-1, -1), (-1, 0), (0, -1), (0, 0)  # From a face to the cells round it.
_NEIGHBOURS = (-1, 0), (1, 0), (0, -1), (0, 1)
_PARTNERS = (-1, -1), (-1, 1), (1, -1), (1, 1)  # Across those cells.
Index = slice | Array
Law = list[RingElement]  # The chance that a face is high. In its index, bit k says whether partner k is high.


def _law(face: int, factors: Sequence[Factor]) -> tuple[list[int], Law]:
    """The partners of a face that has these factors, and its law."""
    partners, odds = [], [QQ.one()]
    for factor in factors:
        others: list[dict[int, int]] = [{}]
        for pair in factor.partners():
            if face in pair:
                partners.append(sum(pair) - face)
                others = [{partners[-1]: -1}, {partners[-1]: 1}]
        ratios = [factor.weight({face: 1, **other}) / factor.weight({face: -1, **other}) for other in others]
        odds = [ratio * earlier for ratio in ratios for earlier in odds]
    return partners, [x / (1 + x) for x in odds]


def _in_both(places: Index) -> Index:
    """The two surfaces are stored in one array, in turns."""
    if isinstance(places, slice):
        return slice(2 * places.start, 2 * places.stop)
    return (2 * places[:, None] + [0, 1]).ravel()


class _Move:
    """
    Draws some faces of one ``parity`` at once, of which none sees another.

    ``own``, and each of the four ``neighbours`` and the ``partners``, say where these are stored. Face k has law
    number ``law_of[k]``. What lies at the places ``kept`` is among them, but is left alone.
    """

    def __init__(
        self,
        parity: int,
        own: Index,
        neighbours: Sequence[Index],
        partners: Sequence[Index],
        laws: Sequence[Law],
        law_of: Array,
        kept: Array,
    ) -> None:
        self._own, self._kept = _in_both(own), _in_both(kept)
        self._neighbours, self._partners = list(map(_in_both, neighbours)), list(map(_in_both, partners))
        self.offset, self.size = -1 if parity else 3, len(law_of)
        self._chances, self._first = [chance for law in laws for chance in law], law_of.repeat(2) << len(partners)
        self.is_fair = all(2 * chance == 1 for chance in self._chances)
        self._bits = np.array(list(map(first_bits, self._chances)), dtype=np.uint32)

    def make(self, halves: Array, given: Array, whole: Callable[[int, int], Uniform] | None) -> None:
        """Move both surfaces. Fair moves are ``given`` their coins plus the offset; others their numbers."""
        first, second, third, fourth = self._neighbours
        total = halves[first] + halves[second]
        total += halves[third]
        total += halves[fourth]
        if whole is None:
            total += given
        else:
            total += self.offset
            total += self._coins(halves, total >> 2, given, whole)
        total >>= 2
        kept = halves[self._kept]
        halves[self._own] = total
        halves[self._kept] = kept

    def _coins(self, halves: Array, low: Array, numbers: Array, whole: Callable[[int, int], Uniform]) -> Array:
        """Whether each face is to be high, by its number and by which of its partners are."""
        # Where a face can move, each partner is at its low value or one higher. Elsewhere the coin has no effect.
        pattern = low
        for k, partner in enumerate(self._partners):
            pattern += halves[partner] << k
        pattern &= 2 ** len(self._partners) - 1
        places = self._first + pattern
        bits = self._bits.take(places)
        coins, is_open = numbers < bits, numbers == bits
        for k in is_open.nonzero()[0].tolist():
            coins[k] = whole(numbers[k], k // 2).is_below(self._chances[places[k]])
        return coins


class Coupling:
    """Draws the states of a ``surface``, which must be attractive."""

    def __init__(self, surface: Surface) -> None:
        surface.require_attractive()
        self._surface, (rows, columns) = surface, surface.highest.shape
        # The faces with the same parities of row and column are stored together, so that a move of them is on slices.
        r, c = np.indices((rows, columns))
        self._plane, height, width = 2 * (r % 2) + c % 2, (rows + 1) // 2, (columns + 1) // 2
        self._place = (self._plane * height + r // 2) * width + c // 2
        self._parity, self._present = (r + c) % 2, self._place[surface.faces.present]
        extremes = np.stack([surface.lowest, surface.highest], axis=-1) >> 1
        self._start = np.zeros((4 * height * width, 2), np.int16 if np.abs(extremes).max() < 2**12 else np.int64)
        self._start[self._place] = extremes
        self._cells = np.pad(surface.links.cells, 1, constant_values=ABSENT)
        self._outer = defaultdict(list)
        for factor in surface.outer:
            for face in factor.faces():
                self._outer[face].append(factor)
        moves = surface.highest > surface.lowest
        is_inner = moves & np.all([self._around(step) != ABSENT for step in _AROUND], axis=0)
        is_inner.flat[list(self._outer)] = False
        self._moves = [*self._inner_moves(is_inner), *self._rim_moves(np.flatnonzero(moves & ~is_inner).tolist())]
        self._is_fair = all(move.is_fair for move in self._moves)

    def _around(self, step: tuple[int, int]) -> Array:
        """For each face, the vertex in one of the cells round it."""
        rows, columns = self._place.shape
        return self._cells[1 + step[0] :, 1 + step[1] :][:rows, :columns]

    def _factors(self, face: int) -> list[Factor]:
        r, c = divmod(face, self._place.shape[1])
        vertices = [node for node in self._cells[r : r + 2, c : c + 2].ravel().tolist() if node != ABSENT]
        return [*map(self._surface.factor, vertices), *self._outer.get(face, ())]

    def _inner_moves(self, is_inner: Array) -> Iterator[_Move]:
        """The faces between four vertices, one plane at a time."""
        for plane in range(4):
            if len(faces := np.flatnonzero(is_inner & (self._plane == plane))):
                kinds = [self._surface.kinds[self._around(step).flat[faces]] for step in _AROUND]
                one_each, number = numbered_rows(kinds, len(faces))
                laws = [_law(face, self._factors(face))[1] for face in faces[one_each].tolist()]
                places, (r, c) = self._place.flat[faces], divmod(faces[0], self._place.shape[1])
                law_of = np.zeros(places[-1] - places[0] + 1, dtype=np.intp)
                law_of[places - places[0]] = number
                starts = [int(self._place[r + dr, c + dc]) for dr, dc in ((0, 0), *_NEIGHBOURS, *_PARTNERS)]
                own, *others = (slice(start, start + len(law_of)) for start in starts)
                kept = np.setdiff1d(self._present[(places[0] < self._present) & (self._present < places[-1])], places)
                yield _Move(self._parity[r, c], own, others[:4], others[4:], laws, law_of, kept)

    def _rim_moves(self, faces: list[int]) -> Iterator[_Move]:
        """The other faces, in groups with the same parity and number of partners, and no partners among them."""
        groups = defaultdict(list)
        group_of: dict[int, int] = {}
        for face in faces:
            factors = self._factors(face)
            partners, law = _law(face, factors)
            neighbours = sorted({sum(pair) - face for factor in factors for pair in factor.sides if face in pair})
            group_of[face] = next(k for k in count() if k not in map(group_of.get, partners))
            seen = [face, *(neighbours * 4)[:4], *partners]
            groups[self._parity.flat[face], len(partners), group_of[face]].append((seen, law))
        for (parity, _, _), members in groups.items():
            own, *others = self._place.flat[np.array([seen for seen, _ in members]).T]
            yield _Move(parity, own, others[:4], others[4:], [law for _, law in members], np.arange(len(own)), own[:0])

    def _run(self, halves: Array, chance: Chance, block: int, sweeps: int) -> None:
        """Make the sweeps of one block of time."""
        sizes = [move.size for move in self._moves]
        drawn = (chance.coins if self._is_fair else chance.numbers)(block, sweeps * sum(sizes))
        given = np.split(drawn.reshape(sweeps, sum(sizes)), np.cumsum(sizes)[:-1], axis=1)
        if self._is_fair:
            given = [coins.astype(halves.dtype) + move.offset for coins, move in zip(given, self._moves, strict=True)]
        given = [np.stack([numbers, numbers], axis=-1).reshape(sweeps, -1) for numbers in given]
        for sweep, (k, move) in product(range(sweeps), enumerate(self._moves)):
            whole = None if self._is_fair else partial(chance.whole, name=(block, sweep, k))
            move.make(halves, given[k][sweep], whole)

    def draw(self, progress: bool) -> SpinArray:
        """Return a state, with a bar for each attempt if ``progress``. There is no bound on the time."""
        chance, halves = Chance(), self._start
        wanted = self._surface.depth() ** 2 + 1
        sweeps = max(1, min(wanted, _NUMBERS_AT_A_TIME // len(self._start)))
        blocks = -(-wanted // sweeps)
        while np.any(halves[self._present, 0] != halves[self._present, 1]):
            halves = self._start.copy()
            for block in with_progress(range(blocks)[::-1], progress, f"from {blocks * sweeps:,} sweeps back"):
                self._run(halves.ravel(), chance, block, sweeps)
            blocks *= 2
        return self._surface.spins(2 * halves[self._place, 0] + self._parity)
