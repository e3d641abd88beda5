"""The tops and bottoms of an operator: those that index its matrix, and those that a user names."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from numbers import Integral

from sage.combinat.partition import Partition

from ...support.aliases import IntegerLike, Key, Label, Unchecked
from ...support.arguments import at_least, sequence
from ...support.limits import require_within
from ...support.messages import counted, warn
from ...vertex.spins import Occupations, SpinSet
from .._description import read_columns, require_grid
from .._ends import entries_of
from .._matrices import spins_within
from ..parts import Column, Row
from ._sums import Side

_USUAL_PATHS = 3
Shift = Callable[[], int | None]  # Gives the number of paths that an operator adds, if there is one.


def columns_of(width: Unchecked, rows: Sequence[Row]) -> tuple[Column, ...]:
    """A Column for each column, from their number or a list of them."""
    given = None if isinstance(width, Integral) else sequence(width, "the width, unless it is a number,")
    count = at_least(1, width if given is None else len(given), "the width")
    require_grid(max(1, len(rows)), count)
    return read_columns(given, rows, count) if rows else (Column(),) * count


def _both_counts(counts: Unchecked, shift: Shift, name: str) -> tuple[int, int]:
    """The numbers of paths on top and at the bottom, from both or from the first."""
    if not isinstance(counts, Integral):
        pair = sequence(counts, f"{name}, unless it is a number,")
        if len(pair) != 2:
            raise ValueError(f"{name} must be one number, or two for the top and the bottom, not {counts!r}")
        return at_least(0, pair[0], name), at_least(0, pair[1], name)
    if (added := shift()) is None:
        raise ValueError(f"this operator changes the number of paths in several ways, so give {name}=(top, bottom)")
    return at_least(0, counts, name), int(counts) + added


def sides_of(vertical: SpinSet, width: int, block: Unchecked, paths: IntegerLike, shift: Shift) -> tuple[Side, Side]:
    """The top and the bottom of a matrix."""
    if block is not None:
        counts = _both_counts(block, shift, "block")
        most = [max(0, count if paths is None else min(count, at_least(0, paths, "paths"))) for count in counts]
        top, bottom = (Side([vertical.up_to(m)] * width, count) for m, count in zip(most, counts, strict=True))
        return top, bottom
    if paths is None and not vertical.is_finite():
        paths = _USUAL_PATHS
        warn(
            f"the top and the bottom are cut at {paths} paths on an edge, and no inner edge is; so multiply operators "
            "and not their matrices. Choose with paths=, or take a whole block="
        )
    side = Side([spins_within(vertical, paths, "top")] * width)
    return side, side


def listed_boundaries(vertical: SpinSet, side: Side) -> list[Key]:
    """The spins that a side may have, in lexicographic order."""
    spins, width = list(side.spins[0]), len(side.spins)
    if side.paths is None:
        require_within("terms", len(spins) ** min(width, 200), "the matrix has at least {} rows")
        return list(product(spins, repeat=width))
    sizes = {spin: len(vertical.paths(spin)) for spin in spins}
    ways = [{0: 1}]  # For each number of columns, how many boundaries have each number of paths.
    for _ in range(width):
        totals = {k + size for k in ways[-1] for size in sizes.values() if k + size <= side.paths}
        ways.append({total: sum(ways[-1].get(total - size, 0) for size in sizes.values()) for total in totals})
    require_within("terms", ways[-1].get(side.paths, 0) * width, "the boundaries of the block have {} spins")
    begun: list[tuple[Key, int]] = [((), side.paths)]
    for later in reversed(ways[:-1]):
        begun = [((*key, s), left - sizes[s]) for key, left in begun for s in spins if left - sizes[s] in later]
    return [key for key, _ in begun]


def _parts(shape: Unchecked) -> list[int]:
    parts = [at_least(0, part, "a part") for part in sequence(shape, "a partition")]
    if parts != sorted(parts, reverse=True):
        raise ValueError(f"{parts} is not a partition")
    return [part for part in parts if part]


def _occupied(vertical: SpinSet, parts: list[int], count: int) -> list[int]:
    """The columns of the paths of a partition with so many parts, from 0 at the right."""
    if len(parts) > count:
        raise ValueError(f"the partition {parts} does not fit {counted(count, 'path')}")
    require_within("unknowns", count, "there are {} paths")
    padded = parts + [0] * (count - len(parts))
    if isinstance(vertical, Occupations):
        return padded
    if vertical.cardinality() != 2:
        raise ValueError(f"a partition stands for paths of one colour, not for the {str(vertical).lower()}")
    return [part + count - k for k, part in enumerate(padded, 1)]


def are_partitions(top: Unchecked, bottom: Unchecked, parts: Unchecked) -> bool:
    return parts is not None or isinstance(top, Partition) or isinstance(bottom, Partition)


def of_partitions(
    vertical: SpinSet, shapes: Sequence[Unchecked], parts: Unchecked, width: int | None, shift: Shift
) -> Iterator[Key]:
    """The spins of the top and of the bottom, on so many columns or on as few as hold them."""
    shapes = list(map(_parts, shapes))
    if parts is None:
        parts = max(len(shapes[0]), len(shapes[1]) - (shift() or 0))
    counts = _both_counts(parts, shift, "parts")
    columns = [_occupied(vertical, shape, count) for shape, count in zip(shapes, counts, strict=True)]
    needed = 1 + max((column for side in columns for column in side), default=0)
    if width is not None and width < needed:
        raise ValueError(f"these partitions need {counted(needed, 'column')}, not {width}")
    require_grid(1, width or needed)
    spins: Sequence[Label] = range(max(counts) + 1)
    if not isinstance(vertical, Occupations):
        spins = sorted(vertical, key=lambda spin: spin != vertical.empty)
    for side in columns:
        yield tuple(vertical(spins[side.count(column)]) for column in reversed(range(width or needed)))


def of_spins(vertical: SpinSet, top: Unchecked, bottom: Unchecked) -> Iterator[Key]:
    """The spins of the top and of the bottom, as a user listed them."""
    sides, advice = [entries_of(top, "top"), entries_of(bottom, "bottom")], "for partitions, pass a Partition or parts="
    if len(sides[0]) != len(sides[1]):
        raise ValueError(f"the top has {counted(len(sides[0]), 'spin')}, and the bottom {len(sides[1])}; {advice}")
    for side in sides:
        try:
            yield tuple(map(vertical, side))
        except ValueError as error:
            raise ValueError(f"{error}; {advice}") from None
