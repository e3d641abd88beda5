r"""
Identities of row operators, for every width

See :doc:`/proofs` for the method and its argument.
"""

from collections.abc import Sequence
from itertools import count

from sage.modules.free_module_element import vector
from sage.structure.element import get_coercion_model

from ..algebra import Automaton, relations_of
from ..algebra.fields import Names, bare, names_in
from ..algebra.values import parameter_names, require_known
from ..diagrams import ColumnReader, Stacks, read_form, variables_in
from ..diagrams.operators.row_operator import RowOperator, RowOperatorAlgebra
from ..diagrams.parts import Column
from ..drawing import Text
from ..equations import Undecided, said
from ..equations.every.proof import Proof
from ..support.aliases import Unchecked
from ..support.arguments import flag, sequence
from ..support.messages import listed
from ._closure import ByClosure
from .counterexample import Counterexample

_LONGEST_SHOWN = 300  # A longer equation is named by its numbers of terms.


def _in_one_algebra(given: Sequence[Unchecked], spins: Unchecked) -> list[RowOperator]:
    """Some operators and scalars, on fixed spins."""
    operators = [X for X in given if isinstance(X, RowOperator)]
    if not operators:
        raise TypeError("expected row operators, such as those of row_operators(row)")
    parents = dict.fromkeys(X.parent() for X in operators)
    try:
        common = get_coercion_model().common_parent(*parents)
    except TypeError:
        raise ValueError(f"the operators have different spins: {listed([str(P.spins()) for P in parents])}") from None
    # All the ends together decide the default number of colours.
    together = common([(1, word) for X in operators for _, word in X.terms()])
    return list(map(together.with_spins(spins).parent(), given))


def _read_varying(varying: Unchecked, operators: Sequence[RowOperator]) -> Names:
    names = tuple(dict.fromkeys(map(bare, parameter_names(varying))))
    require_known(names, (name for X in operators for name in variables_in(X.words())), "the identity")
    in_scalars = {bare(name) for X in operators for c in X.words().values() for name in names_in(c.value)}
    if clash := in_scalars & set(names):
        raise ValueError(f"{min(clash)} is in a coefficient or a U-turn, so it cannot vary from column to column")
    return names


def _reader(operators: Sequence[RowOperator], top: Unchecked, bottom: Unchecked, varying: Names) -> ColumnReader:
    vertical = operators[0].parent().spins()
    forms = read_form(top, vertical, "top"), read_form(bottom, vertical, "bottom")
    if forms[0].spins(vertical) is None:
        raise Undecided(said("There are infinitely many spins. Give the top finitely many, as in {}.", "top=range(3)"))
    stacks = Stacks([X.words() for X in operators], vertical)
    return ColumnReader(stacks, *forms, tuple(name for name in stacks.field.variable_names() if bare(name) in varying))


def _own_name(name: str, column: int, known: set[str]) -> str:
    """That of a parameter in one column, such as y2, with underscores if such names are taken."""
    stems = (name + "_" * k for k in count())
    return next(stem for stem in stems if not any(other.removeprefix(stem).isdigit() for other in known)) + str(column)


class _Identity(ByClosure):
    """That two sums of ``terms`` on some ``spins`` agree on a ``top`` and a ``bottom``, with some names ``varying``."""

    method = "identity"

    def __init__(
        self, terms: Sequence[Unchecked], spins: Unchecked, top: Unchecked, bottom: Unchecked, varying: Names
    ) -> None:
        super().__init__(list(terms), spins, top, bottom, varying)
        self._sides = [RowOperatorAlgebra(spins)(side) for side in terms]
        self._spins, self._top, self._bottom, self._varying = spins, top, bottom, varying
        self._difference = self._sides[0] - self._sides[1]

    def statement(self) -> Text:
        """Return what is asserted."""
        latex, plain = self._sides[0].equation_with(self._sides[1])
        equation = Text(f"${latex}$", plain)
        if len(plain) > _LONGEST_SHOWN:
            equation = said(
                "the two operators, of {} and {} terms, agree", *(len(side.terms()) for side in self._sides)
            )
        forms = {
            side: read_form(form, self._spins, side) for side, form in (("top", self._top), ("bottom", self._bottom))
        }
        conditions = [f"the {side} is {form.text}" for side, form in forms.items() if form.text]
        if self._varying:
            conditions.append(f"each column has its own {listed(self._varying)}")
        spins, where = str(self._spins), f", where {listed(conditions)}" if conditions else ""
        return said("For every width, {}, on the {}{}.", equation, spins[0].lower() + spins[1:], where)

    def reader(self) -> ColumnReader:
        """Return what reads the columns of the difference."""
        return _reader([self._difference], self._top, self._bottom, _read_varying(self._varying, self._sides))

    def counterexample(self, word: Sequence[Unchecked], claim: int) -> Counterexample:
        """Return the boundary of a ``word``, where the one ``claim`` fails."""
        top, bottom = [column.top for column in word], [column.bottom for column in word]
        known = set(map(bare, variables_in(self._difference.words())))
        varying = [name for name in self._varying if name in known]
        columns = [Column(**{name: _own_name(name, j, known) for name in varying}) for j in range(1, len(word) + 1)]
        difference = self._difference.element(top, bottom, columns)
        return Counterexample(self._difference, top, bottom, difference, columns if varying else None)


def prove_identity(
    X: Unchecked,
    Y: Unchecked,
    top: Unchecked = None,
    bottom: Unchecked = None,
    varying: Unchecked = (),
    spins: Unchecked = None,
    progress: bool = False,
) -> Proof:
    r"""
    Prove that two operators have the same matrix at every width from 1, or find a shortest counterexample.

    INPUT:

    - ``X``, ``Y`` -- two :class:`.RowOperator`; one may be a scalar
    - ``top``, ``bottom`` -- which boundaries count; by default all. Each is one of:

      - a spin, which every column has, such as 0 for the empty boundary
      - a set or a range of spins
      - a text such as ``'0* 1 [0 2]* .'``, read from the left. A star repeats any number of times, brackets are a
        choice, and a dot is any spin.

    - ``varying`` -- the parameters that have their own value in each column
    - ``spins`` -- as for :meth:`.RowOperator.with_spins`. The proof says nothing about more colours.
    - ``progress`` -- whether to show the dimension of the span as it grows

    OUTPUT:

    A :class:`.Proof`. It is undecided if the top may have infinitely many spins.

    EXAMPLES:

    Transfer matrices commute, whatever the parameters of the columns::

        sage: from sage_uturn import Row, lattice_models, periodic_operator, prove_identity
        sage: S = lattice_models.DomainWall.tables()[0]
        sage: X, Y = (periodic_operator(Row(S, z=z), twist='k') for z in 'uv')
        sage: prove_identity(X * Y, Y * X, varying='y')
        Proved: For every width, A(u)*A(v) + k*A(u)*D(v) + k*D(u)*A(v) + k^2*D(u)*D(v) = A(v)*A(u) + k*A(v)*D(u) +
              k*D(v)*A(u) + k^2*D(v)*D(u), on the spins 0 < 1, where each column has its own y.
        Computed:
           1. The columns act on 32 states. A space of dimension 16 has every last column, and is stable under every
              column.
           2. The difference of the two sides vanishes on that space.
        By the written argument:
           3. By induction on the width, that space has the vector of every boundary.
        sage: prove_identity(X * Y, Y * X, varying='a').status
        'refuted'
    """
    sides = _in_one_algebra([X, Y], spins)
    vertical = sides[0].parent().spins()
    top, bottom = (read_form(form, vertical, side).plain for form, side in ((top, "top"), (bottom, "bottom")))
    identity = _Identity([side.terms() for side in sides], vertical, top, bottom, _read_varying(varying, sides))
    return Proof(*identity.outcome(flag(progress, "progress")))


def find_relations(
    operators: Unchecked,
    top: Unchecked = None,
    bottom: Unchecked = None,
    varying: Unchecked = (),
    spins: Unchecked = None,
    progress: bool = False,
) -> list[Unchecked]:
    r"""
    Return a basis of all linear relations among some operators that hold at every width. No R-matrix is used.

    INPUT:

    - ``operators`` -- a list of :class:`.RowOperator`, and perhaps scalars
    - ``top``, ``bottom``, ``varying``, ``spins``, ``progress`` -- as for :func:`prove_identity`

    OUTPUT:

    A list of vectors in echelon form, each with a coefficient for each operator, and scaled to coprime polynomials.
    These are the relations at generic parameters; at special values there may be more.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row, find_relations, row_operators
        sage: L = LMatrix({'0000': 1, '1111': 'z', '0101': 't', '1010': 'z', '0110': 1, '1001': '(1+t)*z'}, 't')
        sage: (A1, B1, _, _), (A2, B2, _, _) = (row_operators(Row(L, z=z)) for z in 'xy')
        sage: products = [B1 * A2, A2 * B1, B2 * A1]
        sage: (relation,) = find_relations(products)
        sage: sum(c * X for c, X in zip(relation, products))
        -(t*x + y)*B(x)*A(y) + (x - y)*A(y)*B(x) + (t*y + y)*B(y)*A(x)
    """
    operators = _in_one_algebra(sequence(operators, "the operators"), spins)
    try:
        automaton = Automaton(_reader(operators, top, bottom, _read_varying(varying, operators)))
    except Undecided:
        raise ValueError("there are infinitely many spins; give the top finitely many, as in top=range(3)") from None
    found = relations_of(automaton, flag(progress, "progress"))
    return [vector(automaton.field, [relation.get(k, 0) for k in range(len(operators))]) for relation in found]
