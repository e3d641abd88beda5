"""
From the paper's reverse Sundaram tableaux to Sundaram's

The paper's tableaux have ∞ at the beginning of some rows, and Sundaram's have it on the rim. Jeu de
taquin takes one to the other, with each ∞ as a hole: it keeps the other letters a reverse King tableau,
and it keeps the weight.
"""

from collections.abc import Sequence

from .fillings import Filling, king_order


def _letter_at(grid: list[list[int]], r: int, c: int) -> int:
    """The place of a letter in King's order, or 0 for ∞ and outside the diagram."""
    inside = 0 <= r < len(grid) and 0 <= c < len(grid[r])
    return place_of(grid[r][c]) if inside else 0


def place_of(letter: int) -> int:
    r"""
    Return the place of a ``letter`` in King's order, or 0 for ∞.

    EXAMPLES::

        sage: from sage_uturn.rules.sundaram import letter_at_place, place_of
        sage: place_of(-2), letter_at_place(4)
        (4, -2)
    """
    return int(king_order(letter)) if letter else 0


def letter_at_place(place: int) -> int:
    r"""
    Return the letter that has this ``place``.

    EXAMPLES::

        sage: from sage_uturn.rules.sundaram import letter_at_place
        sage: [letter_at_place(place) for place in range(4)]
        [0, 1, -1, 2]
    """
    return (place + 1) // 2 if place % 2 else -place // 2


def slide_places_out(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    r"""
    Return :func:`slide_out` of ``rows`` in which each letter is written as its place.

    EXAMPLES::

        sage: from sage_uturn.rules.sundaram import slide_places_out
        sage: slide_places_out([[0, 3, 1], [2]])
        [[3, 1, 0], [2]]
    """
    grid = [*map(list, rows), []]
    for start in reversed(range(len(rows))):
        r, c = start, 0
        while not grid[r][c]:
            row, under = grid[r], grid[r + 1]
            below = under[c] if c < len(under) else 0
            right = row[c + 1] if c + 1 < len(row) else 0
            if not below and not right:
                break
            if below >= right:
                row[c], under[c], r = below, 0, r + 1
            else:
                row[c], row[c + 1], c = right, 0, c + 1
    return grid[:-1]


def slide_out(rows: Filling) -> Filling:
    r"""
    Return the ``rows`` of a reverse Sundaram tableau with each ∞ slid to the rim, the lowest first.

    An ∞ changes places with the greater of its neighbours below and to the right, in King's order. Of two
    equal ones it takes the lower.

    EXAMPLES::

        sage: from sage_uturn.rules.sundaram import slide_out
        sage: slide_out(((0, 2, 1), (-1,)))
        ((2, 1, 0), (-1,))
    """
    places = [[place_of(letter) for letter in row] for row in rows]
    return tuple(tuple(map(letter_at_place, row)) for row in slide_places_out(places))


def slide_in(rows: Filling, n: int) -> Filling:
    r"""
    Undo :func:`slide_out` on the ``rows`` of a tableau of rank ``n``, the highest ∞ first.

    An ∞ changes places with the lesser of its neighbours above and to the left. In the first column it
    stops under a letter that is too large for the next row, or under another ∞.

    EXAMPLES::

        sage: from sage_uturn.rules.sundaram import slide_in
        sage: slide_in(((2, 1, 0), (-1,)), 2)
        ((0, 2, 1), (-1,))
    """
    grid = [list(row) for row in rows]
    for r, c in [(r, len(row) - 1) for r, row in enumerate(rows) if not row[-1]]:
        while c or (_letter_at(grid, r - 1, 0) and abs(grid[r - 1][0]) != n + 1 - r):
            above, left = _letter_at(grid, r - 1, c), _letter_at(grid, r, c - 1)
            to_r, to_c = (r - 1, c) if above and (not left or above <= left) else (r, c - 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))
