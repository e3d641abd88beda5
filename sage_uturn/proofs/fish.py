"""
The fish argument
"""

from math import prod

from ..algebra.fields import move
from ..diagrams import Diagram, Strand
from ..support.aliases import Label
from ..support.arguments import require_instance
from ..transfer import Edge
from ..uturn.colored import UTurnModel
from ..vertex.k_matrix import KMatrix
from ..vertex.r_matrix import RMatrix, own_or_papers
from ._papers_ring import PapersRing
from .argument import Argument, Fish, argument_of
from .functional import _papers_equation, _with_defaults

_FISH = ("the model", "last row turned to Gamma", "R-matrix attached", "R-matrix passed right")


def _turned(K: KMatrix, color: int, n: int) -> KMatrix:
    """The last U-turn, once its lower row has exchanged this colour with the empty spin."""
    last = K.at(E=1)  # Its foot is on the bottom boundary.
    entries = {(top, 0): last[top, color] for top in range(-n, n + 1) if top}
    return KMatrix({(0, color): last[0, 0], **entries}, colors=n)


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
    shape = model.setup().shape
    if not shape.cartan.inverts_last_variable:
        raise ValueError("the fish argument inverts z_n, which no simple reflection of type D does")
    n, R = shape.cartan.rank, own_or_papers(model.kind(), gamma_gamma=gamma_gamma)["ΓΓ"]
    (gamma, delta, K), ring, sides = model.weight_tables(), PapersRing(model, [R]), model.boundary_conditions()
    if "T" in K.sees():
        raise ValueError("tightness is not local, so the fish argument does not apply to this U-turn")
    tables, z = {"ΓΓ": R, "Γ": gamma, "Δ": delta}, [x**shape.scale for x in ring.variables]
    if not (empty := move(R[0, 0, 0, 0], ring.field, z_i=z[-1], z_j=1 / z[-1])):
        raise ValueError("the fish argument needs an R-matrix whose all-empty entry is not zero")
    turned = _turned(K, sides["left"][-1], n)
    rows = [strand for z_k in z for strand in (Strand("Γ", z_k), Strand("Δ", 1 / z_k))]
    upper, last = rows[:-2], [Strand("Γ", z[-1]), Strand("Γ", 1 / z[-1])]

    def grid(strands: list[Strand], *crossings: int) -> Diagram:
        return Diagram(strands, tables, ring.spins).cross(*crossings).columns(len(sides["top"]))

    def step(diagram: Diagram, is_turned: bool = True) -> tuple[Diagram, dict[Edge, Label]]:
        spins = [*sides["top"], *sides["bottom"], *sides["left"][:-1], 0 if is_turned else sides["left"][-1]]
        boundary = dict(zip(diagram.top + diagram.bottom + diagram.left, spins, strict=True))
        return diagram.u_turns(*[K] * (n - 1), turned if is_turned else K), boundary

    passed = grid(upper + last[::-1])
    ends = passed.right[-2:] + passed.cross(len(upper)).right[-2:]
    steps = [
        step(grid(rows), False),
        step(grid(upper + last)),
        step(grid(upper + last[::-1], len(upper))),
        step(passed),
    ]
    conclusion = _with_defaults(_papers_equation(model, n, equation), {"gamma_gamma": gamma_gamma})
    roots = prod(ring.variables) if shape.spin else 1  # The factors z^(1/2) of the U-turns.
    argument = argument_of(_FISH, steps, [1, 1 / empty, 1], conclusion, ring.element, roots)

    fish = Diagram(last[::-1], tables, ring.spins).cross(0)
    edges = fish.left + fish.right
    weights, values = fish.u_turns(turned).values(edges, {}), passed.values(ends, steps[-1][1])
    for key in sorted(values, key=lambda key: list(map(ring.spins.horizontal.position, key))):
        argument.fish.append(Fish(key[:2], key[2:], ring.element(weights[key]), ring.element(values[key] * roots)))
    return argument
