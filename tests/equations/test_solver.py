from itertools import product

import pytest

from sage_uturn.all import (
    QQ,
    LMatrix,
    NoRMatrixError,
    RMatrix,
    SizeLimitError,
    check_yang_baxter,
    solve_r_matrix,
    yang_baxter_kernel,
)

I, J = QQ["z_i, z_j"].fraction_field().gens()  # noqa: E741
# The columns are ΓΓ, ΔΔ, ΔΓ and ΓΔ; a pair is (atom, character).
PAPER = {
    "0000": (J, J, I - J, -I),
    "dddd": (I, I, J, I - J),
    "0dd0": (J, I, 0, 0),
    "d00d": (I, J, 0, 0),
    "d0d0": (I - J, 0, J, I),
    "0d0d": (0, I - J, J, I),
    "00dd": (0, 0, I, J),
    "dd00": (0, 0, J, I),
    "HlHl": (I - J, I - J, 0, 0),
    "lHlH": (0, 0, J, I - J),
    "lHHl": ((I, J), (J, I), 0, 0),
    "HllH": ((J, I), (I, J), 0, 0),
    "llHH": (0, 0, (J, 0), I),
    "HHll": (0, 0, (0, J), 0),
}
TYPES = ["gamma_gamma", "delta_delta", "delta_gamma", "gamma_delta"]
KINDS = ["atom", "character"]


def paper_entries(name, kind, colors):
    entries = {}
    for spins in product(range(colors + 1), repeat=4):
        used = sorted(set(spins) - {0})
        if len(used) < 3:
            letters = dict(zip(used, "d" if len(used) == 1 else "lH", strict=False))
            weight = PAPER.get("".join(letters.get(s, "0") for s in spins), [0] * 4)[TYPES.index(name)]
            entries[spins] = weight[KINDS.index(kind)] if isinstance(weight, tuple) else weight
    return {spins: weight for spins, weight in entries.items() if weight}


def rows(name, kind):
    return [getattr(LMatrix, part)(kind) for part in name.split("_")]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", TYPES)
def test_the_tables_are_the_papers(name, kind):
    assert getattr(RMatrix, name)(kind).entries(3) == paper_entries(name, kind, 3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("name", "colors"), [*product(TYPES[:3], [1, 2, 3, 4]), ("gamma_delta", 1)])
def test_the_solver_derives_every_entry(name, colors, kind):
    assert solve_r_matrix(*rows(name, kind), colors).entries() == paper_entries(name, kind, colors)


@pytest.mark.parametrize("kind", KINDS)
def test_colored_gamma_delta_is_refused(kind):
    with pytest.raises(NoRMatrixError, match=r"dimension 1 and is spanned by single entries: \(1, 2, 1, 2\)"):
        solve_r_matrix(*rows("gamma_delta", kind), colors=2)
    with pytest.raises(ValueError, match="dimension 9") as error:
        solve_r_matrix(*rows("gamma_delta", kind))
    assert [all(spins) for R in error.value.kernel for spins in R.entries()] == [True] * 9


@pytest.mark.parametrize(("name", "colors"), [*product(TYPES, [1, 2]), ("gamma_delta", 3)])
def test_dense_and_blocks_agree(name, colors):
    pair = rows(name, "atom")
    assert yang_baxter_kernel(*pair, colors, "dense") == yang_baxter_kernel(*pair, colors)


def test_six_vertex_model_with_a_parameter():
    t = QQ["t"].gen()

    def weights(left, top, right, bottom, z):
        table = {"0000": 1, "1111": z, "0101": t, "1010": z, "1001": (1 + t) * z, "0110": 1}
        return table.get(f"{left}{top}{right}{bottom}", 0)

    L = LMatrix(weights)
    R = solve_r_matrix(L, L, colors=1)
    i, j, t = R.base_ring().gens()
    assert R.entries() == {
        (0, 0, 0, 0): j + t * i,
        (1, 1, 1, 1): i + t * j,
        (0, 1, 0, 1): t * (j - i),
        (1, 0, 1, 0): i - j,
        (1, 0, 0, 1): (1 + t) * i,
        (0, 1, 1, 0): (1 + t) * j,
    }
    assert check_yang_baxter(R, L, L)
    with pytest.raises(NoRMatrixError, match="colors=1"):
        solve_r_matrix(L, L)


def test_several_solutions_are_reported():
    free = LMatrix({"0000": 1, "0101": 1, "1010": 1, "1111": 1})
    assert len(yang_baxter_kernel(free, free, 1)) == 16
    with pytest.raises(NoRMatrixError, match="several"):
        solve_r_matrix(free, free, 1)


def test_solutions_are_normalised():
    scaled = LMatrix(lambda left, top, right, bottom, z: -LMatrix.gamma()(left, top, right, bottom, z) / (3 + z))
    assert solve_r_matrix(scaled, LMatrix.gamma(), 2).entries() == paper_entries("gamma_gamma", "atom", 2)


def test_bad_requests():
    with pytest.raises(SizeLimitError, match="1,004,006,004,001 entries"):
        solve_r_matrix(LMatrix.gamma(), LMatrix.gamma(), 1000)
    with pytest.raises(ValueError, match="at least 1"):
        solve_r_matrix(LMatrix.gamma(), LMatrix.gamma(), 0)
    with pytest.raises(TypeError, match="expected LMatrix"):
        solve_r_matrix(RMatrix.gamma_gamma(), LMatrix.gamma())
