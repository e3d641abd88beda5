r"""
The R-matrix solver

With every entry of `R` unknown, `RLL = LLR` is a linear system over the field of the weights. Its
kernel is the space of all R-matrices for the two rows.
"""

from collections.abc import Iterable
from functools import partial

from ..algebra import coefficients_in, nonzero_polynomials, ring_with_primes, solvable_where, with_ideals
from ..algebra.fields import bare
from ..diagrams import EdgeSpins
from ..support.aliases import IntegerLike, SageIdeal, Unchecked
from ..support.arguments import one_of, require_instance
from ..support.signatures import with_keywords
from ..vertex import USUAL_COLORS, Colors, has_one_color
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.spins import OrderedSpins
from ._crossings import crossing_kernel, crossing_poles, crossing_system
from ._defaults import coverage_of, plain_spins
from ._strands import Strands, read_carried


class NoRMatrixError(ValueError):
    r"""
    ``NoRMatrixError(message, kernel=())``

    There is no single R-matrix to return. The ``message`` says why, and ``kernel`` is a basis of all solutions.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, solve_r_matrix
        sage: solve_r_matrix(LMatrix.gamma(), LMatrix.delta(), colors=2)
        Traceback (most recent call last):
        ...
        NoRMatrixError: on 2 colours no R-matrix has a non-zero all-empty entry; the kernel has dimension 1 and
        is spanned by single entries: (1, 2, 1, 2)
    """

    def __init__(self, message: str, kernel: Iterable[RMatrix] = ()) -> None:
        super().__init__(message)
        self.kernel = list(kernel)


@with_keywords
def yang_baxter_kernel(
    first: LMatrix,
    second: LMatrix,
    colors: IntegerLike = None,
    algorithm: str = "blocks",
    carried: Unchecked = (),
    paths: IntegerLike = None,
    *,
    progress: bool = False,
) -> list[RMatrix]:
    r"""
    Return a basis of all solutions `R` of the Yang--Baxter equation.

    INPUT:

    - ``first``, ``second`` -- the L-matrices of the strands with `z_i` and `z_j`
    - ``colors`` -- the number of colours; 1 is the uncoloured case. By default it is 3, unless the tables have
      fewer, or spins of their own.
    - ``algorithm`` -- ``'blocks'`` splits the system into independent blocks; ``'dense'`` takes
      the kernel of one large matrix, as the paper's appendix does. Both give the same basis.
    - ``carried`` -- names of the parameters that differ between the two strands, as `z` does. In the
      R-matrix, ``t`` becomes ``t_i`` and ``t_j``.
    - ``paths`` -- the most paths on an outer vertical edge, where these can have several; 3 by default if they
      have no bound of their own. The inner edge is not bounded.
    - ``progress`` -- whether to show a progress bar

    The basis is in echelon form for the lexicographic order of the spins. Each solution is scaled
    to coprime polynomials over the integers, with a positive leading coefficient in its last entry.

    EXAMPLES::

        sage: from sage_uturn import LMatrix, yang_baxter_kernel
        sage: yang_baxter_kernel(LMatrix.gamma(), LMatrix.delta(), colors=2)
        [R-matrix (sw, nw, ne, se) on 2 colours
            l H l H   1]
        sage: len(yang_baxter_kernel(LMatrix.gamma(), LMatrix.delta(), colors=3))
        9
    """
    return _kernel(first, second, _spins_for(first, second, colors, paths), algorithm, carried, progress)


def _spins_for(first: LMatrix, second: LMatrix, colors: IntegerLike, paths: IntegerLike) -> EdgeSpins:
    require_instance(LMatrix, first, second)
    if colors is None and not first.spin_sets() and not second.spin_sets():
        colors = min(USUAL_COLORS, *(table.rule().colors or USUAL_COLORS for table in (first, second)))
    return plain_spins(colors, [first, second], paths)


def _kernel(
    first: LMatrix, second: LMatrix, spins: EdgeSpins, algorithm: str, carried: Unchecked, progress: bool
) -> list[RMatrix]:
    """The solutions as tables: on numbered colours if that is what the horizontal spins are."""
    algorithm = one_of(("blocks", "dense"), algorithm, "algorithm")
    tables = {"A": first, "B": second}
    strands = Strands(spins, tables.values(), read_carried(carried, tables.values()))
    basis = crossing_kernel(strands("A", "i"), strands("B", "j"), [(tables, spins)], algorithm, progress)
    labels, parameters = spins.horizontal, strands.field.variable_names()[2:]
    if isinstance(labels, Colors) or labels == OrderedSpins(range(labels.cardinality())):
        return [RMatrix(entries, parameters, spins.colors()) for entries in basis]
    return [RMatrix(entries, parameters, spins=labels) for entries in basis]


def _describe(kernel: list[RMatrix]) -> str:
    """The kernel in words, for an error."""
    if not kernel:
        return "the kernel is zero"
    supports = [list(R.entries()) for R in kernel]
    if any(len(support) > 1 for support in supports):
        return f"the kernel has dimension {len(kernel)}, with solutions of up to {max(map(len, supports))} entries"
    singles = ", ".join(str(support[0]) for support in supports[:3]) + (", ..." if len(kernel) > 3 else "")
    return f"the kernel has dimension {len(kernel)} and is spanned by single entries: {singles}"


@with_keywords
def solve_r_matrix(
    first: LMatrix,
    second: LMatrix,
    colors: IntegerLike = None,
    algorithm: str = "blocks",
    carried: Unchecked = (),
    paths: IntegerLike = None,
    *,
    progress: bool = False,
) -> RMatrix:
    r"""
    Return the R-matrix of two L-matrices, or raise :class:`NoRMatrixError`.

    The solution must be unique up to a scalar, and its all-empty entry must not vanish, as the
    train argument needs it.

    INPUT:

    - ``first``, ``second`` -- the L-matrices of the strands with `z_i` and `z_j`
    - ``colors``, ``algorithm``, ``carried``, ``paths`` -- as for :func:`yang_baxter_kernel`; for an uncoloured
      model pass ``colors=1``
    - ``progress`` -- whether to show a progress bar

    EXAMPLES::

        sage: from sage_uturn import LMatrix, solve_r_matrix
        sage: solve_r_matrix(LMatrix.delta(), LMatrix.gamma())
        R-matrix (sw, nw, ne, se) on 3 colours
           0 0 0 0   z_i - z_j
           0 0 d d   z_i
           0 d 0 d   z_j
           d 0 d 0   z_j
           d d 0 0   z_j
           d d d d   z_j
           l l H H   z_j
           l H l H   z_j
        sage: solve_r_matrix(LMatrix.gamma(), LMatrix.delta(), colors=1)[0, 0, 0, 0]
        -z_i

    The t-bosons have any number of paths on a vertical edge::

        sage: from sage_uturn import Occupations
        sage: weights = {'0 m 0 m': 1, '1 m 1 m': 'z', '0 m 1 m-1': '1 - t^m', '1 m 0 m+1': 'z'}
        sage: L = LMatrix(weights, 't', vertical=Occupations())
        sage: solve_r_matrix(L, L)
        R-matrix (sw, nw, ne, se) on 1 colour
           0 0 0 0   z_j*t - z_i
           0 1 0 1   -z_i*t + z_j*t
           0 1 1 0   z_j*t - z_j
           1 0 0 1   z_i*t - z_i
           1 0 1 0   -z_i + z_j
           1 1 1 1   z_j*t - z_i
    """
    spins = _spins_for(first, second, colors, paths)
    return _only_solution(first, second, spins, _kernel(first, second, spins, algorithm, carried, progress))


def r_matrix_conditions(
    first: LMatrix,
    second: LMatrix,
    colors: IntegerLike = None,
    carried: Unchecked = (),
    paths: IntegerLike = None,
    nonzero: Unchecked = (),
    progress: bool | None = None,
) -> SageIdeal:
    r"""
    Return the ideal of the values of the parameters at which two L-matrices have an R-matrix.

    As for :func:`solve_r_matrix`, its all-empty entry must not be zero, but it need not be unique.

    INPUT:

    - ``first``, ``second``, ``colors``, ``carried``, ``paths`` -- as for :func:`solve_r_matrix`, but tables
      without a vertex of two colours are by default taken on one
    - ``nonzero`` -- parameters, or polynomials in them, that are taken not to vanish; ``True`` is all parameters
    - ``progress`` -- whether to show the steps; by default they are shown after five seconds

    OUTPUT:

    A radical ideal, with a Gröbner basis as its generators. There is an R-matrix, for generic `z_i` and `z_j`, at the
    generic point of each of its components, and at no point outside them. Values at which a weight has a pole do not
    count. If there is no parameter, the ideal lies in the ring of `z_i` and `z_j`, and is zero or the unit ideal.

    The work can be interrupted, and is refused when it has taken ``limits.seconds``.

    EXAMPLES:

    These weights have an R-matrix just when they are free fermions::

        sage: from sage_uturn import LMatrix, r_matrix_conditions
        sage: weights = {'0000': 1, '1111': 'z', '0101': 'b', '1010': 'z^2', '0110': 1, '1001': 'c*z + d*z^2'}
        sage: L = LMatrix(weights, 'b, c, d')
        sage: r_matrix_conditions(L, L).gens()
        [b - d, c - 1]

    Baxter's condition on two rows of any non-zero weights. Both invariants must agree::

        sage: names = 'a1 a2 b1 b2 c1 c2'.split()
        sage: L = LMatrix(dict(zip('0000 1111 0101 1010 0110 1001'.split(), names)), names)
        sage: ideal = r_matrix_conditions(L, L, carried=names, nonzero=True)
        sage: def invariants(end):
        ....:     a1, a2, b1, b2, c1, c2 = (ideal.ring()(name + end) for name in names)
        ....:     return [(a1*a2 + b1*b2 - c1*c2)/product for product in (a1*b1, a2*b2)]
        sage: [(x - y).numerator() in ideal for x, y in zip(invariants('_i'), invariants('_j'))]
        [True, True]
    """
    spins, tables = _spins_for(first, second, colors, paths), {"A": first, "B": second}
    if colors is None and _seem_uncolored(first, second, spins):
        spins = EdgeSpins(Colors(1))
    strands = Strands(spins, tables.values(), read_carried(carried, tables.values()))
    field, both = strands.field, (strands("A", "i"), strands("B", "j"))
    ring = ring_with_primes(field.base_ring(), field.variable_names()[2:] or field.variable_names())
    excluded = [[f] for f in nonzero_polynomials(nonzero, ring)]
    if field.ngens() == 2:
        return ring.ideal(0 if _has_all_empty(_kernel(first, second, spins, "blocks", carried, False), spins) else 1)
    rows, unknowns = crossing_system(*both, [(tables, spins)])
    excluded += [coefficients_in([pole], ring) for pole in crossing_poles(*both, (tables, spins))]
    empty = unknowns.index((spins.horizontal.empty,) * 4)
    basis = with_ideals(partial(solvable_where, rows, empty, field.ring(), ring, excluded), "the conditions", progress)
    return ring.ideal(basis)


def _seem_uncolored(first: LMatrix, second: LMatrix, spins: EdgeSpins) -> bool:
    return isinstance(spins.horizontal, Colors) and spins.colors() > 1 and has_one_color([first, second])


def _has_all_empty(kernel: list[RMatrix], spins: EdgeSpins) -> bool:
    return any(R[(spins.horizontal.empty,) * 4] for R in kernel)


def _only_solution(first: LMatrix, second: LMatrix, spins: EdgeSpins, kernel: list[RMatrix]) -> RMatrix:
    """The one R-matrix that spans the kernel, if its all-empty entry is not zero; else a NoRMatrixError."""
    if not _has_all_empty(kernel, spins):
        problem = "no R-matrix has a non-zero all-empty entry"
    elif len(kernel) > 1:
        problem = "there are several independent R-matrices, and yang_baxter_kernel lists them"
    else:
        return kernel[0]
    message = f"{coverage_of(spins)} {problem}; {_describe(kernel)}"
    if _seem_uncolored(first, second, spins):
        message += "; no vertex of these tables has two colours, so for an uncoloured model pass colors=1"
    elif not _has_all_empty(kernel, spins) and first.parameters() + second.parameters():
        message += "; r_matrix_conditions gives the values of the parameters at which there is one"
    raise NoRMatrixError(message, kernel)


def _solved(first: LMatrix, second: LMatrix, spins: EdgeSpins, carried: Unchecked) -> RMatrix:
    """The R-matrix for a check that was given L-matrices."""
    spins = EdgeSpins(Colors(spins.colors())) if isinstance(spins.horizontal, Colors) else spins
    own = [name for name in carried if name in map(bare, first.parameters() + second.parameters())]
    return _only_solution(first, second, spins, _kernel(first, second, spins, "blocks", own, False))
