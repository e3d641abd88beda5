"""The arguments of a model, validated and made canonical."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..diagrams import Description, require_grid
from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..rules.even_keys import top_colors
from ..support.aliases import Unchecked
from ..support.arguments import flag, require_instance
from ..support.messages import warn
from ..support.polynomials import check_exponent, terms_of
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._builder import describe_u_turn_grid
from ._grid import boundary_of
from ._tables import ModelLattice, ModelWeights, Tables, paper_tables, paper_weights


class Setup(NamedTuple):
    """
    What determines a model: equal setups give the same Parent.

    ``word`` is ``None`` for a free left boundary, ``kind`` for no colours, and ``tables`` for the paper's.
    """

    shape: Shape
    word: Word | None
    kind: str | None
    marked: bool = False
    tables: Tables | None = None
    flat: bool = False
    signed: bool = False

    def _usual_tables(self) -> Tables:
        return paper_tables(self.shape.cartan.letter, self.kind, self.shape.spin, self.signed)

    def with_signs(self, signed: bool, u_turn: KMatrix | None) -> "Setup":
        """Choose the signed U-turn of type D, unless the user has another."""
        if flag(signed, "signed") and u_turn is not None:
            raise ValueError("signed=True chooses a U-turn, so it cannot go with u_turn=")
        setup = self._replace(signed=flag(signed, "signed"))
        setup._usual_tables()  # It refuses a type that has no signed model.
        return setup

    def parity(self) -> int | None:
        """
        That of the number of U-turns that are no flips, if the model asks for one.

        Without it the uncoloured model of type D would also count the shape whose last part has the other sign.
        """
        cartan, doubled = self.shape
        return int(doubled[-1] < 0) if cartan.signed_last_part and not self.kind else None

    def has_parameters(self) -> bool:
        return any(table.parameters() for table in self.tables or ())

    def with_flat(self, flat: bool) -> "Setup":
        """Without parameters the ring is flat anyway."""
        return self._replace(flat=flag(flat, "flat") and self.has_parameters())

    def own_arguments(self) -> tuple[Unchecked, ...]:
        """The last arguments of a model, which are left out where they are the defaults."""
        if self.tables:
            return (*self.tables, True) if self.flat else tuple(self.tables)
        return (None, None, None, False, True) if self.signed else ()

    def with_marks(self, marked: bool) -> "Setup":
        """A model with nothing to mark counts as unmarked, and one whose parity counts its marks always has them."""
        markable = (self.tables or self._usual_tables()).u_turn.known_marks() is not None
        return self._replace(marked=(flag(marked, "marked") or self.parity() is not None) and markable)

    def with_requested_marks(self, marked: bool) -> "Setup":
        """The same for a user's request, which is not passed over in silence if it cannot be met."""
        if self.tables and self.parity() is not None:
            self.tables.u_turn.check_marks()
        if flag(marked, "marked") and self.tables:
            K = self.tables.u_turn
            K.check_marks()
            powers = ({e[0] for e in terms_of(weight.numerator())} for weight in K.entries().values())
            if K.known_marks() is None and any(len(found) > 1 for found in powers):
                warn("marked=True changes nothing, since this U-turn has no marked part; give the K-matrix marked=")
        return self.with_marks(marked)

    def default_tables(self) -> tuple[str, ...]:
        """The names of the tables that are the paper's."""
        if self.tables is None:
            return Tables._fields
        usual = self._restricted(self._usual_tables())
        return tuple(name for name in Tables._fields if getattr(self.tables, name) == getattr(usual, name))

    def _restricted(self, tables: Sequence[Unchecked]) -> Tables:
        """Functions become plain entries, which can be compared and saved."""
        n = self.shape.cartan.rank
        sizes = (2 * n, 2 * n, n) if self.kind else (1, 1, 1)
        return Tables(*(table.restrict(size) for table, size in zip(tables, sizes, strict=True)))

    def with_tables(
        self, gamma: LMatrix | None = None, delta: LMatrix | None = None, u_turn: KMatrix | None = None
    ) -> "Setup":
        """Put in the user's tables. If they come to the paper's, it is the paper's model."""
        if gamma is None and delta is None and u_turn is None:
            return self
        paper = self._usual_tables()
        given: list[Unchecked] = [
            ours if theirs is None else theirs for theirs, ours in zip((gamma, delta, u_turn), paper, strict=True)
        ]
        require_instance(LMatrix, *given[:2])
        require_instance(KMatrix, given[2])
        if given[2].is_spin() != self.shape.spin:
            raise ValueError("a half-integer shape goes with a K-matrix that has spin=True, and no other does")
        own = self._restricted(given)
        return self if own == self._restricted(paper) else self._replace(tables=own, signed=False)

    def description(self, one_column: bool = False) -> Description:
        """The same model as any other grid is described, without its marks."""
        lattice, n = self.lattice(), self.shape.cartan.rank
        spins = lattice.weights.spins
        if one_column:
            lattice = replace(lattice, top=((0, lattice.top[0][1]),))
        require_grid(n, lattice.width)
        top, left = (list(map(spins.name, boundary_of(lattice)[side])) for side in ("top", "left"))
        return describe_u_turn_grid(lattice.weights.tables, top, left[1::2], self.shape.spin, spins=list(spins))

    def lattice(self) -> ModelLattice:
        """
        The grid for the engine.

        The colour i enters at the top of column λ_i + n - i, and the Δ rows end in the colours w(-1, ..., -n).
        A negative part counts without its sign, and bars its colour.
        """
        cartan, n = self.shape.cartan, self.shape.cartan.rank
        check_exponent(self.shape.doubled[0] + 2 * n)
        if self.tables:
            weights = ModelWeights(self.tables, n, bool(self.kind), self.marked)
        else:
            weights = paper_weights(cartan, self.kind, self.shape.spin, self.signed, self.marked)
        rank = weights.spins.rank if self.kind else lambda _: 1
        colors = top_colors(self.shape.doubled)
        top = tuple((part + n - abs(c), rank(c)) for c, part in zip(colors, self.shape.floor, strict=True))
        exits = None if self.word is None else tuple(map(rank, cartan.act(self.word, range(-1, -n - 1, -1))))
        return ModelLattice(weights, top, exits, self.parity())
