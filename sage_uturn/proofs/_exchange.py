"""
The train argument on any grid.

Two neighbouring rows change places, or two neighbouring pairs of rows with their U-turns. Each step is summed from
its own diagram, and the partition functions in the conclusion come from the engine.
"""

from collections.abc import Mapping, Sequence
from math import prod

from ..algebra import Evidence
from ..algebra.fields import bare, cleared, monic, move, names_in
from ..algebra.values import require_known
from ..diagrams import Description, Diagram, EdgeSpins, Grid, Place, Strand
from ..diagrams.parts import UTurn
from ..equations import crossing_kernel
from ..equations.result import CheckResult, Coverage
from ..equations.solver import NoRMatrixError
from ..support.aliases import IntegerLike, Label, RationalFunction, RingElement
from ..support.arguments import integer
from ..support.coefficients import common_factor, exact_quotient
from ..support.identity import Identity
from ..transfer import Edge, ListedTensor, Tensor
from ..vertex import TableOnSpins, TableTensor
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from .argument import Argument, argument_of

# The crossings on the left and on the right of the columns, among the rows concerned, numbered from 0.
STEPS_WITH_U_TURNS = {
    "double R-matrix attached": ((1, 0, 2, 1), ()),
    "three R-matrices passed right": ((1,), (0, 2, 1)),
    "reflection equation": ((1,), (0, 0, 1)),
    "unitarity": ((1,), (1,)),
    "R-matrix passed back": ((1, 1), ()),
    "weak unitarity": ((), ()),
}
_STEPS_WITHOUT = {"R-matrix attached": ((0,), ()), "R-matrix passed right": ((), (0,))}
_OUTER_PATHS = 3  # An R-matrix is solved for so many, and the steps then test it on the whole grid.

_Terms = list[tuple[RationalFunction, str, Description]]  # Coefficients, and names and grids of partition functions.


class Train:
    """
    The argument that exchanges the units i and i + 1 of a grid.

    If the columns change the R-matrices, those on their ``right`` are given apart. The ``note`` says whose they are.
    """

    def __init__(
        self,
        grid: Grid,
        i: IntegerLike,
        r_matrices: Mapping[str, RMatrix | None],
        right: Mapping[str, RMatrix] | None = None,
        note: str = "",
    ) -> None:
        self._grid, d = grid, grid.description
        self._i = i = integer(i, "i")
        if any(place.side != "right" or not isinstance(node, UTurn) for place, node in grid.outer.items()):
            raise ValueError("the train argument takes no weighted ends, and U-turns only on the right")
        if not 1 <= i < len(d.right):
            raise ValueError(f"i must be from 1 to {len(d.right) - 1}, as the model has {len(d.right)} rows or pairs")
        is_turn = [isinstance(end, UTurn) for end in d.right]
        if is_turn[i - 1] != is_turn[i]:
            raise ValueError("a pair of rows with a U-turn cannot change places with a single row")
        self._has_turns = is_turn[i]
        first = sum(2 if turn else 1 for turn in is_turn[: i - 1])  # The number of rows above those concerned.
        self._rows = range(first, first + (4 if self._has_turns else 2))
        if any(end is None for row in self._rows for end in (d.left[row], d.ends("right")[row])):
            raise ValueError("the rows that change places must end in given spins, not in sums")
        own_or_papers("atom", **r_matrices)  # It validates them.
        self._given = {R_MATRIX_TYPES[name]: R for name, R in r_matrices.items() if R is not None}
        self._spins, self._field = EdgeSpins(d.horizontal, d.vertical), self._grid.field
        kinds = [f"{kind}{k}" for k, turn in enumerate(is_turn, 1) for kind in ("ΓΔ" if turn else "Γ")]
        self._strands = [Strand(kind, self._value(row, "z"), (), self._shown(kind)) for row, kind in enumerate(kinds)]
        self._tables: dict[str, list[Tensor]] = {
            kind: [self._grid[Place(row, k)] for k in range(d.width)] for row, kind in enumerate(kinds)
        }
        self._on_right = {R_MATRIX_TYPES[name]: R for name, R in (right or {}).items()}
        self._crossings: dict[tuple[int, int, bool], Tensor] = {}
        self._was_solved, self._note = False, note
        half = len(self._rows) // 2
        self._swapped = [*range(first), *self._rows[half:], *self._rows[:half], *range(self._rows.stop, len(kinds))]
        self._steps = STEPS_WITH_U_TURNS if self._has_turns else _STEPS_WITHOUT

    def argument(self) -> Argument:
        """Sum each step, and draw the conclusion."""
        left = self._grid.description.left
        diagrams = [self._crossed_grid(*sides) for sides in self._steps.values()]
        steps = [(diagram, self._boundary(diagram, left)) for diagram in diagrams]
        factors = self._factors()
        return argument_of(list(self._steps), steps, factors, self._conclusion(factors), self._in_ring)

    def _shown(self, kind: str) -> str:
        """What a picture calls a row."""
        return kind

    def _factors(self) -> list[RationalFunction]:
        return [1, self._alpha(), self._beta(), 1, self._gamma()] if self._has_turns else [1]

    def _value(self, row: int, name: str) -> RationalFunction:
        """The value that a parameter has in a row, or zero if the row does not depend on it."""
        (image,) = self._grid.values_at(Place(row, 0)).images([name]).values()
        is_known = set(map(bare, names_in(image))) <= set(map(bare, self._grid.names))
        return move(image, self._field) if is_known else self._field.zero()

    def _images(self, R: TableOnSpins, lower: int, upper: int) -> dict[str, RationalFunction]:
        """The values in a user's R-matrix: t_i is the t of the lower row, and t_j that of the upper one."""
        d = self._grid.description
        stems = {name: name[:-2] if name.endswith(("_i", "_j")) else name for name in R.names}
        known = ["z", *self._grid.names, *(name for row in (lower, upper) for name in d.table(row, 0).parameters())]
        require_known(stems.values(), known, "the model")
        return {name: self._value(upper if name.endswith("_j") else lower, stem) for name, stem in stems.items()}

    def _own_crossing(self, R: RMatrix, lower: int, upper: int) -> Tensor:
        table = self._spins.on_spins(R)
        return TableTensor(table, self._field, self._images(table, lower, upper))

    def _solved_crossing(self, lower: int, upper: int) -> Tensor:
        """The R-matrix of two rows, at their values, that passes through every column."""
        d, strands = self._grid.description, (self._strands[lower], self._strands[upper])
        columns = {}
        for k, spins in enumerate(d.vertical):
            vertices = {strand.kind: self._tables[strand.kind][k] for strand in strands}
            bound = None if spins.is_finite() else _OUTER_PATHS
            columns[tuple(map(Identity, vertices.values()))] = vertices, EdgeSpins(d.horizontal, [spins], bound)
        kernel = crossing_kernel(*strands, columns.values())
        if len(kernel) != 1 or (d.horizontal.empty,) * 4 not in kernel[0]:
            names = {pair: name for name, pair in R_MATRIX_TYPES.items()}
            raise NoRMatrixError(
                f"rows {lower + 1} and {upper + 1} have no single R-matrix with a non-zero all-empty entry, as the "
                f"kernel has dimension {len(kernel)}; give one as {names[strands[0].kind[0] + strands[1].kind[0]]}="
            )
        self._was_solved = True
        return ListedTensor(kernel[0], self._field, [d.horizontal] * 4)

    def _crossing(self, lower: int, upper: int, on_right: bool) -> Tensor:
        """The weights with which two rows cross, on the left of the columns or on their right."""
        pair = self._strands[lower].kind[0] + self._strands[upper].kind[0]
        key = lower, upper, on_right and pair in self._on_right
        if key not in self._crossings:
            R = self._on_right[pair] if key[2] else self._given.get(pair)
            found = self._solved_crossing(lower, upper) if R is None else self._own_crossing(R, lower, upper)
            self._crossings[key] = found
        return self._crossings[key]

    def _crossed(
        self, rows: Sequence[int], *crossings: int, on_right: bool = False, diagram: Diagram | None = None
    ) -> tuple[Diagram, list[int]]:
        """Cross some rows, on a new diagram or on one that ends in them; return it with their new order."""
        rows = list(rows)
        diagram = diagram or Diagram([self._strands[row] for row in rows], self._tables, self._spins)
        for k in crossings:
            upper, lower = rows[k : k + 2]
            diagram.cross(k, table=self._crossing(lower, upper, on_right))
            rows[k : k + 2] = lower, upper
        return diagram, rows

    def _closed(self, diagram: Diagram, rows: Sequence[int]) -> Diagram:
        """Give each upper row its own U-turn, wherever it has arrived."""
        for k, row in enumerate(rows):
            if row in self._grid.turns:
                diagram.u_turn(k, self._grid[Place(row, None)])
        return diagram

    def _crossed_grid(self, before: Sequence[int], after: Sequence[int]) -> Diagram:
        """The columns, with crossings before and after them. The last stays with the U-turns if they are corners."""
        first, width = self._rows.start, self._grid.description.width
        kept = int(any(turn.table().sees() for turn in self._grid.turns.values()))
        diagram, rows = self._crossed(self._swapped, *(first + k for k in before))
        diagram, rows = self._crossed(
            rows, *(first + k for k in after), on_right=True, diagram=diagram.columns(width - kept)
        )
        return self._closed(diagram.columns(kept), rows)

    def _alpha(self) -> RationalFunction:
        """The ratio of the two sides of the reflection equation, at the first boundary where it has one."""
        gamma_i, delta_i, gamma_j, delta_j = self._rows
        rows = [gamma_i, gamma_j, delta_j, delta_i]
        sides = (self._closed(*self._crossed(rows, k, 1, on_right=True)) for k in (2, 0))
        left, right = (side.values(side.left, {}) for side in sides)
        both = sorted(set(left) & set(right), key=self._spins.place)
        return monic(left[both[0]] / right[both[0]]) if both else self._field.one()

    def _uncrossed(self, upper: int, lower: int, spins: Sequence[Label], on_right: bool) -> RationalFunction:
        """The weight with which two crossings give these spins back."""
        diagram, _ = self._crossed([upper, lower], 0, 0, on_right=on_right)
        return diagram.value(dict(zip(diagram.left + diagram.right, [*spins, *spins], strict=True)))

    def _beta(self) -> RationalFunction:
        return self._uncrossed(self._rows[2], self._rows[0], [self._spins.horizontal.empty] * 2, on_right=True)

    def _gamma(self) -> RationalFunction:
        middle = self._grid.description.left[self._rows[1] : self._rows[3]]
        return self._uncrossed(self._rows[3], self._rows[0], middle, on_right=False)

    def _boundary(self, diagram: Diagram, left: Sequence[Label]) -> dict[Edge, Label]:
        """The given spins of the model's sides, on the edges of a diagram."""
        d = self._grid.description
        edges = diagram.top + diagram.bottom + diagram.left + diagram.right
        ends = zip(edges, [*d.top, *d.bottom, *left, *d.ends("right")], strict=True)
        return {edge: end for edge, end in ends if end is not None and not isinstance(end, UTurn)}

    def _in_ring(self, value: RationalFunction) -> RingElement:
        """The value in the ring of the model, unless the R-matrices rule that out."""
        value = monic(self._field(value))
        return self._grid.flat_ring(value) if self._grid.flat_ring.holds(value) else value

    def _changed(self, side: str, spins: Sequence[Label], swapped: bool) -> tuple[str, Description]:
        """The grid with other spins at one end of the rows concerned, and the name of its partition function."""
        d, i = self._grid.description, self._i
        ends, place = list(getattr(d, side)), self._rows.start if side == "left" else i - 1
        is_same = ends[place : place + len(spins)] == list(spins)
        ends[place : place + len(spins)] = spins
        changed = d._replace(left=tuple(ends)) if side == "left" else d._replace(right=tuple(ends))
        if swapped:
            turns = (*d.right[: i - 1], d.right[i], d.right[i - 1], *d.right[i + 1 :])
            rows = tuple(d.rows[row] for row in self._swapped)
            changed = changed._replace(rows=rows, right=turns if self._has_turns else changed.right)
        notes = [note for note, applies in ((f"s{i}", swapped), (f"{side} = {ends}", not is_same)) if applies]
        return f"Z({'; '.join(notes)})" if notes else "Z", changed

    def _attached(self) -> Diagram:
        """The crossings of the first step, on the rows concerned alone."""
        crossings, _ = next(iter(self._steps.values()))
        return self._crossed(self._swapped[self._rows.start : self._rows.stop], *crossings)[0]

    def _terms(self, factor: RationalFunction) -> tuple[_Terms, _Terms]:
        """The first step and the last, which comes with this factor, each as a combination of partition functions."""
        d, rows, R = self._grid.description, self._rows, self._attached()

        def through(kept: list[Edge], fixed: list[Edge], spins: Sequence[Label], side: str) -> _Terms:
            weights = R.values(kept, dict(zip(fixed, spins, strict=True)))
            ordered = sorted(weights, key=self._spins.place)
            return [(weights[ends], *self._changed(side, ends, side == "right")) for ends in ordered]

        first = through(R.right, R.left, d.left[rows.start : rows.stop], "left")
        if self._has_turns:
            return first, [(factor, *self._changed("left", [], True))]
        return first, through(R.left, R.right, d.right[self._i - 1 : self._i + 1], "right")

    def _conclusion(self, factors: Sequence[RationalFunction]) -> CheckResult:
        """The equation between partition functions that the steps give, without a common factor."""
        sides = self._terms(prod(factors))
        numerators, _ = cleared({(k, name): c for k in (0, 1) for c, name, _ in sides[k]})
        common = common_factor(list(numerators.values())) or 1
        texts, values = [], []
        for k, terms in enumerate(sides):
            scaled = [(self._field(exact_quotient(numerators[k, name], common)), name, grid) for _, name, grid in terms]
            texts.append(" + ".join(name if c == 1 else f"({c}) {name}" for c, name, _ in scaled) or "0")
            values.append(self._in_ring(sum((c * self._summed(grid) for c, _, grid in scaled), self._field.zero())))
        left, right = values
        boundary = self._grid.description.left
        failures = {boundary: (left, right)} if left != right else {}
        problem = None if left or right else "both sides are zero"
        solved = "with R-matrices solved from the rows" if self._was_solved else ""
        coverage = Coverage(self._spins.colors()).noting(solved, self._note)
        spectral, doubtful = self._grid.spectral_parameters()
        evidence = Evidence(list(failures.values()), False, spectral, doubtful=doubtful)
        name = f"Functional equation {texts[0]} = {texts[1]}"
        return CheckResult(name, 1, failures, boundary, left, right, coverage, problem, evidence)

    def _summed(self, description: Description) -> RationalFunction:
        grid = self._grid if description == self._grid.description else Grid(description)
        return move(grid.flat_ring.in_field(grid.planner.total(grid.flat_ring)), self._field)
