"""The forms of the textbooks, against plain products of matrices."""

from itertools import product
from random import Random

import pytest

from sage_uturn import (
    KMatrix,
    LMatrix,
    RMatrix,
    Row,
    UTurn,
    check_reflection,
    check_yang_baxter_rrr,
    double_row_operator,
    lattice_models,
    solve_k_matrix,
)
from sage_uturn.all import GF, QQ, PolynomialRing, dumps, identity_matrix, loads, matrix

F = PolynomialRing(QQ, "z, z_i, z_j, q, k, x").fraction_field()
z, zi, zj, q, k, x = F.gens()


def asymmetric(u):
    a, b = u - q**2, q * (u - 1)
    return matrix(F, [[a, 0, 0, 0], [0, b, 1 - q**2, 0], [0, (1 - q**2) * u, b, 0], [0, 0, 0, a]])


def right_k(u):
    return matrix(F, [[1 + k * u, 3 * (u - 1 / u) * u], [5 * (u - 1 / u) * u, u * (u + k)]])


def sides(R, K):
    n = K(zi).nrows()
    one, pairs = identity_matrix(n), list(product(range(n), repeat=2))
    P = matrix([[int(first == second[::-1]) for second in pairs] for first in pairs])
    K1, K2 = K(zi).tensor_product(one), one.tensor_product(K(zj))
    left, right = R(zi / zj) * K1 * P * R(zi * zj) * P * K2, K2 * R(zi * zj) * K1 * P * R(zi / zj) * P
    cells = product(enumerate(pairs), repeat=2)
    return {a + b: (left[i, j], right[i, j]) for (i, a), (j, b) in cells if left[i, j] != right[i, j]}


def failures(result):
    return {key: tuple(F(str(value)) for value in pair) for key, pair in result.failures.items()}


def test_a_right_and_a_wrong_k_matrix():
    R = RMatrix(asymmetric(z), "q")
    assert check_yang_baxter_rrr(R) and R.matrix() != R.matrix().T
    assert not sides(asymmetric, right_k) and check_reflection(KMatrix(right_k(z), "k"), R=R).factor == 1
    assert check_reflection(KMatrix(right_k(z), "k"), R=R)
    for wrong in (lambda u: right_k(1 / u), lambda u: right_k(u) + 1):
        result = check_reflection(KMatrix(wrong(z), "k"), R=R)
        assert not result and failures(result) == sides(asymmetric, wrong) and result.picture().items


@pytest.mark.parametrize(("seed", "n"), [(0, 2), (1, 2), (2, 3)])
def test_every_entry_of_both_sides_for_random_matrices(seed, n):
    random = Random(seed)

    def linear(size):
        first, second = (matrix(F, size, size, lambda i, j: random.choice([0, 0, 1, 2, -1])) for _ in range(2))
        return lambda u: first + u * second

    R, K = linear(n * n), linear(n)
    assert failures(check_reflection(KMatrix(K(z), colors=n - 1), R=RMatrix(R(z)))) == sides(R, K)


def test_the_ways_to_give_the_ratio():
    R, entries = RMatrix(asymmetric(zi / zj), "q"), {"0000": "z - 1", "0110": "q/z"}
    assert R == RMatrix(asymmetric(z), "q") == RMatrix(asymmetric(x), "q", ratio=x) == loads(dumps(R))
    expected = RMatrix({"0000": "z_i/z_j - 1", "0110": "q*z_j/z_i"}, "q")
    assert RMatrix(entries, "q") == expected == RMatrix({"0000": lambda z, q: z - 1, "0110": q / z}, "q")
    assert str(RMatrix(lambda a, b, c, d, z, q: q * z**a, "q")[2, 0, 0, 0]) == "z_i^2*q/z_j^2"
    assert RMatrix({"0000": "u^(1/2)"}, ratio="u") == RMatrix({"0000": "sqrt_z_i/sqrt_z_j"})
    homogeneous = RMatrix(zj * asymmetric(zi / zj), "q")
    assert check_reflection(KMatrix(right_k(z), "k"), R=homogeneous)


def test_the_solver_agrees_with_a_brute_force():
    one, keys = GF(3)(1), ["0 0", "0 1", "1 0", "1 1"]
    R = RMatrix({"0000": "z + 1", "1111": "z + 1", "0101": "z - 1", "1010": "1 - z", "0110": 2 * one, "1001": "2*z"})
    u, members = GF(3)["z"].gen(), set()

    def ratio(K):
        return u.parent().fraction_field()(str(K[0, 0] / K[1, 1]))

    for family in solve_k_matrix(keys[::3], range(2), R=R):
        for values in product(GF(3), repeat=len(family.parameters())):
            if not any(relation(*values) for relation in family.relations().gens()):
                K = family.member(dict(zip(family.parameters(), values, strict=True)))
                members |= {ratio(K)} if K[1, 1] else set()
    polynomials = [a + b * u for a, b in product(range(3), repeat=2)]
    tables = [KMatrix({"0 0": f, "1 1": g}) for f in polynomials for g in polynomials if g.is_monic()]
    assert {ratio(K) for K in tables if check_reflection(K, R=R)} == members and len(members) > 2


def test_the_general_k_matrix_gives_commuting_double_rows():
    R = RMatrix(asymmetric(z), "q").subs(q=2)
    family = solve_k_matrix(["0 0", "0 1", "1 0", "1 1"], range(3), R=R)[0]
    assert len(family.parameters()) == 4 and check_reflection(family.table(), R=R)
    K, L = family.member(c1=1, c2=2, c3=3, c4=5), LMatrix(asymmetric(z).subs(q=2))

    def transfer(u):
        rows = Row(L, z=u), Row(L.crossed("inverse"), z=f"1/{u}")
        return double_row_operator(*rows, KMatrix({"0 0": 4, "1 1": 1}), UTurn(K, z=u))

    assert not (transfer("x") * transfer("y") - transfer("y") * transfer("x")).matrix(2)


@pytest.mark.parametrize(
    ("family", "way"), [("UTurnASM", "exchange"), ("TBosons", "exchange"), ("SymplecticIce", "mirror")]
)
def test_a_gamma_row_gives_its_delta_row(family, way):
    gamma, delta, _ = getattr(lattice_models, family).tables()
    crossed = gamma.crossed(way)
    assert crossed.entries() == delta.entries() == loads(dumps(crossed)).entries()


@pytest.mark.parametrize("kind", ["atom", "character"])
def test_the_papers_tables_are_mirror_images(kind):
    assert LMatrix.gamma(kind).crossed("mirror") == LMatrix.delta(kind)
    assert LMatrix.gamma(kind).restrict(3).crossed("mirror") == LMatrix.delta(kind).restrict(3)


R = RMatrix(asymmetric(z), "q")
K = KMatrix(right_k(z), "k")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RMatrix({"0000": "z", "1111": zi}), "cannot have z_i too"),
        (lambda: RMatrix({"0000": "q"}, "q", ratio="q"), "no other parameter"),
        (lambda: check_reflection(K, R=RMatrix({"0000": "z_i + 1", "1111": "z_j"})), "only on the ratio"),
        (lambda: check_reflection(K, R=RMatrix({"0000": "t_i"}, "t_i")), "t_i or t_j"),
        (lambda: check_reflection(K, "atom", R=R), "leave out kind"),
        (lambda: check_reflection(K, R=R, gamma_gamma=R), "leave out gamma_gamma"),
        (lambda: check_reflection(KMatrix(identity_matrix(3)), R=R), "colors=2k"),
        (lambda: check_reflection(KMatrix(identity_matrix(3), colors=2), R=R), "R has 1 colour, but K has 2"),
        (lambda: check_reflection(K, R=asymmetric(z)), "expected RMatrix"),
        (lambda: solve_k_matrix(["0 0"], {"z": [0], "q": [0]}, R=R), "only z has powers"),
        (lambda: LMatrix.gamma().crossed(), "cross it by 'mirror'"),
        (lambda: LMatrix.gamma().restrict(2).crossed(), "two horizontal spins"),
        (lambda: LMatrix({"0000": 1}).crossed("inverse"), "no inverse"),
        (lambda: lattice_models.TBosons.tables()[0].crossed("inverse"), "finitely many"),
        (lambda: LMatrix.gamma().crossed("flip"), "unknown way"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
