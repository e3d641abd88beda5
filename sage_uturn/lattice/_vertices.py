"""
The weight tables of a model, in the form that its transfer matrices read.

Spins are ranks here: 0 is empty and a larger number is a greater colour. A product of weights is a
*tally*: an int with one counter for each distinct weight, so that multiplying weights is adding ints.
"""

from collections import defaultdict
from functools import lru_cache
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..roots.cartan import Cartan
from ..support.polynomials import check_exponent, laurent_ring, terms_of
from ..transfer._weights import COUNTER, Moves, Terms, _power, multiply
from ..vertex.color_patterns import Key
from ..vertex.diagram import Spins
from ..vertex.fields import move, substitute
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix


class Tables(NamedTuple):
    gamma: LMatrix
    delta: LMatrix
    u_turn: KMatrix


@lru_cache(maxsize=16)
def paper_tables(letter: str, kind: str | None, spin: bool) -> Tables:
    """The tables of the atom or character model, or for ``None`` of the uncoloured one."""
    u_turn = KMatrix.u_turn(letter, kind, spin) if kind else KMatrix.uncolored(letter, spin)
    return Tables(LMatrix.gamma(kind or "atom"), LMatrix.delta(kind or "atom"), u_turn)


def _coefficient_ring(field: Any, values: list[Any]) -> Any:
    """The smallest of ZZ, QQ, their polynomial rings and its fraction field that holds all coefficients."""
    names = field.variable_names()[1:]
    integral = all(c in ZZ for value in values for c in value.numerator().coefficients())
    if not names:
        return ZZ if integral else QQ
    if any(any(exponents[1:]) for value in values for exponents in terms_of(value.denominator())):
        return PolynomialRing(QQ, names).fraction_field()
    return PolynomialRing(ZZ if integral else QQ, names)


def split_terms(value: Any, count: int, base: Any) -> dict[Key, Any]:
    """Read a fraction as a Laurent polynomial over ``base`` in the first ``count`` variables of its field."""
    field, wide = value.parent(), base.fraction_field()
    names = field.variable_names()
    poles = {exponents[:count] for exponents in terms_of(value.denominator())}
    if len(poles) > 1:
        raise ValueError(f"the weight {value} is not a Laurent polynomial in {', '.join(names[:count])}")
    pole = poles.pop()
    images = {name: wide.one() if k < count else wide(name) for k, name in enumerate(names)}
    parts: dict[Key, Any] = defaultdict(int)
    for c, monomial in value.numerator():
        degrees = monomial.degrees()
        parts[tuple(int(degrees[k]) - pole[k] for k in range(count))] += c * monomial
    return {e: base(substitute(field(part) / value.denominator(), images, wide.one())) for e, part in parts.items()}


class Weights:
    """The admissible vertices and U-turns of a model, with the tallies of their weights."""

    def __init__(self, tables: Tables, rank: int, colored: bool, marked: bool) -> None:
        self.tables, self.spin = tables, tables.u_turn._spin
        self.spins = spins = Spins(2 * rank, rank) if colored else Spins(1, 1)
        marks = tables.u_turn._marked or KMatrix({})
        field = spins.field(("z",), [*tables, marks])
        rows = [spins.entries(tables.gamma), spins.entries(tables.delta)]
        turns = {(*key, 0): move(value, field) for key, value in spins.entries(tables.u_turn).items()}
        for key, part in spins.entries(marks).items() if marked else ():
            turns[(*key, 1)] = move(part, field)
            turns[(*key, 0)] = move(turns.get((*key, 0), field.zero()) - turns[(*key, 1)], field)
        # Entries of one pattern share their weight, and hashing a fraction is slow.
        shared = {id(value): value for table in (*rows, turns) for value in table.values()}
        values = {number: move(value, field) for number, value in shared.items()}
        base = _coefficient_ring(field, list(values.values()))
        if clash := set(field.variable_names()) & set(laurent_ring(rank, self.spin).variable_names()):
            raise ValueError(f"the name {min(clash)} is taken by a spectral parameter; call the row's parameter z")
        self.ring = laurent_ring(rank, self.spin, base)
        self._factors: list[Terms] = []
        expanded = {value: split_terms(value, 1, base) for value in set(values.values()) if value}

        def tallies(table: dict[Key, Any], scale: int, shift: int = 0) -> dict[Key, int]:
            found = {}
            for number in {id(value) for value in table.values() if value}:
                terms = sorted(expanded[values[number]].items())
                found[number] = self._tally({scale * e + shift: int(c) if base is ZZ else c for (e,), c in terms})
            return {key: found[id(value)] for key, value in table.items() if id(value) in found}

        scale = 1 + self.spin
        self.rows = tallies(rows[0], scale), tallies(rows[1], -scale)
        self.turns = {key: tally + key[2] for key, tally in sorted(tallies(turns, scale, self.spin).items())}
        self.moves = [[self._moves(is_delta, upward) for upward in (False, True)] for is_delta in (False, True)]
        straight_down = any(not key[0] and not key[2] and key[1] for table in self.rows for key in table)
        self.interlacing = not straight_down and all(bool(top) == bool(bottom) for top, bottom, _ in self.turns)

    def _tally(self, terms: Terms) -> int:
        if terms == {0: 1}:
            return 0
        check_exponent(max(map(abs, terms)))
        if terms not in self._factors:
            self._factors.append(terms)
        return COUNTER ** (1 + self._factors.index(terms))

    def _moves(self, is_delta: bool, upward: bool) -> Moves:
        """Index a row by what enters a vertex, following the paths or, if ``upward``, against them."""
        moves: Moves = defaultdict(dict)
        for key, tally in self.rows[is_delta].items():
            left, top, right, bottom = key
            entering, leaving = ((right, top), (left, bottom)) if is_delta else ((left, top), (right, bottom))
            if sorted(entering) != sorted(leaving):
                name, way = ("delta", "left") if is_delta else ("gamma", "right")
                raise ValueError(
                    f"the {name} vertex (left, top, right, bottom) = {key} does not conserve colours: "
                    f"in this row paths run {way} and down, and a model needs them unbroken"
                )
            moves[leaving if upward else entering][entering if upward else leaving] = tally
        return dict(moves)

    def terms(self, tally: int) -> Terms:
        """Multiply out a tally."""
        product: Terms = {0: 1}
        for factor in self._factors:
            tally //= COUNTER
            if times := tally % COUNTER:
                product = multiply(product, _power(factor, times))
        return product


@lru_cache(maxsize=32)
def paper_weights(cartan: Cartan, kind: str | None, spin: bool, marked: bool) -> Weights:
    return Weights(paper_tables(cartan.letter, kind, spin), cartan.rank, bool(kind), marked)
