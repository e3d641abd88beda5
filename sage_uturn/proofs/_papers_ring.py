"""The field in which an argument on one of the paper's models is summed, and the way back to the model's ring."""

from collections.abc import Iterable

from ..algebra import read_weight, split_terms
from ..algebra.fields import generator, move
from ..diagrams import EdgeSpins
from ..support.aliases import RationalFunction, RingElement
from ..support.polynomials import from_terms
from ..uturn.colored import UTurnModel
from ..vertex import Colors
from ..vertex.r_matrix import RMatrix


class PapersRing:
    """The ``spins`` of a model, and a ``field`` with its ``variables`` and the parameters of some R-matrices."""

    def __init__(self, model: UTurnModel, r_matrices: Iterable[RMatrix]) -> None:
        self._ring = model.polynomial_ring(False)
        names = self._ring.variable_names()
        self.spins = EdgeSpins(Colors(2 * len(names), len(names)))
        self.field = self.spins.strand_field(names, [*r_matrices, *model.weight_tables()])
        self.variables = [generator(self.field, name) for name in names]

    def element(self, value: RationalFunction) -> RingElement:
        """The value as a Laurent polynomial of the model, unless the user's R-matrices rule that out."""
        value = move(read_weight(value).value, self.field)
        try:
            return from_terms(self._ring, split_terms(value, self._ring.ngens(), self._ring.base_ring()))
        except (TypeError, ValueError, NameError):
            return value
