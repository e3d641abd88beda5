"""An operator as it was written: a sum of words, in which each letter is a row with its two ends."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...algebra import Weight
from ...algebra.fields import bare, names_in
from ...algebra.values import Values
from ...drawing import Text, as_written, formula
from ...support.aliases import Label, Unchecked
from ...support.arguments import at_least, require_instance
from ...support.limits import require_within
from ...vertex.l_matrix import LMatrix
from ...vertex.spins import SpinSet
from ..parts import Row

_NAMES = {(0, 0): "A", (0, 1): "B", (1, 0): "C", (1, 1): "D"}


class Letter(NamedTuple):
    """A ``row`` with the spins of its ``left`` and its ``right`` end."""

    row: Row
    left: Label
    right: Label


Word = tuple[Letter, ...]  # From the top.
Terms = dict[Word, Weight]


def read_row(row: Unchecked) -> Row:
    """A row with one table for all its columns. An L-matrix stands for the row that gives it no values."""
    row = Row(row) if isinstance(row, LMatrix) else row
    require_instance(Row, row)
    if isinstance(row.table(), list):
        raise ValueError("a row operator has any width, so its row takes one table; give the columns their own values")
    return row


def horizontal_spins(row: Row, vertical: Unchecked) -> SpinSet:
    """The spins of the ends of a row. A table without spins of its own has the vertical ones on all its edges."""
    return row.table().spin_sets()[0] if row.table().spin_sets() else vertical


def read_letter(row: Unchecked, left: Unchecked, right: Unchecked, vertical: SpinSet | None) -> Letter:
    """A letter of the algebra with these vertical spins, or of that for any number of colours."""
    row = read_row(row)
    if (own := row.table().spin_sets()) and own[1] != vertical:
        raise ValueError(f"the vertical spins differ: '{own[1]}' in a row, and '{vertical or 'any colours'}' beside it")
    if vertical is None:
        return Letter(row, at_least(0, left, "the spin of an end"), at_least(0, right, "the spin of an end"))
    spins = horizontal_spins(row, vertical)
    return Letter(row, spins(left), spins(right))


def collected(terms: Iterable[tuple[Word, Weight]]) -> Terms:
    """The sum of some terms, each where its word first came."""
    found: Terms = {}
    for word, c in terms:
        found[word] = found[word] + c if word in found else c
    return {word: c for word, c in found.items() if c}


def multiplied(first: Terms, second: Terms) -> Terms:
    require_within("unknowns", len(first) * len(second), "the product of the operators has {} terms")
    require_within(
        "unknowns", sum(max(map(len, terms), default=0) for terms in (first, second)), "a product has {} rows"
    )
    return collected((upper + lower, a * b) for upper, a in first.items() for lower, b in second.items())


def rows_of(operators: Iterable[Terms]) -> list[Row]:
    return list(dict.fromkeys(letter.row for terms in operators for word in terms for letter in word))


def variables_in(terms: Terms) -> list[str]:
    """Return the variables of the coefficients and of the rows of some ``terms``."""
    names = {name for c in terms.values() for name in names_in(c.value)}
    for row in rows_of([terms]):
        names |= row.given.variables() | {name for name in parameters_of(row) if bare(name) not in map(bare, row.given)}
    return sorted(names)


def parameters_of(row: Row) -> tuple[str, ...]:
    return "z", *row.table().parameters(unused=True)


def substituted(terms: Terms, values: Values) -> Terms:
    """The terms with some values put into their rows and their coefficients."""
    rows = {
        row: Row(
            row.table(), **row.given.then(values, row.table().base_ring().variable_names()).only(parameters_of(row))
        )
        for row in rows_of([terms])
    }
    return collected(
        (tuple(letter._replace(row=rows[letter.row]) for letter in word), values.put_in(c)) for word, c in terms.items()
    )


class Notation:
    """How some ``operators`` on these ``vertical`` spins are written. Each table after the first has one more prime."""

    def __init__(self, operators: Sequence[Terms], vertical: SpinSet | None) -> None:
        self._vertical = vertical
        self._tables = list(dict.fromkeys(row.table() for row in rows_of(operators)))

    def _letter(self, letter: Letter) -> Text:
        """The name of one row with its ends, and its values."""
        row, left, right = letter
        spins, primes = horizontal_spins(row, self._vertical), "'" * self._tables.index(row.table())
        name = Text(f"T{primes}_{{{left},{right}}}", f"T{primes}[{left},{right}]")
        if spins is not None and spins.cardinality() == 2:
            name = Text(*[_NAMES[int(left != spins.empty), int(right != spins.empty)] + primes] * 2)
        values = row.values()
        arguments = [formula(values.pop("z"))] if "z" in values else [] if "sqrt_z" in values else [Text("z", "z")]
        for key, value in values.items():
            arguments.append(Text(f"{as_written(key).latex} = {formula(value).latex}", f"{key}={value}"))
        latex, plain = (", ".join(texts) for texts in zip(*arguments, strict=True))
        return Text(rf"{name.latex}\left({latex}\right)", f"{name.plain}({plain})")

    def term(self, word: Word, c: Weight) -> tuple[str, Text]:
        """Return the sign and the text of a ``word`` with the coefficient ``c``."""
        sign = "-" if str(c.in_sage()).startswith("-") else "+"
        value = (-c if sign == "-" else c).in_sage()
        factors = list(map(self._letter, word))
        if value != 1 or not word:
            latex, plain = formula(value)
            is_sum = " " in plain and value.denominator() == 1
            is_bare = not is_sum or (not word and sign == "+")
            factors.insert(0, Text(latex, plain) if is_bare else Text(rf"\left({latex}\right)", f"({plain})"))
        return sign, Text(" ".join(text.latex for text in factors), "*".join(text.plain for text in factors))

    def sum(self, terms: Terms) -> Text:
        """Return the text of the sum of some ``terms``."""
        signed = [self.term(word, c) for word, c in terms.items()]
        texts = (" ".join(f"{sign} {text[k]}" for sign, text in signed) for k in (0, 1))
        return Text(*("-" + text[2:] if text.startswith("-") else text[2:] or "0" for text in texts))
