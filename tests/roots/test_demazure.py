import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import HALF, cases, group, polynomial, sage_characters_and_atoms, sage_demazure

from sage_uturn.all import (
    QQ,
    RR,
    ZZ,
    LaurentPolynomialRing,
    SizeLimitError,
    atom_expansion,
    atom_operator,
    character_expansion,
    crystals,
    demazure_atom,
    demazure_character,
    demazure_operator,
    limits,
)


@pytest.mark.parametrize(("cartan_type", "shape"), cases(B2=3, C2=3, B3=2, C3=2))
def test_characters_and_atoms_are_sages(cartan_type, shape):
    characters, atoms = sage_characters_and_atoms(cartan_type, shape)
    for w in characters:
        assert demazure_character(cartan_type, shape, w) == characters[w]
        assert demazure_atom(cartan_type, shape, w) == atoms[w]


@pytest.mark.parametrize("shape", [[2, 1], [2, 1, 1, -1], [3 * HALF, HALF, HALF, -HALF]])
def test_type_d(shape):
    for w in list(group("D4"))[::11]:
        assert demazure_character("D4", shape, w) == sage_demazure("D4", shape, w.reduced_word())


def test_type_a():
    B = crystals.Tableaux("A3", shape=[3, 1, 1])
    for w in group("A3"):
        subcrystal = B.demazure_subcrystal(B.module_generators[0], w.reduced_word())
        assert demazure_character("A3", [3, 1, 1], w) == polynomial([b.weight() for b in subcrystal], 4)


def laurent_polynomials(n):
    exponents = st.tuples(*[st.integers(-3, 3)] * n)
    return st.dictionaries(exponents, st.integers(-(10**25), 10**25), max_size=4).map(lambda d: polynomial(d, n))


@given(laurent_polynomials(2))
def test_operators_satisfy_their_definition(f):
    z1, z2 = f.parent().gens()
    swapped = polynomial({(e[1], e[0]): c for e, c in f.dict().items()}, 2)
    inverted = polynomial({(e[0], -e[1]): c for e, c in f.dict().items()}, 2)
    assert (z1 - z2) * demazure_operator("C2", f, [1]) == z1 * f - z2 * swapped
    assert (z2**2 - 1) * demazure_operator("C2", f, [2]) == z2**2 * f - inverted
    assert (z2 - 1) * atom_operator("B2", f, [2]) == f - inverted


@given(st.sampled_from(["A2", "B3", "C3", "D3"]), laurent_polynomials(3))
def test_expansions_sum_back(cartan_type, f):
    if cartan_type == "A2":
        f *= polynomial([(3, 3, 3)], 3)
    for expand, basis in ((atom_expansion, demazure_atom), (character_expansion, demazure_character)):
        assert sum(c * basis(cartan_type, weight=mu) for mu, c in expand(cartan_type, f).items()) == f


def test_type_a_weights_may_be_negative():
    z1, z2 = LaurentPolynomialRing(ZZ, 2, "z1, z2").gens()
    expansion = character_expansion("A1", z1**-1)
    assert expansion == {(-1, 0): 1, (0, -1): -1}
    assert sum(c * demazure_character("A1", weight=mu) for mu, c in expansion.items()) == z1**-1


def test_spin_expansion_and_other_rings():
    D = demazure_character("B2", [HALF, HALF], [1, 2])
    assert atom_expansion("B2", D) == {(HALF, HALF): 1, (HALF, -HALF): 1, (-HALF, HALF): 1}
    t = QQ["t"].gen()
    a, b = LaurentPolynomialRing(t.parent(), 2, "a, b").gens()
    assert demazure_operator("C2", t * a, [1]) == t * a + t * b


def test_bad_polynomials():
    with pytest.raises(ValueError, match="acts on 2 variables"):
        demazure_operator("C2", ZZ["a, b, c"].gen(), [1])
    with pytest.raises(TypeError, match="exact"):
        demazure_operator("C2", RR["a, b"].gen(), [1])


def test_limit_is_stated_and_can_be_raised():
    with limits(terms=10), pytest.raises(SizeLimitError, match="limit of 10; raise sage_uturn.limits.terms"):
        demazure_character("C2", [2, 1], "w0")
    assert len(demazure_character("C2", [2, 1], "w0").dict()) == 12


@pytest.mark.parametrize("cartan_type", ["B3", "C3", "D3"])
def test_exponents_that_fill_several_machine_words(cartan_type):
    """Variables that no root moves shift the others into a second and a third word."""
    n, low = 40, [3, 2, 1, 2, 3]
    word = [i + n - 3 for i in low]
    x, z = LaurentPolynomialRing(ZZ, 3, "x").gens(), LaurentPolynomialRing(ZZ, n, "z").gens()

    def f(a, b, c):
        return a**3 * b * c**-1 - 2 * b**2

    for operator in (demazure_operator, atom_operator):
        small = operator(cartan_type, f(*x), low)
        large = operator([cartan_type[0], n], z[0] ** 7 * z[19] ** -5 * f(*z[-3:]), word)
        fixed = [{0: 7, 19: -5}.get(k, 0) for k in range(n - 3)]
        assert {tuple(e): c for e, c in large.dict().items()} == {(*fixed, *e): c for e, c in small.dict().items()}
    vector = demazure_character([cartan_type[0], n], [1], "w0")
    assert vector == sum(y + ~y for y in vector.parent().gens()) + int(cartan_type[0] == "B")
