"""
Work with ideals, in a process of its own.

Nothing tells beforehand how long a Gröbner basis will take, and Singular may be left broken if it is interrupted. So
such work is done by a copy of this process, which can be ended at any time.
"""

import os
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from time import monotonic
from typing import NoReturn, TypeVar

from .aliases import Unchecked
from .arguments import flag
from .limits import SizeLimitError, limits

_T = TypeVar("_T")
_QUIET_SECONDS = 5  # After so long the progress is shown unasked.
_TICK = 0.5
_LONGEST_TIMER = 10**8
_to_caller: Connection | None = None  # Only the copy has one.


def announce(step: str) -> None:
    r"""
    Name the ``step`` that now begins, for the progress of :func:`run_apart`.

    EXAMPLES::

        sage: from sage_uturn.support.apart import announce, run_apart
        sage: run_apart(lambda: announce('a first step') or 7, 'the work', False)
        7
    """
    if _to_caller is not None:
        _to_caller.send(("step", step))


def _do(work: Callable[[], object], to_caller: Connection, seconds: float) -> NoReturn:
    """What the copy does. It never returns to the code of its caller."""
    global _to_caller
    try:
        _to_caller = to_caller
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, min(seconds, _LONGEST_TIMER))
        try:
            to_caller.send(("result", work()))
        except Exception as error:
            to_caller.send(("error", error))
    finally:
        os._exit(0)


def _outcome(from_copy: Connection, title: str, progress: bool | None) -> tuple[str, Unchecked]:
    """Wait for the result or an error. If the copy ends without either, give the step that it had reached."""
    begun, step, bar = monotonic(), "the start", None
    with ExitStack() as stack:
        while True:
            if bar is None and (progress or (progress is None and monotonic() - begun > _QUIET_SECONDS)):
                from tqdm import tqdm

                bar = stack.enter_context(tqdm(desc=title, bar_format="{desc}{postfix}"))
            if bar is not None:
                bar.set_postfix_str(f"{monotonic() - begun:.0f} s, at {step}")
            if from_copy.poll(_TICK):
                try:
                    kind, content = from_copy.recv()
                except (EOFError, OSError):
                    return "ended", step
                if kind != "step":
                    return kind, content
                step = content


def run_apart(work: Callable[[], _T], title: str, progress: bool | None) -> _T:
    r"""
    Return the result of some ``work``, which is refused once it has taken ``limits.seconds`` of the processor.

    Its ``title`` and its steps are shown if ``progress`` is true or, if that is ``None``, after a few seconds.

    EXAMPLES::

        sage: from sage_uturn.support.apart import run_apart
        sage: run_apart(lambda: 2 + 2, 'the sum', False)
        4
    """
    progress = None if progress is None else flag(progress, "progress")
    if progress is None and getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        progress = False  # The output of a doctest must not depend on the clock.
    if _to_caller is not None or not hasattr(os, "fork"):
        return work()
    seconds, (from_copy, to_caller) = limits.seconds, Pipe(duplex=False)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # A notebook has other threads; the copy needs none.
        copy = os.fork()
    if not copy:
        _do(work, to_caller, seconds)
    try:
        to_caller.close()
        kind, content = _outcome(from_copy, title, progress)
    finally:
        os.kill(copy, signal.SIGKILL)
        status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
        from_copy.close()
    if kind == "result":
        return content
    if kind == "error":
        raise content
    if status == -signal.SIGPROF:
        raise SizeLimitError(
            f"finding {title} is too large a task: at {content} it passed the limit of {seconds:,} s; "
            "raise sage_uturn.limits.seconds to go on"
        )
    raise RuntimeError(f"the process for {title} ended at {content}, with the status {status}; memory may have run out")
