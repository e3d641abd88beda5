"""
The values of the parameters at which a linear system has a solution in which one special unknown is not zero.

Take the system at the generic point of a prime ideal P of the parameters. The polynomials d for which d times the
special unknown is a combination of the equations, modulo P, form an ideal. If it lies in P, there is such a solution.
If not, there is one only where every d vanishes for all spectral parameters, and we go on with the primes of that
smaller set. So each component of the answer is met, and nothing else is kept.
"""

from collections.abc import Sequence
from functools import reduce

from sage.structure.sequence import Sequence as SageSequence

from ..support.aliases import Poly, Ring, SageIdeal
from ..support.apart import announce
from ._ideals import coefficients_in
from ._kernels import SparseRow, block_of
from ._primes import primes_of, saturated, singular


def _obstructions(
    rows: Sequence[SparseRow], unknowns: Sequence[int], special: int, prime: SageIdeal, wide: Ring
) -> list[Poly]:
    """The coefficients of the polynomials d, in the ring of the parameters."""
    space = wide ** len(unknowns)
    vectors = [space([row.get(unknown, 0) for unknown in unknowns]) for row in rows]
    vectors += [wide(g) * e for g in prime.gens() if g for e in space.gens()]
    first = space.gen(unknowns.index(special))
    found = singular().quotient(SageSequence(vectors or [space.zero()]), SageSequence([first]), ring=wide)
    return coefficients_in(found, prime.ring())


def solvable_where(
    rows: Sequence[SparseRow], special: int, wide: Ring, ring: Ring, excluded: Sequence[Sequence[Poly]]
) -> list[Poly]:
    """
    Return a Gröbner basis of the ideal of all values at which some ``rows`` have a solution in which the ``special``
    unknown is not zero.

    The rows lie in the ring ``wide``, and the parameters are the variables of ``ring``. The common zeros of each list
    that is ``excluded`` do not count.
    """
    rows, unknowns = block_of(rows, special)
    found: list[SageIdeal] = []
    tried: list[SageIdeal] = []
    waiting = [ring.ideal(0)] if all(map(any, excluded)) else []
    while waiting:
        prime, *waiting = sorted(waiting, key=lambda ideal: -ideal.dimension())
        if prime in tried or any(all(g in prime for g in other.gens()) for other in found):
            continue
        tried.append(prime)
        announce(f"a set of dimension {prime.dimension()}, with {len(waiting)} more to come")
        obstructions = [d for d in _obstructions(rows, unknowns, special, prime, wide) if d not in prime]
        if obstructions:
            waiting += primes_of(saturated(prime + ring.ideal(obstructions), excluded))
        else:
            found.append(prime)
    announce("the union of the components")
    return list(reduce(lambda first, second: first.intersection(second), found, ring.ideal(1)).groebner_basis())
