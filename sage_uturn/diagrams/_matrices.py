"""The sums of a diagram, by the spins on two lists of its ends, as a matrix."""

from collections.abc import Callable, Sequence
from math import prod

from sage.matrix.constructor import matrix

from ..algebra import FlatRing
from ..support.aliases import IntegerLike, Key, Label, SageMatrix
from ..support.arguments import at_least
from ..support.identity import OnceForEach
from ..support.limits import require_within
from ..transfer import Edge
from ..vertex.spins import SpinSet
from ._weighed_nodes import WeighedNodes


def spins_within(spins: SpinSet, paths: IntegerLike, end: Edge) -> list[Label]:
    """Return the ``spins`` of an ``end``, or those with at most so many ``paths``."""
    if paths is not None:
        return spins.up_to(at_least(0, paths, "paths"))
    if not spins.is_finite():
        raise ValueError(f"the end {end!r} has infinitely many spins; bound them with paths=")
    require_within("unknowns", spins.cardinality(), "an end has {} spins")
    return list(spins)


def lexicographic_index(sides: Sequence[Sequence[Label]]) -> Callable[[Key], int]:
    """The place of some spins in lexicographic order."""
    places = [{spin: k for k, spin in enumerate(spins)} for spins in sides]

    def index(key: Key) -> int:
        number = 0
        for place, spin in zip(places, key, strict=True):
            number = number * len(place) + place[spin]
        return number

    return index


def matrix_of(diagram: WeighedNodes, inputs: Sequence[Edge], outputs: Sequence[Edge], paths: IntegerLike) -> SageMatrix:
    """The sparse matrix whose rows are the spins of the inputs, and whose columns are those of the outputs."""
    spins = {end: spins_within(diagram.sets[end], paths, end) for end in (*inputs, *outputs)}
    size = [prod(len(spins[end]) for end in ends) for ends in (inputs, outputs)]
    require_within("terms", max(size), "the matrix has {} rows or columns")
    sums = diagram.sums(list(spins), spins)
    flat = FlatRing(diagram.field, diagram.names, [*diagram.listed_weights(), *sums.values()])
    row, column = (lexicographic_index([spins[end] for end in ends]) for ends in (inputs, outputs))
    in_ring = OnceForEach(flat)
    cells = {(row(key[: len(inputs)]), column(key[len(inputs) :])): in_ring(value) for key, value in sums.items()}
    return matrix(flat.ring, *size, cells, sparse=True)
