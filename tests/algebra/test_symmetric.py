"""Symmetric polynomials as Sage's symmetric functions."""

import pytest
from oracles import tokuyama

from sage_uturn.all import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    Partitions,
    PolynomialRing,
    Row,
    SymmetricFunctions,
    VertexModel,
    demazure_character,
    lattice_models,
    to_symmetric_function,
)

SYM = SymmetricFunctions(QQ["t"].fraction_field())


@pytest.mark.parametrize(
    "basis", [SYM.s(), SYM.m(), SYM.hall_littlewood().P(), SYM.hall_littlewood().Q(), SYM.jack().P()]
)
def test_a_triangular_basis_comes_back(basis):
    for shape in Partitions(5, max_length=3):
        assert to_symmetric_function(basis(shape).expand(3, "z1, z2, z3"), basis) == basis(shape)


@pytest.mark.parametrize("basis", [SYM.e(), SYM.h(), SYM.p(), SYM])
def test_any_basis_expands_to_the_polynomial(basis):
    f = (SYM.p()[3, 1] / (1 - SYM.base_ring().gen()) + 7).expand(2)
    assert to_symmetric_function(f, basis).expand(2) == f


def test_the_parameters_go_to_the_base_ring():
    M = VertexModel([Row(tokuyama(), z=f"z{i}") for i in (1, 2, 3)], "100101", right="111")
    z1, z2, z3, t = M.polynomial_ring().gens()
    f = to_symmetric_function(M.partition_function() / ((z1 + t * z2) * (z1 + t * z3) * (z2 + t * z3)))
    assert str(f) == "s[3, 1]"
    g = lattice_models.SpinHallLittlewood([1, 0], gamma="s", delta="1/u").symmetric_function()
    assert g.base_ring().variable_names() == ("s", "t", "u") and g.base_ring().is_field()
    assert to_symmetric_function("t*(z1 + z2)", SymmetricFunctions(ZZ["q"]["t"]).m()).base_ring() is ZZ["q"]["t"]


def test_variables():
    Z = lattice_models.BumplessPipeDreams([1, 3, 2], beta=0).partition_function()
    assert str(to_symmetric_function(Z, variables="x1, x2")) == "(y1+y2)*s[] + s[1]"
    assert str(to_symmetric_function("a1*a2", variables="a")) == "s[1, 1]"
    assert str(to_symmetric_function(demazure_character("A2", [2, 1], "w0"))) == "s[2, 1]"
    assert to_symmetric_function(PolynomialRing(QQ, "z1, z2").zero()) == 0


@pytest.mark.parametrize("ring", [GF(5), CyclotomicField(3)])
def test_other_coefficients(ring):
    z1, z2 = PolynomialRing(ring, "z1, z2").gens()
    s = SymmetricFunctions(ring).s()
    assert to_symmetric_function(ring.gen() * (z1 + z2) ** 2) == ring.gen() * (s[2] + s[1, 1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("z1^2 + z2",), "not symmetric in z1 and z2"),
        (("z1*z2 + t*z1*z3 + t*z2*z3",), "not symmetric in z2 and z3"),
        ((PolynomialRing(QQ, "z1, z2").gen(),), "not symmetric"),
        (("1/z1 + 1/z2",), "z1, which is in its denominator"),
        (("z1^(1/2) + z2^(1/2)", None, "z1, z2"), "square root"),
        (("z1 + z3",), "only z1 and z3 occur"),
        (("a + b",), "name them with variables="),
        (("a + b", None, "a, c"), "no parameter c"),
        (("a + b", None, "a, a"), "different names"),
        (("q*z1", SYM.s()), "lacks the parameter q"),
        (("z1/t", SymmetricFunctions(QQ["t"]).s()), "coefficient 1/t is not in"),
        (("z1", "schur"), "the basis must be"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        to_symmetric_function(*arguments)
