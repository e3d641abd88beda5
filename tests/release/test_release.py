"""What a release offered, and what users saved with it, still works. ``record.py`` made the data."""

import base64
import json
import runpy
import shutil
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest
from orders import MODELS, order_of
from record import SWEEPS, arguments, is_short, sage_name
from specimens import SPECIMENS, observed, portable

from sage_uturn.all import loads, sweep
from sage_uturn.verify import sweeps

HERE = Path(__file__).parent
RELEASES = ("0.1.0", "0.2.0", "0.3.0")
INTERFACES = {release: json.loads((HERE / release / "interface.json").read_text()) for release in RELEASES}
PICKLES = {
    (release, path.stem.removeprefix("pickles-")): json.loads(path.read_text())
    for release in RELEASES
    for path in sorted((HERE / release).glob("pickles-*"))
}
ORDERS = {release: json.loads((HERE / release / "orders.json").read_text()) for release in RELEASES[1:]}
# In 0.1.0 these hold a pickle of Sage's infinity, which only the Sage that wrote it can load.
TIED_TO_THEIR_SAGE = {("0.1.0", "Sundaram tableau"), ("0.1.0", "reverse Sundaram tableau")}


def observed_then(release, name):
    """What the release gave on this Sage or, if it was not recorded here, on the wheels."""
    return portable(PICKLES.get((release, sage_name()), PICKLES[release, "sage-10.8"])[name]["observed"])


@pytest.mark.filterwarnings("ignore:a table from a function is saved")
@pytest.mark.parametrize("release", RELEASES)
def test_the_released_program(release):
    runpy.run_path(str(HERE / release / "program.py"))


@pytest.mark.parametrize(
    ("release", "module"),
    sorted({(release, place.split(":")[0]) for release in RELEASES for place in INTERFACES[release]}),
)
def test_released_names_keep_their_places_and_arguments(release, module):
    for place, released in INTERFACES[release].items():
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
    ("release", "sage", "name"),
    [
        (release, sage, name)
        for (release, sage), saved in PICKLES.items()
        for name in saved
        if sage == sage_name() or (release, name) not in TIED_TO_THEIR_SAGE
    ],
)
def test_released_pickles_load_whole(release, sage, name):
    saved = base64.b64decode(PICKLES[release, sage][name]["pickle"])
    assert portable(observed(loads(saved))) == observed_then(release, name)


@pytest.mark.parametrize(("release", "name"), [(r, name) for r in RELEASES for name in PICKLES[r, "sage-9.5"]])
def test_released_calls_give_the_released_answers(release, name):
    assert portable(observed(SPECIMENS[name]())) == observed_then(release, name)


@pytest.mark.parametrize("name", ORDERS[RELEASES[-1]])
def test_states_keep_their_order_and_sums_their_ring(name):
    found = order_of(MODELS[name]())
    assert all(found == orders[name] for orders in ORDERS.values() if name in orders)


def test_no_model_has_left_the_orders():
    assert set(ORDERS["0.2.0"]) <= set(ORDERS[RELEASES[-1]])


@pytest.mark.filterwarnings("ignore:.*checked by version 0.3.0")
@pytest.mark.parametrize("path", sorted((HERE / "0.3.0").glob("results-*")), ids=lambda path: path.stem)
def test_the_latest_results_files_resume(path, tmp_path):
    copy = Path(shutil.copy(path, tmp_path))
    for check, size in SWEEPS.items():
        resumed = sweep(["B2", "C2"], size, check, spin=True, results=copy, progress=False)
        assert resumed and sum(resumed.reused.values()) == len(resumed)
    assert copy.read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    ("path", "check"),
    [
        pytest.param(path, check, id=f"{release}-{path.stem}-{check}")
        for release, checks in (("0.1.0", ["conjecture", "theorems"]), ("0.2.0", SWEEPS))
        for path in sorted((HERE / release).glob("results-*"))
        for check in checks
    ],
)
def test_released_results_files_resume(path, check, tmp_path, monkeypatch):
    fresh = sweep(["B2", "C2"], SWEEPS[check], check, spin=True, progress=False)
    monkeypatch.setitem(sweeps._CHECKS, check, None)
    copy = Path(shutil.copy(path, tmp_path))
    with pytest.warns(UserWarning, match=f"{len(fresh)} shapes checked by version {path.parent.name}"):
        assert sweep(["B2", "C2"], SWEEPS[check], check, spin=True, results=copy, progress=False) == fresh
    assert copy.read_bytes() == path.read_bytes()


@pytest.mark.parametrize("path", sorted((HERE / "0.2.0").glob("results-*")), ids=lambda path: path.stem)
def test_the_released_lines_of_a_users_function_are_reused_if_vouched_for(path, tmp_path):
    copy = Path(shutil.copy(path, tmp_path))
    vouched = sweep(["B2", "C2"], 2, is_short, spin=True, results=copy, vouch=True, progress=False)
    assert vouched.vouched == len(vouched) == 12 and copy.read_bytes() == path.read_bytes()
    with pytest.warns(UserWarning, match="12 shapes.*did not record all that it uses"):
        fresh = sweep(["B2", "C2"], 2, is_short, spin=True, results=copy, progress=False)
    assert fresh == vouched and not fresh.reused
