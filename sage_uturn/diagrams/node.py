r"""
Nodes

A node is a table with a name on each leg. The legs are in the order of the table.

=======================  ==============================================================================
table                    legs
=======================  ==============================================================================
:class:`.LMatrix`        left, top, right, bottom
:class:`.RMatrix`        SW, NW, NE, SE
:class:`.KMatrix`        the first and the second spin: of a U-turn, the upper or the left one first
:class:`.CornerMatrix`   these two and, if it sees it, its foot. That only looks at an edge of other nodes.
=======================  ==============================================================================
"""

import re
from collections.abc import Iterable
from math import isfinite
from numbers import Integral, Real

from ..algebra.values import Values
from ..drawing import Point
from ..support.aliases import BoltzmannLike, Unchecked
from ..support.arguments import sequence
from ..support.messages import counted
from ..transfer import Edge
from ..vertex.k_matrix import KMatrix
from ..vertex.table import WeightTable
from ._part import Part


def edge_name(name: Unchecked) -> Edge:
    r"""
    Return the ``name`` of an edge as plain data: a string, an integer, or a tuple of such names.

    EXAMPLES::

        sage: from sage_uturn.diagrams.node import edge_name
        sage: type(edge_name(('top', 1))[1])
        <class 'int'>
    """
    if isinstance(name, tuple):
        return tuple(map(edge_name, name))
    if isinstance(name, str):
        return str(name)
    if isinstance(name, Integral) and not isinstance(name, bool):
        return int(name)
    raise TypeError(f"an edge is named by a string, an integer or a tuple of these, not by {name!r}")


def _legs(table: WeightTable) -> tuple[str, ...]:
    if not isinstance(table, KMatrix):
        return table.rule().layout.legs
    if "T" in table.sees():
        raise ValueError("tightness is not local, so this U-turn can be no node; use the signed one")
    return ("first", "second", "foot") if table.sees() else ("first", "second")


def _position(at: Unchecked) -> Point:
    coordinates = sequence(at, "at, the position of a node,")
    if len(coordinates) != 2 or not all(isinstance(x, Real) and isfinite(x) for x in coordinates):
        raise ValueError(f"at must be two coordinates (x, y), not {at!r}")
    return float(coordinates[0]), float(coordinates[1])


class Node(Part):
    r"""
    ``Node(table, edges, at=None, **values)``

    One table of a :class:`.VertexDiagram`.

    INPUT:

    - ``table`` -- an L-, R- or K-matrix
    - ``edges`` -- a name for each leg: a string, an integer or a tuple of these. One string such as ``'a b c d'``
      gives them all.
    - ``at`` -- its place `(x, y)` in a picture, where `y` goes up and neighbours are 1 apart. By default it is put
      beside the nodes that it is joined to. No sum depends on it.
    - ``values`` -- the values of its parameters, such as ``z``, or ``z_i`` and ``z_j`` for an R-matrix

    Its attributes ``edges`` and ``at`` are those that were given.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Node, RMatrix
        sage: Node(LMatrix.gamma(), 'a b c d', z='z1*z2')
        Node(LMatrix, ('a', 'b', 'c', 'd'), z=z1*z2)
        sage: Node(RMatrix.gamma_gamma(), [1, 2, 3])
        Traceback (most recent call last):
        ...
        ValueError: this RMatrix has the legs sw, nw, ne, se, but it is given 3 edges: (1, 2, 3)
    """

    def __init__(self, table: WeightTable, edges: Unchecked, at: Unchecked = None, **values: BoltzmannLike) -> None:
        if not isinstance(table, WeightTable):
            raise TypeError(f"a node needs an LMatrix, an RMatrix or a KMatrix, not {type(table).__name__}")
        legs = _legs(table)
        if isinstance(edges, str):
            edges = re.split(r"[\s,]+", edges.strip()) if re.search(r"[\s,]", edges.strip()) else list(edges.strip())
        self.edges = tuple(map(edge_name, sequence(edges, "the edges of a node")))
        if len(self.edges) != len(legs):
            raise ValueError(
                f"this {type(table).__name__} has the legs {', '.join(legs)}, but it is given "
                f"{counted(len(self.edges), 'edge')}: {self.edges}"
            )
        self.at = None if at is None else _position(at)
        super().__init__((table,), values)

    def _arguments(self) -> tuple[object, ...]:
        return self.table(), self.edges, self.at

    def __hash__(self) -> int:
        return hash((self.given, self.edges))

    def _repr_(self) -> str:
        return f"Node({type(self.table()).__name__}, {self.edges}{f', {self.given}' if self.given else ''})"

    def table(self) -> WeightTable:
        r"""
        Return the table.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, Node
            sage: Node(KMatrix({'0 0': 5}), 'a b').table()[0, 0]
            5
        """
        return self.tables[0]

    def with_edges(self, edges: Iterable[Edge], at: Point | None = None) -> "Node":
        r"""
        Return the same table and values on other ``edges``, and ``at`` another place if one is given.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, Node
            sage: Node(KMatrix({'0 0': 'z'}), 'a b', z=2).with_edges(['c', 'd'])
            Node(KMatrix, ('c', 'd'), z=2)
        """
        node = _copied(self, tuple(map(edge_name, edges)), self.at if at is None else _position(at), self.given)
        if len(node.edges) != len(self.edges):
            raise ValueError(f"this node has {len(self.edges)} legs, but it is given the edges {node.edges}")
        return node


def _copied(node: Node, edges: tuple[Edge, ...], at: Point | None, given: Values) -> Node:
    """The table of a node with other data, which are not read again. Nodes that share their values share a tensor."""
    copy = Node.__new__(Node)
    copy.tables, copy.given, copy.edges, copy.at = node.tables, given, edges, at
    return copy
