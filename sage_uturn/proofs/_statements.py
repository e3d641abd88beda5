"""The theorem of a setting, in words."""

from ..drawing import Text
from ..equations import said
from ..support.messages import listed
from ._setting import Setting

_ORIGINS = {
    "abc": "That is the operator of the family (a, b, c), and not of the type.",
    "general": "That is the operator of the general U-turn.",
    "own": "That operator was not taken from the model's type.",
}
_WITH_OPERATORS = (
    "has `Z_w = F T_w z^λ`. Here `F` is {}; `T_i` for `i < n` is {}; and `T_n f = A f + B s_n f`, where at `z = z_n`, "
    "`A` is {} and `B` is {}. {}{}"
)


def _factor(setting: Setting) -> Text:
    if not setting.has_slots:
        return said("`z^ρ`")
    half = said("")
    if setting.in_half and setting.kind == "atom" and setting.constant("p2") != 1:
        half = said(", times {} for each colour that starts in the half column", setting.constant("p2").in_sage())
    shift = said("`z^ρ` times " if setting.fermionic else "")
    return said("{}the product over all `z = z_i` of {}{}", shift, setting.kappa().in_sage(), half)


def _formula(setting: Setting) -> Text:
    """The identity in words, to follow the name of the model."""
    if not setting.has_slots and setting.family not in _ORIGINS:
        name = said("atom `A_w(λ)`" if setting.kind == "atom" else "character `D_w(λ)`")
        weights = "half-integer" if setting.twice_sigma else "integer"
        template = "has as its partition function `z^ρ` times the Demazure {} of type {}, for {} weights."
        return said(template, name, setting.family, weights)
    inner = said("the Demazure operator of {}s", setting.kind)
    if setting.has_slots:
        family, q = "Whittaker" if setting.fermionic else "Lusztig", setting.constant("q").in_sage()
        inner = said("the Demazure-{} operator of {}s at {}", family, setting.kind, q)
    shifted = ["", ", on the shape whose parts are greater by 1/2", ", on the shape whose parts are greater by 1"]
    origin = _ORIGINS.get(
        setting.family, f"That is the operator of type {setting.family}{shifted[setting.twice_sigma]}."
    )
    spin = " The factor of spin weights is left out." if setting.twice_sigma == 1 else ""
    A, B = (part.in_sage() for part in setting.last_operator())
    return said(_WITH_OPERATORS, _factor(setting), inner, A, B, origin, spin)


def theorem_of(setting: Setting, ranks: Text) -> Text:
    """The statement, for some ranks, shapes and elements in words."""
    model = f"{setting.kind} model"
    if setting.has_slots:
        grid = "extended" if setting.extended else "plain"
        model = f"{'fermionic' if setting.fermionic else 'bosonic'} {model} on the {grid} grid"
    own = f", with its own {listed(setting.own)}," if setting.own else ""
    return said("For {}, the {}{} {}", ranks, model, own, _formula(setting))
