import pytest

from sage_uturn.all import QQ, ZZ, KMatrix, LaurentPolynomialRing, LMatrix, RMatrix, dumps, loads, matrix

TABLES = [
    LMatrix.gamma(),
    LMatrix.delta("character"),
    KMatrix.u_turn("B", spin=True),
    KMatrix.gamma_gamma(),
    RMatrix.gamma_delta(crossing="a"),
    LMatrix({(2, 0, 2, 0): "q/z"}, "q", colors=2),
    KMatrix(lambda top, bottom, z: z**top if top == -bottom else 0),
]


@pytest.mark.filterwarnings("ignore:a table from a function is saved")
@pytest.mark.parametrize("table", TABLES, ids=range(len(TABLES)))
def test_pickles_and_matrices(table):
    copy = loads(dumps(table))
    assert copy == table and hash(copy) == hash(table)
    assert copy.entries(2) == table.entries(2)
    assert sorted(map(str, matrix(table).dict().values())) == sorted(map(str, table.entries().values()))


def test_the_papers_vertices():
    z = LMatrix.gamma().base_ring().gen()
    common = {(0, 0, 0, 0): 1, (2, 1, 2, 1): z, (1, 1, 1, 1): z, (1, 0, 1, 0): z, (0, 1, 1, 0): 1, (1, 0, 0, 1): z}
    assert all(LMatrix.gamma(kind)[key] == w for key, w in common.items() for kind in ("atom", "character"))
    assert (LMatrix.gamma()[1, 3, 3, 1], LMatrix.gamma("character")[1, 3, 3, 1]) == (z, 0)
    assert (LMatrix.delta()[3, 3, 1, 1], LMatrix.delta("character")[3, 3, 1, 1]) == (0, 1)
    assert KMatrix.u_turn("B")[0, 0] == z**-2 + z**-1
    assert (KMatrix.u_turn("C")[2, -2], KMatrix.u_turn("C")[2, -1], KMatrix.u_turn("C")[-2, 2]) == (1, 0, 0)


def test_weights_come_from_any_exact_ring():
    t, z = ZZ["t"].gen(), LaurentPolynomialRing(ZZ["t"], 1, "z").gen()
    forms = ["(1 + t)/z", (1 + t) * z**-1, lambda z, t: (1 + t) / z, (1 + QQ["t, z"].gen(0)) / QQ["t, z"].gen(1)]
    assert len({LMatrix({"0000": weight}, "t") for weight in forms}) == 1


@pytest.mark.parametrize(
    ("weights", "error", "message"),
    [
        ({"0000": 0.5}, TypeError, "exact"),
        ({"0000": "t"}, ValueError, "parameters="),
        ({"0000": "z +"}, ValueError, "cannot read"),
        ({"0000": "sin(z)"}, ValueError, "not a rational function"),
        ({"000": 1}, ValueError, "4 spins"),
        ({"0220": 1}, ValueError, "colors="),
        ({"0dd0": 1, "0110": 2}, ValueError, "twice"),
        (lambda left, top: 1, TypeError, "must take"),
        (lambda left, top, right, bottom, z: None, TypeError, "returned None"),
        ([1, 2], TypeError, "each row of a matrix"),
        (12, TypeError, "dictionary or a function"),
    ],
)
def test_bad_tables(weights, error, message):
    with pytest.raises(error, match=message):
        LMatrix(weights)
