"""
A table with unknown coefficients, and the quadratic equations for them.

An equation has the table on two strands, so each of its sides is bilinear in the entries. With a polynomial for each
entry, the coefficients of the spectral parameters are quadrics. The minimal primes of their ideal are the families.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from itertools import combinations, count
from math import prod

from ..algebra import coefficients_in, primes_of, ring_with_primes, saturated, with_ideals
from ..algebra.fields import Names, bare, field, generator, move, names_in, sort_names
from ..algebra.values import parameter_names
from ..support.aliases import Poly, RationalFunction, SageIdeal, Unchecked, Vector
from ..support.arguments import integer, sequence
from ..support.limits import require_within
from ..support.messages import counted, listed
from ..vertex.table import WeightTable
from ._cases import Case, Form, bilinear_form, free_scalings
from ._comparison import Side
from ._components import Unknowns, box, families, in_gauge, parametrized
from .families import Family

_Sides = list[tuple[RationalFunction, RationalFunction]]
_Forms = list[tuple[Form, Form]]
MakeFamily = Callable[[dict[Unchecked, RationalFunction], list[str], Names, list[RationalFunction]], Family]


def _read_entries(entries: Unchecked, example: str) -> list[Unchecked]:
    """The keys of the entries that may be non-zero: at least one, and none twice."""
    if isinstance(entries, str):
        raise TypeError(f"entries must be a list such as {example}, not the one string {entries!r}")
    keys = [tuple(key) if isinstance(key, list) else key for key in sequence(entries, "entries")]
    if not keys:
        raise ValueError("at least one entry must be allowed to be non-zero")
    if len(set(keys)) < len(keys):
        raise ValueError("an entry is listed twice")
    return keys


def _read_powers(powers: Unchecked) -> dict[str, range]:
    """The powers of z, and of the other variables, from the greatest."""
    given = (
        {parameter_names([name])[0]: p for name, p in powers.items()} if isinstance(powers, Mapping) else {"z": powers}
    )
    if "z" not in given:
        raise ValueError("the powers of z must be given, as in {'z': range(-2, 1), 't': range(2)}")
    ranges = {}
    for name in sort_names(given):
        if isinstance(given[name], range):  # It may be too long to list.
            _require_solvable(1, (len(given[name][: 2**30]),), 0)
        found = sorted(integer(k, f"a power of {name}") for k in sequence(given[name], f"the powers of {name}"))
        if not found or found != list(range(found[0], found[0] + len(found))):
            raise ValueError(f"the powers of {name} must be consecutive integers, such as range(-3, 1), not {found}")
        ranges[name] = range(found[-1], found[0] - 1, -1)
    return ranges


def _fresh(stem: str, size: int, taken: set[str]) -> Names:
    """The names stem1, stem2, ..., with the stem repeated until no table has one of them."""
    stems = (stem * k for k in count(1))
    free = next(s for s in stems if not any(bare(name).removeprefix(s)[:1].isdigit() for name in taken))
    return tuple(f"{free}{k}" for k in range(1, size + 1))


def _require_solvable(entries: int, widths: Vector, shared: int) -> None:
    """The measure is fitted to trials. A long range counts most, since its solutions have a long common factor."""
    coefficients = entries * prod(widths)
    size = coefficients * max(coefficients**2, (sum(widths) + 3 * shared) ** 4)
    parts = [counted(coefficients, "coefficient"), counted(sum(widths), "power")]
    if shared:
        parts.append(counted(shared, "generic parameter"))
    require_within("unknowns", size, f"an ansatz with {listed(parts)} is too large to solve: it has the size {{}}")


def without_factor(forms: _Forms, entries: Names) -> list[Case]:
    """The one case of an equation whose sides must be equal."""
    return [Case(frozenset(entries), field(("z_i",)).one())]


def sides_of(left: Side, right: Side) -> _Sides:
    """The distinct pairs of values of two sides, from the simplest boundary."""
    values, zero = [left.values(), right.values()], left.diagram.field.zero()
    boundaries = sorted({*values[0], *values[1]}, key=left.diagram.place)
    return list(dict.fromkeys((values[0].get(key, zero), values[1].get(key, zero)) for key in boundaries))


class Ansatz:
    """
    The ``keys`` of some entries with the ``powers`` that they may have. Their ``names`` are in none of the ``tables``.

    An error shows an ``example`` of entries.
    """

    def __init__(self, entries: Unchecked, powers: Unchecked, tables: Iterable[WeightTable], example: str) -> None:
        self.keys, self.powers = _read_entries(entries, example), _read_powers(powers)
        self.widths = tuple(map(len, self.powers.values()))
        _require_solvable(len(self.keys), self.widths, 0)
        self.names = _fresh("k", len(self.keys), {name for table in tables for name in table.parameters()})

    def weights(self) -> dict[Unchecked, str]:
        """Return the table in which each entry is its own variable."""
        return dict(zip(self.keys, self.names, strict=True))

    def require_carried(self, carried: Names) -> None:
        """Refuse powers of a parameter that is not among those ``carried`` by the strands."""
        if stray := set(self.powers) - {"z", *carried}:
            raise ValueError(f"{min(stray)} has powers, so each strand must have its own: pass carried={min(stray)!r}")

    def entries_in_words(self, names: Names) -> str:
        """Return the keys of the entries with these ``names``."""
        keys = [key for key, name in self.weights().items() if name in names]
        texts = [f"({key if isinstance(key, str) else ' '.join(map(str, key))})" for key in keys]
        return f"the {'entries' if len(keys) > 1 else 'entry'} {listed(texts)}"

    def in_words(self, carried: Names) -> str:
        """Return what was searched, where the strands have ``carried`` some parameters."""
        ranges = [f"{name}^{powers[-1]} to {name}^{powers[0]}" for name, powers in self.powers.items()]
        ranges += [f"no {name}" for name in carried if name not in self.powers]
        return f"{self.entries_in_words(self.names)}, and the powers {listed(ranges)}"


class System:
    """
    The equations for the coefficients of an ``ansatz``, from the ``sides`` at each boundary.

    The strands have ``carried`` some parameters, and the other ones are ``shared``. A function gives the ``cases`` of
    the factor between the sides. If we ``saturate``, solutions with a zero entry are left out.
    """

    def __init__(
        self,
        ansatz: Ansatz,
        sides: _Sides,
        carried: Names,
        cases: Callable[[_Forms, Names], list[Case]],
        saturate: bool = False,
    ) -> None:
        entries, given = ansatz.names, sides[0][0].parent()
        self._ansatz, self._saturate = ansatz, saturate
        self._forms = [(bilinear_form(a, entries), bilinear_form(b, entries)) for a, b in sides]
        self._cases = cases(self._forms, entries)
        others = [name for name in given.variable_names() if name[:-2] not in entries]
        on_strands = {stem + end for stem in ("z", *carried) for end in ("_i", "_j")}
        used = set().union(*(names_in(value) for pair in sides for value in pair))
        self.shared = tuple(name for name in others if bare(name) not in on_strands and name in used)
        _require_solvable(len(entries), ansatz.widths, len(self.shared))
        places = [(entry, depth) for entry in entries for depth in box(ansatz.widths)]
        names = _fresh("c", len(places), set(given.variable_names()))
        ring = ring_with_primes(given.base_ring(), names + self.shared)
        self._unknowns = Unknowns(ring, dict(zip(places, names, strict=True)), self.shared, ansatz.widths)
        self._field = field((*others, *names), given.base_ring())
        images = {entry + end: self._polynomial(entry, end) for entry in entries for end in ("_i", "_j")}
        self._sides = [(move(a, self._field, **images), move(b, self._field, **images)) for a, b in sides]
        self._left, self._right = (self._coefficients(side) for side in zip(*self._sides, strict=True))
        self._equations = cache(self._equations_of)

    def _polynomial(self, entry: str, end: str) -> RationalFunction:
        """An entry on one strand, as a polynomial: a common power changes neither the equation nor its factor."""
        variables, widths = [generator(self._field, name + end) for name in self._ansatz.powers], self._ansatz.widths
        return sum(
            generator(self._field, self._unknowns.names[entry, depth])
            * prod(x ** (width - 1 - k) for x, width, k in zip(variables, widths, depth, strict=True))
            for depth in box(widths)
        )

    def _coefficients(self, values: Unchecked) -> list[Poly]:
        return coefficients_in((value.numerator() for value in values), self._unknowns.ring)

    def _equations_of(self, case: Case) -> list[Poly]:
        """The left side is the factor times the right or, if that is unknown, all pairs of sides are proportional."""
        if case.factor is not None:
            factor = move(case.factor, self._field)
            return self._coefficients(left - factor * right for left, right in self._sides)
        zeros = dict.fromkeys(map(str, self._unknowns.outside(case.entries, self._unknowns.widths)), self._field.zero())
        sides = {(move(a, self._field, **zeros), move(b, self._field, **zeros)) for a, b in self._sides}
        size = (len(case.entries) * prod(self._unknowns.widths)) ** 4 * len(sides)
        require_within("unknowns", size, "no boundary shows the factor, so the equations are quartic, with {} terms")
        return self._coefficients(a * d - b * c for (a, b), (c, d) in combinations(sides, 2))

    def _primes_within(self, widths: Vector) -> Iterator[SageIdeal]:
        """The families that use only so many powers, but for those on which a side is zero."""
        unknowns = self._unknowns
        excluded = [unknowns.of_entry(entry, widths) for entry in self._ansatz.names] if self._saturate else []
        for case in self._cases:
            ideal = unknowns.ring.ideal([0, *unknowns.outside(case.entries, widths), *self._equations(case)])
            for prime in primes_of(saturated(ideal, excluded)):
                is_void = any(all(c in prime for c in side) for side in (self._left, self._right))
                if not is_void and unknowns.is_generic(prime):
                    yield prime

    def _family(self, prime: SageIdeal, make: MakeFamily) -> Family:
        """The table of a prime, with its free coefficients numbered anew."""
        unknowns, powers = self._unknowns, self._ansatz.powers
        keys = dict(zip(self._ansatz.names, self._ansatz.keys, strict=True))
        values, relations = parametrized(unknowns, prime)
        everything = list(unknowns.names.values())
        free = [name for name in everything if str(values[name]) == name]
        names = everything[: len(free)]
        target = field((*powers, *names, *unknowns.shared), unknowns.ring.base_ring())
        renamed = {old: generator(target, new) for old, new in zip(free, names, strict=True)}
        weights = dict.fromkeys(keys.values(), target.zero())
        for (entry, depth), name in unknowns.names.items():
            monomial = prod(generator(target, x) ** powers[x][k] for x, k in zip(powers, depth, strict=True))
            weights[keys[entry]] += move(values[name], target, **renamed) * monomial
        renumbered = [move(r, target, **renamed) for r in map(unknowns.ring.fraction_field(), relations)]
        return make(weights, [name for name in target.variable_names() if name != "z"], tuple(names), renumbered)

    def gauge_entries(self) -> Names:
        """Return the first entries that can be scaled freely and independently, if others are scaled to match."""
        return free_scalings(self._forms, self._ansatz.names)

    def solve(self, make: MakeFamily, progress: bool | None, gauge: Names = ()) -> list[Family]:
        """
        Return the families, from the largest, as a function will ``make`` them of the weights of a table, its
        parameters, the free ones, and their relations. The lowest coefficient of each entry of the ``gauge`` is 1.
        ``progress`` is the user's.
        """

        def work() -> list[Family]:
            primes = families(self._unknowns, self._primes_within)
            if gauge:
                primes = [part for prime in primes for part in in_gauge(self._unknowns, prime, gauge)]
            primes.sort(key=lambda prime: (-prime.dimension(), str(list(prime.groebner_basis()))))
            return [self._family(prime, make) for prime in primes]

        return with_ideals(work, "the families", progress)
