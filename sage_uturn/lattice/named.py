r"""
Models with a name and a formula
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

from sage.structure.unique_representation import UniqueRepresentation

from ..algebra.fields import monic, move
from ..diagrams import ModelDescription
from ..support.aliases import BoltzmannLike, RationalFunction, Reduced, RingElement, Unchecked
from .any_model import Model
from .diagram_model import DiagramModel
from .vertex_model import VertexModel

_TESTED_NODES = 18
Point = Mapping[str, RationalFunction]  # The value of each variable of a model, by its name.


class NoFormulaError(ValueError):
    r"""
    No closed formula is claimed for this member of a family.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.StochasticIce([1], u_turn='absorbing').formula()
        Traceback (most recent call last):
        ...
        NoFormulaError: no closed formula is claimed for the absorbing U-turn
    """


class Named(Model):
    r"""
    A model of a family, whose partition function has a closed formula.

    A subclass reads the user's arguments in ``__classcall__``, builds the plain model, and hands both to
    ``_named``. Then ``__init__`` gets the ``description`` of that model, and the ``arguments`` as plain data.
    The subclass gives ``_title`` and ``_formula``, which take those arguments.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.SymplecticIce([1, 0]).subs(t=1); M
        Symplectic ice of shape [1, 0], at beta=0, t1=1, t2=1
        sage: M.formula() == M.partition_function()
        True
    """

    _title: Callable[..., str]
    _formula: Callable[..., RationalFunction]  # Of a point, and then the arguments.

    @classmethod
    def _named(
        cls, model: VertexModel | DiagramModel, arguments: tuple[object, ...], values: Mapping[str, BoltzmannLike]
    ) -> "Named":
        return UniqueRepresentation.__classcall__(cls, model._description, arguments).subs(values)

    def __init__(self, description: ModelDescription, arguments: tuple[object, ...]) -> None:
        self._arguments = arguments
        super().__init__(description)

    def _with_description(self, description: ModelDescription) -> "Named":
        return UniqueRepresentation.__classcall__(self._constructor(), description, self._arguments)

    def __reduce__(self) -> Reduced:
        # Every variable is named, lest it take a default value.
        values = {name: name for name in self.generic().variables()} | self._description.values.saved()
        constructor: Callable[..., Model] = self._constructor()  # It takes the arguments of __classcall__.
        return partial(constructor, **values), self._arguments

    def _repr_(self) -> str:
        return self._title(*self._arguments) + self._at_values()

    def _formula_at_values(self) -> RingElement:
        """Where the formula gives 0/0 at this model's values, they are put in last."""
        generic, field, flat = self.generic().weighed(), self.weighed().field, self._flat_ring()
        point = {name: move(image, field) for name, image in self._description.values.images(generic.names).items()}
        try:
            value = self._formula(point, *self._arguments)
        except ZeroDivisionError:
            value = move(generic.field(self._formula(generic.field.gens_dict(), *self._arguments)), field, **point)
        value = monic(field(value))
        return flat(value) if flat.holds(value) else value

    def _test_formula(self, **options: Unchecked) -> None:
        """On a small diagram the sum over the lattice is the formula, if one is claimed."""
        if len(self.weighed().planner.network.nodes) <= _TESTED_NODES:
            with suppress(NoFormulaError):
                self._tester(**options).assertEqual(self.partition_function(), self.formula())

    def formula(self) -> RingElement:
        r"""
        Return the closed formula for the partition function, which does not look at the lattice.

        The class of each model states it. That the two agree was checked by computation, and is not proved here.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.SymplecticIce([1], t=0, beta='beta').formula()
            z1 + beta + z1^-1
        """
        return self._formula_at_values()


class NamedModel(Named, VertexModel):
    r"""
    A :class:`Named` model that is a :class:`.VertexModel`.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.SymplecticIce([1, 0]).dimensions()
        (4, 3)
    """

    def _column_numbers(self) -> range:
        """The formulas count the columns from 0 at the right."""
        return range(self._description.width)[::-1]


class NamedDiagramModel(Named, DiagramModel):
    r"""
    A :class:`Named` model that is a :class:`.DiagramModel`.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.HalfTurnSymmetricASM(2).diagram()
        Diagram with 10 nodes and 8 ends
    """
