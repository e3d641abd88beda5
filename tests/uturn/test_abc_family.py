"""The family (a, b, c), against operators that are written out here on fractions."""

from itertools import combinations
from math import prod

import pytest
from oracles import HALF, agrees, evaluated, group, partitions, random_point, signed_orders, variables, z_rho

from sage_uturn.all import (
    GF,
    CornerMatrix,
    KMatrix,
    UTurnModel,
    abc_model,
    abc_operator,
    check_corner_reflection,
    check_reflection,
    demazure_atom,
    dumps,
    loads,
    partition_functions,
    train_argument,
)

*Z, A, B, C = variables("z1 z2 z3 a b c")
CONSTANTS = [(A, B, 0), (A, 0, C), (0, B, C)]


def operator(n, i, f, a, b, c, kind="atom"):
    z, t = Z[n - 1], -(a * b + a * c + b * c)
    if i < n:
        x, y = Z[i - 1 : i + 1]
        return (x * f - y * f.subs({x: y, y: x})) / (x - y) - (f if kind == "atom" else 0)
    k1 = (1 - a * z) * (1 - b * z) * (1 - c / z) / z**2
    return -(a * b + c / z) * f + k1 * (f - f.subs({z: 1 / z})) / (1 - z**-2) + (0 if kind == "atom" else (1 - t) * f)


def applied(n, word, f, *constants):
    for i in reversed(word):
        f = operator(n, i, f, *constants)
    return f


@pytest.mark.parametrize("constants", CONSTANTS)
@pytest.mark.parametrize("kind", ["atom", "character"])
@pytest.mark.parametrize("shape", [[2], [0, 0], [1, 0], [2, 2], [3, 1], [2, 1, 1]])
def test_the_identity(shape, constants, kind):
    n = len(shape)
    top, rho = (prod(z**k for z, k in zip(Z, powers, strict=False)) for powers in (shape, range(n)[::-1]))
    for w in list(group(f"B{n}"))[:: 1 if n < 3 else 11]:
        expected = applied(n, w.reduced_word(), top, *constants, kind)
        M, f = abc_model(n, shape, w, *constants, kind), abc_operator(n, top, w, *constants, kind)
        assert agrees(M.partition_function(), rho * expected) and agrees(f, expected)
        assert f.parent() is M.polynomial_ring()


@pytest.mark.parametrize("constants", CONSTANTS)
def test_the_quadratic_relation_and_any_polynomial(constants):
    a, b, c = constants
    f, t = Z[0] ** 2 / Z[1] ** 3 + A * Z[1] / 2 + 7, -(a * b + a * c + b * c)
    once = abc_operator(2, f, [2], *constants)
    assert agrees(once, operator(2, 2, f, *constants))
    assert agrees(abc_operator(2, once, [2], *constants), (t - 1) * operator(2, 2, f, *constants) + t * f)


def test_why_abc_must_vanish():
    f = Z[0] ** 2 * Z[1]
    assert applied(2, [1, 2, 1, 2], f, 2, 3, 0) == applied(2, [2, 1, 2, 1], f, 2, 3, 0)
    assert applied(2, [1, 2, 1, 2], f, 2, 3, 5) != applied(2, [2, 1, 2, 1], f, 2, 3, 5)
    t, e = "-(a*b + a*c + b*c)", "-a*b*E - c/z"
    weights = {"0 0": "(1 - a*z)*(1 - b*z)*(1 - c/z)/z^2", "u -u": 1, "-u u": t, "u u": e, "-u -u": f"1 - ({t}) + {e}"}
    assert check_corner_reflection(CornerMatrix(weights, "a, b, c"), "atom", 2).conditions().gens() == [
        (A * B * C).numerator()
    ]
    for call in (lambda *abc: abc_model(2, [1], [], *abc), lambda *abc: abc_operator(2, 1, [], *abc), KMatrix.abc):
        for constants in ((2, 3, 5), ("a", "b", "c"), (1, -1, "c")):
            with pytest.raises(ValueError, match=r"must be zero.*braid relation"):
                call(*constants)


@pytest.mark.parametrize("kind", ["atom", "character"])
def test_the_types_are_members(kind):
    for cartan_type, spin, constants in [
        ("C", False, (0, 0, 0)),
        ("B", False, (-1, 0, 0)),
        ("D", False, (1, -1, 0)),
        ("B", True, (0, 0, -1)),
        ("D", True, (1, 0, -1)),
    ]:
        ours, theirs = KMatrix.abc(*constants, kind, spin), KMatrix.u_turn(cartan_type, kind, spin, cartan_type == "D")
        assert ours.entries() == theirs.entries() and (ours.sees(), ours.is_spin()) == (theirs.sees(), spin)
    assert abc_model(2, [2, 1], [1, 2], 0, 0, 0, kind) is UTurnModel("C2", [2, 1], [1, 2], kind)
    spin = UTurnModel("B2", [3 * HALF, HALF], [1, 2], u_turn=KMatrix.abc(0, 0, -1, spin=True))
    assert spin.partition_function() == z_rho(2, True) * demazure_atom("B2", [3 * HALF, HALF], [1, 2])


@pytest.mark.parametrize(("a", "b", "c"), [(3, 5, 0), (3, 0, 7), (1, -1, 0)])
def test_the_sum_over_all_boundaries_is_of_koornwinders_kind(a, b, c):
    for shape in [*partitions(2, 2), [2, 1, 0]]:
        n = len(shape)
        point = random_point([f"z{i + 1}" for i in range(n)], n)

        def term(z, shape=shape):
            single = prod(x**k * (1 - a / x) * (1 - b / x) / (1 - x**-2) for x, k in zip(z, shape, strict=True))
            return single / prod((1 - y / x) * (1 - 1 / (x * y)) for x, y in combinations(z, 2))

        total = sum(partition_functions(f"C{n}", shape, u_turn=KMatrix.abc(a, b, c)).values())
        factor = evaluated(z_rho(n), **point) * prod(1 - c / x for x in point.values())
        assert evaluated(total, **point) == factor * sum(map(term, signed_orders(list(point.values()))))


@pytest.mark.parametrize("kind", ["atom", "character"])
def test_the_equations(kind):
    assert check_reflection(KMatrix.abc("a", 0, "c", kind), kind)
    assert check_corner_reflection(KMatrix.abc("a", "b", 0, kind), kind, 2)
    assert train_argument(abc_model(2, [2, 1], [2], "a", "b", 0, kind), 1)


@pytest.mark.usefixtures("without_paths")
def test_values_rings_and_bad_input():
    M = abc_model(2, [2, 1], [2, 1], "a", "b", 0)
    f = M.partition_function()
    assert agrees(abc_model(1, [1], [1], "a", "b", 0).partition_function(), 1 / Z[0] - A - B)
    assert loads(dumps(M)) is M and f == M.to_vertex_model().partition_function() == M.partition_function("states")
    assert M.subs(a=2, b=3).partition_function() == abc_model(2, [2, 1], [2, 1], 2, 3, 0).partition_function()
    assert M.subs(a=0, b=0).partition_function() == UTurnModel("C2", [2, 1], [2, 1]).partition_function()
    assert abc_operator(1, "z1^2", [1], GF(5)(2), 3, 0) == abc_model(1, [2], [1], GF(5)(2), 3, 0).partition_function()
    assert (
        abc_operator(1, "z1", [1], "1/(1 + q)", 0, 0) == abc_model(1, [1], [1], "1/(1 + q)", 0, 0).partition_function()
    )
    for call, error, message in (
        (lambda: abc_model(2, [1], [], "z", 0, 0), ValueError, "constants"),
        (lambda: abc_model(2, [1], [], "E", 1, 0), ValueError, "no parameter can have that name"),
        (lambda: abc_model(2, [1], [], 0.5, 0, 0), (TypeError, ValueError), "exact"),
        (lambda: abc_model(2, [HALF, HALF], [], 1, 0, 0), ValueError, "half-integer"),
        (lambda: abc_operator(2, "z3", [], 1, 0, 0), ValueError, "it has z3"),
        (lambda: abc_operator(2, "1/(1 - z1)", [], 1, 0, 0), ValueError, "not a Laurent polynomial"),
    ):
        with pytest.raises(error, match=message):
            call()
    with pytest.warns(UserWarning, match="taken as a constant"):
        abc_operator(2, "x1", [1], 1, 0, 0)
