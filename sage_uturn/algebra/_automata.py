"""
Weighted automata, and the span of their values.

A word of letters leads from each state to the end in several ways. The sum of their weights, state by state, is the
word's *vector*. A linear relation among states holds for all words if it holds on the span of these vectors. That span
is the least space that has the vector of the end and is stable under every letter, so it is found in finitely many
steps. This is the equivalence test of Schützenberger and Tzeng [Sch1961]_ [Tze1992]_.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import Protocol

from ..support.aliases import Poly, RationalFunction, Ring, Unchecked
from ..support.coefficients import common_factor, exact_quotient, has_common_factors
from ..support.limits import require_within
from ..support.polynomials import terms_of, without_overflow
from ..support.progress import with_progress
from ._kernels import SparseRow, block_kernel
from .fields import Names, cleared

END = ()  # The state after the last letter.
Move = tuple[Hashable, Hashable, RationalFunction]  # A letter, the next state and a weight.
Columns = dict[int, SparseRow]  # A matrix: for each later state, the weights from the earlier ones.
_MOVE_COST = 20  # A fraction takes about the room of this many transitions.


def _by_monomials(weights: Mapping[tuple[int, int], Poly], names: Names) -> list[dict[tuple[int, int], Poly]]:
    """The coefficients of a matrix of polynomials, as a polynomial in some of the variables."""
    if not names:
        return [dict(weights)]
    ring = next(iter(weights.values())).parent()
    outer = [name in names for name in ring.variable_names()]
    parts: dict[tuple[int, ...], dict[tuple[int, int], Poly]] = defaultdict(lambda: defaultdict(ring.zero))
    for cell, weight in weights.items():
        for exponents, c in terms_of(weight).items():
            inner = (0 if is_outer else e for e, is_outer in zip(exponents, outer, strict=True))
            parts[tuple(e for e, is_outer in zip(exponents, outer, strict=True) if is_outer)][cell] += (
                c * ring.monomial(*inner)
            )
    return [parts[powers] for powers in sorted(parts)]


class Reader(Protocol):
    """
    What makes an automaton: the ``moves`` from each state, with weights in a ``field``, and some ``claims``.

    A claim gives coefficients to some states. The variables that are ``varying`` have another value at each letter of a
    word. A letter that ``is_idle`` only helps the search, if its matrix is triangular.
    """

    field: Ring
    varying: Names
    claims: Sequence[Mapping[Unchecked, RationalFunction]]

    def moves(self, state: Unchecked) -> Iterable[Move]:
        """Return each letter that leads on from a ``state``, with the next state and the weight."""

    def is_idle(self, letter: Unchecked) -> bool:
        """Return whether a ``letter`` is the empty column."""


class Automaton:
    """
    The states that a ``reader`` reaches from those of its claims, and from which it reaches the end.

    The ``states`` are numbered. Each letter has some ``matrices`` of polynomials: its own over a common denominator, or
    the coefficients of that in the varying variables. Each claim is one of the ``rows``, all over one denominator.
    """

    def __init__(self, reader: Reader) -> None:
        field, moves, is_idle, varying = reader.field, reader.moves, reader.is_idle, reader.varying
        starts = dict.fromkeys(state for claim in reader.claims for state in claim)
        if not has_common_factors(field.ring()):
            raise ValueError(f"Sage cannot reduce fractions over the {field.base_ring()}; use a smaller field")
        self.field, self.ring = field, field.ring()
        arriving = self._explore(starts, moves)
        kept = {END: None}
        for state in (waiting := [END]):  # The list grows as we go.
            fresh = dict.fromkeys(source for _, source in arriving[state] if source not in kept)
            kept.update(fresh)
            waiting += fresh
        idle = {
            state: [source for letter, source in arriving[state] if source != state and is_idle(letter)]
            for state in kept
        }
        try:
            self.states, is_triangular = list(TopologicalSorter(idle).static_order())[::-1], True
        except CycleError:
            self.states, is_triangular = list(kept), False
        self.number = {state: k for k, state in enumerate(self.states)}
        weights: dict[Hashable, dict[tuple[int, int], RationalFunction]] = defaultdict(dict)
        for state in kept:
            for (letter, source), weight in arriving[state].items():
                weights[letter][self.number[source], self.number[state]] = weight
        self.matrices: list[tuple[Hashable, Columns]] = []
        self.idle: Columns = defaultdict(dict)
        for letter, cells in weights.items():
            for part in _by_monomials(cleared(cells)[0], varying):
                self.matrices.append((letter, _added(defaultdict(dict), part)))
                if is_triangular and is_idle(letter):
                    _added(self.idle, part)
        terms = {(k, s): c for k, claim in enumerate(reader.claims) for s, c in claim.items() if c and s in kept}
        self.rows: list[SparseRow] = [{} for _ in reader.claims]
        for (k, state), c in cleared(terms)[0].items():
            self.rows[k][self.number[state]] = c

    @staticmethod
    def _explore(
        starts: Iterable[Hashable], moves: Callable[[Unchecked], Iterable[Move]]
    ) -> dict[Unchecked, dict[tuple[Hashable, Unchecked], RationalFunction]]:
        """For each state, the weights by which a letter leads to it from another."""
        arriving: dict[Hashable, dict[tuple[Hashable, Hashable], RationalFunction]] = {s: {} for s in (END, *starts)}
        total = 0
        for state in (waiting := list(arriving)[1:]):  # The list grows as we go.
            for letter, target, weight in moves(state):
                if target not in arriving:
                    arriving[target] = {}
                    waiting.append(target)
                known = arriving[target].pop((letter, state), None)
                if weight := weight if known is None else known + weight:
                    arriving[target][letter, state] = weight
                total += 1
            require_within(
                "transitions", _MOVE_COST * total, "the matrices of the columns take the room of {} transitions"
            )
        return arriving


def _added(matrix: Columns, cells: Mapping[tuple[int, int], Poly]) -> Columns:
    for (source, target), weight in cells.items():
        if total := matrix[target].pop(source, 0) + weight:
            matrix[target][source] = total
    return matrix


def _image(matrix: Columns, vector: SparseRow) -> SparseRow:
    image: SparseRow = {}
    for target in vector.keys() & matrix.keys():
        c = vector[target]
        for source, weight in matrix[target].items():
            image[source] = image[source] + weight * c if source in image else weight * c
    return {state: c for state, c in image.items() if c}


def _combination(a: Poly, first: SparseRow, b: Poly, second: SparseRow) -> SparseRow:
    total = dict(first) if a == 1 else {state: a * c for state, c in first.items()}
    for state, c in second.items():
        total[state] = total[state] + b * c if state in total else b * c
    return {state: c for state, c in total.items() if c}


def _coprime(vector: SparseRow) -> SparseRow:
    """The vector over the common factor of its entries, with a monic first one."""
    if not vector:
        return vector
    common, *others = sorted(vector.values(), key=lambda c: c.number_of_terms())
    for c in others:
        if common.is_constant():
            break
        common = common_factor([common, c])
    scale = common.lc() * ~vector[min(vector)].lc()
    return {state: scale * exact_quotient(c, common) for state, c in vector.items()}


def value_on(row: SparseRow, vector: SparseRow) -> Poly:
    """Return the product of a ``row`` and a ``vector``."""
    return sum(row[state] * vector[state] for state in row.keys() & vector.keys())


class _Echelon(dict[int, SparseRow]):
    """Vectors by their first states, which differ."""

    def _without(self, vector: SparseRow, state: int) -> SparseRow:
        other = self[state]
        common = common_factor([vector[state], other[state]])
        a, b = exact_quotient(other[state], common), -exact_quotient(vector[state], common)
        if a.is_constant():
            return _combination(1, vector, b * ~a.lc(), other)
        return _coprime(_combination(a, vector, b, other))

    def reduced(self, vector: SparseRow) -> SparseRow:
        """The vector less multiples of ours, until it is zero or its first state is new."""
        while vector and min(vector) in self:
            vector = self._without(vector, min(vector))
        return vector

    def cleared(self, vector: SparseRow) -> SparseRow:
        """The vector less multiples of ours, until it has none of their first states."""
        while known := vector.keys() & self.keys():
            vector = self._without(vector, min(known))
        return _coprime(vector)


def _eigenpart(idle: Columns, vector: SparseRow) -> SparseRow:
    """
    The part of a vector in the eigenspace of its first state, under a triangular matrix M.

    Each other eigenvalue μ is removed by M - μ, so the part lies in any stable space that has the vector. Its entries
    are small, where those of a sum of many parts would grow.
    """

    def eigenvalue(state: int) -> Poly:
        return idle.get(state, {}).get(state, 0)

    own = eigenvalue(min(vector))
    while (rest := _combination(1, _image(idle, vector), -own, vector)) and eigenvalue(min(rest)) != own:
        vector = _coprime(_combination(1, rest, own - eigenvalue(min(rest)), vector))
    return vector


def _require_room(basis: _Echelon, vector: SparseRow) -> None:
    size = sum(c.number_of_terms() for c in vector.values()) * (len(basis) + 1)
    require_within("terms", size, "the span of the columns may take {} terms")


def spanning_vectors(automaton: Automaton, progress: bool = False) -> Iterator[SparseRow]:
    """
    Yield a basis of the span of the vectors of all words of an ``automaton``, in echelon form. ``progress`` shows a
    bar.
    """
    basis, waiting = _Echelon(), deque([{automaton.number[END]: automaton.ring.one()}])
    found = iter(with_progress(count(), progress, "dimension of the span", unit=" vectors"))
    with without_overflow():
        while waiting:
            vector = waiting.popleft()
            while vector := basis.reduced(vector):
                part = _eigenpart(automaton.idle, basis.cleared(vector))
                _require_room(basis, part)
                basis[min(part)] = part
                waiting.extend(filter(None, (_image(matrix, part) for _, matrix in automaton.matrices)))
                next(found)
                yield part


def shortest_word(automaton: Automaton) -> tuple[Sequence[Unchecked], int]:
    """Return the letters of a shortest word on which a claim of an ``automaton`` fails, and the first such claim."""
    basis = _Echelon()
    waiting = deque[tuple[tuple[Hashable, ...], SparseRow]]([((), {automaton.number[END]: automaton.ring.one()})])
    with without_overflow():
        while waiting:
            word, vector = waiting.popleft()
            # The claims hold on all earlier words, so they have the same values on what is left of this one.
            if vector := _coprime(basis.reduced(vector)):
                _require_room(basis, vector)
                basis[min(vector)] = vector
                for letter, matrix in automaton.matrices:
                    image = _image(matrix, vector)
                    if failing := [k for k, row in enumerate(automaton.rows) if value_on(row, image)]:
                        return (letter, *word), failing[0]
                    waiting.append(((letter, *word), image))
    raise ValueError("the claims hold on every word")


def relations_of(automaton: Automaton, progress: bool = False) -> list[SparseRow]:
    """
    Return a basis of the relations among the claims of an ``automaton`` that hold for all words, with ``progress``.
    """
    vectors = spanning_vectors(automaton, progress)
    rows = [{k: value for k, row in enumerate(automaton.rows) if (value := value_on(row, v))} for v in vectors]
    return block_kernel(automaton.field, list(filter(None, rows)), len(automaton.rows), False)
