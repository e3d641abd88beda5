"""Exact sparse matrix products on NumPy arrays: in int64 while that cannot overflow, then on objects."""

from typing import NamedTuple

import numpy as np

from ..support.aliases import Array, RingElement
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND, object_array

_CHUNK = 2**17  # Products formed at a time: they stay in the cache, and Ctrl-C is heard between chunks.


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
    return np.arange(lengths.sum()) + np.repeat(starts - np.cumsum(lengths) + lengths, lengths)


def _collected(places: Array, values: Array) -> tuple[Array, Array]:
    """Add up the values of each place; return the places, sorted, whose sums are not zero."""
    if not len(places):
        return places, values
    low = places.min()
    if (size := places.max() - low + 1) <= 8 * len(places):
        sums = np.zeros(size, dtype=values.dtype)
        np.add.at(sums, places - low, values)
        kept = np.flatnonzero(sums.astype(bool))  # NumPy searches truth values several times faster.
        return kept + low, sums[kept]
    order = np.argsort(places, kind="stable")
    places = places[order]
    firsts = np.flatnonzero(np.diff(places, prepend=-1))
    sums = np.add.reduceat(values[order], firsts)
    kept = np.flatnonzero(sums.astype(bool))
    return places[firsts[kept]], sums[kept]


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
    small = object not in (factors.dtype, values.dtype)
    if not small or int(abs(factors).max()) * int(abs(values).max()) * len(factors) >= INT64_BOUND:
        factors, values = factors.astype(object), values.astype(object)
    bounds = np.searchsorted(right.row, np.arange(int(left.column.max()) + 2))
    starts, lengths = bounds[left.column], np.diff(bounds)[left.column]
    work, offsets = np.cumsum(lengths), left.row * span + shifts
    done, size, first = [], 0, 0
    places, sums = offsets[:0], values[:0]
    while first < len(work):
        last = int(np.searchsorted(work, work[first] + max(_CHUNK, len(places)), side="right"))
        repeats = lengths[first:last]
        picked = spans(starts[first:last], repeats)
        places, sums = _collected(
            np.concatenate([places, np.repeat(offsets[first:last], repeats) + right.column[picked]]),
            np.concatenate([sums, np.repeat(factors[first:last], repeats) * values[picked]]),
        )
        # The row that the next chunk goes on with is carried over to it.
        finished = int(np.searchsorted(places, left.row[last] * span)) if last < len(work) else len(places)
        done.append((places[:finished].copy(), sums[:finished].copy()))
        taken = room * (size + len(places))
        require_within("transitions", taken, "the partial sums take the room of at least {} transitions")
        places, sums, first, size = places[finished:], sums[finished:], last, size + finished
    places, sums = map(np.concatenate, zip(*done, strict=True))
    return Entries(places // span, places % span, sums)
