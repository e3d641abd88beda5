r"""
States of any diagram
"""

from collections.abc import Callable

from ..diagrams.node import edge_name
from ..drawing.picture import Picture
from ..support.aliases import Key, Label, Reduced, SageParent, Unchecked
from ..support.arguments import flag
from ..transfer import Edge
from .any_state import State


class DiagramState(State):
    r"""
    A state of a :class:`.DiagramModel`. Call the model to make one, and index it by an edge to get its spin.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: state = lattice_models.OffDiagonallySymmetricASM(2)[0]; state
        1     1
        o.....+==1
              :
              o==1
        sage: state['h', 1, 1], state.boltzmann_weight()
        (0, a^2 - a^-2)
    """

    parent: Callable[[], SageParent]
    __iter__ = None  # Python would take the integers for the names of the edges.

    def __reduce__(self) -> Reduced:
        return self.parent(), (self.spins(),)

    def __getitem__(self, edge: Unchecked) -> Label:
        if (name := edge_name(edge)) not in (spins := self.spins()):
            raise KeyError(f"the diagram has no edge {name!r}")
        return spins[name]

    def spins(self) -> dict[Edge, Label]:
        r"""
        Return the spin of each edge. Calling the model on them gives the state.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DiagonallySymmetricASM(1)[0].spins()
            {('right', 1): 1, ('top', 1): 1}
        """
        return dict(zip(self.parent().weighed().sets, self._route, strict=True))

    def node_spins(self) -> list[Key]:
        r"""
        Return the spins on the legs of each node, in the order of the diagram's nodes.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.OffDiagonallySymmetricASM(2)[0].node_spins()
            [(1, 0), (0, 1, 1, 0), (0, 1)]
        """
        spins = self.spins()
        return [tuple(spins[edge] for edge in node.edges) for node in self.parent().diagram().nodes()]

    def picture(
        self, spins: bool | None = None, bare: bool | None = None, names: bool = False, parameters: bool = False
    ) -> Picture:
        r"""
        Return the picture of the state.

        INPUT:

        - ``spins``, ``bare`` -- as for :meth:`.VertexState.picture`
        - ``names``, ``parameters`` -- as for :meth:`.VertexDiagram.picture`. The parameters are those of the diagram,
          before any ``subs`` of the model.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: unicode_art(lattice_models.HalfTurnSymmetricASM(1)[0].picture())
               1
            ───┃─────┐
               1     o
            ───┗━━1━━┛
               │
        """
        model, labels = self.parent(), (flag(names, "names"), flag(parameters, "parameters"))
        spins, bare = (x if x is None else flag(x, name) for name, x in (("spins", spins), ("bare", bare)))
        if not any(labels) and (picture := self._bare_from_arrays(spins, bare)):
            return picture
        canvas = model.weighed().canvas(model.diagram().arrangement().sketch, self.spins(), *labels)
        return canvas.state(len(model.diagram().nodes()), spins, bare or (False if any(labels) else bare), framed=False)

    def _repr_(self) -> str:
        return self._summary() or "\n".join(self._ascii_art_())

    def pp(self) -> None:
        r"""
        Print the state with the names of its ends.

        EXAMPLES::

            sage: from sage_uturn import DiagramModel, KMatrix, Node, VertexDiagram
            sage: DiagramModel(VertexDiagram([Node(KMatrix({'1 1': 1}), 'in out')]), {'in': 1, 'out': 1})[0].pp()
            in
             1
             o==1 out
        """
        print(self.picture(names=True)._ascii_art_())
