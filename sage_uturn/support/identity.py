"""
Telling objects apart by identity, where hashing them by value would be slow.

The ``id`` of a dead object is given to a later one. So it is used only here, and always beside the object itself.
"""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

_T = TypeVar("_T")
_Result = TypeVar("_Result")


class Identity:
    r"""
    A key that stands for this very ``thing``, and keeps it alive.

    EXAMPLES::

        sage: from sage_uturn.support.identity import Identity
        sage: a, b = [], []
        sage: Identity(a) == Identity(a), Identity(a) == Identity(b)
        (True, False)
    """

    __slots__ = ("thing",)

    def __init__(self, thing: object) -> None:
        self.thing = thing

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Identity) and other.thing is self.thing

    def __hash__(self) -> int:
        return id(self.thing)


def distinct(things: Iterable[_T]) -> list[_T]:
    r"""
    Return the ``things`` in their order, with each object only once.

    EXAMPLES::

        sage: from sage_uturn.support.identity import distinct
        sage: a, b = [1], [1]
        sage: distinct([a, b, a])
        [[1], [1]]
    """
    return list({id(thing): thing for thing in things}.values())


class OnceForEach(Generic[_T, _Result]):
    r"""
    A ``function`` of one argument that is computed once for each object.

    EXAMPLES::

        sage: from sage_uturn.support.identity import OnceForEach
        sage: a, b, ordered = [2, 1], [2, 1], OnceForEach(sorted)
        sage: ordered(a) is ordered(a), ordered(a) is ordered(b)
        (True, False)
    """

    def __init__(self, function: Callable[[_T], _Result]) -> None:
        self._function = function
        self._known: dict[int, tuple[_T, _Result]] = {}

    def __call__(self, thing: _T) -> _Result:
        known = self._known.get(id(thing))
        if known is None:
            known = self._known[id(thing)] = thing, self._function(thing)
        return known[1]
