"""Row operators against Kronecker products, models, and the identities of the literature."""

from functools import reduce
from itertools import combinations, product
from math import prod

import pytest
import sympy
from sage.misc.unknown import Unknown

from sage_uturn import (
    ColorSets,
    Column,
    CornerMatrix,
    KMatrix,
    LMatrix,
    Occupations,
    RMatrix,
    Row,
    RowOperator,
    RowOperatorAlgebra,
    SizeLimitError,
    UTurn,
    UTurnModel,
    VertexModel,
    double_row_operator,
    lattice_models,
    limits,
    periodic_operator,
    row_operators,
)
from sage_uturn.all import (
    GF,
    QQ,
    Algebras,
    Partition,
    Partitions,
    PolynomialRing,
    TestSuite,
    dumps,
    identity_matrix,
    latex,
    loads,
    matrix,
)

SIX = ["0000", "1111", "0101", "1010", "0110", "1001"]
L = LMatrix(dict(zip(SIX, [1, "z", "t", "z", 1, "(1 + t)*z"], strict=True)), "t")
S = LMatrix(dict(zip(SIX, 2 * ["a*y/z - z/(a*y)"] + 2 * ["a*z/y - y/(a*z)"] + 2 * ["a^2 - a^-2"], strict=True)), "a y")
BOSONS = LMatrix({"0 m 0 m": 1, "1 m 1 m": "z", "0 m 1 m-1": "1 - t^m", "1 m 0 m+1": "z"}, "t", vertical=Occupations())
F = PolynomialRing(QQ, "z1, z2, z3, z4, t1, t2, t3, t4, t, a, k, x, y").fraction_field()
Z, T, (t, a, k, x, y) = F.gens()[:4], F.gens()[4:8], F.gens()[8:]


def in_field(value):
    return F(str(value))


def over_field(M):
    return matrix(F, M.nrows(), M.ncols(), {cell: in_field(value) for cell, value in M.dict().items()})


def by_kronecker(tables, spins, vertical):
    """The monodromy matrix, from one function of four spins for each column."""
    columns = [
        {(i, j): matrix([[w(i, c, j, d) for d in vertical] for c in vertical]) for i in spins for j in spins}
        for w in tables
    ]
    return reduce(lambda X, Y: {(i, j): sum(X[i, m].tensor_product(Y[m, j]) for m in spins) for i, j in X}, columns)


def weights(table, **values):
    at = table.subs(**values)
    return lambda *key: in_field(at[key])


def strand(i, table=L, **values):
    return row_operators(Row(table, **({"z": f"z{i}", "t": f"t{i}"} | values)))


@pytest.mark.parametrize(
    ("table", "spins", "vertical", "columns"),
    [
        (L, range(2), range(2), [{"t": 2}, {"t": "t1"}, {}, {"t": "1/t2"}]),
        (S.subs(a=2), range(2), range(2), [{"y": 3}, {"y": "y"}, {"y": "1/(1 - y)"}]),
        (LMatrix.gamma().restrict(2), range(3), range(3), [{}] * 3),
        (LMatrix.delta("character").restrict(2), range(3), range(3), [{}] * 2),
        (
            LMatrix({"0 m 0 m": 1, "1 m 0 m+1": "z + m", "0 m 1 m-1": 3}, vertical=Occupations(2)),
            range(2),
            range(3),
            [{}] * 2,
        ),
    ],
)
def test_matrices_are_kronecker_products(table, spins, vertical, columns):
    expected = {z: by_kronecker([weights(table, z=z, **c) for c in columns], spins, vertical) for z in ("x", "z1")}
    X, Y = (dict(zip(expected[z], row_operators(Row(table, z=z)), strict=True)) for z in ("x", "z1"))
    width = [Column(**c) for c in columns]
    for ends, operator in X.items():
        assert over_field(operator.matrix(width)) == expected["x"][ends] and operator.matrix(width).is_sparse()
    mixed = X[0, 1] * Y[1, 0] - k / (1 - x) * Y[0, 0] * X[1, 1] + 5
    P, Q = expected.values()
    assert over_field(mixed.matrix(width)) == P[0, 1] * Q[1, 0] - k / (1 - x) * Q[0, 0] * P[1, 1] + 5
    tops, bottoms = mixed.boundaries(width)
    assert tops == bottoms == list(product(vertical, repeat=len(columns)))
    for (i, j), value in list(mixed.matrix(width).dict().items())[::7]:
        assert mixed.element(tops[i], bottoms[j], width) == value


def test_one_column():
    rows = [[1, 0, 0, t], [0, 0, 1, 0], [0, (1 + t) * x, 0, 0], [x, 0, 0, x]]
    assert [over_field(X.matrix(1)).list() for X in row_operators(Row(L, z="x"))] == rows


@pytest.mark.parametrize("table", [L, L.crossed(), LMatrix.gamma().restrict(2), BOSONS])
@pytest.mark.parametrize("paths", range(4))
def test_a_block_is_part_of_the_matrix(table, paths):
    operators = row_operators(Row(table, z=2))
    for X in (*operators, operators[1] * operators[1], operators[0] * 3 + 1):
        whole, (everything, _) = X.matrix(3, paths=4), X.boundaries(3, paths=4)
        tops, bottoms = X.boundaries(3, block=paths)
        rows, columns = ([everything.index(key) for key in keys] for keys in (tops, bottoms))
        assert tops == [key for key in everything if sum(key if table is BOSONS else map(bool, key)) == paths]
        assert X.matrix(3, block=paths) == whole[rows, columns]
        assert len(whole[rows, :].dict()) == len(whole[rows, columns].dict())


def test_a_block_of_a_wide_row_and_one_of_a_mixed_operator():
    A, B, C, _ = strand(1)
    assert A.matrix(40, block=1).dimensions() == (40, 40) and B.matrix(25, block=2).dimensions() == (300, 25)
    assert (B + C).matrix(3, block=(1, 2)) == C.matrix(3, block=1)
    with pytest.raises(ValueError, match=r"block=\(top, bottom\)"):
        (B + C).matrix(3, block=1)


def test_infinite_spins_are_cut_only_at_the_top_and_the_bottom():
    _, B, C, _ = row_operators(Row(BOSONS, z=2))
    assert (C * B).matrix(1, paths=1)[1, 1] == (C * B).element([1], [1]) != 0
    assert (C.matrix(1, paths=1) * B.matrix(1, paths=1))[1, 1] == 0
    with pytest.warns(UserWarning, match="cut at 3 paths"):
        assert (C * B).matrix(2).nrows() == 16


def test_the_sixteen_relations():
    (z1, z2), (t1, t2) = Z[:2], T[:2]
    values = [z2 + t2 * z1, z1 + t1 * z2, t1 * z2 - t2 * z1, z1 - z2, (1 + t2) * z2, (1 + t1) * z1]
    R, pairs = RMatrix(dict(zip(SIX, values, strict=True)), "z1 z2 t1 t2"), list(product((0, 1), repeat=2))
    Ti, Tj = (dict(zip(pairs, strand(i), strict=True)) for i in (1, 2))
    for p, b, d, e in product((0, 1), repeat=4):
        left = sum(R[p, b, u, v] * Ti[u, d] * Tj[v, e] for u, v in pairs)
        right = sum(Tj[b, u] * Ti[p, v] * R[v, u, d, e] for u, v in pairs)
        assert left == right and not (left - right).matrix(3) and left != 2 * right
    a1, a2, _, b2, c1, c2 = values
    (A1, B1, C1, D1), (A2, B2, C2, D2) = strand(1), strand(2)
    assert A1 * A2 == A2 * A1 and D1 * D2 == D2 * D1
    assert a1 * B1 * B2 == a2 * B2 * B1 and a2 * C1 * C2 == a1 * C2 * C1
    assert a1 * B1 * A2 == b2 * A2 * B1 + c1 * B2 * A1 and a2 * B2 * D1 == b2 * D1 * B2 + c2 * B1 * D2
    assert b2 * (D1 * A2 - A2 * D1) == c1 * B2 * C1 - c2 * B1 * C2


def skew_schur(outer, inner, xs, ys=()):
    series = F[["u"]]
    u = series.gen().O(12)
    h = prod(1 + c * u for c in ys) / prod(1 - c * u for c in xs)
    n, inner = len(outer), [*inner, *[0] * len(outer)]
    cells = [[outer[i] - inner[j] - i + j for j in range(n)] for i in range(n)]
    return matrix(F, n, n, [[h[r] if r >= 0 else 0 for r in row] for row in cells]).det()


def in_box(n, m):
    return [p for size in range(n * m + 1) for p in Partitions(size, max_length=n, max_part=m)]


def d_of(rows):
    return prod(Z[i] + T[i] * Z[j] for i, j in combinations(rows, 2))


def product_of(which, rows, **values):
    return prod(strand(i + 1, **values)[which] for i in rows)


@pytest.mark.parametrize("outer", in_box(3, 2), ids=str)
def test_skew_functions_tokuyama_and_branching(outer):
    A, B = product_of(0, range(2)), product_of(1, range(2), t=0)
    for inner in in_box(3, 2):
        expected = skew_schur(outer, inner, Z[:2], [Z[0] / T[0], Z[1] / T[1]]) if outer.contains(inner) else 0
        assert in_field(A.element(outer, inner, parts=3)) == (T[0] * T[1]) ** 3 * expected
        if len(inner) < 2:
            expected = skew_schur(outer, inner, Z[:2]) if outer.contains(inner) else 0
            assert in_field(B.element(outer, inner, parts=3)) == Z[0] ** 2 * Z[1] * expected
    schur = skew_schur(outer, [], Z[:3])
    assert in_field(product_of(1, range(3)).element(outer, [])) == d_of(range(3)) * schur
    terms = (in_field(strand(1)[1].element(outer, mu, parts=3)) * skew_schur(mu, [], Z[1:3]) for mu in in_box(2, 3))
    assert sum(terms) == prod(Z[0] + T[0] * z for z in Z[1:3]) * schur


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 2), (2, 1), (2, 2)])
def test_the_dual_cauchy_identity(m, n):
    upper, lower = product_of(1, range(m)), product_of(1, range(m, m + n))
    assert in_field((upper * lower).element("1" * (m + n), "0" * (m + n))) == d_of(range(m + n))
    for shape in in_box(n, m):
        dual = skew_schur(shape.conjugate(), [], [T[i] / Z[i] for i in range(m)])
        assert in_field(upper.element([], shape, parts=m + n)) == d_of(range(m)) * prod(Z[:m]) ** n * dual


def pair_of_rows(i, z=None):
    gamma, delta, K = lattice_models.SymplecticIce.tables()
    z, own = z or f"z{i}", f"t{i}"
    return double_row_operator(Row(gamma, z=z, t=own), Row(delta, z=f"1/({z})", t=own), (0, 1), UTurn(K, z=z, t=own))


def test_symplectic_ice():
    (z1, z2), (t1, t2), E1, E2 = Z[:2], T[:2], pair_of_rows(1), pair_of_rows(2)
    difference = (z2 + t2 * z1) * (z1 * z2 + t2) * E1 * E2 - (z1 + t1 * z2) * (z1 * z2 + t1) * E2 * E1
    assert not difference.matrix(4) and (E1 * E2 - E2 * E1).matrix(3)
    inversion = E1 / (1 + t1 / z1**2) - pair_of_rows(1, "1/z1") / (1 + t1 * z1**2)
    assert not inversion.matrix(4).column(0) and not inversion.matrix(1) and inversion.matrix(2) and inversion != 0
    expected = lattice_models.SymplecticIce([2, 1]).partition_function()
    assert str((E1 * E2).subs(beta=0).element(Partition([2, 1]), [])) == str(expected)


def test_the_papers_model_is_a_product_of_double_rows():
    def pair(z, leaving):
        rows = Row(LMatrix.gamma(), z=z), Row(LMatrix.delta(), z=f"1/{z}")
        return double_row_operator(*rows, (0, leaving), UTurn(KMatrix.u_turn("C"), z=z), spins=[0, -1, -2, 2, 1])

    ends = product((1, -1, 2, -2), repeat=2)
    found = {str((pair("z1", u) * pair("z2", v)).element([1, 0, 2, 0], [0] * 4)) for u, v in ends} - {"0"}
    words = [[], [1], [2], [1, 2], [2, 1], [1, 2, 1], [2, 1, 2], [1, 2, 1, 2]]
    assert found == {str(UTurnModel("C2", [2, 1], w).partition_function()) for w in words}


def sigma(u):
    return u - 1 / u


@pytest.mark.parametrize("width", [2, 3, 4])
def test_the_periodic_row(width):
    X, Y = (periodic_operator(Row(S, z=z), twist="k") for z in ("x", "z1"))
    columns, empty = [Column(y=c) for c in T[:width]], [0] * width
    assert not (X * Y - Y * X).matrix(columns[:3]) and (X * Y.subs(k=2) - Y.subs(k=2) * X).matrix(width)
    expected = prod(sigma(a * c / x) for c in T[:width]) + k * prod(sigma(a * x / c) for c in T[:width])
    assert in_field(X.element(empty, empty, columns)) == expected
    M, (keys, _) = over_field(X.subs(k=1, y=1).matrix(width)), X.boundaries(width)
    shift = matrix(F, [[int(bottom == top[-1:] + top[:-1]) for bottom in keys] for top in keys])
    assert M.subs({x: 1 / a}) == sigma(a**2) ** width * shift

    def on_site(j, pauli):
        return reduce(lambda P, Q: P.tensor_product(Q), [pauli if i == j else identity_matrix(2) for i in range(width)])

    def coupling(pauli):
        return sum(on_site(j, matrix(pauli)) * on_site((j + 1) % width, matrix(pauli)) for j in range(width))

    flips = coupling([[0, 1], [1, 0]]) - coupling([[0, -1], [1, 0]])
    derivative = M.apply_map(lambda f: x * f.derivative(x)).subs({x: 1 / a})
    hamiltonian = flips - (a**2 + a**-2) * (coupling([[1, 0], [0, -1]]) + width) / 2
    assert sigma(a**2) ** (1 - width) * shift.T * derivative == hamiltonian


def test_the_ways_to_twist():
    row, (A, B, C, D) = Row(L, z="x"), row_operators(Row(L, z="x"))
    assert periodic_operator(row) == A + D == RowOperator(row, 0, 0) + RowOperator(row, "-", "-")
    assert periodic_operator(row, [2, "k"]) == 2 * A + k * D != periodic_operator(row, k)
    assert periodic_operator(row, UTurn(KMatrix({"1 0": "z", "0 0": 1}), z=3)) == 3 * B + A
    assert RowOperator(row, None, {0: 2, 1: "k"}) == 2 * (A + C) + k * (B + D)


def sklyanin(z, right=(2, 3, 5), left=(7, 11, 13)):
    def turn(u, b, gamma, delta, keys):
        entries = [gamma * sigma(a**2 * u**2), sigma(a * b * u), sigma(b / (a * u)), delta * sigma(a**2 * u**2)]
        return KMatrix(dict(zip(keys, entries, strict=True)), "a x z1", colors=1)

    ends = turn(1 / z, *left, ["00", "10", "01", "11"]), turn(z, *right, ["00", "01", "10", "11"])
    return double_row_operator(Row(S, z=z), Row(S, z=1 / z), *ends).subs(a=QQ(3) / 2)


def test_the_double_row():
    X, Y, other = sklyanin(x), sklyanin(Z[0]), sklyanin(Z[0], right=(2, 3, 4))
    columns = [Column(y=c) for c in (2, 5, 7)]
    assert not (X * Y - Y * X).matrix(columns) and not (X - sklyanin(1 / x)).matrix(columns)
    assert (X * other - other * X).matrix(columns[:1])


@pytest.mark.parametrize("table", [L, S, LMatrix.gamma().restrict(2).replace({"lHlH": 2, "HllH": 3})])
def test_the_inverse_row_is_the_inverse_monodromy_matrix(table):
    spins, inverse = range(table.rule().colors + 1 if table.rule().colors else 2), table.crossed("inverse")
    for p, q in product(spins, repeat=2):
        assert sum(RowOperator(table, p, m) * RowOperator(inverse, q, m) for m in spins) == int(p == q)


def test_elements_on_other_spins_are_those_of_a_model():
    table = LMatrix({(0, (), 0, ()): 1, (0, (1, 2), 2, (1,)): "z", (2, (), 0, (2,)): 3}, vertical=ColorSets(2))
    top, bottom = [(1, 2), ()], [(1,), (2,)]
    assert (
        RowOperator(table, 0, 0).element(top, bottom)
        == VertexModel([Row(table)], top, bottom).partition_function()
        != 0
    )
    B1, B2 = (RowOperator(Row(BOSONS, z=z), 0, 1) for z in ("z1", "z2"))
    assert in_field((B1 * B2).element(Partition([1]), [])) == (1 - t) ** 2 * (Z[0] + Z[1])
    assert RowOperator(Row(LMatrix.gamma(), z="x"), 0, 5).element([5, 0], [0, 0]) == x


def test_equality_says_only_what_it_knows():
    for table, ends in ((BOSONS, (0, 0)), (LMatrix.gamma(), (0, 0))):
        X, Y = (RowOperator(Row(table, z=z), *ends) for z in "xy")
        assert (X * Y == Y * X) is Unknown is (X * Y != Y * X)
        assert (X == Y) is False and (X + Y == Y + X) is True
    assert (X.with_spins(2) * Y == Y * X) is True
    count = RowOperator(LMatrix({"0000": 1, "0101": 2}), 0, 0)
    late = prod(count - 2**paths for paths in range(4))
    assert not late.matrix(3) and late != 0


@pytest.mark.parametrize("spins", [None, 1, Occupations()])
def test_the_algebra(spins):
    algebra = RowOperatorAlgebra(spins)
    assert algebra in Algebras(algebra.base_ring())
    TestSuite(algebra).run(raise_on_failure=True)


def test_scalars_text_and_saving():
    A, B, _, D = row_operators(Row(L, z="1/z1", t=0))
    scalars = [t, "t", t.numerator(), QQ["t"].gen(), sympy.Symbol("t"), A.base_ring()("t")]
    assert {str(c * A) for c in scalars} | {str(A * c) for c in scalars} == {"t*A(1/z1, t=0)"}
    assert {str(c - A + c) for c in scalars} == {"2*t - A(1/z1, t=0)"}
    X = -(1 + t) * B * strand(2, L.crossed())[3] - D / 2 + 0 * A
    assert str(X) == "-(t + 1)*B(1/z1, t=0)*D'(z2, t=t2) - 1/2*D(1/z1, t=0)" and str(A - A) == "0"
    assert r"D'\left(z_{2}, {t} = t_{2}\right)" in latex(X) and "tikzpicture" in latex(X.picture())
    assert loads(dumps(X)).terms() == X.terms() and loads(dumps(X)).parent() is X.parent()
    assert (GF(7)(3) * A).matrix(1).base_ring().characteristic() == 7 and (A**3).terms() == (A * A * A).terms()


def test_what_is_assumed_is_said():
    for call in (row_operators, periodic_operator, lambda table: RowOperator(table, 0, 1).matrix(1)):
        with pytest.warns(UserWarning, match="taken on 1 colour"):
            call(LMatrix.gamma())
    assert RowOperator(LMatrix.gamma(), 0, 1).matrix(2, spins=2).nrows() == 9


A, B, _, _ = row_operators(L)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RowOperator(Row([L, L]), 0, 0), "takes one table"),
        (lambda: RowOperator(L.restrict(1), 0, 2), "right end is an unknown spin"),
        (lambda: RowOperator(BOSONS, 0, 0, spins=1), "vertical spins differ"),
        (lambda: RowOperator(KMatrix({}), 0, 0), "expected Row"),
        (lambda: A * RowOperator(BOSONS, 0, 0), "unsupported operand"),
        (lambda: A * 0.5, "exact"),
        (lambda: A / B, "only by a scalar"),
        (lambda: A**-1, "no inverse"),
        (lambda: A.matrix(0), "at least 1"),
        (lambda: A.matrix(2, spins=2), "already"),
        (lambda: A.matrix([Column(q=1)]), "no parameter q"),
        (lambda: A.matrix(10**3), "over the limit"),
        (lambda: A.element([2, 1], [1, 0]), "pass a Partition"),
        (lambda: A.element("10", "1"), "the top has 2 spins"),
        (lambda: A.element("10", "10", 3), "the width is 3"),
        (lambda: A.element([1, 2], [], parts=2), "not a partition"),
        (lambda: B.element([2, 1], [1, 1], parts=2), "does not fit 1 path"),
        (lambda: B.element([2, 1], [1], 3, parts=2), "need 4 columns"),
        (lambda: A.subs(q=1), "no parameter q"),
        (lambda: periodic_operator(L, [1, 2, 3]), "a weight for each"),
        (lambda: double_row_operator(L, L, (0, 1, 1), (0, 0)), "two spins"),
        (lambda: double_row_operator(L, L, (0, 1), KMatrix.u_turn("C")), "barred colours"),
        (lambda: double_row_operator(L, L, (0, 1), CornerMatrix({"0 0": "E"})), "sees the last column"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_the_limits():
    with limits(unknowns=16):
        assert len(((A + B) ** 4).terms()) == 16
        with pytest.raises(SizeLimitError, match="32 terms"):
            (A + B) ** 5
    with limits(terms=8):
        assert A.matrix(3).nrows() == 8
        with pytest.raises(SizeLimitError, match="16 rows"):
            A.matrix(4)
