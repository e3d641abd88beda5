r"""
The L-matrix solver

With `R` given and the coefficients of `L` unknown, `RLL = LLR` is a system of quadratic equations. It is solved as the
reflection equation is for `K`.
"""

from collections.abc import Mapping

from ..algebra.fields import Names
from ..support.aliases import IntegerLike, Key, RationalFunction, Unchecked
from ..support.arguments import at_least, flag, require_instance, sequence
from ..support.messages import listed
from ..vertex import read_key
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix
from ..vertex.spins import spin_set
from ._ansatz import Ansatz, System, sides_of, without_factor
from ._defaults import USUAL_PATHS, plain_spins
from ._strands import Strands, carried_by, yang_baxter_sides
from .families import LMatrixFamily, LMatrixSolutions

_EXAMPLE = "['0000', '0110', '1001']"


def _one_by_one(keys: list[Unchecked], options: Mapping[str, Unchecked], paths: IntegerLike) -> list[Key]:
    """
    The entries that some keys on a table's own spins stand for.

    Of infinitely many, those that an equation can meet: their top or their bottom is an outer edge.
    """
    support, vertical = LMatrix(dict.fromkeys(keys, 1), **options), options["vertical"]
    if vertical.is_finite():
        return list(support.entries())
    most = USUAL_PATHS if paths is None else at_least(1, paths, "paths")
    return [key for key in support.entries(2 * most + 1) if min(len(vertical.paths(s)) for s in key[1::2]) <= most]


def _entries_and_spins(
    R: RMatrix, entries: Unchecked, colors: IntegerLike, vertical: Unchecked, paths: IntegerLike
) -> tuple[Unchecked, dict[str, Unchecked]]:
    """The keys of the unknown entries, and the arguments that give an L-matrix its spins."""
    if isinstance(entries, LMatrix):
        raise TypeError("entries must be a list of keys; for those of a table L, pass L.entries()")
    if isinstance(entries, str) or not (
        keys := list(entries) if isinstance(entries, Mapping) else sequence(entries, "entries")
    ):
        return entries, {}  # The ansatz refuses them.
    keys = [tuple(key) if isinstance(key, list) else key for key in keys]
    if R.spin_sets() or vertical is not None:
        across = R.spin_sets()[0] if R.spin_sets() else spin_set(range(plain_spins(colors, [R]).colors() + 1))
        options = {"spins": across, "vertical": across if vertical is None else spin_set(vertical)}
        return _one_by_one(keys, options, paths), options
    read = [read_key(key, 4, False) for key in keys]
    if any(is_lettered for _, is_lettered in read):
        return keys, {}
    greatest = max(1, *(max(key) for key, _ in read))
    return keys, {"colors": greatest if colors is None else colors}


def solve_l_matrix(
    R: RMatrix,
    entries: Unchecked,
    powers: Unchecked,
    colors: IntegerLike = None,
    vertical: Unchecked = None,
    paths: IntegerLike = None,
    gauge: bool = False,
    saturate: bool = True,
    progress: bool | None = None,
) -> LMatrixSolutions:
    r"""
    Return the families of L-matrices of a given form for which ``check_yang_baxter(R, L, L)`` holds.

    Every solution of this form, with coefficients in any extension of the field of `R`, is a function of `z` times a
    member of one of the families. Families may overlap.

    INPUT:

    - ``R`` -- an R-matrix
    - ``entries`` -- the keys of the entries, such as ``['0000', '0110']`` or ``L.entries(2)``. Each is one unknown
      polynomial. If a key has letters, all are patterns, and each has the same weight for all colours.
    - ``powers`` -- the consecutive powers of `z` that they may have. If ``R`` has ``t_i`` and ``t_j``, it may be a
      dictionary with the powers of ``t`` too. Try few powers first.
    - ``colors`` -- the number of colours; by default the greatest in the keys, or as for :func:`.check_yang_baxter`
    - ``vertical`` -- the spins of the vertical edges, if they differ. A key with `m` is then an unknown for each `m`.
    - ``paths`` -- the most paths on an outer vertical edge, as for :func:`.check_yang_baxter`
    - ``gauge`` -- whether to fix the constant factors on the entries that change no equation, such as
      `f(\text{left})\, g(\text{bottom}) / g(\text{top})`. The first entries that can be scaled independently get 1 as
      their lowest non-zero coefficient.
    - ``saturate`` -- whether to leave out the solutions in which one of the ``entries`` is zero. These make up most
      of the families, and of the work.
    - ``progress`` -- whether to show the steps; by default they are shown after five seconds

    OUTPUT:

    An :class:`.LMatrixSolutions`, which says what it does not cover. The parameters of ``R`` are taken to be generic.
    The limits are those of :func:`.solve_k_matrix`.

    EXAMPLES:

    Up to a gauge, the paper's R-matrix has only the paper's table on these entries::

        sage: from sage_uturn import LMatrix, RMatrix, solve_l_matrix
        sage: found = solve_l_matrix(RMatrix.gamma_gamma(), LMatrix.gamma().entries(2), range(2), gauge=True)
        sage: len(found), found[0].table() == LMatrix.gamma().restrict(2)
        (1, True)

    The R-matrix of Tokuyama's ice allows two more parameters::

        sage: R = RMatrix({'0000': 'z_j + t*z_i', '1111': 'z_i + t*z_j', '0101': 't*(z_j - z_i)', '1010': 'z_i - z_j',
        ....:              '0110': '(1 + t)*z_j', '1001': '(1 + t)*z_i'}, 't')
        sage: solve_l_matrix(R, ['0000', '1111', '0101', '1010', '0110', '1001'], range(2))
        1 family of solutions of the Yang-Baxter equation, up to a common factor
          with the entries (0000), (1111), (0101), (1010), (0110) and (1001), and the powers z^0 to z^1
          on 1 colour
        1. Family of L-matrices with the parameters c1, c2, c3, c4, c5 and c6, where c2*c3*t - c1*c4*t + c2*c3 - c1*c4 -
        c5*c6 = 0
          a1   0 0 0 0   z*c1 + c2
          b1   0 1 0 1   -z*c1 + c2*t
          c1   0 1 1 0   c5
          c2   1 0 0 1   z*c6
          b2   1 0 1 0   z*c3 + c4
          a2°  1 1 1 1   z*c3 - c4*t
        Not covered: other entries or powers, more spins, special values of t, L-matrices with a zero among these
        entries and L-matrices for which both sides are zero
    """
    require_instance(RMatrix, R)
    if flag(gauge, "gauge") and not flag(saturate, "saturate"):
        raise ValueError("a gauge is fixed only where no entry is zero, so it needs saturate=True")
    keys, options = _entries_and_spins(R, entries, colors, vertical, paths)
    ansatz, carried = Ansatz(keys, powers, [R], _EXAMPLE), carried_by([R])
    if stray := set(ansatz.powers) - {"z", *carried}:
        raise ValueError(f"{min(stray)} has powers, but R has no {min(stray)}_i or {min(stray)}_j")
    L = LMatrix(ansatz.weights(), ansatz.names, **options)
    spins = plain_spins(options.get("colors", None if "spins" in options else colors), [R, L], paths)
    coverage = Strands(spins, [R, L], carried).coverage
    sides = sides_of(*yang_baxter_sides(R, R, L, L, Strands(spins, [R, L], carried + ansatz.names)))

    def family(
        weights: Unchecked, parameters: list[str], free: Names, relations: list[RationalFunction]
    ) -> LMatrixFamily:
        return LMatrixFamily(LMatrix(weights, parameters, **options), free, relations)

    system = sides and System(ansatz, sides, carried, without_factor, flag(saturate, "saturate"))
    searched, omitted = ansatz.in_words(carried), ["other entries or powers", "more spins"]
    fixed = system.gauge_entries() if system and gauge else ()
    if fixed:
        searched += f", in the gauge where the lowest coefficient is 1 in {ansatz.entries_in_words(fixed)}"
    if system and system.shared:
        omitted.append(f"special values of {listed(system.shared)}")
    omitted.append("L-matrices with a zero among these entries" if saturate else "")
    omitted.append("L-matrices for which both sides are zero")
    found = system.solve(family, progress, fixed) if system else []
    return LMatrixSolutions(found, searched, coverage, listed(list(filter(None, omitted))))
