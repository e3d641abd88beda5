r"""
Demazure--Whittaker and Demazure--Lusztig operators

They come from the Demazure operators `\pi_i` and never from a lattice, so they are an independent check on the
:doc:`deformed models </deformed>`. With `y = z^{-\alpha_i}`,

.. MATH::

    \text{Whittaker: } T_i f = (1 - c y)\, \pi_i f - f, \qquad \text{Lusztig: } T_i f = \pi_i((1 - c y) f) - f.

The parameter `c` is `t` for the last root of type B or C, and `q` for every other. Both families satisfy the braid
relations and `(T_i - c)(T_i + 1) = 0`. At `q = t = 0` both are the atom operators `\pi_i - 1`.

A parameter is a number, a name, or any exact rational function or its text. The result lies in the Laurent ring of
`f` if that holds the parameters. Otherwise it lies in one flat ring, with the parameters after `z`.
"""

from operator import mul

from ..support.aliases import BoltzmannLike, CartanTypeLike, RingElement, ShapeLike, WeylLike
from ..support.arguments import flag, one_of
from ..support.limits import require_within
from ..support.polynomials import laurent_ring
from ._operands import read_operands
from .cartan import ALL_TYPES, Cartan, parse_cartan
from .demazure import KINDS
from .hecke import HeckeOperators
from .shapes import parse_shape
from .words import parse_word


def _parameters(cartan: Cartan, q: BoltzmannLike, t: BoltzmannLike) -> tuple[dict[str, BoltzmannLike], tuple[str, str]]:
    """The values by their names, and the names that the two lengths of roots have."""
    if isinstance(q, bool) or isinstance(t, bool):
        raise TypeError(f"q and t are numbers or variables, not {q!r} and {t!r}")
    if t is None:
        return {"q": q}, ("q", "q")
    if len(cartan.root(cartan.rank)) == 2:
        raise ValueError(f"all the roots of {cartan} have the parameter q, so leave t out")
    return {"q": q, "t": t}, ("q", "t")


def _operate(
    fermionic: bool,
    cartan_type: CartanTypeLike,
    f: BoltzmannLike,
    w: WeylLike,
    q: BoltzmannLike,
    t: BoltzmannLike,
    kind: str,
    inverse: bool,
    spin: bool | None,
) -> RingElement:
    """T_w f or its inverse, from a user's arguments: Demazure-Whittaker if fermionic, else Demazure-Lusztig."""
    cartan, is_atom = parse_cartan(cartan_type, ALL_TYPES), one_of(KINDS, kind, "kind") == "atom"
    word, (values, names) = parse_word(cartan, w), _parameters(cartan, q, t)
    given, spin = read_operands(cartan, f, values, spin, flag(inverse, "inverse"))
    T = HeckeOperators(cartan, fermionic, is_atom, names, spin, given.constants)
    return given.result(T.apply_inverse(given.terms, word) if inverse else T.apply(given.terms, word))


def demazure_whittaker_operator(
    cartan_type: CartanTypeLike,
    f: BoltzmannLike,
    w: WeylLike,
    q: BoltzmannLike = "q",
    t: BoltzmannLike = None,
    kind: str = "atom",
    inverse: bool = False,
    spin: bool | None = None,
) -> RingElement:
    r"""
    Return `T_w f` for `T_i f = (1 - c z^{-\alpha_i}) \pi_i f - f`, where the last letter of ``w`` acts first.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``f`` -- a Laurent polynomial, or its text. The Weyl group acts on the variables z1, z2, ... or x1, x2, ...;
      a ring with other names must have just enough of them, beside those in the parameters.
    - ``w`` -- a Weyl group element or a reduced word
    - ``q`` -- the parameter of the roots `\epsilon_i \pm \epsilon_j`
    - ``t`` -- that of the other roots in types B and C; by default it is ``q``
    - ``kind`` -- ``'atom'``, or ``'character'`` for `T_i + 1 - c` in place of each `T_i`
    - ``inverse`` -- whether to apply the inverse of the whole operator; no parameter may then be zero
    - ``spin`` -- as for :func:`.demazure_operator`

    EXAMPLES::

        sage: from sage_uturn import demazure_whittaker_operator
        sage: f = demazure_whittaker_operator('C1', 'z1', 's1', 'q', 't'); f
        -z1^-1*t + z1^-1 - z1^-3*t
        sage: demazure_whittaker_operator('C1', f, 's1', 'q', 't', inverse=True)
        z1
        sage: R.<a, b> = LaurentPolynomialRing(ZZ, 2)
        sage: demazure_whittaker_operator('A1', a, [1], 2, kind='character')
        -a - b - 2*a^-1*b^2
    """
    return _operate(True, cartan_type, f, w, q, t, kind, inverse, spin)


def demazure_lusztig_operator(
    cartan_type: CartanTypeLike,
    f: BoltzmannLike,
    w: WeylLike,
    q: BoltzmannLike = "q",
    t: BoltzmannLike = None,
    kind: str = "atom",
    inverse: bool = False,
    spin: bool | None = None,
) -> RingElement:
    r"""
    Return `T_w f` for `T_i f = \pi_i((1 - c z^{-\alpha_i}) f) - f`, where the last letter of ``w`` acts first.

    With `t = q` this `T_i` is that of Sage's ``demazure_lusztig_operators(q, -1, convention='dominant')``. On
    `z^\lambda` it gives a nonsymmetric Hall--Littlewood polynomial.

    INPUT:

    - ``cartan_type``, ``f``, ``w``, ``q``, ``t``, ``kind``, ``inverse``, ``spin`` -- as for
      :func:`demazure_whittaker_operator`

    EXAMPLES::

        sage: from sage_uturn import demazure_lusztig_operator
        sage: demazure_lusztig_operator('C2', 'z1*z2', 's1*s2')
        -q + 1 + z1^-1*z2
        sage: demazure_lusztig_operator('B2', 1, 'w0', 'q', 't')
        q^2*t^2
    """
    return _operate(False, cartan_type, f, w, q, t, kind, inverse, spin)


def _spherical(
    fermionic: bool, cartan_type: CartanTypeLike, shape: ShapeLike, q: BoltzmannLike, t: BoltzmannLike, all_roots: bool
) -> RingElement:
    """The spherical sum of z^λ, with a factor for each positive root, or only for those not orthogonal to λ."""
    cartan = parse_cartan(cartan_type, ALL_TYPES)
    highest, (values, names) = parse_shape(cartan, shape), _parameters(cartan, q, t)
    require_within("terms", highest.fewest_terms(cartan.long_word()), "the character has at least {} terms")
    if all_roots:
        require_within("terms", cartan.group_order(), "the product over the roots has at least {} terms")
    given, _ = read_operands(cartan, laurent_ring(cartan.dimension, highest.spin).one(), values, highest.spin)
    roots = [root for root in cartan.positive_roots() if all_roots or sum(map(mul, root, highest.doubled)) > 0]
    T = HeckeOperators(cartan, fermionic, True, names, highest.spin, given.constants)
    return given.result(T.spherical(highest.exponents, roots))


def casselman_shalika(
    cartan_type: CartanTypeLike, shape: ShapeLike, q: BoltzmannLike = "q", t: BoltzmannLike = None
) -> RingElement:
    r"""
    Return `\chi_\lambda \prod_{\alpha > 0} (1 - c_\alpha z^{-\alpha})`, where `\chi_\lambda` is the character.

    This is the sum of the Demazure--Whittaker `T_w z^\lambda` over all `w`, but it is not computed so.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``shape`` -- a partition, or half-integers for a spin weight
    - ``q``, ``t`` -- as for :func:`demazure_whittaker_operator`

    EXAMPLES::

        sage: from sage_uturn import casselman_shalika
        sage: casselman_shalika('A1', [1])
        -z2*q - z1^-1*z2^2*q + z1 + z2
    """
    return _spherical(True, cartan_type, shape, q, t, all_roots=True)


def hall_littlewood_polynomial(
    cartan_type: CartanTypeLike,
    shape: ShapeLike,
    q: BoltzmannLike = "q",
    t: BoltzmannLike = None,
    monic: bool = True,
) -> RingElement:
    r"""
    Return the Hall--Littlewood polynomial `P_\lambda`, in which `z^\lambda` has the coefficient 1.

    It is `\pi_{w_0} (z^\lambda \prod (1 - c_\alpha z^{-\alpha}))`, over the positive roots that are not orthogonal
    to `\lambda`. The product over all positive roots gives the sum of the Demazure--Lusztig `T_w z^\lambda` over
    all `w`, which is `P_\lambda` times the Poincaré polynomial of the stabiliser of `\lambda`.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``shape`` -- a partition, or half-integers for a spin weight
    - ``q``, ``t`` -- as for :func:`demazure_whittaker_operator`
    - ``monic`` -- ``False`` for the product over all positive roots

    EXAMPLES::

        sage: from sage_uturn import hall_littlewood_polynomial
        sage: hall_littlewood_polynomial('A1', [2])
        -z1*z2*q + z1^2 + z1*z2 + z2^2
        sage: hall_littlewood_polynomial('C2', [], 'q', 't', monic=False).factor()
        (t + 1) * (q + 1) * (q*t + 1)
    """
    return _spherical(False, cartan_type, shape, q, t, all_roots=not flag(monic, "monic"))
