"""The Parent of the states of any grid: sums, coefficients, values and samplers."""
