"""Run one piece of work in a forked process, so that it starts with cold caches and its own peak memory."""

import gc
import resource
import sys
import zlib
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import perf_counter
from typing import Any, NamedTuple

_job: list["Work"] = []  # The child inherits this, which spares pickling a lambda.


class Measurement(NamedTuple):
    """The ``megabytes`` are those that the work adds to the peak of its process."""

    seconds: float
    megabytes: float
    answer: Any


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


class Work(NamedTuple):
    """Only ``run`` is timed. It takes the arguments that ``prepare`` gives, and ``summarize`` takes its result."""

    run: Callable[..., Any]
    summarize: Callable[[Any], Any]
    prepare: Callable[[], tuple] = tuple


def _in_child() -> Measurement:
    (work,) = _job
    arguments = work.prepare()
    gc.collect()  # This copies the parent's pages now. The collector stays on, as in a user's session.
    before, start = peak_megabytes(), perf_counter()
    result = work.run(*arguments)
    return Measurement(perf_counter() - start, peak_megabytes() - before, work.summarize(result))


def median(results: list[Measurement]) -> Measurement:
    return sorted(results, key=lambda result: result.seconds)[len(results) // 2]


def measure(work: Work, runs: int = 3) -> Measurement:
    """Return the run of median time."""
    _job[:] = [work]
    results = []
    for _ in range(runs):
        with ProcessPoolExecutor(1, get_context("fork")) as pool:
            results.append(pool.submit(_in_child).result())
    return median(results)


def require(condition: bool, title: str) -> None:
    if not condition:
        sys.exit(f"wrong answer: {title}")


def digest(terms: Iterable[tuple[Iterable[int], int]]) -> tuple[int, int]:
    """The number of some terms, and a hash of them all. As text, since -1 and -2 have one hash."""
    lines = sorted(f"{[int(e) for e in exponents]} {c}" for exponents, c in terms)
    return len(lines), zlib.crc32("\n".join(lines).encode())


def of_polynomial(f: Any) -> tuple[int, int]:
    return digest(f.dict().items())
