"""An element of an atom equals the one that it wraps, but Sage's constructions never take one for the other."""

import pytest

from sage_uturn.all import ProctorPatterns, ReverseKingTableaux, UncoloredUTurnModel, crystals, tensor

CRYSTALS = [ReverseKingTableaux(2, [2, 1]), ProctorPatterns("C2", [2, 1]), UncoloredUTurnModel("C2", [2, 1])]


@pytest.mark.parametrize("B", CRYSTALS, ids=str)
def test_subcrystals_do_not_depend_on_what_is_alive(B):
    x = B.atom([1])[0]
    kept = B.subcrystal(generators=[x])
    assert kept.cardinality() == B.subcrystal(generators=[x.value]).cardinality() == 16
    A = B.atom([1, 2])
    assert A.subcrystal(generators=[A[0].value]).cardinality() == 3


@pytest.mark.parametrize("B", CRYSTALS, ids=str)
def test_demazure_subcrystals_and_morphisms(B):
    top = B.atom([])[0]
    assert B.demazure_subcrystal(top, [2, 1]).cardinality() == 5
    for f in (B.crystal_morphism([top], codomain=B), B.crystal_morphism({top: top}, codomain=B)):
        assert [f(x) for x in B] == list(B)


@pytest.mark.parametrize("B", CRYSTALS, ids=str)
def test_tensor_products(B):
    x, K = B.atom([1])[0], crystals.Tableaux("C2", shape=[2, 1])
    b = x.to_kn_tableau()
    for product in (tensor([B, B]), crystals.TensorProduct(B, B)):
        for i in (1, 2):
            assert [y.to_kn_tableau() for y in product(x, x).f(2).e(2) or ()] == [b, b]
            assert product(x, x).phi(i) == tensor([K, K])(b, b).phi(i)
    A = B.atom([1])
    assert tensor([A, A])(x.value, x.value).f(2) is None
