"""
Where the shapes of a sweep are checked.

GAP and PARI can abort a process that calls them from any thread but its main one, and many executors, Dask's among
them, run every task in another. Such a thread only passes its job to a helper process, and waits. Jobs and outcomes
are plain data, so that it never touches Sage.
"""

import pickle
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ThreadPoolExecutor, as_completed
from contextlib import closing
from functools import lru_cache, partial
from multiprocessing import current_process
from typing import NamedTuple
from uuid import uuid4

from ..support.aliases import IntegerLike, Unchecked
from ..support.arguments import at_least
from ..support.limits import limits
from ..support.messages import warn
from ._libraries import code_version
from ._results import Record, Task
from .report import Report

_IDLE_SECONDS = 60  # A helper ends after so long without a job.
_of_thread = threading.local()


class _Job(NamedTuple):
    """One ``task``, the packed ``check`` of the ``sweep`` that it belongs to, and the caller's limits."""

    task: Task
    check: bytes
    sweep: str
    limits: dict[str, IntegerLike]


class _Outcome(NamedTuple):
    """The pickle of a record or, if there is a ``trace``, of an error."""

    data: bytes
    trace: str = ""

    def record(self) -> Record:
        if self.trace:
            raise pickle.loads(self.data) from RuntimeError(f"in a worker:\n{self.trace}")
        return pickle.loads(self.data)


def _checked(check: Callable[..., Report], task: Task) -> Record:
    return Record(check(task.cartan_type, task.parts()), code_version())


@lru_cache(maxsize=1)
def _unpacked(check: bytes, sweep: str) -> Unchecked:
    """A worker keeps the caches of a check from one shape to the next, but not from one sweep to another."""
    return pickle.loads(check)


def _run_on_main_thread(job: _Job) -> _Outcome:
    """Check one shape, with the user's modules as the caller has them."""
    from ._packing import packed_error

    replaced: dict[str, Unchecked] = {}
    try:
        check, modules = _unpacked(job.check, job.sweep)
        replaced = {name: sys.modules.get(name) for name in modules}
        sys.modules.update(modules)
        with limits(**job.limits):
            return _Outcome(pickle.dumps(_checked(check, job.task)))
    except Exception as error:  # It is the caller's.
        return _Outcome(packed_error(error), traceback.format_exc())
    finally:
        for name, module in replaced.items():
            del sys.modules[name]
            if module is not None:
                sys.modules[name] = module


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _run(job: _Job) -> _Outcome:
    """Check one shape, from any thread of any process."""
    if _is_main_thread():
        return _run_on_main_thread(job)
    if not hasattr(_of_thread, "helper"):
        import loky

        # Dask's workers are daemons, which may have no children lest they leave orphans. A helper ends by itself.
        current_process().daemon = False
        _of_thread.helper = loky.ProcessPoolExecutor(1, timeout=_IDLE_SECONDS)
    try:
        return _of_thread.helper.submit(_run_on_main_thread, job).result()
    except BrokenExecutor:
        del _of_thread.helper
        raise


def _all_then_error(calls: Iterable[Callable[[], Record]]) -> Iterator[Record]:
    """The records that the calls give. The first error is raised once the others are in."""
    errors = []
    for call in calls:
        try:
            yield call()
        except Exception as error:
            errors.append(error)
    if errors:
        raise errors[0]


def _shared_out(jobs: Sequence[_Job], executor: Executor) -> Generator[Record, None, None]:
    futures = [executor.submit(_run, job) for job in jobs]
    try:
        yield from _all_then_error(lambda done=done: done.result().record() for done in as_completed(futures))  # type: ignore[misc]
    finally:
        for future in futures:
            future.cancel()


def _jobs(check: Callable[..., Report], tasks: Sequence[Task]) -> list[_Job] | None:
    """The tasks for other processes, or ``None`` if the check cannot be sent but can run here."""
    from ._packing import packed

    try:
        common = packed(check), uuid4().hex, limits.as_dict()
    except Exception as error:  # Pickling runs the object's own code.
        problem = f"the check cannot be sent to another process ({error})"
        if not _is_main_thread():
            raise TypeError(f"{problem}, and Sage is safe only in the main thread; call sweep there") from None
        warn(f"{problem}, so its shapes are checked here, in turn")
        return None
    return [_Job(task, *common) for task in tasks]


def finished(
    check: Callable[..., Report], tasks: Sequence[Task], executor: Executor | None, is_users: bool
) -> Generator[Record, None, None]:
    """Yield the records as they come. With an executor, an error in one shape is raised once the others are in."""
    if not tasks or (executor is None and _is_main_thread()):
        yield from (_checked(check, task) for task in tasks)
        return
    # A user who gives threads to a function may count on its sharing their variables.
    stays_here = is_users and isinstance(executor, ThreadPoolExecutor) and _is_main_thread()
    jobs = None if stays_here else _jobs(check, tasks)
    if jobs is None:
        yield from _all_then_error(partial(_checked, check, task) for task in tasks)
    elif executor is None:
        yield from (_run(job).record() for job in jobs)
    else:
        yield from _shared_out(jobs, executor)


def read_processes(processes: Unchecked) -> int:
    """The number of processes that a user asks for."""
    import loky

    if processes is True or (isinstance(processes, str) and processes.strip().lower() == "all"):
        return loky.cpu_count()
    if isinstance(processes, str):
        raise ValueError(f"processes must be a number or 'all', not {processes!r}")
    return at_least(1, processes, "processes")


def finished_in_processes(
    check: Callable[..., Report], tasks: Sequence[Task], processes: int, is_users: bool
) -> Generator[Record, None, None]:
    """The same, in so many processes of this machine. They end with the sweep, even if it is interrupted."""
    import loky

    pool = loky.ProcessPoolExecutor(max(1, min(processes, len(tasks))))
    try:
        with closing(finished(check, tasks, pool, is_users)) as records:
            yield from records
    finally:
        pool.shutdown(kill_workers=True)
