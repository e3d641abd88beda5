r"""
What the states of all diagrams share
"""

from collections.abc import Hashable
from contextlib import suppress

from sage.structure.element import Element
from sage.structure.richcmp import richcmp

from ..diagrams import OffGridError, SpinArray
from ..drawing.picture import Drawable, Picture
from ..support.aliases import RationalFunction, RingElement, SageParent, Unchecked
from ._large_pictures import picture_of_paths
from .heights import WithHeights


class State(WithHeights, Drawable, Element):
    r"""
    A state of a :class:`.Model`, its ``parent``, with the spins of a ``filling``. Call the model to make one.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.DomainWall(3)
        sage: M[0] < M[1], M(M[2].spins()) == M[2]
        (True, True)
    """

    def __init__(self, parent: SageParent, filling: Hashable) -> None:
        Element.__init__(self, parent)
        self._kept = filling

    @property
    def _route(self) -> Unchecked:
        return self.parent().weighed().filling_of(self._kept) if isinstance(self._kept, SpinArray) else self._kept

    def _spin_array(self) -> SpinArray:
        return self._kept if isinstance(self._kept, SpinArray) else self.parent().weighed().spin_array(self._kept)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, State) and other.parent() is self.parent() and other._route == self._route

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._route)

    def __bool__(self) -> bool:
        return True

    def _richcmp_(self, other: "State", op: int) -> bool:
        return richcmp(self.parent().rank(self), self.parent().rank(other), op)

    def _summary(self) -> str:
        """What a large state prints. Any other has none."""
        diagram = self.parent().weighed()
        return f"State with {diagram.size:,} nodes; see its plot() or its pp()" if diagram.is_large() else ""

    def _bare_from_arrays(self, spins: Unchecked, bare: Unchecked) -> Picture | None:
        """The picture of a large state on a grid, unless more than its paths are wanted."""
        if not self.parent().weighed().is_large() or spins or bare not in (None, True):
            return None
        with suppress(OffGridError):
            return picture_of_paths(self.parent().weighed(), self._spin_array())
        return None

    def _art(self, unicode: bool) -> list[str]:
        return self.picture(bare=False)._art(unicode) if self._summary() else super()._art(unicode)

    def check(self) -> None:
        r"""
        Raise an error if a node or the boundary is not admissible.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(3)[0].check()
        """
        self.parent()(self.spins())

    def boltzmann_weight(self) -> RingElement:
        r"""
        Return the product of the weights of all nodes, and of the weighted ends.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(1)[0].boltzmann_weight()
            a^2 - a^-2
        """
        return self.parent().weighed().flat_ring.product(self.local_weights())

    def local_weights(self) -> list[RationalFunction]:
        r"""
        Return the weights of the nodes and the weighted ends, as fractions. Their product is the Boltzmann weight.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.BumplessPipeDreams([2, 1], beta=0)[0].local_weights()
            [x1 + y1, 1, 1, 1]
        """
        return self.parent().weighed().weights(self._route)
