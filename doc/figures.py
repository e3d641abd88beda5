"""The figures of the manual. Run as a script, it redraws the README's, which is kept in git."""

from pathlib import Path
from typing import Any

from sage_uturn.all import (
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    ProctorPatterns,
    ReverseKingTableaux,
    RMatrix,
    Row,
    RowOperator,
    UncoloredUTurnModel,
    UTurn,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    WhittakerModel,
    check_yang_baxter,
    fish_argument,
    lattice_models,
    prove_theorem,
    row_operators,
    set_random_seed,
    train_argument,
)


def own_model() -> dict[str, Any]:
    gamma, delta, u_turn = lattice_models.SymplecticIce.tables()
    rows, turn = [Row(gamma, z=f"z{i}") for i in (1, 2, 3)], UTurn(u_turn, z="z1", beta=0)
    return {
        "own_table": gamma.restrict(1),
        "own_state": VertexModel(rows, top="-+-+-", right="---")[12],
        "own_u_turn": VertexModel([rows[0], Row(delta, z="1/z1")], top="-+", left="+-", right=[turn]),
    }


def own_diagrams() -> dict[str, Any]:
    L = LMatrix({"0000": 1, "1111": 1, "0101": 1, "1010": 1, "0110": 1, "1001": "t"}, "t")
    C = KMatrix({"0 0": "z*t", "0 1": 1, "1 0": 1, "1 1": "z"}, "t")
    corners = [Node(C, edges, z="u") for edges in ("ap", "rv", "wf")]
    vertices = [Node(L, edges) for edges in ("pbqr", "qcds", "vsew")]
    triangle, cylinder = VertexDiagram(corners + vertices), VertexDiagram.grid([L, L], 3)
    for a, b in zip(cylinder.right, cylinder.left, strict=True):
        cylinder = cylinder.join(a, b, KMatrix({"0 0": 1, "1 1": 1}))
    return {
        "own_triangle": triangle,
        "own_triangle_states": DiagramModel(triangle, top="111", right="111").picture(per_row=5),
        "cylinder": DiagramModel(cylinder, top=[1, 0, 0], bottom=[0, 0, 1]).last(),
    }


def published_models() -> dict[str, Any]:
    return {
        "symplectic_ice": lattice_models.SymplecticIce([2, 1])[37],
        "domain_wall": lattice_models.DomainWall(5)[214],
        "u_turn_asm": lattice_models.UTurnASM(3)[104],
        "diagonal": lattice_models.DiagonallySymmetricASM(5)[40],
        "half_turn": lattice_models.HalfTurnSymmetricASM(3)[70],
        "uu_turn": lattice_models.UUTurnASM(2)[99],
        "half_space": lattice_models.StochasticHalfSpace(5, [0, 1, 0, 1, 1])[30],
        "grothendieck": lattice_models.Grothendieck([1, 0]),
        "pipe_dreams": lattice_models.BumplessPipeDreams([2, 1, 4, 3], beta=0),
        "spin_hall_littlewood": lattice_models.SpinHallLittlewood([2, 2, 1])[1],
        "metaplectic": lattice_models.MetaplecticIce([2, 1, 0], 3)[2],
        "t_bosons": lattice_models.TBosons([2, 2, 0])[246],
        "stochastic": lattice_models.StochasticIce([1, 0, 1, 0], u_turn="absorbing")[20],
        "colored_stochastic": lattice_models.ColoredStochasticIce([1, 0, 2], [2, -1])[1],
        "iwahori": lattice_models.IwahoriWhittaker([1, 0, 0], [3, 2, 1]).picture(per_row=2),
    }


def deformed_models() -> dict[str, Any]:
    by_hand = WhittakerModel("B1", [1], "s1", t="t")
    gamma, delta, u_turn = WhittakerModel("B2", [1], [], t="t").weight_tables()
    return {
        "deformed_states": WhittakerModel("C2", [1], "s1*s2", t="t").picture(4, weights=False, columns=True),
        "deformed_gamma": gamma.numbered().picture(9),
        "deformed_delta": delta.numbered().picture(9),
        "deformed_whole_gamma": by_hand.weight_tables()[0].picture(),
        "deformed_u_turn": u_turn.picture(3),
        "deformed_by_hand": by_hand.picture(1, rows=True, columns=True),
    }


def large_states() -> dict[str, Any]:
    table = LMatrix({"0000": 1, "1111": 1, "1010": "u", "1001": "1 - u", "0101": "v", "0110": "1 - v"}, "u, v")
    quadrant = VertexModel([table] * 500, [0] * 500, [None] * 500, [1] * 500, [None] * 500)
    state, half_space = (
        quadrant.weighted_random_element(u=0.6, v=0.2),
        lattice_models.StochasticHalfSpace(300, [None] * 300),
    )
    return {
        "arctic_wall": lattice_models.DomainWall(120).random_element().vertex_picture(),
        "arctic_u_turn": lattice_models.UTurnASM(60).random_element().vertex_picture(),
        "quadrant": state,
        "heights": state.height_picture(count=True),
        "half_space_sample": half_space.weighted_random_element(z=0.7, q=0.25, b=1.2, c=-1.2),
    }


def operator() -> RowOperator:
    table = lattice_models.SymplecticIce.tables()[0]
    (A1, B1, _, _), (A2, B2, _, _) = (row_operators(Row(table, z=f"z{i}", t=f"t{i}")) for i in (1, 2))
    return "(z1 - z2)" * A2 * B1 + "(1 + t2)*z2" * B2 * A1


def draw(folder: Path) -> None:
    set_random_seed(0)
    gamma, model = LMatrix.gamma(), UTurnModel("C2", [2, 1], "s1*s2")
    figures = {
        "state": model[1],
        "gallery": model,
        "ground_state": UTurnModel("C2", [3, 1], [])[0].picture(parameters=True),
        "marked_state": UTurnModel("B2", [2, 1], "s2", marked=True)[1],
        "character_states": UTurnModel("C2", [2, 1], "s1*s2", "character"),
        "type_d": UTurnModel("D2", [2, 1], "s2"),
        "frozen": UncoloredUTurnModel("C40", range(40, 0, -1)).random_element(),
        "gamma": gamma,
        "delta": LMatrix.delta(),
        "u_turn": KMatrix.u_turn("B"),
        "r_matrix": RMatrix.gamma_gamma(),
        "failure": check_yang_baxter(RMatrix.gamma_gamma().replace({"d d d d": "z_j"}), gamma, gamma),
        "loops": check_yang_baxter(RMatrix.gamma_delta(), gamma, LMatrix.delta(), colors=2),
        "train": train_argument(UTurnModel("C2", [1], []), 1),
        "fish": fish_argument(UTurnModel("C1", [2], [])),
        "crystal": ReverseKingTableaux(2, [2, 1]),
        "weights": ProctorPatterns("C2", [3, 1]).weight_diagram(),
        "operator": operator(),
        "counterexample": prove_theorem(model, u_turn=KMatrix.flipped()).counterexample(),
        **own_model(),
        **own_diagrams(),
        **published_models(),
        **deformed_models(),
    }
    folder.mkdir(exist_ok=True)
    for name, figure in figures.items():
        figure.plot().save(str(folder / f"{name}.png"))
    for name, figure in large_states().items():
        figure.plot(figsize=[7, 6]).save(str(folder / f"{name}.png"))


if __name__ == "__main__":
    UTurnModel("C2", [2, 1], "s1*s2").plot().save(str(Path(__file__).with_name("states.png")))
