r"""
States

Rows are numbered from 1 at the top and columns from 0 at the right; a U-turn counts as column `-1` of
its upper row. A spin is `0` (empty), `i` for the colour `c_i` or `-i` for its bar. In an uncoloured
model it is `0` or `1`.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import product
from math import prod
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ..algebra import read_weight
from ..algebra.fields import common_field, field, move, variable_order
from ..diagrams import SpinArray
from ..drawing import numbered_spin, signed_spin, state_picture
from ..drawing.picture import Picture
from ..lattice.heights import WithHeights
from ..lattice.vertex_state import OnGrid, StateSpins
from ..roots.cartan import Cartan
from ..rules.patterns import Rows
from ..support.aliases import Laurent, RationalFunction, Reduced, RingElement, SageParent, SageWeight, Vector, WeylLike
from ..support.arguments import flag, halve
from ..support.polynomials import from_terms
from ..tableaux.crystal import CrystalElement, PatternCrystal
from ..tableaux.element import ValueElement
from ..transfer import U_TURN, Route, split_turn, turns_between
from ._grid import DenseState, RowAndColumn
from ._no_crystal import NO_CRYSTAL
from ._psi import lies_on, pattern_of_route

if TYPE_CHECKING:
    from .colored import UTurnModel


def _in_order(spins: Vector) -> Vector:
    """The spins with their colours numbered 1, 2, ... from the least."""
    used = sorted({0, *spins})
    return tuple(map(used.index, spins))


class UTurnState(OnGrid, WithHeights, ValueElement):
    r"""
    A state of a U-turn model.

    An unmarked state of type B stands for all its :meth:`markings`; its pattern and tableau are those
    of the first.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: state = UTurnModel('C2', [2, 1], 's1*s2')[1]; state
            1     :     2     :
         ...+==1=====1==+==1==+.....+
            :     :     2     1     :
         2=====2=====2==+==1==+.....+
            :     :     1     :
         ...+.....+.....+==1=====1==+
            :     :     :     :     |
        -1====-1====-1====-1====-1==+
            :     :     :     :
        sage: state.boltzmann_weight(), state.to_tableau()
        (z1*z2, [[2, 1], [-1]])
    """

    parent: Callable[[], SageParent]

    def __reduce__(self) -> Reduced:
        return self.parent(), tuple(self.spins())

    @property
    def _route(self) -> Route:
        return self._value

    def _spin_array(self) -> SpinArray:
        return self.parent().weighed().spin_array(self.spins()[:2])

    def _grid(self) -> DenseState:
        return DenseState.of_route(self._route)

    def _mark_options(self) -> list[list[int]]:
        """For each U-turn, which of unmarked (0) and marked (1) it can be."""
        (cuts, marks), model = self._route, self.parent()
        levels = range(1, len(cuts) // 3 + 1)
        if model.setup().marked:
            return [[1 if i in marks else 0] for i in levels]
        weights, options = model.lattice(marked=True).weights, []
        for around in (cuts[3 * i - 3 : 3 * i + 1] for i in levels):
            top, bottom = split_turn(around[1])[1], split_turn(around[2])[1]
            options.append([mark for mark in (0, 1) if (top, bottom, mark) in turns_between(weights, around)])
        return options

    def _pattern(self) -> Rows:
        """Ψ of the first marking. With a user's weights the paths need not interlace, nor with signs be tight."""
        model, cuts = self.parent(), self._route[0]
        marks = tuple(i for i, options in enumerate(self._mark_options(), 1) if options[0])
        shape, colored = model.setup().shape, bool(model.setup().kind)
        if model.setup().tables is None and not model.setup().signed:
            return pattern_of_route(shape, (cuts, marks), colored)
        with suppress(ValueError, IndexError):
            rows = pattern_of_route(shape, (cuts, marks), colored)
            self._rules().read_pattern(shape, [[halve(part) for part in row] for row in rows])
            if not shape.cartan.has_corners or lies_on(shape, (cuts, marks), rows, colored):
                return rows
        if model.setup().signed:
            raise ValueError("this state of the signed model is none of the positive model, so it has no pattern")
        raise ValueError("with these weights the paths of the state do not form a Proctor pattern")

    def check(self) -> None:
        r"""
        Raise an error if a vertex, a U-turn or the boundary is not admissible.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [2, 1], 'w0')[0].check()
        """
        self.parent()(*self.spins())

    def spins(self) -> StateSpins:
        r"""
        Return the spins on all edges, and the marks.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B1', [1], [1], marked=True)[1].spins()
            StateSpins(vertical=[[1, 0], [0, 1], [0, 0]], horizontal=[[0, 1, 0], [1, 1, 0]], marks=[1])
        """
        grid, name = self._grid(), self.parent().lattice().weights.spins.name
        vertical, horizontal = ([list(map(name, row)) for row in edges] for edges in (grid.vertical, grid.horizontal))
        return StateSpins(vertical, horizontal, list(grid.marks))

    def marks(self) -> list[int]:
        r"""
        Return the marked U-turns, numbered from 1 at the top.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: [state.marks() for state in UncoloredUTurnModel('B1', [1], marked=True)]
            [[], [], [1]]
        """
        return list(self._route[1])

    def markings(self) -> "list[UTurnState]":
        r"""
        Return the marked states whose weights sum to that of this state.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: state = UTurnModel('B1', [1], [1])[0]
            sage: state.boltzmann_weight(), [marked.boltzmann_weight() for marked in state.markings()]
            (1 + z1^-1, [z1^-1, 1])
        """
        model, cuts = self.parent().with_marks(), self._route[0]
        choices = product(*self._mark_options())
        return [
            model.element_class(model, (cuts, tuple(i for i, mark in enumerate(marks, 1) if mark))) for marks in choices
        ]

    def vertices(self) -> list[list[str]]:
        r"""
        Return the names of the vertices, row by row from the top left.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [1], [])[0].vertices()
            [['c1', 'b2', 'a2†'],
             ['b2', 'b2', 'a2†'],
             ['a1', 'a1', 'c1'],
             ['b2', 'b2', 'b2']]
        """
        grid, table = self._grid(), self.parent().weight_tables()[0]
        rows = [list(grid.vertices(row)) for row in range(1, len(grid.vertical))]
        names = {key: table.vertex_name(key) or str(_in_order(key)) for key in set().union(*rows)}
        return [[names[key] for key in row] for row in rows]

    def u_turns(self) -> list[str]:
        r"""
        Return the names of the U-turns from the top; one that the paper lacks is named by its spins.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], [2])[0].u_turns()
            ['k2', 'k1']
        """
        table, edges = self.parent().weight_tables()[2], self.spins().horizontal
        ends = ((upper[-1], lower[-1]) for upper, lower in zip(edges[::2], edges[1::2], strict=True))
        return [table.vertex_name(spins) or str(spins) for spins in ends]

    def paths(self) -> dict[int, list[RowAndColumn]]:
        r"""
        Return for each `i` the (row, column) of the vertices on the path that enters `i`-th from the left.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [1], [1])[0].paths()
            {1: [(1, 2), (1, 1), (2, 1), (3, 1), (3, 0), (3, -1), (4, 0), (4, 1), (4, 2)],
             2: [(1, 0), (1, -1), (2, 0), (2, 1), (2, 2)]}
        """
        grid = self._grid()
        return {i: grid.path(column) for i, (column, _) in enumerate(self._route[0][0], 1)}

    def crossings(self) -> list[RowAndColumn]:
        r"""
        Return the (row, column) of each vertex `a_2^\dagger` and each U-turn `k_2`.

        In types B and C a state of an atom model has `\ell(w_0 w)` of them.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], [1])[0].crossings()
            [(1, -1), (2, 2), (3, -1)]
        """
        places = [(2 * i + 1, U_TURN) for i, name in enumerate(self.u_turns()) if name == "k2"]
        for row, names in enumerate(self.vertices(), 1):
            places += [(row, column) for column, name in enumerate(reversed(names)) if name == "a2†"]
        return sorted(places)

    def _tallies(self) -> list[int]:
        """For each pair of rows, how often each weight occurs in it."""
        grid, weights, tallies = self._grid(), self.parent().lattice().weights, []
        for i in range(1, len(grid.vertical) // 2 + 1):
            tally = turns_between(weights, self._route[0][3 * i - 3 : 3 * i + 1])[grid.turn(i)]
            for row, table in zip((2 * i - 1, 2 * i), weights.rows, strict=True):
                vertices: Counter[Vector] = Counter(grid.vertices(row))
                tally += sum(times * table[key] for key, times in vertices.items())
            tallies.append(tally)
        return tallies

    def _terms(self) -> dict[Vector, RingElement]:
        """The terms of the Boltzmann weight. Each pair of rows gives a polynomial in its own variable."""
        factors = [self.parent().lattice().weights.terms(tally).items() for tally in self._tallies()]
        return {tuple(e for e, _ in terms): prod(c for _, c in terms) for terms in product(*factors)}

    def local_weights(self) -> list[RationalFunction]:
        r"""
        Return the weights of the vertices and U-turns, but for those that are 1. Their product is the Boltzmann weight.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B1', [1], [1])[0].local_weights()
            [z1, (z1 + 1)/z1^2]
        """
        weights = self.parent().lattice().weights
        found = [
            read_weight(sum(c * z**e for e, c in terms.items())).value
            for z, tally in zip(weights.ring.gens(), self._tallies(), strict=True)
            for terms, times in weights.powers(tally)
            for _ in range(times)
        ]
        common = common_field(found)
        ordered = field(tuple(sorted(common.variable_names(), key=variable_order)), common.base_ring())
        return [move(weight, ordered) for weight in found]

    def boltzmann_weight(self, flat: bool | None = None) -> Laurent:
        r"""
        Return the product of the weights of all vertices and U-turns.

        ``flat`` is as for :meth:`.LatticeModel.partition_function`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [3, 1], [])[0].boltzmann_weight()
            z1^4*z2
        """
        model = self.parent()
        return model._in_ring(from_terms(model.polynomial_ring(False), self._terms()), flat)

    def weight(self) -> SageWeight:
        r"""
        Return the weight `\mu` of the pattern; the paper's Boltzmann weight is `z^{\rho + \mu}`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [3, 1], [2])[0].weight()
            (3, -1)
        """
        if any(len(options) > 1 for options in self._mark_options()):
            raise ValueError("this unmarked state has several weights: use its markings() or boltzmann_weight()")
        return super().weight()

    def picture(
        self,
        rows: bool = True,
        columns: bool = True,
        spins: bool | None = None,
        parameters: bool = False,
        bare: bool | None = None,
    ) -> Picture:
        r"""
        Return the picture of the state.

        INPUT:

        - ``rows`` -- whether to name each row `\Gamma_i` or `\Delta_i`
        - ``columns`` -- whether to number the columns
        - ``spins`` -- whether to write its colour on each edge of a path; by default, if the state has colours
        - ``parameters`` -- whether to write its spectral parameter at each vertex
        - ``bare`` -- whether to draw only the paths, with no grid or label; by default, above 300 vertices. Text art
          is never bare.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: unicode_art(UTurnModel('B1', [1], [1], marked=True)[1].picture(columns=False))
                    1     │
            Γ1   ───┗━━1━━┓─────┐
                    │     1     *
            Δ1   1━━━━━1━━┛─────┘
                    │     │
        """
        look = signed_spin if self.parent().setup().kind else numbered_spin
        vertical, horizontal, marks = self.spins()
        labels = {"rows": rows, "columns": columns, "parameters": parameters}
        labels |= {name: value for name, value in (("spins", spins), ("bare", bare)) if value is not None}
        down, across = ([[look(spin) for spin in row] for row in table] for table in (vertical, horizontal))
        return state_picture(down, across, marks, **{name: flag(value, name) for name, value in labels.items()})


class ColoredState(UTurnState):
    r"""
    A state of an atom or a character model.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: UTurnModel('C2', [2, 1], 's1*s2', 'character')[0].number_of_crossings()
        2
    """

    def number_of_crossings(self) -> Integer:
        r"""
        Return the number of :meth:`~UTurnState.crossings`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: {state.number_of_crossings() for state in UTurnModel('C2', [2, 1], 's2*s1*s2')}
            {1}
        """
        return Integer(len(self.crossings()))

    def _require_recoloring(self) -> "UTurnModel":
        model = self.parent()
        if model.setup().tables is not None or model.setup().signed:
            raise ValueError("the bijection between atom and character states needs the paper's weights, without signs")
        if model.setup().shape.spin and model.with_marks() is not model:
            raise ValueError("for spin weights the bijection is between marked states: use marked=True")
        return model

    @combinatorial_map(name="to state of an atom model")
    def to_atom_state(self) -> UTurnState:
        r"""
        Return the state of an atom model that has the same paths, marks and weight.

        This maps the character model of `w` bijectively onto the atom models of all `y \leq w`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: [state.to_atom_state().parent().w() for state in UTurnModel('C2', [2, 1], 's2*s1', 'character')]
            [1, s2, s1, s2*s1, s2*s1]
        """
        model, state = self._require_recoloring(), self.to_state()
        unmarked = state.parent().with_marks(False)
        return state if model.setup().marked else unmarked.element_class(unmarked, (state._route[0], ()))

    def to_character_state(self, w: WeylLike) -> UTurnState:
        r"""
        Return the state of the character model of ``w`` that has the same paths, marks and weight.

        This inverts :meth:`to_atom_state`. The key of the state must be at most ``w``.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: state = UTurnModel('C2', [2, 1], 's1')[0]
            sage: state.to_character_state('s2*s1').to_atom_state() == state
            True
            sage: state.to_character_state('s2')
            Traceback (most recent call last):
            ...
            ValueError: no state has this pattern in Character model of type C2 and shape [2, 1] for w = s2
        """
        return self._require_recoloring()._changed(kind="character").with_w(w)(self)


class UncoloredState(CrystalElement, UTurnState):
    r"""
    A state of an uncoloured model.

    EXAMPLES::

        sage: from sage_uturn import UncoloredUTurnModel
        sage: state = UncoloredUTurnModel('C2', [2, 1]).highest_weight_vector()
        sage: state.f(2).boltzmann_weight()
        z1^3*z2^-1
    """

    def _cartan(self) -> Cartan:
        if not isinstance(self.parent(), PatternCrystal):
            raise ValueError(NO_CRYSTAL)
        return super()._cartan()
