"""A user's program, written against release 0.1.0. It is never edited: every later release must run it."""

from concurrent.futures import ThreadPoolExecutor

from sage_uturn.all import QQ, ZZ, LaurentPolynomialRing, WeylGroup, crystals, dumps, infinity, latex, loads
from sage_uturn.drawing.picture import Drawable, Picture
from sage_uturn.lattice.arguments import fish_argument, train_argument
from sage_uturn.lattice.colored import UTurnModel, partition_functions
from sage_uturn.lattice.functional import check_functional_equation
from sage_uturn.lattice.model import LatticeModel
from sage_uturn.lattice.state import StateSpins, UTurnState
from sage_uturn.lattice.sums import StateSums
from sage_uturn.lattice.uncolored import UncoloredUTurnModel
from sage_uturn.roots.demazure import (
    atom_expansion,
    atom_operator,
    character_expansion,
    demazure_atom,
    demazure_character,
    demazure_operator,
)
from sage_uturn.roots.limits import SizeLimitError, limits
from sage_uturn.roots.weyl import weyl_element
from sage_uturn.tableaux import keys, sheats
from sage_uturn.tableaux.crystal import CrystalElement, PatternCrystal
from sage_uturn.tableaux.element import PatternElement
from sage_uturn.tableaux.family import PatternFamily, ShapeParent
from sage_uturn.tableaux.king import KingTableaux, SundaramTableaux
from sage_uturn.tableaux.morphisms import CanonicalMorphism
from sage_uturn.tableaux.patterns import ProctorPatterns
from sage_uturn.tableaux.reverse import ReverseKingTableaux, ReverseSundaramTableaux
from sage_uturn.verify.conjecture import verify_conjecture
from sage_uturn.verify.sweeps import sweep
from sage_uturn.verify.theorems import verify_theorems
from sage_uturn.vertex import equations, quantum
from sage_uturn.vertex.k_matrix import KMatrix
from sage_uturn.vertex.l_matrix import LMatrix
from sage_uturn.vertex.r_matrix import RMatrix
from sage_uturn.vertex.solver import solve_r_matrix, yang_baxter_kernel
from sage_uturn.vertex.table import WeightTable

half = QQ(1) / 2
ring = LaurentPolynomialRing(ZZ, 2, "z1, z2")
z1, z2 = ring.gens()
s = WeylGroup(["C", 2], prefix="s").simple_reflections()

# Demazure operators
atom = demazure_atom(cartan_type="C2", shape=[2, 1], w=[1, 2], progress=False)
assert atom == z1 + z2 + z2**2 * z1**-1 and atom.parent() is ring
assert atom_operator(cartan_type="C2", f=z1**2 * z2, w="s1*s2", spin=False) == atom
assert demazure_operator("C2", z1**2 * z2, [1, 2]) == demazure_character("C2", weight=[-1, 2])
assert atom_expansion("C2", atom) == {(-1, 2): 1} and len(character_expansion("C2", f=atom)) == 4
assert demazure_character("B2", [half, half], "w0").parent() is LaurentPolynomialRing(ZZ, 2, "x1, x2")
assert weyl_element("C2", one_line=[2, -1]) == weyl_element("C2", word=[1, 2]) == s[1] * s[2]
with limits(terms=3, transitions=10**6, unknowns=infinity, pictures=5):
    try:
        demazure_character("C2", [2, 1], "w0")
    except SizeLimitError:
        pass
    else:
        raise AssertionError("the limit was ignored")

# Models and states
M = UTurnModel(cartan_type="C2", shape=[2, 1], w=s[1] * s[2], kind="atom", marked=False)
assert M is UTurnModel(["C", 2], weight=[-1, 2]) and (M.w(), M.kind(), M.shape()) == (s[1] * s[2], "atom", [2, 1])
assert all(isinstance(M, cls) for cls in (LatticeModel, StateSums, ShapeParent, Drawable))
Z = M.partition_function(algorithm="states", progress=False)
assert z1 * atom == Z and Z.parent() is M.polynomial_ring() is ring
assert partition_functions("C2", [2, 1], kind="atom")[M.w()] == Z
assert (M.coefficient(monomial=z1 * z2), M.partition_function_at(values=[2, 3])) == (1, 19)
assert M.partition_function_at([2, 3]).parent() is QQ and M.cardinality(progress=False).parent() is ZZ
assert M.boundary_conditions() == {"top": [1, 0, 2, 0], "left": [0, 2, 0, -1], "bottom": [0, 0, 0, 0]}
state = M.unrank(rank=1)
assert isinstance(state, UTurnState) and isinstance(state, PatternElement) and M.rank(state=state) == 1
assert M(StateSpins(*state.spins())) == state and state.boltzmann_weight() == z1 * z2
assert (state.number_of_crossings(), state.u_turns(), state.marks()) == (2, ["k1", "k2"], [])
assert state.to_character_state(w="w0").to_atom_state() == state
assert isinstance(state.picture(rows=False, columns=False, spins=True, parameters=True), Picture)
assert "tikzpicture" in latex(M.picture(per_row=2, weights=False))
U = UncoloredUTurnModel("B2", [1], marked=True)
assert isinstance(U, UncoloredUTurnModel) and isinstance(U, PatternCrystal) and isinstance(U[0], CrystalElement)
assert U.highest_weight_vector().f(1).to_tableau() == [[2]] and U.atom([2, 1]).cardinality() == 2
assert [len(x.markings()) for x in UncoloredUTurnModel("B1", [1])] == [1, 2]

# Tableaux, crystals and keys
B = ReverseKingTableaux(n=2, shape=[2, 1])
T = B(rows=[[2, 1], [-1]])
assert isinstance(B, PatternFamily) and isinstance(B, PatternCrystal) and T.to_state() == state
assert T.right_key() == B.key_map()(T) == s[1] * s[2] and T.left_key() == s[2]
assert (T.e(1), T.f(2), T.epsilon(1), T.phi(2)) == ([[-1, 1], [1]], [[-2, 1], [-1]], 2, 1)
assert set(B.atom(w=[1, 2])) == {x for x in B if x.right_key() == s[1] * s[2]}
assert B.atom([1])[0] == B([[2, 2], [1]]) == B.atom([1])[0].value and B.atom([1, 2])(T).f(2) is None
assert B.demazure_crystal(weight=[-1, 2]).character() == demazure_character("C2", [2, 1], [1, 2])
assert T.to_king_tableau() in KingTableaux(2, [2, 1]) and len(B.elements_of_weight(weight=[1, 0])) == 2
assert ProctorPatterns("C2", [2, 1])(T).to_list() == [[2, 1], [1, 1], [1], [0]]
assert ReverseSundaramTableaux(2, [1, 1])([[infinity], [1]]).to_sundaram_tableau() in SundaramTableaux(2, [1, 1])
kn = crystals.Tableaux(["C", 2], shape=[2, 1])
b = CanonicalMorphism(domain=B, codomain=kn)(T)
assert b == B.kn_morphism()(T) == kn(rows=[[2, 2], [-2]]) and (~B.key_morphism())(B.key_morphism()(T)) == T
assert (keys.right_key(b=b), keys.left_key(b)) == (s[1] * s[2], s[2])
assert keys.right_key_tableau(b) == sheats.santos_key(tableau=b, n=2) != keys.left_key_tableau(b)
king = sheats.relabel_tableau(sheats.switch_tableau(T, 2), 2, keep_sign=False)
assert sheats.de_concini_to_kn(sheats.sheats_bijection(king, 2), 2) == b
assert sheats.sheats_inverse(sheats.kn_to_de_concini(b, 2), 2) == king
assert KingTableaux(2, [2])([[1, -1]]).lee_e(j=0) == [[1, 1]]

# Weights and equations
G, D = LMatrix.gamma(kind="atom"), LMatrix.delta()
assert isinstance(G, WeightTable) and str(G.base_ring().gens()) == "(z,)"
R = solve_r_matrix(first=G, second=G, colors=2, algorithm="dense", progress=False)
assert RMatrix.gamma_gamma().restrict(colors=2) == R and R.base_ring() is QQ["z_i, z_j"].fraction_field()
z_i, z_j = R.base_ring().gens()
assert len(yang_baxter_kernel(G, D, colors=3)) == 9 and G.matrix(colors=1).nrows() == 4
assert equations.check_yang_baxter(R=R, first=G, second=G, colors=2)
assert equations.check_yang_baxter_rrr(R, R_ik=R, R_jk=R)
assert equations.check_unitarity(R, second=R).factor == z_i * z_j
assert equations.check_weak_unitarity(gamma_delta=RMatrix.gamma_delta(), delta_gamma=RMatrix.delta_gamma())
K = KMatrix.u_turn(cartan_type="C", kind="atom", spin=False).replace(changes={"0 0": "z^-2 + t/z"}, parameters="t")
assert equations.check_reflection(K=K, kind="atom", rank=2, colored=True, gamma_gamma=RMatrix.gamma_gamma())
assert equations.check_fish_relation(K, gamma_gamma=R) and equations.check_fish_relation("z^-2")
assert (0, 1, 0, -1) in equations.check_reflection(KMatrix.flipped()).failures
assert quantum.quantum_steps(rank=None, dual=True).limit == RMatrix.delta_delta()
assert UTurnModel("C2", [2, 1], [2], u_turn=K).partition_function().base_ring() is ZZ["t"]
function = LMatrix(lambda left, top, right, bottom, z, t: t * G(left, top, right, bottom, z), parameters="t")
assert loads(dumps(function)) == function and str(function[2, 0, 2, 0]) == "z*t"
assert function.replace({"0220": 5})[0, 2, 2, 0] == 5

# Proofs and sweeps
ground = UTurnModel("C2", [2, 1], [])
assert check_functional_equation(model=ground, i=2, equation="atom")
train, fish = train_argument(model=ground, i=1, gamma_gamma=RMatrix.gamma_gamma()), fish_argument(model=ground)
assert train and train.factors == [1, z1**-2, z1 * z2, 1, z1**2] and train.partition_functions[-1].parent() is ring
assert fish and fish.factors == [1, z2, 1] and sum(f.contribution for f in fish.fish) == fish.partition_functions[-1]
assert verify_theorems("C2", [1], atom={"u_turn": KMatrix.u_turn("C")}, character=None, progress=False)
assert [bool(claim) for claim in verify_conjecture("C2", [1], switching=False).claims] == [True, False, False]
with ThreadPoolExecutor(1) as pool:
    result = sweep(cartan_type="B2", size=1, check="theorems", spin=True, executor=pool, results=None, progress=False)
assert result and len(result) == 4 and result.failures() == [] and result[1].shape == [half, half]
