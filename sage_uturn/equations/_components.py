"""
The families of solutions, as prime ideals in the unknown coefficients of a table.

A solution times any function of the spectral parameter is another, and those multiples make components of their
own. So the powers are let in a few at a time. A component is left out if it consists of the multiples of a family
with fewer powers. In the end a family is left out too if one with more powers has a multiple of each of its members.
"""

from collections.abc import Callable, Iterable
from itertools import product
from math import prod
from operator import add, le, sub
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebra import greatest, primes_of
from ..algebra.fields import Names, substitute
from ..support.aliases import Poly, RationalFunction, Ring, SageIdeal, Vector


def box(widths: Iterable[int]) -> list[Vector]:
    """All the depths, counted down from the greatest powers, that are less than these."""
    return list(product(*map(range, widths)))


class Unknowns(NamedTuple):
    """
    The ``ring`` whose variables are the coefficients of an ansatz, and then the ``shared`` parameters of the tables.

    ``names`` has the coefficient of each entry at each depth, and ``widths`` the number of powers of each variable.
    """

    ring: Ring
    names: dict[tuple[str, Vector], str]
    shared: Names
    widths: Vector

    def outside(self, entries: Iterable[str], widths: Vector) -> list[Poly]:
        """The coefficients that vanish if only these entries and so many powers are let in."""
        inside = set(product(entries, box(widths)))
        return [self.ring(name) for place, name in self.names.items() if place not in inside]

    def of_entry(self, entry: str, widths: Vector) -> list[Poly]:
        """The coefficients of one entry within so many powers, from the lowest."""
        return [self.ring(self.names[entry, depth]) for depth in reversed(box(widths))]

    def is_generic(self, prime: SageIdeal) -> bool:
        """Whether a family exists for all values of the shared parameters, and not only for special ones."""
        return not self.shared or prime.elimination_ideal(list(map(self.ring, self.names.values()))).is_zero()


class Component(NamedTuple):
    """A ``prime`` ideal, and the ``widths`` of the powers that its solutions use."""

    prime: SageIdeal
    widths: Vector


class _Multiples(NamedTuple):
    """
    The solutions of a small family, each times an unknown sum of powers that fits within those of a large family.

    ``factor`` are the coefficients of that sum, and ``small`` the relations of the small family. ``large`` are the
    conditions for the product to lie in the large one.
    """

    factor: list[Poly]
    small: SageIdeal
    large: list[Poly]


def _multiples(unknowns: Unknowns, large: Component, small: Component) -> _Multiples:
    """Put the product of the factor and a solution of the small family into the relations of the large one."""
    ring, depths = unknowns.ring, box(gap + 1 for gap in map(sub, large.widths, small.widths))
    stem = "f" * max(map(len, ring.variable_names()))  # With a number it is longer than any name in use.
    wide = PolynomialRing(ring.base_ring(), [*ring.variable_names(), *(f"{stem}{k}" for k in range(len(depths)))])
    factor = dict(zip(depths, wide.gens()[ring.ngens() :], strict=True))
    images = dict.fromkeys(unknowns.names.values(), wide.zero())
    for ((entry, depth), name), (shift, f) in product(unknowns.names.items(), factor.items()):
        if (moved := (entry, tuple(map(add, depth, shift)))) in unknowns.names:
            images[unknowns.names[moved]] += f * wide(name)
    multiply = ring.hom([images.get(name, wide(name)) for name in ring.variable_names()], wide)
    relations = wide.ideal(list(map(wide, small.prime.gens())))
    return _Multiples(list(factor.values()), relations, list(map(multiply, large.prime.gens())))


def _is_narrower(small: Component, large: Component) -> bool:
    return small.widths != large.widths and all(map(le, small.widths, large.widths))


def _is_all_multiples(unknowns: Unknowns, large: Component, small: Component) -> bool:
    """Whether the large family holds every multiple of the small one, and has no greater dimension than these."""
    factor, relations, conditions = _multiples(unknowns, large, small)
    has_their_dimension = large.prime.dimension() == small.prime.dimension() + len(factor) - 1
    return has_their_dimension and all(condition in relations for condition in conditions)


def _holds_a_multiple(unknowns: Unknowns, large: Component, small: Component) -> bool:
    """Whether the large family holds some non-zero multiple of each solution of the small one."""
    factor, relations, conditions = _multiples(unknowns, large, small)
    ring = relations.ring()
    pairs = (relations + ring.ideal(conditions)).saturation(ring.ideal(factor))[0]
    return all(relation in relations for relation in pairs.elimination_ideal(factor).gens())


def families(unknowns: Unknowns, primes_within: Callable[[Vector], Iterable[SageIdeal]]) -> list[SageIdeal]:
    """The families up to a common factor, given the solutions within each number of powers."""
    found: list[Component] = []
    for widths in sorted((tuple(k + 1 for k in depth) for depth in box(unknowns.widths)), key=prod):
        for new in (Component(prime, widths) for prime in greatest(primes_within(widths))):
            if not any(_is_narrower(known, new) and _is_all_multiples(unknowns, new, known) for known in found):
                found.append(new)
    return [
        small.prime
        for small in found
        if not any(_is_narrower(small, large) and _holds_a_multiple(unknowns, large, small) for large in found)
    ]


def in_gauge(unknowns: Unknowns, prime: SageIdeal, gauge: Names) -> list[SageIdeal]:
    """
    The members of a family in which the lowest non-zero coefficient of each entry of the gauge is 1.

    There is a branch for each power at which that can stand. Branches in which an entry is zero are left out.
    """
    parts, entries = [prime], dict.fromkeys(entry for entry, _ in unknowns.names)
    for entry in gauge:
        c = unknowns.of_entry(entry, unknowns.widths)
        branches = (part + unknowns.ring.ideal([*c[:k], c[k] - 1]) for part in parts for k in range(len(c)))
        parts = [
            part
            for branch in branches
            for part in greatest(primes_of(branch))
            if not any(all(x in part for x in unknowns.of_entry(other, unknowns.widths)) for other in entries)
        ]
    return list(filter(unknowns.is_generic, parts))


def _solvable(unknowns: Unknowns, prime: SageIdeal) -> tuple[Poly, RationalFunction] | None:
    """An unknown that one relation gives in terms of the others, with its value. It divides by no unknown."""
    options = []
    for relation in prime.groebner_basis():
        for x in relation.variables():
            lead = relation.coefficient({x: 1})
            is_safe = set(map(str, lead.variables())) <= set(unknowns.shared)
            if str(x) not in unknowns.shared and relation.degree(x) == 1 and is_safe:
                options.append((lead.degree(), x, (lead * x - relation) / lead))
    return min(options, key=lambda option: option[:2])[1:] if options else None


def parametrized(unknowns: Unknowns, prime: SageIdeal) -> tuple[dict[str, RationalFunction], list[Poly]]:
    """Each coefficient of a family in terms of as few as we can find, and the relations between those."""
    field = unknowns.ring.fraction_field()
    values = dict(field.gens_dict())
    while found := _solvable(unknowns, prime):
        x, value = found
        images = {**field.gens_dict(), str(x): field(value)}
        values = {name: substitute(old, images, field.one()) for name, old in values.items()}
        prime = prime.elimination_ideal([x])
    return values, [relation for relation in prime.groebner_basis() if relation]
