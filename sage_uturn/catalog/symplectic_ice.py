r"""
Symplectic ice
"""

from collections.abc import Callable
from itertools import combinations
from math import prod

from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Vector
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._formulas import determinant, family
from ._grids import Tables, paths_in, read_shape, shifted, u_turn_grid

_GAMMA = {"0000": 1, "1111": "z", "0101": "t", "1010": "z", "0110": 1, "1001": "(1 + t)*z"}
_DELTA = {"0000": "z", "1111": 1, "0101": "t*z", "1010": 1, "1100": 1, "0011": "(1 + t)*z"}
_U_TURN = {"0 0": "(1 + beta*z)/z^2", "1 1": "1 - beta*t/z"}


def _tokuyama(point: Point, shape: Vector, g: Callable[[int, RationalFunction], RationalFunction]) -> RationalFunction:
    """D times the ratio of determinants, for some functions g_l(z)."""
    z, t, n = family(point, "z"), family(point, "t"), len(shape)
    D = prod(1 + t[i] / z[i] ** 2 for i in range(n))
    D *= prod((z[i] + t[i] * z[j]) * (1 + t[i] / (z[i] * z[j])) for i, j in combinations(range(n), 2))
    V = determinant([[x**k - x**-k for x in z] for k in range(n, 0, -1)])
    return D * (determinant([[g(column, x) - g(column, 1 / x) for x in z] for column in shifted(shape)]) / V)


class SymplecticIce(NamedModel):
    r"""
    ``SymplecticIce(shape, rank=None, beta=0, **values)``

    The symplectic ice of Hamel and King [HK2002]_ [HK2005]_, and of Ivanov.

    The rows are `\Gamma(z_1), \Delta(1/z_1), \ldots`, and pair `i` has the parameter `t_i`. Paths enter at the top
    of the columns `l_i = \lambda_i + n - i`, counted from 0 at the right, and one leaves each `\Delta` row on the
    left. With `g_l(z) = (z + \beta) z^l`, the formula is

    .. MATH::

        Z = D \, \frac{\det(g_{l_i}(z_j) - g_{l_i}(1/z_j))}{\det(z_j^{n+1-i} - z_j^{i-n-1})}, \qquad
        D = \prod_i (1 + t_i z_i^{-2}) \prod_{i<j} (z_i + t_i z_j) \Bigl(1 + \frac{t_i}{z_i z_j}\Bigr).

    At `\beta = 0` this is `D` times the character of `Sp(2n)`, which is Tokuyama's formula [Tok1988]_ in type C. At
    `\beta = 1` it is the same `D` times the character of `SO(2n+1)`; that case is credited to no one.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``beta`` -- the value of `\beta`; ``'beta'`` keeps it a variable
    - ``values`` -- values for z1, z2, ... and t1, t2, ...

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.SymplecticIce([1, 0], t='t'); M
        Symplectic ice of shape [1, 0], at beta=0, t1=t, t2=t
        sage: M.subs(t=0).partition_function()
        z1^2 + z1*z2 + z1*z2^-1 + 1
        sage: M.partition_function() == M.formula()
        True
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel],
        shape: ShapeLike,
        rank: IntegerLike = None,
        beta: BoltzmannLike = 0,
        **values: BoltzmannLike,
    ) -> NamedModel:
        shape = read_shape(shape, rank)
        top = paths_in(shifted(shape), shape[0] + len(shape))
        model = u_turn_grid(cls.tables(), top, [1] * len(shape), carried=["t"])
        return cls._named(model, (shape,), {"beta": beta, **values})

    @staticmethod
    def tables() -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.SymplecticIce.tables()[2]
            K-matrix (top, bottom)
              k1   0  0    (z*beta + 1)/z^2
              k3′  u  u    (-beta*t + z)/z
        """
        return LMatrix(_GAMMA, "t"), LMatrix(_DELTA, "t"), KMatrix(_U_TURN, "beta, t")

    def _title(self, shape: Vector) -> str:
        return f"Symplectic ice of shape {list(shape)}"

    def _formula(self, point: Point, shape: Vector) -> RationalFunction:
        return _tokuyama(point, shape, lambda column, z: (z + point["beta"]) * z**column)
