"""Combinatorics on plain tuples."""
