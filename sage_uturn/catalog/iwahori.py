r"""
Iwahori Whittaker functions of type A
"""

from functools import lru_cache

from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, ShapeLike, Unchecked, Vector
from ..support.arguments import at_least
from ..vertex.l_matrix import LMatrix
from ..vertex.slots.l_matrix import SlotLMatrix
from ..vertex.slots.r_matrix import SlotRMatrix
from ..vertex.spins import ColorSets
from .type_a import _ending, _read, _rectangle, _recursion


@lru_cache(maxsize=8)
def _table(n: int) -> LMatrix:
    """The L-matrix on n colours, with a set of them on each vertical edge. A greater number is a lesser colour."""
    colors = range(n, 0, -1)
    return LMatrix(IwahoriWhittaker.slots()[0].column(colors, colors).entries(n), "v", vertical=ColorSets(colors))


class IwahoriWhittaker(NamedModel):
    r"""
    ``IwahoriWhittaker(shape, ends, **values)``

    The model of Brubaker, Buciumas, Bump and Gustafsson [BBBG2024]_ for Iwahori Whittaker functions of type A.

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

    @staticmethod
    def slots() -> tuple[SlotLMatrix, SlotRMatrix]:
        r"""
        Return the weights of one thin column, and its R-matrix.

        EXAMPLES::

            sage: from sage_uturn import check_yang_baxter, lattice_models
            sage: L, R = lattice_models.IwahoriWhittaker.slots()
            sage: check_yang_baxter(R, L, L, colors='all').status
            'proved'
        """
        passing = {"0 m 0 m": "(-v)^m", "c m c m": "z", "H m H m": "1", "l m l m": "v^m"}
        gap, own, other = "(z_i - z_j)", "(1 - v)*z_i", "(1 - v)*z_j"
        straight = {"0000": "z_j - v*z_i", "dddd": "z_i - v*z_j", "d0d0": gap, "HlHl": gap}
        others = {"0d0d": f"v*{gap}", "lHlH": f"v*{gap}", "d00d": own, "abba": own, "0dd0": other, "baab": other}
        slot = SlotLMatrix(passing | {"0 m c m-1": "1", "c m 0 m+1": "(1 - v)*z"}, "v", fermionic=True)
        return slot, SlotRMatrix(straight | others, "v")

    def _title(self, shape: Vector, ends: Vector | None) -> str:
        return f"Iwahori Whittaker model of shape {list(shape)}, {_ending(ends)}"

    def _formula(self, point: Point, shape: Vector, ends: Vector | None) -> RationalFunction:
        v = point["v"]
        return _recursion(point, shape, ends, lambda f, sf, x: (f - sf - v * (f - sf / x)) / (x - 1))
