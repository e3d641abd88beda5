"""
The Yang-Baxter equation for every number of paths on the vertical edges.

With few paths on top it is checked as it stands. With many, every formula in m applies on all three vertical edges,
and one identity, in which m and the powers such as q^m are variables, covers all cases.
"""

from collections.abc import Sequence
from functools import partial

from ...algebra import GenericIntegers, NotUniformError
from ...algebra.fields import SPECTRAL
from ...drawing import Text
from ...support.aliases import Unchecked
from ...support.arguments import require_instance
from ...support.messages import counted
from ...vertex import Formula, formulas_in_m
from ...vertex.l_matrix import LMatrix
from ...vertex.r_matrix import RMatrix
from ...vertex.spins import Occupations
from .._comparison import compare
from .._strands import carried_by
from ..result import CheckResult
from ._assertion import Outcome, Step, Undecided
from ._cases import CHECKS, ByCases, Case
from ._sentences import said


def _formulas(table: LMatrix) -> list[Formula]:
    if (formulas := formulas_in_m(table)) is None:
        raise Undecided(said("Both L-matrices must be written as formulas in `m`, with keys such as '0 m 1 m-1'."))
    return formulas


def _reach(formulas: Sequence[Formula]) -> int:
    """The most paths that a vertex adds or takes."""
    return max((abs(f.bottom - f.top) for f in formulas), default=0)


def few_paths(rows: Sequence[LMatrix]) -> int:
    """
    Return a number of paths on the outer edges of some ``rows`` that covers every top at which a formula may not apply.
    """
    formulas = [f for table in rows for f in _formulas(table)]
    uniform = max((max(f.top, f.top - f.bottom) if f.has_m else f.top + 1 for f in formulas), default=0)
    return max(1, max(uniform, 0) + 3 * _reach(formulas) - 1)


def with_many_paths(R: RMatrix, right: RMatrix, rows: Sequence[LMatrix], integers: GenericIntegers) -> CheckResult:
    """
    Check the equation of ``R`` and ``right`` with the top m, one of the generic ``integers``, in both ``rows``.

    A vertical spin k then stands for m + k.
    """
    formulas = [[f for f in _formulas(table) if f.has_m] for table in rows]
    reach, m = _reach(formulas[0] + formulas[1]), integers.number("m")
    try:
        entries = [
            {
                (f.left, k, f.right, k + f.bottom - f.top): integers.read(f.weight, {"m": m + k - f.top}, f.values)
                for f in own
                for k in range(-reach, reach + 1)
            }
            for own in formulas
        ]
    except NotUniformError as error:
        raise Undecided(
            said("The weights must be polynomials in `m` and in powers such as `q^m`, but {}.", str(error))
        ) from None
    tables = [
        LMatrix(
            weights,
            [*table.parameters(), *integers.names],
            spins=table.spin_sets()[0],
            vertical=range(-2 * reach, 2 * reach + 1),
        )
        for table, weights in zip(rows, entries, strict=True)
    ]
    whole = CHECKS["check_yang_baxter"](R, *tables, right=right)
    before, after = whole._comparison[:2]
    return compare(whole.equation, before, after, whole.coverage, only=lambda boundary: boundary[2] == 0)


def integers_for(tables: Sequence[Unchecked]) -> GenericIntegers:
    """Return generic integers for an equation of some ``tables``. What a strand carries is no constant."""
    return GenericIntegers(
        [name for table in tables for name in table.parameters()], [*SPECTRAL, *_with_ends(carried_by(tables))]
    )


def _with_ends(names: Sequence[str]) -> list[str]:
    return [name + end for name in names for end in ("", "_i", "_j")]


class AllMultiplicities(ByCases):
    """The equation of ``R``, the ``first`` and the ``second`` table, and perhaps another R-matrix on the ``right``."""

    method = "multiplicities"

    def __init__(self, R: RMatrix, first: LMatrix, second: LMatrix, right: RMatrix | None = None) -> None:
        super().__init__(R, first, second, right)
        self._crossings, self._rows = (R, R if right is None else right), (first, second)
        require_instance(RMatrix, *self._crossings)
        require_instance(LMatrix, *self._rows)

    @staticmethod
    def takes(table: Unchecked) -> bool:
        """Return whether a ``table`` has any number of paths on its vertical edges."""
        return isinstance(table, LMatrix) and table.spin_sets()[1:2] == (Occupations(),)

    def statement(self) -> Text:
        """Return what is asserted."""
        return said(
            "The Yang-Baxter equation holds on the horizontal spins of these tables, for every number of paths."
        )

    def cases(self) -> list[Case]:
        """Return the check with few paths, and that with many."""
        R, right = self._crossings
        few = partial(CHECKS["check_yang_baxter"], R, *self._rows, paths=few_paths(self._rows), right=right)
        return [few, partial(with_many_paths, R, right, self._rows, integers_for([R, right, *self._rows]))]

    def summary(self) -> dict[str, Unchecked]:
        """Return the number of paths that is checked as it stands."""
        return {"paths": few_paths(self._rows)}

    def failure(self, number: int, result: CheckResult) -> Outcome:
        """Return what follows from a ``result`` that fails in the case of this ``number``. Variables refute nothing."""
        if number:
            raise Undecided(
                said("The equation holds with few paths, but not with `m` and its powers as independent variables.")
            )
        return super().failure(number, result)

    def steps(self, last: CheckResult) -> list[Step]:
        """Return those of a proof, whatever its ``last`` check."""
        return [
            (
                "computed",
                said("The equation holds with up to {} on an outer edge.", counted(few_paths(self._rows), "path")),
            ),
            ("computed", said("It holds with `m` paths on top, where `m` and its powers are independent variables.")),
            (
                "argued",
                said("With more paths on top every formula applies, and each case is a value of that identity."),
            ),
        ]
