"""The spins on the edges of a diagram, and the tables on them."""

from collections.abc import Iterable, Sequence
from itertools import product

from ..algebra.fields import ROOT, SPECTRAL, Names, bare, common_field, field, sort_names
from ..support.aliases import Key, Label, RationalFunction, Ring
from ..support.identity import Identity
from ..vertex import Colors, TableOnSpins, TableTensor
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable

Images = tuple[tuple[str, RationalFunction], ...]  # Parameters by their names, with their values.


def _size(spin: Label) -> int:
    return len(spin) if isinstance(spin, tuple) else abs(spin) if isinstance(spin, int) else 1


class EdgeSpins:
    """
    The ``horizontal`` spins of a diagram, and the ``vertical`` ones of each column, which by default are the same.

    Its outer vertical edges have at most so many ``paths``, if that is given. The inner ones have no bound.
    """

    def __init__(self, horizontal: SpinSet, vertical: Sequence[SpinSet] = (), paths: int | None = None) -> None:
        self.horizontal, self._vertical, self.paths = horizontal, vertical, paths
        self._tables: dict[tuple[Identity, tuple[SpinSet, ...]], TableOnSpins] = {}
        self._tensors: dict[tuple[Identity, Ring, Images], TableTensor] = {}

    def colors(self) -> int:
        """Return the number of colours on the horizontal edges, barred ones included."""
        return len({color for spin in self.horizontal for color in self.horizontal.paths(spin)})

    def of_column(self, column: int | None) -> SpinSet:
        """Return the spins of the vertical edges of a ``column``, or for ``None`` the horizontal ones."""
        return self._vertical[column] if self._vertical and column is not None else self.horizontal

    def place(self, boundary: Key) -> tuple[int, Key | str]:
        """Return a key that sorts a ``boundary``: the simplest come first."""
        return sum(map(_size, boundary)), boundary if isinstance(self.horizontal, Colors) else str(boundary)

    def on_spins(self, table: WeightTable, column: int = 0) -> TableOnSpins:
        """Return a ``table`` on these spins. A vertex, or the foot of a corner, is in this ``column``."""
        across, down = self.horizontal, self.of_column(column)
        sets: tuple[SpinSet, ...] = (across, down) * 2 if isinstance(table, LMatrix) else (across,) * 4
        if isinstance(table, KMatrix):
            sets = (across, across, down) if table.sees() else (across, across)
        if (key := (Identity(table), sets)) not in self._tables:
            self._tables[key] = TableOnSpins(table, sets)
        return self._tables[key]

    def tensor(self, table: WeightTable, column: int, field: Ring, images: Images) -> TableTensor:
        """Return a ``table`` in a ``column`` with its parameters at these ``images`` in a ``field``."""
        on_spins = self.on_spins(table, column)
        if (key := (Identity(on_spins), field, images)) not in self._tensors:
            self._tensors[key] = TableTensor(on_spins, field, dict(images))
        return self._tensors[key]

    def _fields_of(self, table: WeightTable) -> list[Ring]:
        """The fields of the weights of a table. A corner has one in each of its surroundings."""
        if isinstance(table, KMatrix) and table is not table.at():
            return [found for E, T in product((0, 1), repeat=2) for found in self._fields_of(table.at(E, T))]
        if isinstance(self.horizontal, Colors):  # It need not list the entries, which at a high rank are many.
            return [table.rule().field(self.horizontal.for_table(table))]
        return [self.on_spins(table).one.parent()]

    def strand_field(self, spectral: Names, tables: Iterable[WeightTable], carried: Names = ()) -> Ring:
        """
        Return the flat field of some ``spectral`` parameters and of the other parameters of the ``tables``.

        Where z has the names z_i and z_j, a parameter t that is ``carried`` by the strands has t_i and t_j.
        """
        fields = [(table, found) for table in tables for found in self._fields_of(table)]
        names = {name for _, found in fields for name in found.variable_names()}
        # An R-matrix that has t itself keeps it, as a parameter of neither strand.
        kept = {name for table, found in fields if isinstance(table, RMatrix) for name in found.variable_names()}
        others = {name for name in names if bare(name) not in SPECTRAL and (name in kept or bare(name) not in carried)}
        if clash := others & set(spectral):
            raise ValueError(f"the name {min(clash)} is taken by a spectral parameter; call the row's parameter z")

        def for_each_strand(stem: str) -> list[str]:
            has_root = any(ROOT + stem + end in names for end in ("", "_i", "_j"))
            return [(ROOT if has_root else "") + (name if stem == "z" else stem + name[1:]) for name in spectral]

        others.update(name for stem in carried for name in for_each_strand(stem))
        base = common_field(found.one() for _, found in fields).base_ring()
        return field((*for_each_strand("z"), *sort_names(others)), base)
