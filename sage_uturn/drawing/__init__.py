"""
Text, TikZ and plots, all from one description of a picture.

A picture is a list of items: strokes, patches and labels. The names here build pictures for the other
subpackages, and :mod:`sage_uturn.drawing.picture` turns them into output. Floats are only coordinates.
"""

from ._formulas import as_written, product_lines
from ._items import WHITE, Point, Text, bounds_of, flush_left, formula, sentence, words
from ._large import heights_picture, paths_picture, vertices_picture
from ._lattice import OUTWARD, Canvas, cell_picture, grid_picture, state_picture
from ._layout import arranged, caption, captioned, in_line, with_lines_below
from ._palette import UNKNOWN, Spin, bundle_spin, labelled_spin, letter, numbered_spin, pattern_spin, signed_spin
from ._routes import Line, Obstacles, Port, Router, cut_line
from ._tableaux import array, crystal_picture, key_fill, pattern_picture, tableau_latex, tableau_picture, weight_diagram

__all__ = [
    "Canvas", "Line", "OUTWARD", "Obstacles", "Point", "Port", "Router", "Spin", "Text", "UNKNOWN", "WHITE", "arranged",
    "array", "as_written", "bounds_of", "bundle_spin", "caption", "captioned", "cell_picture", "crystal_picture",
    "cut_line", "flush_left", "formula", "grid_picture", "heights_picture", "in_line", "key_fill", "labelled_spin",
    "letter", "numbered_spin", "paths_picture", "pattern_picture", "pattern_spin", "product_lines", "sentence",
    "signed_spin", "state_picture", "tableau_latex", "tableau_picture", "vertices_picture", "weight_diagram",
    "with_lines_below", "words",
]  # fmt: skip
