"""All left boundaries in one pass."""

from collections import defaultdict
from math import factorial
from typing import Any

from ..roots.cartan import Cartan, Word, shortest_first
from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.polynomials import from_arrays
from ..transfer._graph import build_graph
from ..transfer._sums import monomials
from ._setup import Setup


def _word_of_boundary(cartan: Cartan, colors: Vector) -> Word:
    top = cartan.rank + 1
    return cartan.straighten((top + color if color < 0 else color - top) for color in colors)[1]


def _by_boundary(setup: Setup, progress: bool = False) -> dict[Word, Any]:
    cartan, lattice = setup.shape.cartan, setup.lattice()
    if setup.tables is None:
        fewest = setup.shape.fewest_terms(cartan.long_word())
        if setup.kind == "character":
            fewest = max(fewest, 2**cartan.rank * factorial(cartan.rank))
        require_within("terms", fewest, "the partition functions have at least {} terms")
    terms = monomials(build_graph(lattice, progress), lattice.weights, progress=progress)
    lines = defaultdict(list)
    for line, exits in enumerate(terms.exits.tolist()):
        lines[tuple(map(lattice.weights.spins.name, exits))].append(line)
    sums = {
        _word_of_boundary(cartan, colors): from_arrays(
            lattice.weights.ring, terms.exponents[chosen], [terms.coefficients[line] for line in chosen]
        )
        for colors, chosen in lines.items()
        if len(set(map(abs, colors))) == cartan.rank
    }
    return {word: sums[word] for word in shortest_first(sums)}
