"""Equality, order and hash of elements that are plain data in a parent."""

from typing import Any

from sage.structure.richcmp import richcmp

from ..support.arguments import unwrapped


class ByValue:
    """Equality never converts: a pattern and its tableau correspond, but are not equal."""

    _value: Any
    parent: Any

    def __eq__(self, other: object) -> bool:
        other = unwrapped(other)
        return isinstance(other, ByValue) and other.parent() is self.parent() and other._value == self._value

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return True

    def _richcmp_(self, other: "ByValue", op: int) -> bool:
        return richcmp(self._value, other._value, op)
