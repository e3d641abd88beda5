"""Checking arguments, size limits, progress, saving, and the ways in and out of Sage's polynomials."""
