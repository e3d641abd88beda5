"""Sliding ∞ to the rim."""

from .fillings import Filling, king_order


def _letter_at(grid: list[list[int]], r: int, c: int) -> float:
    """The place of a letter in King's order, or 0 for ∞ and outside the diagram."""
    inside = 0 <= r < len(grid) and 0 <= c < len(grid[r])
    return king_order(grid[r][c]) if inside and grid[r][c] else 0


def slide_out(rows: Filling) -> Filling:
    """Slide each ∞ of a reverse Sundaram tableau to the rim, the lowest first."""
    grid = [list(row) for row in rows]
    for r in [r for r in reversed(range(len(rows))) if not rows[r][0]]:
        c = 0
        while any(places := (_letter_at(grid, r + 1, c), _letter_at(grid, r, c + 1))):
            to_r, to_c = (r + 1, c) if places[0] >= places[1] else (r, c + 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))


def slide_in(rows: Filling, n: int) -> Filling:
    """The inverse of :func:`slide_out`."""
    grid = [list(row) for row in rows]
    for r, c in [(r, len(row) - 1) for r, row in enumerate(rows) if not row[-1]]:
        while c or (_letter_at(grid, r - 1, 0) and abs(grid[r - 1][0]) != n + 1 - r):
            above, left = _letter_at(grid, r - 1, c), _letter_at(grid, r, c - 1)
            to_r, to_c = (r - 1, c) if above and (not left or above <= left) else (r, c - 1)
            grid[r][c], grid[to_r][to_c] = grid[to_r][to_c], 0
            r, c = to_r, to_c
    return tuple(map(tuple, grid))
