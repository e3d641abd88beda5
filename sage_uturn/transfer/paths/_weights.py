"""Weights as the engine reads them."""

from collections import defaultdict
from collections.abc import Iterator
from math import comb

from ...support.aliases import RingElement, Vector
from ...support.identity import OnceForEach
from ...support.polynomials import check_exponent, require_polynomial

Terms = dict[int, RingElement]  # A Laurent polynomial in the variable of one pair of rows.


Moves = dict[tuple[int, int], dict[tuple[int, int], int]]  # (horizontal, vertical) in, the same out, tally


COUNTER = 2**32  # The lowest counter of a tally is a tag: the mark of a U-turn or the colour that leaves.


def conserves_colors(vertex: Vector, is_leftward: bool) -> bool:
    """Return whether the same paths enter and leave a ``vertex``, in a row that ``is_leftward`` or not."""
    left, top, right, bottom = vertex
    return sorted((right if is_leftward else left, top)) == sorted((left if is_leftward else right, bottom))


def multiply(first: Terms, second: Terms) -> Terms:
    product: Terms = defaultdict(int)
    for e, c in first.items():
        for f, d in second.items():
            product[e + f] += c * d
    return {e: c for e, c in product.items() if c}


def _power(terms: Terms, exponent: int) -> Terms:
    """A power of a Laurent polynomial, unless it is too large."""
    if len(terms) == 1:
        return {e * exponent: c**exponent for e, c in terms.items()}
    count = min(comb(exponent + len(terms) - 1, exponent), exponent * (max(terms) - min(terms)) + 1)
    require_polynomial(count, exponent * (len(terms) - 1).bit_length())
    result: Terms = {0: 1}
    for _ in range(exponent):
        result = multiply(result, terms)
    return result


def _moves(row: dict[Vector, int], is_leftward: bool, upward: bool) -> Moves:
    """Index a row by what enters a vertex, following the paths or, if ``upward``, against them."""
    moves: Moves = defaultdict(dict)
    for (left, top, right, bottom), tally in row.items():
        entering, leaving = ((right, top), (left, bottom)) if is_leftward else ((left, top), (right, bottom))
        if upward:
            entering, leaving = leaving, entering
        moves[entering][leaving] = tally
    return dict(moves)


class PathWeights:
    """
    The admissible vertices and U-turns of a grid, with the tallies of their weights.

    The spins go up to ``colors``. ``rightward`` and ``leftward`` hold the weights of the two rows of a pair by
    (left, top, right, bottom), and ``turns`` those of the U-turn by (top, bottom, mark), where the mark
    is 0 or 1. Vertices must conserve colours.

    If the U-turns see their surroundings, ``corners`` has such a table for each answer to the questions
    (is the foot empty?, is the pair tight?). Then ``turns`` is left out, and becomes all that ever occur.
    """

    def __init__(
        self,
        colors: int,
        rightward: dict[Vector, Terms],
        leftward: dict[Vector, Terms],
        turns: dict[Vector, Terms] | None = None,
        corners: dict[tuple[bool, bool], dict[Vector, Terms]] | None = None,
    ) -> None:
        self.colors = colors
        self.factors: list[Terms] = []
        self.rows = self._tallies(rightward), self._tallies(leftward)
        self.corners = {case: self._turn_tallies(table) for case, table in (corners or {}).items()}
        self.turns = self._turn_tallies(turns or {key: {0: 1} for table in self.corners.values() for key in table})
        self.moves = {
            (is_leftward, upward): _moves(row, is_leftward, upward)
            for row, is_leftward in zip(self.rows, (False, True), strict=True)
            for upward in (False, True)
        }
        straight_down = any(not left and not right and top for row in self.rows for left, top, right, _ in row)
        self.interlacing = not straight_down and all(bool(top) == bool(bottom) for top, bottom, _ in self.turns)

    def _tally(self, terms: Terms) -> int:
        if terms == {0: 1}:
            return 0
        check_exponent(max(map(abs, terms)))
        if terms not in self.factors:
            self.factors.append(terms)
        return COUNTER ** (1 + self.factors.index(terms))

    def _tallies(self, table: dict[Vector, Terms]) -> dict[Vector, int]:
        # The many entries of one pattern share one object.
        tally = OnceForEach(self._tally)
        return {key: tally(terms) for key, terms in table.items()}

    def _turn_tallies(self, turns: dict[Vector, Terms]) -> dict[Vector, int]:
        return {key: tally + key[2] for key, tally in sorted(self._tallies(turns).items())}

    def powers(self, tally: int) -> Iterator[tuple[Terms, int]]:
        """Yield the weights that a ``tally`` counts, each with how often it occurs."""
        for factor in self.factors:
            tally //= COUNTER
            if times := tally % COUNTER:
                yield factor, times

    def terms(self, tally: int) -> Terms:
        """Return the product that a ``tally`` stands for."""
        product: Terms = {0: 1}
        for factor, times in self.powers(tally):
            product = multiply(product, _power(factor, times))
        return product
