import pytest
from oracles import HALF

from sage_uturn.all import (
    ClassicalCrystals,
    KingTableaux,
    KMatrix,
    ProctorPatterns,
    TestSuite,
    UncoloredUTurnModel,
    UTurnModel,
    check_functional_equation,
    dumps,
    loads,
)
from sage_uturn.tableaux.crystal import PatternCrystal


class Counted:
    def size(self):
        return self.cardinality()


class MyModel(Counted, UTurnModel):
    pass


class MyUncolored(Counted, UncoloredUTurnModel):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.note = "mine"

    def picture(self):
        return "my picture"


class MyPatterns(Counted, ProctorPatterns):
    pass


class MyTableaux(Counted, KingTableaux):
    pass


@pytest.mark.parametrize(
    ("cls", "arguments", "size"),
    [
        (MyModel, ("C2", [2, 1], "s1*s2"), 3),
        (MyUncolored, ("C2", [2, 1]), 16),
        (MyUncolored, ("B2", [1]), 4),
        (MyPatterns, ("B2", [HALF, HALF]), 4),
        (MyTableaux, (2, [1, 1]), 5),
    ],
)
def test_a_subclass_can_be_built_and_saved(cls, arguments, size):
    mine = cls(*arguments)
    assert isinstance(mine, cls) and mine.size() == size
    assert mine is cls(*arguments) is loads(dumps(mine)) is not cls.__bases__[1](*arguments)
    TestSuite(mine).run(raise_on_failure=True)


def test_a_subclass_keeps_its_methods_and_its_neighbors():
    crystal = MyUncolored("C2", [2, 1])
    assert (crystal.note, crystal.picture(), crystal.atom([1, 2]).cardinality()) == ("mine", "my picture", 3)
    assert all(isinstance(state.parent(), MyUncolored) for state in MyUncolored("B1", [1])[1].markings())
    M = MyModel("C2", [2, 1], [1])
    assert check_functional_equation(M, 2) and isinstance(M[0].to_character_state("w0").parent(), MyModel)


@pytest.mark.parametrize(
    "M", [UncoloredUTurnModel("B2", [1]), UncoloredUTurnModel("C2", [1], u_turn=KMatrix({"0 0": 1, "u u": 1}))]
)
def test_a_model_that_is_no_crystal_has_no_methods_of_one(M):
    assert isinstance(M, UncoloredUTurnModel) and not isinstance(M, PatternCrystal) and M not in ClassicalCrystals()
    assert not any(hasattr(M, name) for name in ("module_generators", "atom", "key_map", "subcrystal", "digraph"))
    with pytest.raises(ValueError, match="crystal only"):
        M.atom([1])


def test_a_model_that_is_a_crystal_still_draws_its_states():
    M = UncoloredUTurnModel("C1", [1])
    assert isinstance(M, UncoloredUTurnModel) and isinstance(M, PatternCrystal) and M in ClassicalCrystals()
    assert "z1^-1" in str(M.picture(per_row=1)._ascii_art_())
    assert UncoloredUTurnModel.atom(M, [1]) is M.atom([1])
