from itertools import product

import pytest

from sage_uturn.all import RecursivelyEnumeratedSet, Subsets
from sage_uturn.roots.cartan import ALL_TYPES, MODEL_TYPES
from sage_uturn.roots.shapes import Shape
from sage_uturn.rules.by_type import rules_of


@pytest.mark.parametrize("family", ALL_TYPES)
def test_each_type_has_sages_roots_and_group(family):
    cartan = family(4)
    space = cartan.to_sage().root_system().ambient_space()
    weight = space.from_vector(space.zero().to_vector().parent()(cartan.regular))
    for i in range(1, 5):
        assert cartan.root(i) == space.simple_root(i).monomial_coefficients()
        assert cartan.coroot(i) == space.simple_coroot(i).monomial_coefficients()
        assert list(cartan.act([i], cartan.regular)) == list(weight.simple_reflection(i).to_vector())
    assert len(cartan.long_word()) == len(list(space.positive_roots()))
    size, order = cartan.orbit_size(cartan.regular, {1, 2, 3, 4}), space.weyl_group().cardinality()
    assert size == order == cartan.group_order()


@pytest.mark.parametrize("family", [family for family in ALL_TYPES if family not in MODEL_TYPES])
def test_a_type_without_patterns_falls_into_no_other_types_rule(family):
    shape = Shape(family(2), (2,) * family(2).dimension)
    with pytest.raises(AttributeError, match="last_of_rho"):
        shape.dimension()
    with pytest.raises(KeyError):
        rules_of(shape.cartan)


@pytest.mark.parametrize("family", ALL_TYPES)
@pytest.mark.parametrize("rank", [2, 3, 4])
def test_the_longest_element_and_the_orbits(family, rank):
    cartan = family(rank)
    longest = cartan.to_sage().root_system().ambient_space().weyl_group().long_element().reduced_word()
    assert cartan.opposite(cartan.regular) == cartan.act(longest, cartan.regular)
    for weight, nodes in product(product((0, 1, -2), repeat=cartan.dimension), Subsets(range(1, rank + 1))):
        orbit = RecursivelyEnumeratedSet([weight], lambda x, nodes=nodes: [cartan.act([i], x) for i in nodes])
        assert cartan.orbit_size(weight, set(nodes)) <= len(list(orbit))
