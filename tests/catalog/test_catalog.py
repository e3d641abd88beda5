"""What every model of the catalogue offers."""

import pytest

from sage_uturn.all import GF, QQ, DiagramModel, SizeLimitError, TestSuite, VertexModel, dumps, loads
from sage_uturn.all import lattice_models as models

SMALL = [
    models.BumplessPipeDreams([1, 3, 2]),
    models.ColoredStochasticIce([1, 2], [2, -1]),
    models.DemazureTypeA([2, 1, 0], [3, 1, 2], "character"),
    models.DiagonallySymmetricASM(2),
    models.DomainWall(3),
    models.FactorialSymplecticIce([1], width=3),
    models.Grothendieck([2, 0]),
    models.HalfTurnSymmetricASM(1, -1),
    models.IwahoriWhittaker([1, 0, 0], [3, 2, 1]),
    models.MetaplecticIce([2, 0], 3),
    models.OffDiagonallySymmetricASM(2),
    models.SpinHallLittlewood([1, 1]),
    models.StochasticHalfSpace(2),
    models.StochasticIce([1, 0, 1]),
    models.SymplecticIce([1, 0], beta=1),
    models.TBosons([1, 1]),
    models.UTurnASM(2),
    models.UUTurnASM(1),
    models.VerticallySymmetricASM(2),
]


def name(M):
    return type(M).__base__.__name__


def test_all_models_are_here():
    assert [*map(name, SMALL), "nineteen_vertex_tables"] == models.__all__


@pytest.mark.parametrize("M", SMALL, ids=name)
def test_sages_test_suite(M):
    TestSuite(M).run(raise_on_failure=True)
    TestSuite(M.last()).run(raise_on_failure=True)


@pytest.mark.parametrize("M", SMALL, ids=name)
@pytest.mark.usefixtures("without_paths")
def test_the_sum_is_that_of_the_states(M):
    Z = M.partition_function()
    assert Z == sum(state.boltzmann_weight() for state in M) == M.formula() != 0
    assert Z.parent() is M.polynomial_ring() is M.formula().parent()
    if isinstance(M, DiagramModel):
        assert DiagramModel(M.diagram(), **M.sides()) is M.to_diagram_model() is M.with_boundary()
    else:
        plain = VertexModel(M.rows(), columns=M.columns(), spins=M.spin_sets()[0], **M.boundary_conditions())
        assert plain.subs(M._description.values.in_sage()) is M.to_vertex_model()


@pytest.mark.parametrize("M", SMALL, ids=name)
def test_the_formula_does_not_look_at_the_lattice(M):
    fresh = M.subs({M.variables()[0]: 1009})
    assert fresh.formula() != 0
    assert fresh.weighed().planner._steps is None or not fresh.weighed().are_listed()


@pytest.mark.parametrize("value", [2, QQ(1) / 3, GF(101)(7), "u + 1"], ids=str)
@pytest.mark.parametrize("M", SMALL, ids=name)
def test_values_reach_the_formula_and_the_pickle(M, value):
    changed = M.subs({M.variables()[-1]: value})
    assert name(changed) == name(M) and loads(dumps(changed)) is changed
    assert changed.partition_function() == changed.formula()


def test_a_formula_with_a_removable_pole():
    assert models.SymplecticIce([1, 0], z=1, t=0).formula() == 4
    assert models.DomainWall(3, z=1, y=1, a=2).formula() == models.DomainWall(3).partition_function_at(z=1, y=1, a=2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: models.SymplecticIce([1, 2]), "must be a partition"),
        (lambda: models.SymplecticIce([2, 1], 1), "at most 1 parts"),
        (lambda: models.SymplecticIce([]), "the rank"),
        (lambda: models.SymplecticIce([1], q=1), "no parameter q"),
        (lambda: models.SymplecticIce([1, 0], z=[1]), "z needs 2 values"),
        (lambda: models.SymplecticIce([1], t=0.5), "float|exact"),
        (lambda: models.SymplecticIce([1], z=0), "pole|zero"),
        (lambda: models.FactorialSymplecticIce([2], width=2), "the width"),
        (lambda: models.DomainWall(0), "n must be at least 1"),
        (lambda: models.UTurnASM(2, [1, 0]), "2 ones"),
        (lambda: models.StochasticIce([1, 2]), "unknown spin"),
        (lambda: models.StochasticIce([1], u_turn="open"), "'reflecting' or 'absorbing'"),
        (lambda: models.ColoredStochasticIce([1, 1], [1, 2]), "each of the colours"),
        (lambda: models.ColoredStochasticIce([1], [-1], signed=False), "each of the colours"),
        (lambda: models.ColoredStochasticIce([2, 1], [1, 2]).formula(), "claimed only"),
        (lambda: models.DemazureTypeA([1], [1, 1]), "each of the colours"),
        (lambda: models.DemazureTypeA([1], [1, 0]), "each of the colours"),
        (lambda: models.DemazureTypeA([1], [1], "key"), "'atom' or 'character'"),
        (lambda: models.IwahoriWhittaker([1, 1, 1], [1, 2]), "at most 2 parts"),
        (lambda: models.BumplessPipeDreams([1, 1]), "each of the colours"),
        (lambda: models.BumplessPipeDreams([]), "the size of w"),
        (lambda: models.HalfTurnSymmetricASM(1, 0), "1 or -1"),
        (lambda: models.StochasticHalfSpace(2, [1]), "right boundary has 1 spin"),
        (lambda: models.StochasticHalfSpace(1, [2]), "unknown spin"),
        (lambda: models.StochasticHalfSpace(1, [{0: 1}]), "zeros, ones and None"),
        (lambda: models.StochasticHalfSpace(2, [0, 1]).formula(), "claimed only"),
        (lambda: models.SpinHallLittlewood([2], width=2), "the width"),
        (lambda: models.MetaplecticIce([1], 0), "the degree"),
        (lambda: models.MetaplecticIce([1, 0], 2, [1]), "left boundary has 1 spin"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: models.DomainWall(10**6),
        lambda: models.SymplecticIce([10**9]),
        lambda: models.TBosons([1], 10**9),
        lambda: models.TBosons([1], 9).formula(),
        lambda: models.ColoredStochasticIce.tables(10**4),
        lambda: models.DiagonallySymmetricASM(10**6),
        lambda: models.HalfTurnSymmetricASM(10**6),
        lambda: models.UUTurnASM(10**6),
        lambda: models.MetaplecticIce([1], 10**6),
        lambda: models.BumplessPipeDreams(range(1, 11)).formula(),
    ],
)
def test_huge_requests_are_refused(call):
    with pytest.raises(SizeLimitError):
        call()
