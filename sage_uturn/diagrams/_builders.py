"""
The nodes of a grid and of a triangle.

The place (i, j) is in row i from the top and column j from the left, both from 1. The edge to its right is named
``('h', i, j)``, and the one below it ``('v', i, j)``. An end is named by its side and its row or column, as
``('left', 2)``. Where a gap gives a row or a column two ends on one side, the inner one has its whole place.
"""

from collections.abc import Mapping, Sequence
from numbers import Integral

from ..algebra.values import ProductOfValues, Values
from ..support.aliases import Unchecked
from ..support.arguments import at_least, require_instance, sequence
from ..support.identity import Identity
from ..support.messages import counted
from ..transfer import Edge
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._description import read_columns, require_grid
from .node import Node, _copied
from .parts import Column, Row

Places = Mapping[tuple[int, int], Node]
_STEPS = {"left": (0, -1), "top": (-1, 0), "right": (0, 1), "bottom": (1, 0)}


def _joined(places: Places) -> list[Node]:
    """The vertices at their places, each joined to its neighbours, row by row."""
    outermost: dict[tuple[str, int], tuple[int, int]] = {}
    for i, j in sorted(places):
        outermost.setdefault(("left", i), (i, j))
        outermost.setdefault(("top", j), (i, j))
        outermost["right", i] = outermost["bottom", j] = i, j

    def edge(side: str, i: int, j: int) -> Edge:
        di, dj = _STEPS[side]
        if (i + di, j + dj) in places:
            return "h" if dj else "v", min(i, i + di), min(j, j + dj)
        end = side, i if dj else j
        return end if outermost[end] == (i, j) else (side, i, j)

    return [places[i, j].with_edges((edge(side, i, j) for side in _STEPS), (j, -i)) for i, j in sorted(places)]


def _vertex(table: LMatrix, row: Row, column: Column) -> Node:
    """A table with the values that its row and then its column give it."""
    values = row.given.then(column.given, table.rule().field(1).variable_names()) if column.given else row.given
    return Node(table, range(4), **values.only(["z", *table.parameters(unused=True)]))


def grid_nodes(rows: Unchecked, columns: Unchecked) -> list[Node]:
    """The vertices of some rows, under a number of columns or a list of them."""
    rows = [Row(row) if isinstance(row, LMatrix) else row for row in sequence(rows, "the rows")]
    require_instance(Row, *rows)
    columns = columns if isinstance(columns, Integral) else sequence(columns, "columns, unless it is a number,")
    width = at_least(1, len(columns) if isinstance(columns, list) else columns, "the number of columns")
    require_grid(len(rows), width)
    for i, row in enumerate(rows, 1):
        if isinstance(tables := row.table(), list) and len(tables) != width:
            raise ValueError(f"row {i} has {counted(len(tables), 'place')}, but there are {counted(width, 'column')}")
    columns = read_columns(columns if isinstance(columns, list) else None, rows, width)
    places, known = {}, dict[tuple[int, Identity, Values], Node]()
    for i, row in enumerate(rows, 1):
        for j, column in enumerate(columns, 1):
            if (table := row.table_at(j - 1)) is not None:
                if (key := (i, Identity(table), column.given)) not in known:
                    known[key] = _vertex(table, row, column)
                places[i, j] = known[key]
    return _joined(places)


def triangle_nodes(table: LMatrix, corner: KMatrix, z: Unchecked) -> tuple[list[Node], dict[str, list[Edge]]]:
    """The vertices (i, j) with i < j at z_i z_j, and a corner at z_i in each place (i, i); and the two sides."""
    require_instance(LMatrix, table)
    require_instance(KMatrix, corner)
    z = z if isinstance(z, Integral) else sequence(z, "z, unless it is a number,")
    n = at_least(1, len(z) if isinstance(z, list) else z, "the order of a triangle")
    require_grid(n, (n + 1) // 2)
    given: Sequence[Unchecked] = z if isinstance(z, list) else [f"z{i}" for i in range(1, n + 1)]
    values = {i: Node(corner, "ab", z=value) for i, value in enumerate(given, 1)}

    def down(i: int, j: int) -> Edge:
        return ("v", i, j) if i else ("top", j)

    def across(i: int, j: int) -> Edge:
        return ("h", i, j) if j < n else ("right", i)

    nodes, vertex = [], Node(table, range(4))
    for i in range(1, n + 1):
        nodes.append(values[i].with_edges([down(i - 1, i), across(i, i)], (i, -i)))
        for j in range(i + 1, n + 1):
            edges = across(i, j - 1), down(i - 1, j), across(i, j), down(i, j)
            nodes.append(
                _copied(vertex, edges, (float(j), float(-i)), ProductOfValues(values[i].given, values[j].given))
            )
    return nodes, {"top": [down(0, j) for j in values], "right": [across(i, n) for i in values]}
