"""Which vertical spins an operator has."""

from collections.abc import Iterable, Sequence
from numbers import Integral

from ...support.aliases import Unchecked
from ...support.arguments import at_least
from ...support.messages import counted, warn
from ...vertex import has_one_color
from ...vertex.spins import OrderedSpins, SpinSet, spin_set
from .._ends import greatest_spin
from ..parts import Row


def read_spins(spins: Unchecked) -> SpinSet | None:
    """A set of spins, a list of labels, or a number of colours."""
    if isinstance(spins, Integral):
        return OrderedSpins(range(at_least(1, spins, "the number of colours") + 1))
    return None if spins is None else spin_set(spins)


def is_numbered(spins: SpinSet) -> bool:
    return isinstance(spins, OrderedSpins) and spins == OrderedSpins(range(spins.cardinality()))


def own_spins(rows: Sequence[Row], given: Unchecked, ends: Iterable[Unchecked] = ()) -> SpinSet | None:
    """The spins that are given, or those that the tables decide. It is ``None`` if they serve any number of colours."""
    tables = [row.table() for row in rows]
    if given is not None:
        return read_spins(given)
    if own := [table.spin_sets()[1] for table in tables if table.spin_sets()]:
        return own[0]
    if colors := [table.rule().colors for table in tables if table.rule().colors]:
        return read_spins(min(colors))
    return read_spins(1) if greatest_spin(ends) <= 1 and has_one_color(tables) else None


def keeps_colors(row: Row) -> bool:
    """
    Whether a table of patterns lets out just the colours that come in. Then none occurs that no end of a stack has.
    """
    rule = row.table().rule()
    ways = (0, 2), (2, 0)
    return not rule.origin and any(all({key[a], key[1]} == {key[b], key[3]} for key in rule.sample(1)) for a, b in ways)


def assumed_spins(named: Iterable[Unchecked], warns: bool = True) -> SpinSet:
    """For tables on any number of colours: as many as some spins that were named need."""
    colors = max(1, greatest_spin(named))
    if warns:
        warn(
            f"the tables serve any number of colours, and were taken on {counted(colors, 'colour')}; choose with spins="
        )
    return OrderedSpins(range(colors + 1))
