"""A diagram and its states as arrays, for models that are too large for an object at each node."""
