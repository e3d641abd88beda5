"""Values for parameters: those of a row, a column, a U-turn or a call of ``subs``."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from operator import sub

from sage.structure.element import Element

from ..support.aliases import BoltzmannLike, RationalFunction, Ring, Unchecked
from ..support.arguments import is_sympy, sequence
from ..support.messages import listed
from ..support.polynomials import terms_of
from ..support.saving import plain
from ._weight import Weight, read_weight, variable
from .fields import ROOT, Names, bare, names_in


def numbered_names(stem: str, names: Iterable[str]) -> list[str]:
    r"""
    Return those ``names`` that are this ``stem`` and a number, in the order of the numbers.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import numbered_names
        sage: numbered_names('t', ['t10', 'z1', 't2', 'tau'])
        ['t2', 't10']
    """
    found = {name for name in names if re.fullmatch(re.escape(stem) + r"\d+", name)}
    return sorted(found, key=lambda name: int(name[len(stem) :]))


def _given(values: Unchecked, named: Mapping[str, BoltzmannLike]) -> dict[str, BoltzmannLike]:
    """A dictionary and keywords together, by the names of the variables."""
    if values is not None and not isinstance(values, Mapping):
        raise TypeError(f"the values must be a dictionary or keywords, such as t=0, not {values!r}")
    pairs = [(parameter_names([key])[0], value) for key, value in [*(values or {}).items(), *named.items()]]
    if repeated := [name for name, times in Counter(bare(name) for name, _ in pairs).items() if times > 1]:
        raise ValueError(f"{repeated[0]} is given two values")
    return dict(pairs)


def by_name(values: Unchecked, named: Mapping[str, BoltzmannLike], families: Iterable[str]) -> dict[str, BoltzmannLike]:
    r"""
    Return a dictionary of ``values`` and some ``named`` ones together, by the names of their variables.

    If ``families`` has names such as t1 and t2 but not t, then t stands for them all. It takes one value or a list.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import by_name
        sage: by_name({'z': [2, 3]}, {'t': 0}, ['z1', 'z2', 't1', 't2'])
        {'t1': 0, 't2': 0, 'z1': 2, 'z2': 3}
    """
    known, spread = set(map(bare, families)), {}
    given = _given(values, named)
    for name, value in given.items():
        members = [] if bare(name) in known else numbered_names(bare(name), known)
        if not members:
            spread[name] = value
            continue
        is_list = isinstance(value, (list, tuple, range))
        if is_list and len(value) != len(members):
            raise ValueError(f"{name} needs {len(members)} values, for {listed(members)}, not {len(value)}")
        prefix = name.removesuffix(bare(name))
        for k, member in enumerate(members):
            if member in map(bare, given):
                raise ValueError(f"{member} is given two values")
            spread[prefix + member] = value[k] if is_list else value
    return spread


def require_known(given: Iterable[str], names: Iterable[str], owner: str) -> None:
    r"""
    Refuse a ``given`` name that is not among the ``names`` of the parameters that its ``owner`` has.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import require_known
        sage: require_known(['bta'], ['z', 'beta'], 'the model')
        Traceback (most recent call last):
        ...
        ValueError: the model has no parameter bta; it has z and beta
    """
    known = list(dict.fromkeys(map(bare, names)))
    for name in given:
        if bare(name) not in known:
            raise ValueError(f"{owner} has no parameter {name}; it has {listed(known) if known else 'none'}")


def _roots(names: Iterable[str]) -> dict[str, str]:
    """The square roots among the names, by the variables whose roots they are."""
    return {bare(name): name for name in names if bare(name) != name}


class Values(Mapping[str, Weight]):
    r"""
    The ``weights`` that stand for some variables, by their names. All are put in at once.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import Values
        sage: Values.read(None, {'z': '1/z1', 't': 2})
        z=1/z1, t=2
    """

    def __init__(self, weights: Mapping[str, Weight]) -> None:
        self._weights = dict(weights)

    @staticmethod
    def read(
        values: Unchecked, named: Mapping[str, BoltzmannLike], families: Iterable[str] = (), known: Iterable[str] = ()
    ) -> "Values":
        """
        Read ``values``, ``named`` ones and their ``families``, as :func:`by_name` does.

        In a string these names, and the ``known`` ones, are variables even if Sage has such a constant.
        """
        given = by_name(values, named, families)
        variables = {*known, *families, *given}
        return Values({name: read_weight(value, known=variables) for name, value in given.items()})

    def __getitem__(self, name: str) -> Weight:
        return self._weights[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._weights)

    def __len__(self) -> int:
        return len(self._weights)

    @cached_property
    def _identity(self) -> frozenset[tuple[str, str, Ring]]:
        # The number 1 is equal in all fields, but it brings its field into a model.
        return frozenset((name, w.text(), w.value.parent().base_ring()) for name, w in self.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Values) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        return ", ".join(f"{name}={weight.in_sage()}" for name, weight in self.items())

    def text(self) -> str:
        """Return a text that tells these values from all others."""
        return ", ".join(f"{name}={weight.text()}" for name, weight in self.items())

    def saved(self) -> dict[str, BoltzmannLike]:
        """Return the values as plain data."""
        return {name: plain(weight.in_sage()) for name, weight in self.items()}

    def in_sage(self) -> dict[str, RationalFunction]:
        """Return the values as Sage's numbers and rational functions."""
        return {name: weight.in_sage() for name, weight in self.items()}

    def require_among(self, names: Iterable[str], owner: str) -> None:
        """Refuse a value for a variable that is not among the ``names`` that its ``owner`` has."""
        require_known(self, names, owner)

    def put_in(self, weight: Weight) -> Weight:
        """Return a ``weight`` at these values."""
        return weight.substituted(self._weights)

    def then(self, later: "Values", names: Iterable[str] = ()) -> "Values":
        """
        Return the values that have the effect of these and then of the ``later`` ones.

        A variable whose square root is among the ``names`` is given that root, so that it keeps its sign.
        """
        taken, roots = set(map(bare, self)), _roots(names)
        first = {}
        for name, weight in self.items():
            if name in roots and names_in(weight.value):
                first[roots[name]] = later._root_of(weight)
            else:
                first[name] = later.put_in(weight)
        return Values(first | {name: weight for name, weight in later.items() if bare(name) not in taken})

    def _root_of(self, weight: Weight) -> Weight:
        """The square root of a weight at these values. That of x^2 is x, and that of x is the value of sqrt_x."""
        value, outside = weight.value, read_weight(1)
        names = value.parent().variable_names()
        above, below = (map(min, zip(*terms_of(f), strict=True)) for f in (value.numerator(), value.denominator()))
        for name, power in zip(names, map(sub, above, below), strict=True):
            if power and (power % 2 == 0 or ROOT + name in self):
                outside *= variable(name) ** power
        return self.put_in(outside.sqrt()) * self.put_in(weight / outside).sqrt()

    def with_roots(self, names: Iterable[str]) -> "Values":
        """
        Return the same values, given to the square roots that are among the ``names``.

        The root of x^2 is x. It must be taken before x gets a value, or its sign would be lost.
        """
        roots = _roots(names)
        rooted = {name for name, weight in self.items() if name in roots and names_in(weight.value)}
        return Values(dict((roots[name], w.sqrt()) if name in rooted else (name, w) for name, w in self.items()))

    def only(self, names: Iterable[str]) -> "Values":
        """Return the values of the variables with these ``names``."""
        places = self._places
        found = {own for name in map(bare, names) for own in (name, ROOT + name) if own in places}
        return Values({name: self[name] for name in sorted(found, key=places.__getitem__)})

    @cached_property
    def _places(self) -> dict[str, int]:
        return {name: k for k, name in enumerate(self)}

    def without_identities(self) -> "Values":
        """Return the values that change something."""

        def is_identity(name: str, weight: Weight) -> bool:
            has_name = bare(name) in map(bare, names_in(weight.value))
            return has_name and Values({name: weight}) == Values({name: variable(name)})

        return Values({name: weight for name, weight in self.items() if not is_identity(name, weight)})

    def images(self, names: Iterable[str]) -> dict[str, RationalFunction]:
        """Return what each variable of these ``names`` becomes. One without a value stays itself."""
        return {name: (self[name] if name in self else self.put_in(variable(name))).value for name in names}

    def variables(self) -> set[str]:
        """Return the names of the variables in the values."""
        return set().union(*(names_in(weight.value) for weight in self.values()))


class ProductOfValues(Values):
    r"""
    The value for z that is the product of those in ``first`` and ``second``, which are its ``factors``.

    It is multiplied out at first need, as each pair of variables costs Sage a ring.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import ProductOfValues, Values
        sage: ProductOfValues(Values.read(None, {'z': 'u'}), Values.read(None, {'z': 'v'}))
        z=u*v
    """

    def __init__(self, first: Values, second: Values) -> None:
        self.factors = first, second

    @cached_property
    def _weights(self) -> dict[str, Weight]:  # type: ignore[override]
        return {"z": self.factors[0]["z"] * self.factors[1]["z"]}

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, ProductOfValues) and self.factors == other.factors) or super().__eq__(other)

    __hash__ = Values.__hash__


def parameter_names(parameters: Unchecked) -> Names:
    r"""
    Return the names of some ``parameters``: a string such as ``'q, t'``, one variable, or a list of either.

    EXAMPLES::

        sage: from sage_uturn.algebra.values import parameter_names
        sage: parameter_names('q, t')
        ('q', 't')
    """
    if isinstance(parameters, str):
        parameters = parameters.replace(",", " ").split()
    elif isinstance(parameters, Element) or is_sympy(parameters):
        parameters = [parameters]
    names = tuple(map(str, sequence(parameters, "parameters")))
    for name in names:
        if not name.isidentifier() or name[0] == "_":
            raise ValueError(f"{name!r} is not a name for a parameter")
    return names
