"""Comparing the two sides of a local equation at every boundary."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

from ..algebra import Evidence
from ..algebra.fields import SPECTRAL, monic
from ..diagrams import Diagram
from ..drawing import Text, caption, captioned, formula, in_line
from ..drawing.picture import Picture
from ..support.aliases import Key, RationalFunction
from ..transfer import Edge
from .result import CheckResult, Coverage


class Side(NamedTuple):
    """A diagram with its boundary edges in order; an edge listed twice makes two spins equal."""

    diagram: Diagram
    boundary: Sequence[Edge]
    scalar: RationalFunction = 1

    def values(self) -> dict[Key, RationalFunction]:
        """The non-zero values of this side, by the spins on its boundary."""
        diagram, edges = self.diagram, list(dict.fromkeys(self.boundary))
        if diagram.is_bare():
            values = dict.fromkeys(product(diagram.spins.horizontal, repeat=2), diagram.field.one())
        else:
            values = diagram.values(edges, {})
        places = [edges.index(edge) for edge in self.boundary]
        return {tuple(key[k] for k in places): value * self.scalar for key, value in values.items()}

    def terms(self, boundary: Key) -> list[Picture]:
        """The admissible states at a boundary, with plus signs between them."""
        fixed = dict(zip(self.boundary, boundary, strict=True))
        plus = caption(Text("+", "+"))
        return [part for picture in self.diagram.pictures(fixed) for part in (plus, picture)][1:]

    def picture(self, boundary: Key, value: RationalFunction) -> Picture:
        return captioned(in_line(self.terms(boundary)), formula(value))


def compare(
    equation: str,
    left: Side,
    right: Side,
    coverage: Coverage,
    scaled: bool = False,
    only: Callable[[Key], bool] = lambda _: True,
) -> CheckResult:
    """Check left = right on ``only`` some boundaries; if ``scaled``, up to one non-zero factor."""
    field, spins = left.diagram.field, left.diagram.spins
    sets = [spins.of_column(left.diagram.column_of(edge)) for edge in left.boundary]
    sides = left.values(), right.values()
    boundaries = sorted(filter(only, {*sides[0], *sides[1]}), key=spins.place)
    pairs = {key: (sides[0].get(key, field.zero()), sides[1].get(key, field.zero())) for key in boundaries}
    # The commonest ratio, so that the blame falls on the entry that is wrong.
    ratios = Counter(monic(a / b) for a, b in pairs.values() if a and b and scaled)
    factor = max(ratios, key=ratios.__getitem__, default=field.one())
    failures = {key: (a, b) for key, (a, b) in pairs.items() if a != factor * b}
    shown = next(iter(failures or pairs), tuple(S.empty for S in sets))
    problem = None if pairs else "both sides are zero at every boundary"
    evidence = Evidence(list(dict.fromkeys(pairs.values())) if failures else [], scaled, SPECTRAL)
    values = pairs.get(shown, (field.zero(),) * 2)
    result = CheckResult(equation, factor, failures, shown, *values, coverage, problem, evidence)

    def draw(boundary: Key) -> Picture:
        """Both sides at one boundary."""
        if len(boundary) == len(shown):
            boundary = tuple(S(spin) for S, spin in zip(sets, boundary, strict=True))
        if len(boundary) != len(shown) or not only(boundary):
            raise ValueError(f"{boundary} is not a boundary of this equation, as {shown} is")
        a, b = pairs.get(boundary, (0, 0))
        sign = Text(r"\neq", "≠") if boundary in failures else Text("=", "=")
        parts = [left.picture(boundary, a), caption(sign), right.picture(boundary, b)]
        if factor != 1:
            parts.insert(2, caption(Text(formula(factor).latex + r"\ \times", f"{factor} x")))
        return in_line(parts)

    result._draw = draw
    return result
