r"""
The uncoloured model

Its partition function is `z^\rho` times the character of the irreducible representation.
"""

from typing import Any

from sage.categories.classical_crystals import ClassicalCrystals

from ..drawing.picture import Picture
from ..roots.cartan import parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..rules.patterns import Rows
from ..tableaux.crystal import PatternCrystal
from ..tableaux.patterns import ProctorPatterns
from ._psi import uncolored_route
from ._setup import Setup
from .model import LatticeModel
from .state import UncoloredState


def _is_crystal(setup: Setup) -> bool:
    return setup.tables is None and setup == setup.with_marks(True)


class UncoloredUTurnModel(LatticeModel, PatternCrystal):
    r"""
    The U-turn model with paths of one colour.

    The arguments are those of :class:`.UTurnModel`. With the paper's weights, and marked in type B,
    the states are in bijection with Proctor patterns and form a classical crystal.

    EXAMPLES::

        sage: from sage_uturn import UncoloredUTurnModel
        sage: M = UncoloredUTurnModel('B2', [1], marked=True); M
        Marked uncoloured model of type B2 and shape [1, 0]
        sage: M.partition_function()
        z1^2 + z1*z2 + z1 + z1*z2^-1 + 1
        sage: M.highest_weight_vector().f(1).to_tableau()
        [[2]]
    """

    Element = UncoloredState

    @staticmethod
    def __classcall_private__(
        cls: Any,
        cartan_type: Any,
        shape: Any,
        marked: bool = False,
        gamma: Any = None,
        delta: Any = None,
        u_turn: Any = None,
    ) -> Any:
        setup = Setup(parse_shape(parse_cartan(cartan_type), shape), (), None)
        return cls._of_setup(setup.with_tables(gamma, delta, u_turn).with_requested_marks(marked))

    @staticmethod
    def _of_shape(shape: Shape) -> Any:
        return UncoloredUTurnModel._of_setup(Setup(shape, (), None).with_marks(True))

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup, ClassicalCrystals() if _is_crystal(setup) else None)

    def _arguments(self) -> tuple[Any, ...]:
        return str(self._shape.cartan), self._shape.plain(), self._marked, *(self._tables or ())

    def _repr_(self) -> str:
        return self._describe("uncoloured")

    def _crystal_shape(self) -> Shape:
        if not _is_crystal(self._setup):
            raise ValueError("the states form a crystal only with the paper's weights, and marked=True in type B")
        return self._shape

    def _from_pattern(self, rows: Rows) -> Any:
        if _is_crystal(self._setup):
            return self._state(uncolored_route(self._shape, rows))
        return super()._from_pattern(rows)

    def _node_picture(self, rows: Rows, fill: str) -> Picture:
        # Whole grids would be too small to read in a graph.
        return ProctorPatterns._of_shape(self._shape)._node_picture(rows, fill)
