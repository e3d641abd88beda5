"""A table as text and as a picture, one entry to a line or to a cell."""

from collections.abc import Callable
from typing import NamedTuple

from ..drawing import Spin, Text, arranged, as_written, captioned, cell_picture, pattern_spin
from ..drawing.picture import Picture
from ..support.aliases import Key, Label, RationalFunction
from ..support.limits import require_within
from ..support.messages import counted
from ._keys import read_spin, shift_of
from ._labelled import SAMPLE_PATHS, ByTop
from ._looks import Looks
from ._patterns import letters_of, pattern_of, size_of
from ._rules import USUAL_COLORS, ByFunction, ByPattern, Rule, as_patterns


class Line(NamedTuple):
    """One entry: the paper's name for it, if any, and its spins as text and as they are drawn."""

    name: str
    spins: list[str]
    looks: list[Spin | None]
    weight: RationalFunction | str  # A formula in m is a text.


def _text(spin: Label) -> str:
    return "{" + ",".join(map(str, spin)) + "}" if isinstance(spin, tuple) else str(spin)


def _formula_line(rule: Rule, key: Key, weight: RationalFunction | str) -> Line:
    """An entry in m. Its edges are drawn with a few paths, of which there are one more for m + 1."""
    looks, look = list[Spin | None](), Looks([(rule.sets, rule.sample(1))])
    shifts = [shift_of(token, spins) for token, spins in zip(key, rule.sets, strict=True)]
    m = 2 - min((shift for shift in shifts if shift is not None), default=0)
    for token, spins, shift in zip(key, rule.sets, shifts, strict=True):
        drawn = look(spins, read_spin(token, spins) if shift is None else m + shift)
        looks.append(drawn and (drawn if shift is None else drawn._replace(text=as_written(token))))
    return Line("", list(key), looks, weight.strip() if isinstance(weight, str) else weight)


def lines_of(rule: Rule, name_of: Callable[[Key], str], drawn: bool = False) -> list[Line]:
    """
    The entries that are shown: as patterns if the weights only see the order, or as the formulas in m that were given.

    A table that is ``drawn`` has no title to name the values that were put into those.
    """
    if isinstance(rule, ByTop) and rule.history.shown and not (drawn and rule.history.put):
        return [_formula_line(rule, key, weight) for key, weight in rule.history.shown.items()]
    colors = rule.colors or USUAL_COLORS
    table = rule.sample(colors)
    if rule.sets:
        look = Looks([(rule.sets, table)])
        return [
            Line("", list(map(_text, key)), [look(S, s) for S, s in zip(rule.sets, key, strict=True)], weight)
            for key, weight in rule.in_order(table).items()
        ]
    lettered = isinstance(rule, ByPattern)
    if not lettered and colors > 1 and (patterns := as_patterns(table, colors)) is not None:
        table, lettered = patterns, True
    lines = []
    for key in sorted(table, key=lambda key: (size_of(key), sum(map(bool, key)), key)):
        spins = letters_of(key, rule.layout.signed) if lettered else list(map(str, key))
        lines.append(Line(name_of(pattern_of(key)), spins, list(map(pattern_spin, spins)), table[key]))
    return lines


def extent_of(rule: Rule) -> str:
    """The end of the title, which says what the spins are."""
    if rule.sets:
        names = [str(S)[0].lower() + str(S)[1:] for S in dict.fromkeys(rule.sets)]
        shown = f", shown up to {SAMPLE_PATHS} paths" if isinstance(rule, ByTop) else ""
        if isinstance(rule, ByTop) and rule.history.shown:
            shown = f", at {', and then '.join(map(str, rule.history.put))}" if rule.history.put else ""
        return f" on the {' and, vertically, the '.join(names)}{shown}"
    if isinstance(rule, ByFunction):
        saved = f" saved on {rule.saved_colors} colours" if rule.saved_colors else ""
        return f" from a function{saved}, shown on {USUAL_COLORS} colours"
    return f" on {counted(rule.colors, 'colour')}" if rule.colors else ""


def as_text(lines: list[Line], signed: bool) -> list[str]:
    named = max((len(line.name) + 1 for line in lines if line.name), default=0)
    longest = max((len(spin) for line in lines for spin in line.spins), default=0)
    width, gap = (max(longest, 2), " ") if signed else (longest + 1, "")
    return [
        f"  {line.name:<{named}}{''.join(spin.rjust(width) + gap for spin in line.spins)}   {line.weight}"
        for line in lines
    ]


def as_picture(lines: list[Line], cell: str, formula: Callable[[RationalFunction], Text], per_row: int) -> Picture:
    """The ``lines`` of a table, each drawn as a ``cell`` over the ``formula`` of its weight, so many ``per_row``."""
    require_within("pictures", len(lines), "the table has {} entries to draw")
    cells = []
    for name, _, looks, weight in lines:
        marks = name[2:].replace("†", r"\dagger").replace("°", r"\circ").replace("′", r"\prime")
        heading = Text(rf"\mathtt{{{name[:1]}}}_{{{name[1:2]}}}" + (f"^{{{marks}}}" if marks else ""), name)
        cells.append(
            captioned(
                cell_picture(cell, looks),
                as_written(weight) if isinstance(weight, str) else formula(weight),
                heading if name else None,
            )
        )
    return arranged(cells, per_row)
