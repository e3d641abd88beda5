"""The paper's models, type D, the family (a, b, c) and the deformations; their states as patterns."""

from ._builder import describe_u_turn_grid

__all__ = ["describe_u_turn_grid"]
