"""The general engine against a brute force, and the route of paths against the general engine."""

from collections import Counter
from itertools import product
from math import prod
from random import Random

import pytest
from oracles import HALF, agrees, evaluated, group, random_point, variables

from sage_uturn.all import (
    QQ,
    Column,
    KMatrix,
    LMatrix,
    Row,
    UncoloredUTurnModel,
    UTurn,
    UTurnModel,
    VertexModel,
    dumps,
    lattice_models,
    loads,
    set_random_seed,
)

VARIABLES = dict(zip(["z1", "z2", "z3", "z4", "y1", "y2", "y3", "t"], variables("z1 z2 z3 z4 y1 y2 y3 t"), strict=True))
# Each is the text of a weight, and the same as a function of the z of its row, the y of its column, and t.
WEIGHTS = [
    ("1", lambda z, y, t: z**0),
    ("-2", lambda z, y, t: -2 * z**0),
    ("z", lambda z, y, t: z),
    ("z - y", lambda z, y, t: z - y),
    ("t/z + 3", lambda z, y, t: t / z + 3),
    ("y*t", lambda z, y, t: y * t),
]


class RandomModel:
    """A model from a seed, with no conservation law, and all its states found by trying every spin."""

    def __init__(self, seed):
        rng = Random(seed)
        self.height, self.width = rng.choice([(1, 1), (1, 3), (3, 1), (2, 2), (2, 3), (3, 2), (4, 1), (4, 2)])
        self.across = rng.choice([[0, 1], [1, 0], ["a", 0], [-1, 0, 1]][: 3 + (self.height * self.width < 6)])
        self.down = [rng.choice([[0, 1], [0], [0, "v", "w"]][: 2 + (self.height < 4)]) for _ in range(self.width)]

        def table(*sets, weights=WEIGHTS):
            keys = list(product(*sets))
            return {key: rng.choice(weights) for key in rng.sample(keys, (len(keys) * 3 + 4) // 5)}

        def side(sets):
            return [rng.choice([None, *spins]) for spins in sets]

        self.tables = [[table(*[self.across, V] * 2) for V in self.down] for _ in range(self.height)]
        self.top, self.bottom, self.left = side(self.down), side(self.down), side([self.across] * self.height)
        self.right, self.turns = side([self.across] * self.height), {}
        for row in range(self.height - 1):
            if row - 1 not in self.turns and rng.random() < 0.5:
                self.turns[row] = table(self.across, self.across, weights=WEIGHTS[:3])
                self.right[row : row + 2] = None, None

    def model(self):
        def texts(table):
            return {key: text for key, (text, _) in table.items()}

        rows, right = [], []
        for r, tables in enumerate(self.tables):
            own = [
                LMatrix(texts(T), "y, t", spins=self.across, vertical=V) for T, V in zip(tables, self.down, strict=True)
            ]
            rows.append(Row(own, z=f"z{r + 1}"))
            if r in self.turns:
                right.append(UTurn(KMatrix(texts(self.turns[r]), spins=self.across), z=f"1/z{r + 1}"))
            elif r - 1 not in self.turns:
                right.append(self.right[r])
        columns = [Column(y=f"y{c + 1}") for c in range(self.width)]
        return VertexModel(rows, self.top, self.bottom, self.left, right, columns)

    def fillings(self):
        """Every way to put spins on the edges that the boundary allows."""

        def options(given, spins):
            return spins if given is None else [given]

        down = [list(product(*map(options, side, self.down))) for side in (self.top, [None] * self.width, self.bottom)]
        across = [
            list(product(options(left, self.across), *[self.across] * (self.width - 1), options(right, self.across)))
            for left, right in zip(self.left, self.right, strict=True)
        ]
        return product(product(down[0], *[down[1]] * (self.height - 1), down[2]), product(*across))

    def weight(self, vertical, horizontal):
        factors = []
        for r, c in product(range(self.height), range(self.width)):
            key = horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c]
            if key not in self.tables[r][c]:
                return 0
            factors.append((self.tables[r][c][key][1], VARIABLES[f"z{r + 1}"], VARIABLES[f"y{c + 1}"]))
        for r, table in self.turns.items():
            if (key := (horizontal[r][-1], horizontal[r + 1][-1])) not in table:
                return 0
            factors.append((table[key][1], 1 / VARIABLES[f"z{r + 1}"], None))
        return prod(f(z, y, VARIABLES["t"]) for f, z, y in factors)


def spins(state):
    return tuple(tuple(map(tuple, part)) for part in state.spins()[:2])


@pytest.mark.parametrize("seed", range(120))
def test_against_a_brute_force(seed):
    random = RandomModel(seed)
    M, weights = random.model(), {filling: random.weight(*filling) for filling in random.fillings()}
    admissible = {filling: weight for filling, weight in weights.items() if weight}
    states, Z = list(M), M.partition_function()
    assert Counter(map(spins, states)) == Counter(list(admissible))
    assert M.cardinality() == len(states) and M.is_empty() == (not states)
    assert agrees(Z, sum(admissible.values(), 0 * VARIABLES["t"]))
    for rank in range(0, len(states), 1 + len(states) // 10):
        assert M[rank] == states[rank] == M(states[rank].spins()) and M.rank(states[rank]) == rank
        assert agrees(states[rank].boltzmann_weight(), admissible[spins(states[rank])])
    for filling in Random(seed).sample(list(weights), min(20, len(weights))):
        assert (filling in M) == (filling in admissible)
    point = random_point(M.variables(), seed)
    assert M.partition_function_at(point) == evaluated(Z, **point)
    for exponents, c in list(Z.dict().items())[:: 1 + len(Z.dict()) // 4]:
        assert M.coefficient(list(exponents)) == c
        shifted = [exponents[0] + 1, *list(exponents)[1:]]
        assert M.coefficient(shifted) == Z.monomial_coefficient(Z.parent().monomial(*shifted))


class RandomSides(RandomModel):
    """The same, with U-turns on the other sides too, and weights on some ends."""

    def __init__(self, seed):
        super().__init__(seed)
        rng, self.outer = Random(-seed), {}
        for side in ("top", "bottom", "left"):
            ends, sets = getattr(self, side), [self.across] * self.height if side == "left" else self.down
            for k, spins in enumerate(sets):
                if (side, k - 1, 2) not in self.outer and rng.random() < 0.6:
                    legs = 2 if sets[k + 1 : k + 2] == [spins] else 1
                    keys = list(product(spins, repeat=legs))
                    chosen = rng.sample(keys, (len(keys) * 3 + 3) // 4)
                    self.outer[side, k, legs] = {key: rng.choice([-2, 3, 5]) for key in chosen}
                    ends[k : k + legs] = [None] * legs

    def model(self):
        M = super().model()
        sides = M.sides()
        for (side, k, legs), table in reversed(self.outer.items()):
            spins = self.across if side == "left" else self.down[k]
            end = UTurn(KMatrix(table, spins=spins)) if legs == 2 else {spin: w for (spin,), w in table.items()}
            sides[side][k : k + legs] = [end]
        return M.with_boundary(**sides)

    def weight(self, vertical, horizontal):
        sides = {"top": vertical[0], "bottom": vertical[-1], "left": tuple(row[0] for row in horizontal)}
        factors = (table.get(sides[side][k : k + legs], 0) for (side, k, legs), table in self.outer.items())
        return (outer := prod(factors)) and outer * super().weight(vertical, horizontal)


@pytest.mark.parametrize("seed", range(50))
def test_u_turns_on_every_side_and_weighted_ends(seed):
    random = RandomSides(seed)
    M, weights = random.model(), {filling: random.weight(*filling) for filling in random.fillings()}
    admissible = {filling: weight for filling, weight in weights.items() if weight}
    assert Counter(map(spins, M)) == Counter(list(admissible)) and M.cardinality() == len(admissible)
    assert agrees(M.partition_function(), sum(admissible.values(), 0 * VARIABLES["t"]))
    assert loads(dumps(M)) is M is M.with_boundary()
    for filling in Random(seed).sample(list(weights), min(10, len(weights))):
        assert (filling in M) == (filling in admissible)
        assert filling not in M or agrees(M(filling).boltzmann_weight(), admissible[filling])


def test_the_random_sides_have_each_kind_of_node():
    kinds = Counter((side, legs) for seed in range(50) for side, _, legs in RandomSides(seed).outer)
    assert len(kinds) == 6 and min(kinds.values()) >= 3


def test_the_random_models_have_states_and_u_turns():
    models = [RandomModel(seed) for seed in range(120)]
    assert sum(bool(random.turns) and random.model().cardinality() > 1 for random in models) > 25
    assert 5 < sum(random.model().is_empty() for random in models) < 50


OWN = {
    "gamma": LMatrix.gamma().replace({"0 d 0 d": "t", "d00d": "(1 + t)*z"}, "t"),
    "delta": LMatrix.delta().replace({"0 d 0 d": "q*z - 1"}, "q"),
}
PATH_MODELS = [
    *(UTurnModel(t, [2, 1], w, kind) for t in ("B2", "C2") for w in group(t) for kind in ("atom", "character")),
    UTurnModel("C3", [2, 1], [1, 2, 3, 2]),
    UTurnModel("B3", [2, 2, 1], [3, 1, 2], "character"),
    UTurnModel("C2", [40, 3], [1, 2]),
    UTurnModel("C2", [2, 1], [1, 2], **OWN),
    UTurnModel("C2", [1], [2], u_turn=KMatrix.flipped()),
    UncoloredUTurnModel("C3", [2, 1]),
    UncoloredUTurnModel("B2", [2, 2], **OWN),
]


@pytest.mark.parametrize("M", PATH_MODELS, ids=str)
@pytest.mark.usefixtures("without_paths")
def test_the_route_of_paths_against_the_general_one(M):
    general = M.to_vertex_model()
    assert isinstance(M, VertexModel) and (general.plan().kernel, M.plan().kernel) == ("frontier", "paths")
    assert general.partition_function() == M.partition_function(flat=True)
    assert Counter(map(spins, general)) == Counter(map(spins, M))
    for state in list(M)[:5]:
        assert M(general(state)) == state and general(state).boltzmann_weight() == state.boltzmann_weight(flat=True)
    point = random_point(M.variables(), 0)
    assert M.partition_function_at(point) == general.partition_function_at(point)


@pytest.mark.parametrize("kind", ["atom", "character"])
@pytest.mark.usefixtures("without_paths")
def test_spin_weights_on_the_general_route(kind):
    M = UTurnModel("B2", [3 * HALF, HALF], [1, 2], kind)
    assert M.to_vertex_model().partition_function() == M.partition_function()


def exact_distribution(M, monkeypatch, **values):
    """The state that each value of the random number leads to."""
    seen = []
    monkeypatch.setattr(
        "sage_uturn.lattice.sampling._walking.randrange", lambda total: seen.append(total) or len(seen) - 1
    )
    drawn = [M.weighted_random_element(**values)]
    drawn += [M.weighted_random_element(**values) for _ in range(seen[0] - 1)]
    return {state: QQ(count) / len(drawn) for state, count in Counter(drawn).items()}


@pytest.mark.parametrize(
    ("M", "point"),
    [
        (lattice_models.SymplecticIce([2]), {"z1": QQ(2), "t1": HALF}),
        (lattice_models.SymplecticIce([1, 0]), {"z1": QQ(1), "z2": QQ(1), "t1": QQ(2), "t2": QQ(0)}),
        (UTurnModel("B2", [1, 1], "w0", "character"), {"z1": QQ(2), "z2": QQ(1)}),
        (UncoloredUTurnModel("B2", [1], marked=True), {"z1": HALF, "z2": QQ(1)}),
    ],
    ids=str,
)
def test_weighted_samples_are_in_exact_proportion(M, point, monkeypatch):
    weights = {state: evaluated(state.boltzmann_weight(), **point) for state in M}
    expected = {state: weight / sum(weights.values()) for state, weight in weights.items() if weight}
    assert exact_distribution(M, monkeypatch, **point) == expected and len(set(expected.values())) > 1


def test_samples_obey_the_seed_and_need_no_list():
    M, samples = lattice_models.DomainWall(9), []
    for _ in range(2):
        set_random_seed(5)
        samples.append([M.random_element(), M.weighted_random_element(z=1, y=1, a=2), M.random_element()])
    assert samples[0] == samples[1] and len(set(samples[0])) == 3
    assert all(M(state.to_alternating_sign_matrix()) == state for state in samples[0])
