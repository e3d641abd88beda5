"""One colour for each path, also where it bends from a horizontal edge into a vertical one with other spins."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ..drawing import Spin
from ..support.aliases import Key, Label
from .spins import SpinSet


def _only_difference(spins: SpinSet, first: Label, second: Label) -> Label:
    """The colour of the one path that only one of two edges has, or ``None``."""
    ours, theirs = Counter(spins.paths(first)), Counter(spins.paths(second))
    others = list(((ours - theirs) + (theirs - ours)).elements())
    return others[0] if len(others) == 1 else None


class Looks:
    """
    Draws the spins of some ``tables``, each the sets of spins of an L-matrix and the keys of its entries.

    A vertical path is drawn like the horizontal one that it bends into, if that is always the same, or else like the
    one with its label.
    """

    def __init__(self, tables: Iterable[tuple[Sequence[SpinSet], Iterable[Key]]]) -> None:
        bends: dict[tuple[SpinSet, Label], set[str]] = defaultdict(set)
        self._colors: dict[tuple[SpinSet, Label], str] = {}
        for (across, down, *_), keys in tables:
            if across == down:
                continue
            own = {
                paths[0]: look.color for s in across if len(paths := across.paths(s)) == 1 and (look := across.look(s))
            }
            self._colors |= {(down, label): color for label, color in own.items()}
            for left, top, right, bottom in keys:
                if (horizontal := _only_difference(across, left, right)) in own:
                    bends[down, _only_difference(down, top, bottom)].add(own[horizontal])
        self._colors |= {key: min(colors) for key, colors in bends.items() if len(colors) == 1}

    def __call__(self, spins: SpinSet, spin: Label) -> Spin | None:
        look = spins.look(spin)
        if not look or not self._colors:
            return look
        paths = zip(spins.paths(spin), look.paths or [look.color], strict=True)
        colors = tuple(self._colors.get((spins, label), color) for label, color in paths)
        return look._replace(color=colors[0], paths=colors if look.paths else ())
