"""
The sum of small integer weights over a graph, with each partial sum as a few machine words.

A number is a column of digits. They may exceed their base, or be negative, and are carried only when the next step
could overflow them.
"""

from collections.abc import Sequence

import numpy as np

from ..support.aliases import Array
from ..support.polynomials import INT64_BOUND
from ..support.progress import with_progress
from ._layers import Step

_BITS = 44
_GREATEST_FACTOR = 2**17  # By which one step may multiply a digit that has just been carried.
_MOST_WAYS = 4  # Each node takes the time of that with the most transitions.
_FEW_TRANSITIONS = 1500  # In a step. Below that Python's integers are as fast.
_MOST_WORDS = 2**25


def _carried(digits: Array) -> Array:
    """The same numbers, in digits that are at most one bit longer than the base."""
    carries = digits >> _BITS
    digits &= 2**_BITS - 1
    digits[1:] += carries[:-1]
    if np.abs(carries[-1]).max() > 1:
        return np.vstack([digits, carries[-1:]])
    digits[-1] += carries[-1] << _BITS
    return digits


def sum_in_words(steps: Sequence[Step], weights: Sequence[Sequence[int]], progress: bool) -> int | None:
    """Return the sum of the ``weights`` along the ``steps``, or ``None`` if Python's integers suit it better."""
    if sum(len(step.source) for step in steps) < _FEW_TRANSITIONS * len(steps):
        return None
    if _MOST_WAYS * max(abs(weight) for step in weights for weight in step) > _GREATEST_FACTOR:
        return None
    digits, bound = np.ones((1, 1), dtype=np.int64), 1
    for k in with_progress(range(len(steps))[::-1], progress, "partition function"):
        step, starts = steps[k], steps[k].starts()
        ways, factors = np.diff(starts), np.array(weights[k], dtype=np.int64).take(step.label)
        if (most := int(ways.max())) > _MOST_WAYS or len(digits) * len(ways) > _MOST_WORDS:
            return None
        growth = most * max(map(abs, weights[k]))
        if bound * growth >= INT64_BOUND:
            digits, bound = _carried(digits), 2 ** (_BITS + 1)
        total = digits.take(step.target[starts[:-1]], axis=1)
        total *= factors[starts[:-1]]
        for way in range(1, most):
            chosen = starts[:-1] + np.minimum(way, ways - 1)
            terms = digits.take(step.target[chosen], axis=1)
            terms *= factors[chosen] * (way < ways)
            total += terms
        digits, bound = total, bound * growth
    return sum(digit << _BITS * k for k, digit in enumerate(digits[:, 0].tolist()))
