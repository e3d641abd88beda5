r"""
Families of K- and L-matrices
"""

from collections.abc import Iterator, Sequence
from typing import ClassVar

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.sage_object import SageObject

from ..algebra import read_weight
from ..algebra.fields import Names, move, names_in
from ..algebra.values import Values, parameter_names
from ..support.aliases import BoltzmannLike, Reduced, SageIdeal, Unchecked
from ..support.messages import listed
from ..support.saving import plain
from ..vertex.table import WeightTable
from .result import Coverage


class Family(SageObject):
    r"""
    One irreducible family of solutions. Its subclasses say of which equation.

    INPUT:

    - ``table`` -- a table of weights
    - ``parameters`` -- the names of its free parameters
    - ``relations`` -- polynomials in them, or their texts, which must vanish

    EXAMPLES::

        sage: from sage_uturn import KMatrix, KMatrixFamily
        sage: KMatrixFamily(KMatrix({'0 0': 'a', 'u u': 'b*z'}, 'a, b'), 'a, b', ['a*b - 1'])
        Family of K-matrices with the parameters a and b, where a*b - 1 = 0
          k1   0  0    a
          k3′  u  u    z*b
    """

    _tables: ClassVar[str]

    def __init__(self, table: WeightTable, parameters: Unchecked, relations: Sequence[BoltzmannLike] = ()) -> None:
        self._table, self._parameters = table, parameter_names(parameters)
        self._relations = tuple(read_weight(relation, known=self._parameters).in_sage() for relation in relations)

    def __reduce__(self) -> Reduced:
        return type(self), (self._table, self._parameters, plain(self._relations))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and self._identity() == other._identity()

    def _identity(self) -> tuple[WeightTable, tuple[str, ...], list[str]]:
        return self._table, self._parameters, [read_weight(relation).text() for relation in self._relations]

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._table, self._parameters))

    def _repr_(self) -> str:
        where = f", where {listed([f'{relation} = 0' for relation in self._relations])}" if self._relations else ""
        names = "no parameter"
        if self._parameters:
            names = f"the {'parameters' if len(self._parameters) > 1 else 'parameter'} {listed(self._parameters)}"
        return "\n".join([f"Family of {self._tables} with {names}{where}", *repr(self._table).splitlines()[1:]])

    def table(self) -> WeightTable:
        r"""
        Return the table with its parameters. It is a solution where the :meth:`relations` vanish.

        EXAMPLES::

            sage: from sage_uturn import check_reflection, solve_k_matrix
            sage: bool(check_reflection(solve_k_matrix(['0 0', 'u u'], range(-2, 1))[0].table()))
            True
        """
        return self._table

    def parameters(self) -> Names:
        r"""
        Return the names of the free parameters. Unless a gauge was fixed, scaling them all scales the table.

        EXAMPLES::

            sage: from sage_uturn import solve_k_matrix
            sage: solve_k_matrix(['0 0', 'u u'], range(-2, 1))[0].parameters()
            ('c1', 'c2')
        """
        return self._parameters

    def relations(self) -> SageIdeal:
        r"""
        Return the prime ideal of the relations between the parameters. If there are none, it lies in the ring of `z`.

        EXAMPLES::

            sage: from sage_uturn import solve_k_matrix
            sage: solve_k_matrix(['0 0', 'u -u', '-u u', 'u u', '-u -u'], range(-3, 1))[0].relations()
            Ideal (c1*c3 + c4*c5) of Multivariate Polynomial Ring in c1, c2, c3, c4, c5 over Rational Field
        """
        values = [read_weight(relation).value for relation in self._relations]
        shared = sorted(set().union(*map(names_in, values)) - set(self._parameters))
        names = [*self._parameters, *shared] or ["z"]
        ring = PolynomialRing(self._table.base_ring().base_ring(), len(names), names)
        return ring.ideal([move(value, ring.fraction_field()).numerator() for value in values] or [0])

    def member(self, values: Unchecked = None, /, **named: BoltzmannLike) -> WeightTable:
        r"""
        Return the table at some ``values`` of its parameters, or ``named`` ones. The relations must then hold.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, solve_k_matrix
            sage: family = solve_k_matrix(['0 0', 'u -u', '-u u', 'u u', '-u -u'], range(-3, 1))[0]
            sage: family.member(c1=0, c2=1, c3=0, c4=1, c5=0) == KMatrix.u_turn('C')
            True
            sage: family.member(c1=1, c2=1, c3=1, c4=1, c5=1)
            Traceback (most recent call last):
            ...
            ValueError: the relation c1*c3 + c4*c5 = 0 must hold, but at these values it is 2
        """
        table, given = self._table.subs(values, **named), Values.read(values, named, known=self._parameters)
        for relation in self._relations:
            if rest := given.put_in(read_weight(relation)):
                raise ValueError(f"the relation {relation} = 0 must hold, but at these values it is {rest.in_sage()}")
        return table


class KMatrixFamily(Family):
    r"""
    ``KMatrixFamily(table, parameters, relations=())``

    One irreducible family of solutions of the reflection equation, as :func:`.solve_k_matrix` finds it.

    INPUT:

    - ``table`` -- a K-matrix
    - ``parameters`` -- the names of its free parameters
    - ``relations`` -- polynomials in them, or their texts, which must vanish

    EXAMPLES::

        sage: from sage_uturn import solve_k_matrix
        sage: solve_k_matrix(['0 0', 'u u'], range(-2, 1))[0]
        Family of K-matrices with the parameters c1 and c2
          k1   0  0    (z*c1 + c2)/z^2
          k3′  u  u    c2
    """

    _tables = "K-matrices"


class LMatrixFamily(Family):
    r"""
    ``LMatrixFamily(table, parameters, relations=())``

    One irreducible family of solutions of the Yang--Baxter equation, as :func:`.solve_l_matrix` finds it.

    INPUT:

    - ``table`` -- an L-matrix
    - ``parameters``, ``relations`` -- as for a :class:`Family`

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, solve_l_matrix
        sage: family = solve_l_matrix(RMatrix.gamma_gamma(), LMatrix.gamma().entries(1), range(2))[0]
        sage: family.parameters(), family.relations().gens()
        (('c1', 'c2', 'c3', 'c4', 'c5'), [c2*c3 - c1*c4])
    """

    _tables = "L-matrices"


class Solutions(SageObject):
    r"""
    What a solver found. It behaves as the list of its ``families``.

    ``ansatz`` says what was searched, ``coverage`` is the :class:`.Coverage` of the equation, and ``omitted`` says what
    the answer does not cover.

    EXAMPLES::

        sage: from sage_uturn import solve_k_matrix
        sage: found = solve_k_matrix(['0 0', 'u u'], range(-2, 1))
        sage: len(found), found.ansatz
        (1, 'the entries (0 0) and (u u), and the powers z^-2 to z^0')
    """

    _equation: ClassVar[str]

    def __init__(self, families: Sequence[Family], ansatz: str, coverage: Sequence[Unchecked], omitted: str) -> None:
        self.families, self.ansatz, self.coverage, self.omitted = list(families), ansatz, Coverage(*coverage), omitted

    def __reduce__(self) -> Reduced:
        return type(self), (self.families, self.ansatz, tuple(self.coverage), self.omitted)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solutions) and self.__reduce__() == other.__reduce__()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self.families))

    def __len__(self) -> int:
        return len(self.families)

    def __iter__(self) -> Iterator[Family]:
        return iter(self.families)

    def __getitem__(self, index: Unchecked) -> Unchecked:
        return self.families[index]

    def _repr_(self) -> str:
        count = {0: "No family", 1: "1 family"}.get(len(self), f"{len(self)} families")
        lines = [f"{count} of solutions of the {self._equation}, up to a common factor"]
        lines += [f"  with {self.ansatz}", f"  {self.coverage}"]
        lines += [f"{k}. {family}" for k, family in enumerate(self, 1)]
        return "\n".join([*lines, f"Not covered: {self.omitted}"])


class KMatrixSolutions(Solutions):
    r"""
    ``KMatrixSolutions(families, ansatz, coverage, omitted)``

    What :func:`.solve_k_matrix` found; see :class:`Solutions`.

    EXAMPLES::

        sage: from sage_uturn import solve_k_matrix
        sage: print(solve_k_matrix(['0 0', 'u u'], range(-2, 1)).coverage.colors)
        1
    """

    _equation = "reflection equation"


class LMatrixSolutions(Solutions):
    r"""
    ``LMatrixSolutions(families, ansatz, coverage, omitted)``

    What :func:`.solve_l_matrix` found; see :class:`Solutions`.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, solve_l_matrix
        sage: print(solve_l_matrix(RMatrix.gamma_gamma(), LMatrix.gamma().entries(1), range(2)).omitted)
        other entries or powers, more spins, L-matrices with a zero among these entries and L-matrices for which both
        sides are zero
    """

    _equation = "Yang-Baxter equation"
