r"""
The proofs, executable

The paper proves its functional equations by attaching R-matrices to a model and moving them about.
Here each step is summed from its own diagram, so a step that fails for your weights shows. An argument
is true only if every step holds and its conclusion, a functional equation, does.
"""

from ..diagrams import Diagram
from ..equations.corners import check_corner_reflection
from ..equations.local import check_reflection, check_unitarity, check_weak_unitarity
from ..equations.result import CheckResult
from ..lattice.vertex_model import VertexModel
from ..support.aliases import IntegerLike, Model, RingElement
from ..support.arguments import require_instance
from ..support.messages import listed
from ..uturn import boundary_of
from ..uturn.colored import UTurnModel
from ..uturn.deformed_model import DeformedModel
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ._exchange import STEPS_WITH_U_TURNS, Train
from ._papers_grid import ModelDiagrams
from .argument import Argument, argument_of
from .functional import _coverage, _evidence, _neighbor, _papers_equation, _with_defaults


def _derived_equation(model: UTurnModel, i: int, maker: ModelDiagrams, factor: RingElement) -> CheckResult:
    """
    The equation a Z(s_i w) + b Z(w) = ``factor`` Z(w; s_i z) that a user's R-matrices give.

    The coefficients are the weights of the double R-matrix between the left boundaries.
    """
    n, other = model._setup.shape.cartan.rank, _neighbor(model, i)
    rows = slice(2 * i - 2, 2 * i + 2)
    double = Diagram(maker.strands([i, i - 1]), maker.tables, maker.spins).cross(1, 0, 2, 1)
    weights = double.values(double.right, dict(zip(double.left, maker.left[rows], strict=True)))
    lefts = boundary_of(other._lattice)["left"], maker.left
    a, b = (weights.get(tuple(left[rows]), maker.field.zero()) for left in lefts)
    Z_other, Z = (maker.value(maker.grid(maker.strands(range(n))).u_turns(), left) for left in lefts)
    swapped = maker.grid(maker.strands([*range(i - 1), i, i - 1, *range(i + 1, n)])).u_turns()
    left, right = maker.in_ring(a * Z_other + b * Z), maker.in_ring(factor * maker.value(swapped, maker.left))
    coverage, problem = _coverage(model, not Z and not Z_other)
    if not (a if len(other._word) > len(model._word) else b):
        problem = "the longer of the two boundaries does not occur in it"
    a, b, c = map(maker.in_ring, (a, b, factor))
    name = f"Functional equation ({a}) Z(s{i} w) + ({b}) Z(w) = ({c}) Z(w; s{i} z)"
    boundary = tuple(model.boundary_conditions()["left"][1::2])
    failures = {boundary: (left, right)} if left != right else {}
    return CheckResult(name, 1, failures, boundary, left, right, coverage, problem, _evidence(model, failures))


def _deformed_train(model: Model, i: IntegerLike, given: dict[str, RMatrix]) -> Train:
    """The closed forms stand in for the R-matrices that are not given, and for all that have passed a half column."""
    own = {name: R for name, R in given.items() if R is not None}
    right = model._r_matrices(past_half=True) if model.is_extended() else None
    note = "with the model's R-matrices"
    if own:
        note += f" but your own {listed(list(own))}{' left of the half column' if right else ''}"
    return Train(model.to_vertex_model(), i, model._r_matrices(past_half=False) | own, right, note)


def train_argument(model: VertexModel, i: IntegerLike, **r_matrices: RMatrix) -> Argument:
    r"""
    Return the steps that prove the functional equation of `s_i`, for `i < n`.

    There are six. The first has a double R-matrix attached to the grid, with the left boundary of the model's `w`.
    The last is `Z_w(s_i z)`. The factors are 1, `\alpha`, `\beta`, 1 and `\gamma`.

    With the paper's R-matrices the conclusion is the paper's equation between `w` and `s_i w`. With
    others it is the equation that they give: the double R-matrix must leave only the boundaries of
    `w` and `s_i w`, and determine the partition function of the longer.

    In type D it is for the signed model. With corners the R-matrices pass only as far as column 0, and the
    reflection equation is that of :func:`.check_corner_reflection`.

    For an uncoloured model, or any other :class:`.VertexModel`, the R-matrices that are not given are solved
    from the rows. The conclusion is the equation that they give between `Z` and the partition function `Z(s_i)` in
    which the two pairs of rows have changed places, with all their parameters. Two rows without U-turns need
    only ``gamma_gamma``, and two steps. A :doc:`deformed model </deformed>` has closed forms in place of the solved
    R-matrices, and yours stand on the left of its half column only.

    INPUT:

    - ``model`` -- a :class:`.UTurnModel` or any other :class:`.VertexModel`, with any weights
    - ``i`` -- an index from 1 to `n - 1`. The rows count from the top, and two that a U-turn joins count as one.
    - ``r_matrices`` -- your own ``gamma_gamma``, ``delta_delta``, ``delta_gamma`` and ``gamma_delta``

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, train_argument
        sage: train_argument(UTurnModel('C2', [1], []), 1)
        1. double R-matrix attached: Z1 = z1*z2^3
           Z1 = (1) * Z2
        2. three R-matrices passed right: Z2 = z1*z2^3
           Z2 = (z1^-2) * Z3
        3. reflection equation: Z3 = z1^3*z2^3
           Z3 = (z1*z2) * Z4
        4. unitarity: Z4 = z1^2*z2^2
           Z4 = (1) * Z5
        5. R-matrix passed back: Z5 = z1^2*z2^2
           Z5 = (z1^2) * Z6
        6. weak unitarity: Z6 = z2^2
        Conclusion: Functional equation of s1 (atom) holds
          on 2 colours and their bars, with the paper's gamma, delta, u_turn, gamma_gamma, delta_delta,
          delta_gamma and gamma_delta, for shape [1, 0] and w = 1
        sage: from sage_uturn import UncoloredUTurnModel
        sage: train_argument(UncoloredUTurnModel('C2', [1]), 1).conclusion
        Functional equation (z2) Z = (z1) Z(s1) holds
          on 1 colour, with R-matrices solved from the rows
    """
    require_instance(VertexModel, model)
    if not isinstance(model, UTurnModel):
        is_deformed = isinstance(model, DeformedModel)
        train = _deformed_train(model, i, r_matrices) if is_deformed else Train(model.to_vertex_model(), i, r_matrices)
        return argument_of(train.names, train, train.steps, train.factors, train.conclusion())
    n, i = model._setup.shape.cartan.rank, model._setup.shape.cartan.node(i)
    if i == n:
        other = "check_functional_equation" if model._setup.shape.cartan.signed_last_part else "fish_argument"
        raise ValueError(f"the train argument needs i < {n}; for s{n} use {other}")
    # All rows have the same parameters here, so t_i and t_j are both t.
    shared = {
        name + end: name for table in model.weight_tables() for name in table.parameters() for end in ("_i", "_j")
    }
    own = own_or_papers(model.kind(), **r_matrices)
    R = {
        pair: own[pair].subs({name: shared[name] for name in own[pair].parameters() if name in shared}) for pair in own
    }
    r_matrices = {name: R[R_MATRIX_TYPES[name]] for name, table in r_matrices.items() if table is not None}
    maker = ModelDiagrams(model, R)
    strands = maker.strands([*range(i - 1), i, i - 1, *range(i + 1, n)])
    steps = [
        (maker.grid(strands, *([2 * i - 2 + row for row in side] for side in sides)).u_turns(), maker.left)
        for sides in STEPS_WITH_U_TURNS.values()
    ]
    K = model.weight_tables()[2]
    local = (
        check_corner_reflection(K, model.kind(), 2, True, None, None, **r_matrices)
        if K.sees()
        else check_reflection(K, model.kind(), 2, True, None, None, (), **r_matrices),
        check_unitarity(R["ΓΓ"], colors=3),
        check_weak_unitarity(R["ΓΔ"], R["ΔΓ"], colors=3),
    )
    alpha, beta, gamma = (maker.at(result.factor, maker.z[i - 1], maker.z[i]) for result in local)
    paper = own_or_papers(model.kind())
    if all(R[pair].restrict(2 * n) == paper[pair].restrict(2 * n) for pair in R):
        conclusion = _papers_equation(model, i)
    else:
        conclusion = _derived_equation(model, i, maker, alpha * beta * gamma)
    conclusion = _with_defaults(conclusion, {name: r_matrices.get(name) for name in R_MATRIX_TYPES})
    return argument_of(list(STEPS_WITH_U_TURNS), maker, steps, [1, alpha, beta, 1, gamma], conclusion)
