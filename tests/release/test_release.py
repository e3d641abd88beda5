"""What a release offered, and what users saved with it, still works. ``record.py`` made the data."""

import base64
import json
import runpy
import shutil
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest
from record import arguments, sage_name
from specimens import SPECIMENS, observed

from sage_uturn.all import loads, sweep
from sage_uturn.verify import sweeps

RELEASE = Path(__file__).parent / "0.1.0"
INTERFACE = json.loads((RELEASE / "interface.json").read_text())
PICKLES = {path.stem.removeprefix("pickles-"): json.loads(path.read_text()) for path in RELEASE.glob("pickles-*")}
# These hold a pickle of Sage's infinity, which only the Sage that wrote it can load.
TIED_TO_THEIR_SAGE = {"Sundaram tableau", "reverse Sundaram tableau"}


@pytest.mark.filterwarnings("ignore:a table from a function is saved")
def test_the_released_program():
    runpy.run_path(str(RELEASE / "program.py"))


@pytest.mark.parametrize("module", sorted({place.split(":")[0] for place in INTERFACE}))
def test_released_names_keep_their_places_and_arguments(module):
    for place, released in INTERFACE.items():
        if not place.startswith(f"{module}:"):
            continue
        found = reduce(getattr, place.split(":")[1].split("."), import_module(module))
        if released:
            now = arguments(found)
            positional = [name for name in released if name[0] != "*"]
            assert [name.rstrip("=") for name in now[: len(positional)]] == [n.rstrip("=") for n in positional], place
            assert {name.lstrip("*") for name in released if name[-1] == "="} <= {n.lstrip("*") for n in now}, place
            assert {name for name in now if name[-1] != "="} <= set(released), place


@pytest.mark.parametrize(
    ("sage", "name"),
    [
        (sage, name)
        for sage in sorted(PICKLES)
        for name in PICKLES[sage]
        if sage == sage_name() or name not in TIED_TO_THEIR_SAGE
    ],
)
def test_released_pickles_load_whole(sage, name):
    saved = PICKLES[sage][name]
    assert (
        observed(loads(base64.b64decode(saved["pickle"]))) == PICKLES.get(sage_name(), PICKLES[sage])[name]["observed"]
    )


@pytest.mark.parametrize("name", PICKLES["sage-9.5"])
def test_released_calls_give_the_released_answers(name):
    assert observed(SPECIMENS[name]()) == PICKLES.get(sage_name(), PICKLES["sage-10.8"])[name]["observed"]


@pytest.mark.parametrize("path", sorted(RELEASE.glob("results-*")), ids=lambda path: path.stem)
@pytest.mark.parametrize("check", ["conjecture", "theorems"])
def test_released_results_files_resume(path, check, tmp_path, monkeypatch):
    fresh = sweep(["B2", "C2"], 2, check, spin=True, progress=False)
    monkeypatch.setitem(sweeps._CHECKS, check, None)
    copy = Path(shutil.copy(path, tmp_path))
    with pytest.warns(UserWarning, match="12 shapes checked by version 0.1.0"):
        assert sweep(["B2", "C2"], 2, check, spin=True, results=copy, progress=False) == fresh
    assert copy.read_bytes() == path.read_bytes()
