"""The values at which a model is sampled, and its weights there as real numbers."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

import numpy as np
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Expression, Vector, parent

from ...algebra import common_one, read_named_point
from ...algebra.fields import Names
from ...diagrams import Tensors
from ...support.aliases import Ring, RingElement, Unchecked
from ...support.arguments import is_sympy
from ...support.coefficients import as_coefficient
from ...support.identity import OnceForEach

_DECIMAL = r"(?<![\w.])(?:(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)"
_KINDS = "to sample in proportion to the weights, the values must be rational numbers, decimals or algebraic numbers"


def _spelt(text: str) -> RingElement:
    try:
        number = Decimal(text.replace("_", ""))
    except ArithmeticError:
        number = Decimal("nan")
    if not number.is_finite() or abs(number.adjusted()) > 10**4:
        raise ValueError(f"{_KINDS}, not {text}")
    return QQ(Fraction(number).as_integer_ratio())


def _without_decimals(value: Unchecked) -> Unchecked:
    """A value, or a list or dictionary of them, in which each decimal is the fraction that it spells."""
    if isinstance(value, Mapping):
        return {name: _without_decimals(x) for name, x in value.items()}
    if isinstance(value, (list, tuple, np.ndarray, Vector)):
        return list(map(_without_decimals, value))
    if isinstance(value, str):
        return re.sub(_DECIMAL, lambda match: f"({_spelt(match[0])})", value)
    if isinstance(value, (float, np.floating, Decimal, RealNumber, RealDoubleElement)) or (
        is_sympy(value) and value.is_Float
    ):
        return _spelt(value.literal if getattr(value, "base", None) == 10 else str(value))
    if isinstance(value, Expression):
        return _without_decimals(value.pyobject()) if value.is_numeric() else _algebraic(value)
    return value


def _algebraic(value: Unchecked) -> RingElement:
    """A number with a place in the complex plane. A symbolic one must have no float in it."""
    try:
        if isinstance(value, Expression) and not value.is_exact():
            raise TypeError
        return QQbar(value)
    except (TypeError, ValueError, AttributeError, NotImplementedError):
        raise ValueError(f"{_KINDS}, not {value}") from None


def read_sample_point(
    names: Names, base: Ring, values: Unchecked, named: Mapping[str, Unchecked]
) -> tuple[dict[str, RingElement], RingElement]:
    """Return a value for each of the ``names``, and the 1 of a field that holds these and the field ``base``."""
    point = read_named_point(names, _without_decimals(values), _without_decimals(named))
    for name, value in point.items():
        point[name] = QQ(value) if parent(value) in (QQ, QQ.ring_of_integers()) else as_coefficient(value)
        if point[name] is None or value.parent().characteristic():
            raise ValueError(f"{_KINDS}, not {value} in {value.parent()}")
    if base.characteristic():
        raise ValueError(f"the weights must be non-negative rational numbers, but they lie in {base}")
    try:
        one = common_one(base, point.values()) * QQ.one()
    except TypeError:
        one, point = QQbar.one(), {name: _algebraic(value) for name, value in point.items()}
    return dict(zip(point, map(OnceForEach(one.parent()), point.values()), strict=True)), one


def unit_of(weights: Sequence[RingElement]) -> RingElement:
    """
    What the weights of one node are divided by: 1 if they are real, and else the first. It changes no probability.
    """
    is_real = all(weight.parent() is QQ or _algebraic(weight).imag() == 0 for weight in weights)
    return 1 if is_real else next(filter(None, weights))


def as_real(weight: RingElement, unit: RingElement = 1) -> RingElement:
    """Return a ``weight`` over its ``unit`` as a rational number, or else as a real algebraic one."""
    weight = weight if unit == 1 else weight / unit
    kind = "rational" if weight in QQ else "real"
    number = QQ(weight) if kind == "rational" else _algebraic(weight)
    if (kind == "real" and number.imag() != 0) or number.real() < 0:
        scaled = "" if unit == 1 else f" times another, {unit}"
        raise ValueError(f"the weights must be non-negative {kind} numbers, but one is {weight}{scaled}")
    return number if kind == "rational" else number.real()


def as_reals(weights: Tensors) -> Tensors:
    """Return the ``weights`` of all nodes as non-negative real numbers."""
    units = (1 if T.field is QQ else unit_of(list(T.listed().values())) for T in weights.tensors)
    pairs = zip(weights.tensors, units, strict=True)
    return weights._replace(tensors=[tensor.then(AA, partial(as_real, unit=unit)) for tensor, unit in pairs])
