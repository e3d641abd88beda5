r"""
The t-bosons
"""

from itertools import combinations
from math import prod

from ..diagrams.parts import Column
from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Vector
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import Occupations
from ._formulas import Variables, family, weyl_sum
from ._grids import Tables, paths_in, read_shape, u_turn_grid

_A, _B, _LEAVES, _JOINS = "1 - gamma*z*t^m", "z - delta*t^m", "1 - t^m", "z*(1 - gamma*delta*t^m)"
_GAMMA = {"0 m 0 m": _A, "1 m 1 m": _B, "0 m 1 m-1": _LEAVES, "1 m 0 m+1": _JOINS}
_DELTA = {"1 m 1 m": _A, "0 m 0 m": _B, "1 m 0 m-1": _LEAVES, "0 m 1 m+1": _JOINS}


class TBosons(NamedModel):
    r"""
    ``TBosons(shape, rank=None, **values)``

    The `t`-bosons with U-turns, after Wheeler and Zinn-Justin [WZJ2016]_.

    A vertical edge has any number of paths. Path `i` enters at the top of column `\lambda_i`, counted from 0 at
    the right. Column 0 has the parameters `\gamma` and `\delta`, which are zero elsewhere; that place for them need
    not be those authors'. If `m_0` parts are zero, the formula is

    .. MATH::

        Z = \frac{\prod_i (1 - t)(z_i^{-2} - t)}{\prod_{0 \leq k < m_0} (1 - \gamma \delta t^k)} \sum_w w \Bigl(
        \prod_i z_i^{\lambda_i} \frac{(1 - \gamma/z_i)(1 - \delta/z_i)}{1 - z_i^{-2}}
        \prod_{i<j} \frac{(1 - t z_j/z_i)(1 - t/(z_i z_j))}{(1 - z_j/z_i)(1 - 1/(z_i z_j))} \Bigr).

    The sum, over all permutations and inversions of the `z_i`, is the Hall--Littlewood polynomial of type BC
    before it is normalised.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``values`` -- values for z1, ..., t, gamma and delta

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.TBosons([1])
        sage: M.subs(t=0).partition_function()
        z1^-1 - z1^-2*delta - z1^-2*gamma + z1^-3
        sage: M.partition_function() == M.formula()
        True
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel], shape: ShapeLike, rank: IntegerLike = None, **values: BoltzmannLike
    ) -> NamedModel:
        shape = read_shape(shape, rank)
        columns = [Column(gamma=0, delta=0)] * shape[0] + [Column()]
        model = u_turn_grid(cls.tables(), paths_in(shape, shape[0] + 1), [1] * len(shape), columns=columns)
        return cls._named(model, (shape,), values)

    @staticmethod
    def tables() -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.TBosons.tables()[0][1, 5, 1, 5]
            -delta*t^5 + z
        """
        gamma, delta = (LMatrix(weights, "t, gamma, delta", vertical=Occupations()) for weights in (_GAMMA, _DELTA))
        return gamma, delta, KMatrix({"0 0": "1/z^2", "1 1": "-t"}, "t")

    def _title(self, shape: Vector) -> str:
        return f"t-bosons of shape {list(shape)}"

    def _formula(self, point: Point, shape: Vector) -> RationalFunction:
        """The sum stated for the class, over permutations and inversions of the z_i."""
        z, t, gamma, delta = family(point, "z"), point["t"], point["gamma"], point["delta"]

        def term(z: Variables) -> RationalFunction:
            singles = (
                x**part * (1 - gamma / x) * (1 - delta / x) / (1 - x**-2) for x, part in zip(z, shape, strict=True)
            )
            pairs = ((1 - t * x) / (1 - x) for z_i, z_j in combinations(z, 2) for x in (z_j / z_i, 1 / (z_i * z_j)))
            return prod(singles) * prod(pairs)

        below = prod(1 - gamma * delta * t**k for k in range(shape.count(0)))
        return prod((1 - t) * (x**-2 - t) for x in z) * (weyl_sum(term, z, lambda x: 1 / x) / below)
