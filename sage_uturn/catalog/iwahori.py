r"""
Iwahori Whittaker functions of type A
"""

from functools import lru_cache
from math import prod

from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Unchecked, Vector
from ..support.arguments import at_least
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import ColorSets
from .type_a import _ending, _read, _rectangle, _recursion


@lru_cache(maxsize=8)
def _table(n: int) -> LMatrix:
    """The L-matrix on n colours, with a set of them on each vertical edge."""

    def weight(left: int, top: Vector, right: int, bottom: Vector, z: BoltzmannLike, v: BoltzmannLike) -> BoltzmannLike:
        """Cross the thin columns of the colours n, ..., 1. A greater number is a lesser colour."""
        if {left, *top, 0} != {right, *bottom, 0}:
            return 0
        carried, factors = left, []
        for c in range(n, 0, -1):
            if c in top and c in bottom:
                factors.append(-v if carried == 0 else z if carried == c else v if carried > c else 1)
            elif c in top and carried == 0:
                carried = c
            elif c in bottom and carried == c:
                carried = 0
                factors.append((1 - v) * z)
            elif c in top or c in bottom:
                return 0
            elif carried == c:
                factors.append(z)
        return prod(factors) if carried == right else 0

    return LMatrix(weight, "v", vertical=ColorSets(range(n, 0, -1)))


class IwahoriWhittaker(NamedModel):
    r"""
    ``IwahoriWhittaker(shape, ends, **values)``

    The model of Brubaker, Buciumas, Bump and Gustafsson for Iwahori Whittaker functions of type A.

    It has the grid and the formula of :class:`.DemazureTypeA`, with

    .. MATH::

        T_i f = \frac{f - s_i f - v (f - x^{-1} s_i f)}{x - 1}.

    A vertical edge has a set of colours. Each column is `n` thin ones, for the colours `n, \ldots, 1` from the left,
    and that of `c` has only `c` on its vertical edges. For another colour `d` the thin vertices weigh:

    ======  ======  ======  ======  ======  ==================  ==================  ======  ===========
    0000    c0c0    d0d0    0c0c    cccc    dcdc, `d \prec c`   dcdc, `d \succ c`   0cc0    c00c
    ======  ======  ======  ======  ======  ==================  ==================  ======  ===========
    1       `z`     1       `-v`    `z`     `v`                 1                   1       `(1 - v) z`
    ======  ======  ======  ======  ======  ==================  ==================  ======  ===========

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``ends`` -- the permutation `e` of `1, \ldots, n`, or ``None`` for the sum over all
    - ``values`` -- values for z1, ... and v

    EXAMPLES:

    The sum over all ends is that of Casselman and Shalika::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.IwahoriWhittaker([1, 0], [2, 1]).partition_function()
        -z1*z2*v - z2^2*v + z1*z2
        sage: Z = lattice_models.IwahoriWhittaker([1, 0], None).partition_function()
        sage: z1, z2, v = Z.parent().gens()
        sage: Z == (z1 - v*z2) * (z1 + z2)
        True
    """

    @staticmethod
    def __classcall__(cls: type[NamedModel], shape: ShapeLike, ends: Unchecked, **values: BoltzmannLike) -> NamedModel:
        shape, ends = _read(shape, ends)
        return cls._named(_rectangle(cls.tables(len(shape))[0], shape, ends), (shape, ends), values)

    @staticmethod
    def tables(n: IntegerLike) -> tuple[LMatrix]:
        r"""
        Return the one table of the weights on ``n`` colours, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.IwahoriWhittaker.tables(2)[0][0, {1, 2}, 1, 2]
            -v
        """
        return (_table(at_least(1, n, "n")),)

    def _title(self, shape: Vector, ends: Vector | None) -> str:
        return f"Iwahori Whittaker model of shape {list(shape)}, {_ending(ends)}"

    def _formula(self, point: Point, shape: Vector, ends: Vector | None) -> RationalFunction:
        v = point["v"]
        return _recursion(point, shape, ends, lambda f, sf, x: (f - sf - v * (f - sf / x)) / (x - 1))
