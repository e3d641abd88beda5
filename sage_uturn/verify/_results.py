"""
The results file of a sweep: one JSON object a line, each a finished shape.

A line is written whole and flushed to disk, so an interruption can tear only the last one.
"""

import codecs
import json
import os
from pathlib import Path
from typing import NamedTuple

from ..support.aliases import ExactNumber, Unchecked
from .report import OWN_CHECK, SUBJECTS, Report

_FORMAT = 1
_FIELDS = ("format", "check", "cartan_type", "shape", "claims")
_OPENINGS = [b'{"format": 1, "check": "%s", "cartan_type": "' % check for check in map(str.encode, SUBJECTS)]
_OPENINGS.append(b'{"format": 1, "check": "%s' % OWN_CHECK.encode())
_UNRECORDED = "0.1.0"  # The only release that wrote no version.


class Task(NamedTuple):
    """One shape of a sweep, as the file writes it."""

    cartan_type: str
    shape: tuple[str, ...]

    def parts(self) -> list[ExactNumber]:
        """The shape as Sage's numbers, as a report has it."""
        return Report("", self.cartan_type, self.shape, ()).shape


class Record(NamedTuple):
    """A report, with the version of the code that made it, and the digests of what a user's function used."""

    report: Report
    version: str
    uses: dict[str, str] | None = None

    def task(self) -> Task:
        return Task(self.report.cartan_type, tuple(map(str, self.report.shape)))

    def title(self) -> str:
        """Of a user's function: its name in the file, less the digest that ends it."""
        return self.report.check.rpartition(" ")[0]

    def digest(self) -> str:
        return self.report.check.removeprefix(f"{self.title()} ")


def _read(line: bytes) -> Record:
    """The record on one line, or an error that says what is wrong with it."""
    data = json.loads(line)
    if not isinstance(data, dict):
        raise ValueError("it is no JSON object")
    if "format" in data and data["format"] != _FORMAT:
        raise ValueError(f"it has format {data['format']!r}, and this version reads format {_FORMAT}")
    if missing := [name for name in _FIELDS if name not in data]:
        raise ValueError(f"it lacks the field {missing[0]!r}")
    report = Report(str(data["check"]), str(data["cartan_type"]), data["shape"], data["claims"])
    counts = [(claim.checked, claim.failed) for claim in report.claims]
    if not counts or not all(type(n) is type(k) is int and n > 0 and 0 <= k <= n for n, k in counts):
        raise ValueError("it must have claims, each with a number of cases and how many of them failed")
    uses = data.get("uses")
    return Record(report, str(data.get("version", _UNRECORDED)), uses if isinstance(uses, dict) else None)


def _is_torn(line: bytes) -> bool:
    """Whether this is the beginning of one of our lines, and no more. Only such a line is ever dropped."""
    if line.endswith((b"\n", b"\r")) or not any(line[: len(start)] == start[: len(line)] for start in _OPENINGS):
        return False
    try:
        json.JSONDecoder().raw_decode(line.decode(errors="replace"))
    except ValueError:
        return True
    return False


class ResultsFile:
    """The file at ``path``, which need not exist yet."""

    def __init__(self, path: Unchecked) -> None:
        if not isinstance(path, (str, os.PathLike)):
            raise TypeError(f"results must be the path of a file, not {path!r}")
        self._path = Path(path).expanduser()

    def resume(self) -> list[Record]:
        """Read the finished shapes and mend a torn last line. A file of any other kind is left alone."""
        try:
            if not self._path.exists():
                self._path.touch()
            content = self._path.read_bytes()
        except OSError as error:
            raise ValueError(f"cannot use {self._path} as a results file: {error.strerror}") from None
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in content[:4]:
            raise ValueError(f"{self._path} is not in UTF-8; save it in that encoding")
        lines = content.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
        torn = lines.pop() if lines and _is_torn(lines[-1]) else b""
        records = []
        for number, line in enumerate(lines, 1):
            try:
                records += [_read(line)] if line.strip() else []
            except (ValueError, TypeError, ZeroDivisionError) as error:
                raise ValueError(f"line {number} of {self._path} is not the result of a sweep: {error}") from None
        if torn:
            os.truncate(self._path, len(content) - len(torn))
        elif lines and not lines[-1].endswith((b"\n", b"\r")):
            self._write("")
        return records

    def _write(self, line: str) -> None:
        with self._path.open("ab") as file:
            file.write(line.encode() + b"\n")
            file.flush()
            os.fsync(file.fileno())

    def append(self, record: Record) -> None:
        data = {"format": _FORMAT, **record.report._data(), "version": record.version}
        self._write(json.dumps(data if record.uses is None else data | {"uses": record.uses}))
