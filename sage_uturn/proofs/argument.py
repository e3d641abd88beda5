"""
The steps of a proof
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from ..diagrams import Diagram
from ..drawing import arranged, captioned, flush_left, sentence, words
from ..drawing.picture import Drawable, Picture
from ..equations.result import CheckResult
from ..support.aliases import Label, RationalFunction, Reduced, RingElement, Unchecked
from ..support.saving import plain
from ..transfer import Edge


class Fish(NamedTuple):
    r"""
    One way to fill the R-matrix and the U-turn at the end of the fish argument.

    ``entering`` are the (upper, lower) spins that leave the grid and ``u_turn`` those in the U-turn.
    ``contribution`` is the ``weight`` of the fish times the partition function of the rest.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, fish_argument
        sage: fish_argument(UTurnModel('C1', [2], [])).fish[0]
        Fish(entering=(0, 1), u_turn=(1, 0), weight=z1 - z1^-1, contribution=z1 - z1^-3)
    """

    entering: tuple[int, ...]
    u_turn: tuple[int, ...]
    weight: RingElement
    contribution: RingElement

    def __reduce__(self) -> Reduced:
        return Fish, plain(tuple(self))


class Argument(Drawable, SageObject):
    r"""
    ``Argument(steps, partition_functions, factors, failures, fish=(), conclusion=None)``

    The steps of a proof. It is true if each partition function is its factor times the next, and
    the conclusion holds.

    - ``steps`` -- their names
    - ``partition_functions`` -- one for each step, summed from its diagram
    - ``factors`` -- one for each pair of steps, taken from the local equations
    - ``failures`` -- the numbers, from 1, of the steps that do not follow from the one before. If
      they all do but the conclusion does not, it counts as one more step.
    - ``fish`` -- for the fish argument, each :class:`Fish`; they sum to the last step
    - ``conclusion`` -- the :class:`.CheckResult` of the functional equation, which also says what was
      covered; ``None`` in an argument that release 0.1.0 saved

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, train_argument
        sage: proof = train_argument(UTurnModel('C2', [1], []), 1)
        sage: bool(proof), proof.factors
        (True, [1, z1^-2, z1*z2, 1, z1^2])
    """

    def __init__(
        self,
        steps: Sequence[str],
        partition_functions: Sequence[RingElement],
        factors: Sequence[RingElement],
        failures: Sequence[int],
        fish: Sequence[Sequence[Unchecked]] = (),
        conclusion: CheckResult | None = None,
    ) -> None:
        self.steps, self.partition_functions = list(steps), list(partition_functions)
        self.factors, self.failures = list(factors), list(failures)
        self.fish, self.conclusion = [Fish(*one) for one in fish], conclusion
        if conclusion is not None and not conclusion and not self.failures:
            self.failures.append(len(self.steps) + 1)
        self._diagrams: list[tuple[Diagram, dict[Edge, Label]]] = []

    def __bool__(self) -> bool:
        return not self.failures

    def __reduce__(self) -> Reduced:
        return Argument, plain(
            (self.steps, self.partition_functions, self.factors, self.failures, self.fish, self.conclusion)
        )

    def _ending(self) -> list[str]:
        if self.conclusion is None:
            return ["Conclusion: not recorded"]
        if self.failures and self.failures[0] <= len(self.steps):
            return [f"Conclusion: not reached, as step {self.failures[0]} fails", f"  {self.conclusion.coverage}"]
        return f"Conclusion: {self.conclusion}".splitlines()

    def _repr_(self) -> str:
        lines = []
        for k, (name, value) in enumerate(zip(self.steps, self.partition_functions, strict=True), 1):
            if k > 1:
                lines.append(f"   Z{k - 1} {'!=' if k in self.failures else '='} ({self.factors[k - 2]}) * Z{k}")
            lines.append(f"{k}. {name}: Z{k} = {value}")
        return "\n".join(lines + self._ending())

    def _is_shown(self) -> bool:
        return False

    def _mathjax_(self) -> str:
        """The steps as formulas, for a notebook."""
        lines = []
        for k, (name, value) in enumerate(zip(self.steps, self.partition_functions, strict=True), 1):
            if k > 1:
                sign = r"\neq" if k in self.failures else "="
                lines.append(rf"\qquad Z_{k - 1} {sign} \left({latex(self.factors[k - 2])}\right) Z_{k}")
            lines.append(sentence(f"{k}. {name}: ") + f" Z_{k} = {latex(value)}")
        ending = self.conclusion._mathjax_() if self and self.conclusion else sentence(self._ending()[0])
        return flush_left([*lines, ending])

    def picture(self) -> Picture:
        r"""
        Return the diagram of each step, with its boundary. A loaded copy has only the names.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel, fish_argument
            sage: fish_argument(UTurnModel('C1', [1], [])).picture().plot()
            Graphics object consisting of 90 graphics primitives
        """
        drawn = [diagram.picture(boundary) for diagram, boundary in self._diagrams] or [Picture([])] * len(self.steps)
        return arranged([captioned(p, words(name)) for p, name in zip(drawn, self.steps, strict=True)], 2)


def argument_of(
    names: Sequence[str],
    steps: list[tuple[Diagram, dict[Edge, Label]]],
    factors: Sequence[RationalFunction],
    conclusion: CheckResult,
    in_ring: Callable[[RationalFunction], RingElement],
    common: RationalFunction = 1,
) -> Argument:
    r"""
    Return the argument whose ``steps`` are these diagrams with their boundaries, by summing each.

    ``names``, ``factors`` and ``conclusion`` are as in :class:`Argument`. Each sum is multiplied by ``common``, and
    ``in_ring`` brings the values to the ring of the model.

    EXAMPLES::

        sage: from sage_uturn.proofs.argument import argument_of
        sage: argument_of([], [], [], None, ZZ).failures
        []
    """
    values = [common * diagram.value(boundary) for diagram, boundary in steps]
    failures = [k + 2 for k, factor in enumerate(factors) if values[k] != factor * values[k + 1]]
    argument = Argument(names, list(map(in_ring, values)), list(map(in_ring, factors)), failures, (), conclusion)
    argument._diagrams = steps
    return argument
