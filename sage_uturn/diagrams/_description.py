"""The arguments of a ``VertexModel``, validated and made canonical."""

import re
from collections.abc import Iterator, Sequence
from numbers import Integral
from typing import NamedTuple

from ..algebra.fields import bare
from ..algebra.values import Values
from ..support.aliases import Label, Unchecked
from ..support.arguments import require_instance, sequence
from ..support.identity import Identity
from ..support.limits import require_within
from ..support.messages import counted
from ..vertex import listed_on, numbered_spins_of
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import SpinSet, spin_set
from ..vertex.table import WeightTable
from .parts import Column, Row, UTurn

_VERTEX_COST = 100  # A vertex takes about the room of this many transitions.


class Description(NamedTuple):
    """
    What determines a model: equal descriptions give the same Parent.

    On a side, ``None`` is summed over. A U-turn is one entry of ``right``. The ``values`` are put in last.
    """

    rows: tuple[Row, ...]
    top: tuple[Label, ...]
    bottom: tuple[Label, ...]
    left: tuple[Label, ...]
    right: tuple[Label | UTurn, ...]
    columns: tuple[Column, ...]
    horizontal: SpinSet
    vertical: tuple[SpinSet, ...]
    values: Values

    def table(self, row: int, column: int) -> LMatrix:
        """Return the L-matrix in this ``row`` and ``column``."""
        return _table(self.rows[row], column)

    def right_ends(self) -> list[Label | UTurn]:
        """What each row ends in."""
        return _by_row(self.right)

    def turns(self) -> dict[int, UTurn]:
        """The U-turns by their upper rows."""
        turns, row = {}, 0
        for end in self.right:
            if isinstance(end, UTurn):
                turns[row] = end
            row += 2 if isinstance(end, UTurn) else 1
        return turns

    def at(self, values: Values) -> "Description":
        """Return the same description with these ``values`` in their place."""
        return self._replace(values=values)

    def arguments(self) -> tuple[Unchecked, ...]:
        """Those of the constructor."""
        sides = map(list, (self.rows, self.top, self.bottom, self.left, self.right, self.columns))
        return *sides, self.horizontal, self.values.saved()


def require_grid(rows: int, columns: int) -> None:
    """Refuse a grid of so many ``rows`` and ``columns`` if it is too large to describe."""
    require_within("transitions", _VERTEX_COST * rows * columns, "the grid takes the room of {} transitions")


def _table(row: Row, column: int) -> LMatrix:
    tables = row.table()
    return tables[column] if isinstance(tables, list) else tables


def _by_row(right: Sequence[Label | UTurn]) -> list[Label | UTurn]:
    return [end for end in right for _ in range(2 if isinstance(end, UTurn) else 1)]


def _entries(side: Unchecked, name: str) -> list[Unchecked]:
    """The entries of a side, which may be a string such as '+-+-' or '0 1 0 1'."""
    if not isinstance(side, str):
        return sequence(side, f"the {name} boundary")
    words = re.split(r"[\s,]+", side.strip()) if re.search(r"[\s,]", side.strip()) else list(side.strip())
    return [int(word) if re.fullmatch(r"-?\d+", word) else word for word in words]


def _read_rows(rows: Unchecked, width: int) -> list[Row]:
    """The rows, each with one table or one for each column. An L-matrix stands for a row of it."""
    rows = [Row(row) if isinstance(row, LMatrix) else row for row in sequence(rows, "the rows")]
    require_instance(Row, *rows)
    if not rows or not width:
        raise ValueError("a model needs at least one row, and one spin on top")
    require_grid(len(rows), width)
    for number, row in enumerate(rows, 1):
        if isinstance(row.table(), list) and len(row.tables) != width:
            tables = counted(len(row.tables), "table")
            raise ValueError(f"row {number} has {tables}, but the top boundary has {counted(width, 'spin')}")
    return rows


def _read_right(right: Unchecked, height: int) -> list[Unchecked]:
    """The right ends from the top, which must cover all the rows. A K-matrix stands for its U-turn."""
    if isinstance(right, (UTurn, KMatrix)):
        raise TypeError("the right boundary must be a list, with one U-turn for each pair of rows")
    ends = [UTurn(end) if isinstance(end, KMatrix) else end for end in _entries(right, "right")]
    reach = len(_by_row(ends))
    if reach == height + 1 and isinstance(ends[-1], UTurn):
        raise ValueError(f"the U-turn at row {height} is short of a row: it joins two, and there is none below")
    if reach != height:
        turns = ", where a U-turn stands for two" if reach > len(ends) else ""
        raise ValueError(f"the right boundary has the ends of {counted(reach, 'row')}{turns}, but there are {height}")
    return ends


def _read_columns(columns: Unchecked, rows: Sequence[Row], width: int) -> tuple[Column, ...]:
    """One Column for each column. None stands for one that sets no parameter."""
    if columns is None:
        return (Column(),) * width
    columns = tuple(Column() if column is None else column for column in sequence(columns, "the columns"))
    require_instance(Column, *columns)
    if len(columns) != width:
        raise ValueError(f"there are {counted(len(columns), 'column')}, but the top has {counted(width, 'spin')}")
    for k, column in enumerate(columns):
        if column.given:
            column.given.require_among(list(_open_parameters(rows, k, column)), f"column {k + 1}")
    return columns


def _open_parameters(rows: Sequence[Row], k: int, column: Column) -> Iterator[str]:
    """The variables that the rows leave in column ``k``. It is an error if one takes what the column gives."""
    for number, row in enumerate(rows, 1):
        taken, used = set(map(bare, row.given)), set(map(bare, row.given.variables()))
        if both := set(map(bare, column.given)) & taken - used:
            raise ValueError(f"{min(both)} has a value in both row {number} and column {k + 1}")
        yield from (name for name in ("z", *_table(row, k).parameters(unused=True)) if bare(name) not in taken)
        yield from sorted(used)


def _horizontal_spins(spins: Unchecked, tables: Sequence[WeightTable], boundary: Sequence[Unchecked]) -> SpinSet:
    """Those given, or a table's own, or else the numbers up to the greatest that is met."""
    if spins is not None:
        return spin_set(spins)
    if own := [table.spin_sets()[0] for table in tables if table.spin_sets()]:
        return own[0]
    greatest = max((int(spin) for spin in boundary if isinstance(spin, Integral)), default=1)
    return numbered_spins_of(tables, greatest)


def _vertical_spins(rows: Sequence[Row], column: int, horizontal: SpinSet) -> SpinSet:
    own = (_table(row, column).spin_sets() for row in rows)
    return next((sets[1] for sets in own if sets), horizontal)


def _read_side(name: str, entries: Sequence[Unchecked] | None, sets: Sequence[SpinSet], unit: str) -> tuple[Label, ...]:
    """The spins of a side, which is empty if it is left out."""
    if entries is None:
        return tuple(spins.empty for spins in sets)
    if len(entries) != len(sets):
        needed = counted(len(sets), unit)
        raise ValueError(f"the {name} boundary has {counted(len(entries), 'spin')}, but the grid has {needed}")
    found = []
    for k, (entry, spins) in enumerate(zip(entries, sets, strict=True), 1):
        if isinstance(entry, (UTurn, KMatrix)) and name != "right":
            raise ValueError(f"a U-turn can stand only in the right boundary, not in the {name} one")
        if entry is None and name == "top" and not spins.is_finite():
            raise ValueError(f"entry {k} of the top boundary would be summed over infinitely many spins")
        try:
            found.append(entry if entry is None or isinstance(entry, UTurn) else spins(entry))
        except ValueError as error:
            raise ValueError(f"entry {k} of the {name} boundary is an unknown spin: {error}") from None
    return tuple(found)


def _with_listed_tables(description: Description) -> Description:
    """Put its entries in place of each function, which could be neither compared nor saved."""
    horizontal, done = description.horizontal, {}

    def listed(table: Unchecked, *sets: SpinSet) -> Unchecked:
        key = Identity(table), sets
        if key not in done:
            done[key] = listed_on(table, sets)
        return done[key]

    def listed_row(row: Row) -> Row:
        tables = [listed(_table(row, k), *(horizontal, V) * 2) for k, V in enumerate(description.vertical)]
        if all(table is _table(row, k) for k, table in enumerate(tables)):
            return row
        return Row(tables[0] if all(table is tables[0] for table in tables) else tables, **row.given)

    right = (
        UTurn(listed(end.table(), horizontal, horizontal), **end.given) if isinstance(end, UTurn) else end
        for end in description.right
    )
    return description._replace(rows=tuple(map(listed_row, description.rows)), right=tuple(right))


def describe(
    rows: Unchecked,
    top: Unchecked,
    bottom: Unchecked = None,
    left: Unchecked = None,
    right: Unchecked = None,
    columns: Unchecked = None,
    spins: Unchecked = None,
) -> Description:
    """Read the ``rows``, ``top``, ``bottom``, ``left``, ``right``, ``columns`` and ``spins`` of a model."""
    top = _entries(top, "top")
    rows = _read_rows(rows, len(top))
    bottom, left = (None if s is None else _entries(s, name) for s, name in ((bottom, "bottom"), (left, "left")))
    right = None if right is None else _read_right(right, len(rows))
    tables = [table for part in (*rows, *(right or ())) if isinstance(part, (Row, UTurn)) for table in part.tables]
    horizontal = _horizontal_spins(spins, tables, [*top, *(bottom or ()), *(left or ()), *(right or ())])
    vertical = tuple(_vertical_spins(rows, k, horizontal) for k in range(len(top)))
    description = Description(
        tuple(rows),
        _read_side("top", top, vertical, "column"),
        _read_side("bottom", bottom, vertical, "column"),
        _read_side("left", left, [horizontal] * len(rows), "row"),
        _read_side("right", right, [horizontal] * len(right or rows), "row"),
        _read_columns(columns, rows, len(top)),
        horizontal,
        vertical,
        Values({}),
    )
    return _with_listed_tables(description)
