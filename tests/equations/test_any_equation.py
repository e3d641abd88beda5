"""The equation of two diagrams, against the checks that state their own."""

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    Node,
    RMatrix,
    Row,
    VertexDiagram,
    VertexModel,
    ascii_art,
    check_equation,
    check_reflection,
    check_yang_baxter,
    lattice_models,
    solve_r_matrix,
    train_argument,
)

GAMMA, DELTA, R = LMatrix.gamma(), LMatrix.delta(), RMatrix.gamma_gamma()
BOSONS = lattice_models.TBosons.tables()[0].subs(gamma=0, delta=0)


def rll(R, A, B):
    left = [Node(R, "abxy"), Node(A, "xcdm", z="z_i"), Node(B, "ymef", z="z_j")]
    right = [Node(B, "bcxm", z="z_j"), Node(A, "amyf", z="z_i"), Node(R, "yxde")]
    return VertexDiagram(left), VertexDiagram(right)


@pytest.mark.parametrize(
    "tables",
    [
        (R, GAMMA, GAMMA),
        (RMatrix.delta_gamma(), DELTA, GAMMA),
        (RMatrix.gamma_delta(), GAMMA, DELTA),
        *((R.replace({key: 2 * weight}), GAMMA, GAMMA) for key, weight in R.rule().sample(1).items()),
        (solve_r_matrix(BOSONS, BOSONS), BOSONS, BOSONS),
        (R, BOSONS, BOSONS),
    ],
)
def test_the_yang_baxter_equation_fails_at_the_same_boundaries(tables):
    left, right = rll(*tables)
    ours, theirs, ends = check_equation(left, right), check_yang_baxter(*tables), left.ends()
    failures = {tuple(key[ends.index(end)] for end in "abcdef"): sides for key, sides in ours.failures.items()}
    assert failures.keys() == theirs.failures.keys()
    assert bool(ours) == bool(theirs) and ours.colors == theirs.colors
    assert all(
        a == a.parent()(str(b)) for key in failures for a, b in zip(failures[key], theirs.failures[key], strict=True)
    )


@pytest.mark.parametrize("K", [KMatrix.u_turn("C"), KMatrix.u_turn("B"), KMatrix.flipped(), KMatrix.uncolored("C")])
def test_the_reflection_equation_has_its_factor(K):
    DD, DG = RMatrix.delta_delta(), RMatrix.delta_gamma()
    left = [Node(DD, "dcxy", z_i="1/z_i", z_j="1/z_j"), Node(DG, "xbuv", z_i="1/z_i")]
    right = [Node(R, "baxy", z_i="z_j", z_j="z_i"), Node(DG, "cyuv", z_i="1/z_j", z_j="z_i")]
    left += [Node(K, "au", z="z_i"), Node(K, "vy", z="z_j")]
    right += [Node(K, "xu", z="z_j"), Node(K, "vd", z="z_i")]
    barred = any(min(key) < 0 for key in K.entries())
    sides, theirs = (VertexDiagram(left), VertexDiagram(right)), check_reflection(K, "atom")
    ours = check_equation(*sides, None if barred else 1, scaled=True)
    assert (bool(ours), str(ours.factor), len(ours.failures)) == (
        bool(theirs),
        str(theirs.factor),
        len(theirs.failures),
    )
    assert ours.coverage[:2] == theirs.coverage[:2] and not check_equation(*sides)


def test_conditions_and_the_picture_of_a_failure():
    L = GAMMA.replace({"0d0d": "t - 1", "0000": "u"}, "t, u")
    result = check_equation(*rll(R, L, L))
    assert result.conditions() == check_yang_baxter(R, L, L).conditions() and "t - 1" in str(result.conditions())
    assert "!=" in str(ascii_art(result)) and "where the boundary lists the ends c, f, b, a, d and e" in str(result)
    with pytest.raises(ValueError, match="not a boundary"):
        result.picture([0])


def test_spectral_parameters_in_ratios():
    L, N = lattice_models.nineteen_vertex_tables("xi")
    left = [Node(N, "abxy", z_i="x", z_j="y"), Node(L, "xcdm", z="x/w", y=1), Node(L, "ymef", z="y/w", y=1)]
    right = [Node(L, "bcxm", z="y/w", y=1), Node(L, "amyf", z="x/w", y=1), Node(N, "yxde", z_i="x", z_j="y")]
    ideal = check_equation(VertexDiagram(left), VertexDiagram(right)).conditions(
        spectral="x, y, w", nonzero=["k", "k^2 - 1"]
    )
    k, xi = ideal.ring().gens()
    assert ideal.radical() == ideal.ring().ideal((xi - k) * (xi + k**3))


def test_sides_with_other_variables_and_without_ends():
    def loop(weight):
        return VertexDiagram([Node(KMatrix({"0 0": "z", "1 1": 1}), "a a", z=weight)])

    assert check_equation(loop("u^2"), loop("u^2")) and not check_equation(loop("u"), loop("v^(1/2)"))
    assert str(check_equation(loop("2*u + 1"), loop("u"), scaled=True).factor) == "2"
    assert "both sides are zero" in check_equation(loop(-1), loop(-1)).problem


def test_infinite_ends_are_bounded_and_say_so():
    wrong = BOSONS.replace({(0, 4, 0, 4): 7})
    sides = [VertexDiagram([Node(L, "abcd")]) for L in (BOSONS, wrong)]
    assert "with up to 3 paths on an end" in str(check_equation(*sides)) and check_equation(*sides)
    assert not check_equation(*sides, paths=4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: check_equation(rll(R, GAMMA, GAMMA)[0], VertexDiagram([Node(R, "abde")])), "only the first.*'c'"),
        (lambda: check_equation(VertexDiagram([Node(R, "abde")]), rll(R, GAMMA, GAMMA)[0]), "only the second.*'c'"),
        (lambda: check_equation(*(VertexDiagram([Node(L, "abcd")]) for L in (BOSONS, GAMMA))), "end 'b' differ"),
        (lambda: check_equation(*rll(R, BOSONS, BOSONS), colors=2), "leave the number of colours out"),
        (lambda: check_equation(*(VertexDiagram([Node(R, "abcd")], range(n)) for n in (2, 3))), "different spins"),
        (lambda: check_equation(R, R), "expected VertexDiagram"),
        (lambda: train_argument(lattice_models.UUTurnASM(2), 1), "U-turns only on the right"),
        (lambda: train_argument(VertexModel([Row(tokuyama())] * 2, [{0: 1}]), 1), "no weighted ends"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
