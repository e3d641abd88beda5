"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._arrangement import Arrangement
from ._description import Description, describe, require_grid, require_lines
from ._diagram import Diagram, Strand
from ._diagram_description import DiagramDescription, describe_diagram, entries_of_sides
from ._edges import EdgeSpins
from ._ends import SIDES
from ._grid import Filling, Grid, Place
from ._matrices import spins_within
from ._tables import WeighedTables
from ._weighed import ModelDescription, Tensors, WeighedDiagram
from ._weighed_nodes import WeighedNodes
from .arrays._links import Links, OffGridError
from .arrays._numbering import ABSENT, NodeArrays, SpinArray, classes_of
from .operators._columns import ColumnReader, down_a_column, read_form
from .operators._stacks import Stacks
from .operators._words import variables_in

__all__ = [
    "ABSENT", "Arrangement", "ColumnReader", "Description", "Diagram", "DiagramDescription", "EdgeSpins", "Filling",
    "Grid", "Links", "ModelDescription", "NodeArrays", "OffGridError", "Place", "SIDES", "SpinArray", "Stacks",
    "Strand", "Tensors", "WeighedDiagram", "WeighedNodes", "WeighedTables", "classes_of", "describe",
    "describe_diagram", "down_a_column", "entries_of_sides", "read_form", "require_grid", "require_lines",
    "spins_within", "variables_in",
]  # fmt: skip
