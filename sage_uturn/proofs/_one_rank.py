"""
The theorem at one rank, for all shapes, from L and K alone.

T_w is a sum of elements σ of the Weyl group with rational coefficients. The monomial σ(z^(λ + δ)) is read column by
column, as the lattice is: each column weighs σ(z_1 ⋯ z_j) if j colours stand to its left. So both sides are weighted
automata, and one span serves every w.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from math import prod
from typing import NamedTuple

from ..algebra import END, Move, Weight, read_weight, variable
from ..drawing import Text
from ..equations import said
from ..lattice.vertex_model import VertexModel
from ..roots.cartan import TypeC, TypeD, Word
from ..support.aliases import Key, RationalFunction, Unchecked, Vector
from ..support.arguments import halve
from ..support.limits import require_within
from ..uturn import describe_u_turn_grid
from ._closure import ByClosure
from ._grid_columns import GridColumns
from ._setting import Setting, colors_of
from ._statements import theorem_of
from .counterexample import Counterexample

Place = tuple[int, bool]  # The number of colours so far, and whether the last of all had a bar.
_LATTICE, _MONOMIAL = "lattice", "monomial"


class _Column(NamedTuple):
    """A letter: the ``colors`` on top of a column, the ``place`` before it, and whether it ``is_last``."""

    colors: Vector
    place: Place
    is_last: bool


class _RankReader:
    """The lattice and the monomials of a ``setting`` at the rank ``n``. Each of the ``words`` has one claim."""

    def __init__(self, setting: Setting, n: int) -> None:
        require_within("transitions", (2 * n + 1) ** (2 * min(n, 50)), f"the grid of rank {n} may have {{}} cuts")
        self._setting, self._n, self._z = setting, n, [variable(f"z{i + 1}") for i in range(n)]
        self.columns = GridColumns(setting, n, [self._z])
        self.field, self.varying = self.columns.field, tuple[str, ...]()
        self.words = TypeC(n).all_words() if not setting.is_even else TypeD(n).all_words() if n > 1 else [()]
        self._expansion, self._operator = cache(self._expansion_of), cache(self._operator_of)
        self.claims: Sequence[Mapping[Unchecked, RationalFunction]] = list(map(self._claim, self.words))

    def _image(self, sigma: Vector, k: int) -> Weight:
        """σ(z_k), where σ is listed as a signed permutation."""
        return self._z[abs(sigma[k - 1]) - 1] ** (1 if sigma[k - 1] > 0 else -1)

    def _monomial(self, sigma: Vector, exponents: Sequence[int]) -> RationalFunction:
        z = (
            self.field.gen(abs(image) - 1) ** (e if image > 0 else -e)
            for image, e in zip(sigma, exponents, strict=True)
        )
        return prod(z, start=self.field.one())

    def _operator_of(self, sigma: Vector, i: int) -> list[RationalFunction]:
        """σ(A_i) and σ(B_i)."""
        if i == self._n:
            parts, images = self._setting.last_operator(), {"z": self._image(sigma, i)}
        else:
            parts, images = (
                self._setting.inner_operator(),
                {"z_i": self._image(sigma, i), "z_j": self._image(sigma, i + 1)},
            )
        return [self.columns.in_field(part.substituted(images)) for part in parts]

    def _in_type_c(self, word: Word) -> Word:
        """The last reflection of type D is s_n s_(n-1) s_n."""
        n = self._n
        return tuple(j for i in word for j in ((n, n - 1, n) if i == n and self._setting.is_even else (i,)))

    def _expansion_of(self, word: Word) -> dict[Vector, RationalFunction]:
        """The coefficients of T_w. Its last letter acts first, and σ (A + B s) = σ(A) σ + σ(B) σ s."""
        if not word:
            return {tuple(range(1, self._n + 1)): self.field.one()}
        found: dict[Vector, RationalFunction] = defaultdict(int)
        for sigma, c in self._expansion(word[:-1]).items():
            A, B = self._operator(sigma, word[-1])
            found[sigma] += c * A
            found[TypeC(self._n).act(word[-1:], sigma)] += c * B
        return {sigma: c for sigma, c in found.items() if c}

    def exits(self, word: Word) -> Vector:
        """Return the left ends of the Δ rows for a ``word``."""
        return TypeC(self._n).act(self._in_type_c(word), range(-1, -self._n - 1, -1))

    def _claim(self, word: Word) -> dict[Unchecked, RationalFunction]:
        shifts, start = self._setting.shifts(self._n), (0, False)
        F = prod(self.columns.in_field(z**d * self._setting.kappa(z)) for z, d in zip(self._z, shifts, strict=True))
        terms = self._expansion(self._in_type_c(word)).items()
        claim = {(_MONOMIAL, sigma, start): -F * c / self._monomial(sigma, shifts) for sigma, c in terms}
        left = tuple(spin for end in self.exits(word) for spin in (0, end))
        return claim | {(_LATTICE, left, start): self.field.one()}

    def _columns_after(self, place: Place) -> Iterator[_Column]:
        """The tops of all shapes: the colours come in their order, and the first column is not empty."""
        setting, n, j = self._setting, self._n, place[0]
        for size in range(0 if j else 1, min(n - j, 1 if setting.fermionic else n) + 1):
            colors = tuple(range(j + 1, j + size + 1))
            barred = tuple(-c for c in colors)
            may_be_negative = setting.is_even and colors == (n,)
            for own in (colors, barred) if may_be_negative else (colors,):
                yield _Column(own, place, False)
            if j + size < n or (setting.extended and size and not setting.in_half):
                continue
            yield _Column(barred if setting.extended and setting.kind == "atom" else colors, place, True)
            if may_be_negative and setting.twice_sigma:
                yield _Column(barred, place, True)

    def _monomial_weight(self, sigma: Vector, column: _Column) -> RationalFunction:
        """What one column contributes to σ(z^(λ + δ)), with the factors p2 of the half column."""
        setting, n, (j, is_negative) = self._setting, self._n, column.place
        exponents = [*[1] * j, *[0] * (n - j)]
        exponents[-1] *= -1 if is_negative else 1
        weight = self._monomial(sigma, exponents)
        if setting.is_even and column.colors == (-n,):  # The monomial with a negative part is T_n of the other.
            weight *= self._operator(sigma, n)[1]
        if setting.extended and column.is_last:
            halves = len(column.colors) if setting.kind == "atom" else 0
            weight *= self._monomial(sigma, [-1] * n) * self.columns.in_field(setting.constant("p2")) ** halves
        return weight

    def moves(self, state: tuple[str, Key, Place]) -> Iterator[Move]:
        """Yield each column that can follow a ``state``, with the next state and its weight."""
        side, spins, place = state
        for column in self._columns_after(place):
            after = place[0] + len(column.colors), place[1] or min(column.colors, default=0) < 0
            if side == _MONOMIAL:
                found = [(spins, self._monomial_weight(spins, column))]
            else:
                found = list(self.columns.moves(0, spins, column.colors, column.is_last))
            for right, weight in found:
                yield column, END if column.is_last else (side, right, after), weight

    def is_idle(self, letter: _Column) -> bool:
        """Return whether a ``letter`` is an empty whole column."""
        return not letter.colors and not letter.is_last

    def formula(self, claim: int, word: Sequence[_Column]) -> RationalFunction:
        """Return the right side of a ``claim`` on the top of a ``word``."""
        terms = ((state[1], c) for state, c in self.claims[claim].items() if state[0] == _MONOMIAL)
        return -sum(c * prod(self._monomial_weight(sigma, column) for column in word) for sigma, c in terms)


class OneRank(ByClosure):
    """The theorem of a ``setting``, which is given by its fields, at the rank ``n``."""

    method = "rank"

    def __init__(self, setting: Mapping[str, Unchecked], n: int) -> None:
        super().__init__(dict(setting), n)
        self._setting, self._n = Setting(**setting), n

    def statement(self) -> Text:
        """Return what is asserted."""
        ranks = said("the rank {}, every shape `λ` and every `w`, by its first reduced word", self._n)
        return theorem_of(self._setting, ranks)

    @cached_property
    def _reader(self) -> _RankReader:
        self._setting.require_local()
        return _RankReader(self._setting, self._n)

    def reader(self) -> _RankReader:
        """Return what reads the lattice and the monomials."""
        return self._reader

    def counterexample(self, word: Sequence[_Column], claim: int) -> Counterexample:
        """Return the shape of a ``word`` on which a ``claim`` fails. The lattice is summed again, as a model."""
        setting, n, reader = self._setting, self._n, self._reader
        starts = [(len(word) - 1 - k - setting.extended, c) for k, column in enumerate(word) for c in column.colors]
        shape = [halve(2 * (p - d) + setting.twice_sigma) for (p, _), d in zip(starts, setting.shifts(n), strict=True)]
        if setting.is_even and starts[-1][1] < 0:
            shape[-1] *= -1
        top, w = [reader.columns.spin_of(column.colors) for column in word], reader.words[claim]
        rows = [setting.rows(n, setting.extended and column.is_last) for column in word]
        tables = [gamma for gamma, _ in rows], [delta for _, delta in rows], setting.u_turn
        spins = None if setting.has_slots else [0, *colors_of(n)]
        model = VertexModel(*describe_u_turn_grid(tables, top, reader.exits(w), spins=spins).arguments())
        difference = read_weight(model.partition_function()) - reader.formula(claim, word)
        return Counterexample(
            model, top, [reader.columns.empty] * len(top), difference.in_sage(), None, tuple(shape), w
        )
