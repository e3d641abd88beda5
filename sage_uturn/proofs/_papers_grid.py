"""A whole model as a diagram, to which the proofs attach R-matrices."""

from collections.abc import Iterable, Mapping, Sequence
from math import prod

from ..algebra import split_terms
from ..algebra.fields import generator, monic, move
from ..diagrams import Diagram, Edge, Strand, strand_field
from ..support.aliases import RationalFunction, RingElement, WeightLike
from ..support.polynomials import from_terms
from ..uturn import boundary_of
from ..uturn.colored import UTurnModel
from ..vertex.table import WeightTable


class ModelDiagrams:
    """Builds diagrams on the grid of a model, and brings their values back to its ring."""

    def __init__(self, model: UTurnModel, r_matrices: Mapping[str, WeightTable]) -> None:
        self._lattice = model._lattice
        self._has_corners = bool(model.weight_tables()[2].sees())
        self.spins = self._lattice.weights.spins
        self.tables = {**r_matrices, **dict(zip("ΓΔK", model.weight_tables(), strict=True))}
        names = model.polynomial_ring(False).variable_names()
        self.field = strand_field(self.spins, names, self.tables.values())
        variables = [generator(self.field, name) for name in names]
        self.z = [x**model._setup.shape.scale for x in variables]
        self.spin_factor = prod(variables) if model._setup.shape.spin else 1
        self.left = boundary_of(self._lattice)["left"]

    def strands(self, order: Iterable[int]) -> list[Strand]:
        """The rows Γ(z_k) and Δ(1/z_k) for each k in this order, counted from 0."""
        return [strand for k in order for strand in (Strand("Γ", self.z[k]), Strand("Δ", 1 / self.z[k]))]

    def grid(self, strands: Sequence[Strand], before: Sequence[int] = (), after: Sequence[int] = ()) -> Diagram:
        """The columns, with crossings before and after them. Column 0 stays with the U-turns if they are corners."""
        kept = 1 if self._has_corners else 0
        diagram = Diagram(strands, self.tables, self.spins).cross(*before).columns(self._lattice.width - kept)
        return diagram.cross(*after).columns(kept)

    def boundary(self, diagram: Diagram, left: Sequence[int]) -> dict[Edge, int]:
        """The spins of the model's top and bottom, and of a left boundary, on the edges of a diagram."""
        sides = boundary_of(self._lattice)
        edges = diagram.top + diagram.bottom + diagram.left
        return dict(zip(edges, [*sides["top"], *sides["bottom"], *left], strict=True))

    def value(self, diagram: Diagram, left: Sequence[int]) -> RationalFunction:
        """The partition function of a diagram with this left boundary."""
        return diagram.value(self.boundary(diagram, left)) * self.spin_factor

    def at(self, weight: WeightLike, z_i: RationalFunction, z_j: RationalFunction) -> RationalFunction:
        """An entry of an R-matrix at two spectral parameters of the model."""
        return move(weight, self.field, z_i=z_i, z_j=z_j)

    def in_ring(self, value: RationalFunction) -> RingElement:
        """The value as a Laurent polynomial of the model, unless the user's R-matrices rule that out."""
        ring = self._lattice.weights.ring
        try:
            return from_terms(ring, split_terms(monic(self.field(value)), ring.ngens(), ring.base_ring()))
        except (TypeError, ValueError, NameError):
            return value
