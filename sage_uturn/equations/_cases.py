"""
The factor α of the reflection equation, when the K-matrix is unknown.

At each boundary the two sides are bilinear in the entries of K(z_i) and K(z_j). Suppose that at one boundary they
are multiples of the same product of two entries. Then either α is their ratio, or one of these entries vanishes
identically and a smaller ansatz is left. So finitely many cases hold all the solutions.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ..algebra.fields import Names, monic
from ..support.aliases import RationalFunction
from ..support.polynomials import terms_of

Form = dict[tuple[str, str], RationalFunction]  # The coefficient of an entry at z_i times an entry at z_j.


class Case(NamedTuple):
    """The ``entries`` that may be non-zero, and the ``factor``. It is ``None`` if no boundary shows it."""

    entries: frozenset[str]
    factor: RationalFunction | None


def bilinear_form(value: RationalFunction, entries: Names) -> Form:
    """Read a side, in which each of the entries e stands as the variables e_i and e_j."""
    field, form = value.parent(), {}
    names, ring = field.variable_names(), field.ring()
    for exponents in terms_of(value.numerator()):
        first, second = (next(e for e in entries if exponents[names.index(e + end)]) for end in ("_i", "_j"))
        if (first, second) not in form:
            product = {ring(first + "_i"): 1, ring(second + "_j"): 1}
            form[first, second] = field(value.numerator().coefficient(product)) / value.denominator()
    return form


def _split(sides: Sequence[tuple[Form, Form]], entries: frozenset[str]) -> tuple[list[Case], tuple[str, ...]]:
    """The case in which a product of two entries does not vanish, if that is possible, and these entries."""
    kept = [[{pair: c for pair, c in form.items() if entries.issuperset(pair)} for form in both] for both in sides]
    if not any(left for left, _ in kept) or not any(right for _, right in kept):
        return [], ()
    single = [(next(iter(left | right)), left, right) for left, right in kept if len(left | right) == 1]
    for pair, left, right in single:
        if not left or not right:
            return [], pair
    if not single:
        return [Case(entries, None)], ()
    pair, left, right = min(single, key=lambda found: len(set(found[0])))
    return [Case(entries, monic(left[pair] / right[pair]))], pair


def free_scalings(sides: Sequence[tuple[Form, Form]], entries: Names) -> Names:
    """
    The first entries whose factors are free, where the entries are scaled so that no equation changes.

    That is so if the terms at each boundary get the same factor. For the exponents of the factors it is a linear
    system.
    """
    unit = dict(zip(entries, (QQ ** len(entries)).basis(), strict=True))
    degrees = [[unit[first] + unit[second] for first, second in left | right] for left, right in sides]
    rows = [degree - found[0] for found in degrees for degree in found]
    return tuple(entries[k] for k in matrix(QQ, rows).right_kernel_matrix().pivots())


def all_cases(sides: Sequence[tuple[Form, Form]], entries: Names) -> list[Case]:
    """Cases that together hold every solution whose sides are not zero. None lies inside another."""
    cases: list[Case] = []
    waiting = [frozenset(entries)]
    # The list grows as we go, and a smaller set of entries always comes after a larger one.
    for support in waiting:
        found, pair = _split(sides, support)
        for case in found:
            if not any(case.factor == known.factor and case.entries <= known.entries for known in cases):
                cases.append(case)
        waiting += [smaller for e in dict.fromkeys(pair) if (smaller := support - {e}) not in waiting]
    return cases
