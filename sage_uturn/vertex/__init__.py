"""Spins, and the tables L, R and K."""

from ._colors import Colors, listed_on, numbered_spins_of, warn_if_cut_off
from ._patterns import size_of
from ._rules import USUAL_COLORS, as_patterns
from ._tensor import EndOnSpins, TableOnSpins, TableTensor

__all__ = [
    "Colors", "EndOnSpins", "TableOnSpins", "TableTensor", "USUAL_COLORS", "as_patterns", "listed_on",
    "numbered_spins_of", "size_of", "warn_if_cut_off",
]  # fmt: skip
