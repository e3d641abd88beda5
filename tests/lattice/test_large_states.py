"""Large models and states, height functions, and the pictures that are made from arrays."""

import shutil
import subprocess
from collections import Counter

import numpy as np
import pytest

from sage_uturn import (
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    Occupations,
    SizeLimitError,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    lattice_models,
    limits,
)
from sage_uturn.all import QQ, Column, Row, ascii_art, dumps, latex, loads, matrix, set_random_seed
from sage_uturn.drawing._items import Cells, Segments

L = LMatrix({"0000": 1, "1111": 1, "1010": "y", "1001": "1 - y", "0101": "z", "0110": "1 - z"}, "y")


def quadrant(rows, columns):
    return VertexModel([L] * rows, [0] * columns, [None] * columns, [1] * rows, [None] * rows)


def large_state(kind):
    set_random_seed(0)
    if kind == "grid":
        return quadrant(60, 50).weighted_random_element(algorithm="sequential", y=0.6, z=0.2)
    model = lattice_models.StochasticHalfSpace(72, [None] * 72)
    return model.weighted_random_element(algorithm="sequential", z=0.7, q=0.25, b=2, c=-1)


@pytest.mark.parametrize("kind", ["grid", "triangle"])
def test_a_large_state_is_a_state_like_any_other(kind):
    state = large_state(kind)
    copy = loads(dumps(state))
    assert copy == state and hash(copy) == hash(state) and copy._kept.codes.dtype == state._kept.codes.dtype == np.uint8
    assert len(repr(state)) < 80 and ascii_art(state).height() > 100
    spins = state.spins()
    if kind == "grid":
        spins.vertical[31][7] ^= 1
    else:
        spins["v", 31, 40] ^= 1
    with pytest.raises(ValueError, match="row 31, column 8|'v', 31, 40"):
        state.parent()(spins)


def test_a_large_model_is_read_by_its_lines():
    model = lattice_models.DomainWall(120)
    assert len(model.variables()) == 241 and len(model.weighed()._found) == 239
    assert len(lattice_models.StochasticHalfSpace(60).weighed()._found) == 61


@pytest.mark.parametrize("last", [{}, {"u": "w"}, {"y2": 0}])
def test_no_variable_is_missed(last):
    root = LMatrix({"0000": "z^(1/2)*y", "0101": "t"}, "y, t")
    rows = [Row(L, z="z1"), Row(root, z="u^2"), Row([L, root, L], z="v*y"), Row(L, z="z1"), Row(root, z="z5", t=1)]
    columns = [Column(y="y1"), Column(y="y2^2"), Column(y="y3")]
    model = VertexModel(rows, [0] * 3, columns=columns).subs(last)
    diagram = DiagramModel(VertexDiagram.grid(rows, columns)).subs(last)
    assert model.variables() == diagram.variables() and model.partition_function() == diagram.partition_function()


def test_some_nodes_of_a_triangle_keep_their_variables():
    nodes = VertexDiagram.triangle(L, KMatrix({"0 0": 1}), 4).nodes()
    vertices = [node for node in nodes if len(node.edges) == 4]
    assert DiagramModel(VertexDiagram(vertices)).variables() == ("z1", "z2", "z3", "z4", "y")
    assert vertices[0] == Node(L, vertices[0].edges, vertices[0].at, z="z1*z2")


def test_the_size_of_a_grid_is_bounded():
    with limits(transitions=10 * 30 * 40 + 90 * 40):
        with pytest.raises(SizeLimitError, match="the grid takes"):
            quadrant(30, 40).cardinality()
        assert quadrant(30, 40).weighted_random_element(y=0.5, z=0.5).height_function().dimensions() == (31, 41)
        with pytest.raises(SizeLimitError, match="the grid takes"):
            quadrant(31, 40)


@pytest.mark.parametrize("model", [lattice_models.DomainWall(4), lattice_models.DiagonallySymmetricASM(4)])
def test_heights_are_corner_sums(model):
    for state in model:
        A, H = state.to_matrix(), state.height_function()
        faces = [(i, j) for i in range(5) for j in range(5) if i <= j or isinstance(model, VertexModel)]
        assert matrix(5, 5, {(i, j): i + j - 2 * sum(A[:i, :j].list()) for i, j in faces}) == H


@pytest.mark.parametrize(
    ("model", "colors"),
    [
        (lattice_models.UTurnASM(2), None),
        (lattice_models.TBosons([2, 2, 0]), None),
        (UTurnModel("C2", [2, 1], "w0", "character"), 1),
        (UTurnModel("B2", [2, 1], "w0", "character", marked=True), [-1, 2]),
        (UTurnModel("D2", [2, 1], "s2"), None),
        (lattice_models.ColoredStochasticIce([1, 0, 2], [2, -1]), [2]),
    ],
)
def test_heights_count_the_paths_that_are_crossed(model, colors):
    def paths(spin):
        return (
            abs(spin)
            if colors is None and "bosons" in str(model)
            else (spin != 0) * (not colors or spin in np.ravel(colors))
        )

    for state in model[:20]:
        vertical, counted = state.spins().vertical, state.height_function(colors, count=True)
        signed = state.height_function(colors)
        for r, row in enumerate(vertical):
            assert [counted[r, c + 1] - counted[r, c] for c in range(len(row))] == list(map(paths, row))
            assert [signed[r, c + 1] - signed[r, c] for c in range(len(row))] == [2 * paths(s) - 1 for s in row]
        for r, row in enumerate(state.spins().horizontal):
            assert counted[r, 0] - counted[r + 1, 0] == (-1) ** r * paths(row[0])


def test_the_mean():
    model = lattice_models.DomainWall(3)
    states = model[1], model[4], model[1]
    assert model.mean_height_function(states) == sum(state.height_function() for state in states) / QQ(3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda M: M[0].height_function(2), "no colour 2"),
        (lambda M: M[0].height_function(count="yes"), "count"),
        (lambda M: M[0].height_picture(levels=-1), "levels"),
        (lambda M: M.mean_height_function([]), "at least one"),
        (lambda M: M.mean_height_function(M[0]), "a list of states"),
        (lambda M: M.mean_height_function([lattice_models.DomainWall(2)[0]]), "vertical spins must be"),
        (lambda M: VertexModel([LMatrix({"0100": 1})], [1])[0].height_function(), "do not all conserve"),
        (
            lambda M: VertexModel([LMatrix({"0120": 1}, colors=2)], [1], right=[2])[0].height_function(1),
            "not conserved",
        ),
        (lambda M: DiagramModel(VertexDiagram([Node(L, "abcd"), Node(L, "efgh")]))[0].height_function(), "pieces"),
        (
            lambda M: DiagramModel(VertexDiagram([Node(KMatrix({"0 0": 1}), legs) for legs in ("ab", "bc")]))[
                0
            ].vertex_picture(),
            "no vertex",
        ),
    ],
)
def test_an_error_names_its_cause(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(lattice_models.DomainWall(3))


def test_each_edge_with_a_path_is_drawn_and_no_other():
    state = large_state("grid")
    drawn = set()
    for x0, y0, x1, y1 in (row for item in state.picture().items if isinstance(item, Segments) for row in item.ends):
        drawn |= {(x, y0) for x in range(x0 + 1, x1, 2)} | {(x0, y) for y in range(y1 + 1, y0, 2)}
    vertical, horizontal, _ = state.spins()
    down = {(2 * c + 1, 1 - 2 * r) for r, c in np.argwhere(vertical)}
    assert drawn == down | {(2 * c, -2 * r) for r, c in np.argwhere(horizontal)}


def test_more_paths_make_a_wider_line():
    model = VertexModel([LMatrix({"0 m 0 m": 1}, vertical=Occupations())] * 900, [1, 0, 4], [None] * 3)
    thin, wide = sorted(item.width for item in model.random_element("transfer").picture().items[1:])
    assert wide == 2 * thin


def test_each_kind_of_vertex_has_its_colour():
    state = lattice_models.DomainWall(5)[214]
    cells = next(item for item in state.vertex_picture().items if isinstance(item, Cells))
    pairs = {
        (key, cells.colors[code - 1])
        for row, codes in zip(state.vertex_spins(), cells.codes, strict=True)
        for key, code in zip(row, codes, strict=True)
    }
    assert len(pairs) == len(dict(pairs)) == len({color for _, color in pairs}) == 6


def test_large_tikz_is_refused_and_plots_are_not(tmp_path):
    state = large_state("triangle")
    for picture in state.picture(), state.vertex_picture(), state.height_picture():
        picture.plot(figsize=3).save(str(tmp_path / "picture.png"))
        assert latex(loads(dumps(picture))) == latex(picture)
        with limits(pictures=1), pytest.raises(SizeLimitError, match="TikZ is refused.*includegraphics"):
            latex(picture)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tikz_from_arrays_compiles(tmp_path):
    state = large_state("triangle")
    body = "\n\n".join(str(latex(x)) for x in (state, state.vertex_picture(), state.height_picture()))
    source = (
        "\\documentclass{article}\\usepackage{tikz}\\begin{document}\\parindent0pt\n" + body + "\n\\end{document}\n"
    )
    (tmp_path / "all.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert run.returncode == 0 and b"Overfull" not in run.stdout, run.stdout[-2000:]


@pytest.mark.parametrize("option", ["rows", "columns", "spins", "bare"])
def test_the_options_of_a_picture_are_read_at_any_size(option):
    for state in large_state("grid"), quadrant(2, 2)[0]:
        with pytest.raises(TypeError, match=option):
            state.picture(**{option: ""})
        assert state.picture(**{option: True}).items


def test_a_corner_alone():
    model = lattice_models.DiagonallySymmetricASM(1)
    assert model.random_element("cftp") == model[0] and model[0].height_function() == matrix([[0, 1], [0, 0]])


def test_the_weight_of_a_large_state():
    state = large_state("grid")
    z = state.parent().subs(y="1/2").polynomial_ring().gen(0)
    counts = Counter(key for row in state.vertex_spins() for key in row)
    expected = z ** counts[0, 1, 0, 1] * (1 - z) ** counts[0, 1, 1, 0] / 2 ** (counts[1, 0, 1, 0] + counts[1, 0, 0, 1])
    assert state.parent().subs(y="1/2")(state).boltzmann_weight() == expected
