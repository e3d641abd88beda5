"""
Boltzmann weights as rational functions in named variables.

All variables live in one flat field, because products in a tower of fraction fields can come out
wrong on Sage 9.5. The variable ``sqrt_x`` is the square root of ``x``; a field has one or the other.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, reduce
from itertools import starmap
from math import prod
from operator import floordiv
from typing import TypeVar

from sage.arith.misc import gcd
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..support.aliases import Poly, RationalFunction, Ring, RingElement, Vector
from ..support.coefficients import (
    common_coefficients,
    common_multiple,
    exact_digits,
    exact_name,
    exact_quotient,
    fraction_field,
)
from ..support.polynomials import check_exponent, terms_of

_Label = TypeVar("_Label")
Names = tuple[str, ...]
SPECTRAL = ("z", "z_i", "z_j", "z_k")
ROOT = "sqrt_"


def bare(name: str) -> str:
    r"""
    Return the ``name`` of a variable, or of the one whose square root it is.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import bare
        sage: bare('sqrt_z'), bare('t')
        ('z', 't')
    """
    return name.removeprefix(ROOT)


def sort_names(names: Iterable[str]) -> Names:
    r"""
    Return the ``names`` with the spectral parameters first, and the others alphabetically.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import sort_names
        sage: sort_names(['t', 'z', 'q'])
        ('z', 'q', 't')
    """
    return tuple(sorted(set(names), key=lambda name: (0, bare(name), name) if bare(name) in SPECTRAL else (1, name)))


@lru_cache(maxsize=256)
def field(names: Names, base: Ring = QQ) -> Ring:
    r"""
    Return the field of rational functions over ``base`` with these ``names``, less those whose root is among them.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field
        sage: field(('z', 't'))
        Fraction Field of Multivariate Polynomial Ring in z, t over Rational Field
    """
    names = tuple(name for name in names if ROOT + name not in names)
    if clash := set(names) & set(map(str, base.gens())):
        raise ValueError(f"the variable {min(clash)} has the name of the generator of {base}; rename one of them")
    return fraction_field(PolynomialRing(base, len(names), names))


def common_field(values: Iterable[RationalFunction], names: Iterable[str] = ()) -> Ring:
    r"""
    Return the least field that holds some ``values`` and the variables of some more ``names``.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import common_field, field
        sage: common_field([field(('q', 't'), GF(5)).gen()], ['z'])
        Fraction Field of Multivariate Polynomial Ring in z, q over Finite Field of size 5
    """
    values = list(values)
    base = reduce(common_coefficients, dict.fromkeys(value.parent().base_ring() for value in values), QQ)
    return field(sort_names(set(names).union(*map(names_in, values))) or ("z",), base)


def names_in(value: RationalFunction) -> set[str]:
    r"""
    Return the names of the variables that occur in a ``value``.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, names_in
        sage: z, t = field(('z', 't')).gens()
        sage: names_in(1/t)
        {'t'}
    """
    degrees = zip(value.numerator().degrees(), value.denominator().degrees(), strict=True)
    return {name for name, pair in zip(value.parent().variable_names(), degrees, strict=True) if max(pair) > 0}


def monic(value: RationalFunction) -> RationalFunction:
    r"""
    Return the ``value`` with a monic denominator. Sage does not see to that, and equal fractions can hash differently.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, monic
        sage: z, t = field(('z', 't')).gens()
        sage: monic(t/(2*z)).denominator()
        z
    """
    numerator, denominator = value.numerator(), value.denominator()
    if value.parent().base_ring() is QQ and denominator.lc().is_one():
        return value
    scale = ~denominator.lc()
    return value.parent()(numerator * scale, denominator * scale)


def exact_text(value: RationalFunction) -> str:
    r"""
    Return a text that tells a ``value`` from every other, and its field of coefficients too. It may serve as a key.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import exact_text, field
        sage: exact_text(field(('z',)).gen() / 2)
        '1/2*z'
        sage: exact_text(field(('z',), QuadraticField(2)).gen() / 2)
        '[(1/2)*z^1]/[(1)] over Number Field in a with defining polynomial x^2 - 2 with a = 1.414213562373095?'
    """
    base, names, value = value.parent().base_ring(), value.parent().variable_names(), monic(value)
    if base is QQ:
        return str(value)

    def term(exponents: Vector, c: RingElement) -> str:
        powers = sorted(f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e)
        return "*".join([f"({exact_digits(c)})", *powers])

    parts = (sorted(starmap(term, terms_of(f).items())) for f in (value.numerator(), value.denominator()))
    return "/".join(f"[{' + '.join(terms)}]" for terms in parts) + f" over {exact_name(base)}"


def cleared(fractions: Mapping[_Label, RationalFunction]) -> tuple[dict[_Label, Poly], Poly]:
    r"""
    Return the numerators of some ``fractions`` over their least common denominator, and that denominator.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import cleared, field
        sage: z, t = field(('z', 't')).gens()
        sage: cleared({'a': 1/z, 'b': 1/t})
        ({'a': t, 'b': z}, z*t)
    """
    common = common_multiple([value.denominator() for value in fractions.values()])
    return {
        key: value.numerator() * exact_quotient(common, value.denominator()) for key, value in fractions.items()
    }, common


def square_root(value: RingElement) -> RingElement:
    r"""
    Return the root of a ``value`` that is the square of a monomial or of a rational number, with the positive sign.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, square_root
        sage: z, t = field(('z', 't')).gens()
        sage: square_root(4/z^2)
        2/z
        sage: square_root(1 + z)
        Traceback (most recent call last):
        ...
        ValueError: cannot take the square root of z + 1; give a value to the root itself, as in sqrt_z=...
    """
    ring = value.parent()
    if ring is QQ and value.is_square():
        return value.sqrt()
    if value in (0, 1):
        return value
    if isinstance(value, FractionFieldElement):
        above, below = terms_of(monic(value).numerator()), terms_of(monic(value).denominator())
        if len(above) == len(below) == 1:
            ((up, c),), (down,) = above.items(), below
            powers = [e - f for e, f in zip(up, down, strict=True)]
            if not any(power % 2 for power in powers) and (c == 1 or (c.parent() is QQ and c.is_square())):
                return prod(x ** (e // 2) for x, e in zip(ring.gens(), powers, strict=True)) * square_root(c)
    raise ValueError(f"cannot take the square root of {value}; give a value to the root itself, as in sqrt_z=...")


def _terms_for(value: RationalFunction, one: RingElement) -> list[dict[Vector, RingElement]]:
    """The terms of the numerator and of the denominator, with coefficients that go into the ring of ``one``."""
    parts = [terms_of(value.numerator()), terms_of(value.denominator())]
    if value.parent().base_ring() is QQ and isinstance(one, Element) and one.parent().characteristic():
        # Only integers have an image modulo p.
        content = gcd([c for terms in parts for c in terms.values()])
        return [{e: ZZ(c / content) for e, c in terms.items()} for terms in parts]
    return parts


def evaluator(value: RationalFunction, one: RingElement) -> Callable[[Mapping[str, RingElement]], RingElement]:
    r"""
    Return the ``value`` as a function of the images of its variables, by arithmetic alone, in the ring of ``one``.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import evaluator, field
        sage: z, t = field(('z', 't')).gens()
        sage: evaluator(t/z, QQ(1))({'z': 2, 't': 3})
        3/2
    """
    names, zero, parts = value.parent().variable_names(), one * 0, _terms_for(value, one)
    if parts[1] == {(0,) * len(names): 1}:
        parts.pop()
    polynomials = [
        [(one * c, [(name, e) for name, e in zip(names, exponents, strict=True) if e]) for exponents, c in part.items()]
        for part in parts
    ]

    def at(images: Mapping[str, RingElement]) -> RingElement:
        """The numerator at these images, over the denominator if there is one."""
        sums = []
        for terms in polynomials:
            total = zero
            for term, powers in terms:
                for name, e in powers:
                    term = term * images[name] ** e
                total = total + term
            sums.append(total)
        return sums[0] / sums[1] if len(sums) > 1 else sums[0]

    return at


def substitute(value: RationalFunction, images: Mapping[str, RingElement], one: RingElement) -> RingElement:
    r"""
    Return the ``value`` at the ``images`` of its variables, in the ring of ``one``.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, substitute
        sage: z, t = field(('z', 't')).gens()
        sage: substitute(t/z, {'z': 2, 't': 3}, QQ(1))
        3/2
    """
    return evaluator(value, one)(images)


def generator(target: Ring, name: str) -> RationalFunction:
    r"""
    Return the variable of this ``name`` in the field ``target``, which may have only its square root.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, generator
        sage: generator(field(('sqrt_z',)), 'z')
        sqrt_z^2
    """
    names = target.variable_names()
    return target.gen(names.index(name)) if name in names else target.gen(names.index(ROOT + name)) ** 2


class _Images(dict[str, RingElement]):
    """The images of variables. One that has none is the root or the square of one that has, or else is itself."""

    def __init__(self, images: Mapping[str, RingElement], target: Ring) -> None:
        super().__init__(images)
        self._target = target

    def __missing__(self, name: str) -> RingElement:
        if bare(name) in self:
            return square_root(self._target(self[bare(name)]))
        return self[ROOT + name] ** 2 if ROOT + name in self else generator(self._target, name)


def _as_one_fraction(value: RationalFunction, images: _Images, target: Ring) -> RationalFunction:
    """Substitute over a common denominator, which spares a gcd at each sum and product."""
    ring, names = target.ring(), value.parent().variable_names()
    parts = _terms_for(value, ring.one())
    degrees = [max(powers) for powers in zip(*parts[0], *parts[1], strict=True)]
    used = {k: target(images[names[k]]) for k, degree in enumerate(degrees) if degree}
    used = {k: (x.numerator(), x.denominator()) for k, x in used.items()}
    if sum(degrees[k] * int(max(above.degree(), below.degree())) for k, (above, below) in used.items()) >= 2**29:
        sizes = {k: map(max, above.degrees(), below.degrees()) for k, (above, below) in used.items()}
        powers = ([degrees[k] * int(size) for size in sizes[k]] for k in used)
        check_exponent(max(map(sum, zip(*powers, strict=True))))

    def term(c: RingElement, e: Vector) -> Poly:
        found = ring.one() * c
        for k, (above, below) in used.items():
            found *= above ** e[k] if below.is_one() else above ** e[k] * below ** (degrees[k] - e[k])
        return found

    numerator, denominator = (sum((term(c, e) for e, c in terms.items()), ring.zero()) for terms in parts)
    return target(numerator) if denominator.is_one() else target(numerator) / target(denominator)


def move(value: RationalFunction, target: Ring, /, **images: RingElement) -> RationalFunction:
    r"""
    Return the ``value`` in the field ``target``. Variables keep their names, unless they are given ``images``.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, move
        sage: z, t = field(('z', 't')).gens()
        sage: move(t/z, z.parent(), z=z*t)
        1/z
    """
    if value.parent() is target and not images:
        return monic(value)
    try:
        return monic(_as_one_fraction(value, _Images(images, target), target))
    except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
        raise ValueError("an exponent is too large for Sage's polynomials") from None
    except ZeroDivisionError:
        used = {name: image for name, image in images.items() if bare(name) in map(bare, names_in(value))}
        where = ", ".join(f"{name} = {image}" for name, image in used.items())
        raise ValueError(f"{value} has a pole {f'at {where}' if where else f'over {target.base_ring()}'}") from None


def without_even_roots(value: RationalFunction) -> RationalFunction:
    r"""
    Return the ``value`` with ``x`` in place of the square of ``sqrt_x``, if that root has no odd power in it.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import field, without_even_roots
        sage: z, t = field(('sqrt_z', 'sqrt_t')).gens()
        sage: without_even_roots(z^2 + t)
        z + sqrt_t
    """
    names = value.parent().variable_names()
    if not any(name.startswith(ROOT) for name in names):
        return value
    parts = terms_of(value.numerator()), terms_of(value.denominator())
    odd = {names[k] for terms in parts for exponents in terms for k, e in enumerate(exponents) if e % 2}
    steps = [2 if name.startswith(ROOT) and name not in odd else 1 for name in names]
    renamed = tuple(name if step == 1 else bare(name) for name, step in zip(names, steps, strict=True))
    target = field(renamed, value.parent().base_ring())
    halved = ({tuple(map(floordiv, exponents, steps)): c for exponents, c in terms.items()} for terms in parts)
    return target(*map(target.ring(), halved))


def variable_order(name: str) -> tuple[bool, bool, str, int, str]:
    r"""
    Return a key that sorts a ``name``: z1, ..., zn come first, or the x1, ..., xn of a spin weight; t2 before t10.

    EXAMPLES::

        sage: from sage_uturn.algebra.fields import variable_order
        sage: sorted(['t10', 'z1', 't2'], key=variable_order)
        ['z1', 't2', 't10']
    """
    stem, digits = re.findall(r"(.*?)(\d*)$", bare(name))[0]
    return stem != "z", not (stem == "x" and digits), stem, int(digits or -1), name
