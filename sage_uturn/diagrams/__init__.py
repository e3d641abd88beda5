"""Tables joined along edges, and their pictures; rows, columns and U-turns."""

from ._description import Description, describe
from ._diagram import Diagram, Edge, Strand
from ._edges import OwnSpins, Spins, strand_field
from ._sites import Sites

__all__ = ["Description", "Diagram", "Edge", "OwnSpins", "Sites", "Spins", "Strand", "describe", "strand_field"]
