"""The arguments of a ``VertexModel``, validated and made canonical."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..algebra.fields import bare
from ..algebra.values import Values
from ..support.aliases import Label, Unchecked
from ..support.arguments import require_instance, sequence
from ..support.identity import Identity, distinct
from ..support.limits import require_within
from ..support.messages import counted
from ..vertex import listed_on, numbered_spins_of
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import SpinSet, spin_set
from ..vertex.table import WeightTable
from ._ends import SIDES, WeightedEnd, as_given, entries_of, greatest_spin, read_end
from .parts import Column, Row, UTurn

_VERTEX_COST, _ARRAY_COST = 100, 10  # A vertex takes about the room of this many transitions: alone, and in arrays.
_UNITS = {"top": "column", "bottom": "column", "left": "row", "right": "row"}
End = Label | WeightedEnd | UTurn


class Description(NamedTuple):
    """
    What determines a model: equal descriptions give the same Parent.

    On a side, ``None`` is summed over. A U-turn is one entry, for two rows or columns. The ``values`` are put in last.
    """

    rows: tuple[Row, ...]
    top: tuple[End, ...]
    bottom: tuple[End, ...]
    left: tuple[End, ...]
    right: tuple[End, ...]
    columns: tuple[Column, ...]
    horizontal: SpinSet
    vertical: tuple[SpinSet, ...]
    values: Values

    def table(self, row: int, column: int) -> LMatrix:
        """Return the L-matrix in this ``row`` and ``column``."""
        return self.rows[row].table_at(column)

    @property
    def width(self) -> int:
        """The number of columns."""
        return len(self.columns)

    def ends(self, side: str) -> list[End]:
        """Return what each row or column ends in on one ``side``."""
        return _by_line(getattr(self, side))

    def turns(self, side: str = "right") -> dict[int, UTurn]:
        """Return the U-turns of one ``side``, by their upper rows or left columns."""
        turns, line = {}, 0
        for end in getattr(self, side):
            if isinstance(end, UTurn):
                turns[line] = end
            line += 2 if isinstance(end, UTurn) else 1
        return turns

    def sides(self, saved: bool = False) -> dict[str, list[Unchecked]]:
        """Return the sides as the constructor takes them, with weights as plain data if they are to be ``saved``."""
        return {side: [as_given(end, saved) for end in getattr(self, side)] for side in SIDES}

    def at(self, values: Values) -> "Description":
        """Return the same description with these ``values`` in their place."""
        return self._replace(values=values)

    def arguments(self) -> tuple[Unchecked, ...]:
        """Those of the constructor."""
        sides = self.sides(saved=True).values()
        return list(self.rows), *sides, list(self.columns), self.horizontal, self.values.saved()


def require_grid(rows: int, columns: int) -> None:
    """Refuse a grid of so many ``rows`` and ``columns`` if it is too large to describe."""
    require_within("transitions", _VERTEX_COST * rows * columns, "the grid takes the room of {} transitions")


def require_lines(rows: int, columns: int) -> None:
    """The same for a grid that is kept as its ``rows`` and ``columns``, and whose vertices are only in arrays."""
    room = _ARRAY_COST * rows * columns + (_VERTEX_COST - _ARRAY_COST) * max(rows, columns)
    require_within("transitions", room, "the grid takes the room of {} transitions")


def _by_line(side: Sequence[End]) -> list[End]:
    return [end for end in side for _ in range(2 if isinstance(end, UTurn) else 1)]


def _side(side: Unchecked, name: str) -> list[Unchecked]:
    """The entries of a side. A K-matrix stands for its U-turn."""
    if isinstance(side, (UTurn, KMatrix)):
        raise TypeError(f"the {name} boundary must be a list, with one U-turn for each pair of {_UNITS[name]}s")
    return [UTurn(end) if isinstance(end, KMatrix) else end for end in entries_of(side, name)]


def _read_rows(rows: Unchecked, width: int) -> list[Row]:
    """The rows, each with one table or one for each column. An L-matrix stands for a row of it."""
    rows = [Row(row) if isinstance(row, LMatrix) else row for row in sequence(rows, "the rows")]
    require_instance(Row, *rows)
    if not rows or not width:
        raise ValueError("a model needs at least one row, and one spin on top")
    require_lines(len(rows), width)
    for number, row in enumerate(rows, 1):
        if isinstance(tables := row.table(), list) and len(tables) != width:
            spins = counted(width, "spin")
            raise ValueError(f"row {number} has {counted(len(tables), 'table')}, but the top boundary has {spins}")
        if isinstance(tables, list) and len(row.tables) < width:
            raise ValueError(f"row {number} leaves a place out, so it is for VertexDiagram.grid and DiagramModel")
    return rows


def _check_length(name: str, ends: Sequence[Unchecked], length: int) -> None:
    """A side must cover all the rows or columns."""
    reach, unit = len(_by_line(ends)), _UNITS[name]
    if reach == length + 1 and isinstance(ends[-1], UTurn):
        beyond = "below" if unit == "row" else "to its right"
        raise ValueError(
            f"the U-turn at {unit} {length} is short of a {unit}: it joins two, and there is none {beyond}"
        )
    if reach != length and (reach > len(ends) or name == "right"):
        turns = ", where a U-turn stands for two" if reach > len(ends) else ""
        raise ValueError(f"the {name} boundary has the ends of {counted(reach, unit)}{turns}, but there are {length}")
    if reach != length:
        raise ValueError(f"the {name} boundary has {counted(reach, 'spin')}, but the grid has {counted(length, unit)}")


def read_columns(columns: Unchecked, rows: Sequence[Row], width: int) -> tuple[Column, ...]:
    """One Column for each column. None stands for one that sets no parameter."""
    if columns is None:
        return (Column(),) * width
    columns = tuple(Column() if column is None else column for column in sequence(columns, "the columns"))
    require_instance(Column, *columns)
    if len(columns) != width:
        raise ValueError(f"there are {counted(len(columns), 'column')}, but the top has {counted(width, 'spin')}")
    checked, are_uniform = set(), not any(isinstance(row.table(), list) for row in rows)
    for k, column in enumerate(columns):
        if column.given and not (are_uniform and tuple(column.given) in checked):
            checked.add(tuple(column.given))
            column.given.require_among(list(_open_parameters(rows, k, column)), f"column {k + 1}")
    return columns


def _open_parameters(rows: Sequence[Row], k: int, column: Column) -> Iterator[str]:
    """The variables that the rows leave in column ``k``. It is an error if one takes what the column gives."""
    for number, row in enumerate(rows, 1):
        if (table := row.table_at(k)) is None:
            continue
        taken, used = set(map(bare, row.given)), set(map(bare, row.given.variables()))
        if both := set(map(bare, column.given)) & taken - used:
            raise ValueError(f"{min(both)} has a value in both row {number} and column {k + 1}")
        yield from (name for name in ("z", *table.parameters(unused=True)) if bare(name) not in taken)
        yield from sorted(used)


def _horizontal_spins(spins: Unchecked, tables: Sequence[WeightTable], boundary: Sequence[Unchecked]) -> SpinSet:
    """Those given, or a table's own, or else the numbers up to the greatest that is met."""
    if spins is not None:
        return spin_set(spins)
    if own := [table.spin_sets()[0] for table in tables if table.spin_sets()]:
        return own[0]
    return numbered_spins_of(tables, greatest_spin(boundary))


def _vertical_spins(rows: Sequence[Row], width: int, horizontal: SpinSet) -> tuple[SpinSet, ...]:
    """For each column those of its first table that has its own, or else the horizontal ones."""
    with_own = [row for row in rows if any(table.spin_sets() for table in distinct(row.tables))]
    own = ((row.table_at(column).spin_sets() for row in with_own) for column in range(width))
    return tuple(next((sets[1] for sets in of_column if sets), horizontal) for of_column in own)


def _read_side(name: str, entries: Sequence[Unchecked] | None, sets: Sequence[SpinSet]) -> tuple[End, ...]:
    """The ends of a side, which is empty if it is left out."""
    if entries is None:
        return tuple(spins.empty for spins in sets)
    _check_length(name, entries, len(sets))
    found, line = list[End](), 0
    for k, entry in enumerate(entries, 1):
        where = f"entry {k} of the {name} boundary"
        if entry is None and name == "top" and not sets[line].is_finite():
            raise ValueError(f"{where} would be summed over infinitely many spins")
        if isinstance(entry, UTurn):
            found.append(_read_u_turn(entry, name, where, *sets[line : line + 2]))
        else:
            found.append(read_end(entry, sets[line], where))
        line += 2 if isinstance(entry, UTurn) else 1
    return tuple(found)


def _read_u_turn(turn: UTurn, side: str, where: str, first: SpinSet, second: SpinSet) -> UTurn:
    """A U-turn between edges with these spins. Its entries stand in place of a function, which cannot be compared."""
    if first != second:
        raise ValueError(f"{where} joins two columns whose spins differ: '{first}' and '{second}'")
    if side != "right" and turn.table().sees():
        raise ValueError(f"{where} sees its foot, which only a U-turn on the right has")
    table = listed_on(turn.table(), (first, second))
    return turn if table is turn.table() else UTurn(table, **turn.given)


def _with_listed_tables(description: Description) -> Description:
    """Put its entries in place of each function, which could be neither compared nor saved."""
    horizontal, sets, done = description.horizontal, set(description.vertical), {}

    def listed(table: Unchecked, *sets: SpinSet) -> Unchecked:
        key = Identity(table), sets
        if key not in done:
            done[key] = listed_on(table, sets)
        return done[key]

    def pairs(row: Row) -> Iterator[tuple[LMatrix, SpinSet]]:
        tables = row.table()
        return zip(tables, description.vertical, strict=True) if isinstance(tables, list) else product([tables], sets)

    def listed_row(row: Row) -> Row:
        if all(listed(table, *(horizontal, V) * 2) is table for table, V in pairs(row)):
            return row
        tables = [listed(row.table_at(k), *(horizontal, V) * 2) for k, V in enumerate(description.vertical)]
        return Row(tables[0] if all(table is tables[0] for table in tables) else tables, **row.given)

    return description._replace(rows=tuple(map(listed_row, description.rows)))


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
    given = zip(SIDES, (top, bottom, left, right), strict=True)
    sides = {name: _side(side, name) for name, side in given if side is not None or name == "top"}
    width, ends = len(_by_line(sides["top"])), [end for side in sides.values() for end in side]
    rows = _read_rows(rows, width)
    tables = [table for part in (*rows, *ends) if isinstance(part, (Row, UTurn)) for table in part.tables]
    horizontal = _horizontal_spins(spins, tables, ends)
    vertical = _vertical_spins(rows, width, horizontal)
    description = Description(
        tuple(rows),
        _read_side("top", sides["top"], vertical),
        _read_side("bottom", sides.get("bottom"), vertical),
        _read_side("left", sides.get("left"), [horizontal] * len(rows)),
        _read_side("right", sides.get("right"), [horizontal] * len(rows)),
        read_columns(columns, rows, width),
        horizontal,
        vertical,
        Values({}),
    )
    return _with_listed_tables(description)
