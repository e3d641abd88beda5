r"""
Alternating sign matrices that are symmetric in the diagonal

Their upper halves are the states of the :meth:`~.VertexDiagram.triangle` of order `n` with a path on every end. The
place `(i, j)` has the weights of :class:`.DomainWall` at `z = z_i z_j` and `y = 1`. The corners 00, 01, 10 and 11 are
the diagonal entries `-1`, 0, 0 and 1. Here `\sigma(x) = x - 1/x`, and

.. MATH::

    g(x, y) = \frac{\sigma(y/x)}{\sigma(axy) \sigma(a/(xy))}.
"""

from functools import partial

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...diagrams.vertex_diagram import VertexDiagram
from ...lattice.diagram_model import DiagramModel
from ...lattice.diagram_state import DiagramState
from ...lattice.named import NamedDiagramModel, Point
from ...support.aliases import BoltzmannLike, IntegerLike, RationalFunction, SageMatrix
from ...support.arguments import at_least
from ...vertex.k_matrix import KMatrix
from ...vertex.l_matrix import LMatrix
from .._formulas import family, pfaffian_quotient, sigma, sigma_pair
from ..domain_wall import DomainWall, SageAlternatingSigns

_SIGMA = "(a*z^2 - 1/(a*z^2))"
_CORNER = {
    "0 0": "alpha/(a*z) + beta*a*z",
    "0 1": f"gamma*{_SIGMA}",
    "1 0": f"delta*{_SIGMA}",
    "1 1": "alpha*z + beta/z",
}


def _g(a: RationalFunction, x: RationalFunction, y: RationalFunction) -> RationalFunction:
    return sigma(y / x) / sigma_pair(a, x * y)


def _full_triangle(tables: tuple[LMatrix, KMatrix], n: int) -> DiagramModel:
    D = VertexDiagram.triangle(*tables, n)
    return DiagramModel(D, top=[1] * n, right=[1] * n)  # type: ignore[call-arg, arg-type]


class TriangleState(SageAlternatingSigns, DiagramState):
    r"""
    The upper half of a symmetric alternating sign matrix.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.OffDiagonallySymmetricASM(2)[0].to_alternating_sign_matrix()
        [0 1]
        [1 0]
    """

    def to_matrix(self) -> SageMatrix:
        r"""
        Return the whole matrix. Above the diagonal it has 1 where a path turns out of a column, and `-1` into one.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: [state.to_matrix().trace() for state in lattice_models.DiagonallySymmetricASM(2)]
            [0, 2]
        """
        n, nodes, entries = len(self.parent().diagram().top), iter(self.node_spins()), {}
        for i in range(n):
            entries[i, i] = sum(next(nodes)) - 1
            for j in range(i + 1, n):
                _, top, _, bottom = next(nodes)
                entries[i, j] = entries[j, i] = top - bottom
        return matrix(ZZ, n, n, entries, sparse=False)


class DiagonallySymmetricASM(NamedDiagramModel):
    r"""
    ``DiagonallySymmetricASM(n, **values)``

    Symmetric alternating sign matrices, after Behrend, Fischer and Koutschan [BFK2023]_.

    The corner `C_i` weighs `\alpha/(a z_i) + \beta a z_i`, `\gamma \sigma(a z_i^2)`, `\delta \sigma(a z_i^2)` and
    `\alpha z_i + \beta/z_i`. The formula is

    .. MATH::

        Z = \frac{\operatorname{Pf}(g(z_i, z_j) Z_{ij})}{\prod_{i<j} g(z_i, z_j)}, \qquad
        Z_{ij} = C_i(11) C_j(11) \sigma\Bigl(\frac{a}{z_i z_j}\Bigr) + C_i(10) C_j(01) \sigma(a^2).

    For odd `n` the Pfaffian has one more index 0, with the entries `C_j(11)`.

    INPUT:

    - ``n`` -- the order of the matrices
    - ``values`` -- values for z1, ..., a, alpha, beta, gamma and delta

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.DiagonallySymmetricASM(n).cardinality() for n in (1, 2, 3, 4, 5)]
        [1, 2, 5, 16, 67]
        sage: M = lattice_models.DiagonallySymmetricASM(4, z=[2, 3, 5, 7], a=11)
        sage: M.partition_function() == M.formula()
        True
    """

    Element = TriangleState

    @staticmethod
    def __classcall__(cls: type[NamedDiagramModel], n: IntegerLike, **values: BoltzmannLike) -> NamedDiagramModel:
        n = at_least(1, n, "n")
        return cls._named(_full_triangle(cls.tables(), n), (n,), values)

    @staticmethod
    def tables() -> tuple[LMatrix, KMatrix]:
        r"""
        Return the weights of the vertices and of the corners.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DiagonallySymmetricASM.tables()[1][1, 1]
            (z^2*alpha + beta)/z
        """
        return DomainWall.tables()[0].subs(y=1), KMatrix(_CORNER, "a, alpha, beta, gamma, delta")

    def _title(self, n: int) -> str:
        return f"Diagonally symmetric alternating sign matrices of order {n}"

    def _formula(self, point: Point, n: int) -> RationalFunction:
        """The Pfaffian of the sums of the orders 1 and 2."""
        a = point["a"]

        def one(x: RationalFunction) -> RationalFunction:
            return point["alpha"] * x + point["beta"] / x

        def two(x: RationalFunction, y: RationalFunction) -> RationalFunction:
            turning = point["gamma"] * point["delta"] * sigma(a * x**2) * sigma(a * y**2) * sigma(a**2)
            return one(x) * one(y) * sigma(a / (x * y)) + turning

        return pfaffian_quotient(partial(_g, a), one, two, family(point, "z"))


class OffDiagonallySymmetricASM(NamedDiagramModel):
    r"""
    ``OffDiagonallySymmetricASM(n, **values)``

    Symmetric alternating sign matrices whose diagonal is zero, with Kuperberg's weights [Kup2002]_.

    The corners 01 and 10 weigh 1, and there are no others. For odd `n` there is no state, and for even `n`

    .. MATH::

        Z = \sigma(a^2)^{n/2} \frac{\operatorname{Pf}(g(z_i, z_j))}{\prod_{i<j} g(z_i, z_j)}.

    INPUT:

    - ``n`` -- the order of the matrices
    - ``values`` -- values for z1, ... and a

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.OffDiagonallySymmetricASM(n).cardinality() for n in (2, 3, 4, 6, 8)]
        [1, 0, 3, 26, 646]
    """

    Element = TriangleState

    @staticmethod
    def __classcall__(cls: type[NamedDiagramModel], n: IntegerLike, **values: BoltzmannLike) -> NamedDiagramModel:
        n = at_least(1, n, "n")
        return cls._named(_full_triangle(cls.tables(), n), (n,), values)

    @staticmethod
    def tables() -> tuple[LMatrix, KMatrix]:
        r"""
        Return the weights of the vertices and of the corners.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.OffDiagonallySymmetricASM.tables()[1].entries(1)
            {(0, 1): 1, (1, 0): 1}
        """
        return DiagonallySymmetricASM.tables()[0], KMatrix({"0 1": 1, "1 0": 1})

    def _title(self, n: int) -> str:
        return f"Off-diagonally symmetric alternating sign matrices of order {n}"

    def _formula(self, point: Point, n: int) -> RationalFunction:
        z = family(point, "z")
        if n % 2:
            return 0 * z[0]
        return pfaffian_quotient(partial(_g, point["a"]), lambda x: 0, lambda x, y: sigma(point["a"] ** 2), z)
