"""The identity of the deformed models, checked on one shape."""

from collections.abc import Callable, Iterator, Mapping
from textwrap import shorten

from ..roots.cartan import parse_cartan
from ..roots.shapes import parse_shape
from ..roots.words import format_word
from ..support.aliases import CartanTypeLike, RingElement, ShapeLike, Unchecked, WeylElement
from ..support.messages import listed
from ..support.polynomials import is_zero
from ..uturn.deformed import HallLittlewoodModel, WhittakerModel
from ..uturn.deformed_model import DeformedModel
from .report import Report, _claim

FAMILIES: dict[str, Callable[..., DeformedModel]] = {
    "whittaker": WhittakerModel,
    "hall_littlewood": HallLittlewoodModel,
}
_CLOSED_FORMS = {"whittaker": "Casselman-Shalika product", "hall_littlewood": "Hall-Littlewood polynomial"}


def _difference(Z: RingElement, wanted: RingElement) -> str | None:
    return None if is_zero(wanted - Z) else f"Z is {shorten(str(Z), 200)}, not {shorten(str(wanted), 200)}"


def verify_identity(
    family: str, cartan_type: CartanTypeLike, shape: ShapeLike, own: Mapping[str, Unchecked], progress: bool
) -> Report:
    """Every parameter is a variable. The general U-turn is left out if the user has their ``own`` tables."""
    models = {kind: FAMILIES[family](cartan_type, shape, None, kind, t="t") for kind in own}
    cartan = parse_cartan(cartan_type)
    words = cartan.all_words()

    def compared(model: DeformedModel, found: Mapping[WeylElement, RingElement]) -> Iterator[str | None]:
        expected = model.formulas()
        for word in words:
            problem = _difference(found.get(word, 0), expected.get(word, 0))
            yield problem and f"for w = {format_word(word)}, {problem}"

    claims = []
    for kind, model in models.items():
        sums = model.partition_functions(progress, **own[kind])
        claims.append(_claim(f"{kind} model = N T_w z^shape", compared(model, sums), len(words), progress))
        if kind == "atom":
            outcome = _difference(sum(sums.values()), model.formula())
            claims.append(_claim(f"sum of the atom models = N times the {_CLOSED_FORMS[family]}", [outcome], 1, False))
    changed = [f"{kind} {name}" for kind in own for name, table in own[kind].items() if table is not None]
    for kind, model in {} if changed else models.items():
        general = model.with_general_u_turn()
        outcomes = compared(general, general.partition_functions(progress))
        claims.append(_claim(f"{kind} model with the general U-turn = N T_w z^lambda", outcomes, len(words), progress))
    note = f"with your own {listed(changed)} and otherwise the model's tables" if changed else ""
    return Report(family, str(cartan), parse_shape(cartan, shape).parts(), claims, note)
