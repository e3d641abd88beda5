r"""
Counterexamples
"""

from sage.structure.sage_object import SageObject

from ..diagrams.operators.row_operator import RowOperator
from ..drawing import Text, captioned, formula
from ..drawing.picture import Drawable, Picture
from ..equations import said
from ..roots.words import format_word
from ..support.aliases import Reduced, RingElement, Unchecked
from ..support.saving import plain


def _in_brackets(spins: Unchecked) -> str:
    return f"({', '.join(map(str, spins))})"


class Counterexample(Drawable, SageObject):
    r"""
    ``Counterexample(subject, top, bottom, difference, columns=None, shape=None, w=None)``

    A boundary of the least width at which an identity or a theorem fails.

    The arguments, which are also its attributes, are:

    - ``subject`` -- the difference of the two operators; for a theorem, the :class:`.VertexModel` with this boundary
    - ``top``, ``bottom`` -- the spins, from the left
    - ``difference`` -- the left side less the right. For a theorem that is the partition function less its formula,
      without the factors `z_i^{1/2}` of spin weights.
    - ``columns`` -- the :class:`.Column` of each column, if some parameters vary
    - ``shape``, ``w`` -- for a theorem, the shape and a reduced word

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row, RowOperator, prove_identity
        sage: X, Y = (RowOperator(Row(LMatrix.gamma(), z=z), 0, 1, spins=1) for z in 'xy')
        sage: found = prove_identity(X * Y, Y * X).counterexample(); found
        At the top (1, 1) and the bottom (0, 0), the two sides differ by x - y.
        sage: found.subject.element(found.top, found.bottom) == found.difference
        True
    """

    def __init__(
        self,
        subject: Unchecked,
        top: Unchecked,
        bottom: Unchecked,
        difference: RingElement,
        columns: Unchecked = None,
        shape: Unchecked = None,
        w: Unchecked = None,
    ) -> None:
        self.subject, self.top, self.bottom, self.difference = subject, tuple(top), tuple(bottom), difference
        self.columns, self.shape, self.w = columns, shape, w

    def __reduce__(self) -> Reduced:
        return Counterexample, plain(
            (self.subject, self.top, self.bottom, self.difference, self.columns, self.shape, self.w)
        )

    def sentence(self) -> Text:
        r"""
        Return what fails, in LaTeX and as plain text.

        EXAMPLES::

            sage: from sage_uturn import Counterexample
            sage: Counterexample(None, [1], [0], 7).sentence().plain
            'At the top (1) and the bottom (0), the two sides differ by 7.'
        """
        if self.shape is None:
            where = f"At the top {_in_brackets(self.top)} and the bottom {_in_brackets(self.bottom)}"
        else:
            word, left = format_word(self.w), self.subject.boundary_conditions()["left"][1::2]
            where = f"For the shape {_in_brackets(self.shape)} and w = {word}, with the exits {_in_brackets(left)}"
        return said("{}, the two sides differ by {}.", where, self.difference)

    def _repr_(self) -> str:
        return self.sentence().plain

    def picture(self) -> Picture:
        r"""
        Return the states at this boundary, over the difference.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, prove_identity, row_operators
            sage: A, B, C, D = row_operators(LMatrix.gamma(), spins=1)
            sage: ascii_art(prove_identity(A, D).counterexample())
               :                 :
            ...+...     -     1=====1
               :                 :
             A(z)              D(z)
            <BLANKLINE>
               difference: -z + 1
        """
        if isinstance(self.subject, RowOperator):
            states = self.subject.picture(self.columns, self.top, self.bottom)
        else:
            states = self.subject.picture()
        value = formula(self.difference)
        return captioned(states, Text(rf"\mathrm{{difference:}}\ {value.latex}", f"difference: {value.plain}"))
