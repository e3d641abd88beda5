r"""
Tableaux with barred letters

These are Sage tableaux in which `-i` is `\overline\imath` and ``infinity`` is `\infty`. The methods of
``Tableau`` that assume type A raise ``NotImplementedError``. Printing and drawing follow
``Tableaux.options.convention``, if it is English or French.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import ClassVar, NoReturn

from sage.combinat.root_system.cartan_type import CartanType_abstract
from sage.combinat.tableau import Tableau, Tableaux
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.structure.list_clone import ClonableList
from sage.structure.unique_representation import UniqueRepresentation

from ..drawing import WHITE, Text, array, letter, tableau_latex, tableau_picture
from ..drawing.picture import Picture, typeset_by_mathjax
from ..roots.cartan import Cartan, cartan_of_rank, parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..rules.fillings import Filling, read_filling
from ..rules.patterns import Rows, extremal
from ..rules.theta import Letters
from ..support.aliases import IntegerLike, Reduced, RowsLike, SageTableau, ShapeLike, Unchecked, Vector
from ..support.arguments import unwrapped
from ..support.messages import warn
from .element import PatternElement
from .family import PatternFamily

ROWS_KEPT = 4096  # The tableaux of one shape have few distinct rows, which they can share.

# The methods of Tableau that do not depend on the order of the letters.
_ORDER_FREE = {
    "cells", "cells_containing", "corners", "entries", "entry", "height", "is_rectangular", "level", "components",
    "shape", "size", "to_list", "to_word", "to_word_by_row",
}  # fmt: skip


def _entry(letter: int) -> IntegerLike:
    return Integer(letter) if letter else infinity


@lru_cache(maxsize=ROWS_KEPT)
def _entries(row: Vector) -> Letters:
    return tuple(map(_entry, row))


def _plain(rows: Filling) -> SageTableau:
    """A filling that belongs to none of the families, as an ordinary Sage tableau."""
    return Tableau([list(map(_entry, row)) for row in rows])


def _as_shown(rows: Filling) -> Filling:
    """The rows from the top of the page, in the convention of Sage's options."""
    convention = Tableaux.options.convention()
    if convention not in ("English", "French"):
        warn(f"the {convention} convention is not drawn; this is the English one")
    return rows[::-1] if convention == "French" else rows


class BarredTableau(PatternElement, Tableau):
    r"""
    A King, Sundaram or De Concini tableau, or a reverse one.

    It equals the list of its ``rows``, but no tableau of another ``parent`` among these families.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: T = KingTableaux(2, [2, 1])([[1, -1], [-2]])
        sage: T.shape(), T.weight(), T == [[1, -1], [-2]]
        ([2, 1], (0, -1), True)
        sage: T.evacuation()
        Traceback (most recent call last):
        ...
        NotImplementedError: evacuation is a type A method, and has no meaning for King tableaux of rank 2 and
        shape [2, 1]
    """

    def __init__(self, parent: "TableauFamily", rows: list[Letters]) -> None:
        # The parent has validated the rows, or made them.
        ClonableList.__init__(self, parent, rows, False)

    def _filling(self) -> Filling:
        return tuple([tuple([0 if x is infinity else int(x) for x in row]) for row in self])

    def _pattern(self) -> Rows:
        return self.parent()._pattern_of(self._filling())

    def _key_tableau(self, weight: Vector) -> PatternElement:
        return self.parent()._from_pattern(extremal(weight))

    def __reduce__(self) -> Reduced:
        return self.parent(), ([[x or "oo" for x in row] for row in self._filling()],)

    def __eq__(self, other: object) -> bool:
        if type(other) is type(self):  # The common case in a dictionary, since -1 and -2 have one hash.
            return self.parent() is other.parent() and self._get_list() == other._get_list()  # type: ignore[attr-defined]
        other = unwrapped(other)
        if isinstance(other, PatternElement) and other.parent() is not self.parent():
            return False
        if not isinstance(other, (Tableau, list, tuple)):
            return False
        return list(self) == [tuple(row) if isinstance(row, list) else row for row in other]

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def check(self) -> None:
        r"""
        Raise an error if the tableau breaks a rule of its family.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [2, 1])[0].check()
        """
        self.parent()._read(list(self))

    def to_word_by_column(self) -> Unchecked:
        r"""
        Return the word of the columns from the left, each read from its last row to its first.

        EXAMPLES::

            sage: from sage_uturn import KingTableaux
            sage: KingTableaux(2, [2, 1])([[1, -1], [-2]]).to_word_by_column()
            word: -2,1,-1
        """
        return Tableau(list(self)).to_word_by_column()

    def pp(self) -> None:
        r"""
        Print the rows, with ``-i`` for a barred letter and ``oo`` for `\infty`.

        EXAMPLES::

            sage: from sage_uturn import SundaramTableaux
            sage: SundaramTableaux(2, [2, 1])([[-1, infinity], [2]]).pp()
             -1 oo
              2
        """
        width = max(3, len(str(self._highest().cartan.rank)) + 2)
        print(
            "\n".join("".join(str(x or "oo").rjust(width) for x in row) for row in _as_shown(self._filling())) or "  -"
        )

    def _texts(self) -> list[list[Text]]:
        return [[letter(x) if x else Text(r"\infty", "∞") for x in row] for row in _as_shown(self._filling())]

    def _filled_picture(self, fill: str) -> Picture:
        return tableau_picture(self._texts(), fill)

    def picture(self) -> Picture:
        r"""
        Return the picture of the tableau. Its ``latex`` is TikZ, while that of the tableau is an array.

        EXAMPLES::

            sage: from sage_uturn import SundaramTableaux
            sage: unicode_art(SundaramTableaux(2, [2, 1])([[-1, infinity], [2]]).picture())
            ┌─────┬─────┐
            │ -1  │  ∞  │
            ├─────┼─────┘
            │  2  │
            └─────┘
        """
        return self._filled_picture(WHITE)

    def _latex_(self) -> str:
        return array(self._texts(), staggered=False) if typeset_by_mathjax() else tableau_latex(self._texts())


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(self: BarredTableau, *args: Unchecked, **options: Unchecked) -> NoReturn:
        raise NotImplementedError(f"{name} is a type A method, and has no meaning for {self.parent()}")

    refuse.__name__, refuse.__doc__ = name, "Refuse: this method of Sage's tableaux assumes type A."
    return refuse


# Whatever is not known to be safe is refused, so a method that Sage adds later cannot answer wrongly.
for _name in set(dir(Tableau)) - set(dir(ClonableList)) - set(dir(PatternElement)) - _ORDER_FREE:
    if not _name.startswith("_") and _name not in vars(BarredTableau):
        setattr(BarredTableau, _name, _refusal(_name))


class TableauFamily(PatternFamily):
    r"""
    The tableaux of one family, with rank ``n`` and a given ``shape``.

    A subclass sets its ``_type`` and ``_name``, and gives its rule and its bijection with patterns.

    EXAMPLES::

        sage: from sage_uturn import KingTableaux
        sage: KingTableaux(2, (2, 1, 0)) is KingTableaux(2, Partition([2, 1]))
        True
    """

    Element = BarredTableau
    options = Tableaux.options
    _type: ClassVar[type[Cartan]]
    _name: ClassVar[str]

    @staticmethod
    def __classcall__(cls: "type[TableauFamily]", n: IntegerLike, shape: ShapeLike) -> "TableauFamily":
        is_type = isinstance(n, (str, list, tuple, CartanType_abstract))
        cartan = parse_cartan(n, [cls._type]) if is_type else cartan_of_rank(cls._type, n, "the rank n")
        return cls._of_shape(parse_shape(cartan, shape))

    @classmethod
    def _of_shape(cls, shape: Shape) -> "TableauFamily":
        if not isinstance(shape.cartan, cls._type):
            raise ValueError(f"{cls._name} are of type {cls._type.letter}, not {shape.cartan}")
        if shape.spin:
            raise ValueError(f"there are no tableaux of the half-integer (spin) shape {shape}; use ProctorPatterns")
        return UniqueRepresentation.__classcall__(cls, shape)

    def _arguments(self) -> tuple[object, ...]:
        return self._shape.cartan.rank, self._shape.floor

    def _repr_(self) -> str:
        return f"{self._name} of rank {self._shape.cartan.rank} and shape {self.shape()}"

    def _check(self, rows: Filling) -> None:
        """Raise an error if a filling of the right shape breaks a rule of this family."""
        raise NotImplementedError

    def _filling_of(self, pattern: Rows) -> Filling:
        """The tableau of a pattern."""
        raise NotImplementedError

    def _pattern_of(self, rows: Filling) -> Rows:
        """The pattern of a tableau."""
        raise NotImplementedError

    def _from_filling(self, rows: Filling) -> BarredTableau:
        return self.element_class(self, list(map(_entries, rows)))

    def _from_pattern(self, rows: Rows) -> BarredTableau:
        return self._from_filling(self._filling_of(rows))

    def _read(self, given: RowsLike) -> BarredTableau:
        rows = read_filling(given, self._shape.cartan.rank, self._type.has_marks)
        if (lengths := [len(row) for row in rows]) != [x for x in self._shape.floor if x]:
            raise ValueError(f"the tableau has shape {lengths}, not {self.shape()}")
        self._check(rows)
        return self._from_filling(rows)
