"""
The directions of the edges of an equation in which every table conserves letters, and the bounds that they give.

The *letter* of a colour is the colour without its bar. Each edge gets a direction, the same on both sides for an outer
one, such that at each node the letters that go in are those that go out.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, count, islice, product
from math import comb
from typing import NamedTuple

from ...support.aliases import Key
from ...support.limits import require_within
from ...transfer import Edge

_MOST_TRIED = 64
Inward = tuple[bool, ...]  # For each leg of a node, whether its edge points into it.


class Piece(NamedTuple):
    """A node of one of the two sides: the ``keys`` of its table, and the ``edges`` on its legs."""

    keys: Iterable[Key]
    edges: Sequence[Edge]


class Bounds(NamedTuple):
    """The number of outer edges that are ``inputs``, and the least number of edges that meet all directed ``loops``."""

    inputs: int
    loops: int


def conserves(keys: Iterable[Key], inward: Inward) -> bool:
    """Return whether in each of some ``keys`` the letters on the ``inward`` legs are those on the others."""

    def letters(key: Key, way: bool) -> list[int]:
        return sorted(abs(spin) for spin, is_in in zip(key, inward, strict=True) if spin and is_in == way)

    return all(letters(key, True) == letters(key, False) for key in keys)


def ways_to_conserve(piece: Piece) -> list[Inward]:
    return [inward for inward in product((True, False), repeat=len(piece.edges)) if conserves(piece.keys, inward)]


def _agreeing(options: Sequence[list[Inward]], joined: Sequence[list[tuple[int, int]]]) -> Iterator[list[Inward]]:
    """The choices of one option for each node in which each edge points into one of its two legs."""
    earlier = defaultdict(list)
    for first, second in map(sorted, joined):
        earlier[second[0]].append((first, second[1]))
    waiting: list[list[Inward]] = [[]]
    tried = count()
    while waiting:
        chosen = waiting.pop()
        if len(chosen) == len(options):
            yield chosen
            continue
        longer = ([*chosen, option] for option in reversed(options[len(chosen)]))
        waiting += [c for c in longer if all(c[node][leg] != c[-1][own] for (node, leg), own in earlier[len(chosen)])]
        require_within("unknowns", next(tried), "the directions of the edges were tried in {} ways")


def _has_cycle(arrows: Iterable[tuple[int, int]]) -> bool:
    """Whether some arrows between nodes close a directed cycle."""
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for source, target in arrows:
        sorter.add(target, source)
    try:
        sorter.prepare()
    except CycleError:
        return True
    return False


def _fewest_cuts(arrows: Sequence[tuple[int, int]]) -> int:
    for size in range(len(arrows)):
        require_within("unknowns", comb(len(arrows), size), "the loops of the diagram can be cut in {} ways")
        if not all(map(_has_cycle, combinations(arrows, len(arrows) - size))):
            return size
    return len(arrows)


def bounds_of(sides: Sequence[Sequence[Piece]], boundaries: Sequence[Sequence[Edge]]) -> Bounds | None:
    """
    Return the best bounds of an equation with these ``sides`` and ``boundaries``, or ``None`` if it has no directions.
    """
    pieces = [(k, piece) for k, side in enumerate(sides) for piece in side]
    options = [ways_to_conserve(piece) for _, piece in pieces]
    legs: dict[Hashable, list[tuple[int, int]]] = defaultdict(list)
    for node, (k, piece) in enumerate(pieces):
        for leg, edge in enumerate(piece.edges):
            legs[k, edge].append((node, leg))
    inner = [list(pair) for pair in legs.values() if len(pair) == 2]
    # A place of the boundary is a node with one leg on each side, which both point into it or both out of it.
    for edges in zip(*boundaries, strict=True):
        for k, edge in enumerate(edges):
            legs[k, edge].append((len(options), k))
        options.append([(False, False), (True, True)])
    if any(len(pair) != 2 for pair in legs.values()):
        return None
    found = []
    for chosen in islice(_agreeing(options, list(legs.values())), _MOST_TRIED):
        arrows = [(b[0], a[0]) if chosen[a[0]][a[1]] else (a[0], b[0]) for a, b in inner]
        loops = max(_fewest_cuts([arrow for arrow in arrows if pieces[arrow[0]][0] == k]) for k in range(len(sides)))
        found.append(Bounds(chosen[len(pieces) :].count((False, False)), loops))
    return min(found, key=sum, default=None)
