"""
Patterns and tableaux as Sage's Parents, crystals and morphisms: a thin layer on :mod:`sage_uturn.rules`.

Every element stands for one pattern. ``x._pattern()`` gives its rows, and ``family._from_pattern(rows)``
is the way back. All conversions, operators and keys go through these two methods.
"""
