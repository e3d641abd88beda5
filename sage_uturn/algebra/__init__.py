"""The field of the weights: reading a weight, giving values, the ring of a result, kernels and ideals."""

from ._automata import END, Automaton, Move, Reader, relations_of, shortest_word, spanning_vectors, value_on
from ._exponents import GenericIntegers, NotUniformError, at_numbers
from ._factors import factors_of
from ._flat_ring import FlatRing, coefficient_ring, common_one, split_terms
from ._ideals import Evidence, coefficients_in, conditions, nonzero_polynomials
from ._kernels import SparseRow, block_kernel, dense_kernel
from ._points import has_symbols, in_one_field, read_exponents, read_named_point, read_point, symbolic_value
from ._primes import greatest, primes_of, ring_with_primes, saturated, with_ideals
from ._solvability import solvable_where
from ._weight import WEIGHTS, AlgebraOverWeights, Weight, free_parameters, read_weight, variable

__all__ = [
    "AlgebraOverWeights", "Automaton", "END", "Evidence", "FlatRing", "GenericIntegers", "Move", "NotUniformError",
    "Reader", "SparseRow", "WEIGHTS", "Weight", "at_numbers", "block_kernel", "coefficient_ring", "coefficients_in",
    "common_one", "conditions", "dense_kernel", "factors_of", "free_parameters", "greatest", "has_symbols",
    "in_one_field", "nonzero_polynomials", "primes_of", "read_exponents", "read_named_point", "read_point",
    "read_weight", "relations_of", "ring_with_primes", "saturated", "shortest_word", "solvable_where",
    "spanning_vectors", "split_terms", "symbolic_value", "value_on", "variable", "with_ideals",
]  # fmt: skip
