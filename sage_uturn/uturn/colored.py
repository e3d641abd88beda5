r"""
The coloured models

The left ends of the `\Delta` rows, from the top, have the colours `w \cdot (-1, \ldots, -n)`. With
`\rho = (n - 1, \ldots, 0)`, the paper's main theorems say that the partition function is
`z^\rho A_w(\lambda)` for the atom model and `z^\rho D_w(\lambda)` for the character model. The same holds in
type D. :func:`.prove_theorem` proves all these, but for the positive model of type D, which was checked on a range.
"""

from ..roots.by_element import ByWeylElement
from ..roots.cartan import Word, parse_cartan
from ..roots.demazure import KINDS
from ..roots.shapes import parse_extremal, parse_shape
from ..roots.words import element_of_word, format_word, parse_word
from ..support.aliases import (
    CartanTypeLike,
    Laurent,
    SageParent,
    ShapeLike,
    Unchecked,
    WeightLike,
    WeylElement,
    WeylLike,
)
from ..support.arguments import one_of
from ..support.signatures import with_keywords
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ._setup import Setup
from .all_boundaries import sum_all_boundaries
from .model import LatticeModel
from .state import ColoredState


class UTurnModel(LatticeModel):
    r"""
    ``UTurnModel(cartan_type, shape=None, w=None, kind='atom', marked=False, gamma=None, delta=None, u_turn=None,
    flat=False, signed=False, *, weight=None)``

    The coloured U-turn model whose partition function is a Demazure atom or character [BS2022]_.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'`` or ``['B', 3]``
    - ``shape`` -- a partition or, in types B and D, `n` half-integers for a spin weight; in type D part `n` may be
      negative
    - ``w`` -- a Weyl group element, a reduced word or a string such as ``'s1*s2'``
    - ``kind`` -- ``'atom'`` or ``'character'``
    - ``marked`` -- whether a state picks one term at each U-turn, so that its weight is a monomial;
      in type C and in the positive model of type D this changes nothing
    - ``gamma``, ``delta``, ``u_turn`` -- your own :class:`.LMatrix` or :class:`.KMatrix` in place of
      the paper's. Vertices must conserve colours, and weights be Laurent polynomials in ``z``.
    - ``flat`` -- whether the parameters of your weights are variables beside `z` in one flat ring, where
      ``subs`` and ``factor`` see them. Otherwise they are in the base ring.
    - ``signed`` -- in type D, whether to take the model whose weights are local but not all positive. The default
      is the positive model, whose states are in bijection with patterns; see :doc:`/type_d`.
    - ``weight`` -- the extremal weight `w\lambda`, in place of ``w``; the shape may then be left out

    EXAMPLES::

        sage: from sage_uturn import KMatrix, UTurnModel
        sage: M = UTurnModel('C2', [2, 1], 's1*s2'); M
        Atom model of type C2 and shape [2, 1] for w = s1*s2
        sage: M.cardinality(), M.partition_function()
        (3, z1^2 + z1*z2 + z2^2)
        sage: M is UTurnModel(['C', 2], weight=[-1, 2])
        True
        sage: UTurnModel('B2', [1/2, 1/2], 'w0', 'character').partition_function()
        x1^3*x2 + x1^3*x2^-1 + x1*x2 + x1*x2^-1
        sage: K = KMatrix.u_turn('C').replace({'0 0': 't/z^2'}, parameters='t')
        sage: UTurnModel('C2', [2, 1], 's1*s2', u_turn=K).partition_function()
        z1^2 + t*z1*z2 + t*z2^2
        sage: M, signed = UTurnModel('D2', [2, -1], 's1'), UTurnModel('D2', [2, -1], 's1', signed=True)
        sage: M.partition_function(), M.partition_function() == signed.partition_function()
        (z1^2 + z1*z2 + z2^2, True)
    """

    Element = ColoredState

    @staticmethod
    def __classcall__(
        cls: "type[UTurnModel]",
        cartan_type: CartanTypeLike,
        shape: ShapeLike = None,
        w: WeylLike = None,
        kind: str = "atom",
        marked: bool = False,
        gamma: LMatrix | None = None,
        delta: LMatrix | None = None,
        u_turn: KMatrix | None = None,
        flat: bool = False,
        signed: bool = False,
        *,
        weight: WeightLike = None,
    ) -> "UTurnModel":
        setup = Setup(*parse_extremal(parse_cartan(cartan_type), shape, w, weight), one_of(KINDS, kind, "kind"))
        setup = setup.with_signs(signed, u_turn).with_tables(gamma, delta, u_turn)
        return cls._of_setup(setup.with_requested_marks(marked).with_flat(flat))

    @property
    def _word(self) -> Word:
        return self._setup.word or ()

    def _arguments(self) -> tuple[object, ...]:
        """Those of the constructor, as plain data."""
        return (
            str(self._shape.cartan),
            self._shape.plain(),
            self._word,
            self._kind,
            self._marked,
            *self._setup.own_arguments(),
        )

    def _repr_(self) -> str:
        # From rank 3 on, the word of the longest element hides what it is.
        cartan = self._shape.cartan
        longest = cartan.rank > 2 and cartan.act(self._word, cartan.regular) == cartan.opposite(cartan.regular)
        return self._describe(str(self._kind), f" for w = {'w0' if longest else format_word(self._word)}")

    def _changed(self, **changes: Unchecked) -> "UTurnModel":
        """The same model with other fields of its setup."""
        return self._of_own_class(self._setup._replace(**changes))  # type: ignore[return-value]

    def with_w(self, w: WeylLike) -> "UTurnModel":
        r"""
        Return the same model with the left boundary of another ``w``.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], 's1').with_w('s1*s2').partition_function()
            z1^2 + z1*z2 + z2^2
        """
        return self._changed(word=parse_word(self._shape.cartan, w))

    def w(self, group: SageParent = None) -> WeylElement:
        r"""
        Return the Weyl group element of the left boundary, in your own ``group`` if you give one.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', weight=[-1, 2]).w()
            s1*s2
        """
        return element_of_word(self._shape.cartan, self._word, group)

    def kind(self) -> str:
        r"""
        Return ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [1], []).kind()
            'atom'
        """
        return str(self._kind)


@with_keywords
def partition_functions(
    cartan_type: CartanTypeLike,
    shape: ShapeLike,
    kind: str = "atom",
    gamma: LMatrix | None = None,
    delta: LMatrix | None = None,
    u_turn: KMatrix | None = None,
    *,
    progress: bool = False,
    flat: bool = False,
) -> dict[WeylElement, Laurent]:
    r"""
    Return the partition functions of all left boundaries, from one pass over the lattice.

    The keys of the dictionary are the Weyl group elements whose partition function is not zero, the
    shortest first. An element may be looked up in any spelling.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'``
    - ``shape`` -- a dominant weight, as for :class:`.UTurnModel`
    - ``kind`` -- ``'atom'`` or ``'character'``
    - ``gamma``, ``delta``, ``u_turn`` -- your own tables in place of the paper's, as for
      :class:`.UTurnModel`
    - ``progress`` -- whether to show a progress bar
    - ``flat`` -- whether the parameters of your weights are variables beside `z`, and not in the base ring

    EXAMPLES::

        sage: from sage_uturn import partition_functions
        sage: for w, Z in partition_functions('C2', [1, 1]).items(): print(w, ':', Z)
        1 : z1^2*z2
        s2 : z1^2*z2^-1
        s1*s2 : z1 + z2
        s2*s1*s2 : z2^-1
    """
    cartan = parse_cartan(cartan_type)
    sums = sum_all_boundaries(parse_shape(cartan, shape), kind, progress, gamma=gamma, delta=delta, u_turn=u_turn)
    model = UTurnModel._of_setup(Setup(parse_shape(cartan, shape), (), kind).with_tables(gamma, delta, u_turn))
    return ByWeylElement(str(cartan), ((word, model._in_ring(Z, flat)) for word, Z in sums.by_word.items()))
