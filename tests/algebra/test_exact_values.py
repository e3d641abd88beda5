"""A value keeps its sign, its last digit and its whole exponent."""

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    AA,
    GF,
    QQ,
    Column,
    KMatrix,
    KMatrixFamily,
    LMatrix,
    NumberField,
    Occupations,
    QQbar,
    RMatrix,
    Row,
    SizeLimitError,
    UTurnModel,
    VertexModel,
    WhittakerModel,
    check_unitarity,
    polygen,
)
from sage_uturn.support.polynomials import terms_of

ROOT = LMatrix({"0000": "z^(1/2)"})


@pytest.mark.parametrize(
    ("z", "column", "expected"),
    [
        ("y", {"sqrt_y": -2}, -2),
        ("y", {"sqrt_y": 2}, 2),
        ("y", {"y": 4}, 2),
        ("1/y", {"sqrt_y": -2}, -QQ(1) / 2),
        ("9*y^3", {"sqrt_y": -2}, -24),
        ("y^2", {"y": -2}, -2),
        ("y*w", {"sqrt_y": -2, "sqrt_w": -3}, 6),
        ("y*w*v", {"y": 2, "w": 2, "sqrt_v": -1}, -2),
        ("y + 1", {"y": 3}, 2),
        ("2*y", {"y": 2}, 2),
        ("y", {"y": 0}, 0),
    ],
)
def test_a_root_keeps_its_sign_through_a_column(z, column, expected):
    assert VertexModel([Row(ROOT, z=z)], [0], columns=[Column(**column)]).partition_function() == expected


def test_a_root_keeps_its_sign_through_a_column_and_subs():
    for column, values in (({"y": "u^2"}, {"u": -3}), ({"y": "u"}, {"sqrt_u": -3}), ({"sqrt_y": "-u"}, {"u": 3})):
        assert VertexModel([Row(ROOT, z="y")], [0], columns=[Column(**column)]).subs(values).partition_function() == -3
    other = LMatrix({"0000": "t^(1/2)*z"}, "t")
    assert VertexModel([Row(other, z=1, t="y")], [0], columns=[Column(sqrt_y=-2)]).partition_function() == -2


def _alike():
    """Pairs of different numbers that print alike."""
    a, i, x = AA(2).sqrt(), QQbar(-2).sqrt() + AA(3).sqrt(), polygen(QQ)
    yield a, a + QQ(1) / 10**30
    yield i, i + QQ(1) / 10**30
    yield QQ(3), GF(7)(3)
    yield NumberField(x**2 - 2, "a").gen(), NumberField(x**2 - 3, "a").gen()
    yield GF(9, "a", modulus=[1, 0, 1]).gen(), GF(9, "a", modulus=[2, 2, 1]).gen()


def _straight(a, b, c, d, z, t):
    return (t if a == 2 else 1) * z * ((a, b) == (c, d))


MAKERS = {
    "model": lambda t: VertexModel([Row(tokuyama(), z="z1")], [1], [1]).subs(t=t),
    "row": lambda t: Row(tokuyama(), t=t),
    "column": lambda t: Column(t=t),
    "table": lambda t: tokuyama().subs(t=t),
    "function": lambda t: LMatrix(_straight, "t").subs(t=t),
    "changed function": lambda t: LMatrix(_straight, "t").replace({"2020": t}),
    "occupations": lambda t: LMatrix({"0 m 0 m": "z", "1 9 1 9": t}, vertical=Occupations()),
    "changed occupations": lambda t: LMatrix({"0 m 0 m": "z"}, vertical=Occupations()).replace({"1 9 1 9": t}),
    "U-turn model": lambda t: UTurnModel("C1", [1], [1], u_turn=KMatrix.u_turn("C").replace({"0 0": t})),
    "deformed model": lambda t: WhittakerModel("C1", [1], [1], q=t),
    "family": lambda t: KMatrixFamily(KMatrix({"0 0": "c*z"}, "c"), "c", [polygen(t.parent(), "c") - t]),
}


@pytest.mark.parametrize("name", MAKERS)
@pytest.mark.parametrize(("first", "second"), list(_alike()))
def test_values_that_print_alike_are_told_apart(name, first, second):
    make = MAKERS[name]
    assert str(first) == str(second) and make(first) != make(second) and make(first) == make(first)


def test_the_model_at_a_nearby_value_has_its_own_sum():
    a, tiny = AA(2).sqrt(), QQ(1) / 10**30
    models = [VertexModel([Row(tokuyama(), z=1)], [1], [1]).subs(t=t) for t in (a, a + tiny, AA(8).sqrt() / 2)]
    assert models[1].partition_function() - models[0].partition_function() == tiny and models[2] is models[0]


def _row_of(weight, width, z="z1"):
    return VertexModel([Row(LMatrix({"0000": weight}), z=z)], [0] * width)


@pytest.mark.parametrize("sign", [1, -1])
def test_exponents_are_exact_up_to_their_bound_and_refused_beyond(sign):
    third = (2**30 - 1) // 3
    inside = _row_of(f"z^{sign * third}", 3), _row_of(f"z^{sign * third}", 1, "z1^3")
    for M in inside:
        assert terms_of(M[0].boltzmann_weight()) == terms_of(M.partition_function()) == {(sign * (2**30 - 1),): 1}
    for power, times in ((third + 1, 3), (2**29, 9), (2**29, 16)):
        for call in (
            lambda: _row_of(f"z^{sign * power}", times)[0].boltzmann_weight(),  # noqa: B023
            lambda: _row_of(f"z^{sign * power}", times).partition_function("states"),  # noqa: B023
            lambda: _row_of(f"z^{sign * power}", 1, f"z1^{times}").partition_function(),  # noqa: B023
            lambda: LMatrix({"0000": f"z^{sign * power}"}).subs(z=f"z^{times}"),  # noqa: B023
        ):
            with pytest.raises(ValueError, match="too large"):
                call()


def test_an_overflow_elsewhere_is_a_value_error():
    u = QQ["u, v"].gen() ** 2**29
    for call in (
        lambda: _row_of("z", 9).partition_function_at([u]),
        lambda: _row_of("z^9", 1).partition_function_at([u]),
        lambda: UTurnModel("C1", [9], []).partition_function_at([u]),
        lambda: check_unitarity(RMatrix({"0000": "(z_i*z_j)^(2^29 - 1)"}), RMatrix({"0000": "z_i^(2^29 + 1)"})),
        lambda: terms_of(QQ["u, v"].gen() ** 2**29 * u * u * u),
    ):
        with pytest.raises(ValueError, match="too large"):
            call()


def test_a_power_of_one_parameter_that_would_fill_the_memory_is_refused():
    gamma = LMatrix.gamma().replace({"d0d0": "t^536870912"}, "t")
    with pytest.raises(SizeLimitError):
        UTurnModel("C1", [9], [], gamma=gamma).partition_function()
