r"""
Alternating sign matrices with U-turns

Here `\sigma(x) = x - 1/x` and `A(x) = \sigma(ax) \sigma(a/x)`. The columns count from 0 at the right, and column `c`
has the parameter `y_c`.
"""

from itertools import combinations, combinations_with_replacement
from math import factorial, prod

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..algebra.fields import field, substitute
from ..diagrams import require_lines
from ..diagrams.parts import Row, UTurn
from ..lattice.named import NamedModel, Point
from ..lattice.vertex_model import VertexModel
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, SageMatrix, Unchecked, Vector
from ..support.arguments import at_least, integer, sequence
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._formulas import Variables, determinant, family, sigma, sigma_pair, weyl_sum
from ._grids import Tables, columns_with, u_turn_grid
from .domain_wall import _EVEN, _STRAIGHT, _TURN, AlternatingState, DomainWall, SquareState

_DELTA = {"0000": _STRAIGHT, "1111": _STRAIGHT, "0101": _EVEN, "1010": _EVEN, "1100": _TURN, "0011": _TURN}
_U_TURN = {"0 0": "a*b*z - 1/(a*b*z)", "1 1": "b/(a*z) - a*z/b"}


def _entry(a: RationalFunction, z: RationalFunction, y: RationalFunction) -> RationalFunction:
    return 1 / sigma_pair(a, z / y) - 1 / sigma_pair(a, z * y)


def _beside_the_determinant(a: RationalFunction, b: RationalFunction, z: Variables, y: Variables) -> RationalFunction:
    """All the factors of Kuperberg's formula but the determinant and the σ(z_j/z_i)."""
    n = len(z)
    above = prod(sigma(a**2) * sigma(a**2 * z[i] ** 2) * sigma(b / y[i]) for i in range(n))
    above *= prod(sigma_pair(a, z_i / y_j) * sigma_pair(a, z_i * y_j) for z_i in z for y_j in y)
    below = prod(sigma(y[i] / y[j]) for i, j in combinations(range(n), 2))
    below *= prod(sigma(1 / (z[i] * z[j])) * sigma(y[i] * y[j]) for i, j in combinations_with_replacement(range(n), 2))
    return above / below


class UTurnASM(NamedModel):
    r"""
    ``UTurnASM(n, top=None, **values)``

    Alternating sign matrices with `2n` rows joined by U-turns, with Kuperberg's weights [Kup2002]_.

    With `n` columns the formula is Tsuchiya's determinant [Tsu1998]_,

    .. MATH::

        Z = \frac{\prod_i \sigma(a^2) \sigma(a^2 z_i^2) \sigma(b/y_i) \prod_{i,j} A(z_i/y_j) A(z_i y_j)}
        {\prod_{i<j} \sigma(z_j/z_i) \sigma(y_i/y_j) \prod_{i \leq j} \sigma(1/(z_i z_j)) \sigma(y_i y_j)}
        \det\Bigl(\frac{1}{A(z_i/y_j)} - \frac{1}{A(z_i y_j)}\Bigr).

    With `N > n` columns, and paths in the columns `l_1 > \cdots > l_n`, it is Motegi's wave function [Mot2017]_.
    That is `\prod_i \sigma(a^2) \sigma(a^2 z_i^2)` times the sum, over all permutations and inversions of the `z_i`, of

    .. MATH::

        \prod_i \phi_{l_i}(z_i) \prod_{i<j} \frac{\sigma(a^2 z_i/z_j) \sigma(a^2 z_i z_j)}
        {\sigma(z_i/z_j) \sigma(z_i z_j)}, \qquad
        \phi_l(z) = \frac{\sigma(abz)}{\sigma(z^{-2})} \prod_{c<N} \sigma\Bigl(\frac{a y_c}{z}\Bigr)
        \prod_{c<l} \sigma\Bigl(\frac{a}{z y_c}\Bigr) \prod_{l<c<N} \sigma(a z y_c).

    INPUT:

    - ``n`` -- the number of U-turns
    - ``top`` -- the top boundary from the left, with `n` ones and any zeros; by default it has no zero
    - ``values`` -- values for z1, ..., y0, ..., a and b

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.UTurnASM(n).cardinality() for n in (1, 2, 3, 4)]
        [2, 12, 208, 10336]
        sage: M = lattice_models.UTurnASM(2, top=[1, 0, 1], z=[2, 3], y=[5, 7, 11], a=13)
        sage: M.partition_function() == M.formula()
        True
    """

    Element = AlternatingState

    @staticmethod
    def __classcall__(
        cls: type[NamedModel], n: IntegerLike, top: Unchecked = None, **values: BoltzmannLike
    ) -> NamedModel:
        n = at_least(1, n, "n")
        require_lines(n, n)
        top = (1,) * n if top is None else tuple(integer(spin, "a spin") for spin in sequence(top, "top"))
        if top.count(1) != n or not set(top) <= {0, 1}:
            raise ValueError(f"the top must be zeros and {n} ones, not {list(top)}")
        model = u_turn_grid(cls.tables(), top, [1] * n, columns=columns_with(["y"], len(top)))
        return cls._named(model, (n, top), values)

    @staticmethod
    def tables() -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.UTurnASM.tables()[2][0, 0]
            (z^2*a^2*b^2 - 1)/(z*a*b)
        """
        return DomainWall.tables()[0], LMatrix(_DELTA, "a, y"), KMatrix(_U_TURN, "a, b")

    def _title(self, n: int, top: Vector) -> str:
        title = f"U-turn alternating sign matrices of order {2 * n}"
        return f"{title}, under the top {list(top)}" if 0 in top else title

    def _formula(self, point: Point, n: int, top: Vector) -> RationalFunction:
        """Tsuchiya's determinant if the top is full, and else Motegi's wave function; see the class."""
        z, y, a, b = family(point, "z"), family(point, "y"), point["a"], point["b"]
        if 0 not in top:
            gaps = prod(sigma(z[j] / z[i]) for i, j in combinations(range(n), 2))
            entries = [[_entry(a, z_i, y_j) for y_j in y] for z_i in z]
            return _beside_the_determinant(a, b, z, y) * determinant(entries) / gaps
        columns = [c for c in reversed(range(len(top))) if top[-1 - c]]

        def phi(column: int, x: RationalFunction) -> RationalFunction:
            sides = prod(sigma(a / (x * y_c)) for y_c in y[:column]) * prod(
                sigma(a * x * y_c) for y_c in y[column + 1 :]
            )
            return sigma(a * b * x) / sigma(x**-2) * prod(sigma(a * y_c / x) for y_c in y) * sides

        def term(z: Variables) -> RationalFunction:
            pairs = (sigma(a**2 * x) / sigma(x) for z_i, z_j in combinations(z, 2) for x in (z_i / z_j, z_i * z_j))
            return prod(map(phi, columns, z)) * prod(pairs)

        return prod(sigma(a**2) * sigma(a**2 * x**2) for x in z) * weyl_sum(term, z, lambda x: 1 / x)


class SymmetricState(SquareState):
    r"""
    The left half of a vertically symmetric alternating sign matrix, without its last row.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.VerticallySymmetricASM(2)[0].to_alternating_sign_matrix().parent()
        Alternating sign matrices of size 5
    """

    def to_matrix(self) -> SageMatrix:
        r"""
        Return the whole matrix. Its middle column is `1, -1, \ldots, 1`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.VerticallySymmetricASM(1)[0].to_matrix()
            [ 0  1  0]
            [ 1 -1  1]
            [ 0  1  0]
        """
        half = super().to_matrix()
        rows = [*map(list, half.rows()), [0] * half.ncols()]
        return matrix(ZZ, [[*row, (-1) ** r, *row[::-1]] for r, row in enumerate(rows)])


class VerticallySymmetricASM(NamedModel):
    r"""
    ``VerticallySymmetricASM(n, **values)``

    Vertically symmetric alternating sign matrices of order `2n + 1`, with Kuperberg's weights [Kup2002]_.

    This is :class:`UTurnASM` with every `z_i = z` and with `b = az`, where no path takes a U-turn. The formula is
    the limit of the determinant there, whose rows become derivatives in `z`.

    INPUT:

    - ``n`` -- the number of U-turns
    - ``values`` -- values for z, y0, ... and a

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: [lattice_models.VerticallySymmetricASM(n).cardinality() for n in (1, 2, 3, 4, 5)]
        [1, 3, 26, 646, 45885]
        sage: M = lattice_models.VerticallySymmetricASM(2)
        sage: M.partition_function() == M.formula()
        True
    """

    Element = SymmetricState

    @staticmethod
    def __classcall__(cls: type[NamedModel], n: IntegerLike, **values: BoltzmannLike) -> NamedModel:
        n = at_least(1, n, "n")
        require_lines(n, n)
        gamma, delta, u_turn = cls.tables()
        rows, turns = [Row(gamma, z="z"), Row(delta, z="1/z")] * n, [UTurn(u_turn)] * n
        model = VertexModel(rows, [1] * n, left=[0, 1] * n, right=turns, columns=columns_with(["y"], n))  # type: ignore[call-arg, arg-type]
        return cls._named(model, (n,), values)

    @staticmethod
    def tables() -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.VerticallySymmetricASM.tables()[2].entries(1)
            {(0, 0): (z^4*a^4 - 1)/(z^2*a^2)}
        """
        gamma, delta, u_turn = UTurnASM.tables()
        return gamma, delta, u_turn.subs(b="a*z")

    def _title(self, n: int) -> str:
        return f"Vertically symmetric alternating sign matrices of order {2 * n + 1}"

    def _formula(self, point: Point, n: int) -> RationalFunction:
        """The limit of Tsuchiya's determinant at b = az as all the z_i tend to z: its rows become derivatives."""
        z, y, a = point["z"], family(point, "y"), point["a"]
        variables = field(("a", "z", "y")).gens()
        entry, rows = _entry(*variables), []
        for k in range(n):
            rows.append([substitute(entry, {"a": a, "z": z, "y": y_j}, z**0) / factorial(k) for y_j in y])
            entry = entry.derivative(variables[1])
        # Where z_i and z_j meet, σ(z_j/z_i) is 2 (z_j - z_i)/z.
        return _beside_the_determinant(a, a * z, [z] * n, y) * determinant(rows) * (z / 2) ** (n * (n - 1) // 2)
