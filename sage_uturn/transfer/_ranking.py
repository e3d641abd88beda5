"""Counting, ranking and listing the paths of a graph."""

from collections.abc import Iterator

import numpy as np

from ..support.aliases import Array
from ..support.walk import leaves
from ._graph import Graph, Route
from ._weights import COUNTER


class Ranking:
    """Knows how many routes of a ``graph`` go on from each cut, and so finds any one without listing the others."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._starts = [
            np.searchsorted(step.source, np.arange(len(layer) + 1))
            for step, layer in zip(graph.steps, graph.layers, strict=False)
        ]
        self._counts: list[Array] = [np.ones(len(graph.layers[-1]), dtype=object)]
        for step, starts in zip(reversed(graph.steps), reversed(self._starts), strict=True):
            below = self._counts[0][step.target]
            self._counts.insert(0, np.add.reduceat(below, starts[:-1]) if len(below) else below)
        self.total: int = sum(self._counts[0])

    def _choices(self, k: int, number: int) -> list[tuple[int, bool]]:
        """The next cuts, each with whether it is reached through a marked U-turn."""
        step, edges = self._graph.steps[k], slice(*self._starts[k][number : number + 2])
        if k % 3 != 1:
            return [(target, False) for target in step.target[edges].tolist()]
        marks = [bool(step.tallies[label] % COUNTER) for label in step.label[edges].tolist()]
        return list(zip(step.target[edges].tolist(), marks, strict=True))

    def _extended(self, route: Route, k: int, target: int, marked: bool) -> Route:
        cuts, marks = route
        return (*cuts, self._graph.layers[k + 1][target]), (*marks, k // 3 + 1) if marked else marks

    def __iter__(self) -> Iterator[Route]:
        def children(k: int, node: tuple[int, Route]) -> Iterator[tuple[int, Route]]:
            return ((t, self._extended(node[1], k, t, marked)) for t, marked in self._choices(k, node[0]))

        for top in self._graph.layers[0]:
            root: tuple[int, Route] = 0, ((top,), ())
            yield from (route for _, route in leaves(root, children, len(self._graph.steps)))

    def unrank(self, rank: int) -> Route:
        """Return the route with this ``rank``, by skipping whole branches."""
        number = 0
        route: Route = (self._graph.layers[0][0],), ()
        for k in range(len(self._graph.steps)):
            for number, marked in self._choices(k, number):  # noqa: B020
                if rank < self._counts[k + 1][number]:
                    route = self._extended(route, k, number, marked)
                    break
                rank -= self._counts[k + 1][number]
        return route

    def rank(self, route: Route) -> int:
        """Return the number of routes before this ``route``."""
        (cuts, marks), number, rank = route, 0, 0
        for k in range(len(self._graph.steps)):
            wanted = cuts[k + 1], k % 3 == 1 and k // 3 + 1 in marks
            for number, marked in self._choices(k, number):  # noqa: B020
                if (self._graph.layers[k + 1][number], marked) == wanted:
                    break
                rank += self._counts[k + 1][number]
        return rank
