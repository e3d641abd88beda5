r"""
K-matrices

Spins are listed as (top, bottom). A U-turn sees bars, so here a spin is `0`, `i` or `-i`, as in a
state. In patterns ``u`` is any unbarred colour and ``-u`` is its bar.
"""

from collections.abc import Mapping
from typing import Any

from ..drawing._items import Text, formula
from ..roots._cartan import parse_cartan
from ..roots._numbers import flag, one_of
from ._patterns import Key
from ._weights import names_in_strings
from .l_matrix import _KINDS
from .table import WeightTable

_NAMES: dict[Key, str] = {(0, 0): "k1", (1, -1): "k2", (-1, -1): "k3", (1, 1): "k3′"}


def _letter(cartan_type: Any, spin: bool) -> str:
    letter = cartan_type if cartan_type in ("B", "C") else parse_cartan(cartan_type).letter
    if flag(spin, "spin") and letter == "C":
        raise ValueError("type C has no half-integer (spin) weights")
    return letter


def _paper_u_turn(letter: str, spin: bool, weights: dict[str, Any], through: list[str]) -> "KMatrix":
    """Add the empty U-turn, and the marked terms; ``through`` are the U-turns that keep a colour."""
    marked = {"0 0": "1/z"} if letter == "B" else {}
    if spin:
        marked = {"0 0": "z^-3", **dict.fromkeys(through, "1/z")}
    total = {"0 0": "z^-2", **weights}
    total.update({key: f"{total.get(key, 0)} + {term}" for key, term in marked.items()})
    return KMatrix(total, marked=marked, spin=spin)


class KMatrix(WeightTable):
    r"""
    The weights of a U-turn.

    INPUT:

    - ``weights``, ``parameters``, ``colors`` -- as for :class:`.WeightTable`; a function is called
      as ``f(top, bottom, z)``, and ``colors`` counts the unbarred colours
    - ``marked`` -- the part of each weight that belongs to a marked U-turn
    - ``spin`` -- whether every U-turn has a further factor `z^{1/2}`, which the entries leave out

    EXAMPLES::

        sage: from sage_uturn import KMatrix
        sage: KMatrix({'0 0': 'z^-2 + t/z', 'u -u': 1, '-u -u': 1}, parameters='t')
        K-matrix (top, bottom)
          k1  0  0    (z*t + 1)/z^2
          k3 -u -u    1
          k2  u -u    1
    """

    _legs = ("top", "bottom")
    _cell = "u_turn"
    _signed = True

    def __init__(
        self, weights: Any, parameters: Any = (), colors: Any = None, marked: Any = None, spin: bool = False
    ) -> None:
        super().__init__(weights, parameters, colors)
        self._spin = flag(spin, "spin")
        if isinstance(marked, Mapping) and not marked:
            marked = None
        self._marked = marked if marked is None or isinstance(marked, KMatrix) else KMatrix(marked, parameters, colors)

    @staticmethod
    def u_turn(cartan_type: Any, kind: str = "atom", spin: bool = False) -> "KMatrix":
        r"""
        Return the U-turn of the paper's model of type ``'B'`` or ``'C'``, or that of spin weights.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('C')
            K-matrix (top, bottom)
              k1  0  0    1/z^2
              k3 -u -u    1
              k2  u -u    1
            sage: KMatrix.u_turn('B', 'character', spin=True)
            K-matrix (top, bottom), times z^(1/2)
              k1   0  0    (z + 1)/z^3
              k3  -u -u    1/z
              k2   u -u    1
              k3′  u  u    (z + 1)/z
        """
        kept = "-u -u" if one_of(_KINDS, kind, "kind") == "atom" else "u u"
        return _paper_u_turn(_letter(cartan_type, spin), spin, {"u -u": 1, kept: 1}, ["u u", "-u -u"])

    @staticmethod
    def uncolored(cartan_type: Any, spin: bool = False) -> "KMatrix":
        r"""
        Return the U-turn of the uncoloured model.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.uncolored('B')
            K-matrix (top, bottom)
              k1   0  0    (z + 1)/z^2
              k3′  u  u    1
        """
        return _paper_u_turn(_letter(cartan_type, spin), spin, {"u u": 1}, ["u u"])

    @staticmethod
    def flipped(kind: str = "atom") -> "KMatrix":
        r"""
        Return the paper's variant with `k_1 = -1`.

        It solves the fish relation, but not the reflection equation.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, check_fish_relation, check_reflection
            sage: K = KMatrix.flipped()
            sage: bool(check_fish_relation(K)), bool(check_reflection(K))
            (True, False)
        """
        return KMatrix.u_turn("C", kind).replace({"0 0": -1})

    @staticmethod
    def gamma_gamma(h1: Any = "H1", h1_bar: Any = "H1bar", h2: Any = "H2", h2_bar: Any = "H2bar") -> "KMatrix":
        r"""
        Return the U-turn between two `\Gamma` rows, from the fish argument.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.gamma_gamma()
            K-matrix (top, bottom)
              -u  0    H2bar
               0 -u    H1bar
               0  u    H1
               u  0    H2
        """
        weights = {"0 u": h1, "0 -u": h1_bar, "u 0": h2, "-u 0": h2_bar}
        return KMatrix(weights, names_in_strings(weights))

    def marked_part(self) -> "KMatrix":
        r"""
        Return the weights of the marked U-turns; the rest of each entry is the unmarked weight.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('B').marked_part()
            K-matrix (top, bottom)
              k1  0  0    1/z
        """
        return self._marked or KMatrix({})

    def _like(self, table: Mapping[Key, Any], colors: int | None) -> "KMatrix":
        # An entry that has been changed is no longer split into its two parts.
        marks = self.marked_part()
        parts = marks._entries(colors) if colors else marks._table
        kept = {key: part for key, part in parts.items() if str(table.get(key, 0)) == str(self[key])}
        return KMatrix(table, colors=colors, marked=kept, spin=self._spin)

    def _options(self) -> tuple[Any, ...]:
        return self._marked, self._spin

    def _vertex_name(self, pattern: Key) -> str:
        return _NAMES.get(pattern, "")

    def _weight_text(self, weight: Any) -> Text:
        text = formula(weight)
        return Text(rf"z^{{1/2}}\left({text.latex}\right)", f"z^(1/2)*({text.plain})") if self._spin else text

    def _title(self) -> str:
        return super()._title() + ", times z^(1/2)" * self._spin
