r"""
Random states

There are three samplers, all exact. :doc:`/sampling` has their conditions. The last is coupling from the past
[PW1996]_.

================  ==================================================================================
``algorithm``     serves
================  ==================================================================================
``'transfer'``    any model whose transfer matrices fit
``'sequential'``  stochastic weights with free outputs
``'cftp'``        six-vertex weights with `c_1 c_2 \geq a_1 a_2` and `c_1 c_2 \geq b_1 b_2`
================  ==================================================================================
"""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from functools import cache
from math import comb
from typing import NamedTuple, Protocol

from sage.categories.sets_cat import EmptySetError

from ...diagrams import SpinArray, Tensors, WeighedDiagram
from ...support.aliases import BoltzmannLike, IntegerLike, RingElement, SageElement, Unchecked
from ...support.arguments import at_least, flag, one_of
from ...support.limits import SizeLimitError, limits, require_within
from ...support.progress import with_progress
from ...support.signatures import with_keywords
from ...transfer import MoveWeights, values_at
from ..states import StateSet
from ._chance import NotCoveredError
from ._coupling import Coupling
from ._numbers import as_reals, read_sample_point
from ._sequential import Sequential
from ._surface import NO_STATE, Surface
from ._walking import ByRank, ByWeight

ALGORITHMS = ("transfer", "sequential", "cftp")
_FEW_NODES, _MANY_NODES = 300, 200_000  # Outside these bounds the transfer matrices are built or refused at once.
_NAMES = {"sequential": "sequential sampling", "cftp": "coupling from the past"}


class _Sampler(Protocol):
    def draw(self, progress: bool) -> Hashable | SpinArray:
        """Return a state, as the model keeps it or as an array."""


class _Point(NamedTuple):
    """The ``values`` of all variables, and the ``one`` of their field."""

    values: Mapping[str, RingElement]
    one: RingElement


def _is_too_deep(depth: int) -> bool:
    """
    Whether the transfer matrices of a surface of this depth are sure to be refused.

    Along the row through its deepest face, the heights can follow any of (2 depth choose depth) paths.
    """
    return comb(2 * depth, depth) > limits.transitions


class Sampled(StateSet):
    r"""
    The random states of a :class:`.Model`. They obey ``set_random_seed``.

    EXAMPLES::

        sage: from sage_uturn import lattice_models
        sage: lattice_models.DomainWall(30).random_element().to_alternating_sign_matrix().parent()
        Alternating sign matrices of size 30
    """

    weighed: Callable[[], WeighedDiagram]
    variables: Callable[[], tuple[str, ...]]
    _with_all_weights: Callable[[], WeighedDiagram]
    _move_weights: Callable[..., MoveWeights]
    _last_sampler: tuple[object, _Sampler] | None = None

    def _has_plain_states(self) -> bool:
        """Whether the states are simply those of the diagram, so that every sampler may be tried."""
        return True

    def _state_of_array(self, spins: SpinArray) -> SageElement:
        return self._state(spins if self.weighed().is_large() else self.weighed().filling_of(spins))

    def _tries_transfer_first(self, surface: Callable[[], Surface]) -> bool:
        """Whether the transfer matrices may fit. The ``surface`` can tell that they will not."""
        if _FEW_NODES < self.weighed().size < _MANY_NODES:
            with suppress(ValueError, EmptySetError):
                return not _is_too_deep(surface().depth())
        return True

    def _transfer_sampler(self, point: _Point | None, progress: bool) -> _Sampler:
        if point is None:
            return ByRank(self._ranking(progress), f"{self} has no elements")
        weights = values_at(self._move_weights(progress), *point)
        return ByWeight(self._steps(), weights, lambda integers: self._walks(weights=integers), NO_STATE)

    def _choose(self, algorithm: str | None, point: _Point | None, progress: bool) -> _Sampler:
        """The sampler of this name, or else the first that serves."""

        @cache
        def weights() -> Tensors:
            return self.weighed().support if point is None else as_reals(self.weighed().tensors_at(*point))

        surface = cache(lambda: Surface(self.weighed(), weights()))
        samplers: dict[str, Callable[[], _Sampler]] = {
            "transfer": lambda: self._transfer_sampler(point, progress),
            "sequential": lambda: Sequential(self.weighed(), weights()),
            "cftp": lambda: Coupling(surface()),
        }
        names = [algorithm] if algorithm else list(ALGORITHMS)
        if not self._has_plain_states():
            if algorithm not in (None, "transfer"):
                raise ValueError("only 'transfer' serves a model with the paper's weights, marks or tightness")
            return samplers["transfer"]()
        if not algorithm and not self._tries_transfer_first(surface):
            names.append(names.pop(0))
        reasons, refusal = [], ValueError
        for name in names:
            try:
                return samplers[name]()
            except NotCoveredError as error:
                reasons.append(f"{_NAMES[name]} needs {error}")
            except SizeLimitError as error:
                reasons.insert(0, str(error))
                refusal = SizeLimitError
        raise refusal(". And ".join(reasons))

    def _samples(
        self, count: Unchecked, algorithm: Unchecked, point: _Point | None, progress: Unchecked
    ) -> list[SageElement]:
        """So many states, in proportion to their weights at a point, or uniform if there is none."""
        count, progress = at_least(0, count, "the number of samples"), flag(progress, "progress")
        algorithm = None if algorithm is None else one_of(ALGORITHMS, algorithm, "algorithm")
        require_within("terms", count, "the list would have {} elements")
        key = algorithm, point, limits.transitions
        if self._last_sampler is None or self._last_sampler[0] != key:  # The last is kept, for many samples.
            self._last_sampler = key, self._choose(algorithm, point, progress)
        sampler = self._last_sampler[1]
        drawn = (
            sampler.draw(progress and count == 1)
            for _ in with_progress(range(count), progress and count > 1, "samples")
        )
        return [self._state_of_array(x) if isinstance(x, SpinArray) else self._state(x) for x in drawn]

    @with_keywords
    def random_element(self, algorithm: str | None = None, *, progress: bool = False) -> SageElement:
        r"""
        Return an exactly uniform random state, whatever the weights of the states are.

        INPUT:

        - ``algorithm`` -- ``'transfer'``, ``'sequential'`` or ``'cftp'``; by default the first of these that serves
        - ``progress`` -- whether to show a progress bar

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.DomainWall(5)
            sage: M.random_element() in M, M.random_element('cftp') in M
            (True, True)
            sage: M.random_element('sequential')
            Traceback (most recent call last):
            ...
            ValueError: sequential sampling needs stochastic weights, but at the vertex in row 1, column 1 no split of
            the legs makes the sum over the outputs the same for all inputs
        """
        return self._samples(1, algorithm, None, progress)[0]

    @with_keywords
    def random_elements(
        self, count: IntegerLike, algorithm: str | None = None, *, progress: bool = False
    ) -> list[SageElement]:
        r"""
        Return ``count`` independent uniform states. ``algorithm`` and ``progress`` are as for :meth:`random_element`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: len(set(lattice_models.DomainWall(3).random_elements(500, 'cftp')))
            7
        """
        return self._samples(count, algorithm, None, progress)

    def _weighted_samples(
        self,
        count: Unchecked,
        values: Unchecked,
        algorithm: Unchecked,
        progress: Unchecked,
        named: dict[str, Unchecked],
    ) -> list[SageElement]:
        """So many states at the values that a user gave."""
        names = self.variables()
        # A variable may have the name of an option.
        if "algorithm" in names and algorithm is not None and algorithm not in ALGORITHMS:
            named["algorithm"], algorithm = algorithm, None
        if "progress" in names and not isinstance(progress, bool):
            named["progress"], progress = progress, False
        point = read_sample_point(names, self._with_all_weights().field.base_ring(), values, named)
        return self._samples(count, algorithm, _Point(*point), progress)

    @with_keywords
    def weighted_random_element(
        self, values: Unchecked = None, algorithm: str | None = None, *, progress: bool = False, **named: BoltzmannLike
    ) -> SageElement:
        r"""
        ``weighted_random_element(values=None, algorithm=None, *, progress=False, **named)``

        Return a random state, with a probability in exact proportion to its weight.

        INPUT:

        - ``values``, ``named`` -- a value for each variable, as for :meth:`~.Model.partition_function_at`: a rational
          or algebraic number, or a decimal, which is read as the fraction that it spells
        - ``algorithm``, ``progress`` -- as for :meth:`random_element`

        The weights must then be real and not negative, or those of each node be such numbers times one that is not
        real.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: M = lattice_models.SymplecticIce([1])
            sage: M.weighted_random_element(z1=10^9, t1=0).boltzmann_weight()
            z1
            sage: M = lattice_models.StochasticHalfSpace(40, [None] * 40)
            sage: M.weighted_random_element(z=0.7, q=AA(2).sqrt()/4, b=2, c=-1) in M
            True
        """
        return self._weighted_samples(1, values, algorithm, progress, named)[0]

    @with_keywords
    def weighted_random_elements(
        self,
        count: IntegerLike,
        values: Unchecked = None,
        algorithm: str | None = None,
        *,
        progress: bool = False,
        **named: BoltzmannLike,
    ) -> list[SageElement]:
        r"""
        ``weighted_random_elements(count, values=None, algorithm=None, *, progress=False, **named)``

        Return ``count`` independent states.

        ``values``, ``named``, ``algorithm`` and ``progress`` are as for :meth:`weighted_random_element`.

        EXAMPLES::

            sage: from sage_uturn import lattice_models
            sage: len(set(lattice_models.SymplecticIce([1]).weighted_random_elements(300, z1=1, t1=0.5)))
            3
        """
        return self._weighted_samples(count, values, algorithm, progress, named)
