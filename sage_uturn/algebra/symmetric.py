r"""
Symmetric polynomials as Sage's symmetric functions
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..support.aliases import BoltzmannLike, Poly, Ring, RingElement, SageParent, Unchecked, Vector
from ..support.messages import listed
from ..support.polynomials import terms_of
from ._ideals import all_names
from ._weight import read_weight
from .fields import Names, bare, field, move, names_in, substitute, variable_order
from .values import numbered_names, parameter_names, require_known

_Terms = dict[Vector, dict[Vector, RingElement]]  # By the exponents of the variables, and then of the parameters.


def _variables(f: BoltzmannLike, names: Sequence[str], given: Unchecked) -> Names:
    """The variables that were given, or else those named z1, z2, ... or x1, x2, ..."""
    if given is None:
        if not (found := numbered_names("z", names) or numbered_names("x", names)):
            raise ValueError("there are no variables named z1, z2, ... or x1, x2, ...; name them with variables=")
        if not hasattr(f, "parent") and [int(name[1:]) for name in found] != list(range(1, len(found) + 1)):
            raise ValueError(f"of the variables only {listed(found)} occur; name them all with variables=")
        return tuple(found)
    variables = parameter_names(given)
    if len(variables) == 1 and variables[0] not in names and not re.search(r"\d$", variables[0]):
        variables = tuple(numbered_names(variables[0], names)) or variables
    require_known(variables, names, "the polynomial")
    if not variables or len(set(variables)) < len(variables):
        raise ValueError(f"the variables must be one or more different names, not {list(variables)}")
    return variables


def _by_monomials(f: Poly, count: int) -> _Terms:
    terms: _Terms = defaultdict(dict)
    for exponents, c in terms_of(f).items():
        terms[exponents[:count]][exponents[count:]] = c
    return dict(terms)


def _require_symmetric(terms: _Terms, variables: Names) -> None:
    for exponents, coefficient in terms.items():
        for i in range(len(variables) - 1):
            if terms.get((*exponents[:i], exponents[i + 1], exponents[i], *exponents[i + 2 :])) != coefficient:
                raise ValueError(f"the polynomial is not symmetric in {variables[i]} and {variables[i + 1]}")


def _by_schur_functions(terms: _Terms) -> _Terms:
    """A symmetric sum of c z^α is the sum of c s_α, where sorting α + ρ makes s_α a Schur function with a sign."""
    found: _Terms = defaultdict(lambda: defaultdict(int))
    for exponents, coefficient in terms.items():
        shifted = [e - i for i, e in enumerate(exponents)]
        if len(set(shifted)) == len(shifted):
            sign = (-1) ** sum(a < b for a, b in combinations(shifted, 2))
            shape = tuple(filter(None, (e + i for i, e in enumerate(sorted(shifted, reverse=True)))))
            for powers, c in coefficient.items():
                found[shape][powers] += sign * c
    return found


def _in_basis(f: RingElement, basis: SageParent, count: int) -> RingElement:
    """The expansion in a basis, without the elements that vanish in so many variables."""
    schur = basis.realization_of().schur()
    kept = (term for term in basis(f).terms() if any(len(shape) <= count for shape in schur(term).support()))
    return basis.sum(kept)


def _generators(ring: Ring, parameters: Sequence[str]) -> dict[str, RingElement]:
    """The parameters as elements of a ring, which must have their names."""
    if missing := [name for name in parameters if name not in all_names(ring)]:
        raise ValueError(f"the base ring of the basis, {ring}, lacks the parameter {missing[0]}")
    found, below = dict[str, RingElement](), ring
    while all_names(below):
        found |= {str(x): ring(x) for x in below.gens()}
        below = below.base_ring()
    return found


def to_symmetric_function(f: BoltzmannLike, basis: SageParent = None, variables: Unchecked = None) -> RingElement:
    r"""
    Return a symmetric polynomial as one of Sage's symmetric functions, with its parameters in the base ring.

    In `n` variables many functions give the same polynomial. This is the one whose Schur functions have at most `n`
    rows. In another basis, the elements that vanish in `n` variables are left out too.

    INPUT:

    - ``f`` -- an element of any ring of polynomials, Laurent polynomials or fractions, or its text. It must be a
      polynomial in the variables.
    - ``basis`` -- a basis of ``SymmetricFunctions``, whose base ring has the parameters by their names. By default it
      is that of the Schur functions, over the rational functions in the parameters that occur.
    - ``variables`` -- their names, or the letter that they share; by default z1, z2, ..., or else x1, x2, ... All those
      of the ring of ``f`` count, even if they are in no term.

    EXAMPLES::

        sage: from sage_uturn import lattice_models, to_symmetric_function
        sage: Z = lattice_models.Grothendieck([1, 0]).partition_function()
        sage: z1 = Z.parent().gen(0)
        sage: to_symmetric_function(Z / z1)
        s[1] + beta*s[1, 1]
        sage: P = SymmetricFunctions(QQ['t'].fraction_field()).hall_littlewood().P()
        sage: to_symmetric_function('z1^2 + (1 - t)*z1*z2 + z2^2', P)
        HLP[2]
        sage: to_symmetric_function(Z)
        Traceback (most recent call last):
        ...
        ValueError: the polynomial is not symmetric in z1 and z2
    """
    # Sage loads its symmetric functions on first use, and so do we.
    from sage.combinat.sf.sf import SymmetricFunctions
    from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic

    basis = basis.schur() if isinstance(basis, SymmetricFunctions) else basis
    if basis is not None and not isinstance(basis, SymmetricFunctionAlgebra_generic):
        raise TypeError(f"the basis must be one of SymmetricFunctions, such as its schur(), not {basis!r}")
    value = read_weight(f).value
    names = [*names_in(value), *(all_names(f.parent()) if hasattr(f, "parent") else ())]
    own = _variables(f, names, variables)
    if roots := [name for name in names_in(value) if name != bare(name) and bare(name) in own]:
        raise ValueError(f"it is no polynomial in {bare(roots[0])}, as it has a square root")
    parameters, base = sorted(names_in(value) - set(own), key=variable_order), value.parent().base_ring()
    value = move(value, field((*own, *parameters), base))
    if poles := [name for name in own if name in map(str, value.denominator().variables())]:
        raise ValueError(f"it is no polynomial in {poles[0]}, which is in its denominator")
    _require_symmetric(terms := _by_monomials(value.numerator(), len(own)), own)
    if basis is None:
        basis = SymmetricFunctions(PolynomialRing(base, parameters).fraction_field() if parameters else base).schur()
    ring, zeros = basis.base_ring(), (0,) * len(own)
    point = _generators(ring, parameters)

    def coefficient(powers: dict[Vector, RingElement]) -> RingElement:
        numerator = value.parent().ring()({(*zeros, *e): c for e, c in powers.items()})
        fraction = value.parent()(numerator, value.denominator())
        try:
            return ring(substitute(fraction, point, ring.one()))
        except (TypeError, ValueError, ArithmeticError):
            raise ValueError(f"the coefficient {fraction} is not in {ring}") from None

    schur = basis.realization_of().schur()
    total = schur.sum(coefficient(powers) * schur[list(shape)] for shape, powers in _by_schur_functions(terms).items())
    return total if basis is schur else _in_basis(total, basis, len(own))
