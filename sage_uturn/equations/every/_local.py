"""
Local equations for every number of colours.

Let the tables be patterns, and let them conserve letters. With k inputs and L loops, a term has at most k + L letters.
So the difference of the two sides is a polynomial of degree at most L in the numbers of unused letters, and it is zero
if it vanishes on each number of letters up to k + L.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import TypeVar

from ...diagrams.vertex_diagram import VertexDiagram
from ...drawing import Text
from ...roots.demazure import KINDS
from ...support.aliases import Key, Unchecked
from ...support.arguments import require_instance
from ...support.messages import counted, listed
from ...vertex import as_patterns, is_by_pattern
from ...vertex.l_matrix import LMatrix
from ...vertex.r_matrix import R_MATRIX_TYPES, RMatrix
from ...vertex.slots.l_matrix import SlotLMatrix
from ...vertex.slots.r_matrix import SlotRMatrix
from ...vertex.table import WeightTable
from .._strands import read_carried
from ..result import CheckResult
from ..solver import NoRMatrixError, solve_r_matrix
from ._assertion import Assertion, Outcome, Step, Undecided
from ._cases import CHECKS, ByCases, Case
from ._directions import Bounds, Piece, bounds_of, conserves, ways_to_conserve
from ._multiplicities import AllMultiplicities
from ._sentences import said
from ._slots import SlotEquation
from .proof import Proof

_Check = TypeVar("_Check", bound=Callable[..., object])
_NAMES = {
    "check_yang_baxter": "The Yang-Baxter equation",
    "check_yang_baxter_rrr": "The Yang-Baxter equation RRR",
    "check_unitarity": "Unitarity",
    "check_weak_unitarity": "Weak unitarity",
    "check_reflection": "The reflection equation",
    "check_corner_reflection": "The reflection equation of corners",
    "check_fish_relation": "The fish relation",
    "check_equation": "The equation of the two diagrams",
}
_WITH_BARS = "check_reflection", "check_corner_reflection"
# For each check that takes L-matrices in place of R-matrices: each crossing, and the arguments that are its rows.
_CROSSINGS: dict[str, Mapping[str, Sequence[str]]] = {
    "check_yang_baxter_rrr": {"R": ("R", "R_ik"), "R_ik": ("R", "R_jk"), "R_jk": ("R_ik", "R_jk")},
    "check_unitarity": {"R": ("R", "second"), "second": ("second", "R")},
    "check_weak_unitarity": {
        "gamma_delta": ("gamma_delta", "delta_gamma"),
        "delta_gamma": ("delta_gamma", "gamma_delta"),
    },
    **dict.fromkeys(_WITH_BARS, {name: tuple(name.split("_")) for name in list(R_MATRIX_TYPES)[:3]}),
}


def provable(check: _Check) -> _Check:
    """Let the proofs find a ``check`` by its name."""
    CHECKS[check.__name__] = check
    return check


def is_all(count: Unchecked) -> bool:
    """Return whether a ``count`` of colours or of paths is ``'all'``."""
    return isinstance(count, str) and count.strip().lower() == "all"


def require_patterns(tables: Iterable[WeightTable]) -> None:
    """Raise ``Undecided`` unless all the ``tables`` were given by the order of their colours."""
    for table in tables:
        if not is_by_pattern(table):
            rule, name = table.rule(), type(table).__name__
            how = (
                "has its own spins"
                if rule.sets
                else "comes from a function"
                if rule.origin
                else "is on numbered colours"
            )
            raise Undecided(said("The tables must be given as patterns, such as 'l H H l', but one {} {}.", name, how))


def solved_as_patterns(first: LMatrix, second: LMatrix, carried: Unchecked = ()) -> RMatrix:
    """
    Return the R-matrix of the ``first`` and the ``second`` table on 3 colours, as patterns. Some names are ``carried``.
    """
    require_patterns([first, second])
    try:
        R = solve_r_matrix(first, second, 3, carried=carried)
    except NoRMatrixError as error:
        raise Undecided(said("The rows have no single R-matrix: {}.", str(error).partition(";")[0])) from None
    if (patterns := as_patterns(R.entries(), 3)) is None:
        raise Undecided(said("The R-matrix that was solved on 3 colours reads more than the order of the colours."))
    return RMatrix(patterns, R.parameters())


def _keys_of(table: WeightTable) -> list[Key]:
    """The patterns of a table. Those of a corner are the ones of all its surroundings."""
    return list(table.rule().sample(1))


class AllColors(ByCases):
    """The equation of a ``check``, by its name, with these keyword ``arguments``."""

    method = "colors"

    def __init__(self, check: str, arguments: Mapping[str, Unchecked]) -> None:
        super().__init__(check, dict(arguments))
        self._name, self._given = check, dict(arguments)

    def _on(self, colors: int) -> CheckResult:
        return CHECKS[self._name](**self._given, colors=colors)

    def statement(self) -> Text:
        """Return what is asserted."""
        kind = f" in the {self._given['kind']} model" if self._given.get("kind") else ""
        is_scaled = (
            self._given.get("scaled")
            or "unitarity" in self._name
            or (self._name in _WITH_BARS and "R" not in self._given)
        )
        return said(
            "{} holds{} for every number of colours{}.",
            _NAMES[self._name],
            kind,
            ", with one factor" if is_scaled else "",
        )

    @cached_property
    def _bounds(self) -> Bounds:
        """Check the hypotheses."""
        diagrams = [given for given in self._given.values() if isinstance(given, VertexDiagram)]
        if any(diagram.arrangement().spins for diagram in diagrams):
            raise Undecided(said("A diagram was given its spins, so it does not serve any number of colours."))
        tables = [given for given in self._given.values() if isinstance(given, WeightTable)]
        require_patterns([*tables, *(node.table() for diagram in diagrams for node in diagram.nodes())])
        if self._name == "check_fish_relation":
            # Its U-turn takes in one path, which the crossing brings from the boundary.
            if not all(
                conserves(_keys_of(t), (True, True, False, False) if isinstance(t, RMatrix) else (True, False))
                for t in tables
            ):
                raise Undecided(said("The crossing and the U-turn must conserve letters."))
            return Bounds(1, 0)
        sides = self._on(1)._comparison[:2]
        wired = [side.diagram.wiring() for side in sides]
        require_patterns(table for nodes in wired for table, _ in nodes)
        pieces = [[Piece(_keys_of(t), edges[: len(t.rule().layout.legs)]) for t, edges in nodes] for nodes in wired]
        for nodes, side in zip(wired, pieces, strict=True):
            for (table, _), piece in zip(nodes, side, strict=True):
                if not ways_to_conserve(piece):
                    raise Undecided(
                        said("Every entry must conserve letters, but those of one {} do not.", type(table).__name__)
                    )
        if (bounds := bounds_of(pieces, [side.boundary for side in sides])) is None:
            raise Undecided(said("The edges have no directions in which all the tables conserve letters."))
        return bounds

    def _numbers(self) -> list[int]:
        """With no input the one polynomial of degree L needs L + 1 values."""
        return list(range(1, max(1, self._bounds.inputs) + self._bounds.loops + 1))

    def cases(self) -> list[Case]:
        """Return the checks that suffice."""
        return [partial(self._on, n) for n in self._numbers()]

    def summary(self) -> dict[str, Unchecked]:
        """Return the bounds, as the certificate has them."""
        return {"inputs": self._bounds.inputs, "loops": self._bounds.loops, "colors": self._numbers()}

    def steps(self, last: CheckResult) -> list[Step]:
        """Return those of a proof whose ``last`` check was this."""
        k, loops = self._bounds
        letters = f"{listed(list(map(str, self._numbers())))} colour{'s' if k + loops > 1 else ''}"
        bars = " and their bars" if last.coverage.barred else ""
        papers = f", with the paper's {listed(last.defaults)}" if last.defaults else ""
        factor = said("") if last.factor == 1 else said(", with the factor {}", last.factor)
        cut = f"all loops pass through {counted(loops, 'edge')}" if loops else "there is no loop"
        return [
            (
                "computed",
                said(
                    "The tables are patterns and conserve letters. Paths enter by {}, and {}.", counted(k, "edge"), cut
                ),
            ),
            ("computed", said("The equation holds on {}{}{}{}.", letters, bars, papers, factor)),
            (
                "argued",
                said(
                    "A term has at most {}, and depends only on their order. So no further colour can fail.",
                    counted(k + loops, "letter"),
                ),
            ),
        ]


class WithSolvedCrossings(Assertion):
    """
    The equation of a ``check`` on some ``arguments``, with R-matrices that were solved from its ``rows``, by their
    names.
    """

    method = "solved colors"

    def __init__(
        self, check: str, arguments: Mapping[str, Unchecked], rows: Mapping[str, tuple[LMatrix, LMatrix]]
    ) -> None:
        super().__init__(check, dict(arguments), dict(rows))
        crossings = [{"R": arguments[name], "first": first, "second": second} for name, (first, second) in rows.items()]
        self._parts = [*(AllColors("check_yang_baxter", given) for given in crossings), AllColors(check, arguments)]

    def statement(self) -> Text:
        """Return what is asserted."""
        return said("{} Its R-matrices are those of the given rows.", self._parts[-1].statement())

    def decide(self, progress: bool) -> Outcome:
        """Prove the Yang-Baxter equations, and then the equation itself; ``progress`` is not needed."""
        outcomes = [part.outcome() for part in self._parts]
        if any(outcome.status != "proved" for outcome in outcomes[:-1]):
            raise Undecided(said("An R-matrix that was solved on 3 colours is not proved to serve for all."))
        first = (
            "computed",
            said("The R-matrices were solved on 3 colours. As patterns they pass the rows on any number."),
        )
        return outcomes[-1]._replace(
            steps=[first, *outcomes[-1].steps], evidence={"parts": [o.evidence for o in outcomes]}
        )

    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """Return whether the ``evidence`` proves each part."""
        return all(part.is_proved_by(own) for part, own in zip(self._parts, evidence["parts"], strict=True))


def _with_crossings(check: str, given: dict[str, Unchecked]) -> Assertion:
    """The assertion of a check, with R-matrices for the L-matrices that stand in their place."""
    rows = {name: table for name, table in given.items() if isinstance(table, LMatrix)}
    if check not in _CROSSINGS or not rows or "R" in given and check in _WITH_BARS:
        return AllColors(check, given)
    if len(rows) == 1 and check in _WITH_BARS:
        raise TypeError("give both L-matrices, gamma and delta, or neither")
    if check not in _WITH_BARS:
        require_instance(LMatrix, *(table for name, table in given.items() if name != "carried"))
        if check == "check_yang_baxter_rrr" and len(rows) == 2:
            raise TypeError("give one R-matrix or three")
    usual = next(iter(rows.values()))
    pairs = {
        name: (rows.get(a, usual), rows.get(b, usual))
        for name, (a, b) in _CROSSINGS[check].items()
        if not isinstance(given.get(name), RMatrix)
    }
    carried = read_carried(given.get("carried", ()), [t for t in given.values() if isinstance(t, WeightTable)])
    try:
        solved = {
            name: solved_as_patterns(*pair, [c for c in carried if c in pair[0].parameters() + pair[1].parameters()])
            for name, pair in pairs.items()
        }
    except Undecided as failure:
        return Unsolved(check, given, tuple(failure.args[0]))
    return WithSolvedCrossings(check, given | solved, pairs)


class Unsolved(Assertion):
    """The equation of a ``check`` on some ``arguments`` whose R-matrices were not found, for a ``reason``."""

    method = "unsolved colors"

    def statement(self) -> Text:
        """Return what is asserted."""
        return AllColors(*self.arguments[:2]).statement()

    def decide(self, progress: bool) -> Outcome:
        """Give the reason; ``progress`` is not needed."""
        raise Undecided(Text(*self.arguments[2]))

    def accepts(self, evidence: Mapping[str, Unchecked]) -> bool:
        """Return ``False`` for any ``evidence``."""
        return False


def for_all(check: Callable[..., object], **arguments: Unchecked) -> Proof:
    """Return the proof of a ``check`` on these ``arguments``, for all colours and all numbers of paths."""
    name, given = (
        check.__name__,
        {
            key: value
            for key, value in arguments.items()
            if value is not None and not (isinstance(value, tuple) and not value)
        },
    )
    for key, value in given.items():
        if (key in ("rank", "paths") and not is_all(value)) or (key == "colored" and not value):
            raise ValueError(f"a proof is for all colours and paths, so leave {key} out")
    given = {key: value for key, value in given.items() if key not in ("rank", "paths")}
    tables = list(given.values())
    if name == "check_yang_baxter" and any(isinstance(table, (SlotLMatrix, SlotRMatrix)) for table in tables):
        if "right" in given:
            raise TypeError("a table of slots gives the R-matrices of both sides, so leave right out")
        return Proof(*SlotEquation(*tables).outcome())
    if name == "check_yang_baxter" and any(AllMultiplicities.takes(table) for table in tables):
        return Proof(*AllMultiplicities(*tables).outcome())
    if is_all(arguments.get("paths")):
        raise ValueError("paths='all' is for the Yang-Baxter equation of tables on Occupations()")
    has_kind = name == "check_fish_relation" or name == "check_corner_reflection"
    has_kind |= name == "check_reflection" and not (
        {"R", "gamma"} & set(given) or set(list(R_MATRIX_TYPES)[:3]) <= set(given)
    )
    kinds = [{"kind": kind} for kind in KINDS] if has_kind and "kind" not in given else [{}]
    proofs: list[Proof] = []
    for kind in kinds:
        proofs.append(Proof(*_with_crossings(name, given | kind).outcome()))
        if proofs[-1]:
            return proofs[-1]
    return min(proofs, key=lambda proof: proof.status == "refuted")
