r"""
K-matrices

Spins are listed as (top, bottom). A U-turn sees bars, so here a spin is `0`, `i` or `-i`, as in a
state. In patterns ``u`` is any unbarred colour and ``-u`` is its bar.
"""

from ..algebra import free_parameters, read_weight
from ..algebra.fields import Names, bare, sort_names
from ..algebra.values import Values, parameter_names
from ..drawing import Text, formula
from ..roots.cartan import MODEL_TYPES, Cartan, parse_cartan
from ..roots.demazure import KINDS
from ..support.aliases import BoltzmannLike, CartanTypeLike, IntegerLike, Key, RationalFunction, Reduced, Unchecked
from ..support.arguments import flag, one_of
from ..support.messages import warn
from ._patterns import size_of
from ._rules import ByFunction, Given, Layout, Rule
from .table import WeightTable

_NAMES: dict[Key, str] = {(0, 0): "k1", (1, -1): "k2", (-1, -1): "k3", (1, 1): "k3′"}


def _family(cartan_type: CartanTypeLike, spin: bool, signed: bool) -> type[Cartan]:
    """The type, for which a letter without a rank is enough."""
    by_letter = [family for family in MODEL_TYPES if family.letter == cartan_type]
    family = by_letter[0] if by_letter else type(parse_cartan(cartan_type))
    if flag(spin, "spin") and not family.has_spin_weights:
        raise ValueError(f"type {family.letter} has no half-integer (spin) weights")
    if flag(signed, "signed") and not family.has_corners:
        raise ValueError(f"only type D has a signed model; that of type {family.letter} has no signs")
    return family


def _paper_u_turn(family: type[Cartan], spin: bool, weights: dict[str, BoltzmannLike], through: list[str]) -> "KMatrix":
    """Add the empty U-turn, and the marked terms; ``through`` are the U-turns that keep a colour."""
    marked = {"0 0": "1/z"} if family.has_marks else {}
    if spin:
        marked = {"0 0": "z^-3", **dict.fromkeys(through, "1/z")}
    total = {"0 0": "z^-2", **weights}
    total.update({key: f"{total.get(key, 0)} + {term}" for key, term in marked.items()})
    return KMatrix(total, marked=marked, spin=spin)


class KMatrix(WeightTable):
    r"""
    ``KMatrix(weights, parameters=(), colors=None, marked=None, spin=False, spins=None)``

    The weights of a U-turn.

    INPUT:

    - ``weights``, ``parameters``, ``colors`` -- as for :class:`.WeightTable`; a function is called
      as ``f(top, bottom, z)``, and ``colors`` counts the unbarred colours
    - ``marked`` -- the part of each weight that belongs to a marked U-turn
    - ``spin`` -- whether every U-turn has a further factor `z^{1/2}`, which the entries leave out
    - ``spins`` -- a :class:`.SpinSet` or a list of labels from the least, if the spins are not 0 and `\pm i`

    A matrix of odd size has the spins `-k, \ldots, k`, and one of even size has `0, \ldots, k`.

    EXAMPLES::

        sage: from sage_uturn import KMatrix
        sage: KMatrix({'0 0': 'z^-2 + t/z', 'u -u': 1, '-u -u': 1}, parameters='t')
        K-matrix (top, bottom)
          k1  0  0    (z*t + 1)/z^2
          k3 -u -u    1
          k2  u -u    1
    """

    _layout = Layout(("top", "bottom"), ("z",), signed=True)
    _name = "K-matrix"
    _cell = "u_turn"

    def __init__(
        self,
        weights: Unchecked,
        parameters: Unchecked = (),
        colors: IntegerLike = None,
        marked: Unchecked = None,
        spin: bool = False,
        spins: Unchecked = None,
    ) -> None:
        super().__init__(weights, parameters, colors, spins)
        self._spin = flag(spin, "spin")
        self._marked = self._read_marks(marked, parameters)
        self._unsplit: tuple[Key, ...] = ()  # Entries that were replaced, so that their marked part is unknown.

    def _like(self, *arguments: Unchecked, **options: Unchecked) -> "KMatrix":
        """Another table, which sees what this one does."""
        return KMatrix(*arguments, **options)

    def _read_marks(self, marked: Unchecked, parameters: Unchecked) -> "KMatrix | None":
        """The marked part on the colours of this table, or ``None`` if it is zero."""
        if marked is None:
            return None
        if isinstance(marked, KMatrix) and marked.sees() and not isinstance(self, type(marked)):
            raise TypeError("marks that see E or T need a CornerMatrix")
        if self._rule.sets:
            raise ValueError("marks are for the paper's grid, whose K-matrices have no spins of their own")
        colors = self._rule.colors
        if not isinstance(marked, KMatrix):
            marked = self._like(marked, parameters, colors)
        elif colors and (marked.rule().colors or colors + 1) > colors:
            marked = marked.restrict(colors)
        return marked if isinstance(marked.rule(), ByFunction) or marked.rule().sample(1) else None

    @staticmethod
    def u_turn(cartan_type: CartanTypeLike, kind: str = "atom", spin: bool = False, signed: bool = False) -> "KMatrix":
        r"""
        Return the U-turn of the paper's coloured models, or that of spin weights or of type D.

        In type D it is the same for both kinds. It is a :class:`.CornerMatrix`, unless it is signed and for spin.

        INPUT:

        - ``cartan_type`` -- type B, C or D, with or without a rank
        - ``kind`` -- ``'atom'`` or ``'character'``
        - ``spin`` -- whether the shape is a spin weight
        - ``signed`` -- in type D, whether to take the weights that are local but not positive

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
            sage: KMatrix.u_turn('D')
            Corner (top, bottom), where E = 1 if the foot is empty and T = 1 if the rows are tight
              k1   0  0    T/z^2
              k3  -u -u    E*T
                  -u  u    1
              k2   u -u    1
              k3′  u  u    E*T
        """
        from .corner import _type_d  # It is built on this module.

        kept = "-u -u" if one_of(KINDS, kind, "kind") == "atom" else "u u"
        family = _family(cartan_type, spin, signed)
        if family.has_corners:
            return _type_d(spin, signed, colored=True)
        return _paper_u_turn(family, spin, {"u -u": 1, kept: 1}, ["u u", "-u -u"])

    @staticmethod
    def uncolored(cartan_type: CartanTypeLike, spin: bool = False, signed: bool = False) -> "KMatrix":
        r"""
        Return the U-turn of the uncoloured model. In type D a mark stands for a path that keeps its bar.

        INPUT:

        - ``cartan_type`` -- type B, C or D, with or without a rank
        - ``spin`` -- whether the shape is a spin weight
        - ``signed`` -- in type D, whether to take the weights that are local but not positive

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.uncolored('B')
            K-matrix (top, bottom)
              k1   0  0    (z + 1)/z^2
              k3′  u  u    1
        """
        from .corner import _type_d

        family = _family(cartan_type, spin, signed)
        if family.has_corners:
            return _type_d(spin, signed, colored=False)
        return _paper_u_turn(family, spin, {"u u": 1}, ["u u"])

    @staticmethod
    def abc(a: BoltzmannLike, b: BoltzmannLike, c: BoltzmannLike, kind: str = "atom", spin: bool = False) -> "KMatrix":
        r"""
        Return the U-turn of the family `(a, b, c)`, which :func:`.abc_model` describes.

        It is a :class:`.CornerMatrix` unless `ab = 0`.

        INPUT:

        - ``a``, ``b``, ``c`` -- numbers or names of variables, of which one must be zero
        - ``kind`` -- ``'atom'`` or ``'character'``
        - ``spin`` -- whether every U-turn has a further factor `z^{1/2}`

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.abc('a', 'b', 0)
            Corner (top, bottom), where E = 1 if the foot is empty
              k1   0  0    (z^2*a*b - z*a - z*b + 1)/z^2
              k3  -u -u    -E*a*b + a*b + 1
                  -u  u    -a*b
              k2   u -u    1
              k3′  u  u    -E*a*b
            sage: KMatrix.abc(0, 0, 0) == KMatrix.u_turn('C')
            True
        """
        from .corner import _abc

        return _abc(a, b, c, kind, spin)

    @staticmethod
    def flipped(kind: str = "atom") -> "KMatrix":
        r"""
        Return the paper's variant with `k_1 = -1`, for the model of one ``kind``, ``'atom'`` or ``'character'``.

        It solves the fish relation, but not the reflection equation.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, check_fish_relation, check_reflection
            sage: K = KMatrix.flipped()
            sage: bool(check_fish_relation(K)), bool(check_reflection(K))
            (True, False)
        """
        return KMatrix.u_turn("C", kind).replace({"0 0": -1})

    @staticmethod
    def gamma_gamma(
        h1: BoltzmannLike = "H1",
        h1_bar: BoltzmannLike = "H1bar",
        h2: BoltzmannLike = "H2",
        h2_bar: BoltzmannLike = "H2bar",
    ) -> "KMatrix":
        r"""
        Return the U-turn between two `\Gamma` rows, from the fish argument.

        INPUT:

        - ``h1``, ``h1_bar`` -- the weights with an unbarred or a barred colour below, and nothing on top
        - ``h2``, ``h2_bar`` -- the weights with that colour on top, and nothing below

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
        return KMatrix(weights, free_parameters(weights.values()))

    def sees(self) -> Names:
        r"""
        Return what the weights see beside their two spins: nothing, unlike those of a :class:`.CornerMatrix`.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('C').sees()
            ()
        """
        return ()

    def at(self, E: IntegerLike = 1, T: IntegerLike = 1) -> "KMatrix":
        r"""
        Return this table, which is the same in all surroundings ``E`` and ``T`` of a :class:`.CornerMatrix`.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('C').at(E=0) == KMatrix.u_turn('C')
            True
        """
        return self

    def marked_part(self) -> "KMatrix":
        r"""
        Return the weights of the marked U-turns; the rest of each entry is the unmarked weight.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('B').marked_part()
            K-matrix (top, bottom)
              k1  0  0    1/z
        """
        if self._unsplit:
            warn(f"{self._why_unsplit()}; it is left out")
        return self._marked or KMatrix({})

    def known_marks(self) -> "KMatrix | None":
        r"""
        Return the marked part as far as it is known, or ``None`` if there is none. This never warns.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('C').known_marks() is None
            True
        """
        return self._marked

    def check_marks(self) -> None:
        r"""
        Raise an error if :meth:`replace` has left the marked part of an entry unknown.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('B').replace({'0 0': 1}).check_marks()
            Traceback (most recent call last):
            ...
            ValueError: the marked part of the U-turn (0, 0) is unknown, since its weight was replaced without marked=
        """
        if self._unsplit:
            raise ValueError(self._why_unsplit())

    def is_spin(self) -> bool:
        r"""
        Return whether every U-turn has the further factor `z^{1/2}` of a spin weight.

        EXAMPLES::

            sage: from sage_uturn import KMatrix
            sage: KMatrix.u_turn('B', spin=True).is_spin()
            True
        """
        return self._spin

    def _why_unsplit(self) -> str:
        return (
            f"the marked part of the U-turn {self._unsplit[0]} is unknown, since its weight was replaced "
            "without marked="
        )

    def replace(self, changes: Unchecked, parameters: Unchecked = (), marked: Unchecked = None) -> "KMatrix":
        r"""
        Return a copy with some entries changed.

        INPUT:

        - ``changes``, ``parameters`` -- as for :meth:`.WeightTable.replace`
        - ``marked`` -- the whole marked part of the new table, as in the constructor

        Without ``marked``, the entries that do not change keep their marks. If one that had a mark
        changes, nothing says how to split it, and a model with ``marked=True`` refuses the table.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, UTurnModel
            sage: changes = {'0 0': 'z^-2 + t/z'}
            sage: K = KMatrix.u_turn('B').replace(changes, 't', marked={'0 0': 't/z'})
            sage: [state.boltzmann_weight() for state in UTurnModel('B1', [1], [1], marked=True, u_turn=K)]
            [z1^-1, t]
            sage: UTurnModel('B1', [1], [1], marked=True, u_turn=KMatrix.u_turn('B').replace(changes, 't'))
            Traceback (most recent call last):
            ...
            ValueError: the marked part of the U-turn (0, 0) is unknown, since its weight was replaced without marked=
        """
        entries, rule = self._read_changes(changes, parameters)
        if marked is not None:
            names = sort_names(parameter_names(parameters) + self._parameters())
            return self._like(rule, names, marked=marked, spin=self._spin)
        table = self._with_rule(rule)
        if self._marked:
            lost = [entry for entry in entries if self._loses_mark(entry, self._marked)]
            erased = self._marked.rule().replaced([entry._replace(weight=read_weight(0)) for entry in lost])
            table._marked = table._read_marks(self._like(erased), ()) if lost else self._marked
            # Zero has only one splitting.
            table._unsplit = tuple(sorted({*self._unsplit, *(entry.key for entry in lost if entry.weight)}))
        return table

    def _loses_mark(self, change: Given, marks: "KMatrix") -> bool:
        keys = change.spins(self._rule.usual_colors())
        return any(marks.rule().at(key) and self._rule.at(key) != change.weight for key in keys)

    def _with_rule(self, rule: Rule) -> "KMatrix":
        table = self._like(rule, self._declared, marked=self._marked, spin=self._spin)
        table._unsplit = tuple(key for key in self._unsplit if size_of(key) <= (rule.colors or size_of(key)))
        return table

    def _substituted(self, values: Values) -> "KMatrix":
        if self._spin and "z" in map(bare, values):
            raise ValueError("z stands in the factor z^(1/2) too; write that factor into the weights to replace z")
        table = super()._substituted(values)
        table._marked = table._read_marks(self._marked and self._marked._substituted(values), ())
        return table

    def _options(self) -> tuple[object, ...]:
        return self._marked, self._spin, *super()._options()

    def _state(self) -> dict[str, object]:
        return super()._state() | ({"unsplit": self._unsplit} if self._unsplit else {})

    def __setstate__(self, state: dict[str, Unchecked]) -> None:
        super().__setstate__(state)
        self._unsplit = state.get("unsplit", ())
        self._marked = state.get("marked", self._marked)

    def __reduce__(self) -> Reduced:
        constructor, arguments, state = super().__reduce__()
        # The constructor cuts the marks down to the saved colours, as it does the function.
        return constructor, arguments, state | {"marked": self._marked} if state and "function" in state else state

    def _vertex_name(self, pattern: Key) -> str:
        return _NAMES.get(pattern, "")

    def _weight_text(self, weight: RationalFunction) -> Text:
        text = formula(weight)
        return Text(rf"z^{{1/2}}\left({text.latex}\right)", f"z^(1/2)*({text.plain})") if self._spin else text

    def _title(self) -> str:
        return super()._title() + (", times z^(1/2)" if self._spin else "")
