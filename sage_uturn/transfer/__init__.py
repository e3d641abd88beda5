"""
The engine: from a network to counts, ranks, samples and sums.

A :class:`Network` is tensors joined along edges. The engine answers two questions about it.

- The sums by the spins on its open edges: :func:`sums_by_dictionary`.
- The layered graph whose walks are its states. A *step* is one transfer matrix, between two layers, and each of its
  transitions makes a *move*, which has a weight. :class:`Walks` counts, ranks and samples them.

A :class:`Planner` chooses among the kernels. That of ``paths`` fills in a row at a time, and never looks at its empty
stretches. It serves pairs of rows whose vertices conserve colours: paths run down and to the right in the first, may
take the U-turn, and run down and to the left in the second. Its spins are 0 for empty and 1, 2, ... for colours. It
alone takes conditions that are not local, so the paper's models give it their :class:`Lattice` themselves. Its words:

- A *cut* is what crosses between two rows: the column and colour of each path, from the left.
- A *window* is the range of columns in which one path of a cut may lie.
- A *tally* is a move of this kernel: a product of weights, kept as one int that counts how often each occurs.
- A *route* is a state, as its cuts from the top and its marked U-turns.
- The *foot* of a U-turn is the vertical edge of column 0 under its two rows. The two rows are *tight* if the column
  left of the last path between them, where the U-turn is column -1, has a path just above or just below them.
- A *trellis* holds the ways across one row, from each path of a cut to the next.
"""

from ._dictionary import numerators_by_dictionary, sums_by_dictionary
from ._frontier import numbered_rows, require_steps
from ._layers import Step, Walks
from ._network import Edge, ListedTensor, Network, Node, Tensor
from ._ordering import narrow_order
from ._planner import QUESTIONS, Plan, Planner
from ._ring_sums import (
    MoveWeights,
    as_integers,
    one_coefficient,
    rational_sum,
    sum_of_values,
    totals_by_tags,
    values_at,
)
from .paths._corners import turns_between
from .paths._graph import Graph, Lattice, Route, all_transitions, build_graph, require_room
from .paths._long_rows import sum_long_rows
from .paths._ranking import Ranking
from .paths._scan import U_TURN, Cut, Windows, split_turn
from .paths._sums import monomials, value_at
from .paths._weights import PathWeights, Terms, conserves_colors

__all__ = [
    "Cut", "Edge", "Graph", "Lattice", "ListedTensor", "MoveWeights", "Network", "Node", "PathWeights", "Plan",
    "Planner", "QUESTIONS", "Ranking", "Route", "Step", "Tensor", "Terms", "U_TURN", "Walks", "Windows",
    "all_transitions", "as_integers", "build_graph", "conserves_colors", "monomials", "narrow_order", "numbered_rows",
    "numerators_by_dictionary", "one_coefficient", "rational_sum", "require_room", "require_steps", "split_turn",
    "sum_long_rows", "sum_of_values", "sums_by_dictionary", "totals_by_tags", "turns_between", "value_at", "values_at",
]  # fmt: skip
