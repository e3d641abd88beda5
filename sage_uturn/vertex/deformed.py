r"""
The weights of the deformed models

The models of :doc:`/deformed` offer these tables at their own values of the parameters.

A horizontal spin is 0 or a colour, in the order `1 \succ \cdots \succ n \succ -n \succ \cdots \succ -1`. A vertical
spin is a set of colours for fermions, and a multiset for bosons. A column is a sequence of *slots*, one for each
colour, and a path enters or leaves a row only at its own slot. From the left they are `-1, \ldots, -n, n, \ldots, 1`
in the atom model, and the reverse in the character model. The *half column* has the first `n` slots only.
"""

from functools import cache, lru_cache

from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, Vector
from ..support.arguments import at_least, flag, one_of
from ..support.limits import require_within
from .k_matrix import KMatrix
from .l_matrix import LMatrix
from .r_matrix import R_MATRIX_TYPES, RMatrix
from .slots.l_matrix import SlotLMatrix
from .slots.r_matrix import SlotRMatrix


def _colors(n: int) -> list[int]:
    """From the least."""
    return [*range(-1, -n - 1, -1), *range(n, 0, -1)]


def _slots(n: IntegerLike, kind: str) -> list[int]:
    """The colours of the slots of a whole column, from the left."""
    n = at_least(1, n, "the rank n")
    require_within("unknowns", (2 * n + 1) ** 4, f"the tables of rank {n} take the room of {{}} entries")
    return _colors(n) if one_of(KINDS, kind, "kind") == "atom" else _colors(n)[::-1]


def deformed_slot(row: str, fermionic: bool) -> SlotLMatrix:
    r"""
    Return the weights of one slot of a ``row``, ``'gamma'`` or ``'delta'``, for a family that is ``fermionic`` or not.

    EXAMPLES::

        sage: from sage_uturn.vertex.deformed import deformed_slot
        sage: deformed_slot('gamma', False)
        Bosonic slot (left, top, right, bottom)
          0 m 0 m     1
          c m c m     z
          H m H m     1
          l m l m     q^m
          0 m c m-1   (1 - q^m)/(1 - q)
          c m 0 m+1   (1 - q)*z
        sage: deformed_slot('delta', True)
        Fermionic slot (left, top, right, bottom), times z for each column
          0 m 0 m     (-q)^m
          c m c m     1/z
          H m H m     q^m
          l m l m     1
          c m 0 m-1   1/z
          0 m c m+1   1 - q
    """
    empty, joining = ("(-q)^m", "1") if flag(fermionic, "fermionic") else ("1", "(1 - q^m)/(1 - q)")
    if one_of(("gamma", "delta"), row, "row") == "gamma":
        passing = {"0 m 0 m": empty, "c m c m": "z", "H m H m": "1", "l m l m": "q^m"}
        return SlotLMatrix(passing | {"0 m c m-1": joining, "c m 0 m+1": "(1 - q)*z"}, "q", fermionic)
    passing = {"0 m 0 m": empty, "c m c m": "1/z", "H m H m": "q^m", "l m l m": "1"}
    return SlotLMatrix(passing | {"c m 0 m-1": f"{joining}/z", "0 m c m+1": "1 - q"}, "q", fermionic, factor="z")


@lru_cache(maxsize=64)
def _l_matrix(row: str, n: int, fermionic: bool, kind: str, half: bool) -> LMatrix:
    saved_as = deformed_l_matrix, (row, n, fermionic, kind, half)
    return deformed_slot(row, fermionic).column(_slots(n, kind)[: n if half else None], _colors(n), saved_as)


def deformed_l_matrix(row: str, n: IntegerLike, fermionic: bool, kind: str, half: bool = False) -> LMatrix:
    r"""
    Return the weights of one kind of row.

    A vertex weighs the product over its slots, which :func:`deformed_slot` gives, and in a `\Delta` row `z` times that.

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


def deformed_slot_r_matrices(fermionic: bool) -> dict[str, SlotRMatrix]:
    r"""
    Return the four R-matrices for any order of the slots, by their names, for a family that is ``fermionic`` or not.

    EXAMPLES::

        sage: from sage_uturn.vertex.deformed import deformed_slot_r_matrices
        sage: deformed_slot_r_matrices(False)['delta_gamma']
        R-matrix (sw, nw, ne, se) for slots
          0 0 0 0   (z_i - z_j)
          d d d d   q*(z_i - z_j)
          d 0 d 0   (z_i - q*z_j)
          0 d 0 d   (z_i - q*z_j)
          0 0 d d   (1 - q)*z_i
          d d 0 0   (1 - q)*z_j
          H l H l   q*(z_i - q*z_j)
          l H l H   (z_i - q*z_j)
          a a b b   -q*(1 - q)*z_j
          b b a a   -(1 - q)*z_i
    """
    return dict(_slot_r_matrices(flag(fermionic, "fermionic")))


@cache
def _slot_r_matrices(fermionic: bool) -> dict[str, SlotRMatrix]:
    """The closed forms, whose table is in the manual."""
    gap, own, other = "(z_i - z_j)", "(1 - q)*z_i", "(1 - q)*z_j"
    g, g_less = "(z_i - q^N*z_j)", "(z_i - q^(N - 1)*z_j)"
    h = "(z_j - q*z_i)" if fermionic else "(z_i - q*z_j)"
    # Each row has the weights of ΓΓ, ΔΔ, ΔΓ and ΓΔ.
    rows = {
        "0 0 0 0": (h, h, gap, "q*(z_i - q^(N + 1)*z_j)" if fermionic else f"-q^2*{g_less}"),
        "d d d d": ("z_i - q*z_j", "z_i - q*z_j", "z_j - q^2*z_i" if fermionic else f"q*{gap}", f"-q*{g_less}"),
        "0 d d 0": (other, own, "", ""),
        "d 0 0 d": (own, other, "", ""),
        "d 0 d 0": (gap, f"q*{gap}", h, f"-q*{g}"),
        "0 d 0 d": (f"q*{gap}", gap, h, f"-q*{g}"),
        "0 0 d d": ("", "", own, f"-q^d*{other}"),
        "d d 0 0": ("", "", other, f"-q^(N + 1 - d)*{own}"),
        "H l H l": (gap, gap, f"q*{h}", f"-q*{g}"),
        "l H l H": (f"q*{gap}", f"q*{gap}", h, f"-{g}"),
        "a b b a": (own, other, "", ""),
        "b a a b": (other, own, "", ""),
        "a a b b": ("", "", other if fermionic else f"-q*{other}", f"q^(b - a)*{own}"),
        "b b a a": ("", "", f"q*{own}" if fermionic else f"-{own}", f"q^(N - b + a)*{other}"),
    }
    return {
        name: SlotRMatrix({key: four[k] for key, four in rows.items() if four[k]}, "q")
        for k, name in enumerate(R_MATRIX_TYPES)
    }


@lru_cache(maxsize=32)
def _r_matrices(slots: Vector, fermionic: bool) -> tuple[RMatrix, ...]:
    return tuple(R.on(slots, _colors(len(slots) // 2)) for R in _slot_r_matrices(fermionic).values())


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
