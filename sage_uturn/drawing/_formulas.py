"""Formulas that are set as a user would write them: a product in its factors, and a weight from its text."""

import re
from collections.abc import Sequence

from sage.misc.latex import latex_variable_name

from ..support.aliases import Poly, RingElement
from ._items import Text, formula


def _power(f: Poly, exponent: int) -> Text:
    latex, plain = formula(f)
    if not plain.isidentifier():
        latex, plain = rf"\left({latex}\right)", f"({plain})"
    return Text(latex, plain) if exponent == 1 else Text(f"{latex}^{{{exponent}}}", f"{plain}^{exponent}")


def product_lines(number: RingElement, factors: Sequence[tuple[Poly, int]], width: float) -> list[Text]:
    """Return a ``number`` times some ``factors`` with their powers, in lines of about this ``width``."""
    texts = [_power(f, exponent) for f, exponent in factors]
    if number != 1:
        texts.insert(0, formula(number) if re.fullmatch(r"-?\d+", str(number)) else _power(number, 1))
    lines = texts[:1]
    for text in texts[1:]:
        longer = Text(rf"{lines[-1].latex}\,{text.latex}", f"{lines[-1].plain}*{text.plain}")
        if longer.width() <= width:
            lines[-1] = longer
        else:
            lines.append(Text(rf"\times {text.latex}", f"*{text.plain}"))
    return lines


def as_written(text: str) -> Text:
    """Return a formula from its ``text``, with its terms in their order."""
    tokens, latex = re.findall(r"\*\*|[^\W\d]\w*|\d+|\S", text), ""
    closing: list[str] = []  # What each open bracket ends in.
    in_exponent = False
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        if token in ("^", "**"):
            latex, in_exponent = latex + "^{", True
        elif token == "(":
            latex += "" if in_exponent else "("
            closing.append("}" if in_exponent else ")")
            in_exponent = False
        elif token == ")":
            latex += closing.pop()
        elif token == "*":
            latex += r"\cdot " if following[:1].isdigit() or following in "+-" else r"\,"
        elif token.isidentifier() or token.isdigit():
            latex += f"{{{latex_variable_name(token) if token.isidentifier() else token}}}{'}' if in_exponent else ''}"
            in_exponent = False
        else:
            latex += token.replace("−", "-")
    return Text(latex, text)
