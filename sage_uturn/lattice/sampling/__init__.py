"""The three exact samplers, and the choice among them."""
