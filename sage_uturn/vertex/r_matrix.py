r"""
R-matrices

Spins are listed as (SW, NW, NE, SE). The strand from SW to NE has the first type and the parameter
``z_i``; the strand from NW to SE has the second type and ``z_j``.
"""

from ..algebra import free_parameters
from ..algebra.values import parameter_names
from ..roots.demazure import KINDS
from ..support.aliases import BoltzmannLike, IntegerLike, Unchecked
from ..support.arguments import one_of, require_instance
from ..support.signatures import with_keywords
from ._given import with_two_strands
from ._rules import Layout
from .table import WeightTable

_I, _J, _GAP = "z_i", "z_j", "z_i - z_j"


def _is_atom(kind: str) -> bool:
    return one_of(KINDS, kind, "kind") == "atom"


def _same_type(colors_bounce: tuple[str, str], with_empty: dict[str, str]) -> "RMatrix":
    """An R-matrix of two like rows, from the weights of l H H l and H l l H and of the entries with empty spins."""
    low_high, high_low = colors_bounce
    weights = {"0000": _J, "dddd": _I, "HlHl": _GAP, "lHHl": low_high, "HllH": high_low}
    return RMatrix({**weights, **with_empty})


class RMatrix(WeightTable):
    r"""
    ``RMatrix(weights, parameters=(), colors=None, spins=None, ratio=None)``

    The weights of a crossing of two rows.

    INPUT:

    - ``weights``, ``parameters``, ``colors``, ``spins`` -- as for :class:`.WeightTable`; a function is
      called as ``f(sw, nw, ne, se, z_i, z_j)``
    - ``ratio`` -- the name of a variable that stands for `z_i/z_j`. It need not be given if it is ``z``. A function
      then takes it in place of the two.

    A matrix on `V \otimes V` has the rows (SW, NW) and the columns (NE, SE), and its first factor is the strand with
    `z_i`. So at `z_i = z_j` a regular R-matrix is the flip, with the entries ``a b b a``.

    Parameters named like ``t_i`` and ``t_j`` belong to the two strands, as ``z_i`` and ``z_j`` do.

    EXAMPLES::

        sage: from sage_uturn import RMatrix
        sage: R = RMatrix.gamma_gamma()
        sage: R[2, 1, 2, 1], R[1, 2, 1, 2]
        (z_i - z_j, 0)
        sage: x, q = QQ['x, q'].gens()
        sage: a, b = x - q^2, q*(x - 1)
        sage: M = matrix([[a, 0, 0, 0], [0, b, 1 - q^2, 0], [0, (1 - q^2)*x, b, 0], [0, 0, 0, a]])
        sage: RMatrix(M, 'q', ratio='x')[1, 0, 0, 1]
        (-z_i*q^2 + z_i)/z_j
    """

    _layout = Layout(("sw", "nw", "ne", "se"), ("z_i", "z_j"))
    _name = "R-matrix"
    _cell = "crossing"

    def __init__(
        self,
        weights: Unchecked,
        parameters: Unchecked = (),
        colors: IntegerLike = None,
        spins: Unchecked = None,
        ratio: Unchecked = None,
    ) -> None:
        declared = parameter_names(parameters)
        super().__init__(with_two_strands(weights, self._layout, declared, ratio), declared, colors, spins)

    @staticmethod
    def gamma_gamma(kind: str = "atom") -> "RMatrix":
        r"""
        Return the paper's `R^\Gamma_\Gamma` for the model of one ``kind``, ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.gamma_gamma()
            R-matrix (sw, nw, ne, se)
               0 0 0 0   z_j
               0 d d 0   z_j
               d 0 0 d   z_i
               d 0 d 0   z_i - z_j
               d d d d   z_i
               l H H l   z_i
               H l l H   z_j
               H l H l   z_i - z_j
        """
        return _same_type((_I, _J) if _is_atom(kind) else (_J, _I), {"0dd0": _J, "d00d": _I, "d0d0": _GAP})

    @staticmethod
    def delta_delta(kind: str = "atom") -> "RMatrix":
        r"""
        Return the paper's `R^\Delta_\Delta` for the model of one ``kind``, ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.delta_delta()[0, 1, 0, 1]
            z_i - z_j
        """
        return _same_type((_J, _I) if _is_atom(kind) else (_I, _J), {"0dd0": _I, "d00d": _J, "0d0d": _GAP})

    @staticmethod
    def delta_gamma(kind: str = "atom") -> "RMatrix":
        r"""
        Return `R^\Delta_\Gamma` for the model of one ``kind``, ``'atom'`` or ``'character'``.

        Contrary to the paper's text, it differs between the two.

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.delta_gamma('atom')[1, 1, 2, 2], RMatrix.delta_gamma('character')[1, 1, 2, 2]
            (z_j, 0)
        """
        plain = ["dddd", "d0d0", "0d0d", "dd00", "lHlH", "llHH" if _is_atom(kind) else "HHll"]
        return RMatrix({"0000": _GAP, "00dd": _I, **dict.fromkeys(plain, _J)})

    @staticmethod
    @with_keywords
    def gamma_delta(kind: str = "atom", *, crossing: BoltzmannLike = _GAP, bounce: BoltzmannLike = _I) -> "RMatrix":
        r"""
        Return the paper's `R^\Gamma_\Delta`, which solves the Yang--Baxter equation on one colour only.

        INPUT:

        - ``kind`` -- ``'atom'`` or ``'character'``; both have the same table
        - ``crossing``, ``bounce`` -- the two entries that the paper leaves free, at ``l H l H`` and ``l l H H``

        EXAMPLES::

            sage: from sage_uturn import RMatrix
            sage: RMatrix.gamma_delta(crossing='a', bounce='b')
            R-matrix (sw, nw, ne, se)
               0 0 0 0   -z_i
               0 0 d d   z_j
               0 d 0 d   z_i
               d 0 d 0   z_i
               d d 0 0   z_i
               d d d d   z_i - z_j
               l l H H   b
               l H l H   a
        """
        _is_atom(kind)
        weights = {"0000": "-z_i", "dddd": _GAP, "00dd": _J, "lHlH": crossing, "llHH": bounce}
        return RMatrix({**weights, **dict.fromkeys(["d0d0", "0d0d", "dd00"], _I)}, free_parameters([crossing, bounce]))


R_MATRIX_TYPES = {"gamma_gamma": "ΓΓ", "delta_delta": "ΔΔ", "delta_gamma": "ΔΓ", "gamma_delta": "ΓΔ"}


def own_or_papers(kind: str, **given: RMatrix | None) -> dict[str, RMatrix]:
    r"""
    Return the four R-matrices by their types: those ``given`` by name, and otherwise the paper's for this ``kind``.

    EXAMPLES::

        sage: from sage_uturn.vertex.r_matrix import RMatrix, own_or_papers
        sage: own_or_papers('atom', gamma_gamma=RMatrix({}))['ΓΓ']
        R-matrix (sw, nw, ne, se)
    """
    if unknown := set(given) - set(R_MATRIX_TYPES):
        raise TypeError(f"unknown R-matrix {min(unknown)!r}; the names are {', '.join(R_MATRIX_TYPES)}")
    own = {name: R for name, R in given.items() if R is not None}
    require_instance(RMatrix, *own.values())
    papers = RMatrix.gamma_gamma, RMatrix.delta_delta, RMatrix.delta_gamma, RMatrix.gamma_delta
    return {
        pair: own.get(name) or paper(kind) for (name, pair), paper in zip(R_MATRIX_TYPES.items(), papers, strict=True)
    }
