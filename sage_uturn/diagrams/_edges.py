"""The spins on the edges of a diagram: numbered colours, or the tables' own sets. Both have the same methods."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ..algebra.fields import ROOT, SPECTRAL, Names, bare, common_field, field, sort_names
from ..drawing import Spin, numbered_spin
from ..support.aliases import Key, Label, Plain, Ring, Unchecked
from ..support.arguments import integer
from ..support.identity import Identity
from ..vertex import Entries, Site, TableOnSpins
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable

Weights = WeightTable | Site | Entries  # The last two are already at their values.


class Spins(NamedTuple):
    r"""
    The spins of a diagram. Its sums, and L- and R-matrices, use the *ranks* 0 < 1 < ... < ``colors``.

    U-turns and states use *names*. The greatest ``unbarred`` ranks are called n < ... < 1, and those
    below them -1 < ... < -n. Without U-turns, ``unbarred`` is 0 and a name is its rank.

    EXAMPLES::

        sage: from sage_uturn.diagrams._edges import Spins
        sage: [Spins(4, 2).name(rank) for rank in range(5)]
        [0, -1, -2, 2, 1]
    """

    colors: int
    unbarred: int = 0

    def empty(self, column: int | None = None) -> int:
        """Return the empty spin of a horizontal edge, or of a vertical one in some ``column``."""
        return 0

    @property
    def barred(self) -> int:
        """The number of barred colours."""
        return self.colors - self.unbarred if self.unbarred else 0

    def rank(self, name: int) -> int:
        """Return the rank of the spin with this ``name``."""
        return self.colors + 1 - name if self.unbarred and name > 0 else abs(name)

    def name(self, rank: int) -> int:
        """Return the name of the spin with this ``rank``."""
        if rank <= self.barred:
            return -rank
        return self.colors + 1 - rank if self.unbarred else rank

    def _size_for(self, table: WeightTable) -> int:
        return self.unbarred if table._layout.signed else self.colors

    def horizontal(self) -> Sequence[Label]:
        """Return the ranks that a horizontal edge can have."""
        return range(self.colors + 1)

    def place(self, boundary: Key) -> Plain:
        """Return a key that sorts a ``boundary``: the simplest come first."""
        return sum(map(abs, boundary)), boundary

    def read(self, spin: Unchecked, column: int | None) -> Label:
        """Return a ``spin`` that a user gave for a horizontal edge, or for a vertical one of some ``column``."""
        return integer(spin, "a spin")

    def look(self, rank: int, column: int | None) -> Spin | None:
        """Return how the spin of this ``rank`` is drawn, on a horizontal edge or in a ``column``."""
        return numbered_spin(self.name(rank))

    def field_of(self, table: WeightTable) -> Ring:
        """Return the field of the weights of a ``table``."""
        return table._source.field(self._size_for(table))

    def vertices(self, table: WeightTable, column: int, tops: Collection[Label] | None, is_last: bool) -> Entries:
        """Return the weights of a ``table``. Its ``column``, its ``tops`` and whether it ``is_last`` do not matter."""
        return self.entries(table)

    def entries(self, table: WeightTable) -> Entries:
        """Return the non-zero weights of a ``table``, by the ranks of their spins."""
        if table._source.sets:
            raise ValueError("this table has its own spins, not numbered colours; use it in a VertexModel")
        entries = table._source.on(self._size_for(table))
        if not table._layout.signed:
            return entries
        if not self.barred and any(min(key) < 0 for key in entries):
            raise ValueError("this K-matrix has barred colours; an uncoloured one has the entries '0 0' and 'u u'")
        return {tuple(map(self.rank, key)): value for key, value in entries.items()}


class OwnSpins:
    r"""
    The ``horizontal`` spins of a diagram, and the ``vertical`` ones of each column. A spin is its own rank and name.

    Its outer vertical edges have at most so many ``paths``, if that is given. The inner ones have no bound.

    EXAMPLES::

        sage: from sage_uturn import Occupations, OrderedSpins
        sage: from sage_uturn.diagrams._edges import OwnSpins
        sage: OwnSpins(OrderedSpins([0, 1]), [Occupations()], 3).colors
        1
    """

    def __init__(self, horizontal: SpinSet, vertical: Sequence[SpinSet], paths: int | None = None) -> None:
        self.sets, self.vertical, self.paths = horizontal, vertical, paths
        self.colors = len({color for spin in horizontal for color in horizontal.paths(spin)})
        self._read: dict[tuple[Identity, int | None], TableOnSpins] = {}

    def _set(self, column: int | None) -> SpinSet:
        return self.sets if column is None else self.vertical[column]

    def empty(self, column: int | None = None) -> Label:
        """Return the empty spin of a horizontal edge, or of a vertical one in some ``column``."""
        return self._set(column).empty

    def rank(self, name: Label) -> Label:
        """Return the spin of this ``name``."""
        return name

    def name(self, rank: Label) -> Label:
        """Return the spin of this ``rank``."""
        return rank

    def horizontal(self) -> Sequence[Label]:
        """Return the spins that a horizontal edge can have."""
        return list(self.sets)

    def place(self, boundary: Key) -> Plain:
        """Return a key that sorts a ``boundary``: the simplest come first."""
        sizes = (
            len(spin) if isinstance(spin, tuple) else abs(spin) if isinstance(spin, int) else 1 for spin in boundary
        )
        return sum(sizes), str(boundary)

    def read(self, spin: Unchecked, column: int | None) -> Label:
        """Return a ``spin`` that a user gave for a horizontal edge, or for a vertical one of some ``column``."""
        return self._set(column)(spin)

    def look(self, rank: Label, column: int | None) -> Spin | None:
        """Return how the spin of this ``rank`` is drawn, on a horizontal edge or in a ``column``."""
        return self._set(column).look(rank)

    def _on_spins(self, table: WeightTable, column: int | None) -> TableOnSpins:
        key = Identity(table), column
        if key not in self._read:
            sets = (self.sets,) * len(table._layout.legs) if column is None else (self.sets, self.vertical[column]) * 2
            self._read[key] = TableOnSpins(table, sets)
        return self._read[key]

    def field_of(self, table: WeightTable) -> Ring:
        """Return the field of the weights of a ``table``."""
        return self._on_spins(table, 0 if isinstance(table, LMatrix) else None).one.parent()

    def vertices(
        self, table: WeightTable | Site, column: int, tops: Collection[Label] | None, is_last: bool
    ) -> Entries:
        """
        Return the weights of a ``table`` in a ``column`` with these spins as ``tops``, or else with the outer ones.

        If it ``is_last`` in its column, the bottom spins are outer ones too.
        """
        spins, weights = self.vertical[column], table if isinstance(table, Site) else self._on_spins(table, column)
        if tops is None:
            tops = spins.up_to(self.paths) if self.paths else list(spins)
        entries = {key: value for top in tops for key, value in weights.with_top(top).items()}
        if is_last and self.paths:
            return {key: value for key, value in entries.items() if len(spins.paths(key[3])) <= self.paths}
        return entries

    def entries(self, table: Weights) -> Entries:
        """Return the non-zero weights of a ``table`` of crossings or U-turns."""
        if isinstance(table, WeightTable):
            return self._on_spins(table, None).listed
        return table.listed() if isinstance(table, Site) else table


def strand_field(spins: Spins | OwnSpins, spectral: Names, tables: Iterable[WeightTable], carried: Names = ()) -> Ring:
    r"""
    Return the flat field of some ``spectral`` parameters and of the other parameters of ``tables`` on these ``spins``.

    Where z has the names z_i and z_j, a parameter t that is ``carried`` by the strands has t_i and t_j.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: from sage_uturn.diagrams._edges import Spins, strand_field
        sage: strand_field(Spins(1), ('z_i', 'z_j'), [LMatrix({'0000': 'q*t'}, 'q, t')], ('t',)).gens()
        (z_i, z_j, q, t_i, t_j)
    """
    fields = [(case, spins.field_of(case)) for table in tables for case in table._cases()]
    names = {name for _, found in fields for name in found.variable_names()}
    # An R-matrix that has t itself keeps it, as a parameter of neither strand.
    kept = {name for table, found in fields if "z_i" in table._layout.spectral for name in found.variable_names()}
    others = {name for name in names if bare(name) not in SPECTRAL and (name in kept or bare(name) not in carried)}
    if clash := others & set(spectral):
        raise ValueError(f"the name {min(clash)} is taken by a spectral parameter; call the row's parameter z")

    def for_each_strand(stem: str) -> list[str]:
        has_root = any(ROOT + stem + end in names for end in ("", "_i", "_j"))
        return [(ROOT if has_root else "") + (name if stem == "z" else stem + name[1:]) for name in spectral]

    others.update(name for stem in carried for name in for_each_strand(stem))
    base = common_field(found.one() for _, found in fields).base_ring()
    return field((*for_each_strand("z"), *sort_names(others)), base)
