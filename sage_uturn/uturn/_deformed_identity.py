"""The right side of the identity Z = N T_w z^λ, at the values of a model. It does not look at the lattice."""

from collections.abc import Iterator, Mapping
from math import prod

from ..algebra import FlatRing
from ..algebra.fields import monic
from ..roots import as_quotient, renamed
from ..roots.cartan import Word
from ..roots.hecke import Formal
from ..support.aliases import RationalFunction, RingElement
from ..support.polynomials import without_overflow
from ._deformed_setup import DeformedSetup


class RightSide:
    """For a ``setup`` whose variables have the values of a ``point``. The results lie in the ``flat`` ring."""

    def __init__(self, setup: DeformedSetup, point: Mapping[str, RationalFunction], flat: FlatRing) -> None:
        self._setup, self._point, self._flat = setup, point, flat
        self._operators = setup.operators("t" in point and point["t"] == point["q"], setup.shape.spin)
        self._images = [point[name] for name in (*setup.spectral, *self._operators.names)]
        self._monomial = {setup.shape.exponents: 1}

    def _normalization(self) -> RationalFunction:
        """N in Z = N T_w z^λ: a power of each z_i, and the weight κ(z_i) of a U-turn that takes u to its bar."""
        s, q = self._setup, self._point["q"]
        z = [self._point[name] ** s.shape.scale for name in s.spectral]
        kappa = [1 - q / z_i**2 if s.fermionic else 1 / z_i**2 - q for z_i in z]
        factors = [*kappa, *(z_i**d for z_i, d in zip(z, s.delta, strict=True))]
        # A σ of 1/2 is made up for by the factors z^(1/2) of the U-turns.
        factors += [1 / z_i for z_i in z if s.case.twice_sigma == 2]
        if s.is_general and s.kind == "atom":  # In the named cases that have such a colour, p2 is 1.
            factors += [self._point["p2"]] * s.starts.count(-1)
        return prod(factors)

    def normalization(self) -> RingElement:
        return self._flat(self._normalization())

    def _normalized(self, f: Formal) -> RingElement:
        N = self._normalization()
        if self._flat.holds(monic(N)) and (result := renamed(f, self._flat, self._images)) is not None:
            with without_overflow():
                return result * self._flat(N)
        numerator, denominator = as_quotient(f, self._flat.field, self._images)
        with without_overflow():
            return self._flat.quotient(numerator * N.numerator(), denominator * N.denominator())

    def value(self) -> RingElement:
        s, T = self._setup, self._operators
        if s.word is not None:
            return self._normalized(T.apply(self._monomial, s.word))
        if s.is_general or s.kind != "atom":
            return self._normalized(T.apply_sum(self._monomial))
        return self._normalized(T.spherical(s.shape.exponents, s.shape.cartan.positive_roots()))

    def values(self) -> Iterator[tuple[Word, RingElement]]:
        return ((word, self._normalized(f)) for word, f in self._operators.apply_each(self._monomial))
