"""All left boundaries in one pass."""

from collections import defaultdict
from typing import NamedTuple

from ..lattice.vertex_model import VertexModel
from ..roots.cartan import Cartan, Word, shortest_first
from ..roots.demazure import KINDS
from ..roots.shapes import Shape
from ..support.aliases import Laurent, RingElement, Unchecked, Vector
from ..support.arguments import one_of
from ..support.limits import require_within
from ..support.polynomials import from_arrays, is_zero
from ..transfer import build_graph, monomials, totals_by_tags
from ._setup import Setup
from ._tables import Tables


def word_of_boundary(cartan: Cartan, colors: Vector) -> Word:
    r"""
    Return the word of the w, in the type ``cartan``, whose left boundary has these ``colors``.

    The boundary is w(-1, ..., -n). Writing n + 1 - i for the colour -i, and its negative for i, makes it w of
    a regular dominant weight.

    EXAMPLES::

        sage: from sage_uturn.uturn.all_boundaries import word_of_boundary
        sage: from sage_uturn.roots.cartan import TypeC
        sage: word_of_boundary(TypeC(2), (2, -1))
        (1, 2)
    """
    top = cartan.rank + 1
    return cartan.straighten((top + color if color < 0 else color - top) for color in colors)[1]


class BoundarySums(NamedTuple):
    r"""
    The non-zero partition functions ``by_word``, the shortest first, and the names of the user's ``own_tables``.

    EXAMPLES::

        sage: from sage_uturn.uturn.all_boundaries import BoundarySums
        sage: BoundarySums({}, ['gamma']).own_tables
        ['gamma']
    """

    by_word: dict[Word, Laurent]
    own_tables: list[str]


def sum_all_boundaries(shape: Shape, kind: str, progress: bool = False, **tables: Unchecked) -> BoundarySums:
    r"""
    Return the partition functions of the coloured models of one ``shape`` and ``kind``, for every w.

    The left boundary is left free, and the terms of the sum are sorted by the colours that leave there.
    ``tables`` are the user's own, and ``progress`` shows a bar.

    EXAMPLES::

        sage: from sage_uturn.uturn.all_boundaries import sum_all_boundaries
        sage: from sage_uturn.roots.cartan import TypeC
        sage: from sage_uturn.roots.shapes import Shape
        sage: sum_all_boundaries(Shape(TypeC(1), (2,)), 'atom').by_word
        {(): z1, (1,): z1^-1}
    """
    setup = Setup(shape, None, one_of(KINDS, kind, "kind")).with_tables(**tables)
    cartan, lattice = setup.shape.cartan, setup.lattice()
    if setup.tables is None:
        fewest = setup.shape.fewest_terms(cartan.long_word())
        if setup.kind == "character":
            fewest = max(fewest, cartan.group_order())
        require_within("terms", fewest, "the partition functions have at least {} terms")
    terms = monomials(build_graph(lattice, progress), lattice.weights, progress=progress)
    lines = defaultdict(list)
    for line, exits in enumerate(terms.exits.tolist()):
        lines[tuple(map(lattice.weights.spins.name, exits))].append(line)
    sums = {
        word_of_boundary(cartan, colors): from_arrays(
            lattice.weights.ring, terms.exponents[chosen], [terms.coefficients[line] for line in chosen]
        )
        for colors, chosen in lines.items()
        if len(set(map(abs, colors))) == cartan.rank
        and cartan.can_negate(len([color for color in colors if color > 0]))
    }
    own = [name for name in Tables._fields if name not in setup.default_tables()]
    return BoundarySums({word: sums[word] for word in shortest_first(sums) if not is_zero(sums[word])}, own)


def sum_free_left_side(model: VertexModel, cartan: Cartan, progress: bool = False) -> dict[Word, RingElement]:
    r"""
    Return the non-zero partition functions by the words of the type ``cartan``, the shortest first.

    The ``model`` has U-turns, and sums over the left ends of its lower rows. ``progress`` shows a bar.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: from sage_uturn.uturn.all_boundaries import sum_free_left_side
        sage: from sage_uturn.roots.cartan import TypeC
        sage: sum_free_left_side(UTurnModel('C1', [1], []).with_boundary(left=[0, None]), TypeC(1))
        {(): z1, (1,): z1^-1}
    """
    grid = model.weighed()
    steps, spins = grid.planner.steps(progress), list(grid.description.horizontal)
    if model.is_empty():
        return {}
    tags = {
        k: [spins.index(left) for left, *_ in steps[k].moves]
        for k, place in enumerate(grid.order)
        if place.column == 0 and place.row % 2 == 1
    }
    sums = {}
    for key, Z in totals_by_tags(grid.flat_ring, steps, grid.planner.weights(), tags, progress).items():
        colors = tuple(spins[tag] for tag in key)
        if set(map(abs, colors)) == set(range(1, cartan.rank + 1)):  # A user's table may change a colour.
            sums[word_of_boundary(cartan, colors)] = Z
    return {word: sums[word] for word in shortest_first(sums)}
