"""
Keys in a highest weight crystal of any finite type, from its operators alone.

An element lies in the Demazure crystal of a word exactly if applying each e_i of the word as often as possible, from
the first letter, takes it to the highest weight. The words for which it does are those above its right key in the
Bruhat order. So find one such word, and strike out letters for as long as it stays one.

With f_i for e_i, this gives the least opposite Demazure crystal of the element. Its extremal element is the left key's.
"""

from collections.abc import Hashable, Sequence

from ..support.aliases import SageElement
from ._foreign import require_generator

Letters = list[Hashable]
_OPPOSITE = {"e": "f", "f": "e"}


def _along(b: SageElement, word: Sequence[Hashable], operator: str) -> SageElement:
    """Apply the operator of each letter as often as possible, from the first letter."""
    for i in word:
        while (image := getattr(b, operator)(i)) is not None:
            b = image
    return b


def _to_end(b: SageElement, operator: str) -> tuple[SageElement, Letters]:
    """The highest or lowest element of the component of ``b``, and a word that takes ``b`` there."""
    word: Letters = []
    while movable := [i for i in b.parent().cartan_type().index_set() if getattr(b, operator)(i) is not None]:
        b = _along(b, movable, operator)
        word += movable
    return b, word


def highest_element(b: SageElement) -> SageElement:
    """The highest weight element of the component of ``b``. Sage's own method recurses once for each step."""
    return _to_end(b, "e")[0]


def _extremal(b: SageElement, operator: str) -> SageElement:
    """The extremal element of the least Demazure crystal that holds ``b``, or for 'f' of the least opposite one."""
    require_generator(b, highest_element(b))
    end, word = _to_end(b, operator)
    needed: Letters = []
    for place, i in enumerate(word):
        if _along(b, word[place + 1 :], operator) != end:
            needed.append(i)
            b = _along(b, [i], operator)
    return _along(end, needed[::-1], _OPPOSITE[operator])


def right_extremal(b: SageElement) -> SageElement:
    """The element of weight wλ, for the right key w of ``b``."""
    return _extremal(b, "e")


def left_extremal(b: SageElement) -> SageElement:
    """The element of weight wλ, for the left key w of ``b``."""
    return _extremal(b, "f")


def word_of_extremal(b: SageElement) -> Letters:
    """A word of the shortest w that takes λ to the weight of an extremal element. Each whole string reflects it."""
    return _to_end(b, "e")[1]
