r"""
The uncoloured model

Its partition function is `z^\rho` times the character of the irreducible representation.
"""

from collections.abc import Iterator
from functools import cache
from typing import ClassVar

from sage.categories.classical_crystals import ClassicalCrystals
from sage.structure.unique_representation import UniqueRepresentation

from ..lattice import Ranks
from ..roots.cartan import parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..rules.by_type import rules_of
from ..rules.patterns import Rows
from ..support.aliases import CartanTypeLike, ShapeLike, Unchecked
from ..tableaux.crystal import PatternCrystal
from ..transfer import Route, all_transitions
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._no_crystal import CRYSTAL_METHODS, NO_CRYSTAL, NoCrystalError, OnlyOnTheClass
from ._psi import pattern_of_route, uncolored_route
from ._setup import Setup
from .model import LatticeModel
from .state import UncoloredState

_MOST_TRANSITIONS_BUILT = 10**6


class _RoutesOfPatterns:
    """
    Counts, lists and ranks the uncoloured states by their patterns of this ``shape``.

    In types B and C that is the order of the engine.
    """

    def __init__(self, shape: Shape) -> None:
        self._shape, self._patterns = shape, rules_of(shape.cartan).ranking(shape, marks_last=True)
        self.total = self._patterns.total

    def unrank(self, rank: int) -> Route:
        return uncolored_route(self._shape, self._patterns.unrank(rank))

    def rank(self, route: Route) -> int:
        return self._patterns.rank(pattern_of_route(self._shape, route, colored=False))

    def __iter__(self) -> Iterator[Route]:
        if self._shape.cartan.has_marks:  # These come in another order than their patterns.
            return map(self.unrank, range(self.total))
        return (uncolored_route(self._shape, rows) for rows in rules_of(self._shape.cartan).patterns(self._shape, None))


class UncoloredUTurnModel(LatticeModel):
    r"""
    ``UncoloredUTurnModel(cartan_type, shape, marked=False, gamma=None, delta=None, u_turn=None, flat=False,
    signed=False)``

    The U-turn model with paths of one colour.

    With the paper's weights, and marked in type B, the states are in bijection with Proctor patterns. The
    model is then a :class:`.PatternCrystal` too. Otherwise it has none of the methods of a crystal.

    A large model with the paper's weights is counted, ranked and sampled through that bijection, at any rank.

    In type D a state always has its marks, which stand where a coloured path would keep its bar. The number of
    U-turns that are empty or marked must be odd if `\lambda_n < 0`, and even otherwise.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'``
    - ``shape`` -- a dominant weight, as for :class:`.UTurnModel`
    - ``marked`` -- whether a state picks one term at each U-turn; in types C and D this changes nothing
    - ``gamma``, ``delta``, ``u_turn`` -- your own tables in place of the paper's, as for
      :class:`.UTurnModel`
    - ``flat`` -- whether the parameters of your weights are variables beside `z`, and not in the base ring
    - ``signed`` -- in type D, whether to take the U-turn that does not ask for tightness, and has a negative term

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
    def __classcall__(
        cls: "type[UncoloredUTurnModel]",
        cartan_type: CartanTypeLike,
        shape: ShapeLike,
        marked: bool = False,
        gamma: LMatrix | None = None,
        delta: LMatrix | None = None,
        u_turn: KMatrix | None = None,
        flat: bool = False,
        signed: bool = False,
    ) -> "UncoloredUTurnModel":
        setup = Setup(parse_shape(parse_cartan(cartan_type), shape), (), None)
        setup = setup.with_signs(signed, u_turn).with_tables(gamma, delta, u_turn)
        return cls._of_setup(setup.with_requested_marks(marked).with_flat(flat))

    @classmethod
    def _of_setup(cls: type, setup: Setup) -> "UncoloredUTurnModel":
        is_crystal = setup.tables is None and not setup.signed and setup == setup.with_marks(True)
        return UniqueRepresentation.__classcall__(_with_crystal(cls) if is_crystal else cls, setup)

    def _arguments(self) -> tuple[object, ...]:
        return str(self._shape.cartan), self._shape.plain(), self._marked, *self._setup.own_arguments()

    def _repr_(self) -> str:
        return self._describe("uncoloured")

    def _is_counted_by_patterns(self) -> bool:
        """With the paper's weights the states are known, and a large model need not build its transfer matrices."""
        has_patterns = self._tables is None and not self._setup.signed
        return has_patterns and all_transitions(self._lattice) > _MOST_TRANSITIONS_BUILT

    def _walks(self, progress: bool = False, weights: list[list[int]] | None = None) -> Ranks:
        if weights is None and self._is_counted_by_patterns():
            return _RoutesOfPatterns(
                self._shape if self._setup == self._setup.with_marks(True) else self._without_marks()
            )
        return super()._walks(progress, weights)

    def __getattr__(self, name: str) -> Unchecked:
        if name in CRYSTAL_METHODS:
            raise NoCrystalError(NO_CRYSTAL)
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")


for _name in CRYSTAL_METHODS:
    setattr(UncoloredUTurnModel, _name, OnlyOnTheClass(_name))


class _UncoloredCrystal(PatternCrystal, UncoloredUTurnModel):
    __doc__ = UncoloredUTurnModel.__doc__

    _called: ClassVar[type] = UncoloredUTurnModel
    picture = LatticeModel.picture  # type: ignore[assignment]  # The gallery of states, not the crystal graph.

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup, ClassicalCrystals())

    def _constructor(self) -> type[UncoloredUTurnModel]:
        return self._called

    def _from_pattern(self, rows: Rows) -> UncoloredState:
        return self._state(uncolored_route(self._shape, rows))


@cache
def _with_crystal(cls: type) -> type:
    """The class of those models of ``cls`` that are crystals. A user's subclass keeps its own methods."""
    if cls is UncoloredUTurnModel:
        return _UncoloredCrystal
    return type(cls.__name__, (cls, _UncoloredCrystal), {"_called": cls, "__doc__": cls.__doc__})
