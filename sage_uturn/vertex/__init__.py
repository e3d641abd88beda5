"""Spins, and the tables L, R and K."""

from ._colors import Colors, has_one_color, listed_on, numbered_spins_of, warn_if_cut_off
from ._keys import read_key, read_spin
from ._looks import Looks
from ._patterns import size_of
from ._rules import USUAL_COLORS, as_patterns
from ._tensor import EndOnSpins, TableOnSpins, TableTensor

__all__ = [
    "Colors", "EndOnSpins", "Looks", "TableOnSpins", "TableTensor", "USUAL_COLORS", "as_patterns", "has_one_color",
    "listed_on", "numbered_spins_of", "read_key", "read_spin", "size_of", "warn_if_cut_off",
]  # fmt: skip
