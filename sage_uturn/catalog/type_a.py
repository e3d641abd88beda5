r"""
Demazure atoms and characters of type A
"""

from collections.abc import Callable
from itertools import permutations
from math import prod

from ..diagrams.parts import Row
from ..lattice.named import NamedModel, Point
from ..lattice.vertex_model import VertexModel
from ..support.aliases import BoltzmannLike, RationalFunction, ShapeLike, Unchecked, Vector
from ..support.arguments import sequence
from ..vertex.l_matrix import LMatrix
from ._formulas import by_operators, family
from ._grids import read_colors, read_shape, shifted


def _read(shape: ShapeLike, ends: Unchecked) -> tuple[Vector, Vector | None]:
    """The shape with one part for each row, and the ends."""
    if ends is None:
        return read_shape(shape, None), None
    n = len(sequence(ends, "the ends"))
    return read_shape(shape, n), read_colors(ends, n, "the ends")


def _rectangle(L: LMatrix, shape: Vector, ends: Vector | None) -> VertexModel:
    """Colour i enters at the top of column λ_i + n - i, and 1 is the greatest colour."""
    n, colors = len(shape), {column: i for i, column in enumerate(shifted(shape), 1)}
    top = [colors.get(column, 0) for column in reversed(range(shape[0] + n))]
    rows = [Row(L, z=f"z{i}") for i in range(1, n + 1)]
    return VertexModel(rows, top, right=ends or [None] * n, spins=[0, *range(n, 0, -1)])  # type: ignore[call-arg, arg-type]


def _recursion(
    point: Point, shape: Vector, ends: Vector | None, T: Callable[..., RationalFunction]
) -> RationalFunction:
    """z^ρ f_e, or its sum over all e."""
    z, n = family(point, "z"), len(shape)
    all_ends = [ends] if ends else permutations(range(1, n + 1))
    f = sum(by_operators(e, lambda z: prod(map(pow, z, shape)), T, z) for e in all_ends)
    return prod(x ** (n - i) for i, x in enumerate(z, 1)) * f


def _ending(ends: Vector | None) -> str:
    return f"with the ends {list(ends)}" if ends else "summed over all ends"


class DemazureTypeA(NamedModel):
    r"""
    ``DemazureTypeA(shape, ends, kind='atom', **values)``

    The five-vertex models of Brubaker, Buciumas, Bump and Gustafsson [BBBG2021]_ for atoms and characters of type A.

    The rows are `\Gamma(z_1), \ldots, \Gamma(z_n)`. Colour `i` enters at the top of column `\lambda_i + n - i`,
    counted from 0 at the right, and row `i` ends on the right in the colour `e_i`. The formula is
    `Z = z^\rho f_e`, where `f_{(1, \ldots, n)} = z^\lambda`, and `f_{s_i e} = T_i f_e` if `e_i < e_{i+1}`. With
    `x = z_i/z_{i+1}`, the operator `T_i f` is `(f - s_i f)/(x - 1)` for atoms and `(x f - s_i f)/(x - 1)` for
    characters.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``ends`` -- the permutation `e` of `1, \ldots, n`, or ``None`` for the sum over all
    - ``kind`` -- ``'atom'`` or ``'character'``
    - ``values`` -- values for z1, ...

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.DemazureTypeA([1], [2, 1]).partition_function()
        z1*z2
        sage: M = lattice_models.DemazureTypeA([1], [2, 1], 'character')
        sage: M.partition_function(), M.formula()
        (z1^2 + z1*z2, z1^2 + z1*z2)
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel], shape: ShapeLike, ends: Unchecked, kind: str = "atom", **values: BoltzmannLike
    ) -> NamedModel:
        shape, ends = _read(shape, ends)
        return cls._named(_rectangle(cls.tables(kind)[0], shape, ends), (shape, ends, kind), values)

    @staticmethod
    def tables(kind: str = "atom") -> tuple[LMatrix]:
        r"""
        Return the one table of the weights of this ``kind``, in a tuple. It is the `\Gamma` of the U-turn models.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, lattice_models
            sage: lattice_models.DemazureTypeA.tables() == (LMatrix.gamma(),)
            True
        """
        return (LMatrix.gamma(kind),)

    def _title(self, shape: Vector, ends: Vector | None, kind: str) -> str:
        return f"{kind.capitalize()} model of type A and shape {list(shape)}, {_ending(ends)}"

    def _formula(self, point: Point, shape: Vector, ends: Vector | None, kind: str) -> RationalFunction:
        return _recursion(point, shape, ends, lambda f, sf, x: ((f if kind == "atom" else x * f) - sf) / (x - 1))
