"""The same work done with Sage's own tools, and the R-matrix by the method of the paper's appendix."""

from itertools import product
from typing import Any

from sage_uturn.all import QQ, LMatrix, PolynomialRing, WeylCharacterRing, WeylGroup, crystals, matrix


def demazure_character(cartan_type: str, shape: list[int], word: list[int]) -> Any:
    last = shape[-1] * (2 if cartan_type[0] == "B" else 1)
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
