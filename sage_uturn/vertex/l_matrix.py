r"""
L-matrices

Spins are listed as (left, top, right, bottom), and ``z`` is the row's own parameter.
"""

from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, Key, Unchecked
from ..support.arguments import one_of
from ._crossed import WAYS, crossed
from ._keys import read_key
from ._rules import Layout
from .spins import spin_set
from .table import WeightTable

# The paper's vertices by their names, each with its spins and its weight.
_GAMMA = {
    "a1": ("0000", "1"),
    "a2": ("lHHl", "z"),
    "a2′": ("HllH", "z"),
    "a2†": ("HlHl", "z"),
    "a2°": ("dddd", "z"),
    "b2": ("d0d0", "z"),
    "c1": ("0dd0", "1"),
    "c2": ("d00d", "z"),
}
_DELTA = {
    "a1": ("0000", "z"),
    "a2": ("llHH", "1"),
    "a2′": ("HHll", "1"),
    "a2†": ("lHlH", "1"),
    "a2°": ("dddd", "1"),
    "b2": ("d0d0", "1"),
    "c1": ("dd00", "1"),
    "c2": ("00dd", "z"),
}
_NAMES = {read_key(spins, 4, False)[0]: name for row in (_GAMMA, _DELTA) for name, (spins, _) in row.items()}
_NAMES[0, 1, 0, 1] = "b1"  # The usual name of the path going straight down, which the paper lacks.


def _paper_weights(kind: str, row: dict[str, tuple[str, str]]) -> dict[str, str]:
    """The atom model has the vertex a2, and the character model a2′ in its place."""
    absent = "a2′" if one_of(KINDS, kind, "kind") == "atom" else "a2"
    return {spins: weight for name, (spins, weight) in row.items() if name != absent}


class LMatrix(WeightTable):
    r"""
    ``LMatrix(weights, parameters=(), colors=None, spins=None, vertical=None)``

    The weights of the vertices of a row.

    INPUT:

    - ``weights``, ``parameters``, ``colors`` -- as for :class:`.WeightTable`; a function is called as
      ``f(left, top, right, bottom, z)``
    - ``spins`` -- a :class:`.SpinSet` or a list of labels from the least, if the spins are not 0, 1, ...
    - ``vertical`` -- the spins of the vertical edges, if they differ. The horizontal ones are then by
      default 0 and the colours of these.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '1001': '(1+t)*z', '0110': 1}, parameters='t')
        L-matrix (left, top, right, bottom)
          a1   0 0 0 0   1
          b1   0 d 0 d   t
          c1   0 d d 0   1
          c2   d 0 0 d   z*t + z
          b2   d 0 d 0   z
          a2°  d d d d   z
        sage: L = LMatrix(lambda left, top, right, bottom, z: z^left if (left, top) == (right, bottom) else 0)
        sage: L[2, 1, 2, 1]
        z^2

    Here any number of paths share a vertical edge::

        sage: from sage_uturn import Occupations
        sage: L = LMatrix({'0 m 0 m': 1, '0 m 1 m-1': '1 - t^m'}, 't', vertical=Occupations())
        sage: L[0, 7, 1, 6]
        -t^7 + 1
    """

    _layout = Layout(("left", "top", "right", "bottom"), ("z",))
    _name = "L-matrix"
    _cell = "vertex"

    def __init__(
        self,
        weights: Unchecked,
        parameters: Unchecked = (),
        colors: IntegerLike = None,
        spins: Unchecked = None,
        vertical: Unchecked = None,
    ) -> None:
        if spins is None and vertical is None:
            self._take(weights, parameters, colors, ())
            return
        vertical = spin_set(spins if vertical is None else vertical)
        horizontal = vertical._one_path() if spins is None else spin_set(spins)
        self._take(weights, parameters, colors, (horizontal, vertical) * 2)

    def _options(self) -> tuple[object, ...]:
        return self._rule.sets[:2]

    @staticmethod
    def gamma(kind: str = "atom") -> "LMatrix":
        r"""
        Return the paper's `\Gamma` weights for the model of one ``kind``, ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma()
            L-matrix (left, top, right, bottom)
              a1   0 0 0 0   1
              c1   0 d d 0   1
              c2   d 0 0 d   z
              b2   d 0 d 0   z
              a2°  d d d d   z
              a2   l H H l   z
              a2†  H l H l   z
        """
        return LMatrix(_paper_weights(kind, _GAMMA))

    @staticmethod
    def delta(kind: str = "atom") -> "LMatrix":
        r"""
        Return the paper's `\Delta` weights for the model of one ``kind``, ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.delta('character')
            L-matrix (left, top, right, bottom)
              a1   0 0 0 0   z
              c2   0 0 d d   z
              b2   d 0 d 0   1
              c1   d d 0 0   1
              a2°  d d d d   1
              a2†  l H l H   1
              a2′  H H l l   1
        """
        return LMatrix(_paper_weights(kind, _DELTA))

    def crossed(self, by: str = "exchange") -> "LMatrix":
        r"""
        Return the table `\Delta` of a row whose paths run to the left, from this table `\Gamma`.

        Authors do this in three ways. Each `\Delta` is used at `1/z` under a row `\Gamma` at `z`.

        INPUT:

        - ``by`` -- one of:

          - ``'exchange'``: exchange the two spins of the horizontal edges, as for U-turn alternating sign matrices
            and `t`-bosons. This only renames spins, so every Yang--Baxter equation of `\Gamma` carries over.
          - ``'mirror'``: `\Delta(l, t, r, b; z) = z^{1 + |r| - |l|}\, \Gamma(r, t, l, b; 1/z)`, with the order of the
            colours reversed, where `|s|` counts the paths. This gives the tables of the paper and of symplectic ice.
          - ``'inverse'``: `\Delta(l, t, r, b) = \Gamma^{-1}(r, t; l, b)`, from the inverse of :meth:`matrix`. Then the
            row is the inverse monodromy matrix of Sklyanin [Skl1988]_, and goes with a K-matrix of the textbooks.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, lattice_models
            sage: gamma, delta, _ = lattice_models.UTurnASM.tables()
            sage: gamma.crossed() == delta
            True
            sage: LMatrix.gamma().crossed('mirror') == LMatrix.delta()
            True
            sage: LMatrix({'0000': 1, '1111': 1, '0110': 1, '1001': 1, '0101': 'z'}).crossed('inverse')
            L-matrix (left, top, right, bottom)
              a1   0 0 0 0   1
              c2   0 0 d d   1
              b2   d 0 d 0   -z
              c1   d d 0 0   1
              a2°  d d d d   1
        """
        return self._with_rule(crossed(self._rule, one_of(WAYS, by, "way to cross a table")))

    def _vertex_name(self, pattern: Key) -> str:
        return _NAMES.get(pattern, "")
