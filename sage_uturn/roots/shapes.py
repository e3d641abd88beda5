"""Dominant weights, and the ways to name an extremal weight."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from typing import NamedTuple

from sage.combinat.partition import Partition
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..support.aliases import ExactNumber, SagePartition, ShapeLike, Vector, WeightLike, WeylLike
from ..support.arguments import double, halve, plain_half, sequence
from ..support.limits import limits, require_within
from .cartan import Cartan, Word
from .words import parse_word

_MOST_ORBITS = 300


def _closer(weight: Vector, block: range, signed: bool) -> Iterator[Vector]:
    """Some weights that are one root nearer to the middle. The roots are e_i - e_j, and e_i + e_j if ``signed``."""
    places = {weight[k]: k for k in block}
    values = sorted(places)
    for k, x in enumerate(values):
        for y in values[k + 1 : k + 3]:
            changes = [(2, -2)] if y >= x + 4 else []
            changes += [(2, 2)] if signed and x + y <= -4 else []
            for dx, dy in changes:
                moved = {places[x]: x + dx, places[y]: y + dy}
                yield tuple(moved.get(place, part) for place, part in enumerate(weight))


def _inner_weights(cartan: Cartan, weight: Vector, nodes: set[int]) -> Iterator[Vector]:
    """
    Yield a doubled ``weight``, and others in the convex hull of its orbit under some ``nodes``, each in another orbit.

    Consecutive nodes permute a block of coordinates. No two of the weights have the same absolute values, so no signed
    permutation relates them.
    """
    cuts = [0, *(end for end in range(1, len(weight)) if end not in nodes), len(weight)]
    waiting, seen = [weight], set[Vector]()
    for found in waiting:  # The list grows as we go.
        yield found
        for start, stop in pairwise(cuts):
            for closer in _closer(found, range(start, stop), stop == cartan.rank == len(weight) and stop in nodes):
                if (sizes := tuple(sorted(map(abs, closer)))) not in seen:
                    seen.add(sizes)
                    waiting.append(closer)


class Shape(NamedTuple):
    r"""
    A dominant weight `\lambda` of the type ``cartan``. Its parts are ``doubled``, which makes spin weights
    integral too.

    EXAMPLES::

        sage: from sage_uturn.roots.shapes import Shape
        sage: from sage_uturn.roots.cartan import TypeB
        sage: shape = Shape(TypeB(2), (3, 1))
        sage: shape.parts(), shape.spin, shape.floor, shape.dimension()
        ([3/2, 1/2], True, (1, 0), 16)
    """

    cartan: Cartan
    doubled: Vector

    def __str__(self) -> str:
        return str(self.parts())

    @property
    def spin(self) -> bool:
        """Whether the parts are half-integers."""
        return bool(self.doubled[0] % 2)

    @property
    def floor(self) -> Vector:
        """The parts without their sign, rounded down: the shape that fixes the grid."""
        return tuple(abs(x) // 2 for x in self.doubled)

    @property
    def scale(self) -> int:
        """The exponent of z_i in the variables of this shape's ring: 2 for a spin weight, as z_i = x_i^2."""
        return 2 if self.spin else 1

    @property
    def exponents(self) -> Vector:
        """The exponents of z^λ in the ring of this shape."""
        return self.doubled if self.spin else tuple(x // 2 for x in self.doubled)

    def parts(self) -> list[ExactNumber]:
        """Return the parts as Sage's numbers."""
        return [halve(x) for x in self.doubled]

    def plain(self) -> list[int | Fraction]:
        """Return the parts as Python's numbers, for a pickle."""
        return [plain_half(x) for x in self.doubled]

    def to_sage(self) -> SagePartition:
        """Return a partition, or a tuple if the parts are half-integers or the last is negative."""
        return tuple(self.parts()) if self.spin or self.doubled[-1] < 0 else Partition(self.parts())

    def dimension(self) -> int:
        """
        Return the dimension of the representation, in type B, C or D.

        Weyl's formula is P(λ + ρ) / P(ρ), where P(x) is the product of all x_i and all x_i^2 - x_j^2 with i < j.
        Type D, whose ρ ends in 0, lacks the factors x_i.
        """
        n, power = self.cartan.rank, 1 if self.cartan.last_of_rho else 0
        rho = [self.cartan.last_of_rho + 2 * k for k in reversed(range(n))]  # Doubled.
        # A root that is orthogonal to the weight gives the factor 1, and is left out.
        length = n - self.doubled.count(0)
        require_within("transitions", 10 * length * n, "the dimension formula takes the room of {} transitions")

        def over_roots(x: list[int]) -> ExactNumber:
            return prod([ZZ(x[i]) ** power * prod([ZZ(x[i] ** 2 - y**2) for y in x[i + 1 :]]) for i in range(length)])

        shifted = [a + r for a, r in zip(self.doubled, rho, strict=True)]
        return int(over_roots(shifted) // over_roots(rho))

    def fewest_terms(self, word: Word) -> int:
        """
        Return a quick lower bound on the number of terms of the Demazure character of a ``word``.

        The character is symmetric under each s_i that does not raise its extremal weight, so it holds that
        weight's orbit, and those of the weights between its points. It also holds a box, with one side for each simple
        root in the word.
        """
        cartan = self.cartan
        extremal = cartan.act(word, self.doubled)
        symmetries = {i for i in range(1, cartan.rank + 1) if cartan.pairing(i, extremal) <= 0}
        most = (max(map(abs, extremal)) + 1) ** cartan.dimension
        weights = islice(_inner_weights(cartan, extremal, symmetries), _MOST_ORBITS if most > limits.terms else 1)
        orbit = 0
        for weight in weights:
            if (orbit := orbit + cartan.orbit_size(weight, symmetries)) > limits.terms:
                break
        box = prod(cartan.pairing(i, self.doubled) // 2 + 1 for i in set(word))
        return max(orbit, box)


def _doubled_entries(cartan: Cartan, entries: WeightLike, what: str) -> list[int]:
    if hasattr(entries, "to_ambient"):
        if (theirs := entries.parent().cartan_type()) != cartan.to_sage():
            raise ValueError(f"the {what} {entries} is a weight of type {theirs}, not of {cartan}")
        entries = entries.to_ambient().to_vector()
    return [double(x, f"each part of the {what}") for x in sequence(entries, f"the {what}")]


def _check_lattice(cartan: Cartan, doubled: Sequence[int]) -> None:
    """Refuse a weight that is not in the weight lattice."""
    shown = [halve(x) for x in doubled]
    parities = {x % 2 for x in doubled}
    if 1 in parities and not cartan.has_spin_weights:
        raise ValueError(f"type {cartan.letter} has no half-integer weights, but got {shown}")
    if len(parities) > 1:
        raise ValueError(
            f"{shown} mixes integer and half-integer parts; "
            f"a spin weight of {cartan} has {cartan.rank} half-integer parts"
        )


def parse_shape(cartan: Cartan, shape: ShapeLike) -> Shape:
    r"""
    Read a ``shape`` of the type ``cartan``: a partition, a spin shape or a dominant weight.

    EXAMPLES::

        sage: from sage_uturn.roots.shapes import parse_shape
        sage: from sage_uturn.roots.cartan import TypeC
        sage: parse_shape(TypeC(3), [2, 1])
        Shape(cartan=C3, doubled=(4, 2, 0))
    """
    if shape is None:
        raise TypeError("a shape is needed")
    parts, size = _doubled_entries(cartan, shape, "shape"), cartan.dimension
    shown = [halve(x) for x in parts]
    while parts and parts[-1] == 0:
        parts.pop()
    unsigned = parts[:]
    if cartan.signed_last_part and len(parts) == size:
        unsigned[-1] = abs(unsigned[-1])
    if any(x < 0 for x in unsigned) and not cartan.signed_parts:
        raise ValueError(f"the shape {shown} has a negative part")
    if any(x < 0 for x in unsigned) and len(shown) != size:
        raise ValueError(f"the shape {shown} has a negative part, so it must give all {size} parts")
    if any(x < y for x, y in pairwise([*unsigned, 0][:size] if cartan.signed_parts else unsigned)):
        raise ValueError(f"the parts of a shape must be weakly decreasing, but {shown} has increasing parts")
    if len(parts) > size:
        raise ValueError(f"the shape {shown} has too many parts: {cartan} allows at most {size}")
    parts += [0] * (size - len(parts))
    _check_lattice(cartan, parts)
    return Shape(cartan, tuple(parts))


def parse_weight(cartan: Cartan, weight: WeightLike) -> Vector:
    r"""
    Read a ``weight`` of the type ``cartan``, with all its coordinates, and double it.

    EXAMPLES::

        sage: from sage_uturn.roots.shapes import parse_weight
        sage: from sage_uturn.roots.cartan import TypeC
        sage: parse_weight(TypeC(2), [-1, 2])
        (-2, 4)
    """
    doubled = _doubled_entries(cartan, weight, "weight")
    if len(doubled) != cartan.dimension:
        raise ValueError(f"a weight of {cartan} has {cartan.dimension} coordinates, not {len(doubled)}")
    return tuple(doubled)


def parse_lattice_weight(cartan: Cartan, weight: WeightLike) -> Vector:
    r"""
    Read a ``weight`` as :func:`parse_weight` does. It must lie in the weight lattice of the type ``cartan``.

    EXAMPLES::

        sage: from sage_uturn.roots.shapes import parse_lattice_weight
        sage: from sage_uturn.roots.cartan import TypeB
        sage: parse_lattice_weight(TypeB(2), [-1/2, 3/2])
        (-1, 3)
    """
    doubled = parse_weight(cartan, weight)
    _check_lattice(cartan, doubled)
    return doubled


def parse_extremal(cartan: Cartan, shape: ShapeLike, w: WeylLike, weight: WeightLike) -> tuple[Shape, Word]:
    r"""
    Read a ``shape`` with ``w``, or the extremal ``weight`` with or without its shape, in the type ``cartan``.

    EXAMPLES::

        sage: from sage_uturn.roots.shapes import parse_extremal
        sage: from sage_uturn.roots.cartan import TypeC
        sage: parse_extremal(TypeC(2), None, None, [-1, 2])
        (Shape(cartan=C2, doubled=(4, 2)), (1, 2))
    """
    if (w is None) == (weight is None):
        raise TypeError("give exactly one of w (a Weyl group element or reduced word) and weight=")
    if weight is None:
        return parse_shape(cartan, shape), parse_word(cartan, w)
    doubled = parse_lattice_weight(cartan, weight)
    dominant, word = cartan.straighten(doubled)
    if shape is not None and (given := parse_shape(cartan, shape)).doubled != dominant:
        raise ValueError(f"the weight {[halve(x) for x in doubled]} is not in the orbit of the shape {given}")
    return Shape(cartan, dominant), word
