r"""
Reports

A report is plain data, so it can cross to another machine and be kept in a results file.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from sage.rings.rational_field import QQ

from ..support.aliases import ExactNumber, Plain, Reduced, Unchecked
from ..support.arguments import double, halve
from ..support.messages import counted, listed
from ..support.progress import with_progress

SUBJECTS = {
    "conjecture": "conjecture",
    "theorems": "theorems",
    "whittaker": "Whittaker identity",
    "hall_littlewood": "Hall-Littlewood identity",
}  # What each check is about.
OWN_CHECK = "function "  # A user's check is called this, then its name and the digest of its code.


class Claim(NamedTuple):
    r"""
    One statement: its ``name``, how many cases were ``checked`` and ``failed``, and the first ``counterexample``.

    EXAMPLES::

        sage: from sage_uturn import verify_conjecture
        sage: claim = verify_conjecture('C2', [2, 1]).claims[0]
        sage: bool(claim), claim.checked, claim.counterexample
        (True, 16, None)
    """

    name: str
    checked: int
    failed: int
    counterexample: str | None

    def __bool__(self) -> bool:
        return not self.failed

    def __repr__(self) -> str:
        if self:
            return f"{self.name}: holds" + (f" in all {self.checked} cases" if self.checked > 1 else "")
        return f"{self.name}: FAILS in {self.failed} of {self.checked} cases; {self.counterexample}"


def _claim(name: str, outcomes: Iterable[str | None], total: int, progress: bool) -> Claim:
    """Sum up the cases of a statement; each is ``None`` or says what is wrong."""
    checked, failed, first = 0, 0, None
    for outcome in with_progress(outcomes, progress, name, total=total):
        checked += 1
        if outcome is not None:
            failed, first = failed + 1, first or outcome
    return Claim(name, checked, failed, first)


class Report:
    r"""
    ``Report(check, cartan_type, shape, claims, note='')``

    The ``claims`` of one ``check`` on one ``cartan_type`` and ``shape``. It is true if they all hold.

    The ``note`` says what differed from the paper's models or maps, if anything did.

    EXAMPLES::

        sage: from sage_uturn import verify_theorems
        sage: report = verify_theorems('B2', [3/2, 1/2])
        sage: bool(report), report.shape, len(report.claims)
        (True, [3/2, 1/2], 4)
    """

    def __init__(
        self,
        check: str,
        cartan_type: str,
        shape: Sequence[ExactNumber],
        claims: Iterable[Sequence[Unchecked]],
        note: str = "",
    ) -> None:
        self.check, self.cartan_type, self.note = check, cartan_type, note
        self.shape = [halve(double(QQ(part), "a part")) for part in shape]
        self.claims = [Claim(*claim) for claim in claims]

    def _data(self) -> dict[str, Plain]:
        shape, claims = list(map(str, self.shape)), list(map(list, self.claims))
        return {"check": self.check, "cartan_type": self.cartan_type, "shape": shape, "claims": claims}

    def __reduce__(self) -> Reduced:
        return Report, (*self._data().values(), self.note)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash((self.check, self.cartan_type, *self.shape))

    def __bool__(self) -> bool:
        return all(self.claims)

    def __repr__(self) -> str:
        subject = (
            self.check.rsplit(" ", 1)[0] if self.check.startswith(OWN_CHECK) else SUBJECTS.get(self.check, self.check)
        )
        title = f"The {subject} for {self.cartan_type}, shape {self.shape}" + (self.note and f", {self.note}")
        return "\n  ".join([title, *map(repr, self.claims)])


def _describe_reuse(reused: Mapping[str, int]) -> str:
    parts = [f"{counted(count, 'shape')} checked by version {version}" for version, count in sorted(reused.items())]
    return f"reused from the results file: {listed(parts)}"


class SweepResult(list[Report]):
    r"""
    ``SweepResult(iterable=(), reused=None, vouched=0, note='')``

    The list of the reports of a sweep. It is true if every claim holds on every shape.

    INPUT:

    - ``iterable`` -- the reports
    - ``reused`` -- a dictionary from versions of the package to the number of shapes that were not
      checked now but read from the results file
    - ``vouched`` -- how many of those were reused only because you vouched for them
    - ``note`` -- why other lines of the file were not reused, if there were any

    The last three are kept as attributes.

    EXAMPLES::

        sage: from sage_uturn import sweep
        sage: result = sweep('C2', 2, progress=False); result
        Sweep of 4 shapes, 60 cases: no counterexample
        sage: result[-1].shape
        [1, 1]
    """

    # For pickles of earlier releases, which bypass the constructor.
    reused: Mapping[str, int] = {}
    vouched, note = 0, ""

    def __init__(
        self, iterable: Iterable[Report] = (), reused: Mapping[str, int] | None = None, vouched: int = 0, note: str = ""
    ) -> None:
        super().__init__(iterable)
        self.reused, self.vouched, self.note = dict(reused or {}), vouched, note

    def __bool__(self) -> bool:
        return all(self)

    def failures(self) -> list[Report]:
        r"""
        Return the reports that hold a counterexample.

        EXAMPLES::

            sage: from sage_uturn import sweep
            sage: sweep('B1', 3, progress=False).failures()
            []
        """
        return [report for report in self if not report]

    def __repr__(self) -> str:
        cases, failures = sum(claim.checked for report in self for claim in report.claims), self.failures()
        verdict = f"counterexamples on {len(failures)} of them" if failures else "no counterexample"
        lines = [f"Sweep of {len(self)} shapes, {cases} cases: {verdict}"]
        if self.reused:
            lines.append(f"  {_describe_reuse(self.reused)}")
        if self.vouched:
            lines.append(f"  you vouched for {counted(self.vouched, 'shape')}")
        if self.note:
            lines.append(f"  {self.note}")
        return "\n".join([*lines, *map(repr, failures[:1])])
