"""
An order of the nodes of a network in which few edges are active at a time.

The work of a kernel is about the sum, over the nodes, of the product of the numbers of spins of the active edges. The
greedy rule takes next the node that makes this product least. It is tried from a few starts, and with three ways to
break ties. The given order is kept unless one of these is clearly better.

The result decides the order of a model's states, which is released behaviour. So only integers are compared here.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Sequence

from sage.rings.infinity import infinity

from ._network import Edge, Network

_PARTS = 8  # A size is measured in so many parts of a bit.
_USUAL_SIZE = 8  # Of an infinite set, about so many spins occur.
_STARTS = 3
# Among equals: the node touched last, with the least or the greatest number, which runs along a row or down a column;
# or the one touched first, which spreads evenly.
_TIES = (-1, 1), (-1, -1), (1, 1)
_CLEARLY_BETTER = 3


def _size(count: int) -> int:
    return (max(count, 1) ** _PARTS).bit_length() - 1


class _Orders:
    """The orders of the nodes of one network, and what they cost."""

    def __init__(self, network: Network) -> None:
        self._edges = [tuple(dict.fromkeys(node.edges)) for node in network.nodes]
        self._nodes_at: dict[Edge, list[int]] = defaultdict(list)
        self._sizes: dict[Edge, int] = {}
        self.needs: dict[int, Edge] = {}  # A leading edge with infinitely many spins must be known before its node.
        for k, node in enumerate(network.nodes):
            for edge in self._edges[k]:
                self._nodes_at[edge].append(k)
            for edge, leg in zip(node.edges, node.tensor.legs, strict=True):
                count = len(network.allowed[edge]) if edge in network.allowed else leg.cardinality()
                self._sizes[edge] = _size(_USUAL_SIZE if count is infinity else int(count))
                if count is infinity and edge == node.leading_edge():
                    self.needs[k] = edge
        self._uses = Counter({edge: len(nodes) for edge, nodes in self._nodes_at.items()}) + Counter(network.open)

    def _growth(self, k: int, done: Counter[Edge]) -> int:
        """How much a node adds to the size of the active edges, when each edge is ``done`` at so many nodes."""
        opened = (edge for edge in self._edges[k] if not done[edge])
        closed = (edge for edge in self._edges[k] if done[edge] + 1 == self._uses[edge])
        return sum(map(self._sizes.__getitem__, opened)) - sum(map(self._sizes.__getitem__, closed))

    def _is_ready(self, k: int, done: Counter[Edge]) -> bool:
        return k not in self.needs or done[self.needs[k]] > 0

    def starts(self) -> list[int]:
        """The nodes that can come first, from the cheapest."""
        ready = (k for k in range(len(self._edges)) if k not in self.needs)
        return sorted(ready, key=lambda k: self._growth(k, Counter()))

    def greedy(self, starts: Sequence[int], by_time: int, by_number: int) -> list[int]:
        """The greedy order. Where no node can follow, it goes on from the next of the starts."""
        order: dict[int, None] = {}
        done: Counter[Edge] = Counter()
        for start in starts:
            waiting = [(0, 0, 0, start)]
            while waiting:
                if (k := heapq.heappop(waiting)[-1]) in order:
                    continue
                order[k] = None
                done.update(self._edges[k])
                for other in {other for edge in self._edges[k] for other in self._nodes_at[edge]}:
                    if other not in order and self._is_ready(other, done):
                        heapq.heappush(
                            waiting, (self._growth(other, done), by_time * len(order), by_number * other, other)
                        )
        return list(order)

    def cost(self, order: Sequence[int]) -> int | None:
        """The work of an order, or ``None`` if a node comes before the edge that it needs."""
        done: Counter[Edge] = Counter()
        size = work = 0
        for k in order:
            if not self._is_ready(k, done):
                return None
            size += self._growth(k, done)
            done.update(self._edges[k])
            work += _PARTS + size % _PARTS << size // _PARTS
        return work


def narrow_order(network: Network) -> list[int]:
    """Return the numbers of the nodes of a ``network``, in an order that keeps few edges active."""
    orders, given = _Orders(network), list(range(len(network.nodes)))
    starts = orders.starts()
    found = [orders.greedy([start, *starts], *ties) for start in starts[:_STARTS] for ties in _TIES] or [[]]
    if stuck := sorted(set(given) - set(found[0])):
        raise ValueError(f"the edge {orders.needs[stuck[0]]!r} would be summed over infinitely many spins")
    work, best = min((orders.cost(order) or 0, order) for order in found)
    as_given = orders.cost(given)
    return given if as_given is not None and as_given <= _CLEARLY_BETTER * work else best
