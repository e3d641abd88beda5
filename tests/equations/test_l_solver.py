"""Solving for L, and the values at which there is an R."""

from itertools import product

import pytest

from sage_uturn import (
    LMatrix,
    NoRMatrixError,
    Occupations,
    RMatrix,
    check_yang_baxter,
    r_matrix_conditions,
    solve_l_matrix,
    solve_r_matrix,
    yang_baxter_kernel,
)
from sage_uturn.all import GF, QQ, PolynomialRing, dumps, loads

SIX = ["0000", "1111", "0101", "1010", "0110", "1001"]
M_KEYS = ["0 m 0 m", "1 m 1 m", "0 m 1 m-1", "1 m 0 m+1"]


def six(*weights):
    return dict(zip(SIX, weights, strict=True))


ICE = RMatrix(six("z_j + t*z_i", "z_i + t*z_j", "t*(z_j - z_i)", "z_i - z_j", "(1 + t)*z_j", "(1 + t)*z_i"), "t")
BOSONIC = RMatrix(six("z_i - t*z_j", "z_i - t*z_j", "t*(z_i - z_j)", "z_i - z_j", "(1 - t)*z_j", "(1 - t)*z_i"), "t")


def dimension(family):
    ring = family.relations().ring()
    return family.relations().dimension() - (ring.ngens() - len(family.parameters()))


def holds(family, L):
    """Whether a table is a member, for some values of the parameters. Both are polynomials in z."""
    names = sorted({*family.table().parameters(), *L.parameters()} - set(family.parameters()))
    base = PolynomialRing(QQ, names).fraction_field() if names else QQ
    ring = PolynomialRing(base, len(family.parameters()), family.parameters())
    differences = [ring["z"](str(weight)) - ring["z"](str(L[key])) for key, weight in family.table().entries().items()]
    equations = [c for f in differences for c in f.list()] + [ring(str(g)) for g in family.relations().gens()]
    return 1 not in ring.ideal(equations)


def solves(family, R, **options):
    """Whether the equation holds wherever the relations do."""
    result, relations = check_yang_baxter(R, family.table(), family.table(), **options), family.relations()
    return (
        all(relations.ring()(str(g)) in relations for g in result.conditions(identically=()).gens())
        or not result.failures
    )


def test_the_r_matrix_of_ice():
    (family,) = solve_l_matrix(ICE, SIX, range(2))
    p, s, c, last = 2, 3, 5, "(1 + t)*(6 + r*u)/5*z"
    expected = LMatrix(six(f"{p} - r*z", f"{s}*z - t*u", f"t*{p} + r*z", f"{s}*z + u", c, last), "r t u")
    assert dimension(family) == 5 and holds(family, expected) and solves(family, ICE)
    assert not holds(family, expected.replace({"0110": 4})) and loads(dumps(family)) == family
    assert len(solve_l_matrix(ICE, SIX, range(2), saturate=False)) > 1


def test_the_gauge_has_a_branch_for_each_lowest_power():
    found = solve_l_matrix(ICE, ["0000", "0110", "1001", "1111", "0101", "1010"], range(2), gauge=True)
    assert "is 1 in the entries (0000), (0110) and (1001)" in found.ansatz and list(map(dimension, found)) == [2, 1]
    assert [str(family.table()[0, 0, 0, 0]) for family in found] == ["z*c1 + 1", "z"]
    assert all(solves(family, ICE) and family.table()[0, 1, 1, 0] == 1 for family in found)


def test_bounding_the_inner_edge_loses_the_bosons():
    (family,) = solve_l_matrix(BOSONIC, M_KEYS, range(2), vertical=Occupations(2))

    def table(p, r, s, u, vertical):
        last = f"(({p})*({s}) - ({r})*({u})*t^m)*z"
        weights = f"{p} - ({r})*t^m*z", f"({s})*z - ({u})*t^m", "1 - t^m", last
        return LMatrix(dict(zip(M_KEYS, weights, strict=True)), "t", vertical=vertical)

    assert dimension(family) == 5 and holds(family, table(2, 2, "3*t^2", 3, Occupations(2)))
    assert not holds(family, table(1, 0, 1, 0, Occupations(2)))
    found = solve_l_matrix(BOSONIC, M_KEYS, range(2), vertical=Occupations(), paths=1)
    assert any(holds(family, table(1, 0, 1, 0, Occupations())) for family in found)
    assert "up to 1 path" in str(found)


@pytest.mark.parametrize(("colors", "powers", "size"), [(2, 2, 5), (2, 3, 5), (3, 2, 7)])
def test_the_papers_table_is_the_only_one(colors, powers, size):
    R, gamma = RMatrix.gamma_gamma(), LMatrix.gamma().restrict(colors)
    (family,) = solve_l_matrix(R, gamma.entries(), range(powers))
    assert dimension(family) == size
    (fixed,) = solve_l_matrix(R, gamma.entries(), range(2 - powers, 2), gauge=True)
    assert fixed.table() == gamma == fixed.member() and not fixed.parameters()


def test_patterns_and_no_solution():
    patterns = ["0000", "0dd0", "d00d", "d0d0", "dddd", "lHHl", "HlHl"]
    found = solve_l_matrix(RMatrix.gamma_gamma(), patterns, range(2), gauge=True)
    assert [family.table() for family in found] == [LMatrix.gamma()] and found.coverage.colors == 3
    conserving = [key for key in product(range(3), repeat=4) if sorted(key[:2]) == sorted(key[2:])]
    found = solve_l_matrix(RMatrix.gamma_gamma(), conserving, range(2))
    assert len(conserving) == 15 and not found and "a zero among these entries" in found.omitted
    assert loads(dumps(found)) == found


def test_against_a_brute_force():
    R, z = ICE.subs(t=GF(2)(0)), GF(2)["z"].gen()
    keys = [key for key in SIX if key != "0101"]
    tables = (
        LMatrix(dict(zip(keys, weights, strict=True)), colors=1) for weights in product([z**0, z, z + 1], repeat=5)
    )
    expected, members = {L for L in tables if check_yang_baxter(R, L, L)}, set()
    for family in solve_l_matrix(R, keys, range(2)):
        for values in product(GF(2), repeat=len(family.parameters())):
            if not any(relation(*values) for relation in family.relations().gens()):
                members.add(family.member(dict(zip(family.parameters(), values, strict=True))))
    assert {L for L in members if len(L.entries()) == 5} == expected != set()


def test_powers_of_a_carried_parameter():
    weights = "z_j + t_j*z_i", "z_i + t_i*z_j", "t_i*z_j - t_j*z_i", "z_i - z_j", "(1 + t_j)*z_j", "(1 + t_i)*z_i"
    R = RMatrix(six(*weights), "t_i, t_j")
    found = solve_l_matrix(R, SIX, {"z": range(2), "t": range(2)})
    assert any(holds_with_t(family) for family in found) and not solve_l_matrix(R, SIX, range(2))


def holds_with_t(family):
    ring = PolynomialRing(QQ, family.parameters())
    wanted = six(1, "z", "t", "z", 1, "(1 + t)*z")
    differences = [ring["z, t"](f"{family.table()[key]} - ({weight})") for key, weight in wanted.items()]
    return 1 not in ring.ideal([c for f in differences for c in f.coefficients()] + family.relations().gens())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((LMatrix.gamma(), SIX, range(2)), "expected RMatrix"),
        ((ICE, "0000", range(2)), "must be a list such as"),
        ((ICE, [], range(2)), "at least one entry"),
        ((ICE, LMatrix.gamma(), range(2)), r"L.entries\(\)"),
        ((ICE, SIX, {"z": [0], "t": [0]}), "no t_i or t_j"),
        ((ICE, SIX, range(40)), "too large to solve"),
        ((ICE, SIX, range(2), None, None, None, True, False), "needs saturate=True"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        solve_l_matrix(*arguments)


def test_baxters_condition():
    names = ["a1", "a2", "b1", "b2", "c1", "c2"]
    L = LMatrix(six(*names), names)
    with pytest.raises(NoRMatrixError, match="r_matrix_conditions"):
        solve_r_matrix(L, L, 1, carried=names)
    found = r_matrix_conditions(L, L, carried=names, nonzero=True)
    ring = found.ring()

    def invariants(end):
        a1, a2, b1, b2, c1, c2 = (ring(name + end) for name in names)
        return [(a1 * a2 + b1 * b2 - c1 * c2) / d for d in (a1 * b1, a2 * b2)]

    expected = ring.ideal([(u - v).numerator() for u, v in zip(invariants("_i"), invariants("_j"), strict=True)])
    for variable in ring.gens():
        expected = expected.saturation(ring.ideal(variable))[0]
    assert found == expected and found.dimension() == 10


@pytest.mark.parametrize(
    "weights",
    [(1, "z", "a", "z^2", 1, "z + b*z^2"), ("a + z", 1, "b", "z", "a", "z"), (1, "a*z", "b", "z", "1/(a - 1)", "z")],
)
def test_the_conditions_agree_with_the_solver_at_each_point(weights):
    L = LMatrix(six(*weights), "a, b")
    ideal, outcomes = r_matrix_conditions(L, L), set()
    for a, b in product((-1, 0, 2), (-1, 0, 1, 2)):
        at = L.subs(a=a, b=b)
        exists = any(R[0, 0, 0, 0] for R in yang_baxter_kernel(at, at, 1))
        assert exists == (not any(g(a, b) for g in ideal.gens()))
        outcomes.add(exists)
    assert outcomes == {True, False}


def test_conditions_with_colours_poles_and_no_parameter():
    gamma, delta = LMatrix.gamma(), LMatrix.delta()
    changed = gamma.replace({"lHHl": "a*z"}, "a")
    assert str(r_matrix_conditions(changed, changed, 3, nonzero=True).gens()) == "[a - 1]"
    assert r_matrix_conditions(gamma, gamma).is_zero() and 1 in r_matrix_conditions(gamma, delta, 2)
    assert r_matrix_conditions(gamma.declaring("t").subs(z="t*z"), gamma).is_zero()
