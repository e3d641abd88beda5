"""
Names for the types that the checker cannot see.

Sage and its users' input have no static types, so most names here are ``Any``. They tell the reader
what is meant.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from numpy.typing import NDArray

# What a user may type, or a file may hold; the function that takes it validates it.
Unchecked: TypeAlias = Any
IntegerLike: TypeAlias = Any  # A Python, Sage or NumPy integer.
CartanTypeLike: TypeAlias = Any  # 'C2', ['C', 2] or a Sage Cartan type.
ShapeLike: TypeAlias = Any  # A partition, a list of integers or half-integers, or a dominant weight.
WeightLike: TypeAlias = Any  # A list of coordinates, or an element of a weight lattice.
WeylLike: TypeAlias = Any  # A group element, a reduced word or a string such as 's1*s2'.
RowsLike: TypeAlias = Any  # A tableau or a pattern, or the list of its rows.
BoltzmannLike: TypeAlias = Any  # A number, a string, or a Sage polynomial, fraction or expression.

# Sage's objects
ExactNumber: TypeAlias = Any  # An Integer or a Rational.
RingElement: TypeAlias = Any
Poly: TypeAlias = Any  # A polynomial with no negative powers.
Laurent: TypeAlias = Any  # A Laurent polynomial.
RationalFunction: TypeAlias = Any  # An element of a flat field of rational functions.
Ring: TypeAlias = Any
SageMatrix: TypeAlias = Any
SageIdeal: TypeAlias = Any
SageCartanType: TypeAlias = Any
SageWeight: TypeAlias = Any  # An element of the ambient space of a root system.
SageTableau: TypeAlias = Any
SagePartition: TypeAlias = Any
SageGraphics: TypeAlias = Any
SageParent: TypeAlias = Any
SageElement: TypeAlias = Any
SageCategory: TypeAlias = Any
SageMap: TypeAlias = Any
WeylElement: TypeAlias = Any

Vector: TypeAlias = tuple[int, ...]
Label: TypeAlias = Any  # A spin: an int, a string, or a tuple of colours.
Move: TypeAlias = Any  # Of a transition: the spins of a node, or in the kernel of paths a tally.
Array: TypeAlias = NDArray[Any]  # Of machine integers, or of objects where those could overflow.
# What a pickle or a file holds.
Plain: TypeAlias = "None | float | str | Sequence[Plain] | Mapping[Any, Plain]"
Reduced: TypeAlias = tuple[Any, ...]  # What __reduce__ returns: a callable, its arguments and perhaps a state.


Key: TypeAlias = tuple[Label, ...]  # The spins of an entry of a table, or of a boundary.


Entries: TypeAlias = dict[Key, RationalFunction]  # The non-zero weights by their spins, all in one field.
