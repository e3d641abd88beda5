"""The entries of an operator on some columns, as the engine sums them."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...algebra import FlatRing
from ...support.aliases import Entries, Key, Label, Poly, RingElement
from ...support.limits import require_within
from ...support.polynomials import check_product, without_overflow
from ...transfer import Edge, ListedTensor, Network, Node, narrow_order, numerators_by_dictionary
from ...vertex.spins import OrderedSpins
from .._matrices import lexicographic_index
from ._stacks import Stack, Stacks

Cells = dict[Key, Poly]
_CELL_COST = 4  # An entry that shares its value takes about the room of this many transitions.


class Side(NamedTuple):
    """
    The top or the bottom: the ``spins`` that each column may have, and their number of ``paths`` if that is fixed.
    """

    spins: Sequence[Collection[Label]]
    paths: int | None = None


def _counter(operator: Stacks, spins: Collection[Label], paths: int) -> ListedTensor:
    """A tensor that adds the paths of one edge to their number so far."""
    counts, sizes = OrderedSpins(range(paths + 1)), {spin: len(operator.vertical.paths(spin)) for spin in spins}
    keys = [(k, spin, k + size) for k in counts for spin, size in sizes.items() if k + size <= paths]
    return ListedTensor(dict.fromkeys(keys, operator.field.one()), operator.field, (counts, operator.vertical, counts))


def _network(operator: Stacks, stack: Stack, top: Side, bottom: Side, columns: range) -> Network:
    """Some columns of a stack. Their top and bottom are open, and then any cut that is not an end of the stack."""
    height, field = len(stack.rows), operator.field
    nodes, allowed = list[Node](), dict[Edge, Collection[Label]]()
    kept: list[Edge] = [("v", i, j) for i in (0, height) for j in columns]

    def cut(j: int, weights: Entries) -> None:
        edges = tuple(("h", i, j) for i in range(height))
        if j in (0, len(operator.columns)):
            nodes.append(Node(ListedTensor(weights, field, [operator.across[row] for row in stack.rows]), edges))
        else:
            kept.extend(edges)

    cut(columns.start, stack.left)
    for j in columns:
        column = [
            Node(operator.vertex(row, j), (("h", i, j), ("v", i, j), ("h", i, j + 1), ("v", i + 1, j)))
            for i, row in enumerate(stack.rows)
        ]
        if not column:  # The top edge is the bottom one.
            straight = {(spin,): field.one() for spin in top.spins[j] if spin in bottom.spins[j]}
            column.append(Node(ListedTensor(straight, field, [operator.vertical]), (("v", 0, j),)))
        for name, side, i, place in (("bottom", bottom, height, len(column)), ("top", top, 0, 0)):
            allowed["v", i, j] = dict.fromkeys(side.spins[j])
            if side.paths is not None:
                edges = (name, j), ("v", i, j), (name, j + 1)
                column.insert(place, Node(_counter(operator, side.spins[j], side.paths), edges))
                allowed[name, 0], allowed[name, columns.stop] = {0: None}, {side.paths: None}
        nodes += column
    cut(columns.stop, stack.right)
    return Network(nodes, allowed, kept)


def one_entry(operator: Stacks, top: Key, bottom: Key) -> RingElement:
    """The value of an operator between some spins."""
    above, below = (Side([[spin] for spin in spins]) for spins in (top, bottom))
    parts = []
    for stack in operator.stacks[0]:
        network = _network(operator, stack, above, below, range(len(top)))._replace(open=())
        parts.append(
            numerators_by_dictionary(network._replace(nodes=[network.nodes[k] for k in narrow_order(network)]))
        )
    flat, sums = operator.in_ring(parts)
    return sums.get((), flat.ring.zero())


def _half(operator: Stacks, stack: Stack, side: Side, columns: range) -> tuple[dict[Key, dict[Poly, list[Key]]], Poly]:
    """For each inner cut and each value of some columns, the cells in which it stands; and the denominator."""
    sums, denominator = numerators_by_dictionary(_network(operator, stack, side, side, columns))
    index, n = lexicographic_index([list(side.spins[0])] * len(columns)), len(columns)
    cells: dict[Key, dict[Poly, list[Key]]] = defaultdict(lambda: defaultdict(list))
    for key, value in sums.items():
        cells[key[2 * n :]][value].append((index(key[:n]), index(key[n : 2 * n])))
    return cells, denominator


@without_overflow()
def _from_halves(operator: Stacks, stack: Stack, side: Side) -> tuple[Cells, Poly]:
    """A whole matrix is a sum of Kronecker products of its halves, which have few different values."""
    width = len(operator.columns)
    (left, first), (right, second) = (
        _half(operator, stack, side, r) for r in (range(width // 2), range(width // 2, width))
    )
    size = len(side.spins[0]) ** (width - width // 2)
    count = sum(sum(map(len, left[cut].values())) * sum(map(len, right[cut].values())) for cut in left)
    require_within("transitions", _CELL_COST * count, "the matrix takes the room of {} transitions")
    check_product(
        [d, *(value for values in half.values() for value in values)] for half, d in ((left, first), (right, second))
    )
    cells: Cells = {}
    for cut, values in left.items():
        found = {
            (i * size + k, j * size + m): value
            for a, outer in values.items()
            for b, inner in right[cut].items()
            for value in [a * b]
            for i, j in outer
            for k, m in inner
        }
        found.update({cell: found[cell] + cells[cell] for cell in found.keys() & cells.keys()})
        cells.update(found)
    return cells, first * second


def all_entries(
    operator: Stacks, sides: tuple[Side, Side], tops: Sequence[Key], bottoms: Sequence[Key]
) -> tuple[FlatRing, dict[Key, RingElement]]:
    """The ring of a matrix, and its non-zero entries by their places among the tops and the bottoms."""
    width, stacks = len(operator.columns), operator.stacks[0] if tops and bottoms else []
    if sides[0].paths is None and width > 1:
        return operator.in_ring([_from_halves(operator, stack, sides[0]) for stack in stacks])
    flat, sums = operator.in_ring(
        [numerators_by_dictionary(_network(operator, s, *sides, range(width))) for s in stacks]
    )
    rows, columns = ({key: k for k, key in enumerate(keys)} for keys in (tops, bottoms))
    return flat, {(rows[key[:width]], columns[key[width:]]): value for key, value in sums.items()}
