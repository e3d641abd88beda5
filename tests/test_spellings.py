"""The ways in which people type their input, and those that would be misread."""

from importlib.util import find_spec

import numpy as np
import pytest
from oracles import HALF

from sage_uturn.all import (
    ZZ,
    CoxeterGroup,
    KingTableaux,
    LaurentPolynomialRing,
    ProctorPatterns,
    ReverseKingTableaux,
    RootSystem,
    SundaramTableaux,
    SymmetricGroup,
    UTurnModel,
    WeylGroup,
    WhittakerModel,
    Word,
    crystals,
    demazure_atom,
    demazure_character,
    lattice_models,
    partition_functions,
    vector,
)

M = UTurnModel("C2", [2, 1], [1, 2], "character")
z1, z2 = LaurentPolynomialRing(ZZ, "z1, z2").gens()


def test_words_kinds_and_groups():
    for word in (np.array([1, 2]), Word([1, 2]), vector([1, 2])):
        assert UTurnModel("Sp(4)", [2, 1], word, "Character") is M
    for name, cartan_type in {"SO(5)": "B2", "so6": "D3", "Spin(7)": "B3", "Sp_6": "C3"}.items():
        assert ProctorPatterns(name, [1]) is ProctorPatterns(cartan_type, [1])
    assert demazure_atom("GL(3)", [1], [1]) == demazure_atom("A2", [1], SymmetricGroup(3)((1, 2)))
    for name in ("Sp(3)", "O(5)", "U(3)"):
        with pytest.raises(ValueError, match="no group|not supported"):
            ProctorPatterns(name, [1])


def test_a_symmetric_group_element_is_read_by_its_reduced_word():
    w = SymmetricGroup(3)((1, 2, 3))
    assert demazure_atom("A2", [2, 1], w) == demazure_atom("A2", [2, 1], w.reduced_word())


def test_a_weight_of_another_type_is_refused():
    weight = RootSystem("C2").weight_lattice().fundamental_weight(2)
    for call in (ProctorPatterns, lambda t, mu: demazure_atom(t, weight=mu), lambda t, mu: UTurnModel(t, mu, [])):
        with pytest.raises(ValueError, match="not of B2"):
            call("B2", weight)
    assert ProctorPatterns("C2", weight) is ProctorPatterns("C2", [1, 1])


def test_type_a_weights_with_negative_parts():
    assert demazure_character("A1", [1, -1], [1]) == demazure_character("A1", weight=[-1, 1]) == z1 / z2 + 1 + z2 / z1
    with pytest.raises(ValueError, match="all 3 parts"):
        demazure_character("A2", [1, -1], [1])


def test_coefficients():
    space = RootSystem("C2").ambient_space()
    assert [M.coefficient(x) for x in (vector([2, 2]), space((2, 2)), z1**2 * z2**2, "z1^2*z2^2")] == [1] * 4
    spin = UTurnModel("B2", [HALF, HALF], "w0", "character")
    with pytest.raises(ValueError, match="it has x1 and x2"):
        spin.coefficient(z1 * z2)
    for (e1, e2), c in spin.partition_function().dict().items():
        assert spin.coefficient(RootSystem("B2").ambient_space().from_vector(vector([e1, e2]) / 2)) == c


def test_tableaux_by_type_and_from_sage():
    assert KingTableaux(["C", 2], shape=[2, 1]) is KingTableaux("Sp(4)", [2, 1]) is KingTableaux(2, [2, 1])
    with pytest.raises(ValueError, match="not supported"):
        SundaramTableaux("C2", [1])
    B = ReverseKingTableaux(2, [2, 1])
    assert all(B(T.to_kn_tableau()) == T and T.to_kn_tableau() not in B for T in B)
    with pytest.raises(ValueError, match="type B2"):
        B(crystals.Tableaux("B2", shape=[2, 1])[0])


@pytest.mark.parametrize("make", [lambda: partition_functions("C2", [2, 1]), WhittakerModel("C2", [1], []).formulas])
def test_look_ups_take_any_spelling(make):
    by_element = make()
    for w, value in by_element.items():
        word = w.reduced_word()
        others = [W.from_reduced_word(word) for W in (WeylGroup("C2"), CoxeterGroup(["B", 2]))]
        assert all(by_element[x] is value and x in by_element for x in (word, tuple(word), str(w), *others))
    assert WeylGroup("A2").one() not in by_element
    with pytest.raises(KeyError, match="not reduced"):
        by_element[1, 1]


@pytest.mark.skipif(not find_spec("sage.symbolic.ring"), reason="this Sage has no symbolic ring")
def test_symbolic_values():
    from sage.symbolic.ring import SR

    a, b = SR.symbol("a"), SR(2).sqrt()
    expected = sum(c * a ** int(e1) * b ** int(e2) for (e1, e2), c in M.partition_function().dict().items())
    assert bool(M.partition_function_at([a, b]) == expected == M.partition_function_at(z1=a, z2=b))
    assert bool(lattice_models.DomainWall(1).partition_function_at(a=a, y1=1, z1=1) == a**2 - a**-2)
    with pytest.raises(ValueError, match="pole"):
        UTurnModel("C1", [1], [1]).partition_function_at([a - a])
    with pytest.raises(TypeError, match="exact"):
        M.partition_function_at([a, SR(0.5)])
