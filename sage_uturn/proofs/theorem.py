r"""
The main theorems, for every shape and every rank

See :doc:`/proofs` for the two methods and their arguments.
"""

from ..algebra import read_weight
from ..equations import Undecided
from ..equations.every.proof import Proof
from ..support.aliases import IntegerLike, Unchecked
from ..support.arguments import at_least, flag, one_of, require_instance, sequence
from ..uturn.colored import UTurnModel
from ..uturn.deformed_model import DeformedModel
from ..vertex.k_matrix import KMatrix
from ._all_ranks import AllRanks
from ._last_pair import realised_operator
from ._one_rank import OneRank
from ._reading_models import TABLES, crossings_for, deformed_setting, undeformed_setting
from ._setting import Setting
from ._weight_checks import CROSSINGS


def _with_operator(setting: Setting, operator: Unchecked) -> Setting:
    """The setting with the operator that its U-turn realises, or with one that is given."""
    if isinstance(operator, str):
        try:
            setting.require_local()
        except Undecided:
            return setting  # The proof says why.
        if (operator := realised_operator(setting)) is None:
            raise ValueError("the last pair of rows has no single equation of the form T_n f = A f + B s_n f")
    parts = [read_weight(part).in_sage() for part in sequence(operator, "operator, unless it is 'type' or 'own',")]
    if len(parts) != 2:
        raise ValueError("an operator is the pair (A, B) in T_n f = A f + B s_n f, as functions of z")
    return setting._replace(family="own", constants={**setting.constants, "A": parts[0], "B": parts[1]})


def prove_theorem(
    model: UTurnModel | DeformedModel,
    rank: IntegerLike = None,
    operator: Unchecked = None,
    progress: bool = False,
    **tables: Unchecked,
) -> Proof:
    r"""
    Prove that the partition function of a model is its formula, for every shape and every `w`.

    Only the type, the kind, the tables and whether the weights are spin are taken from the model, not its shape or `w`.

    INPUT:

    - ``model`` -- a :class:`.UTurnModel`, an :func:`.abc_model` or a deformed model. Type D needs ``signed=True``.
    - ``rank`` -- by default the proof is for every rank, by the train argument. With a number it is for that rank, from
      the tables L and K alone; rank 3 takes many seconds.
    - ``operator`` -- the last operator `T_n` of the formula. It is ``'type'``; ``'own'``, for the one that the U-turn
      realises; or a pair `(A, B)` of functions of `z`, with `T_n f = A f + B s_n f`. By default it is that of the type,
      but for a model that ``abc_model`` returns it is that of its family.
    - ``progress`` -- whether to show progress bars
    - ``tables`` -- your own ``gamma``, ``delta`` and ``u_turn``, and ``gamma_gamma``, ``delta_delta`` and
      ``delta_gamma``. R-matrices that are left out are solved. A deformed model takes tables of slots.

    A model keeps its own tables only on its own colours. The theorem is then about the patterns that give those, as its
    statement says. A table that you pass here is taken as it is.

    OUTPUT:

    A :class:`.Proof`. If a check for all ranks fails, the ranks up to 3 are searched for a counterexample, or up to 2
    with slots. If there is none the result is undecided, since the method is sufficient but not necessary.

    EXAMPLES:

    The first main theorem of the paper::

        sage: from sage_uturn import KMatrix, UTurnModel, prove_theorem
        sage: model = UTurnModel('C2', [2, 1], [1])
        sage: prove_theorem(model)
        Proved: For every rank n, every shape λ and every w, the atom model has as its partition function z^ρ times
              the Demazure atom A_w(λ) of type C, for integer weights.
        Computed:
           1. The tables depend only on the order of the colours, and conserve them.
           2. The Yang-Baxter equations ΓΓ, ΔΔ and ΔΓ hold on 3 colours.
           3. The reflection equation holds on 2 letters, with the factor 1/z_i^2.
           4. The entries of the R-matrices at the left boundary give the coefficients of T_i.
           5. The last pair of rows satisfies the equation of T_n on a span that is stable under all columns.
           6. The vertices of the ground state have their weights.
        By the written argument:
           7. So those equations hold for all colours and all widths.
           8. For i < n the train argument gives Z_(s_i w) = F T_i (Z_w/F) at each ascent.
           9. Only one path enters the last pair of rows, which gives the same for i = n.
          10. For w = 1 the sum is F z^λ. Induction on the length of w ends the proof.

    Another U-turn fails it, but has a theorem of its own::

        sage: K = KMatrix.u_turn('C').replace({'0 0': 'z^-2 + t/z'}, 't')
        sage: prove_theorem(model, u_turn=K)
        Refuted: For every rank n, every shape λ and every w, the atom model, with its own u_turn, has as its
              partition function z^ρ times the Demazure atom A_w(λ) of type C, for integer weights.
        Failed:
           1. The last pair. At the top (1, 0) and the bottom (0, 0), the two sides differ by t.
           2. For the shape (1) and w = s1, with the exits (1), the two sides differ by t.
        Note:
           3. The U-turn realises T_n f = A f + B s_n f, where A is (z*t + 1)/(z^2 - 1) and B is (-z*t - 1)/(z^2 - 1).
              To try that, pass operator='own'.
        sage: prove_theorem(model, u_turn=K, operator='own').status
        'proved'
    """
    if unknown := set(tables) - {*TABLES, *CROSSINGS}:
        raise TypeError(f"unknown table {min(unknown)!r}; the names are {', '.join([*TABLES, *CROSSINGS])}")
    given = {name: tables[name] for name in TABLES if tables.get(name) is not None}
    crossings = {name: tables[name] for name in CROSSINGS if tables.get(name) is not None}
    require_instance(KMatrix, *(table for name, table in given.items() if name == "u_turn"))
    if isinstance(operator, str):
        operator = one_of(("type", "own"), operator, "operator")
    if isinstance(model, UTurnModel):
        setting = undeformed_setting(model, given, operator is None)
    elif isinstance(model, DeformedModel):
        setting = deformed_setting(model, given)
    else:
        raise TypeError(
            f"expected a UTurnModel or a deformed model, not {type(model).__name__}; pass own tables by name"
        )
    if operator is not None and operator != "type":
        setting = _with_operator(setting, operator)
    if rank is None:
        return Proof(
            *AllRanks(setting._asdict(), crossings_for(setting, crossings)).outcome(flag(progress, "progress"))
        )
    if crossings:
        raise TypeError(f"a proof at one rank uses no R-matrix, so leave out {min(crossings)}")
    return Proof(*OneRank(setting._asdict(), at_least(1, rank, "the rank")).outcome(flag(progress, "progress")))
