r"""
Alternating sign matrices with U-turns on two sides
"""

from itertools import combinations_with_replacement, product
from math import prod

from ...diagrams import require_lines
from ...diagrams.parts import Column, Row, UTurn
from ...lattice.named import NamedModel, Point
from ...lattice.vertex_model import VertexModel
from ...support.aliases import BoltzmannLike, IntegerLike, RationalFunction
from ...support.arguments import at_least
from ...vertex.k_matrix import KMatrix
from ...vertex.l_matrix import LMatrix
from .._formulas import determinant, family, sigma, sigma_pair, sigma_vandermonde
from ..domain_wall import AlternatingState, DomainWall

_U_TURN = {"0 1": "a*b*z - 1/(a*b*z)", "1 0": "b/(a*z) - a*z/b"}


class UUTurnASM(NamedModel):
    r"""
    ``UUTurnASM(n, **values)``

    Alternating sign matrices with U-turns on the right and on top, with Kuperberg's weights [Kup2002]_.

    The rows have `z_1, 1/z_1, \ldots` and the columns `y_1, 1/y_1, \ldots`, with the weights of :class:`.DomainWall`.
    Just one end of each U-turn has a path. On the right it weighs `\sigma(a b z_i)` if that is the lower one, and
    else `\sigma(b/(a z_i))`. On top it has `y_j` and `c` for `z_i` and `b`. With `\sigma(x) = x - 1/x` and
    `A(x) = \sigma(ax) \sigma(a/x)` the formula is

    .. MATH::

        Z &= G^2 \prod_i \sigma(a^2) \sigma(a^2 z_i^2) \sigma(a^2 y_i^2)
        \det \Bigl( \frac{1}{A(z_i/y_j)} - \frac{1}{A(z_i y_j)} \Bigr)
        \det \sum_{e, f = \pm 1} \frac{e f \sigma(b y_j^f) \sigma(c z_i^e)}{\sigma(a z_i^e/y_j^f)}, \\
        G &= \frac{\prod_{i,j} A(z_i/y_j) A(z_i y_j)}
        {\prod_{i<j} \sigma(z_j/z_i) \sigma(y_i/y_j) \prod_{i \leq j} \sigma(1/(z_i z_j)) \sigma(y_i y_j)}.

    INPUT:

    - ``n`` -- the number of U-turns on each of the two sides
    - ``values`` -- values for z1, ..., y1, ..., a, b and c

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.UUTurnASM(n).cardinality() for n in (1, 2, 3)]
        [5, 198, 63206]
        sage: M = lattice_models.UUTurnASM(1, z=3, y=1, a=2, b=1, c=1)
        sage: M.partition_function(), M.formula()
        (5665625/1536, 5665625/1536)
    """

    Element = AlternatingState

    @staticmethod
    def __classcall__(cls: type[NamedModel], n: IntegerLike, **values: BoltzmannLike) -> NamedModel:
        n, (L, K) = at_least(1, n, "n"), cls.tables()
        require_lines(2 * n, 2 * n)
        numbers = range(1, n + 1)
        rows = [Row(L, z=f"z{i}^{e}") for i in numbers for e in (1, -1)]
        columns = [Column(y=f"y{j}^{e}") for j in numbers for e in (1, -1)]
        top, right = [UTurn(K, z=f"y{j}", b="c") for j in numbers], [UTurn(K, z=f"z{i}") for i in numbers]
        model = VertexModel(rows, top, right=right, columns=columns)  # type: ignore[call-arg, arg-type]
        return cls._named(model, (n,), values)

    @staticmethod
    def tables() -> tuple[LMatrix, KMatrix]:
        r"""
        Return the weights of the vertices and of the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.UUTurnASM.tables()[1][0, 1]
            (z^2*a^2*b^2 - 1)/(z*a*b)
        """
        return DomainWall.tables()[0], KMatrix(_U_TURN, "a, b")

    def _title(self, n: int) -> str:
        return f"UU-turn alternating sign matrices of order {2 * n}"

    def _formula(self, point: Point, n: int) -> RationalFunction:
        """The formula stated for the class."""
        z, y, a, b, c = family(point, "z"), family(point, "y"), point["a"], point["b"], point["c"]

        def entry(x: RationalFunction, w: RationalFunction) -> RationalFunction:
            signs = product((1, -1), repeat=2)
            return sum(e * f * sigma(b * w**f) * sigma(c * x**e) / sigma(a * x**e / w**f) for e, f in signs)

        G = prod(sigma_pair(a, x / w) * sigma_pair(a, x * w) for x in z for w in y) / sigma_vandermonde(z, y)
        G /= prod(sigma(1 / (z[i] * z[j])) * sigma(y[i] * y[j]) for i, j in combinations_with_replacement(range(n), 2))
        first = determinant([[1 / sigma_pair(a, x / w) - 1 / sigma_pair(a, x * w) for w in y] for x in z])
        second = determinant([[entry(x, w) for w in y] for x in z])
        singles = prod(sigma(a**2) * sigma(a**2 * x**2) * sigma(a**2 * w**2) for x, w in zip(z, y, strict=True))
        return singles * (G * first) * (G * second)
