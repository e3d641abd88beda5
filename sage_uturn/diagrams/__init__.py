"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._description import Description, describe, require_grid
from ._diagram import Diagram, Strand
from ._edges import EdgeSpins
from ._grid import Filling, Grid, Place

__all__ = ["Description", "Diagram", "EdgeSpins", "Filling", "Grid", "Place", "Strand", "describe", "require_grid"]
