"""
Where the edges of a diagram lie, if its vertices stand on a square grid.

A *link* is the place for an edge between two cells of the grid. Rows and columns count from 0 at the top left.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...support.aliases import Array
from ._numbering import ABSENT, NodeArrays

# For each leg of a vertex: whether its link is horizontal, and how far that is from the cell, down and to the right.
_LEGS = {"left": (True, 0, 0), "top": (False, 0, 0), "right": (True, 0, 1), "bottom": (False, 1, 0)}


class OffGridError(ValueError):
    """The diagram is not a part of a square grid."""


class Links(NamedTuple):
    """
    The edge in each ``vertical`` and each ``horizontal`` link, and the vertex in each of the ``cells``, or ``ABSENT``.

    An edge that runs round the outside, as the seam of a cylinder does, is in two links.
    """

    vertical: Array
    horizontal: Array
    cells: Array

    def beside(self, leg: str) -> Array:
        """Return a view with the link at this ``leg`` of each cell."""
        (is_horizontal, down, right), (rows, columns) = _LEGS[leg], self.cells.shape
        return (self.horizontal if is_horizontal else self.vertical)[down : down + rows, right : right + columns]

    def put(self, leg: str, rows: Array | int, columns: Array | int, edges: Array | int) -> None:
        """Put some ``edges`` at this ``leg`` of the cells in these ``rows`` and ``columns``."""
        there = self.beside(leg)[rows, columns]
        if np.any((there != ABSENT) & (there != edges)):
            raise OffGridError("two neighbours in the picture are not joined")
        self.beside(leg)[rows, columns] = edges


def _empty(rows: int, columns: int) -> Links:
    return Links(*(np.full(shape, ABSENT) for shape in ((rows + 1, columns), (rows, columns + 1), (rows, columns))))


def _trimmed(links: Links) -> Links:
    """The same without the outer rows and columns that have no vertex and no corner."""
    left, top, right, bottom = (links.beside(leg) != ABSENT for leg in _LEGS)
    used = (left | right) & (top | bottom)
    (r0, r1), (c0, c1) = (np.flatnonzero(used.any(axis=axis))[[0, -1]] + [0, 1] for axis in (1, 0))
    return Links(links.vertical[r0 : r1 + 1, c0:c1], links.horizontal[r0:r1, c0 : c1 + 1], links.cells[r0:r1, c0:c1])


def links_of(arrays: NodeArrays, places: Mapping[int, tuple[float, float]], sides: Mapping[int, str]) -> Links:
    """
    Return the links of some nodes, whose vertices have these ``places`` (x, y), and whose ends face these ``sides``.

    A corner with an end on one leg stands in the cell in front of the vertex on its other leg.
    """
    if not places and list(sides.values()) == ["top", "right"] and len(arrays.legs) == 1:  # A corner alone.
        links = _empty(1, 1)
        for edge, side in sides.items():
            links.put(side, 0, 0, edge)
        return links
    if not places:
        raise OffGridError("it has no vertex")
    nodes, (x, y) = np.array(list(places)), np.array(list(places.values())).T
    rows, columns = y.max() - y + 1, x - x.min() + 1
    if np.any(rows % 1) or np.any(columns % 1) or rows.max() * columns.max() > 4 * len(nodes) ** 2 + 10**4:
        raise OffGridError("its vertices are not one unit apart")
    rows, columns = rows.astype(int), columns.astype(int)
    links = _empty(rows.max() + 2, columns.max() + 2)
    links.cells[rows, columns] = nodes
    if np.any(links.cells[rows, columns] != nodes):
        raise OffGridError("two of its vertices have the same place")
    in_front = np.full((arrays.edges, 2), ABSENT)
    for k, (leg, step) in enumerate(zip(_LEGS, ((0, -1), (-1, 0), (0, 1), (1, 0)), strict=True)):
        links.put(leg, rows, columns, arrays.legs[nodes, k])
        in_front[arrays.legs[nodes, k]] = np.stack([rows, columns], axis=1) + step
    for first, second in arrays.turns():
        for inner, end in ((first, second), (second, first)):
            if end in sides and in_front[inner, 0] != ABSENT:
                row, column = in_front[inner]
                is_corner = inner not in (links.beside(leg)[row, column] for leg in _in_line_with(sides[end]))
                if is_corner:
                    links.put(sides[end], row, column, end)
    return _trimmed(links)


def _in_line_with(side: str) -> list[str]:
    return [leg for leg in _LEGS if _LEGS[leg][0] == _LEGS[side][0]]
