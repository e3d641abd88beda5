"""
Demazure operators on arrays of terms.

The operator π divides f - z^(-α) s(f) by 1 - z^(-α). Write the terms on one α-string from the top down:
then that division is a running sum. So one sort and one cumulative sum apply it to all terms at once.

For example, take f = z1^2 and α = (1, -1). On the string z1^2, z1 z2, z2^2, z2^3/z1 the numerator has the
coefficients 1, 0, 0, -1. Their running sums are 1, 1, 1, 0, so π f = z1^2 + z1 z2 + z2^2. For the atom
operator π - 1 the term of f is first moved one step down: 0, 1, 0, -1 has the running sums 0, 1, 1, 0.
"""

from collections.abc import Mapping

import numpy as np

from ..support.aliases import Array, RingElement, Vector
from ..support.limits import require_within
from ..support.polynomials import INT64_BOUND, check_exponent, object_array
from ..support.progress import with_progress
from .cartan import Cartan, Word


def apply_operators(
    cartan: Cartan, terms: Mapping[Vector, RingElement], word: Word, atom: bool, spin: bool, progress: bool = False
) -> tuple[Array, list[RingElement]]:
    """Return the exponents and coefficients of π_w, or of its atom version, on ``terms``."""
    size, scale = cartan.dimension, 2 if spin else 1
    reach = max((abs(x) for exponent in terms for x in exponent), default=0)
    check_exponent(reach)
    # Each exponent is packed in one number; the margin holds the middle point of its string.
    offset = reach + 2
    base = 2 * offset + 1
    places = [base**k for k in range(size)]
    wide = 2 * base ** (size + 1) >= INT64_BOUND
    packed = [sum((x + offset) * p for x, p in zip(e, places, strict=True)) for e in terms]
    # Keys and values are int64 while no step can overflow, and Python ints from then on.
    keys = np.array(packed, dtype=object if wide else np.int64)
    values = object_array(list(terms.values()))
    if all(type(c) is int and abs(c) < INT64_BOUND for c in values):
        values = values.astype(np.int64)

    def coordinate(k: int) -> Array:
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


def _divide(keys: Array, values: Array, heights: Array, step: int, span: int, atom: bool) -> tuple[Array, Array]:
    """
    Apply one operator to packed exponents and their coefficients.

    A term's height is the value h of the coroot on it. It lies h // 2 steps above the middle of its
    string, and a step of α adds ``step`` to its key. No string has as many as ``span`` steps.
    """
    levels = heights // 2
    middles = keys - levels.astype(keys.dtype) * step
    # The numerator: each term, less its reflection moved one step down.
    middles = np.concatenate([middles, middles])
    levels = np.concatenate([levels - 1 if atom else levels, levels - heights - 1])
    order = np.argsort(middles * span - levels, kind="stable")
    middles, levels = middles[order], levels[order]
    # Every string sums to zero, so the running sum vanishes between strings.
    sums = np.cumsum(np.concatenate([values, -values])[order])[:-1]
    lengths = np.where(sums.astype(bool), levels[:-1] - levels[1:], 0)
    total = int(lengths.sum())
    require_within("terms", total, "a Demazure operator gives {} terms")
    # Each running sum is the coefficient of all the terms down to the next one of the numerator.
    runs = np.repeat(np.arange(len(lengths)), lengths)
    depths = np.arange(total) - (np.cumsum(lengths) - lengths)[runs]
    return middles[runs] + (levels[runs] - depths).astype(keys.dtype) * step, sums[runs]
