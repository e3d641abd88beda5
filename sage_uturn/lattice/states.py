r"""
The states of a model as an enumerated set

All of this comes from the transfer matrices, which are built at first need and die with the model. Only
iteration lists the states.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil, sqrt

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..algebra import factors_of
from ..drawing import arranged, bounds_of, caption, captioned, formula, product_lines, with_lines_below, words
from ..drawing.picture import DrawableSet, Picture
from ..support.aliases import IntegerLike, SageElement, Unchecked
from ..support.arguments import at_least, unwrapped
from ..support.limits import require_within
from ..support.ranked import Ranked
from ..support.signatures import ClasscallSignature
from ..transfer import Step
from ._ranks import Ranks

_LEAST_CAPTION_WIDTH = 8


class StateSet(Ranked, DrawableSet, UniqueRepresentation, Parent):
    r"""
    The finite enumerated set of the admissible states of a :class:`.Model`.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.DomainWall(10)
        sage: M.cardinality(), M.rank(M[10^9])
        (129534272700, 1000000000)
    """

    __signature__ = ClasscallSignature()
    _labels_in_gallery: Mapping[str, bool] = {}
    _size: Integer | None = None

    def _steps(self, progress: bool = False) -> Sequence[Step]:
        """The transfer matrices. A subclass must give them."""
        raise NotImplementedError

    def _walks(self, progress: bool = False, weights: list[list[int]] | None = None) -> Ranks:
        """The engine's count of the states, in proportion to some weights of its moves. A subclass must give it."""
        raise NotImplementedError

    @cached_method(key=lambda self, progress: None)
    def _ranking(self, progress: bool = False) -> Ranks:
        return self._walks(progress)

    def _count(self, progress: bool) -> int:
        return self._ranking(progress).total

    def _state(self, route: Unchecked) -> SageElement:
        return self.element_class(self, route)

    def _fewest_states(self) -> int:
        """A quick lower bound on the number of states."""
        return 0

    def _repr_option(self, key: str) -> bool:
        return key == "element_ascii_art" or super()._repr_option(key)

    def __iter__(self) -> Iterator[SageElement]:
        return map(self._state, self._ranking())

    def cardinality(self, progress: bool = False) -> Integer:
        r"""
        Return the number of states, without listing them; ``progress`` shows a progress bar.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C5', [5, 4, 3, 2, 1], 'w0', 'character').cardinality()
            33554432
        """
        if self._size is None:
            self._size = Integer(self._count(progress))
        return self._size

    def is_empty(self) -> bool:
        r"""
        Return whether there is no state. An atom model has none unless `w` is shortest in its coset.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [1, 1], 's1').is_empty()
            True
        """
        return not self._fewest_states() and not len(self._steps()[0].source)

    def _unrank(self, rank: int) -> SageElement:
        return self._state(self._ranking().unrank(rank))

    def rank(self, state: SageElement) -> Integer:
        r"""
        Return the place of a ``state`` in the iteration, counted from 0.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('B3', [3, 2, 1], 'w0', 'character')
            sage: M.rank(M.unrank(500))
            500
        """
        return Integer(self._ranking().rank(self(unwrapped(state))._route))

    def _an_element_(self) -> SageElement:
        return self._pick(lambda _: 0)

    def _with_weight(self, state: SageElement, picture: Picture) -> Picture:
        """The picture of a state over its weight. A product of sums stays in its factors."""
        number, factors = factors_of(state.local_weights())
        if [exponent for f, exponent in factors if f.number_of_terms() > 1] in ([], [1]):
            return captioned(picture, formula(state.boltzmann_weight()))
        left, _, right, _ = bounds_of(picture.items)
        return with_lines_below(picture, product_lines(number, factors, max(right - left, _LEAST_CAPTION_WIDTH)))

    def picture(self, per_row: IntegerLike = None, weights: bool = True, **labels: bool) -> Picture:
        r"""
        Return a gallery of all states.

        INPUT:

        - ``per_row`` -- the number of states in a row; by default the gallery is about square
        - ``weights`` -- whether to write its weight under each state; a product of sums is not expanded
        - ``labels`` -- the options of the ``picture`` of a state

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: ascii_art(UTurnModel('C1', [2], [1]).picture())
               1     :     :           1     :     :
            ...+==1=====1==+.....+  ...+==1==+.....+.....+
               :     :     1     :     :     1     :     :
            1=====1=====1==+.....+  1=====1==+.....+.....+
               :     :     :           :     :     :
                       1                     z1^-2
        """
        require_within("pictures", self._fewest_states(), "the model has at least {} states to draw")
        count = self._ranking().total
        require_within("pictures", count, "the model has {} states to draw")
        per_row = max(min(count, 3), ceil(sqrt(count)), 1) if per_row is None else at_least(1, per_row, "per_row")
        labels = {**self._labels_in_gallery, **labels}
        cells = [self._with_weight(s, s.picture(**labels)) if weights else s.picture(**labels) for s in self]
        return arranged(cells or [caption(words("no states"))], per_row)
