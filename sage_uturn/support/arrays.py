r"""
Terms as arrays

Sage takes about a microsecond to build each term of a polynomial, which is often longer than computing it.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial

from .aliases import Array, Laurent, Reduced, Ring, RingElement, Vector
from .polynomials import from_arrays, object_array, terms_of
from .saving import plain

_FEW_TO_SORT = 500
# Before version 2, NumPy's quicksort does not use the processor's vectors.
_FASTEST_SORT: Literal["stable", "quicksort"] = "stable" if np.__version__.startswith("1.") else "quicksort"


class TermArrays(NamedTuple):
    r"""
    A Laurent polynomial of a ``ring``, as a NumPy array of ``exponents`` with a row for each of its ``coefficients``.

    The terms are distinct, not zero, and in no particular order. The coefficients are Python's integers or Sage's ring
    elements, so arithmetic on them cannot overflow.

    EXAMPLES::

        sage: from sage_uturn import demazure_atom
        sage: terms = demazure_atom('C2', [2, 1], [1, 2], arrays=True)
        sage: sorted(terms.exponents.tolist()), terms.coefficients.sum()
        ([[-1, 2], [0, 1], [1, 0]], 3)
    """

    ring: Ring
    exponents: Array
    coefficients: Array

    def polynomial(self) -> Laurent:
        r"""
        Return the element of the ring.

        EXAMPLES::

            sage: from sage_uturn import demazure_atom
            sage: demazure_atom('C2', [2, 1], [1, 2], arrays=True).polynomial()
            z1 + z2 + z1^-1*z2^2
        """
        return from_arrays(self.ring, self.exponents, self.coefficients.tolist())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TermArrays) and self.polynomial() == other.polynomial()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __reduce__(self) -> Reduced:
        return arrays_of, (plain(self.polynomial()),)


def delivered(ring: Ring, exponents: Array, coefficients: Sequence[RingElement], arrays: bool) -> Laurent | TermArrays:
    r"""
    Return the polynomial of a ``ring`` with these ``exponents`` and ``coefficients``, or if ``arrays`` its terms.

    EXAMPLES::

        sage: import numpy
        sage: from sage_uturn.support.arrays import delivered
        sage: delivered(LaurentPolynomialRing(ZZ, 'a, b'), numpy.array([[1r, -1r]]), [5], False)
        5*a*b^-1
    """
    if arrays and not ring.characteristic():
        return TermArrays(ring, exponents, object_array(list(coefficients)))
    polynomial = from_arrays(ring, exponents, list(coefficients))
    return arrays_of(polynomial) if arrays else polynomial


def arrays_of(f: Laurent) -> TermArrays:
    r"""
    Return the terms of a Laurent polynomial ``f``.

    EXAMPLES::

        sage: from sage_uturn.support.arrays import arrays_of
        sage: a, b = LaurentPolynomialRing(ZZ, 'a, b').gens()
        sage: arrays_of(5 * a * b^-1).exponents.tolist()
        [[1, -1]]
    """
    if not isinstance(f, LaurentPolynomial):
        raise ValueError(f"only a Laurent polynomial has terms to give as arrays, but this lies in {f.parent()}")
    terms = terms_of(f)
    exponents = np.array(list(terms), dtype=np.int64).reshape(len(terms), f.parent().ngens())
    return TermArrays(f.parent(), exponents, object_array(list(terms.values())))


def lines_by_row(rows: Array) -> Iterator[tuple[Vector, Array]]:
    r"""
    Yield each distinct one among the ``rows`` of an array, with the numbers of the lines that equal it.

    EXAMPLES::

        sage: import numpy
        sage: from sage_uturn.support.arrays import lines_by_row
        sage: [(row, lines.tolist()) for row, lines in lines_by_row(numpy.array([[5r], [3r], [5r]]))]
        [((3,), [1]), ((5,), [0, 2])]
    """
    order = np.lexsort(rows.T) if rows.shape[1] else np.arange(len(rows))
    changes = np.diff(rows[order], axis=0).any(axis=1)
    for lines in np.split(order, np.flatnonzero(changes) + 1) if len(order) else ():
        yield tuple(rows[lines[0]].tolist()), lines


def sorted_pairs(keys: Array, values: Array) -> tuple[Array, Array]:
    r"""
    Return some ``keys``, which are natural numbers, in order, and with them their ``values``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_uturn.support.arrays import sorted_pairs
        sage: sorted_pairs(numpy.array([5r, 0r, 2r]), numpy.array([-1r, 7r, 3r]))
        (array([0, 2, 5]), array([ 7,  3, -1]))
    """
    if len(keys) > _FEW_TO_SORT and values.dtype != object:
        # To sort numbers is several times faster than to find their order. So each value rides in the last bits.
        low, first = int(values.min()), int(keys.min())
        bits = (int(values.max()) - low).bit_length()
        if (int(keys.max()) - first).bit_length() + bits < 62 and abs(low) < 2**61:
            both = keys - first
            both <<= bits
            both += values
            both -= low
            both.sort(kind=_FASTEST_SORT)
            keys = both >> bits
            keys += first
            both &= (1 << bits) - 1
            both += low
            return keys, both
    order = np.argsort(keys, kind="stable")
    return keys[order], values[order]


def sums_by_key(keys: Array, values: Array) -> tuple[Array, Array]:
    r"""
    Return the distinct ``keys`` in order, each with the sum of its ``values``, unless that is zero.

    The keys are natural numbers. Each sum must fit in the type of the values.

    EXAMPLES::

        sage: import numpy
        sage: from sage_uturn.support.arrays import sums_by_key
        sage: sums_by_key(numpy.array([5r, 0r, 5r, 0r]), numpy.array([1r, 7r, 3r, -7r]))
        (array([5]), array([4]))
    """
    if not len(keys):
        return keys, values
    low = keys.min()
    if (size := keys.max() - low + 1) <= 2 * len(keys):
        sums = np.zeros(size, dtype=values.dtype)
        np.add.at(sums, keys - low, values)
        kept = np.flatnonzero(sums.astype(bool))  # NumPy searches truth values several times faster.
        return kept + low, sums[kept]
    keys, values = sorted_pairs(keys, values)
    lasts = np.flatnonzero(np.append(keys[1:] != keys[:-1], True))
    if values.dtype == object:
        sums = np.add.reduceat(values, np.append(0, lasts[:-1] + 1))
    else:
        sums = values.cumsum().take(lasts)  # If it wraps round, the differences undo that.
        sums[1:] -= sums[:-1].copy()
    if not (is_kept := sums.astype(bool)).all():
        lasts, sums = lasts[is_kept], sums[is_kept]
    return keys.take(lasts), sums


def digit(numbers: Array, place: int, base: int) -> Array:
    r"""
    Return the digit of each of the ``numbers`` that has the value ``place``, and is less than ``base``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_uturn.support.arrays import digit
        sage: digit(numpy.array([1234r]), 10r, 10r)
        array([3])
    """
    rest = numbers // place
    return rest - rest // base * base  # NumPy divides by a constant far faster than it finds remainders.
