"""The paper's models, type D, the family (a, b, c) and the deformations; their states as patterns."""
