"""
Demazure operators on arrays of terms.

An operator divides by 1 - z^(-α). Along each α-string that division is a running sum, so one sort
and one cumulative sum apply it to all terms at once.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND, check_exponent, object_array
from ..support.progress import with_progress
from .cartan import Cartan, Word


def apply_operators(
    cartan: Cartan, terms: Mapping[Vector, Any], word: Word, atom: bool, spin: bool, progress: bool = False
) -> tuple[Any, list[Any]]:
    """Return the exponents and coefficients of π_w, or of its atom version, on ``terms``."""
    size, scale = cartan.dimension, 1 + spin
    reach = max((abs(x) for exponent in terms for x in exponent), default=0)
    check_exponent(reach)
    # Each exponent is packed in one number; the margin holds the middle point of its string.
    offset = reach + 2
    base = 2 * offset + 1
    places = [base**k for k in range(size)]
    wide = 2 * base ** (size + 1) >= INT64_BOUND
    packed = [sum((x + offset) * p for x, p in zip(e, places, strict=True)) for e in terms]
    keys = np.array(packed, dtype=object if wide else np.int64)
    values = object_array(list(terms.values()))
    if all(type(c) is int and abs(c) < INT64_BOUND for c in values):
        values = values.astype(np.int64)

    def coordinate(k: int) -> Any:
        return (keys // places[k] % base).astype(np.int64) - offset

    for i in with_progress(word[::-1], progress, "Demazure operators"):
        if not len(keys):
            break
        if values.dtype != object and 2 * len(values) * int(abs(values).max()) >= INT64_BOUND:
            values = values.astype(object)
        heights = sum(c * coordinate(k) for k, c in cartan.coroot(i).items()) // scale
        step = scale * sum(c * places[k] for k, c in cartan.root(i).items())
        keys, values = _divide(keys, values, heights, step, 2 * base, atom)
    return np.stack([coordinate(k) for k in range(size)], axis=1), values.tolist()


def _divide(keys: Any, values: Any, heights: Any, step: int, span: int, atom: bool) -> tuple[Any, Any]:
    """Apply one operator. A term at height h along its string is α·(h // 2) from the middle."""
    levels = heights // 2
    middles = keys - levels.astype(keys.dtype) * step
    # The numerator: each term, less its reflection moved one step down.
    middles = np.concatenate([middles, middles])
    levels = np.concatenate([levels - int(atom), levels - heights - 1])
    order = np.argsort(middles * span - levels, kind="stable")
    middles, levels = middles[order], levels[order]
    # Every string sums to zero, so the running sum vanishes between strings.
    sums = np.cumsum(np.concatenate([values, -values])[order])[:-1]
    lengths = np.where(sums.astype(bool), levels[:-1] - levels[1:], 0)
    total = int(lengths.sum())
    require_within("terms", total, "a Demazure operator gives {} terms")
    runs = np.repeat(np.arange(len(lengths)), lengths)
    depths = np.arange(total) - (np.cumsum(lengths) - lengths)[runs]
    return middles[runs] + (levels[runs] - depths).astype(keys.dtype) * step, sums[runs]
