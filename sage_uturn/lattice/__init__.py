"""The Parent of the states of any grid: sums, coefficients, values and samplers."""

from ._ranks import Ranks

__all__ = ["Ranks"]
