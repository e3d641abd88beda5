"""
Boltzmann weights as rational functions over QQ in named variables.

All variables live in one flat field, because products in a tower of fraction fields can come out
wrong on Sage 9.5.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import prod
from typing import Any

from sage.arith.functions import lcm
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..support.polynomials import terms_of

Names = tuple[str, ...]
SPECTRAL = ("z", "z_i", "z_j", "z_k")


def sort_names(names: Iterable[str]) -> Names:
    """Spectral parameters first, then the others alphabetically."""
    return tuple(sorted(set(names), key=lambda name: (name not in SPECTRAL, name)))


@lru_cache(maxsize=64)
def field(names: Names) -> Any:
    return PolynomialRing(QQ, len(names), names).fraction_field()


def names_in(value: Any) -> set[str]:
    """The variables that occur in an element of a flat field."""
    return {str(v) for part in (value.numerator(), value.denominator()) for v in part.variables()}


def monic(value: Any) -> Any:
    """Make the denominator monic: Sage does not, and equal fractions can then hash differently."""
    numerator, denominator = value.numerator(), value.denominator()
    return value.parent()(numerator / denominator.lc(), denominator / denominator.lc())


def cleared(fractions: Mapping[Any, Any]) -> tuple[dict[Any, Any], Any]:
    """The numerators over the least common denominator, and that denominator."""
    common = lcm([value.denominator() for value in fractions.values()])
    return {key: value.numerator() * (common // value.denominator()) for key, value in fractions.items()}, common


def substitute(value: Any, images: Mapping[str, Any], one: Any) -> Any:
    """Evaluate an element of a flat field, by arithmetic alone, in the ring of ``one``."""
    names = value.parent().variable_names()

    def image(polynomial: Any) -> Any:
        terms = (
            prod((images[name] ** e for name, e in zip(names, exponents, strict=True) if e), start=one * c)
            for exponents, c in terms_of(polynomial).items()
        )
        return sum(terms, one * 0)

    numerator, denominator = value.numerator(), value.denominator()
    return image(numerator) if denominator == 1 else image(numerator) / image(denominator)


def move(value: Any, target: Any, **images: Any) -> Any:
    """Carry a weight to the field ``target``, by name unless ``images`` says otherwise."""
    if value.parent() is target and not images:
        return monic(value)
    return monic(substitute(value, {**target.gens_dict(), **images}, target.one()))
