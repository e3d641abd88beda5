"""
The results file of a sweep: one JSON object a line, each a finished shape.

A line is written whole and flushed to disk, so an interruption can tear only the last one.
"""

import codecs
import json
import os
from pathlib import Path
from typing import Any

from .report import Report

_FORMAT = 1
_FIELDS = ("format", "check", "cartan_type", "shape", "claims")
_OPENING = b'{"format"'


class ResultsFile:
    def __init__(self, path: Any) -> None:
        if not isinstance(path, (str, os.PathLike)):
            raise TypeError(f"results must be the path of a file, not {path!r}")
        self._path = Path(path).expanduser()

    def resume(self) -> list[Report]:
        """Read the finished shapes and mend a torn last line. A file of any other kind is left alone."""
        try:
            self._path.touch()
            content = self._path.read_bytes()
        except OSError as error:
            raise ValueError(f"cannot use {self._path} as a results file: {error.strerror}") from None
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in content[:4]:
            raise ValueError(f"{self._path} is not in UTF-8; save it in that encoding")
        lines, reports = content.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True), []
        for number, line in enumerate(lines, 1):
            unfinished = not line.endswith((b"\n", b"\r"))
            try:
                reports += [self._read(line)] if line.strip() else []
            except (ValueError, TypeError) as error:
                if not (unfinished and _OPENING.startswith(line[: len(_OPENING)])):
                    raise ValueError(f"line {number} of {self._path} is not the result of a sweep: {error}") from None
                os.truncate(self._path, len(content) - len(line))
            else:
                if unfinished:
                    self._write("")
        return reports

    @staticmethod
    def _read(line: bytes) -> Report:
        data = json.loads(line)
        if "format" in data and data["format"] != _FORMAT:
            raise ValueError(f"it has format {data['format']!r}, and this version reads format {_FORMAT}")
        if missing := [name for name in _FIELDS if name not in data]:
            raise ValueError(f"it lacks the field {missing[0]!r}")
        report = Report(data["check"], data["cartan_type"], data["shape"], data["claims"])
        if not report.claims or any(type(n) is not int for claim in report.claims for n in claim[1:3]):
            raise ValueError("it must have claims, each with two counts")
        return report

    def _write(self, line: str) -> None:
        with self._path.open("ab") as file:
            file.write(line.encode() + b"\n")
            file.flush()
            os.fsync(file.fileno())

    def append(self, report: Report) -> None:
        self._write(json.dumps({"format": _FORMAT, **report._data()}))
