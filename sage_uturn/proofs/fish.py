"""
The fish argument
"""

from ..diagrams import Diagram, Strand
from ..support.arguments import require_instance
from ..uturn.colored import UTurnModel
from ..vertex.k_matrix import KMatrix
from ..vertex.r_matrix import RMatrix, own_or_papers
from ._papers_grid import ModelDiagrams
from .argument import Argument, Fish, argument_of
from .functional import _papers_equation, _with_defaults

_FISH = ("the model", "last row turned to Gamma", "R-matrix attached", "R-matrix passed right")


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
    argument = argument_of(_FISH, maker, steps, [1, 1 / empty, 1], conclusion)
    fish = Diagram(last[::-1], maker.tables, spins).cross(0)
    edges = fish.left + fish.right
    weights = fish.u_turns(turned).values(edges, {})
    for key, value in sorted(passed.values(ends, maker.boundary(passed, left)).items()):
        named, parts = tuple(map(spins.name, key)), (weights[key], value * maker.spin_factor)
        argument.fish.append(Fish(named[:2], named[2:], *map(maker.in_ring, parts)))
    return argument
