"""Each guard of a shortcut, just inside and just outside its bound. On both sides the sum is exact."""

from math import prod

import numpy as np
import pytest
from oracles import HALF, polynomial, sage_demazure, z_rho

from sage_uturn.all import LMatrix, Row, UncoloredUTurnModel, UTurnModel, VertexModel
from sage_uturn.transfer import _ring_sums, _terms, sum_long_rows
from sage_uturn.transfer._sparse import Entries


@pytest.mark.parametrize(("factor", "count", "fits"), [(2**31 - 1, 1, True), (2**31, 1, False), (2**30, 2, False)])
def test_the_bound_on_the_coefficients_of_a_dense_product(factor, count, fits):
    def side(value):
        return Entries(np.zeros(count, dtype=np.int64), np.arange(count), np.full(count, value))

    found = _terms._Meeting(side(2**31), side(factor)).dense_product(_terms._Digits([9]))
    assert (found is not None) == fits and (not fits or found[1].tolist() == [2**31 * factor])


@pytest.mark.parametrize("c", [1, 2**10, 3 * 2**10, 2**12, 6144, 12288, 2**14, -(2**15) - 1, 2**40])
def test_a_free_grid_with_large_coefficients(c):
    table = LMatrix(lambda *arguments: c * (1 + arguments[-1]), colors=1)
    M = VertexModel([Row(table, z="z1"), Row(table, z="z2")], *[[None] * 2] * 4)
    z1, z2 = M.polynomial_ring().gens()
    assert M.partition_function() == 2**12 * (c * (1 + z1)) ** 2 * (c * (1 + z2)) ** 2


@pytest.mark.parametrize(("rows", "power", "fits"), [(5, 4704, True), (5, 4705, False), (7, 1000, False)])
def test_the_bound_on_the_exponents_of_a_term(rows, power, fits, monkeypatch):
    assert (2 * (power + 1) ** rows < 2**62) == fits
    answers = []
    monkeypatch.setattr(_ring_sums, "sum_of_terms", lambda *a: answers.append(_terms.sum_of_terms(*a)) or answers[-1])
    M = VertexModel([Row(LMatrix({"0000": f"1 + z^{power}"}), z=f"z{i + 1}") for i in range(rows)], [0])
    assert M.partition_function() == prod(1 + z**power for z in M.polynomial_ring().gens())
    assert [answer is not None for answer in answers] == [fits]


def takes_long_rows(M):
    return sum_long_rows(M._lattice) is not None


@pytest.mark.parametrize("last", [HALF, -HALF])
def test_long_rows_leave_a_condition_on_parity_alone(last):
    shape = [21 * HALF, last]
    M = UncoloredUTurnModel("D2", shape, signed=True)
    assert not takes_long_rows(M) and takes_long_rows(UncoloredUTurnModel("B2", [21 * HALF, HALF]))
    assert M.partition_function() == z_rho(2, True) * sage_demazure("D2", shape, (1, 2))


@pytest.mark.parametrize("row", ["gamma", "delta"])
@pytest.mark.parametrize(("changed", "fits"), [((1, 2, 3, 4), True), ((1,), False), ((3,), False), ((4,), False)])
def test_long_rows_need_one_weight_for_all_straight_paths(row, changed, fits):
    table = getattr(LMatrix, row)().restrict(4).replace({(c, 0, c, 0): "z^2" for c in changed})
    M = UTurnModel("C2", [10, 1], [2, 1, 2], **{row: table})
    assert M.partition_function() == M.partition_function("states") != 0 and takes_long_rows(M) == fits


@pytest.mark.parametrize(
    ("changes", "fits"),
    [
        ({"d0d0": "z^-3", "0000": "z", "0dd0": "2 + z"}, True),
        ({"d0d0": "2*z"}, False),
        ({"d0d0": "1 + z"}, False),
        ({"0000": -1}, False),
        ({"0dd0": "1/2"}, False),
        ({"0d0d": 1}, False),
    ],
    ids=str,
)
def test_long_rows_need_monomials_along_a_run_integers_and_interlacing_paths(changes, fits):
    M = UTurnModel("C2", [8, 1], [2, 1], gamma=LMatrix.gamma().replace(changes))
    assert M.partition_function() == M.partition_function("states") != 0 and takes_long_rows(M) == fits


def test_long_rows_leave_corners_alone():
    M = UTurnModel("D2", [10, 1], [2, 1], signed=True)
    assert not takes_long_rows(M) and M.partition_function() == M.partition_function("states") != 0


@pytest.mark.parametrize(("part", "fits"), [(59, True), (60, False), (300, False)])
def test_long_rows_need_a_term_to_fit_in_64_bits(part, fits):
    M = UTurnModel("C4", [part], [1])
    assert M.partition_function() == z_rho(4) * polynomial([(part - k, k, 0, 0) for k in range(1, part + 1)], 4)
    assert takes_long_rows(M) == fits
