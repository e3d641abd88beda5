r"""
The result of a proof

:doc:`/proofs` has the arguments on which the proofs rest.
"""

from collections.abc import Mapping, Sequence
from textwrap import fill

from sage.misc.latex import LatexExpr
from sage.structure.sage_object import SageObject

from ...drawing import Text, flush_left, sentence
from ...drawing.picture import typeset_by_mathjax
from ...support.aliases import Reduced, Unchecked
from ...support.arguments import one_of
from ...support.saving import plain
from ._assertion import METHODS

_HEADINGS = {"computed": "Computed", "failed": "Failed", "argued": "By the written argument", "noted": "Note"}
_WIDTH = 110


class Proof(SageObject):
    r"""
    ``Proof(status, steps, certificate, counterexample=None)``

    The answer to a question for all colours, all widths or all ranks. It is true only if it is proved.

    INPUT:

    - ``status`` -- ``'proved'``; ``'refuted'``; or ``'undecided'``, which says nothing about the statement
    - ``steps`` -- pairs of a kind and a sentence. The kinds are ``'computed'``, ``'failed'``, ``'argued'`` for a step
      that rests on a written argument, and ``'noted'``.
    - ``certificate``, ``counterexample`` -- what the methods of these names return

    A proved identity stays true at values of its constants, and modulo a prime, where no denominator of its own weights
    and coefficients vanishes. A refutation need not.

    EXAMPLES::

        sage: from sage_uturn import RMatrix, check_unitarity
        sage: proof = check_unitarity(RMatrix.gamma_gamma(), colors='all'); proof
        Proved: Unitarity holds for every number of colours, with one factor.
        Computed:
           1. The tables are patterns and conserve letters. Paths enter by 2 edges, and there is no loop.
           2. The equation holds on 1 and 2 colours, with the factor z_i*z_j.
        By the written argument:
           3. A term has at most 2 letters, and depends only on their order. So no further colour can fail.
        sage: proof.status, proof.verify()
        ('proved', True)
    """

    def __init__(
        self,
        status: str,
        steps: Sequence[Unchecked],
        certificate: Mapping[str, Unchecked],
        counterexample: Unchecked = None,
    ) -> None:
        self.status, self._steps = status, [(kind, Text(*text)) for kind, text in steps]
        self._certificate, self._counterexample = dict(certificate), counterexample
        self._assertion = METHODS[certificate["method"]](*certificate["arguments"])

    def __reduce__(self) -> Reduced:
        steps = [(kind, tuple(text)) for kind, text in self._steps]
        return Proof, (self.status, steps, plain(self._certificate), self._counterexample)

    def __bool__(self) -> bool:
        return self.status == "proved"

    def statement(self) -> str:
        r"""
        Return what was to be proved.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: check_unitarity(RMatrix.gamma_gamma(), colors='all').statement()
            'Unitarity holds for every number of colours, with one factor.'
        """
        return self._assertion.statement().plain

    def steps(self, kind: str | None = None) -> list[str]:
        r"""
        Return the steps, or those of one ``kind``: ``'computed'``, ``'failed'``, ``'argued'`` or ``'noted'``.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: check_unitarity(RMatrix.gamma_gamma().restrict(5), colors='all').steps('failed')
            ["The tables must be given as patterns, such as 'l H H l', but one RMatrix is on numbered colours."]
        """
        kinds = _HEADINGS if kind is None else [one_of(tuple(_HEADINGS), kind, "kind of step")]
        return [text.plain for own, text in self._steps if own in kinds]

    def counterexample(self) -> Unchecked:
        r"""
        Return what refutes the statement, or ``None``. It can be drawn.

        For a local equation it is the :class:`.CheckResult` that fails, and otherwise a :class:`.Counterexample`.

        EXAMPLES::

            sage: from sage_uturn import LMatrix, RMatrix, check_yang_baxter
            sage: proof = check_yang_baxter(RMatrix.gamma_delta(), LMatrix.gamma(), LMatrix.delta(), colors='all')
            sage: proof.status, proof.counterexample().colors
            ('refuted', 2)
        """
        return self._counterexample

    def certificate(self) -> dict[str, Unchecked]:
        r"""
        Return the ``'method'``, the ``'arguments'`` that make the statement, and the evidence that :meth:`verify`
        checks.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: certificate = check_unitarity(RMatrix.gamma_gamma(), colors='all').certificate()
            sage: certificate['inputs'], certificate['loops'], certificate['colors']
            (2, 0, [1, 2])
        """
        return self._certificate

    def verify(self, certificate: Unchecked = None) -> bool:
        r"""
        Return whether the certificate, or another ``certificate``, proves the statement.

        The checker builds all that it needs from the tables again, checks each hypothesis, and does no search. A result
        that is refuted or undecided has no proof to verify, and gives ``False``.

        EXAMPLES::

            sage: from sage_uturn import RMatrix, check_unitarity
            sage: proof = check_unitarity(RMatrix.gamma_gamma(), colors='all')
            sage: proof.verify(), proof.verify(proof.certificate() | {'colors': [1]})
            (True, False)
        """
        return self._assertion.is_proved_by(self._certificate if certificate is None else certificate)

    def _grouped(self) -> list[tuple[str, list[Text]]]:
        groups = [(heading, [text for own, text in self._steps if own == kind]) for kind, heading in _HEADINGS.items()]
        return [(heading, texts) for heading, texts in groups if texts]

    def _repr_(self) -> str:
        """The status and the statement, over the numbered steps of each kind."""

        def paragraph(start: str, text: str) -> str:
            """The ``text`` wrapped at spaces alone, after a ``start`` that hangs to its left."""
            return fill(
                text,
                _WIDTH,
                initial_indent=start,
                subsequent_indent=" " * min(len(start), 6),
                break_on_hyphens=False,
                break_long_words=False,
            )

        lines, number = [paragraph(f"{self.status.capitalize()}: ", self.statement())], 0
        for heading, texts in self._grouped():
            lines.append(f"{heading}:")
            lines += [paragraph(f"{number + k:>4}. ", text.plain) for k, text in enumerate(texts, 1)]
            number += len(texts)
        return "\n".join(lines)

    def _latex_(self) -> str:
        """The same as a paragraph and lists, or as lines of text for MathJax."""
        if typeset_by_mathjax():
            return LatexExpr(flush_left(list(map(sentence, repr(self).splitlines()))))
        lines, number = [rf"\textbf{{{self.status.capitalize()}.}} {self._assertion.statement().latex}"], 0
        for heading, texts in self._grouped():
            lines += [rf"\par\medskip\emph{{{heading}.}}", r"\begin{enumerate}"]
            lines += [rf"\item[{number + k}.] {text.latex}" for k, text in enumerate(texts, 1)]
            lines.append(r"\end{enumerate}")
            number += len(texts)
        return LatexExpr("\n".join([r"\begin{minipage}{0.95\linewidth}", *lines, r"\end{minipage}"]))
