r"""
The proofs, executable

The paper proves its functional equations by attaching R-matrices to a model and moving them about.
Here each step is summed from its own diagram, so a step that fails for your weights shows. An argument
is true only if every step holds and its conclusion, a functional equation, does.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from ..drawing import arranged, captioned, flush_left, sentence, words
from ..drawing.picture import Drawable, Picture
from ..support.aliases import IntegerLike, Model, Plain, Reduced, RingElement
from ..support.arguments import require_instance
from ..support.messages import listed
from ..support.saving import plain
from ..vertex.corner_equation import check_corner_reflection
from ..vertex.diagram import Diagram, Edge, Strand
from ..vertex.equations import check_reflection, check_unitarity, check_weak_unitarity
from ..vertex.k_matrix import KMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ..vertex.result import CheckResult
from ._diagrams import ModelDiagrams
from ._grid import boundary_of
from ._train import STEPS_WITH_U_TURNS, Train
from .colored import UTurnModel
from .deformed_model import DeformedModel
from .functional import _coverage, _evidence, check_functional_equation
from .vertex_model import VertexModel

_FISH = ("the model", "last row turned to Gamma", "R-matrix attached", "R-matrix passed right")


class Fish(NamedTuple):
    r"""
    One way to fill the R-matrix and the U-turn at the end of the fish argument.

    ``entering`` are the (upper, lower) spins that leave the grid and ``u_turn`` those in the U-turn.
    ``contribution`` is the ``weight`` of the fish times the partition function of the rest.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, fish_argument
        sage: fish_argument(UTurnModel('C1', [2], [])).fish[0]
        Fish(entering=(0, 1), u_turn=(1, 0), weight=z1 - z1^-1, contribution=z1 - z1^-3)
    """

    entering: tuple[int, ...]
    u_turn: tuple[int, ...]
    weight: RingElement
    contribution: RingElement

    def __reduce__(self) -> Reduced:
        return Fish, plain(tuple(self))


class Argument(Drawable, SageObject):
    r"""
    The steps of a proof. It is true if each partition function is its factor times the next, and
    the conclusion holds.

    - ``steps`` -- their names
    - ``partition_functions`` -- one for each step, summed from its diagram
    - ``factors`` -- one for each pair of steps, taken from the local equations
    - ``failures`` -- the numbers, from 1, of the steps that do not follow from the one before. If
      they all do but the conclusion does not, it counts as one more step.
    - ``fish`` -- for the fish argument, each :class:`Fish`; they sum to the last step
    - ``conclusion`` -- the :class:`.CheckResult` of the functional equation, which also says what was
      covered; ``None`` in an argument that release 0.1.0 saved

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, train_argument
        sage: proof = train_argument(UTurnModel('C2', [1], []), 1)
        sage: bool(proof), proof.factors
        (True, [1, z1^-2, z1*z2, 1, z1^2])
    """

    def __init__(
        self,
        steps: Sequence[str],
        partition_functions: Sequence[RingElement],
        factors: Sequence[RingElement],
        failures: Sequence[int],
        fish: Sequence[Plain] = (),
        conclusion: CheckResult | None = None,
    ) -> None:
        self.steps, self.partition_functions = list(steps), list(partition_functions)
        self.factors, self.failures = list(factors), list(failures)
        self.fish, self.conclusion = [Fish(*one) for one in fish], conclusion
        if conclusion is not None and not conclusion and not self.failures:
            self.failures.append(len(self.steps) + 1)
        self._diagrams: list[tuple[Diagram, dict[Edge, int]]] = []

    def __bool__(self) -> bool:
        return not self.failures

    def __reduce__(self) -> Reduced:
        return Argument, plain(
            (self.steps, self.partition_functions, self.factors, self.failures, self.fish, self.conclusion)
        )

    def _ending(self) -> list[str]:
        if self.conclusion is None:
            return ["Conclusion: not recorded"]
        if self.failures and self.failures[0] <= len(self.steps):
            return [f"Conclusion: not reached, as step {self.failures[0]} fails", f"  {self.conclusion.coverage}"]
        return f"Conclusion: {self.conclusion}".splitlines()

    def _repr_(self) -> str:
        lines = []
        for k, (name, value) in enumerate(zip(self.steps, self.partition_functions, strict=True), 1):
            if k > 1:
                lines.append(f"   Z{k - 1} {'!=' if k in self.failures else '='} ({self.factors[k - 2]}) * Z{k}")
            lines.append(f"{k}. {name}: Z{k} = {value}")
        return "\n".join(lines + self._ending())

    def _is_shown(self) -> bool:
        return False

    def _mathjax_(self) -> str:
        """The steps as formulas, for a notebook."""
        lines = []
        for k, (name, value) in enumerate(zip(self.steps, self.partition_functions, strict=True), 1):
            if k > 1:
                sign = r"\neq" if k in self.failures else "="
                lines.append(rf"\qquad Z_{k - 1} {sign} \left({latex(self.factors[k - 2])}\right) Z_{k}")
            lines.append(sentence(f"{k}. {name}: ") + f" Z_{k} = {latex(value)}")
        ending = self.conclusion._mathjax_() if self and self.conclusion else sentence(self._ending()[0])
        return flush_left([*lines, ending])

    def picture(self) -> Picture:
        r"""
        Return the diagram of each step, with its boundary. A loaded copy has only the names.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel, fish_argument
            sage: fish_argument(UTurnModel('C1', [1], [])).picture().plot()
            Graphics object consisting of 90 graphics primitives
        """
        drawn = [diagram.picture(boundary) for diagram, boundary in self._diagrams] or [Picture([])] * len(self.steps)
        return arranged([captioned(p, words(name)) for p, name in zip(drawn, self.steps, strict=True)], 2)


def _argument(
    names: Sequence[str],
    maker: ModelDiagrams | Train,
    steps: list[tuple[Diagram, list[int]]],
    factors: list[RingElement],
    conclusion: CheckResult,
) -> Argument:
    """Sum the diagram of each step, with its left boundary, and compare it with the next."""
    values = [maker.value(diagram, left) for diagram, left in steps]
    failures = [k + 2 for k, factor in enumerate(factors) if values[k] != factor * values[k + 1]]
    argument = Argument(names, [*map(maker.in_ring, values)], [*map(maker.in_ring, factors)], failures, (), conclusion)
    argument._diagrams = [(diagram, maker.boundary(diagram, left)) for diagram, left in steps]
    return argument


def _neighbor(model: UTurnModel, i: int) -> UTurnModel:
    """The model of s_i w."""
    return model._changed(w=model._setup.shape.cartan.reduce((i, *model._word)))


def _papers_equation(model: UTurnModel, i: int, equation: str | None = None) -> CheckResult:
    """The paper's equation between w and s_i w, whichever of them is the longer."""
    shorter = min(model, _neighbor(model, i), key=lambda M: len(M._word))
    return check_functional_equation(shorter, i, equation)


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


def _with_defaults(conclusion: CheckResult, r_matrices: dict[str, RMatrix | None]) -> CheckResult:
    """Let the conclusion also name the R-matrices that were not given."""
    defaults = (*conclusion.defaults, *(name for name, R in r_matrices.items() if R is None))
    conclusion.coverage = conclusion.coverage._replace(defaults=defaults)
    return conclusion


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
        return _argument(train.names, train, train.steps, train.factors, train.conclusion())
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
    return _argument(list(STEPS_WITH_U_TURNS), maker, steps, [1, alpha, beta, 1, gamma], conclusion)


def fish_argument(model: UTurnModel, gamma_gamma: RMatrix | None = None, equation: str | None = None) -> Argument:
    r"""
    Return the steps that prove the functional equation of `s_n`, and the contribution of each fish.

    The last row turns from `\Delta` to `\Gamma` by exchanging its colour with the empty spin. The
    U-turn then joins two `\Gamma` rows, and keeps its weights. An R-matrix is attached on the left
    and passed to the right, where it makes a fish with the U-turn.

    Only the conclusion tests the weights of the U-turn. The fish must add up to partition functions
    at `s_n z`, which is to say that the paper's equation holds between `w` and `s_n w`.

    INPUT:

    - ``model`` -- a :class:`.UTurnModel` of type B or C, with any weights
    - ``gamma_gamma`` -- your own R-matrix
    - ``equation`` -- the conclusion, as for :func:`.check_functional_equation`; by default that of the
      model's kind

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, fish_argument
        sage: proof = fish_argument(UTurnModel('C1', [2], [1])); proof
        1. the model: Z1 = 1 + z1^-2
           Z1 = (1) * Z2
        2. last row turned to Gamma: Z2 = 1 + z1^-2
           Z2 = (z1) * Z3
        3. R-matrix attached: Z3 = z1^-1 + z1^-3
           Z3 = (1) * Z4
        4. R-matrix passed right: Z4 = z1^-1 + z1^-3
        Conclusion: Functional equation of s1 (atom) holds
          on 1 colour and its bar, with the paper's gamma, delta, u_turn and gamma_gamma, for shape [2] and w = 1
        sage: for fish in proof.fish: print(fish)
        Fish(entering=(0, 1), u_turn=(0, 1), weight=z1^-1, contribution=z1^-1 + z1^-3)
    """
    require_instance(UTurnModel, model)
    if model._setup.shape.cartan.signed_last_part:
        raise ValueError("the fish argument inverts z_n, which no simple reflection of type D does")
    n, R = model._setup.shape.cartan.rank, own_or_papers(model.kind(), gamma_gamma=gamma_gamma)["ΓΓ"]
    maker = ModelDiagrams(model, {"ΓΓ": R})
    K, z, spins = model.weight_tables()[2], maker.z[-1], maker.spins
    if "T" in K.sees():
        raise ValueError("tightness is not local, so the fish argument does not apply to this U-turn")
    color = spins.name(maker.left[-1])
    last_turn = K.at(E=1)  # Its foot is on the bottom boundary.
    entries = {(top, 0): last_turn[top, color] for top in range(-n, n + 1) if top}
    turned = KMatrix({(0, color): last_turn[0, 0], **entries}, colors=n)
    turns, left, row = [*[K] * (n - 1), turned], [*maker.left[:-1], 0], 2 * n - 2
    upper, last = maker.strands(range(n - 1)), [Strand("Γ", z), Strand("Γ", 1 / z)]
    passed = maker.grid(upper + last[::-1])
    ends = passed.right[-2:] + passed.cross(row).right[-2:]
    steps = [
        (maker.grid(maker.strands(range(n))).u_turns(), maker.left),
        (maker.grid(upper + last).u_turns(*turns), left),
        (maker.grid(upper + last[::-1], [row]).u_turns(*turns), left),
        (passed.u_turns(*turns), left),
    ]
    if not (empty := maker.at(R[0, 0, 0, 0], z, 1 / z)):
        raise ValueError("the fish argument needs an R-matrix whose all-empty entry is not zero")
    conclusion = _with_defaults(_papers_equation(model, n, equation), {"gamma_gamma": gamma_gamma})
    argument = _argument(_FISH, maker, steps, [1, 1 / empty, 1], conclusion)
    fish = Diagram(last[::-1], maker.tables, spins).cross(0)
    edges = fish.left + fish.right
    weights = fish.u_turns(turned).values(edges, {})
    for key, value in sorted(passed.values(ends, maker.boundary(passed, left)).items()):
        named, parts = tuple(map(spins.name, key)), (weights[key], value * maker.spin_factor)
        argument.fish.append(Fish(named[:2], named[2:], *map(maker.in_ring, parts)))
    return argument
