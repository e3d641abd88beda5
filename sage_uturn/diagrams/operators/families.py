r"""
Monodromy and transfer matrices

Each of these is a sum of products of :class:`.RowOperator`.
"""

from collections.abc import Sequence

from ...algebra import Weight, read_weight
from ...support.aliases import Key, Unchecked
from ...vertex import TableOnSpins, listed_on
from ...vertex.k_matrix import KMatrix
from ...vertex.spins import SpinSet
from .._ends import entries_of
from ..parts import Row, UTurn
from ._spins import assumed_spins, own_spins
from ._words import horizontal_spins, read_row
from .row_operator import RowOperator, RowOperatorAlgebra


def _fixed_spins(rows: Sequence[Row], spins: Unchecked, named: Sequence[Unchecked] = ()) -> SpinSet:
    return own_spins(rows, spins, named) or assumed_spins(named)


def _weights_of(turn: UTurn | KMatrix, sets: Sequence[SpinSet]) -> dict[Key, Weight]:
    """The entries of a table with two legs, at its values."""
    turn = UTurn(turn) if isinstance(turn, KMatrix) else turn
    if turn.table().sees():
        raise ValueError("this U-turn sees the last column, so it joins no row operators; use a VertexModel")
    table = TableOnSpins(listed_on(turn.table(), sets), sets)
    values = turn.given.with_roots(table.names)
    return {key: values.put_in(Weight(value)) for key, value in table.with_top(None).items()}


def row_operators(row: Unchecked, spins: Unchecked = None) -> tuple[RowOperator, ...]:
    r"""
    Return all the operators `T_{lr}` of a row, in lexicographic order. With two spins they are `A, B, C, D`.

    INPUT:

    - ``row``, ``spins`` -- as for :class:`.RowOperator`. A table for any number of colours is by default taken on one,
      with a warning.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, Row, row_operators
        sage: row_operators(Row(LMatrix.gamma(), z='x'), spins=1)
        (A(x), B(x), C(x), D(x))
        sage: row_operators(LMatrix.gamma(), spins=2)[:4]
        (T[0,0](z), T[0,1](z), T[0,2](z), T[1,0](z))
    """
    row = read_row(row)
    vertical = _fixed_spins([row], spins)
    ends = list(horizontal_spins(row, vertical))
    return tuple(RowOperatorAlgebra(vertical)([(1, [(row, left, right)])]) for left in ends for right in ends)


def periodic_operator(row: Unchecked, twist: Unchecked = None, spins: Unchecked = None) -> RowOperator:
    r"""
    Return the transfer matrix `\sum_{l,r} T_{lr} K(r, l)` of a row whose right end is joined to its left.

    INPUT:

    - ``row``, ``spins`` -- as for :func:`row_operators`
    - ``twist`` -- the weights `K` on that seam, by default the identity: a :class:`.KMatrix`, a :class:`.UTurn` that
      gives it values, or a list with the weight of each spin. One weight `\kappa` is a factor for each path.

    EXAMPLES::

        sage: from sage_uturn import Row, lattice_models, periodic_operator
        sage: S = lattice_models.DomainWall.tables()[0]
        sage: T1, T2 = (periodic_operator(Row(S, z=z), twist='k') for z in 'xw')
        sage: T1
        A(x) + k*D(x)
        sage: T1 * T2 == T2 * T1
        True
    """
    row = read_row(row)
    vertical = _fixed_spins([row], spins)
    across = horizontal_spins(row, vertical)
    if isinstance(twist, (KMatrix, UTurn)):
        weights = _weights_of(twist, (across, across))
    elif isinstance(twist, (list, tuple)):
        if len(twist) != across.cardinality():
            raise ValueError(f"the twist needs a weight for each of the {str(across).lower()}, but has {len(twist)}")
        weights = {(spin, spin): read_weight(c) for spin, c in zip(across, twist, strict=True)}
    else:
        weights = {(s, s): read_weight(1 if twist is None else twist) ** len(across.paths(s)) for s in across}
    return RowOperatorAlgebra(vertical)([(c, [(row, left, right)]) for (right, left), c in weights.items()])


def double_row_operator(
    upper: Unchecked, lower: Unchecked, left: Unchecked, right: Unchecked, spins: Unchecked = None
) -> RowOperator:
    r"""
    Return the operator of two rows, with a U-turn on one side or on both.

    INPUT:

    - ``upper``, ``lower`` -- the rows, as for :class:`.RowOperator`
    - ``left``, ``right`` -- each a :class:`.UTurn` or a :class:`.KMatrix`, which lists the upper spin first; or the
      spins of the upper and the lower end
    - ``spins`` -- as for :func:`row_operators`. Barred colours are given as ``[0, -1, -2, 2, 1]``.

    EXAMPLES:

    One pair of rows of symplectic ice::

        sage: from sage_uturn import Row, UTurn, double_row_operator, lattice_models
        sage: gamma, delta, K = lattice_models.SymplecticIce.tables()
        sage: E = double_row_operator(Row(gamma, z='x'), Row(delta, z='1/x'), (0, 1), UTurn(K, z='x')); E
        (beta*x + 1)/x^2*A(x)*C'(1/x) + (-beta*t + x)/x*B(x)*D'(1/x)
        sage: E.element('10', '00').factor()
        (x^-3) * (x^2 + t) * (beta*x + x^2 + 1)
    """
    rows = read_row(upper), read_row(lower)
    given = [end if isinstance(end, (KMatrix, UTurn)) else entries_of(end, "side") for end in (left, right)]
    vertical = _fixed_spins(rows, spins, [spin for end in given if isinstance(end, list) for spin in end])
    sets = [horizontal_spins(row, vertical) for row in rows]

    def weights(end: Unchecked) -> dict[Key, Weight]:
        if not isinstance(end, list):
            return _weights_of(end, sets)
        if len(end) != 2:
            raise ValueError(f"a side of a double row is a U-turn or two spins, not {end}")
        return {tuple(end): read_weight(1)}

    lefts, rights = map(weights, given)
    terms = [(lefts[a] * rights[b], list(zip(rows, a, b, strict=True))) for a in lefts for b in rights]
    return RowOperatorAlgebra(vertical)(terms)
