"""The shapes, boundaries and grids that the published models share."""

from collections.abc import Sequence
from itertools import pairwise

from ..diagrams import require_grid
from ..diagrams.parts import Column, Row
from ..lattice.vertex_model import VertexModel
from ..support.aliases import IntegerLike, Label, ShapeLike, Unchecked, Vector
from ..support.arguments import at_least, integer, sequence
from ..uturn import describe_u_turn_grid
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix

Tables = tuple[LMatrix, LMatrix, KMatrix]  # Γ, Δ and the U-turn.


def read_shape(shape: ShapeLike, rank: IntegerLike) -> Vector:
    """A partition with ``rank`` parts, which by default are those given."""
    parts = [at_least(0, part, "a part of the shape") for part in sequence(shape, "the shape")]
    rank = at_least(1, len(parts) if rank is None else rank, "the rank, or else the number of parts,")
    if any(a < b for a, b in pairwise(parts)) or any(parts[rank:]):
        raise ValueError(f"the shape must be a partition with at most {rank} parts, not {parts}")
    require_grid(rank, rank + max(parts, default=0))
    return (*parts[:rank], *[0] * (rank - len(parts)))


def read_colors(given: Unchecked, n: int, what: str, signed: bool = False) -> Vector:
    """Spins in which each of the colours 1, ..., n occurs once, with any sign if ``signed``."""
    spins = tuple(integer(spin, "a spin") for spin in sequence(given, what))
    if sorted(abs(spin) if signed else spin for spin in spins if spin) != list(range(1, n + 1)):
        how = "once, with any sign" if signed else "once"
        raise ValueError(f"{what} must have each of the colours 1 to {n} {how}, not {given}")
    return spins


def shifted(shape: Vector) -> list[int]:
    """The columns λ_i + n - i, which count from 0 at the right."""
    return [part + len(shape) - i for i, part in enumerate(shape, 1)]


def paths_in(columns: Sequence[int], width: int) -> list[int]:
    """The number of paths on top of each column, from the left."""
    return [columns.count(column) for column in reversed(range(width))]


def columns_with(names: Sequence[str], width: int) -> list[Column]:
    """Columns with their own parameters, such as y0 in the rightmost."""
    return [Column(**{name: f"{name}{c}" for name in names}) for c in reversed(range(width))]


def rows_with_paths(L: LMatrix, n: int, top: Sequence[Label], path: Label = 1, **options: Unchecked) -> VertexModel:
    """The plain model of n rows z1, z2, ..., each of which ends in a path on the right."""
    rows = [Row(L, z=f"z{i}") for i in range(1, n + 1)]
    return VertexModel(rows, top, right=[path] * n, **options)  # type: ignore[call-arg, arg-type]


def u_turn_grid(
    tables: Tables,
    top: Sequence[Label],
    ends: Sequence[Label],
    carried: Sequence[str] = (),
    columns: Sequence[Column] | None = None,
) -> VertexModel:
    """The plain model on the U-turn grid, with these ``ends`` on the left of its Δ rows."""
    return VertexModel(*describe_u_turn_grid(tables, top, ends, carried=carried, columns=columns).arguments())
