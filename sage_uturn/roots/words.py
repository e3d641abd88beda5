"""Reduced words: reading and writing them, and the elements of Sage's Weyl groups that they stand for."""

import re
from collections.abc import Hashable, Sequence
from functools import lru_cache

from numpy import ndarray
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.words.finite_word import FiniteWord_class
from sage.modules.free_module_element import FreeModuleElement
from sage.structure.parent import Parent

from ..support.aliases import SageCartanType, SageParent, Unchecked, Vector, WeylElement, WeylLike
from ..support.limits import require_within
from .cartan import Cartan, Word

_GENERATOR = r"s_?(?:\{(\d+)\}|(\d+))"


def format_word(word: Word) -> str:
    r"""
    Return a ``word`` as Sage prints its element.

    EXAMPLES::

        sage: from sage_uturn.roots.words import format_word
        sage: format_word((1, 2)), format_word(())
        ('s1*s2', '1')
    """
    return "*".join(f"s{i}" for i in word) or "1"


def _letters_of_string(cartan: Cartan, text: str) -> list[int]:
    """The word that a string such as ``'s1*s2'`` or ``'w0'`` spells."""
    text = text.strip()
    if text in ("", "1", "e", "id"):
        return []
    if text in ("w0", "w_0"):
        return list(cartan.long_word())
    if not re.fullmatch(rf"{_GENERATOR}(\s*\*?\s*{_GENERATOR})*", text):
        raise ValueError(f"cannot read {text!r} as a Weyl group element: write 's1*s2', '1' or 'w0'")
    return [int(braced or bare) for braced, bare in re.findall(_GENERATOR, text)]


def _require_weyl_group(cartan_type: SageCartanType, group: SageParent, subject: str) -> None:
    """The error begins with the ``subject``."""
    nodes, name = cartan_type.index_set(), cartan_type._repr_(compact=True)
    if len(group.index_set()) != len(nodes):
        raise ValueError(f"{subject} a group of rank {len(group.index_set())}, but {name} has rank {len(nodes)}")
    theirs, ours = group.coxeter_matrix(), cartan_type.coxeter_matrix()
    if set(group.index_set()) != set(nodes) or any(theirs[i, j] != ours[i, j] for i in nodes for j in nodes):
        raise ValueError(f"{subject} {group}, which is not the Weyl group of Cartan type {name}")


def _letters_of_element(cartan: Cartan, w: WeylLike) -> Word:
    """A reduced word of an element of one of Sage's groups, which must have our Coxeter matrix."""
    group = w.parent()
    is_ambient = hasattr(group, "domain") and group.domain() is cartan.to_sage().root_system().ambient_space()
    if not is_ambient or len(group.index_set()) != cartan.rank:
        _require_weyl_group(cartan.to_sage(), group, f"{w} lies in")
    if is_ambient:
        # Sage's reduced_word takes seconds at high rank.
        rows = w.matrix().rows()
        image = (sum(int(x) * r for x, r in zip(row, cartan.regular, strict=True)) for row in rows)
        return cartan.straighten(image)[1]
    return tuple(w.reduced_word())


def parse_word(cartan: Cartan, w: WeylLike) -> Word:
    r"""
    Return the first reduced word of ``w``, which is anything that names a Weyl element of the type ``cartan``.

    EXAMPLES::

        sage: from sage_uturn.roots.words import parse_word
        sage: from sage_uturn.roots.cartan import TypeC
        sage: parse_word(TypeC(3), 's3*s1')
        (1, 3)
    """
    letters: Unchecked = w
    if isinstance(w, str):
        letters = _letters_of_string(cartan, w)
    elif isinstance(w, Permutation):
        raise TypeError("a Permutation is ambiguous here: use weyl_element(cartan_type, one_line=...)")
    elif hasattr(w, "reduced_word") and hasattr(w.parent(), "coxeter_matrix"):
        letters = _letters_of_element(cartan, w)
    elif not isinstance(w, (list, tuple, range, ndarray, FiniteWord_class, FreeModuleElement)):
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
def weyl_group(cartan: Cartan) -> SageParent:
    r"""
    Return Sage's Weyl group of the type ``cartan``.

    EXAMPLES::

        sage: from sage_uturn.roots.words import weyl_group
        sage: from sage_uturn.roots.cartan import TypeC
        sage: weyl_group(TypeC(2)).cardinality()
        8
    """
    require_within("transitions", cartan.rank**3, f"the generators of the Weyl group of {cartan} have {{}} entries")
    return WeylGroup(cartan.to_sage(), prefix="s")


@lru_cache(maxsize=4096)
def element_with_inverse(cartan: Cartan, inverse: Vector) -> WeylElement:
    r"""
    Return the `w` of the type ``cartan`` whose ``inverse`` has this one-line form, without listing the group.

    EXAMPLES::

        sage: from sage_uturn.roots.words import element_with_inverse
        sage: from sage_uturn.roots.cartan import TypeC
        sage: element_with_inverse(TypeC(2), (-2, 1))
        s1*s2
    """
    from sage.libs.gap.libgap import libgap  # Sage starts GAP on first use, and so do we.

    group, size = weyl_group(cartan), cartan.dimension
    rows = [[{j: 1, -j: -1}.get(v, 0) for j in range(1, size + 1)] for v in inverse]
    return group.element_class(group, libgap(rows))


def element_in_any_type(cartan_type: SageCartanType, word: Sequence[Hashable], group: SageParent = None) -> WeylElement:
    r"""
    Return the product of a ``word`` in the Weyl group of any finite ``cartan_type``, or in a copy ``group`` of it.

    EXAMPLES::

        sage: from sage_uturn.roots.words import element_in_any_type
        sage: element_in_any_type(CartanType('G2'), [2, 1])
        s2*s1
    """
    if group is None:
        return WeylGroup(cartan_type, prefix="s").from_reduced_word(list(word))
    if not isinstance(group, Parent) or not hasattr(group, "coxeter_matrix"):
        raise TypeError(f"group must be one of Sage's Weyl or Coxeter groups, not {group!r}")
    _require_weyl_group(cartan_type, group, "the element is asked for in")
    return group.from_reduced_word(list(word))


def element_of_word(cartan: Cartan, word: Word, group: SageParent = None) -> WeylElement:
    r"""
    Return the product of a ``word`` in the Weyl group of the type ``cartan``, or in a user's copy ``group`` of it.

    EXAMPLES::

        sage: from sage_uturn.roots.words import element_of_word
        sage: from sage_uturn.roots.cartan import TypeC
        sage: element_of_word(TypeC(2), (1, 2))
        s1*s2
    """
    if group is not None:
        return element_in_any_type(cartan.to_sage(), word, group)
    return element_with_inverse(cartan, cartan.act(word, range(1, cartan.dimension + 1)))
