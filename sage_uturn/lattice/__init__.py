"""
Lattice models, their states and their partition functions, and the paper's proofs.

The arguments of a ``VertexModel`` become a ``Description``. Its ``Sites`` give the engine of
:mod:`sage_uturn.transfer` a table at each place, and a state is kept as the spins of all its edges.

The arguments of the paper's models become a ``Setup``, which gives the engine a grid, a boundary and the weights
of three tables. Such a state is kept as the engine's *route*: where the paths cross between the rows, and
which U-turns are marked.
"""
