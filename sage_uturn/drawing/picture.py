r"""
Pictures

Every object that can be drawn describes itself once, as a :class:`Picture`. Its plot, its TikZ, its
text art and its display in a notebook all come from that description.
"""

import inspect
from pathlib import Path
from tempfile import TemporaryDirectory

from sage.misc.latex import LatexExpr, latex
from sage.structure.sage_object import SageObject
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..support.aliases import Reduced, SageGraphics, Unchecked
from ._graphics import graphics
from ._items import Item, flush_left, item_of_plain, plain_of_item, sentence
from ._text import text_art
from ._tikz import tikz

_MOST_ITEMS_SHOWN = 4000  # Larger pictures would keep a notebook waiting.


def typeset_by_mathjax() -> bool:
    r"""
    Return whether Sage is calling ``_latex_`` for MathJax, as for a list under ``%display latex``.

    EXAMPLES::

        sage: from sage_uturn.drawing.picture import typeset_by_mathjax
        sage: typeset_by_mathjax()
        False
    """
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__") != "sage.misc.html":
        frame = frame.f_back
    return frame is not None


class Drawable:
    r"""
    The methods shared by everything that has a ``picture()``.

    ``latex``, ``ascii_art`` and ``unicode_art`` draw the default picture. To set options, apply
    them to ``x.picture(...)``.

    EXAMPLES::

        sage: from sage_uturn import UTurnModel
        sage: state = UTurnModel('C1', [1], [1])[0]
        sage: unicode_art(state)
                1     0
                1     │
        Γ1   ───┗━━1━━┓─────┐
                │     1     │
        Δ1   1━━━━━1━━┛─────┘
                │     │
        sage: ascii_art(state.picture(rows=False, columns=False))
           1     :
        ...+==1==+.....+
           :     1     :
        1=====1==+.....+
           :     :
    """

    def picture(self, *args: Unchecked, **options: Unchecked) -> "Picture":
        r"""
        Return the description of the picture. Each class explains its own ``args`` and ``options``.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: LMatrix.gamma().picture()
            Picture of 93 lines, shapes and labels
        """
        raise NotImplementedError

    def plot(self, *args: Unchecked, **options: Unchecked) -> SageGraphics:
        r"""
        Return the picture as Sage graphics.

        The ``args`` and ``options`` are those of ``picture``, and Sage's ``figsize``, ``dpi``, ``title`` and
        ``transparent``.

        EXAMPLES::

            sage: from sage_uturn import UTurnModel
            sage: UTurnModel('C2', [2, 1], [1])[0].plot(parameters=True)
            Graphics object consisting of 138 graphics primitives
        """
        shown = {name: options.pop(name) for name in ("figsize", "dpi", "title", "transparent") if name in options}
        return graphics(self.picture(*args, **options).items, **shown)

    def _art(self, unicode: bool) -> list[str]:
        picture = self.picture()
        return text_art(picture.text_items, picture.text_scale, unicode)

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._art(False))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._art(True))

    def _mathjax_(self) -> str:
        lines = [rf"\verb!{line.replace('!', '/')}!".replace(" ", "\u00a0") for line in self._art(False)]
        return flush_left(lines, "[-1ex]")

    def _latex_(self) -> str:
        if typeset_by_mathjax():
            return LatexExpr(self._mathjax_())
        latex.add_to_preamble("\\usepackage{tikz}\n")
        return LatexExpr(tikz(self.picture().items))

    def _is_shown(self) -> bool:
        return len(self.picture().items) <= _MOST_ITEMS_SHOWN

    def _repr_png_(self) -> bytes | None:
        """The image that a notebook shows, unless the user asked for text or it is too large."""
        from sage.repl.rich_output import get_display_manager

        wants_text = get_display_manager().preferences.text in ("plain", "ascii_art", "unicode_art")
        if wants_text or not self._is_shown():
            return None
        with TemporaryDirectory() as folder:
            path = Path(folder, "picture.png")
            self.plot().save(str(path))
            return path.read_bytes()

    def _repr_svg_(self) -> None:
        """A Python kernel would prefer what Sage's classes offer: a tableau without bars, or TikZ."""

    _repr_latex_ = _repr_svg_

    def _rich_repr_(self, display_manager: Unchecked, **options: Unchecked) -> Unchecked:
        """The same image for Sage's own kernel."""
        # Only notebooks take both; a terminal would open an image viewer.
        types = display_manager.types
        if not {types.OutputHtml, types.OutputImagePng} <= display_manager.supported_output():
            return None
        if display_manager.preferences.graphics == "disable":
            return None
        image = self._repr_png_()
        return image and types.OutputImagePng(image)


class Picture(Drawable, SageObject):
    r"""
    ``Picture(items, text_scale=(3, 1), text_items=None)``

    A description of a picture, as returned by the ``picture`` methods.

    INPUT:

    - ``items`` -- its lines, shapes and labels
    - ``text_scale`` -- the characters of text art to a unit, across and down
    - ``text_items`` -- the items of its text art, if they are laid out differently

    EXAMPLES::

        sage: from sage_uturn import ReverseKingTableaux
        sage: P = ReverseKingTableaux(2, [2, 1])([[-2, 1], [1]]).picture()
        sage: ascii_art(P)
        +-----+-----+
        | -2  |  1  |
        +-----+-----+
        |  1  |
        +-----+
        sage: latex(P).splitlines()[-2:]
        ['\\node[text=uturn0, scale=0.90] at (0.5,-1.5) {$1$};', '\\end{tikzpicture}']
    """

    def __init__(
        self, items: list[Item], text_scale: tuple[int, int] = (3, 1), text_items: list[Item] | None = None
    ) -> None:
        self.items = items
        self.text_items = text_items or items
        self.text_scale = text_scale

    def __reduce__(self) -> Reduced:
        drawn, typed = (list(map(plain_of_item, items)) for items in (self.items, self.text_items))
        return load_picture, (drawn, self.text_scale, None if typed == drawn else typed)

    def __setstate__(self, state: dict[str, Unchecked]) -> None:
        # Release 0.1.0 saved the attributes themselves, under private names.
        self.items, self.text_items, self.text_scale = state["_items"], state["_text_items"], state["_text_scale"]

    def _repr_(self) -> str:
        return f"Picture of {len(self.items)} lines, shapes and labels"

    def picture(self) -> "Picture":
        r"""
        Return this picture.

        EXAMPLES::

            sage: from sage_uturn import LMatrix
            sage: P = LMatrix.gamma().picture()
            sage: P.picture() is P
            True
        """
        return self


def load_picture(items: Unchecked, text_scale: tuple[int, int], text_items: Unchecked) -> Picture:
    r"""
    Return a picture from the plain data under which it is saved.

    ``items`` are its lines, shapes and labels, ``text_items`` those of its text art if they differ,
    and ``text_scale`` the characters to a unit, across and down.

    EXAMPLES::

        sage: from sage_uturn.drawing.picture import load_picture
        sage: ascii_art(load_picture([('stroke', ((0, 0), (2, 0)), 'path')], (3, 1), None))
        =======
    """
    return Picture(list(map(item_of_plain, items)), text_scale, list(map(item_of_plain, text_items or ())))


class DrawableSet(Drawable):
    r"""
    A set, which may be huge: it is drawn only on request, and otherwise shows its one-line name.

    EXAMPLES::

        sage: from sage_uturn.drawing.picture import DrawableSet
        sage: from sage_uturn import UTurnModel
        sage: isinstance(UTurnModel('C2', [1], []), DrawableSet)
        True
    """

    def _is_shown(self) -> bool:
        return False

    def _art(self, unicode: bool) -> list[str]:
        return [repr(self)]

    def _mathjax_(self) -> str:
        return sentence(repr(self))
