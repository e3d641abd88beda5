r"""
Hecke operators with formal parameters

For a root `\alpha` and a parameter `c`, put `y = z^{-\alpha}`, and let `\pi` be the Demazure operator of `\alpha`:

.. MATH::

    \text{fermionic: } T f = (1 - cy)\, \pi f - f, \qquad \text{bosonic: } T f = \pi((1 - cy) f) - f.

Both satisfy `(T - c)(T + 1) = 0`. The operator of characters is `T + 1 - c = c T^{-1}`.

A parameter is one more variable here, so a term has the exponents of `z`, then those of any constants, and then
those of the parameters. Nothing here looks at a lattice.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from ..support.aliases import Array, Laurent, RingElement, Vector
from ..support.polynomials import laurent_ring, terms_of
from ._strings import PackedTerms
from .cartan import Cartan, TypeC, Word


class Formal(NamedTuple):
    r"""
    A Laurent polynomial, as a row of ``exponents`` for each of its ``coefficients``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.hecke import HeckeOperators
        sage: f = HeckeOperators(TypeC(1), False, True).apply({(1r,): 1r}, [1r])
        sage: f.exponents.tolist(), f.coefficients
        ([[-1, 0, 0]], [1])
    """

    exponents: Array
    coefficients: list[RingElement]


class HeckeOperators:
    r"""
    The operators `T_i` of the type ``cartan``, which are ``fermionic`` or bosonic, for an ``atom`` or a character.

    The ``parameters`` are `q` for the roots `\epsilon_i \pm \epsilon_j`, and `t` for the others; a name may stand
    for both. If ``spin``, the variables are the square roots of the `z_i`. A term has the exponents of so many
    ``constants``.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.hecke import HeckeOperators
        sage: HeckeOperators(TypeC(2), True, True, ('q', 'q')).names
        ('q',)
    """

    def __init__(
        self,
        cartan: Cartan,
        fermionic: bool,
        atom: bool,
        parameters: Sequence[str] = ("q", "t"),
        spin: bool = False,
        constants: int = 0,
    ) -> None:
        self.cartan, self._fermionic, self._atom, self._spin = cartan, fermionic, atom, spin
        self.names = tuple(dict.fromkeys(parameters))
        self._given = cartan.dimension + constants  # So many exponents come before those of the parameters.
        self._ring = laurent_ring(self._given + len(self.names))
        self._parameters = [self._ring.gen(self._given + self.names.index(name)) for name in parameters]

    def _power(self, root: Sequence[int]) -> Laurent:
        """z^root."""
        exponents = [(2 if self._spin else 1) * x for x in root]
        return self._ring.monomial(*exponents, *[0] * (self._ring.ngens() - len(exponents)))

    def _parameter(self, root: Sequence[int]) -> Laurent:
        has_two_coordinates = len([x for x in root if x]) == 2
        return self._parameters[0 if has_two_coordinates else 1]

    def _factor(self, root: Sequence[int]) -> Laurent:
        """1 - c z^(-root)."""
        return 1 - self._parameter(root) * self._power([-x for x in root])

    def _simple_root(self, i: int) -> list[int]:
        return [self.cartan.root(i).get(k, 0) for k in range(self.cartan.dimension)]

    def _times(self, factor: Laurent, f: PackedTerms) -> PackedTerms:
        return f.times({exponents: int(c) for exponents, c in terms_of(self._ring(factor)).items()})

    def _pi(self, i: int, f: PackedTerms) -> PackedTerms:
        return f.demazure(self.cartan, i, atom=False, spin=self._spin)

    def _step(self, i: int, f: PackedTerms, atom: bool) -> PackedTerms:
        """T_i f, or (T_i + 1 - c) f."""
        root = self._simple_root(i)
        if self._fermionic:
            main = self._times(self._factor(root), self._pi(i, f))
        else:
            main = self._pi(i, self._times(self._factor(root), f))
        return main.plus(self._times(-ZZ.one() if atom else -self._parameter(root), f))

    def _packed(self, terms: Mapping[Vector, RingElement], steps: int) -> PackedTerms:
        """The terms, with room for so many steps. Each moves an exponent of z by at most a root."""
        reaches = [max((abs(exponents[k]) for exponents in terms), default=0) for k in range(self._given)]
        spectral = max(reaches[: self.cartan.dimension]) + (4 if self._spin else 2) * steps
        reaches[: self.cartan.dimension] = [spectral] * self.cartan.dimension
        return PackedTerms.of(terms, [*reaches, *[steps] * len(self.names)])

    def apply(self, terms: Mapping[Vector, RingElement], word: Word) -> Formal:
        """Return `T_w` of some ``terms``, where the last letter of the ``word`` acts first."""
        f = self._packed(terms, len(word))
        for i in reversed(word):
            f = self._step(i, f, self._atom)
        return Formal(*f.arrays())

    def apply_inverse(self, terms: Mapping[Vector, RingElement], word: Word) -> Formal:
        """Undo :meth:`apply` on some ``terms``, for this ``word``."""
        f = self._packed(terms, len(word))
        for i in word:
            f = self._times(self._parameter(self._simple_root(i)) ** -1, self._step(i, f, not self._atom))
        return Formal(*f.arrays())

    def _all_images(self, terms: Mapping[Vector, RingElement]) -> dict[Word, PackedTerms]:
        words = self.cartan.all_words()
        found: dict[Word, PackedTerms] = {(): self._packed(terms, len(words[-1]))}
        for word in words[1:]:
            # The tail of a first reduced word is one too.
            found[word] = self._step(word[0], found[word[1:]], self._atom)
        return found

    def apply_each(self, terms: Mapping[Vector, RingElement]) -> Iterator[tuple[Word, Formal]]:
        """Return each word with its `T_w` of some ``terms``, the shortest first."""
        return ((word, Formal(*f.arrays())) for word, f in self._all_images(terms).items())

    def apply_sum(self, terms: Mapping[Vector, RingElement]) -> Formal:
        """Return the sum of all the `T_w` of some ``terms``."""
        return Formal(*reduce(PackedTerms.plus, self._all_images(terms).values()).arrays())

    def spherical(self, weight: Vector, roots: Sequence[Vector]) -> Formal:
        r"""
        Return `D \pi_{w_0} z^\lambda` for fermions and `\pi_{w_0} (D z^\lambda)` for bosons.

        Here `\lambda` is a ``weight``, and `D` is the product of `1 - c z^{-\alpha}` over some ``roots``.
        """

        def symmetrized(f: PackedTerms) -> PackedTerms:
            for i in self.cartan.long_word():
                f = self._pi(i, f)
            return f

        def times_product(f: PackedTerms) -> PackedTerms:
            for root in roots:
                f = self._times(self._factor(root), f)
            return f

        f = self._packed({(*weight, *[0] * (self._given - len(weight))): 1}, len(roots))
        result = times_product(symmetrized(f)) if self._fermionic else symmetrized(times_product(f))
        return Formal(*result.arrays())


class UTurnOperators(HeckeOperators):
    r"""
    The operators of a ``rank``, ``fermionic`` or not, for an ``atom`` or not, with the `T_n` of the general U-turn.

    The parameters are `q, p_0, p_1, p_2`. With `x = 1/z_n` and `P = p_0 + p_1 x + p_2 x^2`,

    .. MATH::

        \text{plain: } T_n f = p_2 x f + x P \frac{f - s_n f}{1 - x^2}, \qquad
        \text{extended: } T_n f = (p_1 x + p_2 x^2) f + x^2 P \frac{f - s_n f}{1 - x^2}.

    For characters add `e`, which is `p_0 + p_2` if the grid is ``extended``, and else `p_1`. A term has the exponents
    of so many ``constants``.

    EXAMPLES::

        sage: from sage_uturn.roots.hecke import UTurnOperators
        sage: UTurnOperators(2, True, True, False).names
        ('q', 'p0', 'p1', 'p2')
    """

    def __init__(self, rank: int, fermionic: bool, atom: bool, extended: bool, constants: int = 0) -> None:
        super().__init__(TypeC(rank), fermionic, atom, ("q", "p0", "p1", "p2"), False, constants)
        self._extended = extended

    def _step(self, i: int, f: PackedTerms, atom: bool) -> PackedTerms:
        """T_i f, or its character form. For i = n it is the formula of the class."""
        if i < self.cartan.rank:
            return super()._step(i, f, atom)
        x, (_, p0, p1, p2) = self._ring.gen(i - 1) ** -1, self._parameters
        P = p0 + p1 * x + p2 * x**2
        # The atom operator of type C gives x^2 (f - s_n f) / (1 - x^2).
        divided = f.demazure(self.cartan, i, atom=True, spin=False)
        if self._extended:
            of_f, of_divided, e = p1 * x + p2 * x**2, P, p0 + p2
        else:
            of_f, of_divided, e = p2 * x, P * x**-1, p1
        return self._times(of_f if atom else of_f + e, f).plus(self._times(of_divided, divided))
