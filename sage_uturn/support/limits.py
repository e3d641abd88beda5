r"""
Size limits

A request that cannot fit in memory is refused with its estimated size. The object ``limits`` holds
the thresholds; assign to one, or raise it for a ``with`` block.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from sage.rings.infinity import infinity

from .aliases import IntegerLike
from .arguments import at_least

_DEFAULTS = {"terms": 5_000_000, "transitions": 20_000_000, "unknowns": 100_000, "pictures": 200}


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


class Limits:
    r"""
    The thresholds above which a request is refused. Use the instance ``limits``.

    - ``terms`` -- terms of a polynomial; in a weight, each 64 bits of a coefficient count as a term
    - ``transitions`` -- entries of the transfer matrices of a model, or of a diagram being summed;
      weight tables, words and whatever else grows with the rank are measured in the same unit
    - ``unknowns`` -- unknown entries of an R-matrix, the size of an ansatz for a K-matrix, cells of a table from a
      function, and shapes of a sweep
    - ``pictures`` -- states or tableaux in one picture

    Each is a positive integer, or ``infinity``. Calling the object changes limits for one block.

    EXAMPLES::

        sage: from sage_uturn import demazure_character, limits
        sage: limits
        Limits(terms=5000000, transitions=20000000, unknowns=100000, pictures=200)
        sage: with limits(terms=3): demazure_character('C2', [2, 1], 'w0')
        Traceback (most recent call last):
        ...
        SizeLimitError: the character has at least 8 terms, over the limit of 3; raise sage_uturn.limits.terms to go on
    """

    terms: IntegerLike
    transitions: IntegerLike
    unknowns: IntegerLike
    pictures: IntegerLike

    def __init__(self) -> None:
        vars(self).update(_DEFAULTS)

    def __setattr__(self, name: str, value: IntegerLike) -> None:
        if name not in _DEFAULTS:
            raise ValueError(f"there is no limit {name!r}; the limits are {', '.join(_DEFAULTS)}")
        unlimited = value is infinity or value == float("inf")
        vars(self)[name] = float("inf") if unlimited else at_least(1, value, f"limits.{name}")

    def __repr__(self) -> str:
        return "Limits(" + ", ".join(f"{name}={value}" for name, value in vars(self).items()) + ")"

    @contextmanager
    def __call__(self, **changes: IntegerLike) -> Iterator[None]:
        before = dict(vars(self))
        try:
            for name, value in changes.items():
                setattr(self, name, value)
            yield
        finally:
            vars(self).update(before)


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
