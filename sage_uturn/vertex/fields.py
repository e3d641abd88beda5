"""
Boltzmann weights as rational functions over QQ in named variables.

All variables live in one flat field, because products in a tower of fraction fields can come out
wrong on Sage 9.5.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import prod
from typing import TypeVar

from sage.arith.functions import lcm
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..support.aliases import Poly, RationalFunction, Ring, RingElement
from ..support.polynomials import terms_of

_Label = TypeVar("_Label")
Names = tuple[str, ...]
SPECTRAL = ("z", "z_i", "z_j", "z_k")


def sort_names(names: Iterable[str]) -> Names:
    r"""
    Return the ``names`` with the spectral parameters first, and the others alphabetically.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import sort_names
        sage: sort_names(['t', 'z', 'q'])
        ('z', 'q', 't')
    """
    return tuple(sorted(set(names), key=lambda name: (name not in SPECTRAL, name)))


@lru_cache(maxsize=64)
def field(names: Names) -> Ring:
    r"""
    Return the field of rational functions with these ``names``.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import field
        sage: field(('z', 't'))
        Fraction Field of Multivariate Polynomial Ring in z, t over Rational Field
    """
    return PolynomialRing(QQ, len(names), names).fraction_field()


def names_in(value: RationalFunction) -> set[str]:
    r"""
    Return the names of the variables that occur in a ``value``.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import field, names_in
        sage: z, t = field(('z', 't')).gens()
        sage: names_in(1/t)
        {'t'}
    """
    return {str(v) for part in (value.numerator(), value.denominator()) for v in part.variables()}


def monic(value: RationalFunction) -> RationalFunction:
    r"""
    Return the ``value`` with a monic denominator. Sage does not see to that, and equal fractions can hash differently.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import field, monic
        sage: z, t = field(('z', 't')).gens()
        sage: monic(t/(2*z)).denominator()
        z
    """
    numerator, denominator = value.numerator(), value.denominator()
    return value.parent()(numerator / denominator.lc(), denominator / denominator.lc())


def cleared(fractions: Mapping[_Label, RationalFunction]) -> tuple[dict[_Label, Poly], Poly]:
    r"""
    Return the numerators of some ``fractions`` over their least common denominator, and that denominator.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import cleared, field
        sage: z, t = field(('z', 't')).gens()
        sage: cleared({'a': 1/z, 'b': 1/t})
        ({'a': t, 'b': z}, z*t)
    """
    common = lcm([value.denominator() for value in fractions.values()])
    return {key: value.numerator() * (common // value.denominator()) for key, value in fractions.items()}, common


def substitute(value: RationalFunction, images: Mapping[str, RingElement], one: RingElement) -> RingElement:
    r"""
    Return the ``value`` at the ``images`` of its variables, by arithmetic alone, in the ring of ``one``.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import field, substitute
        sage: z, t = field(('z', 't')).gens()
        sage: substitute(t/z, {'z': 2, 't': 3}, QQ(1))
        3/2
    """
    names = value.parent().variable_names()

    def image(polynomial: Poly) -> RingElement:
        terms = (
            prod((images[name] ** e for name, e in zip(names, exponents, strict=True) if e), start=one * c)
            for exponents, c in terms_of(polynomial).items()
        )
        return sum(terms, one * 0)

    numerator, denominator = value.numerator(), value.denominator()
    return image(numerator) if denominator == 1 else image(numerator) / image(denominator)


def move(value: RationalFunction, target: Ring, **images: RingElement) -> RationalFunction:
    r"""
    Return the ``value`` in the field ``target``. Variables keep their names, unless they are given ``images``.

    EXAMPLES::

        sage: from sage_uturn.vertex.fields import field, move
        sage: z, t = field(('z', 't')).gens()
        sage: move(t/z, z.parent(), z=z*t)
        1/z
    """
    if value.parent() is target and not images:
        return monic(value)
    return monic(substitute(value, {**target.gens_dict(), **images}, target.one()))
