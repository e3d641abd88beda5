from importlib.util import find_spec
from itertools import product

import pytest
from oracles import HALF, cases, character_ring, group, padded, rank_of, sage_characters_and_atoms

from sage_uturn.all import (
    GF,
    QQ,
    RR,
    ZZ,
    DemazureRing,
    LaurentPolynomialRing,
    PolynomialRing,
    SizeLimitError,
    TestSuite,
    WeightRing,
    WeylCharacterRing,
    WhittakerModel,
    Zmod,
    atom_operator,
    demazure_lusztig_operator,
    demazure_operator,
    latex,
    limits,
    vector,
)

TYPES = ["A1", "A2", "B1", "B2", "C2", "C3", "D2", "D3"]
C2 = DemazureRing("C2")
M, A, K = C2.monomials(), C2.atoms(), C2.characters()


def bases(R):
    return R.monomials(), R.atoms(), R.characters()


def sample(cartan_type, basis):
    """An element with weights in several orbits and, in types B and D, with a spin weight."""
    size = len(basis.one_basis())
    f = 2 * basis[[0, 2, -1][-size:]] - basis[[1, -1, 0][:size]] + 3
    return f + basis[[HALF, -3 * HALF, HALF][:size]] if cartan_type[0] in "BD" else f


@pytest.mark.parametrize(("cartan_type", "shape"), cases(B2=3, C2=3, D3=2))
def test_the_bases_are_sages_atoms_and_characters(cartan_type, shape):
    R, weight = DemazureRing(cartan_type), vector(padded(shape, rank_of(cartan_type)))
    characters, atoms = sage_characters_and_atoms(cartan_type, tuple(shape))
    for w in group(cartan_type):
        mu = w.matrix() * weight
        assert R.characters()[mu].expand() == characters[w]
        assert R.characters()(characters[w]) == R.characters()[mu]
        if atoms[w]:
            assert R.atoms()[mu].expand() == atoms[w] == R.atoms()[mu]


@pytest.mark.parametrize("cartan_type", TYPES)
def test_products_coercions_and_operators_agree_with_the_polynomials(cartan_type):
    R, spin = DemazureRing(cartan_type), cartan_type[0] in "BD"
    for first, second in product(bases(R), repeat=2):
        f, g = sample(cartan_type, first), sample(cartan_type, second)
        assert (f * g).parent() is first and second(f).parent() is second and second(f) == f
        assert (f * g).expand(spin) == f.expand(spin) * g.expand(spin)
    for basis, w in product(bases(R), group(cartan_type).list()[:12]):
        f = sample(cartan_type, basis)
        assert f.demazure_operator(w).expand(spin) == demazure_operator(cartan_type, f.expand(spin), w)
        assert f.atom_operator(w).expand(spin) == atom_operator(cartan_type, f.expand(spin), w)
        moved = {tuple(w.matrix() * vector(mu)): c for mu, c in R.monomials()(f)}
        assert f.weyl_group_action(w) == R.monomials()(moved)


@pytest.mark.parametrize("cartan_type", ["A2", "B2", "C2", "D3"])
def test_from_sages_characters(cartan_type):
    ring, R = WeylCharacterRing(cartan_type), DemazureRing(cartan_type)
    fundamental = ring.fundamental_weights()
    chi = ring(fundamental[1]) * ring(fundamental[2]) - 2 * ring(fundamental[2])
    by_weights = R.monomials()({tuple(mu.to_vector()): c for mu, c in chi.weight_multiplicities().items()})
    assert R.characters()(chi) == by_weights == R.atoms()(WeightRing(ring)(chi)) == chi
    assert len(R.characters()(chi)) == len(chi)


@pytest.mark.skipif(not find_spec("sage.combinat.key_polynomial"), reason="this Sage has no key polynomials")
def test_from_sages_key_and_atom_polynomials():
    from sage.combinat.key_polynomial import AtomPolynomialBasis, KeyPolynomialBasis

    R = DemazureRing("A2")
    for theirs, ours in ((KeyPolynomialBasis, R.characters()), (AtomPolynomialBasis, R.atoms())):
        for basis, mu in product((theirs(ZZ), theirs(ZZ, 3)), product(range(3), repeat=3)):
            f = basis(list(mu))
            assert ours(f) == ours(f.expand()) == ours[mu]
    key = KeyPolynomialBasis(ZZ)
    assert R.characters()(key([0, 1, 2]) * key([1, 0, 1])) == R.characters()[0, 1, 2] * R.characters()[1, 0, 1]
    assert R.characters()(key([0, 2, 1]).expand().polynomial()) == R.characters()[0, 2, 1]
    with pytest.raises(ValueError, match="has z_3"):
        R.characters()(key([0, 0, 0, 1]))
    with pytest.raises(ValueError, match="of type A"):
        K(key([0, 1]))


def test_variables_are_read_by_their_numbers_and_the_operators_warn():
    z2, z1 = PolynomialRing(ZZ, "z2, z1").gens()
    b, a = LaurentPolynomialRing(ZZ, "b, a").gens()
    assert M(z1**2 * z2) == M[2, 1] and M(b**2 / a) == M[2, -1]
    for operator in (demazure_operator, demazure_lusztig_operator):
        with pytest.warns(UserWarning, match="z_1 is the first coordinate"):
            operator("C2", PolynomialRing(ZZ, "z_1, z_0").gen(), [1])


def test_parameters_go_into_the_coefficients():
    R, q = DemazureRing("C1", ZZ["q"]), ZZ["q"].gen()
    Z = WhittakerModel("C1", [1], [1]).partition_function()
    assert R.monomials()(Z) == R.monomials()({-1: 1 - q, -3: q**2 - 2 * q, -5: q**2})
    assert (q * R.atoms()[1] + DemazureRing("C1").atoms()[1]).is_atom_positive()
    assert not R.atoms()({1: q**2 - q + 1}).is_atom_positive()
    assert DemazureRing("C2", GF(2)).atoms()(K[0, -1] ** 2) == A(K[0, -1] ** 2)


def test_positivity_and_printing():
    assert [f.is_monomial_positive() for f in (A[0, 2] - A[1, 1], A[1, 1] - A[0, 2])] == [True, False]
    assert [f.is_atom_positive() for f in (K[-1, 2], M[0, 2])] == [True, False]
    assert [f.is_character_positive() for f in (K[0, 1] ** 2, A[-1, 2])] == [True, False]
    spin = DemazureRing("B1", QQ)
    assert latex(HALF * spin.atoms()[-HALF]) == r"\frac{1}{2} A_{(-\frac{1}{2})}"
    assert latex(M[1, -2] - K[1, 0]) == "z^{(1, -2)} - z^{(1, 0)}"


@pytest.mark.parametrize(
    "thing", [C2, *bases(C2), DemazureRing("B2", ZZ["q"]).atoms(), DemazureRing("A1").characters()]
)
def test_sages_test_suite(thing):
    TestSuite(thing).run(raise_on_failure=True)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: A[1, 2, 3], ValueError, "2 coordinates, not 3"),
        (lambda: A.monomial((HALF, HALF)), ValueError, "no half-integer"),
        (lambda: A.basis()[(1,)], ValueError, "2 coordinates, not 1"),
        (lambda: A[1, 0].map_support(lambda mu: mu[:1]), ValueError, "2 coordinates, not 1"),
        (lambda: DemazureRing("B2").atoms()[1, HALF], ValueError, "mixes"),
        (lambda: A({(1, 0): HALF}), TypeError, "1/2 is not in Integer Ring"),
        (lambda: A({(1, 0): 2.0}), TypeError, "exact"),
        (lambda: A(DemazureRing("C2", GF(3)).atoms()[1, 0]), TypeError, "is not in Integer Ring"),
        (lambda: A(DemazureRing("B2").atoms()[1, 0]), ValueError, "type B2, not C2"),
        (lambda: A[1, 0] * DemazureRing("B2").atoms()[1, 0], TypeError, "unsupported operand"),
        (lambda: A(character_ring("B2")(1, 0)), ValueError, "not C2"),
        (lambda: A(WeylCharacterRing("C2", k=2, style="coroots").one()), TypeError, "is not in Integer Ring"),
        (lambda: DemazureRing("A2").atoms()(character_ring("A2")(1, 0)), ValueError, "style='coroots'"),
        (lambda: A(PolynomialRing(ZZ, "a, b, c").gen()), ValueError, "acts on 2 variables"),
        (lambda: A[0, 1] ** -1 * ~A[0, 2], ValueError, "no inverse"),
        (lambda: DemazureRing("B1").atoms()[HALF].expand(False), ValueError, "square roots"),
        (lambda: DemazureRing("C2", GF(3)).zero().is_atom_positive(), TypeError, "positivity"),
        (lambda: DemazureRing("C2", RR), TypeError, "exact"),
        (lambda: DemazureRing("C2", Zmod(4)), TypeError, "integral domain"),
        (lambda: DemazureRing("C2", ZZ["z1"]), ValueError, "z1"),
        (lambda: DemazureRing("G2"), ValueError, "not supported"),
        (lambda: DemazureRing("C12").characters()[range(-12, 0)].expand(), SizeLimitError, "terms"),
    ],
)
def test_refusals(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_a_large_product_is_refused():
    with limits(terms=100), pytest.raises(SizeLimitError, match="the product"):
        M(K[-4, -2]) ** 2


@pytest.mark.parametrize("cartan_type", ["B2", "D2"])
def test_a_spin_monomial_outside_the_weight_lattice_equals_nothing(cartan_type):
    A = DemazureRing(cartan_type).atoms()
    x1, x2 = LaurentPolynomialRing(ZZ, 2, "x1, x2").gens()
    assert [A.one() == x1, x1 == A.one(), A.one() != x1, x1 != A.one(), x1 in A] == [False, False, True, True, False]
    assert A[HALF, HALF] == x1 * x2
    with pytest.raises(ValueError, match="mixes odd and even"):
        A(x1)


@pytest.mark.parametrize("base", [ZZ, QQ, GF(3), ZZ["q"]], ids=str)
@pytest.mark.parametrize("question", ["is_field", "is_integral_domain", "is_finite", "characteristic"])
def test_the_ring_answers_as_laurent_polynomials_do(base, question):
    R, expected = DemazureRing("B2", base), getattr(LaurentPolynomialRing(base, 2, "z1, z2"), question)()
    assert [getattr(ring, question)() for ring in (R, R.atoms(), R.monomials())] == [expected] * 3
