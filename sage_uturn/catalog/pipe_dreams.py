r"""
Bumpless pipe dreams
"""

from functools import cache
from math import factorial, prod

from ..diagrams import require_grid
from ..diagrams.parts import Column, Row
from ..lattice.named import NamedModel, Point
from ..lattice.vertex_model import VertexModel
from ..support.aliases import BoltzmannLike, RationalFunction, Unchecked, Vector
from ..support.arguments import at_least, sequence
from ..support.limits import require_within
from ..vertex.l_matrix import LMatrix
from ._formulas import family, swapped
from ._grids import read_colors

_E = "(z + y + beta*z*y)"
_WEIGHTS = {"0000": _E, "d0d0": 1, "0d0d": 1, "00dd": 1, "lHlH": 1, "dd00": f"1 + beta*{_E}", "HHll": "beta"}


class BumplessPipeDreams(NamedModel):
    r"""
    ``BumplessPipeDreams(w, **values)``

    The bumpless pipe dreams of Lam, Lee and Shimozono [LLS2021]_, with Weigandt's weights [Wei2021]_.

    Pipe `j` enters at the bottom of column `j` from the left and runs up and to the right, and row `i` ends in the pipe
    `w(i)`. Put `e = x_i + y_j + \beta x_i y_j` at the place `(i, j)`. An empty tile weighs `e`, and one where a pipe
    comes from the left and goes up weighs `1 + \beta e`. Two pipes cross once, and each later meeting weighs `\beta`.

    The formula is the double Grothendieck polynomial. For `w = (n, \ldots, 1)` it is `\prod_{i + j \leq n} e`, and
    if `w(i) > w(i + 1)` then

    .. MATH::

        Z_{w s_i} = \frac{f - s_i f}{x_i - x_{i+1}}, \qquad f = (1 + \beta x_{i+1}) Z_w.

    At `\beta = 0` it is the double Schubert polynomial in `x` and `-y`.

    INPUT:

    - ``w`` -- a ``Permutation``, or the list `w(1), \ldots, w(n)`
    - ``values`` -- values for x1, ..., y1, ... and beta

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.BumplessPipeDreams([1, 3, 2], beta=0).partition_function()
        x1 + x2 + y1 + y2
    """

    @staticmethod
    def __classcall__(cls: type[NamedModel], w: Unchecked, **values: BoltzmannLike) -> NamedModel:
        n = at_least(1, len(sequence(w, "the permutation w")), "the size of w")
        require_grid(n, n)
        w, numbers, (L,) = read_colors(w, n, "the permutation w"), range(1, n + 1), cls.tables()
        rows, columns = [Row(L, z=f"x{i}") for i in numbers], [Column(y=f"y{j}") for j in numbers]
        model = VertexModel(rows, [0] * n, numbers, right=w, columns=columns)  # type: ignore[call-arg, arg-type]
        return cls._named(model, (w,), values)

    @staticmethod
    def tables() -> tuple[LMatrix]:
        r"""
        Return the one table of the weights, in a tuple. Its `z` is the `x` of the row.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.BumplessPipeDreams.tables()[0]['0000']
            z*beta*y + z + y
        """
        return (LMatrix(_WEIGHTS, "beta, y"),)

    def _title(self, w: Vector) -> str:
        return f"Bumpless pipe dreams of {list(w)}"

    def _formula(self, point: Point, w: Vector) -> RationalFunction:
        """The recursion stated for the class, from w up to the longest permutation."""
        n, y, beta = len(w), family(point, "y"), point["beta"]
        ascents = sum(a < b for k, a in enumerate(w) for b in w[k:])
        require_within("unknowns", min(2**ascents, factorial(n)), "the formula needs up to {} values")

        @cache
        def Z(v: Vector, x: tuple[RationalFunction, ...]) -> RationalFunction:
            i = next((i for i in range(n - 1) if v[i] < v[i + 1]), None)
            if i is None:
                return prod(
                    (x[r] + y[c] + beta * x[r] * y[c] for r in range(n) for c in range(n - 1 - r)), start=beta**0
                )
            f, s_f = ((1 + beta * u[i + 1]) * Z(swapped(v, i), u) for u in (x, swapped(x, i)))
            return (f - s_f) / (x[i] - x[i + 1])

        return Z(w, tuple(family(point, "x")))
