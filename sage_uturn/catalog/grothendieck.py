r"""
Symmetric Grothendieck polynomials
"""

from itertools import combinations
from math import prod

from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Vector
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ._formulas import determinant, family
from ._grids import paths_in, read_shape, rows_with_paths, shifted

_VERTEX = {"0000": 1, "1111": "z", "1010": "z", "0110": 1, "1001": "z*(1 + beta*z)"}
_CROSSING = {
    "0000": "z_j*(1 + beta*z_j)",
    "1111": "z_i*(1 + beta*z_j)",
    "1010": "z_i - z_j",
    "0110": "z_j*(1 + beta*z_j)",
    "1001": "z_i*(1 + beta*z_i)",
}


class Grothendieck(NamedModel):
    r"""
    ``Grothendieck(shape, rank=None, **values)``

    The five-vertex model of Motegi and Sakai [MS2013]_.

    Paths enter at the top of the columns `l_i = \lambda_i + n - i`, counted from 0 at the right, and one leaves each of
    the `n` rows on the right. The formula is `z^\rho` times the Grothendieck polynomial,

    .. MATH::

        Z = \prod_i z_i^{n-i} \, \frac{\det(z_j^{l_i} (1 + \beta z_j)^{i-1})}{\prod_{i<j} (z_i - z_j)}.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``values`` -- values for z1, ... and beta

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.Grothendieck([1, 0]).partition_function()
        z1^2*z2*beta + z1^2 + z1*z2
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel], shape: ShapeLike, rank: IntegerLike = None, **values: BoltzmannLike
    ) -> NamedModel:
        shape = read_shape(shape, rank)
        top = paths_in(shifted(shape), shape[0] + len(shape))
        return cls._named(rows_with_paths(cls.tables()[0], len(shape), top), (shape,), values)

    @staticmethod
    def tables() -> tuple[LMatrix, RMatrix]:
        r"""
        Return the weights of the vertices, and their R-matrix.

        EXAMPLES::

            sage: from sage_uturn import check_yang_baxter, lattice_models
            sage: L, R = lattice_models.Grothendieck.tables()
            sage: bool(check_yang_baxter(R, L, L))
            True
        """
        return LMatrix(_VERTEX, "beta"), RMatrix(_CROSSING, "beta")

    def _title(self, shape: Vector) -> str:
        return f"Grothendieck model of shape {list(shape)}"

    def _formula(self, point: Point, shape: Vector) -> RationalFunction:
        z, beta = family(point, "z"), point["beta"]
        above = determinant([[x**column * (1 + beta * x) ** i for x in z] for i, column in enumerate(shifted(shape))])
        return prod(x ** (len(z) - i) for i, x in enumerate(z, 1)) * above / prod(x - y for x, y in combinations(z, 2))
