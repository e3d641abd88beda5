"""Exact sparse matrix products on NumPy arrays: in int64 while that cannot overflow, then on objects."""

from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, RingElement
from ..support.arrays import sums_by_key
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND, object_array

_CHUNK = 2**15  # Products formed at a time: they stay in the cache, and Ctrl-C is heard between chunks.
_FIRST_ROOM = 2**24  # Memory that is never written costs nothing.


class Entries(NamedTuple):
    """The non-zero entries of a matrix, sorted by row."""

    row: Array
    column: Array
    value: Array


def value_array(values: list[RingElement]) -> Array:
    small = all(type(value) is int and abs(value) < INT64_BOUND for value in values)
    return np.array(values, dtype=np.int64) if small else object_array(values)


def identity(size: int) -> Entries:
    return Entries(np.arange(size), np.arange(size), np.ones(size, dtype=np.int64))


def spans(starts: Array, lengths: Array) -> Array:
    """Concatenate the ranges with these starts and lengths."""
    found = np.repeat(starts - lengths.cumsum() + lengths, lengths)
    found += np.arange(len(found))
    return found


def largest(values: Array) -> int:
    """The greatest absolute value of some integers."""
    return max(int(values.max()), -int(values.min()))


class _Growing:
    """Entries with values of this ``dtype`` that come in parts, at ``most`` so many. Each is written only once."""

    def __init__(self, most: int, dtype: np.dtype) -> None:
        room = min(most, _CHUNK if dtype.hasobject else _FIRST_ROOM)
        self._arrays, self.size = [np.empty(room, kind) for kind in (np.dtype(np.int64),) * 2 + (dtype,)], 0

    def extend(self, more: Entries) -> None:
        stop = self.size + len(more.row)
        for k, (array, part) in enumerate(zip(self._arrays, more, strict=True)):
            if stop > len(array):
                self._arrays[k] = np.empty(2 * stop, array.dtype)
                self._arrays[k][: self.size] = array[: self.size]
            self._arrays[k][self.size : stop] = part
        self.size = stop

    def entries(self) -> Entries:
        return Entries(*(array[: self.size] for array in self._arrays))


def shifted_product(left: Entries, shifts: Array, right: Entries, room: int = 1) -> Entries:
    """
    Return left × right, where each entry of ``left`` also moves the columns of ``right`` by its shift.

    An entry of the product counts as ``room`` transitions.
    """
    if not len(left.row) or not len(right.row):
        return identity(0)
    span = int(shifts.max()) + int(right.column.max()) + 1
    if span * (int(left.row[-1]) + 1) >= INT64_BOUND:
        raise ValueError("the exponents in the weights are too large")
    factors, values = left.value, right.value
    if object in (factors.dtype, values.dtype) or largest(factors) * largest(values) * len(factors) >= INT64_BOUND:
        factors, values = factors.astype(object), values.astype(object)
    bounds = np.searchsorted(right.row, np.arange(int(left.column.max()) + 2))
    starts, lengths = bounds[left.column], np.diff(bounds)[left.column]
    work, offsets = np.cumsum(lengths), left.row * span + shifts
    product, first = _Growing(int(work[-1]), values.dtype), 0
    places, sums, has_factors = offsets[:0], values[:0], factors.dtype == object or np.any(factors != 1)
    while first < len(work):
        last = int(np.searchsorted(work, work[first] + max(_CHUNK, len(places)), side="right"))
        if last < len(work) and left.row[last] > left.row[first]:
            last = int(np.searchsorted(left.row, left.row[last]))  # A chunk ends with a row, if it can.
        repeats = lengths[first:last]
        picked = spans(starts[first:last], repeats)
        reached, terms = right.column.take(picked), values.take(picked)
        reached += np.repeat(offsets[first:last], repeats)
        if has_factors:
            terms = np.repeat(factors[first:last], repeats) * terms
        if len(places):
            reached, terms = np.concatenate([places, reached]), np.concatenate([sums, terms])
        places, sums = sums_by_key(reached, terms)
        taken = room * (product.size + len(places))
        require_within("transitions", taken, "the partial sums take the room of at least {} transitions")
        # The row that the next chunk goes on with is carried over to it.
        finished = int(np.searchsorted(places, left.row[last] * span)) if last < len(work) else len(places)
        rows = places[:finished] // span
        product.extend(Entries(rows, places[:finished] - rows * span, sums[:finished]))
        places, sums, first = places[finished:], sums[finished:], last
    return product.entries()
