"""Spins, and the tables L, R and K."""

from ._labelled import ByLabel
from ._patterns import size_of
from ._sources import USUAL_COLORS, ByColor, ByFunction, ByPattern, Entries, as_patterns
from ._tensor import Site, TableOnSpins, listed_on, numbered_spins_of, warn_if_cut_off

__all__ = [
    "ByColor", "ByFunction", "ByLabel", "ByPattern", "Entries", "Site", "TableOnSpins", "USUAL_COLORS", "as_patterns",
    "listed_on", "numbered_spins_of", "size_of", "warn_if_cut_off",
]  # fmt: skip
