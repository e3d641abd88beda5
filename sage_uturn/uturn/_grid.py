"""
A state as the spins on all its edges, and back.

Rows are numbered from 1 at the top, and columns from 0 at the right, as in the paper's figures.
"""

from collections.abc import Container, Iterator

from ..support.aliases import Unchecked, Vector
from ..support.arguments import integer, sequence
from ..support.limits import require_within
from ..transfer import U_TURN, Cut, Route, split_turn, turns_between
from ._tables import ModelLattice, ModelWeights

Edges = list[list[int]]
RowAndColumn = tuple[int, int]


def _row_edges(above: list[int], below: list[int], carry: int) -> list[int]:
    """The horizontal spins in the direction of the paths. Colours are conserved, which forces them."""
    edges = [carry]
    for top, bottom in zip(above, below, strict=True):
        edges.append(edges[-1] + top - bottom)
    return edges


class DenseState:
    """The ranks of the spins, each row from left to right."""

    def __init__(self, vertical: Edges, horizontal: Edges, marks: Vector) -> None:
        self.vertical, self.horizontal, self.marks = vertical, horizontal, marks
        self.width = len(vertical[0])

    @staticmethod
    def of_route(route: Route) -> "DenseState":
        """Fill in the empty vertical edges, and the horizontal ones, which the vertical ones force."""
        cuts, marks = route
        width = cuts[0][0][0] + 1
        require_within("transitions", width * len(cuts), "the spins of the state take the room of {} transitions")

        def dense(cut: Cut) -> list[int]:
            colors = dict(cut)
            return [colors.get(column, 0) for column in range(width - 1, -1, -1)]

        vertical, horizontal = [dense(cuts[0])], []
        for turned, below in zip(cuts[2::3], cuts[3::3], strict=True):
            vertical += [dense(turned), dense(below)]
            horizontal.append(_row_edges(vertical[-3], vertical[-2], 0))
            horizontal.append(_row_edges(vertical[-2][::-1], vertical[-1][::-1], split_turn(turned)[1])[::-1])
        return DenseState(vertical, horizontal, marks)

    def route(self) -> Route:
        """Undo :meth:`of_route`."""

        def sparse(spins: list[int]) -> Cut:
            return tuple((self.width - 1 - k, spin) for k, spin in enumerate(spins) if spin)

        cuts = [sparse(self.vertical[0])]
        for r in range(0, len(self.horizontal), 2):
            cuts += [sparse([*self.vertical[r + 1], self.horizontal[s][-1]]) for s in (r, r + 1)]
            cuts.append(sparse(self.vertical[r + 2]))
        return tuple(cuts), self.marks

    def vertices(self, row: int) -> Iterator[Vector]:
        """The spins (left, top, right, bottom) of each vertex of a row."""
        edges = self.horizontal[row - 1]
        return zip(edges, self.vertical[row - 1], edges[1:], self.vertical[row], strict=False)

    def turn(self, i: int) -> Vector:
        """The spins (top, bottom) and the mark of U-turn ``i``."""
        return self.horizontal[2 * i - 2][-1], self.horizontal[2 * i - 1][-1], 1 if i in self.marks else 0

    def path(self, column: int) -> list[RowAndColumn]:
        """Follow the path that enters at the top of a column. Paths of one colour touch but do not cross."""
        places, row, from_above = [], 1, True
        color = self.vertical[0][self.width - 1 - column]
        while color and column < self.width:
            places.append((row, column))
            if column == U_TURN:
                row, column, color = row + 1, 0, self.horizontal[row][-1]
                continue
            k, is_gamma = self.width - 1 - column, row % 2 == 1
            onward = self.horizontal[row - 1][k + 1 if is_gamma else k]
            goes_down = self.vertical[row][k] == color and not (from_above and onward == color)
            if goes_down:
                row += 1
            else:
                column += -1 if is_gamma else 1
            from_above = goes_down
        return places


def _read_edges(lattice: ModelLattice, given: Unchecked, what: str, rows: int, length: int) -> Edges:
    """The ranks of the spins on so many rows of edges, as a user gave them."""
    spins = lattice.weights.spins
    edges = [sequence(row, f"each row of {what} spins") for row in sequence(given, f"the {what} spins")]
    if len(edges) != rows or any(len(row) != length for row in edges):
        raise ValueError(f"the {what} spins must be {rows} rows of {length} entries")
    allowed = range(-spins.barred, spins.unbarred + 1)
    for r, row in enumerate(edges, 1):
        for k, entry in enumerate(row):
            if (spin := integer(entry, "a spin")) not in allowed:
                raise ValueError(
                    f"entry {k + 1} of list {r} of the {what} spins is {spin}, "
                    f"but the spins are {allowed[0]} to {allowed[-1]}"
                )
            row[k] = spins.rank(spin)
    return edges


def read_grid(lattice: ModelLattice, vertical: Unchecked, horizontal: Unchecked, marks: Unchecked) -> DenseState:
    """Read spins as a user writes them, and validate them."""
    n, width = len(lattice.top), lattice.width
    given = marks if isinstance(marks, (set, frozenset)) else sequence(marks, "marks")
    marked = tuple(sorted({integer(i, "a marked U-turn") for i in given}))
    if not set(marked) <= set(range(1, n + 1)):
        raise ValueError(f"the marks must be among the U-turns 1 to {n}, not {list(marked)}")
    grid = DenseState(
        _read_edges(lattice, vertical, "vertical", 2 * n + 1, width),
        _read_edges(lattice, horizontal, "horizontal", 2 * n, width + 1),
        marked,
    )
    _check_vertices(lattice, grid)
    _check_boundary(lattice, grid)
    count = len([i for i in range(1, n + 1) if i in marked or not grid.turn(i)[0]])
    if lattice.parity not in (None, count % 2):
        needed = "odd" if lattice.parity else "even"
        raise ValueError(f"the number of U-turns that are empty or marked must be {needed}, not {count}")
    return grid


def _check_row(weights: ModelWeights, grid: DenseState, row: int, admissible: Container[Vector], name: str) -> None:
    for k, key in enumerate(grid.vertices(row)):
        if key not in admissible:
            raise ValueError(
                f"the vertex in row {row} ({name}), column {grid.width - 1 - k} is not "
                f"admissible: (left, top, right, bottom) = {tuple(map(weights.spins.name, key))}"
            )


def _check_vertices(lattice: ModelLattice, grid: DenseState) -> None:
    """Name the first vertex or U-turn, from the top, whose weight is zero."""
    weights = lattice.weights
    (gamma, delta), cuts = weights.rows, grid.route()[0]
    for i in range(1, len(lattice.top) + 1):
        _check_row(weights, grid, 2 * i - 1, gamma, f"Gamma {i}")
        top, bottom, mark = grid.turn(i)
        if (top, bottom, mark) not in turns_between(weights, cuts[3 * i - 3 : 3 * i + 1]):
            spins = weights.spins.name(top), weights.spins.name(bottom)
            how = " with a mark" if mark else ""
            if (top, bottom, mark) in weights.turns:
                how += " in its surroundings"
            raise ValueError(f"U-turn {i} is not admissible{how}: (top, bottom) = {spins}")
        _check_row(weights, grid, 2 * i, delta, f"Delta {i}")


def boundary_of(lattice: ModelLattice) -> dict[str, list[int]]:
    """The ranks of the spins on the three sides of a lattice."""
    colors = dict(lattice.top)
    return {
        "top": [colors.get(column, 0) for column in reversed(range(lattice.width))],
        "left": [spin for color in lattice.exits or () for spin in (0, color)],
        "bottom": [0] * lattice.width,
    }


def _check_boundary(lattice: ModelLattice, grid: DenseState) -> None:
    found = {"top": grid.vertical[0], "left": [row[0] for row in grid.horizontal], "bottom": grid.vertical[-1]}
    for side, wanted in boundary_of(lattice).items():
        if found[side] != wanted:
            needed, given = (list(map(lattice.weights.spins.name, spins)) for spins in (wanted, found[side]))
            raise ValueError(f"the {side} boundary must be {needed}, not {given}")
