"""Tables with the values that their nodes give them, all in one field."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from ..algebra.fields import SPECTRAL, Names, bare, common_field, field, move, names_in, variable_order
from ..algebra.values import Values
from ..support.aliases import RationalFunction
from ..support.identity import Identity, distinct
from ..vertex import Looks, TableOnSpins, TableTensor
from ..vertex.spins import SpinSet
from ..vertex.table import WeightTable

Shared = tuple[Identity, ...]  # A table on its spins, and the values that it is given.


def variables_of(values: Values, names: Iterable[str]) -> frozenset[str]:
    """The variables in what these names become."""
    return frozenset(bare(name) for image in values.images(names).values() for name in names_in(image))


def _names_at(table: TableOnSpins, values: Values) -> set[str]:
    """The variables of a table. An infinite one may have z only at vertices that are not listed."""
    is_hidden = not table.is_listed() and "z" in map(bare, values) and "z" not in map(bare, table.names)
    return table.names | {"z"} if is_hidden else table.names


class WeighedTables:
    """
    The tensors of a diagram, into which some ``values`` are put last. Nodes with the same table and values share one.

    A subclass notes the table of each node, and then settles the field. That gives ``names``, the variables that are
    left, and their ``field``.
    """

    def __init__(self, values: Values) -> None:
        self._values = values
        self._tables: dict[tuple[Identity, tuple[SpinSet, ...]], TableOnSpins] = {}
        self._found: dict[Shared, tuple[TableOnSpins, Values]] = {}
        self._tensors: dict[Shared, TableTensor] = {}
        self._images: dict[Shared, dict[str, RationalFunction]] = {}
        self._never_open = set(map(bare, values))  # Those that each table noted so far has a value for.

    def _on_spins(self, table: WeightTable, *sets: SpinSet) -> TableOnSpins:
        key = Identity(table), sets
        if key not in self._tables:
            self._tables[key] = TableOnSpins(table, sets)
        return self._tables[key]

    def _note(self, table: TableOnSpins, first: Values, second: Values | None = None) -> Shared:
        """Note a table that is given some values, and perhaps then others. Return the key of its tensor."""
        key = Identity(table), Identity(first), Identity(second or None)
        if key not in self._found:
            values = first.then(second, table.names) if second else first
            values = values.with_roots(table.names)
            last = self._values and self._values.only(["z", *table.names, *values.variables()])
            self._found[key] = table, values.then(last) if last else values
            self._never_open.intersection_update(map(bare, values))
        return key

    def _note_all(self) -> None:
        """Note every node. Before the field is settled a subclass need only note enough to show all its variables."""

    def _images_at(self, key: Shared) -> dict[str, RationalFunction]:
        if key not in self._images:
            table, values = self._found[key]
            self._images[key] = values.images(_names_at(table, values))
        return self._images[key]

    def _settle_field(self, more: Sequence[RationalFunction] = ()) -> None:
        """Find the variables of the tables that were noted, and of some more values."""
        # A variable that a table is given stays in the ring, even if no weight has it.
        given = [weight.value for _, values in self._found.values() for weight in values.values()] + list(more)
        given += [weight.value for name, weight in self._values.items() if bare(name) not in self._never_open]
        used = [image for key in self._found for image in self._images_at(key).values()]
        given, used = distinct(given), distinct(used)
        ones = [table.one for table, _ in self._found.values()]
        common = common_field([*given, *used, *ones])
        occurring = {bare(name) for value in (*given, *used) for name in names_in(value)}
        self.names = tuple(
            sorted((name for name in common.variable_names() if bare(name) in occurring), key=variable_order)
        )
        self.field = field(self.names or ("z",), common.base_ring())

    def _tensor(self, key: Shared) -> TableTensor:
        if key not in self._tensors:
            images = {name: move(image, self.field) for name, image in self._images_at(key).items()}
            self._tensors[key] = TableTensor(self._found[key][0], self.field, images)
        return self._tensors[key]

    def _spectral_among(
        self, in_z: set[frozenset[str]], not_spectral: Iterable[str] = (), others: Iterable["WeighedTables"] = ()
    ) -> tuple[Names, Names]:
        """
        The variables that are spectral, and those for which this is in doubt, from the variables in each z.

        A variable is spectral if some z has no other, apart from the tables' own parameters, those that are known
        not to be, and then those in the values of other parameters. A z that is still left with several, none of
        them spectral, is in doubt. There the names z1, z2, ... are taken as spectral.
        """
        for diagram in (self, *others):
            diagram._note_all()
        own = set(not_spectral)
        elsewhere: set[str] = set()
        for table, values in (pair for diagram in (self, *others) for pair in diagram._found.values()):
            parameters = {bare(name) for name in table.names} - set(SPECTRAL)
            own |= parameters - set(map(bare, values))
            elsewhere |= variables_of(values, parameters)
        candidates = [names - own if len(names - own) == 1 else names - own - elsewhere for names in in_z]
        spectral = set().union(*(names for names in candidates if len(names) == 1))
        doubtful = set().union(*(names for names in candidates if not names & spectral))
        spectral |= {name for name in doubtful if re.fullmatch(r"z\d*", name)}
        return tuple(sorted(spectral, key=variable_order)), tuple(sorted(doubtful, key=variable_order))

    def are_listed(self) -> bool:
        """Return whether all the tables are finite."""
        return all(table.is_listed() for table in self._tables.values())

    def listed_weights(self) -> list[RationalFunction]:
        """Return the weights of all the tables. An infinite one gives those with few paths."""
        self._note_all()
        return [weight for key in self._found for weight in self._tensor(key).listed().values()]

    @cached_property
    def look(self) -> Looks:
        """How a spin of a set is drawn."""
        return Looks((table.sets, table.listed) for table in self._tables.values() if table.leading)
