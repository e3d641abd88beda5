r"""
The weights of the deformed models

The models of :doc:`/deformed` offer these tables at their own values of the parameters.

A horizontal spin is 0 or a colour, in the order `1 \succ \cdots \succ n \succ -n \succ \cdots \succ -1`. A vertical
spin is a set of colours for fermions, and a multiset for bosons. A column is a sequence of *slots*, one for each
colour, and a path enters or leaves a row only at its own slot. From the left they are `-1, \ldots, -n, n, \ldots, 1`
in the atom model, and the reverse in the character model. The *half column* has the first `n` slots only.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from ..algebra import Weight, read_weight
from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, Label, Laurent, Vector
from ..support.arguments import at_least, flag, one_of
from ..support.limits import require_within
from ._labelled import ByTop, History, WeightsByKey
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .r_matrix import R_MATRIX_TYPES, RMatrix
from .spins import ColorMultisets, ColorSets, OrderedSpins

_RING = LaurentPolynomialRing(ZZ, 2, "z, q")
_z, _q = _RING.gens()
_weight = cache(read_weight)  # Thousands of vertices share a few weights.


def _colors(n: int) -> list[int]:
    """From the least."""
    return [*range(-1, -n - 1, -1), *range(n, 0, -1)]


def _slots(n: IntegerLike, kind: str) -> list[int]:
    """The colours of the slots of a whole column, from the left."""
    n = at_least(1, n, "the rank n")
    require_within("unknowns", (2 * n + 1) ** 4, f"the tables of rank {n} take the room of {{}} entries")
    return _colors(n) if one_of(KINDS, kind, "kind") == "atom" else _colors(n)[::-1]


class _Row:
    """The weights of a Γ or a Δ row in a column with some slots."""

    def __init__(self, is_gamma: bool, fermionic: bool, slots: list[int], spins: OrderedSpins) -> None:
        self._is_gamma, self._fermionic, self._spins = is_gamma, fermionic, spins
        self._slots = slots if is_gamma else slots[::-1]  # In the order in which a path meets them.

    def _through_slot(self, c: int, m: int, entering: int) -> Iterator[tuple[int, int, Laurent]]:
        """The ways through the slot of c, with m paths on top: the spin that leaves, the paths below, the weight."""
        z, q, is_gamma = _z, _q, self._is_gamma
        if entering == 0:
            yield 0, m, (-q) ** m if self._fermionic else 1
            if m >= 1:
                yield c, m - 1, sum(q**k for k in range(m)) * (1 if is_gamma else z**-1)
        elif entering == c:
            if m == 0 or not self._fermionic:
                yield 0, m + 1, (1 - q) * z if is_gamma else 1 - q
            yield c, m, z if is_gamma else z**-1
        else:
            c_is_greater = max(c, entering, key=self._spins.position) == c
            yield entering, m, q**m if c_is_greater == is_gamma else 1

    def _through_column(self, top: Vector, entering: int) -> list[tuple[int, Vector, Laurent]]:
        """The ways through all the slots: the spin that leaves, the colours below, and the weight."""
        ways: list[tuple[int, Vector, Laurent]] = [(entering, (), _RING.one() if self._is_gamma else _z)]
        for c in self._slots:
            if c in top or c == entering:  # Any other slot has the weight 1.
                ways = [
                    (leaving, below + (c,) * m, weight * factor)
                    for spin, below, weight in ways
                    for leaving, m, factor in self._through_slot(c, top.count(c), spin)
                ]
        return ways

    def with_top(self, top: Vector) -> WeightsByKey:
        weights: dict[tuple[Label, ...], Weight] = {}
        for entering in self._spins:
            for leaving, below, weight in self._through_column(top, entering):
                left, right = (entering, leaving) if self._is_gamma else (leaving, entering)
                weights[left, top, right, tuple(sorted(below, key=self._spins.position))] = _weight(weight)
        return weights


@lru_cache(maxsize=64)
def _l_matrix(row: str, n: int, fermionic: bool, kind: str, half: bool) -> LMatrix:
    slots, spins = _slots(n, kind)[: n if half else None], OrderedSpins([0, *_colors(n)])
    vertical = (ColorSets if fermionic else ColorMultisets)(sorted(slots, key=spins.position))
    arguments = row, n, fermionic, kind, half
    history = History(None, ("q",), made_by=(deformed_l_matrix, arguments))
    below = _Row(row == "gamma", fermionic, slots, spins).with_top
    return LMatrix(ByTop(LMatrix._layout, (spins, vertical) * 2, below, f"deformed {arguments}", history), "q")


def deformed_l_matrix(row: str, n: IntegerLike, fermionic: bool, kind: str, half: bool = False) -> LMatrix:
    r"""
    Return the weights of one kind of row.

    A `\Gamma` row meets the slots from the left, and a `\Delta` row from the right. Let the slot of `c` have `m`
    paths on top, let `d` be another colour, and put `\theta = -q` for fermions and `\theta = 1` for bosons. A
    vertex weighs the product over its slots, and in a `\Delta` row `z` times that.

    ==========  ===========  ==============================  ==============================
    in, out     paths below  `\Gamma`                        `\Delta`
    ==========  ===========  ==============================  ==============================
    `0, 0`      `m`          `\theta^m`                      `\theta^m`
    `0, c`      `m - 1`      `1 + \cdots + q^{m-1}`          `(1 + \cdots + q^{m-1})/z`
    `c, 0`      `m + 1`      `(1 - q) z`                     `1 - q`
    `c, c`      `m`          `z`                             `1/z`
    `d, d`      `m`          `q^m` if `c \succ d`, else 1    `q^m` if `c \prec d`, else 1
    ==========  ===========  ==============================  ==============================

    INPUT:

    - ``row`` -- ``'gamma'`` or ``'delta'``
    - ``n`` -- the rank
    - ``fermionic`` -- whether a vertical edge has each colour at most once
    - ``kind`` -- ``'atom'`` or ``'character'``
    - ``half`` -- whether this is the half column

    EXAMPLES::

        sage: from sage_uturn.vertex.deformed import deformed_l_matrix
        sage: deformed_l_matrix('gamma', 1, False, 'atom')[0, (-1, -1, 1), -1, (-1, 1)]
        q^2 + q
    """
    row, kind = one_of(("gamma", "delta"), row, "row"), one_of(KINDS, kind, "kind")
    return _l_matrix(row, at_least(1, n, "the rank n"), flag(fermionic, "fermionic"), kind, flag(half, "half"))


@cache
def _k_matrix(fermionic: bool, unbarred_is_near: bool) -> KMatrix:
    """The table of deformed_k_matrix, once it is known which colours are near."""
    kappa = "(1 - q*z^-2)" if fermionic else "(z^-2 - q)"
    k = "(p2 + q*p0)/z + q*p1/z^2" if fermionic else "-(p0 + q*p2)/z - p1/z^2"
    near, far = ("u u", "-u -u") if unbarred_is_near else ("-u -u", "u u")
    weights = {
        "0 0": "(p0 + p1/z + p2/z^2)/z",
        "u -u": kappa,
        "-u u": f"-p0*p2*{kappa}",
        near: k,
        far: f"{k} + p1*{kappa}",
    }
    return KMatrix(weights, "p0, p1, p2, q")


def deformed_k_matrix(fermionic: bool, kind: str, extended: bool) -> KMatrix:
    r"""
    Return the general U-turn.

    Put `x = 1/z`. For fermions `\kappa = 1 - q x^2` and `k = (p_2 + q p_0) x + q p_1 x^2`, and for bosons
    `\kappa = x^2 - q` and `k = -(p_0 + q p_2) x - p_1 x^2`. A colour is *near* if its slot is one of the `n` next to
    the U-turn.

    =============================  ===================  ===================  ================  =================
    `(0, 0)`                       `(u, \overline u)`   `(\overline u, u)`   `(d, d)`, near    `(d, d)`, far
    =============================  ===================  ===================  ================  =================
    `x (p_0 + p_1 x + p_2 x^2)`    `\kappa`             `-p_0 p_2 \kappa`    `k`               `k + p_1 \kappa`
    =============================  ===================  ===================  ================  =================

    INPUT:

    - ``fermionic``, ``kind`` -- as for :func:`deformed_l_matrix`
    - ``extended`` -- whether the grid ends in the half column

    EXAMPLES::

        sage: from sage_uturn import KMatrix
        sage: from sage_uturn.vertex.deformed import deformed_k_matrix
        sage: deformed_k_matrix(True, 'atom', False).subs(q=0, p0=0, p1=1, p2=0) == KMatrix.u_turn('C')
        True
    """
    is_atom = one_of(KINDS, kind, "kind") == "atom"
    return _k_matrix(flag(fermionic, "fermionic"), is_atom != flag(extended, "extended"))


def _r_weights(slots: list[int], spins: OrderedSpins, fermionic: bool) -> dict[Vector, tuple[Laurent, ...]]:
    """The weights of each (SW, NW, NE, SE) in ΓΓ, ΔΔ, ΔΓ and ΓΔ."""
    z_i, z_j, q = LaurentPolynomialRing(ZZ, 3, "z_i, z_j, q").gens()
    N, gap = len(slots), z_i - z_j
    g, g_less = z_i - q**N * z_j, z_i - q ** (N - 1) * z_j
    h = z_j - q * z_i if fermionic else z_i - q * z_j
    weights: dict[Vector, tuple[Laurent, ...]] = {}
    weights[0, 0, 0, 0] = h, h, gap, q * (z_i - q ** (N + 1) * z_j) if fermionic else -(q**2) * g_less
    for a, c in enumerate(slots, 1):
        weights[c, c, c, c] = z_i - q * z_j, z_i - q * z_j, z_j - q**2 * z_i if fermionic else q * gap, -q * g_less
        weights[0, c, c, 0] = (1 - q) * z_j, (1 - q) * z_i, 0, 0
        weights[c, 0, 0, c] = (1 - q) * z_i, (1 - q) * z_j, 0, 0
        weights[c, 0, c, 0] = gap, q * gap, h, -q * g
        weights[0, c, 0, c] = q * gap, gap, h, -q * g
        weights[0, 0, c, c] = 0, 0, (1 - q) * z_i, -(1 - q) * q**a * z_j
        weights[c, c, 0, 0] = 0, 0, (1 - q) * z_j, -(1 - q) * q ** (N + 1 - a) * z_i
    for c, d in combinations(slots, 2):
        b = slots.index(d) - slots.index(c)  # d is so many slots to the right of c.
        low, high = sorted((c, d), key=spins.position)
        weights[high, low, high, low] = gap, gap, q * h, -q * g
        weights[low, high, low, high] = q * gap, q * gap, h, -g
        weights[c, d, d, c] = (1 - q) * z_i, (1 - q) * z_j, 0, 0
        weights[d, c, c, d] = (1 - q) * z_j, (1 - q) * z_i, 0, 0
        weights[c, c, d, d] = 0, 0, (1 - q) * z_j * (1 if fermionic else -q), (1 - q) * q**b * z_i
        weights[d, d, c, c] = 0, 0, (1 - q) * z_i * (q if fermionic else -1), (1 - q) * q ** (N - b) * z_j
    return weights


@lru_cache(maxsize=32)
def _r_matrices(slots: Vector, fermionic: bool) -> tuple[RMatrix, ...]:
    spins = OrderedSpins([0, *_colors(len(slots) // 2)])
    weights = _r_weights(list(slots), spins, fermionic)
    return tuple(RMatrix({key: four[k] for key, four in weights.items()}, "q", spins=spins) for k in range(4))


def deformed_r_matrices(n: IntegerLike, fermionic: bool, kind: str, past_half: bool = False) -> dict[str, RMatrix]:
    r"""
    Return the closed forms of the four R-matrices, by their names. The manual has their table.

    INPUT:

    - ``n``, ``fermionic``, ``kind`` -- as for :func:`deformed_l_matrix`
    - ``past_half`` -- whether they have passed the half column, which exchanges the two halves of the slots

    EXAMPLES::

        sage: from sage_uturn.vertex.deformed import deformed_r_matrices
        sage: deformed_r_matrices(1, True, 'atom')['gamma_delta'][0, 0, 0, 0]
        -z_j*q^4 + z_i*q
    """
    slots = _slots(n, kind)
    if flag(past_half, "past_half"):
        slots = slots[n:] + slots[:n]
    return dict(zip(R_MATRIX_TYPES, _r_matrices(tuple(slots), flag(fermionic, "fermionic")), strict=True))
