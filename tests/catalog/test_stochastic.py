"""The stochastic models. P is the partition function times each z_i to the number of columns."""

from functools import cache
from itertools import combinations, permutations, product
from math import prod

import pytest
from oracles import agrees, evaluated, random_point, signed_orders, variables

from sage_uturn.all import lattice_models

Ice, Colored = lattice_models.StochasticIce, lattice_models.ColoredStochasticIce
*Z, Q = variables("z1 z2 z3 q")
TOPS = list(product([0, 1], repeat=4))
polynomial = cache(lambda M: M.partition_function())


def P(M, z, q=Q):
    """By the polynomial at variables, and by the lattice at numbers."""
    point = {f"z{i}": x for i, x in enumerate(z, 1)} | {"q": q}
    value = evaluated(polynomial(M), **point) if q is Q else M.partition_function_at(point)
    return value * prod(z) ** M.dimensions()[1]


def exchanged(items, i):
    return (*items[:i], items[i + 1], items[i], *items[i + 2 :])


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize("u_turn", ["reflecting", "absorbing"])
def test_the_total_probability_is_one(n, u_turn):
    M = Ice([0, 0, 0], n, u_turn)
    assert M.with_boundary(top=[None] * 3, left=[None, 1] * n).partition_function() == 1


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize("top", TOPS, ids=str)
def test_the_reflecting_formula(top, n):
    M = Ice(top, n)
    assert M.partition_function() == M.formula()
    assert (M.partition_function() != 0) == (sum(top) == n)
    if sum(top) != n:
        return
    *z, q = random_point(M.variables(), n).values()
    columns, total = [3 - k for k in range(4) if top[k]], 0
    for w in signed_orders(z, lambda x: q + 1 - x):
        pairs = ((q - (q + 1) * y + x * y) / (x - y) for x, u in combinations(w, 2) for y in (u, q + 1 - u))
        total += prod(x**c * (x - 1) / (2 * x - q - 1) for x, c in zip(w, columns, strict=True)) * prod(pairs)
    assert P(M, z, q) == prod(q - (q + 1 - x) ** 2 for x in z) * total / q ** (n * (n + 1) // 2)


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize("top", TOPS, ids=str)
def test_the_absorbing_model_is_invariant(top, n):
    M = Ice(top, n, "absorbing")
    z, value = Z[:n], P(M, Z[:n])
    assert (value != 0) == (sum(top) % 2 == 0 and sum(top) <= 2 * n)
    assert all(P(M, exchanged(z, i)) == value for i in range(n - 1))
    assert P(M, [*z[:-1], Q + 1 - z[-1]]) == value
    with pytest.raises(ValueError, match="no closed formula"):
        M.formula()


def test_values():
    z, q = Z[0], Q
    v = q + 1 - z
    assert P(Ice([1]), [z]) == 1 - v**2 / q
    assert P(Ice([1, 0]), [z]) == q - v**2
    assert P(Ice([1, 1], 1, "absorbing"), [z]) == (z - 1) * (z - q) * (q + z * v) / q
    assert all(P(Ice([0, 0], n, "absorbing"), Z[:n]) == 1 for n in (1, 2, 3))
    assert agrees(Colored([1], [-1]).partition_function(), q * (z - q) / z)
    assert agrees(Colored([1], [1]).partition_function(), (z - 1) * v / q / z)


def arrangements(n, width, signed):
    """All rows of this width with each colour once."""
    plain = set(permutations([*range(1, n + 1), *[0] * (width - n)]))
    signs = list(product([1, -1] if signed else [1], repeat=width))
    return sorted({tuple(s * c for s, c in zip(sign, order, strict=True)) for order in plain for sign in signs})


def equations(top, signed, z, q):
    """Both sides of each functional equation under this top."""
    n, N = len(z), len(top)
    order = [*range(-1, -n - 1, -1), 0, *range(n, 0, -1)]

    def P_(e, z):
        return P(Colored(top, e, signed), z, q)

    for e in arrangements(n, n, signed):
        for i in (i for i in range(n - 1) if order.index(e[i]) < order.index(e[i + 1])):
            (x, y), kappa = z[i : i + 2], q if e[i] * e[i + 1] > 0 else 1
            right = (x - 1) * (q - y) * P_(e, z) + (q - (q + 1) * y + x * y) * P_(e, exchanged(z, i))
            yield kappa * (x - y) * P_(exchanged(e, i), z), right
        x, v = z[-1], q + 1 - z[-1]
        if not signed:
            yield P_(e, z) / (q - v**2), P_(e, (*z[:-1], v)) / (q - x**2)
        elif e[-1] < 0:
            right = (x - 1) ** 2 * P_(e, z) + (q - v**2) * P_(e, (*z[:-1], v))
            yield q ** (N + 1) * (v - x) * P_((*e[:-1], -e[-1]), z), right


@pytest.mark.parametrize(
    ("top", "signed"), [(top, s) for s in (True, False) for n in (1, 2) for top in arrangements(n, 3, s)], ids=str
)
def test_the_coloured_equations(top, signed):
    sides = list(equations(top, signed, Z[: 3 - top.count(0)], Q))
    assert all(left == right for left, right in sides) and any(left for left, _ in sides)


@pytest.mark.parametrize("signed", [True, False])
def test_the_coloured_equations_in_rank_three(signed):
    *z, q = random_point("abcd", 0).values()
    sides = list(equations((1, 0, 2, 3), signed, z, q))
    assert all(left == right for left, right in sides) and any(left for left, _ in sides)


@pytest.mark.parametrize("top", [(0, 1, 0), (1, 0, 0), (1, 2, 0), (1, 0, 2), (0, 1, 2), (1, 0, 2, 3)], ids=str)
def test_the_ground_state_and_the_formula(top):
    n, N = max(top), len(top)
    expected = Q ** (n * N) * prod((x - Q) * (Q + 1 - x) ** (N - 1 - top.index(i)) for i, x in enumerate(Z[:n], 1))
    assert P(Colored(top, range(-1, -n - 1, -1)), Z[:n]) == expected
    for e in arrangements(n, n, True)[:: 1 if n < 3 else 5]:
        M = Colored(top, e) if n < 3 else Colored(top, e, z=[2, 3, 5], q=11)
        assert M.partition_function() == M.formula()
