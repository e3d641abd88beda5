"""The strands of a local equation, and the parameters that each carries."""

from collections.abc import Iterable, Sequence

from ..algebra.fields import Names, bare, generator
from ..algebra.values import parameter_names, require_known
from ..diagrams import Diagram, EdgeSpins, Strand
from ..support.aliases import Key, Unchecked
from ..support.messages import listed
from ..vertex import Colors, is_by_pattern
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.table import WeightTable
from ._comparison import Side
from ._defaults import coverage_of

SOLVED = "with R-matrices solved from the L-matrices"


def read_carried(carried: Unchecked, tables: Iterable[WeightTable]) -> Names:
    """The parameters that a user names as those of a strand. Each must be in one of the tables."""
    names = tuple(sorted(set(map(bare, parameter_names(carried))) - {"z"}))
    require_known(names, (name for table in tables for name in ("z", *table.parameters())), "a row")
    return names


def carried_by(r_matrices: Iterable[WeightTable], more: Unchecked = (), others: Sequence[WeightTable] = ()) -> Names:
    """Each t for which an R-matrix has t_i or t_j, and some ``more``, which must be in the ``others``."""
    found = {bare(name)[:-2] for R in r_matrices for name in R.parameters() if name.endswith(("_i", "_j"))}
    unknown = [name for name in parameter_names(more) if bare(name) not in found]
    return tuple(sorted({*found, *read_carried(unknown, others)}))


class Strands:
    """
    Makes the strands i, j, ... of an equation between some tables on these spins.

    ``field`` has the parameters of them all, and ``coverage`` says what the equation covers.
    """

    def __init__(
        self,
        spins: EdgeSpins,
        tables: Iterable[WeightTable],
        carried: Names,
        ends: Sequence[str] = "ij",
        note: str = "",
    ) -> None:
        self.spins, self._carried = spins, carried
        self.field = spins.strand_field(tuple(self._name("z", end) for end in ends), tables, carried)
        each = f"where each strand has its own {listed(carried)}" if carried else ""
        self.coverage = coverage_of(spins).noting(note, each)

    @staticmethod
    def _name(stem: str, end: str) -> str:
        return f"{stem}_{end}" if end else stem

    def __call__(self, kind: str, end: str, inverse: bool = False) -> Strand:
        """The strand of some kind whose parameters end in this letter. Only z is ever inverted."""
        z, *others = (generator(self.field, self._name(stem, end)) for stem in ("z", *self._carried))
        return Strand(kind, 1 / z if inverse else z, tuple(zip(self._carried, others, strict=True)))


def clockwise(diagram: Diagram) -> Side:
    """A diagram with its boundary read clockwise from the lower left."""
    return Side(diagram, [*diagram.left[::-1], *diagram.top, *diagram.right, *diagram.bottom])


def yang_baxter_sides(
    R: RMatrix, right: RMatrix, first: LMatrix, second: LMatrix, strand: Strands
) -> tuple[Side, Side]:
    """The two sides of RLL = LLR, each with its own R-matrix."""
    strands = [strand("B", "j"), strand("A", "i")]
    before, after = (Diagram(strands, {"A": first, "B": second, "AB": table}, strand.spins) for table in (R, right))
    return clockwise(before.cross(0).columns()), clockwise(after.columns().cross(0))


def reordered(R: WeightTable, legs: Key, spins: EdgeSpins) -> RMatrix:
    """An R-matrix on these spins, with its legs in another order."""
    if is_by_pattern(R):
        return RMatrix(
            {tuple(key[k] for k in legs): value for key, value in R.rule().sample(1).items()}, R.parameters()
        )
    entries = {tuple(key[k] for k in legs): value for key, value in spins.on_spins(R).listed.items()}
    if isinstance(spins.horizontal, Colors):
        return RMatrix(entries, R.parameters(), spins.colors())
    return RMatrix(entries, R.parameters(), spins=spins.horizontal)
