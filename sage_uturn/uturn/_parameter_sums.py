"""Sums of paths whose weights have parameters. On arrays of integers they are far faster than in Sage."""

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..support.aliases import Array, RingElement, Vector
from ..support.arrays import lines_by_row
from ..support.limits import SizeLimitError
from ..support.polynomials import terms_of
from ..transfer import Graph, rational_sum
from ._tables import ModelWeights


def sum_with_parameters(graph: Graph, weights: ModelWeights, progress: bool) -> tuple[Array, Array] | None:
    """The exponents and coefficients of a sum whose weights are polynomials in some parameters, which come last."""
    rank, base = weights.ring.ngens(), weights.ring.base_ring()
    has_parameters = base not in (ZZ, QQ) and base.base_ring() in (ZZ, QQ) and not base.is_field()
    if not has_parameters or not graph.layers[0]:
        return None

    def terms(level: int, tally: int) -> dict[Vector, RingElement]:
        before, after = (0,) * level, (0,) * (rank - 1 - level)
        return {
            (*before, e, *after, *p): a for e, c in weights.terms(tally).items() for p, a in terms_of(base(c)).items()
        }

    moves = []
    for k, step in enumerate(graph.steps):
        used = set(step.label.tolist())
        moves.append([terms(k // 3, tally) if label in used else {} for label, tally in enumerate(step.moves)])
    try:
        return rational_sum(graph.steps, moves, rank + base.ngens(), progress)
    except SizeLimitError:  # On this route the limits count a whole coefficient as one term.
        return None


def gathered(weights: ModelWeights, exponents: Array, values: Array) -> tuple[Array, list[RingElement]]:
    """The terms of :func:`sum_with_parameters`, with the parameters in the coefficients."""
    rank, base = weights.ring.ngens(), weights.ring.base_ring()
    powers = exponents[:, rank].tolist() if base.ngens() == 1 else list(map(tuple, exponents[:, rank:].tolist()))
    numbers, groups = values.tolist(), [lines.tolist() for _, lines in lines_by_row(exponents[:, :rank])]
    coefficients = [base({powers[k]: numbers[k] for k in lines}) for lines in groups]
    return exponents[[lines[0] for lines in groups], :rank], coefficients
