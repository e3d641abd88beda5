"""
The weight tables of a model, in the form that the engine reads.

Colors are ranks here: 0 is empty and a larger number is a greater colour. A weight is a Laurent polynomial
in the one variable of its pair of rows.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from ..algebra import coefficient_ring, split_terms
from ..algebra.fields import move
from ..diagrams import EdgeSpins
from ..roots.cartan import Cartan
from ..support.aliases import RationalFunction, Ring, Vector
from ..support.identity import OnceForEach, distinct
from ..support.polynomials import laurent_ring
from ..transfer import Lattice, PathWeights, Terms, conserves_colors
from ..vertex import Colors
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix


class Tables(NamedTuple):
    gamma: LMatrix
    delta: LMatrix
    u_turn: KMatrix


@lru_cache(maxsize=16)
def paper_tables(letter: str, kind: str | None, spin: bool, signed: bool) -> Tables:
    """The tables of the atom or character model, or for ``None`` of the uncoloured one."""
    u_turn = KMatrix.u_turn(letter, kind, spin, signed) if kind else KMatrix.uncolored(letter, spin, signed)
    return Tables(LMatrix.gamma(kind or "atom"), LMatrix.delta(kind or "atom"), u_turn)


def _check_conservation(row: dict[Vector, RationalFunction], name: str, way: str) -> None:
    """Refuse a vertex at which a path begins, ends or changes colour; paths run down and ``way``."""
    for vertex in row:
        if not conserves_colors(vertex, way == "left"):
            raise ValueError(
                f"the {name} vertex (left, top, right, bottom) = {vertex} does not conserve colours: "
                f"in this row paths run {way} and down, and this model needs them unbroken; "
                "a VertexModel makes no such demand"
            )


def _u_turns(K: KMatrix, marks: KMatrix, spins: Colors, field: Ring) -> dict[Vector, RationalFunction]:
    """The weights by (top, bottom, mark). The unmarked weight is what the ``marks`` leave of the whole."""
    turns = {(*key, 0): move(value, field) for key, value in spins.entries(K).items()}
    for key, part in spins.entries(marks).items():
        turns[(*key, 1)] = move(part, field)
        turns[(*key, 0)] = move(turns.get((*key, 0), field.zero()) - turns[(*key, 1)], field)
    return turns


class ModelWeights(PathWeights):
    """The engine's weights, with the ``tables`` that they come from, the names of the ``spins``, and their ``ring``."""

    def __init__(self, tables: Tables, rank: int, colored: bool, marked: bool) -> None:
        self.tables, spin = tables, tables.u_turn.is_spin()
        self.spins = spins = Colors(2 * rank, rank) if colored else Colors(1, 1)
        marks = tables.u_turn.known_marks() or KMatrix({})
        field = EdgeSpins(spins).strand_field(("z",), [*tables, marks])
        if field.variable_names()[0] != "z":
            raise ValueError("a weight has a half power of z, so it is no Laurent polynomial; use a VertexModel")
        gamma, delta = spins.entries(tables.gamma), spins.entries(tables.delta)
        K, used_marks = tables.u_turn, marks if marked else KMatrix({})
        cases = product((False, True), repeat=2) if K.sees() else [(True, True)]
        turns = {(E, T): _u_turns(K.at(E, T), used_marks.at(E, T), spins, field) for E, T in cases}
        # Entries of one pattern share their weight, and hashing a fraction is slow.
        shared = distinct(value for table in (gamma, delta, *turns.values()) for value in table.values())
        in_field: OnceForEach[RationalFunction, RationalFunction] = OnceForEach(lambda value: move(value, field))
        values = list(map(in_field, shared))
        base = coefficient_ring(field, values, 1)
        if clash := set(field.variable_names()) & set(laurent_ring(rank, spin).variable_names()):
            raise ValueError(f"the name {min(clash)} is taken by a spectral parameter; call the row's parameter z")
        self.ring = laurent_ring(rank, spin, base)
        expanded = {value: sorted(split_terms(value, 1, base).items()) for value in set(values) if value}
        _check_conservation(gamma, "gamma", "right")
        _check_conservation(delta, "delta", "left")

        def at_power(table: dict[Vector, RationalFunction], power: int, shift: int = 0) -> dict[Vector, Terms]:
            """The non-zero weights at z = x^power, times x^shift."""

            def terms(value: RationalFunction) -> Terms:
                found = expanded.get(in_field(value), ())
                return {power * e + shift: int(c) if base is ZZ else c for (e,), c in found}

            shared_terms = OnceForEach(terms)
            return {key: found for key, value in table.items() if (found := shared_terms(value))}

        # A Δ row has the parameter 1/z. For a spin weight z = x^2, and each U-turn has a further factor x.
        scale, shift = (2, 1) if spin else (1, 0)
        rows = at_power(gamma, scale), at_power(delta, -scale)
        corners = {case: at_power(table, scale, shift) for case, table in turns.items()}
        if K.sees():
            super().__init__(spins.colors, *rows, corners=corners)
        else:
            super().__init__(spins.colors, *rows, turns=corners[True, True])


@dataclass(frozen=True)
class ModelLattice(Lattice):
    """The engine's lattice, with weights that know their tables."""

    weights: ModelWeights


@lru_cache(maxsize=32)
def paper_weights(cartan: Cartan, kind: str | None, spin: bool, signed: bool, marked: bool) -> ModelWeights:
    return ModelWeights(paper_tables(cartan.letter, kind, spin, signed), cartan.rank, bool(kind), marked)
