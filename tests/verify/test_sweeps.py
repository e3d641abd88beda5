import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sage_uturn
from sage_uturn.all import CartanType, SizeLimitError, dumps, limits, loads, sweep, verify_conjecture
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
    with pytest.warns(UserWarning, match="version 0.1.0"):
        result = sweep("B1", 0, results=path, progress=False)
    assert not checked and not result and result.failures()[0].claims == [("c", 5, 2, "x")]
    assert loads(dumps(result)) == result


RECORD = b'{"format": 1, "check": "conjecture", "cartan_type": "C1", "shape": ["0"], "claims": [["c", 1, 0, null]]}'
FOREIGN = [
    b"my thesis",
    b"notes\n",
    b"[1]\n",
    b'{"format": 2}\n',
    "{}".encode("utf-16"),
    b'{"format": "csv", "rows": [1, 2]}',
    b'{"format": "csv", "rows": [1, ',
    b'{"format": 1}',
    RECORD.replace(b": 1,", b": 2,"),
    RECORD.replace(b": 1,", b": 10,"),
    RECORD + b"\n" + RECORD.replace(b": 1,", b": 2,"),
    RECORD + b" and a remark",
    RECORD[:70] + b"\n",
    RECORD[:70] + b"\n" + RECORD[:70],
    RECORD.replace(b'"shape"', b'"form"'),
    RECORD.replace(b'["c", 1, 0, null]', b""),
    RECORD.replace(b"1, 0, null", b"0, 0, null"),
    RECORD.replace(b"1, 0, null", b"1, 2, null"),
    RECORD.replace(b"1, 0, null", b"1, -1, null"),
    RECORD.replace(b"1, 0, null", b"1, null, null"),
]


@pytest.mark.parametrize("content", FOREIGN)
def test_another_file_is_left_alone(tmp_path, content):
    path = tmp_path / "file"
    path.write_bytes(content)
    with pytest.raises(ValueError, match="not the result of a sweep|UTF-8"):
        sweep("C1", 1, results=path, progress=False)
    assert path.read_bytes() == content


def test_a_resumed_sweep_says_what_it_reused(tmp_path):
    path = tmp_path / "results.jsonl"
    assert sweep("C2", 2, results=path, progress=False).reused == {}
    (version,) = {json.loads(line)["version"] for line in path.read_text().splitlines()}
    assert version.startswith(f"{sage_uturn.__version__}+")
    result = sweep("C2", 3, results=path, progress=False)
    assert result.reused == loads(dumps(result)).reused == {version: 4}
    assert f"4 shapes checked by version {version}" in repr(result)


def test_verdicts_of_another_version_are_flagged_and_can_be_redone(tmp_path, checked):
    path = tmp_path / "results.jsonl"
    old = RECORD.replace(b"1, 0, null]]", b'1, 1, "x"]], "version": "0.1.5"') + b"\n"
    path.write_bytes(old)
    with pytest.warns(UserWarning, match=r"1 shape checked by version 0\.1\.5.*redo=True"):
        assert not sweep("C1", 1, results=path, progress=False)
    assert len(checked) == 1
    redone = sweep("C1", 1, results=path, redo=True, progress=False)
    assert redone and len(checked) == 2 and list(redone.reused.values()) == [1]
    assert sweep("C1", 1, results=path, progress=False) == redone and len(checked) == 2
    assert path.read_bytes().startswith(old)


def test_any_change_to_the_source_is_another_version(tmp_path):
    copy = Path(shutil.copytree(Path(sage_uturn.__file__).parent, tmp_path / "sage_uturn"))
    with (copy / "all.py").open("a") as file:
        file.write("# changed\n")
    code = "import sage_uturn; sage_uturn.sweep('C1', 0, results='results.jsonl', progress=False)"
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    with pytest.warns(UserWarning, match="redo=True"):
        sweep("C1", 0, results=tmp_path / "results.jsonl", progress=False)


def test_an_error_in_one_shape_loses_no_other(tmp_path):
    path = tmp_path / "results.jsonl"
    with ThreadPoolExecutor(1) as executor, limits(terms=16), pytest.raises(SizeLimitError):
        sweep("C2", 3, executor=executor, results=path, progress=False)
    assert len(path.read_text().splitlines()) == 5


def test_progress_bar(capsys):
    sweep("C1", 2)
    assert "3/3" in capsys.readouterr().err


def test_the_types_of_a_sweep():
    def types(given):
        return [report.cartan_type for report in sweep(given, 0, spin=True, progress=False)]

    assert types(["C", 2]) == types("C2") == types(CartanType("C2")) == types([["C", 2], "C2"]) == ["C2"]
    assert types(["B1", "C2"]) == ["B1", "B1", "C2"]


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (([], 1), {}, ValueError, "not supported"),
        ((["A", 4], 1), {}, ValueError, "not supported"),
        (("C1", 1, "theorem"), {}, ValueError, "unknown check"),
        (("C1", 1), {"results": 3}, TypeError, "path of a file"),
        (("C1", 1), {"processes": 0}, ValueError, "at least 1"),
        (("C1", 1), {"processes": "every"}, ValueError, "a number or 'all'"),
        (("C1", 1), {"processes": 2, "executor": ThreadPoolExecutor(1)}, ValueError, "not both"),
        (("C1", 1), {"executor": 2}, TypeError, "concurrent.futures executor"),
        (("C1", 1), {"vouch": True, "results": "unused"}, ValueError, "your own function"),
        (("C1", 1, max), {"vouch": True}, ValueError, "results file"),
        (("C1", 1, max), {"vouch": True, "redo": True, "results": "unused"}, ValueError, "give one of them"),
        (("C1", 1, max), {"vouch": 1}, TypeError, "vouch"),
    ],
)
def test_bad_sweeps(arguments, options, error, message):
    with pytest.raises(error, match=message):
        sweep(*arguments, progress=False, **options)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"{}\n", "lacks the field 'format'"),
        (b"3\n", "no JSON object"),
        (RECORD.decode().encode("utf-16"), "not in UTF-8"),
        (RECORD.decode().encode("utf-16-le"), "not in UTF-8"),
        ("日本".encode("utf-16"), "not in UTF-8"),
        (RECORD.replace(b"null]]", b'null], ["d", 0, 0, null]]'), "number of cases"),
        (RECORD.replace(b"1, 0, null", b"1.5, 0, null"), "number of cases"),
    ],
)
def test_the_refusal_of_a_file_names_the_cause(tmp_path, content, message):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        sweep("C1", 1, results=tmp_path / "file", progress=False)
