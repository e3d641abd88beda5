"""The program LiE as a peer. Its time leaves out its start, and the printing of its answer."""

import os
import re
import shutil
import subprocess
from itertools import accumulate, pairwise
from time import perf_counter

from measure import Measurement, digest, median

_SETTINGS = "maxobjects 9999999\nmaxnodes 999999\n"


def is_installed() -> bool:
    return shutil.which("lie") is not None


def _printed(expression: str) -> str:
    program = f"{_SETTINGS}print({expression})\n"
    return subprocess.run(["lie"], input=program, capture_output=True, text=True, check=True).stdout


def _seconds(expression: str) -> float:
    """The time of one expression in a LiE that has just started. It answers at once only on a terminal."""
    ours, its = os.openpty()
    with subprocess.Popen(["lie"], stdin=subprocess.PIPE, stdout=its, bufsize=0) as process, open(ours) as screen:
        os.close(its)

        def run(lines: str) -> float:
            start = perf_counter()
            process.stdin.write(f'{lines}\nprint("finished")\n'.encode())
            next(line for line in screen if "finished" in line)
            return perf_counter() - start

        run(_SETTINGS)
        idle = min(run("p = 0") for _ in range(3))  # A command that does nothing takes time too.
        seconds = run(f"p = {expression}") - idle
        process.kill()
    return seconds


def _labels(shape: list[int]) -> list[int]:
    return [a - b for a, b in pairwise([*shape, 0])]


def _measure(expression: str, runs: int = 3) -> Measurement:
    """The polynomial of type C that an expression gives. Its exponents are sums of the last of LiE's."""
    found = re.findall(r"(-?\d+)X\[([-\d,]+)\]", re.sub(r"\s", "", _printed(expression)))
    answer = digest((list(accumulate(map(int, labels.split(",")[::-1])))[::-1], int(c)) for c, labels in found)
    return median([Measurement(_seconds(expression), 0, answer) for _ in range(runs)])


def demazure_character(cartan_type: str, shape: list[int], word: list[int]) -> Measurement:
    """In LiE the first letter acts first."""
    return _measure(f"Demazure(X{_labels(shape)}, {word[::-1]}, {cartan_type})")


def character(cartan_type: str, shape: list[int]) -> Measurement:
    return _measure(f"W_orbit(dom_char({_labels(shape)}, {cartan_type}), {cartan_type})", runs=1)
