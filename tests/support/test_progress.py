import pytest

from sage_uturn.all import (
    LMatrix,
    UTurnModel,
    WhittakerModel,
    demazure_atom,
    lattice_models,
    partition_functions,
    solve_r_matrix,
    sweep,
    verify_conjecture,
    verify_theorems,
)


@pytest.mark.parametrize(
    "call",
    [
        lambda: UTurnModel("C2", [7, 3], [1, 2]).partition_function(progress=True),
        lambda: UTurnModel("C2", [7, 4], [1, 2]).cardinality(progress=True),
        lambda: UTurnModel("C2", [7, 5], [1, 2]).partition_function_at([2, 3], progress=True),
        lambda: UTurnModel("C2", [7, 6], []).coefficient([8, 6], progress=True),
        lambda: UTurnModel("C2", [7, 7], [1]).partition_function(progress=True),
        lambda: lattice_models.DomainWall(2, a=7).partition_function(progress=True),
        lambda: WhittakerModel("C1", [7], []).partition_functions(progress=True),
        lambda: partition_functions("C2", [2, 1], progress=True),
        lambda: demazure_atom("C2", [2, 1], "w0", progress=True),
        lambda: solve_r_matrix(LMatrix.gamma(), LMatrix.gamma(), 2, progress=True),
        lambda: verify_theorems("C2", [1], progress=True),
        lambda: verify_conjecture("C2", [1], progress=True),
        lambda: sweep("C1", 2),
    ],
)
def test_every_bar_is_text_and_comes_to_its_end(call, capsys):
    call()
    last_states = [line.split("\r")[-1] for line in capsys.readouterr().err.split("\n") if line.strip()]
    assert last_states and all("100%" in bar for bar in last_states), last_states
