"""
Time the package beside its peers, and at scale. Every answer is checked.

Arguments choose among the parts, which ``PARTS`` lists.
"""

import compileall
import gc
import os
import signal
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from itertools import islice, product
from pathlib import Path
from random import Random
from time import perf_counter
from typing import Any

import peers
import races
from measure import Work, measure, of_polynomial, peak_megabytes, require

import sage_uturn
from sage_uturn.all import (
    CyclotomicField,
    DemazureRing,
    LMatrix,
    ProctorPatterns,
    ReverseKingTableaux,
    SizeLimitError,
    UTurnModel,
    VertexModel,
    WhittakerModel,
    demazure_atom,
    demazure_character,
    lattice_models,
    set_random_seed,
    solve_r_matrix,
    sweep,
    verify_theorems,
)
from sage_uturn.roots.cartan import TypeB

STAIRCASE = [6, 5, 4, 3, 2, 1]
MIDDLE = [1, 3, 5, 2, 4, 6] * 3  # Half the length of w0.


def alone(title: str, work: Callable, summarize: Callable, expected: Any = None) -> Any:
    result = measure(Work(work, summarize), runs=1)
    require(expected is None or result.answer == expected, title)
    size = f"{result.answer[0]:12,} terms" if isinstance(result.answer, tuple) else ""
    print(f"{title:<58}{result.seconds:8.2f} s {result.megabytes:5.0f} MB{size}")
    return result.answer


def character_model(cartan_type: str, shape: list[int]) -> Any:
    return UTurnModel(cartan_type, shape, "w0", "character").partition_function()


def both_routes(cartan_type: str, shape: list[int]) -> None:
    title = f"{cartan_type} {shape}"
    expected = alone(
        f"demazure_character, {title}", lambda: demazure_character(cartan_type, shape, "w0"), of_polynomial
    )
    alone(f"partition_function, {title}", lambda: character_model(cartan_type, shape), races.over_rho, expected)


def at_scale() -> None:
    for case in (("C6", STAIRCASE), ("C12", [2, 1]), ("C2", [200, 100])):
        both_routes(*case)

    def atom() -> Any:
        model = UTurnModel("C6", STAIRCASE, MIDDLE)
        return model.cardinality(), model.random_element()

    def atom_is_right(result: Any) -> bool:
        count, state = result
        return (
            count == sum(demazure_atom("C6", STAIRCASE, MIDDLE).coefficients())
            and state.right_key() == state.parent().w()
        )

    alone("cardinality and random state, C6 atom of length 18", atom, atom_is_right, True)

    def tableau() -> Any:
        set_random_seed(0)
        T = ReverseKingTableaux(30, [64 - 2 * k for k in range(25)]).random_element()
        return T, T.right_key(), [(i, T.f(i), T.e(i)) for i in range(1, 31)]

    def tableau_is_right(result: Any) -> bool:
        T, key, images = result
        return T.size() == 1000 and key == T.to_state().parent().w() and all(U.e(i) == T for i, U, _ in images if U)

    alone("random tableau of rank 30, its key and operators", tableau, tableau_is_right, True)


def growth() -> None:
    """Pairs of cases whose answers differ about tenfold."""
    for case in (
        ("C2", [63, 31]),
        ("C2", [200, 100]),
        ("C4", [6, 4, 2, 1]),
        ("C4", [11, 8, 4, 2]),
        ("C12", [2, 1]),
        ("C26", [2, 1]),
    ):
        both_routes(*case)


def sampling() -> None:
    races.against_sages_sampler()

    def seeded(seed: int, make: Callable, **values: Any) -> Any:
        set_random_seed(seed)
        return make().weighted_random_element(**values) if values else make().random_element()

    def is_admissible(state: Any) -> bool:
        return state.parent()(state.spins()) == state

    def quadrant() -> Any:
        table = LMatrix(dict(zip(peers.SIX_VERTICES, (1, 1, "v", "u", "1 - v", "1 - u"), strict=True)), "u, v")
        return VertexModel([table] * 1000, [0] * 1000, [None] * 1000, [1] * 1000, [None] * 1000)

    wall, half_space = (
        partial(lattice_models.DomainWall, 100),
        partial(lattice_models.StochasticHalfSpace, 500, [None] * 500),
    )
    rows = [(f"a uniform matrix of order 100, seed {seed}", partial(seeded, seed, wall)) for seed in range(3)]
    rows += [
        ("one that counts 2 for each -1", partial(seeded, 0, wall, z=1, y=1, a=CyclotomicField(8).gen())),
        ("a stochastic state of 1,000 x 1,000", partial(seeded, 0, quadrant, u=0.6, v=0.2)),
        ("a half-space of order 500", partial(seeded, 0, half_space, z=0.7, q=0.25, b=2, c=-1)),
    ]
    for title, work in rows:
        alone(title, work, is_admissible, True)


def refusal(title: str, request: Callable) -> None:
    def refused() -> bool:
        try:
            request()
        except SizeLimitError:
            return True
        return False

    alone(f"refusal of {title}", refused, bool, True)


def interruption(title: str, request: Callable) -> None:
    def delay() -> float:
        start = perf_counter()
        subprocess.Popen(["sh", "-c", f"sleep 2; kill -{signal.SIGINT.value} {os.getpid()}"])
        try:
            request()
        except KeyboardInterrupt:
            late = perf_counter() - start - 2
            require(UTurnModel("C2", [2, 1], "w0", "character").partition_function_at([1, 1]) == 16, title)
            return late
        raise RuntimeError(f"{title} ended before the interrupt")

    print(f"{'Ctrl-C during ' + title + ' is heard after':<58}{measure(Work(delay, float), runs=1).answer:8.2f} s")


def random_word(cartan: Any, length: int, seed: int) -> list[int]:
    word, weight, rng = [], cartan.regular, Random(seed)
    while len(word) < length:
        if cartan.pairing(i := rng.randint(1, cartan.rank), weight) > 0:
            word, weight = [i, *word], cartan.act([i], weight)
    return word


def checks() -> None:
    def square() -> Any:
        return DemazureRing("C2").characters()[-40, -20] ** 2

    def is_square(f: Any) -> bool:
        return f.expand() == demazure_character("C2", [40, 20], "w0") ** 2

    alone("verify_theorems, Whittaker C3 [2, 1]", lambda: verify_theorems("C3", [2, 1], family="whittaker"), bool, True)
    alone("sweep('C3', 6)", lambda: sweep("C3", 6, progress=False), bool, True)
    alone("the square of K[-40, -20]", square, is_square, True)
    for name, w in (("identity", range(1, 17)), ("w0", range(16, 0, -1))):
        count = partial(lambda w: lattice_models.BumplessPipeDreams(list(w)).cardinality(), w)
        alone(f"count of the pipe dreams of size 16, {name}", count, int, 1)


def behaviour() -> None:
    refusal("the rank 12 staircase", lambda: character_model("C12", list(range(12, 0, -1))))
    refusal("1,000 colours", lambda: solve_r_matrix(LMatrix.gamma(), LMatrix.gamma(), 1000))
    refusal("a plot of 2^25 states", lambda: UTurnModel("C5", STAIRCASE[1:], "w0", "character").plot())
    refusal("a count at rank 12", lambda: UTurnModel("C12", range(12, 0, -1), "w0", "character").cardinality())
    half = races.long_word("C12", 2)
    refusal("a rank 12 atom of half length", lambda: UTurnModel("C12", range(12, 0, -1), half).partition_function())
    refusal("that atom by operators", lambda: demazure_atom("C12", range(12, 0, -1), half))
    refusal("the C7 staircase", lambda: character_model("C7", [7, *STAIRCASE]))
    refusal("the D2 model of [10^6, 10^6]", lambda: character_model("D2", [10**6, 10**6]))
    refusal("the C30 model of [3, 2, 1]", lambda: character_model("C30", [3, 2, 1]))
    refusal("that character by operators", lambda: demazure_character("C30", [3, 2, 1], "w0"))
    for seed in range(5):
        atom = partial(UTurnModel, "B11", range(11, 0, -1), random_word(TypeB(11), 70, seed))
        refusal(f"a B11 atom of length 70, seed {seed}", lambda atom=atom: atom().partition_function())
    refusal("the square of K[-200, -100]", lambda: DemazureRing("C2").characters()[-200, -100] ** 2)
    refusal("a count of DomainWall(30)", lambda: lattice_models.DomainWall(30).cardinality())
    refusal("the rank 6 staircase of SymplecticIce", lambda: races.ice_sum(STAIRCASE))
    refusal(
        "the C5 staircase of WhittakerModel", lambda: WhittakerModel("C5", STAIRCASE[1:], "w0").partition_function()
    )
    interruption("a polynomial", lambda: character_model("C6", STAIRCASE))
    interruption("coupling from the past", lambda: lattice_models.DomainWall(300).random_element())
    interruption("a count", lambda: UTurnModel("C3", [60, 40, 20], "w0", "character").cardinality())

    def many_shapes() -> list[float]:
        peaks = []
        shapes = sorted((s for s in product(range(19), repeat=3) if s[0] >= s[1] >= s[2]), key=hash)
        for k, shape in enumerate(islice(shapes, 1000), 1):
            model = UTurnModel("C3", shape, [1, 2, 3, 2], "character")
            model.partition_function()
            ProctorPatterns("C3", shape)(model.random_element()).to_tableau().right_key()
            if k % 250 == 0:
                gc.collect()
                peaks.append(round(peak_megabytes()))
        return peaks

    print("peak MB after 250, 500, 750 and 1,000 shapes:", measure(Work(many_shapes, list), runs=1).answer)
    start = "from importlib import import_module, util; import time"
    start += "; import_module('sage.all' if util.find_spec('sage.all') else 'sage.all__sagemath_combinat')"
    code = f"{start}; t = time.perf_counter(); import sage_uturn; print(time.perf_counter() - t)"
    # An installed package has its bytecode.
    compileall.compile_dir(Path(sage_uturn.__file__).parent, quiet=1)
    times = sorted(float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(3))
    print(f"{'import sage_uturn, after Sage has started':<58}{times[1]:8.2f} s")


def warm_up() -> None:
    """Start GAP and Sage's lazy imports, on a Cartan type that no row uses."""
    peers.demazure_character("B2", [1, 1], [1, 2])
    peers.keys("B2", [1])
    peers.r_matrix(1)
    demazure_character("B2", [1], "w0")
    ProctorPatterns("B2", [1]).random_element().right_key()
    peers.demazure_lusztig("B2", [1, 0], [1])


PARTS = {
    **races.PARTS,
    "sampling": sampling,
    "scale": at_scale,
    "growth": growth,
    "checks": checks,
    "behaviour": behaviour,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {min(unknown)!r}; the parts are {', '.join(PARTS)}")
    sys.stdout.reconfigure(line_buffering=True)
    warm_up()
    for name in sys.argv[1:] or PARTS:
        print(f"\n== {name}")
        PARTS[name]()
