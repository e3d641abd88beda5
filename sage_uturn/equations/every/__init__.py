"""Proofs of local equations for every number of colours and of paths, and the result of any proof."""
