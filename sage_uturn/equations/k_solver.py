r"""
The K-matrix solver

With the coefficients of `K` unknown, the reflection equation is a system of quadratic equations. The minimal primes of
its ideal are the families of solutions.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations, count
from math import prod

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebra import coefficients_in
from ..algebra.fields import Names, bare, field, generator, move, names_in, sort_names
from ..algebra.values import parameter_names
from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, Poly, RationalFunction, SageIdeal, Unchecked, Vector
from ..support.arguments import integer, one_of, sequence
from ..support.coefficients import has_common_factors, is_relative
from ..support.limits import require_within
from ..support.messages import counted, listed
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.table import WeightTable
from ._cases import Case, all_cases, bilinear_form
from ._comparison import Side
from ._components import Unknowns, box, families, parametrized, primes_of
from ._reflection import Reflection
from .families import KMatrixFamily, KMatrixSolutions

_Sides = list[tuple[RationalFunction, RationalFunction]]


def _read_entries(entries: Unchecked) -> list[Unchecked]:
    """The keys of the entries that may be non-zero: at least one, and none twice."""
    if isinstance(entries, str):
        raise TypeError(f"entries must be a list such as ['0 0', 'u u'], not the one string {entries!r}")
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


class _System:
    """The equations for the coefficients of some ``entries``, from the ``sides`` at each boundary."""

    def __init__(self, sides: _Sides, entries: Names, powers: dict[str, range], carried: Names) -> None:
        self._entries, given = entries, sides[0][0].parent()
        self._cases = all_cases([(bilinear_form(a, entries), bilinear_form(b, entries)) for a, b in sides], entries)
        others = [name for name in given.variable_names() if name[:-2] not in entries]
        on_strands = {stem + end for stem in ("z", *carried) for end in ("_i", "_j")}
        used = set().union(*(names_in(value) for pair in sides for value in pair))
        shared = tuple(name for name in others if bare(name) not in on_strands and name in used)
        widths = tuple(map(len, powers.values()))
        _require_solvable(len(entries), widths, len(shared))
        places = [(entry, depth) for entry in entries for depth in box(widths)]
        names = _fresh("c", len(places), set(given.variable_names()))
        ring = PolynomialRing(given.base_ring(), len(names + shared), names + shared)
        if not has_common_factors(ring):
            raise ValueError(f"Sage has no ideals over the {given.base_ring()}; use a smaller field")
        if is_relative(ring):
            raise ValueError("Sage finds no prime ideals over a relative number field; use its absolute_field")
        self.unknowns = Unknowns(ring, dict(zip(places, names, strict=True)), shared, widths)
        self._field = field((*others, *names), given.base_ring())
        images = {entry + end: self._ansatz(entry, powers, end) for entry in entries for end in ("_i", "_j")}
        self._sides = [(move(a, self._field, **images), move(b, self._field, **images)) for a, b in sides]
        self._left, self._right = (self._coefficients(side) for side in zip(*self._sides, strict=True))
        self._equations = cache(self._equations_of)

    def _ansatz(self, entry: str, powers: dict[str, range], end: str) -> RationalFunction:
        """An entry on one strand, as a polynomial: a common power changes neither the equation nor its factor."""
        variables, widths = [generator(self._field, name + end) for name in powers], self.unknowns.widths
        return sum(
            generator(self._field, self.unknowns.names[entry, depth])
            * prod(x ** (width - 1 - k) for x, width, k in zip(variables, widths, depth, strict=True))
            for depth in box(widths)
        )

    def _coefficients(self, values: Unchecked) -> list[Poly]:
        return coefficients_in((value.numerator() for value in values), self.unknowns.ring)

    def _equations_of(self, case: Case) -> list[Poly]:
        """The left side is the factor times the right or, if that is unknown, all pairs of sides are proportional."""
        if case.factor is not None:
            factor = move(case.factor, self._field)
            return self._coefficients(left - factor * right for left, right in self._sides)
        zeros = dict.fromkeys(map(str, self.unknowns.outside(case.entries, self.unknowns.widths)), self._field.zero())
        sides = {(move(a, self._field, **zeros), move(b, self._field, **zeros)) for a, b in self._sides}
        size = (len(case.entries) * prod(self.unknowns.widths)) ** 4 * len(sides)
        require_within("unknowns", size, "no boundary shows the factor, so the equations are quartic, with {} terms")
        return self._coefficients(a * d - b * c for (a, b), (c, d) in combinations(sides, 2))

    def primes_within(self, widths: Vector) -> Iterator[SageIdeal]:
        """The families that use only so many powers, but for those on which a side is zero."""
        for case in self._cases:
            ideal = self.unknowns.ring.ideal([0, *self.unknowns.outside(case.entries, widths), *self._equations(case)])
            for prime in primes_of(ideal):
                is_void = any(all(c in prime for c in side) for side in (self._left, self._right))
                if not is_void and self.unknowns.is_generic(prime):
                    yield prime


def _family(
    unknowns: Unknowns, prime: SageIdeal, keys: dict[str, Unchecked], powers: dict[str, range], spins: Unchecked
) -> KMatrixFamily:
    """The K-matrix of a prime, with its free coefficients numbered anew."""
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
    table = KMatrix(weights, [name for name in target.variable_names() if name != "z"], spins=spins)
    fractions = map(unknowns.ring.fraction_field(), relations)
    return KMatrixFamily(table, names, [move(relation, target, **renamed) for relation in fractions])


def _in_words(keys: list[Unchecked], powers: dict[str, range], carried: Names) -> str:
    entries = listed([f"({key if isinstance(key, str) else ' '.join(map(str, key))})" for key in keys])
    ranges = [f"{name}^{powers[name][-1]} to {name}^{powers[name][0]}" for name in powers]
    ranges += [f"no {name}" for name in carried if name not in powers]
    return f"the {'entries' if len(keys) > 1 else 'entry'} {entries}, and the powers {listed(ranges)}"


def solve_k_matrix(
    entries: Unchecked,
    powers: Unchecked,
    kind: str = "atom",
    rank: IntegerLike = None,
    colored: bool | None = None,
    gamma: LMatrix | None = None,
    delta: LMatrix | None = None,
    carried: Unchecked = (),
    **r_matrices: RMatrix,
) -> KMatrixSolutions:
    r"""
    Return the families of K-matrices of a given form that satisfy the equation of :func:`.check_reflection`.

    The factor `\alpha` is unknown too. Every solution of this form, with coefficients in any extension of the field
    of the tables, is a function of `z` times a member of one of the families. Families may overlap.

    INPUT:

    - ``entries`` -- the keys of the entries that may be non-zero, such as ``['0 0', 'u u']``
    - ``powers`` -- the consecutive powers of `z` that they may have, such as ``range(-3, 1)``. If parameters are
      ``carried``, it may be a dictionary with their powers too; one that is left out does not occur.
    - ``kind`` -- ``'atom'`` or ``'character'``: which of the paper's R-matrices stand for those that are not given
    - ``gamma``, ``delta`` -- the L-matrices of the two kinds of rows, from which the R-matrices are then solved
    - ``r_matrices`` -- your own ``gamma_gamma``, ``delta_delta`` and ``delta_gamma``
    - ``rank``, ``colored``, ``carried`` -- as for :func:`.check_reflection`

    OUTPUT:

    A :class:`.KMatrixSolutions`, which says what it does not cover. A parameter of the tables that is not carried is
    taken to be generic, and the coefficients may depend on it.

    ALGORITHM:

    A boundary at which both sides are one product of two entries gives `\alpha`, unless one of these is zero. In each
    such case Sage finds the minimal primes of the equations. With `N` coefficients, `p` powers listed
    and `s` generic parameters, both `N^3` and `N (p + 3s)^4` must be within ``limits.unknowns``. That is a rule of
    thumb, and no bound on the time.

    EXAMPLES:

    The two families of the paper's atom model::

        sage: from sage_uturn import lattice_models, solve_k_matrix
        sage: solve_k_matrix(['0 0', 'u -u', '-u u', 'u u', '-u -u'], range(-3, 1))
        2 families of solutions of the reflection equation, up to a common factor
          with the entries (0 0), (u -u), (-u u), (u u) and (-u -u), and the powers z^-3 to z^0
          on 2 colours and their bars, with the paper's gamma_gamma, delta_delta and delta_gamma, for the atom model
        1. Family of K-matrices with the parameters c1, c2, c3, c4 and c5, where c1*c3 + c4*c5 = 0
          k1   0  0    (z^2*c1 + z*c2 + c3)/z^3
          k3  -u -u    (z*c2 + c3)/z
              -u  u    c5
          k2   u -u    c4
          k3′  u  u    c3/z
        2. Family of K-matrices with the parameters c1 and c2
          k1   0  0    (z*c1 + c2)/z^2
          k3  -u -u    c2
          k3′  u  u    c2
        Not covered: other entries or powers, more colours, U-turns that see their foot and K-matrices for which both
        sides are zero

    The U-turn of symplectic ice::

        sage: gamma, delta, _ = lattice_models.SymplecticIce.tables()
        sage: powers = {'z': range(-2, 1), 't': range(2)}
        sage: solve_k_matrix(['0 0', '1 1'], powers, gamma=gamma, delta=delta, carried='t').families
        [Family of K-matrices with the parameters c1 and c2
           k1   0  0    (z*c1 + c2)/z^2
           k3′  u  u    (z*c2 - c1*t)/z]
    """
    keys, ranges, kind = _read_entries(entries), _read_powers(powers), one_of(KINDS, kind, "kind")
    _require_solvable(len(keys), tuple(map(len, ranges.values())), 0)
    tables = [table for table in (gamma, delta, *r_matrices.values()) if isinstance(table, WeightTable)]
    spins = next((table.spin_sets()[0] for table in tables if table.spin_sets()), None)
    names = _fresh("k", len(keys), {name for table in tables for name in table.parameters()})
    K = KMatrix(dict(zip(keys, names, strict=True)), names, spins=spins)
    equation = Reflection(K, rank, colored, gamma, delta, carried, r_matrices)
    if stray := set(ranges) - {"z", *equation.carried}:
        raise ValueError(f"{min(stray)} has powers, so each strand must have its own: pass carried={min(stray)!r}")
    left, right, coverage = equation.diagrams(K, kind, also_carried=names)
    if equation.depends_on_kind():
        coverage = coverage._replace(kind=kind).noting(f"for the {kind} model")
    values, zero = [Side(side, side.left).values() for side in (left, right)], left.field.zero()
    boundaries = sorted({*values[0], *values[1]}, key=equation.spins.place)
    sides = list(dict.fromkeys((values[0].get(key, zero), values[1].get(key, zero)) for key in boundaries))
    found: list[KMatrixFamily] = []
    shared: Names = ()
    if sides:
        system = _System(sides, names, ranges, equation.carried)
        primes, shared = families(system.unknowns, system.primes_within), system.unknowns.shared
        primes.sort(key=lambda prime: (-prime.dimension(), str(list(prime.groebner_basis()))))
        found = [_family(system.unknowns, p, dict(zip(names, keys, strict=True)), ranges, spins) for p in primes]
    omitted = ["other entries or powers", "more colours", "U-turns that see their foot"]
    if shared:
        omitted.append(f"special values of {listed(shared)}")
    omitted.append("K-matrices for which both sides are zero")
    return KMatrixSolutions(found, _in_words(keys, ranges, equation.carried), coverage, listed(omitted))
