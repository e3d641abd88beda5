"""The nodes, the edges and the spins of a diagram by their numbers."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...support.aliases import Array, Label
from ...support.polynomials import object_array
from ...vertex import TableOnSpins
from ...vertex.spins import SpinSet

ABSENT = -1  # In place of the number of an edge or a node.


def classes_of(keys: Iterable[Hashable]) -> tuple[Array, list[int]]:
    """Return a number for each of the ``keys``, the same for equal ones, and where each number first occurs."""
    numbers: dict[Hashable, int] = {}
    classes = np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.int64)
    return classes, np.unique(classes, return_index=True)[1].tolist()


class NodeArrays:
    """
    The nodes of a diagram, the weighted ends among them.

    ``legs`` has a row for each with its four edges, or fewer and then ``ABSENT``. Its table is the one of the
    ``tables`` whose number is in ``table_of``. Some edges have ``fixed`` spins.
    """

    def __init__(self, legs: Array, tables: Sequence[TableOnSpins], table_of: Array, fixed: dict[int, Label]) -> None:
        self.legs, self.tables, self.table_of, self.fixed = legs, tables, table_of, fixed
        self.edges = int(legs.max()) + 1
        self.sets: list[SpinSet] = list(dict.fromkeys(spins for table in tables for spins in table.sets))

    @cached_property
    def set_of(self) -> Array:
        """For each edge, the place of its spins among the ``sets``."""
        by_table = np.zeros((len(self.tables), 4), dtype=np.int32)
        for row, table in zip(by_table, self.tables, strict=True):
            row[: len(table.sets)] = list(map(self.sets.index, table.sets))
        found = np.zeros(self.edges + 1, dtype=np.int32)
        found[self.legs] = by_table[self.table_of]
        return found[:ABSENT]

    def edges_of(self, node: int) -> list[int]:
        """Return the edges of a ``node``."""
        return [edge for edge in self.legs[node].tolist() if edge != ABSENT]

    def turns(self) -> list[list[int]]:
        """Return the two edges that each corner or U-turn joins, without any foot that it sees."""
        return self.legs[(self.legs[:, 1] != ABSENT) & (self.legs[:, 3] == ABSENT), :2].tolist()


class SpinArray(NamedTuple):
    """The spins of all edges: ``codes`` has for each the place of its spin among the ``labels``."""

    labels: tuple[Label, ...]
    codes: Array

    @staticmethod
    def of_codes(labels: Iterable[Label], codes: Sequence[int] | Array) -> "SpinArray":
        """Return that of these ``labels`` and ``codes``, in the least room."""
        labels = tuple(labels)
        return SpinArray(labels, np.asarray(codes).astype(np.min_scalar_type(len(labels))))

    @staticmethod
    def of_spins(spins: Iterable[Label]) -> "SpinArray":
        """Return that of some ``spins``, one for each edge."""
        numbers: dict[Label, int] = {}
        codes = [numbers.setdefault(spin, len(numbers)) for spin in spins]
        return SpinArray.of_codes(numbers, codes)

    def spins(self) -> Array:
        """Return the spin of each edge, as an array of objects."""
        return object_array(list(self.labels))[self.codes]
