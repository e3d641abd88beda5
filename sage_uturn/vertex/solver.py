r"""
The R-matrix solver

With every entry of `R` unknown, `RLL = LLR` is a linear system over the field of the weights. Its
kernel is the space of all R-matrices for the two rows.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from ..support.aliases import IntegerLike, Poly, Ring
from ..support.arguments import at_least, one_of, require_instance
from ..support.messages import counted
from ._defaults import numbered_spins
from ._kernel import Row, block_kernel, dense_kernel
from ._patterns import Key
from .diagram import Diagram, Spins
from .equations import _yang_baxter_diagram
from .l_matrix import LMatrix
from .r_matrix import RMatrix


class NoRMatrixError(ValueError):
    r"""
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


def _linear_system(first: LMatrix, second: LMatrix, spins: Spins, number: dict[Key, int]) -> tuple[Ring, list[Row]]:
    """Sum the two L-matrices on each side, leaving open the edges that the R-matrix would join."""
    tables = {"A": first, "B": second}
    before = _yang_baxter_diagram(tables, spins)
    after = Diagram(before._strands[::-1], tables, spins)
    pairs = list(product(range(spins.colors + 1), repeat=2))
    rows: dict[Key, Row] = defaultdict(dict)

    def summed(diagram: Diagram) -> dict[Key, Poly]:
        # Both orders of the two rows have the same denominator, so it can be dropped.
        diagram.columns()
        return diagram.polynomials(diagram.left + diagram.top + diagram.right + diagram.bottom, {})[0]

    for (x, y, *rest), value in summed(after).items():
        for a, b in pairs:
            rows[(a, b, *rest)][number[a, b, x, y]] = value
    for (b, a, c, x, y, f), value in summed(before).items():
        for d, e in pairs:
            row, unknown = rows[a, b, c, d, e, f], number[y, x, d, e]
            row[unknown] = row.get(unknown, 0) - value
            if not row[unknown]:
                del row[unknown]
    return before.field, [row for row in rows.values() if row]


def yang_baxter_kernel(
    first: LMatrix, second: LMatrix, colors: IntegerLike = 3, algorithm: str = "blocks", *, progress: bool = False
) -> list[RMatrix]:
    r"""
    Return a basis of all solutions `R` of the Yang--Baxter equation.

    INPUT:

    - ``first``, ``second`` -- the L-matrices of the strands with `z_i` and `z_j`
    - ``colors`` -- the number of colours; 1 is the uncoloured case
    - ``algorithm`` -- ``'blocks'`` splits the system into independent blocks; ``'dense'`` takes
      the kernel of one large matrix, as the paper's appendix does. Both give the same basis.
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
    require_instance(LMatrix, first, second)
    one_of(("blocks", "dense"), algorithm, "algorithm")
    spins = numbered_spins(at_least(1, colors, "colors"), [])
    unknowns = list(product(range(spins.colors + 1), repeat=4))
    field, rows = _linear_system(first, second, spins, {key: k for k, key in enumerate(unknowns)})
    if algorithm == "dense":
        basis = dense_kernel(field, rows, len(unknowns))
    else:
        basis = block_kernel(field, rows, len(unknowns), progress)
    parameters = field.variable_names()[2:]
    return [RMatrix({unknowns[k]: field(c) for k, c in v.items()}, parameters, spins.colors) for v in basis]


def _describe(kernel: list[RMatrix]) -> str:
    """The kernel in words, for an error."""
    if not kernel:
        return "the kernel is zero"
    supports = [list(R.entries()) for R in kernel]
    if any(len(support) > 1 for support in supports):
        return f"the kernel has dimension {len(kernel)}, with solutions of up to {max(map(len, supports))} entries"
    singles = ", ".join(str(support[0]) for support in supports[:3]) + (", ..." if len(kernel) > 3 else "")
    return f"the kernel has dimension {len(kernel)} and is spanned by single entries: {singles}"


def solve_r_matrix(
    first: LMatrix, second: LMatrix, colors: IntegerLike = 3, algorithm: str = "blocks", *, progress: bool = False
) -> RMatrix:
    r"""
    Return the R-matrix of two L-matrices, or raise :class:`NoRMatrixError`.

    The solution must be unique up to a scalar, and its all-empty entry must not vanish, as the
    train argument needs it.

    INPUT:

    - ``first``, ``second`` -- the L-matrices of the strands with `z_i` and `z_j`
    - ``colors`` -- the number of colours; 1 is the uncoloured case
    - ``algorithm`` -- ``'blocks'`` or ``'dense'``, as for :func:`yang_baxter_kernel`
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
    """
    kernel = yang_baxter_kernel(first, second, colors, algorithm, progress=progress)
    if not any(R[0, 0, 0, 0] for R in kernel):
        problem = "no R-matrix has a non-zero all-empty entry"
    elif len(kernel) > 1:
        problem = "there are several independent R-matrices, and yang_baxter_kernel lists them"
    else:
        return kernel[0]
    message = f"on {counted(colors, 'colour')} {problem}; {_describe(kernel)}"
    if colors > 1 and all(len(set(key) - {0}) < 2 for table in (first, second) for key in table.entries(2)):
        message += "; no vertex of these tables has two colours, so for an uncoloured model pass colors=1"
    raise NoRMatrixError(message, kernel)
