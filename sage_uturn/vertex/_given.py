"""Reading the arguments of a table: the names of its parameters, and a dictionary or a function of weights."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from math import isqrt

from sage.structure.element import Element, Expression, Matrix

from ..algebra import Weight, read_weight, variable
from ..algebra.fields import Names, bare, names_in
from ..algebra.values import parameter_names
from ..support.aliases import BoltzmannLike, Key, Label, Unchecked
from ..support.arguments import is_sympy, sequence
from ..support.messages import listed, warn
from ._keys import read_key
from ._patterns import pattern_of, size_of
from ._rules import ByFunction, ByPattern, Given, Layout, Listed, Rule, origin_of

_ZERO = read_weight(0)


def _variables_for(function: Callable[..., BoltzmannLike], layout: Layout, declared: Names) -> list[Weight]:
    """The variables to call a function with. If its last arguments have the declared names, each gets its own."""
    try:
        last = tuple(inspect.signature(function).parameters)[-len(declared) :]
    except ValueError:  # Some built-in functions have no signature.
        last = ()
    return [variable(name) for name in layout.spectral + (last if sorted(last) == sorted(declared) else declared)]


def read_entry(value: BoltzmannLike, layout: Layout, declared: Names) -> Weight:
    """Read the weight of one entry of a dictionary, which may be a function of the parameters."""
    if callable(value) and not isinstance(value, Element) and not is_sympy(value):
        value = value(*_variables_for(value, layout, declared))
    return read_weight(value, layout.spectral + declared)


def read_dictionary(weights: Unchecked, layout: Layout, declared: Names, numbers_are_patterns: bool) -> list[Given]:
    """Read keys and weights. A key in letters is always a pattern."""
    if not isinstance(weights, Mapping):
        raise TypeError(f"the weights must be a dictionary, not {weights!r}")
    entries = []
    for written, value in weights.items():
        key, lettered = read_key(written, len(layout.legs), layout.signed)
        if numbers_are_patterns and key != pattern_of(key):
            raise ValueError(f"{written!r} is not a pattern; pass colors= to give entries colour by colour")
        entries.append(Given(key, lettered or numbers_are_patterns, read_entry(value, layout, declared)))
    return entries


def check_entries(entries: list[Given], colors: int | None) -> None:
    """Refuse an entry that is given twice, or that has more than ``colors`` colours."""
    patterns = {entry.key for entry in entries if entry.is_pattern}
    seen = set()
    for key, is_pattern, _ in entries:
        if colors and not is_pattern and size_of(key) > colors:
            raise ValueError(f"the entry {key} uses more than {colors} colours")
        if key in seen or (not is_pattern and pattern_of(key) in patterns):
            raise ValueError(f"the entry {key} is given twice")
        seen.add(key)


def read_function(function: Callable[..., BoltzmannLike], layout: Layout, declared: Names) -> ByFunction:
    """Wrap a function of the spins, the spectral parameters and the declared ones."""
    arguments = layout.legs + layout.spectral + declared
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        raise TypeError(f"the function must take the arguments ({', '.join(arguments)})") from None
    variables = _variables_for(function, layout, declared)

    def weight(key: Key) -> Weight:
        """The weight of some spins, with the result of the function checked."""
        value = function(*key, *variables)
        if value is None:
            raise TypeError(f"the function returned None at the spins {key}; return 0 for a vertex that is not allowed")
        # Nearly all cells are zero, and reading a number is slow.
        return _ZERO if type(value) is int and value == 0 else read_weight(value, layout.spectral + declared)

    return ByFunction(layout, weight, f"{origin_of(function)} {variables}")


def as_rows(weights: Unchecked) -> list[list[BoltzmannLike]] | None:
    """The rows of a matrix of Sage, NumPy or SymPy, or of a nested list; ``None`` for anything else."""
    if isinstance(weights, Matrix):
        return [list(row) for row in weights.rows()]
    weights = weights.tolist() if hasattr(weights, "tolist") else weights
    if not isinstance(weights, (list, tuple)):
        return None
    rows = [sequence(row, "each row of a matrix") for row in weights]
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise ValueError(f"a matrix needs rows of one length, but the lengths are {list(map(len, rows))}")
    return rows


def cells_of(rows: Sequence[Sequence[BoltzmannLike]], sides: Sequence[Sequence[Label]]) -> dict[Key, BoltzmannLike]:
    """The entries of a matrix from the first half of the legs to the second, given the spins of each leg."""
    ins, outs = (list(product(*half)) for half in (sides[: len(sides) // 2], sides[len(sides) // 2 :]))
    if (size := (len(rows), len(rows[0]) if rows else 0)) != (len(ins), len(outs)):
        raise ValueError(f"on these spins the matrix must be {len(ins)} by {len(outs)}, not {size}")
    cells = ((ins[r] + outs[c], value) for r, row in enumerate(rows) for c, value in enumerate(row))
    # Most cells are zero, and reading a number is slow.
    return {key: value for key, value in cells if not (isinstance(value, (int, Element)) and _is_plain_zero(value))}


def _is_plain_zero(value: BoltzmannLike) -> bool:
    return value.is_trivial_zero() if isinstance(value, Expression) else not value


def _numbered_cells(
    rows: Sequence[Sequence[BoltzmannLike]], layout: Layout, colors: int | None
) -> tuple[dict[Key, BoltzmannLike], int]:
    """The entries of a matrix, and the number of colours that its size shows. An even U-turn has no bars."""
    size = len(rows) if layout.signed else isqrt(len(rows))
    has_bars = layout.signed and size % 2 == 1
    colors = colors or max(1, size // 2 if has_bars else size - 1)
    spins = range(-colors, colors + 1) if has_bars and size != colors + 1 else range(colors + 1)
    return cells_of(rows, [spins] * len(layout.legs)), colors


def read_rule(weights: Unchecked, layout: Layout, declared: Names, colors: int | None) -> Rule:
    """Read the weights of a new table."""
    rule: Rule
    if (rows := as_rows(weights)) is not None:
        weights, colors = _numbered_cells(rows, layout, colors)
    if isinstance(weights, Mapping):
        entries = read_dictionary(weights, layout, declared, numbers_are_patterns=colors is None)
        check_entries(entries, colors)
        rule = (Listed(layout, {}, colors) if colors else ByPattern(layout, {})).replaced(entries)
    elif callable(weights):
        rule = read_function(weights, layout, declared)
        if colors:
            rule = restricted(rule, colors)
    else:
        raise TypeError(f"the weights must be a matrix, a dictionary or a function, not {weights!r}")
    warn_if_constant(rule, declared)
    return rule


def restricted(rule: Rule, colors: int) -> Listed:
    """The weights on the first ``colors`` colours, one by one."""
    if rule.sets:
        raise ValueError("this table has its own spins, not numbered colours; use it in a VertexModel")
    return Listed(rule.layout, {key: Weight(value) for key, value in rule.on(colors).items()}, colors)


def warn_if_constant(rule: Rule, declared: Names) -> None:
    """Warn of weights in a stray variable and no spectral parameter: the one was probably meant as the other."""
    names = {bare(name) for value in rule.sample(1).values() for name in names_in(value)}
    spectral, stray = rule.layout.spectral, sorted(names - set(map(bare, declared)))
    if stray and not names & set(spectral):
        warn(
            f"the weights depend on {listed(stray)} but not on {' or '.join(spectral)}, so they are taken as constant; "
            f"name the spectral parameter {' or '.join(spectral)}, or declare parameters={', '.join(stray)!r}"
        )


def _takes(function: Callable[..., BoltzmannLike], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except (TypeError, ValueError):
        return False
    return True


def _is_in_z(value: BoltzmannLike, legs: int, declared: Names) -> bool:
    """Whether a weight, or a function of so many spins, is written in z and not in z_i and z_j."""
    if isinstance(value, str):
        return bool(re.search(r"\b(sqrt_)?z\b", value))
    if isinstance(value, Element) or is_sympy(value):
        return "z" in map(bare, names_in(read_weight(value).value))
    return (
        callable(value) and "z" in inspect.signature(value).parameters and not _takes(value, legs + len(declared) + 2)
    )


def with_two_strands(weights: Unchecked, layout: Layout, declared: Names, ratio: Unchecked) -> Unchecked:
    """The weights of a crossing in z_i and z_j, if they were given in their ``ratio`` or in z."""
    rows, legs = as_rows(weights), len(layout.legs)
    if rows is None and not isinstance(weights, Mapping) and not callable(weights):
        return weights
    values = (
        [v for row in rows for v in row] if rows else list(weights.values()) if isinstance(weights, Mapping) else None
    )
    if ratio is None and not (
        _is_in_z(weights, legs, declared) if values is None else any(_is_in_z(value, 0, declared) for value in values)
    ):
        return weights
    names = parameter_names("z" if ratio is None else ratio)
    if len(names) != 1 or names[0] in declared + layout.spectral:
        raise ValueError(f"ratio must name one variable that is no other parameter, not {ratio!r}")
    in_ratio, quotient = layout._replace(spectral=names), variable("z_i") / variable("z_j")

    def in_two(weight: Weight) -> Weight:
        if mixed := set(map(bare, names_in(weight.value))) & set(layout.spectral):
            raise ValueError(f"the weights are in the ratio {names[0]}, so they cannot have {min(mixed)} too")
        return weight.substituted({names[0]: quotient})

    def entry(value: BoltzmannLike) -> Weight:
        return in_two(read_entry(value, in_ratio, declared))

    if values is None:
        function = read_function(weights, in_ratio, declared).function
        return lambda *arguments: in_two(function(arguments[:legs]))
    return [list(map(entry, row)) for row in rows] if rows else {key: entry(value) for key, value in weights.items()}
