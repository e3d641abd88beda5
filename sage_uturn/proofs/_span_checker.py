"""
The checker of the proofs for all widths. It shares no step with the search.

A certificate lists states, and vectors on them. It proves the claims if their span has the vector of the end, is stable
under the matrix of every letter, and is killed by every claim.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

from ..algebra import END, Reader, read_weight
from ..algebra.fields import bare, move, names_in
from ..support.aliases import RationalFunction, Unchecked

_Vector = dict[int, RationalFunction]


def _moves_that_count(reader: Reader) -> list[tuple[Hashable, Hashable, Hashable, RationalFunction]]:
    """Each letter with its two states and its weight, if it lies on a way from a claim to the end."""
    weights: dict[tuple[Hashable, Hashable, Hashable], RationalFunction] = defaultdict(int)
    seen = {END, *(state for claim in reader.claims for state in claim)}
    waiting = list(seen - {END})
    while waiting:
        source = waiting.pop()
        for letter, target, weight in reader.moves(source):
            weights[letter, source, target] += weight
            if target not in seen:
                seen.add(target)
                waiting.append(target)
    moves, kept = [(*key, weight) for key, weight in weights.items() if weight], set[Hashable]([END])
    while more := {source for _, source, target, _ in moves if target in kept} - kept:
        kept |= more
    return [found for found in moves if found[2] in kept]


def _is_in_span(vector: _Vector, basis: Mapping[int, _Vector]) -> bool:
    """The vectors of the basis begin with 1, at different states."""
    vector = {state: c for state, c in vector.items() if c}
    while vector and min(vector) in basis:
        scale = vector[min(vector)]
        for state, c in basis[min(vector)].items():
            if rest := vector.pop(state, 0) - scale * c:
                vector[state] = rest
    return not vector


def span_proves(reader: Reader, states: Sequence[Unchecked], vectors: Sequence[Mapping[int, Unchecked]]) -> bool:
    """Return whether some ``vectors`` on some ``states`` prove all the claims of a ``reader``."""
    moves, number = _moves_that_count(reader), {state: k for k, state in enumerate(states)}
    if len(number) < len(states) or set(number) != {END, *(source for _, source, _, _ in moves)}:
        return False
    read = [{state: move(read_weight(c).value, reader.field) for state, c in vector.items()} for vector in vectors]
    basis = {min(vector): {state: c / vector[min(vector)] for state, c in vector.items()} for vector in read}
    # A span that is free of the varying variables is stable for all their values at once.
    if any(set(map(bare, names_in(c))) & set(map(bare, reader.varying)) for vector in read for c in vector.values()):
        return False
    arriving = defaultdict(list)
    for letter, source, target, weight in moves:
        arriving[number[target]].append((letter, number[source], weight))
    for vector in read:
        images: dict[Hashable, _Vector] = defaultdict(lambda: defaultdict(int))
        for target, c in vector.items():
            for letter, source, weight in arriving[target]:
                images[letter][source] += weight * c
        values = (sum(claim[states[k]] * c for k, c in vector.items() if states[k] in claim) for claim in reader.claims)
        if any(values) or not all(_is_in_span(image, basis) for image in images.values()):
            return False
    return _is_in_span({number[END]: reader.field.one()}, basis)
