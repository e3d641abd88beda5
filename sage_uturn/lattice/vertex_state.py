r"""
States of any grid

Everything is listed from the top and from the left.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..algebra.values import Values
from ..diagrams import SIDES
from ..diagrams.parts import Column, Row, UTurn
from ..drawing import Text, formula, grid_picture
from ..drawing.picture import Picture
from ..support.aliases import Key, Reduced
from ..support.arguments import flag
from .any_state import State

if TYPE_CHECKING:
    from .vertex_model import VertexModel


def _labels(parts: Sequence[Row | Column], values: Values, numbers: Sequence[int]) -> list[Text]:
    """Rows or columns are known by a parameter that all of them give, z if possible, or else by their numbers."""
    given = [part.given.then(values).only(part.given).in_sage() for part in parts]
    for name in ("z", *given[0]) if given else ():
        if all(name in own for own in given):
            return [formula(own[name]) for own in given]
    return list(map(formula, numbers))


class StateSpins(NamedTuple):
    r"""
    The spins of a state, each row from left to right. Calling the model on them gives the state.

    ``vertical`` has the rows of vertical edges, from the top boundary on, and ``horizontal`` the rows of
    horizontal ones. ``marks`` lists the marked U-turns, from 1.

    EXAMPLES::

        sage: from sage_uturn import StateSpins, UTurnModel
        sage: spins = StateSpins([[1, 0], [0, 0], [0, 0]], [[0, 1, 1], [-1, -1, -1]], [])
        sage: UTurnModel('C1', [1], [])(spins).boltzmann_weight()
        z1
    """

    vertical: list[list[int]]
    horizontal: list[list[int]]
    marks: list[int]


class OnGrid:
    r"""
    What the state of any model tells of its spins.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: from sage_uturn.lattice.vertex_state import OnGrid
        sage: isinstance(UTurnModel('C1', [1], 's1')[0], OnGrid)
        True
    """

    parent: Callable[[], "VertexModel"]
    spins: Callable[..., StateSpins]
    picture: Callable[..., Picture]

    def vertex_spins(self) -> list[list[Key]]:
        r"""
        Return the spins (left, top, right, bottom) of each vertex, row by row.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C1', [1], 's1')[0].vertex_spins()
            [[(0, 1, 1, 0), (1, 0, 0, 1)], [(1, 0, 1, 0), (1, 1, 0, 0)]]
        """
        vertical, horizontal, _ = self.spins()
        rows = zip(horizontal, vertical, vertical[1:], strict=False)
        return [list(zip(across, above, across[1:], below, strict=False)) for across, above, below in rows]

    def u_turn_spins(self) -> list[Key]:
        r"""
        Return the two spins of each U-turn: of those on the right, and then on the left, the bottom and the top.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], 's1*s2')[1].u_turn_spins()
            [(0, 0), (1, -1)]
        """
        grid, filling = self.parent().weighed(), self.spins()[:2]
        return [grid.spins_at(filling, place)[:2] for place, node in grid.outer.items() if isinstance(node, UTurn)]

    def _repr_(self) -> str:
        return "\n".join(self.picture(rows=False, columns=False)._ascii_art_())

    def pp(self) -> None:
        r"""
        Print the grid with the labels of its rows and columns.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(2)[0].pp()
                   y1    y2
                    1     1
            z1   ...|.....+==1
                    1     :
            z2   ...+==1=====1
                    :     :
        """
        print(self.picture(bare=False)._ascii_art_())


class VertexState(OnGrid, State):
    r"""
    A state of a :class:`.VertexModel`. Call the model to make one.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row, VertexModel
        sage: M = VertexModel([Row(LMatrix.gamma(), z=z) for z in ('z1', 'z2')], [2, 0, 1], right=[1, 2])
        sage: state = M[0]; state
           2     :     1
        ...+==2==+.....+==1
           :     2     :
        ...+.....+==2=====2
           :     :     :
        sage: state.boltzmann_weight()
        z1*z2
    """

    def _repr_(self) -> str:
        return self._summary() or super()._repr_()

    def __reduce__(self) -> Reduced:
        return self.parent(), tuple(self.spins())[:2]

    def spins(self) -> StateSpins:
        r"""
        Return the spins on all edges. Calling the model on them gives the state.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(1)[0].spins()
            StateSpins(vertical=[[1], [0]], horizontal=[[0, 1]], marks=[])
        """
        vertical, horizontal = self._route
        return StateSpins(list(map(list, vertical)), list(map(list, horizontal)), [])

    vertices, u_turns = OnGrid.vertex_spins, OnGrid.u_turn_spins

    def picture(
        self, rows: bool = True, columns: bool = True, spins: bool | None = None, bare: bool | None = None
    ) -> Picture:
        r"""
        Return the picture of the state. Several paths on one edge are drawn side by side.

        INPUT:

        - ``rows``, ``columns`` -- whether to label them, by a parameter that each gives, or else by their numbers
        - ``spins`` -- whether to write its spin on each edge that has a path; by default, unless each is 1
        - ``bare`` -- whether to draw only the paths, with no grid or label; by default, above 300 vertices. Text art
          is never bare.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: unicode_art(lattice_models.TBosons([1, 1])[0].picture(columns=False))
                      2     │
              z1   ───┃─────┼─────┐
                      2     │     │
            1/z1   1━━┫─────┼─────┘
                      1     │
              z2   ───┃─────┼─────┐
                      1     │     │
            1/z2   1━━┛─────┼─────┘
                      │     │
        """
        rows, columns = flag(rows, "rows"), flag(columns, "columns")
        spins, bare = (x if x is None else flag(x, name) for name, x in (("spins", spins), ("bare", bare)))
        if picture := self._bare_from_arrays(spins, bare):
            return picture
        grid, (vertical, horizontal) = self.parent().weighed(), self._route
        d = grid.description
        down = [list(map(grid.look, d.vertical, row)) for row in vertical]
        across = [[grid.look(d.horizontal, spin) for spin in row] for row in horizontal]
        beside = _labels(d.rows, d.values, range(1, len(d.rows) + 1)) if rows else []
        above = _labels(d.columns, d.values, self.parent()._column_numbers()) if columns else []
        return grid_picture(down, across, {side: d.turns(side) for side in SIDES}, beside, above, spins, bare)
