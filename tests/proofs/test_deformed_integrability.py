"""The local equations of the deformed models, each of which fails on a wrong weight, and the train argument."""

import pytest
from oracles import HALF

from sage_uturn.all import (
    ColorSets,
    HallLittlewoodModel,
    KMatrix,
    LMatrix,
    NoRMatrixError,
    RMatrix,
    WhittakerModel,
    check_reflection,
    check_unitarity,
    check_yang_baxter,
    dumps,
    loads,
    solve_r_matrix,
    train_argument,
)

families = pytest.mark.parametrize("family", [WhittakerModel, HallLittlewoodModel])
kinds = pytest.mark.parametrize("kind", ["atom", "character"])
PAIRS = {"gamma_gamma": (0, 0), "delta_delta": (1, 1), "delta_gamma": (1, 0), "gamma_delta": (0, 1)}
pairs = pytest.mark.parametrize("pair", PAIRS)


def extended(family, kind="atom", n=2):
    return family.general(n, [], [], kind, extended=True)


def rows(tables, pair):
    return [tables[k] for k in PAIRS[pair]]


def doubled(table, key):
    assert table[key]
    return table.replace({key: 2 * table[key]})


@families
@kinds
@pairs
@pytest.mark.parametrize("n", [1, 2])
def test_the_solver_finds_the_closed_forms(n, pair, kind, family):
    M = extended(family, kind, n)
    solved = solve_r_matrix(*rows(M.weight_tables(), pair), paths=2 if family is HallLittlewoodModel else None)
    closed = M.r_matrices()[pair]
    assert solved.entries() in (closed.entries(), {key: -weight for key, weight in closed.entries().items()})


@families
@kinds
@pairs
def test_yang_baxter_and_the_half_column(pair, kind, family):
    M = extended(family, kind)
    R, passed = M.r_matrices()[pair], M.r_matrices("right")[pair]
    assert check_yang_baxter(R, *rows(M.weight_tables(), pair))
    assert check_yang_baxter(R, *rows(M.half_column(), pair), right=passed)
    assert not check_yang_baxter(R, *rows(M.half_column(), pair))
    assert not check_yang_baxter(R, *rows(M.half_column(), pair), right=doubled(passed, (1, 0, 1, 0)))
    assert not check_yang_baxter(doubled(R, (1, 2, 1, 2)), *rows(M.weight_tables(), pair), paths=1)


@families
@pytest.mark.parametrize("key", [(0, (-1,), 0, (-1,)), (1, (-1, -2), 1, (-1, -2))])
def test_yang_baxter_fails_on_a_wrong_vertex(key, family):
    M = extended(family)
    (gamma, delta, _), (half_gamma, half_delta) = M.weight_tables(), M.half_column()
    R, passed = M.r_matrices()["gamma_delta"], M.r_matrices("right")["gamma_delta"]
    assert not check_yang_baxter(R, doubled(gamma, key), delta, paths=2)
    assert not check_yang_baxter(R, half_gamma, doubled(half_delta, key), paths=2, right=passed)
    with pytest.raises(NoRMatrixError):
        solve_r_matrix(doubled(gamma, key), delta, paths=2)


@families
@kinds
@pytest.mark.parametrize("side", ["left", "right"])
def test_unitarity(side, kind, family):
    R = extended(family, kind).r_matrices(side)
    z_i, z_j, q = R["gamma_gamma"].base_ring().gens()
    for pair in ("gamma_gamma", "delta_delta"):
        result = check_unitarity(R[pair])
        assert result and result.factor == (z_i - q * z_j) * (z_j - q * z_i)
        assert not check_unitarity(doubled(R[pair], (1, 2, 2, 1)))
    result = check_unitarity(R["gamma_delta"], R["delta_gamma"])
    last = z_i - q * z_j if family is WhittakerModel else z_j - q * z_i
    assert result and result.factor == -q * (z_i - q**4 * z_j) * last
    assert not check_unitarity(doubled(R["gamma_delta"], (0, 0, 1, 1)), R["delta_gamma"])


@families
@kinds
@pytest.mark.parametrize("is_extended", [False, True])
def test_reflection(is_extended, kind, family):
    M = family.general(2, [], [], kind, is_extended)
    K, R = M.weight_tables()[2], M.r_matrices("right")
    result = check_reflection(K, **R)
    assert result and str(result.factor) == "1/z_i^2" and not result.defaults
    for key in ("0 0", "u -u", "-u u", "u u", "-u -u"):
        assert not check_reflection(doubled(K, key), **R)
    assert bool(check_reflection(K, **M.r_matrices("left"))) is not is_extended


def test_reflection_with_the_r_matrices_solved():
    gamma, delta, K = WhittakerModel("B2", [], [], t="t").weight_tables()
    assert check_reflection(K, gamma=gamma, delta=delta)


@kinds
def test_at_zero_the_fourth_r_matrix_collapses(kind):
    M = WhittakerModel("B2", [], [], kind, q=0)
    R = {pair: table.numbered() for pair, table in M.r_matrices().items()}
    for pair in ("gamma_gamma", "delta_delta", "delta_gamma"):
        assert R[pair] == getattr(RMatrix, pair)(kind).restrict(4)
    assert R["gamma_delta"] == RMatrix({"l H l H": "-z_i"}).restrict(4)
    proof = train_argument(M, 1)
    assert not proof and proof.factors[-1] == 0 and proof.conclusion.problem == "both sides are zero"


@families
@kinds
@pytest.mark.parametrize(
    ("cartan_type", "shape", "w", "i"),
    [("B2", [1], [2], 1), ("C2", [], [1, 2], 1), ("B2", [HALF, HALF], [], 1), ("C3", [1], [3], 2)],
)
def test_the_train_argument(cartan_type, shape, w, i, kind, family):
    proof = train_argument(family(cartan_type, shape, w, kind, t="t"), i)
    assert proof and len(proof.steps) == 6 and all(proof.partition_functions) and all(proof.factors)
    assert "the model's R-matrices" in repr(proof.conclusion)


@families
@pytest.mark.parametrize("is_extended", [False, True])
def test_the_train_argument_fails_on_a_wrong_weight(is_extended, family):
    M = family.general(2, [1], [2], extended=is_extended)
    assert train_argument(M, 1)
    for pair, R in M.r_matrices().items():
        wrong = R.replace({key: 2 * weight for key, weight in R.entries().items() if key[0] == key[2] != key[1]})
        if pair == "gamma_gamma":  # On the left these rows are empty.
            wrong = doubled(R, (0, 0, 0, 0))
        if pair == "gamma_delta":  # It never passes the columns, so only weak unitarity can see it.
            wrong = R.replace({(0, -1, 0, 1): 1, (-1, 0, 1, 0): 1})
        proof = train_argument(M, 1, **{pair: wrong})
        assert not proof and f"your own {pair}" in str(proof.conclusion.coverage)


def test_the_train_argument_on_the_plain_grid_solves_for_a_wrong_u_turn():
    M = WhittakerModel("B2", [1], [2], t="t")
    assert train_argument(M.to_vertex_model(), 1)
    assert 3 in train_argument(M.with_tables(u_turn=doubled(M.weight_tables()[2], "u u")), 1).failures


@families
def test_tables_are_saved_whole(family):
    gamma = extended(family).weight_tables()[0]
    for table in (gamma, gamma.subs(q=2), doubled(gamma, (0, (), 0, ()))):
        copy = loads(dumps(table))
        assert copy == table and copy.entries(4) == table.entries(4)
    assert gamma != gamma.subs(q=2) != extended(family, "character").weight_tables()[0].subs(q=2)


def test_a_finite_table_lists_all_its_entries():
    gamma = extended(WhittakerModel).weight_tables()[0]
    full = (-1, -2, 2, 1)
    assert (0, full, 0, full) in gamma.entries() and len(gamma.matrix().dict()) == len(gamma.entries())
    assert gamma.matrix().dimensions() == (80, 80)


def test_numbered_tables():
    assert LMatrix.gamma().numbered() == LMatrix.gamma()
    assert RMatrix({(0, "b", "b", 0): "z_i"}, spins=[0, "b", "a"]).numbered() == RMatrix({"0110": "z_i"}, colors=2)
    with pytest.raises(ValueError, match="empty one least"):
        RMatrix({"0000": 1}, spins=[-1, 0, 1]).numbered()
    with pytest.raises(ValueError, match="several paths"):
        LMatrix({"0000": 1}, spins=ColorSets(2)).numbered()
    with pytest.raises(ValueError, match="not among"):
        LMatrix({(0, 2, 0, 2): 1}, spins=[0, 1], vertical=ColorSets(2)).numbered()
    with pytest.raises(TypeError, match="bars"):
        KMatrix.u_turn("C").numbered()
