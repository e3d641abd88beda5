"""
The U-turn models, their states and their partition functions, and the paper's proofs.

A model's arguments become a ``Setup``. That gives the engine of :mod:`sage_uturn.transfer` a grid, a
boundary and the weights of the tables. A state is kept as the engine's *route*: where the paths cross
between the rows, and which U-turns are marked.
"""
