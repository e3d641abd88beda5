"""
Tensors joined along edges. This is all that the kernels of the engine see.

A network has no rows and no coordinates. Its value is the sum, over the spins of its edges, of the product of the
weights of its nodes. The nodes come in an order, in which the kernels fill them in.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from sage.rings.infinity import infinity

from ..support.aliases import Entries, ExactNumber, Key, Label, RationalFunction, Ring

Edge = Hashable


class Leg(Protocol):
    """The spins that one leg of a tensor can have."""

    def __iter__(self) -> Iterator[Label]: ...

    def cardinality(self) -> ExactNumber: ...


class Tensor(ABC):
    """
    Weights in one ``field``, by the spins on some ``legs``.

    If there is a ``leading`` leg, such as the top of a vertex, the weights are found for one of its spins at a time.
    So that leg may have infinitely many.
    """

    def __init__(self, field: Ring, legs: Sequence[Leg], leading: int | None = None) -> None:
        self.field, self.legs, self.leading = field, tuple(legs), leading
        self._indices: dict[tuple[Label, tuple[int, ...]], dict[Key, Entries]] = {}

    @abstractmethod
    def with_leading(self, spin: Label) -> Entries:
        """Return the non-zero weights with this ``spin`` on the leading leg, or all of them if there is no such leg."""

    def weight(self, spins: Key) -> RationalFunction:
        """Return the weight of these ``spins``."""
        return self.with_leading(None if self.leading is None else spins[self.leading]).get(spins, self.field.zero())

    def entries(self, legs: tuple[int, ...], spins: Key) -> Entries:
        """Return the non-zero weights that have these ``spins`` on these ``legs``, which include the leading one."""
        first = None if self.leading is None else spins[legs.index(self.leading)]
        index = self._indices.get((first, legs))
        if index is None:
            index = self._indices[first, legs] = defaultdict(dict)
            for key, weight in self.with_leading(first).items():
                index[tuple(key[leg] for leg in legs)][key] = weight
        return index[spins]


class ListedTensor(Tensor):
    """A tensor with these ``entries``; ``field``, ``legs`` and ``leading`` are as for any."""

    def __init__(self, entries: Entries, field: Ring, legs: Sequence[Leg], leading: int | None = None) -> None:
        super().__init__(field, legs, leading)
        self._entries = entries

    def with_leading(self, spin: Label) -> Entries:
        """Return the entries with this ``spin`` on the leading leg."""
        return {key: w for key, w in self._entries.items() if self.leading is None or key[self.leading] == spin}


class Node(NamedTuple):
    """A ``tensor``, and the ``edges`` on its legs."""

    tensor: Tensor
    edges: tuple[Edge, ...]

    def leading_edge(self) -> Edge:
        """Return the edge on the leading leg, or ``None``."""
        return None if self.tensor.leading is None else self.edges[self.tensor.leading]


class Stage:
    """
    One node, at its turn.

    The ``incoming`` legs have edges that an earlier node has too. The ``outgoing`` ones have edges that a later node
    has, or that are open. One of those may be ``stacked``: it is the leading leg of the node ``taken_at``, and
    waits for it among the others of its kind. Every other outgoing edge is *pinned* beside these.
    """

    def __init__(self, node: Node, seen: Collection[Edge], allowed: Mapping[Edge, Collection[Label]]) -> None:
        self.tensor, self.edges = node
        self.incoming = tuple(leg for leg, edge in enumerate(self.edges) if edge in seen)
        self.outgoing: tuple[int, ...] = ()
        self.stacked: int | None = None
        self.taken_at = 0
        self._bounds = {leg: allowed[e] for leg, e in enumerate(self.edges) if e in allowed and e not in seen}
        self._loops = [(leg, first) for leg, e in enumerate(self.edges) if (first := self.edges.index(e)) < leg]

    def fillings(self, spins: Key) -> Entries:
        """Return the non-zero weights of the node that have these ``spins`` on the incoming legs."""
        tensor, leading = self.tensor, self.tensor.leading
        if leading is None or leading in self.incoming:
            found = tensor.entries(self.incoming, spins)
        else:
            if leading not in self._bounds and tensor.legs[leading].cardinality() is infinity:
                raise ValueError(f"the edge {self.edges[leading]} would be summed over infinitely many spins")
            found, legs = {}, (*self.incoming, leading)
            for first in self._bounds.get(leading, tensor.legs[leading]):
                found.update(tensor.entries(legs, (*spins, first)))
        for leg, allowed in self._bounds.items():
            found = {key: weight for key, weight in found.items() if key[leg] in allowed}
        for leg, first in self._loops:
            found = {key: weight for key, weight in found.items() if key[leg] == key[first]}
        return found


class Network(NamedTuple):
    """
    Some ``nodes``, of which those that name one edge are joined there.

    An edge in ``allowed`` has one of the spins that are listed for it; if that is one, the edge is fixed. The ``open``
    edges are not summed over.
    """

    nodes: Sequence[Node]
    allowed: Mapping[Edge, Collection[Label]]
    open: Sequence[Edge] = ()

    def stages(self) -> list[Stage]:
        """Return the nodes in their order, each with what it takes from those before and leaves to those after."""
        stages, seen = [], set[Edge]()
        for node in self.nodes:
            stages.append(Stage(node, seen, self.allowed))
            seen.update(node.edges)
        next_node: dict[Edge, int | None] = dict.fromkeys(self.open)
        for k, stage in reversed(list(enumerate(stages))):
            stage.outgoing = tuple(stage.edges.index(edge) for edge in dict.fromkeys(stage.edges) if edge in next_node)
            for leg in stage.outgoing:
                later = next_node[stage.edges[leg]]
                if later is not None and self.nodes[later].leading_edge() == stage.edges[leg]:
                    stage.stacked, stage.taken_at = leg, later
            next_node.update(dict.fromkeys(stage.edges, k))
        return stages

    def weights_of(self, moves: Iterable[Iterable[Key]]) -> list[list[RationalFunction]]:
        """Return the weights of some ``moves`` of each node, which are spins on its legs."""
        return [list(map(node.tensor.weight, keys)) for node, keys in zip(self.nodes, moves, strict=True)]
