from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import HALF, group, polynomial, rank_of, sage_demazure, typed_shapes

from sage_uturn.all import (
    DeConciniTableaux,
    KingTableaux,
    ProctorPatterns,
    ReverseKingTableaux,
    ReverseSundaramTableaux,
    SundaramTableaux,
    Tableau,
    TestSuite,
    UncoloredUTurnModel,
    de_concini_to_kn,
    dumps,
    infinity,
    kn_to_de_concini,
    latex,
    loads,
    santos_key,
    set_random_seed,
    sheats_bijection,
    sheats_inverse,
)

FAMILIES = {
    "C": [KingTableaux, ReverseKingTableaux, DeConciniTableaux],
    "B": [SundaramTableaux, ReverseSundaramTableaux],
}
LETTERED = [(letter, family) for letter, families in FAMILIES.items() for family in families]


def letter_weight(T, n):
    letters = [x for row in T for x in row]
    return tuple(letters.count(i) - letters.count(-i) for i in range(1, n + 1))


@pytest.mark.parametrize(("letter", "family"), LETTERED)
@pytest.mark.parametrize(("n", "shape"), [(1, [3]), (2, []), (2, [2, 2]), (2, [3, 1]), (3, [1, 1, 1]), (3, [2, 1, 1])])
def test_generated_tableaux_are_exactly_the_valid_fillings(letter, family, n, shape):
    F, alphabet = family(n, shape), [*range(1, n + 1), *range(-n, 0), infinity]
    fillings = product(*(product(alphabet, repeat=length) for length in shape))
    typed = {F(rows) for rows in fillings if rows in F}
    assert typed == set(F) and len(typed) == F.cardinality()
    assert all(
        isinstance(T, Tableau) and T.shape() == shape and tuple(T.weight().to_vector()) == letter_weight(T, n)
        for T in F
    )
    character = sage_demazure(f"{letter}{n}", shape, group(f"{letter}{n}").long_element().reduced_word())
    assert polynomial([T.weight() for T in F], n) == character


@pytest.mark.parametrize(("letter", "family"), LETTERED)
def test_sage_test_suite_and_weights(letter, family):
    F = family(2, [2, 1])
    TestSuite(F).run(raise_on_failure=True)
    for weight in product(range(-3, 4), repeat=2):
        assert set(F.elements_of_weight(weight)) == {T for T in F if letter_weight(T, 2) == weight}


@given(typed_shapes(8, 6, spin=False), st.integers(0, 2**30))
def test_round_trips_up_to_rank_eight(case, seed):
    set_random_seed(seed)
    (cartan_type, shape), n = case, rank_of(case[0])
    P = ProctorPatterns(*case).random_element()
    parents = [family(n, shape) for family in FAMILIES[cartan_type[0]]] + [UncoloredUTurnModel(*case, marked=True)]
    for first, second in product(parents, repeat=2):
        x = second(first(P))
        x.check()
        assert x.to_pattern() == P and loads(dumps(x)) == x
    if cartan_type[0] == "C":
        D = P.to_de_concini_tableau()
        assert sheats_bijection(sheats_inverse(D, n), n) == D
        kn = de_concini_to_kn(D, n)
        assert kn_to_de_concini(kn, n) == D and kn == P.to_kn_tableau()
        assert santos_key(kn, n).weight() == P.right_key_weight()


@pytest.mark.parametrize(
    "case", [("C2", [2, 1]), ("B2", [2, 0]), ("B2", [3 * HALF, HALF]), ("C3", [1, 1, 1]), ("B3", [1, 1])]
)
def test_random_patterns_are_uniform(case):
    B = ProctorPatterns(*case)
    set_random_seed(3)
    size = int(B.cardinality())
    counts = Counter(B.random_element() for _ in range(100 * size))
    assert set(counts) == set(B)
    # Chi-squared lies this far above its mean with a probability below 1/1000.
    assert sum((count - 100) ** 2 for count in counts.values()) < 100 * (2 * size + 12)


def test_reverse_sundaram_tableaux_are_not_sundarams_reversed():
    B = ReverseSundaramTableaux(2, [1, 1])
    assert B([[infinity], [1]]).to_sundaram_form().to_list() == [[1], [infinity]]
    assert B([[2], [infinity]]).to_sundaram_form().to_list() == [[2], [infinity]]
    assert latex(B([[infinity], [-1]])).count(r"\infty") == latex(B([[infinity], [-1]])).count(r"\overline{1}") == 1


@pytest.mark.parametrize("name", ["right_key_tableau", "left_key_tableau"])
@pytest.mark.parametrize(("letter", "family"), LETTERED)
def test_key_tableaux_are_extremal(letter, family, name):
    for T in family(2, [2, 1]):
        key = getattr(T, name)()
        assert key.parent() is T.parent()
        assert key.left_key() == key.right_key() == getattr(T, name[:-8])()


@pytest.mark.parametrize(
    "name",
    [
        "conjugate",
        "evacuation",
        "bender_knuth_involution",
        "is_key_tableau",
        "charge",
        "bump",
        "standardization",
        "is_semistandard",
    ],
)
def test_type_a_methods_refuse(name):
    with pytest.raises(NotImplementedError, match="type A"):
        getattr(KingTableaux(2, [2, 1])[0], name)()


@pytest.mark.parametrize(
    ("parent", "rows", "message"),
    [
        (KingTableaux(2, [2, 1]), [[2, 1], [-2]], "row 1, column 2 holds 1 after 2, but rows must weakly increase"),
        (KingTableaux(2, [2, 1]), [[2, 2], [2]], "row 2, column 1 holds 2 below 2, but columns must strictly"),
        (KingTableaux(2, [2, 1]), [[1, 3], [2]], "row 1, column 2 holds 3"),
        (KingTableaux(2, [2, 1]), [[1, 0], [2]], "row 1, column 2 holds 0"),
        (KingTableaux(2, [2, 1]), [[1, infinity], [2]], "row 1, column 2"),
        (KingTableaux(2, [2, 1]), [[1, 1]], "has shape"),
        (SundaramTableaux(2, [2]), [[infinity, infinity]], "at most once"),
        (ReverseSundaramTableaux(2, [2]), [[2, infinity]], "only begin a row"),
        (ReverseKingTableaux(2, [1, 1]), [[-2], [2]], "at most 1"),
        (ProctorPatterns("C1", [1]), [[1], [HALF]], r"part 1 of row 2 \(b_1\) is 1/2, but it must be an integer"),
        (ProctorPatterns("B2", [2, 1]), [[2, 1], [3 * HALF, 0], [1], [0]], "must be an integer"),
        (ProctorPatterns("C1", [1]), [[1], [2]], "interlacing"),
        (ProctorPatterns("C1", [1]), [[2], [0]], "must be the shape"),
        (ProctorPatterns("C1", [1]), [[1]], "2 rows"),
        (KingTableaux(2, [1]), ProctorPatterns("B2", [1])[0], "type B2"),
    ],
)
def test_errors_name_the_cell_and_the_rule(parent, rows, message):
    assert rows not in parent
    with pytest.raises(ValueError, match=message):
        parent(rows)


def test_rows_may_be_given_as_to_sages_crystals():
    for B in (ReverseKingTableaux(2, [2, 1]), ProctorPatterns("C2", [2, 1])):
        assert B(rows=B[3].to_list()) == B[3]
        with pytest.raises(TypeError, match="one list of all the rows"):
            B(*B[3].to_list())


@pytest.mark.parametrize("shape", [[], [3], [1, 1, 1], [2, 2, 1], [3, 1]], ids=str)
@pytest.mark.parametrize(
    "family", [KingTableaux, ReverseKingTableaux, DeConciniTableaux, SundaramTableaux, ReverseSundaramTableaux]
)
def test_listing_and_all_keys_agree_with_one_element_at_a_time(family, shape):
    S = family(3, shape)
    one_by_one = [S.unrank(k) for k in range(S.cardinality())]
    assert S.list() == one_by_one == [S(list(map(list, T))) for T in S]
    assert S.right_keys() == {T: T.right_key() for T in one_by_one}


@pytest.mark.parametrize(("cartan_type", "shape"), [("B2", [3 * HALF, HALF]), ("D3", [2, 1, -1])], ids=str)
def test_all_keys_of_patterns(cartan_type, shape):
    P = ProctorPatterns(cartan_type, shape)
    assert P.right_keys() == {x: x.right_key() for x in P}
