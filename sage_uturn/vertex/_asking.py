"""The vertices that a user's function is asked about, where a vertical edge can have several paths."""

from collections.abc import Callable
from itertools import product

from ..algebra import Weight
from ..support.aliases import Key, Label
from .spins import SpinSet

_CALLS = 2000  # For one top spin, so many are always spent on the vertices that are not near.
_MARGIN = 4  # Of an infinite set, the bottom spins with up to so many paths too many are tried.
_FEW_PATHS = 2


class AskedByTop:
    """
    The weights that a function ``at`` gives on these spins, for one top spin at a time.

    A vertex is *near* if its vertical edge gains or loses only paths that are on its horizontal edges. Nearly all
    tables have no others, and these are few. The module of the spins says when the others are asked for.
    """

    def __init__(self, at: Callable[[Key], Weight], horizontal: SpinSet, vertical: SpinSet) -> None:
        self._at, self._vertical = at, vertical
        pairs = product(horizontal, repeat=2)
        self._colors = {(left, right): horizontal.paths(left) + horizontal.paths(right) for left, right in pairs}
        few = vertical.up_to(_FEW_PATHS)
        self._has_far_vertices = any(
            at((left, top, right, bottom))
            for top, ((left, right), colors) in product(few, self._colors.items())
            for bottom in set(few).difference(vertical._near(top, colors))
        )

    def _far_bottoms(self, top: Label) -> list[Label]:
        """The bottom spins that are tried beside the near ones."""
        vertical = self._vertical
        most = len(vertical.paths(top)) + max(map(len, self._colors.values())) + _MARGIN
        count = vertical.cardinality() if vertical.is_finite() else vertical._count(most)
        if count * len(self._colors) > _CALLS and not self._has_far_vertices:
            return []
        return list(vertical) if vertical.is_finite() else vertical.up_to(most)

    def _require_bounded(self, key: Key) -> None:
        left, top, right, bottom = key
        gained = len(self._vertical.paths(bottom)) - len(self._vertical.paths(top))
        if not self._vertical.is_finite() and gained > len(self._colors[left, right]):
            raise ValueError(
                f"at the vertex {key} the vertical edge gains a path that is on neither horizontal edge, so nothing "
                "bounds the spins to ask for; give such a table as a dictionary, or on finitely many spins"
            )

    def with_top(self, top: Label) -> dict[Key, Weight]:
        """The non-zero weights of the vertices with this top spin."""
        weights, far = {}, self._far_bottoms(top)
        for (left, right), colors in self._colors.items():
            for bottom in far or self._vertical._near(top, colors):
                if weight := self._at(key := (left, top, right, bottom)):
                    self._require_bounded(key)
                    weights[key] = weight
        return weights
