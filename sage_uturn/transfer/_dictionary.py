"""
The plain kernel. It accepts every network, and is the oracle of the others.

It multiplies in one node at a time. The partial sums are a dictionary by the spins on the *active* edges: those that
are open, or that a later node still needs. Any other edge is summed over as soon as its last node is in. Sums of
fractions are slow, so each node is first cleared of its denominators.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import itemgetter

from ..algebra.fields import monic
from ..support.aliases import Entries, Key, Poly, RationalFunction
from ..support.coefficients import common_multiple, exact_quotient
from ..support.identity import OnceForEach, distinct
from ..support.limits import limits, require_within
from ..support.polynomials import check_product, without_overflow
from ._network import Edge, Network, Stage

_ENTRY_COST = 20  # A polynomial takes about the room of this many transitions.


def _picker(positions: Sequence[int]) -> Callable[[Key], Key]:
    """The function that takes the spins in these positions, as a tuple."""
    if len(positions) > 1:
        return itemgetter(*positions)
    return lambda spins: tuple(spins[k] for k in positions)


def _over(denominator: Poly, weight: RationalFunction) -> Poly:
    """The numerator of a weight over a multiple of its denominator."""
    return weight.numerator() * exact_quotient(denominator, weight.denominator())


def _moves(stage: Stage, arriving: Iterable[Key]) -> tuple[dict[Key, list[tuple[Key, Poly]]], list[Poly]]:
    """
    For each of the spins that arrive at a node, those that leave it, with the numerator of their weight.

    Then follow all these numerators, and last their common denominator.
    """
    fillings = {spins: stage.fillings(spins) for spins in dict.fromkeys(arriving)}
    weights = distinct(weight for found in fillings.values() for weight in found.values())
    denominator = common_multiple([weight.denominator() for weight in weights])
    numerator = OnceForEach(partial(_over, denominator))
    leaving = _picker(stage.outgoing)
    moves = {spins: [(leaving(key), numerator(w)) for key, w in found.items()] for spins, found in fillings.items()}
    return moves, [*map(numerator, weights), denominator]


@without_overflow()
def numerators_by_dictionary(network: Network) -> tuple[dict[Key, Poly], Poly]:
    """Return the non-zero sums of a ``network`` by the spins on its open edges, over one common denominator."""
    denominator = network.nodes[0].tensor.field.ring().one()
    sums: dict[Key, Poly] = {(): denominator}
    active: list[Edge] = []
    factors, room = [], limits.transitions / _ENTRY_COST
    for stage in network.stages():
        staying = [edge for edge in active if edge not in stage.edges]
        arriving = _picker([active.index(stage.edges[leg]) for leg in stage.incoming])
        passing = _picker(list(map(active.index, staying)))
        moves, polynomials = _moves(stage, map(arriving, sums))
        updated: dict[Key, Poly] = {}
        for spins, total in sums.items():
            others = passing(spins)
            for leaving, weight in moves[arriving(spins)]:
                target = others + leaving
                updated[target] = updated[target] + total * weight if target in updated else total * weight
            if len(updated) > room:
                what = "summing the diagram takes the room of {} transitions"
                require_within("transitions", _ENTRY_COST * len(updated), what)
        sums = {spins: total for spins, total in updated.items() if total}
        if not sums:
            return {}, denominator
        active = staying + [stage.edges[leg] for leg in stage.outgoing]
        denominator *= polynomials[-1]
        factors.append(polynomials)
    check_product(factors)
    in_order = _picker(list(map(active.index, network.open)))
    return {in_order(spins): total for spins, total in sums.items()}, denominator


def sums_by_dictionary(network: Network) -> Entries:
    """Return the non-zero sums of a ``network``, by the spins on its open edges."""
    sums, denominator = numerators_by_dictionary(network)
    field = network.nodes[0].tensor.field
    return {spins: monic(field(total) / denominator) for spins, total in sums.items()}
