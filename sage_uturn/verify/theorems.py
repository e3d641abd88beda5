r"""
The main theorems, checked on one shape
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations, product
from math import factorial
from typing import Any

from ..lattice._setup import Setup
from ..lattice._vertices import Tables
from ..lattice.all_boundaries import _by_boundary
from ..roots.cartan import Cartan, Word, parse_cartan, shortest_first
from ..roots.demazure import demazure_atom, demazure_character
from ..roots.shapes import Shape, parse_shape
from ..roots.weyl import format_word
from ..rules.keys import is_below, key_weight
from ..rules.patterns import exponents_of, patterns
from ..support.aliases import Vector
from ..support.limits import require_within
from ..support.messages import listed
from ..support.polynomials import from_terms, laurent_ring
from .report import Report, _claim


def _all_words(cartan: Cartan) -> list[Word]:
    signs = list(product((1, -1), repeat=cartan.rank))
    images = ([s * x for s, x in zip(ss, xs, strict=True)] for xs in permutations(cartan.regular) for ss in signs)
    return shortest_first(cartan.straighten(image)[1] for image in images)


def _key_fibres(shape: Shape) -> dict[Word, Any]:
    """The sum of z^wt over the patterns with each key."""
    fibres: dict[Vector, Counter[Vector]] = defaultdict(Counter)
    for rows in patterns(shape):
        fibres[key_weight(rows)][exponents_of(shape, rows)] += 1
    ring = laurent_ring(shape.cartan.rank, shape.spin)
    return {shape.cartan.straighten(key)[1]: from_terms(ring, terms) for key, terms in fibres.items()}


def _own_tables(setups: list[Setup]) -> str:
    """Say which tables were not the paper's."""
    own = [f"{s.kind} {name}" for s in setups for name in Tables._fields if name not in s.default_tables()]
    return f"with your own {listed(own)} and otherwise the paper's tables" if own else ""


def verify_theorems(
    cartan_type: Any, shape: Any, *, atom: Any = None, character: Any = None, progress: bool = False
) -> Report:
    r"""
    Check the paper's theorems on one shape, for every `w`.

    The partition functions are summed over the lattice. They are compared with the Demazure
    operators, with each other, and with the patterns of each key. ``atom`` and ``character`` may hold
    your own weights for the two models, as dictionaries with the keys ``gamma``, ``delta`` and ``u_turn``.

    EXAMPLES::

        sage: from sage_uturn import KMatrix, verify_theorems
        sage: verify_theorems('C2', [2, 1])
        The theorems for C2, shape [2, 1]
          atom model = z^rho A_w: holds in all 8 cases
          character model = z^rho D_w: holds in all 8 cases
          character model = sum of the atom models below: holds in all 8 cases
          atom model = sum over the patterns with key w: holds in all 8 cases
        sage: verify_theorems('C1', [1], atom={'u_turn': KMatrix.u_turn('B')}).claims[0]
        atom model = z^rho A_w: FAILS in 1 of 2 cases; for w = s1, Z is 1 + z1^-1, not z1^-1
    """
    cartan = parse_cartan(cartan_type)
    highest = parse_shape(cartan, shape)
    size = max(highest.dimension(), (2**cartan.rank * factorial(cartan.rank)) ** 2)
    require_within("transitions", size, "the check runs over {} patterns or pairs of Weyl group elements")
    own = {"atom": atom or {}, "character": character or {}}
    setups = [Setup(highest, None, kind).with_tables(**tables) for kind, tables in own.items()]
    atoms, characters = (_by_boundary(setup, progress) for setup in setups)
    words, fibres = _all_words(cartan), _key_fibres(highest)
    rho = tuple((1 + highest.spin) * k for k in reversed(range(cartan.rank)))
    shift = from_terms(laurent_ring(cartan.rank, highest.spin), {rho: 1})
    images = {word: cartan.act(word, cartan.regular) for word in atoms}

    def compared(found: dict[Word, Any], expected: Any) -> Iterator[str | None]:
        for word in words:
            Z, wanted = found.get(word, 0), expected(word)
            if wanted != Z:
                yield f"for w = {format_word(word)}, Z is {Z}, not {wanted}"
            else:
                yield None if found else "with these weights every partition function is zero"

    statements = {
        "atom model = z^rho A_w": (atoms, lambda w: shift * demazure_atom(str(cartan), highest.parts(), w)),
        "character model = z^rho D_w": (
            characters,
            lambda w: shift * demazure_character(str(cartan), highest.parts(), w),
        ),
        "character model = sum of the atom models below": (
            characters,
            lambda w: sum(Z for y, Z in atoms.items() if is_below(cartan, images[y], w)),
        ),
        "atom model = sum over the patterns with key w": (atoms, lambda w: shift * fibres.get(w, 0)),
    }
    claims = [_claim(name, compared(*sides), len(words), progress) for name, sides in statements.items()]
    return Report("theorems", str(cartan), highest.parts(), claims, _own_tables(setups))
