"""Alternating sign matrices on other diagrams than a square or the U-turn grid."""
