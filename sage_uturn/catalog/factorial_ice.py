r"""
Factorial symplectic ice
"""

from math import prod

from ..diagrams import require_grid
from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Vector
from ..support.arguments import at_least
from ..vertex.l_matrix import LMatrix
from ._formulas import family
from ._grids import Tables, columns_with, paths_in, read_shape, shifted, u_turn_grid
from .symplectic_ice import SymplecticIce, _tokuyama

_E = "(1 - alpha*gamma)"
_GAMMA = {
    "0000": "1 - gamma*z",
    "1111": f"{_E}*z - t*alpha",
    "0101": "t + gamma*z",
    "1010": f"{_E}*z + alpha",
    "0110": 1,
    "1001": "(1 + t)*z",
}
_DELTA = {
    "0000": f"{_E}*z + alpha",
    "1111": "1 + t*gamma*z",
    "0101": f"t*{_E}*z - alpha",
    "1010": "1 - gamma*z",
    "1100": 1,
    "0011": "(1 + t)*z",
}


class FactorialSymplecticIce(NamedModel):
    r"""
    ``FactorialSymplecticIce(shape, rank=None, width=None, beta=0, **values)``

    Symplectic ice with two parameters in each column, after Motegi, Sakai and Watanabe [MSW2018]_.

    The `N` columns count from 0 at the right, and column `c` has `\alpha_c` and `\gamma_c`. The formula is that of
    :class:`.SymplecticIce` with

    .. MATH::

        g_l(z) = (z + \beta) \prod_{c<l} \bigl((1 - \alpha_c \gamma_c) z + \alpha_c\bigr)
        \prod_{l<c<N} (1 - \gamma_c z) \prod_{c<N} (1 - \gamma_c/z).

    If all `\gamma_c = 0`, then `Z/D` is a factorial symplectic character.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``width`` -- `N`; by default the least, `\lambda_1 + n`
    - ``beta`` -- the value of `\beta`; ``'beta'`` keeps it a variable
    - ``values`` -- values for z1, ..., t1, ..., alpha0, ... and gamma0, ...

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.FactorialSymplecticIce([1], gamma=0, t=0)
        sage: M.partition_function(), M.formula()
        (z1 + alpha0 + z1^-1, z1 + alpha0 + z1^-1)
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel],
        shape: ShapeLike,
        rank: IntegerLike = None,
        width: IntegerLike = None,
        beta: BoltzmannLike = 0,
        **values: BoltzmannLike,
    ) -> NamedModel:
        shape = read_shape(shape, rank)
        n, least = len(shape), shape[0] + len(shape)
        width = least if width is None else at_least(least, width, "the width")
        require_grid(n, width)
        columns = columns_with(["alpha", "gamma"], width)
        model = u_turn_grid(cls.tables(), paths_in(shifted(shape), width), [1] * n, ["t"], columns)
        return cls._named(model, (shape, n, width), {"beta": beta, **values})

    @staticmethod
    def tables() -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.FactorialSymplecticIce.tables()[0]['0101']
            z*gamma + t
        """
        return LMatrix(_GAMMA, "t, alpha, gamma"), LMatrix(_DELTA, "t, alpha, gamma"), SymplecticIce.tables()[2]

    def _title(self, shape: Vector, rank: int, width: int) -> str:
        return f"Factorial symplectic ice of shape {list(shape)} and width {width}"

    def _formula(self, point: Point, shape: Vector, rank: int, width: int) -> RationalFunction:
        """The formula stated for the class. Its determinant has the entries given by g."""
        alpha, gamma = family(point, "alpha"), family(point, "gamma")

        def g(column: int, z: RationalFunction) -> RationalFunction:
            right = prod((1 - alpha[c] * gamma[c]) * z + alpha[c] for c in range(column))
            left = prod(1 - gamma[c] * z for c in range(column + 1, width))
            return (z + point["beta"]) * right * left * prod(1 - gamma[c] / z for c in range(width))

        return _tokuyama(point, shape, g)
