"""
One line of a transfer matrix: every way to fill a row, given the spins on one side of it.

A *cut* lists the paths that cross between two rows as (column, colour), from left to right. The
U-turn counts as column -1. Only paths are stored, so the empty stretches of a long row cost nothing.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ...support.limits import require_within
from ._weights import Moves, PathWeights

Cut = tuple[tuple[int, int], ...]
Piece = tuple[Cut, int]  # Some of the outgoing paths, and the tally of their vertices.
Windows = Sequence[range] | None  # The columns in which each outgoing path may lie.
_Arc = tuple[int, int, "list[Piece] | _Turns"]  # The spin that is carried before and after some pieces.
_Arcs = list[_Arc]

U_TURN = -1
UPPER_STEP, TURN_STEP, LOWER_STEP = range(3)  # The parts of a pair of rows.
_LONGEST_CACHED = 16  # Longer stretches rarely recur.


def part_of(step: int) -> int:
    """Which part of its pair of rows the step of this number fills."""
    return step % 3


def split_turn(cut: Cut) -> tuple[Cut, int]:
    """Return the paths of a ``cut`` that are in the grid, and the colour in the U-turn."""
    return (cut[:-1], cut[-1][1]) if cut and cut[-1][0] == U_TURN else (cut, 0)


class _Turns:
    """
    The pieces in which a path of one ``color`` turns out in each of some ``columns``. They are made when asked for.

    The paths ``beside`` it lie to its left and its right. The first has this ``tally``, and each next a ``gain`` more.
    """

    def __init__(self, columns: range, color: int, beside: tuple[Cut, Cut], tally: int, gain: int) -> None:
        self._columns, self._color, self._beside, self._tally, self._gain = columns, color, beside, tally, gain

    def __len__(self) -> int:
        return len(self._columns)

    def __getitem__(self, k: int) -> Piece:
        return (*self._beside[0], (self._columns[k], self._color), *self._beside[1]), self._tally + k * self._gain

    def __iter__(self) -> Iterator[Piece]:
        return map(self.__getitem__, range(len(self)))


class RowScan:
    """Crosses a row from path to path, carrying the horizontal spin. ``left=None`` is any colour."""

    def __init__(self, moves: Moves, width: int, rightward: bool, left: int | None, windows: Windows) -> None:
        self._moves, self._rightward, self._left = moves, rightward, left
        self._step, self._first, self._end = (-1, width - 1, U_TURN) if rightward else (1, 0, width)
        self._windows = windows if rightward or windows is None else windows[::-1]
        self._anywhere, self._empty = range(U_TURN, width), moves.get((0, 0), {}).get((0, 0))
        self._cache: dict[tuple[int, ...], list[_Arc]] = {}

    def _window(self, emitted: int) -> range:
        if self._windows is None:
            return self._anywhere
        return self._windows[emitted] if emitted < len(self._windows) else range(0)

    def _turning(self, carry: int, start: int, stop: int, emitted: int) -> tuple[range, int, int]:
        """
        The columns of an empty stretch in which a carried path can turn out of the row.

        With them come the tally of the stretch for the first of these, and what it gains with each further column.
        """
        options = self._moves.get((carry, 0), {})
        turn, straight, empty = options.get((0, carry)), options.get((carry, 0)), self._empty
        if not carry or start == stop or turn is None:
            return range(0), 0, 0
        # Without a straight vertex it turns at once, and without an empty one at the very end.
        first, last = (
            start if empty is not None else stop - self._step,
            stop - self._step if straight is not None else start,
        )
        window, (low, high) = self._window(emitted), (first, last)[:: self._step]
        columns = range(max(low, window.start), min(high + 1, window.stop))
        before, straight, empty = abs(columns.start - start), straight or 0, empty or 0
        tally = before * straight + turn + (abs(stop - start) - before - 1) * empty
        return columns, tally, self._step * (straight - empty)

    def _at_stop(self, held: int, stop: int, color: int, emitted: int) -> Iterator[tuple[int, Cut, int]]:
        """
        The ways past the path ``color``, or the end of the row: the spin carried on, the path that goes out, the tally.
        """
        if color:
            options = self._moves.get((held, color), {})
        elif self._rightward:
            options = {(0, held): 0}
        else:
            options = {(0, 0): held} if (bool(held) if self._left is None else held == self._left) else {}
        for (carried, out), tally in options.items():
            if not out or stop in self._window(emitted):
                yield carried, ((stop, out),) if out else (), tally

    def _segment(self, carry: int, start: int, stop: int, color: int, emitted: int) -> list[_Arc]:
        """Cross a stretch of empty columns, and then the path ``color`` or the end of the row."""
        arcs: list[_Arc] = []
        gap, straight = abs(stop - start), self._moves.get((carry, 0), {}).get((carry, 0))
        if straight is not None or not gap:
            ways = self._at_stop(carry, stop, color, emitted)
            arcs += [(carry, carried, [(out, gap * (straight or 0) + tally)]) for carried, out, tally in ways]
        columns, first, gain = self._turning(carry, start, stop, emitted)
        for carried, out, tally in self._at_stop(0, stop, color, emitted + 1) if columns else ():
            turns = _Turns(columns, carry, ((), out) if self._rightward else (out, ()), first + tally, gain)
            arcs.append((carry, carried, list(turns) if gap <= _LONGEST_CACHED else turns))
        return arcs

    def _trellis(self, cut: Cut) -> tuple[list[_Arcs], int]:
        """The arcs from each path of a cut to the next, by the spin carried, and the number of ways through them."""
        paths, carry = (cut, self._left or 0) if self._rightward else split_turn(cut)
        counts, start, trellis = {carry: 1}, self._first, []
        ordered = (*paths[:: -self._step], (self._end, 0))
        for seen, (stop, color) in enumerate(ordered, 1 if carry else 0):
            arcs: _Arcs = []
            following: dict[int, int] = {}
            for held, count in counts.items():
                key = held, start, stop, color, seen - 1 if held else seen
                segment = self._cache.get(key)
                if segment is None:
                    segment = self._segment(*key)
                    if abs(stop - start) <= _LONGEST_CACHED:
                        self._cache[key] = segment
                arcs += segment
                for _, carried, pieces in segment:
                    following[carried] = following.get(carried, 0) + count * len(pieces)
            if not arcs:
                return [], 0
            trellis.append(arcs)
            counts, start = following, stop + self._step
        return trellis, counts[0]

    def count(self, cut: Cut) -> int:
        return self._trellis(cut)[1]

    def _tails(self, trellis: list[_Arcs]) -> list[dict[int, int]]:
        """For each place in a trellis, the number of ways from there to the end, by the spin carried."""
        tails = [{0: 1}]
        for arcs in reversed(trellis):
            ways: dict[int, int] = {}
            for held, carried, pieces in arcs:
                ways[held] = ways.get(held, 0) + len(pieces) * tails[-1].get(carried, 0)
            tails.append(ways)
        return tails[::-1]

    def chosen(self, cut: Cut, numbers: Sequence[int]) -> Iterator[Cut]:
        """The cuts on the other side that have these ``numbers``, which are below the count."""
        trellis = self._trellis(cut)[0]
        tails = self._tails(trellis)
        for number in numbers:
            spin, parts = next(iter(tails[0])), []
            for arcs, onward in zip(trellis, tails[1:], strict=True):
                for held, carried, pieces in arcs:
                    ways = len(pieces) * onward.get(carried, 0) if held == spin else 0
                    if number < ways:
                        break
                    number -= ways
                number, place = divmod(number, len(pieces))
                spin = carried
                parts.append(pieces[place][0])
            yield sum(parts[:: -self._step], ())

    def fillings(self, cut: Cut) -> list[Piece]:
        """The cuts on the other side. They are built from the far end, so none is a dead end."""
        trellis, count = self._trellis(cut)
        if not count:
            return []
        require_within("transitions", 10 * count, "one row takes the room of {} transitions")
        tails: dict[int, list[Piece]] = {0: [((), 0)]}
        for arcs in reversed(trellis):
            longer: dict[int, list[Piece]] = defaultdict(list)
            for held, carried, pieces in arcs:
                if carried not in tails:
                    continue
                if self._rightward:
                    longer[held] += [(p + q, s + t) for p, s in pieces for q, t in tails[carried]]
                else:
                    longer[held] += [(q + p, s + t) for p, s in pieces for q, t in tails[carried]]
            tails = longer
        return next(iter(tails.values()))


class TurnScan:
    """The same for a U-turn. Only the (top, bottom, mark) are taken that are ``allowed``."""

    def __init__(self, weights: PathWeights, upward: bool, allowed: Callable[[int, int, int], bool]) -> None:
        self._ways: dict[int, list[Piece]] = defaultdict(list)
        for (top, bottom, marked), tally in weights.turns.items():
            if allowed(top, bottom, marked):
                entering, leaving = (bottom, top) if upward else (top, bottom)
                self._ways[entering].append((((U_TURN, leaving),) if leaving else (), tally))

    def count(self, cut: Cut) -> int:
        return len(self._ways[split_turn(cut)[1]])

    def fillings(self, cut: Cut) -> list[Piece]:
        paths, color = split_turn(cut)
        return [(paths + end, tally) for end, tally in self._ways[color]]


Scan = RowScan | TurnScan
