"""An assertion about all widths, which is decided on the span of the vectors of all words."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence

from ..algebra import Automaton, Reader, shortest_word, spanning_vectors, value_on
from ..equations import Assertion, Outcome, Step, said
from ..support.aliases import Unchecked
from ._span_checker import span_proves
from .counterexample import Counterexample

_STABLE = (
    "The columns act on {} states. A space of dimension {} has every last column, and is stable under every column."
)


class ByClosure(Assertion):
    """All the claims of its reader must hold on every word."""

    method = "closure"

    @abstractmethod
    def reader(self) -> Reader:
        """Check the hypotheses, and return what reads the columns."""

    @abstractmethod
    def counterexample(self, word: Sequence[Unchecked], claim: int) -> Counterexample:
        """Return the boundary of a ``word`` on which a ``claim`` fails, with the difference there."""

    def decide(self, progress: bool) -> Outcome:
        """Find the span, with ``progress`` on request, or a shortest word that fails."""
        automaton, basis = Automaton(self.reader()), []
        for vector in spanning_vectors(automaton, progress):
            if any(value_on(row, vector) for row in automaton.rows):
                found = self.counterexample(*shortest_word(automaton))
                return Outcome("refuted", [("failed", found.sentence())], counterexample=found)
            basis.append(vector)
        steps: list[Step] = [
            ("computed", said(_STABLE, len(automaton.states) - 1, len(basis) - 1)),
            ("computed", said("The difference of the two sides vanishes on that space.")),
            ("argued", said("By induction on the width, that space has the vector of every boundary.")),
        ]
        if len(basis) == 1:
            steps.append(("noted", said("No boundary of this form has a state, so this is only `0 = 0`.")))
        return Outcome("proved", steps, {"states": automaton.states, "basis": basis})

    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """Return whether the states and the basis of some ``evidence`` prove the claims."""
        return span_proves(self.reader(), evidence["states"], evidence["basis"])
