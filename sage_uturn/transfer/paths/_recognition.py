"""
The networks that the kernel of paths accepts.

Such a network is a rectangle of vertices, whose legs are (left, top, right, bottom), with a U-turn at the right of each
pair of rows. The bottom and the left ends of the upper rows are empty. One path enters at the top for each pair, the
first in the leftmost column, and one leaves each lower row. All pairs have the same weights, each in a variable of its
own: Laurent polynomials over the integers, with which the paths are conserved and interlace.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...support.aliases import Label, RationalFunction, Vector
from ...support.identity import OnceForEach
from ...support.polynomials import terms_of
from .._network import Network, Node, Tensor
from ._graph import Lattice
from ._weights import PathWeights, Terms, conserves_colors

_LEFT, _TOP, _RIGHT, _BOTTOM = range(4)
_Table = dict[Vector, Terms]


class _NotPathsError(Exception):
    """The network is of another kind."""


def _require(condition: object) -> None:
    if not condition:
        raise _NotPathsError


class Paths(NamedTuple):
    """A network as a ``lattice``, with the number in its field of each pair's variable."""

    lattice: Lattice
    variables: list[int]


def _rows(vertices: Sequence[Node]) -> list[list[Node]]:
    """The vertices as a rectangle, from the top left."""
    by_leg = [{node.edges[leg]: node for node in vertices} for leg in range(4)]
    _require(all(len(nodes) == len(vertices) for nodes in by_leg))
    _require({*by_leg[_LEFT], *by_leg[_RIGHT]}.isdisjoint({*by_leg[_TOP], *by_leg[_BOTTOM]}))

    def line(first: Node, entering: int, leaving: int) -> list[Node]:
        _require(first.edges[entering] not in by_leg[leaving])
        nodes = [first]
        while following := by_leg[entering].get(nodes[-1].edges[leaving]):
            nodes.append(following)
        return nodes

    corners = [n for n in vertices if n.edges[_LEFT] not in by_leg[_RIGHT] and n.edges[_TOP] not in by_leg[_BOTTOM]]
    _require(len(corners) == 1)
    rows = [line(first, _LEFT, _RIGHT) for first in line(corners[0], _TOP, _BOTTOM)]
    _require(all(len(row) * len(rows) == len(vertices) for row in rows))
    _require([line(first, _TOP, _BOTTOM) for first in rows[0]] == list(map(list, zip(*rows, strict=True))))
    return rows


class _Pair:
    """The weights of a pair of rows and its U-turn, on numbered spins, and the ``variables`` in them."""

    def __init__(self, upper: Tensor, lower: Tensor, turn: Tensor, number: Callable[[Label], int]) -> None:
        self.variables: set[int] = set()
        self._number, self._terms = number, OnceForEach(self._terms_of)
        self.tables = list(map(self._table, (upper, lower, turn)))

    def _terms_of(self, weight: RationalFunction) -> Terms:
        _require(weight.denominator().number_of_terms() == 1)
        ((shift, scale),), above = terms_of(weight.denominator()).items(), terms_of(weight.numerator())
        self.variables.update(k for exponents in (shift, *above) for k, e in enumerate(exponents) if e)
        _require(len(self.variables) <= 1 and all(c / scale in ZZ for c in above.values()))
        return {sum(exponents) - sum(shift): int(c / scale) for exponents, c in sorted(above.items())}

    def _table(self, tensor: Tensor) -> _Table:
        firsts = [None] if tensor.leading is None else tensor.legs[tensor.leading]
        entries = (entry for first in firsts for entry in tensor.with_leading(first).items())
        return {tuple(map(self._number, key)): self._terms(weight) for key, weight in entries}


def _path_weights(colors: int, upper: _Table, lower: _Table, turn: _Table) -> PathWeights:
    """A U-turn with a foot may see only whether that is empty."""
    _require(all(conserves_colors(key, False) for key in upper) and all(conserves_colors(key, True) for key in lower))
    if all(len(key) == 2 for key in turn):
        return PathWeights(colors, upper, lower, {(*key, 0): terms for key, terms in turn.items()})
    empty, *others = ({(*key[:2], 0): terms for key, terms in turn.items() if key[2] == k} for k in range(colors + 1))
    _require(all(other == others[0] for other in others))
    cases = ((is_empty, is_tight) for is_empty in (False, True) for is_tight in (False, True))
    return PathWeights(colors, upper, lower, corners={case: empty if case[0] else others[0] for case in cases})


def _recognized(network: Network) -> Paths:
    """Find the rectangle, then its boundary, then its weights."""
    turns = {node.edges[0]: node for node in network.nodes if len(node.edges) in (2, 3)}
    vertices = [node for node in network.nodes if len(node.edges) == 4]
    field = network.nodes[0].tensor.field
    _require(vertices and len(turns) + len(vertices) == len(network.nodes) and not network.open)
    _require(field.base_ring() is QQ and field.ngens() == len(turns))
    rows = _rows(vertices)
    _require(len(rows) == 2 * len(turns) and all(node.tensor is row[0].tensor for row in rows for node in row))

    sides = [n.edges[_TOP] for n in rows[0]], [n.edges[_BOTTOM] for n in rows[-1]], [r[0].edges[_LEFT] for r in rows]
    _require(set(network.allowed) == {edge for side in sides for edge in side})
    _require(all(len(spins) == 1 for spins in network.allowed.values()))
    empty = next(iter(network.allowed[sides[1][0]]))
    numbers = {spin: k for k, spin in enumerate(dict.fromkeys([empty, *vertices[0].tensor.legs[_LEFT]]))}

    def number(spin: Label) -> int:
        _require(spin in numbers)
        return numbers[spin]

    top, bottom, left = ([number(*network.allowed[edge]) for edge in side] for side in sides)
    cut = tuple((len(top) - 1 - k, color) for k, color in enumerate(top) if color)
    _require(top[0] and len(cut) == len(turns) and not any(bottom + left[::2]) and all(left[1::2]))

    pairs = []
    for upper, lower in zip(rows[::2], rows[1::2], strict=True):
        ends = upper[-1].edges[_RIGHT], lower[-1].edges[_RIGHT], lower[-1].edges[_BOTTOM]
        _require(ends[0] in turns and turns[ends[0]].edges in (ends, ends[:2]))
        _require(all(leg.cardinality() is not infinity for row in (upper, lower) for leg in row[0].tensor.legs))
        pairs.append(_Pair(upper[0].tensor, lower[0].tensor, turns[ends[0]].tensor, number))
    variables = [k for pair in pairs for k in pair.variables]
    _require(len(set(variables)) == len(pairs) and all(pair.tables == pairs[0].tables for pair in pairs))
    weights = _path_weights(len(numbers) - 1, *pairs[0].tables)
    _require(weights.interlacing)
    return Paths(Lattice(weights, cut, tuple(left[1::2])), variables)


def as_paths(network: Network) -> Paths | None:
    """Return a ``network`` in the form that the kernel of paths takes, or ``None`` if it has none."""
    try:
        return _recognized(network)
    except _NotPathsError:
        return None
