r"""
The stochastic six-vertex model in a half-space
"""

from ..diagrams.vertex_diagram import VertexDiagram
from ..lattice.diagram_model import DiagramModel
from ..lattice.named import NamedDiagramModel, NoFormulaError, Point
from ..support.aliases import BoltzmannLike, IntegerLike, Label, RationalFunction, Unchecked
from ..support.arguments import at_least
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._formulas import family, pfaffian_quotient

_P, _H = "(1 - z)/(1 - q*z)", "(1 - z^2)/((b - z)*(c - z))"
_VERTEX = {"0000": 1, "1111": 1, "0101": f"q*{_P}", "1010": _P, "0110": f"1 - q*{_P}", "1001": f"1 - {_P}"}
_CORNER = {"0 0": f"1 - b*c*{_H}", "0 1": f"b*c*{_H}", "1 0": f"-{_H}", "1 1": f"1 + {_H}"}


class StochasticHalfSpace(NamedDiagramModel):
    r"""
    ``StochasticHalfSpace(n, right=None, **values)``

    The half-space model, after Garbali, de Gier, Mead and Wheeler [GGMW2024]_.

    It is the :meth:`~.VertexDiagram.triangle` of order `n` with an empty top. A path goes straight on with the
    probability `p(z_i z_j)` along a row, and `q` times that down a column. Corner `i` creates a path with the
    probability `bc \, h(z_i)`, and destroys one with `-h(z_i)`, where

    .. MATH::

        p(z) = \frac{1 - z}{1 - qz}, \qquad h(z) = \frac{1 - z^2}{(b - z)(c - z)}.

    So `Z` is the probability of the right side, and the sum over all right sides is 1. For the empty one, with
    `g(x, y) = (x - y)/(1 - xy)` and `Z_i = 1 - bc \, h(z_i)`, the formula is

    .. MATH::

        Z = \frac{\operatorname{Pf}(g(z_i, z_j) Z_{ij})}{\prod_{i<j} g(z_i, z_j)}, \qquad
        Z_{ij} = Z_i Z_j - bc \, h(z_i) h(z_j) (1 - p(z_i z_j)).

    For odd `n` the Pfaffian has one more index 0, with the entries `Z_j`. No formula is claimed for other sides.

    INPUT:

    - ``n`` -- the order of the triangle
    - ``right`` -- the right side from the top, as zeros, ones and ``None`` for a sum; by default it is empty
    - ``values`` -- values for z1, ..., q, b and c

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: values = {'z': [1/2, 1/3], 'q': 1/2, 'b': 2, 'c': -1}
        sage: sides = '00', '01', '10', '11'
        sage: [lattice_models.StochasticHalfSpace(2, side, **values).partition_function() for side in sides]
        [1/11, 10/33, 4/33, 16/33]
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedDiagramModel], n: IntegerLike, right: Unchecked = None, **values: BoltzmannLike
    ) -> NamedDiagramModel:
        n, (L, corner) = at_least(1, n, "n"), cls.tables()
        D = VertexDiagram.triangle(L, corner, n, spins=[0, 1])
        model = DiagramModel(D, right=right)  # type: ignore[call-arg, arg-type]
        if not all(end in (0, 1, None) for end in model.sides()["right"]):
            raise ValueError("the right side must be zeros, ones and None; for weights use with_boundary")
        return cls._named(model, (n, tuple(model.sides()["right"])), values)

    @staticmethod
    def tables() -> tuple[LMatrix, KMatrix]:
        r"""
        Return the weights of the vertices and of the corners.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: L = lattice_models.StochasticHalfSpace.tables()[0]
            sage: L['1010'] + L['1001']
            1
        """
        return LMatrix(_VERTEX, "q"), KMatrix(_CORNER, "b, c")

    def _title(self, n: int, right: tuple[Label, ...]) -> str:
        return f"Stochastic half-space model of order {n}, with the right side {list(right)}"

    def _formula(self, point: Point, n: int, right: tuple[Label, ...]) -> RationalFunction:
        """The Pfaffian stated for the class, or 1 for the sum over all right sides."""
        b, c = point["b"], point["c"]
        if set(right) == {None}:
            return b**0
        if set(right) != {0}:
            raise NoFormulaError("a formula is claimed only for the empty right side, and for the sum over all")

        def h(x: RationalFunction) -> RationalFunction:
            return (1 - x**2) / ((b - x) * (c - x))

        def one(x: RationalFunction) -> RationalFunction:
            return 1 - b * c * h(x)

        def two(x: RationalFunction, y: RationalFunction) -> RationalFunction:
            return one(x) * one(y) - b * c * h(x) * h(y) * (1 - (1 - x * y) / (1 - point["q"] * x * y))

        return pfaffian_quotient(lambda x, y: (x - y) / (1 - x * y), one, two, family(point, "z"))
