"""The same work done with Sage's own tools, by the method of the paper's appendix, or with a dictionary."""

from collections import defaultdict
from itertools import product
from typing import Any

from sage_uturn.all import (
    QQ,
    ZZ,
    LaurentPolynomialRing,
    LMatrix,
    PolynomialRing,
    RootSystem,
    WeylCharacterRing,
    WeylGroup,
    crystals,
    matrix,
)

Table = dict[tuple, Any]
SIX_VERTICES = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (0, 1, 1, 0), (1, 0, 0, 1)]


def demazure_character(cartan_type: str, shape: list[int], word: list[int]) -> Any:
    last = {"B": 2 * shape[-1], "C": shape[-1], "D": shape[-2] + shape[-1]}[cartan_type[0]]
    labels = (*(a - b for a, b in zip(shape, shape[1:], strict=False)), last)
    return WeylCharacterRing(cartan_type, style="coroots").demazure_character(labels, word)


def tableaux(cartan_type: str, shape: list[int]) -> list[Any]:
    return list(crystals.Tableaux(cartan_type, shape=shape))


def keys(cartan_type: str, shape: list[int]) -> dict[Any, Any]:
    """Build each Demazure crystal from a shorter one. The elements that are new in it have its w as their key."""
    top = crystals.Tableaux(cartan_type, shape=shape).module_generators[0]
    elements = sorted(WeylGroup(cartan_type, prefix="s"), key=lambda w: w.length())
    demazure, found = {elements[0]: {top}}, {top: elements[0]}
    for w in elements[1:]:
        i = w.first_descent(side="left")
        shorter = demazure[w.apply_simple_reflection_left(i)]
        demazure[w] = crystal = set(shorter)
        for b in shorter:
            while (b := b.f(i)) is not None and b not in crystal:
                crystal.add(b)
                found.setdefault(b, w)
    return found


def demazure_lusztig(cartan_type: str, shape: list[int], word: list[int]) -> Any:
    ring = ZZ["q"].fraction_field()
    algebra = RootSystem(cartan_type).ambient_space().algebra(ring)
    T = algebra.demazure_lusztig_operators(ring.gen(), -1, convention="dominant")
    f = algebra.monomial(algebra.basis().keys()(tuple(shape)))
    for i in reversed(word):
        f = T[i](f)
    return f


def u_turn_sums(rows: list[list[Table]], turns: list[Table], top: list[Any], empty: Any) -> dict[tuple, Any]:
    """
    Sum a grid with U-turns one vertex at a time, in a dictionary. The result is by the left ends of the lower rows.

    ``rows`` has a table of (left, top, right, bottom) for each vertex, and the bottom edges are ``empty``.
    """
    frontier: dict[tuple, Any] = {((), 0, tuple(top)): 1}  # The left ends so far, a horizontal spin, the vertical ones.
    for r, tables in enumerate(rows):
        for k in range(len(top))[:: -1 if r % 2 else 1]:
            moves = defaultdict(list)
            for (left, above, right, below), weight in tables[k].items():
                if r < len(rows) - 1 or below == empty[k]:
                    moves[right if r % 2 else left, above].append((left if r % 2 else right, (below,), weight))
            following: dict[tuple, Any] = defaultdict(int)
            for (ends, carried, spins), total in frontier.items():
                for onward, below, weight in moves[carried, spins[k]]:
                    following[ends, onward, spins[:k] + below + spins[k + 1 :]] += total * weight
            frontier = following
        following = defaultdict(int)
        for (ends, carried, spins), total in frontier.items():
            if r % 2 and carried:
                following[(*ends, carried), 0, spins] += total
            for (upper, lower), weight in () if r % 2 else turns[r // 2].items():
                if upper == carried:
                    following[ends, lower, spins] += total * weight
        frontier = following
    return {ends: total for (ends, _, _), total in frontier.items() if total}


def symplectic_ice(shape: list[int]) -> Any:
    """The six-vertex model with U-turns and one parameter t, in a flat Laurent ring."""
    n, width = len(shape), shape[0] + len(shape)
    *variables, t = LaurentPolynomialRing(ZZ, [*(f"z{i + 1}" for i in range(n)), "t"]).gens()
    rows, turns = [], []
    for z in variables:
        gamma = dict(zip(SIX_VERTICES, (1, z, t, z, 1, (1 + t) * z), strict=True))
        delta = dict(
            zip([*SIX_VERTICES[:4], (1, 1, 0, 0), (0, 0, 1, 1)], (~z, 1, t * ~z, 1, 1, (1 + t) * ~z), strict=True)
        )
        rows += [[gamma] * width, [delta] * width]
        turns.append({(0, 0): z**-2, (1, 1): 1})
    entering = {part + n - 1 - k for k, part in enumerate(shape)}
    top = [int(column in entering) for column in reversed(range(width))]
    return u_turn_sums(rows, turns, top, [0] * width)[(1,) * n]


def transfer_sum(weights: list[dict[tuple[int, ...], Any]], top: list[int]) -> Any:
    """
    Sum a rectangle one vertex at a time, in a dictionary from the spins of the frontier to the weight so far.

    There are ``weights`` for each row. Paths enter on ``top``, and one leaves each row on the right.
    """
    frontier: dict[int, Any] = {sum(spin << k + 1 for k, spin in enumerate(top)): 1}  # Bit 0 is the horizontal spin.
    for row in weights:
        for k in range(1, len(top) + 1):
            moves = defaultdict(list)
            for (left, above, right, below), weight in row.items():
                moves[left | above << k].append(((left ^ right) | (above ^ below) << k, weight))
            following: dict[int, Any] = defaultdict(int)
            mask = 1 | 1 << k
            for spins, total in frontier.items():
                for change, weight in moves[spins & mask]:
                    following[spins ^ change] += total * weight
            frontier = following
        frontier = {spins ^ 1: total for spins, total in frontier.items() if spins & 1}
    return frontier[0]


def ice(n: int, top: list[int]) -> Any:
    """Tokuyama's six-vertex model on n rows, in Sage's polynomials."""
    *z, t = PolynomialRing(ZZ, [*(f"z{i + 1}" for i in range(n)), "t"]).gens()
    rows = [dict(zip(SIX_VERTICES, (1, x, t, x, 1, (1 + t) * x), strict=True)) for x in z]
    return transfer_sum(rows, top)


def domain_wall(n: int, weights: tuple[int, ...] = (1,) * 6) -> int:
    return transfer_sum([dict(zip(SIX_VERTICES, weights, strict=True))] * n, [1] * n)


def r_matrix(colors: int) -> dict[tuple[int, ...], Any]:
    """Multiply out RLL - LLR with a symbol for each entry of R, and take one kernel."""
    spins = range(colors + 1)
    quadruples, triples = list(product(spins, repeat=4)), list(product(spins, repeat=3))
    field = QQ["z_i, z_j"].fraction_field()
    ring = PolynomialRing(field, "r", len(quadruples))
    R = dict(zip(quadruples, ring.gens(), strict=True))
    A, B = ({key: value(z) for key, value in LMatrix.gamma().entries(colors).items()} for z in field.gens())

    def operator(weights: dict[Any, Any], first: int, second: int) -> Any:
        """The weights acting on two of the three lines."""

        def entry(row: int, column: int) -> Any:
            x, y = triples[row], triples[column]
            legs, idle = (x[first], x[second], y[first], y[second]), 3 - first - second
            return weights.get(legs, 0) if x[idle] == y[idle] else 0

        return matrix(ring, len(triples), len(triples), entry)

    # Line 0 has z_i, line 1 has z_j, and line 2 is the column.
    R01, A02, B12 = operator(R, 0, 1), operator(A, 0, 2), operator(B, 1, 2)
    equations = (R01 * A02 * B12 - B12 * A02 * R01).list()
    system = matrix(field, [[f.monomial_coefficient(r) for r in ring.gens()] for f in equations if f])
    (solution,) = system.right_kernel().basis()
    return {key: c for key, c in zip(quadruples, solution, strict=True) if c}


def monodromy(width: int, on_the_left: bool) -> list:
    """A, B, C and D of Tokuyama's ice, by sparse Kronecker products that add one column at a time."""
    ring = PolynomialRing(ZZ, "z, t")
    z, t = ring.gens()
    rows = [[1, 0], [0, t]], [[0, 0], [1, 0]], [[0, (1 + t) * z], [0, 0]], [[z, 0], [0, z]]
    column = {divmod(k, 2): matrix(ring, entries, sparse=True) for k, entries in enumerate(rows)}
    whole = column
    for _ in range(width - 1):
        X, Y = (column, whole) if on_the_left else (whole, column)
        whole = {(i, j): X[i, 0].tensor_product(Y[0, j], False) + X[i, 1].tensor_product(Y[1, j], False) for i, j in X}
    return list(whole.values())
