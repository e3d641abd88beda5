r"""
Metaplectic ice
"""

from collections import defaultdict
from collections.abc import Callable
from itertools import permutations
from math import factorial, prod

from ..algebra import read_weight
from ..algebra.fields import ROOT, substitute
from ..lattice.named import NamedModel, Point
from ..support.aliases import BoltzmannLike, IntegerLike, Key, RationalFunction, ShapeLike, Unchecked, Vector
from ..support.arguments import at_least, integer, sequence
from ..support.limits import require_within
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.spins import OrderedSpins
from ._formulas import family, swapped
from ._grids import paths_in, read_shape, rows_with_paths, shifted

_Terms = dict[Vector, RationalFunction]


def _gauss_sum(a: int, k: int) -> str:
    """g(a), with g(0) = -v and otherwise g(a) g(-a) = v."""
    a %= k
    if 2 * a in (0, k):
        return "v^(1/2)" if a else "(-v)"
    return f"g{a}" if 2 * a < k else f"(v/g{k - a})"


def _vertices(k: int) -> dict[Key, str]:
    """A charge falls by 1 at each vertex from the left, and the path p turns only beside the charges 1 and 0."""
    weights: dict[Key, str] = {("p", 0, "p", 0): "z", ("p", 1, "p", 1): "z"}
    weights |= {(1 % k, 1, "p", 0): "1", ("p", 0, 0, 1): "(1 - v)*z"}
    for a in range(k):
        weights |= {((a + 1) % k, 0, a, 0): "1", ((a + 1) % k, 1, a, 1): _gauss_sum(a, k)}
    return weights


def _crossings(k: int) -> dict[Key, str]:
    """In these weights a charge counts from 1 to k."""

    def r(c: int) -> str:
        return f"(1 - v)*z_i^{c}*z_j^{k - c}"

    X, Y = f"z_i^{k}", f"z_j^{k}"
    weights: dict[Key, str] = {("p",) * 4: f"{X} - v*{Y}"}
    for a in range(k):
        weights |= {(a,) * 4: f"{Y} - v*{X}", ("p", a, "p", a): f"{X} - {Y}", (a, "p", a, "p"): f"v*({X} - {Y})"}
        weights |= {("p", a, a, "p"): r(a or k), (a, "p", "p", a): r(k - (a or k))}
    for a, b in permutations(range(k), 2):
        weights |= {(a, b, a, b): f"{_gauss_sum(b - a, k)}*({X} - {Y})", (a, b, b, a): r((b - a) % k)}
    return weights


def _demazure_whittaker(f: _Terms, i: int, k: int, g: Callable[[int], RationalFunction]) -> _Terms:
    """T_i f, for the places i and i + 1 from 0. The quotient in it is a geometric sum."""
    image: _Terms = defaultdict(int)
    for mu, c in f.items():
        d = mu[i] - mu[i + 1]
        e = -(-d // k) * k
        image[swapped(mu, i)] += g(d) * c
        for power in range(min(e, k), max(e, k), k):
            image[(*mu[:i], mu[i] - power, mu[i + 1] + power, *mu[i + 2 :])] += (1 if e > k else -1) * (1 + g(0)) * c
    return image


class MetaplecticIce(NamedModel):
    r"""
    ``MetaplecticIce(shape, degree, charges=None, rank=None, **values)``

    The metaplectic ice of Brubaker, Buciumas and Bump [BBB2019]_.

    A horizontal edge has the path ``'p'``, or else a charge modulo the degree `k`. Paths enter at the top of the
    columns `l_i = \lambda_i + n - i`, counted from 0 at the right, and one leaves each of the `n` rows on the right.
    The left ends are summed over all charges.

    The Gauss sums have the period `k`, with `g(0) = -v` and otherwise `g(a) g(-a) = v`. So the variables are `v` and
    `g_a = g(a)` for `0 < a < k/2`. For even `k`, ``sqrt_v`` stands for `g(k/2)` and takes the place of `v`.

    The formula is `Z = \sum_w T_w z^l`. With `x = z_{i+1}/z_i`, `d = \mu_i - \mu_{i+1}` and `e = k \lceil d/k \rceil`,

    .. MATH::

        T_i z^\mu = z^\mu \Bigl( g(d) x^d + (1 - v) \frac{x^k - x^e}{1 - x^k} \Bigr).

    Given charges `c_i` select the terms in which the power of each `z_i` is `l_1 + 1 - c_i` modulo `k`.

    INPUT:

    - ``shape`` -- a partition `\lambda`
    - ``degree`` -- `k`
    - ``charges`` -- those of the left ends, from the top, in place of the sum
    - ``rank`` -- `n`; by default the number of parts, zeros included
    - ``values`` -- values for z1, ..., v or sqrt_v, and g1, ...

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.MetaplecticIce([2, 0], 2).partition_function()
        -z1*z2^2*sqrt_v^2 + z2^3*sqrt_v + z1^3 + z1*z2^2
        sage: lattice_models.MetaplecticIce([2, 0], 2, charges=[0, 1]).formula()
        z2^3*sqrt_v
    """

    @staticmethod
    def __classcall__(
        cls: type[NamedModel],
        shape: ShapeLike,
        degree: IntegerLike,
        charges: Unchecked = None,
        rank: IntegerLike = None,
        **values: BoltzmannLike,
    ) -> NamedModel:
        shape, k = read_shape(shape, rank), at_least(1, degree, "the degree")
        L, top = _vertex_table(k), paths_in(shifted(shape), shape[0] + len(shape))
        if charges is not None:
            charges = tuple(integer(charge, "a charge") % k for charge in sequence(charges, "the charges"))
        left = [dict.fromkeys(range(k), 1)] * len(shape) if charges is None else charges
        return cls._named(rows_with_paths(L, len(shape), top, "p", left=left), (shape, k, charges), values)

    @staticmethod
    def tables(degree: IntegerLike) -> tuple[LMatrix, RMatrix]:
        r"""
        Return the weights of the vertices for this ``degree``, and their R-matrix.

        EXAMPLES::

            sage: from sage_uturn import check_yang_baxter, lattice_models
            sage: L, R = lattice_models.MetaplecticIce.tables(3)
            sage: L[0, 1, 2, 1], bool(check_yang_baxter(R, L, L))
            (v/g1, True)
        """
        L = _vertex_table(k := at_least(1, degree, "the degree"))
        return L, RMatrix(_crossings(k), _parameters(k), spins=L.spin_sets()[0])

    def _title(self, shape: Vector, k: int, charges: Vector | None) -> str:
        title = f"Metaplectic ice of shape {list(shape)} and degree {k}"
        return title if charges is None else f"{title}, with the charges {list(charges)}"

    def _formula(self, point: Point, shape: Vector, k: int, charges: Vector | None) -> RationalFunction:
        """The sum over w is the product, over m, of 1 + T_m + T_(m-1) T_m + ... + T_1 ... T_m."""
        z, columns = family(point, "z"), shifted(shape)
        require_within("unknowns", factorial(len(z)), "the formula is a sum of {} terms")
        given = {**point, "v": point[ROOT + "v"] ** 2} if k % 2 == 0 else point
        sums = [substitute(read_weight(_gauss_sum(a, k)).value, given, z[0] ** 0) for a in range(k)]
        total: _Terms = defaultdict(int, {tuple(columns): z[0] ** 0})
        for m in range(len(z) - 1):
            f = dict(total)
            for i in range(m, -1, -1):
                f = _demazure_whittaker(f, i, k, lambda d: sums[d % k])
                for mu, c in f.items():
                    total[mu] += c

        def is_selected(mu: Vector) -> bool:
            return charges is None or all((e + c - columns[0] - 1) % k == 0 for e, c in zip(mu, charges, strict=True))

        return sum((c * prod(map(pow, z, mu)) for mu, c in total.items() if is_selected(mu)), 0 * z[0])


def _parameters(k: int) -> list[str]:
    return ["v", *(f"g{a}" for a in range(1, (k + 1) // 2))]


def _vertex_table(k: int) -> LMatrix:
    require_within("unknowns", k**2, "the tables have over {} entries")
    spins = OrderedSpins([*range(k), "p"], charges=range(1, k))
    return LMatrix(_vertices(k), _parameters(k), spins=spins, vertical=[0, 1])
