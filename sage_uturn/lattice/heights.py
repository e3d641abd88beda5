r"""
Height functions

A *face* is a region between the edges of a grid, or beside them. Its height is 0 at the top left, and rises by
`2s - 1` on crossing an edge with `s` paths to the right, or upwards in a `\Gamma` row. In a `\Delta` row, whose paths
run to the left, it falls by as much upwards. With ``count=True`` it changes by `s` instead, and so counts paths.

The heights are a matrix with one more row and one more column than the grid. Where a diagram such as a triangle has no
face, the entry is 0. The vertices must stand on a square grid, and conserve the paths.
"""

from collections.abc import Callable, Iterable
from collections.abc import Set as AbstractSet

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..diagrams import OffGridError, SpinArray, WeighedDiagram
from ..drawing import heights_picture
from ..drawing.picture import Picture
from ..support.aliases import Array, IntegerLike, Label, SageElement, SageMatrix, SageParent, Unchecked
from ..support.arguments import at_least, flag
from ..vertex.spins import SpinSet
from ._counting import in_links, signs_of
from ._faces import Faces
from ._large_pictures import picture_of_vertices

_LEVELS = 20


def _read_colors(diagram: WeighedDiagram, colors: Unchecked) -> list[Label] | None:
    if colors is None:
        return None
    colors = list(colors) if isinstance(colors, (list, tuple, range, AbstractSet)) else [colors]
    known = [color for spins in diagram.arrays.sets for spin in spins.up_to(1) for color in spins.paths(spin)]
    if strangers := [color for color in colors if isinstance(color, (bool, float)) or color not in known]:
        raise ValueError(f"the model has no colour {strangers[0]!r}; it has {list(dict.fromkeys(known))}")
    return colors


def _total_heights(
    diagram: WeighedDiagram, states: Iterable[SpinArray], colors: Unchecked, count: Unchecked
) -> tuple[Array, int]:
    """The sum of the heights of some states, masked where there is no face, and the number of the states."""
    colors, count = _read_colors(diagram, colors), flag(count, "count")

    def rise(spins: SpinSet, spin: Label) -> int:
        paths = sum(1 for color in spins.paths(spin) if colors is None or color in colors)
        return paths if count else 2 * paths - 1

    try:
        faces, signs = Faces(diagram.links), signs_of(diagram)
        total, number = np.zeros(faces.present.shape, dtype=np.int64), 0
        for spins in states:
            vertical, horizontal = in_links(diagram, spins, rise)
            total, number = total + faces.heights(vertical, signs * horizontal), number + 1
    except ValueError as error:
        raise ValueError(f"a state of this diagram has no height function, as {error}") from None
    return np.ma.masked_array(total, ~faces.present), number


def _as_matrix(heights: Array) -> SageMatrix:
    return matrix(ZZ, *heights.shape, np.asarray(heights).ravel().tolist())


class WithHeights:
    r"""
    The heights of a state, and its pictures that suit any size.

    EXAMPLES:

    Sage lists the heights of an alternating sign matrix by columns::

        sage: from sage_uturn import lattice_models
        sage: state = lattice_models.DomainWall(4)[20]
        sage: state.height_function() == state.to_alternating_sign_matrix().height_function().transpose()
        True
    """

    parent: Callable[[], SageParent]
    _spin_array: Callable[..., SpinArray]

    def height_function(self, colors: Unchecked = None, count: bool = False) -> SageMatrix:
        r"""
        Return the heights of the faces, as :mod:`sage_uturn.lattice.heights` defines them.

        INPUT:

        - ``colors`` -- a colour or a list of them, whose paths alone are seen; by default all
        - ``count`` -- whether the height changes by the number of paths that are crossed

        EXAMPLES::

            sage: from sage_uturn import UTurnModel, lattice_models
            sage: lattice_models.DomainWall(2)[0].height_function()
            [0 1 2]
            [1 2 1]
            [2 1 0]
            sage: UTurnModel('C2', [1], 's1')[0].height_function(colors=[2, -2], count=True)
            [0 0 0 1]
            [0 0 0 0]
            [1 1 1 1]
            [1 1 1 1]
            [1 1 1 1]
        """
        return _as_matrix(_total_heights(self.parent().weighed(), [self._spin_array()], colors, count)[0])

    def height_picture(self, colors: Unchecked = None, count: bool = False, levels: IntegerLike = _LEVELS) -> Picture:
        r"""
        Return the heights as shades, with at most so many ``levels`` drawn as lines.

        ``colors`` and ``count`` are as for :meth:`height_function`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(30).random_element().height_picture().plot()
            Graphics object consisting of ... graphics primitives
        """
        heights = _total_heights(self.parent().weighed(), [self._spin_array()], colors, count)[0]
        return heights_picture(heights, at_least(0, levels, "levels"))

    def vertex_picture(self) -> Picture:
        r"""
        Return a coloured cell for each vertex, by which of its legs (left, top, right, bottom) have a path.

        In a `\Delta` row the horizontal legs count as full where they are empty, so that a frozen region has one
        colour.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.UTurnASM(15).random_element('cftp').vertex_picture().plot()
            Graphics object consisting of ... graphics primitives
        """
        try:
            return picture_of_vertices(self.parent().weighed(), self._spin_array())
        except OffGridError as error:
            raise ValueError(f"this picture needs a diagram on a square grid, but {error}") from None


class WithMeanHeights:
    r"""
    The mean of the heights of some states of a :class:`.Model`.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.DomainWall(3)
        sage: M.mean_height_function(M)[1, 1]
        10/7
    """

    weighed: Callable[[], WeighedDiagram]

    def _heights_of(self, states: Iterable[SageElement], colors: Unchecked, count: Unchecked) -> tuple[Array, int]:
        """The sum of the heights of some ``states`` of this model, and how many these are."""
        if isinstance(states, WithHeights) or not isinstance(states, Iterable):
            raise TypeError(f"give a list of states, such as random_elements returns, not {type(states).__name__}")
        if hasattr(states, "cardinality"):
            states = states.list()  # type: ignore[attr-defined]  # That refuses a model with too many.
        own = [self(state) for state in states]  # type: ignore[operator]
        if not own:
            raise ValueError("a mean needs at least one state")
        return _total_heights(self.weighed(), (state._spin_array() for state in own), colors, count)

    def mean_height_function(
        self, states: Iterable[SageElement], colors: Unchecked = None, count: bool = False
    ) -> SageMatrix:
        r"""
        Return the plain mean of the heights of some ``states``, as a matrix of rational numbers.

        ``colors`` and ``count`` are as for :meth:`~WithHeights.height_function`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.DomainWall(10)
            sage: M.mean_height_function(M.random_elements(20))[0]
            (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)
        """
        total, number = self._heights_of(states, colors, count)
        return _as_matrix(total) / number

    def mean_height_picture(
        self,
        states: Iterable[SageElement],
        colors: Unchecked = None,
        count: bool = False,
        levels: IntegerLike = _LEVELS,
    ) -> Picture:
        r"""
        Return the picture of the mean height of some ``states``.

        ``colors``, ``count`` and ``levels`` are as for :meth:`~WithHeights.height_picture`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.DomainWall(10)
            sage: M.mean_height_picture(M.random_elements(20)).plot()
            Graphics object consisting of ... graphics primitives
        """
        total, number = self._heights_of(states, colors, count)
        return heights_picture(total / number, at_least(0, levels, "levels"))
