"""Grothendieck polynomials, pipe dreams, spin Hall-Littlewood functions, metaplectic ice and nineteen vertices."""

from itertools import combinations, permutations, product
from math import prod

import pytest
from oracles import agrees, evaluated, partitions, random_point, variables

from sage_uturn.all import (
    QQ,
    ZZ,
    Partition,
    Permutations,
    SchubertPolynomialRing,
    SymmetricFunctions,
    check_yang_baxter,
    check_yang_baxter_rrr,
)
from sage_uturn.all import lattice_models as models


def holds(M):
    return M.partition_function() == M.formula()


@pytest.mark.parametrize(("n", "largest"), [(1, 4), (2, 3), (3, 3), (4, 2)])
def test_grothendieck_polynomials(n, largest):
    assert all(holds(models.Grothendieck(shape)) for shape in partitions(n, largest))


def test_the_grothendieck_value_and_r_matrix():
    z1, z2, beta = variables("z1 z2 beta")
    assert agrees(models.Grothendieck([1, 0]).partition_function(), z1 * (z1 + z2 + beta * z1 * z2))
    L, R = models.Grothendieck.tables()
    assert check_yang_baxter(R, L, L) and not check_yang_baxter(R, L.subs(beta=1), L.subs(beta=1))


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_double_grothendieck_polynomials(n):
    assert all(holds(models.BumplessPipeDreams(w)) for w in Permutations(n))


@pytest.mark.parametrize(("n", "states", "reduced"), [(2, 2, 2), (3, 7, 7), (4, 42, 41), (5, 429, 393)])
def test_schubert_polynomials_are_sages(n, states, reduced):
    x, X = variables(" ".join(f"x{i + 1}" for i in range(n))), SchubertPolynomialRing(ZZ)
    counts = [0, 0]
    for w in Permutations(n):
        M = models.BumplessPipeDreams(w)
        schubert, expected = M.subs(beta=0, y=0), X(w).expand()
        assert agrees(schubert.partition_function(), expected(*x[: expected.parent().ngens()]) + 0 * x[0])
        counts = [counts[0] + M.cardinality(), counts[1] + schubert.cardinality()]
    assert counts == [states, reduced]


def test_double_schubert_polynomials():
    assert str(models.BumplessPipeDreams([1, 3, 2], beta=0).partition_function()) == "x1 + x2 + y1 + y2"
    for seed, w in enumerate(Permutations(5)[::7]):
        M = models.BumplessPipeDreams(w, beta=0)
        assert holds(M.subs(random_point(M.variables(), seed)))


@pytest.mark.parametrize(("n", "largest"), [(1, 3), (2, 3), (3, 2), (4, 2)])
def test_spin_hall_littlewood_functions(n, largest):
    for shape in partitions(n, largest):
        M = models.SpinHallLittlewood(shape, width=shape[0] + 1 + sum(shape) % 2)
        assert holds(M if n <= 2 else M.subs(random_point(M.variables(), n)))


@pytest.mark.parametrize("shape", partitions(3, 2), ids=str)
def test_at_spin_zero_they_are_sages(shape):
    P = SymmetricFunctions(QQ["t"].fraction_field()).hall_littlewood().P()
    norm = prod(1 - P.t**k for part in set(shape) for k in range(1, shape.count(part) + 1))
    assert models.SpinHallLittlewood(shape, gamma=0, delta=0).symmetric_function(P) == norm * P(Partition(shape))


def test_the_spin_value():
    z1, z2, t, gamma1 = variables("z1 z2 t gamma1")
    Z = models.SpinHallLittlewood([0, 0], width=2, gamma0=0, delta=0).partition_function()
    assert agrees(Z, (1 - t) * (1 - t**2) * (1 - gamma1 * z1) * (1 - gamma1 * z2))


def chinta_gunnells(point, k, columns):
    """The alternating sum at a point. The action is followed on the functions h(z^k) z^μ, given as (h, μ)."""
    n, v = len(columns), point["sqrt_v"] ** 2 if k % 2 == 0 else point["v"]

    def g(a):
        a %= k
        return -v if a == 0 else point["sqrt_v"] if 2 * a == k else point[f"g{a}"] if 2 * a < k else v / g(-a)

    def act(word, mu, z):
        """The word acts with its first letter first, and what that leaves in front is moved by the others."""
        if not word:
            return prod(x**e for x, e in zip(z, mu, strict=True))
        (i, *later), moved = word, list(z)
        for j in reversed(later):
            moved[j], moved[j + 1] = moved[j + 1], moved[j]
        x, d = (moved[i + 1] / moved[i]) ** k, mu[i] - mu[i + 1]
        turned = (*mu[:i], mu[i + 1], mu[i], *mu[i + 2 :])
        return ((1 - v) * x ** -(-d // k) * act(later, mu, z) - g(d) * (1 - x) * act(later, turned, z)) / (1 - v * x)

    z, words = [point[f"z{i + 1}"] for i in range(n)], ([i - 1 for i in w.reduced_word()] for w in Permutations(n))
    factor = prod((x**k - v * y**k) / (x**k - y**k) for x, y in combinations(z, 2))
    return factor * sum((-1) ** len(word) * act(word, columns, z) for word in words)


@pytest.mark.parametrize("k", range(1, 6))
@pytest.mark.parametrize(("n", "largest"), [(2, 6), (3, 3), (4, 1)])
def test_metaplectic_ice(k, n, largest):
    for shape in partitions(n, largest):
        M = models.MetaplecticIce(shape, k)
        assert holds(M)
        if n <= 3:
            point, columns = random_point(M.variables(), k), [part + n - i for i, part in enumerate(shape, 1)]
            assert evaluated(M.partition_function(), **point) == chinta_gunnells(point, k, columns)


@pytest.mark.parametrize("k", [2, 3])
def test_given_charges_select_terms(k):
    parts = [models.MetaplecticIce([3, 1, 0], k, charges) for charges in product(range(k), repeat=3)]
    assert all(map(holds, parts)) and sum(not M.is_empty() for M in parts) > 1
    assert sum(M.partition_function() for M in parts) == models.MetaplecticIce([3, 1, 0], k).partition_function()


def test_the_metaplectic_value():
    z1, z2, g = variables("z1 z2 sqrt_v")
    assert agrees(models.MetaplecticIce([2, 0], 2).partition_function(), z1**3 + (1 - g**2) * z1 * z2**2 + g * z2**3)
    assert holds(models.MetaplecticIce([2, 0], 2, sqrt_v=-3)) and holds(models.MetaplecticIce([2, 0], 2, v=9))


@pytest.mark.parametrize("k", range(1, 6))
def test_the_metaplectic_r_matrix(k):
    L, R = models.MetaplecticIce.tables(k)
    assert check_yang_baxter(R, L, L) and not check_yang_baxter(R.replace({("p", 0, 0, "p"): "z_i"}), L, L)


@pytest.mark.parametrize(("xi", "solves"), [("-k^3", True), ("k", True), ("k^3", False)])
def test_nineteen_vertices(xi, solves):
    L, R = models.nineteen_vertex_tables(xi)
    assert len(L.entries()) == 19 and bool(check_yang_baxter(R, L, L)) == solves == bool(check_yang_baxter_rrr(R))
    entries = L.subs(z="y").entries()
    k = next(iter(entries.values())).parent()("k")
    assert set(entries) == {
        (a, b, b, a) for a, b in (*permutations(range(3), 2), *zip(range(3), range(3), strict=True))
    }
    assert all(weight == (1 - k**2) * (1 - k.parent()(xi)) for weight in entries.values())
