"""The sentences of a proof, as plain text and in LaTeX."""

import re

from ...drawing import Text, formula
from ...support.aliases import Unchecked

_COMMANDS = {
    "Γ": r"\Gamma ", "Δ": r"\Delta ", "α": r"\alpha ", "δ": r"\delta ", "κ": r"\kappa ", "λ": r"\lambda ",
    "ρ": r"\rho ", "σ": r"\sigma ", "ū": r"\bar u", "≥": r"\geq ", "≤": r"\leq ", "Π": r"\prod ", "′": "'", "*": r"\,",
}  # fmt: skip


def _in_math(text: str) -> str:
    grouped = re.sub(r"([_^])\(([^()]*)\)", r"\1{\2}", text)
    return "$" + "".join(_COMMANDS.get(character, character) for character in grouped) + "$"


def _in_words(text: str) -> str:
    text = re.sub(r"[%&#$_]", r"\\\g<0>", text).replace("^", r"\^{}").replace("<", "$<$")
    return re.sub(r"[^\x00-\x7f]+", lambda match: _in_math(match[0]), text)


def said(template: str, *values: Unchecked) -> Text:
    """
    Return a sentence from a ``template``, in which short formulas stand between backticks.

    Each ``{}`` takes one of the ``values``: words, another sentence, or an element of a ring.
    """
    latex, plain, waiting = "", "", iter(values)
    for part in re.split(r"(`[^`]*`|\{\})", template):
        value = next(waiting) if part == "{}" else part
        if part.startswith("`"):
            text = Text(_in_math(part[1:-1]), part[1:-1])
        elif isinstance(value, str):
            text = Text(_in_words(value), value)
        else:
            text = value if isinstance(value, Text) else Text(f"${formula(value).latex}$", str(value))
        latex, plain = latex + text.latex, plain + text.plain
    return Text(latex, plain)
