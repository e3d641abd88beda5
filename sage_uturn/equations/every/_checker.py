"""The checker of local equations. It sums both sides again from their tensors, without the engine."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...algebra import read_weight
from ...support.aliases import BoltzmannLike, Entries, Label, RationalFunction
from ...transfer import Edge
from .._comparison import Comparison, Summed


class _ByHand(NamedTuple):
    """A ``diagram`` that is summed node by node, with the spins so far as sets of pairs."""

    diagram: Summed

    def values(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Entries:
        """The non-zero sums by the spins on the kept edges."""
        nodes, allowed, _ = self.diagram.network(kept, fixed)
        if not nodes:
            return self.diagram.values(kept, fixed)
        sums: dict[frozenset[tuple[Edge, Label]], RationalFunction] = {frozenset(): self.diagram.field.one()}
        for k, (tensor, edges) in enumerate(nodes):
            needed = {*kept, *(edge for later in nodes[k + 1 :] for edge in later.edges)}
            updated: dict[frozenset[tuple[Edge, Label]], RationalFunction] = {}
            top = None if tensor.leading is None else edges[tensor.leading]
            for pairs, total in sums.items():
                known = dict(pairs)
                tops = [None] if top is None else [known[top]] if top in known else allowed.get(top, tensor.legs[1])
                legs = tuple(leg for leg, edge in enumerate(edges) if edge in known or edge == top)
                given = (tuple(known.get(edges[leg], spin) for leg in legs) for spin in tops)
                for key, weight in (entry for spins in given for entry in tensor.entries(legs, spins).items()):
                    spins = dict(known)
                    if all(
                        spins.setdefault(e, s) == s and s in allowed.get(e, [s])
                        for e, s in zip(edges, key, strict=True)
                    ):
                        state = frozenset(pair for pair in spins.items() if pair[0] in needed)
                        updated[state] = updated.get(state, 0) + total * weight
            sums = updated
        return {tuple(map(dict(pairs).__getitem__, kept)): total for pairs, total in sums.items() if total}


def nonzero_boundaries(comparison: Comparison, factor: BoltzmannLike) -> int | None:
    """
    Return at how many boundaries the sides of a ``comparison`` are not zero, if the left is this ``factor`` times the
    right at all of them. Otherwise return ``None``.
    """
    left, right = (side._replace(diagram=_ByHand(side.diagram)).values() for side in comparison[:2])  # type: ignore[arg-type]
    boundaries, factor = set(filter(comparison.only, [*left, *right])), read_weight(factor)
    if not factor or not (comparison.scaled or factor == 1):
        return None
    pairs = {(left.get(key, 0), right.get(key, 0)) for key in boundaries}
    return len(boundaries) if all(factor * b == a for a, b in pairs) else None
