r"""
The K-matrix solver

With the coefficients of `K` unknown, the reflection equation is a system of quadratic equations. The minimal primes of
its ideal are the families of solutions.
"""

from ..algebra.fields import Names
from ..roots.demazure import KINDS
from ..support.aliases import IntegerLike, RationalFunction, Unchecked
from ..support.arguments import one_of
from ..support.messages import listed
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.table import WeightTable
from ._ansatz import Ansatz, System, sides_of, without_factor
from ._cases import all_cases
from ._comparison import Side
from ._reflection import Reflection, TextbookReflection, require_alone
from .families import KMatrixFamily, KMatrixSolutions


def solve_k_matrix(
    entries: Unchecked,
    powers: Unchecked,
    kind: str = "atom",
    rank: IntegerLike = None,
    colored: bool | None = None,
    gamma: LMatrix | None = None,
    delta: LMatrix | None = None,
    carried: Unchecked = (),
    R: RMatrix | None = None,
    progress: bool | None = None,
    **r_matrices: RMatrix,
) -> KMatrixSolutions:
    r"""
    Return the families of K-matrices of a given form that satisfy the equation of :func:`.check_reflection`.

    The factor `\alpha` is unknown too. Every solution of this form, with coefficients in any extension of the field
    of the tables, is a function of `z` times a member of one of the families. Families may overlap.

    INPUT:

    - ``entries`` -- the keys of the entries that may be non-zero, such as ``['0 0', 'u u']``
    - ``powers`` -- the consecutive powers of `z` that they may have, such as ``range(-3, 1)``. If parameters are
      ``carried``, it may be a dictionary with their powers too; one that is left out does not occur.
    - ``kind`` -- ``'atom'`` or ``'character'``: which of the paper's R-matrices stand for those that are not given
    - ``gamma``, ``delta`` -- the L-matrices of the two kinds of rows, from which the R-matrices are then solved
    - ``r_matrices`` -- your own ``gamma_gamma``, ``delta_delta`` and ``delta_gamma``
    - ``rank``, ``colored``, ``carried`` -- as for :func:`.check_reflection`
    - ``R`` -- one R-matrix, for the equation of the textbooks, which has no factor. The keys are then its spins.
    - ``progress`` -- whether to show the steps; by default they are shown after five seconds

    OUTPUT:

    A :class:`.KMatrixSolutions`, which says what it does not cover. A parameter of the tables that is not carried is
    taken to be generic, and the coefficients may depend on it.

    ALGORITHM:

    A boundary at which both sides are one product of two entries gives `\alpha`, unless one of these is zero. In each
    such case Sage finds the minimal primes of the equations. With `N` coefficients, `p` powers listed
    and `s` generic parameters, both `N^3` and `N (p + 3s)^4` must be within ``limits.unknowns``. That is a rule of
    thumb, so the work is also refused when it has taken ``limits.seconds``. It can be interrupted.

    EXAMPLES:

    The two families of the paper's atom model::

        sage: from sage_uturn import lattice_models, solve_k_matrix
        sage: solve_k_matrix(['0 0', 'u -u', '-u u', 'u u', '-u -u'], range(-3, 1))
        2 families of solutions of the reflection equation, up to a common factor
          with the entries (0 0), (u -u), (-u u), (u u) and (-u -u), and the powers z^-3 to z^0
          on 2 colours and their bars, with the paper's gamma_gamma, delta_delta and delta_gamma, for the atom model
        1. Family of K-matrices with the parameters c1, c2, c3, c4 and c5, where c1*c3 + c4*c5 = 0
          k1   0  0    (z^2*c1 + z*c2 + c3)/z^3
          k3  -u -u    (z*c2 + c3)/z
              -u  u    c5
          k2   u -u    c4
          k3′  u  u    c3/z
        2. Family of K-matrices with the parameters c1 and c2
          k1   0  0    (z*c1 + c2)/z^2
          k3  -u -u    c2
          k3′  u  u    c2
        Not covered: other entries or powers, more colours, U-turns that see their foot and K-matrices for which both
        sides are zero

    The U-turn of symplectic ice::

        sage: gamma, delta, _ = lattice_models.SymplecticIce.tables()
        sage: powers = {'z': range(-2, 1), 't': range(2)}
        sage: solve_k_matrix(['0 0', '1 1'], powers, gamma=gamma, delta=delta, carried='t').families
        [Family of K-matrices with the parameters c1 and c2
           k1   0  0    (z*c1 + c2)/z^2
           k3′  u  u    (z*c2 - c1*t)/z]

    The general solution for the six-vertex R-matrix::

        sage: from sage_uturn import RMatrix
        sage: a, b, c = 'q*z - 1/(q*z)', 'z - 1/z', 'q - 1/q'
        sage: R = RMatrix({'0000': a, '1111': a, '0101': b, '1010': b, '0110': c, '1001': c}, 'q')
        sage: solve_k_matrix(['0 0', '0 1', '1 0', '1 1'], range(-2, 3), R=R)[0]
        Family of K-matrices with the parameters c1, c2, c3 and c4
          k1   0  0    (z^2*c1 + c2)/z
               0  1    (z^4*c3 - c3)/z^2
               1  0    (z^4*c4 - c4)/z^2
          k3′  1  1    (z^2*c2 + c1)/z
    """
    kind = one_of(KINDS, kind, "kind")
    tables = [table for table in (gamma, delta, R, *r_matrices.values()) if isinstance(table, WeightTable)]
    ansatz = Ansatz(entries, powers, tables, "['0 0', 'u u']")
    options: dict[str, Unchecked] = {
        "spins": next((table.spin_sets()[0] for table in tables if table.spin_sets()), None)
    }
    if R is None:
        K = KMatrix(ansatz.weights(), ansatz.names, **options)
        equation = Reflection(K, rank, colored, gamma, delta, carried, r_matrices)
        carried = equation.carried
        ansatz.require_carried(carried)
        first, second, coverage = equation.diagrams(K, kind, also_carried=ansatz.names)
        left, right = Side(first, first.left), Side(second, second.left)
        if equation.depends_on_kind():
            coverage = coverage._replace(kind=kind).noting(f"for the {kind} model")
    else:
        require_alone(colored=colored, gamma=gamma, delta=delta, carried=carried or None, **r_matrices)
        textbook = TextbookReflection(R, rank)
        if len(ansatz.powers) > 1:
            raise ValueError("with R= only z has powers; the coefficients may depend on the parameters of R")
        options = options if options["spins"] else {"colors": textbook.spins.colors()}
        left, right, coverage = textbook.sides(KMatrix(ansatz.weights(), ansatz.names, **options), ansatz.names)

    def family(
        weights: Unchecked, parameters: list[str], free: Names, relations: list[RationalFunction]
    ) -> KMatrixFamily:
        return KMatrixFamily(KMatrix(weights, parameters, **options), free, relations)

    sides = sides_of(left, right)
    system = sides and System(ansatz, sides, carried, all_cases if R is None else without_factor)
    omitted = ["other entries or powers"]
    if R is None:
        omitted += ["more colours", "U-turns that see their foot"]
    if system and system.shared:
        omitted.append(f"special values of {listed(system.shared)}")
    omitted.append("K-matrices for which both sides are zero")
    found = system.solve(family, progress) if system else []
    return KMatrixSolutions(found, ansatz.in_words(carried), coverage, listed(omitted))
