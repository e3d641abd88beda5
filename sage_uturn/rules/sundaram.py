"""
From the paper's reverse Sundaram tableaux to Sundaram's

The paper's tableaux have ∞ at the beginning of some rows, and Sundaram's have it on the rim. Jeu de
taquin takes one to the other, with each ∞ as a hole: it keeps the other letters a reverse King tableau,
and it keeps the weight.
"""

from .fillings import Filling, king_order


def _letter_at(grid: list[list[int]], r: int, c: int) -> float:
    """The place of a letter in King's order, or 0 for ∞ and outside the diagram."""
    inside = 0 <= r < len(grid) and 0 <= c < len(grid[r])
    return king_order(grid[r][c]) if inside and grid[r][c] else 0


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
    grid = [list(row) for row in rows]
    for r in [r for r in reversed(range(len(rows))) if not rows[r][0]]:
        c = 0
        while True:
            below, right = _letter_at(grid, r + 1, c), _letter_at(grid, r, c + 1)
            if not below and not right:
                break
            to_r, to_c = (r + 1, c) if below >= right else (r, c + 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))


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
