"""A user's program, written against release 0.3.0. It is never edited: every later release must run it."""

from sage_uturn import (
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    RMatrix,
    Row,
    RowOperator,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    check_equation,
    check_yang_baxter,
    find_relations,
    lattice_models,
    limits,
    periodic_operator,
    prove_identity,
    prove_theorem,
    row_operators,
    solve_r_matrix,
)
from sage_uturn.all import AA, QQ, ZZ, dumps, latex, loads, matrix, set_random_seed

L = LMatrix({"0000": 1, "1111": "z", "0101": "t", "1010": "z", "0110": 1, "1001": "(1 + t)*z"}, "t")

# Diagrams
corner = KMatrix({"0 0": "z*t", "0 1": 1, "1 0": 1, "1 1": "z"}, "t")
D = VertexDiagram([Node(corner, "a p", z="u"), Node(L, "p b q r", at=(2, -1), z="u*v"), Node(corner, "r s", z="v")])
assert (D.top, D.right) == (["a", "b"], ["q", "s"]) and D.matrix(D.top, D.right).dimensions() == (4, 4)
M = DiagramModel(D, top=[1, 1], right=[None, {0: 1, 1: "w"}])
assert M.partition_function() == sum(state.boltzmann_weight() for state in M) and M(M[0].spins()) == M[0]
assert M.polynomial_ring().variable_names() == ("t", "u", "v", "w") and loads(dumps(M[1])) == M[1]
assert DiagramModel(VertexDiagram.triangle(L, corner, 3), top="111", right="111").cardinality() == 5
R = solve_r_matrix(L, L, colors=1)
G, H = (VertexDiagram.grid([Row(L, z=x), Row(L, z=y)], 2) for x, y in ("xy", "yx"))
assert check_equation(G.attach(R, G.left, z_i="x", z_j="y"), H.attach(R, H.right, z_i="x", z_j="y"))

# Row operators and proofs
(A1, B1, _, _), (A2, B2, _, _) = (row_operators(Row(L, z=z)) for z in ("z1", "z2"))
assert RowOperator(Row(L, z="z1"), 0, 1) == B1 and A1 * A2 == A2 * A1 and B1.matrix(2).nrows() == 4
assert periodic_operator(Row(L, z="x"), twist="k").matrix(1).nrows() == 2 and str(B1.element([1], [0])) == "1"
proof = prove_identity("z2 + t*z1" * B1 * B2, "z1 + t*z2" * B2 * B1)
assert proof.status == "proved" and loads(dumps(proof)).verify() and len(find_relations([B1 * B2, B2 * B1])) == 1
assert prove_identity(B1 * B2, B2 * B1).counterexample().top == (1, 1)
assert check_yang_baxter(RMatrix.gamma_gamma(), LMatrix.gamma(), LMatrix.gamma(), colors="all").status == "proved"
assert prove_theorem(UTurnModel("C1", [1], []), rank=1)

# Samplers and heights
wall = lattice_models.DomainWall(7)
set_random_seed(5)
assert wall.rank(wall.random_element()) == 3554 and wall.random_element("cftp", progress=False) in wall
states = wall.random_elements(3, algorithm="cftp")
assert wall.mean_height_function(states).base_ring() is QQ and states[0].height_function().base_ring() is ZZ
assert lattice_models.DomainWall(1)[0].height_function(colors=1, count=True) == matrix([[0, 1], [0, 0]])
S = LMatrix({"0000": 1, "1111": 1, "1010": "u", "1001": "1 - u", "0101": "v", "0110": "1 - v"}, "u, v")
quadrant = VertexModel([S] * 60, [0] * 60, [None] * 60, [1] * 60, [None] * 60)
(state,) = quadrant.weighted_random_elements(1, algorithm="sequential", u=0.6, v=AA(2).sqrt() / 4)
assert loads(dumps(state)) == state and state.height_function(count=True)[60, 0] == -60
with limits(pictures=500, seconds=10):
    assert "tikzpicture" in latex(state.height_picture(levels=5)) and state.vertex_picture().plot()
