r"""
Stochastic symplectic ice
"""

from itertools import combinations
from math import prod

from ..diagrams import require_lines
from ..lattice.named import NamedModel, NoFormulaError, Point
from ..support.aliases import BoltzmannLike, IntegerLike, RationalFunction, Unchecked, Vector
from ..support.arguments import at_least, integer, one_of, sequence
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._formulas import Variables, family, weyl_sum
from ._grids import Tables, u_turn_grid

# For any two spins a < b, both go straight on with some probability, and otherwise both turn.
_V = "(q + 1 - z)"
_GAMMA = {"aaaa": 1, "baba": _V, "abba": f"1 - {_V}", "abab": f"{_V}/q", "baab": f"1 - {_V}/q"}
_DELTA = {"aaaa": 1, "baba": "z", "bbaa": "1 - z", "abab": "q*z", "aabb": "1 - q*z"}
_U_TURNS = {"reflecting": {"0 0": 1, "1 1": 1}, "absorbing": {"0 1": 1, "1 0": 1}}


class StochasticIce(NamedModel):
    r"""
    ``StochasticIce(top, rank=None, u_turn='reflecting', **values)``

    Zhong's stochastic symplectic ice.

    The weights are probabilities when they are read against the paths, from the bottom. So the sum of `Z` over all
    tops, and over the left ends of the `\Gamma` rows, is 1. Put `v_i = q + 1 - z_i` and
    `s(x, y) = (q - (q + 1) y + xy)/(x - y)`. With a reflecting U-turn, and with paths on top of `l_1 > \cdots > l_n`
    among `N` columns that count from 0 at the right, the formula is

    .. MATH::

        Z \prod_i z_i^N = q^{-n(n+1)/2} \prod_i (q - v_i^2) \sum_w w \Bigl(
        \prod_i \frac{z_i^{l_i} (z_i - 1)}{z_i - v_i} \prod_{i<j} s(z_i, z_j) s(z_i, v_j) \Bigr),

    where `w` permutes the `z_i` and exchanges any with `v_i`. No formula is claimed for the other U-turn.

    INPUT:

    - ``top`` -- the top boundary from the left, as zeros and ones
    - ``rank`` -- `n`, the number of U-turns; by default the number of paths on top
    - ``u_turn`` -- ``'reflecting'``, which a path passes, or ``'absorbing'``, which absorbs or emits one
    - ``values`` -- values for z1, ... and q

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.StochasticIce([1, 0, 1])
        sage: M.partition_function() == M.formula()
        True
        sage: M.with_boundary(top=[None] * 3, left=[None, 1, None, 1]).partition_function()
        1
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel],
        top: Unchecked,
        rank: IntegerLike = None,
        u_turn: str = "reflecting",
        **values: BoltzmannLike,
    ) -> NamedModel:
        top = tuple(integer(spin, "a spin") for spin in sequence(top, "top"))
        rank = at_least(1, top.count(1) if rank is None else rank, "the rank, or else the number of paths,")
        require_lines(rank, len(top))
        return cls._named(u_turn_grid(cls.tables(u_turn), top, [1] * rank), (top, rank, u_turn), values)

    @staticmethod
    def tables(u_turn: str = "reflecting") -> Tables:
        r"""
        Return the weights of the `\Gamma` rows, the `\Delta` rows and the ``u_turn`` of this name.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.StochasticIce.tables()[0][0, 1, 1, 0]
            z - q
        """
        K = KMatrix(_U_TURNS[one_of(tuple(_U_TURNS), u_turn, "u_turn")])
        return LMatrix(_GAMMA, "q", spins=[0, 1]), LMatrix(_DELTA, "q", spins=[0, 1]), K

    def _title(self, top: Vector, rank: int, u_turn: str) -> str:
        return f"Stochastic symplectic ice of rank {rank}, {u_turn}, under the top {list(top)}"

    def _formula(self, point: Point, top: Vector, n: int, u_turn: str) -> RationalFunction:
        """The sum stated for the class, over permutations and z_i -> q + 1 - z_i; zero unless the top has n paths."""
        if u_turn != "reflecting":
            raise NoFormulaError("no closed formula is claimed for the absorbing U-turn")
        z, q = family(point, "z"), point["q"]
        columns = [c for c in reversed(range(len(top))) if top[-1 - c]]
        if len(columns) != n:
            return 0 * q

        def v(x: RationalFunction) -> RationalFunction:
            return q + 1 - x

        def term(z: Variables) -> RationalFunction:
            pairs = ((q - (q + 1) * y + x * y) / (x - y) for x, z_j in combinations(z, 2) for y in (z_j, v(z_j)))
            return prod(x**c * (x - 1) / (x - v(x)) for x, c in zip(z, columns, strict=True)) * prod(pairs)

        return q ** -(n * (n + 1) // 2) * prod((q - v(x) ** 2) / x ** len(top) for x in z) * weyl_sum(term, z, v)
