r"""
The crystal structure

Patterns, reverse tableaux and uncoloured states form the crystal `B(\lambda)`. Each operator is a
piecewise-linear move on three rows of the pattern. For this structure the atoms are the fibres of the
right key; that was checked by computation, and is not proved.
"""

from collections import Counter, defaultdict
from typing import Any

from sage.combinat.crystals.littelmann_path import CrystalOfLSPaths
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from ..drawing._items import Point, Text
from ..drawing._tableaux import crystal_picture, key_fill, weight_diagram
from ..drawing.picture import Picture, _Summarized
from ..roots._cartan import Word
from ..roots._shapes import Shape, parse_extremal
from ..roots.limits import limits
from ..roots.weyl import _format_word
from ._network import key_weight
from ._operators import apply, string_lengths
from ._rows import Rows, extremal, patterns, switch, weight_of
from .element import PatternElement, _sibling
from .morphisms import CanonicalMorphism, KeyMap
from .subcrystals import KeySubcrystal


def _word_text(word: Word) -> Text:
    return Text("".join(f"s_{{{i}}}" for i in word) or "1", _format_word(word))


class CrystalElement(PatternElement):
    r"""
    An element of a crystal of patterns, reverse tableaux or uncoloured states.

    >>> T = ReverseKingTableaux(2, [2, 1]).highest_weight_vector()
    >>> T.f_string([1, 2, 2]).to_highest_weight()
    """

    def _apply(self, i: Any, direction: int) -> Any:
        cartan = self.parent()._crystal_shape().cartan
        image = apply(cartan, self._pattern(), cartan.node(i), direction)
        return image and self.parent()._from_pattern(image)

    def _string_length(self, i: Any, end: int) -> Integer:
        cartan = self.parent()._crystal_shape().cartan
        return Integer(string_lengths(cartan, self._pattern(), cartan.node(i))[end])

    def e(self, i: Any) -> Any:
        r"""
        Return the image under `e_i`, or ``None``.

        >>> ReverseKingTableaux(2, [2, 1])([[2, 2], [1]]).e(1)
        """
        return self._apply(i, -1)

    def f(self, i: Any) -> Any:
        r"""
        Return the image under `f_i`, or ``None``.

        >>> ReverseSundaramTableaux(2, [1])([[2]]).f(2)
        """
        return self._apply(i, 1)

    def epsilon(self, i: Any) -> Integer:
        r"""
        Return how often `e_i` can be applied.

        >>> ReverseSundaramTableaux(2, [1])([[-2]]).epsilon(2)
        """
        return self._string_length(i, 0)

    def phi(self, i: Any) -> Integer:
        r"""
        Return how often `f_i` can be applied.

        >>> ProctorPatterns('C2', [5, 2]).highest_weight_vector().phi(1)
        """
        return self._string_length(i, 1)

    def lusztig_involution(self) -> Any:
        r"""
        Return the Lusztig involution, which switches `i` with `\overline\imath` for every `i`.

        >>> ReverseKingTableaux(2, [2, 1])([[2, 1], [1]]).lusztig_involution()
        """
        self.parent()._crystal_shape()
        return self.parent()._from_pattern(switch(self._pattern()))


class PatternCrystal(_Summarized):
    r"""
    A classical crystal whose elements are :class:`CrystalElement`.

    >>> B = ProctorPatterns('B2', [1])
    >>> B.digraph().num_edges(), B.character(WeylCharacterRing('B2'))
    """

    _shape: Shape
    _from_pattern: Any

    def _crystal_shape(self) -> Shape:
        return self._shape

    @lazy_attribute
    def module_generators(self) -> tuple[Any]:
        r"""
        The highest weight element, in a tuple.

        >>> ReverseKingTableaux(2, [2, 1]).module_generators
        """
        return (self._from_pattern(extremal(self._crystal_shape().doubled)),)

    def _subcrystal(self, w: Any, weight: Any, atom: bool) -> KeySubcrystal:
        shape = self._crystal_shape()
        return KeySubcrystal(self, parse_extremal(shape.cartan, shape.parts(), w, weight)[1], atom)

    def atom(self, w: Any = None, *, weight: Any = None) -> KeySubcrystal:
        r"""
        Return the subcrystal of the elements whose right key is ``w``, or has the given ``weight``.

        >>> ReverseKingTableaux(2, [2, 1]).atom([1, 2]).list()
        """
        return self._subcrystal(w, weight, True)

    def demazure_crystal(self, w: Any = None, *, weight: Any = None) -> KeySubcrystal:
        r"""
        Return the Demazure crystal `B_w(\lambda)`: the elements whose right key is at most ``w``.

        >>> ReverseKingTableaux(2, [2, 1]).demazure_crystal([2, 1]).list()
        """
        return self._subcrystal(w, weight, False)

    def key_map(self) -> KeyMap:
        r"""
        Return the right key as a map of sets to the Weyl group.

        It cannot be a crystal morphism. Those keep weights and arrows, while an atom holds elements
        of several weights and is closed under neither `e_i` nor `f_i`. See :meth:`key_morphism`.

        >>> B = ReverseKingTableaux(2, [2, 1])
        >>> B.key_map()(B([[2, 1], [-1]]))
        """
        return KeyMap(self)

    def key_morphism(self) -> CanonicalMorphism:
        r"""
        Return the crystal isomorphism onto Lakshmibai--Seshadri paths.

        The first direction of a path is `w\lambda` for the right key, and the last for the left key.

        >>> B = ReverseKingTableaux(2, [2, 1])
        >>> path = B.key_morphism()(B([[2, 1], [-1]])); path
        >>> (~B.key_morphism())(path)
        """
        cartan, doubled = self._crystal_shape()
        labels = [cartan.pairing(i, doubled) // 2 for i in range(1, cartan.rank + 1)]
        return CanonicalMorphism(self, CrystalOfLSPaths(cartan.to_sage(), labels))

    def kn_morphism(self) -> CanonicalMorphism:
        r"""
        Return the crystal isomorphism onto Sage's Kashiwara--Nakashima tableaux.

        >>> B = ReverseSundaramTableaux(2, [2, 1])
        >>> B.kn_morphism()(B([[infinity, 1], [1]]))
        """
        shape = self._crystal_shape()
        return CanonicalMorphism(self, CrystalOfTableaux(shape.cartan.to_sage(), shape=[x for x in shape.parts() if x]))

    def _morphism_to(self, family: str) -> CanonicalMorphism:
        return CanonicalMorphism(self, _sibling(family)._of_shape(self._crystal_shape()))

    def pattern_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto patterns: `\Psi` from states, `\Theta^{-1}` from tableaux.

        >>> M = UncoloredUTurnModel('C2', [2, 1])
        >>> M.pattern_morphism()(M.highest_weight_vector())
        """
        return self._morphism_to("ProctorPatterns")

    def tableau_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto reverse tableaux: `\Theta` from patterns.

        >>> ProctorPatterns('C2', [2, 1]).tableau_morphism().is_isomorphism()
        """
        return CanonicalMorphism(self, self.module_generators[0].to_tableau().parent())

    def state_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto uncoloured states, marked in type B: `\Psi^{-1}` from patterns.

        >>> ProctorPatterns('B2', [1]).state_morphism().codomain()
        """
        return self._morphism_to("UncoloredUTurnModel")

    def _keys(self) -> dict[Rows, Word]:
        shape = self._crystal_shape()
        return {rows: shape.cartan.straighten(key_weight(rows))[1] for rows in patterns(shape)}

    def graph_picture(self) -> Picture:
        r"""
        Return the crystal graph, with each element coloured by its right key and labelled with it.

        >>> ReverseKingTableaux(2, [1, 1]).graph_picture().plot()
        """
        shape = self._crystal_shape()
        limits._require("pictures", shape.dimension(), "the crystal has {} elements to draw")
        cartan, keys = shape.cartan, self._keys()
        colors = {word: k for k, word in enumerate(sorted(set(keys.values()), key=lambda word: (len(word), word)))}
        order = sorted(keys, key=weight_of, reverse=True)
        number = {rows: k for k, rows in enumerate(order)}
        nodes = [(self._node_picture(rows, key_fill(colors[keys[rows]])), _word_text(keys[rows])) for rows in order]
        arrows = [
            (number[rows], number[image], i)
            for rows in order
            for i in range(1, cartan.rank + 1)
            if (image := apply(cartan, rows, i, 1))
        ]
        return crystal_picture(nodes, arrows)

    def _node_picture(self, rows: Rows, fill: str) -> Picture:
        return self._from_pattern(rows)._filled_picture(fill)

    def picture(self) -> Picture:
        r"""
        Return :meth:`graph_picture`, which ``plot`` and ``latex`` therefore draw.

        >>> ProctorPatterns('C2', [1]).plot()
        """
        return self.graph_picture()

    def weight_diagram(self) -> Picture:
        r"""
        Return the weight diagram of a rank 2 crystal, split into one panel for each atom.

        >>> ProctorPatterns('C2', [3, 1]).weight_diagram().plot()
        """
        shape = self._crystal_shape()
        if shape.cartan.rank != 2:
            raise ValueError(f"weight diagrams are drawn in rank 2 only, not for {shape.cartan}")
        # A weight takes a tenth of the room of a tableau.
        limits._require("pictures", (shape.doubled[0] + 1) ** 2 // 10, "the diagram is as large as {} tableaux")
        atoms: dict[Word, Counter[Point]] = defaultdict(Counter)
        for rows, word in self._keys().items():
            x, y = weight_of(rows)
            atoms[word][x / 2, y / 2] += 1
        return weight_diagram([(_word_text(word), atoms[word]) for word in sorted(atoms, key=lambda w: (len(w), w))])
