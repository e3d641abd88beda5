"""Reading the monomial or the point at which a partition function is asked for."""

from fractions import Fraction
from numbers import Integral

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression, get_coercion_model

from ..support.aliases import Ring, RingElement, Unchecked
from ..support.arguments import integer, sequence
from ..support.polynomials import terms_of


def read_exponents(ring: Ring, monomial: Unchecked) -> list[int]:
    """The exponents of a monomial of the ring, which may be given as these exponents."""
    if hasattr(monomial, "monomials") and not hasattr(monomial, "to_ambient"):
        given = terms_of(ring(monomial))
        if list(given.values()) != [1]:
            raise ValueError(f"{monomial} is not a monomial")
        (monomial,) = given
    exponents = [integer(e, "an exponent") for e in sequence(monomial, "the exponents")]
    if len(exponents) != ring.ngens():
        raise ValueError(f"a monomial has {ring.ngens()} exponents, not {len(exponents)}")
    return exponents


def read_point(rank: int, given: Unchecked) -> list[RingElement]:
    """One value for each variable, all in one exact ring in which they can be inverted."""
    values = sequence(given, "the values")
    if len(values) != rank:
        raise ValueError(f"there must be {rank} values, not {len(values)}")
    point = [ZZ(x) if isinstance(x, Integral) else QQ(str(x)) if isinstance(x, Fraction) else x for x in values]
    for x in point:
        if not isinstance(x, Element) or isinstance(x, Expression) or not x.parent().is_exact():
            raise TypeError(f"each value must lie in an exact ring, such as QQ or a polynomial ring, not {x!r}")
    ring = get_coercion_model().common_parent(*point)
    if not all(map(ring, point)):
        raise ValueError("no value may be zero, since the Delta rows have the parameters 1/z")
    if ring is ZZ or not all(ring(x).is_unit() for x in point):
        ring = ring.fraction_field()
    return list(map(ring, point))
