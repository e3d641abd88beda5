"""The U-turn grid, which every family has: pairs of rows Γ(z) and Δ(1/z), each joined on the right."""

from collections.abc import Sequence

from ..diagrams import Description, describe
from ..diagrams.parts import Row, UTurn
from ..support.aliases import Label, Unchecked
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix

RowTables = LMatrix | list[LMatrix]  # One table for a row, or one for each of its columns.


def describe_u_turn_grid(
    tables: tuple[RowTables, RowTables, KMatrix],
    top: Sequence[Label],
    ends: Sequence[Label],
    spin: bool = False,
    carried: Sequence[str] = (),
    **options: Unchecked,
) -> Description:
    """
    Return the grid of these ``tables`` Γ, Δ and K, with this ``top`` and these ``ends`` on the left of the Δ rows.

    Pair i has the parameter z_i, which is x_i^2 for a ``spin`` weight, and its own value, such as t1, of each parameter
    that is ``carried``. The ``options`` are the columns and the spins, as for any model.
    """
    (gamma, delta, u_turn), rows, turns = tables, [], []
    for i in range(1, len(ends) + 1):
        z, own = f"x{i}^2" if spin else f"z{i}", {name: f"{name}{i}" for name in carried}
        rows += [Row(gamma, z=z, **own), Row(delta, z=f"1/{z}", **own)]
        turns.append(UTurn(u_turn, z=z, **own))
    return describe(rows, top, left=[label for end in ends for label in (0, end)], right=turns, **options)
