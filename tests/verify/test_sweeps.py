from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from sage_uturn.all import SizeLimitError, dumps, limits, loads, sweep, verify_conjecture
from sage_uturn.verify import sweeps

EXPECTED = sweep("C2", 3, progress=False)


@pytest.fixture
def checked(monkeypatch):
    """The shapes that get checked. Ctrl-C arrives during the fourth."""
    shapes = []

    def check(cartan_type, shape):
        shapes.append(shape)
        if len(shapes) == 4:
            raise KeyboardInterrupt
        return verify_conjecture(cartan_type, shape)

    monkeypatch.setitem(sweeps._CHECKS, "conjecture", check)
    return shapes


@pytest.mark.parametrize("make", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))])
def test_executors(make):
    with make(2) as executor:
        assert sweep("C2", 3, executor=executor, progress=False) == EXPECTED
        assert sweep("B2", 1, "theorems", spin=True, executor=executor, progress=False)


def test_local_dask_cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        distributed.LocalCluster(local_directory=str(tmp_path), **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        path = tmp_path / "results.jsonl"
        assert sweep("C2", 3, executor=client.get_executor(), results=path, progress=False) == EXPECTED
        assert sweep("B2", 1, "theorems", spin=True, executor=client.get_executor(), results=path, progress=False)
    assert len(path.read_text().splitlines()) == 6 + 4


def test_an_interrupted_sweep_resumes(tmp_path, checked):
    path = tmp_path / "results.jsonl"
    with pytest.raises(KeyboardInterrupt):
        sweep("C2", 3, results=path, progress=False)
    assert len(path.read_text().splitlines()) == 3
    assert sweep("C2", 3, results=str(path), progress=False) == EXPECTED
    assert len(checked) == 6 + 1


def test_a_file_torn_anywhere_resumes(tmp_path):
    path = tmp_path / "results.jsonl"
    expected = sweep("B1", 1, results=path, progress=False)
    whole = path.read_bytes()
    for length in range(len(whole)):
        path.write_bytes(whole[:length])
        assert sweep("B1", 1, results=path, progress=False) == expected
        assert path.read_bytes() == whole


def test_format_1_loads_as_an_editor_may_have_saved_it(tmp_path, checked):
    path = tmp_path / "results.jsonl"
    line = '{"format": 1, "check": "conjecture", "cartan_type": "B1", "shape": ["0"], "claims": [["c", 5, 2, "x"]]}'
    path.write_bytes(b"\xef\xbb\xbf" + line.encode() + b"\r\n\r\n")
    result = sweep("B1", 0, results=path, progress=False)
    assert not checked and not result and result.failures()[0].claims == [("c", 5, 2, "x")]
    assert loads(dumps(result)) == result


@pytest.mark.parametrize("content", [b"my thesis", b"notes\n", b"[1]\n", b'{"format": 2}\n', "{}".encode("utf-16")])
def test_another_file_is_left_alone(tmp_path, content):
    path = tmp_path / "file"
    path.write_bytes(content)
    with pytest.raises(ValueError, match="not the result of a sweep|UTF-8"):
        sweep("C1", 1, results=path, progress=False)
    assert path.read_bytes() == content


def test_an_error_in_one_shape_loses_no_other(tmp_path):
    path = tmp_path / "results.jsonl"
    with ThreadPoolExecutor(1) as executor, limits(terms=16), pytest.raises(SizeLimitError):
        sweep("C2", 3, executor=executor, results=path, progress=False)
    assert len(path.read_text().splitlines()) == 5


def test_progress_bar(capsys):
    sweep("C1", 2)
    assert "3/3" in capsys.readouterr().err
