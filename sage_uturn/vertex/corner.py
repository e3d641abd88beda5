r"""
U-turns that see their surroundings

No K-matrix gives the integer weights of `SO(2n)`. Their U-turn must also see the vertical edge of column 0 just
below its two rows, its *foot*. The U-turn with its two vertices of column 0 is a *corner*.

For positive weights it must see more. Let `j` be the rightmost column whose vertical edge between the two rows is
occupied, or `-1` if a path takes the U-turn. The pair of rows is *tight* if column `j + 1` is occupied just above
it or just below it. That is no property of single vertices.
"""

from ..algebra import read_weight
from ..algebra.fields import Names, bare
from ..algebra.values import Values, parameter_names
from ..roots.demazure import KINDS
from ..support.aliases import BoltzmannLike, IntegerLike, Unchecked
from ..support.arguments import flag, integer, one_of
from .k_matrix import KMatrix
from .table import WeightTable

_MEANINGS = {"E": "E = 1 if the foot is empty", "T": "T = 1 if the rows are tight"}


def _with_indicators(parameters: Unchecked) -> Names:
    return (*(name for name in parameter_names(parameters) if name not in _MEANINGS), *_MEANINGS)


def _indicator(value: IntegerLike, name: str) -> int:
    number = int(value) if isinstance(value, bool) else integer(value, name)
    if number not in (0, 1):
        raise ValueError(f"{name} is 0 or 1, not {number}")
    return number


class CornerMatrix(KMatrix):
    r"""
    ``CornerMatrix(weights, parameters=(), colors=None, marked=None, spin=False, spins=None)``

    The weights of a U-turn, which may depend on two more variables that are 0 or 1.

    ``E`` is 1 if the foot of the U-turn is empty, and ``T`` is 1 if its pair of rows is tight. A model on the
    paper's grid takes both. Any other :class:`.VertexModel` takes only ``E``.

    INPUT:

    - ``weights``, ``parameters``, ``colors``, ``marked``, ``spin`` -- as for :class:`.KMatrix`. ``E`` and ``T``
      need not be declared; a function gets them last, after its other parameters.
    - ``spins`` -- as there

    EXAMPLES::

        sage: from sage_uturn import CornerMatrix, UTurnModel
        sage: K = CornerMatrix({'0 0': 'z^-2 - 1', 'u -u': 1, '-u u': 1, 'u u': 'E', '-u -u': 'E'}); K
        Corner (top, bottom), where E = 1 if the foot is empty
          k1   0  0    (-z^2 + 1)/z^2
          k3  -u -u    E
              -u  u    1
          k2   u -u    1
          k3′  u  u    E
        sage: UTurnModel('D2', [2, 1], 's2', u_turn=K).partition_function()
        z1^2 + z1*z2^-1 + z2^-2
    """

    _name = "Corner"

    def __init__(
        self,
        weights: Unchecked,
        parameters: Unchecked = (),
        colors: IntegerLike = None,
        marked: Unchecked = None,
        spin: bool = False,
        spins: Unchecked = None,
    ) -> None:
        if isinstance(marked, KMatrix) and set(marked.parameters()) & set(_MEANINGS):
            marked = CornerMatrix(marked.rule())
        super().__init__(weights, _with_indicators(parameters), colors, marked, spin, spins)
        self._by_surroundings: dict[tuple[int, int], KMatrix] = {}

    def _like(self, *arguments: Unchecked, **options: Unchecked) -> "CornerMatrix":
        return CornerMatrix(*arguments, **options)

    def sees(self) -> Names:
        r"""
        Return which of ``E`` and ``T`` occur in the weights or in their marked part.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('D').sees(), KMatrix.u_turn('D', signed=True).sees()
            (('E', 'T'), ('E',))
        """
        found = {*map(bare, super().parameters()), *(self._marked.sees() if self._marked else ())}
        return tuple(name for name in _MEANINGS if name in found)

    def at(self, E: IntegerLike = 1, T: IntegerLike = 1) -> KMatrix:
        r"""
        Return the plain K-matrix at the values ``E`` and ``T``, which are 0 or 1.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('D').at(E=0)
            K-matrix (top, bottom)
              k1  0  0    1/z^2
                 -u  u    1
              k2  u -u    1
        """
        key = _indicator(E, "E"), _indicator(T, "T")
        if key not in self._by_surroundings:
            values = Values(dict(zip(_MEANINGS, map(read_weight, key), strict=True)))
            table = WeightTable._substituted(self, values)
            marks = self._marked and self._marked.at(*key)
            plain = KMatrix(table.rule(), self.parameters(unused=True), marked=marks, spin=self._spin)
            self._by_surroundings[key] = plain
        return self._by_surroundings[key]

    def parameters(self, unused: bool = False) -> Names:
        r"""
        Return the names of the variables in the weights, other than ``z``, ``E`` and ``T``.

        With ``unused``, those follow that were declared but are in no weight.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.abc('a', 'b', 0).parameters()
            ('a', 'b')
        """
        return tuple(name for name in super().parameters(unused) if bare(name) not in _MEANINGS)

    def replace(self, changes: Unchecked, parameters: Unchecked = (), marked: Unchecked = None) -> KMatrix:
        r"""
        Return a copy with some ``changes``; ``parameters`` and ``marked`` are as for :meth:`.KMatrix.replace`.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('D', signed=True).replace({'u u': 't*T'}, 't').sees()
            ('E', 'T')
        """
        return super().replace(changes, _with_indicators(parameters), marked)

    def _substituted(self, values: Values) -> KMatrix:
        if taken := set(map(bare, values.variables())) & set(_MEANINGS):
            raise ValueError(f"in a corner {_MEANINGS[min(taken)]}, so no parameter can have that name")
        return super()._substituted(values)

    def _title(self) -> str:
        meanings = " and ".join(_MEANINGS[name] for name in self.sees())
        return super()._title() + (f", where {meanings}" if meanings else "")


def _type_d(spin: bool, signed: bool, colored: bool) -> KMatrix:
    """A flip changes the bar of its path. In the uncoloured model it is the unmarked term."""
    keep = "1/z" if spin else "E"
    empty, negative = ("z^-3", "-1/z") if spin else ("z^-2", "-1")
    if signed:
        empty += negative
    else:
        empty, keep = f"T*{empty}", f"T*{keep}"
    if colored:
        weights = {"0 0": empty, "u -u": "1", "-u u": "1", "u u": keep, "-u -u": keep}
        marked = {"0 0": negative} if signed else None
    else:
        weights, marked = {"0 0": empty, "u u": f"1 + {keep}"}, {"u u": keep}
    return (KMatrix if spin and signed else CornerMatrix)(weights, marked=marked, spin=spin)


def _abc(a: BoltzmannLike, b: BoltzmannLike, c: BoltzmannLike, kind: str, spin: bool) -> KMatrix:
    """The table of :meth:`.KMatrix.abc`."""
    values = read_abc(a, b, c)
    sees_foot = bool(values["a"] * values["b"])
    t, e = "-(a*b + a*c + b*c)", "-a*b*E - c/z" if sees_foot else "-c/z"
    lesser, greater = ("u u", "-u -u") if one_of(KINDS, kind, "kind") == "atom" else ("-u -u", "u u")
    k1 = "(1 - a*z)*(1 - b*z)*(1 - c/z)/z^2"
    weights = {"0 0": k1, "u -u": 1, "-u u": t, lesser: e, greater: f"1 - ({t}) + ({e})"}
    return (CornerMatrix if sees_foot else KMatrix)(weights, "a, b, c", spin=flag(spin, "spin"))._substituted(values)


def read_abc(a: BoltzmannLike, b: BoltzmannLike, c: BoltzmannLike) -> Values:
    r"""
    Read the constants ``a``, ``b`` and ``c`` of the family, of which one must be zero.

    EXAMPLES::

        sage: from sage_uturn.vertex.corner import read_abc
        sage: read_abc('q', 0, 1/2)
        a=q, b=0, c=1/2
    """
    values = Values.read(None, {"a": a, "b": b, "c": c})
    if values["a"] * values["b"] * values["c"]:
        raise ValueError(
            "one of a, b and c must be zero: otherwise T_n breaks the braid relation, so that T_w has no meaning, "
            "and the U-turn fails the reflection equation"
        )
    if spectral := [name for name in values.variables() if bare(name).rstrip("0123456789") == "z"]:
        raise ValueError(f"a, b and c are constants, so they cannot depend on {min(spectral)}")
    return values
