"""Which lines of a results file a sweep may reuse, and why it leaves the others."""

from collections.abc import Sequence
from typing import NamedTuple

from ..support.aliases import Unchecked
from ..support.arguments import sequence
from ..support.messages import counted, listed
from ._libraries import OURS, code_version
from ._reach import Reach
from ._results import Record, Task
from .report import Report


class Reuse(NamedTuple):
    """The records that are ``done``, how many were only ``vouched`` for, and a ``note`` on those that were left."""

    done: dict[Task, Record]
    vouched: int = 0
    note: str = ""


def read_vouch(vouch: Unchecked) -> bool | frozenset[str]:
    """Whether the user vouches for all the old lines of a function, or else the digests of those that are meant."""
    if isinstance(vouch, bool):
        return vouch
    digests = [vouch] if isinstance(vouch, str) else sequence(vouch, "vouch, unless it is True or one digest,")
    if not all(isinstance(digest, str) for digest in digests):
        raise TypeError(f"vouch must be True, a digest from the results file or a list of them, not {vouch!r}")
    return frozenset(digests)


def _last(records: Sequence[Record], tasks: Sequence[Task]) -> dict[Task, Record]:
    found = {record.task(): record for record in records}
    return {task: found[task] for task in tasks if task in found}


def reuse_ours(records: Sequence[Record], name: str, tasks: Sequence[Task], redo: bool) -> Reuse:
    """For one of the package's checks: the last record of this version or, unless it is to be redone, of any other."""
    records = [record for record in records if record.report.check == name]
    current = [record for record in records if record.version == code_version()]
    return Reuse(_last(current if redo else [*records, *current], tasks))


def _why_not(record: Record, reach: Reach) -> str:
    """Why the verdict of an earlier run of a function may not hold now."""
    if record.uses is None:
        return "the release that wrote them did not record all that it uses"
    changed = [label for label, digest in reach.uses.items() if record.uses.get(label, digest) != digest]
    if record.version != code_version() and OURS not in changed:
        changed.append(OURS)
    if changed:
        return f"{listed(changed)} changed"
    if reach.unknown:
        return f"it cannot be told whether these changed: {'; '.join(sorted(reach.unknown))}"
    return "what it uses changed"


def reuse_users(
    records: Sequence[Record], identity: str, reach: Reach, tasks: Sequence[Task], vouch: bool | frozenset[str]
) -> Reuse:
    """For a user's function: the records of this very function, and those of its name that are vouched for."""
    title = identity.rpartition(" ")[0]
    records = [record for record in records if record.title() == title]
    if not isinstance(vouch, bool) and (strangers := vouch - set(map(Record.digest, records))):
        raise ValueError(f"the results file has no line of the {title} with the digest {min(strangers)!r}")
    same = [record for record in records if record.report.check == identity and record.version == code_version()]
    known = {} if reach.unknown else _last(same, tasks)
    trusted = [record for record in records if vouch is True or (vouch and record.digest() in vouch)]
    vouched = {task: _as(identity, record) for task, record in _last(trusted, tasks).items() if task not in known}
    left = _last(records, [task for task in tasks if task not in known and task not in vouched])
    if not left:
        return Reuse(known | vouched, len(vouched))
    latest = next(record for record in reversed(records) if left.get(record.task()) is record)
    note = (
        f"checked again: {counted(len(left), 'shape')} of the {title} in the results file, as "
        f"{_why_not(latest, reach)}. To reuse such lines, pass vouch={latest.digest()!r}"
    )
    return Reuse(known | vouched, len(vouched), note)


def _as(identity: str, record: Record) -> Record:
    """The record under the present name of its function."""
    report = record.report
    return record._replace(report=Report(identity, report.cartan_type, report.shape, report.claims))
