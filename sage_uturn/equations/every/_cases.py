"""An assertion that follows from finitely many checks of a local equation."""

from abc import abstractmethod
from collections.abc import Callable, Mapping

from ...algebra import read_weight
from ...support.aliases import Unchecked
from ..result import CheckResult
from ._assertion import Assertion, Outcome, Step, Undecided
from ._checker import nonzero_boundaries
from ._sentences import said

CHECKS: dict[str, Unchecked] = {}  # The public checks by their names. They call the proofs, which call them in turn.
Case = Callable[[], CheckResult]


class ByCases(Assertion):
    """All its cases must hold, with one factor, and in one at least the sides must not be zero."""

    method = "cases"

    @abstractmethod
    def cases(self) -> list[Case]:
        """Return the checks that suffice, the simplest first; or raise ``Undecided``."""

    @abstractmethod
    def summary(self) -> dict[str, Unchecked]:
        """Return what the certificate says of the cases."""

    @abstractmethod
    def steps(self, last: CheckResult) -> list[Step]:
        """Return those of a proof whose ``last`` check was this."""

    def failure(self, number: int, result: CheckResult) -> Outcome:
        """
        Return what follows if the case of this ``number`` has a ``result`` that fails. Usually it is a counterexample.
        """
        scaled = said("") if result.factor == 1 else said(" Elsewhere their ratio is {}.", result.factor)
        template = "At the boundary {}, the left side is {} and the right side is {}.{} This is {}."
        sentence = said(template, str(result.boundary), result.left, result.right, scaled, str(result.coverage))
        return Outcome("refuted", [("failed", sentence)], counterexample=result)

    def decide(self, progress: bool) -> Outcome:
        """Run the cases; ``progress`` is not needed."""
        shown = []
        for number, case in enumerate(self.cases()):
            result = case()
            if result.failures:
                return self.failure(number, result)
            if result:
                shown.append(result)
        if not shown:
            raise Undecided(said("Nothing is shown: {}.", result.problem))
        if any(read_weight(other.factor) != shown[-1].factor for other in shown):
            raise Undecided(said("The factor between the two sides changes with the number of colours."))
        return Outcome(
            "proved", self.steps(shown[-1]), self.summary() | {"factor": read_weight(shown[-1].factor).in_sage()}
        )

    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """
        Return whether the ``evidence`` names all the cases, and its factor serves in each when that is summed anew.
        """
        if any(evidence[name] != value for name, value in self.summary().items()):
            return False
        counts = [nonzero_boundaries(case()._comparison, evidence["factor"]) for case in self.cases()]
        return None not in counts and any(counts)
