r"""
The deformed models

Two deformations of the paper's coloured models, in which a vertical edge can have several colours. Their partition
functions are Demazure--Whittaker and Demazure--Lusztig operators on a monomial. :doc:`/deformed` has the weights and
the identity, and :doc:`/proofs` its proof.
"""

from ..lattice.vertex_state import VertexState
from ..support.aliases import BoltzmannLike, CartanTypeLike, ShapeLike, WeylLike
from .colored import UTurnModel
from .deformed_model import DeformedModel
from .state import ColoredState


class DeformedState(VertexState):
    r"""
    A state of a deformed model. It prints with the numbers of its columns, of which `-1` is the half column.

    EXAMPLES::

        sage: from sage_uturn import HallLittlewoodModel
        sage: HallLittlewoodModel('C2', [1, 1], 's2')[0]
            0    -1
           2,1    :
         ...+==1=====1==+
            2     :     |
        -1==+=-1====-1==+
            2     :
         ...|.....+.....+
            2     :     :
         2==+.....+.....+
            :     :
    """

    def _repr_(self) -> str:
        return "\n".join(self.picture(rows=False)._ascii_art_())


class WhittakerState(DeformedState):
    r"""
    A state of a :class:`WhittakerModel`.

    EXAMPLES::

        sage: from sage_uturn import WhittakerModel
        sage: [state.boltzmann_weight() for state in WhittakerModel('C1', [0], 's1')]
        [-z1^-2*q + z1^-4*q^2]
    """

    def undeformed(self) -> ColoredState:
        r"""
        Return the state of :meth:`WhittakerModel.undeformed` that this one becomes at `q = t = 0`.

        It has the same spins, and the half column is part of its U-turns. It is an error if the weight becomes zero.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: M = WhittakerModel('C2', [2, 1], 's1*s2', q=0)
            sage: sorted(state.undeformed().to_tableau() for state in M)
            [[[-1, 1], [1]], [[2, 1], [-1]], [[2, 2], [-1]]]
        """
        model, (vertical, horizontal) = self.parent(), self._route
        undeformed = model.undeformed()
        if (vertical, horizontal) not in model.generic().subs(q=0, t=0):
            raise ValueError("the weight of this state is zero at q = t = 0, so the paper's model does not have it")
        width = undeformed.dimensions()[1]
        single = [[colors[0] if colors else 0 for colors in row[:width]] for row in vertical]
        return undeformed(single, [row[: width + 1] for row in horizontal])


class WhittakerModel(DeformedModel):
    r"""
    ``WhittakerModel(cartan_type, shape, w, kind='atom', q='q', t=None, **values)``

    The fermionic model: a vertical edge has a set of colours.

    Its partition function is ``normalization()`` times `T_w z^\lambda`, for the operators of
    :func:`.demazure_whittaker_operator`. At `q = t = 0` it is the paper's model, state by state.

    INPUT:

    - ``cartan_type`` -- type B or C, such as ``'C2'``
    - ``shape`` -- a partition `\lambda`, or in type B half-integers for a spin weight
    - ``w`` -- a Weyl group element or a reduced word, or ``None`` for the sum over all
    - ``kind`` -- ``'atom'`` or ``'character'``
    - ``q`` -- the parameter of the roots `\epsilon_i \pm \epsilon_j`: a name, a formula or an exact number
    - ``t`` -- that of the other roots; by default it is ``q``
    - ``values`` -- values for z1, ..., as for :meth:`~.VertexModel.subs`

    The other methods are those of :class:`.DeformedModel`.

    EXAMPLES::

        sage: from sage_uturn import WhittakerModel, demazure_whittaker_operator
        sage: M = WhittakerModel('C2', [1], 's1*s2', t='t'); M
        Whittaker atom model of type C2, shape [1, 0], w = s1*s2
        sage: M.partition_function() == M.normalization() * demazure_whittaker_operator('C2', 'z1', 's1*s2', 'q', 't')
        True
        sage: WhittakerModel('C2', [2, 1], 's1*s2', q=0).partition_function()
        z1^2 + z1*z2 + z2^2
    """

    Element: type = WhittakerState
    _fermionic, _family = True, "Whittaker"

    @staticmethod
    def __classcall__(
        cls: type[DeformedModel],
        cartan_type: CartanTypeLike,
        shape: ShapeLike,
        w: WeylLike,
        kind: str = "atom",
        q: BoltzmannLike = "q",
        t: BoltzmannLike = None,
        **values: BoltzmannLike,
    ) -> DeformedModel:
        return cls._named(cartan_type, shape, w, kind, {"q": q, "t": t, **values})

    def undeformed(self) -> UTurnModel:
        r"""
        Return the paper's model, which this one is at `q = t = 0`. It has no values put in.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('B2', [2, 1], 's1*s2').undeformed()
            Atom model of type B2 and shape [2, 1] for w = s1*s2
        """
        s = self._setup
        if s.is_general or s.word is None:
            raise ValueError("only a model with a Cartan type and one w has a counterpart among the paper's")
        return UTurnModel(str(s.shape.cartan), s.shape.parts(), s.word, s.kind)  # type: ignore[call-arg, arg-type]


class HallLittlewoodModel(DeformedModel):
    r"""
    ``HallLittlewoodModel(cartan_type, shape, w, kind='atom', q='q', t=None, **values)``

    The bosonic model: a vertical edge has a multiset of colours.

    Its partition function is ``normalization()`` times `T_w z^\lambda`, for the operators of
    :func:`.demazure_lusztig_operator`: a nonsymmetric Hall--Littlewood polynomial.

    INPUT:

    - ``cartan_type``, ``shape``, ``w``, ``kind``, ``q``, ``t``, ``values`` -- as for :class:`WhittakerModel`

    The methods are those of :class:`.DeformedModel`.

    EXAMPLES::

        sage: from sage_uturn import HallLittlewoodModel, demazure_lusztig_operator
        sage: M = HallLittlewoodModel('C2', [1, 1], 's1*s2'); M
        Hall-Littlewood atom model of type C2, shape [1, 1], w = s1*s2, at t=q
        sage: M.partition_function() == M.normalization() * demazure_lusztig_operator('C2', 'z1*z2', 's1*s2')
        True
    """

    Element: type = DeformedState
    _fermionic, _family = False, "Hall-Littlewood"

    @staticmethod
    def __classcall__(
        cls: type[DeformedModel],
        cartan_type: CartanTypeLike,
        shape: ShapeLike,
        w: WeylLike,
        kind: str = "atom",
        q: BoltzmannLike = "q",
        t: BoltzmannLike = None,
        **values: BoltzmannLike,
    ) -> DeformedModel:
        return cls._named(cartan_type, shape, w, kind, {"q": q, "t": t, **values})
