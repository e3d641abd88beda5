"""Run one piece of work in a forked process, so that it starts with cold caches and its own peak memory."""

import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import perf_counter
from typing import Any, NamedTuple

_job: list[Callable[..., Any]] = []  # The child inherits this, which spares pickling a lambda.


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    answer: Any


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _in_child() -> Measurement:
    work, summarize = _job
    start = perf_counter()
    result = work()
    return Measurement(perf_counter() - start, peak_megabytes(), summarize(result))


def measure(work: Callable[[], Any], summarize: Callable[[Any], Any], runs: int = 3) -> Measurement:
    """Return the run of median time. ``summarize`` is not timed."""
    _job[:] = work, summarize
    results = []
    for _ in range(runs):
        with ProcessPoolExecutor(1, get_context("fork")) as pool:
            results.append(pool.submit(_in_child).result())
    return sorted(results, key=lambda result: result.seconds)[runs // 2]
