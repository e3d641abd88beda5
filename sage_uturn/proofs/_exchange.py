"""
The train argument on any grid.

Two neighbouring rows change places, or two neighbouring pairs of rows with their U-turns. Each step is summed from
its own diagram, and the partition functions in the conclusion come from the engine.
"""

from collections.abc import Mapping, Sequence
from math import prod

from ..algebra.fields import bare, cleared, monic, move, names_in
from ..algebra.values import require_known
from ..diagrams import Diagram, Edge, OwnSpins, Strand
from ..diagrams.parts import UTurn
from ..equations import crossing_kernel
from ..equations.result import CheckResult, Coverage
from ..equations.solver import NoRMatrixError
from ..lattice.vertex_model import VertexModel
from ..support.aliases import IntegerLike, Label, Plain, RationalFunction, RingElement, Unchecked
from ..support.arguments import integer
from ..support.coefficients import common_factor, exact_quotient
from ..support.identity import Identity
from ..transfer import Place
from ..vertex import Site, TableOnSpins
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers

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

_Terms = list[tuple[RationalFunction, str, VertexModel]]  # Coefficients, and names and models of partition functions.


class Train:
    """
    The ``names``, ``steps`` and ``factors`` of the argument that exchanges the units i and i + 1 of a model.

    If the columns change the R-matrices, those on their ``right`` are given apart. The ``note`` says whose they are.
    """

    def __init__(
        self,
        model: VertexModel,
        i: IntegerLike,
        r_matrices: Mapping[str, RMatrix | None],
        right: Mapping[str, RMatrix] | None = None,
        note: str = "",
    ) -> None:
        self._model, self._sites, d = model, model._sites(), model._description
        self._i = i = integer(i, "i")
        if not 1 <= i < len(d.right):
            raise ValueError(f"i must be from 1 to {len(d.right) - 1}, as the model has {len(d.right)} rows or pairs")
        is_turn = [isinstance(end, UTurn) for end in d.right]
        if is_turn[i - 1] != is_turn[i]:
            raise ValueError("a pair of rows with a U-turn cannot change places with a single row")
        if any(turn.table().sees() for turn in d.turns().values()):
            raise ValueError("with corners, the train argument is only for a UTurnModel")
        self._has_turns, first = is_turn[i], i - 1 + sum(is_turn[: i - 1])
        self._rows = range(first, first + (4 if self._has_turns else 2))
        if any(end is None for row in self._rows for end in (d.left[row], d.right_ends()[row])):
            raise ValueError("the rows that change places must end in given spins, not in sums")
        own_or_papers("atom", **r_matrices)  # It validates them.
        self._given = {R_MATRIX_TYPES[name]: R for name, R in r_matrices.items() if R is not None}
        self._spins, self._field = OwnSpins(d.horizontal, d.vertical), self._sites.field
        kinds = [f"{kind}{k}" for k, turn in enumerate(is_turn, 1) for kind in ("ΓΔ" if turn else "Γ")]
        self._strands = [Strand(kind, self._value(row, "z")) for row, kind in enumerate(kinds)]
        self._tables: dict[str, Unchecked] = {
            kind: [self._sites[Place(row, k)] for k in range(len(d.top))] for row, kind in enumerate(kinds)
        }
        self._on_right = {R_MATRIX_TYPES[name]: R for name, R in (right or {}).items()}
        self._crossings: dict[tuple[int, int, bool], Plain] = {}
        self._was_solved, self._note = False, note
        half = len(self._rows) // 2
        self._swapped = [*range(first), *self._rows[half:], *self._rows[:half], *range(self._rows.stop, len(kinds))]
        steps = STEPS_WITH_U_TURNS if self._has_turns else _STEPS_WITHOUT
        self.names, self.steps = list(steps), [(self._grid(*sides), list(d.left)) for sides in steps.values()]
        self.factors = [1, self._alpha(), self._beta(), 1, self._gamma()] if self._has_turns else [1]

    def _value(self, row: int, name: str) -> RationalFunction:
        """The value that a parameter has in a row, or zero if the row does not depend on it."""
        (image,) = self._sites.values_at(Place(row, 0)).images([name]).values()
        is_known = set(map(bare, names_in(image))) <= set(map(bare, self._sites.names))
        return move(image, self._field) if is_known else self._field.zero()

    def _own_crossing(self, R: RMatrix, lower: int, upper: int) -> Site:
        """A user's R-matrix: t_i is the t of the lower row, and t_j that of the upper one."""
        d = self._model._description
        table = TableOnSpins(R, (d.horizontal,) * 4)
        stems = {name: name[:-2] if name.endswith(("_i", "_j")) else name for name in table.names}
        known = ["z", *self._sites.names, *(name for row in (lower, upper) for name in d.table(row, 0).parameters())]
        require_known(stems.values(), known, "the model")
        images = {name: self._value(upper if name.endswith("_j") else lower, stem) for name, stem in stems.items()}
        return Site(table, self._field, images)

    def _solved_crossing(self, lower: int, upper: int) -> Plain:
        """The R-matrix of two rows, at their values, that passes through every column."""
        d, strands = self._model._description, (self._strands[lower], self._strands[upper])
        columns = {}
        for k, spins in enumerate(d.vertical):
            sites = {strand.kind: self._tables[strand.kind][k] for strand in strands}
            bound = None if spins.is_finite() else _OUTER_PATHS
            columns[tuple(map(Identity, sites.values()))] = sites, OwnSpins(d.horizontal, [spins], bound)
        kernel = crossing_kernel(*strands, columns.values())
        if len(kernel) != 1 or (d.horizontal.empty,) * 4 not in kernel[0]:
            names = {pair: name for name, pair in R_MATRIX_TYPES.items()}
            raise NoRMatrixError(
                f"rows {lower + 1} and {upper + 1} have no single R-matrix with a non-zero all-empty entry, as the "
                f"kernel has dimension {len(kernel)}; give one as {names[strands[0].kind[0] + strands[1].kind[0]]}="
            )
        self._was_solved = True
        return kernel[0]

    def _crossing(self, lower: int, upper: int, on_right: bool) -> Plain:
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
            # A crossing takes the table that stands under its two kinds when it is made.
            self._tables[self._strands[lower].kind + self._strands[upper].kind] = self._crossing(lower, upper, on_right)
            diagram.cross(k)
            rows[k : k + 2] = lower, upper
        return diagram, rows

    def _closed(self, diagram: Diagram, rows: Sequence[int]) -> Diagram:
        """Give each upper row its own U-turn, wherever it has arrived."""
        for k, row in enumerate(rows):
            if row in self._sites.turns:
                diagram.u_turn(k, self._sites[Place(row, None)])
        return diagram

    def _grid(self, before: Sequence[int], after: Sequence[int]) -> Diagram:
        first = self._rows.start
        diagram, rows = self._crossed(self._swapped, *(first + k for k in before))
        diagram.columns(len(self._model._description.top))
        return self._closed(*self._crossed(rows, *(first + k for k in after), on_right=True, diagram=diagram))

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
        return self._uncrossed(self._rows[2], self._rows[0], [self._spins.empty()] * 2, on_right=True)

    def _gamma(self) -> RationalFunction:
        middle = self._model._description.left[self._rows[1] : self._rows[3]]
        return self._uncrossed(self._rows[3], self._rows[0], middle, on_right=False)

    def boundary(self, diagram: Diagram, left: Sequence[Label]) -> dict[Edge, Label]:
        """The given spins of the model's sides, on the edges of a diagram."""
        d = self._model._description
        edges = diagram.top + diagram.bottom + diagram.left + diagram.right
        ends = zip(edges, [*d.top, *d.bottom, *left, *d.right_ends()], strict=True)
        return {edge: end for edge, end in ends if end is not None and not isinstance(end, UTurn)}

    def value(self, diagram: Diagram, left: Sequence[Label]) -> RationalFunction:
        return diagram.value(self.boundary(diagram, left))

    def in_ring(self, value: RationalFunction) -> RingElement:
        """The value in the ring of the model, unless the R-matrices rule that out."""
        value = monic(self._field(value))
        return self._model._flat_ring()(value) if self._model._flat_ring().holds(value) else value

    def _changed(self, side: str, spins: Sequence[Label], swapped: bool) -> tuple[str, VertexModel]:
        """The model with other spins at one end of the rows concerned, and the name of its partition function."""
        d, i = self._model._description, self._i
        ends, place = list(getattr(d, side)), self._rows.start if side == "left" else i - 1
        is_same = ends[place : place + len(spins)] == list(spins)
        ends[place : place + len(spins)] = spins
        changed = d._replace(left=tuple(ends)) if side == "left" else d._replace(right=tuple(ends))
        if swapped:
            turns = (*d.right[: i - 1], d.right[i], d.right[i - 1], *d.right[i + 1 :])
            rows = tuple(d.rows[row] for row in self._swapped)
            changed = changed._replace(rows=rows, right=turns if self._has_turns else changed.right)
        notes = [f"s{i}"] * swapped + [f"{side} = {ends}"] * (not is_same)
        return f"Z({'; '.join(notes)})" if notes else "Z", VertexModel._of_description(changed)

    def _terms(self) -> tuple[_Terms, _Terms]:
        """The first step and the last, each as a combination of partition functions."""
        d, rows = self._model._description, self._rows
        crossings = next(iter((STEPS_WITH_U_TURNS if self._has_turns else _STEPS_WITHOUT).values()))[0]
        R, _ = self._crossed(self._swapped[rows.start : rows.stop], *crossings)

        def through(kept: list[Edge], fixed: list[Edge], spins: Sequence[Label], side: str) -> _Terms:
            weights = R.values(kept, dict(zip(fixed, spins, strict=True)))
            ordered = sorted(weights, key=self._spins.place)
            return [(weights[ends], *self._changed(side, ends, side == "right")) for ends in ordered]

        first = through(R.right, R.left, d.left[rows.start : rows.stop], "left")
        if self._has_turns:
            return first, [(prod(self.factors), *self._changed("left", [], True))]
        return first, through(R.left, R.right, d.right[self._i - 1 : self._i + 1], "right")

    def conclusion(self) -> CheckResult:
        """The equation between partition functions that the steps give, without a common factor."""
        sides = self._terms()
        numerators, _ = cleared({(k, name): c for k in (0, 1) for c, name, _ in sides[k]})
        common = common_factor(list(numerators.values())) or 1
        texts, values = [], []
        for k, terms in enumerate(sides):
            scaled = [
                (self._field(exact_quotient(numerators[k, name], common)), name, model) for _, name, model in terms
            ]
            texts.append(" + ".join(name if c == 1 else f"({c}) {name}" for c, name, _ in scaled) or "0")
            values.append(self.in_ring(sum((c * self._summed(model) for c, _, model in scaled), self._field.zero())))
        left, right = values
        boundary = self._model._description.left
        failures = {boundary: (left, right)} if left != right else {}
        problem = None if left or right else "both sides are zero"
        coverage = Coverage(self._spins.colors).noting(
            "with R-matrices solved from the rows" * self._was_solved, self._note
        )
        spectral, doubtful = self._sites.spectral_parameters()
        evidence = list(failures.values()), False, spectral, False, doubtful
        name = f"Functional equation {texts[0]} = {texts[1]}"
        return CheckResult(name, 1, failures, boundary, left, right, coverage, problem, evidence)

    def _summed(self, model: VertexModel) -> RationalFunction:
        return model._flat_ring().in_field(model.partition_function())
