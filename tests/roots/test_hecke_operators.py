"""The Hecke operators, against their definitions by division, against Sage's, and in their relations."""

import pytest
from oracles import HALF
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.sf.sf import SymmetricFunctions

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    CartanType,
    CyclotomicField,
    LaurentPolynomialRing,
    PolynomialRing,
    SizeLimitError,
    WeylCharacterRing,
    WeylGroup,
    atom_operator,
    casselman_shalika,
    demazure_lusztig_operator,
    demazure_operator,
    demazure_whittaker_operator,
    hall_littlewood_polynomial,
    limits,
    prod,
)
from sage_uturn.support.polynomials import terms_of

OPERATORS = demazure_whittaker_operator, demazure_lusztig_operator
TYPES = ["A1", "A2", "B1", "B2", "B3", "C1", "C2", "C3", "D2", "D3", "D4"]


def space_of(cartan_type):
    return RootSystem(CartanType(cartan_type)).ambient_space()


def setting(cartan_type, stem="z"):
    """A flat ring, a polynomial without symmetries, and the parameters."""
    size = space_of(cartan_type).dimension()
    ring = LaurentPolynomialRing(ZZ, [*(f"{stem}{i + 1}" for i in range(size)), "q", "t"])
    *z, q, t = ring.gens()
    f = z[0] ** 2 * z[-1] ** -1 + 3 * z[-1] ** 2 - q * z[0] ** -2 + 5
    if stem == "x":
        f = prod(z) * (z[0] ** 2 + 3 * z[-1] ** -4) + z[0] ** 2
    return ring, f, q, t if cartan_type[0] in "BC" else None


def by_definition(cartan_type, f, i, c, fermionic, scale):
    """Divide in the field of fractions, with Sage's roots and reflections."""
    space, ring = space_of(cartan_type), f.parent()
    field = PolynomialRing(QQ, ring.variable_names()).fraction_field()
    size, gens = space.dimension(), field.gens()

    def value(g, reflected=False):
        total = field.zero()
        for e, coefficient in terms_of(g).items():
            weight = space(list(e[:size]))
            image = (weight.simple_reflection(i) if reflected else weight).to_vector()
            total += coefficient * prod(x ** ZZ(k) for x, k in zip(gens, [*image, *e[size:]], strict=True))
        return total

    y = ring.monomial(*(-scale * ZZ(k) for k in space.simple_root(i).to_vector()), 0, 0)

    def pi(g):
        return (value(g) - value(y) * value(g, True)) / (1 - value(y))

    return (value(1 - c * y) * pi(f) if fermionic else pi((1 - c * y) * f)) - value(f), value


@pytest.mark.parametrize("fermionic", [True, False])
@pytest.mark.parametrize(("cartan_type", "stem"), [*((name, "z") for name in TYPES), ("B2", "x"), ("D3", "x")])
def test_each_operator_is_its_definition(cartan_type, stem, fermionic):
    (_, f, q, t), n = setting(cartan_type, stem), int(cartan_type[1])
    for i in range(1, n + 1):
        c = t if i == n and t else q
        expected, value = by_definition(cartan_type, f, i, c, fermionic, 2 if stem == "x" else 1)
        T = OPERATORS[0 if fermionic else 1]
        assert value(T(cartan_type, f, [i], q, t)) == expected
        assert value(T(cartan_type, f, [i], q, t, "character")) == expected + value((1 - c) * f)


@pytest.mark.parametrize("T", OPERATORS)
@pytest.mark.parametrize("cartan_type", TYPES)
def test_the_quadratic_and_braid_relations(cartan_type, T):
    (_, f, q, t), n = setting(cartan_type), int(cartan_type[1])

    def in_turn(word, kind):
        g = f
        for i in reversed(word):
            g = T(cartan_type, g, [i], q, t, kind)
        return g

    for i in range(1, n + 1):
        c = t if i == n and t else q
        assert in_turn([i, i], "atom") == (c - 1) * in_turn([i], "atom") + c * f != f
        for j in range(1, i):
            order = CartanType(cartan_type).coxeter_matrix()[i, j]
            word, other = ([i, j] * 2)[:order], ([j, i] * 2)[:order]
            for kind in ("atom", "character"):
                assert in_turn(word, kind) == in_turn(other, kind) == T(cartan_type, f, word, q, t, kind)


@pytest.mark.parametrize("kind", ["atom", "character"])
@pytest.mark.parametrize("T", OPERATORS)
@pytest.mark.parametrize(("cartan_type", "w"), [("A2", [1, 2]), ("B2", [1, 2]), ("C3", [3, 2, 1]), ("D3", [2, 1, 3])])
def test_inverses(cartan_type, w, T, kind):
    _, f, q, t = setting(cartan_type)
    image = T(cartan_type, f, w, q, t, kind)
    assert image != f == T(cartan_type, image, w, q, t, kind, inverse=True)
    assert T(cartan_type, T(cartan_type, f, w, 2, t, kind, inverse=True), w, 2, t, kind) == f


@pytest.mark.parametrize("T", OPERATORS)
@pytest.mark.parametrize("cartan_type", ["A2", "B2", "C2", "D3"])
def test_at_zero_they_are_the_demazure_operators(cartan_type, T):
    ring = LaurentPolynomialRing(ZZ, space_of(cartan_type).dimension(), "y")
    f = ring.gen(0) ** 3 * ring.gen(1) ** -1 + ring.gen(1)
    assert T(cartan_type, f, [1, 2], 0) == atom_operator(cartan_type, f, [1, 2]) != 0
    assert T(cartan_type, f, [1, 2], 0, kind="character") == demazure_operator(cartan_type, f, [1, 2])


@pytest.mark.parametrize(
    ("cartan_type", "weight"), [("A2", [0, 2, -1]), ("B2", [-1, 2]), ("C3", [1, -2, 0]), ("D3", [2, 0, -1])]
)
def test_against_sages_demazure_lusztig_operators(cartan_type, weight):
    space, field = space_of(cartan_type), QQ["q"].fraction_field()
    algebra = space.algebra(field)
    T = algebra.demazure_lusztig_operators(field.gen(), -1, convention="dominant")
    ring = LaurentPolynomialRing(field, len(weight), "y")
    for w in WeylGroup(cartan_type):
        theirs = T.Tw(tuple(w.reduced_word()[::-1]))(algebra.monomial(space(weight)))
        ours = demazure_lusztig_operator(cartan_type, ring.monomial(*weight), w, field.gen())
        assert terms_of(ours) == {tuple(mu.to_vector()): c for mu, c in theirs}


SHAPES = [
    ("A2", [2, 2]), ("B2", [1]), ("B2", [3 * HALF, HALF]), ("B3", [HALF] * 3), ("C1", [2]), ("C2", []), ("C3", [1, 1]),
    ("D3", [1, 1, -1]), ("D3", [HALF] * 3),
]  # fmt: skip


@pytest.mark.parametrize(("cartan_type", "shape"), SHAPES)
def test_the_spherical_sums(cartan_type, shape):
    scale = 2 if HALF in shape else 1
    ring, _, q, t = setting(cartan_type, "x" if scale == 2 else "z")
    space, W = space_of(cartan_type), WeylGroup(cartan_type)
    weight = space([*shape, *[0] * (space.dimension() - len(shape))])

    def power(mu):
        return ring.monomial(*(ZZ(scale * x) for x in mu.to_vector()), 0, 0)

    def summed(T, elements, f):
        return sum(T(cartan_type, f, w, q, t) for w in elements)

    character = sum(m * power(mu) for mu, m in WeylCharacterRing(cartan_type)(weight).weight_multiplicities().items())
    product = prod(1 - (q if len(root.support()) == 2 else t) * power(-root) for root in space.positive_roots())
    assert casselman_shalika(cartan_type, shape, q, t) == product * character
    assert summed(demazure_whittaker_operator, W, power(weight)) == product * character

    total = summed(demazure_lusztig_operator, W, power(weight))
    stabiliser = [w.reduced_word() for w in W if w.action(weight) == weight]
    poincare = sum(prod((t if t and i == W.rank() else q for i in word), ring.one()) for word in stabiliser)
    assert hall_littlewood_polynomial(cartan_type, shape, q, t, monic=False) == total
    assert hall_littlewood_polynomial(cartan_type, shape, q, t) * poincare == total


@pytest.mark.parametrize("shape", [[2], [2, 1], [3, 1, 1], [2, 2]])
def test_hall_littlewood_polynomials_of_type_a_are_sages(shape):
    field = QQ["t"].fraction_field()
    theirs = SymmetricFunctions(field).hall_littlewood().P()[shape].expand(3)
    ours = hall_littlewood_polynomial("A2", shape, "t")
    flat = {(*e, k): c for e, f in terms_of(theirs).items() for (k,), c in terms_of(f.numerator()).items()}
    assert terms_of(ours) == flat


def test_a_monic_polynomial_survives_where_the_poincare_polynomial_vanishes():
    assert hall_littlewood_polynomial("C2", [1], -1, monic=False) == 0
    assert hall_littlewood_polynomial("C2", [], -1) == 1
    assert str(hall_littlewood_polynomial("C2", [1], 1)) == "z1 + z2 + z2^-1 + z1^-1"


@pytest.mark.parametrize("base", [ZZ, QQ, GF(5), QQ["q"], QQ["q"].fraction_field(), CyclotomicField(3)])
def test_the_result_stays_in_a_ring_that_holds_the_parameters(base):
    ring, q = LaurentPolynomialRing(base, "a, b"), base.gen() + 1
    a, b = ring.gens()
    image = demazure_lusztig_operator("A1", a**2, [1], q)
    assert image.parent() is ring and image == (1 - q) * a * b + b**2


def test_otherwise_it_lies_in_one_flat_ring():
    ring = LaurentPolynomialRing(QQ["u"], "a, b")
    image = demazure_lusztig_operator("A1", ring.base_ring().gen() * ring.gen(0) ** 2, [1], "q")
    a, b, q, u = image.parent().gens()
    assert image.parent().variable_names() == ("a", "b", "q", "u") and image == u * ((1 - q) * a * b + b**2)
    image = demazure_lusztig_operator("A1", "z1^2/(1 + u)", [1], "1/(1 - v)")
    z1, z2, u, v = image.parent().gens()
    assert image == ((1 - 1 / (1 - v)) * z1 * z2 + z2**2) / (1 + u)
    assert demazure_lusztig_operator("C2", 0, "w0") == 0 and demazure_lusztig_operator("C2", HALF, []) == HALF


def test_the_variables_are_known_by_their_names():
    q, z2, z1 = PolynomialRing(ZZ, "q, z2, z1").gens()
    assert terms_of(demazure_lusztig_operator("C2", z1, [2])) == {(1, 0, 1): 1}
    assert terms_of(demazure_lusztig_operator("C2", q * z2, [2], q)) == {(1, -1, 0): 1}
    assert str(demazure_lusztig_operator("B1", "x1", [1])) == "x1^-1"
    assert str(demazure_lusztig_operator("B1", "x1", [1], 0, spin=False)) == "1 + x1^-1"
    with pytest.warns(UserWarning, match="taken as a constant"):
        assert str(demazure_lusztig_operator("C1", "a", [1])) == "a*q"


def test_large_coefficients_are_exact():
    z = LaurentPolynomialRing(ZZ, 2, "z").gens()
    f, big = z[0] ** 3 + z[1], 2**61 + 1
    assert demazure_whittaker_operator("B2", big * f, "w0") == big * demazure_whittaker_operator("B2", f, "w0")


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        (("C2", "z1", [1], 0.5), TypeError, "exact"),
        (("C2", LaurentPolynomialRing(ZZ, 2, "y").one(), [1], "q", False), TypeError, "not 'q' and False"),
        (("C2", "z1", [1], 0, None, "atom", True), ValueError, "no inverse where q is zero"),
        (("C2", "z1", [1], "z2"), ValueError, "cannot depend on z2"),
        (("D3", "z1", [1], "q", "t"), ValueError, "leave t out"),
        (("C2", "z1*z3", [1]), ValueError, "f has z1 and z3"),
        (("C2", "z^2", [1]), ValueError, "f has z"),
        (("C3", LaurentPolynomialRing(ZZ, "a, b").gen(0), [1]), ValueError, "f has a and b"),
        (("C2", "1/(1 + z1)", [1]), ValueError, "Laurent polynomial"),
        (("B2", "x1", [1]), ValueError, "odd and even"),
        (("C2", "z1", [1, 1]), ValueError, "not reduced"),
        (("C2", "z1", [1], "q", None, "key"), ValueError, "kind"),
        (("G2", "z1", [1]), ValueError, "not supported"),
        (("C2", "z1^(10^8)", [1], "q", "t"), ValueError, "too large|over the limit"),
    ],
)
def test_bad_input(arguments, error, cause):
    with pytest.raises(error, match=cause):
        demazure_whittaker_operator(*arguments)


def test_limits():
    with pytest.raises(SizeLimitError):
        casselman_shalika("C30", [1])
    with limits(terms=100), pytest.raises(SizeLimitError):
        demazure_whittaker_operator("C3", "z1^3*z2^2*z3", "w0")
