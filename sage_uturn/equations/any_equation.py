r"""
The equation of any two diagrams
"""

from collections.abc import Mapping, Sequence

from ..algebra.fields import generator
from ..diagrams import Arrangement, WeighedNodes, spins_within
from ..diagrams.vertex_diagram import VertexDiagram
from ..drawing.picture import Picture
from ..support.aliases import Entries, IntegerLike, Key, Label
from ..support.arguments import at_least, flag, require_instance
from ..support.identity import distinct
from ..support.messages import counted, listed
from ..transfer import Edge, Network, sums_by_dictionary
from ..vertex import Colors
from ..vertex.k_matrix import KMatrix
from ..vertex.spins import OrderedSpins, SpinSet
from ..vertex.table import WeightTable
from ._comparison import Side, compare
from ._defaults import USUAL_PATHS, plain_spins, u_turn_spins
from .every._local import for_all, is_all, provable
from .every.proof import Proof
from .result import CheckResult, Coverage


class _AnyDiagram:
    """One side of the equation, whose ends are within some bounds."""

    def __init__(self, arrangement: Arrangement, weighed: WeighedNodes, bounds: Mapping[Edge, list[Label]]) -> None:
        self._arrangement, self._weighed, self._bounds, self.field = arrangement, weighed, bounds, weighed.field

    def spins_of(self, edge: Edge) -> SpinSet:
        return self._weighed.sets[edge]

    def place(self, boundary: Key) -> tuple[int, tuple[object, ...]]:
        """The boundaries with the fewest paths come first."""
        sets = list(zip(map(self.spins_of, self._bounds), boundary, strict=True))
        return sum(len(S.paths(spin)) for S, spin in sets), tuple(S.position(spin) for S, spin in sets)

    def wiring(self) -> list[tuple[WeightTable, Sequence[Edge]]]:
        return [(node.table(), node.edges) for node in self._arrangement.nodes]

    def network(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Network:
        return self._weighed.network(kept, {**self._bounds, **{edge: [spin] for edge, spin in fixed.items()}})

    def values(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Entries:
        return sums_by_dictionary(self.network(kept, fixed))

    def pictures(self, fixed: Mapping[Edge, Label]) -> list[Picture]:
        return self._weighed.terms(self._arrangement.sketch, fixed)


def _usual_spins(sides: Sequence[Arrangement], colors: IntegerLike) -> tuple[SpinSet, bool]:
    """The spins of the tables that have none of their own, and whether these are colours with their bars."""
    tables = distinct(node.table() for side in sides for node in side.nodes)
    given = list(dict.fromkeys(side.spins for side in sides if side.spins))
    if len(given) > 1:
        raise ValueError(f"the two diagrams were given different spins: '{given[0]}' and '{given[1]}'")
    if own := given + [table.spin_sets()[0] for table in tables if table.spin_sets()]:
        if colors is not None:
            raise ValueError(f"these diagrams have their own {str(own[0]).lower()}, so leave the number of colours out")
        return own[0], False
    turns = [K for K in tables if isinstance(K, KMatrix)]
    others = [table for table in tables if not isinstance(table, KMatrix)]
    found: list[Colors] = [spins for K in turns if (spins := u_turn_spins(K, others, colors, None)).barred]
    if found:
        return OrderedSpins(max(found, key=lambda spins: spins.colors)), True
    return OrderedSpins(plain_spins(colors, tables).horizontal), False


def _in_one_field(sides: Sequence[Arrangement], usual: SpinSet) -> list[WeighedNodes]:
    alone = [side.weighed(usual, {}) for side in sides]
    variables = [generator(side.field, name) for side in alone for name in side.names]
    return [side.weighed(usual, {}, more=[*variables, *(own.field.one() for own in alone)]) for side in sides]


def _common_ends(first: VertexDiagram, second: VertexDiagram) -> list[Edge]:
    for ours, theirs, which in ((first, second, "first"), (second, first, "second")):
        if lone := [end for end in ours.ends() if end not in theirs.arrangement().facing]:
            raise ValueError(f"only the {which} diagram has the end {lone[0]!r}; ends with one name correspond")
    return first.ends()


@provable
def check_equation(
    D1: VertexDiagram, D2: VertexDiagram, colors: IntegerLike = None, paths: IntegerLike = None, scaled: bool = False
) -> CheckResult | Proof:
    r"""
    Check that two diagrams have the same value at every boundary. Ends with the same name correspond.

    INPUT:

    - ``D1``, ``D2`` -- two :class:`.VertexDiagram` with the same ends
    - ``colors`` -- the number of colours of the tables without spins of their own, by default as in
      :func:`.check_yang_baxter`. If a K-matrix has bars, each colour has its bar too. With ``'all'`` the result is a
      :class:`.Proof`.
    - ``paths`` -- the most paths on an end; 3 by default where an end has infinitely many spins. The inner edges are
      not bounded.
    - ``scaled`` -- whether the first may be any non-zero multiple of the second. That is then the result's ``factor``.

    OUTPUT:

    A :class:`.CheckResult`, whose boundaries list the spins in the order of ``D1.ends()``. For its ``conditions``, the
    variables in the spectral parameters of the nodes are spectral.

    EXAMPLES:

    An R-matrix passes through three columns::

        sage: from sage_uturn import LMatrix, RMatrix, Row, VertexDiagram, check_equation
        sage: def sides(R, L):
        ....:     D, E = (VertexDiagram.grid([Row(L, z=z) for z in rows], 3) for rows in ('xy', 'yx'))
        ....:     return D.attach(R, D.left, z_i='x', z_j='y'), E.attach(R, E.right, z_i='x', z_j='y')
        sage: check_equation(*sides(RMatrix.gamma_gamma(), LMatrix.gamma()))
        Equation holds
          on 3 colours
        sage: result = check_equation(*sides(RMatrix.gamma_gamma(), LMatrix.gamma().replace({'0d0d': 't'}, 't')))
        sage: bool(result), result.conditions().gens()
        (False, [t])
    """
    require_instance(VertexDiagram, D1, D2)
    if is_all(colors):
        return for_all(check_equation, D1=D1, D2=D2, paths=paths, scaled=scaled)
    ends, arrangements, scaled = _common_ends(D1, D2), (D1.arrangement(), D2.arrangement()), flag(scaled, "scaled")
    usual, barred = _usual_spins(arrangements, colors)
    first, second = _in_one_field(arrangements, usual)
    for end in ends:
        if first.sets[end] != second.sets[end]:
            raise ValueError(f"the spins of the end {end!r} differ: '{first.sets[end]}' and '{second.sets[end]}'")
    most = USUAL_PATHS if paths is None else at_least(1, paths, "paths")
    limits = {end: None if paths is None and first.sets[end].is_finite() else most for end in ends}
    bounds = {end: spins_within(first.sets[end], limit, end) for end, limit in limits.items()}
    found = {
        color for S in set(first.sets.values()) | set(second.sets.values()) for s in S.up_to(1) for color in S.paths(s)
    }
    coverage = Coverage(len(found) // (2 if barred else 1), barred)
    if any(limits.values()):
        coverage = coverage.noting(f"with up to {counted(most, 'path')} on an end")
    left, right = (Side(_AnyDiagram(*side, bounds), ends) for side in zip(arrangements, (first, second), strict=True))
    result = compare("Equation", left, right, coverage, scaled, spectral=first.spectral_parameters(second))
    if result.failures and ends:
        result.coverage = coverage.noting(f"where the boundary lists the ends {listed(list(map(str, ends)))}")
    return result
