r"""
Size limits

A request that cannot fit in memory is refused with its estimated size. The object ``limits`` holds
the thresholds; assign to one, or raise it for a ``with`` block.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread, current_thread, main_thread

from sage.rings.infinity import infinity

from .aliases import IntegerLike, Unchecked
from .arguments import at_least

_DEFAULTS = {"terms": 5_000_000, "transitions": 20_000_000, "unknowns": 100_000, "pictures": 200, "seconds": 60}


class SizeLimitError(ValueError):
    r"""
    A request is larger than one of the :class:`Limits` allows.

    EXAMPLES::

        sage: from sage_uturn import demazure_character
        sage: demazure_character('C12', range(12, 0, -1), 'w0')
        Traceback (most recent call last):
        ...
        SizeLimitError: the character has at least 1,961,990,553,600 terms, over the limit of 5,000,000; raise
        sage_uturn.limits.terms to go on
    """


class _Block:
    """A ``with`` block that is under way, and the values that it gives to some limits."""

    def __init__(self, owner: "Limits", values: dict[str, IntegerLike]) -> None:
        self.owner, self.values = owner, values
        self.thread: Thread = current_thread()


_BLOCKS: list[_Block] = []  # In the order in which they began.


def _checked(name: str, value: IntegerLike) -> IntegerLike:
    if name not in _DEFAULTS:
        raise ValueError(f"there is no limit {name!r}; the limits are {', '.join(_DEFAULTS)}")
    return float("inf") if value is infinity or value == float("inf") else at_least(1, value, f"limits.{name}")


class Limits:
    r"""
    The thresholds above which a request is refused. Use the instance ``limits``.

    - ``terms`` -- terms of a polynomial; in a weight, each 64 bits of a coefficient count as a term
    - ``transitions`` -- entries of the transfer matrices of a model, or of a diagram being summed;
      weight tables, words and whatever else grows with the rank are measured in the same unit
    - ``unknowns`` -- unknown entries of an R-matrix, the size of an ansatz for a K- or L-matrix, cells of a table from
      a function, and shapes of a sweep
    - ``pictures`` -- states or tableaux in one picture
    - ``seconds`` -- the processor's time for one question about ideals, whose size cannot be told beforehand

    Each is a positive integer, or ``infinity``. Calling the object changes some limits for one block, and leaves
    the others alone. A block in the main thread holds for all threads, and one in another thread only there.

    EXAMPLES::

        sage: from sage_uturn import demazure_character, limits
        sage: limits
        Limits(terms=5000000, transitions=20000000, unknowns=100000, pictures=200, seconds=60)
        sage: with limits(terms=3): demazure_character('C2', [2, 1], 'w0')
        Traceback (most recent call last):
        ...
        SizeLimitError: the character has at least 8 terms, over the limit of 3; raise sage_uturn.limits.terms to go on
    """

    terms: IntegerLike
    transitions: IntegerLike
    unknowns: IntegerLike
    pictures: IntegerLike
    seconds: IntegerLike

    def __init__(self) -> None:
        vars(self).update(_DEFAULTS)

    def _values_with(self, name: str) -> dict[str, IntegerLike]:
        """Where a limit stands now: in the innermost block that sets it, or else in the object."""
        if blocks := [block for block in tuple(_BLOCKS) if block.owner is self and name in block.values]:
            for thread in (current_thread(), main_thread()):
                for block in reversed(blocks):
                    if block.thread is thread:
                        return block.values
        return vars(self)

    def __getattribute__(self, name: str) -> Unchecked:
        if _BLOCKS and name in _DEFAULTS:
            return self._values_with(name)[name]
        return object.__getattribute__(self, name)

    def __setattr__(self, name: str, value: IntegerLike) -> None:
        self._values_with(name)[name] = _checked(name, value)

    def as_dict(self) -> dict[str, IntegerLike]:
        r"""
        Return the limits that hold here and now, by their names.

        EXAMPLES::

            sage: from sage_uturn import limits
            sage: with limits(pictures=5): limits.as_dict()
            {'pictures': 5,
             'seconds': 60,
             'terms': 5000000,
             'transitions': 20000000,
             'unknowns': 100000}
        """
        return {name: getattr(self, name) for name in _DEFAULTS}

    def __getstate__(self) -> dict[str, IntegerLike]:
        return self.as_dict()

    def __setstate__(self, state: dict[str, IntegerLike]) -> None:
        vars(self).update(_DEFAULTS | state)  # An earlier release had fewer.

    def __repr__(self) -> str:
        return "Limits(" + ", ".join(f"{name}={value}" for name, value in self.as_dict().items()) + ")"

    @contextmanager
    def __call__(self, **changes: IntegerLike) -> Iterator[None]:
        block = _Block(self, {name: _checked(name, value) for name, value in changes.items()})
        _BLOCKS.append(block)
        try:
            yield
        finally:
            _BLOCKS.remove(block)


limits = Limits()


def require_within(name: str, size: int, what: str) -> None:
    r"""
    Raise a :class:`SizeLimitError` if ``size`` exceeds the limit ``name``.

    The message begins with ``what``, in which ``{}`` stands for the size.

    EXAMPLES::

        sage: from sage_uturn.support.limits import require_within
        sage: require_within('pictures', 1000, 'the model has {} states')
        Traceback (most recent call last):
        ...
        SizeLimitError: the model has 1,000 states, over the limit of 200; raise sage_uturn.limits.pictures to go on
    """
    if size > getattr(limits, name):
        # Python refuses to print huge ints.
        shown = f"{int(size):,}" if size < 10**30 else f"2^{int(size).bit_length() - 1}"
        raise SizeLimitError(
            f"{what.format(shown)}, over the limit of {getattr(limits, name):,}; "
            f"raise sage_uturn.limits.{name} to go on"
        )
