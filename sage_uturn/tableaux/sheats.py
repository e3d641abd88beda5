r"""
The maps of the conjecture

The paper conjectures that switching, relabelling and Sheats' bijection [She1999]_ take its key to the key of
Kashiwara--Nakashima (KN) tableaux. Each step is a function on the rows of a tableau.

The rules were checked against Sage's crystals. See the note in the :doc:`/bibliography`.
"""

from collections.abc import Iterator

from sage.combinat.crystals.tensor_product import CrystalOfTableaux

from ..roots.cartan import TypeC
from ..rules.columns import check_de_concini, check_kn, de_concini_of_kn, kn_of_de_concini
from ..rules.fillings import Filling, check_king, check_monotone, king_order, read_filling
from ..rules.patterns import Rows
from ..rules.santos import kn_right_key
from ..rules.sheats import de_concini_fillings, de_concini_to_king, king_to_de_concini
from ..rules.switching import relabel, switch_letters
from ..support.aliases import IntegerLike, RowsLike, SageElement, SageTableau
from ..support.arguments import at_least, flag
from .king import _ForwardFamily
from .tableau import BarredTableau, _plain


def _rank(n: IntegerLike) -> int:
    return at_least(1, n, "the rank n")


def _read_kn(tableau: RowsLike, n: int) -> Filling:
    """The rows of a Kashiwara-Nakashima tableau of type C_n, checked."""
    if isinstance(tableau, CrystalOfTableaux.Element):
        # The orthogonal tableaux have the same letters, but other rules.
        if (letter := tableau.parent().cartan_type().type()) in ("B", "D"):
            raise ValueError(f"this rule is for tableaux of type C, not {letter}; right_key_tableau serves all types")
        tableau = tableau.to_tableau()
    rows = read_filling(tableau, n)
    check_kn(rows, n)
    return rows


def switch_tableau(tableau: RowsLike, n: IntegerLike) -> SageTableau:
    r"""
    Switch the letters `i` and `-i` of a reverse King tableau for every `i`, or switch them back.

    The result has the same weight, and decreases in the order `-1 < 1 < \cdots < -n < n`.

    INPUT:

    - ``tableau`` -- a reverse King tableau, or a switched one, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import switch_tableau
        sage: switch_tableau([[-3, 3, 2, 1], [-2, -1], [1]], 3)
        [[3, -3, 2, 1], [-2, -1], [1]]
        sage: switch_tableau(_, 3)
        [[-3, 3, 2, 1], [-2, -1], [1]]
    """
    rows = read_filling(tableau, _rank(n))
    try:
        check_monotone(rows, lambda x: -king_order(-x), "decrease")
    except ValueError:
        check_monotone(rows, lambda x: -king_order(x), "decrease in the order 1 < -1 < 2 < -2 < ...")
    return _plain(switch_letters(rows))


def relabel_tableau(tableau: RowsLike, n: IntegerLike, keep_sign: bool = False) -> SageTableau:
    r"""
    Exchange each letter `i` with `-(n + 1 - i)`, or with `n + 1 - i` if ``keep_sign``.

    After switching, the first gives a King tableau in Sheats' order and the second one in Lee's.

    INPUT:

    - ``tableau`` -- any tableau with barred letters, or its rows
    - ``n`` -- the rank
    - ``keep_sign`` -- whether barred letters stay barred

    EXAMPLES::

        sage: from sage_uturn import relabel_tableau
        sage: switched = [[3, -3, 2, 1], [-2, -1], [1]]
        sage: relabel_tableau(switched, 3)
        [[-1, 1, -2, -3], [2, 3], [-3]]
        sage: relabel_tableau(switched, 3, keep_sign=True)
        [[1, -1, 2, 3], [-2, -3], [3]]
    """
    return _plain(relabel(read_filling(tableau, _rank(n), True), _rank(n), flag(keep_sign, "keep_sign")))


def sheats_bijection(tableau: RowsLike, n: IntegerLike) -> BarredTableau:
    r"""
    Return the De Concini tableau of a King tableau in Sheats' order `-1 < 1 < \cdots < -n < n`.

    INPUT:

    - ``tableau`` -- a King tableau in Sheats' order, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import sheats_bijection
        sage: sheats_bijection([[-1, 1, -2, -3], [2, 3], [-3]], 3)
        [[-3, -3, -1, 1], [-2, 3], [2]]
    """
    rows = read_filling(tableau, _rank(n))
    check_king(rows, sign=-1)
    return DeConciniTableaux(n, [len(row) for row in rows])._read(king_to_de_concini(rows, _rank(n)))


def sheats_inverse(tableau: RowsLike, n: IntegerLike) -> SageTableau:
    r"""
    Return the King tableau in Sheats' order of a De Concini tableau, by symplectic jeu de taquin [She1999]_ [Lec2002]_.

    INPUT:

    - ``tableau`` -- a De Concini tableau, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import sheats_inverse
        sage: sheats_inverse([[-3, -2], [-2, -1], [2, 3]], 3)
        [[-1, -2], [-3, -3], [3, 3]]
    """
    rows = read_filling(tableau, _rank(n))
    check_de_concini(rows)
    return _plain(de_concini_to_king(rows, _rank(n)))


def de_concini_to_kn(tableau: RowsLike, n: IntegerLike) -> SageElement:
    r"""
    Return the element of Sage's type `C_n` crystal of tableaux that a De Concini tableau stands for.

    INPUT:

    - ``tableau`` -- a De Concini tableau, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import de_concini_to_kn
        sage: de_concini_to_kn([[-3, -3, -1, 1], [-2, 3], [2]], 3)
        [[1, 2, 3, -3], [3, -2], [-3]]
    """
    rows = read_filling(tableau, _rank(n))
    check_de_concini(rows)
    return _kn_element(kn_of_de_concini(rows, _rank(n)), _rank(n))


def _kn_element(rows: Filling, n: int) -> SageElement:
    crystal = CrystalOfTableaux(["C", n], shape=[len(row) for row in rows])
    return crystal(rows=[list(row) for row in rows]) if rows else crystal.module_generators[0]


def kn_to_de_concini(tableau: RowsLike, n: IntegerLike) -> BarredTableau:
    r"""
    Return the De Concini tableau of a KN tableau of type `C_n`.

    INPUT:

    - ``tableau`` -- a KN tableau, such as an element of Sage's ``crystals.Tableaux``, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import kn_to_de_concini
        sage: kn_to_de_concini([[1, 2, 3, -3], [3, -2], [-3]], 3)
        [[-3, -3, -1, 1], [-2, 3], [2]]
    """
    rows = de_concini_of_kn(_read_kn(tableau, _rank(n)), _rank(n))
    return DeConciniTableaux(n, [len(row) for row in rows])._from_filling(rows)


def santos_key(tableau: RowsLike, n: IntegerLike) -> SageElement:
    r"""
    Return the right key tableau of a KN tableau of type `C_n`, by Santos' direct rule [San2019]_ on its columns.

    INPUT:

    - ``tableau`` -- a KN tableau, such as an element of Sage's ``crystals.Tableaux``, or its rows
    - ``n`` -- the rank

    EXAMPLES::

        sage: from sage_uturn import santos_key
        sage: santos_key([[1, 2, 3, -3], [3, -2], [-3]], 3)
        [[2, -3, -3, -3], [-3, -1], [-1]]
    """
    return _kn_element(kn_right_key(_read_kn(tableau, _rank(n)), _rank(n)), _rank(n))


class DeConciniTableaux(_ForwardFamily):
    r"""
    ``DeConciniTableaux(n, shape)``

    The De Concini tableaux of rank ``n`` and a given shape [DeC1979]_.

    The letters are `-n < \cdots < -1 < 1 < \cdots < n`, columns are admissible, and the split tableau
    has weakly increasing rows. They correspond to patterns through the maps of the conjecture, which
    reverse and negate the weight.

    INPUT:

    - ``n`` -- the rank, or the Cartan type
    - ``shape`` -- a partition with at most ``n`` parts

    EXAMPLES::

        sage: from sage_uturn import DeConciniTableaux
        sage: DeConciniTableaux(2, [1, 1]).list()
        [[[-2], [-1]], [[-2], [1]], [[-2], [2]], [[-1], [2]], [[1], [2]]]
        sage: DeConciniTableaux(2, [1, 1])([[-1], [1]])
        Traceback (most recent call last):
        ...
        ValueError: column 1 is not admissible: for some x it has more than x letters of absolute value at most x
    """

    _type, _name = TypeC, "De Concini tableaux"

    def __iter__(self) -> Iterator[BarredTableau]:
        return map(self._from_filling, de_concini_fillings(self._shape))

    def _check(self, rows: Filling) -> None:
        check_de_concini(rows)

    def _filling_of(self, pattern: Rows) -> Filling:
        return king_to_de_concini(switch_letters(super()._filling_of(pattern)), self._shape.cartan.rank)

    def _pattern_of(self, rows: Filling) -> Rows:
        return super()._pattern_of(switch_letters(de_concini_to_king(rows, self._shape.cartan.rank)))
