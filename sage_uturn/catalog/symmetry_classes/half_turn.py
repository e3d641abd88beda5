r"""
Half-turn symmetric alternating sign matrices
"""

from math import prod

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...diagrams import require_grid
from ...diagrams.parts import Column, Row
from ...diagrams.vertex_diagram import VertexDiagram
from ...lattice.diagram_model import DiagramModel
from ...lattice.diagram_state import DiagramState
from ...lattice.named import NamedDiagramModel, Point
from ...support.aliases import BoltzmannLike, IntegerLike, RationalFunction, SageMatrix
from ...support.arguments import at_least, integer
from ...vertex.k_matrix import KMatrix
from ...vertex.l_matrix import LMatrix
from .._formulas import determinant, family, sigma, sigma_pair, sigma_vandermonde
from ..domain_wall import DomainWall, SageAlternatingSigns


class HalfTurnState(SageAlternatingSigns, DiagramState):
    r"""
    The left half of an alternating sign matrix that a half-turn leaves as it is.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.HalfTurnSymmetricASM(2)[0].to_alternating_sign_matrix().parent()
        Alternating sign matrices of size 4
    """

    def to_matrix(self) -> SageMatrix:
        r"""
        Return the whole matrix. Its left half has 1 where a path turns out of a column, and `-1` into one.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: sorted(state.to_matrix().trace() for state in lattice_models.HalfTurnSymmetricASM(1))
            [0, 2]
        """
        n = len(self.parent().diagram().top)
        signs = [top - bottom for _, top, _, bottom in self.node_spins()[: 2 * n * n]]
        half = [signs[start : start + n] for start in range(0, len(signs), n)]
        return matrix(ZZ, [row + opposite[::-1] for row, opposite in zip(half, reversed(half), strict=True)])


class HalfTurnSymmetricASM(NamedDiagramModel):
    r"""
    ``HalfTurnSymmetricASM(n, sign=1, **values)``

    Half-turn symmetric alternating sign matrices of order `2n`, with Kuperberg's weights [Kup2002]_.

    The rows have `z_1, \ldots, z_n, z_n, \ldots, z_1` and the columns `y_1, \ldots, y_n`, with the weights of
    :class:`.DomainWall`. The top is full. Nested arcs join the right ends of the rows `i` and `2n + 1 - i`, of which
    just one has a path. The arc weighs `\epsilon` if that is the upper one. With `\sigma(x) = x - 1/x` and
    `A(x) = \sigma(ax) \sigma(a/x)` the formula is

    .. MATH::

        Z = \sigma(a^2)^n \Bigl( \frac{\prod_{i,j} A(z_i/y_j)}{\prod_{i<j} \sigma(z_j/z_i) \sigma(y_i/y_j)} \Bigr)^2
        \det \frac{1}{A(z_i/y_j)} \det \Bigl( \frac{1}{\sigma(a y_j/z_i)} + \frac{\epsilon}{\sigma(a z_i/y_j)} \Bigr).

    INPUT:

    - ``n`` -- half the order of the matrices
    - ``sign`` -- `\epsilon`, which is 1 or `-1`
    - ``values`` -- values for z1, ..., y1, ... and a

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.HalfTurnSymmetricASM(n).cardinality() for n in (1, 2, 3, 4)]
        [2, 10, 140, 5544]
        sage: M = lattice_models.HalfTurnSymmetricASM(2, -1, z=[2, 3], y=[5, 7])
        sage: M.partition_function() == M.formula()
        True
    """

    Element = HalfTurnState

    @staticmethod
    def __classcall__(
        cls: type[NamedDiagramModel], n: IntegerLike, sign: IntegerLike = 1, **values: BoltzmannLike
    ) -> NamedDiagramModel:
        n, (L, arc) = at_least(1, n, "n"), cls.tables(sign)
        require_grid(2 * n, n)
        rows = [Row(L, z=f"z{i}") for i in range(1, n + 1)]
        D = VertexDiagram.grid(rows + rows[::-1], [Column(y=f"y{j}") for j in range(1, n + 1)])
        for i in range(n, 0, -1):
            D = D.join(("right", i), ("right", 2 * n + 1 - i), arc)
        return cls._named(DiagramModel(D, top=[1] * n), (n, int(sign)), values)  # type: ignore[call-arg, arg-type]

    @staticmethod
    def tables(sign: IntegerLike = 1) -> tuple[LMatrix, KMatrix]:
        r"""
        Return the weights of the vertices, and of the arcs with this ``sign``.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.HalfTurnSymmetricASM.tables(-1)[1].entries(1)
            {(0, 1): 1, (1, 0): -1}
        """
        if integer(sign, "the sign") not in (1, -1):
            raise ValueError(f"the sign must be 1 or -1, not {sign}")
        return DomainWall.tables()[0], KMatrix({"0 1": 1, "1 0": sign})

    def _title(self, n: int, sign: int) -> str:
        title = f"Half-turn symmetric alternating sign matrices of order {2 * n}"
        return title if sign == 1 else f"{title}, with the sign -1"

    def _formula(self, point: Point, n: int, sign: int) -> RationalFunction:
        z, y, a = family(point, "z"), family(point, "y"), point["a"]
        F = prod(sigma_pair(a, z_i / y_j) for z_i in z for y_j in y) / sigma_vandermonde(z, y)
        first = determinant([[1 / sigma_pair(a, z_i / y_j) for y_j in y] for z_i in z])
        second = determinant([[1 / sigma(a * y_j / z_i) + sign / sigma(a * z_i / y_j) for y_j in y] for z_i in z])
        return sigma(a**2) ** n * (F * first) * (F * second)
