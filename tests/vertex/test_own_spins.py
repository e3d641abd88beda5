"""Tables on their own spins, from matrices, with signs for spins, and over other fields."""

from itertools import product

import pytest
from oracles import agrees, variables

from sage_uturn.all import (
    GF,
    QQ,
    ColorMultisets,
    ColorSets,
    CyclotomicField,
    KMatrix,
    LMatrix,
    Occupations,
    OrderedSpins,
    RMatrix,
    Row,
    VertexModel,
    check_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    dumps,
    lattice_models,
    loads,
    matrix,
    solve_r_matrix,
    yang_baxter_kernel,
)

WEIGHTS = {"0000": 1, "1111": "z", "0101": "t", "1010": "z", "0110": 1, "1001": "(1 + t)*z"}
L = LMatrix(WEIGHTS, "t")
BOSONS = {"0 m 0 m": 1, "1 m 1 m": "z", "0 m 1 m-1": "1 - t^m", "1 m 0 m+1": "z"}


def bosons(left, top, right, bottom, z, t):
    if left + top != right + bottom:
        return 0
    return z if left else 1 - t**top if right else 1


def colored_bosons(left, top, right, bottom, z, t):
    """A path that leaves the vertical edge, or passes it, pays t for each greater colour there."""
    if sorted(filter(None, [left, *top])) != sorted(filter(None, [right, *bottom])) or left > right > 0:
        return 0
    greater = t ** sum(color > right for color in top)
    return 1 if not right else z * greater * (1 if left == right else 1 - t ** top.count(right))


def test_signs_stand_for_spins():
    signed = {key.replace("0", "+").replace("1", "-"): weight for key, weight in WEIGHTS.items()}
    assert LMatrix(signed, "t") == LMatrix({tuple(key): weight for key, weight in signed.items()}, "t") == L
    assert L["+", "-", "+", "-"] == L["+-+-"] == L[0, 1, 0, 1] != 0
    assert KMatrix({"++": "1/z", "- -": 2}) == KMatrix({"0 0": "1/z", "1 1": 2})
    assert RMatrix({"+--+": "z_i"}) == RMatrix({"0110": "z_i"})


@pytest.mark.parametrize(
    ("table", "colors"),
    [(L, 1), (LMatrix.delta(), 2), (RMatrix.gamma_gamma(), 3), (KMatrix.u_turn("C"), 2), (KMatrix.uncolored("C"), 1)],
)
def test_a_table_from_its_matrix(table, colors):
    assert type(table)(table.matrix(colors)) == table.restrict(colors)


def test_the_layout_of_a_matrix():
    z, t = QQ["z, t"].gens()
    assert LMatrix(matrix([[1, 0, 0, 0], [0, t, 1, 0], [0, (1 + t) * z, z, 0], [0, 0, 0, z]])) == L.restrict(1)
    mixed = LMatrix(matrix(6, 6, {(2, 4): z}), spins=[0, "p"], vertical=Occupations(2))
    assert list(mixed.entries()) == [(0, 2, "p", 1)]
    for wrong in (matrix(5, 5), matrix(4, 9)):
        with pytest.raises(ValueError, match="the matrix must be"):
            LMatrix(wrong)


@pytest.mark.parametrize(
    ("spins", "expected"),
    [
        (OrderedSpins([-1, 0, "a"]), [-1, 0, "a"]),
        (Occupations(2), [0, 1, 2]),
        (ColorSets([2, 1]), [(), (2,), (1,), (2, 1)]),
        (ColorMultisets(2, 2), [(), (1,), (2,), (1, 1), (1, 2), (2, 2)]),
    ],
)
def test_sets_of_spins(spins, expected):
    assert list(spins) == expected == sorted(expected[1:] + expected[:1], key=spins.position)
    assert loads(dumps(spins)) == spins and all(spins(spin) == spin for spin in expected)
    assert not any(other in spins for other in (3, 1.0, True, None, "b", (1, 1, 1)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: OrderedSpins([0, 1, 1]), "not all different"),
        (lambda: OrderedSpins([1, 2]), "the empty spin 0 is not among"),
        (lambda: OrderedSpins([0, 1.5]), "an integer or a string"),
        (lambda: ColorSets([0, 1]), "the label 0"),
        (lambda: Occupations(0), "at least 1"),
        (lambda: LMatrix({(0, 2, 0, 2): 1}, spins=[0, 1]), "2 is not one of the spins 0 < 1"),
        (lambda: LMatrix({}, colors=2, spins=[0, 1]), "colors or spins"),
        (lambda: LMatrix({}, spins=Occupations()), "finitely many"),
        (lambda: LMatrix({"0 m 0 m": 1, (0, 1, 0, 1): 2}, vertical=Occupations()), "given twice"),
        (lambda: LMatrix({"0 m 0 m": "m"}, "m", vertical=Occupations()), "m is the occupation number"),
        (lambda: LMatrix(lambda a, b, c, d, z: 1, vertical=Occupations()), "neither horizontal edge"),
        (lambda: check_yang_baxter(RMatrix.gamma_gamma(), L, L, paths=2), "paths"),
    ],
)
def test_bad_spins(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_letters_follow_the_order_of_the_spins():
    table = LMatrix({"abba": "z"}, spins=[-1, 0, 1])
    assert set(table.entries()) == {(-1, 0, 0, -1), (-1, 1, 1, -1), (0, 1, 1, 0)}


def test_the_empty_spin_in_the_middle():
    gamma, delta, K = lattice_models.ColoredStochasticIce.tables(1)
    R = solve_r_matrix(gamma, gamma)
    assert R.spin_sets()[0] == OrderedSpins([-1, 0, 1])
    assert check_yang_baxter(R, gamma, gamma) and check_yang_baxter_rrr(R) and check_unitarity(R)
    assert not check_yang_baxter(R, gamma, delta)
    assert not check_yang_baxter(R.replace({(-1, 0, -1, 0): R[1, 0, 1, 0]}), gamma, gamma)


def test_formulas_and_functions_give_the_same_bosons():
    first, second = (LMatrix(weights, "t", vertical=Occupations()) for weights in (BOSONS, bosons))
    assert first.entries(6) == second.entries(6) and first[0, 40, 1, 39] == second[0, 40, 1, 39] != 0
    assert solve_r_matrix(first, first) == solve_r_matrix(second, second)
    assert loads(dumps(first.subs(t=2))) == first.subs(t=2) != first


def test_numbered_spins_that_count_paths_get_a_warning():
    table = LMatrix(lambda *vertex: bosons(*vertex) if max(vertex[0], vertex[2]) < 2 else 0, "t")
    with pytest.warns(UserWarning, match=r"vertical=Occupations\(\)"):
        yang_baxter_kernel(table, table, colors=1)
    with pytest.warns(UserWarning, match=r"vertical=Occupations\(\)"):
        VertexModel([Row(table)], [1], right=[1])


def test_multisets():
    table = LMatrix(colored_bosons, "t", vertical=ColorMultisets(2))
    R = solve_r_matrix(table, table, paths=2)
    assert check_yang_baxter(R, table, table, paths=4) and check_yang_baxter_rrr(R)
    # A sum over the colours at the ends forgets them.
    plain = LMatrix(
        lambda a, b, c, d, z, t: colored_bosons(a, (1,) * b, c, (1,) * d, z, t), "t", vertical=Occupations()
    )
    rows = [[Row(T, z=f"z{i}") for i in (1, 2, 3)] for T in (table, plain)]
    colored = VertexModel(rows[0], [[1, 2], [2]], right=[None] * 3).partition_function()
    assert colored == VertexModel(rows[1], [2, 1], right=[None] * 3).partition_function() != 0


@pytest.mark.parametrize("value", [CyclotomicField(3).gen(), GF(5)(2), GF(4, "g").gen()], ids=str)
def test_equations_over_other_fields(value):
    table = L.subs(t=value)
    R = solve_r_matrix(table, table, 1)
    generic = solve_r_matrix(L, L, 1).subs(t=value)
    assert all(R[key] * generic["0000"] == generic[key] * R["0000"] for key in WEIGHTS)
    assert check_yang_baxter(R, table, table) and check_unitarity(R) and loads(dumps(R)) == R
    assert not check_yang_baxter(R, table, L.subs(t=value + 1))


def test_a_verdict_depends_on_the_characteristic():
    R, changed = solve_r_matrix(L, L, 1).subs(t=1), L.replace({"0101": 6}).subs(t=1)
    assert not check_yang_baxter(R, changed, changed)
    modular = L.replace({"0101": GF(5)(6)}).subs(t=1)
    assert check_yang_baxter(R, modular, modular)


def test_half_powers_in_equations():
    sigma = {"0000": "q*z^(-1/2) - z^(1/2)/q", "0101": "z^(-1/2) - z^(1/2)", "0110": "q - 1/q"}
    table = LMatrix(sigma | {"1111": sigma["0000"], "1010": sigma["0101"], "1001": sigma["0110"]}, "q")
    R = solve_r_matrix(table, table, 1)
    x, y, q = variables("sqrt_z_i sqrt_z_j q")
    assert agrees(R["0101"] / R["0110"], (y / x - x / y) / (q - 1 / q))
    assert check_yang_baxter(R, table, table) and check_yang_baxter_rrr(R) and check_unitarity(R)


def test_subs_on_tables():
    assert L.subs(t=0) == LMatrix({"0000": 1, "1111": "z", "1010": "z", "0110": 1, "1001": "z"})
    assert L.subs(z="t", t="z")["1001"] == L.subs(z="u").subs(t="z", u="t")["1001"] != L["1001"]
    by_function = LMatrix(lambda *vertex: L(*vertex[:5]))
    assert by_function.subs(t=2).entries(4) == L.subs(t=2).entries(4)
    marked = KMatrix.u_turn("B").replace({"0 0": "z^-2 + t/z"}, "t", marked={"0 0": "t/z"})
    assert marked.subs(t=1) == KMatrix.u_turn("B")
    with pytest.raises(ValueError, match="pole|zero"):
        LMatrix({"0000": "z/(1 - t)"}, "t").subs(t=1)


def test_every_cell_is_read_where_the_spins_are_a_list():
    table = LMatrix(lambda a, b, c, d, z: z, spins=[0, "p"], vertical=[0, 1, 2])
    assert set(table.entries()) == set(product([0, "p"], range(3), repeat=2))


@pytest.mark.parametrize("vertical", [Occupations(), Occupations(9)])
@pytest.mark.parametrize(("lost", "least"), [(2, 0), (3, 0), (2, 6), (7, 0)])
def test_a_function_may_lose_several_paths(vertical, lost, least):
    def weight(left, top, right, bottom, z):
        return (left == right == 0) * (1 if bottom == top else z if bottom == top - lost and top >= least else 0)

    table = LMatrix(weight, vertical=vertical)
    M = VertexModel([Row(table, z="z1"), Row(table, z="z2")], [7], [7 - lost])
    assert str(M.partition_function()) == "z1 + z2"


def test_a_function_that_loses_paths_is_asked_about_them_on_any_top_spin():
    table = LMatrix(lambda a, b, c, d, z: z * (a == c == 0 and d == b - 2), vertical=Occupations())
    assert str(VertexModel([Row(table, z="z1")], [900], [898]).partition_function()) == "z1"


@pytest.mark.parametrize("vertical", [ColorSets(3), ColorMultisets(2), ColorMultisets(3, 3)])
def test_a_function_may_lose_or_change_colors(vertical):
    table = LMatrix(lambda a, b, c, d, z: z * (a == c == 0 and len(b) == 2 and d in ((), (2,))), vertical=vertical)
    assert str(VertexModel([Row(table, z="z1")], [(1, 2)], [None]).partition_function()) == "2*z1"


@pytest.mark.parametrize("gained", [1, 2, 4])
def test_gains_from_nowhere_are_taken_on_finitely_many_spins_only(gained):
    def weight(left, top, right, bottom, z):
        return z * (left == right == 0 and top >= 4 and bottom == top + gained)

    def total(vertical):
        return VertexModel([Row(LMatrix(weight, vertical=vertical), z="z1")], [4], [None]).partition_function()

    assert str(total(Occupations(9))) == "z1"
    with pytest.raises(ValueError, match="neither horizontal edge"):
        total(Occupations())


@pytest.mark.parametrize(
    ("spins", "colors"), [(ColorSets(2), 2), (ColorMultisets(2, 2), 2), (Occupations(2), 1), ([0, "a", "b"], 2)]
)
def test_a_result_counts_colors_and_not_spins(spins, colors):
    R = RMatrix(lambda a, b, c, d, z_i, z_j: int((a, b) == (c, d)), spins=spins)
    result = check_yang_baxter_rrr(R)
    assert result and result.colors == colors and check_yang_baxter_rrr(R, colors=colors)


def test_z_may_occur_only_on_many_paths():
    table = LMatrix({"0 m 0 m": 1, "1 9 1 9": "z"}, vertical=Occupations())
    assert str(VertexModel([Row(table, z="2*z1")], [9], [9], [1], [1]).partition_function()) == "2*z1"
    assert VertexModel([Row(table, z=5)], [9], [9], [1], [1]).partition_function() == 5
    with pytest.raises(ValueError, match="give it a value in each row"):
        VertexModel([table], [9], [9], [1], [1]).partition_function()
