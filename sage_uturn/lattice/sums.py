"""The released path of ``StateSums``. The sums are methods of :class:`.LatticeModel`."""

from .model import LatticeModel

StateSums = LatticeModel
