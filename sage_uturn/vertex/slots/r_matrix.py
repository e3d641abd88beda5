r"""
R-matrices for slots

The R-matrix of rows that are made of slots may read, of two colours, which is the higher and whose slot comes first.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations

from ...algebra import GenericIntegers, Weight
from ...support.aliases import BoltzmannLike, Key, Label, Unchecked
from ...support.arguments import flag
from .._keys import tokens_of
from ..r_matrix import RMatrix
from ..spins import OrderedSpins
from ._formulas import SlotFormulas, as_formula
from .l_matrix import read_slots

_ALPHABETS = "", "d", "Hl", "ab"


class SlotRMatrix(SlotFormulas):
    r"""
    ``SlotRMatrix(weights, parameters=())``

    The weights of a crossing, for any order of the slots.

    INPUT:

    - ``weights`` -- a dictionary. A key (SW, NW, NE, SE) has ``0`` and one of:

      - ``d``, any colour
      - ``l`` and ``H``, a lower and a higher colour. A pair of weights is for the cases that the slot of ``l`` comes
        first, and that it comes second.
      - ``a`` and ``b``, two colours whose slots come in this order

      In a weight, the letters of its key are the numbers of their slots from 1, and ``N`` is the number of all slots.

    - ``parameters`` -- the names of further variables

    EXAMPLES::

        sage: from sage_uturn import SlotRMatrix
        sage: R = SlotRMatrix({'H l H l': 'z_i - z_j', 'a b b a': 'q^(b - a)*z_i'}, 'q').on([3, 1, 2])
        sage: R[3, 2, 3, 2], R[3, 2, 2, 3], R[2, 3, 3, 2]
        (z_i - z_j, z_i*q^2, 0)
    """

    _spectral, _numbers = ("z_i", "z_j"), ("N", "a", "b", "d", "l", "H")

    def __init__(self, weights: Unchecked, parameters: Unchecked = ()) -> None:
        super().__init__(weights, parameters)
        for written, value in weights.items():
            key = " ".join(map(str, tokens_of(written, 4)))
            letters = "".join(sorted(set(key.split()) - {"0"}))
            if letters not in _ALPHABETS:
                raise ValueError(f"cannot read the key {written!r}: use 0, and d, or l and H, or a and b")
            if key in self._formulas:
                raise ValueError(f"the entry {key} is given twice")
            is_pair = isinstance(value, (tuple, list))
            if is_pair and (letters != "Hl" or len(value) != 2):
                raise ValueError(f"only a key with l and H takes a pair of weights, unlike {written!r}")
            self._formulas[key] = tuple(map(as_formula, value)) if is_pair else as_formula(value)
        self.on([1, 2])
        self.on([2, 1])

    def _repr_(self) -> str:
        return self._lines("R-matrix (sw, nw, ne, se) for slots")

    def _instances(
        self, slots: Sequence[Label], spins: OrderedSpins
    ) -> Iterator[tuple[Key, BoltzmannLike, dict[str, Label]]]:
        """Each entry with its formula, and the colours that the letters of its key stand for."""
        for key, formula in self._formulas.items():
            tokens = key.split()
            choices: list[dict[str, Label]] = [{"d": c} for c in slots] if "d" in tokens else [{}]
            if "a" in tokens:
                choices = [{"a": first, "b": second} for first, second in combinations(slots, 2)]
            elif "l" in tokens:
                choices = [{"l": low, "H": high} for low, high in combinations(sorted(slots, key=spins.position), 2)]
            for colors in choices:
                own = (
                    formula[slots.index(colors["l"]) > slots.index(colors["H"])]
                    if isinstance(formula, tuple)
                    else formula
                )
                yield tuple(colors.get(token, 0) for token in tokens), own, colors

    def _entries(
        self, slots: Sequence[Label], spins: OrderedSpins, read: Callable[[BoltzmannLike, dict[str, Label]], Weight]
    ) -> dict[Key, Weight]:
        """The weights for some slots, as a function reads each formula. No two keys may give one entry."""
        entries = {}
        for key, formula, colors in self._instances(slots, spins):
            if key in entries:
                raise ValueError(f"two keys overlap: both give the entry {key} for the slots {list(slots)}")
            entries[key] = read(formula, colors)
        return entries

    def _listed(self, slots: Sequence[Label], spins: OrderedSpins) -> dict[Key, Weight]:
        """The weights for some slots, at their numbers."""
        at = cache(self._at)

        def read(formula: BoltzmannLike, colors: dict[str, Label]) -> Weight:
            used = re.findall(r"\w+", formula) if isinstance(formula, str) else ()
            return at(
                formula, N=len(slots), **{letter: slots.index(c) + 1 for letter, c in colors.items() if letter in used}
            )

        return self._entries(slots, spins, read)

    def on(self, slots: Unchecked, colors: Unchecked = None) -> RMatrix:
        r"""
        Return the R-matrix for some ``slots`` from the left, whose ``colors`` are in this order or else increasing.

        EXAMPLES::

            sage: from sage_uturn import SlotRMatrix
            sage: SlotRMatrix({'0 0 d d': 'z_i^d'}).on([2, 1]).entries()
            {(0, 0, 1, 1): z_i^2, (0, 0, 2, 2): z_i}
        """
        slots, spins = read_slots(slots, colors)
        if len(slots) + 1 != spins.cardinality():
            raise ValueError(f"each colour needs its slot, but {slots} are not all of the {str(spins).lower()}")
        return RMatrix(self._listed(slots, spins), self.parameters(), spins=spins)

    def keys(self, slots: Unchecked) -> list[Key]:
        r"""
        Return the spins of the entries that have a formula, for some ``slots`` from the left.

        EXAMPLES::

            sage: from sage_uturn import SlotRMatrix
            sage: SlotRMatrix({'a b b a': 'N - 2'}).keys([2, 1])
            [(2, 1, 1, 2)]
        """
        return [key for key, _, _ in self._instances(*read_slots(slots, None))]

    def reads_numbers(self) -> bool:
        r"""
        Return whether a weight has the number of a slot, or that of all.

        EXAMPLES::

            sage: from sage_uturn import SlotRMatrix
            sage: SlotRMatrix({'0 0 0 0': 'N'}).reads_numbers()
            True
        """
        texts = (f for value in self._formulas.values() for f in (value if isinstance(value, tuple) else [value]))
        return any(set(re.findall(r"\w+", text)) & set(self._numbers) for text in texts if isinstance(text, str))

    def patterns(self, increasing: bool = True) -> RMatrix:
        r"""
        Return the table of patterns for any number of slots whose colours are ``increasing``, or else decreasing.

        EXAMPLES::

            sage: from sage_uturn import SlotRMatrix
            sage: SlotRMatrix({'a b b a': 'z_i'}).patterns(increasing=False)
            R-matrix (sw, nw, ne, se)
               H l l H   z_i
        """
        if self.reads_numbers():
            raise ValueError("these weights have the numbers of slots, so they are no patterns")
        entries = self._listed([1, 2] if flag(increasing, "increasing") else [2, 1], OrderedSpins(range(3)))
        return RMatrix({key: weight for key, weight in entries.items() if 1 in key or 2 not in key}, self.parameters())

    def generic(
        self, slots: Sequence[Label], numbers: Mapping[Label, Weight], total: Weight, integers: GenericIntegers
    ) -> RMatrix:
        r"""
        Return the R-matrix of some ``slots`` among a ``total`` of many, whose ``numbers`` are made of generic
        ``integers``.

        It serves the proofs, and may change.

        EXAMPLES::

            sage: from sage_uturn import SlotRMatrix
            sage: from sage_uturn.algebra import GenericIntegers
            sage: integers = GenericIntegers(['q'], []); N = integers.number('N')
            sage: SlotRMatrix({'d d d d': 'q^d'}, 'q').generic([1], {1: N - 1}, N, integers).entries()
            {(1, 1, 1, 1): Q1/q}
        """
        spins = read_slots(slots, None)[1]

        def read(formula: BoltzmannLike, colors: dict[str, Label]) -> Weight:
            return self._generic(formula, integers, N=total, **{letter: numbers[c] for letter, c in colors.items()})

        return RMatrix(self._entries(slots, spins, read), [*self.parameters(), *integers.names], spins=spins)
