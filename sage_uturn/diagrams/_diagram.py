"""
Diagrams of strands, of which the equations and the arguments are made.

Such a diagram is a bundle of horizontal strands read from left to right: they cross each other, are
crossed by columns, and may end in U-turns. It is a network that can be drawn.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ..drawing import UNKNOWN, Canvas, Spin, Text, formula
from ..drawing.picture import Picture
from ..support.aliases import Entries, Key, Label, RationalFunction
from ..support.identity import distinct
from ..support.signatures import with_keywords
from ..transfer import Edge, Network, Node, Tensor, sums_by_dictionary
from ..vertex import Colors, Looks, TableTensor
from ..vertex.k_matrix import KMatrix
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable
from ._edges import EdgeSpins, Images

Weights = WeightTable | Tensor  # A tensor is already at its values.


class Strand(NamedTuple):
    r"""
    A row: its ``kind``, by which its L- and R-matrices are found, and its spectral ``parameter``.

    ``carried`` are the names and values of its other parameters, which it takes through every crossing. A
    picture shows its ``name``, or else its kind.
    """

    kind: str
    parameter: RationalFunction
    carried: Images = ()
    name: str = ""

    def images(self, end: str = "") -> Images:
        """Return all its parameters, with this ``end`` on their names."""
        return tuple((name + end, value) for name, value in (("z", self.parameter), *self.carried))


class _Cell(NamedTuple):
    """A crossing, a vertex or a U-turn, with its place in the picture and its ``column`` in the grid."""

    kind: str
    x: int
    row: int
    column: int
    table: Weights
    parameters: Images
    edges: tuple[Edge, ...]


class Diagram:
    r"""
    Some ``strands``, from the top, on which ``cross``, ``columns`` and ``u_turns`` build from left to right.

    ``tables`` holds L-matrices by a strand's kind, R-matrices by the two kinds joined, and the K-matrix under
    ``'K'``. An L-matrix may be a list, with one for each column. The edges carry these ``spins``. Rows are numbered
    from 0, and the lists ``left``, ``right``, ``top`` and ``bottom`` hold the outer edges.
    """

    def __init__(
        self, strands: Sequence[Strand], tables: Mapping[str, Weights | list[Tensor]], spins: EdgeSpins
    ) -> None:
        self.tables, self.spins = tables, spins
        self.field = strands[0].parameter.parent()
        self._entering, self._strands = list(strands), list(strands)
        self._cells: list[_Cell] = []
        self._wires: list[tuple[int, int, Edge]] = []
        self._x = 0
        self._columns: dict[Edge, int] = {}  # Of each vertical edge.
        self._last_column: list[Edge] = []
        self.left: list[Edge] = [("left", row) for row in range(len(strands))]
        self.right = list(self.left)
        self.top: list[Edge] = []
        self.bottom: list[Edge] = []

    def _table(self, name: str) -> Weights:
        table = self.tables[name]
        return table[len(self.top)] if isinstance(table, list) else table

    @with_keywords
    def cross(self, *rows: int, table: Weights | None = None) -> "Diagram":
        """Cross each of these ``rows`` with the one below it, in turn: by the ``table`` of their kinds, or another."""
        for row in rows:
            upper, lower = self._strands[row : row + 2]
            nw, sw = self.right[row : row + 2]
            self._wires += [(self._x, k, edge) for k, edge in enumerate(self.right) if k not in (row, row + 1)]
            self.right[row : row + 2] = ne, se = ("row", self._x, row), ("row", self._x, row + 1)
            self._strands[row : row + 2] = lower, upper
            weights, parameters = table or self._table(lower.kind + upper.kind), lower.images("_i") + upper.images("_j")
            self._cells.append(_Cell("crossing", self._x, row, 0, weights, parameters, (sw, nw, ne, se)))
            self._x += 2
        return self

    def straight(self) -> "Diagram":
        """Let every strand run on unchanged."""
        self._wires += [(self._x, row, edge) for row, edge in enumerate(self.right)]
        self._x += 2
        return self

    def columns(self, count: int = 1) -> "Diagram":
        """Let ``count`` columns cross all the rows."""
        for _ in range(count):
            vertical = [("column", self._x, row) for row in range(len(self.right) + 1)]
            for row, strand in enumerate(self._strands):
                edges = self.right[row], vertical[row], ("row", self._x, row), vertical[row + 1]
                table, column = self._table(strand.kind), len(self.top)
                self._cells.append(_Cell("vertex", self._x, row, column, table, strand.images(), edges))
                self.right[row] = edges[2]
            self._columns.update(dict.fromkeys(vertical, len(self.top)))
            self._last_column = list(vertical)
            self.top.append(vertical[0])
            self.bottom.append(vertical[-1])
            self._x += 2
        return self

    def u_turns(self, *tables: Weights) -> "Diagram":
        """
        Close each pair of rows, at the parameter of the upper one: by its own of the ``tables``, if these
        are given.
        """
        for pair, table in enumerate(tables or [self._table("K")] * (len(self.right) // 2)):
            self.u_turn(2 * pair, table)
        self.right = []
        return self

    def u_turn(self, row: int, table: Weights) -> "Diagram":
        """Join a ``row`` to the one below it by a ``table``, at the parameters of the upper one."""
        edges = tuple(self.right[row : row + 2])
        sees = table.sees() if isinstance(table, KMatrix) else ()
        legs = len(table.legs) if isinstance(table, Tensor) else 2 + bool(sees) + ("T" in sees)
        if legs > 3:
            raise ValueError("tightness is not local, so this U-turn has no local equation; use the signed one")
        if legs == 3 and not self._last_column:
            raise ValueError("this U-turn sees its foot, which is in column 0; use check_corner_reflection")
        edges += tuple(self._last_column[row + 2 : row + legs])
        self._cells.append(_Cell("u_turn", self._x, row, len(self.top) - 1, table, self._strands[row].images(), edges))
        return self

    def _in_summing_order(self) -> list[_Cell]:
        """Row by row, which keeps few edges active at a time."""
        start = min((cell.x for cell in self._cells if cell.kind == "vertex"), default=self._x + 1)
        last = {edge: cell.row for cell in self._cells if cell.kind == "vertex" for edge in cell.edges}
        places = []
        for cell in self._cells:
            row = -1 if cell.x < start else cell.row
            if cell.x >= start and cell.kind != "vertex":
                row = max(last.get(edge, 0) for edge in cell.edges)
                last.update(dict.fromkeys(cell.edges, row))
            places.append((row, cell.x, cell.row))
        return [self._cells[k] for k in sorted(range(len(places)), key=places.__getitem__)]

    def _node(self, cell: _Cell) -> Node:
        if isinstance(cell.table, Tensor):
            return Node(cell.table, cell.edges)
        return Node(self.spins.tensor(cell.table, cell.column, self.field, cell.parameters), cell.edges)

    def network(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Network:
        """Return the network in which the ``kept`` edges are open, and the ``fixed`` ones have their spins."""
        paths, outer = self.spins.paths, self.top + self.bottom
        bounded = {edge: self.spins_of(edge).up_to(paths) for edge in outer} if paths else {}
        allowed = bounded | {edge: [spin] for edge, spin in fixed.items()}
        nodes = list(map(self._node, self._in_summing_order()))
        return Network(nodes, {edge: dict.fromkeys(spins) for edge, spins in allowed.items()}, kept)

    def wiring(self) -> list[tuple[Weights, Sequence[Edge]]]:
        """Return the table and the edges of each node."""
        return [(cell.table, cell.edges) for cell in self._cells]

    def spins_of(self, edge: Edge) -> SpinSet:
        """Return the spins of an ``edge``."""
        return self.spins.of_column(self._columns.get(edge))

    def place(self, boundary: Key) -> tuple[int, Key | str]:
        """Return a key that sorts a ``boundary``: the simplest come first."""
        return self.spins.place(boundary)

    def values(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Entries:
        """Return the non-zero values by the spins on the ``kept`` edges, with the spins of the ``fixed`` ones given."""
        if not self._cells:  # The strands only run straight on.
            return dict.fromkeys(product(self.spins.horizontal, repeat=len(kept)), self.field.one())
        return sums_by_dictionary(self.network(kept, fixed))

    def value(self, fixed: Mapping[Edge, Label]) -> RationalFunction:
        """Return the sum over the spins of all edges but the ``fixed`` ones."""
        return self.values((), fixed).get((), self.field.zero())

    def pictures(self, fixed: Mapping[Edge, Label]) -> list[Picture]:
        """
        Return a picture of each admissible way to complete the ``fixed`` spins, or of these alone if there
        is none.
        """
        edges, spins = list(dict.fromkeys(edge for cell in self._cells for edge in cell.edges)), self.spins.horizontal
        order = (lambda key: list(map(spins.position, key))) if isinstance(spins, Colors) else self.spins.place
        found = sorted(self.values(edges, fixed), key=order) if edges else []
        fillings = [dict(zip(edges, key, strict=True)) for key in found]
        return [self.picture({**filling, **fixed}) for filling in fillings or [{}]]

    def picture(self, filling: Mapping[Edge, Label]) -> Picture:
        """Return the diagram with the spins of a ``filling`` of some of its edges."""

        tensors = distinct(self._node(cell).tensor for cell in self._cells if cell.kind == "vertex")
        look = Looks(tensor.keys() for tensor in tensors if isinstance(tensor, TableTensor))

        def spin(edge: Edge) -> Spin | None:
            return look(self.spins_of(edge), filling[edge]) if edge in filling else UNKNOWN

        canvas = Canvas()
        for cell in self._cells:
            edges = cell.edges[:2] if cell.kind == "u_turn" else cell.edges
            getattr(canvas, cell.kind)(cell.x, -2 * cell.row, list(map(spin, edges)))
        for x, row, edge in self._wires:
            canvas.wire(x, -2 * row, spin(edge))
        for row, (kind, parameter, _, shown) in enumerate(self._entering):
            kind = shown or kind
            name = re.sub(r"(\d+)", r"_{\1}", kind).replace("Γ", r"\Gamma").replace("Δ", r"\Delta")
            value = formula(parameter)
            canvas.note(-0.9, -2 * row, Text(f"{name}({value.latex})", f"{kind}({value.plain})"), side=-1)
        return canvas.picture()
