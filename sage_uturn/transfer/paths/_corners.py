"""
U-turns whose weights depend on their surroundings, and a condition on all U-turns together.

The graph is first built as if every U-turn that can ever occur had the weight 1. Here its nodes are split into
copies that remember a little more, so that each state is still exactly one walk. The caller drops the dead ends.
"""

from collections.abc import Sequence

import numpy as np

from ...support.aliases import Array
from .._layers import Step
from ._scan import TURN_STEP, Cut, part_of, split_turn
from ._weights import COUNTER, PathWeights

_Layers = list[list[Cut]]
_NOWHERE = -3  # The last column of a cut without paths. No path is next to it.


def _last_column(cut: Cut) -> int:
    return cut[-1][0] if cut else _NOWHERE


def turns_between(weights: PathWeights, cuts: Sequence[Cut]) -> dict[tuple[int, ...], int]:
    """Return the tallies of the U-turns of some ``weights``, in the pair of rows that has these four ``cuts``."""
    if not weights.corners:
        return weights.turns
    above, before, after, below = cuts
    is_tight = _last_column(before) + 1 in dict(above) or _last_column(after) + 1 in dict(below)
    return weights.corners[_last_column(below) != 0, is_tight]


def _is_next_to(middle: list[Cut], outer: list[Cut], middle_ends: Array, outer_ends: Array) -> Array:
    """For each transition of a row: has its outer cut a path just left of the last one of its middle cut?"""
    width = max((cut[0][0] for cut in (*middle, *outer) if cut), default=0) - 2 * _NOWHERE
    occupied = [number * width + column for number, cut in enumerate(outer) for column, _ in cut]
    wanted = np.array([_last_column(cut) + 1 for cut in middle])
    return np.isin(outer_ends * width + wanted[middle_ends], occupied)


def _copies(layer: list[Cut], count: int) -> list[Cut]:
    """Copy k of node x has the number ``count`` * x + k."""
    return [cut for cut in layer for _ in range(count)]


def _corner_step(turn: Step, before: list[Cut], after: list[Cut], weights: PathWeights) -> Step:
    """Each transition of a U-turn for each kind of surroundings, with the weight that it has there."""
    tallies: dict[int, int] = {}
    transitions = []
    for source, target, label in zip(turn.source.tolist(), turn.target.tolist(), turn.label.tolist(), strict=True):
        key = split_turn(before[source])[1], split_turn(after[target])[1], turn.moves[label] % COUNTER
        for from_above, from_below, is_empty in np.ndindex(2, 2, 2):
            tally = weights.corners[bool(is_empty), bool(from_above or from_below)].get(key)
            if tally is not None:
                copies = 2 * source + from_above, 4 * target + 2 * from_below + is_empty
                transitions.append((*copies, tallies.setdefault(tally, len(tallies))))
    sources, targets, labels = np.array(transitions, dtype=np.int64).reshape(-1, 3).T
    return Step(sources, targets, labels, list(tallies))


def with_corners(layers: _Layers, steps: list[Step], weights: PathWeights) -> tuple[_Layers, list[Step]]:
    """
    Give each U-turn the weight that it has in its surroundings.

    The cut before a U-turn remembers whether the row above has made the pair tight. The cut after it foretells
    whether the row below will, and whether the foot will be empty; only the fillings that fulfil this go on from it.
    """
    layers, steps = list(layers), list(steps)
    for k in range(0, len(steps), 3):
        (above, before, after, below), (upper, turn, lower) = layers[k : k + 4], steps[k : k + 3]
        from_above = _is_next_to(before, above, upper.target, upper.source)
        from_below = _is_next_to(after, below, lower.source, lower.target)
        is_empty = np.array([_last_column(cut) != 0 for cut in below])[lower.target]
        steps[k] = upper._replace(target=2 * upper.target + from_above)
        steps[k + 1] = _corner_step(turn, before, after, weights)
        steps[k + 2] = lower._replace(source=4 * lower.source + 2 * from_below + is_empty)
        layers[k + 1 : k + 3] = _copies(before, 2), _copies(after, 4)
    return layers, steps


def with_parity(layers: _Layers, steps: list[Step], parity: int) -> tuple[_Layers, list[Step]]:
    """Keep the states in which the number of U-turns that are empty or marked has this parity."""
    doubled = []
    for k, step in enumerate(steps):
        change = np.zeros_like(step.source)
        if part_of(k) == TURN_STEP:
            is_empty = np.array([not split_turn(cut)[1] for cut in layers[k]])
            is_marked = np.array([tally % COUNTER for tally in step.moves])
            change = is_empty[step.source] | is_marked[step.label]
        if k == len(steps) - 1:
            change += parity  # The walks that we keep must end in copy 0.
        source = np.concatenate([2 * step.source, 2 * step.source + 1])
        target = np.concatenate([2 * step.target + change, 2 * step.target + 1 - change])
        doubled.append(Step(source, target, np.tile(step.label, 2), step.moves))
    return [_copies(layer, 2) for layer in layers], doubled
