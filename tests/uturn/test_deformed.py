"""The deformed models: the identity, the worked values, the limit q = 0, and what they are as Parents."""

from itertools import combinations_with_replacement

import pytest
from oracles import HALF
from sage.combinat.root_system.root_system import RootSystem

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    HallLittlewoodModel,
    KMatrix,
    LaurentPolynomialRing,
    LMatrix,
    PolynomialRing,
    SizeLimitError,
    UTurnModel,
    WeylGroup,
    WhittakerModel,
    casselman_shalika,
    demazure_lusztig_operator,
    demazure_whittaker_operator,
    dumps,
    hall_littlewood_polynomial,
    latex,
    loads,
    prod,
    weyl_element,
)
from sage_uturn.all import TestSuite as Suite
from sage_uturn.support.polynomials import terms_of

OPERATOR = {WhittakerModel: demazure_whittaker_operator, HallLittlewoodModel: demazure_lusztig_operator}
families = pytest.mark.parametrize("family", OPERATOR)
kinds = pytest.mark.parametrize("kind", ["atom", "character"])


def shapes(n, parts):
    return [list(shape) for shape in combinations_with_replacement(parts, n)]


def words(n):
    return [w.reduced_word() for w in WeylGroup(["B", n])] if n > 1 else [[], [1]]


def highest(M, shape):
    """z^shape in the ring of a model."""
    ring, scale = M.polynomial_ring(), 2 if M.variables()[0] == "x1" else 1
    return prod((x ** ZZ(scale * part) for x, part in zip(ring.gens(), shape, strict=False)), ring.one())


CASES = [
    (f"{letter}{n}", [part + shift for part in shape])
    for n, parts in ((1, [3, 1, 0]), (2, [2, 1, 0]))
    for letter, shift in (("B", 0), ("C", 0), ("B", HALF))
    for shape in shapes(n, parts)
]


@families
@kinds
@pytest.mark.parametrize(("cartan_type", "shape"), CASES)
def test_the_identity_for_every_w(cartan_type, shape, kind, family):
    M = family(cartan_type, shape, None, kind, t="t")
    sums, f = M.partition_functions(), highest(M, shape)
    assert len(sums) == len(words(len(shape)))
    for w, Z in sums.items():
        assert M.normalization() * OPERATOR[family](cartan_type, f, w, "q", "t", kind) == Z
    assert sums == M.formulas() and sum(sums.values()) == M.partition_function() == M.formula()


@families
@kinds
@pytest.mark.parametrize(("cartan_type", "shape"), [("B2", [1, 1]), ("C2", [2]), ("B2", [3 * HALF, HALF])])
def test_one_pass_gives_what_the_states_of_each_boundary_do(cartan_type, shape, kind, family):
    for w, Z in family(cartan_type, shape, [], kind, t="t").partition_functions().items():
        M = family(cartan_type, shape, w, kind, t="t")
        assert M.w() == w and M.partition_function() == M.partition_function("states") == M.formula() == Z


@families
@pytest.mark.parametrize(
    ("cartan_type", "shape", "w", "kind"),
    [
        ("C3", [3, 2, 1], "w0", "atom"),
        ("C3", [1, 1, 0], [2, 3, 2, 1], "character"),
        ("B3", [2, 0, 0], [1, 3, 2, 3], "atom"),
        ("B3", [3 * HALF, HALF, HALF], [3, 2, 1, 3, 2], "character"),
        ("C4", [1, 0, 0, 0], [3, 4, 3, 2, 1], "atom"),
    ],
)
def test_the_identity_at_higher_ranks(cartan_type, shape, w, kind, family):
    M = family(cartan_type, shape, w, kind, t="t")
    assert M.partition_function() == M.normalization() * OPERATOR[family](
        cartan_type, highest(M, shape), w, "q", "t", kind
    )


def general_operator(f, i, n, family, kind, extended, parameters):
    """The definition, by division in a field of fractions."""
    (q, p0, p1, p2), gens = parameters, list(f.parent().gens())
    if i < n:
        y, c = gens[i] / gens[i - 1], 1 - q
        gens[i - 1 : i + 1] = gens[i], gens[i - 1]
        if family is WhittakerModel:
            image = (1 - q * y) * (f - y * f(*gens)) / (1 - y) - f
        else:
            image = ((1 - q * y) * f - y * (1 - q / y) * f(*gens)) / (1 - y) - f
    else:
        x = gens[n - 1] = 1 / gens[n - 1]
        P, c = p0 + p1 * x + p2 * x**2, p0 + p2 if extended else p1
        if extended:
            image = ((p1 * x + (p0 + p2) * x**2) * f - x**2 * P * f(*gens)) / (1 - x**2)
        else:
            image = (((p0 + p2) * x + p1 * x**2) * f - x * P * f(*gens)) / (1 - x**2)
    return image if kind == "atom" else image + c * f


def as_fraction(f, field):
    return sum(c * prod(x**k for x, k in zip(field.gens(), e, strict=True)) for e, c in terms_of(f).items())


@families
@kinds
@pytest.mark.parametrize(
    ("shape", "extended"),
    [([2], False), ([-1], True), ([1, 1], False), ([1, 0], False), ([0, 0], True), ([1, -1], True), ([-1, -1], True)],
)
def test_the_general_u_turn(shape, extended, kind, family):
    n = len(shape)
    M = family.general(n, shape, None, kind, extended)
    field = PolynomialRing(QQ, M.variables()).fraction_field()
    *z, p0, p1, p2, q = field.gens()
    delta = range(n - 1, -1, -1) if family is WhittakerModel else [0] * n
    F = prod(x**d * (1 - q / x**2 if family is WhittakerModel else 1 / x**2 - q) for x, d in zip(z, delta, strict=True))
    F *= prod(p2 for part, d in zip(shape, delta, strict=True) if part + d == -1 and kind == "atom")
    assert as_fraction(M.normalization(), field) == F
    sums = M.partition_functions()
    for word in words(n):
        f = prod(x**part for x, part in zip(z, shape, strict=True))
        for i in reversed(word):
            f = general_operator(f, i, n, family, kind, extended, (q, p0, p1, p2))
        assert as_fraction(sums[weyl_element(["C", n], word)], field) == F * f
        assert as_fraction(M.operator(highest(M, shape), word), field) == f
    assert sums == M.formulas() and M.partition_function() == M.formula()


@families
@pytest.mark.parametrize("extended", [False, True])
def test_the_relations_of_the_general_operator(extended, family):
    M = family.general(2, [], [], extended=extended)
    z1, z2, p0, p1, p2, _ = M.polynomial_ring().gens()
    f, T = z1**2 * z2**-1 + z2**3, M.operator
    assert T(T(f, [2]), [2]) + (p0 + p2 if extended else p1) * T(f, [2]) + p0 * p2 * f == 0
    assert T(T(T(T(f, [1]), [2]), [1]), [2]) == T(T(T(T(f, [2]), [1]), [2]), [1]) != 0


def test_the_worked_values():
    z1, q, t = LaurentPolynomialRing(ZZ, "z1, q, t").gens()
    x1 = z1**-1
    B, C = WhittakerModel("B1", [1], [1], t="t"), WhittakerModel("C1", [1], [1], t="t")
    assert B.boundary_conditions()["left"] == [0, 1] and B.normalization() == C.normalization() == 1 - q * x1**2
    assert B.partition_function() == (1 - q * x1**2) * ((1 - t) * (1 + x1) - t * x1**2)
    assert C.partition_function() == (1 - q * x1**2) * ((1 - t) * x1 - t * x1**3)

    z1, z2, q, t = LaurentPolynomialRing(ZZ, "z1, z2, q, t").gens()
    x1, x2 = z1**-1, z2**-1
    M, F = WhittakerModel("C2", [], [1, 2], t="t"), z1 * (1 - q * x1**2) * (1 - q * x2**2)
    assert M.boundary_conditions()["left"] == [0, 2, 0, -1] and M.normalization() == F
    assert M.partition_function() == F * (q * t * x1**3 * z2 - t * (1 - q) * (x1**2 + x1 * x2))
    M, F = HallLittlewoodModel("C2", [1, 1], [1, 2], t="t"), x1 * x2 * (x1**2 - q) * (x2**2 - q)
    assert M.normalization() == F and M.partition_function() == F * (1 - q + x1 * z2)


@pytest.mark.parametrize("letter", "BC")
@pytest.mark.parametrize("shape", [[2, 1], [1, 1], [3, 0], [0, 0], [1, 1, 0]])
def test_the_bosonic_models_against_sage(shape, letter):
    cartan_type = [letter, len(shape)]
    space, field = RootSystem(cartan_type).ambient_space(), QQ["q"].fraction_field()
    algebra, M = space.algebra(field), HallLittlewoodModel(cartan_type, shape, None)
    T = algebra.demazure_lusztig_operators(field.gen(), -1, convention="dominant")
    sums, ring = M.partition_functions(), M.polynomial_ring()
    assert len(sums) == WeylGroup(cartan_type).cardinality()
    for w, Z in sums.items():
        theirs = T.Tw(tuple(w.reduced_word()[::-1]))(algebra.monomial(space(shape)))
        terms = ((mu, k, c) for mu, f in theirs for k, c in terms_of(field(f).numerator()).items())
        assert M.normalization() * sum(ZZ(c) * ring.monomial(*map(ZZ, mu.to_vector()), *k) for mu, k, c in terms) == Z


@pytest.mark.parametrize(("cartan_type", "shape"), [("B2", [1]), ("C2", [1, 1]), ("B2", [HALF, HALF]), ("C3", [])])
def test_the_spherical_sums_from_the_lattice(cartan_type, shape):
    M = WhittakerModel(cartan_type, shape, None, t="t")
    assert M.partition_function() == M.normalization() * casselman_shalika(cartan_type, shape, "q", "t")
    M = HallLittlewoodModel(cartan_type, shape, None, t="t")
    assert M.partition_function() == M.normalization() * hall_littlewood_polynomial(cartan_type, shape, "q", "t", False)


@kinds
@pytest.mark.parametrize(
    ("cartan_type", "shape"),
    [
        ("C1", [2]), ("B1", [0]), ("B1", [3 * HALF]), ("C2", [2, 1]), ("C2", [1, 1]), ("B2", [2, 0]), ("B2", [2, 1]),
        ("B2", [3 * HALF, HALF]), ("B2", [HALF, HALF]),
    ],
)  # fmt: skip
def test_at_zero_the_states_are_the_papers(cartan_type, shape, kind):
    for word in words(len(shape)):
        M, paper = WhittakerModel(cartan_type, shape, word, kind, q=0), UTurnModel(cartan_type, shape, word, kind)
        assert M.undeformed() is paper and M.cardinality() == paper.cardinality()
        found = {state.undeformed(): terms_of(state.boltzmann_weight()) for state in M}
        assert found == {state: terms_of(state.boltzmann_weight()) for state in paper}


def test_a_state_that_vanishes_at_zero_has_no_counterpart():
    M, kept = WhittakerModel("C2", [1], [1, 2], "character"), []
    for state in M:
        if any(e[-1] == 0 for e in terms_of(state.boltzmann_weight())):
            kept.append(state.undeformed())
        else:
            with pytest.raises(ValueError, match="zero at q = t = 0"):
                state.undeformed()
    assert M.cardinality() > len(kept) and set(kept) == set(M.undeformed())
    for other in (M.with_general_u_turn(), WhittakerModel("C2", [1], None)):
        with pytest.raises(ValueError, match="counterpart"):
            other[0].undeformed()


@kinds
@pytest.mark.parametrize(("letter", "p"), [("C", [0, 1, 0]), ("B", [1, 1, 0])])
def test_at_zero_the_tables_are_the_papers(letter, p, kind):
    gamma, delta, K = WhittakerModel.general(2, [], [], kind, q=0, p=p).weight_tables()
    assert gamma.numbered() == LMatrix.gamma(kind).restrict(4) and delta.numbered() == LMatrix.delta(kind).restrict(4)
    assert K.entries() == KMatrix.u_turn(letter, kind).entries()


@families
@pytest.mark.parametrize(
    "values",
    [
        {"q": 2}, {"q": 1, "t": -1}, {"q": HALF, "t": "q^2"}, {"q": "t", "t": "q"}, {"q": "1/(1 + u)"}, {"q": "z1"},
        {"q": GF(7)(3), "t": "t"}, {"q": CyclotomicField(3).gen()}, {"q": "v^(1/2)"}, {"q": 2, "t": 3, "z": [5, -7]},
        {"q": 4, "z1": 2}, {"z": ["u", "u"]}, {"z2": "1 + u"}, {"q": QQ["v"].gen(), "t": 0},
    ],
    ids=str,
)  # fmt: skip
def test_values(values, family):
    M = family("B2", [1], [1, 2, 1], **values)
    Z = M.partition_function()
    assert M.formula() == Z and Z.parent() is M.formula().parent() is M.normalization().parent()
    assert M.partition_functions().get(M.w(), 0) == Z and M.partition_functions() == M.formulas()
    assert M is family("B2", [1], [1, 2, 1], t="t").subs({"t": values.get("q", "q"), **values}) is loads(dumps(M))


@families
def test_values_against_the_polynomial(family):
    M = family("B2", [3 * HALF, HALF], [2, 1], t="t")
    point = [QQ(-2), QQ(3), QQ(5), QQ(7)]
    value = sum(c * prod(x**k for x, k in zip(point, e, strict=True)) for e, c in terms_of(M.formula()).items())
    at = family("B2", [3 * HALF, HALF], [2, 1], q=5, t=7, x=[-2, 3])
    assert value == M.partition_function_at(point) == at.partition_function() == at.formula() != 0


def test_t_follows_q_unless_it_is_given():
    M = WhittakerModel("C2", [1], [1, 2])
    assert M.variables() == ("z1", "z2", "q") and repr(M).endswith("at t=q")
    assert M.subs(q=3) is WhittakerModel("C2", [1], [1, 2], q=3, t=3) is not WhittakerModel("C2", [1], [1, 2], q=3, t=2)
    assert M.weight_tables()[2].parameters() == ("q",) and M.operator("z1", [2]) == M.subs(z1=2).operator("z1", [2])


@pytest.mark.parametrize(
    "build",
    [
        lambda: WhittakerModel("C2", [1], [1, 2]),
        lambda: HallLittlewoodModel("B2", [HALF, HALF], [2, 1], "character", t="t"),
        lambda: HallLittlewoodModel("C2", [], None, q=2),
        lambda: WhittakerModel.general(2, [0, -1], [1], extended=True, p0=1),
    ],
)
def test_parents(build):
    M = build()
    Suite(M).run(raise_on_failure=True)
    assert M is build() and [M.rank(state) for state in M] == list(range(M.cardinality()))
    assert all(M(*state.spins()) == state == loads(dumps(state)) for state in M[:3])
    assert loads(dumps(M.to_vertex_model())).partition_function() == M.partition_function()


def test_states_show_their_colours_and_the_half_column():
    state = HallLittlewoodModel("C2", [1, 1], [2])[0]
    assert state.spins().vertical[0] == [(2, 1), ()]
    numbers, top = repr(state).splitlines()[:2]
    assert numbers.split() == ["0", "-1"] and top.split()[0] == "2,1"
    assert "2,1" in latex(state) and len(state.plot()) > 20
    assert HallLittlewoodModel("C2", [], []).boundary_conditions()["top"] == [(-1, -2)]
    assert HallLittlewoodModel("C2", [], [], "character").boundary_conditions()["top"] == [(2, 1)]
    assert any(len(spin) > 1 for state in WhittakerModel("C2", [1], "w0") for row in state.spins()[0] for spin in row)


def test_own_tables():
    """With t = q in type C, the factors of the normalization can be taken out of the U-turn."""
    K = KMatrix({"0 0": "1/z", "u -u": 1, "-u u": "q"}, "q")
    M = WhittakerModel("C2", [1], [1, 2])
    z1 = M.polynomial_ring().gen(0)
    sums = M.partition_functions(u_turn=K)
    assert len(sums) == 8 and all(z1 * M.operator(z1, w) == Z for w, Z in sums.items())
    assert M.with_tables(u_turn=K).partition_function() == sums[M.w()]
    assert M.partition_functions(u_turn=KMatrix({})) == {}


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: WhittakerModel("D2", [1], []), ValueError, "type B or C"),
        (lambda: WhittakerModel("C2", [HALF, HALF], []), ValueError, "half-integer"),
        (lambda: WhittakerModel("C2", [1, 2], []), ValueError, "decreasing"),
        (lambda: HallLittlewoodModel("C2", [1, -1], []), ValueError, "negative"),
        (lambda: WhittakerModel("C2", [1], [3]), ValueError, "out of range"),
        (lambda: WhittakerModel("C2", [1], [], "key"), ValueError, "kind"),
        (lambda: WhittakerModel("C2", [1], [], q=0.5), TypeError, "exact"),
        (lambda: WhittakerModel("C2", [1], [], p0=1), ValueError, "no parameter p0"),
        (lambda: WhittakerModel("C2", [1], [], z1=0), ValueError, "pole"),
        (lambda: WhittakerModel("C2", [10**9], []), SizeLimitError, "grid"),
        (lambda: WhittakerModel("C40", [1], []), SizeLimitError, "rank 40"),
        (lambda: WhittakerModel.general(2, [1, -1], []), ValueError, "only the extended grid"),
        (lambda: WhittakerModel.general(2, [1, -2], [], extended=True), ValueError, "it is -1"),
        (lambda: WhittakerModel.general(2, [-1], [], extended=True), ValueError, "decreasing"),
        (lambda: WhittakerModel.general(1, [1, 1], []), ValueError, "too many"),
        (lambda: WhittakerModel.general(1, [1], [], p=[1, 2]), ValueError, "3 values"),
        (lambda: WhittakerModel.general(1, [1], [], t=2), ValueError, "no parameter t"),
        (lambda: WhittakerModel("B2", [1], []).half_column(), ValueError, "plain grid"),
        (lambda: WhittakerModel("B2", [1], []).with_tables(half_gamma=LMatrix.gamma()), ValueError, "plain grid"),
        (lambda: WhittakerModel("B2", [1], []).with_tables(K=KMatrix({})), TypeError, "unknown table 'K'"),
        (lambda: WhittakerModel("B2", [1], []).with_tables(u_turn=LMatrix.gamma()), TypeError, "KMatrix"),
        (lambda: WhittakerModel("B2", [1], []).r_matrices("top"), ValueError, "side"),
        (lambda: WhittakerModel("B2", [1], [], q="z").weight_tables(), ValueError, "uses for itself"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call().partition_function()


@families
def test_all_boundaries_leave_out_those_with_a_color_twice(family):
    M = family("C2", [1], [])
    K = M.weight_tables()[2].restrict(2).replace({(1, 2): 5, (2, -1): 7})
    found = M.partition_functions(u_turn=K)
    for word in words(2):
        expected = family("C2", [1], word).with_tables(u_turn=K).partition_function()
        assert found[weyl_element("C2", word)] == expected
