r"""
The Demazure ring

The monomials `z^\mu`, the atoms `A_\mu` and the characters `K_\mu` are three bases of the group algebra of the weight
lattice. The index of an atom or a character is its extremal weight `\mu = w\lambda`.
"""

from collections.abc import Callable, Iterable, Mapping
from numbers import Rational
from operator import methodcaller

from sage.categories.algebras import Algebras
from sage.categories.integral_domains import IntegralDomains
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import latex
from sage.misc.prandom import randint
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..support.aliases import (
    CartanTypeLike,
    ExactNumber,
    Laurent,
    Reduced,
    Ring,
    SageCartanType,
    SageParent,
    Unchecked,
    WeightLike,
)
from ..support.arguments import halve
from ..support.polynomials import laurent_ring
from ..support.saving import plain, saved_call
from ..support.signatures import ClasscallSignature
from . import _ring_input as reading
from ._expansion import BasisRule
from ._ring_terms import doubled, from_doubled, from_monomials
from .cartan import ALL_TYPES, Cartan, TypeA, parse_cartan
from .ring_element import DemazureRingElement
from .shapes import parse_lattice_weight

_Weight = tuple[ExactNumber, ...]
_LETTERS = {"monomial": "M", "atom": "A", "character": "K"}


class _Weights(UniqueRepresentation, Parent):
    """The weight lattice, as tuples of coordinates."""

    def __init__(self, cartan: Cartan) -> None:
        self._cartan = cartan
        Parent.__init__(self, facade=True, category=Sets().Infinite())

    def _repr_(self) -> str:
        return f"Weights of type {self._cartan}"

    def __reduce__(self) -> Reduced:
        return methodcaller("indices"), (
            saved_call(methodcaller("monomials"), saved_call(DemazureRing, str(self._cartan))),
        )

    def __call__(self, weight: WeightLike) -> _Weight:
        return tuple(
            map(halve, parse_lattice_weight(self._cartan, [weight] if isinstance(weight, Rational) else weight))
        )

    def __contains__(self, weight: Unchecked) -> bool:
        try:
            parse_lattice_weight(self._cartan, weight)
        except (TypeError, ValueError):
            return False
        return True

    def _an_element_(self) -> _Weight:
        return self([0] * (self._cartan.dimension - 1) + [1])

    def random_element(self) -> _Weight:
        return self([randint(-2, 2) for _ in range(self._cartan.dimension)])

    def some_elements(self) -> list[_Weight]:
        return [self([0] * self._cartan.dimension), self._an_element_(), self(self._an_element_()[::-1])]


class _GroupAlgebra:
    """What the ring and each of its bases answer as a ring of Laurent polynomials over a domain."""

    base_ring: Callable[[], Ring]

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return ``True``, as the base ring is one; ``proof`` is ignored.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').is_integral_domain()
            True
        """
        return True

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``, as only multiples of monomials have inverses; ``proof`` is ignored.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('B2', QQ).atoms().is_field()
            False
        """
        return False

    def is_finite(self) -> bool:
        r"""
        Return ``False``, as there are infinitely many weights.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('B2', GF(2)).is_finite()
            False
        """
        return False

    def is_noetherian(self) -> bool:
        r"""
        Return whether the base ring is Noetherian, and so this one.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('B2').is_noetherian()
            True
        """
        return self.base_ring().is_noetherian()

    def characteristic(self) -> ExactNumber:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('B2', GF(3)).characteristic()
            3
        """
        return self.base_ring().characteristic()


class DemazureRing(_GroupAlgebra, UniqueRepresentation, Parent):
    r"""
    ``DemazureRing(cartan_type, base_ring=ZZ)``

    The Laurent polynomials on a weight lattice, with the bases of monomials, Demazure atoms and Demazure characters.

    In types B and D the lattice includes the spin weights. In type `A_n` it is that of `GL(n + 1)`, and a weight with
    no negative part gives one of Sage's key or atom polynomials.

    INPUT:

    - ``cartan_type`` -- a Cartan type A, B, C or D
    - ``base_ring`` -- an exact integral domain

    EXAMPLES::

        sage: from sage_uturn import DemazureRing
        sage: R = DemazureRing('C2'); R
        Demazure ring of type C2 over Integer Ring
        sage: A, K = R.atoms(), R.characters()
        sage: A(K[-1, 2])
        A[-1, 2] + A[1, 2] + A[2, -1] + A[2, 1]
        sage: K(A[-1, 2] * A[0, 1]).expand()
        z1*z2 + z2^2 + z1^-1*z2^3
    """

    __signature__ = ClasscallSignature()

    @staticmethod
    def __classcall__(cls: type, cartan_type: CartanTypeLike, base_ring: Ring = ZZ) -> "DemazureRing":
        cartan = parse_cartan(cartan_type, ALL_TYPES)
        if not isinstance(base_ring, Parent) or base_ring not in IntegralDomains() or not base_ring.is_exact():
            raise TypeError(f"base_ring must be an exact integral domain, such as QQ or ZZ['q'], not {base_ring!r}")
        ours = {name for spin in (False, True) for name in laurent_ring(cartan.dimension, spin).variable_names()}
        if shared := ours & reading.names_of(base_ring):
            raise ValueError(f"the base ring has the variable {min(shared)}, which names a coordinate of {cartan}")
        return UniqueRepresentation.__classcall__(cls, cartan, base_ring)

    def __init__(self, cartan: Cartan, base_ring: Ring = ZZ) -> None:
        self._cartan = cartan
        Parent.__init__(self, base=base_ring, category=Algebras(base_ring).Commutative().WithRealizations())
        self._bases = {kind: DemazureBasis(self, kind) for kind in ("atom", "character", "monomial")}

    def _repr_(self) -> str:
        return f"Demazure ring of type {self._cartan} over {self.base_ring()}"

    def __reduce__(self) -> Reduced:
        return DemazureRing, (str(self._cartan), saved_call(methodcaller("parent"), plain(self.base_ring().one())))

    def __call__(self, x: Unchecked = 0) -> DemazureRingElement:
        return x if parent(x) in self._bases.values() else self.atoms()(x)

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('SO(5)').cartan_type()
            ['B', 2]
        """
        return self._cartan.to_sage()

    def monomials(self) -> "DemazureBasis":
        r"""
        Return the basis of the monomials `z^\mu`, which print as ``M[mu]``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: M = DemazureRing('C2').monomials()
            sage: M[1, 0] * M[1, -2]
            M[2, -2]
        """
        return self._bases["monomial"]

    def atoms(self) -> "DemazureBasis":
        r"""
        Return the basis of the Demazure atoms, which print as ``A[mu]``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms()[-1, 2].expand()
            z1 + z2 + z1^-1*z2^2
        """
        return self._bases["atom"]

    def characters(self) -> "DemazureBasis":
        r"""
        Return the basis of the Demazure characters, which print as ``K[mu]``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').characters()(WeylCharacterRing('C2')(1, 0)^2)
            K[-2, 0] + K[-1, -1] + K[0, 0]
        """
        return self._bases["character"]

    def a_realization(self) -> "DemazureBasis":
        r"""
        Return the basis of atoms, in which the ring itself gives its elements.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').a_realization()
            Demazure ring of type C2 over Integer Ring in the atom basis
        """
        return self.atoms()


class DemazureBasis(_GroupAlgebra, CombinatorialFreeModule):
    r"""
    A :class:`DemazureRing`, the ``ring``, in one ``kind`` of basis. ``B[mu]`` is the basis element of a weight.

    Calling it converts:

    - an element of another basis, or of the base ring
    - a weight, or a dictionary from weights to coefficients
    - a polynomial or Laurent polynomial, as :meth:`from_polynomial` does
    - an element of a ``WeightRing`` or ``WeylCharacterRing`` of the same type
    - in type A, one of Sage's key or atom polynomials

    The other bases, those two rings and the package's Laurent polynomials also coerce, so ``==`` compares with them.

    EXAMPLES::

        sage: from sage_uturn import DemazureRing, demazure_character
        sage: K = DemazureRing('C2').characters()
        sage: K({(1, 0): 2, (0, -1): 1}), K[-1, 2] == demazure_character('C2', [2, 1], [1, 2])
        (K[0, -1] + 2*K[1, 0], True)
    """

    Element = DemazureRingElement
    __signature__ = ClasscallSignature()

    def __init__(self, ring: DemazureRing, kind: str) -> None:
        self._ring, self._cartan, self._kind = ring, ring._cartan, kind
        category = ring.Realizations() & Algebras(ring.base_ring()).Commutative().WithBasis()
        super().__init__(ring.base_ring(), _Weights(ring._cartan), category=category, prefix=_LETTERS[kind])

    def _repr_(self) -> str:
        return f"{self._ring} in the {self._kind} basis"

    def __reduce__(self) -> Reduced:
        return methodcaller(f"{self._kind}s"), (self._ring,)

    def _repr_term(self, mu: _Weight) -> str:
        return f"{self.prefix()}{list(mu)}"

    def _latex_term(self, mu: _Weight) -> str:
        weight = ", ".join(map(latex, mu))
        return f"z^{{({weight})}}" if self._kind == "monomial" else f"{self.prefix()}_{{({weight})}}"

    def rule(self) -> BasisRule:
        r"""
        Return the type and the kind of the basis, which expand in it. It serves the package's other parts.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms().rule()
            BasisRule(cartan=C2, kind='atom')
        """
        return BasisRule(self._cartan, self._kind)

    def _coerce_map_from_(self, other: SageParent) -> bool:
        if isinstance(other, DemazureBasis) or reading.is_ring_of_weights(other):
            is_alike = other.cartan_type() == self.cartan_type()
        else:
            is_alike = reading.is_our_laurent_ring(self._cartan, other)
        return is_alike and self.base_ring().has_coerce_map_from(other.base_ring())

    def _element_constructor_(self, x: Unchecked) -> DemazureRingElement:
        """Write x in this basis. A weight names a basis element; a polynomial or a character is expanded."""
        cartan, base, source = self._cartan, self.base_ring(), parent(x)
        if isinstance(x, DemazureRingElement):
            if source._cartan != cartan:
                raise ValueError(f"the element is of type {source._cartan}, not {cartan}")
            terms = {mu: reading.scalar(base, c) for mu, c in doubled(x).items()}
            if source._kind == self._kind:
                return from_doubled(self, terms.items())
            return from_monomials(self, source.rule().summed(terms))
        if isinstance(x, Mapping):
            return self.sum(self.term(mu, c) for mu, c in x.items())
        if isinstance(x, (list, tuple, FreeModuleElement)) or hasattr(x, "to_ambient"):
            return self[x]
        if reading.is_character_ring(source):
            lowest = ((cartan.opposite(mu), c) for mu, c in reading.by_weight(cartan, base, x).items())
            return self(from_doubled(self._ring.characters(), lowest))
        if reading.is_ring_of_weights(source):
            return from_monomials(self, reading.by_weight(cartan, base, x))
        if reading.is_sages_key_ring(source):
            if not isinstance(cartan, TypeA):
                raise ValueError(f"Sage's key and atom polynomials are of type A, not {cartan}; convert its expand()")
            return self.from_polynomial(x.expand())
        if isinstance(x, reading.POLYNOMIALS) and not set(source.variable_names()) <= reading.names_of(base):
            return self.from_polynomial(x)
        return self.term(self.one_basis(), x)

    def __getitem__(self, weight: WeightLike) -> DemazureRingElement:
        return self.term(weight)

    def monomial(self, weight: WeightLike) -> DemazureRingElement:
        r"""
        Return the basis element of a ``weight``, which is what Sage calls a monomial in any basis.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('B2').atoms().monomial(RootSystem('B2').weight_lattice().fundamental_weight(2))
            A[1/2, 1/2]
        """
        return self.term(weight)

    def term(self, index: WeightLike, coeff: Unchecked = None) -> DemazureRingElement:
        r"""
        Return ``coeff`` times the basis element of the weight ``index``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms().term([0, -1], 3)
            3*A[0, -1]
        """
        return self._from_dict({self._indices(index): reading.scalar(self.base_ring(), 1 if coeff is None else coeff)})

    def sum_of_terms(
        self, terms: Iterable[tuple[WeightLike, Unchecked]], distinct: bool = False
    ) -> DemazureRingElement:
        r"""
        Return the sum of the ``terms``, each a weight and a coefficient. They need not be ``distinct``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms().sum_of_terms([([0, 1], 2), ((0, 1), 1)])
            3*A[0, 1]
        """
        return self.sum(self.term(mu, c) for mu, c in terms)

    def from_polynomial(self, f: Laurent, spin: bool | None = None) -> DemazureRingElement:
        r"""
        Return the expansion of a polynomial or Laurent polynomial in this basis.

        Variables such as ``z2, z1`` or ``z_2, z_1, z_0``, which are one name numbered, are taken in the order of
        their numbers, and others in the order of their ring. Those that the base ring has too are constants.

        INPUT:

        - ``f`` -- the polynomial
        - ``spin`` -- whether the variables are the square roots of the `z_i`; by default, they are exactly when
          the type is B or D and they are named ``x1, x2, ...``

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: M = DemazureRing('B2').monomials()
            sage: S.<x2, x1> = ZZ[]
            sage: M.from_polynomial(x1^3*x2), M.from_polynomial(x1^3*x2, spin=False)
            (M[3/2, 1/2], M[3, 1])
        """
        return from_monomials(self, reading.terms_of_polynomial(self._cartan, self.base_ring(), f, spin))

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('GL(3)').atoms().cartan_type()
            ['A', 2]
        """
        return self._cartan.to_sage()

    def change_ring(self, R: Ring) -> "DemazureBasis":
        r"""
        Return the same basis over the base ring ``R``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms().change_ring(QQ)
            Demazure ring of type C2 over Rational Field in the atom basis
        """
        return DemazureRing(self.cartan_type(), R)._bases[self._kind]

    def one_basis(self) -> _Weight:
        r"""
        Return the weight zero, whose basis element is 1.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('C2').atoms().one_basis()
            (0, 0)
        """
        return self._indices([0] * self._cartan.dimension)

    def product_on_basis(self, left: WeightLike, right: WeightLike) -> DemazureRingElement:
        r"""
        Return the product of the basis elements of the weights ``left`` and ``right``.

        EXAMPLES::

            sage: from sage_uturn import DemazureRing
            sage: DemazureRing('A1').characters().product_on_basis([0, 1], [0, 1])
            K[0, 2] + K[1, 1]
        """
        return self[left] * self[right]
