"""What a model asks of the engine in order to be an enumerated set."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Protocol

from ..diagrams import WeighedDiagram
from ..support.aliases import Unchecked
from ..transfer import Walks


class Ranks(Protocol):
    """Counts, lists and ranks the states of a model, in the form in which the model keeps them."""

    total: int

    def __iter__(self) -> Iterator[Hashable]: ...

    def unrank(self, rank: int, /) -> Hashable:
        """Return the state of some rank."""

    def rank(self, state: Unchecked, /) -> int:
        """Return the rank of a state."""


class Fillings:
    """Counts, lists and ranks the fillings of a diagram, each as often as the weights of its moves say."""

    def __init__(self, diagram: WeighedDiagram, progress: bool, weights: Sequence[Sequence[int]] | None) -> None:
        self._diagram, self._walks = diagram, Walks(diagram.planner.steps(progress), weights)
        self.total = self._walks.total

    def __iter__(self) -> Iterator[Hashable]:
        return map(self._diagram.filling, self._walks.all_moves())

    def unrank(self, rank: int) -> Hashable:
        return self._diagram.filling(self._walks.moves(rank))

    def rank(self, filling: Hashable) -> int:
        return self._walks.rank_of_moves(self._diagram.moves(filling))
