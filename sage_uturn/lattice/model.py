r"""
What all U-turn models share

The grid has the rows `\Gamma(z_1), \Delta(z_1^{-1}), \ldots, \Gamma(z_n), \Delta(z_n^{-1})` from the top,
and `\lambda_1 + n` columns. Path `i` enters at the top of column `\lambda_i + n - i`, and one path leaves at
the left of each `\Delta` row.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from math import ceil, sqrt

from sage.categories.sets_cat import EmptySetError
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.structure.unique_representation import UniqueRepresentation

from ..drawing import arranged, caption, captioned, formula, words
from ..drawing.picture import DrawableSet, Picture
from ..roots.cartan import TypeC, Word
from ..roots.shapes import Shape
from ..rules.patterns import Rows
from ..support.aliases import IntegerLike, Laurent, Model, Ring, RingElement, SageCategory, State, Unchecked, Vector
from ..support.arguments import at_least, integer, one_of, sequence, unwrapped
from ..support.limits import require_within
from ..support.polynomials import from_arrays, from_terms
from ..support.progress import with_progress
from ..tableaux.family import ShapeParent
from ..transfer import Graph, Ranking, Route, all_transitions, build_graph, monomials, require_room, value_at
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._grid import boundary_of, read_grid
from ._points import read_exponents, read_point
from ._psi import colorings
from ._setup import Setup


class LatticeModel(DrawableSet, ShapeParent):
    r"""
    The finite enumerated set of the admissible states of a U-turn model.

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

    def __init__(self, setup: Setup, category: SageCategory = None) -> None:
        self._setup, self._lattice = setup, setup.lattice()
        self._kind, self._marked, self._tables = setup.kind, setup.marked, setup.tables
        super().__init__(setup.shape, category)

    @classmethod
    def _of_setup(cls, setup: Setup) -> Model:
        return UniqueRepresentation.__classcall__(cls, setup)

    def _marked_model(self) -> Model:
        return self._constructor()._of_setup(self._setup.with_marks(True))

    def _describe(self, title: str, boundary: str = "") -> str:
        own = ", with its own weights" if self._tables else ""
        name = f"Marked {title} model" if self._marked else f"{title.capitalize()} model"
        return f"{name} of type {self._shape.cartan} and shape {self._shape}{boundary}{own}"

    def _repr_option(self, key: str) -> bool:
        return key == "element_ascii_art" or super()._repr_option(key)

    @cached_method(key=lambda self, progress: None)
    def _graph(self, progress: bool = False) -> Graph:
        """The transfer matrices."""
        if self._fills_every_pattern():
            require_room(all_transitions(self._lattice))
        return build_graph(self._lattice, progress)

    @cached_method(key=lambda self, progress: None)
    def _ranking(self, progress: bool = False) -> Ranking:
        return Ranking(self._graph(progress))

    def _state(self, route: Route) -> State:
        return self.element_class(self, route)

    def _read(self, vertical: Unchecked, horizontal: Unchecked = None, marks: Unchecked = ()) -> State:
        """The state with these spins and marks, which may come as one tuple."""
        if horizontal is None:
            parts = sequence(vertical, "the spins of a state")
            if len(parts) not in (2, 3) or any(not isinstance(r, (list, tuple)) for r in sequence(parts[0], "spins")):
                raise TypeError(
                    "a state is given by (vertical spins, horizontal spins, marks), or by an element of "
                    "ProctorPatterns or of one of the sets of tableaux"
                )
            return self._read(*parts)
        return self._state(read_grid(self._lattice, vertical, horizontal, marks).route())

    def _from_pattern(self, rows: Rows) -> State:
        """The only state whose paths lie where the pattern says."""
        found = list(islice(colorings(self._marked_model()._lattice, self._shape, rows), 2))
        if len(found) != 1:
            raise ValueError(f"{'several states have' if found else 'no state has'} this pattern in {self}")
        if self._marked:
            return self._state(found[0])
        if (state := self._state((found[0][0], ())))._pattern() != rows:
            raise ValueError("this pattern belongs to a marked state: use the model with marked=True")
        return state

    def __iter__(self) -> Iterator[State]:
        return map(self._state, self._ranking())

    def cardinality(self, progress: bool = False) -> Integer:
        r"""
        Return the number of states, without listing them; ``progress`` shows a progress bar.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C5', [5, 4, 3, 2, 1], 'w0', 'character').cardinality()
            33554432
        """
        return Integer(self._ranking(progress).total)

    def is_empty(self) -> bool:
        r"""
        Return whether there is no state. An atom model has none unless `w` is shortest in its coset.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [1, 1], 's1').is_empty()
            True
        """
        return not self._graph().layers[0]

    def unrank(self, rank: IntegerLike) -> State:
        r"""
        Return the state in place ``rank`` of the iteration, counted from 0.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C4', [4, 3, 2, 1]).unrank(50000).to_tableau()
            [[-4, 4, 3, 3], [3, 3, -2], [-1, -1], [1]]
        """
        rank, ranking = integer(rank, "the rank of a state"), self._ranking()
        if not 0 <= rank < ranking.total:
            raise ValueError(f"the rank {rank} is out of range: the model has {ranking.total} states")
        return self._state(ranking.unrank(rank))

    def __getitem__(self, index: Unchecked) -> State:
        places = range(self._ranking().total)
        if isinstance(index, slice):
            return [self.unrank(rank) for rank in places[index]]
        if not -places.stop <= integer(index, "an index") < places.stop:
            raise IndexError(f"the index {index} is out of range: the model has {places.stop} states")
        return self.unrank(places[index])

    def rank(self, state: State) -> Integer:
        r"""
        Return the place of a ``state`` in the iteration, counted from 0.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('B3', [3, 2, 1], 'w0', 'character')
            sage: M.rank(M.unrank(500))
            500
        """
        return Integer(self._ranking().rank(self(unwrapped(state))._route))

    def _pick(self, choose: Callable[[int], int]) -> State:
        if self.is_empty():
            raise EmptySetError("the model has no states")
        return self.unrank(choose(self._ranking().total))

    def _an_element_(self) -> State:
        return self._pick(lambda _: 0)

    def last(self) -> State:
        r"""
        Return the last state.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C2', [2, 1]).last().to_tableau()
            [[-2, -1], [-1]]
        """
        return self._pick(lambda total: total - 1)

    def random_element(self) -> State:
        r"""
        Return a uniformly random state. It obeys ``set_random_seed``.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C3', [5, 3, 1], [1, 2, 3]).random_element().right_key()
            s1*s2*s3
        """
        return self._pick(randrange)

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the partition function. Spin weights have the variables `x_i = z_i^{1/2}`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [1/2, 1/2], []).polynomial_ring()
            Multivariate Laurent Polynomial Ring in x1, x2 over Integer Ring
        """
        return self._lattice.weights.ring

    def partition_function(self, algorithm: str = "transfer", *, progress: bool = False) -> Laurent:
        r"""
        Return the sum of the Boltzmann weights of all states. It is summed over the lattice, from the tables.

        INPUT:

        - ``algorithm`` -- ``'transfer'``, which multiplies transfer matrices, or ``'states'``, the plain sum
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2')
            sage: M.partition_function()
            z1^2 + z1*z2 + z2^2
            sage: M.partition_function('states') == _
            True
        """
        one_of(("transfer", "states"), algorithm, "algorithm")
        if (word := self._demazure_word()) is not None:
            require_within("terms", self._shape.fewest_terms(word), "the partition function has at least {} terms")
        if algorithm == "transfer":
            terms = monomials(self._graph(progress), self._lattice.weights, progress=progress)
            return from_arrays(self.polynomial_ring(), terms.exponents, terms.coefficients)
        ranking = self._ranking(progress)
        require_within("transitions", ranking.total, "the plain sum runs over {} states")
        total: dict[Vector, RingElement] = defaultdict(int)
        for state in with_progress(map(self._state, ranking), progress, "states", total=ranking.total):
            for exponents, c in state._terms().items():
                total[exponents] += c
        return from_terms(self.polynomial_ring(), total)

    def coefficient(self, monomial: Unchecked, *, progress: bool = False) -> RingElement:
        r"""
        Return one coefficient of the partition function, without computing the others.

        INPUT:

        - ``monomial`` -- a monomial of :meth:`polynomial_ring`, or its exponents; it includes `z^\rho`
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C4', [4, 3, 2, 1]).coefficient([3, 2, 1, 2])
            208
        """
        ring = self.polynomial_ring()
        exponents = read_exponents(ring, monomial)
        terms = monomials(self._graph(progress), self._lattice.weights, exponents, progress)
        return ring.base_ring()(sum(terms.coefficients))

    def partition_function_at(self, values: Unchecked, *, progress: bool = False) -> RingElement:
        r"""
        Return the exact value of the partition function, without computing the polynomial.

        INPUT:

        - ``values`` -- one non-zero value for each variable of :meth:`polynomial_ring`, in any exact domain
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
        point = read_point(self._shape.cartan.rank, values)
        zero = point[0] * self.polynomial_ring().base_ring().zero()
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
        return word is not None and cartan.act(word, doubled) == tuple(-part for part in doubled)

    def _fewest_states(self) -> int:
        """A quick lower bound on the number of states."""
        # Without their marks, the states of type B are those of type C.
        symplectic = Shape(TypeC(self._shape.cartan.rank), tuple(2 * part for part in self._shape.floor))
        if self._fills_every_pattern():
            return symplectic.dimension()
        return 0 if (word := self._demazure_word()) is None else symplectic.fewest_terms(word)

    def picture(self, per_row: IntegerLike = None, weights: bool = True, **labels: bool) -> Picture:
        r"""
        Return a gallery of all states.

        INPUT:

        - ``per_row`` -- the number of states in a row; by default the gallery is about square
        - ``weights`` -- whether to write its weight under each state
        - ``labels`` -- the options of :meth:`.UTurnState.picture`

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: ascii_art(UTurnModel('C1', [2], [1]).picture())
               1     :     :           1     :     :
            ...+==1=====1==+.....+  ...+==1==+.....+.....+
               :     :     1     :     :     1     :     :
            1=====1=====1==+.....+  1=====1==+.....+.....+
               :     :     :           :     :     :
                       1                     z1^-2
        """
        require_within("pictures", self._fewest_states(), "the model has at least {} states to draw")
        count = self._ranking().total
        require_within("pictures", count, "the model has {} states to draw")
        per_row = max(min(count, 3), ceil(sqrt(count)), 1) if per_row is None else at_least(1, per_row, "per_row")
        labels = {"rows": False, "columns": False, **labels}
        cells = [captioned(s.picture(**labels), formula(s.boltzmann_weight()) if weights else None) for s in self]
        return arranged(cells or [caption(words("no states"))], per_row)
