"""Seeded random diagrams against a brute force, and the shapes that the builders make."""

from collections import Counter
from itertools import product
from math import prod
from random import Random

import pytest
from oracles import agrees, evaluated, random_point, tokuyama, variables

from sage_uturn.all import (
    QQ,
    Column,
    CornerMatrix,
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    Occupations,
    RMatrix,
    Row,
    SizeLimitError,
    TestSuite,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    dumps,
    latex,
    lattice_models,
    limits,
    loads,
)

X, Y, T = variables("x y t")
VALUES = {"x": X, "y": Y, "x*y": X * Y, "1/x": 1 / X}
WEIGHTS = {"1": lambda z: 1, "-2": lambda z: -2, "z": lambda z: z, "z + t": lambda z: z + T, "t/z": lambda z: T / z}
L, K, R = tokuyama(), KMatrix({"0 0": 1, "1 1": "z"}), RMatrix.gamma_gamma()


class RandomDiagram:
    """Any legs joined to any others, with no conservation law, and its states found by trying every spin."""

    def __init__(self, seed):
        rng = Random(seed)
        self.spins = rng.choice([[0, 1], [1, 0], ["a", 0]])
        classes = rng.choices([LMatrix, RMatrix, KMatrix], k=rng.randint(1, 4))
        sizes = [2 if cls is KMatrix else 4 for cls in classes]
        joined = rng.randint(max(0, sum(sizes) - 9), sum(sizes) // 2)
        names = [*range(joined), *range(joined), *(f"e{k}" for k in range(sum(sizes) - 2 * joined))]
        rng.shuffle(names)
        self.edges, self.factors, nodes = list(dict.fromkeys(names)), [], []
        for cls, size in zip(classes, sizes, strict=True):
            keys, edges, z = (
                list(product(self.spins, repeat=size)),
                [names.pop() for _ in range(size)],
                rng.choice([*VALUES]),
            )
            table = {key: rng.choice([*WEIGHTS]) for key in rng.sample(keys, 3 * len(keys) // 4)}
            name = "z_i" if cls is RMatrix else "z"
            weights = cls({key: text.replace("z", name) for key, text in table.items()}, "t", spins=self.spins)
            nodes.append(Node(weights, edges, **{name: z}, **({"z_j": 1} if cls is RMatrix else {})))
            self.factors.append((edges, {key: WEIGHTS[text](VALUES[z]) for key, text in table.items()}))
        self.diagram, self.ends = VertexDiagram(nodes), sorted(edge for edge in self.edges if isinstance(edge, str))
        choices = [None, None, *self.spins, dict(zip(self.spins, ["t", 3], strict=True))]
        self.boundary = {end: rng.choice(choices) for end in self.ends if rng.random() < 0.8}

    def weights(self, free=()):
        found = {}
        for filling in product(self.spins, repeat=len(self.edges)):
            spins = dict(zip(self.edges, filling, strict=True))
            factors = [table.get(tuple(spins[edge] for edge in edges), 0) for edges, table in self.factors]
            for end in set(self.ends) - set(free):
                given = self.boundary.get(end, 0)
                weight = given[spins[end]] if isinstance(given, dict) else int(given in (None, spins[end]))
                factors.append(T if weight == "t" else weight)
            found[filling] = prod(factors, start=X**0) if all(factors) else 0
        return found


@pytest.mark.parametrize("seed", range(100))
def test_a_model_against_a_brute_force(seed):
    random = RandomDiagram(seed)
    M, weights = DiagramModel(random.diagram, random.boundary), random.weights()
    admissible, states = {filling: weight for filling, weight in weights.items() if weight}, list(M)

    def filling(state):
        return tuple(state[edge] for edge in random.edges)

    assert sorted(random.diagram.ends()) == random.ends
    assert Counter(map(filling, states)) == Counter(list(admissible))
    assert M.cardinality() == len(states) and M.is_empty() == (not states)
    assert agrees(Z := M.partition_function(), sum(admissible.values(), 0 * X))
    for rank in range(0, len(states), 1 + len(states) // 5):
        assert M[rank] == states[rank] == M(states[rank].spins()) and M.rank(states[rank]) == rank
        assert agrees(states[rank].boltzmann_weight(), admissible[filling(states[rank])])
    for spins in Random(seed).sample(list(weights), min(10, len(weights))):
        assert (dict(zip(random.edges, spins, strict=True)) in M) == (spins in admissible)
    point = random_point(M.variables(), seed)
    assert M.partition_function_at(point) == evaluated(Z, **point) == M.subs(point).partition_function()
    for exponents, c in list(Z.dict().items())[:2]:
        assert M.coefficient(list(exponents)) == c
    assert loads(dumps(M)) is M and loads(dumps(states[:1])) == states[:1]
    assert all("tikzpicture" in latex(x) for x in (random.diagram, *states[:1]))


@pytest.mark.parametrize("seed", range(30))
def test_a_matrix_against_a_brute_force(seed):
    random, rng = RandomDiagram(seed), Random(seed)
    kept = rng.sample(random.ends, min(4, len(random.ends)))
    inputs, outputs = kept[: (cut := rng.randint(0, len(kept)))], kept[cut:]
    found = random.diagram.matrix(inputs, outputs, {e: spin for e, spin in random.boundary.items() if e not in kept})
    sums = Counter()
    for filling, weight in random.weights(kept).items():
        sums[tuple(filling[random.edges.index(end)] for end in kept)] += weight
    assert found.is_sparse() and found.dimensions() == (2**cut, 2 ** len(outputs))
    for entry, spins in zip(found.list(), product(random.spins, repeat=len(kept)), strict=True):
        assert agrees(entry, sums[spins] + 0 * X)


def test_the_random_diagrams_are_of_every_kind():
    diagrams = [RandomDiagram(seed) for seed in range(100)]
    assert sum(any(len(set(edges)) < len(edges) for edges, _ in d.factors) for d in diagrams) > 20
    assert sum(not d.ends for d in diagrams) > 5 and sum(any(d.weights().values()) for d in diagrams[:40]) > 25


def test_a_grid_is_the_rectangle():
    F = L.replace({"1010": "z + y"}, "t, y")
    rows, columns = (
        [Row(F, z="z1", t="t1"), Row([F, L.declaring("y"), F], z="z2*y")],
        [Column(y=f"y{j}") for j in "123"],
    )
    sides = {"top": "1 0 1", "right": [1, None], "bottom": [0, None, {0: 2, 1: "w"}]}
    M, N = VertexModel(rows, columns=columns, **sides), DiagramModel(VertexDiagram.grid(rows, columns), **sides)
    assert M.partition_function() == N.partition_function() != 0 and M.polynomial_ring() is N.polynomial_ring()


@pytest.mark.parametrize(
    "model", [UTurnModel("C2", [2, 1], [1, 2]), UTurnModel("D2", [2, 1], [2], signed=True)], ids=str
)
def test_the_papers_grid_with_its_u_turns_and_their_feet(model):
    sides, D = model.sides(), VertexDiagram.grid(model.rows(), 4, [0, -1, -2, 2, 1])
    for i, (turn, foot) in enumerate(zip(sides.pop("right"), [("v", 2, 4), ("bottom", 4)], strict=True)):
        D = D.attach(turn.table(), [*D.right[:2], foot][: 2 + len(turn.table().sees())], z=f"z{i + 1}")
    M = DiagramModel(D, **sides)
    assert M.partition_function() == model.partition_function() and M.cardinality() == model.cardinality()
    assert M.plan().kernel == "paths"


def test_places_that_are_left_out():
    D = VertexDiagram.grid([Row(L), Row([L, None, L]), Row([None, L, L])], 3)
    assert D.left == [("left", 1), ("left", 2), ("left", 2, 3), ("left", 3)]
    assert D.top == [("top", 1), ("top", 2), ("top", 3, 2), ("top", 3)] and len(D.nodes()) == 7
    with pytest.raises(ValueError, match="row 1 leaves a place out"):
        VertexModel([Row([L, None])], [0, 0])


def test_a_triangle_from_a_grid_and_from_its_nodes():
    S, C = lattice_models.DiagonallySymmetricASM.tables()
    rows = [Row([S if i < j else None for j in (2, 3)], z=f"z{i}*y") for i in (1, 2)]
    D = VertexDiagram.grid(rows, [Column(y="z2"), Column(y="z3")])
    D = (
        D.join(D.bottom[0], D.left[1], C, z="z2")
        .attach(C, ["in", D.left[0]], z="z1")
        .attach(C, [D.bottom[1], "out"], z="z3")
    )
    assert (D.top[0], D.right[-1], D.left, D.bottom) == ("in", "out", [], [])
    by_hand = VertexDiagram([Node(node.table(), node.edges, **node.values()) for node in reversed(D.nodes())])
    assert (by_hand.top, by_hand.right) == (D.top, D.right)
    expected = lattice_models.DiagonallySymmetricASM(3).partition_function()
    assert all(DiagramModel(E, top="111", right="111").partition_function() == expected for E in (D, by_hand))


def test_attach_keeps_names_sides_and_orientation():
    D, turn = VertexDiagram.grid([Row(L, z="x"), Row(L, z="y")], 1), KMatrix({"0 1": 2, "1 0": 3})
    Z, swap = D.matrix(D.left, D.right), turn.matrix(1)[1:, 1:]
    one = swap**0
    assert D.attach(turn, D.left[:1]).matrix(D.left, D.right) == swap.tensor_product(one).change_ring(QQ) * Z
    assert D.attach(turn, D.right[1:]).matrix(D.left, D.right) == Z * one.tensor_product(swap).change_ring(QQ)
    crossing = RMatrix({"0110": 5, "1010": 7}, colors=1)  # SW, NW, NE, SE
    plain = (0 * Z).change_ring(QQ)
    plain[2, 2], plain[1, 2] = 5, 7
    for ends in (D.left, D.left[::-1]):
        assert D.attach(crossing, ends).matrix(D.left, D.right) == plain * Z
    E = D.attach(crossing, D.right)
    assert E.matrix(D.left, D.right) == Z * plain and E.ends() == D.ends()


@pytest.mark.parametrize("seed", range(3))
def test_the_engine_finds_a_narrow_order_of_shuffled_nodes(seed):
    S, C = lattice_models.OffDiagonallySymmetricASM.tables()
    D = VertexDiagram.triangle(S, C, [2] * 14)
    nodes = [Node(node.table(), node.edges, **node.values()) for node in D.nodes()]
    Random(seed).shuffle(nodes)
    M = DiagramModel(VertexDiagram(nodes), dict.fromkeys(D.ends(), 1))
    assert M.plan().estimate < 2**22
    assert M.cardinality() == lattice_models.VerticallySymmetricASM(7).cardinality()


def torus(rows, columns):
    D = VertexDiagram.grid([Row(L, z=2)] * rows, columns)
    for a, b in zip(D.right + D.bottom, D.left + D.top, strict=True):
        D = D.join(a, b)
    return DiagramModel(D)


def test_a_long_torus_is_cut_the_short_way():
    ring = VertexDiagram.grid([Row(L, z=2)], 3).join(("right", 1), ("left", 1))
    transfer = ring.matrix(ring.top, ring.bottom)
    assert torus(40, 3).partition_function() == (transfer**40).trace()
    assert torus(3, 40).cardinality() == torus(40, 3).cardinality() and torus(3, 40).plan().estimate < 10**5


@pytest.mark.parametrize(("most", "by_array"), [(16, True), (15, False)])
def test_the_dense_kernel_gives_up_on_many_pinned_spins(most, by_array, monkeypatch):
    monkeypatch.setattr("sage_uturn.transfer._dense._MOST_PINNED", most)
    planner = lattice_models.HalfTurnSymmetricASM(2).weighed().planner
    assert planner.count_without_graph() == (10 if by_array else None)


def test_infinite_spins_are_filled_in_from_the_top():
    B = lattice_models.SpinHallLittlewood.tables()[0]
    D = VertexDiagram.grid([Row(B, z="z1"), Row(B, z="z2")], 2)
    upwards, sides = (
        VertexDiagram(D.nodes()[::-1]),
        {"top": [{1: 1, 2: "w"}, 0], "right": [1, None], "bottom": [None] * 2},
    )
    expected = VertexModel([Row(B, z="z1"), Row(B, z="z2")], **sides).partition_function()
    assert DiagramModel(upwards, **sides).partition_function() == expected != 0
    assert D.matrix(D.top, D.bottom, paths=2).dimensions() == (9, 9)
    for call in (lambda: DiagramModel(D, top=[None, 0]), lambda: DiagramModel(D.join(D.top[0], D.bottom[0]))):
        with pytest.raises(ValueError, match=r"edge \('top', 1\) would be summed over infinitely many"):
            call()
    with pytest.raises(ValueError, match="bound them with paths="):
        D.matrix(D.top, D.bottom)


def test_weighted_samples_and_boundaries():
    M = DiagramModel(VertexDiagram([Node(K, "a b", z="x")]), {"a": None, "b": {0: 1, 1: 3}})
    TestSuite(M).run(raise_on_failure=True)
    assert {M.weighted_random_element(x=0)["a"] for _ in range(20)} == {0}
    assert {M.weighted_random_element(x=10**30)["a"] for _ in range(20)} == {1}
    assert M.subs(x=5).with_boundary({"b": 1}).partition_function() == 5
    assert M.with_boundary(top=None).boundary_conditions() == {"a": 0, "b": {0: 1, 1: 3}}
    wide = DiagramModel(M.diagram(), {"a": 2, "b": 2})
    assert wide.with_boundary(top=[None], right=[None]).cardinality() == 3


def test_a_table_from_a_function_is_saved_whole():
    F = LMatrix(lambda left, top, right, bottom, z: z**left if (left, top) == (bottom, right) else 0)
    M = DiagramModel(VertexDiagram.grid([F], 2), top=[2, 1], right=[1], bottom=[0, 2])
    assert loads(dumps(M)) is M and str(M.partition_function()) == "z^2"


def test_a_matrix_says_when_it_chose_the_colours():
    D = VertexDiagram.grid([LMatrix.gamma()], 1)
    with pytest.warns(UserWarning, match="any number of colours, and the spins 0 < 1 were taken"):
        assert str(D.matrix(D.left + D.top, D.right + D.bottom)) == str(LMatrix.gamma().matrix(1))
    assert D.matrix(D.top, D.bottom, [0, 1, 2]).nrows() == 3


def test_limits_and_progress(capsys):
    D = lattice_models.DiagonallySymmetricASM(6).diagram()
    with limits(transitions=3000), pytest.raises(SizeLimitError):
        DiagramModel(D, top=[None] * 6, right=[None] * 6).partition_function()
    row = VertexDiagram.grid([L], 3)
    with limits(terms=8):
        assert row.matrix(row.top, row.bottom).nrows() == 8
    with limits(terms=7), pytest.raises(SizeLimitError, match="8 rows or columns"):
        row.matrix(row.top, row.bottom)
    assert (
        DiagramModel(D, top=[0] + [1] * 5, right=[1] * 6).cardinality(progress=True) and "%" in capsys.readouterr().err
    )


ONE = VertexDiagram([Node(L, "a b c d")])
BOSONS = LMatrix({"0 m 0 m": 1}, vertical=Occupations())
LETTERS = [LMatrix({"aaaa": 1}, spins=[0, letter]) for letter in "uv"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: VertexDiagram([Node(L, "a b c d"), Node(L, "c e c f")]), "edge 'c' is named 3 times"),
        (lambda: VertexDiagram([Node(LETTERS[0], "abcd"), Node(LETTERS[1], "cefg")]), "legs on the edge 'c' differ"),
        (lambda: VertexDiagram([Node(BOSONS, "abcd"), Node(L, "edfg")]), "legs on the edge 'd' differ"),
        (lambda: VertexDiagram([Node(BOSONS, "abca")]), "legs on the edge 'a' differ"),
        (
            lambda: DiagramModel(VertexDiagram([Node(L.restrict(1), "abcd"), Node(R.restrict(2), "cefg")])),
            "node 1.*'c'",
        ),
        (lambda: VertexDiagram([]), "at least one node"),
        (lambda: VertexDiagram([L]), "expected Node"),
        (lambda: VertexDiagram(ONE.nodes(), sides={"up": []}), "sides must be"),
        (lambda: VertexDiagram(ONE.nodes(), sides={"top": ["a"], "left": ["a"]}), "'a' is given twice"),
        (lambda: Node(L, "a b c"), "legs left, top, right, bottom"),
        (lambda: Node(L, [1, 2, 3, None]), "an edge is named by"),
        (lambda: Node("L", "abcd"), "a node needs"),
        (lambda: Node(L, "abcd", at=(1, 2, 3)), "two coordinates"),
        (lambda: Node(L, "abcd", q=1), "no parameter q"),
        (lambda: Node(R, "abcd", z=1), "no parameter z; it has z_i and z_j"),
        (lambda: Node(KMatrix.u_turn("D"), "abc"), "tightness is not local"),
        (lambda: VertexDiagram([Node(CornerMatrix({"0 0": "E"}), "abc")]), "foot 'c'"),
        (lambda: VertexDiagram.grid([Row([L, L])], 3), "row 1 has 2 places"),
        (lambda: VertexDiagram.grid([L], 0), "number of columns"),
        (lambda: VertexDiagram.grid([L], [Column(y=1)]), "column 1 has no parameter y"),
        (lambda: VertexDiagram.grid([L] * 10**4, 10**4), "over the limit"),
        (lambda: VertexDiagram.triangle(K, L, 2), "expected LMatrix"),
        (lambda: VertexDiagram.triangle(L, K, []), "order of a triangle"),
        (lambda: ONE.join("a", "z"), "no end 'z'"),
        (lambda: ONE.join("a", "a"), "'a' is given twice"),
        (lambda: ONE.join("a", "c").join("a", "b"), "'a' is no end"),
        (lambda: ONE.join("a", "c", L), "expected KMatrix"),
        (lambda: ONE.join("a", "c", z=1), "no table to take it"),
        (lambda: ONE.attach(R, ["a", "c"]), "not both on the left"),
        (lambda: ONE.attach(R, ["a", "z"]), "no end 'z'"),
        (lambda: ONE.attach(K, ["y", "z"]), "no end 'y'"),
        (lambda: ONE.attach(R, ["a"]), "legs sw, nw, ne, se"),
        (lambda: ONE.matrix(["a"], ["a"]), "'a' is given twice"),
        (lambda: ONE.matrix(["a"], ["b"], {"b": 0}), "'b' is given twice"),
        (lambda: ONE.matrix(["z"], []), "no end 'z'"),
        (lambda: DiagramModel(ONE, {"z": 1}), "no end 'z'"),
        (lambda: DiagramModel(ONE, {"b": 1}, top=[1]), "'b' is given twice"),
        (lambda: DiagramModel(ONE, {"b": "red"}), "end 'b' is an unknown spin"),
        (lambda: DiagramModel(ONE, {"b": {0: 1, "+": 2}}), "one spin two weights"),
        (lambda: DiagramModel(ONE, {"b": {0: 0.5}}), "exact"),
        (lambda: DiagramModel(ONE, top=[1, 1]), "top boundary has 2 spins, but the diagram has 1 end"),
        (lambda: DiagramModel(ONE, top=[K]), "with join"),
        (lambda: DiagramModel([Node(L, "abcd")]), "expected VertexDiagram"),
        (lambda: DiagramModel(ONE).with_boundary(up=[0]), "no side 'up'"),
        (lambda: DiagramModel(ONE)({"a": 0}), "no spin is given for the edge 'b'"),
        (lambda: DiagramModel(ONE)(dict.fromkeys("abcde", 0)), "no edge 'e'"),
        (lambda: DiagramModel(ONE)(dict.fromkeys("abcd", 2)), "edge 'a' has the unknown spin 2"),
        (lambda: DiagramModel(ONE)(dict.fromkeys("abcd", 1)), "end 'a' must be 0"),
        (lambda: DiagramModel(ONE, {"a": 1})({"a": 1, "b": 0, "c": 0, "d": 0}), "node 1 is not admissible"),
        (lambda: VertexModel([L], [K, 0], [0, 0]), "bottom boundary has 2 spins"),
        (lambda: VertexModel([L], [0, 0, 0], [0, 0, K]), "U-turn at column 3 is short of a column"),
        (lambda: VertexModel([Row([L, BOSONS])], [K]), "two columns whose spins differ"),
        (lambda: VertexModel([L, L], [0], left=[CornerMatrix({"0 0": "E"})]), "only a U-turn on the right"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
