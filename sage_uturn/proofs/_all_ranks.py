"""
The theorem for every rank, shape and w, from local equations that hold for all colours.

The train argument gives the equation of each T_i with i < n, the last pair of rows that of T_n, and the model of w = 1
has one state. The manual has the argument. Here are all the facts about the weights that it uses.
"""

from collections.abc import Mapping
from functools import partial

from ..algebra import read_weight
from ..diagrams.node import Node
from ..diagrams.vertex_diagram import VertexDiagram
from ..drawing import Text
from ..equations import AllColors, Assertion, ByCases, Case, Outcome, SlotEquation, Step, said
from ..equations.corners import weight_of_bar
from ..equations.local import check_reflection
from ..equations.result import CheckResult
from ..support.aliases import Unchecked
from ..support.limits import SizeLimitError
from ..support.progress import with_progress
from ..vertex.k_matrix import KMatrix
from ..vertex.r_matrix import R_MATRIX_TYPES
from ._last_pair import LastPair, realised_operator
from ._one_rank import OneRank
from ._setting import Setting, colors_of, slots_of
from ._statements import theorem_of
from ._weight_checks import (
    CROSSINGS,
    has_exchange,
    has_ground_state,
    require_form,
    require_slot_crossings,
    require_u_turn,
)

_WRONG_WEIGHTS = {
    "ground state": "A weight of the state of `w = 1` is not the one that the argument needs.",
    "exchange": "The entries of the R-matrices at the left boundary do not give the coefficients of `T_i`.",
}
_REALISED = (
    "The U-turn realises `T_n f = A f + B s_n f`, where `A` is {} and `B` is {}. To try that, pass operator='own'."
)


class SlotReflection(ByCases):
    """The reflection equation of ``K`` with ``crossings`` for the slots of a ``kind``, perhaps ``past_half`` column."""

    method = "reflection of slots"

    def _check(self, n: int) -> Unchecked:
        K, crossings, kind, past_half = self.arguments
        slots = slots_of(n, kind)
        order = slots[n:] + slots[:n] if past_half else slots
        return check_reflection(K, **{name: R.on(order, colors_of(n)) for name, R in crossings.items()})

    def statement(self) -> Text:
        """Return what is asserted."""
        return said("The reflection equation holds for every number of colours.")

    def cases(self) -> list[Case]:
        """Return the checks on one letter and on two. No more enter, and there is no loop."""
        require_u_turn(self.arguments[0])
        require_slot_crossings(self.arguments[1])
        return [partial(self._check, n) for n in (1, 2)]

    def summary(self) -> dict[str, Unchecked]:
        """Return the numbers of letters."""
        return {"colors": [1, 2]}

    def steps(self, last: CheckResult) -> list[Step]:
        """Return those of a proof, whatever its ``last`` check."""
        return [("computed", said("It holds on 1 and 2 letters."))]


def _absorption(setting: Setting) -> Assertion:
    """A corner with J under it is the same with J above it too. J takes the bar off a colour, at some weight."""
    J = KMatrix({"0 0": 1, "u u": 1, "-u u": weight_of_bar(setting.u_turn, setting.kind)}, setting.u_turn.parameters())

    def corner(top: str) -> list[Node]:
        rows = [Node(setting.gamma, ["upper", top, "a", "middle"]), Node(setting.delta, "lower middle b foot", z="1/z")]
        return [*rows, Node(setting.u_turn, "a b foot"), Node(J, "foot bottom")]

    sides = VertexDiagram(corner("top")), VertexDiagram([Node(J, "top under"), *corner("under")])
    return AllColors("check_equation", {"D1": sides[0], "D2": sides[1]})


class AllRanks(Assertion):
    """The theorem of a ``setting``, which is given by its fields, by way of three R-matrices, its ``crossings``."""

    method = "ranks"

    def __init__(self, setting: Mapping[str, Unchecked], crossings: Mapping[str, Unchecked]) -> None:
        super().__init__(dict(setting), dict(crossings))
        self._setting, self._crossings = Setting(**setting), dict(crossings)

    def statement(self) -> Text:
        """Return what is asserted."""
        return theorem_of(self._setting, said("every rank `n`, every shape `λ` and every `w`"))

    def _parts(self) -> dict[str, Assertion]:
        """The assertions that the argument uses, by their names."""
        setting, crossings, parts = self._setting, self._crossings, dict[str, Assertion]()
        require_form(setting, crossings)
        for name in CROSSINGS:
            first, second = (getattr(setting, row) for row in name.split("_"))
            given = {"R": crossings[name], "first": first, "second": second}
            equation = SlotEquation(**given) if setting.has_slots else AllColors("check_yang_baxter", given)
            parts[f"Yang-Baxter equation {R_MATRIX_TYPES[name]}"] = equation
        given = {"K": setting.u_turn, "kind": setting.kind, **crossings}
        if setting.has_slots:
            parts["reflection equation"] = SlotReflection(setting.u_turn, crossings, setting.kind, setting.extended)
        elif setting.u_turn.sees():
            rows = {"gamma": setting.gamma, "delta": setting.delta}
            parts["reflection equation"] = AllColors("check_corner_reflection", given | rows)
            parts["absorption"] = _absorption(setting)
        else:
            parts["reflection equation"] = AllColors("check_reflection", given)
        parts["last pair"] = LastPair(setting._asdict())
        if setting.is_even:
            parts["negative last part"] = OneRank(setting._asdict(), 1)
        return parts

    def _weights(self, parts: Mapping[str, Unchecked]) -> dict[str, bool]:
        """The checks of single weights. That of the exchange needs the factor of the reflection equation."""
        found = {"ground state": has_ground_state(self._setting)}
        if "factor" in (reflection := parts["reflection equation"]):
            found["exchange"] = has_exchange(self._setting, self._crossings, read_weight(reflection["factor"]))
        return found

    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """Return whether the ``evidence`` proves every part, and the single weights are right."""
        given = evidence["parts"]
        has_parts = all(part.is_proved_by(given[name]) for name, part in self._parts().items())
        return has_parts and self._weights(given) == dict.fromkeys(_WRONG_WEIGHTS, True)

    def decide(self, progress: bool) -> Outcome:
        """Run all the checks, with ``progress`` on request. If one fails, look for a counterexample at a low rank."""
        outcomes = {name: part.outcome() for name, part in with_progress(self._parts().items(), progress, "checks")}
        evidence = {name: outcome.evidence for name, outcome in outcomes.items()}
        failures = {name: outcome.steps[0][1] for name, outcome in outcomes.items() if outcome.status != "proved"}
        failures |= {name: said(_WRONG_WEIGHTS[name]) for name, holds in self._weights(evidence).items() if not holds}
        if not failures:
            return Outcome("proved", self._steps(evidence), {"parts": evidence})
        steps: list[Step] = [("failed", said("The {}. {}", name, text)) for name, text in failures.items()]
        if "last pair" in failures and (operator := realised_operator(self._setting)):
            steps.append(("noted", said(_REALISED, *(part.in_sage() for part in operator))))
        return self._at_low_ranks(steps, progress)

    def _at_low_ranks(self, steps: list[Step], progress: bool) -> Outcome:
        """Type D begins at rank 2, and with slots rank 3 is slow."""
        proved = 0
        for n in range(2 if self._setting.is_even else 1, 3 if self._setting.has_slots else 4):
            try:
                outcome = OneRank(self._setting._asdict(), n).outcome(progress)
            except SizeLimitError:
                break
            if outcome.status != "proved":
                return outcome._replace(steps=[*steps, *outcome.steps], evidence={})
            proved = n
        if proved:
            steps.append(
                ("noted", said("The identity itself is proved up to the rank {}, as by the argument rank.", proved))
            )
        return Outcome("undecided", steps)

    def _steps(self, evidence: Mapping[str, Unchecked]) -> list[Step]:
        """The steps of a proof in which every check held."""
        setting, alpha = self._setting, evidence["reflection equation"]["factor"]
        slots = ", slot by slot" if setting.has_slots else ""
        corners = " of corners" if setting.u_turn.sees() else ""
        computed = [
            said("The tables depend only on the order of the colours, and conserve them."),
            said("The Yang-Baxter equations ΓΓ, ΔΔ and ΔΓ hold on 3 colours{}.", slots),
            said(
                "The reflection equation{} holds on {} letters, with the factor {}.",
                corners,
                3 if corners else 2,
                alpha,
            ),
        ]
        if corners:
            computed.append(said("A corner absorbs the map that removes bars, on 2 letters."))
        computed += [
            said("The entries of the R-matrices at the left boundary give the coefficients of `T_i`."),
            said("The last pair of rows satisfies the equation of `T_n` on a span that is stable under all columns."),
            said("The vertices of the ground state have their weights."),
        ]
        argued = [
            said("So those equations hold for all colours and all widths."),
            said("For `i < n` the train argument gives `Z_(s_i w) = F T_i (Z_w/F)` at each ascent."),
            said("Only one path enters the last pair of rows, which gives the same for `i = n`."),
            said("For `w = 1` the sum is `F z^λ`. Induction on the length of `w` ends the proof."),
        ]
        if setting.is_even:
            computed.append(said("With a barred colour on top, the last pair gives a negative exponent."))
            argued.insert(
                3, said("`T_n` is the reflection of `z_n`, so `T_n T_(n-1) T_n` is the last operator of type D.")
            )
        return [*(("computed", text) for text in computed), *(("argued", text) for text in argued)]
