"""
What a user hands to a Hecke operator, and the ring of the result.

Both classes here have the ``terms`` of f, whose exponents are those of the ``spectral`` variables and then of some
``constants``. Their ``result`` puts the parameters into what an operator has made of these terms.
"""

import re
from collections.abc import Mapping, Sequence
from operator import sub

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import parent

from ..algebra import FlatRing
from ..algebra.fields import Names, bare, common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..support.aliases import BoltzmannLike, Laurent, RationalFunction, RingElement, Vector
from ..support.coefficients import exact_quotient
from ..support.messages import listed, warn
from ..support.polynomials import laurent_ring, terms_of
from ._formal import as_quotient, in_laurent_ring, renamed
from .cartan import Cartan
from .demazure import read_spin, warn_if_reversed
from .hecke import Formal

_POLYNOMIALS = LaurentPolynomial, MPolynomial, Polynomial
Parameters = Mapping[str, BoltzmannLike]


def _spectral_names(cartan: Cartan, names: Sequence[str], of_ring: bool, spin: bool | None) -> Names:
    """
    The variables on which the Weyl group acts, among the ``names`` that are in no parameter.

    They are z1, z2, ... or else x1, x2, ... A ring must have them all, or else have just enough variables.
    """
    size = cartan.dimension
    for stem in "zx":
        numbered = {name for name in names if re.fullmatch(stem + r"\d+", bare(name))}
        usual = laurent_ring(size, stem == "x").variable_names()
        if numbered and numbered <= set(usual) and (len(numbered) == size or not of_ring):
            return usual
        if numbered:
            break
    if of_ring and len(names) == size:
        return tuple(names)
    usual = laurent_ring(size, bool(spin)).variable_names()
    if of_ring or any(re.fullmatch(r"z\d*|x\d+", bare(name)) for name in names):
        found = listed(names) if names else "none"
        raise ValueError(f"{cartan} acts on the variables {', '.join(usual)}, but beside the parameters f has {found}")
    if names:
        warn(f"f has none of the variables {', '.join(usual)}, so it is taken as a constant")
    return usual


def _with_integers(terms: dict[Vector, RingElement]) -> dict[Vector, RingElement]:
    """Python's integers are the fastest coefficients."""
    are_integers = all(parent(c) in (ZZ, ZZ.fraction_field()) and c.denominator() == 1 for c in terms.values())
    return {exponents: int(c) for exponents, c in terms.items()} if are_integers else terms


class InOwnRing:
    """The parameters lie in the Laurent ring of f, and so does the result."""

    def __init__(self, cartan: Cartan, f: Laurent, parameters: Sequence[Laurent], spin: bool | None) -> None:
        self._ring, self._parameters, names = f.parent(), parameters, f.parent().variable_names()
        taken = {names[k] for c in parameters for exponents in terms_of(c) for k, e in enumerate(exponents) if e}
        self.spectral = _spectral_names(cartan, [name for name in names if name not in taken], True, spin)
        order = [*self.spectral, *(name for name in names if name not in self.spectral)]
        there, self._back = [names.index(name) for name in order], [order.index(name) for name in names]
        self.terms = _with_integers({tuple(exponents[k] for k in there): c for exponents, c in terms_of(f).items()})
        self.constants = len(names) - cartan.dimension

    def result(self, f: Formal) -> Laurent:
        columns = [*self._back, *range(len(self._back), f.exponents.shape[1])]
        return in_laurent_ring(Formal(f.exponents[:, columns], f.coefficients), self._ring, self._parameters)


def _read(value: BoltzmannLike) -> RationalFunction:
    return Values.read(None, {"value": value})["value"].value


class InFlatRing:
    """The result lies in one flat ring with all the variables. If it is ``inverted``, it divides by the parameters."""

    def __init__(
        self, cartan: Cartan, f: BoltzmannLike, parameters: Parameters, spin: bool | None, inverted: bool
    ) -> None:
        value, given = _read(f), list(map(_read, parameters.values()))
        if inverted and not all(given):
            raise ValueError(f"there is no inverse where {' or '.join(parameters)} is zero")
        taken, of_ring = set().union(*map(names_in, given)), isinstance(f, _POLYNOMIALS)
        own = f.parent().variable_names() if of_ring else sorted(names_in(value), key=variable_order)
        self.spectral = _spectral_names(cartan, [name for name in own if name not in taken], of_ring, spin)
        if clash := set(map(bare, taken)) & set(self.spectral):
            raise ValueError(f"a parameter cannot depend on {min(clash)}, on which the Weyl group acts")
        others = sorted({*own, *taken, *names_in(value)} - set(self.spectral), key=variable_order)
        wide = field((*self.spectral, *others), common_field([value, *given]).base_ring())
        value, self._parameters = move(value, wide), [move(c, wide) for c in given]
        self.constants = wide.ngens() - cartan.dimension

        # The denominator of f is a monomial in z times a constant, which waits for the result.
        poles = {exponents[: cartan.dimension] for exponents in terms_of(value.denominator())}
        if len(poles) > 1:
            raise ValueError(f"f must be a Laurent polynomial in {', '.join(self.spectral)}, not {value}")
        pole = (*poles.pop(), *[0] * self.constants)
        self._denominator = exact_quotient(value.denominator(), wide.ring().monomial(*pole))
        self.terms = _with_integers({tuple(map(sub, e, pole)): c for e, c in terms_of(value.numerator()).items()})
        inverses = [move(1 / c, wide) for c in self._parameters if inverted]
        self._flat = FlatRing(wide, wide.variable_names(), [value, *self._parameters, *inverses])

    def result(self, f: Formal) -> RingElement:
        images = [*self._flat.field.gens(), *self._parameters]
        if self._denominator == 1 and (result := renamed(f, self._flat, images)) is not None:
            return result
        numerator, denominator = as_quotient(f, self._flat.field, images)
        return self._flat.quotient(numerator, denominator * self._denominator)


def _in_ring_of(f: BoltzmannLike, parameters: Parameters) -> list[Laurent]:
    """f and the parameters in the Laurent ring of f, or nothing if that does not hold them."""
    if not isinstance(f, _POLYNOMIALS):
        return []
    ring, base = f.parent(), f.base_ring()
    if not base.is_exact():
        raise TypeError(f"the coefficients must be exact, not in {base}")
    if not isinstance(f, LaurentPolynomial):
        ring = LaurentPolynomialRing(base, ring.ngens(), ring.variable_names())
    named = {str(x): x for x in (*base.gens(), *ring.gens())}
    given = [named.get(c, c) if isinstance(c, str) else c for c in parameters.values()]
    holds = all(not isinstance(c, str) and ring.has_coerce_map_from(parent(c)) for c in given)
    return [ring(x) for x in (f, *given)] if holds else []


def read_operands(
    cartan: Cartan, f: BoltzmannLike, parameters: Parameters, spin: bool | None, inverted: bool = False
) -> tuple[InOwnRing | InFlatRing, bool]:
    """
    Return ``f`` and the ``parameters`` of an operator of the type ``cartan``, and whether the variables are ``spin``
    ones.

    The result may divide by the parameters if they are ``inverted``.
    """
    own = _in_ring_of(f, parameters)
    operands: InOwnRing | InFlatRing
    if own and (not inverted or all(c.is_unit() for c in own[1:])):
        operands = InOwnRing(cartan, own[0], own[1:], spin)
    else:
        operands = InFlatRing(cartan, f, parameters, spin, inverted)
    warn_if_reversed(operands.spectral)
    weights = (exponents[: cartan.dimension] for exponents in operands.terms)
    return operands, read_spin(cartan, operands.spectral, weights, spin)
