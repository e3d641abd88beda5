"""The weights of a Δ row from those of a Γ row."""

from collections.abc import Callable
from itertools import product
from operator import methodcaller

from sage.matrix.constructor import matrix

from ..algebra import Weight, variable
from ..support.aliases import Key, Label
from ..support.limits import require_within
from ._labelled import ByTop
from ._patterns import size_of
from ._rules import ByFunction, ByPattern, Listed, Rule

WAYS = ("exchange", "mirror", "inverse")
_Change = Callable[[Key, Weight], tuple[Key, Weight]]


def _finite_colors(rule: Rule, way: str) -> int:
    """The colours of a table for any number must be one, as they would be in a model."""
    if rule.sets or rule.colors:
        return rule.colors or 1
    if any(len(set(key) - {0}) > 1 for key in rule.sample(2)):
        raise ValueError(f"{way!r} needs a fixed number of colours; restrict the table, or cross it by 'mirror'")
    return 1


def _exchange(rule: Rule, colors: int) -> _Change:
    spins = list(rule.sides(colors)[0])
    if len(spins) != 2:
        raise ValueError(f"'exchange' needs two horizontal spins, not {len(spins)}; cross by 'mirror' or 'inverse'")
    other = dict(zip(spins, spins[::-1], strict=True))
    return lambda key, weight: ((other[key[0]], key[1], other[key[2]], key[3]), weight)


def _mirror(rule: Rule) -> _Change:
    """What takes an entry of Γ to that of Δ, with left and right exchanged and the colours reversed."""
    z, across = variable("z"), rule.sets[0] if rule.sets else None
    if across and len({color for spin in across for color in across.paths(spin)}) > 1:
        raise ValueError("'mirror' reverses numbered colours; use numbered() on this table first")

    def count(spin: Label) -> int:
        return len(across.paths(spin)) if across else int(spin != 0)

    def change(key: Key, weight: Weight) -> tuple[Key, Weight]:
        greatest = 0 if across else rule.colors or size_of(key)
        left, top, right, bottom = key if across else (spin and greatest + 1 - spin for spin in key)
        return (right, top, left, bottom), z ** (1 + count(left) - count(right)) * weight.substituted({"z": ~z})

    return change


def _inverse(rule: Rule, colors: int) -> dict[Key, Weight]:
    """The entries of the inverse matrix, with left and right exchanged."""
    if rule.sets and not rule.sets[1].is_finite():
        raise ValueError("'inverse' needs finitely many vertical spins")
    pairs = list(product(*rule.sides(colors)[:2]))
    require_within("unknowns", len(pairs) ** 3, "inverting the table takes {} steps")
    cells = {(pairs.index(key[:2]), pairs.index(key[2:])): value for key, value in rule.on(colors).items()}
    try:
        inverse = matrix(rule.field(colors), len(pairs), len(pairs), cells, sparse=False).inverse()
    except ZeroDivisionError:
        raise ValueError("the matrix of this table has no inverse") from None
    found = ((pairs[row], pairs[column], value) for (row, column), value in inverse.dict().items())
    return {(left, top, right, bottom): Weight(value) for (right, top), (left, bottom), value in found}


def crossed(rule: Rule, way: str) -> Rule:
    """The rule of the Δ row, in one of the ways that ``LMatrix.crossed`` explains."""
    if way == "mirror" and isinstance(rule, ByFunction):
        raise ValueError("a table from a function has no greatest colour to reverse from; restrict it first")
    colors = 1 if way == "mirror" else _finite_colors(rule, way)
    if way == "inverse":
        weights = _inverse(rule, colors)
    else:
        change = _mirror(rule) if way == "mirror" else _exchange(rule, colors)
        if isinstance(infinite := rule, ByTop):

            def below(top: Label) -> dict[Key, Weight]:
                return dict(change(*entry) for entry in infinite.weights_with_top(top).items())

            return infinite.derived(below, way, infinite.history.declared, methodcaller("crossed", way))
        weights = dict(change(key, Weight(value)) for key, value in rule.sample(colors).items())
    if isinstance(rule, ByPattern):
        return ByPattern(rule.layout, weights)
    return Listed(rule.layout, weights, None if rule.sets else rule.colors or colors, rule.sets)
