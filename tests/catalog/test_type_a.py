"""Atoms, characters and Iwahori Whittaker functions of type A."""

from functools import cache
from itertools import combinations, permutations
from math import prod

import pytest
from oracles import agrees, character_ring, evaluated, labels, partitions, variables

from sage_uturn.all import (
    QQ,
    ColorSets,
    LMatrix,
    RMatrix,
    Row,
    SymmetricFunctions,
    VertexModel,
    check_yang_baxter,
    lattice_models,
    solve_r_matrix,
)

Demazure, Iwahori = lattice_models.DemazureTypeA, lattice_models.IwahoriWhittaker
SHAPES = [*partitions(2, 3), *partitions(3, 2), [1, 0, 0, 0], [1, 1, 0, 0]]
*Z, V = variables("z1 z2 z3 z4 v")
MODELS = {
    "atom": (lambda shape, e: Demazure(shape, e, "atom"), lambda f, sf, x: (f - sf) / (x - 1)),
    "character": (lambda shape, e: Demazure(shape, e, "character"), lambda f, sf, x: (x * f - sf) / (x - 1)),
    "Iwahori": (Iwahori, lambda f, sf, x: (f - sf - V * (f - sf / x)) / (x - 1)),
}
R_WEIGHTS = {
    "0000": "z_j - v*z_i",
    "dddd": "z_i - v*z_j",
    **dict.fromkeys(["d0d0", "HlHl"], "z_i - z_j"),
    **dict.fromkeys(["0d0d", "lHlH"], "v*(z_i - z_j)"),
    **dict.fromkeys(["d00d", "lHHl"], "(1 - v)*z_i"),
    **dict.fromkeys(["0dd0", "HllH"], "(1 - v)*z_j"),
}


def exchanged(items, i):
    return (*items[:i], items[i + 1], items[i], *items[i + 2 :])


def over_rho(M):
    n = M.dimensions()[0]
    return evaluated(M.partition_function(), **V.parent().gens_dict()) / prod(Z[i] ** (n - 1 - i) for i in range(n))


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_recursion(shape, name):
    (model, T), n = MODELS[name], len(shape)
    f = cache(lambda e: over_rho(model(shape, e)))
    assert f(tuple(range(1, n + 1))) == prod(x**part for x, part in zip(Z, shape, strict=False))
    for e in permutations(range(1, n + 1)):
        for i in (i for i in range(n - 1) if e[i] < e[i + 1]):
            assert f(exchanged(e, i)) == T(f(e), f(e)(*exchanged(Z, i), V), Z[i] / Z[i + 1])
        if n < 4 or e[0] == 3:
            assert model(shape, e).formula() == model(shape, e).partition_function()


@pytest.mark.parametrize(("e", "word"), [((2, 3, 1), [2, 1]), ((3, 1, 2), [1, 2]), ((3, 2, 1), [1, 2, 1])])
def test_characters_are_sages(e, word):
    character = character_ring("A2").demazure_character(labels("A2", [3, 1, 0]), word)
    terms = character.monomial_coefficients().items()
    # Sage's weights of SL(3) sum to zero, so add a third of the degree to each.
    expected = sum(c * prod(Z[i] ** (w[i] + (4 - sum(w.to_vector())) / 3) for i in range(3)) for w, c in terms)
    assert over_rho(Demazure([3, 1, 0], e, "character")) == expected


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_sums_over_all_ends(shape):
    n = len(shape)
    expanded = SymmetricFunctions(QQ).schur()[[part for part in shape if part]].expand(n)
    schur = expanded(*Z[:n])
    assert over_rho(Demazure(shape, None)) == schur
    assert over_rho(Iwahori(shape, None)) == prod(1 - V * y / x for x, y in combinations(Z[:n], 2)) * schur


def test_values():
    z1, z2 = Z[:2]
    assert agrees(Demazure([1, 0], [2, 1]).partition_function(), z1 * z2)
    assert agrees(Demazure([1, 0], [2, 1], "character").partition_function(), z1**2 + z1 * z2)
    assert agrees(Iwahori([1, 0], [2, 1]).partition_function(), (1 - V) * z1 * z2 - V * z2**2)
    assert agrees(Iwahori([0, 0], [2, 1]).partition_function(), -V * z2)


def test_sets_cannot_be_avoided():
    M, (L,) = Iwahori([1, 0, 0], [3, 2, 1]), Iwahori.tables(3)
    found = []
    for most in (1, 3):
        entries = {key: w for key, w in L.entries().items() if max(len(key[1]), len(key[3])) <= most}
        table = LMatrix(entries, "v", vertical=ColorSets([3, 2, 1], most))
        rows = [Row(table, z=f"z{i}") for i in (1, 2, 3)]
        found.append(VertexModel(rows, [1, 0, 2, 3], right=[3, 2, 1]).partition_function())
    assert found[0] != found[1] == M.partition_function()


def test_thin_columns_give_the_same_sum():
    def thin(c):
        def weight(left, top, right, bottom, z, v):
            named = {(0, 0, 0, 0): 1, (c, 0, c, 0): z, (0, c, 0, c): -v, (c, c, c, c): z}
            named |= {(0, c, c, 0): 1, (c, 0, 0, c): (1 - v) * z}
            for d in {1, 2, 3} - {c}:
                named |= {(d, 0, d, 0): 1, (d, c, d, c): v if d > c else 1}
            return named.get((left, top, right, bottom), 0)

        return LMatrix(weight, "v", colors=3)

    tables = [thin(c) for _ in range(5) for c in (3, 2, 1)]
    top = [c if c == color else 0 for color in (1, 0, 2, 0, 3) for c in (3, 2, 1)]
    for e in permutations([1, 2, 3]):
        M = VertexModel([Row(tables, z=f"z{i}") for i in (1, 2, 3)], top, right=e)
        assert M.partition_function() == Iwahori([2, 1, 0], e).partition_function()


def test_the_r_matrix_passes_a_whole_column():
    (L,), R = Iwahori.tables(3), RMatrix(R_WEIGHTS, "v")
    assert check_yang_baxter(R, L, L)
    assert not check_yang_baxter(R.replace({"lHlH": "z_i - z_j"}), L, L)
    solved = solve_r_matrix(L, L)
    assert len(solved.entries()) == len(R.entries(3))
    # The colours of the table run from 3, the least, to 1.
    assert solved[1, 2, 1, 2] * R["0000"] == R["HlHl"] * solved[0, 0, 0, 0]
