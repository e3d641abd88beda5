r"""
The model of any diagram

Its sums and samplers are those of any :class:`.Model`.
"""

from collections.abc import Callable, Mapping
from typing import no_type_check

from ..diagrams import SIDES, DiagramDescription, WeighedNodes, describe_diagram, entries_of_sides
from ..diagrams.node import edge_name
from ..diagrams.vertex_diagram import VertexDiagram
from ..support.aliases import Label, Unchecked
from ..support.identity import distinct
from ..support.messages import counted
from ..transfer import Edge
from ..vertex.spins import SpinSet
from .any_model import Model
from .diagram_state import DiagramState

_MOST_NODES_ORDERED = 10_000


class DiagramModel(Model):
    r"""
    ``DiagramModel(D, spins=None, top=None, bottom=None, left=None, right=None, values=None)``

    The states of a diagram with a boundary: the ways to give each edge a spin so that no node weighs zero.

    An end that is left out is empty. ``None`` in place of a spin is summed over, and a dictionary from spins to
    weights is a weighted sum.

    INPUT:

    - ``D`` -- a :class:`.VertexDiagram`. Its tables without spins of their own have those that it was given, or else
      0, 1, ... up to the greatest on the boundary.
    - ``spins`` -- a dictionary from ends to their spins. A list is taken as in :meth:`.VertexDiagram.with_spins`.
    - ``top``, ``bottom``, ``left``, ``right`` -- lists with the spins of all the ends of a side
    - ``values`` -- a dictionary of values for the variables that are left, as for :meth:`~.Model.subs`

    Call the model on a dictionary of the spins of all edges to validate a state. The engine chooses the order in which
    it fills in the nodes, and that gives the order of the states.

    EXAMPLES:

    A path on a cylinder of three columns and two rows::

        sage: from sage_uturn import DiagramModel, LMatrix, Row, VertexDiagram
        sage: L = LMatrix({'0000': 1, '0101': 1, '1010': 'z', '0110': 1, '1001': 'z'})
        sage: D = VertexDiagram.grid([Row(L, z='z1'), Row(L, z='z2')], 3)
        sage: for a, b in zip(D.right, D.left): D = D.join(a, b)
        sage: M = DiagramModel(D, top=[0, 0, 1], bottom=[1, 0, 0]); M
        Model of a diagram with 6 nodes and 6 ends, on the spins 0 < 1
        sage: M.cardinality(), M.partition_function()
        (3, z1^2*z2^2 + z1 + z2)
        sage: DiagramModel(D, {'nowhere': 1})
        Traceback (most recent call last):
        ...
        ValueError: the diagram has no end 'nowhere'; its ends are ('top', 1), ...
    """

    Element: type = DiagramState
    _description: DiagramDescription

    @staticmethod
    @no_type_check  # Each subclass takes its own arguments.
    def __classcall__(
        cls: "type[DiagramModel]",
        D: VertexDiagram,
        spins: Unchecked = None,
        top: Unchecked = None,
        bottom: Unchecked = None,
        left: Unchecked = None,
        right: Unchecked = None,
        values: Unchecked = None,
    ) -> "DiagramModel":
        model = cls._of_description(describe_diagram(D, spins, top=top, bottom=bottom, left=left, right=right))
        return model if values is None else model.subs(values)

    def __init__(self, description: DiagramDescription) -> None:
        super().__init__(description)
        if not self.weighed().is_large() and not all(spins.is_finite() for spins in self.weighed().sets.values()):
            self.weighed().planner  # noqa: B018  A sum over infinitely many spins is refused at once.

    def _weigh(self) -> WeighedNodes:
        return self._description.weighed()

    def _tries_transfer_first(self, surface: Callable[[], Unchecked]) -> bool:
        # To find an order for the nodes of a large diagram takes far longer than to sample it otherwise.
        return self.weighed().size <= _MOST_NODES_ORDERED and super()._tries_transfer_first(surface)

    def _repr_(self) -> str:
        D, sets = self.diagram(), dict.fromkeys(distinct(self.spin_sets().values()))
        size = f"{counted(len(D.nodes()), 'node')} and {counted(len(D.ends()), 'end')}"
        spins = " and the ".join(str(S)[0].lower() + str(S)[1:] for S in sets)
        return f"Model of a diagram with {size}, on the {spins}{self._at_values()}"

    def _element_constructor_(self, spins: Unchecked) -> DiagramState:
        """The state with these spins, which may come as a state of another model."""
        spins = spins.spins() if isinstance(spins, DiagramState) else spins
        if not isinstance(spins, Mapping):
            raise TypeError("a state is given by a dictionary from the edges to their spins")
        given, sets, bounds = (
            {edge_name(edge): spin for edge, spin in spins.items()},
            self.spin_sets(),
            self.weighed().bounds,
        )
        if strangers := [edge for edge in given if edge not in sets]:
            raise ValueError(f"the diagram has no edge {strangers[0]!r}")
        found = {}
        for edge, spin_set in sets.items():
            if edge not in given:
                raise ValueError(f"no spin is given for the edge {edge!r}")
            if given[edge] not in spin_set:
                raise ValueError(f"the edge {edge!r} has the unknown spin {given[edge]!r}; it takes the {spin_set}")
            found[edge] = spin_set(given[edge])
            if edge in bounds and found[edge] not in bounds[edge]:
                wanted = " or ".join(map(repr, bounds[edge])) or "one with a weight"
                raise ValueError(f"the spin of the end {edge!r} must be {wanted}, not {found[edge]!r}")
        for number in self.weighed().suspects(tuple(found.values())):
            tensor, edges = self.weighed().node(number)
            if not tensor.weight(key := tuple(found[edge] for edge in edges)):
                node = f"node {number + 1}" if len(edges) > 1 else "a weighted end"
                raise ValueError(f"{node} is not admissible: its edges {edges} have the spins {key}")
        return self._state_of_filling(tuple(found.values()))

    def diagram(self) -> VertexDiagram:
        r"""
        Return the diagram, as it was before any :meth:`~.Model.subs`. A table from a function is listed in it.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DiagonallySymmetricASM(3).diagram()
            Diagram with 6 nodes and 6 ends
        """
        return self._description.diagram

    def spin_sets(self) -> dict[Edge, SpinSet]:
        r"""
        Return the spins that each edge can have.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DiagonallySymmetricASM(1).spin_sets()
            {('right', 1): Spins 0 < 1, ('top', 1): Spins 0 < 1}
        """
        return dict(self.weighed().sets)

    def boundary_conditions(self) -> dict[Edge, Label]:
        r"""
        Return what stands at each end, as the constructor takes it in ``spins``.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.StochasticHalfSpace(1).boundary_conditions()
            {('right', 1): 0, ('top', 1): 0}
        """
        return self._description.boundary()

    def sides(self) -> dict[str, list[Label]]:
        r"""
        Return the same by the four sides, as the constructor takes them.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DiagonallySymmetricASM(2).sides()
            {'bottom': [], 'left': [], 'right': [1, 1], 'top': [1, 1]}
        """
        boundary = self.boundary_conditions()
        return {side: [boundary[end] for end in getattr(self.diagram(), side)] for side in SIDES}

    def with_boundary(self, spins: Unchecked = None, **sides: Unchecked) -> "DiagramModel":
        r"""
        Return the :class:`DiagramModel` with other ``spins`` on some ends, or other ``sides``, as in the constructor.

        The other ends, the labels of the spins and the values stay. A side that is ``None`` becomes empty.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.StochasticHalfSpace(3).with_boundary(right=[None] * 3).partition_function()
            1
        """
        d = self._description
        if not isinstance(spins, Mapping | None):
            raise TypeError(f"spins must be a dictionary from ends to their spins, not {spins!r}")
        entries = [*(spins or {}).items(), *entries_of_sides(d.diagram, **sides)]
        ends = d.diagram.arrangement().read_ends([end for end, _ in entries])
        emptied = {end for side in sides for end in getattr(d.diagram, side)}
        boundary = {end: entry for end, entry in d.boundary().items() if end not in emptied}
        boundary.update(zip(ends, (entry for _, entry in entries), strict=True))
        if (changed := describe_diagram(d.diagram, boundary)).usual != d.usual:
            changed = describe_diagram(d.diagram.with_spins(d.usual), boundary)
        plain = DiagramModel._of_description(changed)
        return plain.subs(d.values.only(plain.variables()))

    def to_diagram_model(self) -> "DiagramModel":
        r"""
        Return the plain :class:`DiagramModel` with this diagram, boundary and values.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.OffDiagonallySymmetricASM(2, a=2).to_diagram_model()
            Model of a diagram with 3 nodes and 4 ends, on the spins 0 < 1, at a=2
        """
        return DiagramModel._of_description(self._description)
