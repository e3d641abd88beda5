r"""
The functional equations

They relate the partition functions of `w` and `s_i w`, and so determine all of them from the ground
state. With `j = i + 1 \leq n`, and `t = z^{\alpha_n}`, which is `z_n^2` in type C and `z_n` in type B, they are

.. MATH::

    (z_i - z_j) Z_{s_i w}(z) &= z_j Z_w(z) - z_i Z_w(s_i z), \\
    (t - 1) Z_{s_n w}(z) &= Z_w(z) - Z_w(s_n z)

for atoms, and

.. MATH::

    (z_i - z_j) Z_{s_i w}(z) &= z_i Z_w(z) - z_i Z_w(s_i z), \\
    (t - 1) Z_{s_n w}(z) &= t Z_w(z) - Z_w(s_n z)

for characters. In type D, `t = z_{n-1} z_n`, and `Z_w(s_n z)` has a further factor `t`, as `s_n` moves `z^\rho`.
"""

from math import prod

from ..algebra import Evidence
from ..equations.result import CheckResult, Coverage
from ..roots.cartan import Cartan, Word
from ..roots.words import format_word
from ..support.aliases import IntegerLike, Laurent, Vector
from ..support.arguments import one_of, require_instance
from ..support.polynomials import from_terms, terms_of
from ..uturn.colored import UTurnModel
from ..vertex.r_matrix import RMatrix


def _reflected(cartan: Cartan, i: int, f: Laurent) -> Laurent:
    # On exponents, because subs on Laurent polynomials is wrong on Sage 9.5.
    return from_terms(f.parent(), {cartan.act([i], exponents): c for exponents, c in terms_of(f).items()})


def _coverage(model: UTurnModel, zero: bool) -> tuple[Coverage, str | None]:
    """
    What an equation on this model covers, and the problem if it is empty.

    Partition functions that are ``zero`` are no problem in themselves, as many atoms are zero. They
    are if the weights give nothing to begin with.
    """
    note = f"for shape {model.setup().shape} and w = {format_word(_word(model))}"
    if zero:
        note += ", where both partition functions are zero"
    cartan, defaults = model.setup().shape.cartan, model.setup().default_tables()
    if not cartan.is_in_paper and "u_turn" in defaults:
        defaults = tuple(name for name in defaults if name != "u_turn")  # The paper has none of this type.
        note = f"with the {'signed' if model.setup().signed else 'positive'} U-turn of type D, {note}"
    coverage = Coverage(cartan.rank, True, defaults, model.kind(), note)
    if zero and not model.with_w(()).partition_function(flat=False):
        return coverage, "with these weights even the ground state has the weight zero"
    return coverage, None


def _evidence(model: UTurnModel, failures: dict[Vector, tuple[Laurent, Laurent]]) -> Evidence:
    """What the conditions of an equation on this model need: it is an identity in the z's, and its sides may vanish."""
    return Evidence(list(failures.values()), False, model.polynomial_ring(False).variable_names(), True)


def check_functional_equation(model: UTurnModel, i: IntegerLike, equation: str | None = None) -> CheckResult:
    r"""
    Check the functional equation of `s_i` on the partition functions of a model and its neighbour.

    INPUT:

    - ``model`` -- the model of `w`, with any weights; `s_i w` must be longer than `w`
    - ``i`` -- an index from 1 to `n`
    - ``equation`` -- ``'atom'`` or ``'character'``, by default the model's kind; or ``'flipped'``, the
      atom equation with `z_n` inverted in each partition function, which goes with `k_1 = -1`

    The result's ``boundary`` is the left boundary of `s_i w`.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel, check_functional_equation
        sage: M = UTurnModel('C2', [2, 1], 's2', 'character')
        sage: check_functional_equation(M, 1)
        Functional equation of s1 (character) holds
          on 2 colours and their bars, with the paper's gamma, delta and u_turn, for shape [2, 1] and w = s2
        sage: bool(check_functional_equation(M, 1, 'atom'))
        False
    """
    require_instance(UTurnModel, model)
    cartan = model.setup().shape.cartan
    i = cartan.node(i)
    equation = one_of(("atom", "character", "flipped"), model.kind() if equation is None else equation, "equation")
    if equation == "flipped" and not cartan.inverts_last_variable:
        raise ValueError("the flipped equation inverts z_n, which no simple reflection of type D does")
    if len(cartan.reduce((i, *_word(model)))) < _length(model):
        raise ValueError(f"the equation needs s{i}*w to be longer than w = {format_word(_word(model))}")
    longer = model.with_w((i, *_word(model)))
    before, after = model.partition_function(flat=False), longer.partition_function(flat=False)
    z = [x ** model.setup().shape.scale for x in model.polynomial_ring(False).gens()]
    if i < cartan.rank:
        z_i, z_j = z[i - 1], z[i]
        left = (z_i - z_j) * after
        right = (z_i if equation == "character" else z_j) * before - z_i * _reflected(cartan, i, before)
    else:
        if equation == "flipped":
            before, after = _reflected(cartan, i, before), _reflected(cartan, i, after)
        t = prod(z[k] ** power for k, power in cartan.root(i).items())
        left = (t - 1) * after
        shift = t ** cartan.pairing(i, range(cartan.rank)[::-1])
        right = (t if equation == "character" else 1) * before - shift * _reflected(cartan, i, before)
    boundary = tuple(longer.boundary_conditions()["left"][1::2])
    failures = {boundary: (left, right)} if left != right else {}
    name = f"Functional equation of s{i} ({equation})"
    coverage, problem = _coverage(model, not before and not after)
    return CheckResult(name, 1, failures, boundary, left, right, coverage, problem, _evidence(model, failures))


def _word(model: UTurnModel) -> Word:
    return model.setup().word or ()


def _length(model: UTurnModel) -> int:
    return len(_word(model))


def _neighbor(model: UTurnModel, i: int) -> UTurnModel:
    """The model of s_i w."""
    return model.with_w(model.setup().shape.cartan.reduce((i, *_word(model))))


def _papers_equation(model: UTurnModel, i: int, equation: str | None = None) -> CheckResult:
    """The paper's equation between w and s_i w, whichever of them is the longer."""
    shorter = min(model, _neighbor(model, i), key=_length)
    return check_functional_equation(shorter, i, equation)


def _with_defaults(conclusion: CheckResult, r_matrices: dict[str, RMatrix | None]) -> CheckResult:
    """Let the conclusion also name the R-matrices that were not given."""
    defaults = (*conclusion.defaults, *(name for name, R in r_matrices.items() if R is None))
    conclusion.coverage = conclusion.coverage._replace(defaults=defaults)
    return conclusion
