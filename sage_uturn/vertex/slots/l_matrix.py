r"""
L-matrices made of slots

A column is a sequence of *slots*, thin columns of one colour each. The vertical edges of the slot of `c` carry some
number `m` of paths, all of that colour. So a path enters or leaves a row only at its own slot.
"""

from collections.abc import Sequence
from functools import cache, reduce
from operator import methodcaller, mul

from ...algebra import Weight
from ...support.aliases import BoltzmannLike, Key, Label, Reduced, Unchecked
from ...support.arguments import flag, sequence
from ...support.messages import listed
from .._keys import tokens_of
from .._labelled import ByTop, History, WeightsByKey
from ..l_matrix import LMatrix
from ..spins import ColorMultisets, ColorSets, Occupations, OrderedSpins
from ._formulas import SlotFormulas, as_formula

_STRAIGHT = "0 m 0 m", "c m c m", "H m H m", "l m l m"
_TURNS = {
    "right": ("0 m c m-1", "c m 0 m+1"),
    "left": ("c m 0 m-1", "0 m c m+1"),
}  # A path joins the row, or leaves it.
_Factors = tuple[tuple[str, int], ...]  # The keys of some slots, each with its m.


def read_slots(slots: Unchecked, colors: Unchecked) -> tuple[list[Label], OrderedSpins]:
    r"""
    Return the colours of some ``slots`` from the left, and the spins with all the ``colors`` from the least.

    EXAMPLES::

        sage: from sage_uturn.vertex.slots.l_matrix import read_slots
        sage: read_slots([2, 1], None)
        ([2, 1], Spins 0 < 1 < 2)
    """
    slots = list(OrderedSpins([0, *sequence(slots, "the slots")]))[1:]
    spins = OrderedSpins([0, *(sorted(slots) if colors is None else sequence(colors, "the colours"))])
    if not slots:
        raise ValueError("a column needs at least one slot")
    return list(map(spins, slots)), spins


class SlotLMatrix(SlotFormulas):
    r"""
    ``SlotLMatrix(weights, parameters=(), fermionic=False, factor=1)``

    The weights of one slot, for any colour `c` and any number `m` of paths on top.

    INPUT:

    - ``weights`` -- a dictionary with keys (left, top, right, bottom) among these. A weight in a string may use `m`.

      - ``'0 m 0 m'`` and ``'c m c m'``
      - ``'H m H m'`` and ``'l m l m'``, where a higher or a lower colour than `c` passes
      - ``'0 m c m-1'`` and ``'c m 0 m+1'`` if paths run to the right, or ``'c m 0 m-1'`` and ``'0 m c m+1'`` if to the
        left

    - ``parameters`` -- the names of further variables
    - ``fermionic`` -- whether `m` is only 0 or 1
    - ``factor`` -- a further weight of each whole column

    EXAMPLES::

        sage: from sage_uturn import SlotLMatrix
        sage: slot = SlotLMatrix({'0 m 0 m': 1, 'c m c m': 'z', 'H m H m': 1, 'l m l m': 't^m',
        ....:                     '0 m c m-1': '1 - t^m', 'c m 0 m+1': 'z'}, 't')
        sage: slot.column([1, 2, 3])[0, (1, 1, 3), 1, (1, 3)]
        -t^3 + t
    """

    _spectral, _numbers = ("z",), ("m",)

    def __init__(
        self, weights: Unchecked, parameters: Unchecked = (), fermionic: bool = False, factor: BoltzmannLike = 1
    ) -> None:
        super().__init__(weights, parameters)
        self._fermionic, self._factor = flag(fermionic, "fermionic"), as_formula(factor)
        known = [*_STRAIGHT, *_TURNS["right"], *_TURNS["left"]]
        for written, value in weights.items():
            key = " ".join(str(token).replace(" ", "") for token in tokens_of(written, 4))
            if key not in known:
                raise ValueError(f"a slot has no place for the key {written!r}; its keys are {listed(known)}")
            if key in self._formulas:
                raise ValueError(f"the entry {key} is given twice")
            self._formulas[key] = as_formula(value)
            self._at(self._formulas[key], m=1)
        self._at(self._factor)
        ways = [way for way, keys in _TURNS.items() if set(keys) & set(self._formulas)]
        if len(ways) > 1:
            raise ValueError("in these weights paths run both to the right and to the left")
        self._way = ways[0] if ways else "right"

    def _options(self) -> tuple[object, ...]:
        return self._fermionic, self._factor

    def _repr_(self) -> str:
        factor = "" if self._factor == 1 else f", times {self._factor} for each column"
        return self._lines(f"{'Fermionic' if self._fermionic else 'Bosonic'} slot (left, top, right, bottom){factor}")

    def form(self) -> tuple[str, bool, Weight]:
        r"""
        Return the way that the paths run, whether they are fermions, and the factor of a column.

        EXAMPLES::

            sage: from sage_uturn import SlotLMatrix
            sage: SlotLMatrix({'c m 0 m-1': 1}, factor='z').form()
            ('left', False, z)
        """
        return self._way, self._fermionic, self._at(self._factor)

    def _key(self, left: Label, right: Label, c: Label, spins: OrderedSpins) -> str | None:
        """That of some horizontal spins in the slot of c, if a slot can have them."""
        if left == right:
            return _STRAIGHT[
                0 if left == 0 else 1 if left == c else 3 if min(left, c, key=spins.position) == left else 2
            ]
        entering = left if self._way == "right" else right
        return _TURNS[self._way][entering == c] if {left, right} == {0, c} else None

    def slot(self, color: Unchecked, colors: Unchecked) -> LMatrix:
        r"""
        Return the slot of one ``color`` as a table on occupation numbers, among some ``colors`` from the least.

        EXAMPLES::

            sage: from sage_uturn import SlotLMatrix
            sage: SlotLMatrix({'l m l m': 't^m', 'c m 0 m+1': 'z'}, 't').slot(2, [1, 2, 3])
            L-matrix (left, top, right, bottom) on the spins 0 < 1 < 2 < 3 and, vertically, the occupation numbers 0, 1,
            2, ...
                 1   m   1   m   t^m
                 2   m   0 m+1   z
        """
        (c,), spins = read_slots([color], colors)
        keys = {(left, right): self._key(left, right, c, spins) for left in spins for right in spins}
        weights = {
            (left, "m", right, key.split()[3]): self._formulas[key]
            for (left, right), key in keys.items()
            if key and key in self._formulas
        }
        table = LMatrix(weights, self._declared, spins=spins, vertical=Occupations(1 if self._fermionic else None))
        return reduce(
            lambda table, values: table.subs(dict(values.only(["z", *table.parameters(True)]))), self._put, table
        )

    def column(self, slots: Unchecked, colors: Unchecked = None, saved_as: Reduced = ()) -> LMatrix:
        r"""
        Return the L-matrix of a whole column. A vertical edge has a set of colours, or for bosons a multiset.

        INPUT:

        - ``slots`` -- the colours of the slots, from the left
        - ``colors`` -- all the colours, from the least; by default those of the slots, in increasing order
        - ``saved_as`` -- a function and its arguments, by which the table is saved in place of this call

        EXAMPLES::

            sage: from sage_uturn import SlotLMatrix
            sage: SlotLMatrix({'H m H m': 'z + m'}, fermionic=True).column([2, 1], [1, 2, 3])[3, {1}, 3, {1}]
            z^2 + z
        """
        slots, spins = read_slots(slots, colors)
        vertical = (ColorSets if self._fermionic else ColorMultisets)(sorted(slots, key=spins.position))
        made_by = saved_as or (methodcaller("column", slots, list(spins)[1:]), (self,))
        origin = f"slots {slots} of {self._identity()}"
        history = History(None, self.parameters(), made_by=made_by)
        rule = ByTop(LMatrix._layout, (spins, vertical) * 2, _Column(self, slots, spins).with_top, origin, history)
        return LMatrix(rule, self.parameters())


class _Column:
    """The vertices of a whole column with some ``slots`` of one ``table``, on these ``spins``."""

    def __init__(self, table: SlotLMatrix, slots: Sequence[Label], spins: OrderedSpins) -> None:
        self._table, self._spins = table, spins
        self._slots = slots if table._way == "right" else slots[::-1]  # In the order in which a path meets them.
        self._steps, self._product = cache(self._steps_through), cache(self._product_of)

    def __reduce__(self) -> Reduced:
        return _Column, (self._table, self._slots if self._table._way == "right" else self._slots[::-1], self._spins)

    def _steps_through(self, c: Label, m: int, entering: Label) -> list[tuple[Label, Key, _Factors]]:
        """The ways through one slot: the spin that leaves, the paths below, and the weight unless it is 1."""
        table, steps = self._table, list[tuple[Label, Key, _Factors]]()
        for leaving in dict.fromkeys((entering, 0, c)):
            left, right = (entering, leaving) if table._way == "right" else (leaving, entering)
            key, below = table._key(left, right, c, self._spins) or "", m + (entering == c) - (leaving == c)
            is_allowed = key in table._formulas and below >= 0 and not (table._fermionic and below > 1)
            if is_allowed and (weight := table._at(table._formulas[key], m=m)):
                steps.append((leaving, (c,) * below, () if weight == 1 else ((key, m),)))
        return steps

    def _product_of(self, factors: _Factors) -> Weight:
        weights = (self._table._at(self._table._formulas[key], m=m) for key, m in factors)
        return reduce(mul, weights, self._table.form()[2])

    def with_top(self, top: Key) -> WeightsByKey:
        """The weights of the vertices with this top, each the product over its slots."""
        weights = {}
        for entering in self._spins:
            ways: list[tuple[Label, Key, _Factors]] = [(entering, (), ())]
            for c in self._slots:
                ways = [
                    (leaving, below + paths, factors + more)
                    for spin, below, factors in ways
                    for leaving, paths, more in self._steps(c, top.count(c), spin)
                ]
            for leaving, below, factors in ways:
                left, right = (entering, leaving) if self._table._way == "right" else (leaving, entering)
                weights[left, top, right, tuple(sorted(below, key=self._spins.position))] = self._product(
                    tuple(sorted(factors))
                )
        return weights
