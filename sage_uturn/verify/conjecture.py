r"""
The conjecture, checked on one shape

The paper conjectures that

1. reverse King tableaux have a crystal structure whose atoms are the fibres of the lattice key;
2. tableau switching makes it isomorphic to Lee's crystal on King tableaux;
3. switching, relabelling and Sheats' bijection take the lattice key to the right key of
   Kashiwara--Nakashima (KN) tableaux.

The second needs a relabelling that its wording leaves out: `\pm i \mapsto \pm(n + 1 - i)`.
"""

from collections.abc import Iterator

from sage.combinat.crystals.tensor_product import CrystalOfTableaux

from ..roots.cartan import Cartan, parse_cartan
from ..roots.shapes import Shape, parse_shape
from ..roots.words import format_word
from ..rules.by_type import rules_of
from ..rules.columns import kn_of_de_concini
from ..rules.fillings import Filling
from ..rules.lee import lee_operator
from ..rules.patterns import Rows
from ..rules.santos import kn_right_key
from ..rules.sheats import king_to_de_concini
from ..rules.switching import relabel, switch_letters
from ..rules.theta import reverse_filling
from ..support.aliases import CartanTypeLike, Plain, SageElement, ShapeLike, Vector
from ..support.arguments import flag, halve
from ..support.limits import require_within
from ..support.progress import with_progress
from ..support.signatures import with_keywords
from .report import Report, _claim

_Arrows = dict[Rows, list[Rows | None]]


def _keys_by_definition(shape: Shape, arrows: _Arrows) -> dict[Rows, Vector]:
    """
    The weight wλ of the shortest w whose Demazure crystal holds each pattern.

    The Demazure crystals are built by length: that of s_i w is the closure of that of w under f_i.
    """
    cartan, top = shape.cartan, rules_of(shape.cartan).extremal(shape.doubled)
    keys, level = {top: shape.doubled}, {shape.doubled: {top}}
    while level:
        longer: dict[Vector, set[Rows]] = {}
        for weight, crystal in level.items():
            for i in range(1, cartan.rank + 1):
                if cartan.pairing(i, weight) > 0 and (image := cartan.act([i], weight)) not in longer:
                    longer[image] = closed = set(crystal)
                    for rows in crystal:
                        lower = arrows[rows][i - 1]
                        while lower and lower not in closed:
                            closed.add(lower)
                            keys.setdefault(lower, image)
                            lower = arrows[lower][i - 1]
        level = longer
    return keys


def _beside_sage(shape: Shape, arrows: _Arrows, progress: bool) -> tuple[dict[Rows, SageElement], set[Rows]]:
    """Follow the arrows in both crystals; return Sage's element for each pattern, and where they part."""
    crystal = CrystalOfTableaux(shape.cartan.to_sage(), shape=[part for part in shape.parts() if part])
    queue, parted = [rules_of(shape.cartan).extremal(shape.doubled)], set()
    twins = {queue[0]: crystal.module_generators[0]}
    for rows in with_progress(queue, progress, "Sage's crystal", total=len(arrows)):
        for i, lower in enumerate(arrows[rows], 1):
            theirs = twins[rows].f(i)
            if lower and theirs is not None and lower not in twins:
                twins[lower] = theirs
                queue.append(lower)
            elif (theirs is None) != (lower is None) or (lower and twins[lower] != theirs):
                parted.add(rows)
    return twins, parted | (set(arrows) - set(twins))


def _key_name(cartan: Cartan, weight: Vector | None) -> str:
    return "none" if weight is None else format_word(cartan.straighten(weight)[1])


def _first_claim(shape: Shape, arrows: _Arrows, parted: set[Rows]) -> Iterator[str | None]:
    """For each pattern: are its arrows Sage's, and is its key that of the atom in which it lies?"""
    keys, key_weight = _keys_by_definition(shape, arrows), rules_of(shape.cartan).key_weight
    for rows in arrows:
        if rows not in parted and keys.get(rows) == key_weight(rows):
            yield None
            continue
        ours, theirs = (_key_name(shape.cartan, weight) for weight in (key_weight(rows), keys.get(rows)))
        problem = "other arrows than in Sage's crystal" if rows in parted else f"the key {ours}, but the atom {theirs}"
        yield f"the pattern {[[halve(x) for x in row] for row in rows]} has {problem}"


def _listed(rows: Filling | None) -> Plain:
    return rows if rows is None else [list(row) for row in rows]


def _second_claim(n: int, arrows: _Arrows, switched: dict[Rows, Filling]) -> Iterator[str | None]:
    """For each pattern: does switching and relabelling take every f_i to Lee's F_(n - i)?"""
    king = {rows: relabel(filling, n, keep_sign=True) for rows, filling in switched.items()}
    for rows, images in arrows.items():
        ours = [image and king[image] for image in images]
        theirs = [lee_operator(king[rows], n, n - i, True) for i in range(1, n + 1)]
        if ours == theirs:
            yield None
        else:
            i = next(i for i in range(n) if ours[i] != theirs[i])
            yield (
                f"f_{i + 1} of {_listed(reverse_filling(rows))} maps to {_listed(ours[i])}, "
                f"but Lee's F_{n - i - 1} gives {_listed(theirs[i])}"
            )


def _third_claim(cartan: Cartan, twins: dict[Rows, SageElement], switched: dict[Rows, Filling]) -> Iterator[str | None]:
    """For each pattern: is its KN tableau the one in its place in Sage's crystal, and has that the same key?"""
    n, key_weight = cartan.rank, rules_of(cartan).key_weight
    for rows, filling in switched.items():
        kn = kn_of_de_concini(king_to_de_concini(relabel(filling, n), n), n)
        letters = [x for row in kn_right_key(kn, n) for x in row]
        weight = tuple(2 * (letters.count(i) - letters.count(-i)) for i in range(1, n + 1))
        twin = twins[rows].to_tableau().to_list() if rows in twins else None
        if weight == key_weight(rows) and _listed(kn) == twin:
            yield None
        else:
            yield (
                f"{_listed(reverse_filling(rows))} with key {_key_name(cartan, key_weight(rows))} maps to "
                f"{_listed(kn)} with key {_key_name(cartan, weight)}; the crystal isomorphism gives {twin}"
            )


def _king_without_switching(rows: Rows) -> Filling:
    """What the relabellings turn into King tableaux if the switching is left out."""
    return tuple(tuple(-x for x in row) for row in reverse_filling(rows))


@with_keywords
def verify_conjecture(
    cartan_type: CartanTypeLike, shape: ShapeLike, *, switching: bool = True, progress: bool = False
) -> Report:
    r"""
    Check each claim of the conjecture on every tableau of one shape; in types B and D, only the first.

    The first compares the crystal of patterns with Sage's, and the lattice key with atoms built by
    their definition. The second uses Lee's rule on oscillating tableaux, and the third Santos' rule
    for the key.

    INPUT:

    - ``cartan_type`` -- type B, C or D, such as ``'C2'``
    - ``shape`` -- a dominant weight, as for :class:`.UTurnModel`
    - ``switching`` -- if false, the letters `i` and `-i` are merely exchanged, and the last two claims fail
    - ``progress`` -- whether to show a progress bar

    EXAMPLES::

        sage: from sage_uturn import verify_conjecture
        sage: verify_conjecture('C3', [2, 2, 1])
        The conjecture for C3, shape [2, 2, 1]
          1. the atoms are the fibres of the key: holds in all 126 cases
          2. switching gives Lee's crystal: holds in all 126 cases
          3. Sheats' bijection keeps the key: holds in all 126 cases
        sage: verify_conjecture('B2', [3/2, 1/2])
        The conjecture for B2, shape [3/2, 1/2]
          1. the atoms are the fibres of the key: holds in all 16 cases
        sage: verify_conjecture('C1', [1], switching=False)
        The conjecture for C1, shape [1], without switching
          1. the atoms are the fibres of the key: holds in all 2 cases
          2. switching gives Lee's crystal: FAILS in 2 of 2 cases; f_1 of [[1]] maps to [[1]], but Lee's F_0 gives None
          3. Sheats' bijection keeps the key: FAILS in 2 of 2 cases; [[1]] with key 1 maps to [[-1]] with key
          s1; the crystal isomorphism gives [[1]]
    """
    cartan = parse_cartan(cartan_type)
    highest, n, rules = parse_shape(cartan, shape), cartan.rank, rules_of(cartan)
    switching = flag(switching, "switching")
    require_within("terms", highest.dimension(), "the check lists {} tableaux")
    arrows = {rows: [rules.lowered(cartan, rows, i) for i in range(1, n + 1)] for rows in rules.patterns(highest, None)}
    twins, parted = _beside_sage(highest, arrows, progress)
    claims = {"1. the atoms are the fibres of the key": _first_claim(highest, arrows, parted)}
    if cartan.has_king_tableaux:
        switched = {
            rows: switch_letters(reverse_filling(rows)) if switching else _king_without_switching(rows)
            for rows in arrows
        }
        claims["2. switching gives Lee's crystal"] = _second_claim(n, arrows, switched)
        claims["3. Sheats' bijection keeps the key"] = _third_claim(cartan, twins, switched)
    checked = [_claim(name, outcomes, len(arrows), progress) for name, outcomes in claims.items()]
    return Report("conjecture", str(cartan), highest.parts(), checked, "" if switching else "without switching")
