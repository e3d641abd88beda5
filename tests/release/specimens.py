"""
One of every kind of object that a user can save, and what can be observed of it.

Names that release 0.1.0 lacks are used only for ``LATER``, so that ``record.py`` can run this file on that release.
"""

import json
import re

import sage_uturn as su
from sage_uturn.all import GF, QQ, CyclotomicField, infinity

HALF = QQ(1) / 2


def _king():
    return su.ReverseKingTableaux(2, [2, 1])


def _own_u_turn():
    return su.KMatrix.u_turn("C").replace({"0 0": "z^-2 + t/z"}, "t")


def _wrong_r_matrix():
    return su.RMatrix.gamma_gamma().replace({"dddd": "z_j"})


def _no_r_matrix():
    try:
        su.solve_r_matrix(su.LMatrix.gamma(), su.LMatrix.delta(), 2)
    except su.NoRMatrixError as error:
        return error


SPECIMENS = {
    "atom model": lambda: su.UTurnModel("C2", [2, 1], [1, 2]),
    "marked character model": lambda: su.UTurnModel("B2", [2, 1], [2, 1], "character", True),
    "spin model": lambda: su.UTurnModel("B2", [3 * HALF, HALF], [1, 2]),
    "model with own weights": lambda: su.UTurnModel("C2", [2, 1], [1, 2], u_turn=_own_u_turn()),
    "uncoloured model": lambda: su.UncoloredUTurnModel("C2", [1, 1]),
    "uncoloured model that is no crystal": lambda: su.UncoloredUTurnModel("B2", [1]),
    "uncoloured model with own marks": lambda: su.UncoloredUTurnModel(
        "C1", [2], True, u_turn=su.KMatrix({"0 0": "z^-2 + 3/z", "u u": 1}, marked={"0 0": "3/z"})
    ),
    "state": lambda: su.UTurnModel("C2", [2, 1], [1, 2])[1],
    "marked state": lambda: su.UTurnModel("B2", [2, 1], [2], marked=True)[1],
    "spin state": lambda: su.UncoloredUTurnModel("B2", [HALF, HALF], True)[2],
    "state with own weights": lambda: su.UTurnModel("C2", [2, 1], [1, 2], u_turn=_own_u_turn())[2],
    "spins of a state": lambda: su.UTurnModel("B2", [2, 1], [2], marked=True)[1].spins(),
    "patterns": lambda: su.ProctorPatterns("B2", [3 * HALF, HALF]),
    "pattern": lambda: su.ProctorPatterns("B2", [2, 1])([[2, 1], [1, 0], [1], [HALF]]),
    "reverse King tableaux": _king,
    "reverse King tableau": lambda: _king()([[2, 1], [-1]]),
    "reverse Sundaram tableaux": lambda: su.ReverseSundaramTableaux(2, [1, 1]),
    "reverse Sundaram tableau": lambda: su.ReverseSundaramTableaux(2, [2, 1])([[infinity, 1], [1]]),
    "King tableaux": lambda: su.KingTableaux(2, [1, 1]),
    "King tableau": lambda: su.KingTableaux(2, [2, 1])([[1, -1], [-2]]),
    "Sundaram tableaux": lambda: su.SundaramTableaux(2, [1]),
    "Sundaram tableau": lambda: su.SundaramTableaux(2, [2, 1])([[-1, infinity], [2]]),
    "De Concini tableaux": lambda: su.DeConciniTableaux(2, [1, 1]),
    "De Concini tableau": lambda: su.DeConciniTableaux(2, [1, 1])([[-2], [2]]),
    "empty tableau": lambda: su.KingTableaux(2, [])[0],
    "elements of a weight": lambda: su.KingTableaux(2, [2, 1]).elements_of_weight([1, 0]),
    "atom": lambda: _king().atom([1, 2]),
    "element of an atom": lambda: _king().atom([1, 2])[1],
    "Demazure crystal": lambda: su.ProctorPatterns("B2", [HALF, HALF]).demazure_crystal([1, 2]),
    "key map": lambda: _king().key_map(),
    "key morphism": lambda: _king().key_morphism(),
    "morphism to Sage's tableaux": lambda: _king().kn_morphism(),
    "morphism from Sage's tableaux": lambda: ~su.ProctorPatterns("B2", [1, 1]).kn_morphism(),
    "morphism to states": lambda: su.ProctorPatterns("B2", [1]).state_morphism(),
    "inclusion": lambda: _king().atom([1, 2]).inclusion(),
    "L-matrix": lambda: su.LMatrix.delta("character"),
    "L-matrix colour by colour": lambda: su.LMatrix({(2, 0, 2, 0): "q/(3*z - q)"}, "q", colors=2),
    "L-matrix from a function": lambda: su.LMatrix(lambda a, b, c, d, z: z**a if (a, b) == (c, d) else 0),
    "L-matrix with a long weight": lambda: su.LMatrix({"0000": "(1 + q + t)^45"}, "q, t"),
    "L-matrix with the parameter lambda": lambda: su.LMatrix({"0000": QQ["lambda, z"]("z") + QQ["lambda"].gen()}),
    "K-matrix": lambda: su.KMatrix.u_turn("B", "character", spin=True),
    "R-matrix": lambda: su.RMatrix.gamma_delta(crossing="a"),
    "solved R-matrix": lambda: su.solve_r_matrix(su.LMatrix.gamma(), su.LMatrix.gamma(), 2),
    "quantum steps": lambda: su.quantum_steps(1),
    "error of the solver": _no_r_matrix,
    "equation that holds": lambda: su.check_reflection(su.KMatrix.u_turn("B")),
    "equation that fails": lambda: su.check_yang_baxter(_wrong_r_matrix(), *[su.LMatrix.gamma()] * 2, 1),
    "functional equation": lambda: su.check_functional_equation(
        su.UTurnModel("C2", [2, 1], [1], u_turn=_own_u_turn()), 2
    ),
    "train argument": lambda: su.train_argument(su.UTurnModel("C2", [1], [2], u_turn=_own_u_turn()), 1),
    "failed train argument": lambda: su.train_argument(
        su.UTurnModel("C2", [3, 1], [2], u_turn=su.KMatrix.flipped()), 1
    ),
    "fish argument": lambda: su.fish_argument(su.UTurnModel("B1", [3 * HALF], [])),
    "fish": lambda: su.fish_argument(su.UTurnModel("C1", [2], [])).fish[0],
    "report": lambda: su.verify_theorems("B2", [HALF, HALF]),
    "failed report": lambda: su.verify_conjecture("C1", [1], switching=False),
    "claim": lambda: su.verify_conjecture("C1", [1], switching=False).claims[1],
    "sweep": lambda: su.sweep("B1", 1, spin=True, progress=False),
    "picture": lambda: su.UTurnModel("B1", [1], [1], marked=True).picture(),
    "limits": lambda: su.limits,
}


def _own_grid():
    L = su.LMatrix({"aaaa": 1, "abba": "z*y", "baab": "t", "baba": "z^(1/2)"}, "t, y", spins=["red", 0, "blue"])
    turn = su.UTurn(su.KMatrix({"aa": "z", "ab": 2}, spins=L.spin_sets()[0]), z="1/z1")
    rows, columns = [su.Row(L, z="z1"), su.Row([L, L.subs(t=3)], z="z2")], [su.Column(y=HALF), None]
    return su.VertexModel(rows, ["blue", None], [None, None], [0, "red"], [turn], columns)


def _bosons():
    return su.lattice_models.TBosons.tables()[0]


LATER = {
    "vertex model": _own_grid,
    "state of a vertex model": lambda: _own_grid()[1],
    "row": lambda: _own_grid().rows()[1],
    "column": lambda: su.Column(y="1/u"),
    "U-turn": lambda: su.UTurn(_own_u_turn(), t=HALF),
    "sets of spins": lambda: [su.OrderedSpins(["-", "+"]), su.Occupations(), su.ColorSets(2), su.ColorMultisets(2, 3)],
    "flat model": lambda: su.UTurnModel("C2", [2, 1], [1, 2], u_turn=_own_u_turn(), flat=True),
    "U-turn model on the general route": lambda: su.UTurnModel("B2", [1], [1, 2]).subs(z1=2),
    "model at a root of unity": lambda: su.lattice_models.DomainWall(2, a=CyclotomicField(5).gen()),
    "model over a finite field": lambda: su.lattice_models.SymplecticIce([1]).to_vertex_model().subs(t=GF(7)(3)),
    "model with a variable that has a default": lambda: su.lattice_models.SymplecticIce([1], beta="beta"),
    "model on occupation numbers": lambda: su.lattice_models.TBosons([1, 1], delta=0).to_vertex_model(),
    "model on sets": lambda: su.lattice_models.IwahoriWhittaker([1, 0], None).to_vertex_model(),
    "state of the catalogue": lambda: su.lattice_models.VerticallySymmetricASM(2)[1],
    "L-matrix on occupation numbers": lambda: _bosons().subs(gamma=0).replace({"0 m 0 m": "t^m"}),
    "L-matrix from a function of occupation numbers": lambda: su.LMatrix(
        lambda a, b, c, d, z: z**b if (a, b) == (c, d) else 0, vertical=su.Occupations()
    ),
    "equation on occupation numbers": lambda: su.check_yang_baxter(su.RMatrix.gamma_gamma(), _bosons(), _bosons()),
    "model of type D": lambda: su.UTurnModel("D3", [2, 1, -1], [2, 1, 3], "character"),
    "signed model": lambda: su.UTurnModel("D2", [3 * HALF, -HALF], [1, 2], marked=True, signed=True),
    "signed model on the general route": lambda: su.UTurnModel("D2", [1], [2], signed=True).to_vertex_model(),
    "uncoloured state of type D": lambda: su.UncoloredUTurnModel("D2", [2, -1])[3],
    "pattern of type D": lambda: su.ProctorPatterns("D3", [HALF, HALF, -HALF])[1],
    "atom of type D": lambda: su.ProctorPatterns("D3", [1, 1, -1]).atom([1, 2]),
    "morphism of type D": lambda: su.ProctorPatterns("D3", [1, 1, -1]).kn_morphism(),
    "corner": lambda: su.KMatrix.uncolored("D"),
    "model of the family (a, b, c)": lambda: su.abc_model(2, [1], [2, 1], "a", "b", 0),
    "equation of corners": lambda: su.check_corner_reflection(su.KMatrix.u_turn("D", signed=True), "atom", 1, False),
    "families of K-matrices": lambda: su.solve_k_matrix(["0 0", "u -u", "-u u", "u u", "-u -u"], range(-3, 1)),
    "Whittaker model": lambda: su.WhittakerModel("C2", [1], [1, 2]),
    "Hall-Littlewood model": lambda: su.HallLittlewoodModel("B1", [3 * HALF], None, "character", HALF, "t", x1=-2),
    "deformed model with the general U-turn": lambda: su.WhittakerModel.general(1, [-1], [1], extended=True, p0=2),
    "deformed state": lambda: su.HallLittlewoodModel("C2", [1, 1], [2])[0],
    "deformed model on the general route": lambda: su.HallLittlewoodModel("B1", [2], [1]).to_vertex_model(),
    "report on a deformed family": lambda: su.verify_theorems("C1", [1], family="whittaker"),
    "Demazure ring": lambda: su.DemazureRing("B2", CyclotomicField(3)["q"]),
    "basis of atoms": lambda: su.DemazureRing("A2").atoms(),
    "sum of characters": lambda: su.DemazureRing("D2", QQ).characters()({(HALF, -HALF): HALF, (0, 1): 2}),
    "element of Lee's crystal": lambda: su.KingTableaux(2, [2, 1]).lee_crystal()[3],
    "all partition functions": lambda: su.partition_functions("C2", [1, 1]),
    "sweep of a user's function": lambda: su.sweep("A1", 1, lambda _, shape: shape[0] == 0, progress=False),
    "terms as arrays": lambda: su.demazure_atom("B2", [3 * HALF, HALF], [1, 2], arrays=True),
    "bare state": lambda: su.UTurnModel("C2", [2, 1], [1, 2])[0].picture(bare=True),
    "train argument on any grid": lambda: su.train_argument(su.lattice_models.DomainWall(2), 1),
}


def _own_diagram():
    L, K = _own_grid().rows()[0].table(), _own_grid().sides()["right"][0].table()
    D = su.VertexDiagram([su.Node(L, ["a", "b", "c", 1], (0, HALF), z="z1"), su.Node(L, [("d", 2), 1, "e", "f"], y=2)])
    return D.join("c", "e", K, z="u").attach(K, ["b"])


def _large_state():
    straight = su.LMatrix({"0000": 1, "0101": "z"})
    return su.VertexModel([straight] * 51, [0, 1] * 25, [0, 1] * 25).first()


DIAGRAMS = {
    "node": lambda: _own_diagram().nodes()[0],
    "diagram": _own_diagram,
    "model of a diagram": lambda: su.DiagramModel(_own_diagram(), {"b": {"red": "w", 0: HALF}, "f": None}).subs(t=3),
    "state of a diagram": lambda: su.lattice_models.DiagonallySymmetricASM(3, a=2)[1],
    "model with U-turns on top": lambda: su.lattice_models.UUTurnASM(1).to_vertex_model(),
    "model with weighted ends and charges": lambda: su.lattice_models.MetaplecticIce([1, 0], 2).to_vertex_model(),
    "equation of two diagrams": lambda: su.check_equation(
        *(su.VertexDiagram([su.Node(R, "abcd")]) for R in (su.RMatrix.gamma_gamma(), _wrong_r_matrix()))
    ),
    "row operator": lambda: "1/t" * su.periodic_operator(su.lattice_models.TBosons.tables()[0], "k") ** 2 - HALF,
    "operator on any colours": lambda: su.RowOperator(su.LMatrix.gamma(), 0, 2).with_spins(2),
    "proof for all colours": lambda: su.check_unitarity(su.LMatrix.gamma(), colors="all"),
    "proof for all widths": lambda: su.prove_identity(*su.row_operators(su.LMatrix.gamma(), 1)[::3], top="1*"),
    "proof for all ranks": lambda: su.prove_theorem(su.abc_model(1, [1], [], "a", 0, HALF)),
    "refutation": lambda: su.prove_theorem(su.UTurnModel("C1", [1], []), 1, u_turn=su.KMatrix.flipped()),
    "slots": lambda: [table.subs(v="1/q") for table in su.lattice_models.IwahoriWhittaker.slots()],
    "large state": _large_state,
    "picture of heights": lambda: su.lattice_models.DomainWall(3)[2].height_picture(),
    "crossed table": lambda: su.lattice_models.TBosons.tables()[0].crossed(),
    "L-matrices": lambda: su.solve_l_matrix(su.RMatrix.gamma_gamma(), su.LMatrix.gamma().entries(1), range(2)),
}
if hasattr(su, "VertexModel"):
    SPECIMENS |= LATER
if hasattr(su, "VertexDiagram"):
    SPECIMENS |= DIAGRAMS


def _value(x):
    return [str(x), str(getattr(x, "parent", lambda: "")())]


def _entries(table):
    try:
        entries = table.entries(2)
    except ValueError:
        entries = table.entries(1)
    return {str(spins): str(weight) for spins, weight in entries.items()}


def observed(x):
    """What a program can learn from ``x``, as JSON data."""
    if isinstance(x, su.KMatrix):
        return [_entries(x), _entries(x.marked_part())]
    if isinstance(x, (su.LMatrix, su.RMatrix)):
        return _entries(x)
    if isinstance(x, su.CheckResult):
        failures = {str(boundary): list(map(_value, sides)) for boundary, sides in x.failures.items()}
        return [bool(x), x.equation, str(x.boundary), failures, *map(_value, (x.factor, x.left, x.right))]
    if isinstance(x, su.Argument):
        values = list(map(_value, x.partition_functions + x.factors))
        return [bool(x), x.steps, x.failures, values, observed(x.fish)]
    if isinstance(x, su.Report):
        return [bool(x), x.check, x.cartan_type, str(x.shape), observed(x.claims)]
    if hasattr(x, "families"):
        return [str(x), [[observed(family.table()), str(family.relations())] for family in x]]
    if isinstance(x, su.NoRMatrixError):
        return [str(x), observed(x.kernel)]
    if isinstance(x, su.Picture):
        return [str(x._ascii_art_()), str(x._latex_())]
    if isinstance(x, type(su.limits)):
        return [x.terms, x.transitions, x.unknowns, x.pictures]
    if hasattr(x, "exponents") and isinstance(x, tuple):
        return _value(x.polynomial())
    if isinstance(x, (list, tuple)):
        return [type(x).__name__, *map(observed, x)]
    if hasattr(x, "certificate"):
        return [str(x), x.verify(), str(x.counterexample())]
    if hasattr(x, "boundaries"):
        return [str(x), str(x.parent()), str(x.matrix(2, paths=1).list())]
    if hasattr(x, "codomain"):
        return sorted([str(b), str(x(b))] for b in x.domain())
    if hasattr(x, "partition_function"):
        tables = x.weight_tables() if hasattr(x, "weight_tables") else x.rows() if hasattr(x, "rows") else x.diagram()
        return [str(x), _value(x.partition_function()), observed(tables), list(map(str, x))]
    if hasattr(x, "nodes"):
        return [str(x.ends()), observed(x.nodes()), observed(x.picture())]
    if hasattr(x, "table"):
        return [str(x), observed(x.table())]
    if hasattr(x, "cardinality") and not hasattr(x, "one") and not hasattr(x, "up_to"):
        return [str(x), list(map(str, x))]
    if hasattr(x, "right_key"):
        return [*_value(x), str(x.to_pattern()), str(x.right_key_weight())]
    return _value(x)


def portable(data):
    """What was observed, without the digest of a user's function and the present module of a class."""
    text = re.sub(r"(function \S+) [0-9a-f]{12}", r"\1", json.dumps(data))
    return json.loads(re.sub(r"<class 'sage_uturn[\w.]*\.", "<class '", text))
