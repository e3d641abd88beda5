r"""
What all U-turn models share

The grid has the rows `\Gamma(z_1), \Delta(z_1^{-1}), \ldots, \Gamma(z_n), \Delta(z_n^{-1})` from the top,
and `\lambda_1 + n` columns. Path `i` enters at the top of column `\lambda_i + n - i`, and one path leaves at
the left of each `\Delta` row. Here the parts count without a sign, and rounded down.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import islice
from math import inf

from sage.misc.cachefunc import cached_method
from sage.structure.unique_representation import UniqueRepresentation

from ..algebra import has_symbols, in_one_field, read_exponents, read_named_point, read_point, symbolic_value
from ..algebra.fields import SPECTRAL, bare
from ..algebra.values import Values
from ..diagrams import Description, Grid, SpinArray
from ..lattice import Ranks
from ..lattice.states import StateSet
from ..lattice.vertex_model import VertexModel
from ..lattice.vertex_state import VertexState
from ..roots.cartan import TypeC, Word
from ..roots.shapes import Shape, parse_lattice_weight
from ..rules.patterns import Rows
from ..support.aliases import BoltzmannLike, Laurent, Ring, RingElement, SageCategory, Unchecked, Vector
from ..support.arguments import flag, is_sympy, one_of, sequence
from ..support.arrays import arrays_of, delivered
from ..support.limits import require_within
from ..support.polynomials import from_arrays, from_terms, without_overflow
from ..support.progress import with_progress
from ..support.signatures import with_keywords
from ..tableaux.family import ShapeParent
from ..transfer import (
    Graph,
    MoveWeights,
    Plan,
    Ranking,
    Step,
    all_transitions,
    build_graph,
    monomials,
    require_room,
    sum_long_rows,
    value_at,
)
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._grid import boundary_of, read_grid
from ._parameter_sums import gathered, sum_with_parameters
from ._psi import colorings
from ._setup import Setup
from ._tables import ModelLattice
from .state import UTurnState


class LatticeModel(VertexModel, ShapeParent):
    r"""
    A :class:`.VertexModel` on the paper's grid. Its paths are conserved, so it goes straight to the kernel of paths.

    Call it on the spins of a state, or on a pattern, a tableau or a state of another model.
    Creating a model costs nothing; its transfer matrices are built at first need and die with it.

    A subclass reads the user's arguments in ``__classcall__`` and makes a ``setup`` of them, which
    ``__init__`` then gets. The ``category`` is by default that of finite enumerated sets.

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux, UTurnModel
        sage: M = UTurnModel('C2', [2, 1], 's1*s2')
        sage: state = M(ReverseKingTableaux(2, [2, 1])([[2, 1], [-1]]))
        sage: M(state.spins()) == state, M.rank(state)
        (True, 1)
    """

    # A state converts from its pattern, and a model is saved by its shape.
    _element_constructor_ = ShapeParent._element_constructor_  # type: ignore[assignment]
    __contains__, __reduce__ = ShapeParent.__contains__, ShapeParent.__reduce__
    _count = StateSet._count  # The kernel of paths always has its graph.

    def __init__(self, setup: Setup, category: SageCategory = None) -> None:
        self._setup, self._lattice = setup, setup.lattice()
        self._kind, self._marked, self._tables = setup.kind, setup.marked, setup.tables
        ShapeParent.__init__(self, setup.shape, category)

    @classmethod
    def _of_setup(cls, setup: Setup) -> "LatticeModel":
        return UniqueRepresentation.__classcall__(cls, setup)

    def with_marks(self, marked: bool = True) -> "LatticeModel":
        r"""
        Return the same model, ``marked`` or not. One that has nothing to mark, or always has marks, is itself.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [1], 's1').with_marks()
            Marked atom model of type B2 and shape [1, 0] for w = s1
        """
        if flag(marked, "marked"):
            self.weight_tables()[2].check_marks()
        return self._of_own_class(self._setup.with_marks(marked))

    def _of_own_class(self, setup: Setup) -> "LatticeModel":
        return self._constructor()._of_setup(setup)

    def _describe(self, title: str, boundary: str = "") -> str:
        own = ", with its own weights" if self._tables else ""
        words = [word for word, applies in (("marked", self._marked), ("signed", self._setup.signed)) if applies]
        name = " ".join([*words, title, "model"]).capitalize()
        return f"{name} of type {self._shape.cartan} and shape {self._shape}{boundary}{own}"

    @cached_property
    def _description(self) -> Description:  # type: ignore[override]
        return self._setup.description()

    @cached_method
    def _with_all_weights(self) -> Grid:
        # All columns have the same weights, so one is enough.
        return Grid(self._setup.description(one_column=True))

    @cached_method(key=lambda self, progress: None)
    def _graph(self, progress: bool = False) -> Graph:
        """The transfer matrices."""
        if self._fills_every_pattern():
            require_room(all_transitions(self._lattice))
        return build_graph(self._lattice, progress)

    def _steps(self, progress: bool = False) -> Sequence[Step]:
        return self._graph(progress).steps

    def _plan(self, question: str) -> Plan:
        return Plan("paths", all_transitions(self._lattice) if self._lattice.weights.interlacing else inf)

    def setup(self) -> Setup:
        r"""
        Return all that determines the model: its shape, word, kind, marks and tables.

        It serves the package's other parts, and its fields may change.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], 's1*s2').setup().word
            (1, 2)
        """
        return self._setup

    def lattice(self, marked: bool = False) -> ModelLattice:
        r"""
        Return the boundary and the weights as the kernel of paths reads them. It serves the package's other parts.

        If ``marked``, the U-turns are split by their marks as far as these are known, even if the model has none.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], 's1*s2').lattice().width
            4
        """
        return self._of_own_class(self._setup.with_marks(True)).lattice() if marked else self._lattice

    def _walks(self, progress: bool = False, weights: list[list[int]] | None = None) -> Ranks:
        return Ranking(self._graph(progress), weights)

    def _move_weights(self, progress: bool = False) -> MoveWeights:
        """The weight of each way to fill a row or a U-turn, as far as it occurs in a state."""
        ring, flat, weights = self.polynomial_ring(False), self._flat_ring(), []
        for k, step in enumerate(self._graph(progress).steps):
            used, z = set(step.label.tolist()), ring.gen(k // 3)
            terms = (self._lattice.weights.terms(t) if label in used else {} for label, t in enumerate(step.moves))
            weights.append([flat.in_field(sum((c * z**e for e, c in f.items()), ring.zero())) for f in terms])
        return weights

    def _is_flat(self, flat: bool | None) -> bool:
        return self._setup.flat if flat is None else flag(flat, "flat")

    def _in_ring(self, f: Laurent, flat: bool | None) -> RingElement:
        """A polynomial over the ring of the parameters, or the same in the flat ring."""
        return self._flat_ring().flattened(f) if self._is_flat(flat) and self._setup.has_parameters() else f

    def _at(self, values: Values) -> VertexModel:
        """It is a model of the same kind if only parameters change, and not into spectral variables."""
        spectral = {*SPECTRAL, *self.polynomial_ring(False).variable_names()}
        if spectral & set(map(bare, [*values, *values.variables()])):
            return self.to_vertex_model()._at(values)
        tables = (table.subs(values.only(table.parameters())) for table in self.weight_tables())
        setup = self._setup._replace(tables=None).with_tables(*tables)
        return self._of_own_class(setup.with_marks(self._marked).with_flat(self._setup.flat))

    def _require_local(self) -> None:
        if self._lattice.parity is not None:
            raise ValueError(
                "the uncoloured model of type D has a condition on all its U-turns together, which a VertexModel "
                "cannot have; the character model of w0 with signed=True has the same partition function"
            )

    def _tries_transfer_first(self, surface: Callable[[], Unchecked]) -> bool:
        return True  # The kernel of paths tells early whether they fit.

    def _has_plain_states(self) -> bool:
        is_local = self._lattice.parity is None and "T" not in self.weight_tables()[2].sees()
        return is_local and not self._marked and self._tables is not None

    def _state_of_array(self, spins: SpinArray) -> UTurnState:
        return self._read(*self.weighed().filling_of(spins))  # type: ignore[misc]

    def to_vertex_model(self) -> VertexModel:
        r"""
        Return the plain :class:`.VertexModel` with this grid, boundary and weights. It has no marks.

        In type D only the signed coloured model is one.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('D2', [2, 1], 's2', signed=True).to_vertex_model().partition_function()
            z1^2 + z1*z2^-1 + z2^-2
        """
        self._require_local()
        return super().to_vertex_model()

    def with_boundary(self, **sides: Unchecked) -> VertexModel:
        r"""
        Return the plain :class:`.VertexModel` with other ``sides``, named as in its constructor.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C1', [1], []).with_boundary(left=[0, None]).partition_function()
            z1 + z1^-1
        """
        return self.to_vertex_model().with_boundary(**sides)

    def _read(self, vertical: Unchecked, horizontal: Unchecked = None, marks: Unchecked = ()) -> UTurnState:
        """The state with these spins and marks, which may come as one tuple."""
        if horizontal is None:
            parts = sequence(
                vertical.spins() if isinstance(vertical, VertexState) else vertical, "the spins of a state"
            )
            if len(parts) not in (2, 3) or any(not isinstance(r, (list, tuple)) for r in sequence(parts[0], "spins")):
                raise TypeError(
                    "a state is given by (vertical spins, horizontal spins, marks), or by an element of "
                    "ProctorPatterns or of one of the sets of tableaux"
                )
            return self._read(*parts)
        return self._state(read_grid(self._lattice, vertical, horizontal, marks).route())

    def _from_pattern(self, rows: Rows) -> UTurnState:
        """The only state whose paths lie where the pattern says."""
        found = list(islice(colorings(self.lattice(marked=True), self._shape, rows), 2))
        if len(found) != 1:
            raise ValueError(f"{'several states have' if found else 'no state has'} this pattern in {self}")
        if self._marked:
            return self._state(found[0])
        if (state := self._state((found[0][0], ())))._pattern() != rows:
            raise ValueError("this pattern belongs to a marked state: use the model with marked=True")
        return state

    def polynomial_ring(self, flat: bool | None = None) -> Ring:
        r"""
        Return the ring of the partition function. Spin weights have the variables `x_i = z_i^{1/2}`.

        The parameters of your own weights are in its base ring, unless ``flat``; by default that is as in the model.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [1/2, 1/2], []).polynomial_ring()
            Multivariate Laurent Polynomial Ring in x1, x2 over Integer Ring
        """
        is_flat = self._is_flat(flat) and self._setup.has_parameters()
        return self._flat_ring().ring if is_flat else self._lattice.weights.ring

    @with_keywords
    def partition_function(
        self, algorithm: str = "transfer", *, progress: bool = False, flat: bool | None = None, arrays: bool = False
    ) -> Laurent:
        r"""
        Return the sum of the Boltzmann weights of all states. It is summed over the lattice, from the tables.

        INPUT:

        - ``algorithm`` -- ``'transfer'``, which multiplies transfer matrices, or ``'states'``, the plain sum
        - ``progress`` -- whether to show a progress bar
        - ``flat`` -- whether your own parameters are variables beside `z`, so that ``subs`` and ``factor`` see them;
          by default as in the model
        - ``arrays`` -- whether to return :class:`.TermArrays`, which is faster than building the polynomial

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2')
            sage: M.partition_function()
            z1^2 + z1*z2 + z2^2
            sage: M.partition_function('states') == _
            True
            sage: K = M.weight_tables()[2].replace({'0 0': 't/z^2'}, 't')
            sage: UTurnModel('C2', [2, 1], 's1*s2', u_turn=K).partition_function(flat=True).subs(t=0)
            z1^2
        """
        algorithm = one_of(("transfer", "states"), algorithm, "algorithm")
        if (word := self._demazure_word()) is not None:
            require_within("terms", self._shape.fewest_terms(word), "the partition function has at least {} terms")
        if algorithm == "transfer":
            return self._by_transfer(progress, flat, flag(arrays, "arrays"))
        ranking = self._ranking(progress)
        require_within("transitions", ranking.total, "the plain sum runs over {} states")
        total: dict[Vector, RingElement] = defaultdict(int)
        for state in with_progress(map(self._state, ranking), progress, "states", total=ranking.total):
            for exponents, c in state._terms().items():
                total[exponents] += c
        Z = self._in_ring(from_terms(self.polynomial_ring(False), total), flat)
        return arrays_of(Z) if flag(arrays, "arrays") else Z

    def _by_transfer(self, progress: bool, flat: bool | None, arrays: bool) -> Laurent:
        """The lattice sum, by the first route that applies: long rows, parameters on arrays, or any weights."""
        weights, ring = self._lattice.weights, self.polynomial_ring(flat)
        if found := sum_long_rows(self._lattice, progress):
            exponents, coefficients = found[0], found[1].tolist()
        elif found := sum_with_parameters(self._graph(progress), weights, progress):
            names = (*weights.ring.variable_names(), *weights.ring.base_ring().variable_names())
            if ring is not weights.ring and sorted(names) == sorted(ring.variable_names()):
                columns = [names.index(name) for name in ring.variable_names()]
                return delivered(ring, found[0][:, columns], found[1].tolist(), arrays)
            exponents, coefficients = gathered(weights, *found)
        else:
            exponents, _, coefficients = monomials(self._graph(progress), weights, progress=progress)
        if ring is weights.ring:
            return delivered(ring, exponents, coefficients, arrays)
        Z = self._in_ring(from_arrays(weights.ring, exponents, coefficients), flat)
        return arrays_of(Z) if arrays else Z

    @with_keywords
    def coefficient(self, monomial: Unchecked, *, progress: bool = False) -> RingElement:
        r"""
        Return one coefficient of the partition function, without computing the others.

        INPUT:

        - ``monomial`` -- a monomial of :meth:`polynomial_ring`, its exponents, or a weight `\mu` of the root system,
          which stands for `z^\mu`; it includes `z^\rho`
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C4', [4, 3, 2, 1]).coefficient([3, 2, 1, 2])
            208
        """
        ring = self.polynomial_ring(False)
        if hasattr(monomial, "to_ambient"):
            doubled = parse_lattice_weight(self._shape.cartan, monomial)
            if doubled[0] % 2 and not self._shape.spin:
                return ring.base_ring().zero()
            monomial = [x * self._shape.scale // 2 for x in doubled]
        if self.polynomial_ring() is not ring:
            return super().coefficient(monomial, progress=progress)
        exponents = read_exponents(ring, monomial)
        terms = monomials(self._graph(progress), self._lattice.weights, exponents, progress)
        return ring.base_ring()(sum(terms.coefficients))

    @with_keywords
    def partition_function_at(
        self, values: Unchecked = None, *, progress: bool = False, **named: BoltzmannLike
    ) -> RingElement:
        r"""
        ``partition_function_at(values=None, *, progress=False, **named)``

        Return the exact value of the partition function, without computing the polynomial.

        INPUT:

        - ``values`` -- one non-zero value for each variable of :meth:`polynomial_ring`, in any exact domain; or
          a dictionary with a value for each of the :meth:`~.VertexModel.variables`. Symbolic values are put into
          the polynomial. A list leaves the parameters of your own weights as variables.
        - ``named`` -- the same as keywords
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2')
            sage: M.partition_function_at([2, 1/3])
            43/9
            sage: q = polygen(ZZ, 'q')
            sage: M.partition_function_at([q^2, q])
            q^4 + q^3 + q^2
        """
        if (
            named
            or values is None
            or isinstance(values, Mapping)
            or self.polynomial_ring() is not self.polynomial_ring(False)
        ):
            return super().partition_function_at(values, progress=progress, **named)
        if has_symbols(values, {}):
            symbols = read_named_point(self.polynomial_ring().variable_names(), values, {})
            return symbolic_value(self.partition_function(progress=progress), symbols)
        ring, values = self.polynomial_ring(), sequence(values, "the values")
        if any(isinstance(value, str) or is_sympy(value) for value in values):
            values = list(read_named_point(ring.variable_names(), values, {}).values())
        point = read_point(self._shape.cartan.rank, values)
        try:
            zero = point[0] * ring.base_ring().zero()
        except TypeError:  # Sage has no ring with the variables of both the values and the weights.
            given = dict(zip(ring.variable_names(), point, strict=True))
            return super().partition_function_at(in_one_field(given, self.variables()), progress=progress)
        with without_overflow():
            return value_at(self._graph(progress), self._lattice.weights, point, zero)

    def boundary_conditions(self) -> dict[str, list[int]]:
        r"""
        Return the spins on the ``'top'`` and ``'bottom'``, from the left, and on the ``'left'``, from the top.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], 's1*s2').boundary_conditions()
            {'bottom': [0, 0, 0, 0], 'left': [0, 2, 0, -1], 'top': [1, 0, 2, 0]}
        """
        name = self._lattice.weights.spins.name
        return {side: list(map(name, spins)) for side, spins in boundary_of(self._lattice).items()}

    def weight_tables(self) -> tuple[LMatrix, LMatrix, KMatrix]:
        r"""
        Return the L-matrices of the `\Gamma` and `\Delta` rows and the K-matrix.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [1], []).weight_tables()[2]
            K-matrix (top, bottom)
              k1  0  0    (z + 1)/z^2
              k3 -u -u    1
              k2  u -u    1
        """
        gamma, delta, u_turn = self._lattice.weights.tables
        return gamma, delta, u_turn

    def _demazure_word(self) -> Word | None:
        """The w whose Demazure character the partition function is known to be; it only bounds sizes."""
        cartan = self._shape.cartan
        if self._tables is not None or self._kind == "atom":
            return None
        return self._setup.word if self._kind else cartan.long_word()

    def _fills_every_pattern(self) -> bool:
        """Whether every pattern of the shape is known to have a state."""
        word, (cartan, doubled) = self._demazure_word(), self._shape
        return word is not None and cartan.act(word, doubled) == cartan.opposite(doubled)

    def _without_marks(self) -> Shape:
        """Without their marks, the states of type B are those of a shape of type C."""
        cartan = self._shape.cartan
        return Shape(TypeC(cartan.rank), tuple(2 * x for x in self._shape.floor)) if cartan.has_marks else self._shape

    def _fewest_states(self) -> int:
        """A quick lower bound on the number of states."""
        shape = self._without_marks()
        if self._fills_every_pattern():
            return shape.dimension()
        return 0 if (word := self._demazure_word()) is None else shape.fewest_terms(word)
