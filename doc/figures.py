"""The figures of the manual. Run as a script, it redraws the README's, which is kept in git."""

from pathlib import Path

from sage_uturn.all import (
    KMatrix,
    LMatrix,
    ProctorPatterns,
    ReverseKingTableaux,
    RMatrix,
    UTurnModel,
    check_yang_baxter,
    fish_argument,
    train_argument,
)


def draw(folder: Path) -> None:
    gamma, model = LMatrix.gamma(), UTurnModel("C2", [2, 1], "s1*s2")
    figures = {
        "state": model[1],
        "gallery": model,
        "ground_state": UTurnModel("C2", [3, 1], [])[0].picture(parameters=True),
        "marked_state": UTurnModel("B2", [2, 1], "s2", marked=True)[1],
        "character_states": UTurnModel("C2", [2, 1], "s1*s2", "character"),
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
    }
    folder.mkdir(exist_ok=True)
    for name, figure in figures.items():
        figure.plot().save(str(folder / f"{name}.png"))


if __name__ == "__main__":
    UTurnModel("C2", [2, 1], "s1*s2").plot().save(str(Path(__file__).with_name("states.png")))
