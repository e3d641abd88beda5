from fractions import Fraction

import pytest
from oracles import HALF, group

from sage_uturn.all import (
    ZZ,
    CartanType,
    CoxeterGroup,
    Partition,
    Permutation,
    RootSystem,
    SignedPermutations,
    UTurnModel,
    WeylGroup,
    demazure_atom,
    limits,
    vector,
    weyl_element,
)


def test_one_model_however_it_is_written():
    M = UTurnModel("C3", [2, 1], [1, 2, 3])
    for cartan_type in (["C", 3], ("C", ZZ(3)), CartanType("C3"), "c3", " C_3 "):
        assert UTurnModel(cartan_type, [2, 1], [1, 2, 3]) is M
    weight = RootSystem("C3").weight_lattice().from_vector(vector([1, 1, 0]))
    for shape in ((2, 1, 0), [ZZ(2), ZZ(1), 0, 0], Partition([2, 1]), vector([2, 1, 0]), weight):
        assert UTurnModel("C3", shape, [1, 2, 3]) is M
    groups = [
        WeylGroup("C3"),
        WeylGroup("B3"),
        group("C3"),
        SignedPermutations(3),
        WeylGroup(RootSystem("C3").root_lattice()),
    ]
    for w in ["s1*s2*s3", "s1s2s3", "s_1 s_2 s_3", (1, 2, ZZ(3)), *(W.from_reduced_word([1, 2, 3]) for W in groups)]:
        assert UTurnModel("C3", [2, 1], w) is M
    assert UTurnModel("C3", [2, 1], [3, 2, 1]) is not M
    assert UTurnModel("C3", [1], [1, 3]) is UTurnModel("C3", [1], [3, 1])
    assert UTurnModel("B2", [Fraction(3, 2), Fraction(1, 2)], []) is UTurnModel("B2", [3 * HALF, HALF], "1")


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D4"])
def test_words_and_one_line_notation_agree_with_sage(cartan_type):
    W = group(cartan_type)
    basis = list(W.domain().basis())
    for w in list(W)[::5]:
        assert weyl_element(cartan_type, w.reduced_word()) == w
        line = [int(sum((k + 1) * c for k, c in w.action(e))) for e in basis]
        assert weyl_element(cartan_type, one_line=line) == w
    assert weyl_element(cartan_type, "w0") == W.long_element()


def test_weight_names_the_shortest_element():
    for w in group("C3"):
        weight = w.action(w.parent().domain().from_vector(vector([2, 2, 1])))
        assert UTurnModel("C3", weight=weight).w() == w.coset_representative([1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("C2", [2, 1], [1, 2, 2]), r"not reduced: it reduces to \[1\]"),
        (("C2", [2, 1], "s1*s1"), "not reduced"),
        (("C2", [2, 1], [3]), "out of range"),
        (("C2", [2, 1], [0]), "out of range"),
        (("C2", [2, 1], [-2, 1]), "weyl_element"),
        (("C2", [2, 1], "t1"), "cannot read"),
        (("C2", [2, 1, 1], []), "too many parts"),
        (("C2", [1, 2], []), "increasing"),
        (("C2", [1, -1], []), "negative"),
        (("B2", [2, HALF], []), "mixes"),
        (("B2", [HALF], []), "mixes"),
        (("C2", [HALF, HALF], []), "half-integer"),
        (("B2", [HALF / 2, 0], []), "integer or a half-integer"),
        (("A2", [1], []), "not supported"),
        (("E6", [1], []), "not supported"),
        (("D1", [1], []), "at least 2"),
        (("D2", [1, -2], []), "increasing"),
        (("D3", [1, -1], []), "negative"),
        (("D3", [1, -1, -1], []), "negative"),
        ((["C", 2, 1], [1], []), "not supported"),
        (("C0", [], []), "at least 1"),
        (("C2", [1], [], "atoms"), "unknown kind"),
        (("C1", [2**40], []), "too large"),
    ],
)
def test_bad_values_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        UTurnModel(*arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("C2", [1.0], []), "float"),
        (("C2", "21", []), "list or tuple"),
        (("C2", {2, 1}, []), "list or tuple"),
        (("C2", [True], []), "exact integer"),
        (("C2", [1]), "exactly one of w"),
        (("C2", [1], 1), "w must be"),
        (("C2", [1], [1.0]), "must be an integer"),
        (("C2", [1], Permutation([2, 1])), "ambiguous"),
        ((2, [1], []), "Cartan type"),
        (("B2", [1], [], "atom", "yes"), "True or False"),
    ],
)
def test_bad_types_are_named(arguments, message):
    with pytest.raises(TypeError, match=message):
        UTurnModel(*arguments)


def test_elements_of_other_groups_are_refused():
    with pytest.raises(ValueError, match="rank 3"):
        UTurnModel("C2", [1], WeylGroup("C3").one())
    with pytest.raises(ValueError, match="not the Weyl group"):
        UTurnModel("C2", [1], CoxeterGroup("A2").one())
    with pytest.raises(ValueError, match="not in the orbit"):
        demazure_atom("C2", [2, 1], weight=[2, 2])


def test_limits_are_validated_and_restored():
    before = limits.terms
    with pytest.raises(ValueError, match="no limit"), limits(terms=5, trems=5):
        pass
    assert limits.terms == before
