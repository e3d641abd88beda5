r"""
The quantum supergroup R-matrix

The paper obtains `R^\Gamma_\Gamma` from the R-matrix `R_q` of `U_q(\widehat{\mathfrak{gl}}(2n|1))` in
four steps. Each is a function from R-matrices to R-matrices here, with `z = z_j / z_i`.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..algebra import Weight, read_weight
from ..algebra.fields import move, names_in
from ..support.aliases import IntegerLike, Key
from ..support.arguments import at_least, flag, require_instance
from ..vertex.r_matrix import RMatrix

_WEIGHTS = {
    "0000": "z - q^2",
    "dddd": "q^2*z - 1",
    "d00d": "(1 - q^2)*z",
    "0dd0": "1 - q^2",
    "lHHl": "-(1 - q^2)*z",
    "HllH": "-(1 - q^2)",
    **dict.fromkeys(["0d0d", "d0d0", "lHlH", "HlHl"], "(1 - z)*q"),
}


def _rescaled(R: RMatrix, step: str, factor: Callable[[Key], str]) -> RMatrix:
    require_instance(RMatrix, R)
    return RMatrix(R.rule().mapped(step, lambda key, weight: weight * read_weight(factor(key))))


def quantum_r_matrix(rank: IntegerLike = None, dual: bool = False) -> RMatrix:
    r"""
    Return the graded `R_q`. The ordinary Yang--Baxter equation holds after :func:`ungrade`.

    INPUT:

    - ``rank`` -- the table is on twice this many colours; by default on any number
    - ``dual`` -- whether to take the transpose, which acts on the dual representations

    EXAMPLES::

        sage: from sage_uturn import check_yang_baxter_rrr, quantum_r_matrix, ungrade
        sage: R = quantum_r_matrix(2)
        sage: R[0, 0, 0, 0]
        (-z_i*q^2 + z_j)/z_i
        sage: bool(check_yang_baxter_rrr(R)), bool(check_yang_baxter_rrr(ungrade(R)))
        (False, True)
    """
    turn = 2 if flag(dual, "dual") else 0
    weights = {key[turn:] + key[:turn]: value.replace("z", "(z_j/z_i)") for key, value in _WEIGHTS.items()}
    return RMatrix(weights, "q", None if rank is None else 2 * at_least(1, rank, "the rank"))


def ungrade(R: RMatrix) -> RMatrix:
    r"""
    Return ``R`` with the entries negated whose four spins are all colours.

    EXAMPLES::

        sage: from sage_uturn import quantum_r_matrix, ungrade
        sage: ungrade(quantum_r_matrix())[1, 1, 1, 1]
        (-z_j*q^2 + z_i)/z_i
    """
    return _rescaled(R, "ungrade", lambda key: "-1" if all(key) else "1")


def change_basis(R: RMatrix, dual: bool = False) -> RMatrix:
    r"""
    Return ``R`` with the entries `c_1` and `c_1'` divided by `z`, and `c_2` and `c_2'` multiplied by it.

    With ``dual``, do the opposite.

    EXAMPLES::

        sage: from sage_uturn import change_basis, quantum_r_matrix
        sage: change_basis(quantum_r_matrix())[1, 0, 0, 1]
        -q^2 + 1
    """

    def factor(key: Key) -> str:
        sw, nw, ne, _ = key
        if sw == ne:
            return "1"
        # In the quantum group's order the empty spin is the greatest.
        divide = (bool(sw) and (not nw or sw < nw)) != flag(dual, "dual")
        return "z_i/z_j" if divide else "z_j/z_i"

    return _rescaled(R, f"change_basis {dual}", factor)


def drinfeld_twist(R: RMatrix, dual: bool = False) -> RMatrix:
    r"""
    Return ``R`` with `b_1`, `b_2`, `b_1'` and `b_2'` multiplied by `q`, `1/q`, `-q` and `-1/q`.

    With ``dual``, exchange the first two factors. The paper omits this, but `R^\Delta_\Delta` needs it.

    EXAMPLES::

        sage: from sage_uturn import drinfeld_twist, quantum_r_matrix
        sage: drinfeld_twist(quantum_r_matrix())[1, 0, 1, 0]
        (z_i - z_j)/z_i
    """

    def factor(key: Key) -> str:
        sw, nw, ne, _ = key
        if sw != ne or sw == nw:
            return "1"
        if sw and nw:
            return "-1/q" if sw > nw else "-q"
        return "1/q" if bool(sw) != flag(dual, "dual") else "q"

    return _rescaled(R, f"drinfeld_twist {dual}", factor)


def crystal_limit(R: RMatrix) -> RMatrix:
    r"""
    Return the limit of ``R`` as `q` tends to 0, times `z_i` to clear the denominators.

    EXAMPLES::

        sage: from sage_uturn import RMatrix, change_basis, crystal_limit, drinfeld_twist, quantum_r_matrix, ungrade
        sage: R = drinfeld_twist(change_basis(ungrade(quantum_r_matrix())))
        sage: crystal_limit(R) == RMatrix.gamma_gamma()
        True
    """

    def limit(key: Key, weight: Weight) -> Weight:
        value = (weight * read_weight("z_i")).value
        try:
            return Weight(move(value, value.parent(), q=value.parent().zero()) if "q" in names_in(value) else value)
        except ZeroDivisionError:
            raise ValueError(f"the entry {key} has a pole at q = 0") from None

    require_instance(RMatrix, R)
    return RMatrix(R.rule().mapped("crystal_limit", limit))


class QuantumSteps(NamedTuple):
    r"""
    `R_q`, which is ``graded``, and the result of each step: ``ungraded``, ``rebased``, ``twisted`` and the ``limit``.

    EXAMPLES::

        sage: from sage_uturn import quantum_steps
        sage: quantum_steps().twisted[2, 1, 2, 1]
        (z_i - z_j)/z_i
    """

    graded: RMatrix
    ungraded: RMatrix
    rebased: RMatrix
    twisted: RMatrix
    limit: RMatrix


def quantum_steps(rank: IntegerLike = None, dual: bool = False) -> QuantumSteps:
    r"""
    Return all the steps from `R_q` to `R^\Gamma_\Gamma`, or from its dual to `R^\Delta_\Delta`.

    INPUT:

    - ``rank`` -- the table is on twice this many colours; by default on any number
    - ``dual`` -- whether to take the transpose, which acts on the dual representations

    EXAMPLES::

        sage: from sage_uturn import RMatrix, quantum_steps
        sage: quantum_steps(dual=True).limit == RMatrix.delta_delta()
        True
    """
    graded = quantum_r_matrix(rank, dual)
    ungraded = ungrade(graded)
    rebased = change_basis(ungraded, dual)
    twisted = drinfeld_twist(rebased, dual)
    return QuantumSteps(graded, ungraded, rebased, twisted, crystal_limit(twisted))
