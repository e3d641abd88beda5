"""
The engine: from a grid of spins and weights to counts, ranks, samples and sums.

A grid becomes a layered graph whose walks are its states. A *step* is one transfer matrix, between two
layers, and each of its transitions makes a *move*, which has a weight. :class:`Walks` counts and samples.
There are two routes to the graph.

The **general route**, :func:`build_vertex_graph`, serves any grid and fills in one vertex at a time.
:func:`sum_of_numbers`, :func:`sum_of_terms` and :func:`sum_of_polynomials` sum its weights. A narrow grid is counted
without a graph, by :func:`count_densely`.

The **route of paths**, :func:`build_graph`, fills in a row at a time and never looks at its empty stretches.
It serves pairs of rows whose vertices conserve colours: paths run down and to the right in the first, may
take the U-turn, and run down and to the left in the second. Spins are 0 for empty and 1, 2, ... for colours.
:func:`monomials` and :func:`value_at` sum its weights. A wide grid of few paths is summed without a graph, by
:func:`sum_long_rows`.

- A *cut* is what crosses between two rows: the column and colour of each path, from the left.
- A *window* is the range of columns in which one path of a cut may lie.
- A *tally* is a move of this route: a product of weights, kept as one int that counts how often each occurs.
- A *route* is a state, as its cuts from the top and its marked U-turns.
- The *foot* of a U-turn is the vertical edge of column 0 under its two rows. The two rows are *tight* if the column
  left of the last path between them, where the U-turn is column -1, has a path just above or just below them.
- A *trellis* holds the ways across one row, from each path of a cut to the next.
"""

from ._dense import count_densely
from ._layers import Walks
from ._ring_sums import (
    MoveWeights,
    as_integers,
    one_coefficient,
    rational_sum,
    sum_of_values,
    total,
    totals_by_tags,
    values_at,
)
from ._vertices import Filling, Place, VertexGraph, VertexGrid, VertexRanking, build_vertex_graph, spins_at
from .paths._corners import turns_between
from .paths._graph import Graph, Lattice, Route, all_transitions, build_graph, require_room
from .paths._long_rows import sum_long_rows
from .paths._ranking import Ranking
from .paths._scan import U_TURN, Cut, Windows, split_turn
from .paths._sums import monomials, value_at
from .paths._weights import PathWeights, Terms

__all__ = [
    "Cut", "Filling", "Graph", "Lattice", "MoveWeights", "PathWeights", "Place", "Ranking", "Route", "Terms", "U_TURN",
    "VertexGraph", "VertexGrid", "VertexRanking", "Walks", "Windows", "all_transitions", "as_integers", "build_graph",
    "build_vertex_graph", "count_densely", "monomials", "one_coefficient", "rational_sum", "require_room", "spins_at",
    "split_turn", "sum_long_rows", "sum_of_values", "total", "totals_by_tags", "turns_between", "value_at", "values_at",
]  # fmt: skip
