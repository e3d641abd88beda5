"""
What patterns, tableaux and states share

Each of them stands for one Proctor pattern, so each has a key and converts to any other in one call.
"""

from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.structure.element import Element
from sage.structure.richcmp import richcmp

from ..drawing.picture import Drawable, Picture
from ..roots.cartan import Cartan
from ..roots.shapes import Shape
from ..roots.words import element_of_word, element_with_inverse
from ..rules.by_type import PatternRules
from ..rules.patterns import Rows
from ..support.aliases import SageElement, SageParent, SageWeight, Unchecked, Vector, WeylElement
from ..support.arguments import halve, unwrapped

if TYPE_CHECKING:
    from .family import ShapeParent


def _ambient(cartan: Cartan, doubled: Vector) -> SageWeight:
    """A doubled weight as an element of Sage's ambient space."""
    space = cartan.to_sage().root_system().ambient_space()
    return space._from_dict({k: halve(x) for k, x in enumerate(doubled)}, coerce=True)


def _reverse_tableau(shape: Shape, rows: Rows) -> "PatternElement":
    """The reverse King or reverse Sundaram tableau of the pattern with these rows."""
    from .reverse import ReverseKingTableaux, ReverseSundaramTableaux

    if not shape.cartan.has_reverse_tableaux:
        raise ValueError(
            f"type {shape.cartan.letter} has no reverse King or Sundaram tableaux; to_kn_tableau gives Sage's tableaux"
        )
    family = ReverseKingTableaux if shape.cartan.has_king_tableaux else ReverseSundaramTableaux
    return family._of_shape(shape)._from_pattern(rows)


def _models() -> ModuleType:
    # The one way back: the models are built on this subpackage.
    from ..uturn import coloring

    return coloring


class PatternElement(Drawable):
    r"""
    An object in bijection with a Proctor pattern.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: T = ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]])
        sage: T.to_state().to_pattern().to_king_tableau().to_tableau() == T
        True
    """

    parent: "Callable[[], ShapeParent]"

    def _pattern(self) -> Rows:
        """The doubled rows of the pattern. A subclass must give them."""
        raise NotImplementedError

    def _highest(self) -> Shape:
        return self.parent()._shape

    def _rules(self) -> PatternRules:
        return self.parent()._rules

    def _right_weight(self) -> Vector:
        return self._rules().key_weight(self._pattern())

    def _left_weight(self) -> Vector:
        return self._rules().left_key_weight(self._highest().cartan, self._pattern())

    def _in(self, family: "type[ShapeParent]") -> "PatternElement":
        """
        The element with the same pattern in another family. The families are built on this module, hence
        local imports.
        """
        return family._of_shape(self._highest())._from_pattern(self._pattern())

    def _filled_picture(self, fill: str) -> Picture:
        """The picture in a crystal graph. A whole grid would be too small to read there, so it is the pattern's."""
        return self.to_pattern()._filled_picture(fill)

    def weight(self) -> SageWeight:
        r"""
        Return the weight, in the ambient space of the root system.

        In a tableau, coordinate `i` is the number of `i` less the number of `\overline\imath`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 2], [-1]]).weight()
            (-1, 2)
        """
        return _ambient(self._highest().cartan, self.parent()._twist(self._rules().weight_of(self._pattern())))

    @combinatorial_map(name="to Proctor pattern")
    def to_pattern(self) -> "PatternElement":
        r"""
        Return the Proctor pattern.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(2, [2, 1])([[infinity, 1], [1]]).to_pattern()
            [[2, 1], [1, 0], [1], [1/2]]
        """
        from .patterns import ProctorPatterns

        return self._in(ProctorPatterns)

    @combinatorial_map(name="to reverse tableau")
    def to_tableau(self) -> "PatternElement":
        r"""
        Return the reverse King tableau, or in type B the reverse Sundaram tableau.

        It has the weight of the pattern. Spin weights and type D have no such tableaux.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [2, 1])([[2, 1], [1, 1], [1], [0]]).to_tableau()
            [[2, 1], [-1]]
        """
        return _reverse_tableau(self._highest(), self._pattern())

    @combinatorial_map(name="to King tableau")
    def to_king_tableau(self) -> "PatternElement":
        r"""
        Return the King tableau: the reverse one with each `i` exchanged for `-(n + 1 - i)`.

        This reverses and negates the weight.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 1], [1]]).to_king_tableau()
            [[-1, -2], [-2]]
        """
        from .king import KingTableaux

        return self._in(KingTableaux)

    @combinatorial_map(name="to Sundaram tableau")
    def to_sundaram_tableau(self) -> "PatternElement":
        r"""
        Return the Sundaram tableau: slide each `\infty` to the rim, and relabel as for King tableaux.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(2, [1, 1])([[infinity], [1]]).to_sundaram_tableau()
            [[-2], [+Infinity]]
        """
        from .king import SundaramTableaux

        return self._in(SundaramTableaux)

    @combinatorial_map(name="to De Concini tableau")
    def to_de_concini_tableau(self) -> "PatternElement":
        r"""
        Return the De Concini tableau: switch, relabel, and apply Sheats' bijection.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[-1, 1], [1]]).to_de_concini_tableau()
            [[-2, -1], [1]]
        """
        from .sheats import DeConciniTableaux

        return self._in(DeConciniTableaux)

    @combinatorial_map(name="to Kashiwara-Nakashima tableau")
    def to_kn_tableau(self) -> SageElement:
        r"""
        Return the element of Sage's ``crystals.Tableaux`` in the same place as the pattern.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[-1, 1], [1]]).to_kn_tableau()
            [[1, 2], [-2]]
        """
        pattern = self.to_pattern()
        return pattern.parent().kn_morphism()(pattern)

    @combinatorial_map(name="to state of the atom model")
    def to_state(self) -> "PatternElement":
        r"""
        Return the only colouring of the pattern's state by the atom weights; type B states are marked.

        This is the paper's route to the key: the state lies in the atom model of the right key.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: state = ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]).to_state()
            sage: state.parent()
            Atom model of type C2 and shape [2, 1] for w = s1*s2
        """
        return _models().state_of_pattern(self._highest(), self._pattern(), colored=True)

    @combinatorial_map(name="to state of the uncoloured model")
    def to_uncolored_state(self) -> "PatternElement":
        r"""
        Return the state of the uncoloured model; states of types B and D are marked.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C1', [1])([[1], [0]]).to_uncolored_state()
               1     :
            ...+==1=====1==+
               :     :     |
            1=====1=====1==+
               :     :
        """
        return _models().state_of_pattern(self._highest(), self._pattern(), colored=False)

    def right_key(self, group: SageParent = None) -> WeylElement:
        r"""
        Return the right key of the pattern, by the sorting network.

        It is the shortest element of its coset modulo the stabiliser of the shape. It lies in
        ``WeylGroup(cartan_type, prefix='s')``, or in your own ``group`` if you give one.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(3, [4, 2, 1])([[-3, 3, 2, 1], [-2, -1], [1]]).right_key()
            s3*s1*s2*s3*s1*s2
        """
        cartan = self._highest().cartan
        if group is not None:
            return element_of_word(cartan, cartan.straighten(self._right_weight())[1], group)
        return element_with_inverse(cartan, self._rules().key_inverse(self._pattern()))

    def left_key(self, group: SageParent = None) -> WeylElement:
        r"""
        Return the left key of the pattern: the last direction of its Lakshmibai--Seshadri path.

        It lies in your own ``group`` if you give one.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(3, [4, 2, 1])([[-3, 3, 2, 1], [-2, -1], [1]]).left_key()
            s3*s2
        """
        cartan = self._highest().cartan
        return element_of_word(cartan, cartan.straighten(self._left_weight())[1], group)

    def right_key_weight(self) -> SageWeight:
        r"""
        Return `w\lambda` for the right key `w`. At high rank this prints much faster than `w` does.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('B2', [3/2, 1/2]).last().right_key_weight()
            (-3/2, -1/2)
        """
        return _ambient(self._highest().cartan, self._right_weight())

    def left_key_weight(self) -> SageWeight:
        r"""
        Return `w\lambda` for the left key `w`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]).left_key_weight()
            (2, -1)
        """
        return _ambient(self._highest().cartan, self._left_weight())

    def _key_tableau(self, weight: Vector) -> "PatternElement":
        rows = self._rules().extremal(weight)
        if not self._highest().cartan.has_reverse_tableaux:
            return self.to_pattern().parent()._from_pattern(rows).to_kn_tableau()
        return _reverse_tableau(self._highest(), rows)

    def right_key_tableau(self) -> "PatternElement":
        r"""
        Return the tableau of the extremal pattern with the same right key.

        A tableau gives one of its own family, and anything else a reverse tableau. In type D it is one of
        Sage's tableaux.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: key = ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]).right_key_tableau(); key
            [[2, 2], [-1]]
            sage: key.to_kn_tableau()
            [[2, 2], [-1]]
        """
        return self._key_tableau(self._right_weight())

    def left_key_tableau(self) -> "PatternElement":
        r"""
        Return the tableau of the extremal pattern with the same left key.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]).left_key_tableau()
            [[-2, 1], [1]]
        """
        return self._key_tableau(self._left_weight())


class ValueElement(PatternElement, Element):
    r"""
    An element that is a plain ``value`` in its ``parent``, and is compared by it.

    Equality never converts: a pattern and its state correspond, but are not equal.

    EXAMPLES::

        sage: from sage_uturn import ProctorPatterns
        sage: P = ProctorPatterns('C2', [2, 1])[0]
        sage: P == P.to_state(), P == P.to_state().to_pattern()
        (False, True)
    """

    def __init__(self, parent: "ShapeParent", value: tuple[Unchecked, ...]) -> None:
        Element.__init__(self, parent)
        self._value = value

    def __eq__(self, other: object) -> bool:
        other = unwrapped(other)
        return isinstance(other, ValueElement) and other.parent() is self.parent() and other._value == self._value

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return True

    def _richcmp_(self, other: "ValueElement", op: int) -> bool:
        return richcmp(self._value, other._value, op)
