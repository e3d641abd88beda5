"""Comparing the two sides of a local equation at every boundary."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from ..algebra import Evidence
from ..algebra.fields import SPECTRAL, Names, monic
from ..drawing import Text, caption, captioned, formula, in_line
from ..drawing.picture import Picture
from ..support.aliases import Entries, Key, Label, RationalFunction, Ring, Unchecked
from ..transfer import Edge, Network
from ..vertex.spins import SpinSet
from .result import CheckResult, Coverage


class Summed(Protocol):
    """What an equation asks of a diagram."""

    field: Ring

    def spins_of(self, edge: Edge) -> SpinSet: ...

    def place(self, boundary: Key) -> tuple[int, Unchecked]: ...

    def wiring(self) -> list[tuple[Unchecked, Sequence[Edge]]]: ...

    def network(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Network: ...

    def values(self, kept: Sequence[Edge], fixed: Mapping[Edge, Label]) -> Entries: ...

    def pictures(self, fixed: Mapping[Edge, Label]) -> list[Picture]: ...


class Side(NamedTuple):
    """A diagram with its boundary edges in order; an edge listed twice makes two spins equal."""

    diagram: Summed
    boundary: Sequence[Edge]
    scalar: RationalFunction = 1

    def values(self) -> dict[Key, RationalFunction]:
        """The non-zero values of this side, by the spins on its boundary."""
        edges = list(dict.fromkeys(self.boundary))
        values = self.diagram.values(edges, {})
        places = [edges.index(edge) for edge in self.boundary]
        return {tuple(key[k] for k in places): value * self.scalar for key, value in values.items()}

    def terms(self, boundary: Key) -> list[Picture]:
        """The admissible states at a boundary, with plus signs between them."""
        fixed = dict(zip(self.boundary, boundary, strict=True))
        plus = caption(Text("+", "+"))
        return [part for picture in self.diagram.pictures(fixed) for part in (plus, picture)][1:]

    def picture(self, boundary: Key, value: RationalFunction) -> Picture:
        return captioned(in_line(self.terms(boundary)), formula(value))


class Comparison(NamedTuple):
    """What :func:`compare` was asked."""

    left: Side
    right: Side
    scaled: bool
    only: Callable[[Key], bool]


def compare(
    equation: str,
    left: Side,
    right: Side,
    coverage: Coverage,
    scaled: bool = False,
    only: Callable[[Key], bool] = lambda _: True,
    spectral: tuple[Names, Names] = (SPECTRAL, ()),
) -> CheckResult:
    """
    Check left = right on ``only`` some boundaries; if ``scaled``, up to one non-zero factor.

    It must be an identity in the ``spectral`` variables, which come with those of them that are in doubt.
    """
    field, sets = left.diagram.field, list(map(left.diagram.spins_of, left.boundary))
    sides = left.values(), right.values()
    boundaries = sorted(filter(only, {*sides[0], *sides[1]}), key=left.diagram.place)
    pairs = {key: (sides[0].get(key, field.zero()), sides[1].get(key, field.zero())) for key in boundaries}
    # The commonest ratio, so that the blame falls on the entry that is wrong.
    ratios = Counter(monic(a / b) for a, b in pairs.values() if a and b and scaled)
    factor = max(ratios, key=ratios.__getitem__, default=field.one())
    failures = {key: (a, b) for key, (a, b) in pairs.items() if a != factor * b}
    shown = next(iter(failures or pairs), tuple(S.empty for S in sets))
    problem = None if pairs else "both sides are zero at every boundary"
    evidence = Evidence(
        list(dict.fromkeys(pairs.values())) if failures else [], scaled, spectral[0], doubtful=spectral[1]
    )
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

    result._draw, result._comparison = draw, Comparison(left, right, scaled, only)
    return result
