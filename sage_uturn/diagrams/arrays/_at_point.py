"""The weights of a diagram at numbers, found without its field, in which each pair of a row and a column is costly."""

from collections import ChainMap
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial

from ...algebra.fields import evaluator, substitute
from ...algebra.values import ProductOfValues, Values
from ...support.aliases import RationalFunction, RingElement
from ...support.identity import Identity, OnceForEach
from ...vertex import MappedTable, TableOnSpins

Numbers = Mapping[str, RingElement]  # By the names of the variables.


class AtPoint:
    """
    Puts in the ``last`` values of a model, and then a ``point`` in the ring of ``one``.

    The values of a node are worked out from the outside in: the last ones, then its column's, then its row's. That
    fails at a pole that would cancel, and must not be tried if there are square ``roots``, whose signs depend on the
    formulas. Then the weights in the field decide.
    """

    def __init__(self, last: Values, point: Numbers, one: RingElement, roots: bool) -> None:
        self._point, self._one = point, one
        self._evaluator = OnceForEach(partial(evaluator, one=one))
        self._outermost = None if roots else self._inside(point, last)
        self._alone = OnceForEach(partial(self._numbers, self._outermost))
        self._classes: dict[Hashable, int] = {}
        self.class_of: Callable[[Values], Hashable] = OnceForEach(self._class_of)

    def _numbers(self, outer: Numbers | None, values: Values) -> Numbers | None:
        if outer is None:
            return None
        if isinstance(values, ProductOfValues):
            first, second = map(self._alone, values.factors)
            return first and second and {"z": first["z"] * second["z"]}
        try:
            return {name: self._evaluator(weight.value)(outer) for name, weight in values.items()}
        except (ArithmeticError, KeyError):
            return None

    def _inside(self, outer: Numbers | None, values: Values) -> Numbers | None:
        numbers = self._numbers(outer, values)
        return None if numbers is None or outer is None else {**outer, **numbers}

    def _class_of(self, values: Values) -> Hashable:
        """A key that two sets of values share only if they give the same numbers."""
        if isinstance(values, ProductOfValues):
            return tuple(map(self.class_of, values.factors))
        numbers = self._alone(values)
        key = Identity(values) if numbers is None else tuple(numbers.items())
        return self._classes.setdefault(key, len(self._classes))

    def tensor(self, table: TableOnSpins, chain: Sequence[Values], exact: Callable[[], MappedTable]) -> MappedTable:
        """Return a ``table`` at a ``chain`` of values, from the outside in. ``exact`` gives it in the field."""
        numbers: Numbers | None = self._outermost
        for values in chain:
            own = self._numbers(numbers, values)
            numbers = None if own is None else ChainMap(own, numbers)  # type: ignore[arg-type]
        images = {name: numbers[name] for name in (*table.names, "z") if name in numbers} if numbers else {}

        def image(weight: RationalFunction) -> RingElement:
            """A weight of the table as a number."""
            try:
                return self._evaluator(weight)(images)
            except (ArithmeticError, KeyError):
                weight = exact().image(weight)
            try:
                return substitute(weight, self._point, self._one)
            except ArithmeticError:
                raise ValueError(f"the weight {weight} has a pole at these values") from None

        return MappedTable(table, self._one.parent(), image)
