"""However a table is written, changed or saved, it stays the model that the user meant."""

import warnings
from importlib.util import find_spec

import pytest

from sage_uturn.all import (
    QQ,
    KMatrix,
    LMatrix,
    RMatrix,
    SizeLimitError,
    UncoloredUTurnModel,
    UTurnModel,
    copy,
    dumps,
    limits,
    loads,
)

G = LMatrix.gamma()
needs_symbolics = pytest.mark.skipif(not find_spec("sage.all_cmdline"), reason="this Sage has no symbolic ring")


def gamma(left, top, right, bottom, z):
    if sorted([left, top]) != sorted([right, bottom]) or (top and right < bottom):
        return 0
    return z if left else 1


@pytest.mark.parametrize("changes", [{"0110": "t"}, {"0 d d 0": "t"}, {(1, 2, 2, 1): "t", "0101": 1}, {"dddd": 0}])
def test_replace_means_the_same_on_a_function_and_on_its_dictionary(changes):
    assert LMatrix(gamma).replace(changes, "t").entries(4) == G.replace(changes, "t").entries(4) != G.entries(4)


def test_a_single_entry_of_a_function_can_be_replaced():
    L = LMatrix(gamma).replace({"0220": 5})
    assert [L[0, c, c, 0] for c in (1, 2, 3)] == [1, 5, 1]


def test_a_function_serves_any_number_of_colors():
    M = UTurnModel("C7", [1], range(7, 0, -1), gamma=LMatrix(gamma))
    assert M is UTurnModel("C7", [1], range(7, 0, -1))

    def other(left, top, right, bottom, z):
        return gamma(left, top, right, bottom, z) * (2 if left == 13 else 1)

    assert LMatrix(other) != LMatrix(gamma) == LMatrix(gamma) == copy(LMatrix(gamma))
    assert LMatrix(other)[13, 0, 13, 0] == 2 * G[13, 0, 13, 0]
    assert LMatrix(gamma).replace({"0110": 2}) != LMatrix(gamma)


def test_a_saved_function_says_where_it_ends():
    K = KMatrix(lambda top, bottom, z: z**top if top == -bottom else 0)
    with pytest.warns(UserWarning, match="entries on 12 colours"):
        saved = loads(dumps(K))
    assert saved == K and saved[12, -12] == K[12, -12]
    with pytest.raises(ValueError, match="13 are needed"):
        saved[13, -13]
    K.entries(20)
    with pytest.warns(UserWarning, match="entries on 20 colours"):
        assert loads(dumps(K))[20, -20] == K[20, -20]


def test_a_function_can_compare_its_variables():
    def weights(left, top, right, bottom, z, t):
        facts = [z - z == 0, z / z == 1, z != t, z * t == t * z, not z - z, bool(z), len({z + t, t + z, z}) == 2]
        return int(all(facts))

    assert LMatrix(weights, "t")[0, 0, 0, 0] == 1


def test_a_function_gets_its_parameters_by_name():
    assert str(LMatrix(lambda a, b, c, d, z, t, q: z * q, "q, t")[0, 0, 0, 0]) == "z*q"


@pytest.mark.parametrize("name", ["lambda", "λ", "if", "e", "I"])
def test_any_declared_name_is_saved(name):
    L = LMatrix({"0000": f"z + {name}"}, name)
    assert loads(dumps(L)) == L and name in L.base_ring().variable_names()


def test_a_long_weight_is_saved():
    q, t = QQ["q, t"].gens()
    weight = loads(dumps(LMatrix({"0000": "(1+q+t)^45"}, "q, t")))[0, 0, 0, 0]
    assert weight(0, q, t) == (1 + q + t) ** 45


def test_a_stray_variable_in_place_of_z_is_pointed_out():
    x = QQ["x"].gen()
    with pytest.warns(UserWarning, match="depend on x but not on z") as caught:
        LMatrix({"0000": 1, "1010": x})
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="not on z_i or z_j"):
        RMatrix(lambda *spins: x)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert LMatrix({"1010": x}, "x") != LMatrix({"1010": x, "0000": "z"})


@pytest.mark.parametrize("name", ["golden_ratio", "NaN", "pi", "I", "e", "oo"])
def test_a_constant_in_a_string_is_no_variable(name):
    with pytest.raises(ValueError, match=f"the constant {name}"):
        LMatrix({"0000": f"z*{name}"})


@needs_symbolics
def test_a_symbolic_constant_is_no_variable():
    from sage.all import SR, I, NaN, catalan, e, golden_ratio, log2, pi, sqrt

    z = SR.var("z")
    for constant in (golden_ratio, NaN, catalan, pi, e, log2, sqrt(2), SR(0.5)):
        for weight in (constant, z + constant):
            with pytest.raises((TypeError, ValueError), match="rational"):
                LMatrix({"0000": weight})
    assert LMatrix({"0000": z + I})(0, 0, 0, 0, 0) ** 2 == -1  # I lies in a number field.
    assert LMatrix({"0000": (z + SR.var("e")) / (2 * z**3)}) == LMatrix({"0000": "(z + e)/(2*z^3)"}, "e")


def test_replacing_one_entry_keeps_the_marks_of_the_others():
    K = KMatrix.u_turn("B", spin=True)
    assert K.replace({"u -u": 2}).marked_part() == K.replace({"0 0": K[0, 0]}).marked_part() == K.marked_part()
    assert set(K.replace({"0 0": 0}).marked_part().entries(1)) == {(1, 1), (-1, -1)}
    changed = KMatrix.uncolored("B").replace({"u u": 2})
    assert UncoloredUTurnModel("B2", [2, 1], True, u_turn=changed).cardinality() == 35


def test_marks_that_are_lost_are_never_ignored():
    lost = KMatrix.uncolored("B").replace({"0 0": "z^-2 + 3/z"})
    for K in (lost, loads(dumps(lost)), lost.restrict(1), lost.replace({"u u": 2})):
        with pytest.raises(ValueError, match="marked part of the U-turn"):
            UncoloredUTurnModel("B2", [2, 1], True, u_turn=K)
    with pytest.raises(ValueError, match="marked part of the U-turn"):
        UncoloredUTurnModel("B2", [2, 1], u_turn=lost)[0].markings()
    with pytest.warns(UserWarning, match="marked part of the U-turn"):
        lost.marked_part()
    with pytest.warns(UserWarning, match="marked=True changes nothing"):
        UncoloredUTurnModel("B2", [2, 1], True, u_turn=KMatrix({"0 0": "z^-2 + 3/z", "u u": 1}))
    split = lost.replace({}, marked={"0 0": "3/z"})
    assert UncoloredUTurnModel("B2", [2, 1], True, u_turn=split).cardinality() == 35


@pytest.mark.parametrize(
    "weight",
    [
        "(1+z)^100000000",
        "(1+z)^-100000000",
        "3^1000000000",
        "(1+z+t)^100000",
        "(1+z)^3000*(1+t)^3000",
        "(1+z)^3000 + 1/(1+t)^3000",
        "(1+z)^-3000 + (1+t)^-3000",
        lambda z, t: (1 + z) ** 10**8,
    ],
)
def test_a_huge_weight_is_refused(weight):
    with pytest.raises(SizeLimitError, match="raise sage_uturn.limits.terms"):
        LMatrix({"0000": weight}, "t")


def test_the_limit_on_a_weight_can_be_raised():
    with limits(terms=100), pytest.raises(SizeLimitError):
        LMatrix({"0000": "(1+z)^100"})
    with limits(terms=1000):
        assert LMatrix({"0000": "(1+z)^100"})(0, 0, 0, 0, 1) == 2**100


@pytest.mark.parametrize("weight", ["z^(2^32 + 1)", "z^(2^29)*z^(2^29)", "(z^65536)^65536"])
def test_an_exponent_never_wraps_round(weight):
    with pytest.raises(ValueError, match="too large"):
        LMatrix({"0000": weight})
