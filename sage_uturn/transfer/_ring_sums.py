"""Sums over a graph whose weights are rational functions, in the flat ring of the result."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import lcm, prod
from operator import sub

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..algebra import FlatRing
from ..algebra.fields import cleared, substitute
from ..support.aliases import Array, Poly, RationalFunction, RingElement, Vector
from ..support.arrays import arrays_of, delivered, lines_by_row
from ..support.identity import OnceForEach
from ..support.polynomials import check_product, from_arrays, object_array, terms_of, without_overflow
from ._layers import Step, sum_of_numbers, sum_of_polynomials
from ._terms import sum_of_terms
from ._words import sum_in_words

MoveTerms = list[list[dict[Vector, RingElement]]]  # For each step, the terms of the weight of each of its moves.


MoveWeights = Sequence[Sequence[RationalFunction]]  # For each step, the weight of each of its moves.


def _without_denominators(weights: MoveWeights) -> tuple[list[list[Poly]], Poly]:
    """Polynomial weights, as sums of fractions are slow, and the denominator that they leave out of each state."""
    parts = [cleared(dict(enumerate(step))) for step in weights]
    numerators = [list(found.values()) for found, _ in parts]
    check_product([*found.values(), common] for found, common in parts)
    return numerators, prod(common for _, common in parts)


def as_integers(numbers: Sequence[RingElement]) -> tuple[list[int], int]:
    """Return rational ``numbers`` over their least common denominator."""
    common = lcm(*(int(number.denominator()) for number in numbers))
    return [int(number * common) for number in numbers], common


def sum_of_values(steps: Sequence[Step], values: Sequence[Sequence[RingElement]], progress: bool) -> RingElement:
    """Return the sum along the ``steps`` of ``values`` in one ring, with a bar if ``progress``."""
    if not all(value.parent() is QQ or value.parent() is ZZ for step in values for value in step):
        with without_overflow():
            return sum_of_numbers(steps, values, progress)
    scaled = list(map(as_integers, values))
    integers = [step for step, _ in scaled]
    if (found := sum_in_words(steps, integers, progress)) is None:
        found = sum_of_numbers(steps, integers, progress)
    return QQ((found, prod(common for _, common in scaled)))


def _laurent_terms(weight: RationalFunction) -> dict[Vector, RingElement]:
    ((shift, c),) = terms_of(weight.denominator()).items()
    return {tuple(map(sub, e, shift)): a / c for e, a in terms_of(weight.numerator()).items()}


def _rational_terms(flat: FlatRing, weights: MoveWeights) -> MoveTerms | None:
    """The terms of the weights, if they are Laurent polynomials over the rationals."""
    if not flat.names or not flat.is_laurent or flat.field.base_ring() is not QQ:
        return None
    terms = OnceForEach(_laurent_terms)
    return [list(map(terms, step)) for step in weights]


def total(
    flat: FlatRing, steps: Sequence[Step], weights: MoveWeights, progress: bool, arrays: bool = False
) -> RingElement:
    """The partition function of a graph that has a state, or its ``arrays``."""
    if (terms := _rational_terms(flat, weights)) and (found := rational_sum(steps, terms, len(flat.names), progress)):
        return delivered(flat.ring, found[0], found[1].tolist(), arrays)
    if arrays:
        return arrays_of(total(flat, steps, weights, progress))
    if not flat.names:
        number = OnceForEach(flat)
        return flat.ring(sum_of_values(steps, [list(map(number, step)) for step in weights], progress))

    with without_overflow():
        numerators, denominator = _without_denominators(weights)
        return flat.quotient(sum_of_polynomials(steps, numerators, progress), denominator)


def totals_by_tags(
    flat: FlatRing, steps: Sequence[Step], weights: MoveWeights, tags: Mapping[int, Sequence[int]], progress: bool
) -> dict[Vector, RingElement]:
    """
    Return the sums of the ``weights`` along the ``steps`` in a ``flat`` ring, by the tags of some steps.

    ``tags`` has a natural number for each move of those steps, and ``progress`` shows a bar.

    Each of them gets a variable of its own, whose exponent is the tag. So one pass gives all the sums.
    """
    ring, size = flat.field.ring(), flat.field.ngens()
    if terms := _rational_terms(flat, weights):
        for k, step in enumerate(terms):
            powers = [[tags[k][move] if j == k else 0 for j in tags] for move in range(len(step))]
            terms[k] = [{(*e, *more): c for e, c in own.items()} for own, more in zip(step, powers, strict=True)]
        if found := rational_sum(steps, terms, size + len(tags), progress):
            exponents, values = found
            by_tags = lines_by_row(exponents[:, size:])
            return {key: from_arrays(flat.ring, exponents[k, :size], values[k].tolist()) for key, k in by_tags}
    wide = PolynomialRing(ring.base_ring(), size + len(tags), "v")
    markers = dict(zip(tags, wide.gens()[size:], strict=True))

    def widened(f: Poly) -> Poly:
        return wide({(*exponents, *[0] * len(tags)): c for exponents, c in terms_of(f).items()})

    with without_overflow():
        numerators, denominator = _without_denominators(weights)
        marked = [list(map(widened, step)) for step in numerators]
        for k, marker in markers.items():
            marked[k] = [f * marker**tag for f, tag in zip(marked[k], tags[k], strict=True)]
        parts: dict[Vector, dict[Vector, RingElement]] = defaultdict(dict)
        for term, c in terms_of(sum_of_polynomials(steps, marked, progress)).items():
            parts[term[size:]][term[:size]] = c
        return {key: flat.quotient(ring(terms), denominator) for key, terms in parts.items()}


def one_coefficient(
    flat: FlatRing, steps: Sequence[Step], weights: MoveWeights, exponents: Sequence[int], progress: bool
) -> RingElement:
    """
    Return the coefficient at some ``exponents`` of the sum of the ``weights`` along the ``steps`` in a ``flat`` ring.

    The sum runs upwards, and drops a variable after the last step that has it. ``progress`` shows a bar.
    """

    @without_overflow()
    def compute() -> RingElement:
        """The coefficient in the sum of the numerators, at the exponents shifted by the denominator's."""
        numerators, denominator = _without_denominators(weights)
        (shift,) = terms_of(denominator)
        powers = {x: e + s for x, e, s in zip(flat.field.ring().gens(), exponents, shift, strict=True)}
        if min(powers.values()) < 0 or max(powers.values()) > sum(max(f.degree() for f in s) for s in numerators):
            return 0
        wanted = [{x: powers.pop(x) for f in step for x in f.variables() if x in powers} for step in numerators]
        if any(powers.values()):
            return 0
        return sum_of_polynomials(steps, numerators, progress, wanted).constant_coefficient()

    return flat.ring.base_ring()(compute())


def values_at(weights: MoveWeights, point: Mapping[str, RingElement], one: RingElement) -> list[list[RingElement]]:
    """Return the ``weights`` at a ``point`` in the ring of ``one``."""

    def value(weight: RationalFunction) -> RingElement:
        try:
            with without_overflow():
                return one * substitute(weight, point, one)
        except (ZeroDivisionError, ArithmeticError):
            raise ValueError(f"the weight {weight} has a pole at these values") from None

    shared_value = OnceForEach(value)
    return [list(map(shared_value, step)) for step in weights]


def rational_sum(steps: Sequence[Step], weights: MoveTerms, size: int, progress: bool) -> tuple[Array, Array] | None:
    """
    Return the exponents of ``size`` variables and the coefficients of the sum of ``weights`` along the ``steps``.

    It is ``None`` if a term does not fit in a machine word. ``progress`` shows a bar.
    """
    scaled, denominator = [], 1
    for step in weights:
        common = lcm(*(int(c.denominator()) for terms in step for c in terms.values()))
        scaled.append([{e: int(c * common) for e, c in terms.items()} for terms in step])
        denominator *= common
    found = sum_of_terms(steps, scaled, size, progress)
    if found is None or denominator == 1:
        return found
    return found[0], object_array([QQ((value, denominator)) for value in found[1].tolist()])
