"""The paths of a state, counted in the links of its grid."""

from collections.abc import Callable

import numpy as np

from ..diagrams import ABSENT, SpinArray, WeighedDiagram
from ..support.aliases import Array, Label
from ..vertex import directions_of
from ..vertex.spins import SpinSet
from ._faces import row_signs


def in_links(diagram: WeighedDiagram, spins: SpinArray, number: Callable[[SpinSet, Label], int]) -> tuple[Array, Array]:
    """Return the ``number`` of the spin in each vertical and each horizontal link, or 0 where there is no edge."""
    arrays = diagram.arrays
    table = np.array([[number(S, spin) if spin in S else 0 for spin in spins.labels] for S in arrays.sets])
    by_edge = table[arrays.set_of, spins.codes]
    vertical, horizontal = (np.where(edges == ABSENT, 0, by_edge[edges]) for edges in diagram.links[:2])
    return vertical, horizontal


def signs_of(diagram: WeighedDiagram) -> Array:
    """Return 1 for each Γ row of a ``diagram`` and -1 for each Δ row, as a column."""
    directions = [directions_of(T.sets, T.listed) if T.leading else set() for T in diagram.arrays.tables]
    return row_signs(diagram.links, diagram.arrays.table_of, directions)
