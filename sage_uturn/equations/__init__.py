"""Local equations and their results, the solvers for R- and K-matrices, and the quantum R-matrix."""

from ._crossings import crossing_kernel

__all__ = ["crossing_kernel"]
