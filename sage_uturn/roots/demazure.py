r"""
Demazure characters, atoms and operators

These come from the operators

.. MATH::

    \pi_i f = \frac{f - z^{-\alpha_i} s_i f}{1 - z^{-\alpha_i}}, \qquad \overline\pi_i = \pi_i - 1,

and never from a lattice, so they are an independent check on the models. Types A, B, C and D are
supported; type `A_n` has `n + 1` variables. Spin weights use the variables ``x1, x2, ...`` with
`x_i^2 = z_i`.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..support.aliases import (
    CartanTypeLike,
    ExactNumber,
    Laurent,
    Ring,
    RingElement,
    ShapeLike,
    Vector,
    WeightLike,
    WeylLike,
)
from ..support.arguments import flag, halve
from ..support.arrays import delivered
from ..support.limits import require_within
from ..support.messages import warn
from ..support.polynomials import from_arrays, laurent_ring, terms_of
from ..support.signatures import with_keywords
from ._expansion import expand_terms
from ._strings import apply_operators
from .cartan import ALL_TYPES, Cartan, parse_cartan
from .shapes import parse_extremal
from .words import parse_word

KINDS = ("atom", "character")


Expansion = dict[tuple[ExactNumber, ...], RingElement]


def _of_shape(
    cartan_type: CartanTypeLike,
    shape: ShapeLike,
    w: WeylLike,
    weight: WeightLike,
    atom: bool,
    progress: bool,
    arrays: bool,
) -> Laurent:
    """The Demazure atom or character of the arguments as a user gave them."""
    cartan = parse_cartan(cartan_type, ALL_TYPES)
    highest, word = parse_extremal(cartan, shape, w, weight)
    if not atom:
        # A character depends only on the coset of w, whose shortest element is far cheaper at high rank.
        word = cartan.straighten(cartan.act(word, highest.doubled))[1]
        require_within("terms", highest.fewest_terms(word), "the character has at least {} terms")
    result = apply_operators(cartan, {highest.exponents: 1}, word, atom, highest.spin, progress)
    return delivered(laurent_ring(cartan.dimension, highest.spin), *result, flag(arrays, "arrays"))


@with_keywords
def demazure_character(
    cartan_type: CartanTypeLike,
    shape: ShapeLike = None,
    w: WeylLike = None,
    *,
    weight: WeightLike = None,
    progress: bool = False,
    arrays: bool = False,
) -> Laurent:
    r"""
    Return the Demazure character `D_w(\lambda) = \pi_w z^\lambda`.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``shape`` -- a partition, or half-integers for a spin weight
    - ``w`` -- a Weyl group element or a reduced word
    - ``weight`` -- the extremal weight `w\lambda`, in place of ``w``; the shape may then be left out
    - ``progress`` -- whether to show a progress bar
    - ``arrays`` -- whether to return :class:`.TermArrays`, which is faster than building the polynomial

    EXAMPLES::

        sage: from sage_uturn import demazure_character
        sage: demazure_character('C2', [2, 1], 's1*s2')
        z1^2*z2 + z1*z2^2 + z1^2*z2^-1 + z1 + z2 + z1^-1*z2^2
        sage: demazure_character('C2', weight=[-1, 2]) == _
        True
        sage: demazure_character('B2', [1/2, 1/2], 'w0')
        x1*x2 + x1*x2^-1 + x1^-1*x2 + x1^-1*x2^-1
    """
    return _of_shape(cartan_type, shape, w, weight, False, progress, arrays)


@with_keywords
def demazure_atom(
    cartan_type: CartanTypeLike,
    shape: ShapeLike = None,
    w: WeylLike = None,
    *,
    weight: WeightLike = None,
    progress: bool = False,
    arrays: bool = False,
) -> Laurent:
    r"""
    Return the Demazure atom `A_w(\lambda) = \overline\pi_w z^\lambda`.

    It is zero unless `w` is the shortest element that takes `\lambda` to `w\lambda`.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``shape`` -- a partition, or half-integers for a spin weight
    - ``w`` -- a Weyl group element or a reduced word
    - ``weight`` -- the extremal weight `w\lambda`, in place of ``w``; the shape may then be left out
    - ``progress`` -- whether to show a progress bar
    - ``arrays`` -- whether to return :class:`.TermArrays`, which is faster than building the polynomial

    EXAMPLES::

        sage: from sage_uturn import demazure_atom
        sage: demazure_atom('C2', [2, 1], [1, 2])
        z1 + z2 + z1^-1*z2^2
        sage: demazure_atom('C2', [1, 1], [1])
        0
    """
    return _of_shape(cartan_type, shape, w, weight, True, progress, arrays)


class _NoWeightError(ValueError, TypeError):
    """A monomial is outside the weight lattice. As a ``TypeError`` it makes Sage's ``==`` answer False."""


def read_spin(cartan: Cartan, names: Sequence[str], weights: Iterable[Vector], spin: bool | None) -> bool:
    r"""
    Return whether the variables with these ``names`` are the square roots of the `z_i`, in the type ``cartan``.

    ``spin`` is what the user said, if anything. The ``weights`` are the exponents that occur.

    EXAMPLES::

        sage: from sage_uturn.roots.cartan import TypeB
        sage: from sage_uturn.roots.demazure import read_spin
        sage: read_spin(TypeB(2), ('x1', 'x2'), [(3, -1)], None)
        True
    """
    if spin is None:
        spin = cartan.has_spin_weights and names == laurent_ring(cartan.dimension, True).variable_names()
    elif flag(spin, "spin") and not cartan.has_spin_weights:
        raise ValueError(f"type {cartan.letter} has no spin weights")
    if spin and any(len({x % 2 for x in weight}) > 1 for weight in weights):
        raise _NoWeightError(
            "a monomial mixes odd and even powers of the spin variables (x_i^2 = z_i); "
            "pass spin=False if the variables are the z_i themselves"
        )
    return spin


def warn_if_reversed(names: Sequence[str]) -> None:
    r"""
    Warn if the ``names`` of the variables are numbered downwards, as those of Sage's key polynomials are.

    EXAMPLES::

        sage: from sage_uturn.roots.demazure import warn_if_reversed
        sage: warn_if_reversed(('z1', 'z2'))
    """
    numbers = [int(match[1]) for name in names if (match := re.fullmatch(r"\D+(\d+)", name))]
    if len(numbers) == len(names) > 1 and all(a > b for a, b in pairwise(numbers)):
        warn(
            f"the variables are read by their places, so {names[0]} is the first coordinate; "
            "DemazureRing reads them by their numbers"
        )


def _read_polynomial(cartan: Cartan, f: Laurent, spin: bool | None) -> tuple[Ring, dict[Vector, RingElement], bool]:
    """Return the Laurent ring of ``f``, its terms, and whether its variables are square roots."""
    size = cartan.dimension
    if parent(f) in (int, ZZ, QQ):
        f = laurent_ring(size, bool(spin), QQ if parent(f) is QQ else ZZ)(f)
    if not isinstance(f, (LaurentPolynomial, MPolynomial, Polynomial)):
        raise TypeError(f"f must be a polynomial or Laurent polynomial, not an element of {parent(f)}")
    ring = f.parent()
    names = ring.variable_names()
    if len(names) != size:
        raise ValueError(f"{cartan} acts on {size} variables, but the ring of f has {len(names)}")
    if not ring.base_ring().is_exact():
        raise TypeError(f"the coefficients must be exact, not in {ring.base_ring()}")
    if not isinstance(f, LaurentPolynomial):
        ring = LaurentPolynomialRing(ring.base_ring(), size, names)
    warn_if_reversed(names)
    terms = terms_of(f)
    spin = read_spin(cartan, names, terms, spin)
    if ring.base_ring() is ZZ:
        terms = {exponent: int(c) for exponent, c in terms.items()}
    return ring, terms, spin


def _operate(cartan_type: CartanTypeLike, f: Laurent, w: WeylLike, spin: bool | None, atom: bool) -> Laurent:
    cartan = parse_cartan(cartan_type, ALL_TYPES)
    ring, terms, spin = _read_polynomial(cartan, f, spin)
    return from_arrays(ring, *apply_operators(cartan, terms, parse_word(cartan, w), atom, spin))


@with_keywords
def demazure_operator(cartan_type: CartanTypeLike, f: Laurent, w: WeylLike, *, spin: bool | None = None) -> Laurent:
    r"""
    Return `\pi_w f`, where the last letter of ``w`` acts first.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``f`` -- a polynomial or Laurent polynomial over any exact ring
    - ``w`` -- a Weyl group element or a reduced word
    - ``spin`` -- whether the variables are the square roots of the `z_i`; by default, they are exactly when
      the type is B or D and they are named ``x1, x2, ...``

    EXAMPLES::

        sage: from sage_uturn import demazure_operator
        sage: R.<z1, z2> = LaurentPolynomialRing(ZZ, 2)
        sage: demazure_operator('C2', z1^2 + z2^-3, [2])
        z1^2 - z2 - z2^-1
    """
    return _operate(cartan_type, f, w, spin, False)


@with_keywords
def atom_operator(cartan_type: CartanTypeLike, f: Laurent, w: WeylLike, *, spin: bool | None = None) -> Laurent:
    r"""
    Return `\overline\pi_w f`, where the last letter of ``w`` acts first.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``f`` -- a polynomial or Laurent polynomial over any exact ring
    - ``w`` -- a Weyl group element or a reduced word
    - ``spin`` -- as for :func:`demazure_operator`

    EXAMPLES::

        sage: from sage_uturn import atom_operator
        sage: R.<z1, z2> = LaurentPolynomialRing(ZZ, 2)
        sage: atom_operator('C2', z1^2*z2, 's2*s1')
        z1 + z1*z2^-2
    """
    return _operate(cartan_type, f, w, spin, True)


def _expand(cartan_type: CartanTypeLike, f: Laurent, spin: bool | None, atom: bool) -> Expansion:
    cartan = parse_cartan(cartan_type, ALL_TYPES)
    ring, terms, spin = _read_polynomial(cartan, f, spin)
    expansion = expand_terms(cartan, terms, atom, spin)
    return {tuple(halve(x if spin else 2 * x) for x in mu): ring.base_ring()(c) for mu, c in expansion.items()}


@with_keywords
def atom_expansion(cartan_type: CartanTypeLike, f: Laurent, *, spin: bool | None = None) -> Expansion:
    r"""
    Return the expansion of ``f`` in Demazure atoms.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``f`` -- a polynomial or Laurent polynomial over any exact ring
    - ``spin`` -- as for :func:`demazure_operator`

    OUTPUT: a dictionary ``{mu: c}`` such that ``f`` is the sum of the
    ``c * demazure_atom(cartan_type, weight=mu)``

    EXAMPLES::

        sage: from sage_uturn import atom_expansion, demazure_character
        sage: atom_expansion('C2', demazure_character('C2', [2, 1], [1, 2]))
        {(-1, 2): 1, (1, 2): 1, (2, -1): 1, (2, 1): 1}
    """
    return _expand(cartan_type, f, spin, True)


@with_keywords
def character_expansion(cartan_type: CartanTypeLike, f: Laurent, *, spin: bool | None = None) -> Expansion:
    r"""
    Return the expansion of ``f`` in Demazure characters.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``f`` -- a polynomial or Laurent polynomial over any exact ring
    - ``spin`` -- as for :func:`demazure_operator`

    OUTPUT: a dictionary ``{mu: c}`` such that ``f`` is the sum of the
    ``c * demazure_character(cartan_type, weight=mu)``

    EXAMPLES::

        sage: from sage_uturn import character_expansion, demazure_atom
        sage: character_expansion('C2', demazure_atom('C2', [2, 1], [1, 2]))
        {(-1, 2): 1, (1, 2): -1, (2, -1): -1, (2, 1): 1}
    """
    return _expand(cartan_type, f, spin, False)
