r"""
What the deformed models share

:class:`.WhittakerModel` and :class:`.HallLittlewoodModel` have the methods of this page, and those of any
:class:`.VertexModel`. See :doc:`/deformed` for the weights and the identity.
"""

from functools import partial
from operator import methodcaller
from typing import ClassVar

from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.unique_representation import UniqueRepresentation

from ..algebra.fields import SPECTRAL, bare, move
from ..algebra.values import Values
from ..diagrams import Description, ModelDescription
from ..lattice.vertex_model import VertexModel
from ..roots import read_operands
from ..roots.by_element import ByWeylElement
from ..roots.cartan import DEFORMED_TYPES, TypeC, cartan_of_rank, parse_cartan
from ..roots.demazure import KINDS
from ..roots.shapes import parse_shape
from ..roots.words import element_of_word, format_word, parse_word
from ..support.aliases import (
    BoltzmannLike,
    CartanTypeLike,
    IntegerLike,
    Reduced,
    RingElement,
    SageParent,
    ShapeLike,
    Unchecked,
    WeylElement,
    WeylLike,
)
from ..support.arguments import flag, one_of, require_instance
from ..support.polynomials import is_zero
from ..vertex.deformed import deformed_r_matrices
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ._deformed_identity import RightSide
from ._deformed_setup import DeformedSetup, DeformedTables, read_parts
from .all_boundaries import sum_free_left_side


class DeformedModel(VertexModel):
    r"""
    A deformed U-turn model, with the ``description`` of its grid and the ``setup`` that it comes from.

    Its partition function is summed over the lattice. It equals :meth:`normalization` times `T_w z^\lambda`,
    as :func:`.prove_theorem` proves; see :doc:`/proofs`.

    EXAMPLES::

        sage: from sage_uturn import HallLittlewoodModel
        sage: M = HallLittlewoodModel('B2', [2, 1], 's2*s1', t='t')
        sage: M.partition_function() == M.formula()
        True
    """

    _fermionic: ClassVar[bool]
    _family: ClassVar[str]

    @classmethod
    def _of_setup(cls, setup: DeformedSetup) -> "DeformedModel":
        # The class of a model is a subclass that its category made.
        constructor = cls.__base__ if isinstance(cls, DynamicMetaclass) else cls
        return UniqueRepresentation.__classcall__(constructor, setup.description(setup.tables()), setup)

    @classmethod
    def _named(
        cls, cartan_type: CartanTypeLike, shape: ShapeLike, w: WeylLike, kind: str, values: dict[str, BoltzmannLike]
    ) -> "DeformedModel":
        cartan = parse_cartan(cartan_type, DEFORMED_TYPES)
        word = None if w is None else parse_word(cartan, w)
        setup = DeformedSetup.named(cls._fermionic, parse_shape(cartan, shape), word, one_of(KINDS, kind, "kind"))
        return cls._of_setup(setup).subs(values | {"t": values["q" if values["t"] is None else "t"]})

    @classmethod
    def general(
        cls,
        n: IntegerLike,
        shape: ShapeLike,
        w: WeylLike,
        kind: str = "atom",
        extended: bool = False,
        **values: BoltzmannLike,
    ) -> "DeformedModel":
        r"""
        Return the model of this family with the general U-turn `(p_0, p_1, p_2)`.

        Its `T_n` satisfies `T_n^2 + e T_n + p_0 p_2 = 0`, with `e = p_1` on the plain grid and `p_0 + p_2` on the
        extended one. :meth:`operator` applies it.

        INPUT:

        - ``n`` -- the rank
        - ``shape`` -- a partition `\lambda`; on the extended grid its last parts may be `-1`
        - ``w`` -- an element of the Weyl group of `B_n` or a reduced word, or ``None`` for the sum over all
        - ``kind`` -- ``'atom'`` or ``'character'``
        - ``extended`` -- whether the grid ends in the half column
        - ``values`` -- values for any of q, p0, p1, p2 and z1, ...; ``p`` takes a list of three

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: M = WhittakerModel.general(1, [1], 's1', q=0); M
            Whittaker atom model of rank 1 with the general U-turn on the plain grid, shape [1], w = s1, at q=0
            sage: M.partition_function()
            p0 + p2 + z1^-1*p1 + z1^-2*p2
            sage: M.subs(p=[1, 1, 0]).partition_function()
            1 + z1^-1
        """
        cartan, extended = cartan_of_rank(TypeC, n, "the rank n"), flag(extended, "extended")
        parts, word = read_parts(cartan.rank, shape, extended), None if w is None else parse_word(cartan, w)
        setup = DeformedSetup.general(cls._fermionic, parts, word, one_of(KINDS, kind, "kind"), extended)
        return cls._of_setup(setup).subs(values)

    def __init__(self, description: Description, setup: DeformedSetup) -> None:
        self._setup = setup
        super().__init__(description)

    def _with_description(self, description: ModelDescription) -> "DeformedModel":
        return UniqueRepresentation.__classcall__(self._constructor(), description, self._setup)

    def __reduce__(self) -> Reduced:
        s, values = self._setup, self._description.values.saved()
        if s.is_general:
            call = methodcaller("general", s.rank, s.parts, s.word, s.kind, s.case.extended, **values)
            return call, (self._constructor(),)
        arguments = str(s.shape.cartan), s.shape.plain(), s.word, s.kind
        return partial(self._constructor(), **{"t": "t", **values}), arguments

    def _repr_(self) -> str:
        s, grid = self._setup, "extended" if self.is_extended() else "plain"
        case = f"rank {s.rank} with the general U-turn on the {grid} grid" if s.is_general else f"type {s.shape.cartan}"
        w = "summed over all w" if s.word is None else f"w = {format_word(s.word)}"
        return f"{self._family} {s.kind} model of {case}, shape {s.shape}, {w}{self._at_values()}"

    def _column_numbers(self) -> range:
        return self._setup.columns

    def w(self, group: SageParent = None) -> WeylElement:
        r"""
        Return the Weyl group element of the left boundary, or ``None`` if the model sums over all.

        It lies in your own ``group`` if you give one.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C2', [1], [1, 2]).w()
            s1*s2
        """
        word = self._setup.word
        return None if word is None else element_of_word(self._setup.shape.cartan, word, group)

    def kind(self) -> str:
        r"""
        Return ``'atom'`` or ``'character'``.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C2', [1], []).kind()
            'atom'
        """
        return self._setup.kind

    def setup(self) -> tuple[DeformedSetup, Values]:
        r"""
        Return all that determines the model, and the values that were put in. It serves the package's other parts.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C2', [1], [1], t=2).setup()[1]
            t=2
        """
        return self._setup, self._description.values

    def is_extended(self) -> bool:
        r"""
        Return whether the grid ends in the half column, which has the number `-1`.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('B2', [1], []).is_extended(), WhittakerModel('C2', [1], []).is_extended()
            (False, True)
        """
        return self._setup.case.extended

    def with_general_u_turn(self) -> "DeformedModel":
        r"""
        Return the model of :meth:`general` with this grid and boundary, and no values put in.

        EXAMPLES::

            sage: from sage_uturn import HallLittlewoodModel
            sage: HallLittlewoodModel('C2', [2], 's1').with_general_u_turn()
            Hall-Littlewood atom model of rank 2 with the general U-turn on the extended grid, shape [1, -1], w = s1
        """
        s = self._setup
        return self.general(s.rank, s.parts, s.word, s.kind, s.case.extended)

    def _table_at_values(self, table: Unchecked) -> Unchecked:
        """The z of a table is its own, so only the other parameters get their values."""
        values = self._description.values.only(table.parameters())
        if clash := set(map(bare, values.variables())) & set(SPECTRAL):
            raise ValueError(f"a parameter of this model has the variable {min(clash)}, which a table uses for itself")
        return table.subs(values)

    def weight_tables(self) -> tuple[LMatrix, LMatrix, KMatrix]:
        r"""
        Return `\Gamma` and `\Delta` for a whole column, and the U-turn, at the model's values of the parameters.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C2', [1], []).weight_tables()[2]
            K-matrix (top, bottom)
              k1  0  0    (z^2 - q)/z^3
                 -u  u    (z^2*q - q^2)/z^2
              k2  u -u    (z^2 - q)/z^2
        """
        return tuple(map(self._table_at_values, self._setup.tables()[:3]))

    def half_column(self) -> tuple[LMatrix, LMatrix]:
        r"""
        Return `\Gamma` and `\Delta` for the half column.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C2', [1], []).half_column()[0].spin_sets()[1]
            Sets of the colours -1 < -2
        """
        if not self.is_extended():
            raise ValueError("this model is on the plain grid, which has no half column")
        return tuple(map(self._table_at_values, self._setup.tables()[3:]))

    def r_matrices(self, side: str = "left", at_values: bool = True) -> dict[str, RMatrix]:
        r"""
        Return the closed forms of ``gamma_gamma``, ``delta_delta``, ``delta_gamma`` and ``gamma_delta``.

        INPUT:

        - ``side`` -- ``'left'`` for those that pass the whole columns, or ``'right'`` for those that meet the
          U-turns. They differ only if there is a half column.
        - ``at_values`` -- whether to put in this model's values of the parameters

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel, check_reflection
            sage: M = WhittakerModel('C2', [1], [], t='t')
            sage: check_reflection(M.weight_tables()[2], **M.r_matrices('right'))
            Reflection equation holds, with the factor 1/z_i^2
              on 4 colours
        """
        past_half = one_of(("left", "right"), side, "side") == "right" and self.is_extended()
        found = deformed_r_matrices(self._setup.rank, self._fermionic, self._setup.kind, past_half)
        return {name: self._table_at_values(R) for name, R in found.items()} if flag(at_values, "at_values") else found

    def with_tables(self, **tables: Unchecked) -> VertexModel:
        r"""
        Return the plain :class:`.VertexModel` with this grid, boundary and values, but some of your own ``tables``.

        Their names are ``gamma``, ``delta``, ``u_turn``, ``half_gamma`` and ``half_delta``.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, WhittakerModel
            sage: K = KMatrix({'0 0': '1/z', 'u -u': 1, '-u u': 'q'}, 'q')
            sage: WhittakerModel('C1', [1], 's1').with_tables(u_turn=K).partition_function()
            -z1^-1*q + z1^-1 - z1^-3*q
        """
        if unknown := set(tables) - set(DeformedTables._fields):
            raise TypeError(f"unknown table {min(unknown)!r}; the names are {', '.join(DeformedTables._fields)}")
        own = {name: table for name, table in tables.items() if table is not None}
        for name, table in own.items():
            require_instance(KMatrix if name == "u_turn" else LMatrix, table)
            if name.startswith("half_"):
                self.half_column()  # It refuses the plain grid.
        description = self._setup.description(self._setup.tables()._replace(**own))
        return VertexModel(*description.arguments())._at(self._description.values)

    def partition_functions(self, progress: bool = False, **tables: Unchecked) -> dict[WeylElement, RingElement]:
        r"""
        Return the partition functions of all left boundaries, from one pass over the lattice.

        The keys are the Weyl group elements whose partition function is not zero, the shortest first.

        INPUT:

        - ``progress`` -- whether to show a progress bar
        - ``tables`` -- your own, as for :meth:`with_tables`

        EXAMPLES::

            sage: from sage_uturn import HallLittlewoodModel
            sage: M = HallLittlewoodModel('C1', [1], None)
            sage: for w, Z in M.partition_functions().items(): print(w, ':', Z)
            1 : -q + z1^-2
            s1 : -z1^-2*q + z1^-4
        """
        free = self._of_setup(self._setup._replace(word=None))._at(self._description.values)
        cartan = self._setup.shape.cartan
        sums = sum_free_left_side(free.with_tables(**tables) if tables else free, cartan, flag(progress, "progress"))
        return ByWeylElement(str(cartan), sums.items())

    def _right_side(self) -> RightSide:
        images = self._description.values.images(self.generic().variables())
        point = {name: move(image, self.weighed().field) for name, image in images.items()}
        return RightSide(self._setup, point, self._flat_ring())

    def normalization(self) -> RingElement:
        r"""
        Return the factor `N` in `Z = N\, T_w z^\lambda`, which is the same for all `w`.

        For fermions it is `z^\rho \prod (1 - q z_i^{-2})` with `\rho = (n - 1, \ldots, 0)`. For bosons it is
        `\prod (z_i^{-2} - q)`, over `z_1 \cdots z_n` if the shape is a partition of type B or C. The general atom
        model has a further factor `p_2` for each colour that enters in the half column.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel('C1', [2], 's1').normalization()
            1 - z1^-2*q
        """
        return self._right_side().normalization()

    def formula(self) -> RingElement:
        r"""
        Return `N\, T_w z^\lambda` from the operators, without looking at the lattice.

        For the sum over all `w` of an atom model of type B or C, it is `N` times the closed form of
        :func:`.casselman_shalika`, or of :func:`.hall_littlewood_polynomial` with ``monic=False``.

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: M = WhittakerModel('B2', [3/2, 1/2], None, q=2, t=3, x=[5, 7])
            sage: M.formula() == M.partition_function()
            True
        """
        return self._right_side().value()

    def formulas(self) -> dict[WeylElement, RingElement]:
        r"""
        Return the :meth:`formula` of every `w`, in the form of :meth:`partition_functions`.

        EXAMPLES::

            sage: from sage_uturn import HallLittlewoodModel
            sage: M = HallLittlewoodModel.general(2, [1, -1], None, extended=True)
            sage: M.formulas() == M.partition_functions()
            True
        """
        return ByWeylElement(
            str(self._setup.shape.cartan), ((w, f) for w, f in self._right_side().values() if not is_zero(f))
        )

    def operator(self, f: BoltzmannLike, w: WeylLike) -> RingElement:
        r"""
        Return `T_w f` for the operators of this family, kind and U-turn, at the model's values of the parameters.

        INPUT:

        - ``f``, ``w`` -- as for :func:`.demazure_whittaker_operator`

        EXAMPLES::

            sage: from sage_uturn import WhittakerModel
            sage: WhittakerModel.general(1, [], [], extended=True).operator(1, 's1')
            z1^-1*p1 + z1^-2*p2
        """
        s, values = self._setup, self._description.values.in_sage()
        word = parse_word(s.shape.cartan, w)
        parameters = {name: values.get(name, name) for name in s.operators(False).names}
        given, spin = read_operands(s.shape.cartan, f, parameters, None)
        return given.result(s.operators(False, spin, given.constants).apply(given.terms, word))
