"""Local equations for every number of colours and of paths."""

import pytest

from sage_uturn import (
    KMatrix,
    LMatrix,
    Node,
    Occupations,
    RMatrix,
    Row,
    SlotLMatrix,
    SlotRMatrix,
    VertexDiagram,
    check_corner_reflection,
    check_equation,
    check_fish_relation,
    check_reflection,
    check_unitarity,
    check_weak_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    lattice_models,
)
from sage_uturn.all import dumps, latex, loads
from sage_uturn.vertex.deformed import deformed_slot, deformed_slot_r_matrices

KINDS = ["atom", "character"]
PAIRS = ["gamma_gamma", "delta_delta", "delta_gamma"]
GAMMA, DELTA, R = LMatrix.gamma(), LMatrix.delta(), RMatrix.gamma_gamma()


def bounds(proof):
    assert proof.status == "proved" and proof and proof.counterexample() is None
    return proof.certificate()["inputs"], proof.certificate()["loops"]


def undecided(proof, reason):
    return proof.status == "undecided" and not proof and not proof.verify() and reason in proof.steps("failed")[0]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pair", PAIRS)
def test_the_yang_baxter_equations(pair, kind):
    tables = getattr(RMatrix, pair)(kind), *(getattr(LMatrix, row)(kind) for row in pair.split("_"))
    proof = check_yang_baxter(*tables, colors="all")
    assert bounds(proof) == (3, 0) and proof.verify() and check_yang_baxter(*tables, colors=5)


def test_the_fourth_equation_is_refuted():
    proof = check_yang_baxter(RMatrix.gamma_delta(), GAMMA, DELTA, colors="all")
    found = proof.counterexample()
    assert proof.status == "refuted" and not proof.verify() and found.colors == 2 and found.left != found.right
    assert found.picture().items and loads(dumps(proof)).counterexample().boundary == found.boundary


def crossings():
    yield from ({pair: getattr(RMatrix, pair)(kind) for pair in PAIRS} for kind in KINDS)
    for fermionic in (True, False):
        yield {pair: deformed_slot_r_matrices(fermionic)[pair].patterns(fermionic) for pair in PAIRS}


@pytest.mark.parametrize("tables", list(crossings()))
def test_rrr_and_unitarity(tables):
    GG, DD, DG = tables.values()
    for three in ((GG, GG, GG), (DD, DD, DD), (DG, DG, GG), (DD, DG, DG)):
        assert bounds(check_yang_baxter_rrr(*three, colors="all")) == (3, 0)
    for table in (GG, DD):
        proof = check_unitarity(table, colors="all")
        assert bounds(proof) == (2, 0) and proof.verify()


def test_equations_with_a_loop_a_u_turn_or_a_corner():
    weak = check_weak_unitarity(RMatrix.gamma_delta(), RMatrix.delta_gamma(), colors="all")
    assert bounds(weak) == (2, 1) and weak.certificate()["colors"] == [1, 2, 3] and weak.verify()
    for kind in KINDS:
        for K in (KMatrix.u_turn("B", kind, spin=True), KMatrix.abc("a", 0, "c", kind)):
            proof = check_reflection(K, colors="all")
            assert bounds(proof) == (2, 0) and f"{kind} model" in proof.statement() and proof.verify()
        assert check_fish_relation(KMatrix.u_turn("B", kind), colors="all").verify()
    assert bounds(check_corner_reflection(KMatrix.abc("a", "b", 0, "character"), "character", colors="all")) == (3, 0)
    assert check_reflection(KMatrix.flipped(), colors="all").status == "refuted"
    assert check_corner_reflection(KMatrix.u_turn("D", signed=True), identify=False, colors="all").status == "refuted"
    assert check_fish_relation("1/z", colors="all").status == "refuted"


def test_the_equation_of_the_textbooks():
    jimbo = RMatrix({"0000": "z - q", "dddd": "z - q", "lHHl": "1 - q", "0dd0": "1 - q", "HllH": "(1 - q)*z"}, "q")
    jimbo = jimbo.replace({"d00d": "(1 - q)*z_i/z_j"} | dict.fromkeys(["0d0d", "lHlH"], "z_i/z_j - 1"))
    jimbo = jimbo.replace(dict.fromkeys(["d0d0", "HlHl"], "q*(z_i/z_j - 1)"))
    assert check_reflection(KMatrix({"0 0": 1, "u u": 1}), R=jimbo, colors="all").verify()
    assert check_reflection(KMatrix({"0 0": 1, "u u": 2}), R=jimbo, colors="all").status == "refuted"


def test_crossings_are_solved_from_the_rows():
    for proof in (
        check_unitarity(GAMMA, colors="all"),
        check_yang_baxter_rrr(DELTA, GAMMA, GAMMA, colors="all"),
        check_reflection(KMatrix.u_turn("C"), gamma=GAMMA, delta=DELTA, colors="all"),
    ):
        assert proof and loads(dumps(proof)).verify() and "given rows" in proof.statement()
    assert undecided(check_weak_unitarity(GAMMA, DELTA, colors="all"), "no single R-matrix")


def test_a_loop_counts_the_colours():
    """The two sides agree on 3 colours and on no other number."""
    loop, empty = KMatrix({"0 0": 1, "u u": 1}), KMatrix({"0 0": 4})
    first, second = (VertexDiagram([Node(K, "aa"), Node(loop, "bc")]) for K in (loop, empty))
    assert check_equation(first, second, 3) and check_equation(first, second, "all").status == "refuted"
    assert undecided(check_equation(first, second, "all", scaled=True), "factor between the two sides changes")


def test_two_loops_need_two_more_colours():
    """With n colours the first is (n - 1)(n - 2) times a wire, and it vanishes on one colour and on two."""
    wire = KMatrix({"0 0": 1, "u u": 1})
    pairs = RMatrix({"0000": 2, "d0d0": -2, "lHlH": 2})
    first = VertexDiagram([Node(pairs, "abab"), Node(wire, "cd")])
    zero = VertexDiagram([Node(KMatrix({}), "cd")])
    proof = check_equation(first, zero, "all")
    assert (
        not check_equation(first, zero, 2).failures and proof.status == "refuted" and proof.counterexample().colors == 3
    )


def test_any_diagram():
    D, E = (VertexDiagram.grid([Row(GAMMA, z=z) for z in rows], 2) for rows in ("xy", "yx"))
    sides = D.attach(R, D.left, z_i="x", z_j="y"), E.attach(R, E.right, z_i="x", z_j="y")
    assert bounds(check_equation(*sides, colors="all")) == (4, 0)
    assert undecided(check_equation(*(side.with_spins([0, 1]) for side in sides), colors="all"), "given its spins")


def test_what_a_careless_prover_accepts():
    lowering = KMatrix({"u v": 1})
    squared, zero = (
        VertexDiagram([Node(lowering, "ab"), Node(lowering, "bc")]),
        VertexDiagram([Node(KMatrix({}), "ac")]),
    )
    assert not check_equation(squared, zero, 2).failures and check_equation(squared, zero, 3).failures
    assert undecided(check_equation(squared, zero, "all"), "conserve letters")
    assert undecided(check_yang_baxter(R, GAMMA.replace({"H0l0": 1}), GAMMA, "all"), "conserve letters")
    assert undecided(check_reflection(KMatrix.u_turn("C").replace({"u 0": 1}), colors="all"), "conserve letters")
    assert undecided(check_fish_relation(KMatrix.u_turn("C").replace({"u v": 1}), colors="all"), "conserve letters")
    assert undecided(check_yang_baxter(R, GAMMA, DELTA, "all"), "no directions")
    late = LMatrix(lambda a, b, c, d, z: GAMMA(a, b, c, d, z) * (2 if a == 9 else 1))
    assert check_yang_baxter(R, late, late) and undecided(check_yang_baxter(R, late, late, "all"), "from a function")
    assert undecided(check_yang_baxter(R, GAMMA.restrict(4), GAMMA, "all"), "numbered colours")
    assert undecided(check_yang_baxter(RMatrix({}), GAMMA, GAMMA, "all"), "Nothing is shown")


def test_a_damaged_certificate_fails():
    proof, other = check_unitarity(R, colors="all"), check_unitarity(R.replace({"dddd": 1}), colors="all")
    good = proof.certificate()
    for change in (
        {"colors": [1]},
        {"loops": 1},
        {"factor": 1},
        {"factor": 0},
        {"method": "rank"},
        other.certificate(),
    ):
        assert not proof.verify(good | change)
    assert not other.verify(good | other.certificate()) and not proof.verify({}) and proof.verify(dict(good))
    assert r"\item[2.]" in latex(proof) and "z_{i} z_{j}" in latex(proof)


BOSONS = {"0 m 0 m": 1, "1 m 1 m": "z", "0 m 1 m-1": "1 - t^m", "1 m 0 m+1": "z"}
BOSONIC_R = RMatrix(
    dict.fromkeys(["0000", "1111"], "z_i - t*z_j")
    | {"0101": "t*(z_i - z_j)", "1010": "z_i - z_j", "0110": "(1 - t)*z_j", "1001": "(1 - t)*z_i"},
    "t",
    colors=1,
)


def on_bosons(changes, R=BOSONIC_R, **values):
    L = LMatrix(BOSONS | changes, "t", vertical=Occupations()).subs(**values)
    return check_yang_baxter(R.subs(**values), L, L, paths="all")


def test_all_multiplicities():
    L = lattice_models.TBosons.tables()[0]
    assert check_yang_baxter(BOSONIC_R, L, L, colors="all").verify() and check_yang_baxter(BOSONIC_R, L, L, paths=7)
    assert on_bosons({}, t=3).verify() and on_bosons({"0 m 1 m-1": "1 - (-t)^m*(-1)^(3*m)/(-1)^(4*m)"})
    assert on_bosons({"0 m 1 m-1": "1 - t^(2*m)"}).status == "refuted"
    late = "(1 - t^m)*(1 + m*(m - 1)*(m - 2)*(m - 3)*(m - 4)*(m - 5))"
    assert undecided(on_bosons({"0 m 1 m-1": late}), "independent variables")
    # A gauge moves the zero to the other entry, and puts a pole beside it.
    pole = {"0 m 1 m-1": "(1 - t^m)/(2 - t^m)", "1 m 0 m+1": "z*(2 - t^(m + 1))"}
    assert undecided(on_bosons(pole), "denominator that may vanish")
    assert undecided(
        on_bosons({"0 m 1 m-1": "(1 - t^m)*z^(m*0)*t^(m*m)", "1 m 0 m+1": "z/t^((m + 1)^2)"}), "not linear"
    )
    function = LMatrix(lambda a, b, c, d, z: int(a == c and b == d), vertical=Occupations())
    assert undecided(check_yang_baxter(BOSONIC_R, function, function, paths="all"), "formulas in m")


def test_a_formula_that_is_wrong_only_with_few_paths():
    weights = {key: w for key, w in BOSONS.items() if key != "0 m 0 m"} | {"0 m+7 0 m+7": 1}
    for wrong in (1, 2):
        L = LMatrix(weights | {(0, k, 0, k): wrong if k == 6 else 1 for k in range(7)}, "t", vertical=Occupations())
        assert check_yang_baxter(BOSONIC_R, L, L, paths="all").status == ("proved" if wrong == 1 else "refuted")


def test_a_power_of_z_is_no_constant():
    L = LMatrix({"0 m 0 m": "z^m"}, vertical=Occupations())
    assert undecided(check_yang_baxter(RMatrix({"0000": 1}), L, L, paths="all"), "no constant, as it has z")


@pytest.mark.parametrize("fermionic", [True, False])
def test_the_fourth_equation_of_one_slot(fermionic):
    """The other three are parts of the theorems."""
    rows = [deformed_slot(row, fermionic) for row in ("gamma", "delta")]
    crossing = deformed_slot_r_matrices(fermionic)["gamma_delta"]
    assert check_yang_baxter(crossing, *rows, colors="all")
    slots = [3, 1, 4, 2]
    assert check_yang_baxter(crossing.on(slots), *(row.column(slots) for row in rows), paths=2)
    assert undecided(check_yang_baxter(crossing, rows[0], rows[0], colors="all"), "must conserve colours")


def test_slots_of_your_own():
    L, crossing = lattice_models.IwahoriWhittaker.slots()
    proof = check_yang_baxter(crossing.subs(v=2), L.subs(v=2), L.subs(v=2), colors="all")
    assert loads(dumps(proof)).verify() and loads(dumps(L.column([2, 1]))) == L.column([2, 1])
    assert undecided(check_yang_baxter(crossing, L.subs(v=2), L, colors="all"), "one slot fails")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LMatrix({"0dd0": 1, "0110": 2}), "given twice"),
        (lambda: SlotRMatrix({"lHHl": 1, "abba": 2}), "two keys overlap"),
        (lambda: SlotRMatrix({"lHab": 1}), "cannot read the key"),
        (lambda: SlotRMatrix({"dddd": (1, 2)}), "takes a pair"),
        (lambda: SlotRMatrix({"0000": "a"}, "a"), "whole number"),
        (lambda: SlotRMatrix({"0000": "N"}).patterns(), "no patterns"),
        (lambda: SlotRMatrix({}).on([1], [1, 2]), "needs its slot"),
        (lambda: SlotLMatrix({"H m 0 m": 1}), "no place for the key"),
        (lambda: SlotLMatrix({"0 m 0 m": 1, ("0", "m", 0, "m"): 1}), "given twice"),
        (lambda: SlotLMatrix({"0 m c m-1": 1, "c m 0 m-1": 1}), "both to the right and to the left"),
        (lambda: SlotLMatrix({"0 m 0 m": "q"}), "q"),
        (lambda: SlotLMatrix({}).column([1, 1]), "not all different"),
        (lambda: check_yang_baxter(R, SlotLMatrix({}), SlotLMatrix({}), "all"), "expected SlotRMatrix"),
        (lambda: check_yang_baxter(SlotRMatrix({}), SlotLMatrix({}), SlotLMatrix({})), "pass colors='all'"),
        (lambda: check_yang_baxter(R, GAMMA, GAMMA, paths="all"), "tables on Occupations"),
        (lambda: check_yang_baxter(R, GAMMA, GAMMA, "all", 2), "leave paths out"),
        (lambda: check_reflection(KMatrix.u_turn("C"), rank=2, colors="all"), "not both"),
        (lambda: check_reflection(KMatrix.u_turn("C"), colored=False, colors="all"), "leave colored out"),
        (lambda: check_unitarity("R", colors="all"), "expected RMatrix"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
