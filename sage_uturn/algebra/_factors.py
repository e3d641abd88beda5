"""A product of weights as its factors, which can be read where the expanded product cannot."""

from collections import Counter
from collections.abc import Iterable, Iterator

from sage.rings.rational_field import QQ

from ..support.aliases import Poly, RationalFunction, RingElement
from ..support.polynomials import terms_of

_MOST_TERMS_KEPT = 3  # A longer weight is factored. A shorter one, such as x - 1/x, reads better as it is.


def _pieces(f: Poly) -> Iterator[tuple[Poly, int]]:
    """The variables that divide a polynomial, and the rest, each with its power."""
    terms = terms_of(f)
    common = [min(powers) for powers in zip(*terms, strict=True)]
    yield from zip(f.parent().gens(), common, strict=True)
    rest = f.parent()({tuple(e - low for e, low in zip(key, common, strict=True)): c for key, c in terms.items()})
    if len(terms) <= _MOST_TERMS_KEPT or f.base_ring() is not QQ:
        yield rest, 1
    else:
        factored = rest.factor()
        yield from [(f.parent()(factored.unit()), 1), *factored]


def factors_of(weights: Iterable[RationalFunction]) -> tuple[RingElement, list[tuple[Poly, int]]]:
    """Return the product of some non-zero ``weights`` as a number and polynomials with powers, the variables first."""
    number, powers = 1, Counter[Poly]()
    for weight in weights:
        for part, sign in ((weight.numerator(), 1), (weight.denominator(), -1)):
            for f, power in _pieces(part):
                if f.is_constant():
                    number *= f.constant_coefficient() ** (sign * power)
                else:
                    powers[f] += sign * int(power)
    return number, sorted(((f, e) for f, e in powers.items() if e), key=lambda pair: pair[0].number_of_terms() > 1)
