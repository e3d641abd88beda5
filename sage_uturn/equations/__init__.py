"""Local equations and their results, the solvers for R-, K- and L-matrices, and the quantum R-matrix."""

from ._crossings import crossing_kernel
from .every._assertion import Assertion, Outcome, Step, Undecided
from .every._cases import ByCases, Case
from .every._directions import conserves
from .every._local import AllColors, require_patterns, solved_as_patterns
from .every._sentences import said
from .every._slots import SlotEquation, require_conserving

__all__ = [
    "AllColors", "Assertion", "ByCases", "Case", "Outcome", "SlotEquation", "Step", "Undecided", "conserves",
    "crossing_kernel", "require_conserving", "require_patterns", "said", "solved_as_patterns",
]  # fmt: skip
