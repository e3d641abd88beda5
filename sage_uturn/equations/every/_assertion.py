"""What every method of proof supplies: a statement, a search, and a checker."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

from ...drawing import Text
from ...support.aliases import Unchecked
from ...support.limits import SizeLimitError

Step = tuple[str, Text]  # Its kind, as for a Proof, and what it says.


class Undecided(Exception):
    """A hypothesis of a method does not hold. The one argument says which."""


class Outcome(NamedTuple):
    """What a method found: its ``status`` and its ``steps``, with the ``evidence`` or a ``counterexample``."""

    status: str
    steps: Sequence[Step]
    evidence: Mapping[str, Unchecked] = {}
    counterexample: Unchecked = None


METHODS: dict[str, type["Assertion"]] = {}


class Assertion(ABC):
    """
    Something to prove. It is made again from the name of its ``method`` and its ``arguments``, which can be saved.
    """

    method: ClassVar[str]

    def __init_subclass__(cls) -> None:
        METHODS[cls.method] = cls

    def __init__(self, *arguments: Unchecked) -> None:
        self.arguments = arguments

    @abstractmethod
    def statement(self) -> Text:
        """Return what is asserted."""

    @abstractmethod
    def decide(self, progress: bool) -> Outcome:
        """Search for a proof or a counterexample, with ``progress``; or raise ``Undecided``."""

    @abstractmethod
    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """Return whether some ``evidence`` proves it. This does no search, and takes nothing else on trust."""

    def outcome(self, progress: bool = False) -> Outcome:
        """Return what the method finds, with ``progress`` on request. Its evidence is then the whole certificate."""
        try:
            outcome = self.decide(progress)
        except Undecided as failure:
            outcome = Outcome("undecided", [("failed", failure.args[0])])
        return outcome._replace(evidence={**outcome.evidence, "method": self.method, "arguments": self.arguments})

    def is_proved_by(self, certificate: Unchecked) -> bool:
        """Return whether a ``certificate`` proves this very assertion. One that is damaged does not."""
        try:
            is_ours = certificate["method"] == self.method and tuple(certificate["arguments"]) == self.arguments
            return is_ours and self.accepts(certificate)
        except SizeLimitError:
            raise
        except (Undecided, LookupError, TypeError, ValueError, ZeroDivisionError):
            return False
