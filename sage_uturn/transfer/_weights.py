"""Weights as the engine reads them."""

from collections import defaultdict
from math import comb
from typing import Any

from ..support.polynomials import require_polynomial

Terms = dict[int, Any]  # A Laurent polynomial in the variable of one pair of rows.


Moves = dict[tuple[int, int], dict[tuple[int, int], int]]  # (horizontal, vertical) in, the same out, tally


COUNTER = 2**32  # The lowest counter of a tally is a tag: the mark of a U-turn or the colour that leaves.


def multiply(first: Terms, second: Terms) -> Terms:
    product: Terms = defaultdict(int)
    for e, c in first.items():
        for f, d in second.items():
            product[e + f] += c * d
    return {e: c for e, c in product.items() if c}


def _power(terms: Terms, exponent: int) -> Terms:
    if len(terms) == 1:
        return {e * exponent: c**exponent for e, c in terms.items()}
    count = min(comb(exponent + len(terms) - 1, exponent), exponent * (max(terms) - min(terms)) + 1)
    require_polynomial(count, exponent * (len(terms) - 1).bit_length())
    result: Terms = {0: 1}
    for _ in range(exponent):
        result = multiply(result, terms)
    return result
