r"""
Spin Hall--Littlewood functions
"""

from itertools import combinations, permutations
from math import factorial, prod

from ..diagrams import require_grid
from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Vector
from ..support.arguments import at_least
from ..support.limits import require_within
from ..vertex.l_matrix import LMatrix
from ._formulas import Variables, family
from ._grids import columns_with, paths_in, read_shape, rows_with_paths
from .t_bosons import TBosons


class SpinHallLittlewood(NamedModel):
    r"""
    ``SpinHallLittlewood(shape, rank=None, width=None, **values)``

    The model of Borodin [Bor2017]_, and of Borodin and Petrov [BP2018]_, with any number of paths on a vertical edge.

    Its `n` rows have the `\Gamma` weights of :class:`.TBosons`, with `\gamma_c` and `\delta_c` in column `c`. The `N`
    columns count from 0 at the right. Path `i` enters at the top of column `\lambda_i`, and one leaves each row on
    the right. The formula is

    .. MATH::

        Z = (1 - t)^n \sum_{w \in S_n} w \Bigl( \prod_i \phi_{\lambda_i}(z_i)
        \prod_{i<j} \frac{z_i - t z_j}{z_i - z_j} \Bigr), \qquad
        \phi_l(z) = \prod_{c<l} (z - \delta_c) \prod_{l<c<N} (1 - \gamma_c z).

    For the spin `s` put `\gamma_c = \delta_c = s`, and divide `Z` by `\prod_i (1 - s z_i)^N`. At `s = 0` it is the
    Hall--Littlewood polynomial `P_\lambda`, times `(1 - t) \cdots (1 - t^m)` for each part, 0 too, that occurs `m`
    times.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``width`` -- `N`; by default the least, `\lambda_1 + 1`
    - ``values`` -- values for z1, ..., t, gamma0, ... and delta0, ...

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.SpinHallLittlewood([1, 0], gamma='s', delta='s')
        sage: M.partition_function() == M.formula()
        True
        sage: M.subs(s=0).symmetric_function()
        (t^2-2*t+1)*s[1]
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel],
        shape: ShapeLike,
        rank: IntegerLike = None,
        width: IntegerLike = None,
        **values: BoltzmannLike,
    ) -> NamedModel:
        shape = read_shape(shape, rank)
        width = shape[0] + 1 if width is None else at_least(shape[0] + 1, width, "the width")
        require_grid(len(shape), width)
        columns = columns_with(["gamma", "delta"], width)
        model = rows_with_paths(cls.tables()[0], len(shape), paths_in(shape, width), columns=columns)
        return cls._named(model, (shape, len(shape), width), values)

    @staticmethod
    def tables() -> tuple[LMatrix]:
        r"""
        Return the one table of the weights, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.SpinHallLittlewood.tables()[0][0, 2, 0, 2]
            -z*gamma*t^2 + 1
        """
        return TBosons.tables()[:1]

    def _title(self, shape: Vector, rank: int, width: int) -> str:
        return f"Spin Hall-Littlewood model of shape {list(shape)} and width {width}"

    def _formula(self, point: Point, shape: Vector, rank: int, width: int) -> RationalFunction:
        """The sum stated for the class."""
        t, gamma, delta = point["t"], family(point, "gamma"), family(point, "delta")
        require_within("unknowns", factorial(rank), "the formula is a sum of {} terms")

        def phi(part: int, x: RationalFunction) -> RationalFunction:
            return prod(x - d for d in delta[:part]) * prod(1 - g * x for g in gamma[part + 1 :])

        def term(z: Variables) -> RationalFunction:
            return prod(map(phi, shape, z)) * prod((x - t * y) / (x - y) for x, y in combinations(z, 2))

        return (1 - t) ** rank * sum(map(term, permutations(family(point, "z"))))
