"""
Published models, one family to a module: its tables, its boundary and its closed formula.

Users reach them through :mod:`sage_uturn.catalog.lattice_models`.
"""
