"""
Between patterns and the elements of Sage's crystals.

Two copies of B(λ) have exactly one isomorphism. It is computed on one element by raising it to the highest weight and
replaying the steps.
"""

from collections.abc import Callable
from operator import methodcaller
from typing import TypeVar, cast

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.crystals import Crystals
from sage.combinat.crystals.littelmann_path import CrystalOfLSPaths
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.root_system.cartan_type import CartanType_abstract
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..roots.cartan import parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..rules.by_type import rules_of
from ..rules.patterns import Rows
from ..support.aliases import SageElement, Unchecked

_Node = TypeVar("_Node")
_Runs = list[tuple[int, int]]  # Operators in the order of raising: (index, how often).


def _is_length(length: Unchecked, b: SageElement, step: Callable[[SageElement], SageElement]) -> bool:
    """Whether exactly so many steps can be taken from ``b``."""
    if length not in ZZ or length < 0:
        return False
    for _ in range(length):
        if (b := step(b)) is None:
            return False
    return step(b) is None


def is_in_a_crystal(x: Unchecked) -> bool:
    return isinstance(parent(x), Parent) and parent(x) in Crystals()


def require_highest_weight(b: Unchecked) -> None:
    """Refuse what does not lie in a crystal B(λ) of finite type, in which ε and φ are the lengths of the strings."""
    if not is_in_a_crystal(b):
        raise TypeError(f"an element of a highest weight crystal is needed, not {b!r}")
    crystal, cartan_type = b.parent(), b.parent().cartan_type()
    if not isinstance(cartan_type, CartanType_abstract) or not cartan_type.is_finite():
        raise ValueError(f"a crystal of finite Cartan type is needed, but this one has the type {cartan_type}")
    if crystal not in ClassicalCrystals():
        for i in cartan_type.index_set():
            if not (
                _is_length(b.epsilon(i), b, methodcaller("e", i)) and _is_length(b.phi(i), b, methodcaller("f", i))
            ):
                raise ValueError(
                    f"{crystal} is no highest weight crystal B(λ): epsilon({i}) and phi({i}) of this element do not "
                    "measure its string"
                )


def require_generator(b: SageElement, top: SageElement) -> None:
    """Sage does not validate its tableaux; one that is not in the crystal rises to the wrong top."""
    if isinstance(b.parent(), CrystalOfTableaux) and top not in tuple(b.parent().module_generators):
        raise ValueError(f"{b} is not an element of {b.parent()}")


def shape_of_top(top: SageElement) -> Shape:
    """The weight of a highest weight element, from the lengths of its strings."""
    require_highest_weight(top)
    cartan = parse_cartan(top.parent().cartan_type())
    space = cartan.to_sage().root_system().ambient_space()
    return parse_shape(cartan, space.sum(top.phi(i) * space.fundamental_weight(i) for i in space.index_set()))


def _to_top(element: _Node, rank: int, e: Callable[[_Node, int], _Node | None]) -> tuple[_Node, _Runs]:
    """Raise an element along whole strings with ``e(element, i)``; return the highest element and the way there."""
    runs: _Runs = []
    i = 1
    while i <= rank:
        times = 0
        while (image := e(element, i)) is not None:
            element, times = image, times + 1
        if times:
            runs.append((i, times))
        # Of the lower indices, only a neighbour's e can have become defined again. In type D, n is next to n - 2.
        i = max(1, i - 2 if i == rank else i - 1) if times else i + 1
    return element, runs


def pattern_of_foreign(b: SageElement) -> tuple[Shape, Rows]:
    """The pattern in the place of an element of one of Sage's highest weight crystals."""
    require_highest_weight(b)
    top, runs = _to_top(b, parse_cartan(b.parent().cartan_type()).rank, lambda x, i: x.e(i))
    require_generator(b, top)
    shape = shape_of_top(top)
    rules = rules_of(shape.cartan)
    rows = rules.extremal(shape.doubled)
    for i, times in reversed(runs):
        for _ in range(times):
            rows = cast(Rows, rules.lowered(shape.cartan, rows, i))  # The way up is also a way down.
    return shape, rows


def foreign_of_pattern(top: SageElement, shape: Shape, rows: Rows) -> SageElement:
    """The element in the place of a pattern, in one of Sage's crystals with the highest element ``top``."""
    cartan, raised = shape.cartan, rules_of(shape.cartan).raised
    _, runs = _to_top(rows, cartan.rank, lambda x, i: raised(cartan, x, i))
    for i, times in reversed(runs):
        top = top.f(i, power=times) if isinstance(top, CrystalOfLSPaths.Element) else top.f_string([i] * times)
    return top
