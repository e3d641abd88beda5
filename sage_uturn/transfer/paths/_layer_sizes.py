"""
Estimating the size of a layer of cuts that is not built, from a sample of it.

Among random transitions into a small layer, many reach the same cut. So the number of repeats gives a size, by Chao's
estimator. It errs on the low side when some cuts are likelier than others, which is the safe side for a refusal.
"""

from collections import Counter
from collections.abc import Collection
from itertools import islice
from random import Random
from typing import NamedTuple

from ._scan import Cut, Scan, TurnScan

_FEWEST_REPEATS = 2  # Assumed beyond those seen, since seeing none says little.


class Layer(NamedTuple):
    """Some of the ``cuts`` of a layer, and its ``size``."""

    cuts: Collection[Cut]
    size: int

    def some(self, count: int) -> list[Cut]:
        """At most so many cuts, evenly spread."""
        return list(islice(self.cuts, 0, None, len(self.cuts) // count + 1))


def following_layer(layer: Layer, scan: Scan, draws: int, rng: Random) -> Layer:
    """Return the layer that a ``scan`` reaches, as estimated from about so many ``draws``."""
    if isinstance(scan, TurnScan):  # It changes only the last path, so few cuts merge.
        starts = layer.some(draws)
        reached = dict.fromkeys(cut for start in starts for cut, _ in scan.fillings(start))
        return Layer(reached, layer.size * len(reached) // (len(starts) or 1))
    starts = layer.some(max(draws // 2, 1))
    counts = list(map(scan.count, starts))
    total, drawn = sum(counts), min(draws, sum(counts))
    times: Counter[Cut] = Counter()
    for start, count in zip(starts, counts, strict=True):
        # Each transition has the same chance.
        if share := count and (count * drawn + rng.randrange(total)) // total:
            times.update(scan.chosen(start, list({rng.randrange(count) for _ in range(share)})))
    drawn, tallies = sum(times.values()), Counter(times.values())
    once, twice = tallies[1], tallies[2] + _FEWEST_REPEATS
    undrawn = max(layer.size * total // (len(starts) or 1) - drawn, 0)
    # The form of the estimator for drawing without replacement.
    unseen = once * once * undrawn // (2 * twice * undrawn + once * drawn or 1)
    return Layer(sorted(times, key=lambda _: rng.random()), len(times) + unseen)
