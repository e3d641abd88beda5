from functools import cache
from itertools import product

import pytest
from oracles import agrees, variables

from sage_uturn.all import (
    GF,
    CyclotomicField,
    KMatrix,
    KMatrixFamily,
    RMatrix,
    SizeLimitError,
    check_reflection,
    dumps,
    lattice_models,
    loads,
    solve_k_matrix,
    solve_r_matrix,
)
from sage_uturn.equations._cases import Case
from sage_uturn.vertex import k_solver

FIVE = ("0 0", "u -u", "-u u", "u u", "-u -u")
GAMMA, DELTA, ICE = lattice_models.SymplecticIce.tables()
z, t, *c = variables("z t c1 c2 c3 c4 c5")


@cache
def paper(kind):
    return solve_k_matrix(FIVE, range(-3, 1), kind)


def has_entries(K, expected):
    return all(agrees(K[key], z**0 * weight) for key, weight in expected.items())


@pytest.mark.parametrize("kind", ["atom", "character"])
def test_both_families_from_the_ansatz_alone(kind):
    first, second = paper(kind)
    r, q, p, g, h = c
    lesser, greater = ("u u", "-u -u") if kind == "atom" else ("-u -u", "u u")
    expected = {"0 0": r / z + q / z**2 + p / z**3, "u -u": g, "-u u": h, lesser: p / z, greater: q + p / z}
    assert has_entries(first.table(), expected) and [agrees(f, g * h + p * r) for f in first.relations().gens()] == [
        True
    ]
    assert has_entries(second.table(), {"0 0": q / z**2 + r / z, "u u": q, "-u -u": q, "u -u": 0, "-u u": 0})
    assert second.relations().is_zero() and paper(kind).coverage.kind == kind
    # The check knows nothing of the solver, and has more colours here.
    assert check_reflection(first.table(), kind, 3).conditions() == first.relations()
    assert check_reflection(second.table(), kind, 3)


@pytest.mark.parametrize("kind", ["atom", "character"])
def test_the_types_are_members(kind):
    family = paper(kind)[0]
    for cartan_type, spin, (g, h, p, q, r) in [
        ("C", False, (1, 0, 0, 1, 0)),
        ("B", False, (1, 0, 0, 1, 1)),
        ("B", True, (1, 0, 1, 1, 0)),
        ("D", True, (1, 1, 1, 0, -1)),
    ]:
        K = KMatrix.u_turn(cartan_type, kind, spin, cartan_type == "D")
        assert family.member(c1=r, c2=q, c3=p, c4=g, c5=h).entries() == K.entries()
    for values in ({"c1": 1, "c2": 1, "c3": 1, "c4": 1, "c5": 1}, {"c1": 0}):
        with pytest.raises(ValueError, match="must hold"):
            family.member(values)
    assert check_reflection(family.member(c1=0, c4=0), kind)


def test_more_powers_find_no_more_and_own_r_matrices_serve():
    own = {name: getattr(RMatrix, name)("character") for name in ("gamma_gamma", "delta_delta", "delta_gamma")}
    found = solve_k_matrix(FIVE, [0, -1, -2, -3, -4], **own)
    assert found.families == paper("character").families != paper("atom").families and found.coverage.defaults == ()


@pytest.mark.parametrize(
    "options",
    [
        {"powers": range(-2, 1)},
        {"powers": range(-4, 1)},
        {"powers": {"z": range(-2, 1), "t": [0, 1]}, "carried": "t"},
    ],
)
def test_the_u_turn_of_symplectic_ice(options):
    found = solve_k_matrix(["0 0", "1 1"], gamma=GAMMA, delta=DELTA, **options)
    (family,) = found
    assert family.member(c1="beta", c2=1).entries() == ICE.entries()
    assert ("special values of t" in str(found)) == ("carried" not in options)


def test_ice_from_its_r_matrices_and_without_t():
    rows = {"gamma": GAMMA, "delta": DELTA}
    names = ("gamma_gamma", "delta_delta", "delta_gamma")
    R = {name: solve_r_matrix(*map(rows.get, name.split("_")), 1, carried="t") for name in names}
    (family,) = solve_k_matrix([(0, 0), (1, 1)], {"z": range(-2, 1), "t": range(2)}, **R)
    assert family.member(c1="beta", c2=1).entries() == ICE.entries()
    found = solve_k_matrix(["0 0", "1 1"], range(-2, 1), **R)
    assert "no t" in found.ansatz and [f.member(c1=1).entries() for f in found] == [ICE.subs(beta=0).entries()]


@pytest.mark.parametrize("value", [CyclotomicField(3).gen(), GF(7)(3), GF(9, "x").gen()], ids=str)
def test_other_fields(value):
    rows = {"gamma": GAMMA.subs(t=value), "delta": DELTA.subs(t=value)}
    (family,) = loads(dumps(solve_k_matrix(["0 0", "1 1"], range(-2, 1), **rows)))
    assert check_reflection(family.table(), **rows) and family.parameters() == ("c1", "c2")


def test_tables_with_their_own_spins_or_with_the_solvers_names():
    gamma, delta, K = lattice_models.TBosons.tables()
    (family,) = solve_k_matrix(["0 0", "1 1"], range(-2, 1), gamma=gamma, delta=delta)
    assert check_reflection(family.table(), gamma=gamma, delta=delta)
    assert family.member(c1=0, c2=1).entries() == K.entries(1)
    for name in ("c1", "k1", "f0"):
        rows = {"gamma": GAMMA.subs(t=name), "delta": DELTA.subs(t=name)}
        (family,) = solve_k_matrix(["0 0", "1 1"], range(-2, 1), **rows)
        assert name not in family.parameters() and len(family.parameters()) == 2
        assert check_reflection(family.table(), **rows)


def ray(K, keys):
    """The entries up to a common factor."""
    weights = [K[key] for key in keys]
    first = next(filter(None, weights))
    return tuple(str((weight / first).factor()) if weight else "0" for weight in weights)


@pytest.mark.parametrize(("keys", "powers"), [(["0 0", "1 1"], [-2, -1, 0]), (["0 0", "1 1", "0 1", "1 0"], [-1, 0])])
def test_against_every_k_matrix_over_a_small_field(keys, powers):
    one = GF(2)(1)
    R = {
        name: getattr(RMatrix, name)().restrict(1).subs(z_i="u*z_i").subs(u=one)
        for name in ("gamma_gamma", "delta_delta", "delta_gamma")
    }
    solutions = set()
    for bits in list(product((0, 1), repeat=len(keys) * len(powers)))[1:]:
        bit = iter(bits)
        K = KMatrix({key: "u*(" + " + ".join(f"{next(bit)}*z^({k})" for k in powers) + ")" for key in keys}, "u")
        if check_reflection(K := K.subs(u=one), **R):
            solutions.add(ray(K, keys))
    members = set()
    for family in solve_k_matrix(keys, powers, **R):
        for values in list(product((0 * one, one), repeat=len(family.parameters())))[1:]:
            if not any(relation(*values) for relation in family.relations().gens()):
                K = family.member(dict(zip(family.parameters(), values, strict=True)))
                members |= {ray(K, keys)} if check_reflection(K, **R).problem is None else set()
    assert members == solutions and len(solutions) > 2


def test_the_minors_agree_with_the_cases(monkeypatch):
    expected = solve_k_matrix(["0 0", "u u"], range(-2, 1))
    monkeypatch.setattr(k_solver, "all_cases", lambda sides, entries: [Case(frozenset(entries), None)])
    assert solve_k_matrix(["0 0", "u u"], range(-2, 1)) == expected
    with pytest.raises(SizeLimitError, match="quartic"):
        solve_k_matrix(FIVE, range(-3, 1))


def test_no_solution_is_said_so():
    assert not check_reflection(KMatrix({"u u": "1 + 2*z"}))
    zero = {name: RMatrix({}) for name in ("gamma_gamma", "delta_delta", "delta_gamma")}
    for found in (solve_k_matrix(["u u"], range(2)), solve_k_matrix(["0 0"], [0], **zero)):
        assert not found and str(found).startswith("No family") and "Not covered: other entries" in str(found)


def test_results_are_saved_and_compared():
    found = paper("atom")
    copy = loads(dumps(found))
    assert (
        copy == found != paper("character")
        and hash(copy) == hash(found)
        and copy[0].relations() == found[0].relations()
    )
    assert KMatrixFamily(found[0].table(), found[0].parameters(), ["c1*c3 + c4*c5"]) == found[0] != found[1]


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((FIVE, range(-20, 20)), {}, SizeLimitError, "too large to solve"),
        ((FIVE, range(8)), {}, SizeLimitError, "40 coefficients and 8 powers is too large"),
        ((["0 0"], range(10**30)), {}, SizeLimitError, "too large to solve"),
        ((["0 0", "1 1"], range(7)), {"gamma": GAMMA, "delta": DELTA}, SizeLimitError, "1 generic parameter"),
        (([], [0]), {}, ValueError, "at least one entry"),
        (("0 0", [0]), {}, TypeError, "must be a list"),
        ((["0 0", "0 0"], [0]), {}, ValueError, "twice"),
        ((["u u", "1 1"], [0]), {}, ValueError, "twice"),
        ((["0 0 0"], [0]), {}, ValueError, "2 spins"),
        ((FIVE, (-3, 0)), {}, ValueError, "consecutive"),
        ((FIVE, []), {}, ValueError, "consecutive"),
        ((FIVE, [0.5]), {}, (TypeError, ValueError), "integer"),
        ((FIVE, {"t": [0]}), {}, ValueError, "powers of z must be given"),
        ((FIVE, {"z": [0], "t": [0]}), {}, ValueError, "carried='t'"),
        ((FIVE, [0], "atoms"), {}, ValueError, "unknown kind"),
        ((FIVE, [0]), {"gamma": GAMMA}, TypeError, "both L-matrices"),
        ((FIVE, [0]), {"gamma_gama": RMatrix({})}, TypeError, "unknown R-matrix"),
    ],
)
def test_bad_input(arguments, options, error, message):
    with pytest.raises(error, match=message):
        solve_k_matrix(*arguments, **options)
