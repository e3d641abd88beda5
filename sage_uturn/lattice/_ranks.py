"""What a model asks of the engine in order to be an enumerated set."""

from collections.abc import Hashable, Iterator
from typing import Protocol

from ..support.aliases import Unchecked


class Ranks(Protocol):
    """Counts, lists and ranks the states of a model, in the form in which the model keeps them."""

    total: int

    def __iter__(self) -> Iterator[Hashable]: ...

    def unrank(self, rank: int, /) -> Hashable:
        """Return the state of some rank."""

    def rank(self, state: Unchecked, /) -> int:
        """Return the rank of a state."""
