r"""
The main theorems, checked on one shape
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from ..roots.cartan import Word, parse_cartan
from ..roots.demazure import demazure_atom, demazure_character
from ..roots.shapes import Shape, parse_shape
from ..roots.words import format_word
from ..rules.by_type import rules_of
from ..rules.keys import is_below
from ..support.aliases import CartanTypeLike, Laurent, ShapeLike, Unchecked, Vector
from ..support.arguments import one_of
from ..support.limits import require_within
from ..support.messages import listed
from ..support.polynomials import from_terms, is_zero, laurent_ring
from ..support.signatures import with_keywords
from ..uturn.all_boundaries import sum_all_boundaries
from ._deformed import FAMILIES, verify_identity
from .report import Report, _claim


def _key_fibres(shape: Shape) -> dict[Word, Laurent]:
    """The sum of z^wt over the patterns with each key."""
    fibres: dict[Vector, Counter[Vector]] = defaultdict(Counter)
    rules = rules_of(shape.cartan)
    for rows in rules.patterns(shape, None):
        fibres[rules.key_weight(rows)][rules.exponents_of(shape, rows)] += 1
    ring = laurent_ring(shape.cartan.rank, shape.spin)
    return {shape.cartan.straighten(key)[1]: from_terms(ring, terms) for key, terms in fibres.items()}


@with_keywords
def verify_theorems(
    cartan_type: CartanTypeLike,
    shape: ShapeLike,
    *,
    family: str | None = None,
    atom: Unchecked = None,
    character: Unchecked = None,
    progress: bool = False,
) -> Report:
    r"""
    Check the paper's theorems, or the identity of a deformed family, on one shape and for every `w`.

    The partition functions are summed over the lattice. They are compared with the Demazure
    operators, with each other, and with the patterns of each key.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'``
    - ``shape`` -- a dominant weight, as for :class:`.UTurnModel`
    - ``family`` -- ``'whittaker'`` or ``'hall_littlewood'`` for the :doc:`deformed models </deformed>` of type B or C.
      Both kinds are compared with their operators, with `q` and `t` as variables, and so is the spherical sum. With
      no weights of your own, the general U-turn is then checked on the same grid.
    - ``atom``, ``character`` -- your own weights for the two models, as dictionaries with any of the keys
      ``gamma``, ``delta`` and ``u_turn``, and in a deformed model ``half_gamma`` and ``half_delta``
    - ``progress`` -- whether to show a progress bar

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
        sage: verify_theorems('C2', [1], family='whittaker')
        The Whittaker identity for C2, shape [1, 0]
          atom model = N T_w z^shape: holds in all 8 cases
          sum of the atom models = N times the Casselman-Shalika product: holds
          character model = N T_w z^shape: holds in all 8 cases
          atom model with the general U-turn = N T_w z^lambda: holds in all 8 cases
          character model with the general U-turn = N T_w z^lambda: holds in all 8 cases
    """
    own = {"atom": atom or {}, "character": character or {}}
    if family is not None:
        return verify_identity(one_of(tuple(FAMILIES), family, "family"), cartan_type, shape, own, progress)
    cartan = parse_cartan(cartan_type)
    highest = parse_shape(cartan, shape)
    size = max(highest.dimension(), cartan.group_order() ** 2)
    require_within("transitions", size, "the check runs over {} patterns or pairs of Weyl group elements")
    sums = {kind: sum_all_boundaries(highest, kind, progress, **tables) for kind, tables in own.items()}
    atoms, characters = sums["atom"].by_word, sums["character"].by_word
    words, fibres = cartan.all_words(), _key_fibres(highest)
    rho = tuple(highest.scale * k for k in reversed(range(cartan.rank)))
    shift = from_terms(laurent_ring(cartan.rank, highest.spin), {rho: 1})
    images = {word: cartan.act(word, cartan.regular) for word in atoms}

    def compared(found: dict[Word, Laurent], expected: Callable[[Word], Laurent]) -> Iterator[str | None]:
        for word in words:
            Z, wanted = found.get(word, 0), expected(word)
            if not is_zero(wanted - Z):
                yield f"for w = {format_word(word)}, Z is {Z}, not {wanted}"
            else:
                yield None if found else "with these weights every partition function is zero"

    statements: dict[str, tuple[dict[Word, Laurent], Callable[[Word], Laurent]]] = {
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
    changed = [f"{kind} {name}" for kind in sums for name in sums[kind].own_tables]
    note = f"with your own {listed(changed)} and otherwise the paper's tables" if changed else ""
    return Report("theorems", str(cartan), highest.parts(), claims, note)
