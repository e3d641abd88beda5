import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import HALF, cases, character_ring, group, kn_crystal, rank_of, typed_shapes
from sage.categories.crystals import CrystalMorphism

from sage_uturn.all import (
    CanonicalMorphism,
    ClassicalCrystals,
    ProctorPatterns,
    ReverseKingTableaux,
    ReverseSundaramTableaux,
    TestSuite,
    UncoloredUTurnModel,
    crystals,
    dumps,
    left_key,
    left_key_tableau,
    loads,
    right_key,
    right_key_tableau,
    set_random_seed,
    tensor,
)

CRYSTALS = [
    ProctorPatterns("C2", [2, 1]),
    ProctorPatterns("B2", [3 * HALF, HALF]),
    ProctorPatterns("B1", [2]),
    ProctorPatterns("C2", []),
    ReverseKingTableaux(3, [1, 1]),
    ReverseKingTableaux(2, []),
    ReverseSundaramTableaux(2, [2, 1]),
    UncoloredUTurnModel("B2", [1, 1], marked=True),
    ProctorPatterns("D2", [2, -1]),
    ProctorPatterns("D3", [3 * HALF, HALF, -HALF]),
    UncoloredUTurnModel("D3", [1, 1]),
]


def direction(step):
    """The ray of a weight."""
    vector = (step.to_ambient() if hasattr(step, "to_ambient") else step).to_vector()
    return vector / (vector.norm(1) or 1)


@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [*cases(B1=3, C1=3, B2=4, C2=4, B3=2, C3=3, D2=5, D3=3), ("B3", [2, 1]), ("D3", [3, 2, -1]), ("D4", [1, 1])],
)
def test_keys_against_sages_demazure_crystals_and_paths(cartan_type, shape):
    B, K = ProctorPatterns(cartan_type, shape), kn_crystal(cartan_type, shape)
    to_kn, to_path = B.kn_morphism(), B.key_morphism()
    twin = {P: to_kn(P) for P in B}
    assert len(set(twin.values())) == K.cardinality() == B.cardinality()
    for P, b in twin.items():
        assert P.weight() == b.weight()
        assert all(twin.get(P.f(i)) == b.f(i) and twin.get(P.e(i)) == b.e(i) for i in B.index_set())
        if any(shape):
            path = to_path(P).value
            assert direction(path[0]) == direction(P.right_key().action(B[0].weight()))
            assert direction(path[-1]) == direction(P.left_key().action(B[0].weight()))
    seen = set()
    for w in sorted(group(cartan_type), key=lambda w: w.length()):
        theirs = {x.value for x in K.demazure_subcrystal(K.module_generators[0], w.reduced_word())}
        ours, atom = B.demazure_crystal(w), B.atom(w)
        assert {twin[x.value] for x in ours} == theirs == {twin[P] for P in B if P in ours}
        assert {twin[x.value] for x in atom} == theirs - seen == {twin[P] for P in B if P.right_key() == w}
        assert (ours.cardinality(), atom.cardinality()) == (len(theirs), len(theirs - seen))
        seen |= theirs


@given(typed_shapes(8, 6, "BCD"), st.integers(0, 2**30))
def test_crystal_axioms_up_to_rank_eight(case, seed):
    set_random_seed(seed)
    B = ProctorPatterns(*case)
    P, space = B.random_element(), B.weight_lattice_realization()
    for i in B.index_set():
        assert P.phi(i) - P.epsilon(i) == P.weight().scalar(space.simple_coroot(i))
        bottom = P.f_string([i] * P.phi(i))
        bottom.check()
        assert bottom.f(i) is None and bottom.e_string([i] * P.phi(i)) == P
        assert bottom.weight() == P.weight() - P.phi(i) * space.simple_root(i)
        opposite = B.cartan_type().opposition_automorphism()[i]
        assert bottom.lusztig_involution() == P.lusztig_involution().e_string([opposite] * P.phi(i))
    assert P.to_highest_weight()[0] == B.highest_weight_vector()
    assert P.to_state().parent().w() == P.right_key()


@given(typed_shapes(5, 3, "BCD"), st.integers(0, 2**30))
def test_morphisms_on_one_element_of_a_large_crystal(case, seed):
    set_random_seed(seed)
    B = ProctorPatterns(*case)
    P = B.random_element()
    for f in (B.kn_morphism(), B.key_morphism(), B.state_morphism()):
        assert (~f)(f(P)) == P
        assert right_key(f(P)) == P.right_key() and left_key(f(P)) == P.left_key()


@pytest.mark.parametrize("B", CRYSTALS, ids=str)
def test_sage_accepts_the_crystal(B):
    assert B in ClassicalCrystals()
    TestSuite(B).run(raise_on_failure=True)
    cartan_type = B.cartan_type().type() + str(B.cartan_type().rank())
    ring, K = character_ring(cartan_type), kn_crystal(cartan_type, B.shape())
    assert B.character(ring) == K.character(ring)
    assert B.digraph().is_isomorphic(K.digraph(), edge_labels=True)
    assert len(tensor([B, B]).highest_weight_vectors()) == len(tensor([K, K]).highest_weight_vectors())
    assert len(crystals.TensorProduct(B, K).highest_weight_vectors()) == len(tensor([K, K]).highest_weight_vectors())
    for x in B:
        assert x.lusztig_involution().to_kn_tableau() == x.to_kn_tableau().lusztig_involution()


@pytest.mark.parametrize("B", CRYSTALS, ids=str)
def test_morphisms_invert_compose_and_pickle(B):
    maps = [B.key_morphism(), B.kn_morphism(), B.pattern_morphism(), B.state_morphism()]
    maps += [B.tableau_morphism()] if B is not CRYSTALS[1] and B.cartan_type().type() != "D" else []
    for f in maps:
        assert isinstance(f, CrystalMorphism) and f.is_isomorphism() and f.is_strict()
        copy, back = loads(dumps(f)), maps[1] * ~f
        assert copy == f
        assert all((~f)(copy(x)) == x and back(f(x)) == maps[1](x) for x in B)
    key_map = loads(dumps(B.key_map()))
    assert not isinstance(key_map, CrystalMorphism)
    assert all(key_map(x) == x.right_key() and key_map(x).parent() is key_map.codomain() for x in B)


@pytest.mark.parametrize("B", [CRYSTALS[0], CRYSTALS[6], CRYSTALS[7], CRYSTALS[9]], ids=str)
def test_subcrystals(B):
    for A in (B.atom([1, 2]), B.demazure_crystal([2, 1, 2]), B.atom([1])):
        TestSuite(A).run(raise_on_failure=True)
        inclusion = loads(dumps(A.inclusion()))
        assert isinstance(inclusion, CrystalMorphism)
        assert [inclusion(x) for x in A] == [x.value for x in A]
        assert all((B.kn_morphism() * inclusion)(x) == x.to_kn_tableau() for x in A)
        assert A.digraph().num_verts() == A.cardinality()
    with pytest.raises(ValueError, match="right key 1"):
        B.atom([1, 2])(B.highest_weight_vector())


def test_subcrystals_and_key_maps_are_saved_by_public_names():
    B = CRYSTALS[0]
    for thing in (B.atom([1, 2]), B.demazure_crystal([1, 2]), B.key_map()):
        saved = dumps(thing, compress=False)
        copy = loads(saved, compress=False)
        assert copy == thing and hash(copy) == hash(thing) and b"Key" not in saved


def test_a_gallery_needs_a_positive_width():
    with pytest.raises(ValueError, match="per_row must be at least 1"):
        CRYSTALS[0].atom([1, 2]).picture(0)


def test_small_subcrystals_of_a_huge_crystal():
    B = ReverseKingTableaux(8, [9, 7, 6, 5, 4, 3, 2, 1])
    assert [len(list(A)) for A in (B.atom([1]), B.demazure_crystal([1, 8]))] == [2, 6]


def test_key_tableaux_of_sages_crystals():
    for cartan_type, shape in (("B2", [2, 1]), ("C3", [2, 1]), ("B2", [3 * HALF, HALF]), ("D3", [2, 1, -1])):
        K = kn_crystal(cartan_type, shape)
        top = K.module_generators[0].weight()
        for b in K:
            assert right_key_tableau(b).weight() == right_key(b).action(top)
            assert left_key_tableau(b).weight() == left_key(b).action(top)
        assert right_key(b).parent() is group(cartan_type) and rank_of(cartan_type) == len(K.index_set())


def test_rank_thirty():
    set_random_seed(0)
    B = ReverseKingTableaux(30, [64 - 2 * k for k in range(25)])
    T = B.random_element()
    assert T.size() == 1000 and B(T.to_list()) == T
    assert T.right_key().action(B.highest_weight_vector().weight()) == T.right_key_weight()
    assert all(T.f(i).e(i) == T for i in B.index_set() if T.phi(i))


def test_what_has_no_key_is_refused():
    with pytest.raises(ValueError, match="not an element"):
        right_key(crystals.Tableaux("C2", shape=[2])(rows=[[2, 1]]))
    with pytest.raises(TypeError, match="crystal"):
        right_key([[1]])
    with pytest.raises(ValueError, match="does not embed"):
        CanonicalMorphism(CRYSTALS[0], CRYSTALS[1])
    with pytest.raises(ValueError, match="out of range"):
        CRYSTALS[0][0].f(0)
