import re
import shutil
import subprocess
from itertools import combinations

import pytest
from IPython.core.formatters import DisplayFormatter
from oracles import HALF
from PIL import Image
from sage.misc.html import html
from sage.misc.latex import latex_extra_preamble

from sage_uturn.all import (
    Argument,
    CheckResult,
    KMatrix,
    LMatrix,
    Occupations,
    ProctorPatterns,
    ReverseKingTableaux,
    ReverseSundaramTableaux,
    RMatrix,
    SundaramTableaux,
    UncoloredUTurnModel,
    UTurnModel,
    VertexModel,
    ascii_art,
    check_reflection,
    check_yang_baxter,
    check_yang_baxter_rrr,
    fish_argument,
    latex,
    lattice_models,
    quantum_r_matrix,
    set_random_seed,
    train_argument,
    unicode_art,
)
from sage_uturn.drawing._items import Label

AWKWARD = r"5% of a & b, #1 $x_2^3$ {~} \\"
STATE = UTurnModel("B2", [2, 1], [1, 2], marked=True).last()
BOSONS = lattice_models.TBosons([1, 1, 1])[0]
THINGS = {
    "state": STATE,
    "labelled state": STATE.picture(parameters=True),
    "uncoloured state": UncoloredUTurnModel("C2", [1])[1],
    "gallery": UTurnModel("B2", [1], [2, 1], "character"),
    "empty gallery": UTurnModel("C2", [1, 1], [1]),
    "state of any grid": lattice_models.DomainWall(3)[3],
    "gallery of any grid": lattice_models.ColoredStochasticIce([2, 1], [1, -2], q=2, z=[3, 5]),
    "several paths": BOSONS,
    "several colours": lattice_models.IwahoriWhittaker([1, 0, 0], [3, 2, 1]).last(),
    "spins with signs of TeX": VertexModel([LMatrix({(0, "a_%", 0, "a_%"): 1}, spins=[0, "a_%"])], ["a_%"], ["a_%"])[0],
    "L on occupation numbers": lattice_models.TBosons.tables()[0],
    "L on sets": lattice_models.IwahoriWhittaker.tables(2)[0],
    "proof on any grid": train_argument(lattice_models.TBosons([0, 0], gamma=0, delta=0), 1),
    "L": LMatrix.gamma("character"),
    "K": KMatrix.u_turn("B", spin=True),
    "R": RMatrix.delta_gamma(),
    "failed equation": check_yang_baxter(RMatrix.gamma_delta(), LMatrix.gamma(), LMatrix.delta()),
    "failed reflection": check_reflection(KMatrix.flipped()),
    "proof": fish_argument(UTurnModel("C1", [1], [])),
    "caption with signs of TeX": Argument([AWKWARD], [1], [], []),
    "verdict with signs of TeX": CheckResult(AWKWARD, 1, {}, (), 1, 1),
    "crystal": ReverseKingTableaux(2, [2, 1]),
    "crystal of patterns": ProctorPatterns("B2", [HALF, HALF]),
    "atom": ReverseSundaramTableaux(2, [2, 1]).atom([2]),
    "weights": ProctorPatterns("B2", [2, 1]).weight_diagram(),
    "tableau": SundaramTableaux(2, [2, 1])([[-1, "oo"], [2]]),
    "empty tableau": SundaramTableaux(2, [])[0],
    "pattern": ProctorPatterns("B2", [3 * HALF, HALF])[3],
}


@pytest.mark.parametrize("name", THINGS)
def test_every_form_of_every_picture(name, tmp_path):
    thing = THINGS[name]
    assert str(ascii_art(thing)).isascii() and str(ascii_art(thing.picture())).isascii()
    assert str(unicode_art(thing.picture())).strip()
    thing.plot().save(str(tmp_path / "picture.png"))
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")
    assert "tikz" not in html(thing) + html([thing])


@pytest.mark.parametrize("name", THINGS)
def test_no_labels_overlap(name):
    labels = [item for item in THINGS[name].picture().items if isinstance(item, Label) and item.text.latex]
    for first, second in combinations(labels, 2):
        (x0, y0), (x1, y1) = first.center, second.center
        apart = abs(x0 - x1) >= (first.size * first.text.width() + second.size * second.text.width()) / 2
        assert apart or abs(y0 - y1) >= 0.5, (first, second)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tikz_compiles_and_fits_the_page(tmp_path):
    body = "\n".join(rf"\[{latex(thing)}\]" for thing in THINGS.values())
    assert r"\usepackage{tikz}" in latex_extra_preamble()
    source = "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n" + body + "\n\\end{document}\n"
    (tmp_path / "all.tex").write_text(source, encoding="ascii")
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert run.returncode == 0, run.stdout[-2000:]
    assert b"Overfull" not in run.stdout


def test_each_path_on_an_edge_is_drawn():
    def strokes(paths):
        table = LMatrix({"0 m 0 m": 1}, vertical=Occupations())
        return latex(VertexModel([table], [paths], [paths])[0]).count(r"\draw")

    assert strokes(4) - strokes(3) == strokes(3) - strokes(2) > 0


@pytest.mark.parametrize(
    ("model", "labels"),
    [
        (lattice_models.TBosons([2]), "2 1 0"),  # Only some of its columns give values.
        (lattice_models.TBosons([2]).to_vertex_model(), "1 2 3"),
        (lattice_models.SymplecticIce([2]), "2 1 0"),
        (lattice_models.UTurnASM(2), "y1 y0"),
        (lattice_models.DomainWall(2, y2=7), "y1 7"),
    ],
)
def test_the_labels_of_the_columns_are_of_one_kind(model, labels):
    assert str(model[0].picture()._ascii_art_()).splitlines()[0].split() == labels.split()


def test_a_caption_reaches_tikz_escaped():
    source = latex(THINGS["caption with signs of TeX"])
    assert all(source.count(sign) == source.count("\\" + sign) == 1 for sign in "%&#")


def test_a_huge_model_is_shown_as_a_summary():
    M = UTurnModel("C12", range(12, 0, -1), [1, 2, 3], "character")
    assert set(DisplayFormatter().format(M)[0]) == {"text/plain"}
    assert "Character model" in html(M) and str(ascii_art(M)) == repr(M)
    assert not M._graph.is_in_cache()


def test_notebooks_get_an_image_and_no_rival_to_it():
    for thing in [THINGS["atom"][0], *map(THINGS.get, ("state", "L", "tableau", "pattern", "failed equation"))]:
        assert set(DisplayFormatter().format(thing)[0]) == {"text/plain", "image/png"}


def test_mathjax_gets_formulas_as_mathematics():
    for thing in (THINGS["proof"], check_reflection(KMatrix.u_turn("C"))):
        texts = re.findall(r"\\text\{([^}]*)\}", html(thing))
        assert texts and not set("_^") & set("".join(texts))


def test_text_art_keeps_long_formulas_whole():
    result = check_yang_baxter_rrr(quantum_r_matrix(1))
    art = str(ascii_art(result))
    assert str(result.left) in art and str(result.right) in art
    table = quantum_r_matrix()
    assert all(str(weight) in str(ascii_art(table)) for weight in table.entries().values())


def test_the_picture_of_a_spin_u_turn_shows_its_square_root():
    assert str(ascii_art(KMatrix.u_turn("B", spin=True))).count("z^(1/2)") == 4


def test_sages_plot_options(tmp_path):
    def pixels(**options):
        STATE.plot(spins=False, **options).save(str(tmp_path / "picture.png"))
        return Image.open(tmp_path / "picture.png").width

    assert 700 < pixels(figsize=8) <= 800 and 350 < pixels(figsize=(2, 9), dpi=200) <= 400
    with pytest.raises(ValueError, match="figsize"):
        STATE.plot(figsize=0)


def test_uncolored_paths_have_no_labels_but_in_text():
    for state in (UncoloredUTurnModel("C2", [2, 1])[3], lattice_models.DomainWall(2)[0]):
        plain, named = (state.picture(rows=False, columns=False, spins=spins) for spins in (None, True))
        assert "$1$" not in latex(plain) and "$1$" in latex(named)
        assert str(ascii_art(plain)) == str(ascii_art(named)) == repr(state)


def covered(picture, style):
    """The unit steps of the lines of one style, with their colours."""
    steps = []
    for stroke in (item for item in picture.items if getattr(item, "style", "") == style and hasattr(item, "points")):
        for (x0, y0), (x1, y1) in zip(stroke.points, stroke.points[1:], strict=False):
            length = int(abs(x1 - x0) + abs(y1 - y0))
            middles = [(k + 0.5) / length for k in range(length)]
            steps += [
                (stroke.color, round(x0 + t * (x1 - x0), 1) + 0, round(y0 + t * (y1 - y0), 1) + 0) for t in middles
            ]
    return sorted(steps)


def test_a_large_state_is_its_paths_alone():
    set_random_seed(1)
    state = ProctorPatterns("B12", range(12, 0, -1)).random_element().to_state()
    bare, full = state.picture(), state.picture(bare=False)
    assert covered(bare, "bold") == covered(full, "path") != []
    assert len(bare.items) <= 1 + 24 + 12 and r"\node" not in latex(bare) and state._is_shown()
    assert str(ascii_art(bare)) == str(ascii_art(full)) and r"\node" in latex(state.picture(spins=True))
