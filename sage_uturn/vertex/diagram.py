"""
The one evaluator of diagrams.

A diagram is a bundle of horizontal strands read from left to right: they cross each other, are
crossed by columns, and may end in U-turns. Its value is a sum over the spins of its inner edges.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

from ..drawing import UNKNOWN, Canvas, Spin, Text, formula, numbered_spin
from ..drawing.picture import Picture
from ..support.aliases import Poly, RationalFunction, Ring
from ..support.limits import require_within
from ._patterns import Key
from .fields import cleared, field, monic, move, sort_names
from .table import WeightTable

Edge = Hashable


class Spins(NamedTuple):
    r"""
    The spins of a diagram. Its sums, and L- and R-matrices, use the *ranks* 0 < 1 < ... < ``colors``.

    U-turns and states use *names*. The greatest ``unbarred`` ranks are called n < ... < 1, and those
    below them -1 < ... < -n. Without U-turns, ``unbarred`` is 0 and a name is its rank.

    EXAMPLES::

        sage: from sage_uturn.vertex.diagram import Spins
        sage: [Spins(4, 2).name(rank) for rank in range(5)]
        [0, -1, -2, 2, 1]
    """

    colors: int
    unbarred: int = 0

    @property
    def barred(self) -> int:
        """The number of barred colours."""
        return self.colors - self.unbarred if self.unbarred else 0

    def rank(self, name: int) -> int:
        """Return the rank of the spin with this ``name``."""
        return self.colors + 1 - name if self.unbarred and name > 0 else abs(name)

    def name(self, rank: int) -> int:
        """Return the name of the spin with this ``rank``."""
        if rank <= self.barred:
            return -rank
        return self.colors + 1 - rank if self.unbarred else rank

    def _size_for(self, table: WeightTable) -> int:
        return self.unbarred if table._layout.signed else self.colors

    def entries(self, table: WeightTable) -> dict[Key, RationalFunction]:
        """Return the non-zero weights of a ``table``, by the ranks of their spins."""
        entries = table._source.on(self._size_for(table))
        if not table._layout.signed:
            return entries
        if not self.barred and any(min(key) < 0 for key in entries):
            raise ValueError("this K-matrix has barred colours; an uncoloured one has the entries '0 0' and 'u u'")
        return {tuple(map(self.rank, key)): value for key, value in entries.items()}

    def field(self, spectral: Iterable[str], tables: Iterable[WeightTable]) -> Ring:
        """Return the flat field of some ``spectral`` parameters and of the other parameters of the ``tables``."""
        others = sort_names(name for table in tables for name in table._parameters(self._size_for(table)))
        if clash := set(others) & set(spectral):
            raise ValueError(f"the name {min(clash)} is taken by a spectral parameter; call the row's parameter z")
        return field((*spectral, *others))


class Strand(NamedTuple):
    r"""
    A row: its ``kind``, by which its L- and R-matrices are found, and its spectral ``parameter``.

    EXAMPLES::

        sage: from sage_uturn.vertex.diagram import Strand
        sage: Strand('A', 2).kind
        'A'
    """

    kind: str
    parameter: RationalFunction


class _Node(NamedTuple):
    cell: str
    x: int
    row: int
    table: WeightTable
    parameters: tuple[RationalFunction, ...]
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
    ``'K'``. The edges carry these ``spins``. Rows are numbered from 0, and the lists ``left``, ``right``,
    ``top`` and ``bottom`` hold the outer edges.

    Here a path crosses two columns of one row.

    EXAMPLES::

        sage: from sage_uturn.vertex.diagram import Diagram, Spins, Strand
        sage: from sage_uturn import LMatrix
        sage: z = LMatrix.gamma().base_ring().gen()
        sage: row = Diagram([Strand('A', z)], {'A': LMatrix.gamma()}, Spins(1)).columns(2)
        sage: row.value({**dict.fromkeys(row.top + row.bottom, 0), row.left[0]: 1})
        z^2
    """

    def __init__(self, strands: Sequence[Strand], tables: Mapping[str, WeightTable], spins: Spins) -> None:
        self.tables, self.spins = tables, spins
        self.field = strands[0].parameter.parent()
        self._entering, self._strands = list(strands), list(strands)
        self._nodes: list[_Node] = []
        self._wires: list[tuple[int, int, Edge]] = []
        self._x = 0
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
            table, parameters = self.tables[lower.kind + upper.kind], (lower.parameter, upper.parameter)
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
                self._nodes.append(_Node("vertex", self._x, row, self.tables[strand.kind], (strand.parameter,), edges))
                self.right[row] = edges[2]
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
            row = 2 * pair
            edges = tuple(self.right[row : row + 2])
            self._nodes.append(_Node("u_turn", self._x, row, table, (self._strands[row].parameter,), edges))
        self.right = []
        return self

    def _tensor(self, node: _Node) -> tuple[dict[Key, Poly], Poly]:
        """Polynomial entries and their common denominator: sums of fractions are slow."""
        entries = self.spins.entries(node.table)
        images = dict(zip(node.table._layout.spectral, node.parameters, strict=True))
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
        try:
            return self._summed(kept, fixed)
        except OverflowError:  # The more variables Sage's polynomials have, the fewer bits for each exponent.
            raise ValueError("the exponents in the weights are too large for Sage's polynomials") from None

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
        for k, node in enumerate(nodes):
            label = id(node.table), node.parameters
            if label not in tensors:
                tensors[label] = self._tensor(node)
            entries, factor = tensors[label]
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
        fillings = [dict(zip(edges, spins, strict=True)) for spins in sorted(self.polynomials(edges, fixed)[0])]
        return [self.picture({**filling, **fixed}) for filling in fillings or [{}]]

    def picture(self, filling: Mapping[Edge, int]) -> Picture:
        """Return the diagram with the spins of a ``filling`` of some of its edges."""

        def spin(edge: Edge) -> Spin | None:
            return numbered_spin(self.spins.name(filling[edge])) if edge in filling else UNKNOWN

        canvas = Canvas()
        for node in self._nodes:
            getattr(canvas, node.cell)(node.x, -2 * node.row, [spin(edge) for edge in node.edges])
        for x, row, edge in self._wires:
            canvas.wire(x, -2 * row, spin(edge))
        for row, (kind, parameter) in enumerate(self._entering):
            name, value = {"Γ": r"\Gamma", "Δ": r"\Delta"}.get(kind, kind), formula(parameter)
            canvas.note(-0.9, -2 * row, Text(f"{name}({value.latex})", f"{kind}({value.plain})"), side=-1)
        return canvas.picture()
