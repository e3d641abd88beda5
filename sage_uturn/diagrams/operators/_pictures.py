"""The picture of an operator: its terms side by side, each a stack of rows over its name."""

from collections.abc import Sequence

from ...drawing import Text, caption, captioned, in_line
from ...drawing.picture import Picture
from ...support.aliases import Key, Label
from ...support.limits import require_within
from ...transfer import Edge
from ...vertex.spins import SpinSet
from ..parts import Column
from ..vertex_diagram import VertexDiagram
from ._words import Notation, Terms, Word


def _stack(word: Word, vertical: SpinSet, columns: Sequence[Column], sides: Sequence[Key]) -> list[Picture]:
    """One stack with its ends or, if it has its top and its bottom too, its states."""
    arrangement = VertexDiagram.grid([letter.row for letter in word], columns).arrangement()
    fixed: dict[Edge, Label] = {
        (side, i): getattr(letter, side) for i, letter in enumerate(word, 1) for side in ("left", "right")
    }
    fixed |= {
        (name, j): spin
        for name, spins in zip(("top", "bottom"), sides, strict=False)
        for j, spin in enumerate(spins, 1)
    }
    weighed = arrangement.weighed(vertical, {})
    if sides:
        return weighed.terms(arrangement.sketch, fixed)
    return [weighed.canvas(arrangement.sketch, fixed).picture(zeros=True)]


def picture_of(
    terms: Terms, notation: Notation, vertical: SpinSet, columns: Sequence[Column], sides: Sequence[Key]
) -> Picture:
    """
    Return the picture of some ``terms`` in a ``notation``, on ``vertical`` spins and ``columns`` with two ``sides`` or
    none.
    """
    require_within("pictures", len(terms), "the operator has {} terms")
    parts: list[Picture] = []
    for word, c in terms.items():
        sign, text = notation.term(word, c)
        if parts or sign == "-":
            parts.append(caption(Text(sign, sign)))
        if not word:
            parts.append(caption(text))
            continue
        states = [part for state in _stack(word, vertical, columns, sides) for part in (caption(Text("+", "+")), state)]
        parts.append(captioned(in_line(states[1:]), text))
    return in_line(parts or [caption(Text("0", "0"))])
