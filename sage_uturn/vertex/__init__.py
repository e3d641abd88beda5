"""Spins, and the tables L, R and K."""

from ._colors import Colors, has_one_color, listed_on, numbered_spins_of, warn_if_cut_off
from ._keys import read_key, read_spin
from ._labelled import Formula, formulas_in_m
from ._looks import Looks
from ._patterns import size_of
from ._rules import USUAL_COLORS, as_patterns, is_by_pattern
from ._tensor import EndOnSpins, MappedTable, TableOnSpins, TableTensor, directions_of

__all__ = [
    "Colors", "EndOnSpins", "Formula", "Looks", "MappedTable", "TableOnSpins", "TableTensor", "USUAL_COLORS",
    "as_patterns", "directions_of", "formulas_in_m", "has_one_color", "is_by_pattern", "listed_on", "numbered_spins_of",
    "read_key", "read_spin", "size_of", "warn_if_cut_off",
]  # fmt: skip
