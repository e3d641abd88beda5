"""The theorems for every rank, and for one. What is proved is compared with sums over the lattice."""

from random import Random

import pytest

from sage_uturn import (
    CornerMatrix,
    HallLittlewoodModel,
    KMatrix,
    LMatrix,
    Proof,
    RMatrix,
    SizeLimitError,
    SlotLMatrix,
    UncoloredUTurnModel,
    UTurnModel,
    WhittakerModel,
    abc_model,
    demazure_atom,
    partition_functions,
    prove_theorem,
)
from sage_uturn.algebra import read_weight
from sage_uturn.all import QQ, dumps, latex, loads
from sage_uturn.equations import Outcome, SlotEquation
from sage_uturn.proofs._all_ranks import AllRanks, SlotReflection
from sage_uturn.proofs._one_rank import _RankReader
from sage_uturn.proofs._setting import Setting
from sage_uturn.vertex.deformed import deformed_k_matrix, deformed_slot, deformed_slot_r_matrices

HALF = QQ(1) / 2
KINDS, PAIRS = ["atom", "character"], ["gamma_gamma", "delta_delta", "delta_gamma"]
C, GAMMA, DELTA, K = UTurnModel("C2", [1], []), LMatrix.gamma(), LMatrix.delta(), KMatrix.u_turn("C")
PAPERS = {pair: getattr(RMatrix, pair)() for pair in PAIRS}
UNDEFORMED = {
    "C": lambda kind: UTurnModel("C3", [1], [1], kind),
    "B": lambda kind: UTurnModel("B1", [1], [], kind, marked=True),
    "spin B": lambda kind: UTurnModel("B2", [HALF, HALF], [], kind),
    "D": lambda kind: UTurnModel("D2", [1], [], kind, signed=True),
    "spin D": lambda kind: UTurnModel("D2", [HALF, HALF], [], kind, signed=True),
    "(a, b, 0)": lambda kind: abc_model(2, [1], [], "a", "b", 0, kind),
    "(a, 0, c)": lambda kind: abc_model(1, [1], [], "a", 0, "c", kind),
}
FAMILIES = [WhittakerModel, HallLittlewoodModel]
NAMED = [("B2", [1]), ("C2", [1]), ("B2", [HALF, HALF])]


@pytest.fixture
def no_search(monkeypatch):
    """A failed check ends the proof."""
    monkeypatch.setattr(AllRanks, "_at_low_ranks", lambda self, steps, progress: Outcome("undecided", steps))


@pytest.fixture
def slots_once(monkeypatch):
    """The equations of one slot are the same for all the models of a family."""
    outcome = SlotEquation.outcome
    monkeypatch.setattr(
        SlotEquation,
        "outcome",
        lambda self: KNOWN.get(self.arguments) or KNOWN.setdefault(self.arguments, outcome(self)),
    )


KNOWN = {}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", UNDEFORMED)
def test_the_undeformed_theorems(name, kind):
    model = UNDEFORMED[name](kind)
    proof = prove_theorem(model)
    assert proof.status == "proved" and ("family (a, b, c)" in proof.statement()) == name.startswith("(")
    assert all(prove_theorem(model, rank).verify() for rank in (1, 2))
    if "absorption" not in proof.certificate()["parts"] or (name, kind) == ("(a, b, 0)", "character"):
        assert loads(dumps(proof)).verify()


@pytest.mark.usefixtures("slots_once")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_deformed_theorems(family, kind):
    general = [family.general(1, [0], [], kind, extended) for extended in (False, True)]
    for model in (*general, *(family(*case, [], kind) for case in NAMED)):
        assert prove_theorem(model) and prove_theorem(model, 1).verify()
    assert prove_theorem(general[1], 2) and prove_theorem(family("C2", [1], [], kind), 2)


def test_a_deformed_proof_is_saved_and_verified():
    proof = loads(dumps(prove_theorem(WhittakerModel("C2", [1], [1], q=2))))
    assert proof.verify() and "extended grid" in proof.statement() and r"\begin{minipage}" in latex(proof)


def formula_of(proof, shape, word, width):
    """The right side as the proof at rank 2 reads it."""
    setting = Setting(**proof.certificate()["arguments"][0])
    reader = _RankReader(setting, 2)
    starts = [
        int((abs(part) if setting.is_even else part) - setting.twice_sigma * HALF) + d
        for part, d in zip(shape, setting.shifts(2), strict=True)
    ]
    state, columns = (0, False), []
    for p in range(width - 1 - setting.extended, -1 - setting.extended, -1):
        is_last = p == -setting.extended
        letters = [i for i in (1, 2) if starts[i - 1] == p]
        options = [
            c for c in reader._columns_after(state) if list(map(abs, c.colors)) == letters and c.is_last == is_last
        ]
        columns.append(options[-1 if shape[1] < 0 else 0])
        state = state[0] + len(letters), min(columns[-1].colors, default=0) < 0 or state[1]
    return read_weight(reader.formula(reader.words.index(word), columns))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_statement_is_that_of_the_models(family, kind):
    """The operators of the proofs are written apart from those of ``formula``."""
    for model in (family("C2", [2, 0], [2, 1, 2], kind, t="t"), family.general(2, [1, -1], [2, 1, 2], kind, True)):
        parts = model.setup()[0].shape.parts()
        assert formula_of(prove_theorem(model, 1), parts, (2, 1, 2), model.dimensions()[1]) == model.formula()


@pytest.mark.parametrize(("cartan_type", "shape", "word"), [("B2", [2, 1], (2, 1)), ("D2", [2, -1], (1, 2))])
def test_the_statement_is_that_of_demazure(cartan_type, shape, word):
    proof = prove_theorem(UTurnModel(cartan_type, shape, word, signed=cartan_type == "D2"), 1)
    assert formula_of(proof, shape, word, 4) == read_weight("z1") * demazure_atom(cartan_type, shape, word)


def test_rank_three_and_the_limit():
    certificate = prove_theorem(C, 3).certificate()
    assert (len(certificate["states"]), len(certificate["basis"])) == (1 + 1010, 1 + 128)
    with pytest.raises(SizeLimitError, match="rank 4"):
        prove_theorem(C, 4)


def failed(proof):
    return {step.split(".")[0].removeprefix("The ") for step in proof.steps("failed") if step.startswith("The ")}


YB = [f"Yang-Baxter equation {pair}" for pair in ("ΓΓ", "ΔΔ", "ΔΓ")]
LAST, REFLECTION = "last pair", "reflection equation"
BROKEN_ABC = CornerMatrix(
    {"0 0": "(1 - 2*z)*(1 - 3*z)*(1 - 5/z)/z^2", "u -u": 1, "-u u": -31, "u u": "-6*E - 5/z", "-u -u": "32 - 6*E - 5/z"}
)
ITS_B = "(1 - 2*z)*(1 - 3*z)*(1 - 5/z)/(1 - z^2)"
WRONG = {
    "flipped": (C, {"u_turn": KMatrix.flipped()}, {LAST, REFLECTION}, (1,), "-z1 - 1/z1"),
    "spin": (
        UNDEFORMED["spin B"]("atom"),
        {"u_turn": KMatrix({"0 0": "z^-2 + z^-3", "u -u": 1, "-u -u": "1 + 1/z"}, spin=True)},
        {LAST, REFLECTION},
        (HALF,),
        "-1/z1",
    ),
    "no foot": (
        UNDEFORMED["D"]("atom"),
        {"u_turn": KMatrix.u_turn("D", signed=True).at(E=1)},
        {REFLECTION},
        (0, 0),
        "z1",
    ),
    "abc": (
        C,
        {"u_turn": BROKEN_ABC, "operator": (f"-6 - 5/z - {ITS_B}", ITS_B)},
        {LAST, REFLECTION, "absorption"},
        (0, 0),
        30,  # The braid relation fails, and the word s2 s1 s2 s1 would need the shape (1, 0).
    ),
    "a2": (C, {"gamma": GAMMA.replace({"lHHl": "2*z"}), **PAPERS}, {YB[0], YB[2]}, (1, 0, 0), "z1*z2"),
}


@pytest.mark.parametrize("name", WRONG)
def test_wrong_weights_are_refuted(name):
    model, tables, checks, shape, difference = WRONG[name]
    proof = prove_theorem(model, **tables)
    found = proof.counterexample()
    assert proof.status == "refuted" and "every rank" in proof.statement() and not proof.verify()
    assert failed(proof) == checks and found.shape == shape and found.picture().items
    assert read_weight(found.difference) == read_weight(difference)
    assert str(loads(dumps(proof)).counterexample()) == str(found)


def test_a_wrong_slot():
    weights = {
        "0 m 0 m": "q^m",
        "c m c m": "z",
        "H m H m": 1,
        "l m l m": "q^m",
        "0 m c m-1": 1,
        "c m 0 m+1": "(1 - q)*z",
    }
    left = {
        "0 m 0 m": "q^m",
        "c m c m": "1/z",
        "H m H m": "q^m",
        "l m l m": 1,
        "c m 0 m-1": "1/z",
        "0 m c m+1": "1 - q",
    }
    rows = {"gamma": SlotLMatrix(weights, "q", True), "delta": SlotLMatrix(left, "q", True, "z")}
    proof = prove_theorem(WhittakerModel.general(1, [0], []), **rows)
    assert failed(proof) == {LAST, *YB} and proof.counterexample().shape == (0,)
    assert read_weight(proof.counterexample().difference) == read_weight("2*q*(p0/z1 + p1/z1^2 + p2/z1^3)")


@pytest.mark.usefixtures("no_search")
def test_a_wrong_r_matrix_or_an_unused_weight_decides_nothing():
    assert failed(prove_theorem(C, gamma=GAMMA.replace({"dddd": "2*z"}), **PAPERS)) == {YB[0], YB[2]}
    character = UNDEFORMED["C"]("character")
    assert failed(prove_theorem(character, delta_gamma=RMatrix.delta_gamma("atom"))) == {YB[2], REFLECTION}
    tables = {pair: deformed_slot_r_matrices(True)[pair] for pair in PAIRS}
    with_r = SlotReflection(deformed_k_matrix(True, "atom", True), tables, "atom", False)
    assert with_r.outcome().status == "refuted"


def test_what_is_true_at_low_ranks_is_undecided():
    proof = prove_theorem(WhittakerModel("B2", [1], []), gamma_gamma=deformed_slot_r_matrices(False)["gamma_gamma"])
    assert proof.status == "undecided" and "up to the rank 2" in proof.steps("noted")[0]


def doubled(table):
    for key, value in table.rule().sample(1).items():
        yield table.replace({key: 2 * value}, table.parameters())


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize(("name", "kind"), [("C", "atom"), ("spin B", "character")])
def test_no_doubled_entry_is_accepted(name, kind):
    model = UNDEFORMED[name](kind)
    gamma, delta, turn = model.weight_tables()
    tables = {"gamma": gamma, "delta": delta, "u_turn": KMatrix(turn.entries(1), spin=turn.is_spin())}
    tables |= {pair: getattr(RMatrix, pair)(kind) for pair in PAIRS}
    assert prove_theorem(model, **tables)
    for which, table in tables.items():
        assert not any(prove_theorem(model, **tables | {which: wrong}) for wrong in doubled(table))


@pytest.mark.usefixtures("no_search", "slots_once")
def test_no_doubled_entry_of_slots_is_accepted():
    model, crossings = WhittakerModel.general(1, [0], [], "atom", True), deformed_slot_r_matrices(True)
    tables = {name: deformed_slot(name, True) for name in ("gamma", "delta")} | {
        pair: crossings[pair] for pair in PAIRS
    }
    assert prove_theorem(model, **tables)
    for wrong in doubled(deformed_k_matrix(True, "atom", True)):
        assert not prove_theorem(model, u_turn=wrong, **tables)
    for name, table in tables.items():
        make, arguments = table.__reduce__()
        weights, *others = loads(dumps(arguments))
        for key, formula in weights.items():
            assert not prove_theorem(model, **tables | {name: make(weights | {key: f"2*({formula})"}, *others)})


def is_true_on_some_shapes(**tables):
    shapes = [("C1", [1]), ("C2", [2, 1]), ("C2", [1, 1])]
    return all(partition_functions(*case, **tables) == partition_functions(*case) for case in shapes)


def test_the_proof_at_rank_two_agrees_with_the_lattice():
    outcomes = []
    for name, table in {"gamma": GAMMA, "delta": DELTA, "u_turn": K}.items():
        for wrong in doubled(table):
            outcomes.append(bool(prove_theorem(C, 2, **{name: wrong})))
            assert outcomes[-1] == is_true_on_some_shapes(**{name: wrong})
    assert 0 < sum(outcomes) < 5


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize("seed", range(8))
def test_gauges(seed):
    """A gauge keeps every local equation. It keeps the sum only if it cancels along each path."""
    random = Random(seed)
    down, across = random.choice([1, 1, 3]), random.choice([1, "z", 2])
    gamma = GAMMA.replace({"0dd0": f"{down}", "d00d": f"z/{down}"})
    delta = DELTA.replace({"dd00": f"{down}*{across}", "00dd": f"z/({down}*{across})"})
    turn = K.replace({"0 0": f"z^-2/({str(across).replace('z', '(1/z)')})"}) if seed % 2 else K
    tables = {"gamma": gamma, "delta": delta, "u_turn": turn}
    assert not prove_theorem(C, **tables) or is_true_on_some_shapes(**tables)
    assert bool(prove_theorem(C, 2, **tables)) == is_true_on_some_shapes(**tables)


def test_crossings_are_solved_for_own_rows():
    assert prove_theorem(C, gamma=GAMMA, delta=DELTA).verify()
    fermions = {name: deformed_slot(name, True) for name in ("gamma", "delta")}
    proof = prove_theorem(WhittakerModel("C2", [1], []), **fermions)
    assert proof and proof.certificate()["arguments"][1]["gamma_gamma"] != deformed_slot_r_matrices(True)["gamma_gamma"]


def test_own_spin_weights_in_a_model():
    turn = KMatrix.abc(0, 0, "c", spin=True)
    assert prove_theorem(UTurnModel("B2", [HALF, HALF], [], u_turn=turn), operator="own").verify()
    model = WhittakerModel("B2", [HALF, HALF], [], q=2, t=3)
    assert prove_theorem(model, 1, u_turn=model.weight_tables()[2].restrict(1))


def test_another_operator_is_named_and_proved():
    own = UTurnModel("C2", [1], [], u_turn=K.replace({"0 0": "z^-2 + t/z"}, "t"))
    proof = prove_theorem(own)
    assert proof.status == "refuted" and "A is (z*t + 1)/(z^2 - 1)" in proof.steps("noted")[0]
    assert "read as patterns" in proof.statement() and prove_theorem(own, operator="own").verify()
    assert prove_theorem(UTurnModel("C2", [1], [], u_turn=KMatrix.u_turn("B"))).status == "refuted"
    assert prove_theorem(abc_model(2, [1], [], 2, 0, 3), operator="type").status == "refuted"
    # The flipped U-turn has an equation of its own, but no reflection equation.
    assert prove_theorem(C, u_turn=KMatrix.flipped(), operator="own").status == "refuted"


def test_what_a_careless_prover_accepts():
    blind = CornerMatrix({"0 0": "z^-2", "u -u": 1, "-u -u": 1, "u u": "1 - E"})
    assert blind.at(E=1).entries() == K.entries() and prove_theorem(C, u_turn=blind).status == "refuted"
    moving = KMatrix.abc("a", 0, 0).subs(a="z2")
    late = KMatrix(lambda top, bottom, z: K(top, bottom, z) * (2 if top == 7 else 1))
    for tables, reason in (
        ({"u_turn": moving, "operator": "own"}, "z2 belongs to a row"),
        ({"operator": ("z2", 1)}, "z2 belongs to a row"),
        ({"u_turn": K.replace({"u 0": 1})}, "conserve letters"),
        ({"gamma": GAMMA.replace({"H0l0": 1})}, "conserve colours"),
        ({"gamma_gamma": RMatrix.delta_gamma()}, "conserve colours"),
        ({"gamma_gamma": PAPERS["gamma_gamma"].replace({"0000": "t_i"}, "t_i")}, "t_i belongs to a row"),
        ({"u_turn": late}, "from a function"),
        ({"u_turn": K.restrict(5)}, "numbered colours"),
        ({"u_turn": K.replace({"0 0": "z^(1/2)"})}, "half power"),
    ):
        proof = prove_theorem(C, **tables)
        assert proof.status == "undecided" and reason in proof.steps("failed")[0]
    assert "signed=True" in prove_theorem(UTurnModel("D2", [1], [])).steps("failed")[0]
    assert "does not go with slots" in prove_theorem(WhittakerModel("C2", [1], []), u_turn=blind).steps("failed")[0]


@pytest.mark.usefixtures("no_search")
def test_each_check_of_single_weights_can_fail_alone():
    assert failed(prove_theorem(C, u_turn=K.replace({"0 0": "2*z^-2", "u -u": 2, "-u -u": 2}))) == {"ground state"}
    model = WhittakerModel("B2", [1], [], q=2, t=3)
    gamma, delta, turn = deformed_slot("gamma", True), deformed_slot("delta", True), model.weight_tables()[2]
    good = prove_theorem(model, gamma=gamma, delta=delta, u_turn=turn).certificate()["arguments"]
    assert "exchange" in failed(Proof(*AllRanks(good[0] | {"constants": {"q": 5, "t": 3}}, good[1]).outcome()))


def test_a_damaged_certificate_fails():
    proof = prove_theorem(C)
    good = proof.certificate()
    for name, part in good["parts"].items():
        assert not proof.verify(good | {"parts": {key: value for key, value in good["parts"].items() if key != name}})
        change = {"basis": part["basis"][1:]} if "basis" in part else {"factor": 2}
        assert not proof.verify(good | {"parts": good["parts"] | {name: part | change}})
    other = prove_theorem(C, u_turn=KMatrix.flipped())
    assert not other.verify(good) and not other.verify(good | other.certificate())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prove_theorem(UncoloredUTurnModel("C2", [1])), "expected a UTurnModel"),
        (lambda: prove_theorem(C, u_turn=KMatrix(K.entries(1), spin=True)), "spin=True, and no other"),
        (lambda: prove_theorem(UNDEFORMED["spin B"]("atom"), u_turn=K), "spin=True, and no other"),
        (lambda: prove_theorem(C, 0), "at least 1"),
        (lambda: prove_theorem(C, 2, **PAPERS), "uses no R-matrix"),
        (lambda: prove_theorem(C, gamma_delta=GAMMA), "unknown table"),
        (lambda: prove_theorem(C, gamma=K), "expected LMatrix"),
        (lambda: prove_theorem(WhittakerModel("C2", [1], []), gamma=GAMMA), "expected SlotLMatrix"),
        (lambda: prove_theorem(C, operator="mine"), "unknown operator"),
        (lambda: prove_theorem(C, operator=[1]), "the pair"),
        (lambda: prove_theorem(C, u_turn=BROKEN_ABC, operator="own"), "no single equation"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
