"""The arguments of a ``DiagramModel``, validated and made canonical."""

from collections.abc import Mapping
from typing import NamedTuple

from ..algebra.values import Values
from ..support.aliases import Label, Unchecked
from ..support.arguments import require_instance
from ..support.messages import counted
from ..transfer import Edge
from ..vertex.k_matrix import KMatrix
from ..vertex.spins import SpinSet
from ._ends import SIDES, WeightedEnd, as_given, entries_of
from ._weighed_nodes import WeighedNodes
from .parts import UTurn
from .vertex_diagram import VertexDiagram


class DiagramDescription(NamedTuple):
    """
    A ``diagram``, the ``usual`` spins of its numbered tables, what stands at its ``ends``, and the last ``values``.
    """

    diagram: VertexDiagram
    usual: SpinSet
    ends: tuple[tuple[Edge, Label | WeightedEnd], ...]
    values: Values

    def at(self, values: Values) -> "DiagramDescription":
        """Return the same description with these ``values`` in their place."""
        return self._replace(values=values)

    def boundary(self, saved: bool = False) -> dict[Edge, Unchecked]:
        """Return the ends as the constructor takes them, with weights as plain data if they are to be ``saved``."""
        return {end: as_given(entry, saved) for end, entry in self.ends}

    def arguments(self) -> tuple[Unchecked, ...]:
        """Return those of the constructor."""
        return self.diagram, self.boundary(saved=True), None, None, None, None, self.values.saved()

    def weighed(self) -> WeighedNodes:
        """Return the diagram with its weights."""
        return self.diagram.arrangement().weighed(self.usual, dict(self.ends), self.values)


def entries_of_sides(diagram: VertexDiagram, **sides: Unchecked) -> list[tuple[Edge, Unchecked]]:
    """Return each end of a ``diagram`` with its entry, on those ``sides`` that are not ``None``."""
    entries: list[tuple[Edge, Unchecked]] = []
    for name, side in sides.items():
        if name not in SIDES:
            raise TypeError(f"there is no side {name!r}; the sides are top, bottom, left and right")
        if side is not None:
            given, ends = entries_of(side, name), getattr(diagram, name)
            if any(isinstance(entry, (UTurn, KMatrix)) for entry in given):
                raise TypeError(f"the {name} boundary has a U-turn; make that part of the diagram, with join")
            if len(given) != len(ends):
                spins, known = counted(len(given), "spin"), counted(len(ends), "end")
                raise ValueError(f"the {name} boundary has {spins}, but the diagram has {known} there: {ends}")
            entries += zip(ends, given, strict=True)
    return entries


def describe_diagram(diagram: VertexDiagram, spins: Unchecked = None, **sides: Unchecked) -> DiagramDescription:
    """Read the ``diagram``, the ``spins`` and the ``sides`` of a model."""
    require_instance(VertexDiagram, diagram)
    if not isinstance(spins, Mapping | None):
        diagram, spins = diagram.with_spins(spins), None
    given = diagram.arrangement()
    usual, ends = given.read_boundary([*(spins or {}).items(), *entries_of_sides(diagram, **sides)])
    nodes = given.listed_nodes(usual)
    if any(node is not own for node, own in zip(nodes, given.nodes, strict=True)):
        diagram = VertexDiagram(nodes, given.spins, given.sides)
    return DiagramDescription(diagram, usual, tuple((end, ends[end]) for end in diagram.ends()), Values({}))
