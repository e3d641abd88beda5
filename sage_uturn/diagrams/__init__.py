"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._description import Description, describe, require_grid
from ._diagram import Diagram, Strand
from ._edges import EdgeSpins
from ._ends import SIDES
from ._grid import Filling, Grid, Place
from ._weighed import ModelDescription, WeighedDiagram

__all__ = [
    "Description", "Diagram", "EdgeSpins", "Filling", "Grid", "ModelDescription", "Place", "SIDES", "Strand",
    "WeighedDiagram", "describe", "require_grid",
]  # fmt: skip
