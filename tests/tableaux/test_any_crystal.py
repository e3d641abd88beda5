"""Keys in Sage's crystals of every finite type, and Lee's crystal."""

import pytest
from oracles import kn_crystal

from sage_uturn.all import (
    CanonicalMorphism,
    CartanType,
    CoxeterGroup,
    KingTableaux,
    ProctorPatterns,
    ReverseKingTableaux,
    RootSystem,
    SemistandardTableau,
    SymmetricGroup,
    TestSuite,
    WeylGroup,
    crystals,
    left_key,
    left_key_tableau,
    right_key,
    right_key_tableau,
    tensor,
)


@pytest.mark.parametrize(
    ("cartan_type", "labels"),
    [
        ("A1", [3]),
        ("A3", [1, 0, 2]),
        ("G2", [1, 1]),
        ("F4", [0, 0, 0, 1]),
        ("E6", [0, 1, 0, 0, 0, 0]),
        (CartanType("C2").relabel({1: 2, 2: 1}), [2, 1]),
        ("B2", [1, 1]),
    ],
    ids=str,
)
def test_keys_are_the_ends_of_sages_paths(cartan_type, labels):
    B = crystals.LSPaths(CartanType(cartan_type), labels)
    top = B.module_generators[0].weight()
    for path in B:
        for key, extremal, step in ((right_key, right_key_tableau, 0), (left_key, left_key_tableau, -1)):
            weight, word = top, key(path).reduced_word()
            for i in reversed(word):
                assert weight[i] > 0  # So the key is the shortest in its coset.
                weight = weight.simple_reflection(i)
            direction = path.value[step]
            assert direction * weight.leading_coefficient() == weight * direction.leading_coefficient()
            assert direction.leading_coefficient() * weight.leading_coefficient() > 0
            assert extremal(path).weight() == weight


def test_type_a_has_the_keys_of_sages_tableaux():
    for b in crystals.Tableaux("A3", shape=[3, 1, 1]):
        T = SemistandardTableau(b.to_tableau())
        assert right_key_tableau(b).to_tableau() == T.right_key_tableau()
        assert left_key_tableau(b).to_tableau() == T.left_key_tableau()


@pytest.mark.parametrize(("cartan_type", "shape", "large", "image"), [("B2", [1], "D3", [2]), ("G2", [1], "D4", None)])
def test_virtual_crystals(cartan_type, shape, large, image):
    B = crystals.Tableaux(cartan_type, shape=shape)
    if image:
        options = {"virtualization": {1: (1,), 2: (2, 3)}, "scaling_factors": {1: 2, 2: 1}}
        C = crystals.Tableaux(large, shape=image)
    else:
        options = {"virtualization": {1: (1, 3, 4), 2: (2,)}, "scaling_factors": {1: 1, 2: 3}}
        C = crystals.LSPaths(CartanType(large), [1, 0, 1, 1])
    V = C.subcrystal(generators=C.module_generators, cartan_type=cartan_type, index_set=(1, 2), **options)
    for b in B:
        v = V.module_generators[0].f_string(b.to_highest_weight()[1][::-1])
        assert (right_key(v), left_key(v)) == (right_key(b), left_key(b))
        assert right_key_tableau(v).parent() is V


@pytest.mark.parametrize("cartan_type", ["A2", "C2"])
def test_each_component_of_a_tensor_product_has_its_own_keys(cartan_type):
    letters = crystals.Letters(cartan_type)
    for b in tensor([letters, letters, letters]):
        top, way = b.to_highest_weight()
        twin = crystals.LSPaths(CartanType(cartan_type), [top.phi(1), top.phi(2)]).module_generators[0]
        assert right_key(b) == right_key(twin.f_string(way[::-1]))


@pytest.mark.parametrize("cartan_type", ["A1", "A2", "C2"])
def test_what_is_no_highest_weight_crystal_is_refused(cartan_type):
    rho = RootSystem(cartan_type).weight_lattice().rho()
    infinite = crystals.infinity.Tableaux(cartan_type).module_generators[0]
    elements = [infinite, infinite.f(1), crystals.elementary.Elementary(cartan_type, 1)(2)]
    elements += [make(cartan_type, rho).module_generators[0] for make in (crystals.elementary.T, crystals.elementary.R)]
    for b in elements:
        for key in (right_key, left_key, right_key_tableau, left_key_tableau):
            with pytest.raises(ValueError, match="no highest weight crystal"):
                key(b)


def test_other_refusals():
    for B in (crystals.KirillovReshetikhin(["A", 2, 1], 1, 1), crystals.Letters(["A", [1, 1]])):
        with pytest.raises(ValueError, match="finite Cartan type"):
            right_key(B.module_generators[0])
    with pytest.raises(ValueError, match="no highest weight crystal"):
        CanonicalMorphism(crystals.infinity.Tableaux("C2"), ProctorPatterns("C2", []))
    with pytest.raises(ValueError, match="not an element"):
        right_key(crystals.Tableaux("A2", shape=[2])(rows=[[2, 1]]))
    with pytest.raises(ValueError, match="not the Weyl group"):
        right_key(ReverseKingTableaux(2, [1])[0], WeylGroup("A2"))


@pytest.mark.parametrize("W", [WeylGroup("C2"), CoxeterGroup(["B", 2]), RootSystem("C2").root_lattice().weyl_group()])
def test_keys_in_a_given_group(W):
    B = ReverseKingTableaux(2, [2, 1])
    for T in B:
        right, left = (W.from_reduced_word(w.reduced_word()) for w in (T.right_key(), T.left_key()))
        assert T.right_key(W) == right_key(T.to_kn_tableau(), W) == B.key_map(W)(T) == right
        assert T.left_key(W) == left_key(T.to_kn_tableau(), group=W) == left
    assert set(B.key_map(W).image()) == set(W)


def test_keys_in_a_symmetric_group():
    b, S = crystals.Tableaux("A2", shape=[2, 1])(rows=[[2, 2], [3]]), SymmetricGroup(3)
    assert right_key(b, S) == S.from_reduced_word([1, 2]) and str(right_key(b)) == "s1*s2"


@pytest.mark.parametrize(("n", "shape"), [(1, [3]), (2, []), (2, [2, 2]), (3, [2, 1])])
def test_lees_crystal(n, shape):
    K = KingTableaux(n, shape)
    L, sages = K.lee_crystal(), kn_crystal(f"C{n}", shape)
    TestSuite(L).run(raise_on_failure=True)
    assert L.digraph().is_isomorphic(sages.digraph(), edge_labels=True)
    f = CanonicalMorphism(L, sages)
    for T in K:
        assert K(L(T)) == T and f(L(T)).weight() == L(T).weight()
        assert [getattr(L(T).f(i), "value", None) for i in L.index_set()] == [T.lee_f(n - i) for i in L.index_set()]
    assert L.lowest_weight_vectors() == (L.highest_weight_vector().to_lowest_weight()[0],)
