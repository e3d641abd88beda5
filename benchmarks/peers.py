"""The same work done with Sage's own tools, by the method of the paper's appendix, or with a dictionary."""

from collections import defaultdict
from itertools import product
from typing import Any

from sage_uturn.all import QQ, ZZ, LMatrix, PolynomialRing, WeylCharacterRing, WeylGroup, crystals, matrix

SIX_VERTICES = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (0, 1, 1, 0), (1, 0, 0, 1)]


def demazure_character(cartan_type: str, shape: list[int], word: list[int]) -> Any:
    last = {"B": 2 * shape[-1], "C": shape[-1], "D": shape[-2] + shape[-1]}[cartan_type[0]]
    labels = (*(a - b for a, b in zip(shape, shape[1:], strict=False)), last)
    return WeylCharacterRing(cartan_type, style="coroots").demazure_character(labels, word)


def tableaux(cartan_type: str, shape: list[int]) -> list[Any]:
    return list(crystals.Tableaux(cartan_type, shape=shape))


def keys(cartan_type: str, shape: list[int]) -> dict[Any, Any]:
    crystal, found = crystals.Tableaux(cartan_type, shape=shape), {}
    for w in sorted(WeylGroup(cartan_type, prefix="s"), key=lambda w: w.length()):
        for b in crystal.demazure_subcrystal(crystal.module_generators[0], w.reduced_word()):
            found.setdefault(b.value, w)
    return found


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


def count_of_ice(n: int) -> int:
    return transfer_sum([dict.fromkeys(SIX_VERTICES, 1)] * n, [1] * n)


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
