r"""
Rows, columns and U-turns

These are the parts of a :class:`.VertexModel`. Each gives values to parameters of the tables. A value is a
string or an element of an exact ring, and a parameter that gets none stays a variable.

To give a value to the root `z^{1/2}` of a table with half powers, name it ``sqrt_z``.
"""

from ..support.aliases import BoltzmannLike, Unchecked
from ..support.arguments import require_instance
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._part import Part


class Row(Part):
    r"""
    ``Row(table, /, **values)``

    A row of vertices.

    INPUT:

    - ``table`` -- an :class:`.LMatrix`, or a list with one for each column from the left. In
      :meth:`.VertexDiagram.grid`, ``None`` in that list leaves the place out.
    - ``values`` -- the values of its parameters in this row. They may use parameters that the columns give.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row
        sage: L = LMatrix({'0000': 1, '1010': 'z + t'}, 't')
        sage: Row(L, z='1/z1', t='t1')
        Row(z=1/z1, t=t1)
        sage: Row(L, q=2)
        Traceback (most recent call last):
        ...
        ValueError: the table of this Row has no parameter q; it has z and t
    """

    def __init__(self, table: Unchecked, /, **values: BoltzmannLike) -> None:
        self._is_uniform = not isinstance(table, (list, tuple))
        self._places = (table,) if self._is_uniform else tuple(table)
        if not self._places:
            raise ValueError("a row needs a table, or one for each column")
        tables = tuple(table for table in self._places if self._is_uniform or table is not None)
        require_instance(LMatrix, *tables)
        super().__init__(tables, values)

    def _arguments(self) -> tuple[object, ...]:
        return (self.table(),)

    def table(self) -> Unchecked:
        r"""
        Return the L-matrix, or the list of those of the columns.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row
            sage: Row(LMatrix.gamma(), z=2).table() == LMatrix.gamma()
            True
        """
        return self._places[0] if self._is_uniform else list(self._places)

    def table_at(self, column: int) -> Unchecked:
        r"""
        Return the L-matrix in a ``column``, counted from 0 at the left, or ``None`` if that place is left out.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, Row
            sage: Row([None, LMatrix.gamma()]).table_at(0) is None
            True
        """
        return self._places[0 if self._is_uniform else column]


class Column(Part):
    r"""
    ``Column(**values)``

    The ``values`` that the parameters of the tables have in one column.

    EXAMPLES::

        sage: from sage_uturn import Column
        sage: [Column(y=f'y{j}') for j in (1, 2)]
        [Column(y=y1), Column(y=y2)]
    """

    def __init__(self, /, **values: BoltzmannLike) -> None:
        super().__init__((), values)


class UTurn(Part):
    r"""
    ``UTurn(table, /, **values)``

    A U-turn. On a side of a model it stands for the ends of two rows or columns. Its table lists the upper or the left
    one first.

    INPUT:

    - ``table`` -- a :class:`.KMatrix`, or on the right side a :class:`.CornerMatrix`, which also sees the last
      vertical edge below
    - ``values`` -- the values of its parameters. It takes none from its rows.

    EXAMPLES::

        sage: from sage_uturn import KMatrix, UTurn
        sage: UTurn(KMatrix.uncolored('C'), z='z1')
        UTurn(z=z1)
    """

    def __init__(self, table: KMatrix, /, **values: BoltzmannLike) -> None:
        require_instance(KMatrix, table)
        super().__init__((table,), values)

    def table(self) -> KMatrix:
        r"""
        Return the K-matrix.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, UTurn
            sage: UTurn(KMatrix.uncolored('C')).table()[0, 0]
            1/z^2
        """
        return self.tables[0]  # type: ignore[return-value]
