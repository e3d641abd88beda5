"""
The faces of a diagram on a grid, and their heights

Face (r, c) lies at the top left of cell (r, c). The vertical link (r, c) is between the faces (r, c) and (r, c + 1),
and the horizontal one between (r, c) and (r + 1, c).
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ..diagrams import ABSENT, Links
from ..support.aliases import Array

FAR = 2**40  # Higher than any face.


def tied_heights(ties: Iterable[Sequence[int]], first: int, height: int) -> dict[int, int] | None:
    """
    Return the heights of all that is tied to the ``first``, which has this ``height``, or ``None`` if none fit.

    Each of the ``ties`` is (a, b, rise), and says that b is so much higher than a.
    """
    beside = defaultdict(list)
    for a, b, rise in ties:
        beside[a].append((b, rise))
        beside[b].append((a, -rise))
    waiting, heights = [first], {first: height}
    for here in waiting:  # The list grows as we go.
        for there, rise in beside[here]:
            if there not in heights:
                waiting.append(there)
            if heights.setdefault(there, heights[here] + rise) != heights[here] + rise:
                return None
    return heights


def row_signs(links: Links, kinds: Array, directions: Sequence[set[int]]) -> Array:
    """
    Return 1 for each Γ row and -1 for each Δ row, as a column.

    The nodes are of these ``kinds``, and each kind conserves the paths in these ``directions``. A row that does so both
    ways is taken for Γ, and one without a vertex goes with that above it.
    """
    present, signs = links.cells != ABSENT, [1]
    fits = {sign: np.array([sign in found for found in directions])[kinds[links.cells]] | ~present for sign in (1, -1)}
    for r in range(len(present)):
        if not (found := [sign for sign in (1, -1) if fits[sign][r].all()]):
            raise ValueError(f"the vertices of row {r + 1} do not all conserve the paths in one direction")
        signs.append(found[0] if present[r].any() else signs[-1])
    return np.array(signs[1:])[:, None]


class Faces:
    """The faces beside the edges in some ``links``. ``present`` tells which these are, in the whole rectangle."""

    def __init__(self, links: Links) -> None:
        self.across, self.down = links.vertical != ABSENT, links.horizontal != ABSENT  # Where a step crosses an edge.
        self.present = np.zeros((len(self.across), self.down.shape[1]), dtype=bool)
        for view, crossed in zip(self._halves(self.present), (self.across,) * 2 + (self.down,) * 2, strict=True):
            view |= crossed
        self.first = int(np.argmax(self.present))

    @staticmethod
    def _halves(faces: Array) -> tuple[Array, ...]:
        """The faces to the left and the right of the vertical links, and above and below the horizontal ones."""
        return faces[:, :-1], faces[:, 1:], faces[:-1], faces[1:]

    def heights(self, rightward: Array, upward: Array) -> Array:
        """Return the heights that rise so much ``rightward`` and ``upward`` across each edge, from 0 at the first."""
        heights = np.zeros(self.present.shape, dtype=np.int64)
        heights[:, 1:] = np.cumsum(rightward * self.across, axis=1)
        # These are right within each run of faces along a row. The runs are then lifted to fit one another.
        starts = np.ones(self.present.shape, dtype=bool)
        starts[:, 1:] = ~self.across
        run = np.cumsum(starts).reshape(starts.shape) - 1
        gaps = np.stack([run[:-1], run[1:], heights[:-1] - upward - heights[1:]], axis=-1)[self.down]
        ties = gaps[np.diff(gaps, axis=0, prepend=-1).any(axis=1)].tolist()
        lifts = tied_heights(ties, int(run.flat[self.first]), -int(heights.flat[self.first]))
        if lifts is None:
            raise ValueError("these paths are not conserved round every vertex and hole")
        if len(lifts) < np.count_nonzero(starts & self.present):
            raise ValueError("the diagram is in several pieces")
        by_run = np.zeros(run.flat[-1] + 1, dtype=np.int64)
        by_run[list(lifts)] = list(lifts.values())
        return (heights + by_run[run]) * self.present

    def highest_under(self, bounds: Array) -> Array:
        """Return the greatest function under some ``bounds`` that changes by at most 1 across each edge."""
        heights, before = bounds.copy(), None
        while before is None or np.any(heights != before):
            before = heights.copy()
            for lines, crossed in ((heights, self.down), (heights.T, self.across.T)):
                costs = np.where(crossed, 1, FAR)
                for k in range(len(costs)):
                    np.minimum(lines[k + 1], lines[k] + costs[k], out=lines[k + 1])
                for k in reversed(range(len(costs))):
                    np.minimum(lines[k], lines[k + 1] + costs[k], out=lines[k])
        return heights
