"""
The one evaluator of diagrams.

A diagram is a bundle of horizontal strands read from left to right: they cross each other, are
crossed by columns, and may end in U-turns. Its value is a sum over the spins of its inner edges.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

from ..algebra.fields import cleared, monic, move
from ..drawing import UNKNOWN, Canvas, Spin, Text, formula
from ..drawing.picture import Picture
from ..support.aliases import Key, Label, Poly, RationalFunction, Unchecked
from ..support.identity import Identity, distinct
from ..support.limits import require_within
from ..support.polynomials import check_product, without_overflow
from ..vertex.k_matrix import KMatrix
from ..vertex.table import WeightTable
from ._edges import OwnSpins, Spins, Weights

Edge = Hashable
Images = tuple[tuple[str, RationalFunction], ...]


class Strand(NamedTuple):
    r"""
    A row: its ``kind``, by which its L- and R-matrices are found, and its spectral ``parameter``.

    ``carried`` are the names and values of its other parameters, which it takes through every crossing.

    EXAMPLES::

        sage: from sage_uturn.diagrams._diagram import Strand
        sage: Strand('A', 2).kind
        'A'
    """

    kind: str
    parameter: RationalFunction
    carried: Images = ()

    def images(self, end: str = "") -> Images:
        """Return all its parameters, with this ``end`` on their names."""
        return tuple((name + end, value) for name, value in (("z", self.parameter), *self.carried))


class _Node(NamedTuple):
    cell: str
    x: int
    row: int
    table: Unchecked
    parameters: Images
    edges: tuple[Edge, ...]


def _picker(positions: Sequence[int]) -> Callable[[Key], Key]:
    """The function that takes the spins in these positions, as a tuple."""
    if len(positions) > 1:
        return itemgetter(*positions)
    return lambda spins: tuple(spins[k] for k in positions)


class Diagram:
    r"""
    Some ``strands``, from the top, on which ``cross``, ``columns`` and ``u_turns`` build from left to right.

    ``tables`` holds L-matrices by a strand's kind, R-matrices by the two kinds joined, and the K-matrix under
    ``'K'``. An L-matrix may be a list, with one for each column. The edges carry these ``spins``. Rows are numbered
    from 0, and the lists ``left``, ``right``, ``top`` and ``bottom`` hold the outer edges.

    Here a path crosses two columns of one row.

    EXAMPLES::

        sage: from sage_uturn.diagrams._diagram import Diagram, Strand
        sage: from sage_uturn.diagrams._edges import Spins
        sage: from sage_uturn import LMatrix
        sage: z = LMatrix.gamma().base_ring().gen()
        sage: row = Diagram([Strand('A', z)], {'A': LMatrix.gamma()}, Spins(1)).columns(2)
        sage: row.value({**dict.fromkeys(row.top + row.bottom, 0), row.left[0]: 1})
        z^2
    """

    def __init__(self, strands: Sequence[Strand], tables: Mapping[str, Unchecked], spins: Spins | OwnSpins) -> None:
        self.tables, self.spins = tables, spins
        self.field = strands[0].parameter.parent()
        self._entering, self._strands = list(strands), list(strands)
        self._nodes: list[_Node] = []
        self._wires: list[tuple[int, int, Edge]] = []
        self._x = 0
        self._columns: dict[Edge, int] = {}  # Of each vertical edge.
        self._last_column: list[Edge] = []
        self.left: list[Edge] = [("left", row) for row in range(len(strands))]
        self.right = list(self.left)
        self.top: list[Edge] = []
        self.bottom: list[Edge] = []

    def cross(self, *rows: int) -> "Diagram":
        """Cross each of these ``rows`` with the one below it, in turn."""
        for row in rows:
            upper, lower = self._strands[row : row + 2]
            nw, sw = self.right[row : row + 2]
            self._wires += [(self._x, k, edge) for k, edge in enumerate(self.right) if k not in (row, row + 1)]
            self.right[row : row + 2] = ne, se = ("row", self._x, row), ("row", self._x, row + 1)
            self._strands[row : row + 2] = lower, upper
            table, parameters = self.tables[lower.kind + upper.kind], lower.images("_i") + upper.images("_j")
            self._nodes.append(_Node("crossing", self._x, row, table, parameters, (sw, nw, ne, se)))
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
                table = self.tables[strand.kind]
                table = table[len(self.top)] if isinstance(table, list) else table
                self._nodes.append(_Node("vertex", self._x, row, table, strand.images(), edges))
                self.right[row] = edges[2]
            self._columns.update(dict.fromkeys(vertical, len(self.top)))
            self._last_column = list(vertical)
            self.top.append(vertical[0])
            self.bottom.append(vertical[-1])
            self._x += 2
        return self

    def u_turns(self, *tables: WeightTable) -> "Diagram":
        """
        Close each pair of rows, at the parameter of the upper one: by its own of the ``tables``, if these
        are given.
        """
        for pair, table in enumerate(tables or [self.tables["K"]] * (len(self.right) // 2)):
            self.u_turn(2 * pair, table)
        self.right = []
        return self

    def u_turn(self, row: int, table: Weights) -> "Diagram":
        """Join a ``row`` to the one below it by a ``table``, at the parameters of the upper one."""
        edges = tuple(self.right[row : row + 2])
        if isinstance(table, KMatrix) and table.sees():
            if "T" in table.sees():
                raise ValueError("tightness is not local, so this U-turn has no local equation; use the signed one")
            if not self._last_column:
                raise ValueError("this U-turn sees its foot, which is in column 0; use check_corner_reflection")
            edges += (self._last_column[row + 2],)
        self._nodes.append(_Node("u_turn", self._x, row, table, self._strands[row].images(), edges))
        return self

    def column_of(self, edge: Edge) -> int | None:
        """Return the column of an ``edge``, from 0 at the left, or ``None`` if it is horizontal."""
        return self._columns.get(edge)

    def _entries(self, node: _Node, tops: Collection[Label] | None) -> dict[Key, RationalFunction]:
        if node.cell == "u_turn" and len(node.edges) == 3:
            # The foot of a corner is its third edge.
            tables = {foot: node.table.at(E=foot == self.spins.empty()) for foot in self.spins.horizontal()}
            return {(*key, foot): w for foot, K in tables.items() for key, w in self.spins.entries(K).items()}
        if node.cell != "vertex":
            return self.spins.entries(node.table)
        return self.spins.vertices(node.table, self._columns[node.edges[1]], tops, node.edges[3] in self.bottom)

    def _tensor(self, node: _Node, tops: Collection[Label] | None) -> tuple[dict[Key, Poly], Poly]:
        """Polynomial entries and their common denominator: sums of fractions are slow."""
        entries = self._entries(node, tops)
        images = dict(node.parameters) if isinstance(node.table, WeightTable) else {}
        numerators, denominator = cleared({value: move(value, self.field, **images) for value in set(entries.values())})
        return {key: numerators[value] for key, value in entries.items() if numerators[value]}, denominator

    def _in_summing_order(self) -> list[_Node]:
        """Row by row, which keeps few edges open at a time."""
        start = min((node.x for node in self._nodes if node.cell == "vertex"), default=self._x + 1)
        last = {edge: node.row for node in self._nodes if node.cell == "vertex" for edge in node.edges}
        places = []
        for node in self._nodes:
            row = -1 if node.x < start else node.row
            if node.x >= start and node.cell != "vertex":
                row = max(last.get(edge, 0) for edge in node.edges)
                last.update(dict.fromkeys(node.edges, row))
            places.append((row, node.x, node.row))
        return [self._nodes[k] for k in sorted(range(len(places)), key=places.__getitem__)]

    def polynomials(self, kept: Sequence[Edge], fixed: Mapping[Edge, int]) -> tuple[dict[Key, Poly], Poly]:
        """
        Return the numerators of :meth:`values` for the ``kept`` and ``fixed`` edges, and their common
        denominator.
        """
        with without_overflow():
            return self._summed(kept, fixed)

    def _summed(self, kept: Sequence[Edge], fixed: Mapping[Edge, int]) -> tuple[dict[Key, Poly], Poly]:
        """
        Multiply in one cell at a time.

        The partial sums are indexed by the spins on the *active* edges: those that are kept, or that a later
        cell still needs. Any other edge is summed over as soon as its last cell is in.
        """
        nodes, tensors = self._in_summing_order(), {}
        last_use = {edge: k for k, node in enumerate(nodes) for edge in node.edges}
        denominator = self.field.ring().one()
        sums: dict[Key, Poly] = {(): denominator}
        active: list[Edge] = []
        factors: list[list[Poly]] = []
        for k, node in enumerate(nodes):
            label: tuple[Hashable, ...] = Identity(node.table), node.parameters
            tops = None
            if node.cell == "vertex" and isinstance(self.spins, OwnSpins):
                # There may be infinitely many spins, so we ask only for those that arrive from above.
                top = node.edges[1]
                arriving = frozenset(spins[active.index(top)] for spins in sums) if top in active else None
                tops = frozenset([fixed[top]]) if top in fixed else arriving
                label += tops, node.edges[3] in self.bottom
            if label not in tensors:
                tensors[label] = self._tensor(node, tops)
            entries, factor = tensors[label]
            factors.append(distinct([factor, *entries.values()]) if entries else [])
            denominator *= factor
            shared = [edge for edge in node.edges if edge in active]
            of_node, of_sum = (_picker([edges.index(e) for e in shared]) for edges in (node.edges, active))
            pinned = [(j, fixed[edge]) for j, edge in enumerate(node.edges) if edge in fixed]
            matches = defaultdict(list)
            for key, value in entries.items():
                if all(key[j] == spin for j, spin in pinned):
                    matches[of_node(key)].append((key, value))
            joined = [*active, *node.edges]
            active = [edge for edge in dict.fromkeys(joined) if edge in kept or last_use[edge] > k]
            remaining = _picker([joined.index(edge) for edge in active])
            updated: dict[Key, Poly] = {}
            for spins, total in sums.items():
                for key, value in matches.get(of_sum(spins), ()):
                    target = remaining(spins + key)
                    updated[target] = updated[target] + total * value if target in updated else total * value
                # An entry here is a polynomial, some twenty times the size of a transition.
                require_within("transitions", 20 * len(updated), "summing the diagram takes the room of {} transitions")
            sums = {spins: total for spins, total in updated.items() if total}
        check_product(factors)
        in_order = _picker([active.index(edge) for edge in kept])
        return {in_order(spins): total for spins, total in sums.items()}, denominator

    def values(self, kept: Sequence[Edge], fixed: Mapping[Edge, int]) -> dict[Key, RationalFunction]:
        """Return the non-zero values by the spins on the ``kept`` edges, with the spins of the ``fixed`` ones given."""
        sums, denominator = self.polynomials(kept, fixed)
        return {spins: monic(self.field(total) / denominator) for spins, total in sums.items()}

    def value(self, fixed: Mapping[Edge, int]) -> RationalFunction:
        """Return the sum over the spins of all edges but the ``fixed`` ones."""
        return self.values((), fixed).get((), self.field.zero())

    def pictures(self, fixed: Mapping[Edge, int]) -> list[Picture]:
        """
        Return a picture of each admissible way to complete the ``fixed`` spins, or of these alone if there
        is none.
        """
        edges = list(dict.fromkeys(edge for node in self._nodes for edge in node.edges))
        order = self.spins.place if isinstance(self.spins, OwnSpins) else None
        fillings = [
            dict(zip(edges, spins, strict=True)) for spins in sorted(self.polynomials(edges, fixed)[0], key=order)
        ]
        return [self.picture({**filling, **fixed}) for filling in fillings or [{}]]

    def picture(self, filling: Mapping[Edge, int]) -> Picture:
        """Return the diagram with the spins of a ``filling`` of some of its edges."""

        def spin(edge: Edge) -> Spin | None:
            return self.spins.look(filling[edge], self.column_of(edge)) if edge in filling else UNKNOWN

        canvas = Canvas()
        for node in self._nodes:
            edges = node.edges[:2] if node.cell == "u_turn" else node.edges
            getattr(canvas, node.cell)(node.x, -2 * node.row, list(map(spin, edges)))
        for x, row, edge in self._wires:
            canvas.wire(x, -2 * row, spin(edge))
        for row, (kind, parameter, _) in enumerate(self._entering):
            name = re.sub(r"(\d+)", r"_{\1}", kind).replace("Γ", r"\Gamma").replace("Δ", r"\Delta")
            value = formula(parameter)
            canvas.note(-0.9, -2 * row, Text(f"{name}({value.latex})", f"{kind}({value.plain})"), side=-1)
        return canvas.picture()
