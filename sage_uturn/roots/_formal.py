"""Putting values in place of the formal variables of the Hecke operators."""

from collections.abc import Iterator, Sequence
from math import prod

import numpy as np

from ..algebra import FlatRing
from ..support.aliases import Array, Laurent, Poly, RationalFunction, Ring, RingElement, Vector
from ..support.arrays import lines_by_row
from ..support.polynomials import check_exponent, from_arrays, without_overflow
from .hecke import Formal


def _groups(f: Formal, columns: Sequence[int]) -> Iterator[tuple[Vector, Array, list[RingElement]]]:
    """The terms by their exponents in some columns: those exponents, the whole rows, and the coefficients."""
    for powers, lines in lines_by_row(f.exponents[:, list(columns)]):
        yield powers, f.exponents[lines], [f.coefficients[k] for k in lines.tolist()]


def in_laurent_ring(f: Formal, ring: Ring, parameters: Sequence[Laurent]) -> Laurent:
    """The first variables become those of the ring, and the others these elements of it."""
    size = ring.ngens()
    parts = (
        from_arrays(ring, rows[:, :size], coefficients) * prod(c**e for c, e in zip(parameters, powers, strict=True))
        for powers, rows, coefficients in _groups(f, list(range(size, size + len(parameters))))
    )
    with without_overflow():
        return sum(parts, ring.zero())


def renamed(f: Formal, flat: FlatRing, images: Sequence[RationalFunction]) -> Laurent | None:
    """
    Return ``f`` in a ``flat`` ring at these ``images`` of its variables, if they are distinct variables; else ``None``.
    """
    generators = list(flat.field.gens())
    used = [k for k in range(len(images)) if f.exponents[:, k].any()]
    places = [generators.index(images[k]) for k in used if images[k] in generators]
    if not flat.names or not flat.is_laurent or len(set(places)) != len(used):
        return None
    exponents = np.zeros((len(f.exponents), len(generators)), dtype=np.int64)
    exponents[:, places] = f.exponents[:, used]
    return from_arrays(flat.ring, exponents, f.coefficients)


def as_quotient(f: Formal, field: Ring, images: Sequence[RationalFunction]) -> tuple[Poly, Poly]:
    """
    Return the numerator and the denominator of ``f`` at these ``images`` of its variables in a ``field``.

    A variable that only changes its name costs nothing. The others are put in over a common denominator.
    """
    ring, generators = field.ring(), list(field.gens())
    if not f.coefficients:
        return ring.zero(), ring.one()
    kept = {generators.index(image): k for k, image in enumerate(images) if image in generators}
    others = [k for k in range(len(images)) if k not in kept.values()]
    lowest, highest = f.exponents.min(axis=0, initial=0), f.exponents.max(axis=0, initial=0)
    if any(low and not image for low, image in zip(lowest, images, strict=True)):
        raise ValueError("the result has a pole at these values")
    degrees = (max(image.numerator().degree(), image.denominator().degree(), 0) for image in images)
    check_exponent(sum(int(degree) * int(span) for degree, span in zip(degrees, highest - lowest, strict=True)))

    def power(k: int, e: int) -> Poly:
        return images[k].numerator() ** int(e - lowest[k]) * images[k].denominator() ** int(highest[k] - e)

    def part(powers: Vector, rows: Array, coefficients: list[RingElement]) -> Poly:
        exponents = np.zeros((len(rows), ring.ngens()), dtype=np.int64)
        exponents[:, list(kept)] = (rows - lowest)[:, list(kept.values())]
        polynomial = ring(dict(zip(map(tuple, exponents.tolist()), coefficients, strict=True)))
        return polynomial * prod(map(power, others, powers))

    def compute() -> tuple[Poly, Poly]:
        numerator = sum((part(*group) for group in _groups(f, others)), ring.zero())
        return numerator, prod(power(k, 0) for k in range(len(images)))

    with without_overflow():
        return compute()
