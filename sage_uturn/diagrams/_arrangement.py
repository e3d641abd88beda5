"""What a diagram is made of: its nodes, how they are joined, the sides of its ends, and the lines of its picture."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from ..algebra.values import Values
from ..support.aliases import Label, RationalFunction, Unchecked
from ..support.arguments import require_instance, sequence
from ..support.messages import listed
from ..transfer import Edge
from ..vertex.spins import SpinSet, spin_set
from ._description import require_grid
from ._ends import SIDES, WeightedEnd, read_end
from ._sketch import Sketch
from ._weighed_nodes import NodesOnSpins, WeighedNodes
from ._wiring import Wiring
from .node import Node, edge_name

Ends = dict[Edge, Label | WeightedEnd]  # What stands at some ends. None is summed over.
_ENDS_NAMED = 12  # An error lists so many.


def names_of(names: Unchecked) -> list[Edge]:
    """A list of names of edges, which may be one string such as 'a b'."""
    listed_names = names.replace(",", " ").split() if isinstance(names, str) else sequence(names, "the ends")
    return list(map(edge_name, listed_names))


class Arrangement:
    """The ``nodes`` of a diagram with their ``wiring``, and the ``spins`` and the ``sides`` that it was given."""

    def __init__(self, nodes: Unchecked, spins: Unchecked, sides: Unchecked) -> None:
        self.nodes: tuple[Node, ...] = tuple(sequence(nodes, "the nodes"))
        require_instance(Node, *self.nodes)
        if not self.nodes:
            raise ValueError("a diagram needs at least one node")
        require_grid(len(self.nodes), 1)
        self.spins, self.wiring = None if spins is None else spin_set(spins), Wiring(self.nodes)
        if not isinstance(sides, Mapping | None) or set(sides or ()) - set(SIDES):
            raise TypeError(f"sides must be a dictionary with keys among {listed(SIDES)}, not {sides!r}")
        self._given = {side: self.read_ends(ends) for side, ends in (sides or {}).items()}
        self._on_spins: dict[SpinSet, NodesOnSpins] = {}
        self.read_ends([end for ends in self._given.values() for end in ends])

    @cached_property
    def facing(self) -> dict[Edge, str]:
        """The side of each end."""
        return self.wiring.facing(self._given)

    @cached_property
    def sketch(self) -> Sketch:
        """The lines of the picture."""
        return Sketch(self.wiring, self.facing)

    @cached_property
    def sides(self) -> dict[str, tuple[Edge, ...]]:
        """The ends of each side. One that was not given whole is in the order of the picture."""

        def place(end: Edge) -> tuple[float, float]:
            x, y = self.sketch.tips[end].point
            return (x, -y) if self.facing[end] in ("top", "bottom") else (-y, x)

        sides = {side: [end for end, faced in self.facing.items() if faced == side] for side in SIDES}
        return {s: tuple(ends if ends == self._given.get(s) else sorted(ends, key=place)) for s, ends in sides.items()}

    def read_ends(self, names: Unchecked) -> list[Edge]:
        """Return a list of ``names`` as the diagram has them. One that is no end, or comes twice, is an error."""
        ends: dict[Edge, None] = {}
        for name in names_of(names):
            if len(self.wiring.legs.get(name, ())) == 2:
                raise ValueError(f"the edge {name!r} is no end, as it joins two legs")
            if name not in self.wiring.legs:
                known = [repr(end) for end in self.wiring.ends]
                shown = known if len(known) <= _ENDS_NAMED else [*known[:_ENDS_NAMED], "others"]
                others = f"its ends are {listed(shown)}" if known else "it has none"
                raise ValueError(f"the diagram has no end {name!r}; {others}")
            if name in ends:
                raise ValueError(f"the end {name!r} is given twice")
            ends[name] = None
        return list(ends)

    def read_boundary(self, entries: Sequence[tuple[Unchecked, Unchecked]]) -> tuple[SpinSet, Ends]:
        """
        Read some ``entries``, each an end and what a user gave for it. Any other end is empty.

        Return the spins of the tables that have none of their own, and what stands at each end.
        """
        given = dict(zip(self.read_ends([end for end, _ in entries]), (entry for _, entry in entries), strict=True))
        usual = self.spins or self.wiring.usual_spins(given.values())
        sets = self.wiring.spin_sets(usual)
        return usual, {
            end: read_end(given[end], sets[end], f"the entry of the end {end!r}") if end in given else sets[end].empty
            for end in self.wiring.ends
        }

    def listed_nodes(self, usual: SpinSet) -> list[Node]:
        """Return the nodes with its entries in place of each function, where the ``usual`` spins are these."""
        return self._on(usual).nodes

    def _on(self, usual: SpinSet) -> NodesOnSpins:
        if usual not in self._on_spins:
            self._on_spins[usual] = NodesOnSpins(self.nodes, self.wiring.spin_sets(usual))
        return self._on_spins[usual]

    def weighed(
        self, usual: SpinSet, ends: Ends, values: Values | None = None, more: Sequence[RationalFunction] = ()
    ) -> WeighedNodes:
        """Return the nodes on the ``usual`` spins with these ``ends``, at some ``values``, in a field with ``more``."""
        bounded = {end: entry for end, entry in ends.items() if entry is not None}
        return WeighedNodes(self._on(usual), self.wiring, lambda: self.facing, bounded, values or Values({}), more)
