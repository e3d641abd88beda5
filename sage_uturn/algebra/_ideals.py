"""
The values of the parameters at which the two sides of an equation agree.

A rational function vanishes for all spectral parameters where every coefficient of its numerator does. Sides that
need only agree up to one factor do so where all the 2 by 2 minors of the list of their pairs vanish. Saturation
then removes the values at which a denominator vanishes, or a whole side.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element

from ..support.aliases import Poly, Ring, RingElement, SageIdeal, Unchecked, Vector
from ..support.apart import announce
from ..support.arguments import sequence
from ..support.coefficients import has_common_factors, is_relative, over_absolute_field
from ..support.limits import require_within
from ..support.messages import listed, warn
from ..support.polynomials import terms_of
from ._primes import saturated, with_ideals
from ._weight import read_weight
from .fields import Names, bare, common_field, move, names_in
from .values import parameter_names, require_known


class Evidence(NamedTuple):
    """
    The distinct pairs of ``sides`` of an equation that fails, and whether it is ``scaled`` by a free factor.

    ``spectral`` are the variables in which it must be an identity. ``may_vanish`` says that it still holds where
    both sides are zero. ``doubtful`` are the variables of which nothing told whether they are spectral.
    """

    sides: Sequence[tuple[RingElement, RingElement]]
    scaled: bool
    spectral: Names | None = None
    may_vanish: bool = False
    doubtful: Names = ()


def all_names(ring: Ring) -> list[str]:
    """The variables of a ring of polynomials or fractions, and of its base rings."""
    if not isinstance(ring.one(), (FractionFieldElement, LaurentPolynomial, MPolynomial, Polynomial)):
        return []
    return [*ring.variable_names(), *all_names(ring.base_ring())]


def _spectral(evidence: Evidence, sample: RingElement) -> set[str]:
    """The spectral parameters, with a warning if they were in doubt."""
    if evidence.spectral is None:  # Releases before 0.3.0 did not record them, where their names were reserved.
        reserved = r"[zx]\d+" if isinstance(sample, LaurentPolynomial) else r"z(_[ijk])?"
        return {bare(name) for name in sample.parent().variable_names() if re.fullmatch(reserved, bare(name))}
    if evidence.doubtful and evidence.sides:
        taken = listed(evidence.spectral) if evidence.spectral else "none"
        warn(
            f"the rows do not show which of {listed(evidence.doubtful)} are spectral parameters; the conditions are "
            f"for all values of {taken}. To choose, pass spectral="
        )
    return set(map(bare, evidence.spectral))


def coefficients_in(polynomials: Iterable[Poly], ring: Ring) -> list[Poly]:
    """Return the distinct coefficients in ``ring`` of some ``polynomials``, with respect to their other variables."""
    found: set[Poly] = set()
    for f in polynomials:
        names = f.parent().variable_names()
        inner = [names.index(name) for name in ring.variable_names()]
        parts: dict[Vector, dict[Vector, RingElement]] = defaultdict(dict)
        for exponents, c in terms_of(f).items():
            outer = tuple(e for k, e in enumerate(exponents) if k not in inner)
            parts[outer][tuple(exponents[k] for k in inner)] = c
        found.update(g * ~g.lc() for g in map(ring, parts.values()))
    return sorted(found)


def nonzero_polynomials(nonzero: Unchecked, ring: Ring) -> list[Poly]:
    """Return the polynomials in a ``ring`` that a user takes to be ``nonzero``."""
    if nonzero is True:
        return list(ring.gens())
    if isinstance(nonzero, (str, Element)):
        nonzero = nonzero.split(",") if isinstance(nonzero, str) else [nonzero]
    values = [read_weight(value, known=ring.variable_names()).value for value in sequence(nonzero, "nonzero")]
    require_known((name for value in values for name in names_in(value)), ring.variable_names(), "the equation")
    return [move(value, ring.fraction_field()).numerator() for value in values]


def conditions(
    evidence: Evidence,
    sample: RingElement,
    is_void: bool,
    nonzero: Unchecked,
    identically: Unchecked,
    chosen: Unchecked,
    progress: bool | None,
) -> SageIdeal:
    """
    Return the ideal of an equation with this ``evidence``, whose sides lie where a ``sample`` does.

    If it ``is_void`` no values serve. ``nonzero``, ``identically`` and the ``chosen`` spectral parameters are the
    user's, as is ``progress``.
    """
    values = [read_weight(value).value for pair in evidence.sides for value in pair]
    known = all_names(sample.parent())
    field = common_field([*values, read_weight(sample.parent().one()).value], known)
    if chosen is not None:
        evidence = evidence._replace(spectral=parameter_names(chosen), doubtful=())
    require_known(parameter_names(identically) + parameter_names(chosen or ()), field.variable_names(), "the equation")
    spectral = _spectral(evidence, sample) | set(map(bare, parameter_names(identically)))
    names = [name for name in field.variable_names() if bare(name) not in spectral and name in known]
    if not names:  # Sage's ideals of a field, or in no variables, cannot answer ``1 in ideal``.
        return field.ring().ideal(1 if is_void or values else 0)
    ring = PolynomialRing(field.base_ring(), len(names), names)
    if not has_common_factors(ring):
        raise ValueError(f"Sage has no ideals over the {field.base_ring()}; use a smaller field")
    excluded = [[f] for f in nonzero_polynomials(nonzero, ring)]
    if is_void or not values:
        return ring.ideal(1 if is_void else 0)
    values = [move(value, field) for value in values]
    left, right = values[::2], values[1::2]
    if evidence.scaled:
        require_within("unknowns", comb(len(left), 2), "the conditions come from {} minors")
        differences = [a * d - b * c for (a, b), (c, d) in combinations(zip(left, right, strict=True), 2)]
    else:
        differences = [a - b for a, b in zip(left, right, strict=True)]
    excluded += [coefficients_in([f], ring) for f in {value.denominator() for value in values}]
    if not evidence.may_vanish:
        excluded += [coefficients_in((value.numerator() for value in side), ring) for side in (left, right)]
    equations = coefficients_in((value.numerator() for value in differences), ring)

    def basis() -> list[Poly]:
        if not is_relative(ring):
            return _basis(ring, equations, excluded)
        absolute, there, back = over_absolute_field(ring)
        found = _basis(absolute, list(map(there, equations)), [list(map(there, some)) for some in excluded])
        return list(map(back, found))

    return ring.ideal(with_ideals(basis, "the conditions", progress))


def _basis(ring: Ring, equations: list[Poly], excluded: Sequence[list[Poly]]) -> list[Poly]:
    """A Gröbner basis for the zeros of the equations, less the common zeros of each list that is excluded."""
    ideal = saturated(ring.ideal(equations or [0]), excluded)
    announce("the last Gröbner basis")
    return list(ideal.groebner_basis())
