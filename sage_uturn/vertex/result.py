r"""
The result of checking an equation
"""

from collections.abc import Callable
from typing import Any

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from ..drawing._items import flush_left, words
from ..drawing._layout import caption
from ..drawing.picture import Drawable, Picture


class CheckResult(Drawable, SageObject):
    r"""
    True or false, with the evidence.

    The equation is ``left == factor * right`` at every boundary. The attributes are:

    - ``equation`` -- its name
    - ``factor`` -- the scalar found, such as `\alpha`; for an equation without one, 1
    - ``boundary``, ``left``, ``right`` -- the first boundary that fails and its two sides; when the
      equation holds, a boundary where the sides are not zero
    - ``failures`` -- a dictionary from every failing boundary to its two sides

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, check_yang_baxter
        sage: wrong = RMatrix.gamma_gamma().replace({'d d d d': 'z_j'})
        sage: result = check_yang_baxter(wrong, LMatrix.gamma(), LMatrix.gamma()); result
        Yang-Baxter equation fails at the boundary (0, 1, 1, 1, 1, 0)
          left:  z_i*z_j
          right: z_j^2
        sage: bool(result), result.boundary, len(result.failures)
        (False, (0, 1, 1, 1, 1, 0), 21)
    """

    def __init__(
        self, equation: str, factor: Any, failures: dict[Any, tuple[Any, Any]], boundary: Any, left: Any, right: Any
    ) -> None:
        self.equation, self.factor, self.failures = equation, factor, failures
        self.boundary, self.left, self.right = boundary, left, right
        self._draw: Callable[[Any], Picture] | None = None

    def __bool__(self) -> bool:
        return not self.failures

    def __reduce__(self) -> tuple[Any, ...]:
        return CheckResult, (self.equation, self.factor, self.failures, self.boundary, self.left, self.right)

    def _repr_(self) -> str:
        if self:
            return f"{self.equation} holds" + f", with the factor {self.factor}" * (self.factor != 1)
        lines = [
            f"{self.equation} fails at the boundary {self.boundary}",
            f"  left:  {self.left}",
            f"  right: {self.right}",
        ]
        return "\n".join(lines + [f"  expected left/right: {self.factor}"] * (self.factor != 1))

    def _is_shown(self) -> bool:
        return not self and self._draw is not None

    def _art(self, unicode: bool) -> list[str]:
        return super()._art(unicode) if self._draw else repr(self).splitlines()

    def _mathjax_(self) -> str:
        verdict = "holds" if self else f"fails at the boundary {self.boundary}"
        values = {} if self else {"left": self.left, "right": self.right}
        if self.factor != 1:
            values["factor"] = self.factor
        lines = [rf"\text{{{name}: }} {latex(value)}" for name, value in values.items()]
        return flush_left([rf"\text{{{self.equation} {verdict}}}", *lines])

    def picture(self, boundary: Any = None) -> Picture:
        r"""
        Return both sides, with their admissible states, at the failing boundary or another one.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: ascii_art(check_unitarity(RMatrix.gamma_gamma().replace({'d d d d': 1})).picture())
            B(z_j)   1       1       1                              B(z_j)   1=======1
                       \   /   \   /
                         X       X          !=       z_i*z_j x
                       /   \   /   \
            A(z_i)   1       1       1                              A(z_i)   1=======1
            <BLANKLINE>
                         1                                                   1
        """
        if self._draw is None:
            return caption(words(f"{self.equation} {'holds' if self else 'fails'}"))
        return self._draw(self.boundary if boundary is None else tuple(boundary))
