"""Which rows and columns of a grid are alike, so that it is read by its lines and not by its places."""

from collections.abc import Callable, Hashable
from itertools import product

from ...algebra.fields import bare
from ...algebra.values import Values
from ...support.aliases import Array
from ...support.identity import Identity
from .._description import Description
from ..parts import Row
from ._numbering import classes_of


class Lines:
    """
    The rows and the columns of a description ``d``.

    Two have the same *form* if they have the same tables, and give values to the same names. A row whose values have
    variables that a column sets is *mixed*, and shares its form only with rows that have the same values.
    """

    def __init__(self, d: Description) -> None:
        self._rows, self._columns = [row.given for row in d.rows], [column.given for column in d.columns]
        of_columns = {bare(name) for given in self._columns for name in given}
        varied = [row for row in d.rows if isinstance(row.table(), list)]

        def row_form(row: Row) -> Hashable:
            is_mixed = of_columns and not of_columns.isdisjoint(map(bare, row.given.variables()))
            return tuple(map(Identity, row.tables)), row.given if is_mixed else tuple(row.given)

        def column_form(k: int) -> Hashable:
            return d.vertical[k], tuple(Identity(row.table_at(k)) for row in varied), tuple(self._columns[k])

        self._forms = classes_of(map(row_form, d.rows)), classes_of(map(column_form, range(d.width)))
        self._equals = self._classes(lambda values: values)
        self._firsts = [[firsts[k] for k in classes.tolist()] for classes, firsts in self._equals]

    def _classes(self, class_of: Callable[[Values], Hashable]) -> list[tuple[Array, list[int]]]:
        lines = zip(self._forms, (self._rows, self._columns), strict=True)
        return [classes_of(zip(forms.tolist(), map(class_of, given), strict=True)) for (forms, _), given in lines]

    def first_like(self, row: int, column: int) -> tuple[int, int]:
        """Return the first row that equals a ``row``, and the first column that equals a ``column``."""
        return self._firsts[0][row], self._firsts[1][column]

    def distinct_places(self) -> list[tuple[int, int]]:
        """Return one place of each table with its values."""
        return list(product(self._equals[0][1], self._equals[1][1]))

    def telling_places(self) -> list[tuple[int, int]]:
        """Return places that have all the variables between them: each line meets one of each form."""
        ((_, rows), (_, columns)), ((_, some_rows), (_, some_columns)) = self._equals, self._forms
        return sorted({*product(rows, some_columns), *product(some_rows, columns)})

    def kinds(self, class_of: Callable[[Values], Hashable]) -> tuple[Array, list[int]]:
        """Return for each vertex a number, by its forms and the ``class_of`` its values, and a vertex of each."""
        (rows, first_rows), (columns, first_columns) = self._classes(class_of)
        firsts = [row * len(columns) + column for row, column in product(first_rows, first_columns)]
        return (rows[:, None] * len(first_columns) + columns).ravel(), firsts
