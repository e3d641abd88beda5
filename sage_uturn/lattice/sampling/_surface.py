"""
A six-vertex model as a random surface

Its states are the heights on the faces that differ by 1 across each edge, and agree with the boundary. Round a vertex,
a corner or a U-turn, call two faces *partners* if they share no edge there. With all other faces at 0, let w(s, t) be
the weight of the node when the partners are at s and t. The weights are *attractive* if always

    w(1, 1) w(-1, -1) >= w(1, -1) w(-1, 1).

At a vertex that is c1 c2 >= a1 a2 and c1 c2 >= b1 b2. It says that a face is likelier to be high if its partner is.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from sage.categories.sets_cat import EmptySetError
from sage.rings.rational_field import QQ

from ...diagrams import ABSENT, SpinArray, Tensors, WeighedDiagram
from ...support.aliases import Array, Entries, RingElement, Vector
from ...vertex import directions_of
from ...vertex.spins import OrderedSpins
from .._faces import FAR, Faces, row_signs, tied_heights
from ._chance import NotCoveredError

NO_STATE = "the model has no states of positive weight"
_PLAIN_JOIN = {(0, 0): QQ.one(), (1, 1): QQ.one()}


class Factor(NamedTuple):
    """
    A ``node`` with its ``weights``, by the numbers of paths on its legs.

    ``sides`` has two faces for each leg. The second is the higher one if the leg has a path.
    """

    node: int
    weights: Entries
    sides: list[tuple[int, int]]

    def faces(self) -> list[int]:
        return sorted({face for pair in self.sides for face in pair})

    def partners(self) -> list[tuple[int, int]]:
        return [pair for pair in combinations(self.faces(), 2) if {pair, pair[::-1]}.isdisjoint(self.sides)]

    def key(self, heights: Mapping[int, int]) -> Vector:
        """The spins when some faces have these heights, and the others 0."""
        return tuple(int(heights.get(second, 0) > heights.get(first, 0)) for first, second in self.sides)

    def weight(self, heights: Mapping[int, int]) -> RingElement:
        return self.weights.get(self.key(heights), 0)


class Surface:
    """
    The heights of a ``diagram`` whose nodes have these ``weights``. Faces are numbered row by row.

    All states lie between the ``lowest`` and the ``highest``, which are states too.
    """

    def __init__(self, diagram: WeighedDiagram, weights: Tensors) -> None:
        self._diagram, self._weights, arrays = diagram, weights, diagram.arrays
        self._labels = [self._two_spins(k) for k in range(len(arrays.sets))]
        self._entries = list(map(self._by_paths, range(len(weights.tensors))))
        try:
            self.links = diagram.links
        except ValueError as error:
            raise NotCoveredError(f"a diagram on a square grid, but {error}") from None
        self.faces, self.kinds = Faces(self.links), weights.kinds
        self._cell_of, self._by_link = np.full((diagram.size, 2), ABSENT), self._sides_of_links()
        self._cell_of[self.links.cells[self.links.cells != ABSENT]] = np.argwhere(self.links.cells != ABSENT)
        self._sides, self.outer = self._sides_of_edges()
        self.outer += map(self.factor, np.flatnonzero(arrays.legs[:, 3] == ABSENT).tolist())
        self._require_disc()
        pins = self._pins()
        bounds = np.full((2, self.faces.present.size), FAR)
        bounds[:, list(pins)] = np.outer([1, -1], list(pins.values()))
        high, low = (self.faces.highest_under(bound.reshape(self.faces.present.shape)) for bound in bounds)
        self.highest, self.lowest = high * self.faces.present, -low * self.faces.present
        if np.any(self.highest < self.lowest):
            raise EmptySetError(NO_STATE)

    def depth(self) -> int:
        """Return the most moves that one face can make upwards."""
        return int((self.highest - self.lowest).max()) // 2

    def _two_spins(self, number: int) -> list[object]:
        spins = self._diagram.arrays.sets[number]
        if spins.cardinality() != 2 or sorted(len(spins.paths(spin)) for spin in spins) != [0, 1]:
            raise NotCoveredError(
                f"one colour, and at most one path on an edge, but there are the {str(spins).lower()}"
            )
        return sorted(spins, key=lambda spin: len(spins.paths(spin)))

    def _by_paths(self, kind: int) -> Entries:
        """The weights of one kind of node, by the numbers of paths on its legs."""
        tensor = self._weights.tensors[kind]
        empty = [spins.empty for spins in tensor.table.sets]
        if len(empty) == 3:
            name = self._diagram.name_of(self._weights.nodes[kind])
            raise NotCoveredError(f"U-turns that see only their two spins, but {name} sees its foot")
        listed = tensor.listed().items()
        return {tuple(int(spin != none) for spin, none in zip(key, empty, strict=True)): w for key, w in listed}

    def _signs(self) -> Array:
        spins = [OrderedSpins([0, 1])] * 4
        directions, of_keys = [], cache(lambda keys: directions_of(spins, keys))
        for entries, tensor, node in zip(self._entries, self._weights.tensors, self._weights.nodes, strict=True):
            directions.append(of_keys(tuple(entries)) if tensor.leading else set())
            if tensor.leading and not (directions[-1] and len(entries) == 6):
                found = " ".join(map(_text, sorted(entries))) or "none"
                raise NotCoveredError(
                    f"six positive weights that conserve the paths, but {self._diagram.name_of(node)} has {found}"
                )
        try:
            return row_signs(self.links, self.kinds, directions)
        except ValueError as error:
            raise NotCoveredError(f"Γ rows and Δ rows, but {error}") from None

    def _sides_of_links(self) -> list[Array]:
        """The two faces of each vertical link, and of each horizontal one."""
        faces, is_gamma = np.arange(self.faces.present.size).reshape(self.faces.present.shape), self._signs() == 1
        below, above = np.where(is_gamma, faces[1:], faces[:-1]), np.where(is_gamma, faces[:-1], faces[1:])
        return [np.stack(pair, axis=-1) for pair in ((faces[:, :-1], faces[:, 1:]), (below, above))]

    def _sides_of_edges(self) -> tuple[Array, list[Factor]]:
        """The two faces of each edge, and a factor for each edge that is in two links."""
        edges = np.append(self.links.vertical, self.links.horizontal)
        pairs = np.append(*self._by_link).reshape(-1, 2)[edges != ABSENT]
        edges, sides = edges[edges != ABSENT], np.full((self._diagram.arrays.edges, 2), ABSENT)
        sides[edges] = pairs
        if np.any(sides == ABSENT):
            raise NotCoveredError("corners and U-turns as the only nodes with two legs")
        twice = np.flatnonzero((sides[edges] != pairs).any(axis=1))
        both = np.stack([pairs[twice], sides[edges[twice]]], axis=1).tolist()
        return sides, [Factor(ABSENT, _PLAIN_JOIN, list(map(tuple, two))) for two in both]

    def factor(self, node: int) -> Factor:
        """Return the weights of a ``node`` as a function of the heights."""
        (r, c), (vertical, horizontal) = self._cell_of[node], self._by_link
        if r == ABSENT:
            sides = self._sides[self._diagram.arrays.edges_of(node)]
        else:
            sides = np.array([horizontal[r, c], vertical[r, c], horizontal[r, c + 1], vertical[r + 1, c]])
        return Factor(node, self._entries[self.kinds[node]], list(map(tuple, sides.tolist())))

    def _name(self, factor: Factor) -> str:
        return "a seam" if factor.node == ABSENT else self._diagram.name_of(factor.node)

    def _require_disc(self) -> None:
        """By Euler's formula, a connected diagram has no hole if these numbers add up. Then every state has heights."""
        for factor in self.outer:
            if len(factor.faces()) != len(factor.sides) + 1:
                raise NotCoveredError(f"a planar diagram, but {self._name(factor)} joins edges that share no face")
        faces, bounds = self.faces, np.full(self.faces.present.shape, FAR)
        bounds.flat[faces.first] = 0
        euler = faces.present.sum() - faces.across.sum() - faces.down.sum() + (self.links.cells != ABSENT).sum()
        if euler != 1 or faces.highest_under(bounds)[faces.present].max() == FAR:
            raise NotCoveredError("a diagram in one piece and without holes")

    def _ties(self) -> Iterator[tuple[int, int, int]]:
        """Two faces, and how much higher the second is in every state: by a fixed end, or a weight that is zero."""
        arrays = self._diagram.arrays
        for edge, spin in arrays.fixed.items():
            yield *self._sides[edge].tolist(), -1 if spin == arrays.sets[arrays.set_of[edge]].empty else 1  # type: ignore[misc]
        for factor in self.outer:
            if not factor.weights:
                raise EmptySetError(NO_STATE)
            if len(factor.weights) == 1:
                yield from ((*pair, 2 * s - 1) for pair, s in zip(factor.sides, *factor.weights, strict=True))
            elif len(factor.weights) < 2 ** len(factor.sides):
                ((f, g),) = factor.partners()
                if factor.weight({f: 1, g: -1}) or factor.weight({f: -1, g: 1}):
                    raise NotCoveredError(
                        "corners and U-turns that conserve the paths or have four positive weights, but "
                        f"{self._name(factor)} has {' '.join(map(_text, sorted(factor.weights)))}"
                    )
                yield f, g, 0

    def _pins(self) -> dict[int, int]:
        """The heights of the faces that the boundary ties together."""
        ties = list(self._ties())
        tied = {face for tie in ties for face in tie[:2]}
        first = min(tied, default=self.faces.first)
        parity = sum(divmod(first, self.faces.present.shape[1])) % 2  # A height has its face's parity.
        pins = tied_heights(ties, first, parity)
        if pins is None:
            raise EmptySetError(NO_STATE)
        if len(pins) < len(tied):
            raise NotCoveredError(
                "the fixed ends, and the U-turns that conserve paths, to be one stretch of the boundary"
            )
        return pins

    def require_attractive(self) -> None:
        """Refuse the weights unless they are attractive."""
        vertices = (node for node, T in zip(self._weights.nodes, self._weights.tensors, strict=True) if T.leading)
        for factor in (*map(self.factor, vertices), *self.outer):
            for f, g in factor.partners():
                keys = [factor.key({f: s, g: t}) for s, t in product((1, -1), repeat=2)]
                high, up, down, low = (factor.weights.get(key, 0) for key in keys)
                if high * low < up * down:
                    a, b, c, d = map(_text, (*sorted([keys[0], keys[3]]), *sorted(keys[1:3])))
                    known_as = " (c1 c2 >= a1 a2 and c1 c2 >= b1 b2)" if len(factor.sides) == 4 else ""
                    raise NotCoveredError(
                        f"w({a}) w({b}) >= w({c}) w({d}){known_as}, but at {self._name(factor)} these products are "
                        f"{high * low} and {up * down}"
                    )

    def spins(self, heights: Array) -> SpinArray:
        """Return the state that has these ``heights``."""
        labels = list(dict.fromkeys(spin for pair in self._labels for spin in pair))
        codes = np.array([list(map(labels.index, pair)) for pair in self._labels])
        has_path = heights.flat[self._sides[:, 1]] > heights.flat[self._sides[:, 0]]
        return SpinArray.of_codes(labels, codes[self._diagram.arrays.set_of, has_path.astype(int)])


def _text(key: Vector) -> str:
    return "".join(map(str, key))
