"""
The Yang-Baxter equation of columns that are made of slots, for any colours in any order.

It is enough that R passes one slot. On its left R has the order of the slots rotated so that this slot comes first, and
on its right so that it comes last. Only the slot's own colour can use a vertical edge, so there are three colours in
all: that one, and two that enter from the sides.
"""

from functools import partial
from itertools import permutations

from ...algebra import NotUniformError, read_weight
from ...drawing import Text
from ...support.aliases import Unchecked
from ...support.arguments import require_instance
from ...vertex.slots.l_matrix import SlotLMatrix
from ...vertex.slots.r_matrix import SlotRMatrix
from ..result import CheckResult
from ._assertion import Outcome, Step, Undecided
from ._cases import CHECKS, ByCases, Case
from ._directions import conserves
from ._multiplicities import few_paths, integers_for, with_many_paths
from ._sentences import said

_COLORS = 1, 2, 3


def require_conserving(R: SlotRMatrix, first: str, second: str) -> None:
    """Raise ``Undecided`` unless ``R`` conserves colours, where its ``first`` and ``second`` strands run these ways."""
    inward = first == "right", second == "right", first != "right", second != "right"
    keys = [key for slots in ([1, 2], [2, 1]) for key in R.keys(slots)]
    if not conserves(keys, inward):
        raise Undecided(
            said("The R-matrix must conserve colours, on strands that run to the {} and to the {}.", first, second)
        )


class SlotEquation(ByCases):
    """The equation of ``R`` with the ``first`` and the ``second`` table of slots."""

    method = "slots"

    def __init__(self, R: SlotRMatrix, first: SlotLMatrix, second: SlotLMatrix) -> None:
        super().__init__(R, first, second)
        require_instance(SlotRMatrix, R)
        require_instance(SlotLMatrix, first, second)
        self._R, self._rows, self._fermionic = R, (first, second), first.form()[1]
        if second.form()[1] != self._fermionic:
            raise ValueError("the slots of one row are fermionic, and those of the other are not")

    def statement(self) -> Text:
        """Return what is asserted."""
        return said(
            "The Yang-Baxter equation holds for a column of slots, for every number of colours, every order of their "
            "slots and every number of paths. Past a part of a column, the order of the R-matrix is rotated."
        )

    def _check(self, slots: tuple[int, ...], many: bool) -> CheckResult:
        """The equation of the first of three slots, of which the others may have any numbers."""
        integers, rows = integers_for([self._R, *self._rows]), [row.slot(slots[0], _COLORS) for row in self._rows]
        total, before = integers.number("N"), {c: integers.number(f"slot {c}") for c in slots[1:]}
        after = {c: number - 1 for c, number in before.items()}
        try:
            R = self._R.generic(slots, {slots[0]: read_weight(1), **before}, total, integers)
            right = self._R.generic([*slots[1:], slots[0]], {slots[0]: total, **after}, total, integers)
        except NotUniformError as error:
            raise Undecided(said("The R-matrix cannot be read for all numbers of slots: {}.", str(error))) from None
        if many:
            return with_many_paths(R, right, rows, integers)
        return CHECKS["check_yang_baxter"](R, *rows, paths=None if self._fermionic else few_paths(rows), right=right)

    def cases(self) -> list[Case]:
        """Return the checks for each order of three slots: with few paths and, for bosons, with many."""
        require_conserving(self._R, *(row.form()[0] for row in self._rows))
        sizes = [False] if self._fermionic else [False, True]
        return [partial(self._check, slots, many) for many in sizes for slots in permutations(_COLORS)]

    def summary(self) -> dict[str, Unchecked]:
        """Return the orders of the slots that are checked."""
        return {"slots": list(permutations(_COLORS))}

    def failure(self, number: int, result: CheckResult) -> Outcome:
        """A ``result`` that fails for one slot, in the case of any ``number``, refutes nothing about a whole column."""
        slots = list(permutations(_COLORS))[number % 6]
        raise Undecided(
            said(
                "The equation of one slot fails: for the first of the slots {}, at the boundary {}.",
                str(slots),
                str(result.boundary),
            )
        )

    def steps(self, last: CheckResult) -> list[Step]:
        """Return those of a proof, whatever its ``last`` check."""
        paths = "" if self._fermionic else ", with few paths and with `m` and its powers as independent variables"
        return [
            ("computed", said("The R-matrix conserves colours.")),
            ("computed", said(f"It passes one slot among 3 colours, in each of the 6 orders of their slots{paths}.")),
            ("argued", said("One slot meets at most 3 colours, and slot after slot the R-matrix passes a column.")),
        ]
