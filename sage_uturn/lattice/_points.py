"""Reading the monomial or the point at which a partition function is asked for."""

from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, get_coercion_model
from sage.structure.element import RingElement as RingElementClass

from ..support.aliases import Ring, RingElement, Unchecked
from ..support.arguments import integer, sequence
from ..support.messages import listed
from ..support.polynomials import terms_of
from ..vertex.fields import ROOT, Names, bare, common_field, field, move, names_in, square_root
from ..vertex.values import Values, by_name, require_known


def _monomial(ring: Ring, text: str) -> list[int]:
    """The exponents of a monomial such as 'z1^2/t'."""
    names = ring.variable_names()
    value = Values.read(None, {"monomial": text})["monomial"].value
    require_known(names_in(value), names, "the partition function")
    try:
        value = move(value, field(names))
        (above, c), (below, _) = (*terms_of(value.numerator()).items(), *terms_of(value.denominator()).items())
    except ValueError:
        c = None
    if c != 1:
        raise ValueError(f"{text} is not a monomial")
    return [e - f for e, f in zip(above, below, strict=True)]


def read_exponents(ring: Ring, monomial: Unchecked) -> list[int]:
    """The exponents of a monomial of the ring, which may be given as these exponents."""
    if isinstance(monomial, str):
        monomial = _monomial(ring, monomial)
    if hasattr(monomial, "monomials") and not hasattr(monomial, "to_ambient"):
        given = terms_of(ring(monomial))
        if list(given.values()) != [1]:
            raise ValueError(f"{monomial} is not a monomial")
        (monomial,) = given
    exponents = [integer(e, "an exponent") for e in sequence(monomial, "the exponents")]
    if len(exponents) != ring.ngens():
        raise ValueError(f"a monomial has {ring.ngens()} exponents, not {len(exponents)}")
    return exponents


def _exact(x: Unchecked) -> RingElement:
    x = ZZ(x) if isinstance(x, Integral) else QQ(str(x)) if isinstance(x, Fraction) else x
    if not isinstance(x, RingElementClass) or isinstance(x, Expression) or not x.parent().is_exact():
        raise TypeError(f"each value must lie in an exact ring, such as QQ or a polynomial ring, not {x!r}")
    return x


def read_named_point(names: Names, values: Unchecked, named: Mapping[str, Unchecked]) -> dict[str, RingElement]:
    """A value for each of the variables with these names, from a list, a dictionary or keywords."""
    if values is not None and not isinstance(values, Mapping):
        values = sequence(values, "the values")
        if len(values) != len(names):
            raise ValueError(f"there must be {len(names)} values, for {', '.join(names)}, not {len(values)}")
        values = dict(zip(names, values, strict=True))
    given = by_name(values, named, names)
    require_known(given, names, "the model")
    if missing := [bare(name) for name in names if bare(name) not in map(bare, given)]:
        raise ValueError(f"no value is given for {listed(missing)}; to keep variables, use subs")
    if any(isinstance(value, str) for value in given.values()):
        read = Values.read(given, {})
        common = common_field(weight.value for weight in read.values())
        given = {name: move(w.value, common) for name, w in read.items()} if read.variables() else read.in_sage()
    point = {name: _exact(value) for name, value in given.items()}
    for name in set(names) - set(point):
        point[name] = point[ROOT + name] ** 2 if name == bare(name) else square_root(point[bare(name)] * QQ.one())
    return {name: point[name] for name in names}


def read_point(rank: int, given: Unchecked) -> list[RingElement]:
    """One value for each variable, all in one exact ring in which they can be inverted."""
    values = sequence(given, "the values")
    if len(values) != rank:
        raise ValueError(f"there must be {rank} values, not {len(values)}")
    point = list(map(_exact, values))
    ring = get_coercion_model().common_parent(*point)
    if not all(map(ring, point)):
        raise ValueError("no value may be zero, since the Delta rows have the parameters 1/z")
    if ring is ZZ or not all(ring(x).is_unit() for x in point):
        ring = ring.fraction_field()
    return list(map(ring, point))
