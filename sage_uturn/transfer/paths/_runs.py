"""
Terms in arithmetic progressions.

A *run* is the terms start, start + step, start + 2 step, ... with one value, where each term is written as a number.
Adding many runs of one step takes one sort and one running sum, however long they are.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...support.aliases import Array
from ...support.arrays import sorted_pairs
from ...support.polynomials import INT64_BOUND


class TooManyTermsError(Exception):
    """The runs hold more terms than there is room for."""


class Runs(NamedTuple):
    """The ``starts``, ``lengths`` and ``values`` of some runs. The caller knows their step."""

    starts: Array
    lengths: Array
    values: Array

    def where(self, chosen: Array) -> "Runs":
        return self if chosen.all() else Runs(*(part[chosen] for part in self))

    def moved(self, shifts: Array | int) -> "Runs":
        return self._replace(starts=self.starts + shifts)

    def times(self, factor: int) -> "Runs":
        return self if factor == 1 else self._replace(values=_with_room(self.values, abs(factor)) * factor)


def _with_room(values: Array, factor: int) -> Array:
    """The values in a form that cannot overflow if they grow by this factor."""
    is_safe = values.dtype == object or factor * max(1, int(abs(values).max(initial=0))) < INT64_BOUND
    return values if is_safe else values.astype(object)


def collected(parts: Sequence[Runs], step: int, room: float) -> tuple[Array, Array]:
    """The distinct terms of some runs, and their values that are not zero."""
    starts, lengths, values = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    if step == 0:
        step, lengths, values = 1, np.ones_like(lengths), _with_room(values, int(lengths.max())) * lengths
    if step < 0:
        step, starts = -step, starts + (lengths - 1) * step
    # A run adds its value where it starts on its line, and takes it away again after its end.
    places = starts // step
    lines = starts - places * step
    span = int((places + lengths).max()) + 1
    events = lines * span + places
    events, values = np.concatenate([events, events + lengths]), _with_room(values, len(values))
    events, changes = sorted_pairs(events, np.concatenate([values, -values]))
    sums, counts = np.cumsum(changes)[:-1], np.diff(events)
    kept = np.flatnonzero(sums.astype(bool) & counts.astype(bool))
    events, counts = events[kept], counts[kept]
    if (total := int(counts.sum())) > room:
        raise TooManyTermsError
    lines = events // span
    terms = np.repeat(lines + (events - lines * span - np.cumsum(counts) + counts) * step, counts)
    terms += np.arange(total) * step
    return terms, np.repeat(sums[kept], counts)
