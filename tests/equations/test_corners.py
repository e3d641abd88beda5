from itertools import product

import pytest
from oracles import variables

from sage_uturn.all import (
    CornerMatrix,
    KMatrix,
    LMatrix,
    Occupations,
    RMatrix,
    Row,
    UTurn,
    VertexModel,
    check_corner_reflection,
    check_fish_relation,
    check_reflection,
    dumps,
    latex,
    loads,
)

SIGNED = KMatrix.u_turn("D", signed=True)
KINDS = ["atom", "character"]
Z_I, Z_J = variables("z_i z_j")


@pytest.mark.parametrize("kind", KINDS)
def test_the_equation_of_corners_holds_only_with_the_identification(kind):
    result = check_corner_reflection(SIGNED, kind)
    assert result and result.factor == Z_I**-2 and (result.colors, result.kind) == (3, kind)
    assert "reading -u as u" in str(result) and "gamma" in result.defaults
    assert not check_corner_reflection(SIGNED, kind, 2, identify=False)
    assert check_corner_reflection(SIGNED, kind, 2, gamma=LMatrix.gamma(kind), delta=LMatrix.delta(kind)).defaults == ()
    # A solution of the plain equation needs no identification, and the spin weights of type D have one.
    spin = KMatrix.u_turn("D", spin=True, signed=True)
    assert check_reflection(spin, kind) and check_corner_reflection(spin, kind, 2, identify=False)
    assert not any(
        check_reflection(SIGNED.at(E), kind) or check_corner_reflection(SIGNED.at(E), kind, 2) for E in (0, 1)
    )


@pytest.mark.parametrize(("kind", "key"), list(product(KINDS, ["0 0", "u -u", "-u u", "u u", "-u -u"])))
def test_each_wrong_weight_of_a_corner_fails(kind, key):
    result = check_corner_reflection(SIGNED.replace({key: "2 + E"}), kind, 2)
    assert not result and result.left != result.factor * result.right


def test_a_wrong_r_matrix_fails_and_a_failure_is_drawn():
    assert not check_corner_reflection(SIGNED, "atom", 2, gamma_gamma=RMatrix.gamma_gamma().replace({"dddd": "z_j"}))
    result = check_corner_reflection(SIGNED.at(), "atom", 1)
    boundary = next(boundary for boundary in result.failures if boundary[-1])
    assert r"\times [" in latex(result.picture(boundary))
    with pytest.raises(ValueError, match="not a boundary"):
        result.picture((*boundary[:-1], -boundary[-1]))
    assert check_corner_reflection(SIGNED.replace({"u u": "s*E"}, "s"), "atom", 2).conditions().gens()[0].subs(s=1) == 0


def test_a_corner_is_a_table():
    K = CornerMatrix({"0 0": "t*T", "u u": "1 + E/z"}, "t", marked={"u u": "E/z"})
    assert (K.parameters(), K.sees(), K.marked_part().sees()) == (("t",), ("E", "T"), ("E",))
    for copy in (loads(dumps(K)), K.restrict(2), K.replace({"-u -u": "E"}), K.subs(t="2*t").subs(t="t/2")):
        assert isinstance(copy, CornerMatrix) and copy.at(0, 1)[0, 0] == K.at(E=False)[0, 0] != 0
        assert copy.at().marked_part()[1, 1] == copy.at()[1, 1] - 1 and not copy.at(E=0).marked_part().entries()
    assert K.subs(t=0).sees() == ("E",) and type(K.at()) is KMatrix
    function = CornerMatrix(lambda top, bottom, z, t, E, T: t * E if top == bottom else 0, "t")
    assert function.sees() == ("E",) and str(function.at()[2, 2]) == "t" and not function.at(0).entries()
    # In a plain table these are parameters like any other.
    assert KMatrix({"0 0": "E"}, "E").sees() == ()


def test_a_corner_on_any_grid():
    L = LMatrix(dict.fromkeys(["0000", "1111", "0101", "1010", "0110", "1001"], 1))
    rows = [Row(L)] * 4

    def model(K):
        return VertexModel(rows, [1, 0, 1], [None] * 3, right=[UTurn(K)] * 2, left=[None] * 4)

    everything, M = model(KMatrix({"0 1": 1, "1 0": 1})), model(CornerMatrix({"0 1": "E", "1 0": "2 + 3*E"}))
    total = 0
    for state in everything:
        vertical, horizontal = state.spins()[:2]
        first, second = ((2 + 3 * E if horizontal[r][-1] else E) for r in (0, 2) for E in [1 - vertical[r + 2][-1]])
        total += first * second
        assert (state.spins() in M) == bool(first * second)
    assert M.partition_function() == M.partition_function("states") == total > 0
    assert loads(dumps(M)) is M and all(M.rank(M[k]) == k for k in range(0, M.cardinality(), 7))


def test_refusals():
    bosons = LMatrix({"0 m 0 m": 1}, vertical=Occupations())
    for call, message in (
        (lambda: check_reflection(SIGNED), "use check_corner_reflection"),
        (lambda: check_reflection(KMatrix.u_turn("D")), "tightness is not local"),
        (lambda: check_corner_reflection(KMatrix.u_turn("D")), "tightness is not local"),
        (lambda: check_corner_reflection(SIGNED, gamma=bosons, delta=bosons), "not on their own"),
        (lambda: check_fish_relation(SIGNED), "plain K-matrix"),
        (lambda: SIGNED.at(E=2), "E is 0 or 1"),
        (lambda: SIGNED.subs(E=1), "no parameter E"),
        (lambda: KMatrix.abc("a", "b", 0).subs(a="T"), "no parameter can have that name"),
        (lambda: VertexModel([Row(bosons)] * 2, [0], right=[CornerMatrix({"0 0": "E"})]), "finitely many spins"),
    ):
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError, match="need a CornerMatrix"):
        KMatrix({"0 0": 1}, marked=CornerMatrix({"0 0": "E"}))
