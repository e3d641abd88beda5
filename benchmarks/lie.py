"""The program LiE as a peer. Its time leaves out its start, and the printing of its answer."""

import re
import shutil
import subprocess
from itertools import accumulate, pairwise
from time import perf_counter

from measure import Measurement, digest, median

_SETTINGS = "maxobjects 9999999\nmaxnodes 999999\n"


def is_installed() -> bool:
    return shutil.which("lie") is not None


def _run(program: str) -> tuple[float, str]:
    start = perf_counter()
    output = subprocess.run(["lie"], input=_SETTINGS + program + "\n", capture_output=True, text=True, check=True)
    return perf_counter() - start, output.stdout


def _labels(shape: list[int]) -> list[int]:
    return [a - b for a, b in pairwise([*shape, 0])]


def _measure(expression: str, runs: int = 3) -> Measurement:
    """The polynomial of type C that an expression gives. Its exponents are sums of the last of LiE's."""
    found = re.findall(r"(-?\d+)X\[([-\d,]+)\]", re.sub(r"\s", "", _run(f"print({expression})")[1]))
    answer = digest((list(accumulate(map(int, labels.split(",")[::-1])))[::-1], int(c)) for c, labels in found)
    times = [_run(f"p = {expression}")[0] - _run("p = 0")[0] for _ in range(runs)]
    return median([Measurement(seconds, 0, answer) for seconds in times])


def demazure_character(cartan_type: str, shape: list[int], word: list[int]) -> Measurement:
    """In LiE the first letter acts first."""
    return _measure(f"Demazure(X{_labels(shape)}, {word[::-1]}, {cartan_type})")


def character(cartan_type: str, shape: list[int]) -> Measurement:
    return _measure(f"W_orbit(dom_char({_labels(shape)}, {cartan_type}), {cartan_type})", runs=1)
