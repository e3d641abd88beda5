"""Reading the monomial or the point at which a partition function is asked for."""

from collections.abc import Mapping
from fractions import Fraction
from math import prod
from numbers import Integral

from sage.modules.free_module_element import FreeModuleElement
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, get_coercion_model
from sage.structure.element import RingElement as RingElementClass

from ..support.aliases import Ring, RingElement, Unchecked
from ..support.arguments import integer, is_sympy, sequence
from ..support.messages import listed
from ..support.polynomials import terms_of
from .fields import ROOT, Names, bare, common_field, field, move, names_in, square_root
from .values import Values, by_name, require_known


def _monomial(ring: Ring, given: Unchecked) -> list[int]:
    """The exponents of a monomial such as 'z1^2/t'. Its variables are known by their names."""
    names = ring.variable_names()
    value = Values.read(None, {"monomial": given}, known=names)["monomial"].value
    require_known(names_in(value), names, "the partition function")
    try:
        value = move(value, field(names, value.parent().base_ring()))
        (above, c), (below, _) = (*terms_of(value.numerator()).items(), *terms_of(value.denominator()).items())
    except ValueError:
        c = None
    if c != 1:
        raise ValueError(f"{given} is not a monomial")
    return [e - f for e, f in zip(above, below, strict=True)]


def read_exponents(ring: Ring, monomial: Unchecked) -> list[int]:
    """Return the exponents of a ``monomial`` of the ``ring``, which may be given as these exponents."""
    if hasattr(monomial, "to_ambient"):
        raise TypeError("this model has no root system, so give the exponents of the weight as a list")
    if isinstance(monomial, (str, RingElementClass)) or is_sympy(monomial):
        monomial = _monomial(ring, monomial)
    exponents = [integer(e, "an exponent") for e in sequence(monomial, "the exponents")]
    if len(exponents) != ring.ngens():
        raise ValueError(f"a monomial has {ring.ngens()} exponents, not {len(exponents)}")
    return exponents


def _is_exact(x: Unchecked) -> bool:
    if not isinstance(x, Expression):
        return isinstance(x, RingElementClass) and x.parent().is_exact()
    if x.is_numeric():
        return isinstance(x.pyobject(), Integral) or _is_exact(x.pyobject())
    return all(map(_is_exact, x.operands()))


def _exact(x: Unchecked) -> RingElement:
    x = ZZ(x) if isinstance(x, Integral) else QQ(str(x)) if isinstance(x, Fraction) else x
    if not _is_exact(x):
        raise TypeError(f"each value must lie in an exact ring, such as QQ or a polynomial ring, not {x!r}")
    return x


def read_named_point(names: Names, values: Unchecked, named: Mapping[str, Unchecked]) -> dict[str, RingElement]:
    """Return a value for each of the ``names``, from a list or dictionary of ``values`` and some ``named`` ones."""
    if values is not None and not isinstance(values, Mapping):
        values = sequence(values, "the values")
        if len(values) != len(names):
            raise ValueError(f"there must be {len(names)} values, for {', '.join(names)}, not {len(values)}")
        values = dict(zip(names, values, strict=True))
    given = by_name(values, named, names)
    require_known(given, names, "the model")
    known = set(map(bare, given))
    if missing := [bare(name) for name in names if bare(name) not in known]:
        raise ValueError(f"no value is given for {listed(missing)}; to keep variables, use subs")
    if any(isinstance(value, str) or is_sympy(value) for value in given.values()):
        read = Values.read(given, {})
        common = common_field(weight.value for weight in read.values())
        given = {name: move(w.value, common) for name, w in read.items()} if read.variables() else read.in_sage()
    point = {name: _exact(value) for name, value in given.items()}
    for name in set(names) - set(point):
        if name == bare(name):
            point[name] = point[ROOT + name] ** 2
        else:
            square = point[bare(name)]
            point[name] = square.sqrt() if isinstance(square, Expression) else square_root(square * QQ.one())
    return {name: point[name] for name in names}


def in_one_field(point: Mapping[str, RingElement], names: Names) -> dict[str, RingElement]:
    """Return the values of a ``point``, and the variables of the other ``names``, all in one flat field."""
    images = Values.read(point, {}).images(names)
    common = common_field(images.values())
    return {name: move(image, common) for name, image in images.items()}


def read_point(rank: int, given: Unchecked) -> list[RingElement]:
    """Return the ``rank`` values that are ``given``, all in one exact ring in which they can be inverted."""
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


def has_symbols(values: Unchecked, named: Mapping[str, Unchecked]) -> bool:
    """Return whether one of the ``values``, or of the ``named`` ones, lies in Sage's symbolic ring."""
    given = [*(values.values() if isinstance(values, Mapping) else [values]), *named.values()]
    lists = (x if isinstance(x, (list, tuple, FreeModuleElement)) else [x] for x in given)
    return any(isinstance(x, Expression) for one in lists for x in one)


def symbolic_value(f: RingElement, point: Mapping[str, RingElement]) -> Expression:
    """Return a Laurent polynomial or fraction ``f`` at a ``point``. A variable without a value becomes a symbol."""
    SR = next(x.parent() for x in point.values() if isinstance(x, Expression))

    def value(g: RingElement) -> Expression:
        if isinstance(g, FractionFieldElement):
            return quotient(value(g.numerator()), value(g.denominator()))
        if not isinstance(g, (LaurentPolynomial, MPolynomial, Polynomial)):
            return SR(g)
        images = [SR(point[name]) if name in point else SR.symbol(name) for name in g.parent().variable_names()]
        return SR.sum(value(c) * prod(map(power, images, exponents)) for exponents, c in terms_of(g).items())

    def quotient(above: Expression, below: Expression) -> Expression:
        if below.expand().is_trivial_zero():
            raise ValueError("the partition function has a pole at these values")
        return above / below

    def power(x: Expression, e: int) -> Expression:
        return x**e if e > 0 else quotient(SR.one(), x**-e) if e else SR.one()

    return value(f)
