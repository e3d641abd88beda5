"""A model of one's own: its arguments, its errors, its limits and its rings."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest
from oracles import HALF, agrees, evaluated, variables
from sage.categories.sets_cat import EmptySetError

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    Column,
    CyclotomicField,
    FiniteEnumeratedSets,
    KMatrix,
    LMatrix,
    Occupations,
    QuadraticField,
    Row,
    SizeLimitError,
    TestSuite,
    UncoloredUTurnModel,
    UTurn,
    UTurnModel,
    VertexModel,
    Zmod,
    dumps,
    lattice_models,
    limits,
    loads,
    next_prime,
    partition_functions,
)

WEIGHTS = {"0000": 1, "1111": "z", "0101": "t", "1010": "z", "0110": 1, "1001": "(1 + t)*z"}
L, K = LMatrix(WEIGHTS, "t"), KMatrix({"0 0": "1/z^2", "1 1": 1})
ROWS = [Row(L, z="z1"), Row(L, z="z2")]
M = VertexModel(ROWS, [1, 0, 1], right=[1, 1])
z1, z2, t, t1, t2, u = variables("z1 z2 t t1 t2 u")


def tokuyama(z1, z2, t):
    return (z1 + t * z2) * (z1 + z2)


def test_it_is_a_parent():
    assert M in FiniteEnumeratedSets() and M[0].parent() is M
    for thing in (M, M[1], M.subs(t=-1), M.with_boundary(right=[1, 0]), M.with_boundary(bottom=[None] * 3)):
        TestSuite(thing).run(raise_on_failure=True, skip=["_test_an_element", "_test_elements"] * (not thing))


def test_equal_arguments_give_the_same_model():
    assert VertexModel([Row(LMatrix(WEIGHTS, "t"), z=z) for z in (z1, z2)], "-+-", "+++", (0, 0), "--") is M
    assert M.subs(t=2).subs(z1=3) is M.subs(z1=3, t=2) is not M.subs(z1=3, t=GF(5)(2))


def test_parameters_of_rows_and_of_columns():
    assert agrees(M.partition_function(), tokuyama(z1, z2, t))
    by_row = VertexModel([Row(L, z="z1", t="t1"), Row(L, z="z2", t="t2")], [1, 0, 1], right=[1, 1])
    assert agrees(by_row.partition_function(), tokuyama(z1, z2, t1))
    # One path runs along the row, over the second column and the third.
    columns = [Column(y=f"y{j}") for j in (1, 2, 3)]
    shifted = VertexModel([Row(L, z="z1 + y")], [1, 0, 0], right=[1], columns=columns)
    x, y2, y3, _, _ = variables("z1 y2 y3 y1 t")
    assert agrees(shifted.partition_function(), (x + y2) * (x + y3))


def test_a_parameter_that_no_weight_has_can_be_given_a_value():
    s = QQ["s"].gen()
    tables = [
        LMatrix({"0110": "z"}, "t"),
        LMatrix({"0110": "z", "0101": "q*t"}, "q, t").subs(q=0),
        LMatrix({"0110": "z", "lHHl": "t"}, "t").restrict(1),
        LMatrix(lambda a, b, c, d, z, t: z * t**a if (a, b) == (d, c) and b == a + 1 else 0, "t"),
        LMatrix(lambda a, b, c, d, z, t: [0, z][b] if (a, c, d) == (0, 1, 0) else 0, "t"),
    ]
    for table in tables:
        for row, column in ((Row(table, z=2, t=3), None), (Row(table, z=2), Column(t=3))):
            model = VertexModel([row], [1], right=[1], columns=[column])
            assert model.partition_function() == 2 and loads(dumps(model)) is model
    undeclared = LMatrix(lambda a, b, c, d, z: z * s**a if (a, b) == (d, c) and b == a + 1 else 0)
    assert VertexModel([Row(undeclared, z=2, s=3)], [1], right=[1]).partition_function() == 2
    with pytest.raises(ValueError, match="no parameter q"):
        Row(tables[1], q=1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: VertexModel(ROWS, [1, 0], bottom=[0]), "bottom boundary has 1 spin, but the grid has 2 columns"),
        (lambda: VertexModel(ROWS, [1, 0], left=[0, 0, 0]), "left boundary has 3 spins, but the grid has 2 rows"),
        (lambda: VertexModel(ROWS, [1, 0], right=[UTurn(K), 0]), "ends of 3 rows, where a U-turn stands for two"),
        (lambda: VertexModel(ROWS, [1, 0], right=[0, UTurn(K)]), "U-turn at row 2 is short of a row"),
        (lambda: VertexModel(ROWS, [1, 0], left=[UTurn(K), 0]), "left boundary has the ends of 3 rows, where a U-turn"),
        (lambda: VertexModel(ROWS, [1, 0], right=UTurn(K)), "must be a list"),
        (lambda: VertexModel(ROWS, [1, "x"]), "entry 2 of the top boundary is an unknown spin: 'x'"),
        (lambda: VertexModel(ROWS, [1, -1]), "entry 2 of the top boundary is an unknown spin: -1"),
        (lambda: VertexModel(ROWS, [1, 0.0]), "unknown spin"),
        (lambda: VertexModel(ROWS, [2], spins=[0, 1]), "unknown spin: 2"),
        (lambda: VertexModel(ROWS, []), "at least one row, and one spin"),
        (lambda: VertexModel([], [1]), "at least one row"),
        (lambda: VertexModel([K], [1]), "Row"),
        (lambda: VertexModel([Row([L, L])], [1]), "row 1 has 2 tables, but the top boundary has 1 spin"),
        (lambda: VertexModel(ROWS, [1], columns=[Column()] * 2), "2 columns, but the top has 1 spin"),
        (lambda: VertexModel(ROWS, [1], columns=[Column(tt=1)]), "column 1 has no parameter tt"),
        (lambda: VertexModel(ROWS, [1], columns=[Column(z=1)]), "z has a value in both row 1 and column 1"),
        (lambda: VertexModel(ROWS, [1], right=[UTurn(KMatrix.u_turn("C"))]), "barred colours"),
        (lambda: VertexModel([Row(LMatrix({"0m0m": 1}, vertical=Occupations()))], [None]), "infinitely many"),
        (lambda: VertexModel([Row(LMatrix({}, spins=[0, 1])), Row(LMatrix({}, spins=[1, 0]))], [0]), "spins .* differ"),
        (lambda: Row(L, tt=1), "no parameter tt; it has z and t"),
        (lambda: Row(L, z=0.5), "float|exact"),
        (lambda: Row(K), "LMatrix"),
        (lambda: UTurn(L), "KMatrix"),
        (lambda: UTurn(K, t=1), "no parameter t"),
        (lambda: M.subs(q=1), "no parameter q; it has z1, z2 and t"),
        (lambda: M.subs({"t": 1}, t=2), "t is given two values"),
        (lambda: M.subs(0), "dictionary or keywords"),
        (lambda: M.subs(z1=GF(5)(1), t=GF(7)(1)), "field|ring"),
        (lambda: M.with_boundary(botom=[0] * 3), "no side 'botom'"),
        (lambda: M.partition_function_at(z1=1, z2=1), r"\bt\b"),
        (lambda: M.partition_function_at([1, 1]), "3"),
        (lambda: M.partition_function_at([1, 1, 0.5]), "float|exact"),
        (lambda: M.subs(t="1/(1 - u)").partition_function_at([1, 1, 1]), "pole"),
        (lambda: M.subs(t="1/(1 - u)").coefficient("z1"), "no coefficients"),
        (lambda: M.coefficient("z1 + t"), "monomial"),
        (lambda: M.weighted_random_element(z=1, t=-HALF), "non-negative rational numbers, but one is -1/2"),
        (lambda: M.weighted_random_element(z=1, t=GF(5)(1)), "rational numbers"),
        (lambda: M.weighted_random_element(z=1, t=u), "rational numbers"),
        (lambda: M([[1, 0, 1], [0, 0, 1]], [[0, 1, 1, 1], [0, 0, 0, 1]]), "vertical spins must be 3 rows of 3"),
        (lambda: M([[1, 0, 1], [0, 0, 1], [0, 0, 0]], [[0, 1, 1, 1], [0, 0, 0, 0]]), "entry 2 of the right boundary"),
        (lambda: M([[1, 0, 1], [0, 0, 1], [0, 0, 0]], [[0, 1, 0, 1], [0, 0, 0, 1]]), "row 1, column 2 from the left"),
        (lambda: M([[1, 0, 1], [0, 0, 7], [0, 0, 0]], [[0, 1, 1, 1], [0, 0, 0, 1]]), "entry 3 of list 2 .* unknown"),
        (lambda: M(5), "a state is given by"),
        (lambda: M.unrank(3), "out of range"),
    ],
)
def test_an_error_names_its_cause(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_nothing_to_sample():
    with pytest.raises(EmptySetError):
        M.with_boundary(right=[1, 0]).random_element()
    with pytest.raises(EmptySetError, match="positive weight"):
        M.weighted_random_element(z=0, t=0)


def test_the_ring_is_flat():
    Z = M.partition_function()
    assert Z.parent().variable_names() == ("z1", "z2", "t") and Z.parent().base_ring() is ZZ
    assert agrees(Z.subs(t=0), tokuyama(z1, z2, 0)) and len(Z.factor()) == 2
    assert M.subs(t=HALF).polynomial_ring().base_ring() is QQ
    assert M.subs(z=[2, 3], t=5).partition_function().parent() is ZZ
    assert agrees(M.subs(t="1/(1 - u)", z1="z2/u").partition_function(), tokuyama(z2 / u, z2, 1 / (1 - u)))


@pytest.mark.parametrize(
    "value",
    [
        CyclotomicField(5).gen(),
        QuadraticField(2, "r").gen(),
        GF(2)(1),
        GF(7)(6),
        GF(9, "g").gen(),
        GF(next_prime(2**70))(2**69),
    ],
    ids=lambda value: str(value.parent()),
)
def test_weights_over_other_fields(value):
    in_table = LMatrix(WEIGHTS | {"0101": value, "1001": (1 + value) * value.parent()["z"].gen()})
    for changed in (M.subs(t=value), VertexModel([Row(in_table, z=z) for z in ("z1", "z2")], [1, 0, 1], right=[1, 1])):
        Z = changed.partition_function()
        assert Z.parent().base_ring() == value.parent() and tokuyama(*Z.parent().gens(), value) == Z
        assert changed.cardinality() == (2 if value == -1 else 3)
        assert changed.partition_function_at([2, value]) == tokuyama(2, value, value)
        assert changed.coefficient([0, 2]) == value and loads(dumps(changed)) is changed


def test_values_in_a_ring_with_zero_divisors():
    assert M.partition_function_at([Zmod(12)(5), 4, 7]) == Zmod(12)(tokuyama(5, 4, 7))


def test_half_powers():
    halved = LMatrix({key: f"({weight})/z^(1/2)" for key, weight in WEIGHTS.items()}, "t")
    model = VertexModel([Row(halved, z="z1"), Row(halved, z="z2")], [1, 0, 1], right=[1, 1])
    x1, x2, t = variables("sqrt_z1 sqrt_z2 t")
    assert agrees(model.partition_function(), tokuyama(x1**2, x2**2, t) / (x1 * x2) ** 3)
    assert model.partition_function_at(sqrt_z=[2, 3], t=1) == QQ(tokuyama(4, 9, 1)) / 216
    assert model.subs(z1=4, z2=9, t=1).partition_function() == QQ(tokuyama(4, 9, 1)) / 216


def test_a_square_root_keeps_its_sign_when_values_come_later():
    L = LMatrix({"0110": "z^(1/2)"})
    assert VertexModel([Row(L, z="x^2")], [1], right=[1]).subs(x=-2).partition_function() == -2
    model = VertexModel([Row(L, z="u*y")], [1], right=[1], columns=[Column(y="v")])
    assert model.subs(sqrt_u=-2, v=9).partition_function() == -6
    assert model.subs(u="x^2", v=1).subs(x=-2).partition_function() == -2
    assert UTurnModel("B1", [HALF], []).subs(x1=-2).partition_function() == -2


OWN_U_TURN = KMatrix.u_turn("C").replace({"0 0": "z^-2 + t/z"}, "t")


def test_a_released_model_keeps_its_ring_unless_it_is_flat():
    model, flat = (UTurnModel("C2", [2, 1], [2], u_turn=OWN_U_TURN, flat=flag) for flag in (False, True))
    assert model.partition_function().parent().variable_names() == ("z1", "z2")
    assert model.partition_function().parent().base_ring().variable_names() == ("t",)
    Z = flat.partition_function()
    assert agrees(Z, z1**3 * (t + 1 / z2)) and agrees(Z.subs(t=0), z1**3 / z2) and Z.factor().value() == Z
    assert Z == model.partition_function(flat=True) == sum(state.boltzmann_weight() for state in flat)
    assert Z.parent() is flat.polynomial_ring() and loads(dumps(flat)) is flat is not model
    assert flat.coefficient("t*z1^3") == 1 and flat.partition_function_at([2, 3, 5]) == evaluated(Z, z1=2, z2=3, t=5)
    assert Z in partition_functions("C2", [2, 1], u_turn=OWN_U_TURN, flat=True).values()


def test_subs_on_released_models():
    model = UTurnModel("C2", [2, 1], [1, 2], u_turn=OWN_U_TURN)
    for value, letter in ((0, "C"), (1, "B")):
        changed = model.subs(t=value)
        assert isinstance(changed, UTurnModel)
        assert changed.partition_function() == UTurnModel(f"{letter}2", [2, 1], [1, 2]).partition_function()
    assert UncoloredUTurnModel("C2", [1]).subs(z=1).partition_function() == 4
    with pytest.raises(ValueError, match="no parameter q"):
        model.subs(q=0)


@pytest.mark.parametrize(
    ("limit", "call"),
    [
        ({"transitions": 10**5}, lambda: lattice_models.DomainWall(17, a=3).cardinality()),
        ({"transitions": 10**5}, lambda: lattice_models.DomainWall(14, a=3).unrank(0)),
        ({"terms": 1000}, lambda: lattice_models.DomainWall(5).partition_function()),
        ({"transitions": 10**5}, lambda: lattice_models.DomainWall(7).partition_function("states")),
        ({}, lambda: lattice_models.DomainWall(6).picture()),
        ({}, lambda: VertexModel([Row(L)] * 10**3, [0] * 10**3).cardinality()),
        ({}, lambda: VertexModel([Row(L)] * 10**4, [0] * 10**3)),
    ],
)
def test_limits(limit, call):
    with limits(**limit), pytest.raises(SizeLimitError):
        call()


def test_an_exponent_that_would_wrap_round_is_refused():
    with pytest.raises(ValueError, match="too large"):
        lattice_models.SymplecticIce([9, 0]).subs(z1="u^9000").partition_function()


def test_progress(capsys):
    model = lattice_models.DomainWall(3, a=17)
    assert model.partition_function(progress=True) == model.formula()
    shown = capsys.readouterr().err
    assert "transfer matrices" in shown and "partition function" in shown


@pytest.mark.parametrize(
    ("step", "count"),
    [("_frontier.Frontiers.advance", "M.rank(M.unrank(218347)) + 1"), ("_dense._Counts.fill", "M.cardinality()")],
)
def test_ctrl_c_leaves_the_model_usable(step, count):
    code = f"""
import os, signal
from sage_uturn import lattice_models
from sage_uturn.transfer import _dense, _frontier
advance, calls = {step}, []
def interrupted(*arguments):
    calls.append(1)
    if len(calls) == 20:
        os.kill(os.getpid(), signal.SIGINT)
    return advance(*arguments)
{step} = interrupted
M = lattice_models.DomainWall(7)
try:
    {count}
except KeyboardInterrupt:
    print(len(calls))
print({count})  # Inside the handler, Sage 9.5 would collect garbage at every step.
"""
    run = subprocess.run(
        [sys.executable, "-c", code],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert run.stdout.split() == [b"20", b"218348"], run.stderr
