"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._arrangement import Arrangement
from ._description import Description, describe, require_grid
from ._diagram import Diagram, Strand
from ._diagram_description import DiagramDescription, describe_diagram, entries_of_sides
from ._edges import EdgeSpins
from ._ends import SIDES
from ._grid import Filling, Grid, Place
from ._matrices import spins_within
from ._weighed import ModelDescription, WeighedDiagram
from ._weighed_nodes import WeighedNodes

__all__ = [
    "Arrangement", "Description", "Diagram", "DiagramDescription", "EdgeSpins", "Filling", "Grid", "ModelDescription",
    "Place", "SIDES", "Strand", "WeighedDiagram", "WeighedNodes", "describe", "describe_diagram", "entries_of_sides",
    "require_grid", "spins_within",
]  # fmt: skip
