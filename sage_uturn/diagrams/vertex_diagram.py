r"""
Any diagram

A diagram is tables joined along edges. It need not be planar or connected. Its value, for given spins on its ends, is
the sum over the spins of all other edges of the product of the weights of its nodes. A :class:`.DiagramModel` has the
terms of that sum as its states, and :func:`.check_equation` compares two diagrams.
"""

from collections.abc import Mapping, Sequence
from itertools import count

from sage.structure.sage_object import SageObject

from ..drawing import UNKNOWN
from ..drawing.picture import Drawable, Picture
from ..support.aliases import BoltzmannLike, IntegerLike, Reduced, SageMatrix, Unchecked
from ..support.arguments import flag, require_instance
from ..support.identity import distinct
from ..support.messages import counted, warn
from ..transfer import Edge
from ..vertex import has_one_color
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.table import WeightTable
from ._arrangement import Arrangement, names_of
from ._builders import grid_nodes, triangle_nodes
from ._matrices import matrix_of
from .node import Node

_NODES_HASHED = 32


class VertexDiagram(Drawable, SageObject):
    r"""
    ``VertexDiagram(nodes, spins=None, sides=None)``

    Tables joined along edges. Two legs with one name are joined, and a name that is used once is an end.

    INPUT:

    - ``nodes`` -- a list of :class:`.Node`
    - ``spins`` -- the labels of the spins, from the least, for the tables that have none of their own, as in a
      :class:`.VertexModel`. Such a table first takes the spins of a neighbour that has its own.
    - ``sides`` -- a dictionary from some of ``'top'``, ``'bottom'``, ``'left'`` and ``'right'`` to lists of ends.
      Any other end lies on the side of its leg, and a K-matrix is then read as a corner (top, right).

    The attributes ``top``, ``bottom``, ``left`` and ``right`` list the ends of the sides, from the left or from the
    top. A diagram never changes: :meth:`join` and :meth:`attach` give new ones.

    EXAMPLES:

    The left side of the Yang--Baxter equation::

        sage: from sage_uturn import LMatrix, Node, RMatrix, VertexDiagram
        sage: R, L = RMatrix.gamma_gamma(), LMatrix.gamma()
        sage: D = VertexDiagram([Node(R, 'a b x y'), Node(L, 'x c d m', z='z_i'), Node(L, 'y m e f', z='z_j')]); D
        Diagram with 3 nodes and 6 ends
        sage: D.left, D.top, D.right, D.bottom
        (['b', 'a'], ['c'], ['d', 'e'], ['f'])
        sage: VertexDiagram([Node(L, 'a b c d'), Node(L, 'c e c f')])
        Traceback (most recent call last):
        ...
        ValueError: the edge 'c' is named 3 times, in the nodes 1, 2, 2; it has two ends
    """

    def __init__(self, nodes: Unchecked, spins: Unchecked = None, sides: Unchecked = None) -> None:
        self._own = Arrangement(nodes, spins, sides)

    @staticmethod
    def grid(rows: Unchecked, columns: Unchecked, spins: Unchecked = None) -> "VertexDiagram":
        r"""
        Return a grid. Its ends are named by their side and their row or column from 1, as ``('left', 2)``.

        INPUT:

        - ``rows`` -- a :class:`.Row` for each row. ``None`` in its list of tables leaves a place out, and the legs
          of its neighbours are then ends.
        - ``columns`` -- their number, or a :class:`.Column` for each
        - ``spins`` -- as for the class

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row, VertexDiagram
            sage: L = LMatrix.gamma()
            sage: D = VertexDiagram.grid([Row(L, z='z1'), Row([L, L, None], z='z2')], 3)
            sage: D.right, D.bottom
            ([('right', 1), ('right', 2)], [('bottom', 1), ('bottom', 2), ('bottom', 3)])
        """
        return VertexDiagram(grid_nodes(rows, columns), spins)

    @staticmethod
    def triangle(table: LMatrix, corner: KMatrix, z: Unchecked, spins: Unchecked = None) -> "VertexDiagram":
        r"""
        Return the triangle in which strand `i` comes down column `i`, turns at a corner, and leaves along row `i`.

        It has `n` ends on top and `n` on the right.

        INPUT:

        - ``table`` -- the L-matrix of the places `(i, j)` with `i < j`, where its parameter is `z_i z_j`
        - ``corner`` -- the K-matrix, with the legs (top, right), of the places `(i, i)`, where its parameter is `z_i`
        - ``z`` -- the values of `z_1, \ldots, z_n`, or their number
        - ``spins`` -- as for the class

        EXAMPLES::

            sage: from sage_uturn import KMatrix, LMatrix, VertexDiagram
            sage: D = VertexDiagram.triangle(LMatrix.gamma(), KMatrix({'1 1': 'z'}), ['x', 'y', 2])
            sage: ascii_art(D.picture(names=False))
            :     :     :
            o.....+.....+...
                  :     :
                  o.....+...
                        :
                        o...
        """
        nodes, sides = triangle_nodes(table, corner, z)
        return VertexDiagram(nodes, spins, sides)

    top = property(lambda self: list(self._own.sides["top"]), doc="The ends on top, from the left.")
    bottom = property(lambda self: list(self._own.sides["bottom"]), doc="The ends at the bottom, from the left.")
    left = property(lambda self: list(self._own.sides["left"]), doc="The ends on the left, from the top.")
    right = property(lambda self: list(self._own.sides["right"]), doc="The ends on the right, from the top.")

    def __reduce__(self) -> Reduced:
        return VertexDiagram, (self._own.nodes, self._own.spins, self._own.sides)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, VertexDiagram) and self.__reduce__() == other.__reduce__())

    def __hash__(self) -> int:
        return hash((len(self._own.nodes), self._own.nodes[:_NODES_HASHED]))

    def _repr_(self) -> str:
        return f"Diagram with {counted(len(self._own.nodes), 'node')} and {counted(len(self._own.wiring.ends), 'end')}"

    def nodes(self) -> list[Node]:
        r"""
        Return the nodes.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row, VertexDiagram
            sage: VertexDiagram.grid([Row(LMatrix.gamma(), z='z1')], 2).nodes()[0]
            Node(LMatrix, (('left', 1), ('top', 1), ('h', 1, 1), ('bottom', 1)), z=z1)
        """
        return list(self._own.nodes)

    def edges(self) -> list[Edge]:
        r"""
        Return the names of all edges, the ends too, as the nodes first name them.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Node, VertexDiagram
            sage: VertexDiagram([Node(LMatrix.gamma(), 'a b a c')]).edges()
            ['a', 'b', 'c']
        """
        return list(self._own.wiring.legs)

    def ends(self) -> list[Edge]:
        r"""
        Return the ends: those on top, at the bottom, on the left and on the right.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Node, VertexDiagram
            sage: VertexDiagram([Node(LMatrix.gamma(), 'a b a c')]).ends()
            ['b', 'c']
        """
        return [end for ends in self._own.sides.values() for end in ends]

    def arrangement(self) -> Arrangement:
        r"""
        Return how the nodes are joined and drawn. It serves the package's other parts, and its methods may change.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Node, VertexDiagram
            sage: VertexDiagram([Node(LMatrix.gamma(), 'a b a c')]).arrangement().facing
            {'b': 'top', 'c': 'bottom'}
        """
        return self._own

    def with_spins(self, spins: Unchecked) -> "VertexDiagram":
        r"""
        Return the same diagram with these labels of the ``spins``, for the tables that have none of their own.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, VertexDiagram
            sage: D = VertexDiagram.grid([LMatrix.gamma()], 1).with_spins([0, 1, 2])
            sage: D.matrix(D.top, D.bottom).dimensions()
            (3, 3)
        """
        return VertexDiagram(self._own.nodes, spins, self._own.sides)

    def _changed(self, renamed: Mapping[Edge, Edge], more: Sequence[Node], gone: Sequence[Edge]) -> "VertexDiagram":
        """The diagram with some edges renamed, some more nodes, and some ends that are gone."""
        nodes = [
            node if renamed.keys().isdisjoint(node.edges) else node.with_edges(renamed.get(e, e) for e in node.edges)
            for node in self._own.nodes
        ]
        sides = {side: [end for end in ends if end not in gone] for side, ends in self._own.sides.items()}
        return VertexDiagram([*nodes, *more], self._own.spins, sides)

    def join(
        self, a: Unchecked, b: Unchecked, table: KMatrix | None = None, **values: BoltzmannLike
    ) -> "VertexDiagram":
        r"""
        Return the diagram in which two ends are joined: by a seam, an arc or a corner.

        INPUT:

        - ``a``, ``b`` -- two ends. Without a table they become one edge, which has the name ``a``.
        - ``table`` -- a K-matrix to put between them, whose first spin is that of ``a``
        - ``values`` -- the values of its parameters

        EXAMPLES:

        A periodic row, and the same with a twist::

            sage: from sage_uturn import KMatrix, LMatrix, Row, VertexDiagram
            sage: D = VertexDiagram.grid([Row(LMatrix.gamma(), z='x')], 1)
            sage: D.join(D.right[0], D.left[0]).with_spins([0, 1]).matrix(D.top, D.bottom)
            [x + 1     0]
            [    0     x]
            sage: K = KMatrix({'0 0': 1, '1 1': 'z'})
            sage: D.join(D.right[0], D.left[0], K, z='k').with_spins([0, 1]).matrix(D.top, D.bottom)
            [k*x + 1       0]
            [      0     k*x]
        """
        a, b = self._own.read_ends([a, b])
        if table is not None:
            require_instance(KMatrix, table)
            return self._changed({}, [Node(table, (a, b), **values)], (a, b))
        if values:
            raise TypeError(f"a value is given for {min(values)}, but no table to take it")
        return self._changed({b: a}, [], (a, b))

    def attach(self, table: WeightTable, ends: Unchecked, **values: BoltzmannLike) -> "VertexDiagram":
        r"""
        Return the diagram with one more node outside some of its ends.

        INPUT:

        - ``table`` -- an L-, R- or K-matrix
        - ``ends`` -- one of:

          - for an R-matrix, two ends on the left or two on the right, which it then crosses. The new upper and
            lower ends take the names of the old upper and lower ones.
          - for a K-matrix, one end, whose name and side the new end takes. Its first leg is the upper or left one.
          - a name for each leg of the table, as for a :class:`.Node`. Those of ends are joined to it, and new
            names become ends.

        - ``values`` -- the values of the table's parameters

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RMatrix, Row, VertexDiagram
            sage: D = VertexDiagram.grid([Row(LMatrix.gamma(), z=z) for z in ('x', 'y')], 2)
            sage: E = D.attach(RMatrix.gamma_gamma(), D.left, z_i='x', z_j='y')
            sage: E, E.left == D.left
            (Diagram with 5 nodes and 8 ends, True)
        """
        require_instance(WeightTable, table)
        names = names_of(ends)
        if isinstance(table, LMatrix) or 2 * len(names) != len(table.rule().layout.legs):
            node = Node(table, names, **values)
            joined = node.edges[: len(table.rule().layout.legs)]
            old = self._own.read_ends([edge for edge in joined if edge in self._own.wiring.legs] or joined[:1])
            return self._changed({}, [node], old)
        old = self._own.read_ends(names)
        side, fresh = (
            self._own.facing[old[0]],
            (("inner", k) for k in count(1) if ("inner", k) not in self._own.wiring.legs),
        )
        if isinstance(table, RMatrix) and (side in ("top", "bottom") or self._own.facing[old[1]] != side):
            raise ValueError(f"the ends {old} are not both on the left or both on the right, so name all four legs")
        old.sort(key=self._own.sides[side].index)
        inner: list[Edge] = [next(fresh) for _ in old]
        before, after = (old, inner) if side in ("left", "top") else (inner, old)
        return self._changed(dict(zip(old, inner, strict=True)), [Node(table, before[::-1] + after, **values)], ())

    def matrix(
        self, inputs: Unchecked, outputs: Unchecked, spins: Unchecked = None, paths: IntegerLike = None
    ) -> SageMatrix:
        r"""
        Return the values of the diagram as a sparse matrix, over one flat ring with all its variables.

        INPUT:

        - ``inputs`` -- a list of ends, whose spins in lexicographic order are the rows
        - ``outputs`` -- another, for the columns
        - ``spins`` -- a dictionary for the other ends, as for a :class:`.DiagramModel`. One that is left out is empty.
        - ``paths`` -- the most paths on each input and output. It is needed where they have infinitely many spins.

        If one diagram lies above another, and the top is the input of each, their matrices multiply in that order.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row, VertexDiagram
            sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
            sage: D = VertexDiagram.grid([Row(L, z='z1')], 2)
            sage: D.matrix(D.top, D.bottom, {D.right[0]: 1})
            [ 0  0  0  0]
            [ 1  0  0  0]
            [z1  0  0  0]
            [ 0 z1  t  0]
        """
        if not isinstance(spins, Mapping | None):
            return self.with_spins(spins).matrix(inputs, outputs, None, paths)
        inputs, outputs = self._own.read_ends(inputs), self._own.read_ends(outputs)
        kept = self._own.read_ends([*inputs, *outputs, *(spins or {})])[: len(inputs) + len(outputs)]
        usual, ends = self._own.read_boundary(list((spins or {}).items()))
        tables = distinct(node.table() for node in self._own.nodes)
        if not (self._own.spins or any(t.spin_sets() or t.rule().colors for t in tables) or has_one_color(tables)):
            warn(f"the tables serve any number of colours, and the {str(usual).lower()} were taken; see with_spins")
        weighed = self._own.weighed(usual, {end: entry for end, entry in ends.items() if end not in kept})
        return matrix_of(weighed, inputs, outputs, paths)

    def picture(self, names: bool = True, parameters: bool = False) -> Picture:
        r"""
        Return the picture of the diagram. A K-matrix is a dot, and the two ends of a seam have the same number.

        INPUT:

        - ``names`` -- whether to write the names of the ends
        - ``parameters`` -- whether to write its spectral parameters at each node

        EXAMPLES::

            sage: from sage_uturn import LMatrix, VertexDiagram
            sage: D = VertexDiagram.grid([LMatrix.gamma()], 2)
            sage: ascii_art(D.join(D.right[0], D.left[0]).picture(names=False))
                      :     :
            (1) ......+.....+...... (1)
                      :     :
        """
        canvas = self._own.sketch.canvas(lambda edge: UNKNOWN, flag(names, "names"), flag(parameters, "parameters"))
        return canvas.picture()
