r"""
Sweeps over many shapes
"""

from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from contextlib import closing
from functools import partial

from sage.combinat.partition import Partitions
from sage.rings.rational_field import QQ

from ..roots.cartan import ALL_TYPES, DEFORMED_TYPES, MODEL_TYPES, Cartan, parse_cartan
from ..roots.shapes import Shape
from ..support.aliases import CartanTypeLike, IntegerLike, Unchecked
from ..support.arguments import at_least, double, flag, halve, one_of
from ..support.limits import limits, require_within
from ..support.messages import warn
from ..support.progress import with_progress
from ._deformed import FAMILIES
from ._own_check import Check, identity_of, own_report
from ._results import Record, ResultsFile, code_version
from .conjecture import verify_conjecture
from .report import Report, SweepResult, _describe_reuse
from .theorems import verify_theorems

_CHECKS: dict[str, Callable[..., Report]] = {
    "conjecture": verify_conjecture,
    "theorems": verify_theorems,
    **{family: partial(verify_theorems, family=family) for family in FAMILIES},
}
_Task = tuple[str, str, tuple[str, ...]]  # The check, the Cartan type and the parts of the shape.


def _cartan_types(given: Unchecked, allowed: Sequence[type[Cartan]]) -> list[Cartan]:
    """Read one Cartan type or a list of them. ``['C', 2]`` is one, as it begins with a bare letter."""
    several = isinstance(given, (list, tuple)) and given and not (isinstance(given[0], str) and len(given[0]) == 1)
    return list(dict.fromkeys(parse_cartan(one, allowed) for one in (given if several else [given])))


def _shapes(cartan: Cartan, size: int, spin: bool) -> Iterator[Shape]:
    """
    The partitions of up to ``size`` cells, each followed by its spin shape if these are asked for.

    In type D a last part that is not zero comes with both signs.
    """
    count = 0
    for cells in range(size + 1):
        for partition in Partitions(cells, max_length=cartan.dimension):
            count += 1
            require_within("unknowns", count, "the sweep has at least {} shapes")
            parts = [*map(int, partition), *[0] * (cartan.dimension - len(partition))]
            for half in (0, 1) if spin and cartan.has_spin_weights else (0,):
                *first, last = (2 * part + half for part in parts)
                yield Shape(cartan, (*first, last))
                if last and cartan.signed_last_part:
                    yield Shape(cartan, (*first, -last))


def _run(check: Check, task: _Task, thresholds: dict[str, IntegerLike]) -> Record:
    """Check one shape. A worker in another process takes over the caller's limits."""
    _, cartan_type, parts = task
    for name, value in thresholds.items():
        setattr(limits, name, value)
    return Record(check(cartan_type, [halve(double(QQ(part), "a part")) for part in parts]), code_version())


def _finished(check: Check, tasks: list[_Task], executor: Executor | None) -> Generator[Record, None, None]:
    """Yield the reports as they come. An error in one shape is raised once the others are in."""
    if executor is None:
        yield from (_run(check, task, {}) for task in tasks)
        return
    futures = [executor.submit(_run, check, task, limits.as_dict()) for task in tasks]
    try:
        yield from (future.result() for future in as_completed(futures) if future.exception() is None)
        for future in futures:
            future.result()
    finally:
        for future in futures:
            future.cancel()


def _task_of(report: Report) -> _Task:
    return report.check, report.cartan_type, tuple(map(str, report.shape))


def _reusable(records: list[Record], tasks: list[_Task], redo: bool) -> dict[_Task, Record]:
    """For each task the last record of this version or, unless it is to be done again, of any other."""
    ours = {_task_of(record.report): record for record in records if record.version == code_version()}
    others = {} if redo else {_task_of(record.report): record for record in records}
    found = others | ours
    return {task: found[task] for task in tasks if task in found}


def sweep(
    cartan_type: CartanTypeLike,
    size: IntegerLike,
    check: str | Check = "conjecture",
    *,
    spin: bool = False,
    executor: Executor | None = None,
    results: Unchecked = None,
    redo: bool = False,
    progress: bool = True,
) -> SweepResult:
    r"""
    Check the conjecture, the theorems, a deformed identity or your own claim on all shapes with at most ``size`` cells.

    INPUT:

    - ``cartan_type`` -- a Cartan type B, C or D, or a list of them; with your own check, type A too
    - ``size`` -- the greatest number of cells; in type D the last part takes both signs
    - ``check`` -- ``'conjecture'`` for :func:`.verify_conjecture`, ``'theorems'`` for :func:`.verify_theorems`, or
      its ``family``, ``'whittaker'`` or ``'hall_littlewood'``, in types B and C; or your own function of a Cartan
      type and a shape. It returns ``True``, ``False``, the result of one of the package's checks, or a dictionary
      from cases to these.
    - ``spin`` -- whether to add, in types B and D, each shape plus `(1/2, \ldots, 1/2)`
    - ``executor`` -- any ``concurrent.futures`` executor, such as a ``ProcessPoolExecutor`` for all cores
      or ``client.get_executor()`` for a Dask cluster; by default the shapes are checked here, in turn
    - ``results`` -- the path of a file to which each finished shape is appended. Shapes already in it
      are not checked again, so the same call resumes an interrupted sweep. The result says how many
      were reused, and which version of the package had checked them. Your own function is known there
      by its name, its code and the functions and values that it uses, so after a change it starts afresh.
    - ``redo`` -- whether to check again the shapes that another version put in the file. Their old
      lines stay in it.
    - ``progress`` -- whether to show a progress bar

    EXAMPLES::

        sage: from sage_uturn import sweep
        sage: sweep(['B2', 'C2'], 3, 'theorems', spin=True, progress=False)
        Sweep of 18 shapes, 576 cases: no counterexample
        sage: from sage_uturn import UncoloredUTurnModel
        sage: def is_small(cartan_type, shape):
        ....:     return UncoloredUTurnModel(cartan_type, shape).cardinality() < 10
        sage: sweep('C2', 2, is_small, progress=False)
        Sweep of 4 shapes, 4 cases: counterexamples on 1 of them
        The function is_small for C2, shape [2, 0]
          is_small: FAILS in 1 of 1 cases; it gave False
    """
    allowed: Sequence[type[Cartan]]
    if callable(check):
        name, allowed = identity_of(check), ALL_TYPES
        run: Check = partial(own_report, check, name)
    else:
        name = one_of(tuple(_CHECKS), check, "check")
        run, allowed = _CHECKS[name], DEFORMED_TYPES if name in FAMILIES else MODEL_TYPES
    size, spin, redo = at_least(0, size, "size"), flag(spin, "spin"), flag(redo, "redo")
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures executor (for Dask, client.get_executor()), not {executor!r}"
        )
    shapes = [shape for cartan in _cartan_types(cartan_type, allowed) for shape in _shapes(cartan, size, spin)]
    tasks = [(name, str(shape.cartan), tuple(map(str, shape.parts()))) for shape in shapes]
    file = None if results is None else ResultsFile(results)
    done = _reusable(file.resume() if file else [], tasks, redo)
    reused = Counter(record.version for record in done.values())
    if outdated := {version: count for version, count in reused.items() if version != code_version()}:
        warn(f"{_describe_reuse(outdated)}, while this is {code_version()}; pass redo=True to check them again")
    waiting = [task for task in tasks if task not in done]
    with closing(_finished(run, waiting, executor)) as records:
        for record in with_progress(records, progress, name.rsplit(" ", 1)[0], total=len(tasks), initial=len(done)):
            if file:
                file.append(record)
            done[_task_of(record.report)] = record
    return SweepResult((done[task].report for task in tasks), reused)
