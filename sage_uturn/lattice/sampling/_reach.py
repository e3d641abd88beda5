"""The part of an infinite table that a diagram can reach."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from ...diagrams import ABSENT, NodeArrays, Tensors
from ...support.aliases import Entries, Label
from ...support.limits import require_within

_TOP, _BOTTOM = 1, 3
_SPIN_COST = 2000  # The vertices under one spin take the time of about so many transitions.


def _require_spins(count: int) -> None:
    require_within(
        "transitions", _SPIN_COST * count, "the spins that an edge can reach take the room of {} transitions"
    )


def _first_spins(arrays: NodeArrays, weights: Tensors) -> Iterator[tuple[int, frozenset[Label]]]:
    """Each edge that is fixed, or is on a node that is no vertex, with the spins that it can have."""
    for edge, spin in arrays.fixed.items():
        yield edge, frozenset([spin])
    is_other = np.array([tensor.leading is None for tensor in weights.tensors])
    for node in np.flatnonzero(is_other[weights.kinds]).tolist():
        for leg, edge in enumerate(arrays.edges_of(node)):
            yield edge, frozenset(key[leg] for key in weights.tensors[weights.kinds[node]].listed())


def _reached_tops(arrays: NodeArrays, weights: Tensors) -> dict[int, set[Label]]:
    """For each kind of vertex with infinitely many top spins, those that can come down a column to it."""
    is_infinite = np.array([T.leading is not None and not T.table.sets[_TOP].is_finite() for T in weights.tensors])
    vertices, reached = np.flatnonzero(is_infinite[weights.kinds]), defaultdict[int, set[Label]](set)
    below = np.full(arrays.edges, ABSENT)
    below[arrays.legs[vertices, _TOP]] = vertices

    @cache
    def bottoms(kind: int, tops: frozenset[Label]) -> frozenset[Label]:
        reached[kind] |= tops
        _require_spins(len(reached[kind]))
        return frozenset(key[_BOTTOM] for top in tops for key in weights.tensors[kind].with_leading(top))

    for edge, spins in _first_spins(arrays, weights) if len(vertices) else ():
        while (node := below[edge]) != ABSENT:
            below[edge] = ABSENT
            edge, spins = arrays.legs[node, _BOTTOM], bottoms(int(weights.kinds[node]), spins)
    if np.any(below != ABSENT):
        raise ValueError("an edge would be summed over infinitely many spins")
    return reached


def finite_entries(arrays: NodeArrays, weights: Tensors) -> Iterator[tuple[Entries, list[int | None]]]:
    """Yield for each kind of node the entries that can occur, and the number of spins of each leg, if it is finite."""
    reached = _reached_tops(arrays, weights)
    for kind, tensor in enumerate(weights.tensors):
        sets = tensor.table.sets
        sizes = [int(spins.cardinality()) if spins.is_finite() else None for spins in sets]
        if kind in reached:
            tops, sizes[_TOP] = sorted(reached[kind], key=sets[_TOP].position), len(reached[kind])
        elif tensor.table.is_listed():
            yield tensor.listed(), sizes
            continue
        else:
            _require_spins(sizes[_TOP] or 0)
            tops = list(sets[_TOP])
        yield {key: weight for top in tops for key, weight in tensor.with_leading(top).items()}, sizes
