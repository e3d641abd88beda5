"""Boltzmann weights as data, their local equations, and the R-matrix solver."""
