"""The states of a ``VertexModel`` as the spins on its edges, as the engine finds them or a user gives them."""

from collections.abc import Sequence

from ..diagrams import Filling, Grid, Place
from ..support.aliases import Label, Unchecked
from ..support.arguments import sequence
from ..vertex.spins import SpinSet


def _read_edges(given: Unchecked, what: str, count: int, sets: Sequence[SpinSet]) -> tuple[tuple[Label, ...], ...]:
    """So many rows of spins, with entry k of each in the k-th of the sets."""
    rows = [sequence(row, f"each row of {what} spins") for row in sequence(given, f"the {what} spins")]
    if len(rows) != count or any(len(row) != len(sets) for row in rows):
        raise ValueError(f"the {what} spins must be {count} rows of {len(sets)} entries")
    for r, row in enumerate(rows, 1):
        for k, spins in enumerate(sets):
            try:
                row[k] = spins(row[k])
            except ValueError as error:
                raise ValueError(f"entry {k + 1} of list {r} of the {what} spins is unknown: {error}") from None
    return tuple(map(tuple, rows))


def _check_boundary(grid: Grid, filling: Filling) -> None:
    """Raise a ValueError unless the filling has the model's spin on each fixed edge of the boundary."""
    for side, k, (kind, r, c), allowed in grid.boundary():
        if (spin := filling[kind][r][c]) not in allowed:
            wanted = " or ".join(map(repr, allowed)) or "a spin with a weight"
            raise ValueError(f"entry {k + 1} of the {side} boundary must be {wanted}, not {spin!r}")


def read_filling(grid: Grid, vertical: Unchecked, horizontal: Unchecked) -> Filling:
    """Read the spins, and name the first place whose weight is zero. Rows and columns count from 1 at the top left."""
    d = grid.description
    filling = (
        _read_edges(vertical, "vertical", len(d.rows) + 1, d.vertical),
        _read_edges(horizontal, "horizontal", len(d.rows), [d.horizontal] * (d.width + 1)),
    )
    _check_boundary(grid, filling)
    for place in map(grid.place, grid.suspects(filling)):
        spins = grid.spins_at(filling, place)
        if not grid[place].weight(spins):
            raise ValueError(_why_not(place, spins))
    return filling


def _why_not(place: Place, spins: tuple[Label, ...]) -> str:
    if len(spins) == 1:
        return f"entry {place.row + 1} of the {place.side} boundary gives {spins[0]!r} the weight zero"
    if place.column is None:
        lines, legs = ("rows", ["top", "bottom"]) if place.side in ("left", "right") else ("columns", ["left", "right"])
        side = "" if place.side == "right" else f" on the {place.side}"
        turn = f"the U-turn of {lines} {place.row + 1} and {place.row + 2}{side}"
        return f"{turn} is not admissible: ({', '.join([*legs, 'foot'][: len(spins)])}) = {spins}"
    where = f"row {place.row + 1}, column {place.column + 1} from the left"
    return f"the vertex in {where} is not admissible: (left, top, right, bottom) = {spins}"
