"""The pictures of a state that are made from its arrays: its paths, and the kinds of its vertices."""

from contextlib import suppress

import numpy as np

from ..diagrams import ABSENT, SpinArray, WeighedDiagram
from ..drawing import paths_picture, vertices_picture
from ..drawing.picture import Picture
from ..support.aliases import Label
from ..vertex.spins import SpinSet
from ._counting import in_links, signs_of


def picture_of_paths(diagram: WeighedDiagram, spins: SpinArray) -> Picture:
    """Return the paths of the state of a ``diagram`` that has these ``spins``."""
    pens: dict[tuple[str, int], int] = {}

    def pen(spin_set: SpinSet, spin: Label) -> int:
        look = diagram.look(spin_set, spin)
        return pens.setdefault((look.color, len(look.paths) or 1), len(pens) + 1) if look else 0

    return paths_picture(*in_links(diagram, spins, pen), list(pens), diagram.links[:2], diagram.arrays.turns())


def picture_of_vertices(diagram: WeighedDiagram, spins: SpinArray) -> Picture:
    """Return the kinds of the vertices of the state of a ``diagram`` that has these ``spins``."""
    vertical, horizontal = in_links(diagram, spins, lambda spin_set, spin: min(1, len(spin_set.paths(spin))))
    with suppress(ValueError):  # Paths that are not conserved have no Δ rows.
        horizontal = horizontal ^ (signs_of(diagram) == -1)
    kinds = 8 * horizontal[:, :-1] + 4 * vertical[:-1] + 2 * horizontal[:, 1:] + vertical[1:]
    return vertices_picture(np.ma.masked_array(kinds, diagram.links.cells == ABSENT))
