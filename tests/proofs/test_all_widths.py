"""Identities of operators for every width."""

from itertools import product
from math import prod
from random import Random

import pytest

from sage_uturn import (
    Column,
    KMatrix,
    LMatrix,
    Row,
    RowOperator,
    SizeLimitError,
    UTurn,
    double_row_operator,
    find_relations,
    lattice_models,
    limits,
    periodic_operator,
    prove_identity,
    row_operators,
)
from sage_uturn.all import QQ, PolynomialRing, dumps, latex, loads, matrix, vector

GAMMA, DELTA, K = lattice_models.SymplecticIce.tables()
S = lattice_models.DomainWall.tables()[0]
F = PolynomialRing(QQ, "z1, z2, t1, t2").fraction_field()
z1, z2, t1, t2 = F.gens()
PAIRS = list(product((0, 1), repeat=2))


def in_field(relations):
    return matrix(F, [[F(str(c)) for c in relation] for relation in relations])


def is_only(relations, expected):
    return len(relations) == 1 and in_field(relations).stack(vector(F, expected)).rank() == 1


def test_the_sixteen_relations_are_found():
    Ti, Tj = (dict(zip(PAIRS, row_operators(Row(GAMMA, z=f"z{i}", t=f"t{i}")), strict=True)) for i in (1, 2))
    ends = list(product(PAIRS, repeat=2))
    found = find_relations([Ti[p] * Tj[q] for p, q in ends] + [Tj[p] * Ti[q] for p, q in ends])
    keys = (0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (0, 1, 1, 0), (1, 0, 0, 1)
    R = dict(
        zip(keys, [z2 + t2 * z1, z1 + t1 * z2, t1 * z2 - t2 * z1, z1 - z2, (1 + t2) * z2, (1 + t1) * z1], strict=True)
    )
    expected = matrix(F, 16, 32)
    for (row, (a, b, d, e)), (x, y) in product(enumerate(product((0, 1), repeat=4)), PAIRS):
        expected[row, ends.index(((x, d), (y, e)))] += R.get((a, b, x, y), 0)
        expected[row, 16 + ends.index(((b, x), (a, y)))] -= R.get((y, x, d, e), 0)
    assert len(found) == expected.rank() == in_field(found).stack(expected).rank() == 16


def ice(z, t):
    return double_row_operator(Row(GAMMA, z=z, t=t), Row(DELTA, z=1 / z, t=t), (0, 1), UTurn(K, z=z, t=t))


def test_symplectic_ice():
    E1, E2 = ice(z1, t1), ice(z2, t2)
    expected = (z2 + t2 * z1) * (z1 * z2 + t2), -(z1 + t1 * z2) * (z1 * z2 + t1)
    assert is_only(find_relations([E1 * E2, E2 * E1]), expected)
    sides = E1 / (1 + t1 / z1**2), ice(1 / z1, t1) / (1 + t1 * z1**2)
    assert (
        prove_identity(*sides, bottom=0).verify()
        and "the bottom is empty" in prove_identity(*sides, bottom=0).statement()
    )
    assert len(prove_identity(*sides).counterexample().top) == 2


def pair(z, leaving, kind="atom"):
    rows = Row(LMatrix.gamma(kind), z=z), Row(LMatrix.delta(kind), z=1 / z)
    return double_row_operator(*rows, (0, leaving), UTurn(KMatrix.u_turn("C", kind), z=z), [0, -1, 1])


@pytest.mark.parametrize(("kind", "first"), [("atom", 1), ("character", z1**2)])
def test_the_functional_equation_of_the_last_reflection(kind, first):
    terms = [pair(z1, 1, kind), pair(z1, -1, kind), pair(1 / z1, -1, kind)]
    assert is_only(find_relations(terms, bottom=0), (z1**2 - 1, -first, 1))
    proof = prove_identity((z1**2 - 1) * terms[0], first * terms[1] - terms[2], bottom=0)
    assert proof.verify() and len(proof.certificate()["basis"]) == 1 + 4


def four_rows(kind):
    return [pair(a, c, kind) * pair(b, -c, kind) for a, b, c in ((z1, z2, 1), (z1, z2, -1), (z2, z1, -1))]


def test_the_functional_equation_of_type_a():
    assert is_only(find_relations(four_rows("atom")), (z1 - z2, -z2, z1))
    longer, shorter, reflected = four_rows("character")
    found = prove_identity((z1 - z2) * longer, z2 * shorter - z1 * reflected, bottom=0).counterexample()
    assert found.top == (1, 1) and F(str(found.difference)) == z1 * (z1 - z2) and found.picture().items


def test_transfer_matrices_commute_for_any_column_parameters():
    X, Y = (periodic_operator(Row(S, z=z), twist="k") for z in "uv")
    proof = prove_identity(X * Y, Y * X, varying="y")
    assert proof and loads(dumps(proof)).verify() and r"A\left(u\right)" in latex(proof)
    assert prove_identity(X * Y, Y * X) and not proof.verify(prove_identity(X * Y, Y * X).certificate())
    found = prove_identity(X * Y, Y * X, varying="a, y").counterexample()
    columns = [Column(a=f"a{j}", y=f"y{j}") for j in (1, 2)]
    assert (
        found.columns == columns and (X * Y - Y * X).element(found.top, found.bottom, columns) == found.difference != 0
    )


def test_a_span_for_equal_columns_does_not_serve_for_varying_ones():
    X = RowOperator(Row(LMatrix({"0000": "y", "0101": 1}, "y")), 0, 0)
    Y = RowOperator(Row(LMatrix({"0000": "y", "0101": 1, "0110": 0}, "y"), z=2), 0, 0)
    assert prove_identity(X, Y, varying="y").verify()
    U, V = (periodic_operator(Row(S, z=z)) for z in "uv")
    equal, varying = prove_identity(U * V, V * U), prove_identity(U * V, V * U, varying="a")
    assert not varying.verify(equal.certificate() | {"arguments": varying.certificate()["arguments"]})


def test_double_rows_commute():
    def turn(z, b, gamma, delta, keys):
        sigma = "(4*z^2 - 1/(4*z^2))"
        weights = f"{gamma}*{sigma}", f"2*{b}*z - 1/(2*{b}*z)", f"{b}/(2*z) - 2*z/{b}", f"{delta}*{sigma}"
        return UTurn(KMatrix(dict(zip(keys.split(), weights, strict=True)), colors=1), z=z)

    def double(z):
        ends = turn(1 / z, 7, 11, 13, "00 10 01 11"), turn(z, 3, 1, 5, "00 01 10 11")
        return double_row_operator(Row(S, z=z, a=2), Row(S, z=1 / z, a=2), *ends)

    assert prove_identity(double(z1), double(1 / z1), varying="y").verify()
    assert prove_identity(double(z1) * double(z2), double(z2) * double(z1), varying="y")


@pytest.mark.parametrize("seed", range(12))
def test_random_operators_against_their_matrices(seed):
    random = Random(seed)
    keys = list(product((0, 1), repeat=4))
    table = LMatrix({key: random.choice([1, -1, "z"]) for key in random.sample(keys, 5)}, colors=1)
    letters = [X for z in (2, 3) for X in row_operators(Row(table, z=z))]
    words = [prod(random.sample(letters, 2)) for _ in range(8)]
    entries = matrix(QQ, [[c for width in range(1, 6) for c in X.matrix(width).list()] for X in words])
    found = find_relations(words)
    assert matrix(QQ, len(found), 8, [[QQ(str(c)) for c in v] for v in found]).row_space() == entries.left_kernel()
    proof = prove_identity(words[0], words[1])
    widths = [width for width in range(1, 6) if (words[0] - words[1]).matrix(width)]
    assert proof.verify() == (not widths) and (proof or len(proof.counterexample().top) == widths[0])


def test_a_long_counterexample_and_restricted_boundaries():
    count = RowOperator(LMatrix({"0000": 1, "0101": 2}), 0, 0)
    late = prod(count - 2**paths for paths in range(5))
    assert prove_identity(late, 0).counterexample().top == (1,) * 5
    assert prove_identity(count, 4, top="0* 1 0* 1 0*") and prove_identity(count, 1, top=0)
    assert prove_identity(count, 2, top=". 1", bottom="0 [0 1]") and not prove_identity(count, 2, top="0* 1 .*")
    assert "0 = 0" in prove_identity(count, 2 * count, top="1", bottom="0").steps("noted")[0]


def test_infinitely_many_spins():
    X, Y = (RowOperator(Row(lattice_models.TBosons.tables()[0], z=z), 0, 1) for z in "xy")
    assert prove_identity(X * Y, Y * X).status == "undecided" and prove_identity(X * Y, Y * X, top=range(2)).verify()
    with pytest.raises(ValueError, match="infinitely many"):
        find_relations([X, Y])


def test_a_certificate_with_a_state_or_a_vector_removed_fails():
    A1, A2 = (RowOperator(Row(GAMMA, z=z), 0, 0) for z in "xy")
    proof = prove_identity(A1 * A2, A2 * A1)
    good = proof.certificate()
    assert proof.verify()
    for name in ("states", "basis"):
        for k in range(len(good[name])):
            assert not proof.verify(good | {name: good[name][:k] + good[name][k + 1 :]})
    everything = [{k: 1} for k in range(len(good["states"]))]
    assert not proof.verify(good | {"basis": everything})
    # A claim whose states are all left out would hold on what remains.
    false = prove_identity(A1 * A2, 2 * A2 * A1)
    assert not false.verify(false.certificate() | {"states": [()], "basis": [{0: 1}]})
    assert not false.verify(good | false.certificate())


def test_progress_and_limits(capsys):
    X, Y = (periodic_operator(Row(S, z=z)) for z in "uv")
    assert prove_identity(X * Y, Y * X, progress=True) and "dimension of the span" in capsys.readouterr().err
    for name in ("terms", "transitions"):
        with limits(**{name: 100}), pytest.raises(SizeLimitError, match=name):
            prove_identity(X * Y, Y * X)


A = RowOperator(S, 0, 0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prove_identity(1, 1), "expected row operators"),
        (lambda: prove_identity(A, RowOperator(LMatrix.gamma(), 0, 0, 2)), "different spins"),
        (lambda: prove_identity(A, A, top=[0, 1]), "not the list"),
        (lambda: prove_identity(A, A, top="0 **"), "cannot read the top"),
        (lambda: prove_identity(A, A, top="0* 2"), "not one of the spins"),
        (lambda: prove_identity(A, A, varying="q"), "no parameter q"),
        (lambda: prove_identity("y" * A, A, varying="y"), "in a coefficient"),
        (lambda: find_relations([]), "expected row operators"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
