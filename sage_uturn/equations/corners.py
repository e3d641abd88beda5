r"""
The reflection equation of corners
"""

from ..algebra import Weight, read_weight
from ..algebra.fields import monic, move, names_in
from ..drawing import Text, caption, captioned, formula, in_line
from ..drawing.picture import Picture
from ..support.aliases import IntegerLike, Key, RationalFunction, Unchecked
from ..support.arguments import flag, require_instance
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.table import WeightTable
from ._comparison import Side, compare
from ._defaults import coverage_of, for_kind, rank_or_colors
from ._reflection import Reflection
from .every._local import for_all, is_all, provable
from .every.proof import Proof
from .result import CheckResult

_USUAL_RANK = 3  # The two U-turns and the column may each have their own colour.


class _WithoutBar(Side):
    """A side on whose last edge a barred colour is read as the unbarred one, with ``scalar`` as its weight."""

    def _read_plainly(self) -> Side:
        return Side(self.diagram, self.boundary)

    def values(self) -> dict[Key, RationalFunction]:
        merged: dict[Key, RationalFunction] = {}
        for (*others, foot), value in self._read_plainly().values().items():
            key = (*others, abs(foot))
            merged[key] = merged.get(key, 0) + (self.scalar * value if foot < 0 else value)
        return {key: monic(value) for key, value in merged.items() if value}

    def picture(self, boundary: Key, value: RationalFunction) -> Picture:
        parts = self.terms(boundary)
        if boundary[-1]:
            weight = formula(self.scalar)
            plus = caption(Text(rf"+\ \left({weight.latex}\right) \times [", f"+ ({weight.plain}) x ["))
            parts += [plus, *self.terms((*boundary[:-1], -boundary[-1])), caption(Text("]", "]"))]
        return captioned(in_line(parts), formula(value))


def weight_of_bar(K: KMatrix, kind: str) -> Weight:
    r"""
    Return what a bar on the lowest edge counts for one ``kind``: 1 in the atom model, and else the `t` of ``K``.

    EXAMPLES::

        sage: from sage_uturn import KMatrix
        sage: from sage_uturn.equations.corners import weight_of_bar
        sage: weight_of_bar(KMatrix.abc('a', 'b', 0), 'character')
        -a*b
    """
    if kind == "atom" or not K.at()[1, -1]:
        return read_weight(1)
    t = read_weight(K.at()[-1, 1]) / K.at()[1, -1]
    return read_weight(1) if "z" in names_in(t.value) else t


@provable
def check_corner_reflection(
    K: KMatrix,
    kind: str | None = None,
    rank: IntegerLike = None,
    identify: bool = True,
    gamma: LMatrix | None = None,
    delta: LMatrix | None = None,
    colors: Unchecked = None,
    **r_matrices: RMatrix,
) -> CheckResult | Proof:
    r"""
    Check the reflection equation with corners in place of U-turns. The result's ``factor`` is `\alpha`.

    A corner is a U-turn with its two vertices of column 0. In each sum of :func:`.check_reflection` the first
    corner stands above the second. A boundary is `(a, b, c, d)` and then the top and the bottom of the column.

    On that lowest edge `\overline u` is read as `u` in the atom model, and as `t` times `u` in the character model.
    Here `t = K(\overline u, u) / K(u, \overline u)`, or 1 if that is no constant. The result says what was taken.

    INPUT:

    - ``K`` -- a :class:`.CornerMatrix` that sees only its foot, or a plain K-matrix
    - ``kind`` -- ``'atom'`` or ``'character'``; by default both are tried, and the result says which serves
    - ``rank`` -- the number of unbarred colours; by default 3, or the number that ``K`` was given on
    - ``identify`` -- if false, `u` and `\overline u` on the lowest edge are two boundaries
    - ``gamma``, ``delta`` -- your own L-matrices. The R-matrices that are not given are then solved from them.
    - ``colors`` -- ``'all'`` for a :class:`.Proof` on every number of colours; a number is the ``rank``
    - ``r_matrices`` -- your own ``gamma_gamma``, ``delta_delta`` and ``delta_gamma``

    EXAMPLES::

        sage: from sage_uturn import KMatrix, check_corner_reflection
        sage: K = KMatrix.u_turn('D', signed=True)
        sage: check_corner_reflection(K, 'atom')
        Reflection equation of corners holds, with the factor 1/z_i^2
          on 3 colours and their bars, with the paper's gamma, delta, gamma_gamma, delta_delta and delta_gamma,
          reading -u as u on the lowest edge, for the atom model
        sage: bool(check_corner_reflection(K, rank=2, identify=False)), bool(check_corner_reflection(K.at(E=1), rank=2))
        (False, False)
    """
    require_instance(KMatrix, K)
    rank = rank_or_colors(rank, colors)
    if is_all(rank):
        return for_all(
            check_corner_reflection, K=K, kind=kind, identify=identify, gamma=gamma, delta=delta, **r_matrices
        )
    if any(isinstance(table, WeightTable) and table.spin_sets() for table in (K, gamma, delta, *r_matrices.values())):
        raise ValueError("the equation of corners is for tables on the paper's spins, not on their own")
    rank = (K.rule().colors or _USUAL_RANK) if rank is None else rank
    equation = Reflection(K, rank, None, gamma, delta, (), r_matrices)
    identify = flag(identify, "identify") and coverage_of(equation.spins).barred

    def check(kind: str) -> CheckResult:
        """Compare the two sides for one kind of model."""
        *diagrams, coverage = equation.diagrams(K, kind, with_column=True)
        boundaries = [(diagram, diagram.left + diagram.top + diagram.bottom) for diagram in diagrams]
        name = "Reflection equation of corners"
        if not identify:
            return compare(name, Side(*boundaries[0]), Side(*boundaries[1]), coverage, scaled=True)
        t = move(weight_of_bar(K, kind).value, diagrams[0].field)
        coverage = coverage.noting(f"reading -u as {'u' if t == 1 else f'({t}) u'} on the lowest edge")
        left, right = (_WithoutBar(*side, t) for side in boundaries)
        return compare(name, left, right, coverage, scaled=True, only=lambda boundary: boundary[-1] >= 0)

    return for_kind(kind, equation.spins.colors() > 1, check)
