"""Lee's crystal on King tableaux, by its own rule on semistandard oscillating tableaux."""

from collections import Counter
from collections.abc import Iterable

from ..support.aliases import Vector
from .fillings import Filling, king_order

Strip = Counter[int]  # The row numbers of the cells of a horizontal strip.


def oscillating(rows: Filling, n: int, width: int) -> list[Vector]:
    """The complements, in the j × width rectangles, of the shapes filled up to j and up to -j."""
    shapes: list[Vector] = [()]
    for place in range(1, 2 * n + 1):
        filled = [sum(king_order(x) <= place for x in row) for row in rows] + [0] * n
        shapes.append(tuple(width - part for part in reversed(filled[: (place + 1) // 2])))
    return shapes


def _strips(shapes: list[Vector]) -> list[Strip]:
    """The strips A_1, R_1, A_2, ... that are added and removed in turn."""
    return [
        +Counter({r: abs(x - y) for r, (x, y) in enumerate(zip(after, (*before, 0), strict=False), 1)})
        for before, after in zip(shapes, shapes[1:], strict=False)
    ]


def _filling(strips: list[Strip], width: int) -> Filling:
    shape: Strip = Counter()
    rows: list[list[int]] = [[] for _ in strips[::2]]
    for place, strip in enumerate(strips):
        j = place // 2 + 1
        shape = shape - strip if place % 2 else shape + strip
        for r, row in enumerate(rows[:j]):
            row += [-j if place % 2 else j] * (width - shape[j - r] - len(row))
    return tuple(tuple(row) for row in rows if row)


def _shift(strip: Strip, other: Strip, by: int) -> Strip:
    common = strip & other
    return strip - common + Counter({x + by: times for x, times in common.items()})


def _signed(positive: Strip, negative: Strip) -> list[int]:
    return sorted([*positive.elements(), *(-x for x in negative.elements())])


def _part(numbers: Iterable[int], sign: int) -> Strip:
    return Counter(sign * x for x in numbers if sign * x > 0)


def lee_operator(rows: Filling, n: int, j: int, lowering: bool) -> Filling | None:
    width = len(rows[0]) if rows else 0
    strips = _strips(oscillating(rows, n, width))
    if j == 0:
        if strips[0].total() == width if lowering else not strips[1]:
            return None
        for strip in strips[:2]:
            strip[1] += 1 if lowering else -1
        return _filling(strips, width)
    added, removed, next_added, next_removed = strips[2 * j - 2 : 2 * j + 2]
    first = _signed(added, _shift(removed, next_added, 1))
    second = _signed(_shift(next_added, removed, 1), next_removed)
    lonely_first, lonely_second = [], list(second)
    for x in reversed(first):
        partner = next((y for y in lonely_second if y > x), None)
        if partner is None:
            lonely_first.append(x)
        else:
            lonely_second.remove(partner)
    source, target, lonely = (first, second, lonely_first) if lowering else (second, first, lonely_second)
    if not lonely:
        return None
    source.remove(lonely[-1])
    target.append(lonely[-1])
    down, up = _part(first, -1), _part(second, 1)
    strips[2 * j - 2 : 2 * j + 2] = _part(first, 1), _shift(down, up, -1), _shift(up, down, -1), _part(second, -1)
    return _filling(strips, width)
