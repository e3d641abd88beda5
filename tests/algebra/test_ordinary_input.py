"""What users ordinarily type is taken, or refused with advice that leads somewhere."""

from itertools import product

import numpy as np
import pytest
from oracles import agrees, tokuyama
from sage.combinat.q_analogues import q_binomial, q_factorial, q_int, q_pochhammer

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    Column,
    CyclotomicField,
    KMatrix,
    LaurentPolynomialRing,
    LMatrix,
    NumberField,
    Occupations,
    RMatrix,
    Row,
    UTurnModel,
    VertexModel,
    check_yang_baxter,
    check_yang_baxter_rrr,
    dumps,
    loads,
    matrix,
    polygen,
    solve_k_matrix,
    solve_r_matrix,
    train_argument,
)

L = tokuyama()
FIELD = QQ["z, q"].fraction_field()
FORMULAS = {
    "binomial": lambda m, z, q: q_binomial(m + 2, 2, q),
    "binomial at a square": lambda m, z, q: q_binomial(2 * m, m, q**2) * z,
    "Pochhammer": lambda m, z, q: q_pochhammer(m, z, q),
    "fused": lambda m, z, q: q_pochhammer(m, z * q, 1 / q) * q_binomial(4, m, q) / q_pochhammer(m, q, q),
    "factorial": lambda m, z, q: q_factorial(m, q) * q_int(m + 1, z),
    "determinant": lambda m, z, q: matrix([[z, m], [q, z]]).det(),
    "polynomial": lambda m, z, q: (polygen(QQ) ** m + 1)(z * q),
    "parent": lambda m, z, q: z.parent().one() + z.parent()(m) * (q != 1) + (QQ(1) / 2 == z),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_a_weight_function_may_call_sage(name):
    formula = FORMULAS[name]
    table = LMatrix(lambda a, b, c, d, z, q: formula(b, z, q) if (a, b) == (c, d) else 0, "q", vertical=Occupations())
    for m in range(5):
        assert agrees(table[0, m, 0, m], FIELD(formula(m, *FIELD.gens())))


@pytest.mark.parametrize(
    "u",
    [polygen(QQ, "u"), QQ["u, v"].gen(), LaurentPolynomialRing(ZZ, 2, "u, v").gen(), 1 / (1 - polygen(QQ, "u"))]
    + [CyclotomicField(3).gen(), polygen(GF(7), "u")],
    ids=lambda u: str(u.parent()),
)
def test_a_weight_function_may_use_elements_of_any_ring_on_either_side(u):
    table = LMatrix(lambda a, b, c, d, z: (u * z - z * u, u + z - u, u / z * z / u, (z - u) + u)[2 * a + b], colors=1)
    assert [str(table[a, b, 0, 0]) for a, b in product((0, 1), repeat=2)] == ["0", "z", "1", "z"]


@pytest.mark.parametrize("ring", [QQ["u"], QQ["u, v"], LaurentPolynomialRing(ZZ, 2, "u, v"), GF(7)["u"]], ids=str)
@pytest.mark.parametrize(("cartan_type", "weight"), [("C2", "z^-2 + t/z"), ("B2", "z^-2 + s/(t*z)")])
def test_a_point_of_polynomials_on_a_model_with_parameters(ring, cartan_type, weight):
    M = UTurnModel(cartan_type, [2, 1], [1, 2], u_turn=KMatrix.u_turn("C").replace({"0 0": weight}, "s, t"))
    value = M.partition_function_at([ring.gen(), 3])
    field = value.parent()
    expected = sum(
        field(str(c)) * field("u") ** e * field(3) ** f for (e, f), c in M.partition_function().dict().items()
    )
    assert value == expected and "t" in field.variable_names()
    if not ring.characteristic():
        assert M.partition_function_at(["u", 3]) == value


def test_a_relative_number_field():
    below = NumberField(polygen(QQ) ** 2 - 2, "a")
    field = below.extension(polygen(below) ** 2 - 3, "b")
    t = field.gen() + below.gen()
    table, generic = L.subs(t=t), solve_r_matrix(L, L, colors=1).subs(t=t)
    R = solve_r_matrix(table, table, colors=1)
    assert R.base_ring().base_ring() is field and R.entries().keys() == generic.entries().keys()
    assert len({R[key] / generic[key] == R[0, 0, 0, 0] / generic[0, 0, 0, 0] for key in R.entries()}) == 1
    assert check_yang_baxter(R, table, table) and check_yang_baxter_rrr(table) and loads(dumps(R)) == R
    assert train_argument(VertexModel([Row(table, z="z1"), Row(table, z="z2")], [1, 0, 1], right=[1, 1]), 1)
    assert list(map(str, check_yang_baxter(R, L, L).conditions().gens())) == [str(field["t, u"].gen() - t)]
    fraction = LMatrix({"0000": lambda z: (z**2 - t**2) / (z - t)})
    assert fraction == LMatrix({"0000": lambda z: z + t})
    with pytest.raises(ValueError, match="absolute_field"):
        solve_k_matrix(["0 0", "1 1"], [0], gamma_gamma=R, delta_delta=R, delta_gamma=R)


@pytest.mark.parametrize("name", ["e", "pi", "I"])
def test_a_declared_name_is_a_variable_in_every_string(name):
    table = LMatrix({"0000": f"z*{name}"}, name)
    M = VertexModel([Row(table, z="z1"), Row(table, z=f"z2/{name}")], [0])
    assert (M.coefficient(f"z1*z2*{name}"), M.coefficient("z1*z2")) == (1, 0)
    assert str(M.subs(z1=name).partition_function()) == f"z2*{name}^2"
    assert (
        str(M.partition_function_at({"z1": name, "z2": 1, name: name})) == str(table(0, 0, 0, 0, name)) == f"{name}^2"
    )
    assert table.subs({name: f"1/{name}"}) == LMatrix({"0000": f"z/{name}"}, name)
    assert str(Column(**{name: f"-{name}"})) == f"Column({name}=-{name})"
    with pytest.raises(TypeError, match=f"the constant {name}"):
        L.subs(t=name)


SIX_VERTEX = [
    ["q*z_i - z_j/q", 0, 0, 0],
    [0, "z_i - z_j", "(q - 1/q)*z_i", 0],
    [0, "(q - 1/q)*z_j", "z_i - z_j", 0],
    [0, 0, 0, "q*z_i - z_j/q"],
]
R_FIELD = QQ["z_i, z_j, q"].fraction_field()
IN_SAGE = matrix(R_FIELD, [[R_FIELD(cell) for cell in row] for row in SIX_VERTEX])
FLIP = matrix(ZZ, 4, 4, lambda r, c: int(c == (0, 2, 1, 3)[r]))


def test_a_nested_list_is_a_matrix():
    expected = RMatrix(IN_SAGE)
    for rows in (SIX_VERTEX, tuple(map(tuple, SIX_VERTEX)), IN_SAGE.rows(), np.array(SIX_VERTEX, dtype=object)):
        assert RMatrix(rows, "q") == expected
    assert RMatrix(SIX_VERTEX, "q", spins=["+", "-"]).matrix() == IN_SAGE
    assert KMatrix([["z", 0], [0, 1]]).entries() == KMatrix({"0 0": "z", "1 1": 1}).entries(1)
    assert LMatrix(np.eye(4, dtype=int)).matrix() == 1


@pytest.mark.parametrize(
    ("rows", "error", "message"),
    [
        ([], ValueError, "rows of one length"),
        ([[1, 0], [0]], ValueError, "rows of one length"),
        ([1, 0, 0, 1], TypeError, "each row of a matrix"),
        ([[1, 0, 0]] * 3, ValueError, "must be 4 by 4"),
        (np.eye(4), TypeError, "exact"),
    ],
)
def test_a_list_that_is_no_matrix(rows, error, message):
    with pytest.raises(error, match=message):
        LMatrix(rows)


def test_sympy():
    sympy = pytest.importorskip("sympy")
    z, t, e, z1 = sympy.symbols("z t e z1")
    weights = {"++++": sympy.Integer(1), "----": z, "+-+-": t, "-+-+": z, "+--+": 1, "-++-": (1 - t**2) * z / (1 - t)}
    assert LMatrix(weights, t) == LMatrix(weights, [t]) == L
    assert RMatrix(sympy.Matrix(4, 4, lambda r, c: sympy.sympify(SIX_VERTEX[r][c]))) == RMatrix(IN_SAGE)
    assert LMatrix({"0000": sympy.sqrt(z) * e / 3}) == LMatrix({"0000": "z^(1/2)*e/3"}, "e")
    assert LMatrix({"0000": lambda z: t * z + z * t}) == LMatrix({"0000": "2*t*z"}, "t")
    assert LMatrix({"0000": sympy.Poly(z**2 + 1, z)}) == LMatrix({"0000": "z^2 + 1"})
    M = VertexModel([Row(L, z=z1)], [1], [1], [1], [1])
    assert M.subs({t: sympy.Rational(1, 2)}) is M.subs(t=QQ(1) / 2) and M.coefficient(z1) == 1
    assert M.partition_function_at([sympy.Rational(2, 3), 1]) == QQ(2) / 3
    for weight, message in [
        (sympy.sinh(z), "multiplicative variables"),
        (sympy.sqrt(2) * z, "number field"),
        (sympy.exp(sympy.I * sympy.pi / 3), "number field"),
        (sympy.I * z, "number field"),
        (0.5 * z, "exact"),
        (sympy.Symbol("a", commutative=False) * z, "commute"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            LMatrix({"0000": weight})


ADVICE = [
    ("sinh(z + t)", "multiplicative variables"),
    ("sin(pi/3 + z)*t", "multiplicative variables"),
    ("exp(z)", "multiplicative variables"),
    ("e^z", "multiplicative variables"),
    ("t^z", "multiplicative variables"),
    ("sqrt(2)*z", "number field"),
    ("2^(1/3)*z", "number field"),
    ("exp(I*pi/3)*z", "number field"),
    ("cos(pi/5)*(z + 1)", "number field"),
]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        *ADVICE,
        ("I*z", "number field"),
        ("z(1 + t)", r"\* is missing between z and \("),
        ("2z", r"\* is missing between 2 and z"),
        ("(1 + t)(1 + z)", r"\* is missing between \) and \("),
        ("t z", r"\* is missing between t and z"),
        ("sqrt(z) +", "write it like"),
        ("log(z)", "not a rational function$"),
    ],
)
def test_the_advice_on_a_string(text, advice):
    with pytest.raises(ValueError, match=advice):
        LMatrix({"0000": text}, "t")


@pytest.mark.parametrize(("text", "advice"), ADVICE)
def test_the_advice_on_a_symbolic_expression(text, advice):
    SR = pytest.importorskip("sage.symbolic.ring").SR
    with pytest.raises((TypeError, ValueError), match=advice):
        LMatrix({"0000": SR(text)}, "t")


@pytest.mark.parametrize("spins", [None, ["+", "-"]])
@pytest.mark.parametrize("braided", [IN_SAGE * FLIP, FLIP * IN_SAGE], ids=["RP", "PR"])
def test_a_matrix_in_the_braid_form_is_recognised(braided, spins):
    result = check_yang_baxter_rrr(RMatrix(braided, spins=spins))
    assert not result and "holds in the braid form" in repr(result)
    advised = braided * FLIP if "on the right" in repr(result) else FLIP * braided
    assert check_yang_baxter_rrr(RMatrix(advised, spins=spins))


def test_no_braid_form_is_claimed_for_a_wrong_matrix_or_a_right_one():
    wrong = RMatrix(IN_SAGE * FLIP).replace({"0000": "z_i"})
    results = check_yang_baxter_rrr(wrong), check_yang_baxter_rrr(RMatrix(IN_SAGE))
    assert list(map(bool, results)) == [False, True] and "braid" not in str(results)
