"""Counting, ranking and listing the routes of a grid of paths."""

from collections.abc import Iterator, Sequence

from ...support.walk import leaves
from .._layers import Walks
from ._graph import Graph, Route
from ._scan import TURN_STEP, part_of
from ._weights import COUNTER


class Ranking(Walks):
    """Counts, lists and ranks the routes of a ``graph``, each as often as the ``weights`` of its moves say."""

    def __init__(self, graph: Graph, weights: Sequence[Sequence[int]] | None = None) -> None:
        super().__init__(graph.steps, weights)
        self._graph = graph

    def _is_marked(self, k: int, transition: int) -> bool:
        step = self._steps[k]
        return part_of(k) == TURN_STEP and bool(step.moves[step.label[transition]] % COUNTER)

    def _next_cuts(self, k: int, number: int) -> list[tuple[int, bool]]:
        """The next cuts, each with whether it is reached through a marked U-turn."""
        leaving = self._leaving(k, number)
        targets = self._steps[k].target[leaving.start : leaving.stop].tolist()
        if part_of(k) != TURN_STEP:
            return [(target, False) for target in targets]
        return [(target, self._is_marked(k, t)) for target, t in zip(targets, leaving, strict=True)]

    def _extended(self, route: Route, k: int, target: int, marked: bool) -> Route:
        cuts, marks = route
        return (*cuts, self._graph.layers[k + 1][target]), (*marks, k // 3 + 1) if marked else marks

    def __iter__(self) -> Iterator[Route]:
        def children(k: int, node: tuple[int, Route]) -> Iterator[tuple[int, Route]]:
            return ((t, self._extended(node[1], k, t, marked)) for t, marked in self._next_cuts(k, node[0]))

        for top in self._graph.layers[0]:
            root: tuple[int, Route] = 0, ((top,), ())
            yield from (route for _, route in leaves(root, children, len(self._steps)))

    def unrank(self, rank: int) -> Route:
        """Return the route with this ``rank``."""
        route: Route = (self._graph.layers[0][0],), ()
        for k, t in enumerate(self.walk(rank)):
            route = self._extended(route, k, self._steps[k].target[t], self._is_marked(k, t))
        return route

    def rank(self, route: Route) -> int:
        """Return the number of routes before this ``route``."""
        (cuts, marks), layers = route, self._graph.layers

        def is_taken(k: int, t: int) -> bool:
            """Whether the route uses transition t of step k."""
            target = self._steps[k].target[t]
            if layers[k + 1][target] != cuts[k + 1]:
                return False
            # After a corner, only one copy of the cut leads on to the next.
            return part_of(k) != TURN_STEP or (
                self._is_marked(k, t) == (k // 3 + 1 in marks)
                and any(is_taken(k + 1, onward) for onward in self._leaving(k + 1, target))
            )

        return self.place(is_taken)
