"""
One model of every kind, and the order of its states. ``record.py`` runs this file on a release.

A large model is known by the states at a few ranks, and a small one also by a digest of its whole list.
"""

from hashlib import sha256

import sage_uturn as su
from sage_uturn.all import GF, QQ, CyclotomicField

HALF = QQ(1) / 2
catalog = su.lattice_models
_MOST_LISTED = 3000
_RANKS = 7


def _tokuyama():
    return su.LMatrix({"++++": 1, "----": "z", "+-+-": "t", "-+-+": "z", "+--+": 1, "-++-": "(1 + t)*z"}, "t")


def _grid(top="-+-+-", **sides):
    return su.VertexModel([su.Row(_tokuyama(), z=f"z{i}") for i in (1, 2, 3)], top, **sides)


def _u_turn_grid():
    delta = su.LMatrix({"++++": "z", "----": 1, "+-+-": "t*z", "-+-+": 1, "--++": 1, "++--": "(1 + t)*z"}, "t")
    rows = [row for i in (1, 2) for row in (su.Row(_tokuyama(), z=f"z{i}"), su.Row(delta, z=f"1/z{i}"))]
    turns = [su.UTurn(su.KMatrix({"++": "z^-2", "--": 1}), z=f"z{i}") for i in (1, 2)]
    return su.VertexModel(rows, "-+-+", left="+-+-", right=turns)


def _labelled_grid():
    L = su.LMatrix({"aaaa": 1, "abba": "z*y", "baab": "t", "baba": "z^(1/2)"}, "t, y", spins=["red", 0, "blue"])
    rows, columns = [su.Row(L, z="z1"), su.Row([L, L.subs(t=3)], z="z2")], [su.Column(y=HALF), None]
    return su.VertexModel(rows, ["blue", None], [None, None], [None, "red"], [None, None], columns)


def _grid_without_conservation():
    L = su.LMatrix(lambda left, top, right, bottom, z: z**top * ((left + top + right + bottom) % 3 != 1), colors=1)
    return su.VertexModel([su.Row(L, z="z1"), su.Row(L, z="z2")], [None, 1, 0], [None] * 3, [0, None], [None, 1])


def _cylinder():
    D = su.VertexDiagram.grid([su.Row(_tokuyama(), z="z1"), su.Row(_tokuyama(), z="z2")], 4)
    return su.DiagramModel(D.join(D.right[0], D.left[0]).join(D.right[1], D.left[1]), top="-+-+", bottom=[None] * 4)


def _own_u_turn():
    return su.KMatrix.u_turn("C").replace({"0 0": "z^-2 + t/z"}, "t")


MODELS = {
    "atom of type C": lambda: su.UTurnModel("C3", [3, 2, 1], [2, 1, 3, 2]),
    "character of type C": lambda: su.UTurnModel("C3", [3, 1, 1], [1, 2, 3, 2], "character"),
    "atom of type B": lambda: su.UTurnModel("B3", [3, 2, 1], [3, 2, 3, 1]),
    "marked atom": lambda: su.UTurnModel("B2", [3, 1], [1, 2, 1], marked=True),
    "marked character": lambda: su.UTurnModel("B3", [2, 1], [3, 2, 1], "character", True),
    "spin atom": lambda: su.UTurnModel("B2", [7 * HALF, 3 * HALF], [2, 1, 2]),
    "marked spin character": lambda: su.UTurnModel("B2", [5 * HALF, HALF], [2, 1], "character", True),
    "atom of type D": lambda: su.UTurnModel("D3", [3, 2, -1], [2, 1, 3, 2]),
    "character of type D": lambda: su.UTurnModel("D4", [2, 1, 1, 1], [2, 4, 3, 2, 1], "character"),
    "spin character of type D": lambda: su.UTurnModel("D3", [5 * HALF, 3 * HALF, HALF], [1, 3, 2], "character"),
    "signed model": lambda: su.UTurnModel("D3", [3, 2, 1], [1, 3, 2], signed=True),
    "marked signed model": lambda: su.UTurnModel("D2", [5 * HALF, -HALF], [1, 2], marked=True, signed=True),
    "own weights": lambda: su.UTurnModel("C2", [3, 1], [2, 1, 2], u_turn=_own_u_turn()),
    "own weights, flat": lambda: su.UTurnModel("C2", [3, 1], [2, 1, 2], u_turn=_own_u_turn(), flat=True),
    "large character": lambda: su.UTurnModel("C4", [5, 3, 2, 1], "w0", "character"),
    "wide character": lambda: su.UTurnModel("C2", [40, 15], [1, 2, 1], "character"),
    "uncoloured, type C": lambda: su.UncoloredUTurnModel("C3", [2, 1, 1]),
    "uncoloured, type B": lambda: su.UncoloredUTurnModel("B2", [3, 1]),
    "uncoloured and marked": lambda: su.UncoloredUTurnModel("B3", [2, 1], True),
    "uncoloured spin": lambda: su.UncoloredUTurnModel("B2", [5 * HALF, HALF], True),
    "uncoloured, type D": lambda: su.UncoloredUTurnModel("D3", [2, 1, -1]),
    "uncoloured and signed": lambda: su.UncoloredUTurnModel("D2", [5 * HALF, HALF], signed=True),
    "uncoloured with own weights": lambda: su.UncoloredUTurnModel(
        "C2", [3, 1], u_turn=su.KMatrix({"0 0": "z^-2 + 3/z", "u u": 1})
    ),
    "large uncoloured, type C": lambda: su.UncoloredUTurnModel("C5", [5, 4, 3, 2, 1]),
    "large uncoloured, type B": lambda: su.UncoloredUTurnModel("B4", [6, 3, 2, 1], True),
    "large uncoloured, type D": lambda: su.UncoloredUTurnModel("D4", [5, 3, 2, -1]),
    "wide uncoloured": lambda: su.UncoloredUTurnModel("C2", [60, 25]),
    "family (a, b, c)": lambda: su.abc_model(2, [2, 1], [2, 1, 2], "a", "b", 0),
    "Whittaker": lambda: su.WhittakerModel("C2", [1], [1, 2]),
    "Whittaker character of type B": lambda: su.WhittakerModel("B2", [1, 1], [2, 1], "character"),
    "Hall-Littlewood": lambda: su.HallLittlewoodModel("C2", [2, 1], [2, 1]),
    "Hall-Littlewood with a half column": lambda: su.HallLittlewoodModel("B2", [3 * HALF, HALF], [1, 2]),
    "general deformed U-turn": lambda: su.WhittakerModel.general(2, [1, 0], [2, 1], extended=True),
    "U-turn model as a plain grid": lambda: su.UTurnModel("C2", [3, 1], [2, 1, 2]).to_vertex_model(),
    "U-turn model at a value": lambda: su.UTurnModel("B2", [2, 1], [1, 2]).subs(z1=2),
    "signed model as a plain grid": lambda: su.UTurnModel("D2", [3, 1], [2, 1], signed=True).to_vertex_model(),
    "grid": lambda: _grid(right="---"),
    "grid with a free top": lambda: _grid([None] * 5, right="---"),
    "grid with free sides": lambda: _grid("-+-", bottom=[None] * 3, left=[None, 0, 1], right=[None] * 3),
    "grid that loses states": lambda: _grid(right="---").subs(t=0),
    "grid at a root of unity": lambda: _grid(right="---").subs(t=CyclotomicField(3).gen()),
    "grid over a finite field": lambda: _grid(right="---").subs(t=GF(7)(6)),
    "grid of fractions": lambda: _grid(right="---").subs(t="1/(1 - q)"),
    "grid of numbers": lambda: _grid(right="---").subs(t=HALF, z=[1, 2, 3]),
    "grid with U-turns": _u_turn_grid,
    "grid with labels and columns": _labelled_grid,
    "grid without conservation": _grid_without_conservation,
    "coloured stochastic ice": lambda: catalog.ColoredStochasticIce([1, 0, 2], ends=[2, -1]),
    "stochastic ice": lambda: catalog.StochasticIce([1, 0, 1]),
    "Demazure atom of type A": lambda: catalog.DemazureTypeA([3, 1, 0], [2, 3, 1]),
    "Demazure character of type A": lambda: catalog.DemazureTypeA([3, 1, 0], [3, 1, 2], "character"),
    "Iwahori Whittaker": lambda: catalog.IwahoriWhittaker([2, 1, 0], [2, 3, 1]),
    "Iwahori Whittaker with free ends": lambda: catalog.IwahoriWhittaker([1, 0], None),
    "factorial symplectic ice": lambda: catalog.FactorialSymplecticIce([1, 1]),
    "symplectic ice": lambda: catalog.SymplecticIce([2, 1]),
    "t-bosons": lambda: catalog.TBosons([2, 1]),
    "domain wall": lambda: catalog.DomainWall(4),
    "large domain wall": lambda: catalog.DomainWall(8),
    "U-turn alternating sign matrices": lambda: catalog.UTurnASM(2),
    "vertically symmetric alternating sign matrices": lambda: catalog.VerticallySymmetricASM(3),
    "patterns of type B": lambda: su.ProctorPatterns("B2", [5 * HALF, HALF]),
    "patterns of type C": lambda: su.ProctorPatterns("C3", [2, 1]),
    "patterns of type D": lambda: su.ProctorPatterns("D3", [2, 1, -1]),
    "many patterns": lambda: su.ProctorPatterns("B5", [5, 4, 2, 1]),
    "King tableaux": lambda: su.KingTableaux(3, [2, 1]),
    "Sundaram tableaux": lambda: su.SundaramTableaux(2, [2, 1]),
    "reverse King tableaux": lambda: su.ReverseKingTableaux(3, [2, 1]),
    "reverse Sundaram tableaux": lambda: su.ReverseSundaramTableaux(2, [2, 1]),
    "De Concini tableaux": lambda: su.DeConciniTableaux(3, [2, 1]),
    "atom of a crystal": lambda: su.ReverseKingTableaux(3, [3, 1]).atom([3, 2, 1]),
    "Demazure crystal": lambda: su.ProctorPatterns("B2", [2, 1]).demazure_crystal([2, 1]),
}
if hasattr(su, "VertexDiagram"):
    MODELS |= {
        "cylinder": _cylinder,
        "grid with weighted ends": lambda: _grid(["-", {"+": 1, "-": "w"}, None], right=[None] * 3),
        "diagonally symmetric": lambda: catalog.DiagonallySymmetricASM(5),
        "large triangle": lambda: catalog.DiagonallySymmetricASM(11),
        "off-diagonally symmetric": lambda: catalog.OffDiagonallySymmetricASM(6),
        "half-turn symmetric": lambda: catalog.HalfTurnSymmetricASM(3),
        "UU-turn": lambda: catalog.UUTurnASM(2),
        "half-space": lambda: catalog.StochasticHalfSpace(3),
        "spin Hall-Littlewood": lambda: catalog.SpinHallLittlewood([2, 1]),
        "metaplectic ice": lambda: catalog.MetaplecticIce([2, 1, 0], 2),
        "Grothendieck": lambda: catalog.Grothendieck([2, 1, 0]),
        "pipe dreams": lambda: catalog.BumplessPipeDreams([1, 4, 3, 2]),
    }


def _text(member):
    """All that tells one state from another."""
    if not hasattr(member, "spins"):
        return str(member).replace(" ", "")
    spins = member.spins()
    return str(sorted(spins.items(), key=str) if isinstance(spins, dict) else tuple(spins)).replace(" ", "")


def _digest(texts):
    return sha256("\n".join(texts).encode()).hexdigest()[:16]


def order_of(model):
    """The number of states, some of them by their ranks, and the ring of their sum, as JSON data."""
    count = int(model.cardinality())
    ranks = sorted({k * (count - 1) // (_RANKS - 1) for k in range(_RANKS)})
    states = [model[rank] for rank in ranks]
    found = {
        "count": count,
        "states": {str(rank): _digest([_text(state)]) for rank, state in zip(ranks, states, strict=True)},
        "ranks": [int(model.rank(state)) for state in states],
        "first": _text(states[0]),
    }
    if count <= _MOST_LISTED:
        found["list"] = _digest(map(_text, model))
    if hasattr(model, "polynomial_ring"):
        found["ring"] = str(model.polynomial_ring())
    return found
