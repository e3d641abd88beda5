r"""
One family for the types B, C, D and BC

The constants `a`, `b`, `c` have `abc = 0`. Put `t = -(ab + ac + bc)` and

.. MATH::

    k_1(z) = z^{-2} (1 - az) (1 - bz) (1 - c/z).

Type C is `(0, 0, 0)`, type B is `(-1, 0, 0)` and type D is `(1, -1, 0)`. Up to a factor `z^{1/2}` at each U-turn, the
spin weights of B are `(0, 0, -1)` and those of D are `(1, 0, -1)`. See :doc:`/type_d`, and
:doc:`/proofs` for the proof of the identity.
"""

from ..algebra import FlatRing, coefficient_ring, split_terms
from ..algebra.fields import common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..roots.cartan import TypeC, cartan_of_rank
from ..roots.demazure import KINDS, atom_operator
from ..roots.shapes import parse_shape
from ..roots.words import parse_word
from ..support.aliases import BoltzmannLike, IntegerLike, Laurent, ShapeLike, WeylLike
from ..support.arguments import one_of
from ..support.messages import warn
from ..support.polynomials import from_terms, laurent_ring
from ..vertex.corner import read_abc
from ..vertex.k_matrix import KMatrix
from ._setup import Setup
from .colored import UTurnModel


def abc_model(
    n: IntegerLike,
    shape: ShapeLike,
    w: WeylLike,
    a: BoltzmannLike,
    b: BoltzmannLike,
    c: BoltzmannLike,
    kind: str = "atom",
) -> UTurnModel:
    r"""
    Return the coloured model of the family `(a, b, c)`, whose partition function is `z^\rho T_w z^\mu`.

    It has the grid, the rows and the boundaries of type C, and the U-turn :meth:`.KMatrix.abc`. The operators
    `T_i` are those of :func:`abc_operator`. The partition function lies in one flat ring.

    INPUT:

    - ``n`` -- the rank
    - ``shape`` -- a partition `\mu`
    - ``w`` -- an element of the Weyl group of `B_n`, or a reduced word
    - ``a``, ``b``, ``c`` -- numbers or names of variables, of which one must be zero
    - ``kind`` -- ``'atom'`` or ``'character'``

    EXAMPLES::

        sage: from sage_uturn import abc_model
        sage: abc_model(1, [1], 's1', 'a', 'b', 0).partition_function()
        -a - b + z1^-1
        sage: abc_model(2, [1], 's1', 2, 3, 5)
        Traceback (most recent call last):
        ...
        ValueError: one of a, b and c must be zero: otherwise T_n breaks the braid relation, so that T_w has no
        meaning, and the U-turn fails the reflection equation
    """
    cartan = cartan_of_rank(TypeC, n, "the rank n")
    setup = Setup(parse_shape(cartan, shape), parse_word(cartan, w), one_of(KINDS, kind, "kind"))
    return UTurnModel._of_setup(setup.with_tables(u_turn=KMatrix.abc(a, b, c, kind)).with_flat(True))


def abc_operator(
    n: IntegerLike,
    f: BoltzmannLike,
    w: WeylLike,
    a: BoltzmannLike,
    b: BoltzmannLike,
    c: BoltzmannLike,
    kind: str = "atom",
) -> Laurent:
    r"""
    Return `T_w f`, where the last letter of ``w`` acts first. It does not look at a lattice.

    For `i < n`, `T_i` is the atom operator `\pi_i - 1` of type A. With `z = z_n`,

    .. MATH::

        T_n f = -(ab + c/z) f + k_1(z) \frac{f - s_n f}{1 - z^{-2}}, \qquad (T_n + 1)(T_n - t) = 0.

    For characters take `T_i + 1` and `T_n + 1 - t`.

    INPUT:

    - ``n`` -- the rank
    - ``f`` -- a Laurent polynomial in the variables named z1, ..., zn, or its text; it may have parameters
    - ``w`` -- an element of the Weyl group of `B_n`, or a reduced word
    - ``a``, ``b``, ``c`` -- numbers or names of variables, of which one must be zero
    - ``kind`` -- ``'atom'`` or ``'character'``

    OUTPUT: an element of one flat ring, which has z1, ..., zn and then the parameters

    EXAMPLES::

        sage: from sage_uturn import abc_model, abc_operator
        sage: abc_operator(1, 'z1', 's1', 'a', 'b', 0)
        -a - b + z1^-1
        sage: Z = abc_model(2, [2, 1], 's1*s2', 'a', 0, 'c').partition_function()
        sage: z1 = Z.parent().gen(0)
        sage: Z == z1 * abc_operator(2, 'z1^2*z2', 's1*s2', 'a', 0, 'c')
        True
    """
    cartan, is_atom = cartan_of_rank(TypeC, n, "the rank n"), one_of(KINDS, kind, "kind") == "atom"
    word, spectral = parse_word(cartan, w), laurent_ring(cartan.rank).variable_names()
    given = [weight.value for weight in (*Values.read(None, {"f": f}).values(), *read_abc(a, b, c).values())]
    others = set().union(*map(names_in, given)) - set(spectral)
    if stray := [name for name in others if name.removeprefix("sqrt_").rstrip("0123456789") == "z"]:
        raise ValueError(f"f must be a Laurent polynomial in {', '.join(spectral)}, but it has {min(stray)}")
    constants = set().union(*map(names_in, given[1:]))
    if others - constants and not names_in(given[0]) & set(spectral):
        warn(f"f has none of the variables {', '.join(spectral)}, so it is taken as a constant")
    names = (*spectral, *sorted(others, key=variable_order))
    wide = field(names, common_field(given).base_ring())
    given = [move(value, wide) for value in given]
    ring = laurent_ring(cartan.rank, False, coefficient_ring(wide, given, cartan.rank))
    f, a, b, c = (from_terms(ring, split_terms(value, cartan.rank, ring.base_ring())) for value in given)

    z, t = ring.gens()[-1], -(a * b + a * c + b * c)
    for i in reversed(word):
        # In type C the atom operator of s_n is (f - s_n f) / (z^2 - 1).
        divided = atom_operator(str(cartan), f, [i], spin=False)
        if i < cartan.rank:
            f = divided if is_atom else divided + f
        else:
            atom = -(a * b + c * z**-1) * f + (1 - a * z) * (1 - b * z) * (1 - c * z**-1) * divided
            f = atom if is_atom else atom + (1 - t) * f
    return FlatRing(wide, names, given).flattened(f)
