r"""
The result of checking an equation
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from ..algebra import Evidence, conditions
from ..drawing import caption, flush_left, sentence, words
from ..drawing.picture import Drawable, Picture
from ..support.aliases import Key, Reduced, RingElement, SageIdeal, Unchecked
from ..support.messages import counted, listed
from ..support.saving import plain


class Coverage(NamedTuple):
    r"""
    What a check covered. It is printed under the verdict.

    - ``colors`` -- the number of colours, not counting bars; ``None`` if it was not recorded
    - ``barred`` -- whether the colours had bars too
    - ``defaults`` -- the names of the tables that were the paper's
    - ``kind`` -- ``'atom'`` or ``'character'``, where the result depends on it
    - ``note`` -- anything else that was assumed or found

    EXAMPLES::

        sage: from sage_uturn.equations.result import Coverage
        sage: print(Coverage(2, True, ('gamma', 'delta')))
        on 2 colours and their bars, with the paper's gamma and delta
    """

    colors: int | None = None
    barred: bool = False
    defaults: tuple[str, ...] = ()
    kind: str | None = None
    note: str = ""

    def __str__(self) -> str:
        """The line under the verdict."""
        parts = []
        if self.colors:
            bars = " and its bar" if self.colors == 1 else " and their bars"
            parts.append(f"on {counted(self.colors, 'colour')}{bars if self.barred else ''}")
        if self.defaults:
            parts.append(f"with the paper's {listed(self.defaults)}")
        return ", ".join([*parts, self.note] if self.note else parts)

    def noting(self, *notes: str) -> "Coverage":
        r"""
        Return the same with some more ``notes``.

        EXAMPLES::

            sage: from sage_uturn.equations.result import Coverage
            sage: print(Coverage(1).noting('for all t'))
            on 1 colour, for all t
        """
        return self._replace(note=", ".join(filter(None, [self.note, *notes])))


class CheckResult(Drawable, SageObject):
    r"""
    ``CheckResult(equation, factor, failures, boundary, left, right, coverage=(), problem=None, evidence=None)``

    True or false, with the evidence.

    The equation is ``left == factor * right`` at every boundary. The arguments, which are also its
    attributes, are:

    - ``equation`` -- its name
    - ``factor`` -- the scalar found, such as `\alpha`; for an equation without one, 1
    - ``failures`` -- a dictionary from every failing boundary to its two sides
    - ``boundary``, ``left``, ``right`` -- the first boundary that fails and its two sides; when the
      equation holds, a boundary where the sides are not zero
    - ``coverage`` -- a :class:`Coverage`, which gives :attr:`colors`, :attr:`defaults` and :attr:`kind`
    - ``problem`` -- ``None``, or why nothing was shown although no boundary fails. The result is then
      false, as it is on tables that are all zero.
    - ``evidence`` -- the sides at the boundaries that do not fail too, which :meth:`conditions` needs

    EXAMPLES::

        sage: from sage_uturn import LMatrix, RMatrix, check_yang_baxter
        sage: wrong = RMatrix.gamma_gamma().replace({'d d d d': 'z_j'})
        sage: result = check_yang_baxter(wrong, LMatrix.gamma(), LMatrix.gamma()); result
        Yang-Baxter equation fails at the boundary (0, 1, 1, 1, 1, 0)
          left:  z_i*z_j
          right: z_j^2
          on 3 colours
        sage: bool(result), result.boundary, len(result.failures)
        (False, (0, 1, 1, 1, 1, 0), 21)
        sage: check_yang_baxter(RMatrix({}), LMatrix.gamma(), LMatrix.gamma())
        Yang-Baxter equation is not shown: both sides are zero at every boundary
          on 3 colours
    """

    def __init__(
        self,
        equation: str,
        factor: RingElement,
        failures: dict[Key, tuple[RingElement, RingElement]],
        boundary: Key,
        left: RingElement,
        right: RingElement,
        coverage: Sequence[Unchecked] = (),
        problem: str | None = None,
        evidence: Sequence[Unchecked] | None = None,
    ) -> None:
        self.equation, self.factor, self.failures = equation, factor, failures
        self.boundary, self.left, self.right = boundary, left, right
        self.coverage, self.problem = Coverage(*coverage), problem
        self._evidence = Evidence(*evidence) if evidence else None
        self._draw: Callable[[Key], Picture] | None = None
        self._comparison: Unchecked = None  # The two diagrams. Like the picture, they are not saved.

    @property
    def colors(self) -> int | None:
        r"""
        The number of colours that were checked, not counting bars.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: check_unitarity(RMatrix.gamma_gamma().restrict(5)).colors
            5
        """
        return self.coverage.colors

    @property
    def defaults(self) -> tuple[str, ...]:
        r"""
        The names of the tables that were not given, and were taken from the paper.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, RMatrix, check_reflection
            sage: check_reflection(KMatrix.u_turn('C'), gamma_gamma=RMatrix.gamma_gamma()).defaults
            ('delta_delta', 'delta_gamma')
        """
        return self.coverage.defaults

    @property
    def kind(self) -> str | None:
        r"""
        The kind of model that the result is for, or ``None`` if it does not depend on one.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, check_reflection
            sage: check_reflection(KMatrix.u_turn('C', 'character')).kind
            'character'
        """
        return self.coverage.kind

    def conditions(
        self,
        nonzero: Unchecked = (),
        identically: Unchecked = (),
        spectral: Unchecked = None,
        progress: bool | None = None,
    ) -> SageIdeal:
        r"""
        Return the ideal of the values of the parameters at which the equation holds for all spectral parameters.

        INPUT:

        - ``nonzero`` -- parameters, or polynomials in them, that are taken not to vanish; ``True`` is all parameters
        - ``identically`` -- parameters in which the equation must hold identically, as it must in `z`
        - ``spectral`` -- the spectral parameters, in place of those of the equation. In a train argument they are by
          default the variables of the rows' `z` that are no parameters of the tables. If that leaves a row with
          several, as ``z='a*z1'`` does, a warning says which were taken.
        - ``progress`` -- whether to show the steps; by default they are shown after five seconds

        OUTPUT:

        An ideal of polynomials in the parameters, with a Gröbner basis as its generators. It is zero if the
        equation holds, and the unit ideal if no values serve. It need not be radical. If there is no parameter,
        it lies in the ring of the spectral ones.

        Values at which a side has a pole, or at which nothing is shown as the sides or the factor vanish, do
        not count. The zeros of the ideal are the closure of those that count, so check a value with ``subs``.

        The work can be interrupted, and is refused when it has taken ``limits.seconds``.

        EXAMPLES::

            sage: from sage_uturn import KMatrix, LMatrix, RMatrix, check_reflection, check_yang_baxter
            sage: L = LMatrix.gamma().replace({'0 d 0 d': 't'}, 't')
            sage: check_yang_baxter(RMatrix.gamma_gamma(), L, L).conditions()
            Ideal (t) of Multivariate Polynomial Ring in t over Rational Field
            sage: K = KMatrix.u_turn('C').replace({'0 0': 'z^-2 + r/z + p/z^3', '-u u': 'h'}, 'h, p, r')
            sage: check_reflection(K, 'atom').conditions().gens()
            [h, p]
        """
        if self._evidence is None and self.coverage.colors is None and self.failures:
            raise ValueError("this result was saved without the sides that its conditions need; run the check again")
        evidence = self._evidence or Evidence(list(self.failures.values()), False, None, True)
        return conditions(evidence, self.left, self.problem is not None, nonzero, identically, spectral, progress)

    def __bool__(self) -> bool:
        return not self.failures and self.problem is None

    def __reduce__(self) -> Reduced:
        verdict = self.equation, self.factor, self.failures, self.boundary, self.left, self.right
        evidence = self._evidence and plain(tuple(self._evidence))
        return CheckResult, (*plain(verdict), tuple(self.coverage), self.problem, evidence)

    def _verdict(self) -> str:
        if self.failures:
            return f"{self.equation} fails at the boundary {self.boundary}"
        return f"{self.equation} holds" if self else f"{self.equation} is not shown: {self.problem}"

    def _repr_(self) -> str:
        """The verdict, the two sides of the first failure, and what was covered."""
        lines = [self._verdict()]
        if self.failures:
            lines += [f"left:  {self.left}", f"right: {self.right}"]
            if self.factor != 1:
                lines.append(f"expected left/right: {self.factor}")
        elif self and self.factor != 1:
            lines[0] += f", with the factor {self.factor}"
        return "\n  ".join(filter(None, [*lines, str(self.coverage)]))

    def _is_shown(self) -> bool:
        return bool(self.failures) and self._draw is not None

    def _art(self, unicode: bool) -> list[str]:
        return super()._art(unicode) if self._draw else repr(self).splitlines()

    def _mathjax_(self) -> str:
        values = {"left": self.left, "right": self.right} if self.failures else {}
        if self.factor != 1:
            values["factor"] = self.factor
        lines = [rf"\text{{{name}: }} {latex(value)}" for name, value in values.items()]
        return flush_left([sentence(self._verdict()), *lines, sentence(str(self.coverage))])

    def picture(self, boundary: Unchecked = None) -> Picture:
        r"""
        Return both sides, with their admissible states, at the failing boundary or at another ``boundary``.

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
            return caption(words(f"{self.equation} fails" if self.failures else self._verdict()))
        return self._draw(self.boundary if boundary is None else tuple(boundary))
