"""
Sequential sampling: one draw for each node

A node is *stochastic* in some of its legs, its outputs, if the sum of its weights over them is the same for all spins
of the others, its inputs. Suppose that its outputs are free ends. Summing over them leaves a constant, so the rest of
the diagram has the law that it would have without this node, and the node's inputs are free ends of that. If all nodes
can be peeled off in this way, then a state is drawn by putting them back, the last first.
"""

from bisect import bisect_left
from collections import defaultdict
from functools import cache
from itertools import accumulate
from math import prod
from typing import NamedTuple

import numpy as np

from ...diagrams import ABSENT, NodeArrays, SpinArray, Tensors, WeighedDiagram
from ...support.aliases import Array, Entries, Key, Label, RingElement, Vector
from ...support.progress import with_progress
from ._chance import Chance, NotCoveredError, first_bits
from ._reach import finite_entries

_NODES_AT_A_TIME = 2**16
_INPUTS = [tuple(leg for leg in range(4) if not outputs >> leg & 1) for outputs in range(16)]  # Legs are bits.
_NEVER = 8  # So many more nodes are taken to hold a fixed edge, which thus never comes free.


class _Table:
    """The ``entries`` of one kind of node, whose legs can have these numbers of spins, or ``None`` for no bound."""

    def __init__(self, entries: Entries, sizes: list[int | None]) -> None:
        self._entries, self.sizes = entries, sizes
        self.by_inputs = cache(self._by_inputs)

    def _by_inputs(self, inputs: Vector) -> dict[Key, Entries]:
        groups: dict[Key, Entries] = defaultdict(dict)
        for key, weight in self._entries.items():
            groups[tuple(key[leg] for leg in inputs)][key] = weight
        return groups

    def is_stochastic(self, outputs: int) -> bool:
        inputs = tuple(leg for leg in _INPUTS[outputs] if leg < len(self.sizes))
        groups = self.by_inputs(inputs)
        if not groups or len(groups) != prod(self.sizes[leg] or 0 for leg in inputs):
            return False
        first, *others = (sum(group.values()) for group in groups.values())
        return all(total == first for total in others)


class _Verdicts(dict[int, bool]):
    """Whether each of some ``tables`` is stochastic, by 16 times its number and then its outputs."""

    def __init__(self, tables: list[_Table]) -> None:
        self._tables = tables

    def __missing__(self, key: int) -> bool:
        return self.setdefault(key, self._tables[key // 16].is_stochastic(key % 16))


def _peeled(arrays: NodeArrays, kinds: Array, is_stochastic: _Verdicts, fixed: list[int]) -> Array:
    """The nodes that can be peeled off if only these edges are fixed, in turn. Which they are depends on no choice."""
    legs = arrays.legs
    present = np.flatnonzero(legs.ravel() != ABSENT)
    # For each edge: how many legs of the remaining nodes are on it, and the sum of their places in the array.
    counts, sums = np.bincount(legs.ravel()[present]), np.zeros(arrays.edges, dtype=np.int64)
    np.add.at(sums, legs.ravel()[present], present)
    counts[fixed] += _NEVER
    is_free = (counts[legs] == 1) & (legs != ABSENT)
    masks = (is_free | (legs == ABSENT)) @ np.array([1, 2, 4, 8])
    # Python reads single numbers far faster from a view of the memory.
    holders, places, outputs, edges, first_key = (a.data for a in (counts, sums, masks, legs.ravel(), 16 * kinds))
    at_free_ends = np.flatnonzero(is_free.any(axis=1)).tolist()
    order = [node for node in at_free_ends if is_stochastic[first_key[node] + outputs[node]]]
    is_listed = bytearray(len(legs))
    for node in order:
        is_listed[node] = True
    for node in order:  # The list grows as we go.
        for leg in _INPUTS[outputs[node]]:
            place = 4 * node + leg
            edge = edges[place]
            holders[edge] -= 1
            places[edge] = last = places[edge] - place
            if holders[edge] == 1:
                other = last >> 2
                outputs[other] |= 1 << (last & 3)
                if not is_listed[other] and is_stochastic[first_key[other] + outputs[other]]:
                    is_listed[other] = True
                    order.append(other)
    return np.array(order, dtype=np.int64)


class _Law(NamedTuple):
    """The ``moves`` of a node at some inputs, the chance of each or an earlier one, and the first bits of these."""

    bits: list[int]
    moves: list[Vector]
    chances: list[RingElement]


class _Laws(dict[Vector, _Law]):
    """The laws of some ``tables``, by the number of one and the codes on its legs. An output has the code 0."""

    def __init__(self, tables: list[_Table]) -> None:
        self._tables, self.labels = tables, [None]
        self._codes: dict[Label, int] = {}

    def code(self, spin: Label) -> int:
        if spin not in self._codes:
            self._codes[spin] = len(self.labels)
            self.labels.append(spin)
        return self._codes[spin]

    def __missing__(self, key: Vector) -> _Law:
        table, codes = self._tables[key[0]], key[1:]
        inputs = tuple(leg for leg, code in enumerate(codes) if code)
        entries = table.by_inputs(inputs)[tuple(self.labels[codes[leg]] for leg in inputs)]
        sums = list(accumulate(entries.values()))
        chances = [part / sums[-1] for part in sums]
        moves = [(*map(self.code, spins), 0, 0, 0)[:4] for spins in entries]
        return self.setdefault(key, _Law(list(map(first_bits, chances)), moves, chances))


class Sequential:
    """Draws the states of a ``diagram`` whose nodes have these ``weights``, which are not negative."""

    def __init__(self, diagram: WeighedDiagram, weights: Tensors) -> None:
        arrays = self._arrays = diagram.arrays
        ordered = np.sort(arrays.legs, axis=1)
        if len(loops := np.flatnonzero(((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != ABSENT)).any(axis=1))):
            raise NotCoveredError(f"no directed cycle, but {diagram.name_of(loops[0])} is joined to itself")
        tables = [_Table(*found) for found in finite_entries(arrays, weights)]
        order = _peeled(arrays, weights.kinds, _Verdicts(tables), list(arrays.fixed))[::-1]
        if len(order) < diagram.size:
            raise NotCoveredError(_failed_condition(diagram, weights, tables, order))
        self._nodes = np.column_stack([weights.kinds[order], arrays.legs[order]]).astype(np.int32)
        self._laws = _Laws(tables)

    def draw(self, progress: bool) -> SpinArray:
        """Return a state, with a bar if ``progress``."""
        chance, laws = Chance(), self._laws
        spins = [0] * (self._arrays.edges + 1)  # The last is that of an absent leg.
        for edge, spin in self._arrays.fixed.items():
            spins[edge] = laws.code(spin)
        for start in with_progress(range(0, len(self._nodes), _NODES_AT_A_TIME), progress, "sampling"):
            nodes = self._nodes[start : start + _NODES_AT_A_TIME]
            numbers = chance.numbers(start, len(nodes)).tolist()
            for kind, a, b, c, d, number in zip(*nodes.T.tolist(), numbers, strict=True):
                bits, moves, chances = laws[kind, spins[a], spins[b], spins[c], spins[d]]
                choice = bisect_left(bits, number)
                if bits[choice] == number:
                    whole = chance.whole(number, kind, (a, b, c, d))
                    choice = next(k for k, bound in enumerate(chances) if whole.is_below(bound))
                spins[a], spins[b], spins[c], spins[d] = moves[choice]
        return SpinArray.of_codes(laws.labels[1:], np.array(spins[:ABSENT]) - 1)


def _failed_condition(diagram: WeighedDiagram, weights: Tensors, tables: list[_Table], peeled: Array) -> str:
    """Why no more nodes can be peeled off."""
    for table, node in zip(tables, weights.nodes, strict=True):
        legs = len(table.sizes)
        if not any(
            table.is_stochastic(outputs) for outputs in range(2**legs) if outputs.bit_count() <= (legs + 1) // 2
        ):
            return (
                f"stochastic weights, but at {diagram.name_of(node)} no split of the legs makes the sum over the "
                "outputs the same for all inputs"
            )
    arrays = diagram.arrays
    remains = np.ones(diagram.size, dtype=bool)
    remains[peeled] = False
    if_free = _peeled(arrays, weights.kinds, _Verdicts(tables), [])
    if len(if_free) == diagram.size:
        node = if_free[remains[if_free]][0]
        return f"free outputs, but one at {diagram.name_of(node)} is fixed or weighted; give None for its spin"
    node = np.flatnonzero(remains)[-1]
    return (
        "each edge to run from an output to an input or a free end, with no directed cycle, but that fails at or "
        f"before {diagram.name_of(node)}"
    )
