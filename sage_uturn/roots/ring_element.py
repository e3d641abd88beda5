r"""
Elements of the Demazure ring

The operators act on atoms and characters by these rules, without expanding them. Here `h` is the value of the simple
coroot `i` on `\mu`, and `\overline\pi_i = \pi_i - 1`.

.. csv-table::
   :header-rows: 1
   :delim: |

   element | `h > 0` | `h = 0` | `h < 0`
   `\pi_i K_\mu` | `K_{s_i \mu}` | `K_\mu` | `K_\mu`
   `\pi_i A_\mu` | `A_\mu + A_{s_i \mu}` | `A_\mu` | 0
"""

from numbers import Integral

from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..support.aliases import Laurent, Reduced, RingElement, WeightLike, WeylLike
from ..support.arguments import flag, plain_half
from ..support.limits import require_within
from ..support.polynomials import from_terms, laurent_ring, terms_of
from ..support.saving import plain
from ._expansion import Terms
from ._ring_input import POLYNOMIALS
from ._ring_terms import doubled, from_doubled, from_monomials
from ._strings import apply_operators
from .cartan import Word
from .words import parse_word

_PAIRS_PER_TRANSITION = 100  # Of terms that are multiplied.


def _is_positive(c: RingElement) -> bool:
    """Whether a rational number is not negative, or a polynomial has no negative coefficient."""
    if isinstance(c, POLYNOMIALS):
        return all(map(_is_positive, c.coefficients()))
    if parent(c) not in (ZZ, QQ):
        raise TypeError(f"positivity is defined for rational numbers and polynomials over them, not in {parent(c)}")
    return bool(c >= 0)


def _most_terms(f: Terms, g: Terms) -> int:
    """A bound on the number of terms of a product: the pairs of terms, or the weights in a box."""
    box = 2  # Integer and half-integer weights.
    for first, second in zip(zip(*f, strict=True), zip(*g, strict=True), strict=True):
        box *= (max(first) - min(first) + max(second) - min(second)) // 2 + 1
    return min(len(f) * len(g), box)


class DemazureRingElement(IndexedFreeModuleElement):
    r"""
    A linear combination of monomials, of atoms or of characters.

    EXAMPLES::

        sage: from sage_uturn import DemazureRing
        sage: A = DemazureRing('C2').atoms()
        sage: f = A[0, 1] * A[0, 1] - 2; f
        -2*A[0, 0] + A[0, 2] - A[1, 1]
        sage: latex(f), f.support()[0] in A.indices()
        (-2 A_{(0, 0)} + A_{(0, 2)} - A_{(1, 1)}, True)
    """

    def _monomial_terms(self) -> Terms:
        return self.parent().rule().summed(doubled(self))

    def __reduce__(self) -> Reduced:
        return self.parent(), ({tuple(map(plain_half, mu)): plain(c) for mu, c in doubled(self).items()},)

    def __getitem__(self, weight: WeightLike) -> RingElement:
        return super().__getitem__(self.parent().indices()(weight))

    def coefficient(self, weight: WeightLike) -> RingElement:
        r"""
        Return the coefficient of the basis element of this ``weight``, as ``f[weight]`` does.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: A = DemazureRing('C2').atoms()
            sage: (A[0, 1]^2).coefficient([1, 1])
            -1
        """
        return self[weight]

    def _mul_(self, other: "DemazureRingElement") -> "DemazureRingElement":
        """The product as Laurent polynomials, expanded in this basis again."""
        basis, f, g = self.parent(), self._monomial_terms(), other._monomial_terms()
        if not f or not g:
            return basis.zero()
        require_within("terms", _most_terms(f, g), "the product may have {} terms")
        require_within(
            "transitions", len(f) * len(g) // _PAIRS_PER_TRANSITION, "the product takes the time of {} transitions"
        )
        ring = laurent_ring(basis.rule().cartan.dimension, True, basis.base_ring())
        try:
            return from_monomials(basis, terms_of(from_terms(ring, f) * from_terms(ring, g)))
        except OverflowError:
            raise ValueError("the exponents of the product are too large for Sage's polynomials") from None

    def __invert__(self) -> "DemazureRingElement":
        if not self.is_unit():
            raise ValueError(f"{self} has no inverse: only a monomial with an invertible coefficient has one")
        ((mu, c),) = self._monomial_terms().items()
        return from_monomials(self.parent(), {tuple(-x for x in mu): self.base_ring()(~c)})

    def is_unit(self) -> bool:
        r"""
        Return whether this is one monomial, with an invertible coefficient.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: K = DemazureRing('C2').characters()
            sage: K[1, 0].is_unit(), K[0, 1].is_unit(), K[1, 0]^-1
            (True, False, K[-1, 0] - K[0, -1])
        """
        coefficients = list(self._monomial_terms().values())
        return len(coefficients) == 1 and coefficients[0].is_unit()

    def expand(self, spin: bool | None = None) -> Laurent:
        r"""
        Return the Laurent polynomial, in the `z_i` or, if ``spin``, in their square roots ``x1, x2, ...``.

        By default it is in the square roots exactly if a spin weight occurs.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: A = DemazureRing('B2').atoms()
            sage: A[0, -1].expand(), (A[0, -1] + A[1/2, -1/2]).expand()
            (1 + z2^-1, x1*x2^-1 + 1 + x2^-2)
        """
        cartan, terms = self.parent().rule().cartan, self._monomial_terms()
        has_halves = any(mu[0] % 2 for mu in terms)
        spin = has_halves if spin is None else flag(spin, "spin")
        if spin and not cartan.has_spin_weights:
            raise ValueError(f"type {cartan.letter} has no spin weights")
        if has_halves and not spin:
            raise ValueError("a spin weight occurs, so the polynomial needs the square roots of the z_i")
        terms = terms if spin else {tuple(x // 2 for x in mu): c for mu, c in terms.items()}
        return from_terms(laurent_ring(cartan.dimension, spin, self.base_ring()), terms)

    def _word(self, w: WeylLike) -> Word:
        return parse_word(self.parent().rule().cartan, [w] if isinstance(w, Integral) else w)

    def _pi(self, i: int) -> "DemazureRingElement":
        """The image under π_i."""
        basis, (cartan, kind) = self.parent(), self.parent().rule()
        if kind == "monomial":
            exponents, values = apply_operators(cartan, doubled(self), (i,), atom=False, spin=True)
            return from_doubled(basis, zip(map(tuple, exponents.tolist()), values, strict=True))
        image = []
        for mu, c in doubled(self).items():
            height, reflected = cartan.pairing(i, mu), cartan.act((i,), mu)
            if kind == "character":
                image.append((reflected if height > 0 else mu, c))
            elif height >= 0:
                image += [(nu, c) for nu in {mu, reflected}]
        require_within("terms", len(image), "a Demazure operator gives {} terms")
        return from_doubled(basis, image)

    def demazure_operator(self, w: WeylLike) -> "DemazureRingElement":
        r"""
        Return the image under `\pi_w`, for an element ``w``, a reduced word or one index. The last letter acts first.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: R = DemazureRing('C2')
            sage: R.characters()[2, 1].demazure_operator([1, 2]), R.atoms()[2, 1].demazure_operator(1)
            (K[-1, 2], A[1, 2] + A[2, 1])
        """
        image = self
        for i in reversed(self._word(w)):
            image = image._pi(i)
        return image

    def atom_operator(self, w: WeylLike) -> "DemazureRingElement":
        r"""
        Return the image under `\overline\pi_w`, with ``w`` as for :meth:`demazure_operator`.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms()[2, 1].atom_operator('s1*s2')
            A[-1, 2]
        """
        image = self
        for i in reversed(self._word(w)):
            image = image._pi(i) - image
        return image

    def weyl_group_action(self, w: WeylLike) -> "DemazureRingElement":
        r"""
        Return the image under ``w``, which takes each `z^\mu` to `z^{w \mu}`.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').monomials()[2, 1].weyl_group_action('s1*s2')
            M[-1, 2]
        """
        basis, word = self.parent(), self._word(w)
        return from_monomials(basis, {basis.rule().cartan.act(word, mu): c for mu, c in self._monomial_terms().items()})

    def _is_positive_in(self, kind: str) -> bool:
        _is_positive(self.base_ring().one())  # The base ring is judged, even if this is zero.
        return all(map(_is_positive, getattr(self.parent().realization_of(), kind)()(self).coefficients()))

    def is_monomial_positive(self) -> bool:
        r"""
        Return whether no monomial has a negative coefficient, in the sense of :meth:`is_atom_positive`.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: A = DemazureRing('C2').atoms()
            sage: (A[0, 2] - A[1, 1]).is_monomial_positive()
            True
        """
        return self._is_positive_in("monomials")

    def is_atom_positive(self) -> bool:
        r"""
        Return whether no atom has a negative coefficient. A coefficient that is a polynomial may have none either.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: K = DemazureRing('C2').characters()
            sage: (K[0, 1] - K[1, 0]).is_atom_positive(), (K[1, 0] - K[0, 1]).is_atom_positive()
            (True, False)
        """
        return self._is_positive_in("atoms")

    def is_character_positive(self) -> bool:
        r"""
        Return whether no character has a negative coefficient, in the sense of :meth:`is_atom_positive`.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: A = DemazureRing('C2').atoms()
            sage: A[0, 1].is_character_positive(), (A[0, 1] + A[1, 0]).is_character_positive()
            (False, True)
        """
        return self._is_positive_in("characters")
