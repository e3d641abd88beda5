"""A user's program, written against release 0.2.0. It is never edited: every later release must run it."""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sage_uturn.all import GF, QQ, ZZ, CyclotomicField, LaurentPolynomialRing, WeylGroup, dumps, latex, loads, matrix
from sage_uturn.catalog import lattice_models
from sage_uturn.catalog.domain_wall import DomainWall
from sage_uturn.catalog.symplectic_ice import SymplecticIce
from sage_uturn.lattice.abc_family import abc_model
from sage_uturn.lattice.arguments import train_argument
from sage_uturn.lattice.colored import UTurnModel, partition_functions
from sage_uturn.lattice.deformed import HallLittlewoodModel, WhittakerModel
from sage_uturn.lattice.deformed_model import DeformedModel
from sage_uturn.lattice.named import NamedModel
from sage_uturn.lattice.parts import Column, Row, UTurn
from sage_uturn.lattice.states import StateSet
from sage_uturn.lattice.uncolored import UncoloredUTurnModel
from sage_uturn.lattice.vertex_model import VertexModel
from sage_uturn.lattice.vertex_state import VertexState
from sage_uturn.roots.demazure import demazure_atom
from sage_uturn.roots.ring import DemazureRing
from sage_uturn.support.arrays import TermArrays
from sage_uturn.support.limits import SizeLimitError, limits
from sage_uturn.tableaux.king import KingTableaux
from sage_uturn.tableaux.patterns import ProctorPatterns
from sage_uturn.verify.sweeps import sweep
from sage_uturn.verify.theorems import verify_theorems
from sage_uturn.vertex import equations
from sage_uturn.vertex.corner import CornerMatrix
from sage_uturn.vertex.corner_equation import check_corner_reflection
from sage_uturn.vertex.k_matrix import KMatrix
from sage_uturn.vertex.k_solver import solve_k_matrix
from sage_uturn.vertex.l_matrix import LMatrix
from sage_uturn.vertex.r_matrix import RMatrix
from sage_uturn.vertex.solver import solve_r_matrix
from sage_uturn.vertex.spins import ColorSets, Occupations, OrderedSpins

half = QQ(1) / 2
ring = LaurentPolynomialRing(ZZ, 4, "z1, z2, z3, t")
z1, z2, z3, t = ring.gens()

# A model from nothing
L = LMatrix({"++++": 1, "----": "z", "+-+-": "t", "-+-+": "z", "+--+": 1, "-++-": "(1 + t)*z"}, parameters="t")
M = VertexModel(rows=[Row(L, z=f"z{i}") for i in (1, 2, 3)], top="-+-+-", right="---")
Z = M.partition_function(algorithm="transfer", progress=False)
assert (z1 + z2) * (z1 + z3) * (z2 + z3) * (z1 + t * z2) * (z1 + t * z3) * (z2 + t * z3) == Z
assert Z.parent() is M.polynomial_ring() is ring and M.variables() == ("z1", "z2", "z3", "t")
assert isinstance(M, StateSet) and isinstance(M[12], VertexState) and M.dimensions() == (3, 5)
assert (M.cardinality(), M.rank(M[12]), M(M[12].spins())) == (26, 12, M[12]) and loads(dumps(M)) is M
assert M[12].boltzmann_weight() == z1 * z2**2 * z3**3 * t**2 * (1 + t) and "tikzpicture" in latex(M[12])
assert (M.coefficient("z1^2*z2^2*z3^2*t"), M.partition_function_at(z=[2, 3, 5], t=half)) == (4, 24255)
assert M.partition_function_at([2, 3, 5, half]).parent() is QQ and M.weighted_random_element(z=1, t=half) in M
terms = M.partition_function(arrays=True)
assert isinstance(terms, TermArrays) and terms.polynomial() == Z
assert M.subs(t=0).cardinality() == 8 and M.subs({"t": GF(7)(3)}).polynomial_ring().base_ring() is GF(7)
assert M.subs(t=CyclotomicField(3).gen()).polynomial_ring().base_ring() is CyclotomicField(3)
assert M.subs(t="1/(1 - q)").polynomial_ring() is QQ["z1, z2, z3, q"].fraction_field()
assert M.with_boundary(top=[None] * 5).cardinality() == 149 and M.boundary_conditions()["right"] == [1, 1, 1]
F = L.replace({"-+-+": "z + y", "----": "z - t*y"}, "t, y")
columns = [Column(y=f"y{j}") for j in (3, 2, 1)]
assert VertexModel([Row(F, z="z1"), Row([F, F, F], z="z2")], "-+-", None, None, "--", columns).columns() == columns
D = LMatrix({"++++": "z", "----": 1, "+-+-": "t*z", "-+-+": 1, "--++": 1, "++--": "(1 + t)*z"}, "t")
K = KMatrix({"++": "z^-2", "--": 1})
U = VertexModel([Row(L, z="z1"), Row(D, z="1/z1")], top="-+", left="+-", right=[UTurn(K, z="z1")])
assert str(U.partition_function().factor()) == "(z1^-3) * (z1^2 + 1) * (z1^2 + t)"

# Tables on other spins, and from functions and matrices
B = LMatrix({"0 m 0 m": 1, "1 m 1 m": "z", "0 m 1 m-1": "1 - t^m", "1 m 0 m+1": "z"}, "t", vertical=Occupations())
assert equations.check_yang_baxter(solve_r_matrix(B, B), B, B, paths=5) and B.spin_sets()[1] == Occupations()
assert list(OrderedSpins(["+", "-"])) == ["+", "-"] and len(list(ColorSets(3))) == 8
assert LMatrix(L.matrix(1), parameters="t") == L.restrict(1) and matrix(L.restrict(1)).nrows() == 4
u = QQ["u"].gen()
mixed = LMatrix(lambda a, b, c, d, z: (u * z + half) * z ** (a * half) / (1 - z) if (a, b) == (c, d) else 0)
assert mixed.parameters() == ("u",) and mixed(1, 0, 1, 0, 4) == -(8 * u + 1) / 3

# Equations, their conditions, and solvers
R = solve_r_matrix(L, L, colors=1, carried="t")
assert R.parameters() == ("t_i", "t_j") and equations.check_yang_baxter_rrr(R).colors == 1
assert equations.check_yang_baxter_rrr(L, carried="t") and equations.check_reflection(K, gamma=L, delta=D, carried="t")
ideal = equations.check_yang_baxter(R.subs(t_i=1, t_j=1), L, L, colors=1).conditions(nonzero=(), identically=())
assert [str(f) for f in ideal.gens()] == ["t - 1"]
N = VertexModel([Row(L, z=f"z{i}", t=f"t{i}") for i in (1, 2)], top="-+-", right="--")
assert train_argument(N, 1).conclusion.equation == "Functional equation (z1*t2 + z2) Z = (z2*t1 + z1) Z(s1)"
assert train_argument(N, 1, gamma_gamma=R) and not train_argument(N, 1, gamma_gamma=RMatrix.gamma_gamma())
found = solve_k_matrix(entries=["0 0", "u -u", "-u u", "u u", "-u -u"], powers=range(-3, 1))
assert found[0].member(c1=1, c2=1, c3=0, c4=1, c5=0).entries() == KMatrix.u_turn("B").entries()

# Type D and the deformations
even = UTurnModel("D3", [2, 1, -1], [2, 1, 3], signed=False, flat=False)
assert even.cardinality() == sum(demazure_atom("D3", [2, 1, -1], [2, 1, 3]).coefficients())
assert UncoloredUTurnModel("D3", [1, 1, 1]).cardinality() == ProctorPatterns("D3", [1, 1, 1]).cardinality() == 10
corner = KMatrix.u_turn("D", signed=True)
assert isinstance(corner, CornerMatrix) and check_corner_reflection(corner, kind="atom")
assert abc_model(2, [1], [2, 1], "a", "b", 0).variables() == ("z1", "z2", "a", "b")
W = WhittakerModel("C1", [1], "s1", kind="atom", q="q")
assert isinstance(W, DeformedModel) and W.polynomial_ring() is LaurentPolynomialRing(ZZ, 2, "z1, q")
assert HallLittlewoodModel("C2", [1, 1], [2]).variables()[:2] == ("z1", "z2")
assert verify_theorems("C1", [1], family="whittaker") and len(partition_functions("C2", [1, 1])) == 4

# The catalogue, the ring of atoms, and Lee's crystal
ice = SymplecticIce([1, 0])
assert isinstance(ice, NamedModel) and ice.partition_function() == ice.formula()
assert lattice_models.DomainWall is DomainWall and DomainWall(4).cardinality() == 42
A, C = DemazureRing("C2").atoms(), DemazureRing("C2").characters()
assert A(demazure_atom("C2", [2, 1], [1])) + A[2, 1] == A[1, 2] + A[2, 1] == A(C[1, 2])
assert (C[0, 1] * C[-1, 0]).is_atom_positive() and KingTableaux(2, [2, 1]).lee_crystal().cardinality() == 16

# Sweeps and limits
seen = []


def is_small(cartan_type, shape):
    return {"first": shape[0] < 2, "group": WeylGroup(cartan_type).is_finite()}


def is_noted(cartan_type, shape):
    seen.append(shape)
    return True


with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "results.jsonl"
    first, again = (sweep("C2", 2, check=is_small, results=path, redo=False, progress=False) for _ in range(2))
assert first == again and [report.shape for report in first.failures()] == [[2, 0]] and sum(again.reused.values()) == 4
with ThreadPoolExecutor(1) as pool:
    assert sweep("C1", 2, is_noted, executor=pool, progress=False) and seen == [[0], [1], [2]]
    with limits(pictures=1):
        assert isinstance(pool.submit(M.picture).exception(), SizeLimitError)
assert limits.pictures == 200
