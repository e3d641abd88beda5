"""Indexing a finite set by its ranks, without listing it."""

import builtins
import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange

from .aliases import ExactNumber, IntegerLike, SageElement, Unchecked
from .arguments import integer
from .limits import require_within


@contextmanager
def collector_paused() -> Iterator[None]:
    r"""
    Pause Python's garbage collector, which would walk through all of Sage again and again while a long list grows.

    EXAMPLES::

        sage: import gc
        sage: from sage_uturn.support.ranked import collector_paused
        sage: with collector_paused(): print(gc.isenabled())
        False
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class OutOfRangeError(IndexError, ValueError):
    r"""
    There is no element of that rank. Python expects the one error, and Sage the other.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: KingTableaux(2, [1])[4]
        Traceback (most recent call last):
        ...
        OutOfRangeError: the index 4 is out of range: there are 4 elements
    """


class Ranked:
    r"""
    The methods of a finite enumerated set that Sage would answer from a list.

    A subclass gives ``cardinality``, ``rank``, and ``_unrank`` for a rank that is known to be in range.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: KingTableaux(8, [8, 7, 6, 5, 4, 3, 2, 1])[-1].weight()
        (1, 2, 3, 4, 5, 6, 7, 8)
    """

    cardinality: Callable[..., ExactNumber]
    rank: Callable[..., ExactNumber]
    __iter__: Callable[..., Iterator[SageElement]]

    def _unrank(self, rank: int) -> SageElement:
        raise NotImplementedError

    def unrank(self, rank: IntegerLike) -> SageElement:
        r"""
        Return the element in place ``rank`` of the iteration, counted from 0.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C4', [4, 3, 2, 1]).unrank(50000).to_tableau()
            [[-4, 4, 3, 3], [3, 3, -2], [-1, -1], [1]]
        """
        rank, total = integer(rank, "the rank of an element"), self.cardinality()
        if not 0 <= rank < total:
            raise OutOfRangeError(f"the rank {rank} is out of range: there are {total} elements")
        return self._unrank(rank)

    def __getitem__(self, index: Unchecked) -> SageElement:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        places = range(self.cardinality())
        if not -places.stop <= integer(index, "an index") < places.stop:
            raise OutOfRangeError(f"the index {index} is out of range: there are {places.stop} elements")
        return self._unrank(places[index])

    def iterator_range(
        self, start: IntegerLike = None, stop: IntegerLike = None, step: IntegerLike = None
    ) -> Iterator[SageElement]:
        r"""
        Yield the elements whose ranks are in the slice from ``start`` to ``stop`` with this ``step``.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: list(KingTableaux(2, [1]).iterator_range(1, None, 2))
            [[[-1]], [[2]]]
        """
        return map(self._unrank, range(self.cardinality())[start:stop:step])

    def unrank_range(
        self, start: IntegerLike = None, stop: IntegerLike = None, step: IntegerLike = None
    ) -> builtins.list[SageElement]:
        r"""
        Return the list of :meth:`iterator_range`, for ``start``, ``stop`` and ``step``.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).unrank_range(-1)
            [[[2]]]
        """
        return list(self.iterator_range(start, stop, step))

    def list(self) -> builtins.list[SageElement]:
        r"""
        Return the list of all elements. It is not kept, as Sage would then replace the other methods by its own.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(1, [1]).list()
            [[[-1]], [[1]]]
        """
        require_within("terms", self.cardinality(), "the list would have {} elements")
        with collector_paused():
            return list(self.__iter__())

    def tuple(self) -> builtins.tuple[SageElement, ...]:
        r"""
        Return :meth:`list` as a tuple.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(1, [1]).tuple()
            ([[-1]], [[1]])
        """
        return tuple(self.list())

    def _pick(self, choose: Callable[[int], int]) -> SageElement:
        if not (total := int(self.cardinality())):
            raise EmptySetError(f"{self} has no elements")
        return self._unrank(choose(total))

    def last(self) -> SageElement:
        r"""
        Return the last element.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C2', [2, 1]).last().to_tableau()
            [[-2, -1], [-1]]
        """
        return self._pick(lambda total: total - 1)

    def next(self, element: SageElement) -> SageElement:
        r"""
        Return the element after this ``element``, or ``None`` if it is the last.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [1]).next([[-1]])
            [[1]]
        """
        following = int(self.rank(element)) + 1
        return self._unrank(following) if following < self.cardinality() else None

    def random_element(self) -> SageElement:
        r"""
        Return an exactly uniform random element, without listing the set. It obeys ``set_random_seed``.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(8, [9, 7, 7, 3, 1]).random_element().shape()
            [9, 7, 7, 3, 1]
        """
        return self._pick(randrange)
