"""
The choice of a kernel, by the properties of a network alone.

==============  ===================================================  ==============================
kernel          accepts                                              gives
==============  ===================================================  ==============================
``paths``       pairs of rows with U-turns, whose paths interlace    counts and sums
``dense``       a narrow network without open edges                  counts
``frontier``    any network without open edges                       counts, sums, and the graph
``dictionary``  any network                                          the sums by its open edges
==============  ===================================================  ==============================

The first that accepts is taken. The order of the states is always that of the frontier kernel.
"""

from functools import cached_property
from math import inf, prod
from typing import NamedTuple

import numpy as np
from sage.rings.infinity import infinity

from ..algebra import FlatRing
from ..support.aliases import RingElement
from ..support.arrays import arrays_of, delivered
from ._dense import DenseCount
from ._frontier import steps_by_frontiers
from ._layers import Step, Walks
from ._network import Edge, Network
from ._ring_sums import MoveWeights, total
from .paths._graph import all_transitions, build_graph
from .paths._long_rows import sum_long_rows
from .paths._recognition import Paths, as_paths
from .paths._sums import monomials

QUESTIONS = ("sum", "count")


class Plan(NamedTuple):
    """
    The ``kernel`` that is tried first, and an ``estimate`` of its work.

    For ``paths`` that is the number of ways to fill the upper rows. For the others it bounds the number of frontiers,
    and is infinite if an edge has infinitely many spins.
    """

    kernel: str
    estimate: float


def _most_frontiers(network: Network) -> float:
    """The sum, over the nodes, of the number of all the spins that the active edges could have after it."""
    sizes: dict[Edge, int] = {}
    frontiers = 0
    for stage in network.stages():
        for edge in stage.edges:
            sizes.pop(edge, None)
        for leg in stage.outgoing:
            edge, size = stage.edges[leg], stage.tensor.legs[leg].cardinality()
            if size is infinity and edge not in network.allowed:
                return inf
            sizes[edge] = len(network.allowed[edge]) if edge in network.allowed else int(size)
        frontiers += prod(sizes.values())
    return frontiers


class Planner:
    """Answers the questions about one ``network``, and keeps its graph."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._steps: list[Step] | None = None

    @cached_property
    def _paths(self) -> Paths | None:
        return as_paths(self.network)

    def plan(self, question: str) -> Plan:
        """Return how a ``question``, which is ``'sum'`` or ``'count'``, will be answered. No work is done yet."""
        if self._paths:
            return Plan("paths", all_transitions(self._paths.lattice))
        is_dense = question == "count" and DenseCount(self.network).accepts()
        kernel = "dictionary" if self.network.open else "dense" if is_dense else "frontier"
        return Plan(kernel, _most_frontiers(self.network))

    def steps(self, progress: bool = False) -> list[Step]:
        """Return the graph of the states, with a bar if ``progress``."""
        if self._steps is None:
            self._steps = steps_by_frontiers(self.network, progress)
        return self._steps

    def weights(self, progress: bool = False) -> MoveWeights:
        """Return the weight of each move of each of the steps, with a bar if ``progress``."""
        return self.network.weights_of(step.moves for step in self.steps(progress))

    def count_without_graph(self, progress: bool = False) -> int | None:
        """Return the number of states, or ``None`` if only the graph can tell it. ``progress`` shows a bar."""
        if self._paths:
            return Walks(build_graph(self._paths.lattice, progress).steps).total
        dense = DenseCount(self.network)
        return dense.run(progress) if dense.accepts() else None

    def total(self, flat: FlatRing, progress: bool = False, arrays: bool = False) -> RingElement:
        """Return the sum over all states in a ``flat`` ring, or its ``arrays``; ``progress`` shows a bar."""
        if self._paths:
            lattice, variables = self._paths
            if found := sum_long_rows(lattice, progress):
                exponents, coefficients = found[0], found[1].tolist()
            else:
                exponents, _, coefficients = monomials(build_graph(lattice, progress), lattice.weights, None, progress)
            return delivered(flat.ring, exponents[:, np.argsort(variables)], coefficients, arrays)
        if len(self.steps(progress)[0].source):
            return total(flat, self.steps(), self.weights(), progress, arrays)
        return arrays_of(flat.ring.zero()) if arrays else flat.ring.zero()
