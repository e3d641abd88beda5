r"""
Sets of spins

A table without ``spins`` has the spins 0 (empty) `< 1 < 2 < \cdots` on all its edges. The sets here are for
the others: labels in any order, and edges that carry several paths.

========================  ================================================================
:class:`OrderedSpins`     integers or strings; a plain list stands for it
:class:`Occupations`      a number of paths
:class:`ColorSets`        a tuple of different colours, in their order
:class:`ColorMultisets`   the same, with repeated colours
========================  ================================================================

Where there are only the spins 0 and 1, ``'+'`` may be written for 0 and ``'-'`` for 1.

The last three can be large or infinite, so a function that gives a table on them cannot be asked about every vertex.

- It is always asked about those where the vertical edge gains or loses only paths that are on the horizontal edges.
- For each top spin it is also asked about all other bottom spins, or on an infinite set those with up to four more
  paths. This is left out where it takes over 2,000 calls, unless such a vertex was found with at most two paths
  above and below.
- On an infinite set a vertex that gains more paths than its horizontal edges have is refused, as there may be no end
  to them. Give that table as a dictionary.
"""

from collections.abc import Iterator, Sequence, Set
from itertools import combinations, combinations_with_replacement, count
from math import comb
from numbers import Integral

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.sets.set import Set_object_enumerated as SageSet
from sage.structure.sage_object import SageObject

from ..drawing import Spin, bundle_spin, labelled_spin
from ..support.aliases import ExactNumber, IntegerLike, Label, Reduced, Unchecked
from ..support.arguments import at_least, sequence
from ..support.limits import require_within
from ..support.messages import counted, listed

SIGNS = {"+": 0, "-": 1, "−": 1}


def _label(value: Unchecked) -> Label:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, str) and value:
        return value
    raise TypeError(f"a spin or a colour is labelled by an integer or a string, not by {value!r}")


def _distinct_labels(values: Unchecked, what: str) -> tuple[Label, ...]:
    if isinstance(values, range):
        require_within("unknowns", values.stop - values.start, f"there are {{}} {what}")
    labels = tuple(map(_label, sequence(values, f"the {what}")))
    if len(set(map(str, labels))) < len(labels):
        raise ValueError(f"the {what} {list(labels)} are not all different")
    return labels


class SpinSet(SageObject):
    r"""
    The spins that an edge can have. Calling it validates a spin; it iterates from the least.

    Its attribute ``empty`` is the spin of an edge without a path.

    EXAMPLES::

        sage: from sage_uturn import ColorSets
        sage: S = ColorSets(2)
        sage: list(S), S({2, 1}), S.empty, 3 in S
        ([(), (1,), (2,), (1, 2)], (1, 2), (), False)
    """

    empty: Label

    def _arguments(self) -> tuple[object, ...]:
        raise NotImplementedError

    def __reduce__(self) -> Reduced:
        return type(self), self._arguments()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._arguments() == other._arguments()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __iter__(self) -> Iterator[Label]:
        raise NotImplementedError

    def _read(self, spin: Unchecked) -> Label:
        """The spin in its standard form, or ``None`` if it is none of these."""
        raise NotImplementedError

    def __call__(self, spin: Unchecked) -> Label:
        if (found := self._read(spin)) is None:
            raise ValueError(f"{spin!r} is not one of the {str(self)[0].lower()}{str(self)[1:]}")
        return found

    def __contains__(self, spin: Unchecked) -> bool:
        return self._read(spin) is not None

    def is_finite(self) -> bool:
        r"""
        Return whether there are finitely many spins.

        EXAMPLES::

            sage: from sage_uturn import Occupations
            sage: Occupations().is_finite(), Occupations(3).is_finite()
            (False, True)
        """
        return self._is_finite()

    def cardinality(self) -> ExactNumber:
        r"""
        Return the number of spins.

        EXAMPLES::

            sage: from sage_uturn import ColorSets, Occupations
            sage: ColorSets(3).cardinality(), Occupations().cardinality()
            (8, +Infinity)
        """
        return Integer(self._size()) if self._is_finite() else infinity

    def paths(self, spin: Label) -> tuple[Label, ...]:
        r"""
        Return the colour of each path on an edge with this ``spin``.

        EXAMPLES::

            sage: from sage_uturn import Occupations
            sage: Occupations().paths(3)
            (1, 1, 1)
        """
        return self._paths(self(spin))

    def up_to(self, paths: int) -> list[Label]:
        r"""
        Return the spins with at most so many ``paths``.

        EXAMPLES::

            sage: from sage_uturn import ColorMultisets
            sage: ColorMultisets(2).up_to(2)
            [(), (1,), (2,), (1, 1), (1, 2), (2, 2)]
        """
        return self._up_to(at_least(0, paths, "paths"))

    def position(self, spin: Label) -> int | tuple[int, tuple[int, ...]]:
        r"""
        Return a key that sorts a ``spin`` into its place.

        EXAMPLES::

            sage: from sage_uturn import OrderedSpins
            sage: S = OrderedSpins([-1, 0, 1])
            sage: S.position(-1) < S.position(0)
            True
        """
        return self._position(self(spin))

    def look(self, spin: Label) -> Spin | None:
        r"""
        Return the text and the colours with which a ``spin`` is drawn, or ``None`` for the empty one.

        EXAMPLES::

            sage: from sage_uturn import ColorSets
            sage: ColorSets(3).look((1, 3)).text.plain
            '1,3'
        """
        return self._look(self(spin))

    def _is_finite(self) -> bool:
        return True

    def _up_to(self, paths: int) -> list[Label]:
        return [spin for spin in self if len(self._paths(spin)) <= paths]

    def _paths(self, spin: Label) -> tuple[Label, ...]:
        raise NotImplementedError

    def _position(self, spin: Label) -> int | tuple[int, tuple[int, ...]]:
        raise NotImplementedError

    def _look(self, spin: Label) -> Spin | None:
        raise NotImplementedError

    def _near(self, spin: Label, colors: Sequence[Label]) -> list[Label]:
        """The spins that a vertex can turn ``spin`` into, if paths of these colours are on its horizontal edges."""
        return list(self)

    def _count(self, paths: int) -> int:
        """The number of spins with at most so many paths, if the set is infinite."""
        raise NotImplementedError

    def _one_path(self) -> "SpinSet":
        """The spins of a horizontal edge that go with these vertical ones."""
        raise ValueError("give the horizontal spins too, as spins=")

    def _size(self) -> int:
        """The number of spins of a finite set."""
        raise NotImplementedError


class OrderedSpins(SpinSet):
    r"""
    ``OrderedSpins(labels, empty=None, charges=())``

    Spins with any labels, in any order.

    INPUT:

    - ``labels`` -- integers or strings, from the least spin to the greatest
    - ``empty`` -- the label of the empty spin; by default ``0`` or, if that is none of them, ``'+'``
    - ``charges`` -- other labels that stand for no path, and are drawn as none

    EXAMPLES::

        sage: from sage_uturn import OrderedSpins
        sage: OrderedSpins([-1, -2, 0, 2, 1])
        Spins -1 < -2 < 0 < 2 < 1
        sage: OrderedSpins(['red', 'none', 'blue'], empty='none').paths('none')
        ()
    """

    def __init__(self, labels: Unchecked, empty: Unchecked = None, charges: Unchecked = ()) -> None:
        self._labels = _distinct_labels(labels, "spins")
        self._positions = {label: k for k, label in enumerate(self._labels)}
        self.empty = _label(empty) if empty is not None else "+" if "+" in self._labels and 0 not in self._labels else 0
        if self.empty not in self._labels:
            raise ValueError(
                f"the empty spin {self.empty!r} is not among {list(self._labels)}; "
                "name it, as in OrderedSpins(labels, empty=...)"
            )
        given = set(_distinct_labels(charges, "charges"))
        if strangers := given - set(self._labels):
            raise ValueError(f"the charge {min(strangers, key=str)!r} is not among {list(self._labels)}")
        self._charges = tuple(label for label in self._labels if label in given and label != self.empty)

    def _arguments(self) -> tuple[object, ...]:
        return (self._labels, self.empty, self._charges) if self._charges else (self._labels, self.empty)

    def _repr_(self) -> str:
        charges = f", with no path on {listed(list(map(str, self._charges)))}" if self._charges else ""
        return f"Spins {' < '.join(map(str, self._labels))}{charges}"

    def __iter__(self) -> Iterator[Label]:
        return iter(self._labels)

    def _read(self, spin: Unchecked) -> Label:
        if not isinstance(spin, (Integral, str)) or isinstance(spin, bool):
            return None
        if isinstance(spin, str) and set(self._labels) == {0, 1}:
            spin = SIGNS.get(spin)
        return self._labels[self._positions[spin]] if spin in self._positions else None

    def _paths(self, spin: Label) -> tuple[Label, ...]:
        return () if spin == self.empty or spin in self._charges else (spin,)

    def _position(self, spin: Label) -> int:
        return self._positions[spin]

    def _size(self) -> int:
        return len(self._labels)

    def _look(self, spin: Label) -> Spin | None:
        if spin == self.empty:
            return None
        look = labelled_spin(spin, self._positions[spin] or len(self._labels))
        return look._replace(color="") if spin in self._charges else look


class Occupations(SpinSet):
    r"""
    ``Occupations(most=None)``

    The numbers of paths of one colour.

    INPUT:

    - ``most`` -- the greatest number; by default there is none

    EXAMPLES::

        sage: from sage_uturn import Occupations
        sage: Occupations(), list(Occupations(2))
        (Occupation numbers 0, 1, 2, ..., [0, 1, 2])
    """

    empty = 0

    def __init__(self, most: IntegerLike = None) -> None:
        self._most = None if most is None else at_least(1, most, "most")

    def _arguments(self) -> tuple[object, ...]:
        return (self._most,)

    def _repr_(self) -> str:
        return f"Occupation numbers 0 to {self._most}" if self._most else "Occupation numbers 0, 1, 2, ..."

    def __iter__(self) -> Iterator[int]:
        return iter(range(self._most + 1)) if self._most else count()

    def _read(self, spin: Unchecked) -> Label:
        is_number = isinstance(spin, Integral) and not isinstance(spin, bool)
        return int(spin) if is_number and 0 <= spin <= (self._most or spin) else None

    def _is_finite(self) -> bool:
        return bool(self._most)

    def _paths(self, spin: int) -> tuple[Label, ...]:
        require_within("unknowns", spin, "an edge has {} paths")
        return (1,) * spin

    def _up_to(self, paths: int) -> list[Label]:
        require_within("unknowns", min(paths, self._most or paths), "there are {} spins")
        return list(range(min(paths, self._most or paths) + 1))

    def _count(self, paths: int) -> int:
        return paths + 1

    def _position(self, spin: int) -> int:
        return spin

    def _look(self, spin: int) -> Spin | None:
        return bundle_spin(str(spin), [labelled_spin(1, 1)] * len(self.paths(spin)))

    def _near(self, spin: int, colors: Sequence[Label]) -> list[Label]:
        return [m for m in range(spin - len(colors), spin + len(colors) + 1) if m in self]

    def _one_path(self) -> SpinSet:
        return OrderedSpins([0, 1])

    def _size(self) -> int:
        return (self._most or 0) + 1


class ColorMultisets(SpinSet):
    r"""
    ``ColorMultisets(colors, most=None)``

    Any number of paths of each colour. A spin is the tuple of their colours, from the least.

    It may be written as a list, a set or one colour, and the empty spin as ``0``.

    INPUT:

    - ``colors`` -- their number, or their labels from the least to the greatest
    - ``most`` -- the greatest number of paths on an edge; by default there is none

    EXAMPLES::

        sage: from sage_uturn import ColorMultisets
        sage: S = ColorMultisets([3, 2, 1]); S
        Multisets of the colours 3 < 2 < 1
        sage: S([1, 3, 1]), S(2), S(0)
        ((3, 1, 1), (2,), ())
    """

    empty = ()
    _repeats = True

    def __init__(self, colors: Unchecked, most: IntegerLike = None) -> None:
        labels = range(1, at_least(1, colors, "colors") + 1) if isinstance(colors, Integral) else colors
        self._colors = _distinct_labels(labels, "colours")
        if not self._colors or 0 in self._colors:
            raise ValueError("give at least one colour, and none the label 0 of the empty spin")
        self._single = OrderedSpins([0, *self._colors])
        self._most = None if most is None else at_least(1, most, "most")

    def _arguments(self) -> tuple[object, ...]:
        return self._colors, self._most

    def _repr_(self) -> str:
        bound = f", with at most {counted(self._most, 'path')}" if self._most else ""
        return f"{'Multisets' if self._repeats else 'Sets'} of the colours {' < '.join(map(str, self._colors))}{bound}"

    def _largest(self) -> int | None:
        return self._most if self._repeats else min(self._most or len(self._colors), len(self._colors))

    def _of_size(self, size: int) -> Iterator[Label]:
        return (combinations_with_replacement if self._repeats else combinations)(self._colors, size)

    def __iter__(self) -> Iterator[Label]:
        largest = self._largest()
        return (spin for size in (range(largest + 1) if largest else count()) for spin in self._of_size(size))

    def _read(self, spin: Unchecked) -> Label:
        """The colours of a spin as a sorted tuple, or None if no edge can carry them."""
        single = not isinstance(spin, (list, tuple, Set, SageSet))
        colors = [self._single._read(color) for color in ([spin] if single else spin)]
        if single and colors == [0]:
            return ()
        if not all(colors) or len(colors) > (self._most or len(colors)):
            return None
        is_allowed = self._repeats or len(set(colors)) == len(colors)
        return tuple(sorted(colors, key=self._single.position)) if is_allowed else None

    def _is_finite(self) -> bool:
        return self._largest() is not None

    def _paths(self, spin: Label) -> tuple[Label, ...]:
        return spin

    def _count(self, paths: int) -> int:
        n = len(self._colors)
        return comb(n + paths, n) if self._repeats else sum(comb(n, size) for size in range(paths + 1))

    def _up_to(self, paths: int) -> list[Label]:
        paths = min(paths, self._largest() or paths)
        require_within("unknowns", self._count(paths), "there are {} spins")
        return [spin for size in range(paths + 1) for spin in self._of_size(size)]

    def _position(self, spin: Label) -> int | tuple[int, tuple[int, ...]]:
        return len(spin), tuple(map(self._single._position, spin))

    def _look(self, spin: Label) -> Spin | None:
        return bundle_spin(",".join(map(str, spin)), [self._single.look(color) for color in spin])

    def _near(self, spin: Label, colors: Sequence[Label]) -> list[Label]:
        found = {spin}
        for color in (color for color in colors if color in self._colors):
            gained = {tuple(sorted((*other, color), key=self._single.position)) for other in found}
            lost = {other[:k] + other[k + 1 :] for other in found for k in range(len(other)) if other[k] == color}
            found |= gained | lost
        return sorted(filter(self.__contains__, found), key=self.position)

    def _one_path(self) -> SpinSet:
        return self._single

    def _size(self) -> int:
        return self._count(self._largest() or 0)


class ColorSets(ColorMultisets):
    r"""
    ``ColorSets(colors, most=None)``

    At most one path of each colour. A spin is the tuple of their colours, from the least.

    INPUT:

    - ``colors`` -- their number, or their labels from the least to the greatest
    - ``most`` -- the greatest number of paths on an edge; by default all colours fit

    EXAMPLES::

        sage: from sage_uturn import ColorSets
        sage: S = ColorSets(3); S
        Sets of the colours 1 < 2 < 3
        sage: {1, 3} in S, [1, 1] in S
        (True, False)
    """

    _repeats = False


def spin_set(spins: Unchecked) -> SpinSet:
    r"""
    Return ``spins`` as a :class:`SpinSet`; a list is read as :class:`OrderedSpins`.

    EXAMPLES::

        sage: from sage_uturn.vertex.spins import spin_set
        sage: spin_set([0, 2, 1])
        Spins 0 < 2 < 1
    """
    return spins if isinstance(spins, SpinSet) else OrderedSpins(spins)
