r"""
What all models share

A state gives each edge of a diagram a spin, so that no node has the weight zero. Its Boltzmann weight is the product
of theirs, and the partition function is the sum over all states.
"""

from collections.abc import Hashable, Mapping, Sequence
from itertools import islice

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.misc.cachefunc import cached_method
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..algebra import FlatRing, common_one, has_symbols, read_exponents, read_named_point, symbolic_value
from ..algebra.symmetric import to_symmetric_function
from ..algebra.values import Values
from ..diagrams import ModelDescription, WeighedDiagram
from ..support.aliases import BoltzmannLike, Reduced, Ring, RingElement, SageElement, SageParent, Unchecked
from ..support.arguments import flag, one_of
from ..support.arrays import arrays_of
from ..support.limits import require_within
from ..support.progress import with_progress
from ..support.signatures import with_keywords
from ..transfer import QUESTIONS, MoveWeights, Plan, Step, one_coefficient, sum_of_values, values_at
from ._ranks import Fillings, Ranks
from .heights import WithMeanHeights
from .sampling.samplers import Sampled

_TESTED_STATES = 200


class Model(Sampled, WithMeanHeights):
    r"""
    The states of the diagram and the boundary of a ``description``, with their sums and samplers.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: M = lattice_models.SymplecticIce([1])
        sage: M.partition_function() == sum(state.boltzmann_weight() for state in M)
        True
    """

    def __init__(self, description: ModelDescription) -> None:
        self._description = description
        Parent.__init__(self, category=FiniteEnumeratedSets())
        self.weighed()  # Tables that do not fit together are refused at once.

    @cached_method
    def weighed(self) -> WeighedDiagram:
        r"""
        Return the diagram whose states these are, with the weights at each node, as a network for the engine.

        It serves the package's other parts, and its methods may change.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: len(lattice_models.DomainWall(3).weighed().planner.network.nodes)
            9
        """
        return self._weigh()

    def _weigh(self) -> WeighedDiagram:
        """Put the weights on the diagram. A subclass must do this."""
        raise NotImplementedError

    @classmethod
    def _of_description(cls, description: ModelDescription) -> "Model":
        return UniqueRepresentation.__classcall__(cls, description)

    def _constructor(self) -> type["Model"]:
        """The class that the user called. The category puts each parent in a subclass of it."""
        return type(self).__mro__[1]

    def __reduce__(self) -> Reduced:
        if not self.weighed().are_listed():
            self._steps()  # An infinite table from a function is saved as far as it was used.
        return self._constructor(), self._description.arguments()

    def _at_values(self) -> str:
        return f", at {self._description.values}" if self._description.values else ""

    def _with_all_weights(self) -> WeighedDiagram:
        """A diagram that has all the weights of the model, and so its variables and its ring."""
        return self.weighed()

    def plan(self, question: str = "sum") -> Plan:
        r"""
        Return the kernel of the engine that will answer a ``question``, and an estimate of its work.

        The question is ``'sum'``, for the partition function, or ``'count'``. See :doc:`/performance`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel, lattice_models
            sage: M = lattice_models.DomainWall(4)
            sage: M.plan(), M.plan('count').kernel
            (Plan(kernel='frontier', estimate=297), 'dense')
            sage: UTurnModel('C2', [2, 1], 's1').to_vertex_model().plan()
            Plan(kernel='paths', estimate=10)
        """
        return self._plan(one_of(QUESTIONS, question, "question"))

    def _plan(self, question: str) -> Plan:
        return self.weighed().planner.plan(question)

    def _steps(self, progress: bool = False) -> Sequence[Step]:
        return self.weighed().planner.steps(progress)

    def _count(self, progress: bool) -> int:
        count = self.weighed().planner.count_without_graph(progress)
        return super()._count(progress) if count is None else count

    def _walks(self, progress: bool = False, weights: list[list[int]] | None = None) -> Ranks:
        return Fillings(self.weighed(), progress, weights)

    def _move_weights(self, progress: bool = False) -> MoveWeights:
        return self.weighed().planner.weights(progress)

    def _flat_ring(self) -> FlatRing:
        return self._with_all_weights().flat_ring

    def _state_of_filling(self, filling: Hashable) -> SageElement:
        return self._state(self.weighed().spin_array(filling) if self.weighed().is_large() else filling)

    def __contains__(self, x: Unchecked) -> bool:
        if hasattr(x, "spins"):
            return x.parent() is self
        try:
            self._element_constructor_(x)
        except (TypeError, ValueError):
            return False
        return True

    def _test_states(self, **options: Unchecked) -> None:
        """Some states are admissible, and their spins give them back."""
        tester = self._tester(**options)
        for state in islice(self, _TESTED_STATES):
            tester.assertEqual(self(state.spins()), state)
            tester.assertTrue(state.boltzmann_weight())

    def _test_partition_function(self, **options: Unchecked) -> None:
        """On a small model the engine gives the plain sum over the states, in the model's ring."""
        tester = self._tester(**options)
        if self.cardinality() <= _TESTED_STATES:
            tester.assertEqual(self.partition_function(), self.partition_function("states"))
            tester.assertIs(self.partition_function().parent(), self.polynomial_ring())

    def variables(self) -> tuple[str, ...]:
        r"""
        Return the names of all the variables, with z1, z2, ... first.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.SymplecticIce([1, 0]).variables()
            ('z1', 'z2', 't1', 't2')
        """
        return self._with_all_weights().names

    def _with_description(self, description: ModelDescription) -> "Model":
        return self._constructor()._of_description(description)

    def generic(self) -> "Model":
        r"""
        Return the model as it was before any :meth:`subs`. A :class:`.LatticeModel` keeps no values, so it is itself.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.DomainWall(1, a=2).generic().variables()
            ('z1', 'a', 'y1')
        """
        description = self._description
        return self._with_description(description.at(Values({}))) if description.values else self

    def _at(self, values: Values) -> "Model":
        """The model at some more values. Only those of its first variables are kept."""
        names = self.generic().variables()
        values = self._description.values.with_roots(names).then(values).only(names).without_identities()
        return self._with_description(self._description.at(values))

    def subs(self, values: Unchecked = None, /, **named: BoltzmannLike) -> "Model":
        r"""
        Return the model with values in place of some variables. States whose weight becomes zero are gone.

        INPUT:

        - ``values`` -- a dictionary from variables, or their names, to strings or elements of an exact ring
        - ``named`` -- the same as keywords

        If the model has t1, t2, ... then ``t`` stands for them all, and takes one value or a list.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.SymplecticIce([1, 0])
            sage: M.cardinality(), M.subs(t=0).cardinality()
            (30, 4)
            sage: M.subs(z=[2, 3], t1=5).partition_function()
            6545/144*t2 + 6545/16
        """
        given = Values.read(values, named, self.variables())
        given.require_among(self.variables(), "the model")
        return self._at(given) if given else self

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the partition function, which has all the :meth:`variables`.

        It is of Laurent polynomials if the weights are, and else of fractions. With no variable it is of numbers.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.SymplecticIce([1])
            sage: M.polynomial_ring()
            Multivariate Laurent Polynomial Ring in z1, t1 over Integer Ring
            sage: M.subs(z1='1 + u').polynomial_ring()
            Fraction Field of Multivariate Polynomial Ring in t1, u over Rational Field
            sage: M.subs(z1=GF(7)(2), t1=1).polynomial_ring()
            Finite Field of size 7
        """
        return self._flat_ring().ring

    @with_keywords
    def partition_function(
        self, algorithm: str = "transfer", *, progress: bool = False, arrays: bool = False
    ) -> RingElement:
        r"""
        Return the sum of the Boltzmann weights of all states. It is summed over the lattice, from the tables.

        INPUT:

        - ``algorithm`` -- ``'transfer'``, which multiplies transfer matrices, or ``'states'``, the plain sum
        - ``progress`` -- whether to show a progress bar
        - ``arrays`` -- whether to return :class:`.TermArrays`, which is faster than building the polynomial

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: Z = lattice_models.SymplecticIce([1]).partition_function(); Z.factor()
            (z1^-3) * (z1^2 + 1) * (z1^2 + t1)
            sage: Z.subs(t1=0)
            z1 + z1^-1
        """
        algorithm = one_of(("transfer", "states"), algorithm, "algorithm")
        if algorithm == "transfer":
            if not self.weighed().are_listed():
                self._steps(progress)  # The ring depends on them.
            return self.weighed().planner.total(self._flat_ring(), progress, flag(arrays, "arrays"))
        steps, arrays, count = self._steps(progress), flag(arrays, "arrays"), int(self.cardinality())
        require_within("transitions", count * len(steps), "the plain sum runs over {} vertices")
        weights = (
            state.boltzmann_weight() for state in with_progress(self, progress and count > 0, "states", total=count)
        )
        Z = sum(weights, self.polynomial_ring().zero())
        return arrays_of(Z) if arrays else Z

    @with_keywords
    def coefficient(self, monomial: Unchecked, *, progress: bool = False) -> RingElement:
        r"""
        Return one coefficient of the partition function, without computing the others.

        INPUT:

        - ``monomial`` -- a monomial of :meth:`polynomial_ring`, its text, or its exponents
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: lattice_models.SymplecticIce([2, 1, 0], t='t').coefficient('z1^2*t^4')
            18
        """
        flat = self._flat_ring()
        if not flat.names or not flat.is_laurent:
            raise ValueError(f"the partition function lies in {flat.ring}, so it has no coefficients")
        exponents = read_exponents(flat.ring, monomial)
        steps = self._steps(progress)
        if self.is_empty():
            return flat.ring.base_ring().zero()
        return one_coefficient(flat, steps, self._move_weights(), exponents, progress)

    def symmetric_function(self, basis: SageParent = None, variables: Unchecked = None) -> RingElement:
        r"""
        Return a symmetric partition function as one of Sage's symmetric functions, with the parameters in its base
        ring.

        The ``basis`` and the ``variables`` are as for :func:`.to_symmetric_function`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.SpinHallLittlewood([2, 1], gamma=0, delta=0)
            sage: M.symmetric_function(SymmetricFunctions(QQ['t'].fraction_field()).hall_littlewood().Q())
            HLQ[2, 1]
        """
        return to_symmetric_function(self.partition_function(), basis, variables)

    def _values_at(self, point: Mapping[str, RingElement], progress: bool = False) -> tuple[MoveWeights, RingElement]:
        """The weights of the moves at a point, and the 1 of the ring of the point."""
        one = common_one(self._flat_ring().field.base_ring(), point.values())
        return values_at(self._move_weights(progress), point, one), one

    @with_keywords
    def partition_function_at(
        self, values: Unchecked = None, *, progress: bool = False, **named: BoltzmannLike
    ) -> RingElement:
        r"""
        ``partition_function_at(values=None, *, progress=False, **named)``

        Return the exact value of the partition function, without computing the polynomial.

        INPUT:

        - ``values`` -- a list with a value for each of the :meth:`variables`, or a dictionary as for :meth:`subs`;
          they may lie in any exact commutative ring. Symbolic values are put into the polynomial.
        - ``named`` -- the same as keywords
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.SymplecticIce([1, 0])
            sage: M.partition_function_at([2, 3, 5, 7]), M.partition_function_at(z=[2, 3], t=Zmod(35)(0))
            (6545/9, 0)
        """
        point = read_named_point(self.variables(), values, named)
        if has_symbols(point, {}):
            return symbolic_value(self.partition_function(progress=progress), point)
        numbers, one = self._values_at(point, progress)
        return one * (0 if self.is_empty() else sum_of_values(self._steps(), numbers, progress))
