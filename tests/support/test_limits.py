"""What cannot fit is refused before the work begins, and what fits is exact beyond 64 bits."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from oracles import polynomial

from sage_uturn.all import (
    KingTableaux,
    KMatrix,
    LMatrix,
    ProctorPatterns,
    RMatrix,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurnModel,
    check_reflection,
    check_yang_baxter,
    check_yang_baxter_rrr,
    demazure_character,
    demazure_operator,
    limits,
    sweep,
    verify_conjecture,
    verify_theorems,
    weyl_element,
)

G = LMatrix.gamma()


@pytest.mark.parametrize(
    "request_",
    [
        lambda: UTurnModel("C5000", [1], []).cardinality(),
        lambda: UTurnModel("C1000000000", [1], []),
        lambda: UncoloredUTurnModel("B1000000", [1]).cardinality(),
        lambda: demazure_character("C5000", [1], "w0"),
        lambda: weyl_element("C5000", [1]),
        lambda: KingTableaux(10**9, [1]),
        lambda: ProctorPatterns("C5000", range(5000, 0, -1)).cardinality(),
        lambda: G.entries(10**6),
        lambda: G.matrix(1000),
        lambda: LMatrix(lambda *spins: 0).entries(1000),
        lambda: check_yang_baxter(RMatrix.gamma_gamma(), G, G, 1000),
        lambda: check_reflection(KMatrix.u_turn("C"), rank=1000),
        lambda: UTurnModel("C1", [10**5], [], gamma=G.replace({"d0d0": "1 + z"})).partition_function(),
        lambda: verify_conjecture("C9", range(9, 0, -1)),
        lambda: verify_theorems("C9", [1]),
    ],
)
def test_huge_requests_are_refused(request_):
    with pytest.raises(SizeLimitError, match=r"over the limit of [\d,]+; raise sage_uturn.limits.\w+ to go on"):
        request_()


def test_a_limit_on_the_rank_can_be_raised():
    with limits(transitions=5000), pytest.raises(SizeLimitError):
        UTurnModel("C23", [1], []).cardinality()
    assert UTurnModel("C23", [1], []).cardinality() == 1


def test_a_sweep_counts_its_shapes_first():
    with limits(unknowns=10), pytest.raises(SizeLimitError, match="at least 11 shapes"):
        sweep("C3", 10**6, progress=False)


@pytest.mark.parametrize("c", [2**20, 2**31, -(2**40), 2**61, 2**62, 2**63, 2**64 + 1])
def test_products_of_weights_do_not_overflow(c):
    # Every state has each of its two U-turns once, so the weights scale the sum by c^2.
    K = KMatrix({"0 0": f"({c})/z^2", "u u": c})
    scaled, plain = (UncoloredUTurnModel("C2", [3, 1], u_turn=table).partition_function() for table in (K, None))
    assert scaled == c**2 * plain


def test_sums_of_weights_do_not_overflow():
    # Each product fits in 64 bits, but a multiplicity times it does not.
    c = 2**31 - 1
    K = KMatrix({"0 0": f"{c}/z^2", "u u": c})
    scaled, plain = (UncoloredUTurnModel("C2", [12, 6], u_turn=table).partition_function() for table in (K, None))
    assert scaled == c**2 * plain


@pytest.mark.parametrize("c", [2**60, 2**62 - 1, -(2**62) + 1, 2**63, -(2**70)])
def test_demazure_operators_do_not_overflow(c):
    f = polynomial([(k, -k) for k in range(9)], 2)
    expected = polynomial([(j, -j) for k in range(9) for j in range(-k, k + 1)], 2)
    assert demazure_operator("C2", c * f, [1]) == c * expected


@pytest.mark.parametrize(("n", "part"), [(3, 10**5), (4, 10**4), (30, 1), (40, 7)])
def test_packed_exponents_do_not_overflow(n, part):
    top = [part + 1, *[part] * (n - 1)]
    expected = polynomial([tuple(top[-k:] + top[:-k]) for k in range(n)], n)
    assert demazure_character(f"C{n}", top, range(n - 1, 0, -1)) == expected


def test_exponents_that_sage_cannot_hold_are_refused():
    with pytest.raises(ValueError, match="too large for Sage's polynomials in 4 variables"):
        demazure_character("C4", [70000], [1])
    with pytest.raises(ValueError, match="too large for Sage's polynomials"):
        check_yang_baxter_rrr(RMatrix({"0000": "t*z_i^40000"}, "t"))


def test_exponents_past_64_bits_are_refused():
    with pytest.raises(ValueError, match="too large"):
        demazure_character("C2", [2**70, 2**70], [])


def test_the_limit_on_colors_is_that_on_unknowns():
    for check in (lambda: check_yang_baxter(RMatrix.gamma_gamma(), G, G), lambda: check_reflection(KMatrix.flipped())):
        with limits(unknowns=100), pytest.raises(SizeLimitError, match="an R-matrix on"):
            check()


def test_exponents_of_weights_that_are_too_large_are_refused():
    K = KMatrix({"0 0": "z^-2 + z^(2^29)", "u u": 1})
    with pytest.raises(ValueError, match="too large"):
        UncoloredUTurnModel("C1", [4], gamma=G.replace({"d0d0": "z^(2^29)"}), u_turn=K).partition_function()


def test_overlapping_blocks_in_threads_keep_their_own_limits_and_leave_none():
    before, (first_in, second_in, first_out) = limits.as_dict(), (Event() for _ in range(3))

    def first():
        with limits(terms=11):
            first_in.set()
            second_in.wait(60)
            seen = limits.terms
        first_out.set()
        return seen

    def second():
        first_in.wait(60)
        outside = limits.terms
        with limits(terms=22):
            second_in.set()
            first_out.wait(60)
            return outside, limits.terms

    with ThreadPoolExecutor(2) as pool:
        futures = pool.submit(first), pool.submit(second)
        assert [future.result() for future in futures] == [11, (before["terms"], 22)]
    assert limits.as_dict() == before


def test_blocks_may_end_in_any_order():
    before, outer, inner = limits.terms, limits(terms=11), limits(terms=22)
    outer.__enter__(), inner.__enter__()
    outer.__exit__(None, None, None)
    during = limits.terms
    inner.__exit__(None, None, None)
    assert (during, limits.terms) == (22, before)


def test_a_block_restores_only_its_own_limits(monkeypatch):
    monkeypatch.setattr(limits, "pictures", 200)
    before = limits.terms
    with limits(terms=11):
        limits.pictures, limits.terms = 7, 12
        assert limits.terms == 12
    assert (limits.pictures, limits.terms) == (7, before)


def test_a_block_with_a_bad_limit_changes_nothing():
    before = limits.as_dict()
    with pytest.raises(ValueError, match="no limit 'term'"), limits(pictures=3, term=5):
        pass
    assert limits.as_dict() == before
