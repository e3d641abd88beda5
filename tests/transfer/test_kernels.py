"""Every kernel that accepts a seeded random network agrees with the dictionary kernel, and that with a brute force."""

import random
from itertools import product
from math import prod

import pytest
from oracles import HALF, agrees, sage_demazure, z_rho

from sage_uturn.algebra import FlatRing
from sage_uturn.algebra.fields import field
from sage_uturn.all import (
    KMatrix,
    LMatrix,
    Occupations,
    OrderedSpins,
    Row,
    UncoloredUTurnModel,
    UTurn,
    UTurnModel,
    VertexModel,
    lattice_models,
)
from sage_uturn.transfer import ListedTensor, Network, Node, Planner, Walks, sums_by_dictionary
from sage_uturn.transfer._dense import DenseCount
from sage_uturn.transfer._frontier import steps_by_frontiers
from sage_uturn.transfer._ring_sums import total

NAMES = ("z1", "z2")
FIELD = field(NAMES)
Z1, Z2 = FIELD.gens()
WEIGHTS = [FIELD(1), FIELD(-1), FIELD(2), Z1, 1 / Z2, Z1 + Z2, Z1 * Z2 / 3]


def random_node(rng, edges, spins, leading=None, weights=WEIGHTS):
    keys = [key for key in product(spins, repeat=len(edges)) if rng.random() < 0.7]
    tensor = ListedTensor({key: rng.choice(weights) for key in keys}, FIELD, [spins] * len(edges), leading)
    return Node(tensor, tuple(edges))


def tangle(rng):
    """Any nodes on any edges: some join three legs, or two legs of one node."""
    spins, weights = OrderedSpins(["+", "a", "b"][: rng.choice([2, 2, 3])]), [*WEIGHTS, 1 / (1 - Z1)]
    sizes = [rng.randint(1, 4) for _ in range(rng.randint(1, 6))]
    return [
        random_node(rng, rng.choices(range(7), k=size), spins, rng.choice([None, rng.randrange(size)]), weights)
        for size in sizes
    ]


def surface(rng):
    """A rectangle, a cylinder, a torus or a triangle, with each row in either direction."""
    height, width, kind = rng.randint(1, 4), rng.randint(1, 4), rng.choice(["plane", "cylinder", "torus", "triangle"])
    around, along = (width + (kind in ("plane", "triangle"))), (height + (kind != "torus"))
    nodes = []
    for r in range(height):
        for c in range(min(r, width - 1) if kind == "triangle" else 0, width)[:: rng.choice([1, -1])]:
            edges = ("h", r, c), ("v", r, c), ("h", r, (c + 1) % around), ("v", (r + 1) % along, c)
            nodes.append(random_node(rng, edges, OrderedSpins([0, 1]), 1))
    return nodes


def random_network(kind, seed):
    rng = random.Random(seed)
    nodes = kind(rng)
    spins = list(nodes[0].tensor.legs[0])
    edges = list(dict.fromkeys(edge for node in nodes for edge in node.edges))
    return Network(nodes, {edge: rng.sample(spins, rng.randint(1, 2)) for edge in edges if rng.random() < 0.2})


def counting(network):
    """The same network with the weight 1 for each entry."""

    def ones(tensor):
        keys = (key for key in product(*tensor.legs) if tensor.weight(key))
        return ListedTensor(dict.fromkeys(keys, FIELD.one()), tensor.field, tensor.legs, tensor.leading)

    return network._replace(nodes=[Node(ones(node.tensor), node.edges) for node in network.nodes])


def by_dictionary(network):
    return sums_by_dictionary(network).get((), 0)


@pytest.mark.parametrize("seed", range(30))
def test_the_dictionary_kernel_against_a_brute_force(seed):
    network = random_network(tangle, seed)
    edges = list(dict.fromkeys(edge for node in network.nodes for edge in node.edges))
    network, expected = network._replace(open=edges[::-3]), {}
    for spins in product(*(network.allowed.get(edge, network.nodes[0].tensor.legs[0]) for edge in edges)):
        on = dict(zip(edges, spins, strict=True))
        weights = [node.tensor.weight(tuple(map(on.get, node.edges))) for node in network.nodes]
        if all(weights):
            key = tuple(map(on.get, network.open))
            expected[key] = expected.get(key, 0) + prod(weights)
    assert sums_by_dictionary(network) == {key: value for key, value in expected.items() if value}
    assert Planner(network).plan("sum").kernel == "dictionary" and not DenseCount(network).accepts()


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("kind", [tangle, surface])
def test_every_kernel_against_the_dictionary(kind, seed):
    network = random_network(kind, seed)
    count, steps = by_dictionary(counting(network)), steps_by_frontiers(network)
    walks = Walks(steps)
    assert walks.total == DenseCount(network).run() == count
    assert sum(len(set(step.target.tolist())) for step in steps) <= Planner(network).plan("sum").estimate
    if count:
        weights = network.weights_of(step.moves for step in steps)
        flat = FlatRing(FIELD, NAMES, [weight for step in weights for weight in step])
        assert flat.in_field(total(flat, steps, weights, False)) == by_dictionary(network)
        assert walks.rank_of_moves(walks.moves(walks.total // 2)) == walks.total // 2


def random_paths(seed):
    """The paper's grid by hand, with random weights."""
    rng, n = random.Random(seed), 1 + seed % 3

    def changed(table):
        choices = ["z", "1", "z^-2", "2*z", "1 - z", "-1"]
        return table.replace({key: rng.choice(choices) for key in table.rule().sample(1) if rng.random() < 0.5})

    K = rng.choice([changed(KMatrix.u_turn("C")), KMatrix.u_turn("B"), KMatrix.u_turn("D", signed=True)])
    gamma, delta, names = changed(LMatrix.gamma()), changed(LMatrix.delta()), rng.sample(["z1", "z2", "u"], n)
    rows = [row for z in names for row in (Row(gamma, z=z), Row(delta, z=f"1/{z}"))]
    top = [
        1,
        *(spin for color in range(2, n + 1) for spin in (*[0] * rng.randrange(3), color)),
        *[0] * rng.randrange(4),
    ]
    left = [spin for color in rng.sample(range(1, n + 1), n) for spin in (0, rng.choice([-1, -1, 1]) * color)]
    spins = [0, *range(-1, -n - 1, -1), *range(n, 0, -1)]
    return VertexModel(rows, top, left=left, right=[UTurn(K, z=z) for z in names], spins=spins)


def test_the_kernel_of_paths_against_the_dictionary():
    models = list(map(random_paths, range(60)))
    for M in models:
        network = M.weighed().planner.network
        assert M.plan().kernel == M.plan("count").kernel == "paths"
        assert M.weighed().flat_ring.in_field(M.partition_function()) == by_dictionary(network)
        assert M.cardinality() == Walks(steps_by_frontiers(network)).total
    assert sum(not M.is_empty() for M in models) > 20


@pytest.mark.parametrize(("cartan_type", "shape"), [("C2", [30, 10]), ("B2", [7 * HALF, HALF]), ("C3", [2, 1])])
def test_the_papers_grid_entered_by_hand_goes_to_the_paths(cartan_type, shape):
    M = UTurnModel(cartan_type, shape, [2, 1], "character").to_vertex_model()
    expected = z_rho(int(cartan_type[1]), shape[-1] == HALF)
    assert M.plan().kernel == "paths"
    assert M.partition_function() == expected * sage_demazure(cartan_type, shape, (2, 1))
    assert M.partition_function(arrays=True).polynomial() == M.partition_function()


PAPERS = UncoloredUTurnModel("C2", [2, 1]).to_vertex_model()
GAMMA, DELTA = LMatrix.gamma(), LMatrix.delta()


def with_rows(*tables, turn=None, z=("z1", "z2")):
    values = (z[0], f"1/({z[0]})", z[1], f"1/({z[1]})")
    turns = [UTurn(turn or KMatrix.uncolored("C"), z=value) for value in z]
    rows = [Row(table, z=value) for table, value in zip(tables or (GAMMA, DELTA) * 2, values, strict=True)]
    return VertexModel(rows, **PAPERS.boundary_conditions() | {"right": turns})


REFUSED = {
    "a free end": lambda: PAPERS.with_boundary(left=[0, None, 0, 1]),
    "a path at the bottom": lambda: PAPERS.with_boundary(bottom=[0, 0, 1, 0], top=[1, 1, 1, 0]),
    "a path at the left of an upper row": lambda: PAPERS.with_boundary(left=[1, 1, 0, 1], top=[1, 0, 0, 0]),
    "an empty first column": lambda: PAPERS.with_boundary(top=[0, 1, 1, 0]),
    "no U-turn": lambda: PAPERS.with_boundary(right=[0, 0, *PAPERS.boundary_conditions()["right"][1:]]),
    "pairs that differ": lambda: with_rows(GAMMA, DELTA, GAMMA.replace({"0dd0": 2}), DELTA),
    "columns that differ": lambda: with_rows([GAMMA.replace({"0dd0": 2}), GAMMA, GAMMA, GAMMA], DELTA, GAMMA, DELTA),
    "one variable": lambda: with_rows(z=("z1", "z1")),
    "two variables in a pair": lambda: with_rows(z=("z1*z2", "z2")),
    "a parameter": lambda: with_rows(turn=KMatrix({"0 0": "t/z", "u u": 1}, "t")),
    "a fraction": lambda: with_rows(turn=KMatrix({"0 0": "1/(1 + z)", "u u": 1})),
    "a rational coefficient": lambda: with_rows(turn=KMatrix({"0 0": "1/(2*z)", "u u": 1})),
    "paths that do not interlace": lambda: with_rows(*[GAMMA.replace({"0d0d": 1}), DELTA] * 2),
    "a path that begins": lambda: with_rows(*[GAMMA.replace({"00d0": 1}), DELTA] * 2),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_the_kernel_of_paths_leaves_to_the_others(name):
    M = REFUSED[name]()
    assert with_rows().plan().kernel == "paths" and M.plan().kernel == "frontier"
    assert agrees(M.partition_function(), M.weighed().field(by_dictionary(M.weighed().planner.network)))


def test_the_plan_of_a_count():
    narrow, wide = (lattice_models.DomainWall(n).plan("count") for n in (30, 31))
    assert (narrow.kernel, wide.kernel) == ("dense", "frontier")
    bosons = LMatrix({"0 m 0 m": 1}, vertical=Occupations())
    assert VertexModel([bosons, bosons], [3]).plan().estimate == float("inf")
    with pytest.raises(ValueError, match="unknown question"):
        PAPERS.plan("rank")


def test_an_edge_with_infinitely_many_spins_is_not_summed():
    network = VertexModel([LMatrix({"0 m 0 m": 1}, vertical=Occupations())], [3]).weighed().planner.network
    with pytest.raises(ValueError, match="infinitely many spins"):
        sums_by_dictionary(network._replace(allowed={}))
