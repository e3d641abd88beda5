r"""
The crystal structure

Patterns, reverse tableaux and uncoloured states form the crystal `B(\lambda)`. Each operator changes three
rows of the pattern, by the rule in :doc:`/rules`. For this structure the atoms are the fibres of the
right key; that was checked by computation, and is not proved.
"""

from collections import Counter, defaultdict
from collections.abc import Callable

from sage.combinat.crystals.littelmann_path import CrystalOfLSPaths
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from ..drawing import Point, Text, crystal_picture, key_fill, weight_diagram
from ..drawing.picture import DrawableSet, Picture
from ..roots.cartan import Cartan, Word, shortest_first
from ..roots.shapes import parse_extremal
from ..roots.words import format_word
from ..rules.patterns import Rows
from ..support.aliases import IntegerLike, SageParent, WeightLike, WeylLike
from ..support.limits import require_within
from ..support.signatures import with_keywords
from ._own_elements import crystal_morphism, demazure_subcrystal, subcrystal
from .element import PatternElement
from .inherited import KnownCrystal, WalksToEnds
from .morphisms import CanonicalMorphism, KeyMap
from .subcrystals import KeySubcrystal


def _word_text(word: Word) -> Text:
    return Text("".join(f"s_{{{i}}}" for i in word) or "1", format_word(word))


class CrystalElement(WalksToEnds, PatternElement):
    r"""
    An element of a crystal of patterns, reverse tableaux or uncoloured states.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: T = ReverseKingTableaux(2, [2, 1]).highest_weight_vector()
        sage: T.f_string([1, 2, 2]).to_highest_weight()
        [[[2, 1], [1]], [2, 2, 1]]
    """

    def _cartan(self) -> Cartan:
        """The type of the crystal. A subclass refuses here if its parent is none."""
        return self._highest().cartan

    def _image(self, operator: Callable[[Cartan, Rows, int], Rows | None], i: IntegerLike) -> "CrystalElement | None":
        cartan = self._cartan()
        image = operator(cartan, self._pattern(), cartan.node(i))
        return None if image is None else self.parent()._from_pattern(image)

    def e(self, i: IntegerLike) -> "CrystalElement | None":
        r"""
        Return the image under `e_i`, or ``None``; the index ``i`` runs from 1 to the rank.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 2], [1]]).e(1)
            [[2, 1], [1]]
        """
        return self._image(self._rules().raised, i)

    def f(self, i: IntegerLike) -> "CrystalElement | None":
        r"""
        Return the image under `f_i`, or ``None``; the index ``i`` runs from 1 to the rank.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(2, [1])([[2]]).f(2)
            [[+Infinity]]
        """
        return self._image(self._rules().lowered, i)

    def epsilon(self, i: IntegerLike) -> Integer:
        r"""
        Return how often `e_i` can be applied; the index ``i`` runs from 1 to the rank.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: ReverseSundaramTableaux(2, [1])([[-2]]).epsilon(2)
            2
        """
        cartan = self._cartan()
        return Integer(self._rules().epsilon(cartan, self._pattern(), cartan.node(i)))

    def phi(self, i: IntegerLike) -> Integer:
        r"""
        Return how often `f_i` can be applied; the index ``i`` runs from 1 to the rank.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [5, 2]).highest_weight_vector().phi(1)
            3
        """
        cartan = self._cartan()
        return Integer(self._rules().phi(cartan, self._pattern(), cartan.node(i)))

    def lusztig_involution(self) -> "CrystalElement":
        r"""
        Return the Lusztig involution. In a tableau it switches `i` with `\overline\imath` for every `i`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1])([[2, 1], [1]]).lusztig_involution()
            [[-2, -1], [-1]]
        """
        self._cartan()
        return self.parent()._from_pattern(self._rules().switch(self._pattern()))


class PatternCrystal(DrawableSet, KnownCrystal):
    r"""
    A classical crystal whose elements are :class:`CrystalElement`.

    EXAMPLES::

        sage: from sage_uturn import ProctorPatterns
        sage: B = ProctorPatterns('B2', [1])
        sage: B.digraph().num_edges(), B.character(WeylCharacterRing('B2'))
        (4, B2(1,0))
    """

    subcrystal = subcrystal
    demazure_subcrystal = demazure_subcrystal
    crystal_morphism = crystal_morphism

    @lazy_attribute
    def module_generators(self) -> tuple[PatternElement]:
        r"""
        The highest weight element, in a tuple.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).module_generators
            ([[2, 1], [1]],)
        """
        return (self._from_pattern(self._rules.extremal(self._shape.doubled)),)

    def _subcrystal(self, w: WeylLike, weight: WeightLike, atom: bool) -> KeySubcrystal:
        shape = self._shape
        return KeySubcrystal(self, parse_extremal(shape.cartan, shape.parts(), w, weight)[1], atom)

    @with_keywords
    def atom(self, w: WeylLike = None, *, weight: WeightLike = None) -> KeySubcrystal:
        r"""
        Return the subcrystal of the elements whose right key is `w`.

        INPUT:

        - ``w`` -- a Weyl group element or a reduced word
        - ``weight`` -- the extremal weight `w\lambda`, in place of ``w``

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).atom([1, 2]).list()
            [[[-1, 1], [1]], [[2, 1], [-1]], [[2, 2], [-1]]]
        """
        return self._subcrystal(w, weight, True)

    @with_keywords
    def demazure_crystal(self, w: WeylLike = None, *, weight: WeightLike = None) -> KeySubcrystal:
        r"""
        Return the Demazure crystal `B_w(\lambda)`: the elements whose right key is at most `w`.

        INPUT:

        - ``w`` -- a Weyl group element or a reduced word
        - ``weight`` -- the extremal weight `w\lambda`, in place of ``w``

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [2, 1]).demazure_crystal([2, 1]).list()
            [[[2, 1], [1]], [[-2, 1], [1]], [[2, 2], [1]], [[-2, 2], [1]], [[-2, -2], [1]]]
        """
        return self._subcrystal(w, weight, False)

    def key_map(self, group: SageParent = None) -> KeyMap:
        r"""
        Return the right key as a map of sets to the Weyl group, or to your own copy ``group`` of it.

        It cannot be a crystal morphism. Those keep weights and arrows, while an atom holds elements
        of several weights and is closed under neither `e_i` nor `f_i`. See :meth:`key_morphism`.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: B.key_map()(B([[2, 1], [-1]]))
            s1*s2
        """
        return KeyMap(self, group)

    def key_morphism(self) -> CanonicalMorphism:
        r"""
        Return the crystal isomorphism onto Lakshmibai--Seshadri paths [Lit1995]_.

        The first direction of a path is `w\lambda` for the right key, and the last for the left key.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: B = ReverseKingTableaux(2, [2, 1])
            sage: path = B.key_morphism()(B([[2, 1], [-1]])); path
            (-2*Lambda[1] + 4/3*Lambda[2], Lambda[1] - 1/3*Lambda[2])
            sage: (~B.key_morphism())(path)
            [[2, 1], [-1]]
        """
        cartan, doubled = self._shape
        labels = [cartan.pairing(i, doubled) // 2 for i in range(1, cartan.rank + 1)]
        return CanonicalMorphism(self, CrystalOfLSPaths(cartan.to_sage(), labels))

    def kn_morphism(self) -> CanonicalMorphism:
        r"""
        Return the crystal isomorphism onto Sage's Kashiwara--Nakashima tableaux [KN1994]_.

        EXAMPLES::

            sage: from sage_uturn import ReverseSundaramTableaux
            sage: B = ReverseSundaramTableaux(2, [2, 1])
            sage: B.kn_morphism()(B([[infinity, 1], [1]]))
            [[1, 1], [0]]
        """
        shape = self._shape
        return CanonicalMorphism(self, CrystalOfTableaux(shape.cartan.to_sage(), shape=[x for x in shape.parts() if x]))

    def pattern_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto patterns: `\Psi` from states, `\Theta^{-1}` from tableaux.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: M = UncoloredUTurnModel('C2', [2, 1])
            sage: M.pattern_morphism()(M.highest_weight_vector())
            [[2, 1], [1, 0], [1], [0]]
        """
        return CanonicalMorphism(self, self.module_generators[0].to_pattern().parent())

    def tableau_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto reverse tableaux: `\Theta` from patterns.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [2, 1]).tableau_morphism().is_isomorphism()
            True
        """
        return CanonicalMorphism(self, self.module_generators[0].to_tableau().parent())

    def state_morphism(self) -> CanonicalMorphism:
        r"""
        Return the isomorphism onto uncoloured states, marked in types B and D: `\Psi^{-1}` from patterns.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('B2', [1]).state_morphism().codomain()
            Marked uncoloured model of type B2 and shape [1, 0]
        """
        return CanonicalMorphism(self, self.module_generators[0].to_uncolored_state().parent())

    def _keys(self) -> dict[Rows, Word]:
        shape, rules = self._shape, self._rules
        return {rows: shape.cartan.straighten(rules.key_weight(rows))[1] for rows in rules.patterns(shape, None)}

    def graph_picture(self) -> Picture:
        r"""
        Return the crystal graph, with each element coloured by its right key and labelled with it.

        EXAMPLES::

            sage: from sage_uturn import ReverseKingTableaux
            sage: ReverseKingTableaux(2, [1, 1]).graph_picture().plot()
            Graphics object consisting of 51 graphics primitives
        """
        shape = self._shape
        require_within("pictures", shape.dimension(), "the crystal has {} elements to draw")
        cartan, keys = shape.cartan, self._keys()
        colors = {word: k for k, word in enumerate(shortest_first(set(keys.values())))}
        order = sorted(keys, key=self._rules.weight_of, reverse=True)
        number = {rows: k for k, rows in enumerate(order)}
        nodes = [
            (self._from_pattern(rows)._filled_picture(key_fill(colors[keys[rows]])), _word_text(keys[rows]))
            for rows in order
        ]
        arrows = [
            (number[rows], number[image], i)
            for rows in order
            for i in range(1, cartan.rank + 1)
            if (image := self._rules.lowered(cartan, rows, i))
        ]
        return crystal_picture(nodes, arrows)

    def picture(self) -> Picture:
        r"""
        Return :meth:`graph_picture`, which ``plot`` and ``latex`` therefore draw.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [1]).plot()
            Graphics object consisting of 64 graphics primitives
        """
        return self.graph_picture()

    def weight_diagram(self) -> Picture:
        r"""
        Return the weight diagram of a rank 2 crystal, split into one panel for each atom.

        EXAMPLES::

            sage: from sage_uturn import ProctorPatterns
            sage: ProctorPatterns('C2', [3, 1]).weight_diagram().plot()
            Graphics object consisting of 225 graphics primitives
        """
        shape = self._shape
        if shape.cartan.rank != 2:
            raise ValueError(f"weight diagrams are drawn in rank 2 only, not for {shape.cartan}")
        # A weight takes a tenth of the room of a tableau.
        require_within("pictures", (shape.doubled[0] + 1) ** 2 // 10, "the diagram is as large as {} tableaux")
        atoms: dict[Word, Counter[Point]] = defaultdict(Counter)
        for rows, word in self._keys().items():
            x, y = self._rules.weight_of(rows)
            atoms[word][x / 2, y / 2] += 1
        return weight_diagram([(_word_text(word), atoms[word]) for word in shortest_first(atoms)])
