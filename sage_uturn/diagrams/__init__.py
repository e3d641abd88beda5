"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._arrangement import Arrangement
from ._description import Description, describe, require_grid
from ._diagram import Diagram, Strand
from ._diagram_description import DiagramDescription, describe_diagram, entries_of_sides
from ._edges import EdgeSpins
from ._ends import SIDES
from ._grid import Filling, Grid, Place
from ._matrices import spins_within
from ._weighed import ModelDescription, WeighedDiagram, WeighedTables
from ._weighed_nodes import WeighedNodes
from .operators._columns import ColumnReader, down_a_column, read_form
from .operators._stacks import Stacks
from .operators._words import variables_in

__all__ = [
    "Arrangement", "ColumnReader", "Description", "Diagram", "DiagramDescription", "EdgeSpins", "Filling", "Grid",
    "ModelDescription", "Place", "SIDES", "Stacks", "Strand", "WeighedDiagram", "WeighedNodes", "WeighedTables",
    "describe", "describe_diagram", "down_a_column", "entries_of_sides", "read_form", "require_grid", "spins_within",
    "variables_in",
]  # fmt: skip
