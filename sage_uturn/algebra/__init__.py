"""The field of the weights: reading a weight, giving values, the ring of a result, kernels and ideals."""

from ._factors import factors_of
from ._flat_ring import FlatRing, coefficient_ring, common_one, split_terms
from ._ideals import Evidence, coefficients_in, conditions
from ._kernels import SparseRow, block_kernel, dense_kernel
from ._points import has_symbols, in_one_field, read_exponents, read_named_point, read_point, symbolic_value
from ._weight import Weight, free_parameters, read_weight, variable

__all__ = [
    "Evidence", "FlatRing", "SparseRow", "Weight", "block_kernel", "coefficient_ring", "coefficients_in", "common_one",
    "conditions", "dense_kernel", "factors_of", "free_parameters", "has_symbols", "in_one_field", "read_exponents",
    "read_named_point", "read_point", "read_weight", "split_terms", "symbolic_value", "variable",
]  # fmt: skip
