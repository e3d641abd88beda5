"""The shapes that diagrams are drawn in, and formulas that are set as they were written."""

import pytest

from sage_uturn.all import (
    ColorSets,
    DiagramModel,
    KMatrix,
    LMatrix,
    Node,
    Occupations,
    RMatrix,
    Row,
    UTurnModel,
    VertexDiagram,
    VertexModel,
    ascii_art,
    check_yang_baxter,
    latex,
    lattice_models,
)
from sage_uturn.drawing import as_written
from sage_uturn.drawing._items import Label, Patch, Stroke

L, K = lattice_models.DomainWall.tables()[0], KMatrix({"0 0": 1, "1 1": 1})
BOSONS = {"+ m + m": 1, "- m - m": "z", "+ m - m-1": "1 - t^m", "- m + m+1": "z"}


def items(x, kind):
    return [item for item in x.picture().items if isinstance(item, kind)]


def dots(x):
    return sorted(item.center for item in items(x, Patch) if item.glyph)


def labels(x):
    return [item.text.plain for item in items(x, Label)]


def test_a_triangle_has_its_corners_on_the_diagonal():
    D = VertexDiagram.triangle(L, K, 4)
    by_hand = VertexDiagram([Node(node.table(), node.edges) for node in D.nodes()])
    for corners in map(dots, (D, by_hand)):
        assert [(x - corners[0][0], y - corners[0][1]) for x, y in corners] == [(2 * k, -2 * k) for k in range(4)]


def test_nested_arcs_nest_in_whatever_order_they_were_joined():
    D = VertexDiagram.grid([L] * 6, 1)
    for i in (2, 1, 3):
        D = D.join(("right", i), ("right", 7 - i), K)
    assert dots(D) == [(4, -7), (5, -7), (6, -7)]
    reaches = {stroke.points[0][1]: stroke.bounds()[2] for stroke in items(D, Stroke) if len(stroke.points) == 3}
    assert [reaches[y] for y in (-2, -4, -6)] == [6, 5, 4]


def test_each_seam_is_marked_at_both_ends():
    D = VertexDiagram.grid([L] * 2, 2)
    for a, b in zip(D.right + D.bottom, D.left + D.top, strict=True):
        D = D.join(a, b)
    assert sorted(labels(D)) == [f"({k})" for k in (1, 1, 2, 2, 3, 3, 4, 4)]
    assert str(ascii_art(DiagramModel(D)[0])).count("(") == 8


def test_no_wire_runs_through_a_vertex():
    D = VertexDiagram.grid([Row([L, None, L]), Row(L)], 3)
    D = D.join(("right", 1, 1), ("right", 1)).join(("left", 2), ("bottom", 3)).join(("top", 1), ("left", 1, 3))
    centres = {(2 * x, 2 * y) for x, y in (node.at for node in D.nodes())}
    for stroke in items(D, Stroke):
        left, bottom, right, top = stroke.bounds()
        crossed = [(x, y) for x, y in centres if left <= x <= right and bottom <= y <= top]
        assert len(stroke.points) > 2 or not crossed or (right - left) + (top - bottom) == 2


def test_a_gallery_keeps_products_in_their_factors():
    assert "(x1 + y1)*(x1 + y2)*(x2 + y1)" in labels(lattice_models.BumplessPipeDreams([3, 2, 1], beta=0))
    assert max(map(len, labels(lattice_models.DomainWall(3)))) < 80
    gamma = LMatrix.gamma().replace({"d0d0": "z - y"}, "y")
    assert any("(z1 - y)^3" in text for text in labels(UTurnModel("C1", [3], [], gamma=gamma)))
    assert r"\left(x_{1} + y_{1}\right)" in latex(lattice_models.BumplessPipeDreams([3, 2, 1], beta=0))


@pytest.mark.parametrize("M", [lattice_models.DomainWall(2), lattice_models.StochasticHalfSpace(2, [1, 1])], ids=str)
def test_the_factors_multiply_to_the_weight(M):
    for state in M:
        lines = labels(M._with_weight(state, state.picture()))[len(labels(state)) :]
        assert M.weighed().field("".join(lines)) == M.weighed().flat_ring.in_field(state.boltzmann_weight())


def test_a_table_on_occupation_numbers_shows_its_formulas():
    B = LMatrix(BOSONS, "t", vertical=Occupations())
    assert [line.split(None, 4)[4] for line in repr(B).splitlines()[1:]] == ["1", "z", "1 - t^m", "z"]
    assert "{1}-{t}^{{m}}" in latex(B) and repr(B.subs(t=2)).splitlines()[0].endswith("at t=2")
    assert "1 + t^m" in repr(B.replace({"+ m - m-1": "1 + t^m"}))
    for changed in (B.replace({(0, 1, 0, 1): 5}), B.replace({"+ m+1 + m+1": 5}), B.subs(t=2).replace({"+ m + m": 5})):
        assert "shown up to 2 paths" in repr(changed) and repr(changed).count("   5")
    assert "-3" in labels(B.subs(t=2))


def test_formulas_as_written():
    assert as_written("2*3 - gamma*t^(m + 1)/q^-m").latex == r"{2}\cdot {3}-{\gamma}\,{t}^{{m}+{1}}/{q}^{-{m}}"


def path_colors(x):
    return {stroke.color for stroke in items(x, Stroke) if stroke.style == "path"}


def test_a_path_keeps_its_colour_at_a_bend():
    B = LMatrix(BOSONS, "t", spins=["-", "+"], vertical=Occupations())
    rows, sides = [Row(B, z="z1"), Row(B, z="z2")], {"top": [2, 0], "right": "--"}
    wrong = check_yang_baxter(RMatrix({"aaaa": 1, "abba": 1, "baab": 2}, spins=["-", "+"]), B, B)
    things = B, VertexModel(rows, **sides), DiagramModel(VertexDiagram.grid(rows, 2), **sides), wrong
    assert [len(path_colors(x)) for x in (*things, lattice_models.MetaplecticIce([2, 0], 3))] == [1] * 5
    S = LMatrix({(0, "B", "b", ()): 1, (0, "R", "r", ()): 1}, spins=[0, "r", "b"], vertical=ColorSets(["B", "R"]))
    assert [len(path_colors(VertexModel([S], [c], right=[None])[0])) for c in "BR"] == [1, 1] and len(
        path_colors(S)
    ) == 2
