import numpy as np
import pytest

from sage_uturn.all import QQ, SizeLimitError, limits
from sage_uturn.transfer import _sparse
from sage_uturn.transfer._sparse import Entries, identity, shifted_product, value_array

NO_SHIFTS = np.zeros(4, dtype=np.int64)


def two_by_two(values):
    return Entries(np.array([0, 0, 1, 1]), np.array([0, 1, 0, 1]), value_array(values))


@pytest.mark.parametrize("chunk", [1, 2**17])
@pytest.mark.parametrize("x", [3, 2**31, 2**62 - 1, 2**63, QQ(1) / 2, QQ["t"].gen()])
def test_products_are_exact(x, chunk, monkeypatch):
    monkeypatch.setattr(_sparse, "_CHUNK", chunk)
    A = two_by_two([x, x, x, 1])
    assert shifted_product(A, NO_SHIFTS, A).value.tolist() == [2 * x * x, x * x + x, x * x + x, x * x + 1]


def test_a_product_with_zero_is_zero():
    assert not len(shifted_product(identity(0), NO_SHIFTS[:0], identity(2)).row)
    assert not len(shifted_product(identity(4), NO_SHIFTS, identity(0)).row)


def test_places_that_would_overflow_are_refused():
    with pytest.raises(ValueError, match="too large"):
        shifted_product(identity(4), NO_SHIFTS + 2**61, identity(4))


def test_partial_sums_are_limited():
    with limits(transitions=3), pytest.raises(SizeLimitError, match="partial sums"):
        shifted_product(identity(4), NO_SHIFTS, identity(4))
