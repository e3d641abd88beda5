r"""
The catalogue

Type ``lattice_models.<TAB>`` to see the models. Each is a :class:`.VertexModel` or a :class:`.DiagramModel`. Its
``formula`` is apart from its ``partition_function``, and its ``tables`` are there to be changed and tried.

The formulas were :doc:`checked by computation </claims>`. Before you compare a table with its article, read the note in
the :doc:`/bibliography`.

A model takes values for its variables as keywords, as :meth:`~.VertexModel.subs` does.

EXAMPLES::

    sage: from sage_uturn import lattice_models
    sage: M = lattice_models.SymplecticIce([1, 0], z=[2, 3], t=[5, 7])
    sage: M.partition_function(), M.formula()
    (6545/9, 6545/9)
"""

from .alternating_signs import UTurnASM, VerticallySymmetricASM
from .colored_stochastic import ColoredStochasticIce
from .domain_wall import DomainWall
from .factorial_ice import FactorialSymplecticIce
from .grothendieck import Grothendieck
from .half_space import StochasticHalfSpace
from .iwahori import IwahoriWhittaker
from .metaplectic import MetaplecticIce
from .nineteen_vertex import nineteen_vertex_tables
from .pipe_dreams import BumplessPipeDreams
from .spin_hall_littlewood import SpinHallLittlewood
from .stochastic import StochasticIce
from .symmetry_classes.diagonal import DiagonallySymmetricASM, OffDiagonallySymmetricASM
from .symmetry_classes.half_turn import HalfTurnSymmetricASM
from .symmetry_classes.uu_turn import UUTurnASM
from .symplectic_ice import SymplecticIce
from .t_bosons import TBosons
from .type_a import DemazureTypeA

__all__ = [
    "BumplessPipeDreams", "ColoredStochasticIce", "DemazureTypeA", "DiagonallySymmetricASM", "DomainWall",
    "FactorialSymplecticIce", "Grothendieck", "HalfTurnSymmetricASM", "IwahoriWhittaker", "MetaplecticIce",
    "OffDiagonallySymmetricASM", "SpinHallLittlewood", "StochasticHalfSpace", "StochasticIce", "SymplecticIce",
    "TBosons", "UTurnASM", "UUTurnASM", "VerticallySymmetricASM", "nineteen_vertex_tables",
]  # fmt: skip
