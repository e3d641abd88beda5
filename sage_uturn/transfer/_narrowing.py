"""
Striking from each edge the spins that one of its nodes cannot have, until there are no more to strike.

No state is lost, and those that remain keep their order. A boundary that forces much then leaves a small graph, where
the sweep from the top alone would meet the bottom only at its end.
"""

from collections import defaultdict, deque
from itertools import islice

from sage.rings.infinity import infinity

from ..support.aliases import Key, Label
from ..support.limits import limits
from ._network import Edge, Network, Node

_ENTRY_COST = 5  # So many transitions take the time of looking at one entry.
_MOST_TOPS = 48  # A large table is found only as far as the graph needs it.


def _tops(node: Node, possible: dict[Edge, set[Label]]) -> list[Label] | None:
    """The spins that the leading leg can have, or ``None`` if they are not known to be few."""
    leading = node.tensor.leading
    if leading is None:
        return [None]
    if node.edges[leading] in possible:
        return list(spins) if len(spins := possible[node.edges[leading]]) <= _MOST_TOPS else None
    size = node.tensor.legs[leading].cardinality()
    return None if size is infinity or size > _MOST_TOPS else list(node.tensor.legs[leading])


def narrowed(network: Network) -> Network:
    """Return the ``network`` with fewer spins allowed. It stops at the work that a graph may take."""
    possible = {edge: set(spins) for edge, spins in network.allowed.items()}
    nodes_at = defaultdict(list)
    for k, node in enumerate(network.nodes):
        for edge in node.edges:
            nodes_at[edge].append(k)
    keys: dict[int, list[Key]] = {}  # Of each node that was looked at, those that are left.
    waiting, is_waiting, work = deque(range(len(network.nodes))), [True] * len(network.nodes), 0
    while waiting and work < limits.transitions:
        k = waiting.popleft()
        node, is_waiting[k] = network.nodes[k], False
        if k not in keys:
            if (tops := _tops(node, possible)) is None:
                continue
            keys[k] = [key for top in tops for key in node.tensor.with_leading(top)]
        work += _ENTRY_COST * len(keys[k])
        for leg, edge in enumerate(node.edges):
            if (spins := possible.get(edge)) is not None:
                keys[k] = [key for key in keys[k] if key[leg] in spins]
        for leg, edge in enumerate(node.edges):
            spins = {key[leg] for key in keys[k]}
            if spins != possible.get(edge):
                possible[edge] = spins
                for other in (other for other in nodes_at[edge] if other != k and not is_waiting[other]):
                    waiting.append(other)
                    is_waiting[other] = True
    allowed = dict(network.allowed)
    for stage in network.stages():
        for leg, edge in enumerate(stage.edges):
            if edge in possible and leg not in stage.incoming:
                # The spins of a leading edge that no earlier node has are tried in this order.
                is_ordered = edge in allowed or leg == stage.tensor.leading
                before = allowed.get(edge, stage.tensor.legs[leg]) if is_ordered else possible[edge]
                allowed[edge] = dict.fromkeys(islice(filter(possible[edge].__contains__, before), len(possible[edge])))
    return network._replace(allowed=allowed)
