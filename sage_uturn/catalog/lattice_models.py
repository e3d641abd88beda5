r"""
The catalogue

Type ``lattice_models.<TAB>`` to see the models. Each is a :class:`.VertexModel` whose ``formula`` is apart from
its ``partition_function``, and whose ``tables`` are there to be changed and tried.

The names credit the models or their polynomials. The tables were checked by computation against the formulas, and
were not compared with the articles, so gauge, orientation and normalisation may differ from theirs.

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
from .iwahori import IwahoriWhittaker
from .stochastic import StochasticIce
from .symplectic_ice import SymplecticIce
from .t_bosons import TBosons
from .type_a import DemazureTypeA

__all__ = [
    "ColoredStochasticIce", "DemazureTypeA", "DomainWall", "FactorialSymplecticIce", "IwahoriWhittaker",
    "StochasticIce", "SymplecticIce", "TBosons", "UTurnASM", "VerticallySymmetricASM",
]  # fmt: skip
