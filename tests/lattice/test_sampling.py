"""The samplers against the exact law, by the χ² test with a fixed seed, and what each refuses."""

import re
from collections import Counter
from decimal import Decimal
from itertools import count

import pytest
from oracles import evaluated
from sage.categories.sets_cat import EmptySetError

from sage_uturn import (
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    Occupations,
    RMatrix,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurn,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    lattice_models,
    limits,
)
from sage_uturn.all import AA, QQ, RDF, RR, Column, CyclotomicField, Row, set_random_seed
from sage_uturn.lattice.sampling import _chance, _coupling, _walking, samplers

KEYS = ("0000", "1111", "0101", "1010", "0110", "1001")
DELTA_KEYS = ("1010", "0101", "1111", "0000", "1100", "0011")  # The same vertices, with the horizontal spins exchanged.
HALF, FREE = QQ(1) / 2, [None] * 3


def ice(*weights, keys=KEYS):
    return LMatrix(dict(zip(keys, weights, strict=True)), "y")


def turn(*weights):
    return KMatrix({key: w for key, w in zip(("0 0", "0 1", "1 0", "1 1"), weights, strict=True) if w})


L, ONES, DELTA = ice(1, 2, 3, 1, 2, 2), ice(*[1] * 6), ice(2, 1, 1, 3, 4, 1, keys=DELTA_KEYS)
STOCHASTIC = ice(1, 1, "z/5", "y/3", "1 - z/5", "1 - y/3")
COLORED = LMatrix({"aaaa": 1, "abab": "1/5", "abba": "4/5", "baba": "2/3", "baab": "1/3"}, spins=[0, 1, 2])
BOSONS = {"0 m 0 m": "2^-m", "0 m 1 m-1": "1 - 2^-m", "1 m 1 m": "1 - 2^-m/3", "1 m 0 m+1": "2^-m/3"}


def wall(table, n=4):
    return VertexModel([table] * n, [1] * n, right=[1] * n)


def quadrant(table=STOCHASTIC, left=(1, 1, 0), **sides):
    rows = [Row(table, z=k) for k in (1, 3, 2)]
    columns = [Column(y=y) for y in (1, 2, 1)] if table is STOCHASTIC else None
    return VertexModel(rows, **({"top": [0, 1, 0], "bottom": FREE, "right": FREE} | sides), left=left, columns=columns)


def u_turns(K, top=(1, 1), left=(0, 1, 0, 1)):
    return VertexModel([L, DELTA] * 2, top, left=left, right=[UTurn(K)] * 2)


def triangle(corner, n=4):
    return DiagramModel(VertexDiagram.triangle(L, corner, [1] * n), top=[1] * n, right=[1] * n)


def cylinder(table):
    D = VertexDiagram.grid([table] * 2, 3)
    for a, b in zip(D.right, D.left, strict=True):
        D = D.join(a, b)
    return DiagramModel(D, top=[1, 0, 0], bottom=FREE)


def with_plain_u_turns():
    D = VertexDiagram.grid([L, DELTA] * 2, 2)
    return DiagramModel(D.join(*D.right[:2]).join(*D.right[2:]), top=[1, 1], left=[0, 1, 0, 1])


def with_a_crossing():
    R = RMatrix({"0000": 1, "1111": 1, "0101": "1/4", "1010": "1/2", "0110": "3/4", "1001": "1/2"})
    D = VertexDiagram.grid([STOCHASTIC.subs(z=1, y=1)] * 2, 2)
    return DiagramModel(D.attach(R, D.right), top=[1, 0], left=[1, 0], right=[None] * 2, bottom=[None] * 2)


SEQUENTIAL = {
    "quadrant": quadrant,
    "weighted inputs": lambda: quadrant(left=[{0: 1, 1: 3}, 0, {0: 2, 1: 1}], top=[0, 0, 0]),
    "colours": lambda: quadrant(COLORED, left=[2, 0, 0]),
    "occupation numbers": lambda: VertexModel(
        [LMatrix(BOSONS, vertical=Occupations())] * 3, [2, 0], [None] * 2, [1, 0, 1], FREE
    ),
    "half-space": lambda: lattice_models.StochasticHalfSpace(3, FREE, z=[HALF, HALF / 2, HALF], q=HALF, b=2, c=-1),
    "U-turns": lambda: lattice_models.StochasticIce([1, 1], z=["6/5", "5/4"], q="1/2").with_boundary(
        top=[None] * 2, left=[None, 1, None, 0]
    ),
    "a crossing": with_a_crossing,
}
COUPLED = {
    "wall": lambda: wall(L),
    "equal weights": lambda: wall(ONES),
    "weights that vary": lambda: VertexModel(
        [Row(ice("z", 1, "y", 1, 3, "y"), z=z) for z in (1, 3, 2, 1)],
        [1] * 4,
        right=[1] * 4,
        columns=[Column(y=y) for y in (2, 1, 3, 1)],
    ),
    "free sides": lambda: quadrant(L, left=[1, 0, 0], top=[0, 1, 1]),
    "nothing fixed": lambda: VertexModel([L], *[[None] * 2] * 2, [None], [None]),
    "weighted ends": lambda: VertexModel([L] * 2, [1, 0], [{0: 1, 1: 3}, None], [1, 0], [{1: 2}, {0: 5, 1: 2}]),
    "U-turns that conserve": lambda: u_turns(turn(1, 0, 0, 3)),
    "a third zero": lambda: u_turns(turn(1, 0, 0, 0), top=(1, 0, 1)),
    "any U-turns": lambda: u_turns(turn(3, 1, 2, 1), top=(1, 0), left=(0, 1, 0, 0)),
    "plain U-turns": with_plain_u_turns,
    "corners": lambda: triangle(turn(3, 1, 2, 1), 4),
    "U-turns on top": lambda: lattice_models.UUTurnASM(2),
}


def chi_squared(model, states, point):
    """The statistic over a bound that it exceeds with a chance of about 1 in 100,000. Rare states are pooled."""
    weights = {state: 1 if point is None else evaluated(state.boltzmann_weight(), **point) for state in model}
    seen, scale = Counter(states), len(states) / sum(weights.values())
    assert set(seen) <= set(weights)
    cells = [[0, 0]]
    for state in sorted(weights, key=weights.get):
        if cells[-1][1] >= 10:
            cells.append([0, 0])
        cells[-1] = [cells[-1][0] + seen[state], cells[-1][1] + float(weights[state] * scale)]
    assert len(cells) > 2
    freedom = len(cells) - 1
    bound = freedom * (1 - 2 / (9 * freedom) + 4.3 * (2 / (9 * freedom)) ** 0.5) ** 3
    return sum((observed - expected) ** 2 / expected for observed, expected in cells) / bound


def misfit(model, algorithm, size=1200, **point):
    set_random_seed(0)
    if model.variables() and not point:
        return chi_squared(model, model.random_elements(size, algorithm), None)
    return chi_squared(model, model.weighted_random_elements(size, point, algorithm), point)


@pytest.fixture
def fresh(monkeypatch):
    """No sampler is kept, as it may have been built with other constants."""
    monkeypatch.setattr(samplers, "limits", type("Changing", (), {"transitions": property(lambda _: object())})())
    return monkeypatch


@pytest.mark.parametrize("name", SEQUENTIAL)
def test_sequential_sampling_has_the_exact_law(name):
    assert misfit(SEQUENTIAL[name](), "sequential", 3000) < 1


@pytest.mark.parametrize("name", COUPLED)
def test_coupling_has_the_exact_law(name):
    assert misfit(COUPLED[name](), "cftp") < 1


def test_a_wrong_law_is_seen():
    set_random_seed(0)
    assert chi_squared(wall(L), wall(L).random_elements(1200, "transfer"), {}) > 2


@pytest.mark.parametrize(("model", "algorithm"), [(quadrant(), "sequential"), (wall(L), "cftp")])
def test_no_probability_is_rounded(fresh, model, algorithm):
    fresh.setattr(_chance, "BITS", 1)  # Half of all draws now need further bits.
    assert misfit(model, algorithm, 600) < 1
    fresh.setattr(_chance.Uniform, "is_below", lambda self, probability: self._known + 1 <= 2 * probability)
    assert misfit(model, algorithm, 600) > 1


def test_the_same_numbers_come_at_the_same_times(fresh):
    run, blocks = _coupling.Coupling._run, count()
    model = VertexModel([ONES], [1], [None], [{0: 1, 1: 5}], [None])
    assert misfit(model, "cftp", 3000) < 1
    fresh.setattr(_coupling.Coupling, "_run", lambda self, h, chance, _, n: run(self, h, chance, next(blocks), n))
    assert misfit(model, "cftp", 3000) > 1


@pytest.mark.parametrize("algorithm", ["transfer", "sequential", "cftp"])
def test_algebraic_values(algorithm):
    table = ice(1, 1, "z/5", "y/3", "1 - z/5", "1 - y/3") if algorithm == "sequential" else ice("z", 1, "y", 1, 2, 1)
    model = VertexModel([table] * 2, [1, 0], [None] * 2, [0, 1], [None] * 2)
    assert misfit(model, algorithm, z=AA(2).sqrt(), y=AA(3).sqrt() / 2) < 1


def test_the_rounding_of_algebraic_weights_is_undone(fresh):
    model, root = wall(ice(1, 1, 1, 1, "z", 1), 3), AA(5).sqrt() / 2
    fresh.setattr(_walking, "_FINENESS", 1)
    assert misfit(model, "transfer", 400, z=root) < 1
    fresh.setattr(_walking.ByWeight, "_is_accepted", lambda self, rank: True)
    assert misfit(model, "transfer", 1200, z=root) > 1


@pytest.mark.parametrize("algorithm", ["transfer", "cftp"])
def test_a_common_factor_may_be_complex(algorithm):
    """At an eighth root of unity a matrix counts 2 for each entry -1."""
    set_random_seed(0)
    model, twin = lattice_models.DomainWall(4), wall(ice(1, 1, 1, 1, 1, 2))
    states = model.weighted_random_elements(600, algorithm=algorithm, z=1, y=1, a=CyclotomicField(8).gen())
    assert chi_squared(twin, list(map(twin, states)), {}) < 1


@pytest.mark.parametrize("decimal", [0.1, RR("0.1"), RDF(0.1), Decimal("0.10"), "0.1", "1e-1", ".05*2", [0.1]])
def test_a_decimal_is_the_fraction_that_it_spells(decimal):
    # The weights sum to 1 only at exactly one tenth.
    model = quadrant(ice(1, 1, "y", "1/2", "9/10", "1/2"))
    values = {"values": decimal} if isinstance(decimal, list) else {"y": decimal}
    assert model.weighted_random_element(algorithm="sequential", **values) in model
    with pytest.raises(ValueError, match="stochastic weights"):
        model.weighted_random_element(algorithm="sequential", y=0.1000001)
    with pytest.raises((TypeError, ValueError)):
        model.partition_function_at(**values)


def test_a_seed_gives_the_state_that_it_always_gave():
    lone = VertexModel([STOCHASTIC] * 40, [0] * 40, [None] * 40, [1] + [0] * 39, [None] * 40)
    cases = [
        (lattice_models.DomainWall(7), {"z": 1, "y": 1, "a": 2}, [3554, 112038, 55280]),
        (lone, {"y": "3/2", "z": "5/3"}, [82345693730264986454484, 58442197987992723344816, 97509983909461242264789]),
        (lattice_models.StochasticHalfSpace(4, [None] * 4), {"z": HALF, "q": HALF, "b": 2, "c": -1}, [3, 89, 54]),
        (UTurnModel("C3", [3, 2, 1], "w0", "character"), {"z": 2}, [13, 207, 216]),
    ]
    for model, values, ranks in cases:
        set_random_seed(5)
        states = model.random_element(), model.weighted_random_element(values), model.random_element()
        assert list(map(model.rank, states)) == ranks


@pytest.mark.parametrize(("model", "algorithm"), [(quadrant(), "sequential"), (wall(L, 6), "cftp")])
def test_the_next_sampler_serves_where_the_transfer_matrices_do_not_fit(model, algorithm):
    model = model.with_boundary(top=[1] * len(model.columns()))
    with limits(transitions=100 * model.weighed().size):
        set_random_seed(1)
        chosen = model.weighted_random_elements(3)
        set_random_seed(1)
        assert chosen == [model.weighted_random_element(algorithm=algorithm) for _ in range(3)]


def test_a_deep_surface_does_not_wait_for_the_transfer_matrices(monkeypatch):
    assert samplers._is_too_deep(14) and not samplers._is_too_deep(13)
    monkeypatch.setattr(samplers.Sampled, "_transfer_sampler", None)
    assert lattice_models.DomainWall(28).random_element().to_alternating_sign_matrix().parent()._n == 28
    with pytest.raises(TypeError):
        lattice_models.DomainWall(27).random_element()


def test_if_no_sampler_serves_each_says_why():
    reasons = "over the limit.*sequential sampling needs stochastic.*coupling from the past needs w"
    with limits(transitions=4000), pytest.raises(SizeLimitError, match=reasons):
        wall(ice(1, 1, 1, 1, 1, HALF), 6).weighted_random_element()


def with_a_hole():
    D = VertexDiagram.grid([Row(L), Row([L, None, L]), Row(L)], 3)
    return DiagramModel(D, dict.fromkeys(D.ends()))


REFUSED = [
    ("sequential", lambda: quadrant(L), "stochastic weights, but at the vertex in row 1, column 1"),
    ("sequential", lambda: quadrant(right=[None, 0, None]), "free outputs, but one at the vertex in row 2, column 3"),
    ("sequential", lambda: quadrant(right=[None, None, {0: 1, 1: 2}]), "output"),
    ("sequential", lambda: cylinder(STOCHASTIC.subs(z=1, y=1)), "no directed cycle"),
    ("sequential", lambda: DiagramModel(VertexDiagram([Node(COLORED, "abac")]), {"c": None}), "joined to itself"),
    ("sequential", lambda: quadrant(ice(1, 1, 2, 1, -1, 0)), "non-negative rational numbers, but one is -1"),
    # The sum is wrong only under three paths, which the third row is the first to meet.
    (
        "sequential",
        lambda: VertexModel(
            [LMatrix(BOSONS | {"0 m 0 m": "2^-m + m*(m - 1)*(m - 2)"}, vertical=Occupations())] * 3,
            [1],
            [None],
            [1] * 3,
            FREE,
        ),
        "stochastic weights",
    ),
    ("cftp", lambda: wall(ice(2, 2, 1, 1, 1, 3)), "w(0110) w(1001) >= w(0000) w(1111) (c1 c2 >= a1 a2"),
    ("cftp", lambda: wall(ice(1, 1, 2, 2, 1, 3)), "w(0101) w(1010) (c1 c2 >= a1 a2 and c1 c2 >= b1 b2), but at the"),
    ("cftp", lambda: wall(ice(1, 1, 0, 1, 1, 1)), "six positive weights"),
    ("cftp", lambda: wall(ONES.replace({"0011": 1})), "six positive weights that conserve the paths"),
    ("cftp", lambda: quadrant(COLORED), "one colour"),
    ("cftp", lambda: u_turns(turn(1, 1, 2, 1)), "w(00) w(11) >= w(01) w(10), but at the U-turn at right 1"),
    ("cftp", lambda: u_turns(turn(0, 1, 1, 0)), "conserve the paths or have four positive weights"),
    ("cftp", lambda: triangle(turn(1, 1, 2, 1)), "w(00) w(11) >= w(01) w(10), but at node 1"),
    ("cftp", lambda: triangle(turn(0, 1, 1, 0)), "but node 1 has 01 10"),
    ("cftp", lambda: cylinder(L), "a planar diagram"),
    ("cftp", with_a_hole, "without holes"),
    ("cftp", with_a_crossing, "it has a crossing"),
    ("cftp", lambda: VertexModel([Row([L, DELTA])], [1, 0], [None] * 2), "Γ rows and Δ rows"),
    ("cftp", lambda: VertexModel([L] * 2, [1, 0], [0, 1], [None] * 2, [None] * 2), "one stretch of the boundary"),
    ("cftp", lambda: UTurnModel("C1", [1], []).with_marks(), "only 'transfer' serves"),
    ("gibbs", quadrant, "algorithm"),
]


@pytest.mark.parametrize(("algorithm", "build", "reason"), REFUSED)
def test_a_refusal_names_the_condition(algorithm, build, reason):
    model = build()
    with pytest.raises(ValueError, match=re.escape(reason)):
        model.weighted_random_element([1] * len(model.variables()), algorithm)


def test_equality_in_a_condition_is_enough():
    for model in wall(ice(2, 2, 1, 4, 1, 4)), u_turns(turn(1, 1, 2, 2)), triangle(turn(1, 1, 2, 2)):
        assert model(model.weighted_random_element(algorithm="cftp").spins()) in model


@pytest.mark.parametrize("sides", [{"right": [1, 1, 0]}, {"top": [0, 0, 1], "bottom": [1, 0, 0], "right": [0] * 3}])
def test_a_model_without_states(sides):
    with pytest.raises(EmptySetError):
        wall(L, 3).with_boundary(**sides).random_element("cftp")


def test_a_uniform_state_keeps_to_the_weights_that_are_not_zero():
    table = ice(1, 1, "z - y", 1, 1, 1)
    assert wall(table).random_element("cftp") in wall(table)
    # The first vanishes at the point that is tried first, and the second everywhere.
    assert wall(table.subs(y=1009)).random_element("cftp")
    with pytest.raises(ValueError, match="six positive weights"):
        VertexModel([table] * 3, [1] * 3, right=[1] * 3, columns=[None, Column(y="z"), None]).random_element("cftp")


def test_own_tables_on_the_papers_grid():
    gamma, delta, u_turn = lattice_models.SymplecticIce.tables()
    model = UncoloredUTurnModel("C2", [1], gamma=gamma, delta=delta, u_turn=u_turn)
    assert misfit(model, "cftp", 600) < 1


def test_a_variable_may_be_named_as_an_option():
    model = wall(LMatrix(dict(zip(KEYS, ["algorithm", "progress", 1, 1, 1, 1], strict=True)), "algorithm, progress"), 2)
    assert model.weighted_random_element(algorithm=0, progress=1).boltzmann_weight() == 1


def test_progress_and_interruption(capsys, monkeypatch):
    model = wall(L, 5)
    model.random_element("cftp", progress=True)
    quadrant().weighted_random_element(algorithm="sequential", progress=True)
    assert model.random_elements(0) == [] and len(model.random_elements(2, progress=True)) == 2
    assert re.search("sweeps back.*sampling.*samples", capsys.readouterr().err, re.DOTALL)
    set_random_seed(2)
    expected = model.weighted_random_element(algorithm="cftp")

    def interrupted(*arguments):
        make(*arguments)
        raise KeyboardInterrupt

    make = _coupling._Move.make
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_coupling._Move, "make", interrupted)
        model.weighted_random_element(algorithm="cftp")
    set_random_seed(2)
    assert model.weighted_random_element(algorithm="cftp") == expected
