"""
The bijection Ψ between the states of the positive model of type D and its patterns.

Read the rows as in types B and C, and drop the last part of each b_i. It says nothing new: at a flip a path takes
the U-turn, and otherwise the pair of rows is tight, so it is the lesser of the two last parts beside it. The last
part of a_1 has the sign of λ_n, and from each a_i to the next that sign changes unless U-turn i is a flip.

A *flip* is a U-turn that changes the bar of its path or, without colours, one that has a path and no mark.

For example, paths in the columns 3, 1 | 1, 0 | 1 | 0, with no flip, give the pattern 2 1 | 1 | -1.
"""

from ..roots.shapes import Shape
from ..rules.even_patterns import flips, unsigned
from ..rules.patterns import Rows
from ..support.aliases import Vector
from ..transfer import Route, split_turn


def flips_of_route(route: Route, colored: bool) -> list[bool]:
    cuts, marks = route
    ends = [(split_turn(before)[1], split_turn(after)[1]) for before, after in zip(cuts[1::3], cuts[2::3], strict=True)]
    return [top != bottom if colored else bool(top) and i not in marks for i, (top, bottom) in enumerate(ends, 1)]


def signed_rows(shape: Shape, rows: Rows, flipped: list[bool]) -> Rows:
    """The pattern, from the rows as types B and C read them."""
    sign, signed = -1 if shape.doubled[-1] < 0 else 1, []
    for a, b, flip in zip(rows[::2], rows[1::2], flipped, strict=True):
        signed += [(*a[:-1], sign * a[-1]), b[:-1]]
        sign = sign if flip else -sign
    return tuple(signed[:-1])


def unsigned_rows(shape: Shape, rows: Rows) -> Rows:
    """Undo :func:`signed_rows`."""
    lowest, full = shape.doubled[0] % 2, []
    lasts = [abs(a[-1]) for a in rows[::2]]
    for i, (a, b, flip) in enumerate(zip(rows[::2], (*rows[1::2], ()), flips(rows), strict=True)):
        full += [unsigned(a), (*b, lowest if flip else min(lasts[i : i + 2]))]
    return tuple(full)


def flipped_turns(rows: Rows) -> Vector:
    """The U-turns, from 1, that are flips."""
    return tuple(i for i, flip in enumerate(flips(rows), 1) if flip)
