"""The package beside the best peer for each piece of work. A ratio above 1 means that the package is faster."""

# ruff: noqa: B023  Each function that a loop makes is called before the loop goes on.

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

import lie
import peers
from measure import Measurement, Work, digest, measure, of_polynomial, require
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

import sage_uturn.all as su
from sage_uturn.diagrams import Place
from sage_uturn.roots.cartan import TypeC
from sage_uturn.uturn.all_boundaries import word_of_boundary

SHAPES = [("C5", [5, 4, 3, 2, 1]), ("C3", [30, 20, 10]), ("C2", [200, 100])]
QUARTERS = {2: "half", 3: "3/4", 4: "w0"}


def long_word(cartan_type: str, quarters: int = 4) -> list[int]:
    """The beginning of a reduced word of the longest element."""
    n = int(cartan_type[1:])
    word = list(range(1, n + 1)) * n
    if cartan_type[0] == "D":
        word = [i for k in range(1, n) for i in (*range(k, n + 1), *range(n - 2, k - 1, -1))]
    return word[: round(len(word) * quarters / 4)]


def over_rho(f: Any) -> tuple[int, int]:
    n = f.parent().ngens()
    return digest(([x - (n - 1 - k) for k, x in enumerate(e)], c) for e, c in f.dict().items())


def of_arrays(terms: Any) -> tuple[int, int]:
    return digest(zip(terms.exponents.tolist(), terms.coefficients.tolist(), strict=True))


def coordinates(weight: Any) -> tuple[int, ...]:
    return tuple(map(int, weight.to_vector()))


def race(title: str, ours: Work | Measurement, peer: Work | Measurement, note: str = "", runs: int = 3) -> None:
    first, second = (measure(work, runs) if isinstance(work, Work) else work for work in (ours, peer))
    require(first.answer == second.answer, title)
    ratio = second.seconds / first.seconds
    print(f"{title:<58}{first.seconds:8.3f} s {first.megabytes:5.0f} MB{second.seconds:8.3f} s{ratio:8.2f}x  {note}")


def floor(make: Callable[[], Any]) -> str:
    """What Sage takes to build a polynomial with the same terms, from a dictionary that is ready."""

    def prepare() -> tuple:
        f = make()
        return f.parent().polynomial_ring(), dict(f._fraction_pair()[0].dict())

    result = measure(Work(lambda ring, terms: ring(terms), lambda f: f.number_of_terms(), prepare), runs=1)
    return f"{result.answer:,} terms, which Sage builds from a dictionary in {result.seconds:.3f} s"


def against_lie() -> None:
    if not lie.is_installed():
        print("LiE is not installed, so these rows are left out; Debian's package is lie")
        return
    for cartan_type, shape in SHAPES:
        for quarters, name in QUARTERS.items():
            word = long_word(cartan_type, quarters)
            ours = partial(su.demazure_character, cartan_type, shape, word)
            theirs = [lie.demazure_character(cartan_type, shape, word)]
            theirs += [lie.character(cartan_type, shape)] if name == "w0" else []
            best = min(theirs, key=lambda result: result.seconds)
            race(f"demazure_character, {cartan_type} {shape}, {name}", Work(ours, of_polynomial), best, floor(ours))
            race("  as arrays", Work(partial(ours, arrays=True), of_arrays), best)
    staircase = [6, 5, 4, 3, 2, 1]
    ours = partial(su.demazure_character, "C6", staircase, "w0")
    title = f"demazure_character, C6 {staircase}, w0"
    theirs = lie.character("C6", staircase)
    race(title, Work(ours, of_polynomial), theirs, floor(ours), runs=1)
    race("  as arrays", Work(partial(ours, arrays=True), of_arrays), theirs, runs=1)


def model_sum(*arguments: Any) -> Any:
    return su.UTurnModel(*arguments).partition_function()


def against_operators() -> None:
    for cartan_type, shape in SHAPES:
        for kind, operators in (("atom", su.demazure_atom), ("character", su.demazure_character)):
            for quarters, name in QUARTERS.items():
                case = cartan_type, shape, long_word(cartan_type, quarters)
                ours, peer = partial(model_sum, *case, kind), partial(operators, *case)
                title = f"partition_function, {cartan_type} {shape}, {kind}, {name}"
                race(title, Work(ours, over_rho), Work(peer, of_polynomial), floor(peer))


def against_sage() -> None:
    def of_weights(f: Any) -> tuple[int, int]:
        return digest((coordinates(weight), c) for weight, c in f.monomial_coefficients().items())

    for cartan_type, shape in (("C3", [8, 5, 2]), ("B4", [6, 4, 2, 1]), ("D4", [6, 4, 2, -1]), ("D5", [5, 4, 3, 2, 1])):
        case = cartan_type, shape, long_word(cartan_type)
        ours, peer = partial(model_sum, *case, "character"), partial(peers.demazure_character, *case)
        race(f"partition_function, {cartan_type} {shape}, w0", Work(ours, over_rho), Work(peer, of_weights))

    def with_q(f: Any) -> tuple[int, int]:
        terms = f.monomial_coefficients().items()
        return digest(((*coordinates(mu), k), a) for mu, c in terms for k, a in su.ZZ["q"](c).dict().items())

    case = "C4", [4, 3, 2, 1], long_word("C4")
    race(
        "demazure_lusztig_operator, C4 [4, 3, 2, 1], w0",
        Work(lambda: su.demazure_lusztig_operator("C4", "z1^4*z2^3*z3^2*z4", "w0"), of_polynomial),
        Work(partial(peers.demazure_lusztig, *case), with_q),
    )

    def scaled(entries: Any) -> Any:
        return {key: str((c / entries[0, 0, 0, 0]).factor()) for key, c in entries.items()}

    race(
        "solve_r_matrix, 3 colours",
        Work(lambda: su.solve_r_matrix(su.LMatrix.gamma(), su.LMatrix.gamma(), 3), lambda R: scaled(R.entries())),
        Work(lambda: peers.r_matrix(3), scaled),
    )


def tableaux() -> None:
    def weights(elements: Any) -> Any:
        return Counter(coordinates(x.weight()) for x in elements)

    shape = [4, 3, 2, 1]
    families = {
        "C4": [su.KingTableaux, su.ReverseKingTableaux, su.DeConciniTableaux],
        "B4": [su.SundaramTableaux, su.ReverseSundaramTableaux],
    }
    for cartan_type, ours in families.items():
        peer = measure(Work(partial(peers.tableaux, cartan_type, shape), weights), runs=1)
        for family in ours:
            race(f"listing {family.__name__}(4, {shape})", Work(lambda: list(family(4, shape)), weights), peer)

    def by_weight(keys: dict[Any, Any]) -> Any:
        names = {w: str(w) for w in set(keys.values())}
        return Counter((coordinates(T.weight()), names[w]) for T, w in keys.items())

    peer = measure(Work(lambda: peers.keys("C4", shape), by_weight), runs=1)
    race(f"all keys, C4 {shape}", Work(lambda: su.ReverseKingTableaux(4, shape).right_keys(), by_weight), peer)
    race("  one by one", Work(lambda: {T: T.right_key() for T in su.ReverseKingTableaux(4, shape)}, by_weight), peer)


def grid_of(model: Any) -> tuple:
    """The arguments of the dictionary sum: the weights of a model in its flat ring, and its boundary."""
    grid, flat, (rows, columns) = model.weighed(), model.weighed().flat_ring, model.dimensions()

    def table(place: Place) -> peers.Table:
        return {spins: flat(weight) for spins, weight in grid[place].listed().items()}

    sides = model.boundary_conditions()
    vertices = [[table(Place(r, c)) for c in range(columns)] for r in range(rows)]
    return vertices, [table(Place(r, None)) for r in range(0, rows, 2)], sides["top"], sides["bottom"]


def ice_sum(shape: list[int]) -> Any:
    return su.lattice_models.SymplecticIce(shape, t="t").partition_function()


def own_weights_sum(shape: list[int]) -> Any:
    gamma, delta, u_turn = su.lattice_models.SymplecticIce.tables()
    tables = {"gamma": gamma, "delta": delta, "u_turn": u_turn.subs(beta=0)}
    return su.UncoloredUTurnModel(["C", len(shape)], shape, **tables).partition_function(flat=True)


def against_dictionaries() -> None:
    for shape in ([3, 2, 1], [6, 4, 2], [4, 3, 2, 1]):
        peer = measure(Work(partial(peers.symplectic_ice, shape), of_polynomial))
        for name, work in (("SymplecticIce", ice_sum), ("UncoloredUTurnModel", own_weights_sum)):
            ours = partial(work, shape)
            race(f"six vertices with t, {name}, {shape}", Work(ours, of_polynomial), peer, floor(ours))

    def whittaker() -> Any:
        return su.WhittakerModel("C3", [3, 2, 1], None)

    race(
        "WhittakerModel, C3 [3, 2, 1], all w",
        Work(
            lambda: whittaker().partition_functions(),
            lambda sums: {TypeC(3).reduce(w.reduced_word()): of_polynomial(Z) for w, Z in sums.items()},
        ),
        Work(
            peers.u_turn_sums,
            lambda sums: {word_of_boundary(TypeC(3), ends): of_polynomial(Z) for ends, Z in sums.items()},
            lambda: grid_of(whittaker()),
        ),
    )

    def wall(n: int, weights: tuple[int, ...]) -> Any:
        table = su.LMatrix(dict(zip(peers.SIX_VERTICES, weights, strict=True)))
        return su.VertexModel([su.Row(table)] * n, [1] * n, right=[1] * n)

    integers = 2, 3, 5, 7, 11, 13
    for n in (12, 16):
        count, value = (
            Work(lambda: wall(n, (1,) * 6).cardinality(), int),
            Work(lambda: wall(n, integers).partition_function(), int),
        )
        race(f"count of the domain wall of order {n}", count, Work(partial(peers.domain_wall, n), int))
        race("  its value at integer weights", value, Work(partial(peers.domain_wall, n, integers), int))

    def tokuyama(top: list[int]) -> Any:
        rows = [su.Row(su.lattice_models.SymplecticIce.tables()[0], z=f"z{i + 1}") for i in range(sum(top))]
        return su.VertexModel(rows, top, right=[1] * len(rows)).partition_function()

    for rows in (4, 5, 6):
        ours, peer = partial(tokuyama, [1, 0] * rows), partial(peers.ice, rows, [1, 0] * rows)
        race(f"Tokuyama's sum on {rows} rows", Work(ours, of_polynomial), Work(peer, of_polynomial))

    def matrices(found: Any) -> Any:
        return sorted(x.to_matrix().list() for x in found)

    ours, peer = (
        Work(lambda make=make: list(make(6)), matrices)
        for make in (su.lattice_models.DomainWall, AlternatingSignMatrices)
    )
    race("listing DomainWall(6), beside AlternatingSignMatrices", ours, peer)


def against_kronecker() -> None:
    """A, B, C and D. Sage's Kronecker product is slow when its first factor is the large one, so both orders race."""

    def ours(width: int) -> list:
        return [X.matrix(width) for X in su.row_operators(su.lattice_models.SymplecticIce.tables()[0])]

    def of_matrices(found: list) -> list:
        return [hash(frozenset((cell, str(value)) for cell, value in M.dict().items())) for M in found]

    for width in (5, 6, 7, 8, 10):
        work = Work(partial(ours, width), of_matrices)
        if width <= 8:
            peer = Work(partial(peers.monodromy, width, False), of_matrices)
            race(f"A, B, C, D of width {width}, columns added on the right", work, peer)
        peer = Work(partial(peers.monodromy, width, True), of_matrices)
        race(f"A, B, C, D of width {width}, columns added on the left", work, peer)


def against_sages_sampler() -> None:
    """The time of coupling from the past is random, so each side draws five matrices."""

    def five(make: Callable) -> list:
        su.set_random_seed(0)
        matrices = make(40)
        return [matrices.random_element() for _ in range(5)]

    ours, peer = (
        Work(partial(five, make), lambda found: [x.to_matrix() in AlternatingSignMatrices(40) for x in found])
        for make in (su.lattice_models.DomainWall, AlternatingSignMatrices)
    )
    race("five uniform alternating sign matrices of order 40", ours, peer, runs=1)


PARTS = {
    "lie": against_lie,
    "operators": against_operators,
    "dictionaries": against_dictionaries,
    "kronecker": against_kronecker,
    "sage": against_sage,
    "tableaux": tableaux,
}
