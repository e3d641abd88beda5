r"""
Coloured stochastic symplectic ice
"""

from functools import cache
from math import factorial, prod

from ..lattice.named import NamedModel, NoFormulaError, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, Unchecked, Vector
from ..support.arguments import at_least, flag, sequence
from ..support.limits import require_within
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._formulas import family, swapped
from ._grids import Tables, read_colors, u_turn_grid
from .stochastic import _DELTA, _GAMMA


def _spins(n: int, signed: bool) -> list[int]:
    """From the least: -1 < ... < -n < 0 < n < ... < 1."""
    return [*(range(-1, -n - 1, -1) if signed else ()), 0, *range(n, 0, -1)]


class ColoredStochasticIce(NamedModel):
    r"""
    ``ColoredStochasticIce(top, ends, signed=True, **values)``

    Zhong's coloured stochastic symplectic ice.

    The spins are `-1 \prec \cdots \prec -n \prec 0 \prec n \prec \cdots \prec 1`, with the empty one in the middle,
    and the weights of :class:`.StochasticIce` hold for any two. A U-turn negates a colour in the signed model,
    and keeps it in the unsigned one, which has no negative spins.

    Let `P_e = Z \prod_i z_i^N` for `N` columns and the left ends `e`, and `v_i = q + 1 - z_i`. If
    `e_i \prec e_{i+1}`, with `\kappa = q` if they have the same sign and else 1, then

    .. MATH::

        \kappa (z_i - z_{i+1}) P_{s_i e}(z) = (z_i - 1)(q - z_{i+1}) P_e(z)
        + (q - (q + 1) z_{i+1} + z_i z_{i+1}) P_e(s_i z).

    In the signed model, if `e_n < 0`, and `s_n` negates `e_n` and replaces `z_n` by `v_n`, then

    .. MATH::

        q^{N+1} (v_n - z_n) P_{s_n e}(z) = (z_n - 1)^2 P_e(z) + (q - v_n^2) P_e(s_n z).

    The formula is for the signed model whose top has the colours `1, \ldots, n` in the columns `l_1 > \cdots > l_n`,
    counted from 0 at the right. It solves these equations from
    `P_{(-1, \ldots, -n)} = q^{nN} \prod_i (z_i - q) v_i^{l_i}`.

    INPUT:

    - ``top`` -- the top boundary from the left: zeros, and each colour once
    - ``ends`` -- the colours `e` at the left ends of the `\Delta` rows, from the top
    - ``signed`` -- whether colours have signs
    - ``values`` -- values for z1, ... and q

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.ColoredStochasticIce([1, 0, 2], ends=[2, -1])
        sage: M.partition_function() == M.formula()
        True
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel], top: Unchecked, ends: Unchecked, signed: bool = True, **values: BoltzmannLike
    ) -> NamedModel:
        n, signed = len(sequence(ends, "the ends")), flag(signed, "signed")
        top, ends = read_colors(top, n, "the top", signed), read_colors(ends, n, "the ends", signed)
        return cls._named(u_turn_grid(cls.tables(n, signed), top, ends), (top, ends, signed), values)

    @staticmethod
    def tables(n: IntegerLike, signed: bool = True) -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the U-turns, on ``n`` colours, ``signed`` or not.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.ColoredStochasticIce.tables(2)[2]
            K-matrix (top, bottom) on the spins -1 < -2 < 0 < 2 < 1
              -1  1    1
              -2  2    1
               0  0    1
               2 -2    1
               1 -1    1
        """
        require_within("unknowns", at_least(1, n, "the number of colours") ** 2, "the tables have at least {} entries")
        spins, sign = _spins(n, signed), -1 if flag(signed, "signed") else 1
        K = KMatrix({(c, sign * c): 1 for c in spins}, spins=spins)
        return LMatrix(_GAMMA, "q", spins=spins), LMatrix(_DELTA, "q", spins=spins), K

    def _title(self, top: Vector, ends: Vector, signed: bool) -> str:
        kind = "Signed" if signed else "Unsigned"
        return f"{kind} stochastic symplectic ice under the top {list(top)}, with the ends {list(ends)}"

    def _formula(self, point: Point, top: Vector, ends: Vector, signed: bool) -> RationalFunction:
        """The recursion stated for the class, from these ends back to the ground state."""
        q, n, N = point["q"], len(ends), len(top)
        if not signed or list(filter(None, top)) != list(range(1, n + 1)):
            raise NoFormulaError("a formula is claimed only for the signed model with 1, ..., n on top, in this order")
        require_within("unknowns", 2**n * factorial(n), "the formula needs up to {} values")
        place = _spins(n, signed).index

        @cache
        def P(e: Vector, z: tuple[RationalFunction, ...]) -> RationalFunction:
            """Undo one step towards the ground state."""
            i = next((i for i in range(n - 1) if place(e[i]) > place(e[i + 1])), None)
            if i is not None:
                (x, y), f, kappa = z[i : i + 2], swapped(e, i), q if e[i] * e[i + 1] > 0 else 1
                above = (x - 1) * (q - y) * P(f, z) + (q - (q + 1) * y + x * y) * P(f, swapped(z, i))
                return above / (kappa * (x - y))
            if e[-1] > 0:
                x, v, f = z[-1], q + 1 - z[-1], (*e[:-1], -e[-1])
                return ((x - 1) ** 2 * P(f, z) + (q - v**2) * P(f, (*z[:-1], v))) / (q ** (N + 1) * (v - x))
            return prod(q**N * (x - q) * (q + 1 - x) ** (N - 1 - top.index(i)) for i, x in enumerate(z, 1))

        z = tuple(family(point, "z"))
        return P(ends, z) / prod(z) ** N
