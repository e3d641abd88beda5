"""What Sage itself says, for the tests to compare with. Nothing here calls the package's mathematics."""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from math import prod
from random import Random

from hypothesis import strategies as st
from sage.rings.fraction_field_element import FractionFieldElement

from sage_uturn.all import (
    QQ,
    ZZ,
    CartanType,
    LaurentPolynomialRing,
    LMatrix,
    Partitions,
    PolynomialRing,
    WeylCharacterRing,
    WeylGroup,
    crystals,
    prime_range,
)

HALF = QQ(1) / 2


def rank_of(cartan_type):
    return int(cartan_type[1:])


def group(cartan_type):
    return WeylGroup([cartan_type[0], rank_of(cartan_type)], prefix="s")


def padded(shape, n):
    return [*shape, *[0] * (n - len(shape))]


def is_spin(shape):
    return any(part not in ZZ for part in shape)


def shapes(cartan_type, size):
    """
    All partitions up to a size and, in types B and D, those plus one half that are a cell smaller.

    In type D the last part takes both signs.
    """
    n = rank_of(cartan_type)
    plain = [list(p) for k in range(size + 1) for p in Partitions(k, max_length=n)]
    spin = [[part + HALF for part in padded(p, n)] for p in plain if sum(p) < size]
    found = plain + spin * (cartan_type[0] in "BD")
    return found + [[*p[:-1], -p[-1]] for p in found if len(p) == n and cartan_type[0] == "D"]


def cases(**sizes):
    return [(cartan_type, shape) for cartan_type, size in sizes.items() for shape in shapes(cartan_type, size)]


def polynomial(weights, n, spin=False):
    """The sum of z^weight, from a list or a dictionary of multiplicities."""
    ring = LaurentPolynomialRing(ZZ, n, [f"{'x' if spin else 'z'}{i + 1}" for i in range(n)])
    total = ring.zero()
    for weight, c in Counter(weights).items():
        term = ring(c)
        for i, z in enumerate(ring.gens()):
            term *= z ** int((1 + spin) * weight[i])
        total += term
    return total


def z_rho(n, spin=False):
    return polynomial([tuple(reversed(range(n)))], n, spin)


def labels(cartan_type, shape):
    n = rank_of(cartan_type)
    space = CartanType([cartan_type[0], n]).root_system().ambient_space()
    weight = space.from_vector(space.zero().to_vector().parent()(padded(shape, space.dimension())))
    return tuple(ZZ(weight.scalar(space.simple_coroot(i))) for i in range(1, n + 1))


@cache
def character_ring(cartan_type):
    return WeylCharacterRing([cartan_type[0], rank_of(cartan_type)], style="coroots")


def sage_demazure(cartan_type, shape, word):
    f = character_ring(cartan_type).demazure_character(labels(cartan_type, shape), list(word))
    weights = {tuple(weight.to_vector()): c for weight, c in f.monomial_coefficients().items()}
    return polynomial(weights, rank_of(cartan_type), is_spin(shape))


@cache
def _below(cartan_type):
    W = group(cartan_type)
    below = {}
    for w in sorted(W, key=lambda w: w.length()):
        below[w] = {y for cover in w.bruhat_lower_covers() for y in (cover, *below[cover])}
    return below


def sage_characters_and_atoms(cartan_type, shape):
    """For each w, Sage's Demazure character and the atom that Möbius inversion over Bruhat order gives."""
    characters, atoms = {}, {}
    for w, below in _below(cartan_type).items():
        characters[w] = sage_demazure(cartan_type, shape, w.reduced_word())
        atoms[w] = characters[w] - sum(atoms[y] for y in below)
    return characters, atoms


def kn_crystal(cartan_type, shape):
    return crystals.Tableaux([cartan_type[0], rank_of(cartan_type)], shape=[part for part in shape if part])


@st.composite
def typed_shapes(draw, max_rank, max_part, letters="BC", spin=True):
    letter, n = draw(st.sampled_from(letters)), draw(st.integers(1, max_rank))
    n = max(n, 2) if letter == "D" else n
    parts = sorted(draw(st.lists(st.integers(0, max_part), min_size=n, max_size=n)), reverse=True)
    half = HALF if spin and letter in "BD" and draw(st.booleans()) else 0
    sign = -1 if letter == "D" and draw(st.booleans()) else 1
    return f"{letter}{n}", [*(part + half for part in parts[:-1]), sign * (parts[-1] + half)]


def elements(cartan_type):
    n = rank_of(cartan_type)
    return st.lists(st.integers(1, n), max_size=2 * n * n).map(group(cartan_type).from_reduced_word)


def partitions(n, largest):
    """All partitions with n parts, zeros included, of which none is greater than the largest."""
    return [list(parts) for parts in combinations_with_replacement(range(largest, -1, -1), n)]


def variables(names):
    return PolynomialRing(QQ, len(names.split()), names.split()).fraction_field().gens()


def evaluated(f, **point):
    """A number, a Laurent polynomial or a fraction at a point, term by term. Sage 9.5's subs can be wrong."""
    if isinstance(f, FractionFieldElement):
        return evaluated(f.numerator(), **point) / evaluated(f.denominator(), **point)
    if not hasattr(f, "exponents"):
        return f
    values = [point[name] for name in f.parent().variable_names()]
    return sum(c * prod(x**e for x, e in zip(values, powers, strict=True)) for powers, c in f.dict().items())


def agrees(f, expected):
    """Whether f is this fraction, whatever ring it lies in."""
    return evaluated(f, **expected.parent().gens_dict()) == expected


def random_point(names, seed):
    """Rational numbers without small relations: each has its own prime in the numerator."""
    rng = Random(seed)
    primes = rng.sample(prime_range(11, 500), len(names))
    return {name: QQ(p) / rng.randint(1, 10) for name, p in zip(names, primes, strict=True)}


def signed_orders(z, opposite=lambda x: 1 / x):
    """The images of a point under the Weyl group of type C."""
    return [image for order in permutations(z) for image in product(*((x, opposite(x)) for x in order))]


def tokuyama():
    """The six-vertex table of doc/models.rst."""
    return LMatrix({"++++": 1, "----": "z", "+-+-": "t", "-+-+": "z", "+--+": 1, "-++-": "(1 + t)*z"}, parameters="t")
