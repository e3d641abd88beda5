r"""
The proofs, executable

The paper proves its functional equations by attaching R-matrices to a model and moving them about.
Here each step is summed from its own diagram, so a step that fails for your weights shows. An argument
is true only if every step holds and its conclusion, a functional equation, does.
"""

from collections.abc import Sequence
from math import prod

from ..algebra.fields import move
from ..diagrams import Grid
from ..equations.corners import check_corner_reflection
from ..equations.local import check_reflection, check_unitarity, check_weak_unitarity
from ..equations.result import CheckResult
from ..lattice.vertex_model import VertexModel
from ..support.aliases import IntegerLike, RationalFunction, RingElement
from ..support.arguments import require_instance
from ..support.messages import listed
from ..uturn.colored import UTurnModel
from ..uturn.deformed_model import DeformedModel
from ..vertex import TableOnSpins
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ._exchange import Train
from ._papers_ring import PapersRing
from .argument import Argument
from .functional import _coverage, _evidence, _length, _neighbor, _papers_equation, _with_defaults


class _PapersTrain(Train):
    """
    The argument on a :class:`.UTurnModel`, where the paper's R-matrices stand in for those that are not given.

    Its factors are those of the local equations, and it concludes between w and s_i w.
    """

    def __init__(self, model: UTurnModel, i: int, r_matrices: dict[str, RMatrix]) -> None:
        # All rows have the same parameters here, so t_i and t_j are both t.
        shared = {t + end: t for table in model.weight_tables() for t in table.parameters() for end in ("_i", "_j")}
        self._R = {
            pair: R.subs({name: shared[name] for name in R.parameters() if name in shared})
            for pair, R in own_or_papers(model.kind(), **r_matrices).items()
        }
        self._own = {name: self._R[R_MATRIX_TYPES[name]] for name, R in r_matrices.items() if R is not None}
        self._model, self._ring = model, PapersRing(model, self._R.values())
        all_four = {name: self._R[pair] for name, pair in R_MATRIX_TYPES.items()}
        super().__init__(Grid(model.weighed().description, self._ring.field.gens()), i, all_four)

    def _shown(self, kind: str) -> str:
        return kind[0]

    def _in_ring(self, value: RationalFunction) -> RingElement:
        return self._ring.element(self._field(value))

    def _images(self, R: TableOnSpins, lower: int, upper: int) -> dict[str, RationalFunction]:
        return {"z_i": self._strands[lower].parameter, "z_j": self._strands[upper].parameter}

    def _factors(self) -> list[RationalFunction]:
        """Those of the reflection equation, unitarity and weak unitarity, at the parameters of the two pairs."""
        K, kind, R = self._model.weight_tables()[2], self._model.kind(), self._R
        local = (
            check_corner_reflection(K, kind, 2, True, None, None, **self._own)
            if K.sees()
            else check_reflection(K, kind, 2, True, None, None, (), **self._own),
            check_unitarity(R["ΓΓ"], colors=3),
            check_weak_unitarity(R["ΓΔ"], R["ΔΓ"], colors=3),
        )
        z_i, z_j = (self._strands[row].parameter for row in self._rows[::2])
        alpha, beta, gamma = (move(result.factor, self._field, z_i=z_i, z_j=z_j) for result in local)
        return [1, alpha, beta, 1, gamma]

    def _conclusion(self, factors: Sequence[RationalFunction]) -> CheckResult:
        colors, papers = 2 * self._model.setup().shape.cartan.rank, own_or_papers(self._model.kind())
        is_papers = all(R.restrict(colors) == papers[pair].restrict(colors) for pair, R in self._R.items())
        conclusion = _papers_equation(self._model, self._i) if is_papers else self._derived(prod(factors))
        return _with_defaults(conclusion, {name: self._own.get(name) for name in R_MATRIX_TYPES})

    def _derived(self, factor: RationalFunction) -> CheckResult:
        """
        The equation a Z(s_i w) + b Z(w) = ``factor`` Z(w; s_i z) that a user's R-matrices give.

        The coefficients are the weights of the double R-matrix between the left boundaries.
        """
        model, other, rows = self._model, _neighbor(self._model, self._i), slice(self._rows.start, self._rows.stop)
        lefts, double = [tuple(M.boundary_conditions()["left"]) for M in (other, model)], self._attached()
        weights = double.values(double.right, dict(zip(double.left, lefts[1][rows], strict=True)))
        a, b = (weights.get(left[rows], self._field.zero()) for left in lefts)
        Z_other, Z = (self._summed(self._grid.description._replace(left=left)) for left in lefts)
        swapped = self._summed(self._changed("left", [], True)[1])
        left, right = self._in_ring(a * Z_other + b * Z), self._in_ring(factor * swapped)
        coverage, problem = _coverage(model, not Z and not Z_other)
        if not (a if _length(other) > _length(model) else b):
            problem = "the longer of the two boundaries does not occur in it"
        a, b, c = map(self._in_ring, (a, b, factor))
        name = f"Functional equation ({a}) Z(s{self._i} w) + ({b}) Z(w) = ({c}) Z(w; s{self._i} z)"
        failures = {lefts[1][1::2]: (left, right)} if left != right else {}
        return CheckResult(
            name, 1, failures, lefts[1][1::2], left, right, coverage, problem, _evidence(model, failures)
        )


def _deformed_train(model: DeformedModel, i: IntegerLike, given: dict[str, RMatrix]) -> Train:
    """The closed forms stand in for the R-matrices that are not given, and for all that have passed a half column."""
    own = {name: R for name, R in given.items() if R is not None}
    right = model.r_matrices("right", at_values=False) if model.is_extended() else None
    note = "with the model's R-matrices"
    if own:
        note += f" but your own {listed(list(own))}{' left of the half column' if right else ''}"
    return Train(model.weighed(), i, model.r_matrices(at_values=False) | own, right, note)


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
    if isinstance(model, DeformedModel):
        return _deformed_train(model, i, r_matrices).argument()
    if not isinstance(model, UTurnModel):
        grid = model.to_vertex_model().weighed()
        if any(turn.table().sees() for turn in grid.turns.values()):
            raise ValueError("with corners, the train argument is only for a UTurnModel")
        return Train(grid, i, r_matrices).argument()
    cartan = model.setup().shape.cartan
    if cartan.node(i) == cartan.rank:
        other = "fish_argument" if cartan.inverts_last_variable else "check_functional_equation"
        raise ValueError(f"the train argument needs i < {cartan.rank}; for s{cartan.rank} use {other}")
    return _PapersTrain(model, cartan.node(i), r_matrices).argument()
