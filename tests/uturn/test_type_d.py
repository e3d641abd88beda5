"""The models of type D."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from oracles import (
    HALF,
    cases,
    character_ring,
    group,
    is_spin,
    labels,
    padded,
    polynomial,
    rank_of,
    sage_characters_and_atoms,
    sage_demazure,
    z_rho,
)

from sage_uturn.all import (
    ClassicalCrystals,
    CornerMatrix,
    KMatrix,
    LMatrix,
    ProctorPatterns,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurnModel,
    check_functional_equation,
    demazure_atom,
    dumps,
    fish_argument,
    loads,
    partition_functions,
    sweep,
    train_argument,
    verify_conjecture,
    verify_theorems,
)
from sage_uturn.rules import by_type

SMALL = [*cases(D2=5, D3=3), ("D3", [3, 2, 1]), ("D3", [3, 2, -2]), ("D3", [5 * HALF, 3 * HALF, -HALF])]


@pytest.mark.parametrize(("cartan_type", "shape"), SMALL)
def test_both_theorems_against_sage_for_every_w(cartan_type, shape):
    characters, atoms = sage_characters_and_atoms(cartan_type, shape)
    rho = z_rho(rank_of(cartan_type), is_spin(shape))
    for kind, expected in (("atom", atoms), ("character", characters)):
        assert partition_functions(cartan_type, shape, kind) == {w: rho * f for w, f in expected.items() if f}
        for w, f in expected.items():
            positive = UTurnModel(cartan_type, shape, w, kind)
            assert positive.partition_function() == rho * f and positive.cardinality() == sum(f.coefficients())
            assert UTurnModel(cartan_type, shape, w, kind, signed=True).partition_function() == rho * f
    whole = rho * characters[group(cartan_type).long_element()]
    assert all(UncoloredUTurnModel(cartan_type, shape, signed=s).partition_function() == whole for s in (False, True))


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [
        ("D4", [3, 2, 1, -1]),
        ("D4", [2, 1, 1]),
        ("D4", [5 * HALF, 3 * HALF, HALF, -HALF]),
        ("D5", [2, 1, 1, 1, -1]),
        ("D5", [2, 2, 1]),
        ("D5", [3 * HALF, 3 * HALF, HALF, HALF, HALF]),
    ],
)
def test_both_theorems_against_sage_on_a_sample(cartan_type, shape):
    W, n, rng = group(cartan_type), rank_of(cartan_type), Random(str(shape))
    rho = z_rho(n, is_spin(shape))
    for length, signed in product((3, 9, 30, 60), (False, True)):
        w = W.from_reduced_word([rng.randint(1, n) for _ in range(length)])
        character = UTurnModel(cartan_type, shape, w, "character", signed=signed).partition_function()
        assert character == rho * sage_demazure(cartan_type, shape, w.reduced_word())
        weight = w.action(ProctorPatterns(cartan_type, shape)[0].weight())
        atom = UTurnModel(cartan_type, weight=weight, signed=signed)
        assert atom.partition_function() == rho * demazure_atom(cartan_type, weight=weight) != 0
        if atom.w().length() < 6:
            below = W.bruhat_interval(1, atom.w())
            characters = ((y.length(), sage_demazure(cartan_type, shape, y.reduced_word())) for y in below)
            assert atom.partition_function() == rho * sum((-1) ** (atom.w().length() - k) * f for k, f in characters)


def test_the_rank_five_staircase():
    for shape in ([4, 3, 2, 1, 0], [5, 4, 3, 2, -1]):
        M = UTurnModel("D5", shape, "w0", "character")
        weights = character_ring("D5")(labels("D5", shape)).weight_multiplicities()
        expected = {tuple(weight[k] + 4 - k for k in range(5)): c for weight, c in weights.items()}
        assert {tuple(e): c for e, c in M.partition_function().dict().items()} == expected
        assert M.rank(M[10**6]) == 10**6 and M.cardinality() == UncoloredUTurnModel("D5", shape).cardinality()
    with pytest.raises(SizeLimitError):
        UncoloredUTurnModel("D12", range(12, 0, -1)).partition_function()


@pytest.mark.parametrize(
    ("cartan_type", "shape", "w", "left", "kind", "weights"),
    [
        ("D2", [2, 1], [2], [2, 1], "atom", [(1, 0), (0, -1), (-1, -2)]),
        ("D2", [2, -1], [1], [-2, -1], "atom", [(1, 0), (0, 1), (-1, 2)]),
        ("D3", [1, 1, 0], [1, 3, 2], [2, -1, 3], "atom", [(0, 0, 0), (-1, 1, 0)]),
        (
            "D2",
            [3 * HALF, HALF],
            [1, 2],
            [1, 2],
            "character",
            [(x + HALF, y + HALF) for x, y in [(1, 0), (0, 1), (-1, 0), (0, -1), (-1, -2), (-2, -1)]],
        ),
    ],
)
def test_the_worked_values(cartan_type, shape, w, left, kind, weights):
    M, n, spin = UTurnModel(cartan_type, shape, w, kind), len(shape), is_spin(shape)
    assert M.boundary_conditions()["left"][1::2] == left
    assert M.partition_function() == z_rho(n, spin) * polynomial(weights, n, spin)


def test_the_worked_states():
    patterns = [state.to_pattern().to_list() for state in UTurnModel("D2", [2, 1], [2])]
    assert patterns == [[[2, 1], [1], [0]], [[2, 1], [1], [-1]], [[2, 1], [2], [-2]]]
    assert UTurnModel("D2", [2, -1], []).boundary_conditions()["top"] == [1, 0, -2, 0]


def surroundings(spins, i):
    """Whether the foot of U-turn i, from 0, is empty, and whether its rows are tight. Columns count from the right."""
    above, between, below = (row[::-1] for row in spins.vertical[2 * i : 2 * i + 3])
    j = -1 if spins.horizontal[2 * i][-1] else min(k for k, spin in enumerate(between) if spin)
    return not below[0], any(row[j + 1 : j + 2] not in ([], [0]) for row in (above, below))


@pytest.mark.parametrize("seed", range(6))
def test_any_corner_against_a_brute_force(seed):
    """The states of a model in which every U-turn has the weight 1, weighed here by their surroundings."""
    rng, keys = Random(seed), ["0 0", "u -u", "-u u", "u u", "-u -u"]
    table = {(key, E, T): rng.choice([0, 1, 2, 3, 5]) for key in keys for E in (0, 1) for T in (0, 1)}
    texts = {
        key: " + ".join(f"{table[key, E, T]}*(E - {1 - E})^2*(T - {1 - T})^2" for E in (0, 1) for T in (0, 1))
        for key in keys
    }
    # A path that may go straight down breaks the interlacing.
    gamma = LMatrix.gamma("character").replace({"0 d 0 d": seed % 2})
    arguments = "C3", [2, 1], rng.choice([[1, 3, 2], [3, 2, 3, 1, 2]]), "character"
    everything = UTurnModel(*arguments, gamma=gamma, u_turn=KMatrix(dict.fromkeys(keys, 1)))
    expected = {}
    for state in everything:
        spins, weight = state.spins(), state.boltzmann_weight()
        for i in range(3):
            key = " ".join(
                "-u" if s < 0 else "u" if s else "0" for s in (row[-1] for row in spins.horizontal[2 * i :][:2])
            )
            weight *= table[(key, *surroundings(spins, i))]
        expected[str(spins)] = weight
    M = UTurnModel(*arguments, gamma=gamma, u_turn=CornerMatrix(texts))
    assert {str(state.spins()): state.boltzmann_weight() for state in M} == {s: w for s, w in expected.items() if w}
    assert M.partition_function() == sum(expected.values()) and M.cardinality() == sum(map(bool, expected.values())) > 0
    assert [M.rank(state) for state in M] == list(range(M.cardinality()))
    assert all((state.spins() in M) == bool(expected[str(state.spins())]) for state in everything)


@pytest.mark.parametrize(("cartan_type", "shape"), [*cases(D2=3), ("D3", [2, 1, -1]), ("D3", [3 * HALF, HALF, HALF])])
@pytest.mark.usefixtures("without_paths")
def test_the_positive_model_is_the_tight_part_of_the_signed_one(cartan_type, shape):
    n = rank_of(cartan_type)
    for w, kind in product(list(group(cartan_type))[:: 2 * n - 3], ("atom", "character")):
        positive, signed = (UTurnModel(cartan_type, shape, w, kind, signed=s) for s in (False, True))
        tight = []
        for state in signed:
            spins = state.spins()
            flips = [spins.horizontal[2 * i][-1] != spins.horizontal[2 * i + 1][-1] for i in range(n)]
            if all(flips[i] or surroundings(spins, i)[1] for i in range(n)):
                tight.append(spins)
                assert state.to_pattern() == positive(spins).to_pattern() and signed(state.to_pattern()) == state
            else:
                with pytest.raises(ValueError, match="has no pattern"):
                    state.to_pattern()
                with pytest.raises(ValueError, match="not admissible in its surroundings"):
                    positive(spins)
        assert sorted(tight) == sorted(state.spins() for state in positive)
        assert all(state.boltzmann_weight().coefficients() == [1] for state in positive)
        general, marked = signed.to_vertex_model(), UTurnModel(cartan_type, shape, w, kind, True, signed=True)
        assert [general.rank(state) for state in general] == list(range(signed.cardinality()))
        assert all(general(state).boltzmann_weight() == state.boltzmann_weight() for state in signed)
        assert general.partition_function() == marked.partition_function("states") == signed.partition_function()
        assert all(len(state.boltzmann_weight().coefficients()) == 1 for state in marked)


@pytest.mark.parametrize("shape", [[2, 1, 1], [2, 1, 0], [3 * HALF, HALF, HALF]])
def test_the_other_boundaries_give_the_diagram_automorphism(shape):
    for w, kind in product(list(group("D3"))[::5], ("atom", "character")):
        M = UTurnModel("D3", shape, w, kind, signed=True)
        left = [-spin if abs(spin) == 3 else spin for spin in M.boundary_conditions()["left"]]
        twisted = UTurnModel("D3", [*shape[:2], -shape[2]], w, kind)
        assert M.with_boundary(left=left).partition_function() == twisted.partition_function()


def test_the_uncoloured_model_has_its_parity():
    M, other = UncoloredUTurnModel("D3", [2, 1, 1]), UncoloredUTurnModel("D3", [2, 1, -1])
    assert M in ClassicalCrystals() and M is UncoloredUTurnModel("D3", [2, 1, 1], marked=True)
    assert [M.rank(state) for state in M] == list(range(45))
    assert Counter(state.to_pattern() for state in M) == Counter(ProctorPatterns("D3", [2, 1, 1]))
    for state in other:
        with pytest.raises(ValueError, match="empty or marked must be even"):
            M(state.spins())
    signed = UncoloredUTurnModel("D3", [2, 1, 1], signed=True)
    assert not hasattr(signed, "atom") and signed.partition_function("states") == M.partition_function()
    assert loads(dumps(signed)) is signed and loads(dumps(signed[5])) == signed[5]


def test_values_coefficients_and_own_weights():
    M = UTurnModel("D3", [2, 1, -1], "w0", "character")
    Z = M.partition_function()
    assert M.partition_function_at([2, 3, 5]) == M.partition_function_at(z=[2, 3, 5]) == Z(2, 3, 5)
    assert all(M.coefficient(list(e)) == c for e, c in Z.dict().items())
    assert M.weighted_random_element(z=[1, 2, 3]) in M
    K = KMatrix.u_turn("D").replace({"0 0": "t*T/z^2"}, "t")
    own = UTurnModel("D3", [2, 1, -1], "w0", "character", u_turn=K, flat=True)
    assert own.variables() == ("z1", "z2", "z3", "t") and own.subs(t=1) is M and loads(dumps(own)) is own
    assert own.partition_function() == own.partition_function("states")
    assert all(own.coefficient(list(e)) == c for e, c in own.partition_function().dict().items())
    signed = UTurnModel("D2", [1], [2], signed=True)
    assert signed.subs(z1=2, z2=3).partition_function() == signed.partition_function_at([2, 3]) != 0


@pytest.mark.parametrize("shape", [[2, 1, -1], [3 * HALF, HALF, HALF]])
@pytest.mark.parametrize("kind", ["atom", "character"])
def test_functional_equations_and_the_train_argument(shape, kind):
    other = "atom" if kind == "character" else "character"
    for w in list(group("D3"))[::3]:
        M = UTurnModel("D3", shape, w, kind)
        for i in w.descents("left", positive=True):
            assert check_functional_equation(M, i)
            assert not check_functional_equation(M, i, other) or not M.partition_function()
    signed = UTurnModel("D3", shape, [3, 1], kind, signed=True)
    assert all(train_argument(signed, i) for i in (1, 2))
    assert "paper's gamma and delta, with the signed U-turn of type D" in str(check_functional_equation(signed, 2))
    wrong = signed.weight_tables()[2].replace({"u u": 2, "-u -u": 2})
    assert 3 in train_argument(UTurnModel("D3", shape, [3, 1], kind, u_turn=wrong), 2).failures


def test_the_checks_take_type_d_and_can_fail(monkeypatch, tmp_path):
    assert all(verify_theorems(*case) and verify_conjecture(*case) for case in cases(D2=3, D3=2, D4=1))
    assert [claim.checked for claim in verify_theorems("D3", [1, 1, -1]).claims] == [24] * 4
    # With E = 1 throughout, the atom 1/z1 of the shape (1, 0) comes out doubled.
    local = KMatrix.u_turn("D", signed=True).at(E=1)
    assert UTurnModel("D2", [1], [1, 2], u_turn=local).partition_function() == 2
    assert not verify_theorems("D2", [1], atom={"u_turn": local}).claims[0]
    assert not verify_theorems("D2", [2], character={"u_turn": KMatrix.u_turn("D").at()}).claims[1]
    for check in ("theorems", "conjecture"):
        result = sweep("D2", 2, check, spin=True, results=tmp_path / check, progress=False)
        shapes = [[0, 0], [1, 0], [2, 0], [1, 1], [1, -1]]
        shapes += [[x + HALF, sign * (y + HALF)] for x, y in shapes[:4] for sign in (1, -1)]
        assert result and sorted(padded(report.shape, 2) for report in result) == sorted(shapes)
        assert sweep("D2", 2, check, spin=True, results=tmp_path / check, progress=False) == result
    rules = by_type.rules_of(ProctorPatterns("D3", [])._shape.cartan)
    for wrong in ({"key_inverse": lambda rows: (1, 2, 3)}, {"lowered": lambda c, rows, i: rules.lowered(c, rows, 1)}):
        monkeypatch.setitem(by_type._RULES, by_type.TypeD, rules._replace(**wrong))
        assert not verify_conjecture("D3", [1, 1])


def test_refusals():
    M, signed = UTurnModel("D2", [1], [1]), UTurnModel("D2", [1], [1], signed=True)
    for call, message in (
        (lambda: UTurnModel("C2", [1], [], signed=True), "only type D has a signed model"),
        (lambda: UTurnModel("D2", [1], [], u_turn=KMatrix.u_turn("D"), signed=True), "cannot go with u_turn"),
        (lambda: UTurnModel("D2", [HALF, HALF], [], u_turn=KMatrix.u_turn("D")), "spin=True"),
        (M.to_vertex_model, "tightness is not local"),
        (lambda: M.with_boundary(left=[0, None, 0, None]), "tightness is not local"),
        (lambda: train_argument(M, 1), "tightness is not local"),
        (UncoloredUTurnModel("D2", [1], signed=True).to_vertex_model, "all its U-turns together"),
        (lambda: train_argument(signed, 2), "use check_functional_equation"),
        (lambda: train_argument(signed.to_vertex_model(), 1), "only for a UTurnModel"),
        (lambda: fish_argument(signed), "no simple reflection of type D"),
        (lambda: check_functional_equation(M, 2, "flipped"), "no simple reflection of type D"),
        (lambda: signed[0].to_character_state("w0"), "without signs"),
        (lambda: M[0].to_tableau(), "type D has no reverse King"),
        (lambda: UTurnModel("D3", [1], group("B3").simple_reflection(1)), "not the Weyl group"),
    ):
        with pytest.raises(ValueError, match=message):
            call()
