r"""
Weyl group elements

Wherever the package asks for ``w`` it takes an element of a Sage Weyl or Coxeter group of that
rank, a signed permutation (read by its reduced word), a string such as ``'s1*s2'``, ``'1'`` or
``'w0'``, or a list or tuple. A list or tuple is always a reduced word, and its last letter acts
first.
"""

import re
from functools import lru_cache
from typing import Any

from sage.combinat.permutation import Permutation
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ..support.aliases import Vector
from ..support.arguments import integer, sequence
from ..support.limits import require_within
from .cartan import Cartan, Word, parse_cartan

_GENERATOR = r"s_?(?:\{(\d+)\}|(\d+))"


def format_word(word: Word) -> str:
    return "*".join(f"s{i}" for i in word) or "1"


def _letters_of_string(cartan: Cartan, text: str) -> list[int]:
    text = text.strip()
    if text in ("", "1", "e", "id"):
        return []
    if text in ("w0", "w_0"):
        return list(cartan.long_word())
    if not re.fullmatch(rf"{_GENERATOR}(\s*\*?\s*{_GENERATOR})*", text):
        raise ValueError(f"cannot read {text!r} as a Weyl group element: write 's1*s2', '1' or 'w0'")
    return [int(braced or bare) for braced, bare in re.findall(_GENERATOR, text)]


def _letters_of_element(cartan: Cartan, w: Any) -> Word:
    group = w.parent()
    nodes = range(1, cartan.rank + 1)
    if len(group.index_set()) != cartan.rank:
        raise ValueError(f"{w} lies in a group of rank {len(group.index_set())}, but {cartan} has rank {cartan.rank}")
    theirs, ours = group.coxeter_matrix(), cartan.to_sage().coxeter_matrix()
    if set(group.index_set()) != set(nodes) or any(theirs[i, j] != ours[i, j] for i in nodes for j in nodes):
        raise ValueError(f"{w} lies in {group}, which is not the Weyl group of Cartan type {cartan}")
    if hasattr(group, "domain") and group.domain() is cartan.to_sage().root_system().ambient_space():
        # Sage's reduced_word takes seconds at high rank.
        rows = w.matrix().rows()
        image = (sum(int(x) * r for x, r in zip(row, cartan.regular, strict=True)) for row in rows)
        return cartan.straighten(image)[1]
    return tuple(w.reduced_word())


def parse_word(cartan: Cartan, w: Any) -> Word:
    """Return the canonical reduced word of anything that names a Weyl group element."""
    letters: Any = w
    if isinstance(w, str):
        letters = _letters_of_string(cartan, w)
    elif isinstance(w, Permutation):
        raise TypeError("a Permutation is ambiguous here: use weyl_element(cartan_type, one_line=...)")
    elif hasattr(w, "reduced_word") and hasattr(w.parent(), "coxeter_matrix"):
        letters = _letters_of_element(cartan, w)
    elif not isinstance(w, (list, tuple, range)):
        raise TypeError(f"w must be a Weyl group element, a reduced word or a string such as 's1*s2', not {w!r}")
    try:
        word = tuple(cartan.node(i) for i in letters)
    except ValueError as error:
        raise ValueError(
            f"{error}; a list is a reduced word, and one-line notation goes through weyl_element"
        ) from None
    reduced = cartan.reduce(word)
    if len(reduced) != len(word):
        raise ValueError(
            f"the word {list(word)} is not reduced: it reduces to {list(reduced)} = {format_word(reduced)}"
        )
    return reduced


@lru_cache(maxsize=32)
def weyl_group(cartan: Cartan) -> Any:
    require_within("transitions", cartan.rank**3, f"the generators of the Weyl group of {cartan} have {{}} entries")
    return WeylGroup(cartan.to_sage(), prefix="s")


@lru_cache(maxsize=4096)
def element_with_inverse(cartan: Cartan, inverse: Vector) -> Any:
    """Return the w with w^-1(i) = ``inverse[i - 1]``, without listing the group."""
    group, size = weyl_group(cartan), cartan.dimension
    rows = [[(v == j) - (v == -j) for j in range(1, size + 1)] for v in inverse]
    return group.element_class(group, matrix(QQ, rows))


def element_of_word(cartan: Cartan, word: Word) -> Any:
    return element_with_inverse(cartan, cartan.act(word, range(1, cartan.dimension + 1)))


def weyl_element(cartan_type: Any, word: Any = None, one_line: Any = None) -> Any:
    r"""
    Return an element of ``WeylGroup(cartan_type, prefix='s')``.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``word`` -- a reduced word, a string or a group element
    - ``one_line`` -- instead, the signed permutation `[w(1), \ldots, w(n)]`, where `w` sends
      `\epsilon_i` to `\epsilon_{w(i)}` and products compose as functions. Sage's
      ``SignedPermutations`` prints the inverse of this list.

    EXAMPLES::

        sage: from sage_uturn import weyl_element
        sage: weyl_element('C2', [1, 2])
        s1*s2
        sage: weyl_element('C2', one_line=[2, -1])
        s1*s2
        sage: weyl_element('B2', 'w0')
        s2*s1*s2*s1
        sage: weyl_element('C2', [1, 2, 2])
        Traceback (most recent call last):
        ...
        ValueError: the word [1, 2, 2] is not reduced: it reduces to [1] = s1
    """
    cartan = parse_cartan(cartan_type, "ABCD")
    if (word is None) == (one_line is None):
        raise TypeError("give exactly one of word and one_line")
    if one_line is None:
        return element_of_word(cartan, parse_word(cartan, word))
    images = [integer(x, "each entry of one_line") for x in sequence(one_line, "one_line")]
    if sorted(map(abs, images)) != list(range(1, cartan.dimension + 1)):
        raise ValueError(f"{images} is not a signed permutation of 1, ..., {cartan.dimension}")
    signs = sum(x < 0 for x in images)
    if (cartan.letter == "A" and signs) or (cartan.letter == "D" and signs % 2):
        raise ValueError(f"no element of the Weyl group of {cartan} changes exactly {signs} of the signs")
    inverse = {abs(x): i if x > 0 else -i for i, x in enumerate(images, 1)}
    return element_with_inverse(cartan, tuple(inverse[j] for j in sorted(inverse)))
