"""
Every public method of our parents, elements and morphisms is called, the inherited ones too.

Each object has twins among Sage's own. A method must give the answer of the first twin that has it. It may instead
refuse with a message from this package, or fail as that twin does, as ``gens_dict`` does on any crystal. Sage has no
lattice models, so the first twin of a model is made of its states, one by one.
"""

import inspect
import traceback
from collections.abc import Iterator
from numbers import Number

import pytest
from oracles import evaluated
from sage.combinat.crystals.subcrystal import Subcrystal
from sage.structure.element import RingElement, parent

import sage_uturn
from sage_uturn import all as s
from sage_uturn.tableaux._foreign import is_in_a_crystal

# These write files, open viewers, or change what all other tests see.
NOT_CALLED = {
    "save", "dump", "show", "view", "latex_file", "metapost", "dot_tex", "plot3d", "rename", "reset_name", "options",
    "inject_variables", "inject_shorthands", "set_order", "register_action", "register_coercion", "register_conversion",
    "register_embedding", "register_as_coercion", "register_as_conversion",
}  # fmt: skip
# These speak of the object itself, or choose freely.
NOT_COMPARED = {
    "an_element", "some_elements", "random_element", "dumps", "parent", "latex", "value", "weight_tables", "shape",
    "prefix", "is_parent_of", "to_tableau", "pp", "coerce", "clone", "components", "tensor", "image",
}  # fmt: skip
# Sage's tableaux have these in type A. Ours have their own, which other tests compare with Sage's crystals.
OF_OUR_TYPE = {"weight", "left_key_tableau", "right_key_tableau"}
BY_ORDER = {"list", "tuple", "first", "last", "next", "rank", "unrank", "unrank_range", "iterator_range", "cardinality"}
PARTITIONS = s.Partitions(3)


def element(x):
    return x.domain().an_element() if hasattr(x, "codomain") else x.an_element()


class SumOfStates:
    """The twin of a model."""

    def __init__(self, model):
        self._Z, self.variables = sum(state.boltzmann_weight() for state in model), model.variables

    def partition_function(self):
        return self._Z

    formula = partition_function

    def coefficient(self, exponents):
        return next(c for e, c in self._Z.dict().items() if list(e) == exponents)

    def partition_function_at(self, values):
        return evaluated(self._Z, **dict(zip(self.variables(), map(s.QQ, values), strict=True)))


def point(model):
    return [s.primes_first_n(len(model.variables()))]


def monomial(x):
    return [list(max(map(tuple, x.partition_function().dict())))] if hasattr(x, "partition_function") else [[1, 0]]


def top_in_algebra(B):
    return B.algebra(s.ZZ)(B.module_generators[0])


def arguments_by_name():
    groups = {
        "e f s phi phi_minus_epsilon demazure_operator_simple lee_e lee_f count index unrank": lambda x: [1],
        "epsilon": lambda x: [] if isinstance(x, s.Parent) else [1],
        "to_character_state with_w": lambda x: ["w0"],
        "general": lambda x: [1, [1], [1]],
        "append remove powers": lambda x: [1],
        "cells_containing": lambda x: [2],
        "e_string f_string atom demazure_crystal demazure_character": lambda x: [[1, 2]],
        "atom_operator weyl_group_action": lambda x: [[1, 2]],
        "extend term monomial elements_of_weight": lambda x: [[1, 0]],
        "coefficient": monomial,
        "stembridgeDel_depth stembridgeDel_rise stembridgeDelta_depth stembridgeDelta_rise": lambda x: [1, 2],
        "insert stembridgeTriple": lambda x: [1, 2],
        "entry": lambda x: [(0, 1)],
        "rank": lambda x: [x.an_element()] if hasattr(x, "unrank") else [],
        "next is_parent_of coerce": lambda x: [x.an_element()] if hasattr(x, "an_element") else [],
        "Hom direct_sum coerce_map_from convert_map_from has_coerce_map_from get_action is_subring": lambda x: [x],
        "intersection": lambda x: [x],
        "algebra base_extend change_ring": lambda x: [s.QQ],
        "map map_coefficients map_support map_support_skip_none": lambda x: [lambda y: y],
        "map_item": lambda x: [lambda *item: item],
        "hom": lambda x: [x],
        "crystal_morphism": lambda x: [x.module_generators],
        "demazure_subcrystal": lambda x: [x.module_generators[0], [2, 1]],
        "demazure_operator": lambda x: [top_in_algebra(x), [1, 2]] if hasattr(x, "algebra") else [[1, 2]],
        "partition_function_at": point,
        "weighted_random_element": lambda model: [[1] * len(model.variables())],
        "random_elements": lambda model: [2],
        "weighted_random_elements": lambda model: [2, [1] * len(model.variables())],
        "mean_height_function mean_height_picture": lambda model: [[model.first()]],
        "operator": lambda x: ["z1", [1]],
        "extend_codomain": lambda f: [f.codomain()],
        "extend_domain": lambda f: [f.domain()],
        "post_compose": lambda f: [s.End(f.codomain()).identity()],
        "pre_compose": lambda f: [s.End(f.domain()).identity()],
        "pushforward": lambda f: [[element(f)]],
        "bracket product summation": lambda R: [R.one()] * 2,
        "product_from_element_class_mul summation_from_element_class_add": lambda R: [R.one()] * 2,
        "from_base_ring from_base_ring_from_one_basis": lambda R: [R.base_ring()(2)],
        "prod sum submonoid subsemigroup submodule echelon_form quotient_module": lambda R: [[R.one()]],
        "principal_ideal quo quotient quotient_ring": lambda R: [R.one()],
        "linear_combination": lambda R: [[(R.one(), 2)]],
        "sum_of_monomials": lambda R: [[R.one_basis()]],
        "monomial_or_zero_if_none": lambda R: [R.one_basis()],
        "sum_of_terms": lambda R: [[(R.one_basis(), 2)]],
        "product_on_basis": lambda R: [R.one_basis()] * 2,
        "from_polynomial": lambda R: [s.demazure_atom("C2", [1], [1])],
        "from_vector": lambda R: [s.vector([1])],
        "extension": lambda R: [s.polygen(s.ZZ) ** 2 + 1],
        "hochschild_complex": lambda R: [R],
        "representation": lambda R: [R, lambda g, m: m],
    }  # fmt: skip
    return {name: make for names, make in groups.items() for name in names.split()}


ARGUMENTS = arguments_by_name()


def sums(x):
    return [SumOfStates(x)] if isinstance(x, (s.VertexModel, s.DiagramModel)) else []


def specimens():
    """Each of our objects, with its twins."""
    B, U = s.ReverseKingTableaux(2, [2, 1]), s.UncoloredUTurnModel("B2", [1, 1], marked=True)
    K, R = s.KingTableaux(2, [2, 1]), s.DemazureRing("C2")
    crystals = [B, U, s.ReverseSundaramTableaux(2, [1, 1]), s.ProctorPatterns("D2", [2, -1]), K.lee_crystal()]
    for C in crystals:
        twin = in_sage(C.module_generators[0]).parent()
        yield C, [*sums(C), twin]
        yield C[2], [in_sage(C[2]), *([s.Tableau(list(C[2]))] if isinstance(C[2], s.Tableau) else [])]
    for C in (B.atom([2, 1, 2]), B.demazure_crystal([1, 2])):
        ambient, generators = B.kn_morphism().codomain(), tuple(map(in_sage, C.module_generators))
        twin = ambient.subcrystal(generators=generators, contained=frozenset(map(in_sage, C)))
        yield C, [twin]
        yield C[1], [twin.element_class(twin, in_sage(C[1])), s.Tableau(list(C[1])), in_sage(C[1])]
        yield C.inclusion(), [twin.crystal_morphism(generators, codomain=ambient)]
    models = [s.UTurnModel("C2", [2, 1], [1, 2]), s.UncoloredUTurnModel("B2", [1]), s.WhittakerModel("C1", [1], [1])]
    others = [K, s.SundaramTableaux(2, [2]), s.DeConciniTableaux(2, [2]), s.lattice_models.DomainWall(3)]
    for C in (*models, *others, s.lattice_models.HalfTurnSymmetricASM(1)):
        yield C, [*sums(C), PARTITIONS]
        yield C[1], [s.Tableau(list(C[1])) if isinstance(C[1], s.Tableau) else PARTITIONS[0]]
    yield B.elements_of_weight([1, 0]), [s.FiniteEnumeratedSet([1])]
    yield B.kn_morphism(), [B.crystal_morphism(B.kn_morphism().codomain().module_generators)]
    yield B.key_map(), [s.Hom(B, s.ZZ, s.Sets())(len)]
    ring = s.SymmetricFunctions(s.ZZ)
    yield R, [ring]
    yield R.atoms(), [s.WeightRing(s.WeylCharacterRing("C2")), ring]
    yield R.atoms()[0, 1] + 2, [ring.s()[1] + 2]


def in_sage(b):
    """The Kashiwara-Nakashima tableau in the place of an element of one of our crystals."""
    return b.to_kn_tableau() if hasattr(b, "to_kn_tableau") else s.ProctorPatterns("C2", [2, 1])(b).to_kn_tableau()


def comparable(x):
    """An answer as data that does not tell whose it is. What is no such data becomes None."""
    if isinstance(x, Subcrystal.Element):
        return comparable(x.value)
    if is_in_a_crystal(x):
        return str(in_sage(x) if type(x).__module__.startswith("sage_uturn") else x)
    if isinstance(x, (list, tuple, Iterator)):
        return list(map(comparable, x))
    if isinstance(x, s.Parent) and x in s.FiniteCrystals() and type(x).__name__.startswith(("Key", "Sub")):
        return sorted(map(str, map(comparable, x)))
    if hasattr(x, "is_directed"):
        return sorted(map(str, comparable(list(x.edges(sort=False)))))
    if (
        hasattr(x, "monomial_coefficients") and parent(x).indices() in s.Crystals()
        if hasattr(parent(x), "indices")
        else 0
    ):
        return sorted(map(str, comparable(list(x))))
    is_data = isinstance(x, (Number, RingElement)) or hasattr(x, "to_ambient") or hasattr(x, "is_lyndon")
    return str(x) if is_data else None


def outcome(x, name):
    try:
        method = getattr(x, name)
        if not inspect.isroutine(method) or name == "value":
            return NotImplemented
        answer = method(*ARGUMENTS.get(name, lambda x: [])(x))
        return list(answer) if inspect.isgenerator(answer) and name != "domains" else answer
    except Exception as error:
        return error


def is_our_refusal(error):
    last = traceback.extract_tb(error.__traceback__)[-1]
    is_ours = last.filename.startswith(sage_uturn.__path__[0]) and last.line.startswith("raise ")
    return is_ours and isinstance(error, (ValueError, TypeError, NotImplementedError)) and len(str(error).split()) > 3


def faults(x, twins):
    is_ring = "Demazure ring" in f"{x} {parent(x)}"
    for name in sorted(name for name in dir(x) if not name.startswith("_") and name not in NOT_CALLED):
        is_ordered = name in BY_ORDER and isinstance(x, s.Parent) and not is_ring
        candidates = [s.FiniteEnumeratedSet(list(x))] if is_ordered else twins
        candidates = [twin for twin in candidates if not (name in OF_OUR_TYPE and isinstance(twin, s.Tableau))]
        twin = next((twin for twin in candidates if name in dir(twin)), None)
        ours, theirs = outcome(x, name), None if twin is None else outcome(twin, name)
        if isinstance(ours, Exception):
            lacks_arguments = "required positional" in str(ours) or "positional argument" in str(ours)
            if lacks_arguments or not (is_our_refusal(ours) or isinstance(theirs, Exception)):
                yield f"{name} raises {ours!r}"
        elif twin is not None and theirs is not NotImplemented and not isinstance(theirs, Exception):
            # A ring, a model or a state has no twin with the same values.
            is_alike = not (is_ring or name in BY_ORDER or twin is PARTITIONS or parent(twin) is PARTITIONS)
            if (is_ordered or is_alike) and name not in NOT_COMPARED and comparable(ours) != comparable(theirs):
                yield f"{name} gives {ours}, and Sage {theirs}"


SPECIMENS = list(specimens())


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    ("x", "twins"), SPECIMENS, ids=[type(x).__name__.replace("_with_category", "") for x, _ in SPECIMENS]
)
def test_every_method(x, twins):
    assert not "\n".join(faults(x, twins))


def test_the_audit_can_fail(monkeypatch):
    B, twins = SPECIMENS[0]
    monkeypatch.setattr(type(B), "q_dimension", lambda self: 16)
    monkeypatch.setattr(type(B), "lowest_weight_vectors", lambda self: self.module_generators[1])
    monkeypatch.setattr(type(B), "novelty", lambda self, argument: 0, raising=False)
    assert [fault.split()[0] for fault in faults(B, twins)] == ["lowest_weight_vectors", "novelty", "q_dimension"]


MODELS = [(x, twins) for x, twins in SPECIMENS if isinstance(x, (s.VertexModel, s.DiagramModel))]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("name", ["partition_function", "partition_function_at", "coefficient"])
@pytest.mark.parametrize(("model", "twins"), MODELS, ids=[type(x).__name__ for x, _ in MODELS])
def test_the_audit_finds_a_wrong_sum(model, twins, name, monkeypatch):
    monkeypatch.setattr(type(model), name, lambda self, *arguments: s.ZZ(42))
    assert f"{name} gives 42" in [fault.split(",")[0] for fault in faults(model, twins)]
