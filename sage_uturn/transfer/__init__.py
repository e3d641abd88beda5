"""
The engine: from a grid of numbered spins and weights to counts, ranks, samples and sums.

The grid has pairs of rows. Paths run down and to the right in the first row of a pair, may take the
U-turn, and run down and to the left in the second. Spins are 0 for empty and 1, 2, ... for colours.

- A *cut* is what crosses between two rows: the column and colour of each path, from the left.
- A *window* is the range of columns in which one path of a cut may lie.
- A *tally* is a product of weights, kept as one int that counts how often each distinct weight occurs.
- A *step* is one transfer matrix: that of a row, or of the U-turn. It joins two layers of cuts.
- A *route* is a state, as its cuts from the top and its marked U-turns.
- A *trellis* holds the ways across one row, from each path of a cut to the next.

:func:`build_graph` makes the steps from a :class:`Lattice`. :class:`Ranking` counts and lists its routes,
and :func:`monomials` and :func:`value_at` sum their weights.
"""

from ._graph import Graph, Lattice, Route, all_transitions, build_graph, require_room
from ._ranking import Ranking
from ._scan import U_TURN, Cut, Windows, split_turn
from ._sums import monomials, value_at
from ._weights import Terms, Weights

__all__ = [
    "Cut", "Graph", "Lattice", "Ranking", "Route", "Terms", "U_TURN", "Weights", "Windows", "all_transitions",
    "build_graph", "monomials", "require_room", "split_turn", "value_at",
]  # fmt: skip
