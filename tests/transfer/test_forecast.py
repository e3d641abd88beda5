"""Transfer matrices far over the limit are refused before they are built, and those within it never are."""

import pytest

from sage_uturn.all import SizeLimitError, UncoloredUTurnModel, UTurnModel, limits
from sage_uturn.transfer import build_graph
from sage_uturn.transfer.paths import _graph
from sage_uturn.transfer.paths._scan import RowScan


def first_half(n):
    return (list(range(1, n + 1)) * n)[: n * n // 2]


MODELS = [
    UTurnModel("C5", [5, 4, 3, 2, 1], first_half(5)),
    UTurnModel("B6", [3, 2, 2, 1], first_half(6), "character"),
    UTurnModel("D5", [4, 3, 2, 1], first_half(5), "character"),
    UTurnModel("C2", [30, 11], "w0"),
    UTurnModel("C3", [2, 2], [1]),  # It has no state.
    UncoloredUTurnModel("B3", [9, 5, 2]),
]


@pytest.mark.parametrize("M", MODELS, ids=str)
def test_numbered_fillings_are_all_the_fillings(M, monkeypatch):
    expand, counts = _graph._expand, []

    def compared(scan, known, found, spent):
        for cut in list(known)[:20] if isinstance(scan, RowScan) else []:
            fillings = sorted(paths for paths, _ in scan.fillings(cut))
            assert sorted(scan.chosen(cut, range(scan.count(cut)))) == fillings
            counts.append(len(fillings))
        return expand(scan, known, found, spent)

    monkeypatch.setattr(_graph, "_expand", compared)
    build_graph(M._lattice)
    assert max(counts) > 1


@pytest.mark.parametrize("M", MODELS, ids=str)
def test_what_just_fits_is_built(M, monkeypatch):
    sizes = []
    with monkeypatch.context() as patch, limits(transitions=float("inf")):
        patch.setattr(_graph, "require_room", sizes.append)
        expected = build_graph(M._lattice).layers
    monkeypatch.setattr(_graph, "_FIRST_FORECAST", 1)
    with limits(transitions=max(sizes)):
        assert build_graph(M._lattice).layers == expected


@pytest.mark.parametrize("cartan_type", ["C12", "D12"])
def test_a_large_atom_is_refused_after_little_work(cartan_type, monkeypatch):
    expand, built = _graph._expand, []
    monkeypatch.setattr(_graph, "_expand", lambda *arguments: built.append(arguments[-1]) or expand(*arguments))
    with pytest.raises(SizeLimitError, match="transfer matrices"):
        UTurnModel(cartan_type, range(12, 0, -1), first_half(12)).partition_function()
    assert max(built) < limits.transitions // 20
