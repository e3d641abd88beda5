"""The arguments of a model, validated and made canonical."""

from typing import Any, NamedTuple

from ..roots._cartan import Word
from ..roots._numbers import flag
from ..roots._rings import check_exponent
from ..roots._shapes import Shape
from ..vertex.equations import _require
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._graph import Lattice
from ._vertices import Tables, Weights, paper_tables, paper_weights


class Setup(NamedTuple):
    """``kind`` is ``None`` without colours, ``word`` for a free left boundary, ``tables`` for the paper's."""

    shape: Shape
    word: Word | None
    kind: str | None
    marked: bool = False
    tables: Tables | None = None

    def with_marks(self, marked: Any) -> "Setup":
        """A model with nothing to mark counts as unmarked."""
        markable = self.tables.u_turn._marked is not None if self.tables else self.shape.cartan.letter == "B"
        return self._replace(marked=flag(marked, "marked") and markable)

    def with_tables(self, gamma: Any = None, delta: Any = None, u_turn: Any = None) -> "Setup":
        if gamma is None and delta is None and u_turn is None:
            return self
        cartan, spin = self.shape.cartan, self.shape.spin
        paper = paper_tables(cartan.letter, self.kind, spin)
        given = [ours if theirs is None else theirs for theirs, ours in zip((gamma, delta, u_turn), paper, strict=True)]
        _require(LMatrix, *given[:2])
        _require(KMatrix, given[2])
        if given[2]._spin != spin:
            raise ValueError("a half-integer shape goes with a K-matrix that has spin=True, and no other does")
        # Functions become plain entries, which can be compared and saved.
        sizes = (2 * cartan.rank, 2 * cartan.rank, cartan.rank) if self.kind else (1, 1, 1)
        own, usual = (Tables(*(t.restrict(k) for t, k in zip(ts, sizes, strict=True))) for ts in (given, paper))
        return self if own == usual else self._replace(tables=own)

    def lattice(self) -> Lattice:
        cartan, n = self.shape.cartan, self.shape.cartan.rank
        check_exponent(self.shape.doubled[0] + 2 * n)
        if self.tables:
            weights = Weights(self.tables, n, bool(self.kind), self.marked)
        else:
            weights = paper_weights(cartan, self.kind, self.shape.spin, self.marked)
        rank = weights.spins.rank if self.kind else lambda _: 1
        top = tuple((part + n - i, rank(i)) for i, part in enumerate(self.shape.floor, 1))
        exits = None if self.word is None else tuple(map(rank, cartan.act(self.word, range(-1, -n - 1, -1))))
        return Lattice(weights, top, exits)
