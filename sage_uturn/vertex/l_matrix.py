r"""
L-matrices

Spins are listed as (left, top, right, bottom), and ``z`` is the row's own parameter.
"""

from typing import Any

from ..support.arguments import one_of
from ._sources import Layout
from .color_patterns import Key, read_key
from .table import WeightTable

KINDS = ("atom", "character")

# name: (Γ spins, Γ weight, Δ spins, Δ weight)
_VERTICES = {
    "a1": ("0000", "1", "0000", "z"),
    "a2": ("lHHl", "z", "llHH", "1"),
    "a2′": ("HllH", "z", "HHll", "1"),
    "a2†": ("HlHl", "z", "lHlH", "1"),
    "a2°": ("dddd", "z", "dddd", "1"),
    "b2": ("d0d0", "z", "d0d0", "1"),
    "c1": ("0dd0", "1", "dd00", "1"),
    "c2": ("d00d", "z", "00dd", "z"),
}
# The paper's names, and the usual one for the path going straight down, which it lacks.
_NAMES = {read_key(row[k], 4, False)[0]: name for name, row in _VERTICES.items() for k in (0, 2)}
_NAMES[0, 1, 0, 1] = "b1"


def _paper_weights(kind: Any, column: int) -> dict[str, str]:
    absent = "a2′" if one_of(KINDS, kind, "kind") == "atom" else "a2"
    return {row[column]: row[column + 1] for name, row in _VERTICES.items() if name != absent}


class LMatrix(WeightTable):
    r"""
    The weights of the vertices of a row.

    A function is called as ``f(left, top, right, bottom, z)``. See :class:`.WeightTable` for the
    arguments.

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
    """

    _layout = Layout(("left", "top", "right", "bottom"), ("z",))
    _cell = "vertex"

    @staticmethod
    def gamma(kind: str = "atom") -> "LMatrix":
        r"""
        Return the paper's `\Gamma` weights for the ``'atom'`` or the ``'character'`` model.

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
        return LMatrix(_paper_weights(kind, 0))

    @staticmethod
    def delta(kind: str = "atom") -> "LMatrix":
        r"""
        Return the paper's `\Delta` weights for the ``'atom'`` or the ``'character'`` model.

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
        return LMatrix(_paper_weights(kind, 2))

    def _vertex_name(self, pattern: Key) -> str:
        return _NAMES.get(pattern, "")
