"""Proctor patterns, tableaux, their crystals and keys, and the maps between them."""
