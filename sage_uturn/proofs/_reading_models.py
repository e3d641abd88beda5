"""The setting of a theorem, and its R-matrices, from a model and the tables that a user has given."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product

from ..algebra import Weight, read_weight
from ..algebra.fields import bare, names_in
from ..algebra.values import Values
from ..equations import Undecided, solved_as_patterns
from ..equations.solver import NoRMatrixError, solve_r_matrix
from ..support.aliases import Unchecked
from ..support.arguments import require_instance
from ..uturn.colored import UTurnModel
from ..uturn.deformed_model import DeformedModel
from ..vertex import as_patterns, is_by_pattern
from ..vertex.corner import CornerMatrix
from ..vertex.deformed import deformed_k_matrix, deformed_slot, deformed_slot_r_matrices
from ..vertex.k_matrix import KMatrix
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES, RMatrix, own_or_papers
from ..vertex.slots.l_matrix import SlotLMatrix
from ..vertex.slots.r_matrix import SlotRMatrix
from ._setting import Setting, Z
from ._weight_checks import CROSSINGS

TABLES = "gamma", "delta", "u_turn"


def _as_patterns(table: Unchecked) -> Unchecked:
    """A model keeps a user's table only on its own colours. These are the patterns that give it there, if any do."""
    rule = table.rule()
    patterns = None if is_by_pattern(table) else as_patterns(rule.on(rule.colors), rule.colors)
    if patterns is None:
        return table
    if isinstance(table, KMatrix):
        return type(table)(patterns, table.parameters(), spin=table.is_spin())
    return LMatrix(patterns, table.parameters())


def _bare_u_turn(K: KMatrix, is_spin: bool) -> KMatrix:
    """The weights alone, without marks and without the factor of spin weights."""
    if K.is_spin() != is_spin:
        raise ValueError("a half-integer shape goes with a K-matrix that has spin=True, and no other does")
    if K.spin_sets():
        raise ValueError("the U-turn must be on the paper's spins, not on its own")
    return (CornerMatrix if isinstance(K, CornerMatrix) else KMatrix)(K.rule(), K.parameters())


def _abc_constants(model: UTurnModel, K: KMatrix) -> dict[str, Unchecked] | None:
    """The sum and the product of a and b, and c, if the model is one that abc_model returns."""
    setup, cartan = model.setup(), model.setup().shape.cartan
    if setup.default_tables() != TABLES[:2] or cartan.has_marks or cartan.has_corners or "T" in K.sees():
        return None
    if setup.flat != setup.has_parameters() or model.weight_tables()[2].known_marks() is not None:
        return None
    # As abc = 0, z^3 k_1 is -c + (1 + (a + b) c) z - (a + b) z^2 + ab z^3.
    rest, coefficients = read_weight(K.at()[0, 0]) * Z**3, []
    if "z" in names_in(read_weight(rest.value.denominator()).value):
        return None
    for _ in range(4):
        coefficients.append(rest.substituted({"z": read_weight(0)}))
        rest = (rest - coefficients[-1]) / Z
    c, total, ab = -coefficients[0], -coefficients[2], coefficients[3]
    t, (lesser, greater) = -(ab + total * c), ((1, 1), (-1, -1))[:: 1 if setup.kind == "atom" else -1]
    for E in (0, 1):
        e, k1 = -ab * E - c / Z, (Z**-2 - total / Z + ab) * (1 - c / Z)
        wanted = {(0, 0): k1, (1, -1): read_weight(1), (-1, 1): t, lesser: e, greater: 1 - t + e}
        found = {key: Weight(value) for key, value in K.at(E).rule().sample(1).items()}
        if found != {key: weight for key, weight in wanted.items() if weight}:
            return None
    return None if ab * c else {"a+b": total.in_sage(), "ab": ab.in_sage(), "c": c.in_sage()}


def undeformed_setting(model: UTurnModel, given: Mapping[str, Unchecked], may_be_abc: bool) -> Setting:
    """That of a model without slots, with some tables in place of its own."""
    setup = model.setup()
    tables = {**dict(zip(TABLES, map(_as_patterns, model.weight_tables()), strict=True)), **given}
    gamma, delta, K = tables["gamma"], tables["delta"], _bare_u_turn(tables["u_turn"], setup.shape.spin)
    require_instance(LMatrix, gamma, delta)
    if gamma.spin_sets() or delta.spin_sets():
        raise ValueError("the rows must be on the paper's spins, not on their own")
    if may_be_abc and not given and (constants := _abc_constants(model, K)):
        return Setting(model.kind(), gamma, delta, K, "abc", constants)
    kept = [name for name in TABLES if name not in given and name not in setup.default_tables()]
    own = (*given, *(f"{name} (read as patterns)" if is_by_pattern(tables[name]) else name for name in kept))
    return Setting(model.kind(), gamma, delta, K, setup.shape.cartan.letter, {}, int(setup.shape.spin), own=own)


def deformed_setting(model: DeformedModel, given: Mapping[str, Unchecked]) -> Setting:
    """With the package's tables the parameters stay variables, and the theorem holds at all their values."""
    setup, values = model.setup()
    case, rows = setup.case, {name: deformed_slot(name, setup.fermionic) for name in TABLES[:2]}
    p = Values.read(dict(zip(("p0", "p1", "p2"), case.p, strict=True)), {})
    usual = deformed_k_matrix(setup.fermionic, setup.kind, case.extended).subs(dict(p))
    tables: dict[str, Unchecked] = {**rows, "u_turn": usual, **given}
    require_instance(SlotLMatrix, tables["gamma"], tables["delta"])
    values = values.only(["q", "t", *p] if given else ())
    if "z" in map(bare, values.variables()):
        raise ValueError("a parameter of this model has the variable z, which a table uses for itself")
    gamma, delta, K = (tables[name].subs(dict(values.only(tables[name].parameters()))) for name in TABLES)
    constants = {"q": read_weight("q"), **(p if setup.is_general else {"t": read_weight("t"), "p2": p["p2"]})}
    return Setting(
        setup.kind,
        gamma,
        delta,
        _bare_u_turn(K, setup.shape.spin if "u_turn" in given else False),
        "general" if setup.is_general else setup.shape.cartan.letter,
        {name: values.put_in(weight).in_sage() for name, weight in constants.items()},
        case.twice_sigma,
        setup.fermionic,
        case.extended,
        case.extended and (setup.is_general or case.twice_sigma == 2),
        tuple(given),
    )


def _solved_for_slots(first: SlotLMatrix, second: SlotLMatrix) -> SlotRMatrix:
    """The R-matrix on two colours, in each order of their slots. The proof shows whether it serves for more."""
    tables = [solve_r_matrix(first.column(slots), second.column(slots), paths=2) for slots in ([1, 2], [2, 1])]
    weights: dict[str, Unchecked] = {}
    for key in product(range(3), repeat=4):
        pair = tuple(R[key] / R[0, 0, 0, 0] for R in tables)
        if any(pair) and (1 in key or 2 not in key):
            weights[" ".join(("0lH" if 2 in key else "0d")[spin] for spin in key)] = pair if 2 in key else pair[0]
    return SlotRMatrix(weights)


def crossings_for(setting: Setting, given: Mapping[str, Unchecked]) -> dict[str, Unchecked]:
    """The R-matrices: the user's, or those solved from the rows. The package's own stand in where there are none."""
    require_instance(SlotRMatrix if setting.has_slots else RMatrix, *given.values())
    found: dict[str, Unchecked] = {}
    for name in CROSSINGS:
        if setting.has_slots:
            found[name] = deformed_slot_r_matrices(setting.fermionic)[name].subs(q=setting.constants["q"])
        else:
            found[name] = own_or_papers(setting.kind)[R_MATRIX_TYPES[name]]
        if name not in given and any(own.startswith(row) for own in setting.own for row in name.split("_")):
            rows = [getattr(setting, row) for row in name.split("_")]
            with suppress(Undecided, NoRMatrixError):
                found[name] = _solved_for_slots(*rows) if setting.has_slots else solved_as_patterns(*rows)
    return {**found, **given}
