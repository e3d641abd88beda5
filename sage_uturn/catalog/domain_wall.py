r"""
The six-vertex model with domain walls
"""

from collections.abc import Callable
from itertools import accumulate, pairwise, product
from math import prod

from sage.combinat.combinatorial_map import combinatorial_map
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from ..diagrams import require_lines
from ..diagrams.parts import Column, Row
from ..lattice.named import NamedModel, Point
from ..lattice.vertex_model import VertexModel
from ..lattice.vertex_state import VertexState
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, SageElement, SageMatrix, Unchecked
from ..support.arguments import at_least
from ..vertex.l_matrix import LMatrix
from ._formulas import determinant, family, sigma, sigma_pair, sigma_vandermonde

# With σ(x) = x - 1/x these are σ(ay/z), σ(az/y) and σ(a^2).
_EVEN, _STRAIGHT, _TURN = "a*y/z - z/(a*y)", "a*z/y - y/(a*z)", "a^2 - a^-2"
_WEIGHTS = {"0000": _EVEN, "1111": _EVEN, "0101": _STRAIGHT, "1010": _STRAIGHT, "0110": _TURN, "1001": _TURN}


class AlternatingState(VertexState):
    r"""
    A state of six-vertex weights, which stands for a matrix of alternating signs.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.UTurnASM(1)[0].to_matrix()
        [0]
        [1]
    """

    def to_matrix(self) -> SageMatrix:
        r"""
        Return the matrix that has 1 where a path turns out of a column, and `-1` where one turns into it.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(2)[0].to_matrix()
            [0 1]
            [1 0]
        """
        rows = pairwise(self.spins().vertical)
        return matrix(ZZ, [[top - bottom for top, bottom in zip(*pair, strict=True)] for pair in rows])


class SageAlternatingSigns:
    r"""
    What a state offers whose ``to_matrix`` is one of Sage's alternating sign matrices.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.DomainWall(3)[0].to_alternating_sign_matrix().parent()
        Alternating sign matrices of size 3
    """

    to_matrix: Callable[..., SageMatrix]

    @combinatorial_map(name="to alternating sign matrix")
    def to_alternating_sign_matrix(self) -> SageElement:
        r"""
        Return ``to_matrix()`` as Sage's alternating sign matrix.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.DomainWall(4)
            sage: {state.to_alternating_sign_matrix() for state in M} == set(AlternatingSignMatrices(4))
            True
        """
        from sage.combinat.alternating_sign_matrix import AlternatingSignMatrix  # It is slow to load.

        return AlternatingSignMatrix(self.to_matrix())


class SquareState(AlternatingState, SageAlternatingSigns):
    r"""
    A state of a grid that stands for one of Sage's alternating sign matrices.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.DomainWall(1)[0].to_alternating_sign_matrix()
        [1]
    """


class DomainWall(NamedModel):
    r"""
    ``DomainWall(n, **values)``

    The six-vertex model on a square, where paths enter all along the top and leave all along the right.

    Row `i` has `z_i` and column `j`, from the left, has `y_j`. Put `\sigma(x) = x - 1/x` and
    `A(x) = \sigma(ax) \sigma(a/x)`. The formula is the determinant of Izergin and Korepin [Ize1987]_ [Kor1982]_,

    .. MATH::

        Z = \frac{\sigma(a^2)^n \prod_{i,j} A(z_i/y_j)}{\prod_{i<j} \sigma(z_j/z_i) \sigma(y_i/y_j)}
        \det \frac{1}{A(z_i/y_j)}.

    Call the model on an alternating sign matrix to get its state.

    INPUT:

    - ``n`` -- the number of rows and of columns
    - ``values`` -- values for z1, ..., y1, ... and a

    EXAMPLES:

    At a sixth root of unity all weights are equal, and `Z` counts the states::

        sage: from sage_uturn import lattice_models
        sage: a = CyclotomicField(6).gen()
        sage: M = lattice_models.DomainWall(5, z=1, y=1, a=a)
        sage: M.cardinality(), M.partition_function() / (a - 1/a)^25
        (429, 429)
        sage: lattice_models.DomainWall(3)(AlternatingSignMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
           1     1     1
        ...|.....+==1==+==1
           1     :     1
        ...+==1==+.....+==1
           :     1     :
        ...+.....+==1=====1
           :     :     :
    """

    Element = SquareState

    @staticmethod
    def __classcall__(cls: type[NamedModel], n: IntegerLike, **values: BoltzmannLike) -> NamedModel:
        n = at_least(1, n, "n")
        require_lines(n, n)
        (L,), numbers = cls.tables(), range(1, n + 1)
        rows, columns = [Row(L, z=f"z{i}") for i in numbers], [Column(y=f"y{j}") for j in numbers]
        model = VertexModel(rows, top=[1] * n, right=[1] * n, columns=columns)  # type: ignore[call-arg, arg-type]
        return cls._named(model, (n,), values)

    @staticmethod
    def tables() -> tuple[LMatrix]:
        r"""
        Return the one table of the weights, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall.tables()[0]['0110']
            (a^4 - 1)/a^2
        """
        return (LMatrix(_WEIGHTS, "a, y"),)

    def _element_constructor_(
        self, vertical: Unchecked, horizontal: Unchecked = None, marks: Unchecked = ()
    ) -> VertexState:
        """A matrix gives the spins as its partial sums."""
        signs = vertical.to_matrix() if hasattr(vertical, "to_monotone_triangle") else vertical
        if not isinstance(signs, Matrix) or horizontal is not None:
            return super()._element_constructor_(vertical, horizontal, marks)
        if signs.dimensions() != self.dimensions() or signs.base_ring() is not ZZ:
            raise ValueError(
                "the matrix must be of integers, and have {} rows and {} columns".format(*self.dimensions())
            )
        down = list(zip(*(accumulate(-column, initial=1) for column in signs.columns()), strict=True))
        across = [list(accumulate(row, initial=0)) for row in signs.rows()]
        return super()._element_constructor_(down, across)

    def _title(self, n: int) -> str:
        return f"Six-vertex model with domain walls, of order {n}"

    def _formula(self, point: Point, n: int) -> RationalFunction:
        z, y, a = family(point, "z"), family(point, "y"), point["a"]
        A = {(i, j): sigma_pair(a, z[i] / y[j]) for i, j in product(range(n), repeat=2)}
        # Each row of the determinant takes its share of the product, so that no entry is a quotient.
        rows = [[prod((A[i, k] for k in range(n) if k != j), start=a**0) for j in range(n)] for i in range(n)]
        return sigma(a**2) ** n * determinant(rows) / sigma_vandermonde(z, y)
