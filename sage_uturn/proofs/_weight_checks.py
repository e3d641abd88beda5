"""What the proof for all ranks asks of single weights: the form of the tables, the exchange and the ground state."""

from collections.abc import Iterator, Mapping

from ..algebra import Weight, read_weight
from ..diagrams.operators.families import double_row_operator
from ..diagrams.parts import Row
from ..equations import Undecided, conserves, require_conserving, require_patterns, said
from ..support.aliases import Unchecked
from ..vertex.k_matrix import KMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES
from ._setting import Z_I, Z_J, Setting, Z, colors_of

CROSSINGS = {"gamma_gamma": ("right", "right"), "delta_delta": ("left", "left"), "delta_gamma": ("left", "right")}
_INWARD = {
    "Γ": (True, True, False, False),
    "Δ": (False, True, True, False),
    "ΓΓ": (True, True, False, False),
    "ΔΔ": (False, False, True, True),
    "ΔΓ": (False, True, True, False),
}


def require_u_turn(K: KMatrix) -> None:
    require_patterns([K])
    if not conserves(K.rule().sample(1), (True, False)):
        raise Undecided(said("The U-turn must conserve letters."))


def require_slot_crossings(crossings: Mapping[str, Unchecked]) -> None:
    for name, ways in CROSSINGS.items():
        require_conserving(crossings[name], *ways)
        if crossings[name].reads_numbers():
            raise Undecided(said("The R-matrix {} must not read the numbers of the slots.", R_MATRIX_TYPES[name]))


def require_form(setting: Setting, crossings: Mapping[str, Unchecked]) -> None:
    """The hypotheses without which the other checks mean nothing."""
    setting.require_local(crossings.values())
    require_u_turn(setting.u_turn)
    if setting.has_slots:
        require_slot_crossings(crossings)
        if (setting.gamma.form(), setting.delta.form()) != (
            ("right", setting.fermionic, 1),
            ("left", setting.fermionic, Z),
        ):
            raise Undecided(said("The slots must be of the model's family, with the factor 1 in Γ and `z` in Δ."))
        return
    tables = {"Γ": setting.gamma, "Δ": setting.delta, **{R_MATRIX_TYPES[name]: crossings[name] for name in CROSSINGS}}
    require_patterns(tables.values())
    for name, table in tables.items():
        if not conserves(table.rule().sample(1), _INWARD[name]):
            raise Undecided(said("The table {} must conserve colours, which run right in Γ and left in Δ.", name))


def has_exchange(setting: Setting, crossings: Mapping[str, Unchecked], alpha: Weight) -> bool:
    """Whether the train argument ends in the equation of T_i, where the reflection equation has the factor α."""
    tables = {name: R.patterns(setting.kind == "atom") if setting.has_slots else R for name, R in crossings.items()}

    def entry(name: str, key: str, first: Weight, second: Weight) -> Weight:
        return read_weight(tables[name][key]).substituted({"z_i": first, "z_j": second})

    r = entry("gamma_gamma", "0000", Z_J, Z_I)
    before, after = entry("delta_gamma", "d0d0", ~Z_I, Z_J), entry("delta_gamma", "d0d0", ~Z_J, Z_I)
    X, Y = (entry("delta_delta", key, ~Z_I, ~Z_J) for key in ("HlHl", "HllH"))
    (A, B), moved = setting.inner_operator(), Z_I / Z_J if setting.fermionic else 1
    return bool(before and X) and not A + Y / X and B * moved == alpha * r * after / (before * X)


def _ground_weights(setting: Setting) -> Iterator[tuple[Unchecked, Unchecked]]:
    """Each weight in the state of w = 1, with what it must be."""
    yield from ((setting.u_turn.at(E)[1, -1], setting.kappa()) for E in (0, 1))
    if not setting.has_slots:
        yield from (
            (setting.gamma[key], weight) for key, weight in {"0000": 1, "0dd0": 1, "d0d0": Z, "HlHl": Z}.items()
        )
        yield from ((setting.delta[key], 1) for key in ("d0d0", "lHlH"))
        return
    low, own, high = 1, 2, 3
    gamma, delta = (table.slot(own, [low, own, high]) for table in (setting.gamma, setting.delta))
    yield from ((table[spin, 0, spin, 0], 1) for table in (gamma, delta) for spin in (0, low, high))
    yield from ((gamma[own, 0, own, 0], Z), (delta[own, 0, own, 0], ~Z))
    yield from ((weight, 1) for weight in (gamma[0, 1, own, 0], gamma[high, 1, high, 1], delta[low, 1, low, 1]))
    if not setting.fermionic:
        yield gamma[0, 1, 0, 1], 1
    if setting.in_half and setting.kind == "atom":
        for others in range(1 if setting.fermionic else 3):
            gamma, delta = setting.rows(others + 1, half=True)
            pair = double_row_operator(gamma, Row(delta, z="1/z"), (0, -1), setting.u_turn)
            top = colors_of(others + 1)[: others + 1]
            yield pair.element([top], [top[1:]]), setting.constant("p2") * setting.kappa() / Z


def has_ground_state(setting: Setting) -> bool:
    """Whether the model of w = 1 has the sum F z^λ."""
    return all(read_weight(found) == wanted for found, wanted in _ground_weights(setting))
