"""Every executor gives the verdicts that this process gives, whatever the check calls and wherever it was typed."""

import multiprocessing
import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from checks_as_typed import SOURCES, defined, source_of, verdicts

from sage_uturn.all import SizeLimitError, limits, sweep

# It calls PARI and GAP, which abort a process in any thread but the main one.
WITH_LIBRARIES = defined("""
from sage_uturn.all import *
def check(cartan_type, shape):
    field = NumberField(polygen(QQ) ** 2 + 5 + shape[0], 'a')
    return field.class_number() == 2 and WeylGroup(cartan_type).long_element().order() == 2
""")


@contextmanager
def dask_executor(folder, **options):
    distributed = pytest.importorskip("distributed")
    options |= {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(folder)}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        yield client.get_executor()


EXECUTORS = {
    "threads": lambda _: ThreadPoolExecutor(2),
    "spawn": lambda _: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
    "forkserver": lambda _: ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")),
    "fork": lambda _: ProcessPoolExecutor(2, multiprocessing.get_context("fork")),
    "Dask's defaults": dask_executor,
    "Dask's threads": lambda folder: dask_executor(
        folder, processes=False, protocol="tcp://", threads_per_worker=2, n_workers=1
    ),
}


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
@pytest.mark.parametrize("name", EXECUTORS)
def test_executors(name, tmp_path):
    calls = (["B2", "C2"], 1, "whittaker"), ("C2", 2, "conjecture"), ("C2", 2, WITH_LIBRARIES)
    path = tmp_path / "results"
    with EXECUTORS[name](tmp_path) as executor:
        found = [sweep(*call, executor=executor, results=path, progress=False) for call in calls]
        with limits(terms=3), pytest.raises(SizeLimitError):
            sweep("C2", 2, "theorems", executor=executor, progress=False)
        assert sweep("C2", 1, "theorems", executor=executor, progress=False)
    assert found == [sweep(*call, progress=False) for call in calls]
    assert verdicts(found[2]) == [True, True, False, True] and len(path.read_text().splitlines()) == 12


@pytest.fixture(scope="module")
def spawned():
    with EXECUTORS["spawn"](None) as executor:
        yield executor


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SOURCES)
def test_a_function_typed_in_a_notebook_reaches_a_spawned_process(name, spawned):
    found = [sweep("C1", 1, defined(source_of(name, k)), executor=spawned, progress=False) for k in (1, 0)]
    assert list(map(verdicts, found)) == [[True, True], [True, False]]


def test_a_worker_keeps_nothing_of_an_earlier_sweep(spawned):
    check = defined("seen = []\ndef check(_, shape):\n seen.append(shape)\n return len(seen) == 1")
    assert all(sweep("C1", 0, check, executor=spawned, progress=False) for _ in range(4))


def test_an_error_comes_back_with_its_class_and_its_trace(spawned):
    check = defined("class Mistake(Exception): pass\ndef check(_, shape): raise Mistake('here')")
    with pytest.raises(check.__globals__["Mistake"], match="here") as caught:
        sweep("C1", 0, check, executor=spawned, progress=False)
    assert "in check" in str(caught.value.__cause__)


def test_a_check_that_cannot_be_sent_runs_here(spawned):
    check = defined("import threading\nlock = threading.Lock()\ndef check(_, shape): return not lock.locked()")
    with pytest.warns(UserWarning, match="cannot be sent to another process.*checked here"):
        assert sweep("C1", 1, check, executor=spawned, progress=False)
    with ThreadPoolExecutor(1) as pool, pytest.raises(TypeError, match="main thread"):
        pool.submit(sweep, "C1", 1, check, progress=False).result()


def test_a_users_function_shares_its_variables_with_threads():
    threads = []
    with ThreadPoolExecutor(2) as pool:
        sweep("C1", 1, lambda *_: not threads.append(threading.current_thread()), executor=pool, progress=False)
    assert threads == [threading.main_thread()] * 2


def test_a_sweep_may_be_called_from_a_thread():
    with ThreadPoolExecutor(1) as pool:
        assert verdicts(pool.submit(sweep, "C2", 1, WITH_LIBRARIES, progress=False).result()) == [True, True]


@pytest.mark.parametrize("processes", ["all", 1])
def test_processes_of_this_machine_end_with_the_sweep(processes):
    before, here = set(multiprocessing.active_children()), os.getpid()
    assert sweep("C1", 3, lambda *_: os.getpid() != here, processes=processes, progress=False)
    assert set(multiprocessing.active_children()) <= before
