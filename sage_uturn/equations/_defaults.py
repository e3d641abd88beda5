"""What a check assumes where its caller is silent: the number of colours, and the kind of model."""

from collections.abc import Callable, Iterable, Sequence

from ..diagrams import EdgeSpins
from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, Unchecked
from ..support.arguments import at_least, flag, one_of
from ..support.identity import distinct
from ..support.limits import require_within
from ..support.messages import counted
from ..vertex import Colors, as_patterns, size_of, warn_if_cut_off
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.spins import OrderedSpins
from ..vertex.table import WeightTable
from .result import CheckResult, Coverage

USUAL_PATHS = 3


def _require_r_matrix_on(colors: int) -> None:
    require_within("unknowns", (colors + 1) ** 4, f"an R-matrix on {colors} colours has {{}} entries")


def coverage_of(spins: EdgeSpins) -> Coverage:
    """What an equation on these spins covers."""
    if isinstance(colors := spins.horizontal, Colors):
        return Coverage(colors.unbarred or colors.colors, colors.barred > 0)
    bound = f"with up to {counted(spins.paths, 'path')} on an outer vertical edge" if spins.paths else ""
    return Coverage(spins.colors(), note=bound)


def own_spins(tables: Sequence[WeightTable], colors: IntegerLike, paths: IntegerLike) -> EdgeSpins | None:
    """The spins of an equation in which a table has its own. If these are infinite, the outer ones get a bound."""
    own = [table for table in tables if table.spin_sets()]
    if not own:
        if paths is not None:
            raise ValueError("paths is for tables that have their own vertical spins, such as Occupations()")
        return None
    horizontal = own[0].spin_sets()[0]
    vertical = next((table.spin_sets()[1] for table in own if isinstance(table, LMatrix)), horizontal)
    if paths is not None and isinstance(vertical, OrderedSpins):
        raise ValueError("paths is for tables that have several paths on a vertical edge, such as Occupations()")
    _require_r_matrix_on(horizontal.cardinality() - 1)
    bound = at_least(1, paths, "paths") if paths is not None else None if vertical.is_finite() else USUAL_PATHS
    spins = EdgeSpins(horizontal, [vertical], bound)
    if colors is not None and at_least(1, colors, "colors") not in (spins.colors(), horizontal.cardinality() - 1):
        raise ValueError(f"these tables have their own {str(horizontal).lower()}, so leave the number of colours out")
    return spins


def _is_uncolored(table: WeightTable, colors: int) -> bool:
    """Whether, on so many colours, no entry has two of them and all of them have the same weights."""
    patterns = as_patterns(table.rule().on(colors), colors)
    return patterns is not None and all(size_of(pattern) < 2 for pattern in patterns)


def plain_spins(colors: IntegerLike, tables: Sequence[WeightTable], paths: IntegerLike = None) -> EdgeSpins:
    """The spins of an equation without U-turns: by default the tables' colours, or one if they are uncoloured."""
    if spins := own_spins(tables, colors, paths):
        return spins
    if colors is None:
        own = [number for table in tables if (number := table.rule().colors)]
        colors = min(own) if own else max(table.rule().usual_colors() for table in tables)
        _require_r_matrix_on(colors)
        if all(_is_uncolored(table, colors) for table in distinct(tables)):
            return EdgeSpins(Colors(1))
    colors = at_least(1, colors, "colors")
    _require_r_matrix_on(colors)
    for table in distinct(tables):
        warn_if_cut_off(table, colors)
    return EdgeSpins(Colors(colors))


def _default_rank(K: KMatrix, barred: bool) -> int:
    """The number of unbarred colours that puts every weight of ``K`` to use, as far as that can be known."""
    rule = K.rule()
    if rule.colors:
        return rule.colors
    colors = rule.usual_colors()
    entries = rule.on(colors)
    patterns = entries if all(size_of(key) < 2 for key in entries) else as_patterns(entries, colors)
    if rule.origin and patterns is None:
        return colors
    most = max(map(size_of, patterns or {}), default=0)
    # An equation has two U-turns, which may hold different colours.
    return 1 if most < 2 and not barred else 2 * max(most, 1)


def u_turn_spins(K: KMatrix, r_matrices: Iterable[WeightTable], rank: IntegerLike, colored: bool | None) -> Colors:
    """The spins of an equation with U-turns: ``rank`` colours, and their bars if ``colored``."""
    rank = None if rank is None else at_least(1, rank, "the rank")
    if colored is not None and not flag(colored, "colored"):
        return Colors(1, 1)
    seen = K.rule().on(max(K.rule().usual_colors(), rank or 1))
    barred = bool(colored) or any(min(key) < 0 for key in seen)
    spins_per_color = 2 if barred else 1
    if rank is None:
        rank = _default_rank(K, barred)
        own = [number // spins_per_color for R in r_matrices if (number := R.rule().colors)]
        if own and not K.rule().colors and (barred or rank > 1):
            rank = max(min(own), 2)
    _require_r_matrix_on(spins_per_color * rank)
    return Colors(spins_per_color * rank, rank)


def rank_or_colors(rank: Unchecked, colors: Unchecked) -> Unchecked:
    """The number of unbarred colours, which has two names."""
    if rank is not None and colors is not None:
        raise ValueError("give rank or colors, not both")
    return rank if colors is None else colors


def for_kind(kind: str | None, matters: bool, check: Callable[[str], CheckResult]) -> CheckResult:
    """
    Run a check that depends on the kind of model, if that ``matters``.

    With no ``kind`` both are tried, and the result is that of the one with fewer failures.
    """
    kinds = KINDS if kind is None else (one_of(KINDS, kind, "kind"),)
    if not matters:
        return check(kinds[0])
    results = {name: check(name) for name in kinds}
    best = min(results, key=lambda name: (not results[name], len(results[name].failures)))
    result, note = results[best], f"for the {best} model"
    if kind is None:
        (other,) = set(kinds) - {best}
        same = bool(results[other]) == bool(result)
        note += f", and for the {other} model too" if same else f", but not for the {other} model"
    result.coverage = result.coverage._replace(kind=best).noting(note)
    return result
