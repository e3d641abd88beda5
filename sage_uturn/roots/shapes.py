"""Dominant weights, and the ways to name an extremal weight."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from sage.combinat.partition import Partition
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..support.aliases import Vector
from ..support.arguments import double, halve, plain_half, sequence
from ..support.limits import require_within
from .cartan import Cartan, Word
from .weyl import parse_word


class Shape(NamedTuple):
    """A dominant weight. Its parts are doubled, which makes spin weights integral too."""

    cartan: Cartan
    doubled: Vector

    def __str__(self) -> str:
        return str(self.parts())

    @property
    def spin(self) -> bool:
        return bool(self.doubled[0] % 2)

    @property
    def floor(self) -> Vector:
        """The parts rounded down: the shape that fixes the grid."""
        return tuple(x // 2 for x in self.doubled)

    @property
    def exponents(self) -> Vector:
        """The exponents of z^λ in the ring of this shape."""
        return self.doubled if self.spin else self.floor

    def parts(self) -> list[Any]:
        return [halve(x) for x in self.doubled]

    def plain(self) -> list[int | Fraction]:
        return [plain_half(x) for x in self.doubled]

    def to_sage(self) -> Any:
        return tuple(self.parts()) if self.spin else Partition(self.parts())

    def dimension(self) -> int:
        """Weyl's dimension formula, in types B and C."""
        n = self.cartan.rank
        rho = [2 * (n - k) - (self.cartan.letter == "B") for k in range(n)]

        # A root that is orthogonal to the weight gives the factor 1, and is left out.
        length = sum(part > 0 for part in self.doubled)
        require_within("transitions", 10 * length * n, "the dimension formula takes the room of {} transitions")

        def over_roots(x: list[int]) -> Any:
            return prod([ZZ(x[i]) * prod([ZZ(x[i] ** 2 - y**2) for y in x[i + 1 :]]) for i in range(length)])

        shifted = [a + r for a, r in zip(self.doubled, rho, strict=True)]
        return int(over_roots(shifted) // over_roots(rho))

    def fewest_terms(self, word: Word) -> int:
        """A quick lower bound on the number of terms of a Demazure character."""
        cartan = self.cartan
        extremal = cartan.act(word, self.doubled)
        symmetries = {i for i in range(1, cartan.rank + 1) if cartan.pairing(i, extremal) <= 0}
        orbit = cartan.orbit_size(extremal, symmetries)
        # Strings along distinct simple roots never meet.
        box = prod(cartan.pairing(i, self.doubled) // 2 + 1 for i in set(word))
        return max(orbit, box)


def _doubled_entries(entries: Any, what: str) -> list[int]:
    if hasattr(entries, "to_ambient"):
        entries = entries.to_ambient().to_vector()
    return [double(x, f"each part of the {what}") for x in sequence(entries, f"the {what}")]


def _check_lattice(cartan: Cartan, doubled: list[int]) -> None:
    shown = [halve(x) for x in doubled]
    parities = {x % 2 for x in doubled}
    if 1 in parities and cartan.letter in "AC":
        raise ValueError(f"type {cartan.letter} has no half-integer weights, but got {shown}")
    if len(parities) > 1:
        raise ValueError(
            f"{shown} mixes integer and half-integer parts; "
            f"a spin weight of {cartan} has {cartan.rank} half-integer parts"
        )


def parse_shape(cartan: Cartan, shape: Any) -> Shape:
    """Read a partition or a spin shape, with or without trailing zeros."""
    if shape is None:
        raise TypeError("a shape is needed")
    parts, size = _doubled_entries(shape, "shape"), cartan.dimension
    shown = [halve(x) for x in parts]
    while parts and parts[-1] == 0:
        parts.pop()
    unsigned = parts[:]
    if cartan.letter == "D" and len(parts) == size:
        unsigned[-1] = abs(unsigned[-1])
    if any(x < 0 for x in unsigned):
        raise ValueError(f"the shape {shown} has a negative part")
    if any(x < y for x, y in pairwise(unsigned)):
        raise ValueError(f"the parts of a shape must be weakly decreasing, but {shown} has increasing parts")
    if len(parts) > size:
        raise ValueError(f"the shape {shown} has too many parts: {cartan} allows at most {size}")
    parts += [0] * (size - len(parts))
    _check_lattice(cartan, parts)
    return Shape(cartan, tuple(parts))


def parse_weight(cartan: Cartan, weight: Any) -> Vector:
    """Read a weight with all its coordinates, and double it."""
    doubled = _doubled_entries(weight, "weight")
    if len(doubled) != cartan.dimension:
        raise ValueError(f"a weight of {cartan} has {cartan.dimension} coordinates, not {len(doubled)}")
    return tuple(doubled)


def parse_extremal(cartan: Cartan, shape: Any, w: Any, weight: Any) -> tuple[Shape, Word]:
    """Read a shape with ``w``, or the extremal ``weight`` with or without its shape."""
    if (w is None) == (weight is None):
        raise TypeError("give exactly one of w (a Weyl group element or reduced word) and weight=")
    if weight is None:
        return parse_shape(cartan, shape), parse_word(cartan, w)
    doubled = parse_weight(cartan, weight)
    _check_lattice(cartan, list(doubled))
    dominant, word = cartan.straighten(doubled)
    if shape is not None and (given := parse_shape(cartan, shape)).doubled != dominant:
        raise ValueError(f"the weight {[halve(x) for x in doubled]} is not in the orbit of the shape {given}")
    return Shape(cartan, dominant), word
