"""A check says "holds" only for the tables that it was given, and says what it covered."""

import pytest

from sage_uturn.all import (
    QQ,
    KMatrix,
    LMatrix,
    RMatrix,
    check_fish_relation,
    check_reflection,
    check_unitarity,
    check_weak_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
    dumps,
    loads,
)

G, R = LMatrix.gamma(), RMatrix.gamma_gamma()
z = QQ["z"].fraction_field().gen()


@pytest.mark.parametrize("k1", [z**-2, 17 * z**-2, z**-2 + 1 / z, -1 + 0 * z, 17 * z**-2 + 1 / z, z])
@pytest.mark.parametrize("k", [1 + 0 * z, 17 + 0 * z, z, z + 1 / z])
def test_the_fish_relation_is_its_formula_in_the_users_weights(k1, k):
    formula = z**2 * k1 + (z**2 - 1) * k == k1(1 / z) and k == k(1 / z)
    assert bool(check_fish_relation(KMatrix({"0 0": k1, "u u": k}))) == formula


def test_the_fish_relation_sees_every_color_and_entry():
    assert not check_fish_relation(KMatrix({"0 0": "z^-2", "u u": 17}))
    assert not check_fish_relation(KMatrix({"0 0": "z^-2", "1 1": 1, "2 2": 17}, colors=2))
    assert not check_fish_relation(KMatrix.u_turn("C").replace({"-u -u": 2}))
    broken = check_fish_relation(KMatrix({"0 0": "z^-2", "u u": 1, "0 u": 1}))
    assert not broken and not broken.failures and "a path begins or ends" in repr(broken)
    assert "weight 1 of a path through the U-turn" in check_fish_relation("z^-2").defaults
    with pytest.raises(ValueError, match="all-empty entry"):
        check_fish_relation("z^-2", R.replace({"0000": 0}))


def test_the_fish_relation_uses_the_users_r_matrix():
    assert check_fish_relation("z^-2", R).defaults == ("weight 1 of a path through the U-turn",)
    assert not check_fish_relation("z^-2", R.replace({"d0d0": "z_i"}))


def test_the_reflection_equation_sees_every_color():
    K = KMatrix({"0 0": "z^-2", "1 1": 1, "2 2": "z^5"}, colors=2)
    assert not (result := check_reflection(K)) and result.colors == 2
    assert (result := check_reflection(K, rank=1)) and result.colors == 1
    by_function = KMatrix(lambda top, bottom, z: 0 if top != bottom or top < 0 else [z**-2, 1, 1, z**5][top])
    assert not check_reflection(by_function)
    third = KMatrix.u_turn("C").restrict(3).replace({(-3, -3): 2})
    assert [bool(check_reflection(third, rank=rank)) for rank in (2, None)] == [True, False]
    assert not check_reflection(KMatrix.u_turn("C").replace({"u v": 1}))


def test_the_reflection_equation_sees_every_color_of_the_r_matrices():
    wrong = R.restrict(6).replace({(6, 6, 6, 6): "z_j"})
    assert not check_reflection(KMatrix.u_turn("C"), gamma_gamma=wrong)
    wrong = R.restrict(6).replace({(3, 3, 3, 3): "z_j"})
    assert not (result := check_reflection(KMatrix.u_turn("C"), gamma_gamma=wrong)) and result.colors == 3


def test_the_kind_is_never_guessed():
    K = KMatrix({"0 0": "z^-2+z^-3", "u -u": 1, "u u": "1/z", "-u -u": "1+1/z"})
    assert [bool(check_reflection(K, kind)) for kind in ("atom", "character", None)] == [True, False, True]
    assert "for the atom model, but not for the character model" in repr(check_reflection(K))
    assert check_reflection(KMatrix.u_turn("B", "character")).kind == "character"
    assert "and for the character model too" in repr(check_reflection(KMatrix.flipped()))
    assert check_reflection(KMatrix.uncolored("C")).kind is None


ZERO_L, ZERO_R = LMatrix({}), RMatrix({})


@pytest.mark.parametrize(
    "check",
    [
        lambda: check_yang_baxter(ZERO_R, G, G),
        lambda: check_yang_baxter(R, ZERO_L, G),
        lambda: check_yang_baxter(R, ZERO_L, ZERO_L),
        lambda: check_yang_baxter_rrr(ZERO_R),
        lambda: check_unitarity(ZERO_R),
        lambda: check_weak_unitarity(ZERO_R, ZERO_R),
        lambda: check_reflection(KMatrix({})),
        lambda: check_reflection(KMatrix.u_turn("C"), delta_gamma=ZERO_R),
        lambda: check_fish_relation(KMatrix({})),
    ],
)
def test_nothing_holds_on_tables_that_are_zero(check):
    for result in (check(), loads(dumps(check()))):
        assert not result and "holds" not in repr(result)


def test_equations_without_u_turns_use_all_the_colors_of_their_tables():
    wrong = R.restrict(5).replace({(5, 5, 5, 5): "2*z_i"})
    for check in (lambda R: check_yang_baxter(R, G, G), check_yang_baxter_rrr, check_unitarity):
        assert not (result := check(wrong)) and result.colors == 5
        assert (result := check(R)) and "on 3 colours" in repr(result)
    assert check_yang_baxter(R, G, G.restrict(2)).colors == 2
    four = check_yang_baxter(R.replace({"l m n H": 1}), G, G)
    assert not four and four.colors == 4


def test_a_result_names_the_papers_tables_and_keeps_that_when_saved():
    result = check_reflection(KMatrix.u_turn("C"), delta_delta=RMatrix.delta_delta())
    assert result.defaults == ("gamma_gamma", "delta_gamma")
    assert "on 2 colours and their bars, with the paper's gamma_gamma and delta_gamma" in repr(result)
    assert repr(loads(dumps(result))) == repr(result)
    with pytest.raises(TypeError, match="unknown R-matrix 'gama_gamma'"):
        check_reflection(KMatrix.u_turn("C"), gama_gamma=R)


def test_an_equation_without_a_factor_does_not_hold_up_to_one():
    # The one boundary that is not zero has the left side 2 and the right side 1.
    first, second = LMatrix({"0000": 1, "d0d0": 2}), LMatrix({"0000": 1, "d0d0": 1})
    result = check_yang_baxter(RMatrix({"0dd0": 1}), first, second, 1)
    assert not result and (result.left, result.right, result.factor) == (2, 1, 1)


@pytest.mark.parametrize(
    ("K", "options", "covered"),
    [
        (KMatrix.uncolored("C"), {}, "on 1 colour,"),
        (KMatrix.uncolored("C"), {"colored": True}, "on 2 colours and their bars,"),
        (KMatrix.uncolored("C"), {"colored": False, "rank": 3}, "on 1 colour,"),
        (KMatrix.uncolored("C"), {"gamma_gamma": R.restrict(1)}, "on 1 colour,"),
        (KMatrix.uncolored("C").replace({"u v": 1}), {}, "on 4 colours,"),
        (KMatrix.uncolored("C").replace({"u v": 1}), {"gamma_gamma": R.restrict(5)}, "on 5 colours,"),
        (KMatrix.u_turn("C").restrict(1), {"gamma_gamma": R.restrict(6)}, "on 1 colour and its bar,"),
        (KMatrix(lambda top, bottom, z: int(top == bottom >= 0)), {}, "on 1 colour,"),
        (KMatrix(lambda top, bottom, z: int(top == bottom == 2)), {}, "on 3 colours,"),
        (KMatrix(lambda top, bottom, z: int(top == bottom == -4)), {"rank": 4}, "on 4 colours and their bars,"),
    ],
)
def test_the_colors_of_the_reflection_equation(K, options, covered):
    assert covered in repr(check_reflection(K, "atom", **options))


def test_a_result_names_a_kind_only_if_it_depends_on_one():
    own = {name: getattr(RMatrix, name)() for name in ("gamma_gamma", "delta_delta", "delta_gamma")}
    assert check_reflection(KMatrix.u_turn("C"), **own).kind is None
    assert repr(check_fish_relation(KMatrix.uncolored("C"))).endswith("on 1 colour, with the paper's gamma_gamma")
    assert check_fish_relation(KMatrix.u_turn("C"), R.restrict(1)).colors == 2


def test_the_verdict_is_printed_with_its_evidence():
    good, bad = check_unitarity(R), check_unitarity(R.replace({"dddd": 1}))
    assert repr(good).startswith("Unitarity holds") and good.left == good.factor * good.right != 0
    assert repr(bad).startswith(f"Unitarity fails at the boundary {bad.boundary}")
    assert check_yang_baxter_rrr(RMatrix({"dddd": 1})).boundary == (1,) * 6


@pytest.mark.parametrize(
    "check",
    [
        lambda: check_yang_baxter(G, G, G),
        lambda: check_yang_baxter(R, G, R),
        lambda: check_yang_baxter_rrr(G, R, R),
        lambda: check_yang_baxter_rrr(R, R),
        lambda: check_unitarity(R, G),
        lambda: check_weak_unitarity(R, G),
        lambda: check_reflection(G),
        lambda: check_reflection(KMatrix.u_turn("C"), gamma_gamma=G),
    ],
)
def test_a_table_of_the_wrong_class_is_refused(check):
    with pytest.raises(TypeError, match="expected [LKR]Matrix|one R-matrix or three"):
        check()


SIX_VERTEX = {
    "++++": "q*z_i - z_j/q",
    "----": "q*z_i - z_j/q",
    "+-+-": "z_i - z_j",
    "-+-+": "z_i - z_j",
    "+--+": "(q - 1/q)*z_i",
    "-++-": "(q - 1/q)*z_j",
}


def test_uncolored_tables_are_checked_on_one_color():
    R = RMatrix(SIX_VERTEX, "q")
    L = LMatrix({key: text.replace("z_i", "z").replace("z_j", "1") for key, text in SIX_VERTEX.items()}, "q")
    as_function = RMatrix(lambda a, b, c, d, z_i, z_j: R(a, b, c, d, z_i, z_j), colors=3)
    for result in (*map(check_yang_baxter_rrr, (R, as_function)), check_unitarity(R), check_yang_baxter(R, L, L)):
        assert result and result.colors == 1
    assert not check_yang_baxter_rrr(R, colors=2)


def test_one_table_that_tells_colors_apart_keeps_them_all():
    R = RMatrix(SIX_VERTEX, "q")
    assert check_yang_baxter(R, LMatrix.gamma(), LMatrix.gamma()).colors == 3
    assert check_yang_baxter_rrr(R.replace({"lHlH": 1})).colors == 3
    assert check_yang_baxter_rrr(R.restrict(2).replace({"2222": 5})).colors == 2
