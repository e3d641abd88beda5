r"""
Sweeps over many shapes
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial

from sage.combinat.partition import Partitions

from ..roots.cartan import ALL_TYPES, DEFORMED_TYPES, MODEL_TYPES, Cartan, parse_cartan
from ..roots.shapes import Shape
from ..support.aliases import CartanTypeLike, IntegerLike, Unchecked
from ..support.arguments import at_least, flag, one_of
from ..support.limits import require_within
from ..support.messages import warn
from ..support.progress import with_progress
from ..support.signatures import with_keywords
from ._deformed import FAMILIES
from ._libraries import code_version
from ._own_check import Check, identity_of, own_report
from ._reach import Reach
from ._results import ResultsFile, Task
from ._resuming import read_vouch, reuse_ours, reuse_users
from ._workers import finished, finished_in_processes, read_processes
from .conjecture import verify_conjecture
from .report import Report, SweepResult, _describe_reuse
from .theorems import verify_theorems

_CHECKS: dict[str, Callable[..., Report]] = {
    "conjecture": verify_conjecture,
    "theorems": verify_theorems,
    **{family: partial(verify_theorems, family=family) for family in FAMILIES},
}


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


def _check_options(
    check: Unchecked, executor: Unchecked, processes: Unchecked, results: Unchecked, redo: bool, vouch: Unchecked
) -> None:
    """Refuse an executor that is none, and options that exclude each other."""
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures executor (for Dask, client.get_executor()), not {executor!r}"
        )
    if executor is not None and processes is not None:
        raise ValueError("give an executor or a number of processes, not both")
    if vouch and (results is None or not callable(check)):
        raise ValueError("vouch is for the lines that your own function has left in a results file")
    if vouch and redo:
        raise ValueError("vouch reuses old lines and redo checks them again; give one of them")


@with_keywords
def sweep(
    cartan_type: CartanTypeLike,
    size: IntegerLike,
    check: str | Check = "conjecture",
    *,
    spin: bool = False,
    executor: Executor | None = None,
    processes: Unchecked = None,
    results: Unchecked = None,
    redo: bool = False,
    vouch: Unchecked = False,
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
    - ``executor`` -- any ``concurrent.futures`` executor, such as ``client.get_executor()`` for a Dask cluster
    - ``processes`` -- ``'all'`` to use all the cores of this machine, or their number. With neither this nor an
      executor the shapes are checked here, in turn.
    - ``results`` -- the path of a file to which each finished shape is appended. Shapes already in it
      are not checked again, so the same call resumes an interrupted sweep. The result says how many
      were reused, and which version of the package had checked them. The lines of your own function are reused
      only if all that it reaches is known to be unchanged; otherwise a warning and the result say why not.
    - ``redo`` -- whether to check again the shapes that another version put in the file. Their old
      lines stay in it.
    - ``vouch`` -- for your own function, the old lines that you know to be still right: the digest that the
      warning names, a list of digests, or ``True`` for all lines of a function of this name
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
    size, spin, redo, vouch = at_least(0, size, "size"), flag(spin, "spin"), flag(redo, "redo"), read_vouch(vouch)
    _check_options(check, executor, processes, results, redo, vouch)
    processes = None if processes is None else read_processes(processes)
    if callable(check):
        reach = Reach(check)
        name, allowed = identity_of(check, reach), ALL_TYPES
        run: Check = partial(own_report, check, name)
    else:
        reach, name = None, one_of(tuple(_CHECKS), check, "check")
        run, allowed = _CHECKS[name], DEFORMED_TYPES if name in FAMILIES else MODEL_TYPES
    shapes = [shape for cartan in _cartan_types(cartan_type, allowed) for shape in _shapes(cartan, size, spin)]
    tasks = [Task(str(shape.cartan), tuple(map(str, shape.parts()))) for shape in shapes]

    file = None if results is None else ResultsFile(results)
    old = file.resume() if file else []
    done, vouched, note = reuse_users(old, name, reach, tasks, vouch) if reach else reuse_ours(old, name, tasks, redo)
    reused = Counter(record.version for record in done.values())
    if note:
        warn(note)
    if not reach and (outdated := {version: n for version, n in reused.items() if version != code_version()}):
        warn(f"{_describe_reuse(outdated)}, while this is {code_version()}; pass redo=True to check them again")

    waiting = [task for task in tasks if task not in done]
    if processes:
        records = finished_in_processes(run, waiting, processes, bool(reach))
    else:
        records = finished(run, waiting, executor, bool(reach))
    with closing(records):
        for record in with_progress(records, progress, name.rsplit(" ", 1)[0], total=len(tasks), initial=len(done)):
            if file:
                file.append(record._replace(uses=reach.uses) if reach else record)
            done[record.task()] = record
    return SweepResult((done[task].report for task in tasks), reused, vouched, note)
