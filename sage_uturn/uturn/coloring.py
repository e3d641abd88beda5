"""
From a pattern to its state, and from a random state to its pattern.

This is all that :mod:`sage_uturn.tableaux` knows of the models.
"""

from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..rules.patterns import Rows
from ._psi import colorings
from ._setup import Setup
from .all_boundaries import word_of_boundary
from .colored import UTurnModel
from .state import UTurnState
from .uncolored import UncoloredUTurnModel


def state_of_pattern(shape: Shape, rows: Rows, colored: bool) -> UTurnState:
    r"""
    Return the marked state of the pattern of a ``shape`` with these doubled ``rows``, ``colored`` or not.

    The atom weights colour the paths in only one way from the top. The colours that then leave on the left
    say which atom model the state lies in.

    EXAMPLES::

        sage: from sage_uturn.uturn.coloring import state_of_pattern
        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.shapes import Shape
        sage: state_of_pattern(Shape(TypeC(2), (6, 2)), ((6, 2), (4, 2), (4,), (2,)), True).parent()
        Atom model of type C2 and shape [3, 1] for w = s2*s1*s2
    """
    if not colored:
        return UncoloredUTurnModel._of_setup(Setup(shape, (), None).with_marks(True))._from_pattern(rows)
    setup = Setup(shape, None, "atom").with_marks(True)
    lattice = setup.lattice()
    (route,) = colorings(lattice, shape, rows)
    # What leaves a Δ row is what enters it, less what goes on down.
    totals = [sum(color for _, color in cut) for cut in route[0]]
    exits = tuple(lattice.weights.spins.name(x - y) for x, y in zip(totals[2::3], totals[3::3], strict=True))
    model = UTurnModel._of_setup(setup._replace(word=word_of_boundary(shape.cartan, exits)))
    return model.element_class(model, route)


def random_demazure_pattern(shape: Shape, word: Word) -> Rows:
    r"""
    Return a uniformly random pattern of a ``shape`` in the Demazure crystal of a ``word``, from its character model.

    EXAMPLES::

        sage: from sage_uturn.uturn.coloring import random_demazure_pattern
        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.shapes import Shape
        sage: random_demazure_pattern(Shape(TypeC(1), (2,)), ())
        ((2,), (0,))
    """
    return UTurnModel._of_setup(Setup(shape, word, "character").with_marks(True)).random_element()._pattern()
