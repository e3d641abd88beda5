"""What a row, a column, a U-turn and a node share: tables, and the values of their parameters."""

from functools import partial

from sage.structure.sage_object import SageObject

from ..algebra.values import Values
from ..support.aliases import BoltzmannLike, RationalFunction, Reduced
from ..vertex.table import WeightTable


class Part(SageObject):
    """Some ``tables``, and the values that are ``given`` to their parameters."""

    def __init__(self, tables: tuple[WeightTable, ...], values: dict[str, BoltzmannLike]) -> None:
        names = [*(tables[0].rule().layout.spectral if tables else "z")]
        names += [name for table in dict.fromkeys(tables) for name in table.parameters(unused=True)]
        self.tables, self.given = tables, Values.read(None, values, known=names)
        if tables:
            self.given.require_among(names, f"the table of this {type(self).__name__}")

    def _arguments(self) -> tuple[object, ...]:
        return self.tables

    def __reduce__(self) -> Reduced:
        return partial(type(self), **self.given.saved()), self._arguments()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and (self.given, self._arguments()) == (other.given, other._arguments())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.given, self.tables[:1]))

    def _repr_(self) -> str:
        return f"{type(self).__name__}({self.given})"

    def values(self) -> dict[str, RationalFunction]:
        r"""
        Return the values of the parameters, by their names.

        EXAMPLES::

            sage: from sage_uturn import Column
            sage: Column(y='1/y1', t=2).values()
            {'t': 2, 'y': 1/y1}
        """
        return self.given.in_sage()
