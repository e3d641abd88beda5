r"""
Partition functions

Each is summed over the lattice, from the weight tables of the model.
"""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from numbers import Integral
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression, get_coercion_model

from ..roots.cartan import Word
from ..roots.shapes import Shape
from ..support.aliases import Vector
from ..support.arguments import integer, one_of, sequence
from ..support.limits import require_within
from ..support.polynomials import from_arrays, from_terms, terms_of
from ..support.progress import with_progress
from ..transfer._graph import Graph
from ..transfer._ranking import Ranking
from ..transfer._sums import monomials, value_at


def _exact_point(values: list[Any]) -> list[Any]:
    point = [ZZ(x) if isinstance(x, Integral) else QQ(str(x)) if isinstance(x, Fraction) else x for x in values]
    for x in point:
        if not isinstance(x, Element) or isinstance(x, Expression) or not x.parent().is_exact():
            raise TypeError(f"each value must lie in an exact ring, such as QQ or a polynomial ring, not {x!r}")
    ring = get_coercion_model().common_parent(*point)
    if not all(map(ring, point)):
        raise ValueError("no value may be zero, since the Delta rows have the parameters 1/z")
    if ring is ZZ or not all(ring(x).is_unit() for x in point):
        ring = ring.fraction_field()
    return list(map(ring, point))


class StateSums:
    r"""
    The sums over all states that a :class:`.LatticeModel` offers.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: M = UTurnModel('C2', [2, 1], 'w0', 'character')
        sage: M.partition_function_at([1, 1]), M.coefficient([2, 0])
        (16, 2)
    """

    _shape: Shape
    _lattice: Any
    _state: Callable[..., Any]
    _graph: Callable[..., Graph]
    _ranking: Callable[..., Ranking]
    _demazure_word: Callable[..., Word | None]

    def polynomial_ring(self) -> Any:
        r"""
        Return the ring of the partition function. Spin weights have the variables `x_i = z_i^{1/2}`.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('B2', [1/2, 1/2], []).polynomial_ring()
            Multivariate Laurent Polynomial Ring in x1, x2 over Integer Ring
        """
        return self._lattice.weights.ring

    def partition_function(self, algorithm: str = "transfer", *, progress: bool = False) -> Any:
        r"""
        Return the sum of the Boltzmann weights of all states.

        ``algorithm`` is ``'transfer'``, which multiplies transfer matrices, or ``'states'``, the plain sum.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2')
            sage: M.partition_function()
            z1^2 + z1*z2 + z2^2
            sage: M.partition_function('states') == _
            True
        """
        one_of(("transfer", "states"), algorithm, "algorithm")
        if (word := self._demazure_word()) is not None:
            require_within("terms", self._shape.fewest_terms(word), "the partition function has at least {} terms")
        if algorithm == "transfer":
            terms = monomials(self._graph(progress), self._lattice.weights, progress=progress)
            return from_arrays(self.polynomial_ring(), terms.exponents, terms.coefficients)
        ranking = self._ranking(progress)
        require_within("transitions", ranking.total, "the plain sum runs over {} states")
        total: dict[Vector, Any] = defaultdict(int)
        for state in with_progress(map(self._state, ranking), progress, "states", total=ranking.total):
            for exponents, c in state._terms().items():
                total[exponents] += c
        return from_terms(self.polynomial_ring(), total)

    def coefficient(self, monomial: Any, *, progress: bool = False) -> Any:
        r"""
        Return one coefficient of the partition function, without computing the others.

        ``monomial`` is a monomial of :meth:`polynomial_ring` or its exponents, and includes `z^\rho`.

        EXAMPLES::

            sage: from sage_uturn import UncoloredUTurnModel
            sage: UncoloredUTurnModel('C4', [4, 3, 2, 1]).coefficient([3, 2, 1, 2])
            208
        """
        ring = self.polynomial_ring()
        if hasattr(monomial, "monomials") and not hasattr(monomial, "to_ambient"):
            given = terms_of(ring(monomial))
            if list(given.values()) != [1]:
                raise ValueError(f"{monomial} is not a monomial")
            (monomial,) = given
        exponents = [integer(e, "an exponent") for e in sequence(monomial, "the exponents")]
        if len(exponents) != ring.ngens():
            raise ValueError(f"a monomial has {ring.ngens()} exponents, not {len(exponents)}")
        terms = monomials(self._graph(progress), self._lattice.weights, exponents, progress)
        return ring.base_ring()(sum(terms.coefficients))

    def partition_function_at(self, values: Any, *, progress: bool = False) -> Any:
        r"""
        Return the exact value of the partition function, without computing the polynomial.

        There is one value for each variable of :meth:`polynomial_ring`, in any exact domain.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: M = UTurnModel('C2', [2, 1], 's1*s2')
            sage: M.partition_function_at([2, 1/3])
            43/9
            sage: q = polygen(ZZ, 'q')
            sage: M.partition_function_at([q^2, q])
            q^4 + q^3 + q^2
        """
        point = sequence(values, "the values")
        if len(point) != self._shape.cartan.rank:
            raise ValueError(f"there must be {self._shape.cartan.rank} values, not {len(point)}")
        point = _exact_point(point)
        return value_at(self._graph(progress), self._lattice.weights, point)
