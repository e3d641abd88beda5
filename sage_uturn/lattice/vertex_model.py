r"""
Any grid, any boundary

A :class:`VertexModel` is a grid of rows with a boundary. Everything is listed from the top or from the left. Its sums
and samplers are those of any :class:`.Model`.
"""

from typing import no_type_check

from ..diagrams import SIDES, Description, Grid, describe
from ..diagrams.parts import Column, Row
from ..support.aliases import Label, Unchecked
from ..support.arguments import sequence
from ..support.messages import counted, listed
from ..vertex.spins import SpinSet
from ._fillings import read_filling
from .any_model import Model
from .vertex_state import VertexState


class VertexModel(Model):
    r"""
    ``VertexModel(rows, top, bottom=None, left=None, right=None, columns=None, spins=None, values=None)``

    A lattice model on any grid, with any boundary and any weights. No conservation law is demanded.

    INPUT:

    - ``rows`` -- a :class:`.Row` for each row
    - ``top``, ``bottom``, ``left``, ``right`` -- the spins on each side. ``None`` in place of a spin is summed
      over, a dictionary from spins to weights is a weighted sum, and a side that is left out is empty. A
      :class:`.UTurn` stands for the ends of two rows or columns.
    - ``columns`` -- a :class:`.Column` for each column, if parameters vary from one to the next
    - ``spins`` -- the labels of the spins, from the least. By default they are those of the tables, or else
      0, 1, ... up to the greatest on the boundary. A table without spins of its own sees the empty spin as
      0 and the others as 1, 2, ..., except that a K-matrix sees the labels, whose signs are its bars.
    - ``values`` -- a dictionary of values for the variables that are left, as for :meth:`subs`

    Call the model on the vertical and the horizontal spins of a state to validate it.

    EXAMPLES:

    Tokuyama's formula in type A::

        sage: from sage_uturn import LMatrix, Row, VertexModel
        sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
        sage: M = VertexModel([Row(L, z='z1'), Row(L, z='z2')], top=[1, 0, 1], right=[1, 1]); M
        Vertex model with 2 rows and 3 columns, on the spins 0 < 1
        sage: M.cardinality(), M.partition_function().factor()
        (3, (z1 + z2) * (z2*t + z1))
        sage: VertexModel([Row(L, z='z1'), Row(L, z='z2')], top=[1, 0, 1], right=[1])
        Traceback (most recent call last):
        ...
        ValueError: the right boundary has the ends of 1 row, but there are 2
    """

    Element: type = VertexState
    _description: Description
    _labels_in_gallery = {"rows": False, "columns": False}

    @staticmethod
    @no_type_check  # Each subclass takes its own arguments.
    def __classcall__(
        cls: "type[VertexModel]",
        rows: Unchecked,
        top: Unchecked,
        bottom: Unchecked = None,
        left: Unchecked = None,
        right: Unchecked = None,
        columns: Unchecked = None,
        spins: Unchecked = None,
        values: Unchecked = None,
    ) -> "VertexModel":
        model = cls._of_description(describe(rows, top, bottom, left, right, columns, spins))
        return model if values is None else model.subs(values)

    def __init__(self, description: Description) -> None:
        if any("T" in turn.table().sees() for turn in description.turns().values()):
            raise ValueError(
                "a VertexModel has only local weights, and tightness is not local; the model with signed=True "
                "has the same partition function"
            )
        super().__init__(description)

    def _repr_(self) -> str:
        d, (rows, columns) = self._description, self.dimensions()
        parts = [counted(rows, "row"), counted(columns, "column")]
        if turns := sum(len(d.turns(side)) for side in SIDES):
            parts.append(counted(turns, "U-turn"))
        sets = [str(S)[0].lower() + str(S)[1:] for S in dict.fromkeys([d.horizontal, *d.vertical])]
        return f"Vertex model with {listed(parts)}, on the {' and, vertically, the '.join(sets)}{self._at_values()}"

    def _column_numbers(self) -> range:
        """What a picture calls the columns, from the left."""
        return range(1, self._description.width + 1)

    def _weigh(self) -> Grid:
        return Grid(self._description)

    def _element_constructor_(
        self, vertical: Unchecked, horizontal: Unchecked = None, marks: Unchecked = ()
    ) -> VertexState:
        """The state with these spins, which may come as one tuple or as a state of another model."""
        if horizontal is None:
            parts = vertical.spins() if hasattr(vertical, "spins") else vertical
            if not isinstance(parts, (list, tuple)) or len(parts) not in (2, 3) or parts[1] is None:
                raise TypeError("a state is given by (vertical spins, horizontal spins)")
            return self._element_constructor_(*parts)
        if sequence(marks, "marks"):
            raise ValueError("the states of this model have no marks")
        return self._state_of_filling(read_filling(self.weighed(), vertical, horizontal))

    def dimensions(self) -> tuple[int, int]:
        r"""
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [3, 1], []).dimensions()
            (4, 5)
        """
        return len(self._description.rows), self._description.width

    def rows(self) -> list[Row]:
        r"""
        Return the rows, as they were before any :meth:`subs`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C1', [1], []).rows()
            [Row(z=z1), Row(z=1/z1)]
        """
        return list(self._description.rows)

    def columns(self) -> list[Column]:
        r"""
        Return the columns, as they were before any :meth:`subs`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(2).columns()
            [Column(y=y1), Column(y=y2)]
        """
        return list(self._description.columns)

    def spin_sets(self) -> tuple[SpinSet, list[SpinSet]]:
        r"""
        Return the spins of the horizontal edges, and those of the vertical edges of each column.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.TBosons([0]).spin_sets()
            (Spins 0 < 1, [Occupation numbers 0, 1, 2, ...])
        """
        return self._description.horizontal, list(self._description.vertical)

    def sides(self) -> dict[str, list[Label]]:
        r"""
        Return the four sides, as the constructor takes them.

        Its other name is ``boundary_conditions``, but on a :class:`.LatticeModel` that leaves out the right side.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.UTurnASM(1).sides()
            {'bottom': [0], 'left': [0, 1], 'right': [UTurn(z=z1)], 'top': [1]}
        """
        return self._description.sides()

    boundary_conditions = sides

    def with_boundary(self, **sides: Unchecked) -> "VertexModel":
        r"""
        Return the :class:`VertexModel` with the same rows and spins, but other ``sides``, named as in the constructor.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(2).with_boundary(right=[None, None], bottom=[None, None]).cardinality()
            8
        """
        d = self._description
        given = self.sides() | sides
        if unknown := set(given) - set(SIDES):
            raise TypeError(f"there is no side {min(unknown)!r}; the sides are top, bottom, left and right")
        changed = describe(d.rows, columns=d.columns, spins=d.horizontal, **given)
        return VertexModel._of_description(changed._replace(values=d.values))

    def to_vertex_model(self) -> "VertexModel":
        r"""
        Return the plain :class:`VertexModel` with this grid, boundary and weights. It has no marks.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2').to_vertex_model(); M
            Vertex model with 4 rows, 4 columns and 2 U-turns, on the spins 0 < -1 < -2 < 2 < 1
            sage: M.partition_function()
            z1^2 + z1*z2 + z2^2
        """
        return VertexModel._of_description(self._description)
